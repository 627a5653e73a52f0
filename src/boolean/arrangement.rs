//! Where the edges of each solid cross the triangles of the other, and how deep each node lies in the other.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::swell::Swollen;
use crate::error::{Error, Result};
use crate::geom::crossing::{self, Owner};
use crate::geom::{Aabb, Bvh, Vec3, ray, triangle};
use crate::job::Job;
use crate::mesh::weld;
use crate::report::Place;
use crate::solid::Solid;

const OWNERS: [Owner; 2] = [Owner::First, Owner::Second];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Crossing {
    /// Which solid has the edge.
    pub side: usize,
    /// Its nodes, the lower first.
    pub edge: [u32; 2],
    /// The other solid's.
    pub triangle: u32,
    /// 1 if the edge enters the other solid there, and -1 if it leaves.
    pub entry: i32,
}

/// Where two triangles cross.
pub struct Segment {
    pub triangles: [u32; 2],
    /// Crossings, in the order that has the inside of the second solid on its left in the first one's triangle.
    pub ends: [u32; 2],
}

pub struct Arrangement<'a> {
    pub solids: [&'a Solid; 2],
    pub swollen: Swollen,
    pub crossings: Vec<Crossing>,
    /// How far along its edge each crossing is.
    pub shares: Vec<f64>,
    pub segments: Vec<Segment>,
    /// For each solid, the crossings on each edge that has any.
    pub along: [FxHashMap<[u32; 2], Vec<u32>>; 2],
}

