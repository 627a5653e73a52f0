//! The shapes of graded primitives.

use super::arguments::{self, point};
use super::body::dsm_body;
use super::boundary::{make, status};
use super::context::dsm_context;
use super::handles::{self, Handle};
use super::mesh::dsm_mesh;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::{Result, finite};
use crate::geom::Aabb;
use crate::graded::model::{Path, Shape, Shared};
use crate::job::Job;

/// The shape of a graded primitive. A graded model is built from the bottom up: shapes and parameters, compositions,
/// objects, and then `dsm_graded_create`, which checks all their values and names.
pub struct dsm_graded_shape(pub(super) Shape);

impl Handle for dsm_graded_shape {}

pub(super) unsafe fn path(job: &Job, points: *const f64, count: usize, bend: f64) -> Result<Path> {
    Ok(Path { points: arguments::usable_points(job, points, count, "points")?, bend: finite("bend", bend)? })
}

/// A box along the axes. This shape and the next three are evaluated exactly. Their faces have the ids and names
/// of the bodies that `dsm_body_box` and its kin make.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_shape_box(
    context: *const dsm_context,
    low: *const f64,
    high: *const f64,
    shape: *mut *mut dsm_graded_shape,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, shape, report, |job| {
        Ok(dsm_graded_shape(Shape::Box(Aabb {
            min: point(job, low, "low")?,
            max: point(job, high, "high")?,
        })))
    })
}

/// A sphere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_shape_sphere(
    context: *const dsm_context,
    center: *const f64,
    radius: f64,
    shape: *mut *mut dsm_graded_shape,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, shape, report, |job| {
        Ok(dsm_graded_shape(Shape::Sphere {
            center: point(job, center, "center")?,
            radius: finite("radius", radius)?,
        }))
    })
}

/// A cone with flat ends, or a cylinder if the radii are equal. One of them may be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_shape_cone(
    context: *const dsm_context,
    start: *const f64,
    end: *const f64,
    start_radius: f64,
    end_radius: f64,
    shape: *mut *mut dsm_graded_shape,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, shape, report, |job| {
        let ends = [point(job, start, "start")?, point(job, end, "end")?];
        Ok(dsm_graded_shape(Shape::Cone {
            ends,
            radii: [finite("start_radius", start_radius)?, finite("end_radius", end_radius)?],
        }))
    })
}

/// A round pipe along lines through `count` points, with arcs of radius `bend` in the corners.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_shape_pipe(
    context: *const dsm_context,
    points: *const f64,
    count: usize,
    radius: f64,
    bend: f64,
    shape: *mut *mut dsm_graded_shape,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, shape, report, |job| {
        Ok(dsm_graded_shape(Shape::Pipe {
            path: path(job, points, count, bend)?,
            radius: finite("radius", radius)?,
        }))
    })
}

/// Any body, which may be torn. It is evaluated on its triangles.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_shape_from_body(
    context: *const dsm_context,
    body: *const dsm_body,
    shape: *mut *mut dsm_graded_shape,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, shape, report, |_| {
        Ok(dsm_graded_shape(Shape::Body(Shared(handles::get(body, "body")?.body.clone()))))
    })
}

/// Any mesh, which may be torn. Its parts are its faces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_shape_from_mesh(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    shape: *mut *mut dsm_graded_shape,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, shape, report, |_| {
        Ok(dsm_graded_shape(Shape::Mesh(Shared(handles::get(mesh, "mesh")?.document.mesh.clone()))))
    })
}

/// Releases the handle. What was built from it is not affected.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_graded_shape_release(shape: *mut dsm_graded_shape) -> dsm_status {
    status(|| handles::release(shape))
}
