//! Moving a point of the triangles onto exact surfaces and curves.

use crate::geom::{Curve, Mat3, Projector, Vec2, Vec3, unit};
use crate::solid::Source;

/// A point moves at most this many times its faces' slack, which is enough where they meet at one degree.
const LEVER: f64 = 60.0;

/// Finds the feet of points on a face's surface, each from the one before.
pub struct Tracker<'a> {
    source: &'a Source,
    projector: Projector<'a>,
    pub hint: Option<Vec2>,
    /// The surface's own, at the last foot.
    pub normal: Vec3,
}

impl<'a> Tracker<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self { source, projector: Projector::new(source.exact()), hint: None, normal: Vec3::zeros() }
    }

    /// How far the point is in front of the surface, which goes on flat past its sides. It is sought anew if its foot
    /// is farther than `near`.
    pub fn height(&mut self, point: &Vec3, near: f64) -> f64 {
        let surface = self.source.exact();
        let with_foot = |uv: Vec2| (uv, point - surface.point(uv));
        let (uv, offset) = match self.hint.map(|hint| with_foot(surface.project_near(point, hint))) {
            Some(found) if found.1.norm() <= near => found,
            found => {
                let anew = with_foot(self.projector.project(point, near));
                found.filter(|found| found.1.norm() <= anew.1.norm()).unwrap_or(anew)
            }
        };
        (self.hint, self.normal) = (Some(uv), surface.normal(uv));
        offset.dot(&self.normal)
    }
}

/// How far a point of the triangles may be from its place, and how near to that is too near to go far for.
#[derive(Clone, Copy)]
pub struct Limits {
    pub slack: f64,
    pub enough: f64,
}

impl Limits {
    pub fn new<'a>(sources: impl IntoIterator<Item = &'a Source>, tolerance: f64) -> Self {
        let (sag, tear) = sources
            .into_iter()
            .fold((0.0f64, 0.0f64), |(sag, tear), own| (sag.max(own.sag), tear.max(own.tear)));
        Self { slack: 2.0 * (sag + tear) + tolerance, enough: tear + 1e-4 * tolerance }
    }

    pub fn reach(&self) -> f64 {
        LEVER * self.slack
    }
}

/// The nearest point that lies on all, and how far it still is from one. Where they graze and have no such point
/// within reach, it is a point between them.
pub fn settle(start: Vec3, trackers: &mut [Tracker], curves: &[&Curve], limits: Limits) -> (Vec3, f64) {
    let (mut point, mut modest) = (start, (start, f64::INFINITY));
    for round in 0..24 {
        let (mut matrix, mut pull, mut miss) = (Mat3::zeros(), Vec3::zeros(), 0.0f64);
        for tracker in trackers.iter_mut() {
            let (height, normal) =
                (tracker.height(&point, limits.slack + (point - start).norm()), tracker.normal);
            (matrix, pull, miss) =
                (matrix + normal * normal.transpose(), pull - normal * height, miss.max(height.abs()));
        }
        for curve in curves {
            let [foot, tangent, _] = curve.derivatives(curve.project(&point));
            let across = Mat3::identity() - unit(tangent) * unit(tangent).transpose();
            (matrix, pull, miss) =
                (matrix + across, pull + across * (foot - point), miss.max((across * (foot - point)).norm()));
        }
        // The first steps are damped so that they hardly move the point along faces that graze.
        let is_damped = round < 3;
        let moved = (point - start).norm();
        if modest.1 <= limits.enough && moved > 6.0 * limits.slack {
            break;
        } else if miss <= 1e-7 * limits.slack + 1e-15 * point.amax() {
            return (point, miss);
        } else if round <= 3 || miss <= limits.enough.min(modest.1) {
            modest = (point, miss);
        }
        let inverse = (matrix + Mat3::identity() * if is_damped { 0.01 } else { 1e-9 }).try_inverse();
        let step = inverse.unwrap_or_default() * pull;
        point += step;
        if (point - start).norm() > limits.reach() || round > 3 && step.norm() < 1e-3 * miss {
            break;
        }
    }
    modest
}
