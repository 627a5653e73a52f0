//! Removing the specks and slivers that a cut or a seam leaves, without ever breaking the mesh's topology.

use super::{Solid, Triangle};
use crate::error::Result;
use crate::geom::{Vec3, triangle};
use crate::job::Job;

const ROUNDS: usize = 40;
const UNKNOWN: u32 = u32::MAX;

struct Work<'a> {
    solid: &'a mut Solid,
    tolerance: &'a dyn Fn(u32) -> f64,
    first_new: usize,
    /// For each node with a tolerance or next to one, the index of its fan: the triangles at it.
    slots: Vec<u32>,
    fans: Vec<Vec<u32>>,
    /// For each fan, the farthest that its triangles' corners have been moved.
    drifts: Vec<f64>,
    changed: Vec<u32>,
}

impl Solid {
    /// Collapses the edges that are shorter than the tolerance of either node, and flips away triangles that are
    /// as thin. Nodes from `first_new` on give way to earlier ones.
    pub fn tidy(&mut self, job: &Job, tolerance: impl Fn(u32) -> f64, first_new: usize) -> Result<()> {
        let is_near = |own: &Triangle| own.corners.iter().any(|&node| tolerance(node) > 0.0);
        let changed: Vec<_> = (0..self.triangles.len() as u32)
            .filter(|&index| is_near(&self.triangles[index as usize]))
            .collect();
        let (mut slots, mut fans) = (vec![UNKNOWN; self.nodes.len()], Vec::new());
        for node in changed.iter().flat_map(|&index| self.triangles[index as usize].corners) {
            if slots[node as usize] == UNKNOWN {
                slots[node as usize] = fans.len() as u32;
                fans.push(Vec::new());
            }
        }
        let mut work = Work {
            drifts: vec![0.0; fans.len()],
            solid: self,
            tolerance: &tolerance,
            first_new,
            slots,
            fans,
            changed,
        };
        (0..work.solid.triangles.len() as u32).for_each(|index| work.enlist(index));
        let mut stuck = Vec::new();
        for _ in 0..ROUNDS {
            job.check()?;
            let mut pending = std::mem::take(&mut work.changed);
            if pending.is_empty() {
                break;
            }
            pending.append(&mut stuck);
            pending.sort_unstable();
            pending.dedup();
            pending.iter().for_each(|&index| _ = work.remove_speck(index));
            stuck.extend(
                pending.into_iter().filter(|&index| !work.remove_speck(index) || !work.remove_sliver(index)),
            );
        }
        self.triangles.retain(Triangle::is_whole);
        Ok(())
    }
}

