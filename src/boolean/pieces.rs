//! Cutting the crossed triangles, and keeping the pieces that bound the result.
//!
//! As in Smith and Dodgson's "A topologically robust algorithm for Boolean operations on polyhedral shapes using
//! approximate arithmetic", each node is *included* a whole number of times, and the pieces follow from counting. So the
//! result is closed even where a solid passes through itself, which includes a node twice or backward.

use rustc_hash::FxHashMap;

use super::Operation;
use super::arrangement::Arrangement;
use crate::error::{Error, Result};
use crate::geom::{Vec2, Vec3, region, triangle};
use crate::job::Job;
use crate::report::Place;
use crate::solid::{Solid, Triangle};

/// A solid is refused if more than this share of the result's area comes from where it passes through itself.
const MOST_OVERLAP: f64 = 1e-4;

/// The result's nodes are the first solid's, the second's, the crossings, and then any copies and middles.
pub struct Pieces<'a> {
    arrangement: &'a Arrangement<'a>,
    inclusions: [Vec<i32>; 2],
    operation: Operation,
    /// The first node of each solid, and of the crossings.
    firsts: [u32; 3],
    /// The first further copy of each node that is included more than once.
    copies: FxHashMap<u32, u32>,
    /// What each copy is of.
    originals: Vec<u32>,
}

/// The triangles of a cut one. A corner of `u32::MAX - i` stands for the middle of `diagonals[i]`.
struct Cut {
    triangles: Vec<[u32; 3]>,
    diagonals: Vec<[u32; 2]>,
    /// The areas of the triangles that face backward, each with its middle.
    folds: Vec<(f64, Vec3)>,
}

impl<'a> Pieces<'a> {
    /// The inclusions are given as the windings of the other solid around each node.
    pub fn new(arrangement: &'a Arrangement, mut inclusions: [Vec<i32>; 2], operation: Operation) -> Self {
        for (windings, outside) in inclusions.iter_mut().zip(operation.outside()) {
            windings.iter_mut().for_each(|own| *own = outside + operation.slope() * *own);
        }
        let [a, b] = arrangement.solids.map(|solid| solid.nodes.len() as u32);
        let (mut copies, mut originals) = (FxHashMap::default(), Vec::new());
        for (inclusion, node) in inclusions.iter().flatten().zip(0..).filter(|own| own.0.abs() > 1) {
            copies.insert(node, a + b + (arrangement.crossings.len() + originals.len()) as u32);
            originals.extend((1..inclusion.abs()).map(|_| node));
        }
        Self { arrangement, inclusions, operation, firsts: [0, a, a + b], copies, originals }
    }

