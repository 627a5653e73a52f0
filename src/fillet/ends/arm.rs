//! A fillet as seen from one of its ends.

use crate::fillet::section::{Course, Section};
use crate::fillet::strip::Strip;
use crate::fillet::track::overhang;
use crate::geom::{Interval, Vec3};
use crate::mesh::shell::Shell;
use crate::mesh::walk::Exit;

/// How many times its width a fillet may reach past the end of its edge.
const OVERSHOOT: f64 = 4.0;

/// The start (0) or the finish (1) of a strip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct End {
    pub strip: usize,
    pub which: usize,
}

impl End {
    pub fn other(self) -> Self {
        Self { which: 1 - self.which, ..self }
    }

    /// The strip's own name for a side as seen from here, and the reverse.
    pub fn side(self, side: usize) -> usize {
        side ^ self.which
    }
}

/// Its ways count from the end of the edge, and its left and right are as seen from there.
pub struct Arm {
    pub end: End,
    pub course: Course,
    /// The strip's way at this end.
    origin: f64,
    pub length: f64,
    pub width: f64,
    pub step: f64,
}

impl Arm {
    pub fn new(strips: &[Strip], end: End) -> Self {
        let strip = &strips[end.strip];
        let span = strip.ball.track.guide.span();
        let origin = span.ends()[end.which];
        let mut course = if end.which == 0 { strip.course.clone() } else { strip.course.reversed() };
        course.sections.iter_mut().for_each(|section| section.way -= origin * [1.0, -1.0][end.which]);
        Self {
            end,
            course,
            origin,
            length: span.length(),
            width: strip.ball.width(origin),
            step: strip.ball.step(origin),
        }
    }

    pub fn strip_way(&self, way: f64) -> f64 {
        self.origin + way * [1.0, -1.0][self.end.which]
    }

    pub fn own_way(&self, strip_way: f64) -> f64 {
        (strip_way - self.origin) * [1.0, -1.0][self.end.which]
    }

    /// The way from which the ball fits, if it fails only near the end.
    pub fn first_sound(&self, strips: &[Strip]) -> f64 {
        let faults = strips[self.end.strip]
            .faults
            .iter()
            .map(|fault| Interval::around(fault.0.ends().map(|way| self.own_way(way))).end);
        let last = faults
            .filter(|&way| 0.0 <= way && way < (3.0 * self.width).min(self.length / 2.0))
            .reduce(f64::max);
        let after = last
            .and_then(|last| self.course.ways().find(|&way| way > last).map(|way| way.min(last + self.step)));
        after.unwrap_or(0.0).max(self.course.span().start.min(self.length / 2.0))
    }

    /// Where a rim, followed toward this end, runs into a crease or off the mesh.
    pub fn exit(&self, shell: &Shell, strips: &[Strip], side: usize) -> Option<(f64, Exit)> {
        let surface = &strips[self.end.strip].ball.track.sides[self.end.side(side)];
        let probes = [1.0, 2.0, 4.0, 8.0].map(|widths| (widths * self.width).min(0.6 * self.length));
        let start = probes
            .into_iter()
            .find(|&way| overhang(surface, &self.course.at(way).rim[side]).norm() < 0.01 * self.step)?;
        self.follow(shell, start, side, |section| (section.rim[side], section.normals[side]))
    }

    /// Walks from the way `start` toward this end, through the point and normal that `place` gives for each section.
    pub fn follow(
        &self,
        shell: &Shell,
        start: f64,
        side: usize,
        place: impl Fn(&Section) -> (Vec3, Vec3),
    ) -> Option<(f64, Exit)> {
        let mut last = self.course.at(start);
        let mut spot = shell.nearest_from(last.facets[side], &place(&last).0);
        for way in self.course.ways().rev().filter(|&way| way < start).chain([-OVERSHOOT * self.width]) {
            let section = self.course.at(way);
            let (target, up) = place(&section);
            match shell.walk(spot, &target, &up) {
                Ok(reached) => (spot, last) = (reached, section),
                Err(exit) => {
                    let share = (exit.spot.point - spot.point).norm() / (target - spot.point).norm();
                    return Some((Interval::new(last.way, way).at(share), exit));
                }
            }
        }
        None
    }

    /// The way up to which the rim on one side lies under `other`, the neighbor on that side.
    pub fn covered(&self, side: usize, other: &Self) -> f64 {
        // Both ends of one chain may meet.
        let reach = other.length * if other.end.strip == self.end.strip { 0.5 } else { 1.0 };
        let (theirs, origin) = (&other.course, other.course.at(0.0).center);
        let is_covered = |way: f64| {
            let point = self.course.at(way).rim[side];
            let within = (2.0 * ((point - origin).norm() + other.width)).min(reach);
            let (nearest, distance) = theirs.nearest_before(within, &point, |section| section.rim[1 - side]);
            let beside = theirs.at(nearest);
            beside.way > -0.01 * other.step
                && distance < 2.0 * (self.width + other.width)
                && (point - beside.rim[1 - side]).dot(&beside.outward(1 - side)) < -1e-3 * other.step
        };
        let probes =
            Interval::new(0.0, self.length).cut_at((0..64).map(|power| self.step * 1.5f64.powi(power)));
        let Some(free) = probes.iter().position(|&way| !is_covered(way)) else { return self.length };
        let mut bracket = Interval::new(probes[free.saturating_sub(1)], probes[free]);
        while bracket.length() > 1e-4 * self.step {
            let middle = bracket.middle();
            *if is_covered(middle) { &mut bracket.start } else { &mut bracket.end } = middle;
        }
        bracket.end
    }
}
