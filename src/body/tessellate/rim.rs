//! A face's loops as polygons in the cells of its grid.

use rustc_hash::FxHashMap;

use super::grid::Grid;
use crate::body::{Body, Face};
use crate::geom::{Vec2, Vec3};

/// Trims whose ends are farther apart than this many cells have a pole between them.
const POLE: f64 = 0.02;

/// Which node of the mesh a corner is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Node {
    Vertex(u32),
    /// An edge, and the index of one of its inner samples.
    Sample(u32, u32),
    /// One of the face's own.
    Inner,
}

#[derive(Clone, Copy, Debug)]
pub struct Corner {
    pub node: Node,
    pub uv: Vec2,
    /// The parameters, in cells.
    pub place: Vec2,
    /// On the surface, which an edge's node may be slightly off.
    pub point: Vec3,
}

impl Corner {
    pub fn inner(grid: &Grid, place: Vec2) -> Self {
        let uv = grid.parameters(place);
        Self { node: Node::Inner, uv, place, point: grid.surface.point(uv) }
    }

    pub fn is_same_node(&self, other: &Self) -> bool {
        self.node == other.node && self.node != Node::Inner
    }
}

/// One corner of a loop, and the segment that leads on from it.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub corner: usize,
    /// An edge and the index of a sample on it; `None` along a pole.
    pub segment: Option<(u32, u32)>,
}

/// A node has one corner for each place at which it occurs: two on a seam, and many along a pole.
pub struct Rim {
    pub corners: Vec<Corner>,
    pub loops: Vec<Vec<Link>>,
}

impl Rim {
    pub fn new(body: &Body, face: &Face, grid: &Grid, samples: &[Vec<f64>]) -> Self {
        let (mut corners, mut loops) = (Vec::<Corner>::new(), Vec::new());
        let mut known = FxHashMap::<Node, usize>::default();
        let mut corner = |node: Node, uv: Vec2| {
            let place = grid.place(uv);
            // Loops that touch, and an edge that ends within the face, come to the same corner twice.
            let twin = known.get(&node).copied().filter(|&i| (corners[i].place - place).amax() < 0.1 * POLE);
            twin.unwrap_or_else(|| {
                known.insert(node, corners.len());
                corners.push(Corner { node, uv, place, point: grid.surface.point(uv) });
                corners.len() - 1
            })
        };
        for trims in &face.loops {
            let mut links = Vec::new();
            for (index, trim) in trims.iter().enumerate() {
                let (end, start) = (trims[(index + trims.len() - 1) % trims.len()].ends()[1], trim.ends()[0]);
                let (vertex, from, to) =
                    (Node::Vertex(body.corners(trim)[0]), grid.place(end), grid.place(start));
                let count =
                    if (to - from).amax() > POLE { (to - from).amax().round().max(1.0) as usize } else { 0 };
                for step in 0..count {
                    let uv = grid.parameters(from.lerp(&to, step as f64 / count as f64));
                    links.push(Link { corner: corner(vertex, uv), segment: None });
                }
                let (samples, curve) = (&samples[trim.edge as usize], &body.edge(trim).curve);
                let last = samples.len() as u32 - 1;
                for step in 0..last {
                    let (sample, segment) =
                        if trim.forward { (step, step) } else { (last - step, last - step - 1) };
                    let corner = match step {
                        0 => corner(vertex, if count == 0 { (end + start) / 2.0 } else { start }),
                        _ => corner(
                            Node::Sample(trim.edge, sample),
                            trim.guide.exact(grid.surface, curve, samples[sample as usize]),
                        ),
                    };
                    links.push(Link { corner, segment: Some((trim.edge, segment)) });
                }
            }
            loops.push(links);
        }
        Self { corners, loops }
    }

    /// Each segment, as the links at its start and its end.
    pub fn segments(&self) -> impl Iterator<Item = [Link; 2]> + Clone {
        self.loops.iter().flat_map(|links| crate::geom::polygon::sides(links))
    }

    pub fn places(&self, segment: [Link; 2]) -> [Vec2; 2] {
        segment.map(|link| self.corners[link.corner].place)
    }
}
