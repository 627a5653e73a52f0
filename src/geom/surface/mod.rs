//! Exact surfaces. The normal is always the cross product of the derivatives by u and by v.

mod convert;
mod evaluate;
mod project;
mod sheets;
#[cfg(test)]
mod tests;

use std::f64::consts::{PI, TAU};
use std::sync::Arc;

pub use evaluate::Jet;
pub use project::Projector;

use super::curve::turn_probes;
use super::nurbs::Nurbs;
use super::{Aabb, Curve, Frame, Interval, Vec2, Vec3, is_usable};
use crate::error::{Error, Result};

/// A box of parameters: the ranges of u and of v.
pub type Window = [Interval; 2];

/// A side that is shorter than this share of the surface's size is a point.
const COLLAPSED: f64 = 1e-6;

/// In those with a frame, u is the angle around its z axis, except in the plane.
#[derive(Clone, Debug, PartialEq)]
pub enum Surface {
    /// u and v are the frame's x and y.
    Plane(Frame),
    /// At the height v, the radius is `radius + slope * v`. Without a slope it is a cylinder.
    Cone {
        frame: Frame,
        radius: f64,
        slope: f64,
    },
    /// At the latitude v, the radius is `major + minor * cos v`, and the surface ends where that is zero.
    /// So a `major` of zero gives a sphere, and a negative one the lemon inside a spindle torus.
    Torus {
        frame: Frame,
        major: f64,
        minor: f64,
    },
    /// v is the profile's parameter. The profile lies at u = 0.
    Revolution {
        frame: Frame,
        profile: Curve,
    },
    /// `profile(u) + v direction`.
    Extrusion {
        profile: Curve,
        direction: Vec3,
    },
    Offset {
        base: Arc<Surface>,
        distance: f64,
    },
    Nurbs(Arc<Nurbs<2>>),
}

/// A side of a surface's domain that is a single point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pole {
    /// The parameter that changes along the side without moving the point.
    pub along: usize,
    /// The other parameter's value, and whether that is its highest.
    pub at: f64,
    pub is_high: bool,
    pub point: Vec3,
}

impl From<Nurbs<2>> for Surface {
    fn from(nurbs: Nurbs<2>) -> Self {
        Self::Nurbs(Arc::new(nurbs))
    }
}

/// The parameters with `along` on `axis`, and `across` on the other.
pub fn parameters(axis: usize, along: f64, across: f64) -> Vec2 {
    if axis == 0 { Vec2::new(along, across) } else { Vec2::new(across, along) }
}

pub fn clamped(uv: Vec2, window: Window) -> Vec2 {
    Vec2::new(window[0].clamp(uv.x), window[1].clamp(uv.y))
}

impl Surface {
    /// Refuses numbers from outside that describe no surface.
    pub fn checked(self) -> Result<Self> {
        let is_sound = match &self {
            Self::Cone { radius, slope, .. } => {
                is_usable(*radius) && slope.abs() < 1e9 && (*radius > 0.0 || *slope != 0.0)
            }
            Self::Torus { major, minor, .. } => {
                is_usable(*major) && is_usable(*minor) && *minor > 0.0 && major + minor > 0.0
            }
            Self::Extrusion { direction, .. } => is_usable(direction.norm()) && direction.norm() > 0.0,
            Self::Offset { base, distance } => {
                // Nested offsets add up.
                if let Self::Offset { base, distance: inner } = &**base {
                    return Self::Offset { base: base.clone(), distance: distance + inner }.checked();
                }
                is_usable(*distance)
            }
            Self::Plane(_) | Self::Revolution { .. } | Self::Nurbs(_) => true,
        };
        match is_sound {
            true => Ok(self),
            false => {
                Err(Error::data(format!("the {}'s dimensions are zero, negative or not finite", self.kind())))
            }
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Plane(_) => "plane",
            Self::Cone { slope: 0.0, .. } => "cylinder",
            Self::Cone { .. } => "cone",
            Self::Torus { major: 0.0, .. } => "sphere",
            Self::Torus { .. } => "torus",
            Self::Revolution { .. } => "revolution",
            Self::Extrusion { .. } => "extrusion",
            Self::Offset { .. } => "offset",
            Self::Nurbs(_) => "nurbs",
        }
    }

