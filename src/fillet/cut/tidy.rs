//! Clearing away the slivers that a cut leaves.
//!
//! Nodes that a seam made in passing, and old nodes close beside it, are merged into the skin's nodes, and edges
//! are flipped. No step moves the surface by more than a tolerance, or shifts a crease or the rim.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cut, State};
use crate::error::Result;
use crate::fillet::skin::Skin;
use crate::geom::{Vec3, triangle, unit};
use crate::job::Job;

const PASSES: usize = 6;
/// A node goes if it is nearer to a seam than this share of its farthest neighbor's distance.
const CLOSE: f64 = 0.28;

struct Tidier<'a, 'b> {
    cut: &'b mut Cut<'a>,
    previous: FxHashMap<u32, u32>,
    tolerance: f64,
}

pub fn tidy(job: &Job, cut: &mut Cut, skin: &Skin, tolerance: f64) -> Result<()> {
    let traced =
        skin.seams.iter().filter(|seam| seam.up.is_some()).map(|seam| seam.ends.map(|node| cut.nodes[&node]));
    let lines: Vec<_> = traced.collect();
    let mut passing = Vec::new();
    for &line in &lines {
        let is_near = |node: &u32| {
            triangle::distance_to_segment(line.map(|end| cut.work.point(end)), &cut.work.point(*node))
                <= 1.5 * tolerance
        };
        passing.extend(cut.along(line).into_iter().flatten().skip(1).filter(is_near));
    }
    // A crease that borders a gap leaves the skin tangentially, and a node just after that would make a spike.
    for seam in skin.seams.iter().filter(|seam| seam.up.is_none()) {
        let line = seam.ends.map(|node| cut.nodes[&node]);
        let path: Vec<_> = cut.along(line).into_iter().flatten().chain([line[1]]).collect();
        let is_spike = |three: &&[u32]| {
            let ([before, own, after], step) =
                (cut.work.triangle([three[0], three[1], three[2]]), skin.nodes[seam.ends[0] as usize].step);
            line.iter().any(|&end| (cut.work.point(end) - own).norm() < step)
                && triangle::distance_to_segment([before, after], &own) <= tolerance
        };
        passing.extend(path.windows(3).filter(is_spike).map(|three| three[1]));
    }
    let mut tidier = Tidier { previous: cut.next.iter().map(|(&a, &b)| (b, a)).collect(), cut, tolerance };
    let mut beside = tidier.beside(&lines);
    for pass in 0..PASSES {
        job.progress("Tidying the cut", pass as f64 / PASSES as f64)?;
        let before = passing.len() + beside.len();
        passing.retain(|&node| !tidier.merge(node, &[tidier.previous[&node], tidier.cut.next[&node]]));
        beside.retain(|&(node, line)| !tidier.absorb(node, line));
        if !tidier.flip_all(job)? && passing.len() + beside.len() == before {
            break;
        }
    }
    Ok(())
}

