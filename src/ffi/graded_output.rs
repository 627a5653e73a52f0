//! Solid meshes, bodies and pictures of graded models.

use std::ffi::c_char;
use std::path::Path;

use super::arguments::{optional_text, point, text, unless_zero};
use super::body::dsm_body;
use super::boundary::{make, run};
use super::context::dsm_context;
use super::files::{dsm_buffer, dsm_read_options, dsm_write_options, read_options, write_options};
use super::graded::dsm_graded;
use super::handles;
use super::picture::{dsm_picture_options, picture_options, save};
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::Result;
use crate::geom::Plane;
use crate::graded::{self};
use crate::io::{self, graded as files};
use crate::job::Job;
use crate::view;

unsafe fn section(
    job: &Job,
    graded: *const dsm_graded,
    [origin, normal]: [*const f64; 2],
    options: *const dsm_picture_options,
) -> Result<Vec<u8>> {
    let plane = (!origin.is_null() || !normal.is_null())
        .then(|| Plane::through(point(job, origin, "origin")?, point(job, normal, "normal")?));
    view::section(
        job,
        &handles::get(graded, "graded")?.graded,
        plane.transpose()?,
        &picture_options(options)?,
    )
}

/// Reads the solid mesh in an Abaqus or VTU file, and writes its elements' fractions and mixed properties to `path`:
/// ".inp", ".vtu" or ".csv". In its own format the file is kept, and the grading is added. An Abaqus file gets a
/// material and sections for each band; `bands` are those from one material to another, or 21 for 0.
/// Figures: as `dsm_graded_sample_elements`, and `bands`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_write_elements(
    context: *const dsm_context,
    graded: *const dsm_graded,
    mesh_path: *const c_char,
    path: *const c_char,
    bands: usize,
    reading: *const dsm_read_options,
    writing: *const dsm_write_options,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        let paths = [text(mesh_path, "mesh_path")?, text(path, "path")?].map(Path::new);
        let options = (&read_options(reading)?, &write_options(writing)?);
        io::files::save(job, &files::grade_mesh(job, graded, paths, unless_zero(bands), options)?)
    })
}

/// The boundary of the object at a path in the model, such as "object.union[1]", or of the whole for null. It is exact if
/// its shapes are. A face's input is the number of its shape, from 1 in the model's order. Figures: as `dsm_body_boolean`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_boundary(
    context: *const dsm_context,
    graded: *const dsm_graded,
    at: *const c_char,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        Ok(graded.body(job, optional_text(at, "at")?.unwrap_or(graded::ROOT))?.into())
    })
}

/// Writes a PNG picture of the section through `origin`, seen from the side of `normal`. If both are null, it is through
/// the middle. Of the options, the size, the title and the unit count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_draw(
    context: *const dsm_context,
    graded: *const dsm_graded,
    origin: *const f64,
    normal: *const f64,
    path: *const c_char,
    options: *const dsm_picture_options,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| save(job, path, section(job, graded, [origin, normal], options)?))
}

/// As `dsm_graded_draw`, to a buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_draw_memory(
    context: *const dsm_context,
    graded: *const dsm_graded,
    origin: *const f64,
    normal: *const f64,
    options: *const dsm_picture_options,
    buffer: *mut *mut dsm_buffer,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, buffer, report, |job| section(job, graded, [origin, normal], options).map(dsm_buffer))
}
