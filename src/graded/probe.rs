//! Queries: descending the tree for what is at a point.

use super::Graded;
use super::field::Scratch;
use super::gauge::Spot;
use super::model::Operation;
use super::skin::Notes;
use super::tree::{Boolean, Join, Node, Role};
use crate::error::{Error, Kind, Result};
use crate::geom::Vec3;
use crate::job::Job;
use crate::report::Place;

/// Each blend that covers a point may double the work for it.
const MOST_BLENDS: u32 = 1 << 16;
pub const STEP: &str = "Grading";

/// One thread's means to query a model.
pub struct Probe<'a> {
    job: &'a Job<'a>,
    pub(super) nodes: &'a [Node],
    pub(super) notes: Notes,
    scratch: Scratch,
    /// The blends evaluated for this point, and the steps since the last look at cancellation.
    blends: u32,
    steps: u32,
}

/// The boundary is no nearer than this.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    /// Negative inside.
    pub distance: f64,
    /// The point of some primitive's surface that is so far away, unless the distance is out of reach.
    pub foot: Vec3,
}

impl<'a> Probe<'a> {
    pub fn new(job: &'a Job<'a>, graded: &'a Graded) -> Self {
        let (notes, scratch) = (Notes::new(graded.slots), Scratch::default());
        Self { job, nodes: &graded.nodes, notes, scratch, blends: 0, steps: 0 }
    }