    /// Along a closed axis it is one period, and any other parameter wraps into it.
    pub fn domain(&self) -> Window {
        match self {
            Self::Plane(_) => [Interval::ALL; 2],
            Self::Cone { slope: 0.0, .. } => [Interval::TURN, Interval::ALL],
            Self::Cone { radius, slope, .. } => {
                [Interval::TURN, Interval::around([-radius / slope, slope * f64::INFINITY])]
            }
            Self::Torus { major, minor, .. } => {
                let reach = if major < minor { (-major / minor).acos() } else { PI };
                [Interval::TURN, Interval::new(-reach, reach)]
            }
            Self::Revolution { profile, .. } => [Interval::TURN, profile.range],
            Self::Extrusion { profile, .. } => [profile.range, Interval::ALL],
            Self::Offset { base, .. } => base.domain(),
            Self::Nurbs(nurbs) => nurbs.domain(),
        }
    }

    pub fn is_bounded(&self) -> bool {
        self.domain().iter().all(|range| range.is_bounded())
    }

    pub fn periods(&self) -> [Option<f64>; 2] {
        let of = |profile: &Curve| profile.period().filter(|_| profile.is_closed());
        match self {
            Self::Plane(_) => [None; 2],
            Self::Cone { .. } => [Some(TAU), None],
            Self::Torus { major, minor, .. } => [Some(TAU), (major > minor).then_some(TAU)],
            Self::Revolution { profile, .. } => [Some(TAU), of(profile)],
            Self::Extrusion { profile, .. } => [of(profile), None],
            Self::Offset { base, .. } => base.periods(),
            Self::Nurbs(nurbs) => {
                [0, 1].map(|axis| nurbs.is_closed(axis).then(|| nurbs.domain()[axis].length()))
            }
        }
    }

    /// How far each parameter may go: without end along a closed axis.
    pub fn limits(&self) -> Window {
        let (domain, periods) = (self.domain(), self.periods());
        [0, 1].map(|axis| if periods[axis].is_some() { Interval::ALL } else { domain[axis] })
    }

    pub fn poles(&self) -> Vec<Pole> {
        let (domain, limits) = (self.domain(), self.limits());
        let is_point = |along: usize, at: f64| match self.base() {
            Self::Cone { .. } | Self::Torus { .. } => true,
            Self::Plane(_) | Self::Extrusion { .. } | Self::Offset { .. } => false,
            Self::Revolution { frame, profile } => {
                frame.local(&profile.point(at)).xy().norm() <= COLLAPSED * profile.rough_length()
            }
            Self::Nurbs(nurbs) => {
                nurbs.isoline(along, at).bounds().diagonal() <= COLLAPSED * nurbs.bounds().diagonal()
            }
        };
        let sides = [(0, false), (0, true), (1, false), (1, true)].into_iter().filter_map(
            |(along, is_high): (usize, bool)| {
                let at = limits[1 - along].ends()[usize::from(is_high)];
                let point = || self.point(parameters(along, domain[along].middle(), at));
                (at.is_finite() && is_point(along, at)).then(|| Pole { along, at, is_high, point: point() })
            },
        );
        sides.collect()
    }

    /// What an offset is taken from; else the surface itself.
    pub fn base(&self) -> &Self {
        if let Self::Offset { base, .. } = self { base } else { self }
    }

    /// Values of one parameter across `range`, so close that the surface does nothing unexpected between them.
    pub fn probes(&self, axis: usize, range: Interval) -> Vec<f64> {
        match (self.base(), axis) {
            (Self::Nurbs(nurbs), _) => nurbs.probes(axis, range),
            (Self::Revolution { profile, .. }, 1) | (Self::Extrusion { profile, .. }, 0) => {
                super::interval::subdivided(&profile.over(range).probes(), |_| 2)
            }
            (Self::Plane(_) | Self::Extrusion { .. }, _) | (Self::Cone { .. }, 1) => range.ends().into(),
            _ => turn_probes(range),
        }
    }

    /// The ends of `range`, and the values between them at which the derivative may jump.
    pub fn joints(&self, axis: usize, range: Interval) -> Vec<f64> {
        match (self.base(), axis) {
            (Self::Nurbs(nurbs), _) => nurbs.joints(axis, range),
            (Self::Revolution { profile, .. }, 1) | (Self::Extrusion { profile, .. }, 0) => {
                profile.over(range).joints()
            }
            _ => range.ends().into(),
        }
    }

    /// The box of some points across the window, which the surface may leave slightly.
    pub fn rough_bounds(&self, [u, v]: Window) -> Aabb {
        let points = u.steps(8).flat_map(|u| v.steps(8).map(move |v| self.point(Vec2::new(u, v))));
        points.fold(Aabb::EMPTY, |all, point| all.join(&Aabb::point(point)))
    }
}