    pub fn assemble(&self, job: &Job) -> Result<Solid> {
        let (all, [first, second]) = (self.arrangement, self.arrangement.solids);
        let mut solid = Solid { faces: [&first.faces[..], &second.faces].concat(), ..Solid::default() };
        let (points, tolerances): (Vec<_>, Vec<_>) = (0..all.crossings.len())
            .map(|index| all.true_point(index))
            .map(|(point, amount)| (point, amount + all.swollen.rounding))
            .unzip();
        solid.nodes = [&first.nodes[..], &second.nodes, &points].concat();
        self.originals.iter().for_each(|&node| solid.nodes.push(solid.point(node)));
        solid.triangles.reserve(first.triangles.len() + second.triangles.len() + 4 * all.segments.len());

        let mut folds = Vec::new();
        for (side, faces) in [(0, 0), (1, first.faces.len())] {
            let (triangles, mut is_cut) =
                (&all.solids[side].triangles, vec![false; all.solids[side].triangles.len()]);
            let mut order: Vec<_> =
                all.segments.iter().map(|own| (own.triangles[side] as usize, own.ends)).collect();
            order.sort_unstable();
            let runs: Vec<_> = order.chunk_by(|a, b| a.0 == b.0).collect();
            let cuts = job.gather("Cutting faces", runs.len(), 32, |range, cuts| {
                cuts.extend(runs[range].iter().map(|run| self.cut(side, run)))
            })?;
            for (run, cut) in runs.iter().zip(cuts) {
                let (own, count) = (triangles[run[0].0].after(0, faces), solid.nodes.len() as u32);
                let tag = if side == 1 && self.operation == Operation::Difference {
                    own.turned().tag
                } else {
                    own.tag
                };
                let number = |node: u32| if node >= count { count + (u32::MAX - node) } else { node };
                solid.triangles.extend(
                    cut.triangles.iter().map(|corners| Triangle { corners: corners.map(number), tag }),
                );
                cut.diagonals
                    .iter()
                    .for_each(|&[a, b]| solid.nodes.push((solid.point(a) + solid.point(b)) / 2.0));
                folds.extend(cut.folds);
                is_cut[run[0].0] = true;
            }
            for (own, _) in triangles.iter().zip(is_cut).filter(|own| !own.1) {
                let (inclusion, own) = (
                    self.inclusions[side][own.corners[0] as usize],
                    own.after(self.firsts[side] as usize, faces),
                );
                for copy in 0..inclusion.unsigned_abs() {
                    let own = Triangle { corners: own.corners.map(|node| self.copy(node, copy)), ..own };
                    solid.triangles.push(if inclusion < 0 { own.turned() } else { own });
                }
            }
        }
        job.check()?;
        self.require_simple(&solid, folds)?;
        let first = self.firsts[2];
        let tolerance = |node: u32| tolerances.get(node.wrapping_sub(first) as usize).copied().unwrap_or(0.0);
        solid.tidy(job, tolerance, first as usize)?;
        Ok(solid)
    }

    /// Refuses a result of which more than a speck is included twice or backward.
    fn require_simple(&self, solid: &Solid, mut folds: Vec<(f64, Vec3)>) -> Result<()> {
        let usual = [1, if self.operation == Operation::Difference { -1 } else { 1 }];
        let is_odd = (0..2)
            .flat_map(|side| self.inclusions[side].iter().map(move |&own| own != 0 && own != usual[side]));
        if folds.is_empty() && !is_odd.clone().any(|own| own) {
            return Ok(());
        }
        let is_odd: Vec<_> = is_odd.collect();
        let has_odd = |&index: &usize| {
            solid.triangles[index].corners.iter().any(|&node| is_odd.get(node as usize) == Some(&true))
        };
        let odd = (0..solid.triangles.len()).filter(has_odd);
        folds.extend(odd.map(|index| {
            (triangle::area_vector(&solid.points(index)).norm(), solid.place(index).point.into())
        }));
        if folds.is_empty()
            || folds.iter().map(|fold| fold.0).sum::<f64>() <= MOST_OVERLAP * solid.measure()[0]
        {
            return Ok(());
        }
        folds.sort_by(|a, b| b.0.total_cmp(&a.0));
        let places: Vec<_> = folds.into_iter().map(|fold| Place::point(fold.1)).collect();
        Err(Error::data(format!("an input passes through itself where it is cut, as at {}", places[0]))
            .at(places))
    }

    #[inline]
    fn copy(&self, node: u32, copy: u32) -> u32 {
        if copy == 0 { node } else { self.copies[&node] + copy - 1 }
    }

    /// The kept stretches of an edge, which have the result on their left if the edge has its triangle there.
    fn stretches(&self, side: usize, [from, to]: [u32; 2]) -> Vec<[u32; 2]> {
        let (all, edge, mut bounds) =
            (self.arrangement, [from.min(to), from.max(to)], [Vec::new(), Vec::new()]);
        for (node, share, way) in [(edge[0], -1.0, 1), (edge[1], 2.0, -1)] {
            let inclusion = self.inclusions[side][node as usize];
            let copies =
                (0..inclusion.unsigned_abs()).map(|copy| (share, self.copy(self.firsts[side] + node, copy)));
            bounds[usize::from(inclusion * way < 0)].extend(copies);
        }
        for &index in all.along[side].get(&edge).into_iter().flatten() {
            let falls = all.crossings[index as usize].entry * self.operation.slope() < 0;
            bounds[usize::from(falls)].push((all.shares[index as usize], self.firsts[2] + index));
        }
        bounds.iter_mut().for_each(|own| own.sort_by(|a: &(f64, u32), b| a.0.total_cmp(&b.0)));
        bounds[0]
            .iter()
            .zip(&bounds[1])
            .map(|(start, end)| if from < to { [start.1, end.1] } else { [end.1, start.1] })
            .collect()
    }