impl Tidier<'_, '_> {
    /// The old nodes that lie close beside a seam, nearest first, each with that seam.
    fn beside(&mut self, lines: &[[u32; 2]]) -> Vec<(u32, [u32; 2])> {
        let mut found = Vec::new();
        for &line in lines {
            let (path, work) = (self.cut.along(line).unwrap_or_default(), &mut self.cut.work);
            let ends = line.map(|node| work.point(node));
            for node in
                path.into_iter().chain([line[1]]).flat_map(|node| work.neighbors(node)).collect::<Vec<_>>()
            {
                let gap = triangle::distance_to_segment(ends, &work.point(node));
                if gap < (ends[1] - ends[0]).norm()
                    && !self.cut.next.contains_key(&node)
                    && !self.previous.contains_key(&node)
                {
                    found.push((gap, node, line));
                }
            }
        }
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut seen, work) = (FxHashSet::default(), &mut self.cut.work);
        found.retain(|&(gap, node, line)| {
            let aside = |point: Vec3| {
                (point - work.point(line[0])).cross(&unit(work.point(line[1]) - work.point(line[0]))).norm()
            };
            let shell = work.shell;
            !work.is_new(node)
                && seen.insert(node)
                && shell.neighbors(node).into_iter().any(|other| gap < CLOSE * aside(shell.point(other)))
        });
        found.into_iter().map(|(_, node, line)| (node, line)).collect()
    }

    /// Merges an old node into the seam beside it. One on the rim, a crease or a part's border stays on that line.
    fn absorb(&mut self, node: u32, line: [u32; 2]) -> bool {
        let work = &mut self.cut.work;
        let mut targets = work.neighbors(node);
        let mut lines = targets.clone();
        lines.retain(|&other| self.free_flanks([node, other]).is_none());
        let (work, point) = (&self.cut.work, self.cut.work.point(node));
        match lines[..] {
            [] => {}
            [a, b]
                if triangle::distance_to_segment([work.point(a), work.point(b)], &point)
                    <= self.tolerance =>
            {
                targets = lines
            }
            _ => return false,
        }
        let reach = 1.2 * (work.point(line[1]) - work.point(line[0])).norm();
        targets.retain(|other| {
            (self.cut.next.contains_key(other) || self.previous.contains_key(other))
                && (work.point(*other) - point).norm() < reach
        });
        self.merge(node, &targets)
    }

    /// The two pieces at an edge that may be moved: one within a face and a part.
    fn free_flanks(&mut self, edge: [u32; 2]) -> Option<[usize; 2]> {
        let work = &mut self.cut.work;
        let ([Some(a), Some(b)], 2) = (work.flanks(edge), work.on_edge(edge).count()) else { return None };
        let part = |piece: usize| work.shell.mesh.part_ids[work.pieces[piece].facet.element()];
        (!work.are_creased([a, b]) && part(a) == part(b)).then_some([a, b])
    }

    /// Merges a node into the best of `targets`, unless that would turn a piece over.
    fn merge(&mut self, node: u32, targets: &[u32]) -> bool {
        let (wedges, is_on_seam) = (self.cut.work.wedges(node), self.cut.next.contains_key(&node));
        // A node's only piece may go with it if the face goes on behind.
        let is_ear = is_on_seam && matches!(wedges[..], [(_, side)] if self.free_flanks(side).is_some());
        let work = &mut self.cut.work;
        let own = work.neighbors(node);
        let worst = |work: &super::Work, apex: u32| {
            let kept = wedges.iter().filter(|wedge| !wedge.1.contains(&apex));
            let quality = |&(piece, [a, b]): &(usize, [u32; 2])| {
                let (corners, normal) = (work.triangle([apex, a, b]), &work.pieces[piece].normal);
                let quality = triangle::quality(&corners, normal);
                if apex == node || unit(triangle::area_vector(&corners)).dot(normal) > 0.85 {
                    quality
                } else {
                    -1.0
                }
            };
            kept.map(quality).fold(1.0, f64::min)
        };
        let least = worst(work, node).clamp(1e-9, 1e-3);
        let mut options: Vec<_> = targets
            .iter()
            .map(|&target| (worst(work, target), target))
            .filter(|option| option.0 >= least)
            .collect();
        options.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, target) in options {
            let lost: Vec<_> = wedges
                .iter()
                .filter(|wedge| wedge.1.contains(&target))
                .map(|(_, [a, b])| a ^ b ^ target)
                .collect();
            // Any other shared neighbor would get a doubled edge.
            let is_sound = own.iter().all(|&other| {
                other == target || lost.contains(&other) || work.on_edge([other, target]).next().is_none()
            });
            let gap = |&(_, [a, b]): &(usize, [u32; 2])| {
                let corners = work.triangle([target, a, b]);
                (triangle::blend(&corners, &triangle::closest(&corners, &work.point(node)))
                    - work.point(node))
                .norm()
            };
            if !is_sound
                || lost.len() == wedges.len() && !is_ear
                || !is_on_seam && wedges.iter().all(|wedge| gap(wedge) > self.tolerance)
            {
                continue;
            }
            for &(piece, side) in &wedges {
                if side.contains(&target) { work.remove(piece) } else { work.replace(piece, node, target) }
            }
            if let (Some(before), Some(after)) = (self.previous.remove(&node), self.cut.next.remove(&node)) {
                self.cut.next.insert(before, after);
                self.previous.insert(after, before);
            }
            return true;
        }
        false
    }

    /// Flips the edges between changed pieces while that improves them. Returns whether any was flipped.
    fn flip_all(&mut self, job: &Job) -> Result<bool> {
        let changed = self.cut.work.pieces.iter().filter(|piece| piece.state == State::Changed);
        let mut pending: Vec<_> =
            changed.flat_map(|piece| triangle::sides(piece.corners)).filter(|[a, b]| a < b).collect();
        let mut has_flipped = false;
        while let Some([a, b]) = pending.pop() {
            job.check()?;
            let Some(flanks @ [left, right]) = self.free_flanks([a, b]) else { continue };
            let work = &mut self.cut.work;
            if flanks.iter().any(|&piece| work.pieces[piece].state != State::Changed) {
                continue;
            }
            let (c, d) = (
                triangle::after(work.pieces[left].corners, b),
                triangle::after(work.pieces[right].corners, a),
            );
            let up = unit(work.pieces[left].normal + work.pieces[right].normal);
            let worst = |pair: [[u32; 3]; 2]| {
                pair.map(|corners| triangle::quality(&work.triangle(corners), &up))
                    .into_iter()
                    .fold(1.0, f64::min)
            };
            let (flipped, ends) =
                ([[a, d, c], [b, c, d]], |edge: [u32; 2]| edge.map(|node| work.point(node)));
            let is_level =
                |corners: &[u32; 3]| unit(triangle::area_vector(&work.triangle(*corners))).dot(&up) > 0.95;
            if worst(flipped) > 1.02 * worst([[a, b, c], [b, a, d]]).max(0.0)
                && flipped.iter().all(is_level)
                && triangle::segment_distance(ends([a, b]), ends([c, d])) <= self.tolerance / 3.0
                && work.on_edge([c, d]).next().is_none()
            {
                work.replace(left, b, d);
                work.replace(right, a, c);
                pending.extend([[a, c], [c, b], [b, d], [d, a]]);
                has_flipped = true;
            }
        }
        Ok(has_flipped)
    }
}
