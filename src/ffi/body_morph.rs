//! Moving exact surfaces and bodies.

use super::arguments;
use super::body::{dsm_body, tessellation_options};
use super::boundary::make;
use super::context::dsm_context;
use super::field::dsm_field;
use super::handles;
use super::mesh::dsm_mesh;
use super::morph::{dsm_morph_options, morph_options};
use super::report::dsm_report;
use super::status::dsm_status;
use super::surface::dsm_surface;
use crate::error::Result;
use crate::io::Document;
use crate::job::Job;
use crate::morph::{self, FitOptions, MorphOptions};

fn fit_options(options: &dsm_morph_options) -> Result<FitOptions> {
    Ok(FitOptions {
        keep_knots: arguments::flag(options.keep_knots, "keep_knots")?,
        tolerance: arguments::unless_default(options.tolerance),
        angle_tolerance: options.angle_tolerance,
    })
}

unsafe fn move_surface(
    job: &Job,
    surface: *const dsm_surface,
    field: *const dsm_field,
    options: *const dsm_morph_options,
    sign: f64,
) -> Result<dsm_surface> {
    let (surface, field, options) =
        (handles::get(surface, "surface")?, handles::get(field, "field")?, arguments::options(options)?);
    dsm_surface::new(morph::morph_surface(
        job,
        &surface.surface,
        &field.0,
        sign * options.scale,
        &fit_options(&options)?,
    )?)
}

unsafe fn move_body(
    job: &Job,
    body: *const dsm_body,
    field: *const dsm_field,
    options: *const dsm_morph_options,
    sign: f64,
    preview: *mut *mut dsm_mesh,
) -> Result<dsm_body> {
    let (body, field, own) =
        (handles::get(body, "body")?, handles::get(field, "field")?, arguments::options(options)?);
    let (motion, (fineness, grouping)) = (
        MorphOptions { scale: sign * own.scale, ..morph_options(job, options)? },
        tessellation_options(own.tessellation)?,
    );
    let morphed = morph::morph_body(job, &body.body, &field.0, &motion, &fit_options(&own)?)?;
    if motion.press.is_some() || !preview.is_null() {
        let mesh = Document::from(morphed.preview(job, &fineness, grouping)?);
        if !preview.is_null() {
            arguments::output(preview, "preview")?.write(handles::register(mesh.into())?);
        }
    }
    Ok(morphed.body.into())
}

/// Moves a surface that has ends by `scale` times the field. With `keep_knots`, a NURBS keeps its degrees,
/// knots and weights, and a polynomial stays one. Its parameters keep their meaning, so your trim curves stay valid.
///
/// Figures: `largest_move`, `tolerance`, `largest_deviation` (from where the field takes it) and `control_points`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_surface_morph(
    context: *const dsm_context,
    surface: *const dsm_surface,
    field: *const dsm_field,
    options: *const dsm_morph_options,
    moved: *mut *mut dsm_surface,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, moved, report, |job| move_surface(job, surface, field, options, 1.0))
}

/// As `dsm_surface_morph`, by minus `scale` times the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_surface_compensate(
    context: *const dsm_context,
    tool: *const dsm_surface,
    springback: *const dsm_field,
    options: *const dsm_morph_options,
    compensated: *mut *mut dsm_surface,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, compensated, report, |job| move_surface(job, tool, springback, options, -1.0))
}

/// Moves a body by `scale` times the field. Faces keep their order, ids and neighbors. One that the field
/// leaves still is untouched, one that it moves rigidly keeps its kind, and the others become NURBS.
///
/// `preview` may be null. It gets the result's triangles, with the quantities of `dsm_mesh_morph`.
///
/// Figures: those of `dsm_surface_morph`; `widest_gap` and `widest_gap_before` (between neighbors),
/// `largest_angle_change` (across tangent edges), `still_faces`, `rigid_faces`, `refitted_faces` and
/// `flipped_faces`; with a press direction, those of `new_undercuts`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_morph(
    context: *const dsm_context,
    body: *const dsm_body,
    field: *const dsm_field,
    options: *const dsm_morph_options,
    moved: *mut *mut dsm_body,
    preview: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, moved, report, |job| move_body(job, body, field, options, 1.0, preview))
}

/// As `dsm_body_morph`, by minus `scale` times the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_compensate(
    context: *const dsm_context,
    tool: *const dsm_body,
    springback: *const dsm_field,
    options: *const dsm_morph_options,
    compensated: *mut *mut dsm_body,
    preview: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, compensated, report, |job| move_body(job, tool, springback, options, -1.0, preview))
}
