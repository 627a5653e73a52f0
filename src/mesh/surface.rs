//! A mesh as a surface to search: nearest points, signed distances and rays.

use rustc_hash::FxHashSet;

use super::Mesh;
use super::topology::Topology;
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Vec3, ray, triangle, unit};
use crate::job::Job;

pub struct MeshSurface {
    nodes: Vec<Vec3>,
    facets: Vec<Facet>,
    tree: Bvh,
}

#[derive(Clone, Copy)]
pub struct Facet {
    /// Ordered so that the normals of a patch agree.
    pub corners: [u32; 3],
    pub element: u32,
    pub normal: Vec3,
    /// Which corners, and which sides opposite them, lie on the open rim.
    rim_corners: [bool; 3],
    rim_sides: [bool; 3],
}

/// The surface's point nearest to a probe.
#[derive(Clone, Copy, Debug)]
pub struct Foot {
    pub facet: usize,
    pub weights: [f64; 3],
    pub point: Vec3,
    pub normal: Vec3,
    /// Positive on the side that the normal points to. Past the rim, the height above the facet's plane.
    pub height: f64,
    /// How far the probe lies past the open rim; zero if it is over the surface.
    pub overhang: f64,
}

impl MeshSurface {
    pub fn new(job: &Job, mesh: &Mesh, topology: &Topology) -> Result<Self> {
        let key = |a: u32, b: u32| (a.min(b), a.max(b));
        let rim_sides: FxHashSet<_> = topology.edges.open().map(|side| key(side.from, side.to)).collect();
        job.check()?;
        let rim_nodes: FxHashSet<_> = topology.edges.open_nodes().into_iter().collect();
        let facets = mesh.triangles().map(|(element, [a, b, c])| {
            let corners =
                if topology.reversed.binary_search(&element).is_ok() { [a, c, b] } else { [a, b, c] };
            let [a, b, c] = corners.map(|node| topology.leaders[node as usize]);
            Facet {
                corners,
                element: element as u32,
                normal: unit(triangle::area_vector(&corners.map(|node| mesh.nodes[node as usize]))),
                rim_corners: [a, b, c].map(|node| rim_nodes.contains(&node)),
                rim_sides: [key(b, c), key(c, a), key(a, b)].map(|side| rim_sides.contains(&side)),
            }
        });
        let (nodes, facets) = (mesh.nodes.clone(), job.collect(facets)?);
        let tree = Bvh::new(job, facets.len(), 4, |i| {
            Aabb::around(&facets[i].corners.map(|node| nodes[node as usize]))
        })?;
        Ok(Self { nodes, facets, tree })
    }

    pub fn facets(&self) -> &[Facet] {
        &self.facets
    }

    pub fn bounds(&self) -> Aabb {
        self.tree.bounds()
    }

    #[inline]
    pub fn triangle(&self, facet: usize) -> [Vec3; 3] {
        self.facets[facet].corners.map(|node| self.nodes[node as usize])
    }

    /// About `count` points, each standing for the same area.
    pub fn even_points(&self, count: usize) -> Vec<Vec3> {
        let triangles = || (0..self.facets.len()).map(|facet| self.triangle(facet));
        let share = triangles().map(|t| triangle::area_vector(&t).norm()).sum::<f64>() / count as f64;
        let (mut points, mut owed) = (Vec::new(), 0.5);
        for corners in triangles().filter(|_| share > 0.0) {
            owed += triangle::area_vector(&corners).norm() / share;
            while owed >= 1.0 {
                // Multiples of the plastic number's inverse powers fill the square evenly; it is folded into the triangle.
                let [u, v] = [0.754_877_666_246_692_7, 0.569_840_290_998_053_2]
                    .map(|step| (points.len() as f64 * step).fract());
                let [u, v] = if u + v > 1.0 { [1.0 - u, 1.0 - v] } else { [u, v] };
                points.push(triangle::blend(&corners, &[1.0 - u - v, u, v]));
                owed -= 1.0;
            }
        }
        points
    }

