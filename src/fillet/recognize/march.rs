//! Following a fillet from cut to cut.

use super::probe::Probe;
use super::shape::Shape;
use crate::error::Result;
use crate::fillet::section::{Course, SIDES, Section};
use crate::geom::{Interval, Vec3, quantile, triangle, unit};
use crate::job::Job;
use crate::mesh::shell::Shell;
use crate::mesh::walk::Spot;

/// Steps along the fillet, in radii.
const STEPS: Interval = Interval::new(0.1, 16.0);
const MOST_CUTS: usize = 50_000;
/// Fits are evened out over this many cuts to either side.
const NEIGHBORS: usize = 10;

/// An existing fillet.
pub struct Found {
    pub course: Course,
    /// The fit at each section.
    pub shapes: Vec<Shape>,
    /// For each end, whether it runs into a crease or the rim.
    pub is_capped: [bool; 2],
    /// The stretch that may be changed.
    pub sound: Interval,
    /// The way at which it was first seen.
    pub seen_at: f64,
    /// The scatter of the mesh around it.
    pub noise: f64,
}

impl Found {
    /// The fillet under a spot, if there is one of a radius below `largest`.
    pub fn at(job: &Job, shell: &Shell, spot: Spot, largest: f64) -> Result<Option<Self>> {
        let Some(first) = Probe::first(shell, spot, largest) else { return Ok(None) };
        let (ahead, is_loop) = march(job, shell, &first, 1.0)?;
        let behind = if is_loop { Vec::new() } else { march(job, shell, &first, -1.0)?.0 };
        let start = behind.len();
        let mut probes: Vec<_> = behind.into_iter().rev().chain([first]).chain(ahead).collect();
        let noise = quantile(probes.iter().map(|probe| probe.shape.scatter).collect(), 0.5);
        let is_capped = [(0, -1.0), (probes.len() - 1, 1.0)]
            .map(|(index, sign)| !is_loop && is_blocked(shell, &probes[index], sign));

        // The bend of a side is the least certain part of a fit, and decides how the side is extended.
        let bends: Vec<_> =
            (0..probes.len()).map(|index| SIDES.map(|side| usual_bend(&probes, index, side))).collect();
        for (probe, bends) in probes.iter_mut().zip(bends) {
            *probe = probe
                .clone()
                .fitted(|shape, cut| Shape { bends, ..shape }.fitted(cut, false))
                .unwrap_or_else(|| probe.clone());
        }
        probes.extend(probes.first().filter(|_| is_loop).cloned());
        let mut sections: Vec<_> = probes.iter().map(Probe::placed_section).collect();
        (1..sections.len()).for_each(|i| {
            sections[i].way =
                sections[i - 1].way + (sections[i].point(0.5) - sections[i - 1].point(0.5)).norm()
        });
        let (seen_at, mut course) = (sections[start].way, Course { sections, is_loop });
        if noise > course.radii().start / 600.0 {
            course = smoothed(&course);
        }
        let shapes: Vec<_> = probes.iter().map(|probe| probe.shape).collect();
        // Noise blurs the contacts, and the cut must clear all of the old fillet.
        for (section, shape) in course.sections.iter_mut().zip(&shapes) {
            let margins = SIDES.map(|side| {
                (2.0 * section.radius * noise)
                    .sqrt()
                    .min(0.15 * section.radius)
                    .min(0.5 * shape.lengths[side])
            });
            section.rim = SIDES.map(|side| section.touch[side] + section.outward(side) * margins[side]);
        }
        let is_long = course.span().length() > 0.5 * course.radii().end;
        let mut found = Self { sound: course.span(), course, shapes, is_capped, seen_at, noise };
        // Where a fillet is lost from sight, its last cuts are already a part of what follows.
        SIDES
            .into_iter()
            .filter(|&end| !is_loop && !is_capped[end])
            .for_each(|end| found.draw_back(end, found.sound.ends()[end]));
        Ok(is_long.then_some(found))
    }

    /// Makes an end stop a little short of a way, on the fillet itself.
    pub fn draw_back(&mut self, end: usize, way: f64) {
        let (way, margin) =
            (self.sound.clamp(way), (0.4 * self.course.radius_at(way)).min(self.sound.length() / 6.0));
        if end == 0 {
            self.sound.start = way + margin
        } else {
            self.sound.end = way - margin
        }
        self.is_capped[end] = false;
    }

    /// The radius where it was first seen: the median over the cuts nearby.
    pub fn radius(&self) -> f64 {
        let own = self.course.radius_at(self.seen_at);
        let near = Interval::new(self.seen_at, self.seen_at).grown(own).steps(8);
        quantile(near.map(|way| self.course.radius_at(way)).collect(), 0.5)
    }
}

