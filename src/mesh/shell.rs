//! A mesh to move about on. Only the elements at each node are listed, which takes one pass; whatever else
//! is asked for is worked out on the spot, so local work on a large mesh stays cheap.

use std::borrow::Cow;

use super::topology::Topology;
use super::{Element, Mesh};
use crate::error::Result;
use crate::geom::{Vec3, triangle, unit};
use crate::job::Job;

/// A triangle this thin, as height over length, has no normal of its own.
const NEEDLE: f64 = 1e-5;

/// A triangle, or one half of a quad.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Facet(u32);

impl Facet {
    pub fn element(self) -> usize {
        self.0 as usize / 2
    }
}

pub struct Shell<'a> {
    pub mesh: &'a Mesh,
    /// With tears closed and normals agreeing.
    pub elements: Cow<'a, [Element]>,
    /// An edge is a crease if the normal turns by more than this many radians across it.
    pub crease: f64,
    crease_cosine: f64,
    /// The diagonal of the box around the mesh.
    pub size: f64,
    /// For each node, the one that stands for it across a tear. Empty if there is no tear.
    leaders: Vec<u32>,
    starts: Vec<u32>,
    around: Vec<u32>,
}

impl<'a> Shell<'a> {
    /// The crease angle for a mesh whose roundings may have as few as three elements across.
    pub const COARSE: f64 = 41f64.to_radians();

    pub fn new(job: &Job, mesh: &'a Mesh, crease: f64) -> Result<Self> {
        let (elements, leaders) = match needs_mending(job, mesh)? {
            false => (Cow::from(&mesh.elements), Vec::new()),
            true => {
                let topology = Topology::new(job, mesh, None)?;
                topology.warn_if_reversed(job, mesh);
                let mut elements = topology.elements;
                topology.reversed.iter().for_each(|&index| elements[index] = elements[index].turned());
                (elements.into(), topology.leaders)
            }
        };
        let whole = || elements.iter().zip(0..).filter(|(element, _)| element.is_whole());
        let mut starts = vec![0; mesh.nodes.len() + 1];
        job.each(whole(), |(element, _)| {
            element.corners().iter().for_each(|&node| starts[node as usize] += 1)
        })?;
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut around = vec![0; starts[mesh.nodes.len()] as usize];
        job.each(whole(), |(element, index)| {
            for &node in element.corners() {
                starts[node as usize] -= 1;
                around[starts[node as usize] as usize] = index;
            }
        })?;
        Ok(Self {
            mesh,
            elements,
            crease,
            crease_cosine: crease.cos(),
            size: mesh.bounds().diagonal(),
            leaders,
            starts,
            around,
        })
    }

    #[inline]
    pub fn point(&self, node: u32) -> Vec3 {
        self.mesh.nodes[node as usize]
    }

    pub fn leader(&self, node: u32) -> u32 {
        self.leaders.get(node as usize).copied().unwrap_or(node)
    }

