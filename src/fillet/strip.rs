//! One fillet on its way from sections to rows of nodes.

use std::sync::Arc;

use super::ends::{Slant, meet};
use super::misfit::{Cause, Misfit};
use super::roll::{Ball, Rolled};
use super::section::{Course, SIDES, Section};
use super::track::landed;
use crate::geom::interval::convert;
use crate::geom::{Interval, Vec3, triangle, unit};

#[derive(Clone)]
pub struct Strip<'a> {
    pub ball: Ball<'a>,
    pub course: Course,
    pub faults: Vec<(Interval, Cause)>,
    pub bends: Vec<f64>,
    spares: Arc<[Section]>,
    /// For the ends that are not square.
    pub slants: [Option<Slant>; 2],
    /// Whether its corners leave nothing of it.
    pub has_vanished: bool,
}

/// A node of a row. Its key runs from 0 to 1 over the arc, and on to -1 and 2 where a side is extended.
#[derive(Clone, Copy)]
pub struct Knot {
    pub key: f64,
    pub way: f64,
    pub point: Vec3,
    pub normal: Vec3,
}

/// The nodes across a fillet, from left to right.
pub type Row = Vec<Knot>;

impl<'a> Strip<'a> {
    pub fn new(ball: Ball<'a>, Rolled { course, faults, bends, spares }: Rolled) -> Self {
        Self { ball, course, faults, bends, spares: spares.into(), slants: [None; 2], has_vanished: false }
    }

    /// Gives it square ends at these ways. Ends that all but meet leave a single section.
    pub fn crop(&mut self, stops: [Option<f64>; 2]) {
        let span = self.course.span();
        let left = Interval::new(stops[0].unwrap_or(span.start), stops[1].unwrap_or(span.end));
        let is_used_up = left.length() < 0.3 * self.ball.step(left.middle());
        self.course =
            self.course.cropped(if is_used_up { Interval::new(left.middle(), left.middle()) } else { left });
    }

    /// Notes that an end cannot be closed.
    pub fn fail_at<T>(&mut self, end: usize) -> Option<T> {
        self.faults.push((self.ball.track.guide.span(), Cause::End(end)));
        None
    }

    /// The faults between its ends. `index` is its own.
    pub fn misfits(&self, index: usize) -> impl Iterator<Item = Misfit> {
        let (span, guide) = (self.span(), &self.ball.track.guide);
        let is_live = move |&&(ways, _): &&(Interval, Cause)| {
            guide.is_loop || ways.end > span.start && ways.start < span.end
        };
        self.faults.iter().filter(move |_| !self.has_vanished).filter(is_live).map(move |&(ways, cause)| {
            let way = if let Cause::End(end) = cause { ways.ends()[end] } else { ways.middle() };
            Misfit { strip: index, ways, point: guide.at(way).point(0.5), cause }
        })
    }

    /// The true section at a way, where the course has only a straight line.
    pub fn solved(&self, way: f64) -> Option<Section> {
        let near = 1e-6 * self.ball.step(way);
        let spare = self.spares.get(self.spares.partition_point(|spare| spare.way < way - near));
        spare.copied().filter(|spare| spare.way <= way + near).or_else(|| self.ball.section(way))
    }

    /// Nodes of a rim that are nearer than this become one.
    pub fn least_advance(&self, way: f64) -> f64 {
        let asked = self
            .ball
            .fineness
            .along
            .map(|count| self.span().length() / count as f64)
            .or(self.ball.fineness.size);
        0.12 * self.ball.step(way).min(asked.unwrap_or(f64::INFINITY))
    }

    /// How far the mesh may lie from a straight stretch of its rim.
    pub fn slack(&self, way: f64) -> f64 {
        let spacing = self.ball.fineness.along.map_or(0.0, |count| self.span().length() / count as f64);
        0.06 * self.ball.scale(way)
            + 2.0 * self.ball.fineness.chord
            + 8.0 * self.ball.track.noise
            + 0.2 * spacing
    }

    /// The section at a square end, as seen from there.
    pub fn last_section(&self, end: usize) -> Section {
        if end == 0 {
            self.course.sections[0]
        } else {
            self.course.sections[self.course.sections.len() - 1].reversed()
        }
    }

