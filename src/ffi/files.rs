//! Mesh files, on disk and in memory.

use std::ffi::{c_char, c_void};
use std::path::Path;
use std::ptr::null;

use super::arguments::{self, Extensible, flag, optional_text, text};
use super::boundary::{look_up, make, run, status};
use super::context::dsm_context;
use super::handles::{self, Handle};
use super::mesh::dsm_mesh;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::{Error, Result};
use crate::io::{self, Format, ReadOptions, Source, WriteOptions};
use crate::job::Job;

/// The bytes of a file in memory.
pub struct dsm_buffer(pub(super) Vec<u8>);

impl Handle for dsm_buffer {}

/// Options for reading a mesh or a body.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_read_options {
    /// Set by `dsm_read_options_init`.
    pub size: usize,
    /// The format, as one of its extensions: "k", "bdf", "inp", "stl", "obj", "ply", "vtu", "step", "igs", or "csv"
    /// for a table of points. Default null: by the file's name.
    pub format: *const c_char,
    /// The code page of text that is not Unicode, such as "cp949" or "shift_jis". Default null: guessed, with a warning.
    pub encoding: *const c_char,
    /// A further folder to look for includes in. Default null: none, and then a deck in memory reads no file at all.
    pub include_folder: *const c_char,
    /// Open edges of a CAD file that are at most this far apart are joined. Default -1: by the file's precision.
    pub sew: f64,
}

impl Extensible for dsm_read_options {}

impl Default for dsm_read_options {
    fn default() -> Self {
        Self { size: 0, format: null(), encoding: null(), include_folder: null(), sew: -1.0 }
    }
}

/// Options for writing a mesh or a body.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_write_options {
    /// Set by `dsm_write_options_init`.
    pub size: usize,
    /// As in `dsm_read_options`. Writing to memory needs it.
    pub format: *const c_char,
    /// 1 writes STL and PLY as text. Default 0: binary.
    pub text: i32,
    /// 1 lets a changed include replace a file of its new name. Default 0: that is `DSM_ERROR_IO`.
    pub overwrite_includes: i32,
}

impl Extensible for dsm_write_options {}

pub(super) unsafe fn read_options<'a>(options: *const dsm_read_options) -> Result<ReadOptions<'a>> {
    let options = arguments::options(options)?;
    Ok(ReadOptions {
        format: optional_text(options.format, "format")?.map(Format::named).transpose()?,
        code_page: optional_text(options.encoding, "encoding")?.map(io::code_page).transpose()?,
        include_folder: optional_text(options.include_folder, "include_folder")?.map(Path::new),
        sew: arguments::unless_default(options.sew),
    })
}

unsafe fn read(job: &Job, source: Source, options: *const dsm_read_options) -> Result<dsm_mesh> {
    Ok(io::read(job, source, &read_options(options)?)?.into())
}

pub(super) fn memory_format(options: &WriteOptions) -> Result<Format> {
    options.format.ok_or_else(|| Error::argument("format must be set for writing to memory"))
}

pub(super) unsafe fn memory<'a>(
    job: &Job,
    data: *const c_void,
    size: usize,
    name: *const c_char,
) -> Result<Source<'a>> {
    Ok(Source::Memory {
        bytes: arguments::slice(job, data.cast(), size, "data")?,
        name: optional_text(name, "name")?.unwrap_or("buffer"),
    })
}

pub(super) unsafe fn write_options(options: *const dsm_write_options) -> Result<WriteOptions> {
    let options = arguments::options(options)?;
    Ok(WriteOptions {
        format: optional_text(options.format, "format")?.map(Format::named).transpose()?,
        text: flag(options.text, "text")?,
        overwrite_includes: flag(options.overwrite_includes, "overwrite_includes")?,
    })
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_read_options_init(options: *mut dsm_read_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}

/// Reads an LS-DYNA, Nastran or Abaqus deck with its includes; an STL, OBJ, PLY or VTU file; or a
/// table of points. STL is welded. Whatever is passed over gets a warning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_read(
    context: *const dsm_context,
    path: *const c_char,
    options: *const dsm_read_options,
    mesh: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, mesh, report, |job| read(job, Source::Path(text(path, "path")?.as_ref()), options))
}

/// As `dsm_mesh_read`, from `size` bytes. Messages call them `name`, whose extension gives the format
/// unless the options do. `name` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_read_memory(
    context: *const dsm_context,
    data: *const c_void,
    size: usize,
    name: *const c_char,
    options: *const dsm_read_options,
    mesh: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, mesh, report, |job| read(job, memory(job, data, size, name)?, options))
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_write_options_init(options: *mut dsm_write_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}

/// Writes a mesh beside `path` and renames it into place, so that a failure leaves the old file whole.
///
/// A mesh that came from a deck of this format is written as that deck, changed only in the lines of
/// the nodes and elements that changed. An include that changes becomes a new file beside `path`:
/// "mesh.k" of "out.k" becomes "out_mesh.k".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_write(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    path: *const c_char,
    options: *const dsm_write_options,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let outputs = io::encode(
            job,
            &handles::get(mesh, "mesh")?.document,
            text(path, "path")?.as_ref(),
            &write_options(options)?,
        )?;
        io::files::save(job, &outputs)
    })
}

/// As `dsm_mesh_write`, to a buffer. A deck whose includes change is `DSM_ERROR_ARGUMENT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_write_memory(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    options: *const dsm_write_options,
    buffer: *mut *mut dsm_buffer,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, buffer, report, |job| {
        let (mesh, options) = (handles::get(mesh, "mesh")?, write_options(options)?);
        io::encode_in_memory(job, &mesh.document, memory_format(&options)?, options.text).map(dsm_buffer)
    })
}

/// The buffer's bytes, which last until it is released and do not end in a zero. Null if `buffer` is no buffer.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_buffer_data(buffer: *const dsm_buffer) -> *const c_void {
    look_up(buffer, null(), |buffer| Some(buffer.0.as_ptr().cast()))
}

/// How many bytes the buffer has.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_buffer_size(buffer: *const dsm_buffer) -> usize {
    look_up(buffer, 0, |buffer| Some(buffer.0.len()))
}

/// Releases the buffer and its bytes.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_buffer_release(buffer: *mut dsm_buffer) -> dsm_status {
    status(|| handles::release(buffer))
}