    #[inline]
    pub fn elements_at(&self, node: u32) -> &[u32] {
        &self.around[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    /// An element's facets, each with its corners.
    #[inline]
    pub fn facets(&self, element: usize) -> impl Iterator<Item = (Facet, [u32; 3])> + use<> {
        (2 * element as u32..).map(Facet).zip(self.elements[element].triangles(&self.mesh.nodes))
    }

    pub fn facets_at(&self, node: u32) -> impl Iterator<Item = (Facet, [u32; 3])> {
        let all = self.elements_at(node).iter().flat_map(|&element| self.facets(element as usize));
        all.filter(move |(_, corners)| corners.contains(&node))
    }

    /// The nodes that a side of an element joins to this one, in ascending order.
    pub fn neighbors(&self, node: u32) -> Vec<u32> {
        let sides =
            self.elements_at(node).iter().flat_map(|&element| self.elements[element as usize].sides());
        let mut found: Vec<_> =
            sides.filter(|side| side.contains(&node)).map(|[a, b]| a ^ b ^ node).collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    #[inline]
    pub fn corners(&self, facet: Facet) -> [u32; 3] {
        self.facets(facet.element()).nth(facet.0 as usize % 2).expect("only quads have a second half").1
    }

    #[inline]
    pub fn triangle(&self, facet: Facet) -> [Vec3; 3] {
        self.corners(facet).map(|node| self.point(node))
    }

    /// The facets to the left and to the right of the edge from `a` to `b`, if it has exactly these two.
    pub fn flanks(&self, [a, b]: [u32; 2]) -> Option<[Facet; 2]> {
        let (near, far) =
            if self.elements_at(a).len() <= self.elements_at(b).len() { (a, b) } else { (b, a) };
        let mut found = [None; 2];
        for &element in self.elements_at(near) {
            if !self.elements[element as usize]
                .padded()
                .into_iter()
                .fold(false, |has, corner| has | (corner == far))
            {
                continue;
            }
            for (facet, corners) in self.facets(element as usize) {
                if corners.contains(&a) && corners.contains(&b) {
                    let is_right = triangle::after(corners, a) != b;
                    if found[usize::from(is_right)].replace(facet).is_some() {
                        return None;
                    }
                }
            }
        }
        Some([found[0]?, found[1]?])
    }

    /// The facet to the right of an edge, unless the edge is a crease or on the rim.
    pub fn beyond(&self, edge: [u32; 2]) -> Option<Facet> {
        self.flanks(edge).filter(|&flanks| !self.are_creased(flanks)).map(|[_, right]| right)
    }

    pub fn are_creased(&self, [a, b]: [Facet; 2]) -> bool {
        a.element() != b.element() && self.is_crease(&self.normal(a), &self.normal(b))
    }

    /// Whether these are the normals on the two sides of a crease.
    #[inline]
    pub fn is_crease(&self, a: &Vec3, b: &Vec3) -> bool {
        a.dot(b) < self.crease_cosine
    }

    /// How far the normal turns across an edge: positive if it is convex, and zero on the rim.
    pub fn bend(&self, edge: [u32; 2]) -> f64 {
        self.flanks(edge).map_or(0.0, |flanks| {
            let [left, right] = flanks.map(|facet| self.normal(facet));
            let turn = left.cross(&right);
            turn.norm()
                .atan2(left.dot(&right))
                .copysign(turn.dot(&(self.point(edge[1]) - self.point(edge[0]))))
        })
    }

    /// The unit normal. A needle has that of the facet beyond its longest side.
    pub fn normal(&self, mut facet: Facet) -> Vec3 {
        for _ in 0..8 {
            match self.own_normal(facet).map_err(|longest| self.flanks(longest)) {
                Ok(normal) => return normal,
                Err(Some([_, next])) => facet = next,
                Err(None) => break,
            }
        }
        unit(triangle::area_vector(&self.triangle(facet)))
    }

    /// For a needle, the error is its longest side.
    #[inline]
    pub fn own_normal(&self, facet: Facet) -> Result<Vec3, [u32; 2]> {
        let corners = self.corners(facet);
        let [a, b, c] = corners.map(|node| self.point(node));
        let lengths = Vec3::new((b - a).norm_squared(), (c - b).norm_squared(), (a - c).norm_squared());
        let normal = (b - a).cross(&(c - a)).try_normalize(NEEDLE * lengths.max());
        normal.ok_or_else(|| triangle::sides(corners)[lengths.imax()])
    }
}

/// Whether the mesh is torn or has reversed elements. Both show at the nodes whose elements do not close
/// into one fan that turns one way.
fn needs_mending(job: &Job, mesh: &Mesh) -> Result<bool> {
    let mut balances = vec![0u32; mesh.nodes.len()];
    let mixed = |node: u32| (node ^ node >> 7).wrapping_mul(0x9e37_79b1).rotate_left(13);
    for [a, b] in mesh.elements.iter().flat_map(|element| element.sides()) {
        balances[a as usize] = balances[a as usize].wrapping_add(mixed(b));
        balances[b as usize] = balances[b as usize].wrapping_sub(mixed(a));
    }
    let is_outer = |element: &&Element| element.corners().iter().any(|&node| balances[node as usize] != 0);
    let outer =
        Mesh::of_elements(mesh.elements.iter().filter(is_outer).copied(), |node| mesh.nodes[node as usize]);
    let topology = Topology::new(job, &outer, None)?;
    Ok(!topology.reversed.is_empty()
        || topology.leaders.iter().zip(0..).any(|(&leader, node)| leader != node))
}

#[cfg(test)]
mod tests {
    use std::f64::consts::FRAC_PI_2;

    use super::*;
    use crate::testing::{cube, job, reverse, torn};

    #[test]
    fn every_edge_of_a_cube_is_convex_however_it_is_spoiled() {
        let mut reversed = cube(1.0);
        reverse(&mut reversed, [3]);
        for mesh in [torn(&reversed, 0.0), reversed, cube(1.0)] {
            let shell = Shell::new(&job(), &mesh, 0.5).unwrap();
            let mut sides = shell.elements.iter().flat_map(|element| element.sides());
            assert!(
                sides
                    .all(|side| (shell.bend(side) - FRAC_PI_2).abs() < 1e-12 && shell.beyond(side).is_none())
            );
        }
    }
}