    pub fn step_at(&self, end: usize) -> f64 {
        self.ball.step(self.span().ends()[end])
    }

    /// The ways between its ends, along its middle.
    pub fn span(&self) -> Interval {
        let [start, end] = SIDES.map(|end| {
            self.slants[end]
                .map_or(self.course.span().ends()[end], |slant| (slant.rims[0].0 + slant.rims[1].0) / 2.0)
        });
        Interval::new(start, end)
    }

    /// The course without what lies past both rims' ends.
    pub fn kept(&self) -> Course {
        if self.course.is_loop {
            return self.course.clone();
        }
        let ends = self.slants.iter().flatten().flat_map(|slant| slant.rims).map(|rim| rim.0);
        self.course.cropped(Interval::around(ends.chain(self.span().ends())))
    }

    /// The most elements across that any section needs.
    pub fn across(&self) -> usize {
        let needs = self.kept().sections.into_iter().map(|section| self.needed(&section));
        self.ball.fineness.across.unwrap_or_else(|| needs.max().unwrap_or(1))
    }

    /// For each side, whether it is extended by elements of its own.
    fn is_wide(&self, section: &Section) -> [bool; 2] {
        let least = if section.radius < self.ball.scale(section.way) {
            0.0
        } else {
            0.6 * self.ball.step(section.way)
        };
        SIDES.map(|side| section.margin(side) > least && self.ball.track.chain().is_none())
    }

    /// The shares of the arc at the keys 0 and 1. A narrow margin is meshed as a part of it.
    fn shares(&self, section: &Section) -> Interval {
        let (length, is_wide) = (section.radius * section.angle(), self.is_wide(section));
        let [left, right] = SIDES
            .map(|side| if is_wide[side] || length == 0.0 { 0.0 } else { section.margin(side) / length });
        Interval::new(-left, 1.0 + right)
    }

    fn needed(&self, section: &Section) -> usize {
        if section.radius == 0.0 {
            return 0;
        }
        let turn = section.angle() * self.shares(section).length().min(1.0 + 0.5 / section.angle());
        ((turn * section.radius / self.ball.fineness.step(section.radius) - 1e-6).ceil() as usize).max(1)
    }

    fn keys(&self, way: f64, across: usize, is_mitered: bool) -> Vec<f64> {
        let section = self.course.at(way);
        let needed = self.needed(&section);
        let is_narrow =
            needed == 0 || 5 * needed < 2 * across && !is_mitered && self.ball.fineness.across.is_none();
        let count =
            if is_narrow { needed } else { across }.max(usize::from(self.is_wide(&section) != [true; 2]));
        let size =
            self.ball.fineness.size.unwrap_or_else(|| self.ball.track.spacing.max(self.ball.step(way)));
        let bands = SIDES.map(|side| {
            if self.is_wide(&section)[side] { (section.margin(side) / size).ceil() as usize } else { 0 }
        });
        let band = |from: f64, count: usize| Interval::new(from, from + 1.0).steps(count);
        let arc = band(0.0, count).map(|key| if count == 0 { 0.5 } else { key });
        band(-1.0, bands[0]).take(bands[0]).chain(arc).chain(band(1.0, bands[1]).skip(1)).collect()
    }

    pub fn knot(&self, way: f64, key: f64) -> Knot {
        let section = self.course.at(way);
        let (side, share) = (usize::from(key > 0.5), self.shares(&section).at(Interval::UNIT.clamp(key)));
        let outward = (key - 0.5).abs() - 0.5;
        let point = if outward < 0.0 || outward == 0.0 && self.is_wide(&section)[side] {
            section.point(share)
        } else if outward == 0.0 || outward == 1.0 {
            section.rim[side]
        } else {
            landed(&self.ball.track.sides[side], &section.touch[side].lerp(&section.rim[side], outward))
        };
        Knot { key, way, point, normal: section.normal(Interval::UNIT.clamp(share)) }
    }

