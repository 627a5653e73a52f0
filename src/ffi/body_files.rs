//! CAD files, on disk and in memory.

use std::ffi::{c_char, c_void};
use std::path::Path;

use super::arguments::text;
use super::body::dsm_body;
use super::boundary::{make, run};
use super::context::dsm_context;
use super::files::{
    dsm_buffer, dsm_read_options, dsm_write_options, memory, memory_format, read_options, write_options,
};
use super::handles;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::body::Body;
use crate::error::Result;
use crate::io::{self, Format, Model, Source};
use crate::job::Job;

unsafe fn read(job: &Job, source: Source, options: *const dsm_read_options) -> Result<dsm_body> {
    Ok(match io::read_model(job, source, &read_options(options)?)? {
        Model::Body(body) => body.into(),
        Model::Mesh(document) => {
            Body::of_mesh(job, &document.mesh).map_err(|error| error.about(source.name()))?.into()
        }
    })
}

/// Reads a STEP or an IGES file, in millimeters, with each instance of an assembly as a part of its own.
/// A mesh file is read as by `dsm_body_from_mesh`. Whatever is left out or repaired gets a warning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_read(
    context: *const dsm_context,
    path: *const c_char,
    options: *const dsm_read_options,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| read(job, Source::Path(text(path, "path")?.as_ref()), options))
}

/// As `dsm_body_read`, from `size` bytes. `name` is as for `dsm_mesh_read_memory`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_read_memory(
    context: *const dsm_context,
    data: *const c_void,
    size: usize,
    name: *const c_char,
    options: *const dsm_read_options,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| read(job, memory(job, data, size, name)?, options))
}

/// Writes STEP or IGES, in millimeters, with exact surfaces, names and colors. The file is written beside
/// `path` and renamed into place. Faces that have only triangles become planes, with a warning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_write(
    context: *const dsm_context,
    body: *const dsm_body,
    path: *const c_char,
    options: *const dsm_write_options,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let (body, path) = (handles::get(body, "body")?, Path::new(text(path, "path")?));
        let format = write_options(options)?.format.map_or_else(|| Format::of(path), Ok)?;
        io::files::save(job, &[io::encode_body_for(job, &body.body, format, path)?])
    })
}

/// As `dsm_body_write`, to a buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_write_memory(
    context: *const dsm_context,
    body: *const dsm_body,
    options: *const dsm_write_options,
    buffer: *mut *mut dsm_buffer,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, buffer, report, |job| {
        let body = handles::get(body, "body")?;
        io::encode_body(job, &body.body, memory_format(&write_options(options)?)?, "body").map(dsm_buffer)
    })
}
