//! Rolling the ball. Each section is solved on its own: the center lies in a plane across the track, at the
//! radius from both sides.

use super::law::Law;
use super::misfit::Cause;
use super::options::Fineness;
use super::section::{Course, SIDES, Section};
use super::track::{Track, landed};
use crate::error::Result;
use crate::geom::interval::subdivided;
use crate::geom::{Interval, Mat3, Vec3, triangle, unit};
use crate::job::Job;
use crate::mesh::surface::MeshSurface;

/// How many times as long as wide an element should be at most.
const SLENDER: f64 = 12.0;
/// Facets that the ball misses by this share of its radius count as touched.
const NEAR_MISS: f64 = 0.01;
/// A contact that is off its section's plane by less than this angle stays where it is.
const IN_PLANE: f64 = 0.005;
/// Where the sides meet at less than this, a section that cannot be solved is simply left out.
const NEARLY_FLAT: f64 = 15f64.to_radians();
/// In a bend tighter than the ball, a contact jumps. Past the first angle the jump is bridged, and past the second refused.
const JUMP: f64 = 37f64.to_radians();
const WIDEST_JUMP: f64 = 135f64.to_radians();

/// A way, and the section there if the ball fits.
type Place = (f64, Option<Section>);

#[derive(Clone, Copy)]
pub struct Ball<'a> {
    pub track: &'a Track,
    pub law: &'a Law,
    pub fineness: &'a Fineness,
}

/// The sections that could be solved, and the stretches where the ball does not fit.
pub struct Rolled {
    pub course: Course,
    pub faults: Vec<(Interval, Cause)>,
    /// The ways at which the edge bends more tightly than the ball.
    pub bends: Vec<f64>,
    /// Sections that were solved between the others, and not needed.
    pub spares: Vec<Section>,
}