    /// The nearest point within `reach`, among the facets with an area that `accept` lets through.
    pub fn foot(&self, probe: &Vec3, reach: f64, accept: impl Fn(&Facet) -> bool) -> Option<Foot> {
        // Facets that meet at the nearest point tie. The one that faces the probe most knows the side.
        const TIE: f64 = 1e-9;
        let (mut best, mut best_distance, mut best_height) = (None, f64::INFINITY, 0.0);
        self.tree.near(probe, reach * reach, |index, limit| {
            let (facet, corners) = (&self.facets[index], self.triangle(index));
            let height = facet.normal.dot(&(probe - corners[0]));
            if height * height > *limit || facet.normal == Vec3::zeros() || !accept(facet) {
                return;
            }
            let weights = triangle::closest(&corners, probe);
            let distance = (triangle::blend(&corners, &weights) - probe).norm_squared();
            if distance <= *limit && (distance < best_distance * (1.0 - TIE) || height.abs() > best_height) {
                (best, best_distance, best_height) = (Some((index, weights)), distance, height.abs());
                *limit = limit.min(distance * (1.0 + TIE));
            }
        });
        best.map(|(facet, weights)| self.describe(probe, facet, weights))
    }

    fn describe(&self, probe: &Vec3, index: usize, weights: [f64; 3]) -> Foot {
        let (facet, point) = (&self.facets[index], triangle::blend(&self.triangle(index), &weights));
        let on_rim = (0..3)
            .any(|i| weights[i] == 0.0 && facet.rim_sides[i] || weights[i] == 1.0 && facet.rim_corners[i]);
        let (away, normal) = (probe - point, facet.normal);
        let (height, overhang) = match on_rim {
            true => (away.dot(&normal), away.cross(&normal).norm()),
            false => (away.norm().copysign(away.dot(&normal)), 0.0),
        };
        Foot { facet: index, weights, point, normal, height, overhang }
    }

    /// The distance to the surface, or `reach` if that is less.
    pub fn distance(&self, probe: &Vec3, reach: f64) -> f64 {
        self.foot(probe, reach, |_| true).map_or(reach, |foot| (foot.point - probe).norm())
    }

    /// The normals of the facets within `reach`.
    pub fn normals_within(&self, probe: &Vec3, reach: f64) -> Vec<Vec3> {
        let mut normals = Vec::new();
        self.tree.near(probe, reach * reach, |facet, limit| {
            let corners = self.triangle(facet);
            if (triangle::blend(&corners, &triangle::closest(&corners, probe)) - probe).norm_squared()
                <= *limit
            {
                normals.push(self.facets[facet].normal);
            }
        });
        normals
    }

    /// Whether the ray from `origin` meets a facet that `accept` lets through.
    pub fn blocks(&self, origin: &Vec3, direction: &Vec3, accept: impl Fn(&Facet) -> bool) -> bool {
        ray::is_blocked(&self.tree, origin, direction, |facet| {
            accept(&self.facets[facet]).then(|| self.triangle(facet))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{cube, job, plate, random_points};

    fn surface(mesh: &Mesh) -> MeshSurface {
        MeshSurface::new(&job(), mesh, &Topology::new(&job(), mesh, None).unwrap()).unwrap()
    }

    #[test]
    fn heights_around_a_cube_are_its_signed_distance() {
        let cube = surface(&cube(1.0));
        for probe in random_points(1, 2000, 2.0) {
            let past = probe.abs().add_scalar(-1.0);
            let exact = past.map(|x| x.max(0.0)).norm() + past.max().min(0.0);
            assert!((cube.foot(&probe, 9.0, |_| true).unwrap().height - exact).abs() < 1e-12);
        }
    }

    #[test]
    fn a_probe_past_the_rim_overhangs() {
        let foot = surface(&plate(3, 3, 1.0)).foot(&Vec3::new(5.0, 0.5, -2.0), 9.0, |_| true).unwrap();
        assert_eq!((foot.height, foot.overhang), (-2.0, 3.0));
    }
}
