//! The curve in which two surfaces meet: a line, a circle or an ellipse if it is one, and else a cubic spline.

use std::f64::consts::TAU;

use super::settle::{Limits, Tracker, settle};
use super::torn::bent;
use crate::error::{Error, Result};
use crate::geom::nurbs::{Basis, Nurbs};
use crate::geom::{Curve, Interval, Surface, Vec2, Vec3, unit};
use crate::report::Place;
use crate::solid::Source;

/// Surfaces that meet at fewer radians than this do not tell the curve's direction.
const GRAZING: f64 = 0.01;
/// How often a step between two nodes of the triangles may be halved.
const HALVINGS: usize = 6;

/// A point of the curve.
#[derive(Clone, Copy)]
struct Station {
    point: Vec3,
    /// How far it is off a surface.
    miss: f64,
    /// How far it is off the true curve. Only an end can be, and where the surfaces graze, by far more than its miss.
    slip: f64,
    /// The cross product of the normals at first, and then the unit tangent.
    tangent: Vec3,
    hints: [Option<Vec2>; 2],
}

struct Meeting<'a> {
    trackers: [Tracker<'a>; 2],
    limits: Limits,
    tolerance: f64,
}

/// It follows `points`, and has their first and last as its ends.
pub fn curve(sources: [&Source; 2], points: &[Vec3], tolerance: f64) -> Result<Curve> {
    let mut meeting =
        Meeting { trackers: sources.map(Tracker::new), limits: Limits::new(sources, tolerance), tolerance };
    let stations = meeting.stations(points);
    let ends = [points[0], points[points.len() - 1]];
    let line = (ends[0] != ends[1]).then(|| Curve::line(ends[0], ends[1]));
    let simple = [line, circle(&stations), ellipse(sources.map(Source::exact), &stations)];
    if let Some(curve) = simple.into_iter().flatten().find(|curve| meeting.fits(curve, &stations)) {
        return Ok(curve);
    }
    let mut knots = vec![stations[0]];
    meeting.refine(&stations, HALVINGS, &mut knots)?;
    let curve = spline(&knots)?;
    // An end on an old edge is as far off as that edge. A torn face has that in its slack already.
    let is_torn = sources.iter().any(|source| source.is_torn());
    let given = if is_torn { 0.0 } else { stations[0].miss.max(stations[stations.len() - 1].miss) };
    let allowed = (3.0 * meeting.limits.slack).max(1.5 * given);
    let Some(stray) = meeting.stray(&curve, &stations[0], allowed) else { return Ok(curve) };

    // Torn faces may not meet at all where they graze. The triangles' own border is near to both.
    let slack = meeting.limits.slack;
    let border = bent(&spline_along(points, slack, slack / 2.0)?, ends, 0.0);
    match meeting.stray(&border, &stations[0], allowed) {
        None => Ok(border),
        Some(_) => Err(Error::data(format!("two faces meet in no clear curve at {stray}")).at([stray])),
    }
}

/// A cubic within `tolerance` of a border's ends, and of those of its nodes that are this far `apart`.
pub fn spline_along(nodes: &[Vec3], apart: f64, tolerance: f64) -> Result<Curve> {
    let mut points = nodes.to_vec();
    points.dedup_by(|a, b| (*a - *b).norm() < apart);
    points.truncate(points.len().max(2) - 1);
    points.push(nodes[nodes.len() - 1]);
    Ok(Nurbs::fitted([points.len()], &points, 3, tolerance)?.into())
}