    fn rough_point(&self, node: u32) -> Vec3 {
        let (all, side) = (self.arrangement, self.firsts.partition_point(|&first| first <= node) - 1);
        let index = (node - self.firsts[side]) as usize;
        match side {
            2 if index < all.crossings.len() => all.rough_point(index),
            2 => self.rough_point(self.originals[index - all.crossings.len()]),
            _ => all.point(side, index as u32),
        }
    }

    /// `segments` are those in one triangle, each with that triangle's index.
    fn cut(&self, side: usize, segments: &[(usize, [u32; 2])]) -> Cut {
        let own = self.arrangement.solids[side].triangles[segments[0].0];
        let rims = own.sides().map(|edge| self.stretches(side, edge));
        let inner = segments.iter().map(|&(_, ends)| {
            let [from, to] = ends.map(|end| self.firsts[2] + end);
            if (self.operation.slope() > 0) == (side == 0) { [from, to] } else { [to, from] }
        });
        let mut links: Vec<_> = rims.concat().into_iter().chain(inner).collect();
        links.sort_unstable();
        let (mut loops, mut is_done) = (Vec::new(), vec![false; links.len()]);
        for mut at in 0..links.len() {
            let mut ring = Vec::new();
            while !std::mem::replace(&mut is_done[at], true) {
                ring.push(links[at][0]);
                at = links.partition_point(|link| link[0] < links[at][1]);
            }
            loops.extend((!ring.is_empty()).then_some(ring));
        }
        let normal = triangle::area_vector(&own.corners.map(|node| self.arrangement.point(side, node)))
            * if side == 1 && self.operation == Operation::Difference { -1.0 } else { 1.0 };
        let axis = normal.iamax();
        let flat = |node: u32| {
            let point = self.rough_point(node);
            Vec2::new(point[(axis + 1) % 3], point[(axis + 2) % 3] * normal[axis].signum())
        };
        let mut cut = Cut { triangles: Vec::new(), diagonals: Vec::new(), folds: Vec::new() };
        // The neighbor could draw the same diagonal along a side, so such a one gets a node of its own.
        let is_along = |rim: &Vec<[u32; 2]>, [a, b]: [u32; 2]| {
            rim.len() > 1
                && !rim.contains(&[a, b])
                && [a, b].iter().all(|node| rim.as_flattened().contains(node))
        };
        for corners in region::fill(loops, &flat) {
            let points = corners.map(|node| self.rough_point(node));
            let area = triangle::area_vector(&points).dot(&crate::geom::unit(normal));
            cut.folds.extend((area < 0.0).then(|| (-area, points.iter().sum::<Vec3>() / 3.0)));
            let middles = triangle::sides(corners).map(|[a, b]| {
                let is_diagonal =
                    links.binary_search(&[a, b]).is_err() && rims.iter().any(|rim| is_along(rim, [a, b]));
                is_diagonal.then(|| {
                    let index =
                        cut.diagonals.iter().position(|&other| other == [b, a]).unwrap_or_else(|| {
                            cut.diagonals.push([a, b]);
                            cut.diagonals.len() - 1
                        });
                    u32::MAX - index as u32
                })
            });
            region::split(corners, middles.each_ref().map(Option::as_slice), &mut |corners| {
                cut.triangles.push(corners)
            });
        }
        cut
    }
}
