//! The face adjacency graph: connected pieces of faces, and the borders between them.

use serde_json::json;

use super::{Options, Shape, Solid, Tag};
use crate::error::Result;
use crate::geom::Vec3;
use crate::job::Job;
use crate::mesh::{Id, weld};

/// Stands for what lies beyond an open edge.
pub const OUTSIDE: u32 = u32::MAX;

/// Connected triangles with one tag.
pub struct Region {
    pub tag: Tag,
    pub triangles: Vec<u32>,
    /// Each is a row of borders, with whether it runs their way, that has the region on its left.
    pub loops: Vec<Vec<(usize, bool)>>,
}

/// A run of edges between the same two regions. A ring ends with its first node again.
pub struct Border {
    pub nodes: Vec<u32>,
    /// On its left and on its right.
    pub regions: [u32; 2],
}

impl Border {
    pub fn length(&self, solid: &Solid) -> f64 {
        self.nodes.windows(2).map(|pair| (solid.point(pair[1]) - solid.point(pair[0])).norm()).sum()
    }

    pub fn ends(&self) -> [u32; 2] {
        [self.nodes[0], self.nodes[self.nodes.len() - 1]]
    }
}

pub struct Graph {
    pub regions: Vec<Region>,
    pub borders: Vec<Border>,
}

impl Graph {
    /// Each border of a region of a closed solid, with the region beyond it.
    pub fn neighbors(&self, region: &Region) -> impl Iterator<Item = (&Border, usize)> {
        region.loops.iter().flatten().map(|&(border, forward)| {
            (&self.borders[border], self.borders[border].regions[usize::from(forward)] as usize)
        })
    }
}

/// A border, for a host.
pub struct Couple {
    /// The ids of the face on its left, and of the one on its right unless it has no partner.
    pub faces: (Id, Option<Id>),
    pub points: Vec<Vec3>,
}

/// Sides are numbered three to a triangle.
fn next(side: u32) -> u32 {
    side - side % 3 + (side + 1) % 3
}

/// The rings of the sides that `is_border` picks, each with what they bound on its left.
pub fn rings(twins: &[u32], is_border: impl Fn(u32) -> bool) -> Vec<Vec<u32>> {
    let (mut rings, mut is_done) = (Vec::new(), vec![false; twins.len()]);
    for mut side in (0..twins.len() as u32).filter(|&side| is_border(side)) {
        let mut ring = Vec::new();
        while !std::mem::replace(&mut is_done[side as usize], true) {
            ring.push(side);
            side = next(side);
            while !is_border(side) {
                side = next(twins[side as usize]);
            }
        }
        rings.extend((!ring.is_empty()).then_some(ring));
    }
    rings
}

impl Solid {
    /// For each side of each triangle, the side that runs back along it.
    pub fn twins(&self, job: &Job) -> Result<Vec<u32>> {
        let mut twins = vec![OUTSIDE; 3 * self.triangles.len()];
        job.each(
            self.edges(job)?.iter().filter(|sides| sides[0].from != sides[sides.len() - 1].from),
            |sides| {
                let &[a, b] = sides else { return };
                let [a, b] = [a, b].map(|side| {
                    let corners = self.triangles[side.element as usize].corners;
                    3 * side.element + corners.iter().position(|&node| node == side.from).unwrap_or(0) as u32
                });
                (twins[a as usize], twins[b as usize]) = (b, a);
            },
        )?;
        Ok(twins)
    }

    /// Borders end where more than two meet, and at the nodes that `is_corner` picks.
    pub fn graph(&self, job: &Job, is_corner: impl Fn(u32) -> bool) -> Result<Graph> {
        let (twins, tag) =
            (self.twins(job)?, |side: u32| self.triangles.get(side as usize / 3).map(|own| own.tag));
        let start = |side: u32| self.triangles[side as usize / 3].corners[side as usize % 3];
        let (sides, is_border) = (0..twins.len() as u32, |side: u32| tag(side) != tag(twins[side as usize]));
        let inner =
            sides.clone().filter(|&side| !is_border(side)).map(|side| [side / 3, twins[side as usize] / 3]);
        let mut owners = weld::groups(self.triangles.len(), inner);
        let region = |triangles: Vec<u32>| Region {
            tag: self.triangles[triangles[0] as usize].tag,
            triangles,
            loops: Vec::new(),
        };
        let mut regions: Vec<_> = weld::members(job, &mut owners)?.into_iter().map(region).collect();
        let mut degrees = vec![0u32; self.nodes.len()];
        for side in sides.filter(|&side| is_border(side) && side < twins[side as usize]) {
            [side, next(side)].into_iter().for_each(|own| degrees[start(own) as usize] += 1);
        }
        let mut ends: Vec<_> = degrees
            .iter()
            .zip(0..)
            .map(|(&degree, node)| degree > 2 || degree > 0 && is_corner(node))
            .collect();

        job.check()?;
        let (mut borders, mut known) = (Vec::new(), vec![None; twins.len()]);
        for mut ring in rings(&twins, is_border) {
            let first = ring[0];
            let begin = ring.iter().position(|&side| ends[start(side) as usize]).unwrap_or(0);
            ring.rotate_left(begin);
            ends[start(ring[0]) as usize] = true;
            let border = |run: &[u32]| {
                let (last, beyond) = (run[run.len() - 1], twins[run[0] as usize]);
                known[run[0] as usize].map(|index| (index, false)).unwrap_or_else(|| {
                    if let Some(slot) = known.get_mut(twins[last as usize] as usize) {
                        *slot = Some(borders.len());
                    }
                    let regions =
                        [first, beyond].map(|side| owners.get(side as usize / 3).copied().unwrap_or(OUTSIDE));
                    borders.push(Border {
                        nodes: run.iter().copied().chain([next(last)]).map(start).collect(),
                        regions,
                    });
                    (borders.len() - 1, true)
                })
            };
            let own = ring.chunk_by(|_, &side| !ends[start(side) as usize]).map(border).collect();
            regions[owners[first as usize / 3] as usize].loops.push(own);
        }
        job.check()?;
        Ok(Graph { regions, borders })
    }
}

/// The shape's edges, paired within the gap. Figures: `gap`, `unmatched_edges` and `unmatched`.
pub fn couples(job: &Job, shape: Shape, options: &Options) -> Result<Vec<Couple>> {
    let sheet = Solid::sheet(job, shape, 1, options)?;
    let Graph { regions, borders } = sheet.graph(job, |_| false)?;
    let id = |region: u32| regions.get(region as usize).map(|own| sheet.faces[own.tag.face()].origin.face);
    let couple = |border: &Border| Couple {
        faces: (id(border.regions[0]).unwrap_or(0), id(border.regions[1])),
        points: border.nodes.iter().map(|&node| sheet.point(node)).collect(),
    };
    let entry = |border: &Border| {
        let [from, to] = border.ends().map(|node| <[f64; 3]>::from(sheet.point(node)));
        json!({ "face": id(border.regions[0]), "from": from, "to": to, "length": border.length(&sheet) })
    };
    let unmatched: Vec<_> = borders.iter().filter(|border| border.regions[1] == OUTSIDE).map(entry).collect();
    job.figure("unmatched_edges", unmatched.len());
    job.figure("unmatched", unmatched);
    Ok(borders.iter().map(couple).collect())
}