impl Meeting<'_> {
    fn station(&mut self, point: Vec3) -> Station {
        let (point, miss) = settle(point, &mut self.trackers, &[], self.limits);
        let [a, b] = &self.trackers;
        Station { point, miss, slip: 0.0, tangent: a.normal.cross(&b.normal), hints: [a.hint, b.hint] }
    }

    /// On a curve that is near the true one.
    fn station_on(&mut self, curve: &Curve, share: f64, beside: &Station) -> Station {
        let [point, tangent, _] = curve.derivatives(curve.range.at(share));
        self.trackers.iter_mut().zip(beside.hints).for_each(|(tracker, hint)| tracker.hint = hint);
        self.station(point).heading(unit(tangent))
    }

    /// How far a point near a station is off either surface.
    fn miss(&mut self, point: &Vec3, beside: &Station) -> f64 {
        self.trackers.iter_mut().zip(beside.hints).fold(0.0, |most, (tracker, hint)| {
            tracker.hint = hint;
            tracker.height(point, self.limits.reach()).abs().max(most)
        })
    }

    /// A place where a curve that begins at this station is farther off a surface than is `allowed`.
    fn stray(&mut self, curve: &Curve, first: &Station, allowed: f64) -> Option<Place> {
        let mut beside = *first;
        let is_far = |point: &Vec3| {
            let miss = self.miss(point, &beside);
            beside.hints = self.trackers.each_ref().map(|tracker| tracker.hint);
            miss > allowed
        };
        curve.probes().into_iter().map(|t| curve.point(t)).find(is_far).map(Place::point)
    }

    /// At least three, each ahead of the one before.
    fn stations(&mut self, points: &[Vec3]) -> Vec<Station> {
        let (last, near, reach) = (points.len() - 1, self.limits.slack, self.limits.reach());
        // Where faces graze, the triangles' border zigzags, so its direction is taken over some distance.
        let way = |index: usize| {
            let is_far = |&other: &&Vec3| (other - points[index]).norm() > 4.0 * near;
            let [back, ahead] =
                [points[..index].iter().rev().find(is_far), points[index..].iter().find(is_far)];
            unit(ahead.unwrap_or(&points[last]) - back.unwrap_or(&points[0]))
        };
        let all: Vec<_> = points.iter().map(|&point| self.station(point)).collect();
        let misses = [0, last].map(|index| self.miss(&points[index], &all[index]));
        let sign = (0..last)
            .map(|index| all[index].tangent.dot(&(points[index + 1] - points[index])))
            .sum::<f64>()
            .signum();
        let station = |index: usize| {
            let own = Station { tangent: all[index].tangent * sign, ..all[index] };
            let is_true = own.tangent.norm() > 10.0 * GRAZING && unit(own.tangent).dot(&way(index)) > -0.5;
            let own = own.heading(if is_true { unit(own.tangent) } else { way(index) });
            let is_end = index == 0 || index == last;
            if is_end {
                Station {
                    point: points[index],
                    miss: misses[index / last],
                    slip: (own.point - points[index]).norm(),
                    ..own
                }
            } else {
                own
            }
        };
        let follows = |from: &Station, to: &Station| {
            let (step, least) =
                (to.point - from.point, near + 3.0 * (from.miss + to.miss + from.slip + to.slip));
            step.norm() > reach || step.dot(&unit(from.tangent + to.tangent)) > least.max(0.7 * step.norm())
        };
        let (mut kept, end) = (vec![station(0)], station(last));
        (1..last)
            .map(station)
            .for_each(|own| kept.extend(follows(&kept[kept.len() - 1], &own).then_some(own)));
        while kept.len() > 1 && !follows(&kept[kept.len() - 1], &end) {
            kept.pop();
        }
        if kept.len() == 1 && points[0] == points[last] {
            kept.extend([last / 3, 2 * last / 3].map(station));
        } else if kept.len() == 1 {
            kept.push(self.station_on(&Curve::line(points[0], points[last]), 0.5, &end));
            if !follows(&kept[0], &kept[1]) || !follows(&kept[1], &end) {
                let (point, tangent) = ((points[0] + points[last]) / 2.0, unit(points[last] - points[0]));
                kept[1] = Station { point, tangent, miss: self.miss(&point, &kept[1]), ..kept[1] };
            }
        }
        kept.push(end);
        kept
    }

    fn fits(&mut self, curve: &Curve, stations: &[Station]) -> bool {
        let (first, last) = (&stations[0], &stations[stations.len() - 1]);
        let allowed = self.tolerance + 1.5 * first.miss.max(last.miss);
        let is_passed = |(index, own): (usize, &Station)| {
            let (guess, allowed) = (
                curve.range.at(index as f64 / (stations.len() - 1) as f64),
                allowed + 1.5 * (own.miss + first.slip.max(last.slip)),
            );
            (curve.point(curve.project_near(&own.point, guess, allowed)) - own.point).norm() <= allowed
        };
        stations.iter().enumerate().all(is_passed)
            && [0.1, 0.3, 0.5, 0.7, 0.9].into_iter().all(|share| {
                let beside = &stations[(share * stations.len() as f64) as usize];
                self.miss(&curve.point(curve.range.at(share)), beside) <= allowed + 1.5 * beside.miss
            })
    }

    /// Adds the knots after the first station, up to the last.
    fn refine(&mut self, stations: &[Station], halvings: usize, knots: &mut Vec<Station>) -> Result<()> {
        let (first, last) = (stations[0], stations[stations.len() - 1]);
        let span = (first.point != last.point).then(|| spline(&[first, last])).transpose()?;
        match span {
            Some(span) if self.fits(&span, stations) => knots.push(last),
            _ if stations.len() > 2 => {
                self.refine(&stations[..=stations.len() / 2], halvings, knots)?;
                self.refine(&stations[stations.len() / 2..], halvings, knots)?;
            }
            Some(span) => {
                let middle = self.station_on(&span, 0.5, &first);
                let strays =
                    (middle.point - span.point(span.range.middle())).norm() > 0.3 * span.range.length();
                if halvings == 0 || strays {
                    knots.push(last)
                } else {
                    self.refine(&[first, middle, last], halvings - 1, knots)?
                }
            }
            None => {}
        }
        Ok(())
    }
}