impl Ball<'_> {
    /// The radius that sets the size of the elements: for a sharp edge, that of the fillet that was there.
    pub fn scale(&self, way: f64) -> f64 {
        let old = self.track.guide.radius_at(way);
        let radius = self.law.radius(way, old);
        if radius > 0.0 { radius.max(old / 8.0) } else { old }
    }

    /// The length of an element across the fillet.
    pub fn step(&self, way: f64) -> f64 {
        self.fineness.step(self.scale(way))
    }

    /// How far the fillet reaches to either side.
    pub fn width(&self, way: f64) -> f64 {
        self.track.guide.at(way).setback(self.scale(way)).max(self.step(way))
    }

    pub fn roll(&self, job: &Job) -> Result<Rolled> {
        let ways = self.stations(job)?;
        let first = job.gather("Rolling the ball", ways.len(), 32, |range, found| {
            found.extend(ways[range].iter().map(|&way| (way, self.section(way))));
        })?;
        let refined = job.gather("Rolling the ball", ways.len() - 1, 32, |range, found| {
            range.for_each(|index| self.refine(first[index], first[index + 1], found));
        })?;
        let spares = refined.iter().filter_map(|own| own.1).collect();
        let mut all: Vec<_> = refined.into_iter().map(|own| own.0).collect();
        all.push(first[first.len() - 1]);

        let is_fault =
            |(way, section): &&Place| section.is_none() && self.track.guide.at(*way).angle() > NEARLY_FLAT;
        let mut faults: Vec<_> =
            all.iter().filter(is_fault).map(|&(way, _)| (Interval::new(way, way), Cause::NoRoom)).collect();
        let mut sections = self.advancing(all.into_iter().filter_map(|(_, section)| section));
        let span = self.track.guide.span();
        if let Some(&first) = sections.first().filter(|_| self.track.guide.is_loop) {
            let again = Section { way: first.way + span.length(), ..first };
            while sections.len() > 1 && sections.last().is_some_and(|last| !self.advances(last, &again)) {
                sections.pop();
            }
            sections.push(again);
        }
        let jump = |pair: &[Section]| {
            SIDES
                .map(|side| triangle::angle(&pair[0].normals[side], &pair[1].normals[side]))
                .into_iter()
                .fold(0.0, f64::max)
        };
        let mut bends = Vec::new();
        for index in (1..sections.len()).rev() {
            let (pair, angle) = ([sections[index - 1], sections[index]], jump(&sections[index - 1..]));
            let ways = Interval::new(pair[0].way, pair[1].way);
            // The ball waits outside a tight bend, where the planes of some sections never reach it.
            let room =
                self.scale(ways.middle()).min(if angle > JUMP { f64::MAX } else { ways.length() / 2.0 });
            if (pair[1].center - pair[0].center).norm() < room {
                let lap = if self.track.guide.is_loop { span.length() } else { 0.0 };
                faults.retain(|(at, _)| {
                    at.length() > 0.0 || !ways.contains(at.start) && !ways.contains(at.start + lap)
                });
            }
            if angle > WIDEST_JUMP {
                faults.push((ways, Cause::Bend));
            } else if angle > JUMP || self.outruns(&pair) {
                let count = (angle * self.scale(ways.middle()) / self.step(ways.middle())).ceil() as usize;
                sections
                    .splice(index..index, (1..count).map(|at| self.fanned(&pair, at as f64 / count as f64)));
                bends.extend((angle > JUMP).then_some(ways.middle()));
            }
        }
        if sections.len() < if self.track.guide.is_loop { 4 } else { 1 } {
            (sections, faults) = (self.track.guide.sections.clone(), vec![(span, Cause::NoRoom)]);
        }
        Ok(Rolled { course: Course { sections, is_loop: self.track.guide.is_loop }, faults, bends, spares })
    }

    /// Whether a contact moves on much farther than the ball, as in a bend that is about as tight.
    fn outruns(&self, [from, to]: &[Section; 2]) -> bool {
        let least = (1.3 * self.step(to.way)).max(4.0 * (to.center - from.center).norm());
        self.track.noise == 0.0
            && SIDES.iter().any(|&side| (to.touch[side] - from.touch[side]).norm() > least)
    }

    /// A section between two that the ball jumps between. It is stretched to reach into the bend.
    fn fanned(&self, [from, to]: &[Section; 2], share: f64) -> Section {
        let mut section = from.toward(to, Interval::new(from.way, to.way).at(share));
        for side in SIDES {
            let normal = Section { normals: [from.normals[side], to.normals[side]], ..section }.normal(share);
            let mut point = section.center + normal * (section.sign * section.radius);
            for _ in 0..8 {
                let (height, up) = height(&self.track.sides[side], &point).unwrap_or((0.0, normal));
                point -= normal * (height / up.dot(&normal).max(0.5));
            }
            (section.normals[side], section.touch[side], section.rim[side]) = (normal, point, point);
        }
        section.squared()
    }

    fn stations(&self, job: &Job) -> Result<Vec<f64>> {
        let (span, is_loop) = (self.track.guide.span(), self.track.guide.is_loop);
        let own = match self.fineness.size {
            Some(size) => {
                job.afford("the fillet's rows", (span.length() / size) as u64, 20_000)?;
                subdivided(&span.ends(), |all| (all.length() / size).ceil() as usize)
            }
            // A small fillet on a coarse mesh gets more rows, but the long facets of a CAD export stay long.
            None => subdivided(&span.cut_at(self.track.stations.iter().copied()), |stretch| {
                let count = (stretch.length() / (SLENDER * self.step(stretch.middle()))).ceil() as usize;
                if count <= 4 { count } else { 1 }
            }),
        };
        // The radius needs rows of its own only where the mesh has few.
        let is_lonely = |way: f64, change: Interval| {
            let next = own.partition_point(|&other| other < way).clamp(1, own.len() - 1);
            // A whole step between two rows would pass for a straight line, since it does in its middle.
            let most = self.scale(way).min((change.length().abs() / 2.0).max(2.0 * self.step(way)));
            own[next] - own[next - 1] > most
        };
        let mut ways = own.clone();
        for change in self.law.changes() {
            let probes = change.steps(4).map(|way| if is_loop { span.wrap(way) } else { span.clamp(way) });
            ways.extend(probes.filter(|&way| is_lonely(way, change)));
        }
        if is_loop {
            ways.extend(span.steps(4).filter(|_| own.len() < 5));
        } else {
            // A fillet that ends on a slant goes on past the last node of its edge.
            let beyond =
                |end: f64, sign: f64| [0.5, 1.0, 2.0].map(|widths| end + sign * widths * self.width(end));
            ways.extend(beyond(span.start, -1.0).into_iter().chain(beyond(span.end, 1.0)));
        }
        ways.sort_by(f64::total_cmp);
        ways.dedup();
        Ok(ways)
    }

    /// Adds the first of two places, and as many between them as the chord needs, each with the spare section after it.
    fn refine(&self, from: Place, to: Place, found: &mut Vec<(Place, Option<Section>)>) {
        let way = (from.0 + to.0) / 2.0;
        let least = if from.1.is_none() && to.1.is_none() { 4.0 * self.width(way) } else { self.step(way) };
        if to.0 - from.0 <= least {
            return found.push((from, None));
        }
        match (from.1, self.section(way), to.1) {
            (Some(first), Some(middle), Some(last)) if self.is_between(&first, &middle, &last) => {
                found.push((from, Some(middle)))
            }
            (_, middle, _) => {
                self.refine(from, (way, middle), found);
                self.refine((way, middle), to, found);
            }
        }
    }

    /// Whether straight lines from one section to another stay near enough to a third.
    pub fn is_between(&self, from: &Section, middle: &Section, to: &Section) -> bool {
        let (tolerance, straight) =
            (self.fineness.chord / 3.0 + 4.0 * self.track.noise, from.toward(to, middle.way));
        let off_arc =
            |share: f64| (straight.point(share) - middle.point(share)).dot(&middle.normal(share)).abs();
        let off_rim = |side: usize| (straight.rim[side] - middle.rim[side]).dot(&middle.outward(side)).abs();
        // A twisted quad leaves the surface along its diagonal.
        let twist = |side: usize| (to.normals[side] - from.normals[side]).dot(&middle.outward(side)).abs();
        let step = self.step(middle.way);
        [0.0, 0.5, 1.0].into_iter().all(|share| off_arc(share) <= tolerance)
            && SIDES.into_iter().all(|side| {
                off_rim(side)
                    <= 0.15 * step + (4.0 * self.track.noise * self.track.guide.radius_at(middle.way)).sqrt()
                    && twist(side) * step / 4.0 <= tolerance
                    && triangle::angle(&from.normals[side], &to.normals[side]) <= 2.0 * Fineness::WIDEST_TURN
            })
    }

    /// Leaves out the sections that barely move on from the one before, or fall behind it.
    fn advancing(&self, all: impl Iterator<Item = Section>) -> Vec<Section> {
        let mut kept: Vec<Section> = Vec::new();
        all.for_each(|next| {
            kept.extend(kept.last().is_none_or(|last| self.advances(last, &next)).then_some(next))
        });
        kept
    }

    fn advances(&self, from: &Section, to: &Section) -> bool {
        let ahead = unit(from.tangent + to.tangent);
        let moves = [to.rim[0] - from.rim[0], to.point(0.5) - from.point(0.5), to.rim[1] - from.rim[1]];
        let (gains, step) = (Interval::around(moves.map(|own| own.dot(&ahead))), self.step(to.way));
        to.way > from.way
            && gains.start > -0.1 * step
            && gains.end > 0.2 * step.min(self.fineness.size.unwrap_or(step))
    }

    pub fn section(&self, way: f64) -> Option<Section> {
        let guide = self.track.guide.at(way);
        let (radius, scale) = (self.law.radius(way, guide.radius), self.scale(way));
        let radius = if radius < 0.02 * guide.radius { 0.0 } else { radius };
        let depth = guide.sign * radius;
        // The move that changes the distances from two planes, and stays in the plane of the section.
        let solve = |normals: [Vec3; 2], by: [f64; 2]| {
            let rows = Mat3::from_columns(&[normals[0], normals[1], guide.tangent]).transpose();
            rows.try_inverse()
                .filter(|_| rows.determinant().abs() > 1e-4)
                .map(|inverse| inverse * Vec3::new(by[0], by[1], 0.0))
        };
        let first = solve(
            guide.normals,
            SIDES.map(|side| guide.normals[side].dot(&(guide.touch[side] - guide.center)) - depth),
        )?;
        let (mut center, mut best) =
            (guide.center + first.cap_magnitude(4.0 * scale.max(guide.radius)), None);
        for round in 0..40 {
            let [left, right] = SIDES.map(|side| height(&self.track.sides[side], &center));
            let [(left, left_normal), (right, right_normal)] = [left?, right?];
            let (misses, normals) = ([-depth - left, -depth - right], [left_normal, right_normal]);
            let miss = misses[0].abs().max(misses[1].abs());
            if best.is_none_or(|(least, _, _)| miss < least) {
                best = Some((miss, center, normals));
            }
            if miss <= 1e-9 * scale {
                break;
            }
            // On facets, full steps may jump back and forth.
            let damping = if round < 8 { 1.0 } else { 0.5 };
            center += solve(normals, misses)?.cap_magnitude((center - guide.center).norm() + scale) * damping;
        }
        let (_, center, normals) = best.filter(|best| best.0 <= self.fineness.chord / 4.0)?;
        if guide.sign * normals[0].cross(&normals[1]).dot(&guide.tangent) <= 0.0 {
            return None;
        }
        // In a tight bend, the plane leads through to the face beyond the bend.
        if normals.iter().any(|normal| normal.dot(&guide.tangent).abs() > JUMP.sin()) {
            return None;
        }
        let contacts =
            SIDES.map(|side| contact(&self.track.sides[side], &center, depth, normals[side], &guide.tangent));
        let (touch, normals) = (contacts.map(|own| own.0), contacts.map(|own| own.1));
        let mut section = Section { center, radius, normals, touch, rim: touch, ..guide }.squared();
        // A fillet is at least most of an element wide, and covers the edge or the fillet that it replaces.
        let least = (0.7 * self.step(way) - radius * section.angle()) / 2.0;
        for side in SIDES {
            let old = (guide.rim[side] - touch[side]).dot(&section.outward(side));
            if guide.radius > 0.0 && old > least.max(0.0) {
                section.rim[side] = guide.rim[side];
            } else if old > self.step(way) {
                return None;
            } else if least > 0.0 || old > 0.0 {
                let margin = least.max(old + 0.2 * self.step(way));
                section.rim[side] =
                    landed(&self.track.sides[side], &(touch[side] + section.outward(side) * margin));
            }
        }
        Some(section)
    }
}

