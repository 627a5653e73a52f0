//! Finding points on a shell, and walking over it along planes.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::shell::{Facet, Shell};
use crate::error;
use crate::geom::{Aabb, Vec3, triangle, unit};
use crate::job::Job;

/// A point on a facet.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub facet: Facet,
    pub point: Vec3,
}

/// Where a walk leaves a facet.
#[derive(Clone, Copy, Debug)]
pub struct Exit {
    pub spot: Spot,
    /// From the walk's right to its left.
    pub edge: [u32; 2],
    /// Whether the edge is a crease or on the rim, which ends the walk.
    pub is_last: bool,
}

impl Shell<'_> {
    pub fn closest_on(&self, facet: Facet, point: &Vec3) -> Spot {
        let corners = self.triangle(facet);
        Spot { facet, point: triangle::blend(&corners, &triangle::closest(&corners, point)) }
    }

    /// The nearest point of the elements that `is_chosen` lets through. This looks at all of them.
    pub fn nearest(
        &self,
        job: &Job,
        point: &Vec3,
        is_chosen: impl Fn(usize) -> bool,
    ) -> error::Result<Option<Spot>> {
        let is_used = |node: &u32| self.elements_at(*node).iter().any(|&element| is_chosen(element as usize));
        let distances =
            (0..self.mesh.nodes.len() as u32).map(|node| (node, (self.point(node) - point).norm_squared()));
        let bound = distances.fold(
            f64::INFINITY,
            |least, (node, own)| if own < least && is_used(&node) { own } else { least },
        );
        let (mut best, mut limit) = (None, bound * (1.0 + 1e-9) + f64::MIN_POSITIVE);
        for (index, element) in self.elements.iter().enumerate() {
            job.tick(index)?;
            let bounds = Aabb::around(&element.padded().map(|node| self.point(node)));
            if bounds.distance_squared(point) <= limit && element.is_whole() && is_chosen(index) {
                for spot in self.facets(index).map(|(facet, _)| self.closest_on(facet, point)) {
                    let distance = (spot.point - point).norm_squared();
                    if distance < limit || best.is_none() {
                        (best, limit) = (Some(spot), distance);
                    }
                }
            }
        }
        Ok(best)
    }

    /// The nearest point that can be reached from `start` without crossing a crease or moving far away.
    pub fn nearest_from(&self, start: Facet, point: &Vec3) -> Spot {
        let mut best = self.closest_on(start, point);
        let reach = 1.2 * (best.point - point).norm();
        self.flood([start], |facet| {
            let spot = self.closest_on(facet, point);
            let distance = (spot.point - point).norm();
            if distance < (best.point - point).norm() {
                best = spot;
            }
            distance < reach
        })
        .for_each(drop);
        best
    }

    /// The `seeds`, and the facets that are joined to them through those that `enter` accepts, without a
    /// crease between. Near ones come first.
    pub fn flood(
        &self,
        seeds: impl IntoIterator<Item = Facet>,
        mut enter: impl FnMut(Facet) -> bool,
    ) -> impl Iterator<Item = Facet> {
        let mut seen = FxHashSet::default();
        let mut pending: VecDeque<_> = seeds.into_iter().filter(|&seed| seen.insert(seed)).collect();
        std::iter::from_fn(move || {
            let facet = pending.pop_front()?;
            for flanks in
                triangle::sides(self.corners(facet)).into_iter().filter_map(|side| self.flanks(side))
            {
                let next = flanks[1];
                if !seen.contains(&next) && !self.are_creased(flanks) && seen.insert(next) && enter(next) {
                    pending.push_back(next);
                }
            }
            Some(facet)
        })
    }

    /// Follows the plane through `start` with the normal `left`, which stays to the walk's left.
    pub fn slice(&self, start: Spot, left: Vec3) -> impl Iterator<Item = Exit> {
        // Just inside its facet, the start is sure to have corners on both sides.
        let origin = start.point.lerp(&(self.triangle(start.facet).iter().sum::<Vec3>() / 3.0), 1e-9);
        let height = move |node: u32| left.dot(&(self.point(node) - origin));
        let mut current = Some(start.facet);
        std::iter::from_fn(move || {
            let (facet, sides) = current.map(|facet| (facet, triangle::sides(self.corners(facet))))?;
            let edge = sides.into_iter().find(|&[a, b]| height(a) < 0.0 && height(b) >= 0.0)?;
            let share = height(edge[0]) / (height(edge[0]) - height(edge[1]));
            let next = self.beyond(edge);
            current = next.filter(|&next| next != start.facet);
            let point = self.point(edge[0]).lerp(&self.point(edge[1]), share);
            Some(Exit { spot: Spot { facet, point }, edge, is_last: next.is_none() })
        })
    }

    /// Walks straight to the point above or below `target`. The error is the crease or rim in the way.
    pub fn walk(&self, start: Spot, target: &Vec3, up: &Vec3) -> Result<Spot, Exit> {
        let left = unit(up.cross(&(target - start.point)));
        let (ahead, mut last) = (left.cross(up), start);
        for exit in self.slice(start, left) {
            let [before, after] = [last, exit.spot].map(|spot| ahead.dot(&(spot.point - target)));
            if after >= 0.0 {
                let share = if before < 0.0 { before / (before - after) } else { 0.0 };
                return Ok(Spot { point: last.point.lerp(&exit.spot.point, share), ..exit.spot });
            } else if exit.is_last {
                return Err(exit);
            }
            last = exit.spot;
        }
        Ok(last)
    }
}