impl Station {
    /// With its unit tangent, which goes about this way.
    fn heading(self, way: Vec3) -> Self {
        let tangent = self.tangent.try_normalize(GRAZING).map(|own| own * own.dot(&way).signum());
        Self { tangent: tangent.filter(|own| own.dot(&way) > 0.5).unwrap_or(way), ..self }
    }
}

/// Hermite's, with the length along it as its parameter, nearly.
fn spline(knots: &[Station]) -> Result<Curve> {
    let (mut ways, mut points) = (vec![0.0], vec![knots[0].point]);
    for (from, to) in knots.iter().zip(&knots[1..]) {
        let turn = crate::geom::triangle::angle(&from.tangent, &to.tangent);
        let length = (to.point - from.point).norm() / (turn / 4.0).cos().powi(2);
        ways.push(ways[ways.len() - 1] + length);
        points.extend([from.point + from.tangent * length / 3.0, to.point - to.tangent * length / 3.0]);
    }
    points.push(knots[knots.len() - 1].point);
    let basis =
        Basis::clamped(3, Interval::new(0.0, ways[ways.len() - 1]), ways.iter().chain(&ways).copied());
    Ok(Nurbs::new([basis], &points, None)?.into())
}

/// The arc on these axes from the first station to the last, the way that the second lies.
fn arc(center: Vec3, [x, y]: [Vec3; 2], stations: &[Station]) -> Option<Curve> {
    let angle = |own: &Station| {
        ((own.point - center).dot(&y) / y.norm_squared())
            .atan2((own.point - center).dot(&x) / x.norm_squared())
    };
    let [start, middle, end] =
        [0, stations.len() / 2, stations.len() - 1].map(|index| angle(&stations[index]));
    let is_ring = stations[0].point == stations[stations.len() - 1].point;
    let is_forward = match is_ring {
        true => (y * start.cos() - x * start.sin()).dot(&stations[0].tangent) > 0.0,
        false => (middle - start).rem_euclid(TAU) < (end - start).rem_euclid(TAU),
    };
    let way = if is_forward { 1.0 } else { -1.0 };
    let turn = if is_ring { TAU } else { (way * (end - start)).rem_euclid(TAU) };
    // A circle that is all but straight is badly conditioned.
    (turn > 1e-3).then(|| Curve::arc(center, [x, y * way], Interval::new(0.0, turn).shifted(way * start)))
}

fn circle(stations: &[Station]) -> Option<Curve> {
    let last = stations.len() - 1;
    let picks = if last > 2 { [0, last.div_ceil(3), (2 * last).div_ceil(3)] } else { [0, 1, 2] };
    let [first, a, b] = picks.map(|index| stations[index].point);
    let (a, b) = (a - first, b - first);
    let normal = a.cross(&b);
    let spoke = (a * b.norm_squared() - b * a.norm_squared()).cross(&normal) / (2.0 * normal.norm_squared());
    arc(first - spoke, [spoke, normal.try_normalize(0.0)?.cross(&spoke)], stations)
}

/// Of a plane and a cylinder.
fn ellipse(surfaces: [&Surface; 2], stations: &[Station]) -> Option<Curve> {
    let ([Surface::Plane(plane), &Surface::Cone { frame, radius, slope: 0.0 }]
    | [&Surface::Cone { frame, radius, slope: 0.0 }, Surface::Plane(plane)]) = surfaces
    else {
        return None;
    };
    let (across, tilt) = (
        frame.z.cross(&plane.z).try_normalize(1e-9)?,
        Some(frame.z.dot(&plane.z)).filter(|tilt| tilt.abs() > 1e-3)?,
    );
    let center = frame.origin - frame.z * (plane.local(&frame.origin).z / tilt);
    arc(center, [plane.z.cross(&across) * (radius / tilt.abs()), across * radius], stations)
}
