//! The billet: a convex outline with its centroid on the z axis.

use crate::error::{self, Error, Result};
use crate::geom::interval::{convert, subdivided};
use crate::geom::profile::{Contour, Profile, swept};
use crate::geom::{Curve, Interval, Vec2, Vec3, polygon};
use crate::report::{Place, rounded};

/// The profile must stay this share of the billet's size away from its rim.
const CLEARANCE: f64 = 5e-4;

#[derive(Clone)]
pub struct Billet {
    /// Closed and counterclockwise.
    pub(super) rim: Curve,
    pub(super) contour: Contour,
    /// Some parameters of the rim, and the share of the area that is swept up to each, as seen from the axis.
    table: [Vec<f64>; 2],
}

impl Billet {
    /// A circle, or an ellipse with these radii along x and y.
    pub fn oval(radii: [f64; 2]) -> Result<Self> {
        let [x, y] = radii.map(|radius| error::positive("the billet's radius", radius));
        let rim = Curve::arc(Vec3::zeros(), [Vec3::x() * x?, Vec3::y() * y?], Interval::TURN);
        Ok(Self {
            contour: Contour(vec![rim.clone()]),
            rim,
            table: [Interval::TURN.ends().into(), vec![0.0, 1.0]],
        })
    }

    pub fn outlined(profile: &Profile) -> Result<Self> {
        let corners = profile.outline.polygon();
        let steps: Vec<_> =
            polygon::sides(&corners).map(|[from, to]| (to, (to - from).normalize())).collect();
        if let Some([(corner, _), _]) = polygon::sides(&steps).find(|[a, b]| a.1.perp(&b.1) < -2e-3) {
            let at = Place::point(corner.push(0.0));
            return Err(Error::data(format!("the billet must be convex, but is not at {at}")).at([at]));
        } else if !profile.voids.is_empty() {
            return Err(Error::data("the billet must have no voids"));
        }
        let contour = profile.shifted(-profile.centroid()).outline;
        let by_length =
            |curve: &Curve| Curve::from(curve.nurbs().over(Interval::new(0.0, curve.rough_length())));
        let rim = Curve::joined(&contour.0.iter().map(by_length).collect::<Vec<_>>());
        let (parameters, area) = (subdivided(&rim.probes(), |_| 8), contour.area());
        let add = |sum: &mut f64, stretch: Interval| {
            *sum += swept(&rim.over(stretch), Vec2::zeros()).0 / area;
            Some(*sum)
        };
        let shares = [0.0].into_iter().chain(Interval::between(&parameters).scan(0.0, add)).collect();
        Ok(Self { rim, contour, table: [parameters, shares] })
    }

    pub(super) fn area(&self) -> f64 {
        self.contour.area()
    }

    /// The parameter up to which this share of the area is swept. Both go on past one turn.
    pub(super) fn parameter(&self, share: f64) -> f64 {
        share.floor() * self.rim.range.length()
            + convert(&self.table[1], &self.table[0], share - share.floor())
    }

    /// The shares at which the rim's derivative jumps, from 0 up to 1.
    pub(super) fn joints(&self) -> Vec<f64> {
        let joints = if self.table[0].len() > 2 { self.rim.joints() } else { vec![0.0] };
        joints[..joints.len() - 1].iter().map(|&t| convert(&self.table[0], &self.table[1], t)).collect()
    }

    pub(super) fn require_room(&self, profile: &Profile) -> Result<()> {
        let (corners, size) = (profile.outline.polygon(), self.area().sqrt());
        let excess = |point: &Vec2| match self.rim.radius() {
            Some(radius) => point.norm() - radius,
            None => {
                let [foot, tangent, _] =
                    self.rim.derivatives(self.rim.project(&point.push(0.0))).map(|vector| vector.xy());
                let is_outside = (point - foot).perp(&tangent) > 0.0
                    || (point - foot).dot(&tangent).abs() > 1e-3 * size * tangent.norm();
                (point - foot).norm() * if is_outside { 1.0 } else { -1.0 }
            }
        };
        let (excess, worst) = corners
            .iter()
            .map(|corner| (excess(corner), corner))
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .expect("it has corners");
        if excess < -CLEARANCE * size {
            return Ok(());
        }
        let (at, needed) =
            (Place::point(worst.push(0.0)), corners.iter().map(Vec2::norm).fold(0.0, f64::max));
        let cause =
            if excess > 0.0 { format!("reaches {} past", rounded(excess, 3)) } else { "touches".into() };
        let remedy =
            format!("a round billet needs a radius over {}", rounded(needed * (1.0 + 2.0 * CLEARANCE), 4));
        Err(Error::data(format!("the profile {cause} the billet's rim at {at}; {remedy}")).at([at]))
    }
}
