//! Finding the pairs of triangles, one from each solid, that are near each other.

use crate::error::Result;
use crate::geom::{Aabb, Bvh, Vec3, triangle};
use crate::job::Job;
use crate::solid::Solid;

/// The sieve has this many cells along each axis, so that a row is one word.
const CELLS: usize = 64;

/// Every pair within `margin`, and some more, in ascending order.
pub fn near(job: &Job, solids: [&Solid; 2], bounds: [Aabb; 2], margin: f64) -> Result<Vec<[u32; 2]>> {
    let candidates = sift(job, solids, bounds, margin)?;
    // Long, slanted triangles have useless boxes, so the coarser solid's do the searching.
    let (fine, coarse) = if candidates[0].len() > candidates[1].len() { (0, 1) } else { (1, 0) };
    let points = |side: usize, index: usize| solids[side].points(candidates[side][index] as usize);
    let tree = Bvh::new(job, candidates[fine].len(), 4, |index| Aabb::around(&points(fine, index)))?;
    let mut pairs = job.gather("Crossing faces", candidates[coarse].len(), 256, |range, pairs| {
        for index in range {
            let prism = Prism::new(&points(coarse, index), margin);
            tree.search(
                |bounds| prism.meets(bounds),
                |other| {
                    if prism.may_hold(&points(fine, other)) {
                        let mut pair = [candidates[coarse][index]; 2];
                        pair[fine] = candidates[fine][other];
                        pairs.push(pair);
                    }
                },
            );
        }
    })?;
    job.afford("crossing the faces", pairs.len() as u64, 100)?;
    pairs.sort_unstable();
    Ok(pairs)
}

/// Each solid's triangles that reach into a cell of a coarse grid that the other's also reach.
fn sift(job: &Job, solids: [&Solid; 2], bounds: [Aabb; 2], margin: f64) -> Result<Vec<Vec<u32>>> {
    let [a, b] = bounds.map(|own| own.grown(margin));
    if !a.overlaps(&b) {
        return Ok(vec![Vec::new(); 2]);
    }
    let common = Aabb { min: a.min.sup(&b.min), max: a.max.inf(&b.max) };
    let scale = common.size().map(|side| CELLS as f64 / side.max(f64::MIN_POSITIVE * 1e9));
    let cell = |point: Vec3| {
        [0, 1, 2].map(|axis| (((point[axis] - common.min[axis]) * scale[axis]) as u8).min(CELLS as u8 - 1))
    };
    let rows = |[low, high]: [[u8; 3]; 2]| {
        let bits = (u64::MAX << low[0]) & (u64::MAX >> (CELLS as u8 - 1 - high[0]));
        let [ys, zs] = [1, 2].map(|axis| usize::from(low[axis])..usize::from(high[axis]) + 1);
        zs.flat_map(move |z| ys.clone().map(move |y| (z * CELLS + y, bits)))
    };
    let marked = job.map("Crossing faces", solids, |solid| {
        let (mut grid, mut blocks) = (vec![0u64; CELLS * CELLS], Vec::with_capacity(solid.triangles.len()));
        for index in 0..solid.triangles.len() {
            let bounds = Aabb::around(&solid.points(index)).grown(margin);
            if bounds.overlaps(&common) {
                let block = [cell(bounds.min), cell(bounds.max)];
                rows(block).for_each(|(row, bits)| grid[row] |= bits);
                blocks.push((index as u32, block));
            }
        }
        Ok((grid, blocks))
    })?;
    job.map("Crossing faces", [0, 1], |side| {
        let (grid, blocks) = (&marked[1 - side].0, marked[side].1.iter());
        Ok(blocks
            .filter(|own| rows(own.1).any(|(row, bits)| grid[row] & bits != 0))
            .map(|own| own.0)
            .collect())
    })
}

/// The space within a margin of a triangle, as a box and five half spaces.
pub struct Prism {
    bounds: Aabb,
    /// Outward normals, each with the height that it reaches.
    walls: [(Vec3, f64); 5],
}

impl Prism {
    pub fn new(corners: &[Vec3; 3], margin: f64) -> Self {
        let normal = crate::geom::unit(triangle::area_vector(corners));
        let [a, b, c] =
            triangle::sides(*corners).map(|[from, to]| crate::geom::unit((to - from).cross(&normal)));
        let wall = |normal: Vec3| {
            (normal, corners.iter().map(|corner| corner.dot(&normal)).fold(f64::MIN, f64::max) + margin)
        };
        Self { bounds: Aabb::around(corners).grown(margin), walls: [normal, -normal, a, b, c].map(wall) }
    }

    fn meets(&self, bounds: &Aabb) -> bool {
        let (center, half) = (bounds.center(), (bounds.max - bounds.min) / 2.0);
        self.bounds.overlaps(bounds)
            && self
                .walls
                .iter()
                .all(|(normal, height)| normal.dot(&center) - normal.abs().dot(&half) <= *height)
    }

    pub fn may_hold(&self, corners: &[Vec3; 3]) -> bool {
        self.bounds.overlaps(&Aabb::around(corners))
            && self
                .walls
                .iter()
                .all(|(normal, height)| corners.iter().any(|corner| normal.dot(corner) <= *height))
    }
}