/// The cuts after `first` in the direction `sign`, and whether they came back to it.
fn march(job: &Job, shell: &Shell, first: &Probe, sign: f64) -> Result<(Vec<Probe>, bool)> {
    let (mut probes, home) = (Vec::<Probe>::new(), first.section());
    let (mut step, mut scatter, mut slope) = (0.25, first.shape.scatter, first.axis().1);
    while probes.len() < MOST_CUTS {
        job.check()?;
        let last = probes.last().unwrap_or(first);
        let (from, spot) = (last.section(), last.middle(shell));
        let (ahead, radius) = (from.tangent * sign, from.radius);
        let to_home = home.point(0.5) - from.point(0.5);
        let is_home_ahead = probes.len() > 3
            && from.tangent.dot(&home.tangent) > 0.8
            && to_home.dot(&ahead) > 0.7 * to_home.norm();
        if is_home_ahead && to_home.norm() < 1.5 * step * radius {
            if step < 0.6 {
                return Ok((probes, true));
            }
            step /= 2.0;
            continue;
        }
        let guess = Section { center: from.center + ahead * (step * radius), ..from };
        let reached = shell.walk(spot, &(spot.point + ahead * (step * radius)), &from.normal(0.5)).ok();
        let next =
            reached.and_then(|spot| Probe::near(shell, spot, &guess, last.shape.bends)).filter(|next| {
                let own = next.section();
                (own.radius / radius - 1.0).abs() < 0.05 + 0.4 * step + 10.0 * scatter / radius
                    && (own.point(0.5) - from.point(0.5)).dot(&ahead) > 0.3 * step * radius
                    && (own.center - from.center).dot(&ahead) > 0.2 * step * radius
                    && SIDES
                        .iter()
                        .all(|&side| triangle::angle(&own.normals[side], &from.normals[side]) < 0.5)
                    && next.shape.scatter < (2.5 * scatter).max(radius / 150.0)
                    && next.axis().1 < 0.09 + 1.5 * slope
            });
        // A straight line between two cuts misses by a quarter of what the guess did.
        let miss = |next: &Probe| {
            let own = next.section();
            let misses = [0.0, 0.5, 1.0].map(|share| {
                (own.point_on_ball(share) - guess.point_on_ball(share)).dot(&own.normal(share)).abs()
            });
            misses.into_iter().fold(0.0, f64::max) / (radius / 300.0 + 4.0 * scatter)
        };
        match next.map(|next| (miss(&next), next)) {
            Some((miss, next)) if miss <= 1.0 || step <= 2.0 * STEPS.start => {
                (scatter, slope) =
                    (0.9 * scatter + 0.1 * next.shape.scatter, slope.min(0.9 * slope + 0.1 * next.axis().1));
                // Noise is evened out over many cuts, so they stay close.
                let longest = if scatter > radius / 600.0 { 0.5 } else { STEPS.end };
                step = if miss < 0.25 { (1.6 * step).min(longest) } else { step };
                probes.push(next);
            }
            _ if step > STEPS.start => step /= 2.0,
            _ => break,
        }
    }
    Ok((probes, false))
}

/// Whether a crease or the rim lies just beyond the last cut.
fn is_blocked(shell: &Shell, last: &Probe, sign: f64) -> bool {
    let (section, spot) = (last.section(), last.middle(shell));
    let up = section.normal(0.5);
    let reached = shell.walk(spot, &(spot.point + section.tangent * (sign * 3.0 * section.radius)), &up);
    reached.is_err_and(|exit| (exit.spot.point - spot.point).dot(&up).abs() < 0.1 * section.radius)
}

/// The median of a side's bends near a cut, or zero if they scatter around that.
fn usual_bend(probes: &[Probe], index: usize, side: usize) -> f64 {
    let near = &probes[index.saturating_sub(NEIGHBORS)..probes.len().min(index + NEIGHBORS + 1)];
    let [low, median, high] = [0.2, 0.5, 0.8]
        .map(|share| quantile(near.iter().map(|probe| probe.shape.bends[side]).collect(), share));
    if low * high > 0.0 { median } else { 0.0 }
}

/// Each section from a parabola through its neighbors.
fn smoothed(course: &Course) -> Course {
    let (all, span) = (&course.sections, course.span());
    let smooth = |own: &Section| {
        let reach = 2.5 * own.radius;
        let ways = Interval::new(own.way, own.way)
            .grown(reach)
            .steps(2 * NEIGHBORS)
            .filter(|&way| course.is_loop || span.contains(way));
        let near: Vec<_> = ways
            .map(|way| {
                (Vec3::new(1.0, (way - own.way) / reach, ((way - own.way) / reach).powi(2)), course.at(way))
            })
            .collect();
        let Some(inverse) = near
            .iter()
            .map(|(row, _)| row * row.transpose())
            .sum::<crate::geom::Mat3>()
            .try_inverse()
            .filter(|_| near.len() > 5)
        else {
            return *own;
        };
        let mean = |value: &dyn Fn(&Section) -> Vec3| {
            near.iter().map(|(row, other)| value(other) * (inverse * row).x).sum::<Vec3>()
        };
        let (center, radius) = (
            own.center + mean(&|other| other.center - own.center),
            mean(&|other| Vec3::repeat(other.radius)).x,
        );
        let normals = SIDES.map(|side| unit(mean(&|other| other.normals[side])));
        let touch = normals.map(|normal| center + normal * (own.sign * radius));
        Section {
            center,
            radius,
            normals,
            touch,
            rim: touch,
            tangent: unit(mean(&|other| other.tangent)),
            ..*own
        }
    };
    Course { sections: all.iter().map(smooth).collect(), ..*course }
}
