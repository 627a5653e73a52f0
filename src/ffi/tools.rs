//! Bodies to cut with.

use super::arguments::{self, Extensible, point};
use super::body::dsm_body;
use super::boundary::make;
use super::context::dsm_context;
use super::curve::dsm_curve;
use super::handles;
use super::profile::dsm_profile;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::body::primitives::{self, Prism};
use crate::error::{self, Result};
use crate::geom::rigid::Affine;
use crate::geom::{Aabb, Frame, Interval, Mat3, Vec3};

/// Makes a box from its lowest corner to its highest, each x, y and z. Its faces are -x, +x, -y, +y, -z and +z.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_box(
    context: *const dsm_context,
    low: *const f64,
    high: *const f64,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| {
        Ok(primitives::cuboid(job, &Aabb { min: point(job, low, "low")?, max: point(job, high, "high")? })?
            .into())
    })
}

/// Makes a cylinder between the centers of its ends. Its faces are the wall, the start and the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_cylinder(
    context: *const dsm_context,
    start: *const f64,
    end: *const f64,
    radius: f64,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    dsm_body_cone(context, start, end, radius, radius, body, report)
}

/// As `dsm_body_cylinder`, with a radius at each end. One may be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_cone(
    context: *const dsm_context,
    start: *const f64,
    end: *const f64,
    start_radius: f64,
    end_radius: f64,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| {
        Ok(primitives::cone(
            job,
            [point(job, start, "start")?, point(job, end, "end")?],
            [start_radius, end_radius],
        )?
        .into())
    })
}

/// Makes a sphere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_sphere(
    context: *const dsm_context,
    center: *const f64,
    radius: f64,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| {
        Ok(primitives::sphere(job, point(job, center, "center")?, radius)?.into())
    })
}

/// Where a profile is placed, and how it is extruded.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_prism_options {
    /// Set by `dsm_prism_options_init`.
    pub size: usize,
    /// Where the profile's origin lies.
    pub origin: [f64; 3],
    /// The direction to extrude it in. Default z.
    pub axis: [f64; 3],
    /// The direction of the profile's x axis. Default zero: x, or y if `axis` is x.
    pub x_axis: [f64; 3],
    /// How far the solid reaches from the profile along the axis; it may be negative. Default 0, which only
    /// `dsm_body_insert` takes: through all, both ways.
    pub depth: f64,
    /// The angle by which the solid narrows along the axis, in degrees. Corners stay sharp.
    pub draft: f64,
    /// By how much the prism, or an insert's pocket, is wider than the profile on each side.
    pub clearance: f64,
}

impl Extensible for dsm_prism_options {}

impl Default for dsm_prism_options {
    fn default() -> Self {
        Self {
            size: 0,
            origin: [0.0; 3],
            axis: [0.0, 0.0, 1.0],
            x_axis: [0.0; 3],
            depth: 0.0,
            draft: 0.0,
            clearance: 0.0,
        }
    }
}

impl dsm_prism_options {
    pub(super) fn frame(&self) -> Result<Frame> {
        Frame::of_sketch(self.origin.into(), self.axis.into(), arguments::optional_vector(self.x_axis))
    }
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_prism_options_init(options: *mut dsm_prism_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}

/// Extrudes a profile. Its faces are the bottom, the top, and a wall for each curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_prism(
    context: *const dsm_context,
    profile: *const dsm_profile,
    options: *const dsm_prism_options,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| {
        let (profile, options) =
            (&handles::get(profile, "profile")?.0.profile(), arguments::required(options, "options")?);
        let (heights, offset) = (
            Interval::around([0.0, error::finite("depth", options.depth)?]),
            error::finite("clearance", options.clearance)?,
        );
        Ok(Prism { profile, frame: options.frame()?, heights, draft: options.draft, offset }
            .body(job)?
            .into())
    })
}

/// Makes a round pipe along straight legs through `count` points. Its path turns with the radius `bend`; 0 miters the
/// corners. Its faces are the start, a wall for each leg and each bend, and the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_pipe(
    context: *const dsm_context,
    points: *const f64,
    count: usize,
    radius: f64,
    bend: f64,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| {
        job.afford("the pipe", count as u64, 20_000)?;
        let path = primitives::bent_path(arguments::points(job, points, count, "points")?, bend)?;
        Ok(primitives::pipe(job, &path, radius)?.into())
    })
}

/// Makes a round pipe along `count` curves. Each starts where the one before ends, tangent to it unless both are lines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_pipe_along(
    context: *const dsm_context,
    curves: *const *const dsm_curve,
    count: usize,
    radius: f64,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| {
        let path: Vec<_> =
            handles::get_all(job, curves, count, "curves")?.iter().map(|own| own.curve.clone()).collect();
        Ok(primitives::pipe(job, &path, radius)?.into())
    })
}

/// Makes a copy that is moved, turned, mirrored or scaled by `matrix`: 3 rows of 4 numbers, the last of each the shift.
/// If it stretches, round surfaces become NURBS.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_transform(
    context: *const dsm_context,
    body: *const dsm_body,
    matrix: *const f64,
    result: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, result, report, |job| {
        let (body, rows) = (handles::get(body, "body")?, arguments::usable::<4>(job, matrix, 3, "matrix")?);
        let map = Affine {
            linear: Mat3::from_fn(|row, column| rows[row][column]),
            shift: Vec3::from_fn(|row, _| rows[row][3]),
        };
        Ok(body.body.transformed(job, &map)?.into())
    })
}