    /// Sets the fractions, all zero outside, and tells whether the point is inside. The boundary counts as inside.
    pub fn at(&mut self, point: &Vec3, fractions: &mut [f64]) -> Result<bool> {
        let root = self.nodes.len() - 1;
        let bounds = &self.nodes[root].bounds;
        let nudge = 1e-10 * bounds.diagonal() + 1e-13 * bounds.magnitude();
        self.notes.begin(None);
        if self.fill(point, fractions)? {
            return Ok(true);
        } else if self.bound(root, point, nudge).distance >= nudge {
            return Ok(false);
        }
        // In skew directions, so that none runs along a face.
        for ways in (0..27).filter(|&ways| ways != 13) {
            let way =
                Vec3::new(f64::from(ways % 3), f64::from(ways / 3 % 3), f64::from(ways / 9)).add_scalar(-1.0);
            if self.fill(&(point + (way + Vec3::new(0.11, 0.07, 0.03)) * 4.0 * nudge), fractions)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The fractions of one point after the other, from `start` on along x.
    pub fn row(&mut self, start: Vec3, step: f64, materials: usize, fractions: &mut [f64]) -> Result<()> {
        self.notes.begin(Some((start, step)));
        self.job.pulse(STEP)?;
        for (index, own) in fractions.chunks_exact_mut(materials).enumerate() {
            self.fill(&Vec3::new(start.x + index as f64 * step, start.y, start.z), own)?;
        }
        Ok(())
    }

    fn fill(&mut self, point: &Vec3, fractions: &mut [f64]) -> Result<bool> {
        fractions.fill(0.0);
        let Some(member) = self.holder(self.nodes.len() - 1, point) else { return Ok(false) };
        self.blends = 0;
        self.add(member, point, 1.0, fractions)?;
        fractions.iter_mut().for_each(|fraction| *fraction = fraction.min(1.0));
        Ok(true)
    }

    pub(super) fn contains(&mut self, node: usize, point: &Vec3) -> bool {
        self.holder(node, point).is_some()
    }

    /// The member of a join that holds the point, or any other node itself if it does.
    fn holder(&mut self, index: usize, point: &Vec3) -> Option<usize> {
        let node = &self.nodes[index];
        if !node.bounds.contains(point) {
            return None;
        }
        let is_inside = match &node.role {
            Role::Primitive(form, _) => form.contains(point, &mut self.notes),
            Role::Boolean(boolean) => {
                let [first, second] = boolean.operands;
                match boolean.operation {
                    Operation::Union => self.contains(second, point) || self.contains(first, point),
                    Operation::Intersection => self.contains(second, point) && self.contains(first, point),
                    Operation::Difference => !self.contains(second, point) && self.contains(first, point),
                    Operation::Partition => self.contains(first, point),
                }
            }
            Role::Join(join) => return self.member_holding(join, point),
        };
        is_inside.then_some(index)
    }

    #[inline(never)]
    fn member_holding(&mut self, join: &Join, point: &Vec3) -> Option<usize> {
        let mut found = None;
        join.tree.search(
            |bounds| bounds.contains(point),
            |index| {
                found = found.or_else(|| Some(join.members[index]).filter(|&own| self.contains(own, point)))
            },
        );
        found
    }

    /// A distance beyond the reach is given as the reach.
    pub(super) fn bound(&mut self, index: usize, point: &Vec3, reach: f64) -> Bound {
        let (node, far) = (&self.nodes[index], Bound { distance: reach, foot: *point });
        if node.bounds.distance_squared(point) >= reach * reach {
            return far;
        }
        let least = |a: Bound, b: Bound| if b.distance < a.distance { b } else { a };
        let turned = |own: Bound| Bound { distance: -own.distance, ..own };
        match &node.role {
            Role::Primitive(form, _) => {
                let foot = form.skin.foot(point, reach, &mut self.notes);
                let bound = foot.map_or(far, |foot| Bound { distance: foot.distance, foot: foot.point });
                if self.contains(index, point) { turned(bound) } else { bound }
            }
            Role::Boolean(boolean) => {
                let first = self.bound(boolean.operands[0], point, reach);
                let mut second = || self.bound(boolean.operands[1], point, reach);
                match boolean.operation {
                    Operation::Union => least(first, second()),
                    Operation::Intersection => turned(least(turned(first), turned(second()))),
                    Operation::Difference => turned(least(turned(first), second())),
                    Operation::Partition => first,
                }
            }
            Role::Join(join) => self.nearest_member(join, point, reach).map_or(far, |own| own.1),
        }
    }

    #[inline(never)]
    fn nearest_member(&mut self, join: &Join, point: &Vec3, reach: f64) -> Option<(usize, Bound)> {
        let mut best: Option<(usize, Bound)> = None;
        join.tree.near(point, reach * reach, |index, limit| {
            let bound = self.bound(join.members[index], point, reach);
            if bound.distance < best.map_or(reach, |best| best.1.distance) {
                (best, *limit) = (Some((join.members[index], bound)), bound.distance.max(0.0).powi(2));
            }
        });
        best
    }

    /// As [`Self::holder`], for a point that is in the node or next to it.
    fn member(&mut self, node: usize, point: &Vec3) -> usize {
        let Role::Join(join) = &self.nodes[node].role else { return node };
        let nearest = |probe: &mut Self| probe.nearest_member(join, point, f64::INFINITY).map(|own| own.0);
        self.member_holding(join, point).or_else(|| nearest(self)).unwrap_or(join.members[0])
    }

    /// Adds this share of a node's composition at a point, which may lie just outside it.
    fn add(&mut self, node: usize, point: &Vec3, share: f64, fractions: &mut [f64]) -> Result<()> {
        if share == 0.0 {
            return Ok(());
        }
        self.steps += 1;
        if self.steps.is_multiple_of(1024) {
            self.job.pulse(STEP)?;
        }
        match &self.nodes[node].role {
            Role::Primitive(_, field) => {
                let spot = Spot { world: *point, local: *point };
                field.add(&spot, share, fractions, &mut self.notes, &mut self.scratch)
            }
            Role::Join(_) => {
                let member = self.member(node, point);
                self.add(member, point, share, fractions)
            }
            Role::Boolean(boolean) => {
                for (member, point, part) in self.terms(boolean, point)? {
                    self.add(member, &point, share * part, fractions)?;
                }
                Ok(())
            }
        }
    }

    /// The members whose compositions make up a Boolean's, each with where it is taken and its share.
    #[inline(never)]
    fn terms(&mut self, boolean: &Boolean, point: &Vec3) -> Result<[(usize, Vec3, f64); 3]> {
        let (alpha, nothing) = (boolean.alpha, (0, *point, 0.0));
        let (side, own) = match self.holders(boolean, point) {
            [Some(a), Some(b)] => return Ok([(a, *point, alpha), (b, *point, 1.0 - alpha), nothing]),
            [Some(own), None] => (0, own),
            [None, own] => (1, own.expect("some operand holds the point")),
        };
        let (ramp, links) = (&boolean.ramps[side], &boolean.links[side]);
        let (mut nearest, mut reach) = (None, ramp.reach);
        let links =
            links[links.partition_point(|link| link.0 < own)..].iter().take_while(|link| link.0 == own);
        for overlap in links.map(|link| &boolean.overlaps[link.1]) {
            if let Some(meeting) = self.meeting(overlap, side, point, reach) {
                (reach, nearest) = (meeting.distance, Some((overlap.members, meeting.points)));
            }
        }
        let Some((members, points)) = nearest else { return Ok([(own, *point, 1.0), nothing, nothing]) };
        self.blends += 1;
        if self.blends > MOST_BLENDS {
            let place = Place::point(*point);
            let message =
                format!("too many nested blends cover {place}; narrow them, or join the tools first");
            return Err(Error::new(Kind::Limit, message).at([place]));
        }
        let weight = ramp.weight(reach, point, &mut self.scratch.stack)?;
        let shared = |side: usize, share: f64| (members[side], points[side], (1.0 - weight) * share);
        Ok([(own, *point, weight), shared(0, alpha), shared(1, 1.0 - alpha)])
    }

    /// Which members of the operands hold a point of the result. At least one does.
    fn holders(&mut self, boolean: &Boolean, point: &Vec3) -> [Option<usize>; 2] {
        let [first, second] = boolean.operands;
        let bounds = &self.nodes[second].bounds;
        let other = match boolean.operation {
            Operation::Difference => None,
            Operation::Intersection => Some(self.member(second, point)),
            Operation::Partition => self.holder(second, point),
            // Not asking the first saves a descent through a long chain.
            Operation::Union if !bounds.grown(0.01 * bounds.diagonal()).contains(point) => None,
            Operation::Union => {
                let holders = [self.holder(first, point), self.holder(second, point)];
                if holders != [None; 2] {
                    return holders;
                }
                let [a, b] = boolean.operands.map(|node| self.bound(node, point, f64::INFINITY).distance);
                if b < a {
                    return [None, Some(self.member(second, point))];
                }
                None
            }
        };
        [Some(self.member(first, point)), other]
    }
}
