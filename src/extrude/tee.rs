//! The paper's T section, and its fan: both outlines are divided into sectors from one flow center.

use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use super::Billet;
use super::rings::Rings;
use crate::error::{self, Error, Result};
use crate::geom::curve::Path;
use crate::geom::nurbs::{Basis, Nurbs};
use crate::geom::profile::{Contour, Profile, bulged, swept};
use crate::geom::{Interval, Vec2, Vec3};

/// The longest arc of the inlet that one rational span takes well, in radians.
const LONGEST_ARC: f64 = 2.9;

/// A flange along y at the +x end of a web, symmetric about the x axis.
#[derive(Clone, Copy)]
pub struct Tee {
    flange_length: f64,
    web_length: f64,
    flange_thickness: f64,
    web_thickness: f64,
    /// Of all eight corners.
    radius: f64,
}

impl Tee {
    /// The paper's l₁, l₂, t₁ and t₂, and the corner radius.
    pub fn new(sizes: [f64; 4], radius: f64) -> Result<Self> {
        let [flange_length, web_length, flange_thickness, web_thickness] = sizes;
        sizes
            .into_iter()
            .try_for_each(|size| error::positive("each length and thickness of a T", size).map(drop))?;
        let room =
            sizes[1..].iter().fold((flange_length - web_thickness) / 2.0, |least, &size| least.min(size))
                / 2.0;
        if room <= 0.0 {
            return Err(Error::argument("the flange of a T must be longer than its web is thick"));
        } else if error::not_negative("the corner radius", radius)? > room {
            return Err(Error::argument(format!(
                "the corner radius of this T can be at most {room}, but is {radius}"
            )));
        }
        Ok(Self { flange_length, web_length, flange_thickness, web_thickness, radius })
    }

    /// Its centroid is the origin, and it starts at the top of the flange's outer side.
    pub(super) fn profile(&self) -> Profile {
        let Self { flange_length: l1, web_length: l2, flange_thickness: t1, web_thickness: t2, radius } =
            *self;
        let upper = [(l2 + t1, l1), (l2, l1), (l2, t2), (0.0, t2)].map(|(x, y)| Vec2::new(x, y / 2.0));
        let corners: Vec<_> = upper
            .into_iter()
            .chain(upper.iter().rev().map(|corner| Vec2::new(corner.x, -corner.y)))
            .collect();
        let mut curves = Vec::new();
        for i in 0..8 {
            let [before, corner, after] = [7, 0, 1].map(|step| corners[(i + step) % 8]);
            let [arriving, leaving] = [corner - before, after - corner].map(|side| side.normalize());
            curves.push(bulged(
                corner - arriving * radius,
                corner + leaving * radius,
                arriving.perp(&leaving) * (PI / 8.0).tan(),
            ));
            curves.push(bulged(corner + leaving * radius, after - leaving * radius, 0.0));
        }
        curves.retain(|curve| curve.rough_length() > 1e-9 * l1);
        let profile = Profile { outline: Contour(curves), voids: Vec::new() };
        profile.shifted(-profile.centroid())
    }

    /// `None` unless the billet is round and the fan turns one way.
    pub(super) fn rings(&self, billet: &Billet, shift: Vec2) -> Option<Rings> {
        let (radius, profile) = (billet.rim.radius()?, self.profile());
        let (curves, start, ratio) =
            (&profile.outline.0, profile.outline.0[0].ends()[0].xy(), billet.area() / profile.area());

        // Half of the metal beyond the flow center comes from half of the billet beyond it.
        let flange =
            |x: f64| (start.x - x) * self.flange_length / 2.0 - (1.0 - PI / 4.0) * self.radius.powi(2);
        let segment =
            |x: f64| (radius * radius * (x / radius).acos() - x * (radius * radius - x * x).sqrt()) / 2.0;
        let center = Vec2::new(
            root(Interval::new(-radius, start.x.min(radius)), |x| segment(x) - flange(x) * ratio)?,
            0.0,
        );

        let (mut areas, sector) = (vec![(start.x - center.x) * start.y / 2.0], |angle: f64| {
            radius * (radius * angle - center.x * angle.sin()) / 2.0
        });
        curves.iter().for_each(|curve| areas.push(areas[areas.len() - 1] + swept(curve, center).0));
        let angles = areas
            .iter()
            .map(|area| root(Interval::new(0.0, 2.0 * TAU), |angle| sector(angle) - area * ratio))
            .collect::<Option<Vec<_>>>()?;
        if !Interval::between(&angles).all(|arc| 1e-6 < arc.length() && arc.length() < LONGEST_ARC) {
            return None;
        }

        // The inlet's points and weights, and the outlet's.
        let mut rows = [(Vec::new(), Vec::new()), (Vec::new(), Vec::new())];
        for (curve, arc) in curves.iter().zip(Interval::between(&angles)) {
            let (spoke, cosine) =
                (|angle: f64| Vec3::new(angle.cos(), angle.sin(), 0.0) * radius, (arc.length() / 2.0).cos());
            let middle = match curve.path {
                Path::Ellipse { center, .. } => {
                    (center + (curve.point(curve.range.middle()) - center) / FRAC_1_SQRT_2, FRAC_1_SQRT_2)
                }
                _ => (curve.point(curve.range.middle()), cosine),
            };
            let outlet =
                [(curve.ends()[0], 1.0), middle].map(|(point, weight)| (point + shift.push(0.0), weight));
            rows[0].extend([(spoke(arc.start), 1.0), (spoke(arc.middle()) / cosine, cosine)]);
            rows[1].extend(outlet);
        }
        let basis =
            Basis::piecewise(2, &angles.iter().map(|angle| (angle - angles[0]) / TAU).collect::<Vec<_>>())
                .ok()?;
        let [inlet, outlet] = rows.map(|(mut points, mut weights): (Vec<_>, Vec<_>)| {
            points.push(points[0]);
            weights.push(1.0);
            Nurbs::new([basis.clone()], &points, Some(&weights)).ok()
        });
        let reductions = Interval::between(&angles)
            .zip(Interval::between(&areas))
            .map(|(arc, area)| (sector(arc.end) - sector(arc.start)) / area.length());
        let area_error = reductions.map(|own| (own / ratio - 1.0).abs()).fold(0.0, f64::max);
        Some(Rings {
            inlet: inlet?,
            outlet: outlet?,
            smooth: Vec::new(),
            flow_center: center + shift,
            area_error,
        })
    }
}

/// Where a function that rises across `range` is zero.
fn root(mut range: Interval, function: impl Fn(f64) -> f64) -> Option<f64> {
    if function(range.start) > 0.0 || function(range.end) < 0.0 {
        return None;
    }
    for _ in 0..56 {
        let middle = range.middle();
        *if function(middle) < 0.0 { &mut range.start } else { &mut range.end } = middle;
    }
    Some(range.middle())
}
