//! Bodies, from faces or triangles and back.

use std::ffi::c_char;
use std::sync::{Arc, OnceLock};

use super::arguments::{self, Extensible};
use super::boundary::{look_up, make, run, status};
use super::context::dsm_context;
use super::face::{self, Storage, dsm_face};
use super::handles::{self, Handle};
use super::mesh::dsm_mesh;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::body::{self, Body, Draft, Fineness, Grouping};
use crate::error::{Error, Result};
use crate::io::Document;

/// Faces, each a trimmed exact surface or a patch of triangles, that make up solids and sheets: its parts.
pub struct dsm_body {
    pub(super) body: Arc<Body>,
    /// Made for each face when it is first asked for.
    storage: Vec<OnceLock<Result<Storage>>>,
}

impl Handle for dsm_body {}

impl<T: Into<Arc<Body>>> From<T> for dsm_body {
    fn from(body: T) -> Self {
        let body = body.into();
        Self { storage: body.faces.iter().map(|_| OnceLock::new()).collect(), body }
    }
}

/// Options for `dsm_body_create`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_body_options {
    /// Set by `dsm_body_options_init`.
    pub size: usize,
    /// Edges that are at most this far apart are joined. Default -1: 1/100,000 of the body's size.
    pub sew: f64,
}

impl Extensible for dsm_body_options {}

impl Default for dsm_body_options {
    fn default() -> Self {
        Self { size: 0, sew: -1.0 }
    }
}

/// Options for making a body's triangles.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_tessellation_options {
    /// Set by `dsm_tessellation_options_init`.
    pub size: usize,
    /// The farthest that a triangle may lie from its surface. Default -1: 1/10,000 of the body's size.
    pub chord: f64,
    /// About the most that an edge or a normal turns from one node to the next: 0.1 to 90. Default 20.
    pub angle: f64,
    /// 1 gives each element its part's index plus 1 as its part id. Default 0: its face's id.
    pub by_part: i32,
    /// Leave it 0.
    pub reserved: i32,
}

impl Extensible for dsm_tessellation_options {}

impl Default for dsm_tessellation_options {
    fn default() -> Self {
        Self { size: 0, chord: -1.0, angle: Fineness::default().angle, by_part: 0, reserved: 0 }
    }
}

pub(super) unsafe fn tessellation_options(
    options: *const dsm_tessellation_options,
) -> Result<(Fineness, Grouping)> {
    let options = arguments::options(options)?;
    let grouping =
        if arguments::flag(options.by_part, "by_part")? { Grouping::Parts } else { Grouping::Faces };
    Ok((Fineness { chord: arguments::unless_default(options.chord), angle: options.angle }, grouping))
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_options_init(options: *mut dsm_body_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}

/// Makes a body from `face_count` trimmed surfaces. It closes their loops, adds missing seams, joins edges
/// that coincide, and turns faces to agree. What is then closed becomes a solid that faces outward.
/// A face whose loops bound nothing is left out, with a warning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_create(
    context: *const dsm_context,
    faces: *const dsm_face,
    face_count: usize,
    options: *const dsm_body_options,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| {
        let (gap, faces) = (
            arguments::unless_default(arguments::options(options)?.sew),
            arguments::structs(job, faces, face_count, "faces")?,
        );
        Ok(Draft { gap, ..face::draft(job, &faces)? }.finish(job)?.into())
    })
}

/// Makes a body from triangles with face tags: each part of the mesh becomes a face, with that id and name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_from_mesh(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| Ok(Body::of_mesh(job, handles::get(mesh, "mesh")?.mesh())?.into()))
}

/// Makes a body of some parts alone. Each of `parts` is a part's index plus 1 as text, or its name in any case.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_select(
    context: *const dsm_context,
    body: *const dsm_body,
    parts: *const *const c_char,
    part_count: usize,
    selected: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, selected, report, |job| {
        Ok(handles::get(body, "body")?
            .body
            .select(&arguments::texts(job, parts, part_count, "parts")?)?
            .into())
    })
}

/// How many faces the body has; 0 if `body` is no body.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_body_face_count(body: *const dsm_body) -> usize {
    look_up(body, 0, |body| Some(body.body.faces.len()))
}

/// Fills an initialized `face` with views of the one at `index`, which last until the body is released.
/// They can be passed to `dsm_body_create` as they are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_get_face(
    body: *const dsm_body,
    index: usize,
    face: *mut dsm_face,
) -> dsm_status {
    status(|| {
        let dsm_body { body, storage } = &*handles::get(body, "body")?;
        let own = body.faces.get(index).ok_or_else(|| Error::argument("no such face"))?;
        let storage =
            storage[index].get_or_init(|| Storage::new(body, own)).as_ref().map_err(Error::clone)?;
        arguments::fill(face, storage.data(body, own))
    })
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_tessellation_options_init(
    options: *mut dsm_tessellation_options,
    size: usize,
) -> dsm_status {
    arguments::init(options, size)
}

/// Makes the body's triangles, face by face. Faces that share an edge share its nodes, so a solid gives a
/// closed mesh. Figure: `chord`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_tessellate(
    context: *const dsm_context,
    body: *const dsm_body,
    options: *const dsm_tessellation_options,
    mesh: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, mesh, report, |job| {
        let (body, (fineness, grouping)) =
            (&handles::get(body, "body")?.body, tessellation_options(options)?);
        Ok(Document::from(body.tessellate(job, &fineness)?.mesh(job, body, grouping)?).into())
    })
}

/// Puts the body's size, parts and defects in the report. Area and volume are those of its triangles.
///
/// Figures: `faces`, `edges`, `solids`, `area`, `volume` (of the solids), `bounds.min`, `bounds.max`, `closed`,
/// `open_edges`, `edge_tolerance` (how far edges lie off their faces), `surfaces` (counts by kind) and `parts`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_describe(
    context: *const dsm_context,
    body: *const dsm_body,
    options: *const dsm_tessellation_options,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let body = &handles::get(body, "body")?.body;
        body::describe(job, body, &body.tessellate(job, &tessellation_options(options)?.0)?)
    })
}

/// Releases the body, and the views and handles of its faces.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_body_release(body: *mut dsm_body) -> dsm_status {
    status(|| handles::release(body))
}