impl<'a> Arrangement<'a> {
    pub fn new(job: &Job, solids: [&'a Solid; 2], swollen: Swollen, pairs: &[[u32; 2]]) -> Result<Self> {
        let mut all = Self {
            solids,
            swollen,
            crossings: Vec::new(),
            shares: Vec::new(),
            segments: Vec::new(),
            along: Default::default(),
        };
        let found = job.gather("Crossing faces", pairs.len(), 1024, |range, found| {
            found.extend(pairs[range].iter().filter_map(|&pair| Some((pair, all.cross(pair)?))));
        })?;
        let mut numbers = FxHashMap::default();
        for (triangles, ends) in found {
            let ends = ends.map(|crossing| {
                *numbers.entry(crossing).or_insert_with(|| {
                    all.along[crossing.side]
                        .entry(crossing.edge)
                        .or_default()
                        .push(all.crossings.len() as u32);
                    all.crossings.push(crossing);
                    all.crossings.len() as u32 - 1
                })
            });
            all.segments.push(Segment { triangles, ends });
        }
        let share = |crossing: &Crossing| {
            let [from, to] = heights(crossing, solids, |side, node| all.point(side, node));
            if from == to { 0.5 } else { (from / (from - to)).clamp(0.0, 1.0) }
        };
        all.shares = all.crossings.iter().map(share).collect();
        Ok(all)
    }

    /// Where a node is while the topology is decided.
    #[inline]
    pub fn point(&self, side: usize, node: u32) -> Vec3 {
        let moved = if side == 0 { None } else { self.swollen.nodes.get(&node) };
        moved.copied().unwrap_or_else(|| self.solids[side].point(node))
    }

    fn cross(&self, pair: [u32; 2]) -> Option<[Crossing; 2]> {
        let triangles = [0, 1].map(|side| self.solids[side].triangles[pair[side] as usize]);
        let (points, mut ends) =
            ([0, 1].map(|side| triangles[side].corners.map(|node| self.point(side, node))), [None; 2]);
        for (side, other) in [(0, 1), (1, 0)] {
            let heights =
                points[side].each_ref().map(|point| crossing::side(&points[other], point, OWNERS[side]));
            if heights[0] != 0 && heights == [heights[0]; 3] {
                return None;
            }
            for [from, to] in
                triangle::sides([0, 1, 2]).into_iter().filter(|&[from, to]| heights[from] != heights[to])
            {
                let enters = heights[from] > 0;
                let [front, back] =
                    if enters { [from, to] } else { [to, from] }.map(|corner| &points[side][corner]);
                if crossing::passes(&points[other], front, back, OWNERS[side]) {
                    let [a, b] = [from, to].map(|corner| triangles[side].corners[corner]);
                    let entry = if enters == (a < b) { 1 } else { -1 };
                    ends[usize::from(enters == (side == 0))] =
                        Some(Crossing { side, edge: [a.min(b), a.max(b)], triangle: pair[other], entry });
                }
            }
        }
        Some([ends[0]?, ends[1]?])
    }

    /// For each node of one solid, how often the other winds around it. `base` tells that for the first node of each
    /// shell, given the least winding in that shell relative to it, and whether the shell is crossed.
    pub fn windings(
        &self,
        side: usize,
        is_sheet: bool,
        base: impl FnOnce(&[(u32, i32, bool)]) -> Result<Vec<i32>>,
    ) -> Result<Vec<i32>> {
        let (solid, along) = (self.solids[side], &self.along[side]);
        let mut is_crossed = vec![false; solid.nodes.len()];
        along.keys().for_each(|edge| is_crossed[edge[0] as usize] = true);
        // In a closed solid, each edge ascends in one of its triangles.
        let edges = solid
            .triangles
            .iter()
            .flat_map(|own| own.sides())
            .filter(|[a, b]| a < b || is_sheet)
            .map(|[a, b]| [a.min(b), a.max(b)]);
        let links = edges.filter(|edge| !is_crossed[edge[0] as usize] || !along.contains_key(edge));
        let (leaders, mut steps) =
            (weld::groups(solid.nodes.len(), links), FxHashMap::<u32, Vec<(u32, i32)>>::default());
        for (edge, crossings) in along {
            let ([from, to], rise) = (
                edge.map(|node| leaders[node as usize]),
                crossings.iter().map(|&own| self.crossings[own as usize].entry).sum(),
            );
            steps.entry(from).or_default().push((to, rise));
            steps.entry(to).or_default().push((from, -rise));
        }
        // For each leader, its shell and its winding relative to that shell's first node.
        let (mut levels, mut shells) = (FxHashMap::<u32, (usize, i32)>::default(), Vec::new());
        for first in (0..leaders.len() as u32).filter(|&node| leaders[node as usize] == node) {
            if levels.contains_key(&first) {
                continue;
            }
            let (mut pending, mut least) = (vec![(first, 0)], 0);
            while let Some((leader, level)) = pending.pop() {
                if levels.get(&leader).is_some_and(|own| own.1 != level) {
                    let place = Place::point(solid.point(leader));
                    return Err(Error::data(format!(
                        "the sheet does not cut the solid in two: there is a way around it, through {place}"
                    ))
                    .at([place]));
                } else if let Entry::Vacant(entry) = levels.entry(leader) {
                    entry.insert((shells.len(), level));
                    least = least.min(level);
                    pending.extend(
                        steps.get(&leader).into_iter().flatten().map(|&(other, rise)| (other, level + rise)),
                    );
                }
            }
            shells.push((first, least, steps.contains_key(&first)));
        }
        let bases = base(&shells)?;
        Ok(leaders
            .into_iter()
            .map(|leader| levels[&leader])
            .map(|(shell, level)| bases[shell] + level)
            .collect())
    }

    /// How often the other solid, which has these bounds, winds around some nodes of this one.
    pub fn shoot(
        &self,
        job: &Job,
        side: usize,
        bounds: &Aabb,
        nodes: impl Iterator<Item = u32>,
    ) -> Result<Vec<i32>> {
        let (other, points): (_, Vec<_>) =
            (self.solids[1 - side], nodes.map(|node| self.point(side, node)).collect());
        let (bounds, mut windings) = (bounds.grown(self.swollen.reach), vec![0; points.len()]);
        let rays: Vec<_> = (0..points.len())
            .filter(|&index| bounds.contains(&points[index]))
            .map(|index| (index, ray::past(&points[index], &bounds)))
            .collect();
        let tree = Bvh::new(job, rays.len(), 1, |index| rays[index].1)?;
        for own in other.triangles.iter().filter(|_| !rays.is_empty()) {
            let bounds = Aabb::around(&own.points(&other.nodes)).grown(self.swollen.reach);
            tree.search(
                |ray| ray.overlaps(&bounds),
                |index| {
                    let ((index, ray), corners) =
                        (rays[index], own.corners.map(|node| self.point(1 - side, node)));
                    windings[index] += crossing::exit(&corners, &ray.min, &ray.max, OWNERS[side]);
                },
            );
        }
        Ok(windings)
    }

    /// Where a crossing is on the swollen solids.
    pub fn rough_point(&self, index: usize) -> Vec3 {
        let Crossing { side, edge, .. } = self.crossings[index];
        let [from, to] = edge.map(|node| self.point(side, node));
        from.lerp(&to, self.shares[index])
    }

    /// Where a crossing is on the true solids, and how far the tool was swollen there.
    pub fn true_point(&self, index: usize) -> (Vec3, f64) {
        let crossing @ Crossing { side, edge, triangle, .. } = self.crossings[index];
        let ([from, to], other) = (edge.map(|node| self.solids[side].point(node)), self.solids[1 - side]);
        let swollen = if side == 0 { &other.triangles[triangle as usize].corners[..] } else { &edge };
        let amount = swollen.iter().map(|node| self.swollen.amounts[node]).fold(0.0, f64::max);
        let ([start, end], corners) = (
            heights(&crossing, self.solids, |side, node| self.solids[side].point(node)),
            other.points(triangle as usize),
        );
        let point = match start / (start - end) {
            1.0.. => to,
            share @ 0.0..1.0 => from + (to - from) * share,
            _ => from,
        };
        let miss = (triangle::blend(&corners, &triangle::closest(&corners, &point)) - point).norm();
        let is_true = (start - end).abs() > amount && miss <= 4.0 * amount;
        (if is_true { point } else { from.lerp(&to, self.shares[index]) }, amount)
    }
}

/// How far the ends of a crossing's edge are in front of its triangle.
fn heights(
    &Crossing { side, edge, triangle, .. }: &Crossing,
    solids: [&Solid; 2],
    point: impl Fn(usize, u32) -> Vec3,
) -> [f64; 2] {
    let corners = solids[1 - side].triangles[triangle as usize].corners.map(|node| point(1 - side, node));
    let normal = crate::geom::unit(triangle::area_vector(&corners));
    edge.map(|node| normal.dot(&(point(side, node) - corners[0])))
}