/// The signed distance from a side, which goes on flat past its edge, and its gradient.
fn height(side: &MeshSurface, point: &Vec3) -> Option<(f64, Vec3)> {
    let foot = side.foot(point, f64::INFINITY, |_| true)?;
    let is_over_facet = foot.overhang > 0.0 || foot.weights.iter().all(|&weight| weight > 0.0);
    let is_on_it = foot.height.abs() < 1e-9 * point.amax();
    Some((
        foot.height,
        if is_over_facet || is_on_it { foot.normal } else { (point - foot.point) / foot.height },
    ))
}

/// Where the ball touches a side, and the normal there. As the ball passes from facet to facet, the true
/// contact jumps or stalls; among the facets that are all but touched, it is kept in the section's plane.
fn contact(side: &MeshSurface, center: &Vec3, depth: f64, normal: Vec3, tangent: &Vec3) -> (Vec3, Vec3) {
    let own = normal.dot(tangent);
    let near = if own.abs() > IN_PLANE {
        side.normals_within(center, depth.abs() * (1.0 + NEAR_MISS))
    } else {
        Vec::new()
    };
    let slopes = near.iter().filter(|other| other.dot(&normal) > JUMP.cos()).map(|other| other.dot(tangent));
    let slope = Interval::around(slopes.chain([own])).clamp(0.0);
    if (slope - own).abs() < 1e-9 {
        return (center + normal * depth, normal);
    }
    let normal = unit(normal - tangent * own) * (1.0 - slope * slope).sqrt() + tangent * slope;
    let on_ball = center + normal * depth;
    let beyond = height(side, &on_ball).map_or(0.0, |(height, up)| -height / up.dot(&normal).max(0.5));
    (on_ball + normal * beyond, normal)
}
