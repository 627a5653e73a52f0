//! Pictures.

use std::ffi::c_char;
use std::ptr::null;

use super::arguments::{self, Extensible, optional_text};
use super::boundary::{make, run};
use super::context::dsm_context;
use super::files::dsm_buffer;
use super::handles;
use super::mesh::dsm_mesh;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::Result;
use crate::io::{self, Output};
use crate::job::Job;
use crate::view::{self, PictureOptions};

/// Options for drawing.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_picture_options {
    /// Set by `dsm_picture_options_init`.
    pub size: usize,
    /// In pixels, from 200 to 8192. Default 1280.
    pub width: u32,
    /// In pixels, from 200 to 8192. Default 800.
    pub height: u32,
    /// The quantity to color by; a vector by its length. Default null: the mesh's first, or its parts if it has none.
    pub quantity: *const c_char,
    /// The values at the ends of the color scale. Default both 0: those of the quantity.
    pub range: [f64; 2],
    /// The direction from the model to the viewer. Default zero: obliquely onto the model's broad side.
    pub view_direction: [f64; 3],
    /// Default null: none.
    pub title: *const c_char,
    /// What to label lengths with. Nothing is converted. Default null: "mm".
    pub length_unit: *const c_char,
}

impl Extensible for dsm_picture_options {}

impl Default for dsm_picture_options {
    fn default() -> Self {
        let PictureOptions { width, height, .. } = PictureOptions::default();
        Self {
            size: 0,
            width: width as u32,
            height: height as u32,
            quantity: null(),
            range: [0.0; 2],
            view_direction: [0.0; 3],
            title: null(),
            length_unit: null(),
        }
    }
}

pub(super) unsafe fn picture_options(options: *const dsm_picture_options) -> Result<PictureOptions> {
    let options = arguments::options(options)?;
    Ok(PictureOptions {
        marks: Vec::new(),
        width: options.width as usize,
        height: options.height as usize,
        quantity: optional_text(options.quantity, "quantity")?.map(String::from),
        range: Some(options.range).filter(|&range| range != [0.0; 2]),
        eye: arguments::optional_vector(options.view_direction),
        title: optional_text(options.title, "title")?.unwrap_or_default().into(),
        length_unit: optional_text(options.length_unit, "length_unit")?
            .map_or(PictureOptions::default().length_unit, String::from),
        lines: Vec::new(),
    })
}

unsafe fn png(job: &Job, mesh: *const dsm_mesh, options: *const dsm_picture_options) -> Result<Vec<u8>> {
    view::png(job, handles::get(mesh, "mesh")?.mesh(), &picture_options(options)?)
}

pub(super) unsafe fn save(job: &Job, path: *const c_char, bytes: Vec<u8>) -> Result<()> {
    io::files::save(job, &[Output { path: arguments::text(path, "path")?.into(), bytes }])
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_picture_options_init(
    options: *mut dsm_picture_options,
    size: usize,
) -> dsm_status {
    arguments::init(options, size)
}

/// Writes a shaded PNG picture of the mesh, with a legend. New undercuts are magenta. It needs no display or GPU.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_draw(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    path: *const c_char,
    options: *const dsm_picture_options,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| save(job, path, png(job, mesh, options)?))
}

/// As `dsm_mesh_draw`, to a buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_draw_memory(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    options: *const dsm_picture_options,
    buffer: *mut *mut dsm_buffer,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, buffer, report, |job| png(job, mesh, options).map(dsm_buffer))
}
