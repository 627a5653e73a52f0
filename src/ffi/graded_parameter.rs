//! The parameters that graded compositions vary along.

use std::ffi::c_char;

use super::arguments::{self, point};
use super::boundary::{make, status};
use super::context::dsm_context;
use super::graded_shape::{dsm_graded_shape, path};
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::{Error, Result};
use crate::graded::Voxels;
use crate::graded::model::{Entity, Face, Parameter, Shared};
use crate::io::{self, Source};

/// A number at every point: a coordinate, a distance, or a scanned value.
pub struct dsm_graded_parameter(pub(super) Parameter);

impl Handle for dsm_graded_parameter {}

/// The primitive's own surface. It takes no point.
pub const DSM_ENTITY_SURFACE: i32 = 0;
/// The primitive's faces that are nearest to the points.
pub const DSM_ENTITY_FACES: i32 = 1;
/// The primitive's edges that are nearest to the points, or all if there is no point.
pub const DSM_ENTITY_EDGES: i32 = 2;
/// The primitive's vertices that are nearest to the points, or all if there is no point.
pub const DSM_ENTITY_VERTICES: i32 = 3;
/// The points themselves. With one, this is the radius of spherical coordinates.
pub const DSM_ENTITY_POINTS: i32 = 4;
/// The unbounded line through two points: the radius of cylindrical coordinates.
pub const DSM_ENTITY_LINE: i32 = 5;

fn distance(entity: Entity) -> Result<dsm_graded_parameter> {
    Ok(dsm_graded_parameter(Parameter::Distance(entity)))
}

/// The signed length from `origin` along `direction`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_parameter_axis(
    context: *const dsm_context,
    origin: *const f64,
    direction: *const f64,
    parameter: *mut *mut dsm_graded_parameter,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, parameter, report, |job| {
        let (origin, direction) = (point(job, origin, "origin")?, point(job, direction, "direction")?);
        Ok(dsm_graded_parameter(Parameter::Axis { origin, direction }))
    })
}

/// The angle around an axis, from 0 at `x_axis` to 360. A null `x_axis` is x, or y if the axis is x.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_parameter_azimuth(
    context: *const dsm_context,
    origin: *const f64,
    direction: *const f64,
    x_axis: *const f64,
    parameter: *mut *mut dsm_graded_parameter,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, parameter, report, |job| {
        let (origin, direction) = (point(job, origin, "origin")?, point(job, direction, "direction")?);
        let x_axis = arguments::optional_point(job, x_axis, "x_axis")?;
        Ok(dsm_graded_parameter(Parameter::Azimuth { origin, direction, x_axis }))
    })
}

/// The angle from `direction` as seen from `origin`, from 0 to 180.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_parameter_polar(
    context: *const dsm_context,
    origin: *const f64,
    direction: *const f64,
    parameter: *mut *mut dsm_graded_parameter,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, parameter, report, |job| {
        let (origin, direction) = (point(job, origin, "origin")?, point(job, direction, "direction")?);
        Ok(dsm_graded_parameter(Parameter::Polar { origin, direction }))
    })
}

/// The distance from an entity that `count` points give. `entity` is a `DSM_ENTITY_` constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_parameter_distance(
    context: *const dsm_context,
    entity: i32,
    points: *const f64,
    count: usize,
    parameter: *mut *mut dsm_graded_parameter,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, parameter, report, |job| {
        let points = arguments::usable_points(job, points, count, "points")?;
        distance(match entity {
            DSM_ENTITY_SURFACE => Entity::Surface,
            DSM_ENTITY_FACES => Entity::Faces(points.into_iter().map(Face::Near).collect()),
            DSM_ENTITY_EDGES => Entity::Edges(points),
            DSM_ENTITY_VERTICES => Entity::Vertices(points),
            DSM_ENTITY_POINTS => Entity::Points(points),
            DSM_ENTITY_LINE => {
                Entity::Line(points.try_into().map_err(|_| Error::argument("a line takes two points"))?)
            }
            _ => {
                return Err(Error::argument(format!(
                    "entity must be from 0 to {DSM_ENTITY_LINE}, but is {entity}"
                )));
            }
        })
    })
}

/// The distance from the primitive's faces that have one of the ids or one of the names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_parameter_face_distance(
    context: *const dsm_context,
    ids: *const i64,
    id_count: usize,
    names: *const *const c_char,
    name_count: usize,
    parameter: *mut *mut dsm_graded_parameter,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, parameter, report, |job| {
        let ids = arguments::slice(job, ids, id_count, "ids")?.iter().copied().map(Face::Id);
        let names = arguments::texts(job, names, name_count, "names")?.into_iter().map(Face::Name);
        distance(Entity::Faces(ids.chain(names).collect()))
    })
}

/// The distance from lines through `count` points, with arcs of radius `bend` in the corners unless that is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_parameter_path_distance(
    context: *const dsm_context,
    points: *const f64,
    count: usize,
    bend: f64,
    parameter: *mut *mut dsm_graded_parameter,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, parameter, report, |job| distance(Entity::Path(path(job, points, count, bend)?)))
}

/// The distance from the surface of any shape.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_parameter_shape_distance(
    context: *const dsm_context,
    shape: *const dsm_graded_shape,
    parameter: *mut *mut dsm_graded_parameter,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, parameter, report, |_| distance(Entity::Shape(handles::get(shape, "shape")?.0.clone())))
}

/// Scanned data: `count` values on a grid of `x_count` by `y_count` by as many layers as they fill, with x running
/// fastest. The first lies at `origin`, and `spacing` is the step along x, y and z. The parameter is trilinear between
/// them, and constant beyond. They are kept in single precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_parameter_voxels(
    context: *const dsm_context,
    values: *const f64,
    count: usize,
    x_count: usize,
    y_count: usize,
    origin: *const f64,
    spacing: *const f64,
    parameter: *mut *mut dsm_graded_parameter,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, parameter, report, |job| {
        let values =
            arguments::slice(job, values, count, "values")?.iter().map(|&value| value as f32).collect();
        let counts = [x_count, y_count, count / x_count.saturating_mul(y_count).max(1)];
        let voxels = Voxels {
            origin: point(job, origin, "origin")?,
            spacing: point(job, spacing, "spacing")?,
            counts,
            values,
        };
        Ok(dsm_graded_parameter(Parameter::Voxels(Shared(voxels.checked()?.into()))))
    })
}

/// As `dsm_graded_parameter_voxels`, from a VTI file. `array` may be null if the file has only one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_parameter_read_voxels(
    context: *const dsm_context,
    path: *const c_char,
    array: *const c_char,
    parameter: *mut *mut dsm_graded_parameter,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, parameter, report, |job| {
        let source = Source::Path(arguments::text(path, "path")?.as_ref());
        let voxels = io::graded::read_image(job, source, arguments::optional_text(array, "array")?)?;
        Ok(dsm_graded_parameter(Parameter::Voxels(Shared(voxels.into()))))
    })
}

/// Releases the handle. What was built from it is not affected.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_graded_parameter_release(parameter: *mut dsm_graded_parameter) -> dsm_status {
    status(|| handles::release(parameter))
}