impl Work<'_> {
    fn corners(&self, index: u32) -> [u32; 3] {
        self.solid.triangles[index as usize].corners
    }

    fn fan(&self, node: u32) -> Option<&[u32]> {
        self.fans.get(self.slots[node as usize] as usize).map(Vec::as_slice)
    }

    fn enlist(&mut self, index: u32) {
        for node in self.corners(index) {
            if let Some(fan) = self.fans.get_mut(self.slots[node as usize] as usize) {
                fan.push(index);
            }
        }
    }

    /// Equal corners remove the triangle.
    fn replace(&mut self, index: u32, new: Triangle) {
        for node in self.corners(index) {
            if let Some(fan) = self.fans.get_mut(self.slots[node as usize] as usize) {
                fan.retain(|&other| other != index);
            }
        }
        self.solid.triangles[index as usize] = new;
        if new.is_whole() {
            self.enlist(index);
        }
        self.changed.push(index);
    }

    fn length(&self, [a, b]: [u32; 2]) -> f64 {
        (self.solid.point(a) - self.solid.point(b)).norm()
    }

    fn tolerance(&self, nodes: &[u32]) -> f64 {
        nodes.iter().map(|&node| (self.tolerance)(node)).fold(0.0, f64::max)
    }

    fn area(&self, corners: [u32; 3]) -> Vec3 {
        triangle::area_vector(&corners.map(|node| self.solid.point(node)))
    }

    fn longest(&self, corners: [u32; 3]) -> [u32; 2] {
        triangle::sides(corners)
            .into_iter()
            .max_by(|&a, &b| self.length(a).total_cmp(&self.length(b)))
            .unwrap_or_default()
    }

    fn is_thin(&self, corners: [u32; 3], tolerance: f64) -> bool {
        2.0 * self.area(corners).norm() <= tolerance * self.length(self.longest(corners))
    }

    /// The triangle with the side from `a` to `b`, and its third corner.
    fn left_of(&self, a: u32, b: u32) -> Option<(u32, u32)> {
        let index = *self.fan(a)?.iter().find(|&&index| triangle::after(self.corners(index), a) == b)?;
        Some((index, triangle::after(self.corners(index), b)))
    }

    /// The nodes next to one, ascending, if its fan is known and goes all around it.
    fn ring(&self, node: u32) -> Option<Vec<u32>> {
        let fan = self.fan(node)?;
        let mut ring: Vec<_> =
            fan.iter().flat_map(|&index| self.corners(index)).filter(|&other| other != node).collect();
        ring.sort_unstable();
        ring.dedup();
        (ring.len() == fan.len()).then_some(ring)
    }

    /// Tells whether the triangle has no short side left.
    fn remove_speck(&mut self, index: u32) -> bool {
        let own = self.solid.triangles[index as usize];
        let mut short: Vec<_> =
            own.sides().into_iter().filter(|side| self.length(*side) < self.tolerance(side)).collect();
        short.sort_by(|&a, &b| self.length(a).total_cmp(&self.length(b)));
        !own.is_whole() || short.is_empty() || short.into_iter().any(|side| self.collapse(side))
    }

    /// Corners outrank the nodes of borders, and those the nodes within a face.
    fn rank(&self, node: u32) -> (usize, bool, std::cmp::Reverse<u32>) {
        let mut tags: Vec<_> = self
            .fan(node)
            .unwrap_or_default()
            .iter()
            .map(|&index| self.solid.triangles[index as usize].tag)
            .collect();
        tags.sort_unstable();
        tags.dedup();
        (tags.len().min(3), (node as usize) < self.first_new, std::cmp::Reverse(node))
    }

    fn collapse(&mut self, [a, b]: [u32; 2]) -> bool {
        let (Some(first), Some(second)) = (self.ring(a), self.ring(b)) else { return false };
        if first.iter().filter(|node| second.binary_search(node).is_ok()).count() != 2 {
            return false;
        }
        let (length, tolerance) = (self.length([a, b]), self.tolerance(&[a, b]));
        let is_old = |node: u32| (node as usize) < self.first_new;
        let keeps_first = if is_old(a) != is_old(b) { is_old(a) } else { self.rank(a) > self.rank(b) };
        let [kept, gone] = if keeps_first { [a, b] } else { [b, a] };
        let drift = self.drifts[self.slots[gone as usize] as usize] + length;
        let moved = |corners: [u32; 3]| corners.map(|node| if node == gone { kept } else { node });
        let folds = |&index: &u32| {
            let (old, new) = (self.corners(index), moved(self.corners(index)));
            self.area(old).dot(&self.area(new)) < 0.0
                && !self.is_thin(old, tolerance)
                && !self.is_thin(new, tolerance)
        };
        let mut fan = self.fan(gone).unwrap_or_default().to_vec();
        if drift > 2.0 * tolerance || fan.iter().any(folds) {
            return false;
        }
        let is_tetrahedron = first.len() == 3 && second.len() == 3;
        if is_tetrahedron {
            fan.extend(self.fan(kept).unwrap_or_default());
        }
        for index in fan {
            let own = self.solid.triangles[index as usize];
            self.replace(
                index,
                Triangle { corners: if is_tetrahedron { [kept; 3] } else { moved(own.corners) }, ..own },
            );
        }
        let slot = self.slots[kept as usize] as usize;
        self.drifts[slot] = self.drifts[slot].max(drift);
        true
    }

    /// The neighbor across a thin triangle's longest side takes its place. Tells whether it is not thin any more.
    fn remove_sliver(&mut self, index: u32) -> bool {
        let corners = self.corners(index);
        let tolerance = self.tolerance(&corners);
        if !self.solid.triangles[index as usize].is_whole() || !self.is_thin(corners, tolerance) {
            return true;
        }
        let [a, b] = self.longest(corners);
        let (apex, Some((other, far))) = (triangle::after(corners, b), self.left_of(b, a)) else {
            return false;
        };
        let is_joined =
            self.fan(apex).is_none_or(|fan| fan.iter().any(|&own| self.corners(own).contains(&far)));
        let (beyond, halves) = (self.corners(other), [[apex, a, far], [far, b, apex]]);
        let gains = if self.is_thin(beyond, tolerance) {
            self.longest(beyond) == [b, a] && self.length([apex, far]) < self.length([a, b])
        } else {
            halves.iter().all(|&half| self.area(half).dot(&self.area(beyond)) > 0.0)
        };
        if is_joined || !gains {
            return false;
        }
        let tag = self.solid.triangles[other as usize].tag;
        [index, other]
            .into_iter()
            .zip(halves)
            .for_each(|(index, corners)| self.replace(index, Triangle { corners, tag }));
        true
    }
}
