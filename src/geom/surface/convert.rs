//! Other forms of a surface: moved, as NURBS, and the curves on it.

use std::sync::Arc;

use super::{Surface, Window, parameters};
use crate::error::{Error, Result};
use crate::geom::curve::Path;
use crate::geom::nurbs::Nurbs;
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Frame, Interval, Mat3, Vec2, Vec3};

impl Surface {
    /// The surface after a map, and whether its normal then points against the mapped one, as may happen
    /// in a mirror. A rigid motion keeps the parameters, and a NURBS surface keeps them under any map.
    pub fn transformed(&self, map: &Affine) -> Result<(Self, bool)> {
        let determinant = map.linear.determinant();
        let (scale, mirrors) = (determinant.abs().cbrt(), determinant < 0.0);
        let distortion = (map.linear.transpose() * map.linear / (scale * scale) - Mat3::identity()).amax();
        let is_round = !matches!(self, Self::Plane(_) | Self::Extrusion { .. } | Self::Nurbs(_));
        if !scale.is_normal() || is_round && distortion > 1e-4 {
            return Err(Error::data(format!("a transformation distorts a {}", self.kind())));
        }
        Ok(match self {
            Self::Plane(Frame { origin, x, y, .. }) => {
                let [x, y] = [x, y].map(|axis| map.linear * axis);
                (Self::Plane(Frame::new(map.apply(origin), x.cross(&y), x)?), mirrors)
            }
            Self::Cone { frame, radius, slope } => {
                (Self::Cone { frame: frame.transformed(map)?, radius: radius * scale, slope: *slope }, false)
            }
            Self::Torus { frame, major, minor } => (
                Self::Torus { frame: frame.transformed(map)?, major: major * scale, minor: minor * scale },
                false,
            ),
            Self::Revolution { frame, profile } => (
                Self::Revolution { frame: frame.transformed(map)?, profile: profile.transformed(map) },
                false,
            ),
            Self::Extrusion { profile, direction } => (
                Self::Extrusion { profile: profile.transformed(map), direction: map.linear * direction },
                mirrors,
            ),
            Self::Offset { base, distance } => {
                let (base, turned) = base.transformed(map)?;
                (
                    Self::Offset {
                        base: Arc::new(base),
                        distance: distance * if turned { -scale } else { scale },
                    },
                    turned,
                )
            }
            Self::Nurbs(nurbs) => (nurbs.transformed(map).into(), mirrors),
        })
    }

    /// A surface of revolution as the plane, cone, sphere or ring torus that it is, and whether that faces the other way.
    pub fn analytic(&self) -> Option<(Self, bool)> {
        let Self::Revolution { frame, profile } = self else { return None };
        let [point, tangent, _] = profile.derivatives(profile.range.middle());
        let frame = Frame::new(frame.origin, frame.z, point - frame.origin).ok()?;
        let (at, way) = (frame.local(&point), frame.local(&(frame.origin + tangent)).normalize());
        let surface = match profile.path {
            Path::Line { .. } if way.z.abs() < 1e-9 => {
                Self::Plane(Frame { origin: frame.foot(&point), ..frame })
            }
            Path::Line { .. } => {
                let slope = if way.x.abs() < 1e-9 { 0.0 } else { way.x / way.z };
                Self::Cone { frame: Frame { origin: frame.foot(&point), ..frame }, radius: at.x, slope }
            }
            Path::Ellipse { center, axes } => {
                let (major, minor) = (frame.local(&center).x, axes[0].norm());
                let major = Some(if major.abs() < 1e-7 * minor { 0.0 } else { major })
                    .filter(|&own| own == 0.0 || own > 1.001 * minor)?;
                Self::Torus { frame: Frame { origin: frame.foot(&center), ..frame }, major, minor }
            }
            Path::Nurbs(_) => return None,
        };
        let (surface, near) = (surface.checked().ok()?, 1e-7 * profile.rough_length() + 1e-9 * point.amax());
        let foot = |point: &Vec3| surface.project_near(point, Vec2::zeros());
        let fits = profile
            .range
            .steps(4)
            .map(|t| profile.point(t))
            .all(|point| (surface.point(foot(&point)) - point).norm() <= near);
        let is_turned =
            surface.normal(foot(&point)).dot(&self.normal(Vec2::new(0.0, profile.range.middle()))) < 0.0;
        fits.then_some((surface, is_turned))
    }

    /// What becomes of the parameters when the surface is [transformed](Self::transformed).
    pub fn parameter_map(&self, map: &Affine) -> Affine {
        let (scale, way) = (map.linear.determinant().abs().cbrt(), map.linear.determinant().signum());
        let [u, v] = match self.base() {
            Self::Plane(frame) => {
                let [x, y] = [frame.x, frame.y].map(|axis| map.linear * axis);
                return Affine::frame(
                    Vec3::zeros(),
                    [
                        Vec3::x() * x.norm(),
                        Vec3::new(x.dot(&y), x.cross(&y).norm(), 0.0) / x.norm(),
                        Vec3::z(),
                    ],
                );
            }
            Self::Cone { .. } => [way, scale],
            Self::Torus { .. } | Self::Revolution { .. } => [way, 1.0],
            _ => [1.0; 2],
        };
        Affine::stretch(Vec3::new(u, v, 1.0))
    }

