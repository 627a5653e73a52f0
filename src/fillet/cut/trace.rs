//! Making a seam a path of edges.

use rustc_hash::FxHashSet;

use super::work::Work;
use crate::geom::{Vec3, triangle, unit};
use crate::mesh::walk::Spot;

pub struct Tracer<'a, 'b> {
    pub work: &'b mut Work<'a>,
    /// Nodes and edges this near to a seam are taken as lying on it.
    pub snap: f64,
    /// The edges of all paths so far, in their direction, and their nodes.
    pub edges: FxHashSet<[u32; 2]>,
    pub nodes: FxHashSet<u32>,
}

/// Where a path goes next.
enum Step {
    Node(u32),
    Edge([u32; 2], f64),
    Inside(usize),
}

impl Tracer<'_, '_> {
    /// The node at a spot, which is made if there is none. The error is a place on another path.
    pub fn locate(&mut self, spot: Spot) -> Result<u32, Vec3> {
        let pieces = self.work.of_element(spot.facet.element());
        let foot = |index: usize| {
            let corners = self.work.triangle(self.work.pieces[index].corners);
            triangle::blend(&corners, &triangle::closest(&corners, &spot.point))
        };
        let distance = |point: Vec3| (point - spot.point).norm();
        let index = pieces
            .into_iter()
            .min_by(|&a, &b| distance(foot(a)).total_cmp(&distance(foot(b))))
            .expect("an element has pieces");
        let (corners, point) = (self.work.pieces[index].corners, foot(index));
        let ends = |edge: [u32; 2]| edge.map(|node| self.work.point(node));
        let gap = |edge: &[u32; 2]| triangle::distance_to_segment(ends(*edge), &point);
        let edge = triangle::sides(corners)
            .into_iter()
            .min_by(|a, b| gap(a).total_cmp(&gap(b)))
            .filter(|edge| gap(edge) <= self.snap);
        let step =
            match (corners.into_iter().find(|&node| distance(self.work.point(node)) <= self.snap), edge) {
                (Some(node), _) => Step::Node(node),
                (None, Some(edge)) => {
                    Step::Edge(edge, triangle::along_segment(&ends(edge)[0], &ends(edge)[1], &point))
                }
                (None, None) => Step::Inside(index),
            };
        self.take(step, point, None)
    }

    /// Goes from a node to the point under `target`, which is the node `goal` if it has one already, and
    /// returns the last node. The error is where the path is blocked, or leaves the line by more than `slack`.
    pub fn trace(
        &mut self,
        mut node: u32,
        target: Vec3,
        goal: Option<u32>,
        up: Vec3,
        slack: f64,
    ) -> Result<u32, Vec3> {
        let line = [self.work.point(node), goal.map_or(target, |goal| self.work.point(goal))];
        loop {
            let here = self.work.point(node);
            let left = unit(up.cross(&(line[1] - here)));
            let (step, point) = match goal.filter(|&goal| self.work.on_edge([node, goal]).next().is_some()) {
                Some(goal) => (Step::Node(goal), line[1]),
                None => self.next_step(node, line[1], left, left.cross(&up)).ok_or(here)?,
            };
            if triangle::distance_to_segment(line, &point) > slack {
                return Err(here);
            }
            let next = self.take(step, point, goal)?;
            if self.edges.contains(&[next, node]) || !self.edges.insert([node, next]) {
                return Err(point);
            }
            node = next;
            let remaining = left.cross(&up).dot(&(line[1] - point));
            match goal {
                Some(goal) if goal == node => return Ok(node),
                // A seam that runs along long edges leaves slivers beside it, which may be thinner than the snap.
                Some(_) if remaining <= 0.0 => return Err(point),
                None if remaining <= self.snap => return Ok(node),
                _ => {}
            }
        }
    }

    fn take(&mut self, step: Step, point: Vec3, goal: Option<u32>) -> Result<u32, Vec3> {
        let node = match step {
            Step::Node(node) => node,
            Step::Edge([a, b], _) if self.edges.contains(&[a, b]) || self.edges.contains(&[b, a]) => {
                return Err(point);
            }
            Step::Edge(edge, share) => self.work.split_edge(edge, share),
            Step::Inside(piece) => self.work.split_piece(piece, point),
        };
        if self.nodes.insert(node) || goal == Some(node) { Ok(node) } else { Err(point) }
    }

    /// Along an edge that lies on the way, or else across the piece that does.
    fn next_step(&mut self, node: u32, target: Vec3, left: Vec3, ahead: Vec3) -> Option<(Step, Vec3)> {
        let (wedges, here) = (self.work.wedges(node), self.work.point(node));
        let (arm, remaining) = (|other: u32| self.work.point(other) - here, ahead.dot(&(target - here)));
        let aim = |arm: Vec3| unit(arm).dot(&unit(target - here));
        let is_on_way = |&other: &u32| {
            let (forward, aside) = (ahead.dot(&arm(other)), left.dot(&arm(other)).abs());
            aside * (remaining / forward).min(1.0) <= self.snap
                && aside < 0.5 * forward
                && aim(arm(other)) > 0.7
        };
        let others = wedges.iter().flat_map(|wedge| wedge.1);
        if let Some(other) = others.filter(is_on_way).max_by(|&a, &b| aim(arm(a)).total_cmp(&aim(arm(b)))) {
            let forward = ahead.dot(&arm(other));
            return Some(match forward <= remaining + self.snap {
                true => (Step::Node(other), here + arm(other)),
                false => (
                    Step::Edge([node, other], remaining / forward),
                    here + arm(other) * (remaining / forward),
                ),
            });
        }
        let crossing = |&(piece, edge): &(usize, [u32; 2])| {
            let [a, b] = edge.map(|other| left.dot(&arm(other)));
            let share = a / (a - b);
            (a.min(b) <= 0.0 && a.max(b) >= 0.0 && a != b)
                .then(|| (piece, edge, share, arm(edge[0]).lerp(&arm(edge[1]), share)))
        };
        let crossings = wedges.iter().filter_map(crossing).filter(|own| ahead.dot(&own.3) > 0.0);
        let (piece, edge, share, reach) = crossings.max_by(|a, b| aim(a.3).total_cmp(&aim(b.3)))?;
        let forward = ahead.dot(&reach);
        Some(match edge.into_iter().find(|&end| (arm(end) - reach).norm() <= self.snap) {
            _ if forward > remaining + self.snap => {
                (Step::Inside(piece), here + reach * (remaining / forward))
            }
            Some(end) => (Step::Node(end), here + arm(end)),
            None => (Step::Edge(edge, share), here + reach),
        })
    }
}
