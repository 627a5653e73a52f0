//! Surfaces as numbers.

use std::sync::Arc;

use super::arguments::{self, Extensible};
use super::curve::dsm_curve;
use super::handles::{self, Owned};
use super::spline::{self, Axis, Net};
use super::surface::dsm_surface;
use crate::error::{Error, Result};
use crate::geom::nurbs::{Nurbs, check_degree};
use crate::geom::{Frame, Surface, Vec3};
use crate::job::Job;

/// A surface is `origin + u x + v y`. Here and below, x is `x_axis`, z is `axis`, and y is z × x.
pub const DSM_SURFACE_PLANE: i32 = 0;
/// A surface is `origin + radius e + v z`. Here and below, e is `x cos u + y sin u`.
pub const DSM_SURFACE_CYLINDER: i32 = 1;
/// A surface is `origin + (radius + v tan angle) e + v z`, up to its apex.
pub const DSM_SURFACE_CONE: i32 = 2;
/// A surface is `origin + radius (e cos v + z sin v)`.
pub const DSM_SURFACE_SPHERE: i32 = 3;
/// A surface is `origin + (radius + minor_radius cos v) e + minor_radius z sin v`, up to where it meets
/// its axis. A negative `radius` gives the inner part of a torus that crosses itself.
pub const DSM_SURFACE_TORUS: i32 = 4;
/// A surface is `profile(v)`, turned by u about `axis` through `origin`.
pub const DSM_SURFACE_REVOLUTION: i32 = 5;
/// A surface is `profile(u) + v axis`. The length of `axis` counts.
pub const DSM_SURFACE_EXTRUSION: i32 = 6;
/// A surface is `base`, moved by `distance` along its normal.
pub const DSM_SURFACE_OFFSET: i32 = 7;
/// A surface is a NURBS.
pub const DSM_SURFACE_NURBS: i32 = 8;
/// A surface is the sum of `coefficients[i][j] u^i v^j`, for u and v from 0 to 1. It comes out as a NURBS
/// that has its coefficients too.
pub const DSM_SURFACE_POLYNOMIAL: i32 = 9;

/// A surface as numbers, going in or coming out. Each kind uses only its own fields, and each pair is for
/// u and v. Parameters that are angles are in radians. The normal is the cross product of the derivatives by u and v.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_surface_data {
    /// Set by `dsm_surface_data_init`.
    pub size: usize,
    /// One of the `DSM_SURFACE_` values.
    pub kind: i32,
    /// Leave it 0.
    pub reserved: i32,
    /// Coming out: the least and greatest u, then those of v. They may be infinite.
    pub domain: [f64; 4],
    /// Coming out: 1 if the surface meets itself along this parameter, which then wraps around.
    pub closed: [i32; 2],
    /// As in `dsm_curve_data`.
    pub periodic: [i32; 2],
    /// See the kinds.
    pub origin: [f64; 3],
    /// See the kinds.
    pub axis: [f64; 3],
    /// Going in, it is made square to `axis`, and zero means any.
    pub x_axis: [f64; 3],
    /// See the kinds.
    pub radius: f64,
    /// Of a torus.
    pub minor_radius: f64,
    /// Between a cone's side and its axis, in degrees.
    pub angle: f64,
    /// Of an offset.
    pub distance: f64,
    /// Of a revolution or an extrusion. Coming out, the surface owns it.
    pub profile: *const dsm_curve,
    /// Of an offset. Coming out, the surface owns it.
    pub base: *const dsm_surface,
    /// From 1 to 31.
    pub degree: [usize; 2],
    /// How many control points there are.
    pub point_count: [usize; 2],
    /// x, y and z of each, with v running fastest, and not multiplied by its weight.
    pub points: *const f64,
    /// As in `dsm_curve_data`.
    pub weights: *const f64,
    /// As in `dsm_curve_data`.
    pub knot_count: [usize; 2],
    /// As in `dsm_curve_data`.
    pub knots: [*const f64; 2],
    /// x, y and z for each power up to the degrees, with that of v running fastest. Coming out, it is null
    /// unless the NURBS is a single polynomial from 0 to 1.
    pub coefficients: *const f64,
}

impl Extensible for dsm_surface_data {}