    /// The exact NURBS form of a window of the [base](Self::base), with the same normal. It keeps the
    /// parameters, but angles only [nearly](Nurbs::arc).
    pub fn base_nurbs(&self, window: Window) -> Nurbs<2> {
        let base = self.base();
        match base {
            Self::Nurbs(nurbs) => nurbs.cropped(window),
            Self::Plane(_) | Self::Extrusion { .. } => {
                let up = base.tangents(Vec2::new(window[0].start, 0.0)).1[1];
                let rise = |foot: Vec3| Curve::line(foot, foot + up).over(window[1]).nurbs();
                base.isoline(0, 0.0, window[0]).nurbs().swept(rise).transposed()
            }
            Self::Cone { frame, .. } | Self::Torus { frame, .. } | Self::Revolution { frame, .. } => base
                .isoline(1, 0.0, window[1])
                .nurbs()
                .swept(|point| circle_through(frame, point, window[0]).nurbs()),
            Self::Offset { .. } => unreachable!("offsets do not nest"),
        }
    }

    /// As [`Curve::blank`], for a window.
    pub fn blank(&self, window: Window) -> Nurbs<2> {
        if let Self::Nurbs(nurbs) = self.base() {
            return nurbs.cropped(window);
        }
        let [u, v] =
            [0, 1].map(|axis| self.base().isoline(axis, window[1 - axis].middle(), window[axis]).blank());
        v.swept(|_| u.clone())
    }

    /// The same points and normal over a window, as a NURBS surface or the offset of one.
    pub fn as_nurbs(&self, window: Window) -> Self {
        match (self, self.base_nurbs(window).into()) {
            (Self::Offset { distance, .. }, base) => {
                Self::Offset { base: Arc::new(base), distance: *distance }
            }
            (_, nurbs) => nurbs,
        }
    }

    /// The curve along `axis` on which the other parameter is `at`. Its parameter is the surface's.
    /// It is exact, except on an offset.
    pub fn isoline(&self, axis: usize, at: f64, range: Interval) -> Curve {
        let (point, tangents) = self.tangents(parameters(axis, 0.0, at));
        let curve = match (self, axis) {
            (Self::Nurbs(nurbs), _) => nurbs.isoline(axis, at).into(),
            (Self::Plane(_), _) | (Self::Cone { .. } | Self::Extrusion { .. }, 1) => {
                Curve { path: Path::Line { origin: point, direction: tangents[axis] }, range }
            }
            (Self::Extrusion { profile, direction }, _) => {
                profile.transformed(&Affine::translation(direction * at))
            }
            (Self::Cone { frame, .. } | Self::Torus { frame, .. } | Self::Revolution { frame, .. }, 0) => {
                circle_through(frame, point, range)
            }
            (Self::Torus { frame, minor, .. }, _) => {
                let out = frame.spokes(at)[0] * *minor;
                Curve::arc(point - out, [out, frame.z * *minor], range)
            }
            (Self::Revolution { frame, profile }, _) => {
                profile.transformed(&Affine::rotation(frame.origin, frame.z * at))
            }
            _ => Curve::following(&self.joints(axis, range), |t| self.point(parameters(axis, t, at))),
        };
        curve.over(range)
    }

    /// The curve in space that `trim`, a curve in this surface's parameters, stands for. It is exact on a
    /// plane and along an isoline, and else within a ten-millionth of its length.
    pub fn lifted(&self, trim: &Curve) -> Curve {
        if let Self::Plane(frame) = self {
            return trim.transformed(&frame.affine());
        }
        let ([from, to], size) = (trim.ends(), trim.rough_bounds().size());
        let is_along =
            |axis: usize| size[1 - axis] <= 1e-12 * size[axis] && (to - from)[axis].abs() == size[axis];
        match (0..2).find(|&axis| size[axis] > 0.0 && is_along(axis)) {
            Some(axis) => {
                let range = Interval::around([from[axis], to[axis]]);
                let curve = self.isoline(axis, from[1 - axis], range);
                if to[axis] < from[axis] { curve.reversed() } else { curve }
            }
            None => Curve::following(&trim.joints(), |t| self.point(trim.point(t).xy())),
        }
    }
}

/// The arc that `point` describes about the frame's z axis.
fn circle_through(frame: &Frame, point: Vec3, angles: Interval) -> Curve {
    let arm = point - frame.foot(&point);
    Curve::arc(point - arm, [arm, frame.z.cross(&arm)], angles)
}