    fn end_row(&self, end: usize, across: usize, is_mitered: bool) -> Row {
        let way = self.span().ends()[end];
        let keys = self.keys(way, across, is_mitered);
        let Some(slant) = self.slants[end] else {
            return keys.into_iter().map(|key| self.knot(way, key)).collect();
        };
        let slanted = |(index, &key): (usize, &f64)| {
            let (way, point) = match [0, keys.len() - 1].iter().position(|&outer| outer == index) {
                Some(side) => slant.rims[side],
                None => {
                    meet(&slant.plane, way, |way| (self.knot(way, key).point, self.course.at(way).tangent))
                }
            };
            Knot { point, ..self.knot(way, key) }
        };
        keys.iter().enumerate().map(slanted).collect()
    }

    /// The ways of the rows, ends included.
    fn row_ways(&self) -> Vec<f64> {
        let span = self.span();
        if let Some(count) = self.ball.fineness.along.filter(|_| span.length() > 0.0) {
            return span.steps(if self.course.is_loop { count.max(3) } else { count }).collect();
        }
        let mut ways = span.cut_at(self.course.ways());
        // A row just before an end would make slivers.
        for _ in SIDES.iter().filter(|_| !self.course.is_loop) {
            while let [.., before, last, end] = ways[..] {
                let [from, middle, to] = [before, last, end].map(|way| self.course.at(way));
                let (gap, spacing) = ((end - last).abs(), (last - before).abs());
                if gap > 0.3 * self.ball.step(end).min(spacing)
                    && (gap > 0.4 * spacing || !self.ball.is_between(&from, &middle, &to))
                {
                    break;
                }
                ways.remove(ways.len() - 2);
            }
            ways.reverse();
        }
        ways.dedup();
        ways
    }

    /// Toward a slanted end, the rows turn little by little.
    pub fn rows(&self, across: usize, is_mitered: [bool; 2]) -> Vec<Row> {
        let (ways, span) = (self.row_ways(), self.span());
        let ends = SIDES.map(|end| self.end_row(end, across, is_mitered[end]));
        let tables = SIDES.map(|end| -> (Vec<_>, Vec<_>) {
            ends[end].iter().map(|knot| (knot.key, knot.way - span.ends()[end])).unzip()
        });
        let shift = |end: usize, way: f64, key: f64| {
            let (keys, shifts) = &tables[end];
            let reach =
                (2.5 * shifts.iter().fold(0.0f64, |most, shift| most.max(shift.abs()))).min(span.length());
            let nearness = 1.0 - (way - span.ends()[end]).abs() / reach;
            if nearness > 0.0 { nearness * convert(keys, shifts, key) } else { 0.0 }
        };
        let row =
            |(index, &way): (usize, &f64)| match [0, ways.len() - 1].iter().position(|&outer| outer == index)
            {
                Some(end) => ends[end].clone(),
                None => {
                    let keys = self.keys(way, across, false).into_iter();
                    keys.map(|key| self.knot(way + shift(0, way, key) + shift(1, way, key), key)).collect()
                }
            };
        let mut rows: Vec<Row> = Vec::new();
        for (index, next) in ways.iter().enumerate().map(row).enumerate() {
            // Rows that fan out around a kink may cross.
            let is_last = index + 1 == ways.len();
            while is_last && rows.len() > 1 && is_folded(&rows[rows.len() - 1], &next) {
                rows.pop();
            }
            if is_last || rows.last().is_none_or(|last| !is_folded(last, &next)) {
                rows.push(next);
            }
        }
        rows
    }
}

/// Whether an element between two rows that lie close together would not face as the fillet does.
fn is_folded(from: &Row, to: &Row) -> bool {
    let is_turned = |(near, far): (&[Knot], &[Knot])| {
        let ([a, b, c, d], up) =
            ([near[0], near[1], far[1], far[0]].map(|knot| knot.point), unit(near[0].normal + far[1].normal));
        let faces = |corners: [Vec3; 3]| unit(triangle::area_vector(&corners)).dot(&up) > 0.7;
        (d - a).norm().min((c - b).norm()) < (b - a).norm()
            && !(faces([a, b, c]) && faces([a, c, d]) || faces([b, c, d]) && faces([b, d, a]))
    };
    // The outermost elements become triangles where a rim stands still.
    from.len() == to.len()
        && from.len() > 3
        && from[1..from.len() - 1].windows(2).zip(to[1..].windows(2)).any(is_turned)
}