pub(super) unsafe fn surface(job: &Job, data: dsm_surface_data) -> Result<Surface> {
    let frame = || Frame::new(data.origin.into(), data.axis.into(), data.x_axis.into());
    let profile = || Ok(handles::get(data.profile, "profile")?.curve.clone());
    let surface = match data.kind {
        DSM_SURFACE_PLANE => Surface::Plane(frame()?),
        DSM_SURFACE_CYLINDER => Surface::Cone { frame: frame()?, radius: data.radius, slope: 0.0 },
        DSM_SURFACE_CONE if data.angle.abs() >= 90.0 => {
            return Err(Error::argument("a cone's angle must be less than 90 degrees"));
        }
        DSM_SURFACE_CONE => {
            Surface::Cone { frame: frame()?, radius: data.radius, slope: data.angle.to_radians().tan() }
        }
        DSM_SURFACE_SPHERE => Surface::Torus { frame: frame()?, major: 0.0, minor: data.radius },
        DSM_SURFACE_TORUS => Surface::Torus { frame: frame()?, major: data.radius, minor: data.minor_radius },
        DSM_SURFACE_REVOLUTION => Surface::Revolution { frame: frame()?, profile: profile()? },
        DSM_SURFACE_EXTRUSION => Surface::Extrusion { profile: profile()?, direction: data.axis.into() },
        DSM_SURFACE_OFFSET => Surface::Offset {
            base: Arc::new(handles::get(data.base, "base")?.surface.clone()),
            distance: data.distance,
        },
        DSM_SURFACE_NURBS => {
            let dsm_surface_data { degree, point_count, knots, knot_count, periodic, .. } = data;
            let axis = |i: usize| Axis {
                degree: degree[i],
                count: point_count[i],
                knots: knots[i],
                knot_count: knot_count[i],
                periodic: periodic[i],
            };
            spline::nurbs(job, [0, 1].map(axis), data.points, data.weights)?.into()
        }
        DSM_SURFACE_POLYNOMIAL => {
            data.degree.into_iter().try_for_each(check_degree)?;
            let count = (data.degree[0] + 1) * (data.degree[1] + 1);
            Nurbs::from_powers(
                data.degree,
                arguments::points(job, data.coefficients, count, "coefficients")?,
            )?
            .into()
        }
        other => {
            return Err(Error::argument(format!(
                "kind must be from 0 to {DSM_SURFACE_POLYNOMIAL}, but is {other}"
            )));
        }
    };
    surface.checked()
}

/// What the views of a surface point into.
pub(super) enum Storage {
    None,
    Profile(Owned<dsm_curve>),
    Base(Owned<dsm_surface>),
    Spline(Box<Net<2>>, Option<Vec<Vec3>>),
}

impl Storage {
    pub fn new(surface: &Surface) -> Result<Self> {
        Ok(match surface {
            Surface::Revolution { profile, .. } | Surface::Extrusion { profile, .. } => {
                Self::Profile(Owned::new(profile.clone().into())?)
            }
            Surface::Offset { base, .. } => Self::Base(Owned::new(dsm_surface::new((**base).clone())?)?),
            Surface::Nurbs(nurbs) => Self::Spline(Box::new(Net::new(nurbs)), nurbs.powers()),
            _ => Self::None,
        })
    }

    pub fn data(&self, surface: &Surface) -> dsm_surface_data {
        let ([u, v], closed) =
            (surface.domain(), surface.periods().map(|period| i32::from(period.is_some())));
        let mut data =
            dsm_surface_data { domain: [u.start, u.end, v.start, v.end], closed, ..Default::default() };
        if let Surface::Plane(frame)
        | Surface::Cone { frame, .. }
        | Surface::Torus { frame, .. }
        | Surface::Revolution { frame, .. } = surface
        {
            [data.origin, data.axis, data.x_axis] = [frame.origin, frame.z, frame.x].map(Into::into);
        }
        match self {
            Self::None => {}
            Self::Profile(profile) => data.profile = profile.handle(),
            Self::Base(base) => data.base = base.handle(),
            Self::Spline(net, powers) => {
                let bases = net.bases.each_ref();
                (data.degree, data.point_count) =
                    (bases.map(|basis| basis.degree()), bases.map(|basis| basis.count()));
                (data.knots, data.knot_count) =
                    (bases.map(|basis| basis.knots().as_ptr()), bases.map(|basis| basis.knots().len()));
                (data.points, data.weights) = (net.points.as_ptr().cast(), net.weights());
                data.coefficients = powers.as_ref().map_or(std::ptr::null(), |powers| powers.as_ptr().cast());
            }
        }
        match *surface {
            Surface::Plane(_) => dsm_surface_data { kind: DSM_SURFACE_PLANE, ..data },
            Surface::Cone { radius, slope: 0.0, .. } => {
                dsm_surface_data { kind: DSM_SURFACE_CYLINDER, radius, ..data }
            }
            Surface::Cone { radius, slope, .. } => {
                dsm_surface_data { kind: DSM_SURFACE_CONE, radius, angle: slope.atan().to_degrees(), ..data }
            }
            Surface::Torus { major: 0.0, minor, .. } => {
                dsm_surface_data { kind: DSM_SURFACE_SPHERE, radius: minor, ..data }
            }
            Surface::Torus { major, minor, .. } => {
                dsm_surface_data { kind: DSM_SURFACE_TORUS, radius: major, minor_radius: minor, ..data }
            }
            Surface::Revolution { .. } => dsm_surface_data { kind: DSM_SURFACE_REVOLUTION, ..data },
            Surface::Extrusion { direction, .. } => {
                dsm_surface_data { kind: DSM_SURFACE_EXTRUSION, axis: direction.into(), ..data }
            }
            Surface::Offset { distance, .. } => {
                dsm_surface_data { kind: DSM_SURFACE_OFFSET, distance, ..data }
            }
            Surface::Nurbs(_) => dsm_surface_data { kind: DSM_SURFACE_NURBS, ..data },
        }
    }
}
