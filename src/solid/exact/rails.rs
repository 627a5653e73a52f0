//! Borders that run along an edge of an input.

use std::sync::Arc;

use super::settle::Tracker;
use crate::geom::{Curve, Interval, Vec3};
use crate::solid::{Rail, Source};

/// How many of a border's nodes are compared with an edge.
const SAMPLES: usize = 8;

pub struct Ride {
    rail: Arc<Rail>,
    /// Whether the border runs the way of the edge.
    forward: bool,
    /// A parameter of the edge that the border passes.
    middle: f64,
}

impl Ride {
    pub fn curve(&self) -> &Curve {
        &self.rail.edge.curve
    }

    /// How far the border may lie from the edge.
    pub fn slack(&self) -> f64 {
        self.rail.slack
    }

    pub fn is_loose(&self) -> bool {
        self.rail.is_loose
    }

    /// The stretch of the edge between the border's ends, with whether the border runs its way.
    pub fn between(&self, [from, to]: [Vec3; 2], is_ring: bool) -> Option<(Curve, bool)> {
        let (curve, ends) = (self.curve(), if self.forward { [from, to] } else { [to, from] });
        let find = |end: usize| {
            let own = curve.range.ends()[end];
            if ends[end] == self.rail.vertices[end] {
                return own;
            }
            // On a ring, only the half before the middle can hold the start.
            let t = curve.over(Interval::around([own, self.middle])).project(&ends[end]);
            if t == self.middle { curve.project(&ends[end]) } else { t }
        };
        let range = Interval::new(find(0), find(1));
        (range.length() > 0.0 && (!is_ring || range == curve.range))
            .then(|| (curve.over(range), self.forward))
    }
}

/// The edge that both faces share there, or else one of either that lies on the other.
pub fn ride(sources: [&Source; 2], points: &[Vec3], tolerance: f64) -> Option<Ride> {
    let (at, ends) = (points.len() / 2, [points[0], points[points.len() - 1]]);
    let (middle, way) = ((points[at - 1] + points[at]) / 2.0, points[at] - points[at - 1]);
    let follow = |side: usize, rail: &Arc<Rail>| {
        let near = rail.slack + 2.0 * (sources[0].slack() + sources[1].slack()) + tolerance;
        if ![middle, ends[0], ends[1]].iter().all(|point| rail.bounds.grown(near).contains(point)) {
            return None;
        }
        let (t, other) = (rail.edge.curve.project(&middle), sources[1 - side]);
        let ride = Ride {
            rail: rail.clone(),
            forward: rail.edge.curve.derivatives(t)[1].dot(&way) > 0.0,
            middle: t,
        };
        let (stretch, _) = ride.between(ends, ends[0] == ends[1])?;
        let samples = points.iter().step_by(points.len().div_ceil(SAMPLES)).chain([&middle, &ends[1]]);
        let miss = samples.map(|point| stretch.distance(point)).fold(0.0, f64::max);
        let is_shared = other.rails.iter().any(|own| Arc::ptr_eq(own, rail));
        let (mut tracker, tear) = (Tracker::new(other), sources[0].tear + sources[1].tear + tolerance);
        let lies_on_other = |t: f64| tracker.height(&stretch.point(t), near).abs() <= tear;
        // Any edge lies on a face for a short way where it crosses it.
        let is_long = stretch.rough_length() > 50.0 * tear || stretch.range == rail.edge.curve.range;
        (miss <= near && (is_shared || is_long && stretch.range.steps(SAMPLES).all(lies_on_other)))
            .then_some((!is_shared, miss, ride))
    };
    let all = (0..2).flat_map(|side| sources[side].rails.iter().filter_map(move |rail| follow(side, rail)));
    all.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))).map(|own| own.2)
}
