//! Graded models, and their files.

use std::ffi::{CString, c_char, c_void};
use std::path::Path;
use std::ptr::null;

use super::arguments::{self, Extensible, c_text, flag, text};
use super::boolean::{dsm_solid_options, solid_options};
use super::boundary::{look_up, make, run, status};
use super::context::dsm_context;
use super::files::{dsm_buffer, dsm_read_options, memory, read_options};
use super::graded_object::dsm_graded_object;
use super::handles::{self, Handle};
use super::picture::save;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::{Error, Result};
use crate::graded::model::{Material, Mixture};
use crate::graded::{Graded, Model};
use crate::io::Source;
use crate::io::graded::{self as files, GradedFile};
use crate::job::Job;

/// An object whose material varies in space, ready for queries. At each point in it, the volume fractions of its
/// primary materials are not negative and sum to 1.
pub struct dsm_graded {
    pub(super) graded: Graded,
    file: GradedFile,
    names: Vec<CString>,
}

impl Handle for dsm_graded {}

impl dsm_graded {
    fn new(job: &Job, file: GradedFile) -> Result<Self> {
        let graded = Graded::new(job, &file.model)?;
        Ok(Self { names: graded.materials.names().map(c_text).collect(), graded, file })
    }
}

/// A primary material, or an entry of the palette.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_graded_material {
    /// Set by `dsm_graded_material_init`.
    pub size: usize,
    /// What compositions call it.
    pub name: *const c_char,
    /// Red, green and blue of a primary material, from 0 to 1. Default -1: by its index.
    pub color: [f64; 3],
    /// How many named values it has.
    pub value_count: usize,
    /// For a primary material, the names of properties: "density", "young", "poisson", "conductivity", "expansion",
    /// "specific_heat", or your own. For an entry of the palette, the names of primary materials.
    pub value_names: *const *const c_char,
    /// The properties, or the volume fractions, which must sum to 1.
    pub values: *const f64,
}

impl Extensible for dsm_graded_material {}

impl Default for dsm_graded_material {
    fn default() -> Self {
        Self { size: 0, name: null(), color: [-1.0; 3], value_count: 0, value_names: null(), values: null() }
    }
}

unsafe fn materials_of(
    job: &Job,
    first: *const dsm_graded_material,
    count: usize,
    array: &str,
) -> Result<Vec<Material>> {
    let material = |own: dsm_graded_material| {
        let names = arguments::texts(job, own.value_names, own.value_count, "value_names")?;
        let values = arguments::slice(job, own.values, own.value_count, "values")?.iter().copied();
        Ok(Material {
            name: text(own.name, "name")?.into(),
            color: Some(own.color).filter(|&color| color != [-1.0; 3]),
            properties: names.into_iter().zip(values).collect(),
        })
    };
    let all = arguments::structs(job, first, count, array)?.into_iter().enumerate();
    all.map(|(index, own)| material(own).map_err(|error: Error| error.about(format!("{array}[{index}]"))))
        .collect()
}

unsafe fn read(job: &Job, source: Source, options: *const dsm_read_options) -> Result<dsm_graded> {
    dsm_graded::new(job, files::read(job, source, &read_options(options)?)?)
        .map_err(|error| error.about(source.name()))
}

/// Sets the defaults. `size` is `sizeof *material`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_material_init(
    material: *mut dsm_graded_material,
    size: usize,
) -> dsm_status {
    arguments::init(material, size)
}

/// Checks an object and prepares it for queries. An error begins with the path to its cause, as the model's file would
/// have it: "object.union[1].composition". `options` say how bodies, meshes and overlaps become triangles.
///
/// Figures: `bounds.min`, `bounds.max`, `members` (of a join, after merging), and `gap` if a shape was closed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_create(
    context: *const dsm_context,
    object: *const dsm_graded_object,
    materials: *const dsm_graded_material,
    material_count: usize,
    palette: *const dsm_graded_material,
    palette_count: usize,
    options: *const dsm_solid_options,
    graded: *mut *mut dsm_graded,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, graded, report, |job| {
        let palette = materials_of(job, palette, palette_count, "palette")?.into_iter();
        let model = Model {
            note: String::new(),
            object: handles::get(object, "object")?.object.clone(),
            materials: materials_of(job, materials, material_count, "materials")?,
            palette: palette.map(|own| Mixture { name: own.name, fractions: own.properties }).collect(),
            solid: solid_options(options)?,
        };
        dsm_graded::new(job, model.into())
    })
}

/// Reads a model file, with the shapes and scans that it names. Figures: as `dsm_graded_create`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_read(
    context: *const dsm_context,
    path: *const c_char,
    options: *const dsm_read_options,
    graded: *mut *mut dsm_graded,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, graded, report, |job| read(job, Source::Path(text(path, "path")?.as_ref()), options))
}

/// As `dsm_graded_read`, from `size` bytes that messages call `name`, which may be null. Other files are read only if
/// the options give an `include_folder`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_read_memory(
    context: *const dsm_context,
    data: *const c_void,
    size: usize,
    name: *const c_char,
    options: *const dsm_read_options,
    graded: *mut *mut dsm_graded,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, graded, report, |job| read(job, memory(job, data, size, name)?, options))
}

/// Writes the model's file. Shapes and scans that were read with it are named by their way from the new place, unless
/// `embed` is 1. All others are embedded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_write(
    context: *const dsm_context,
    graded: *const dsm_graded,
    path: *const c_char,
    embed: i32,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let (graded, target, embed) =
            (handles::get(graded, "graded")?, Path::new(text(path, "path")?), flag(embed, "embed")?);
        save(job, path, files::write(job, &graded.file, (!embed).then_some(target))?)
    })
}

/// As `dsm_graded_write`, to a buffer, with everything embedded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_write_memory(
    context: *const dsm_context,
    graded: *const dsm_graded,
    buffer: *mut *mut dsm_buffer,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, buffer, report, |job| {
        files::write(job, &handles::get(graded, "graded")?.file, None).map(dsm_buffer)
    })
}

/// How many primary materials there are: the number of fractions at each point. 0 for a bad handle.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_graded_material_count(graded: *const dsm_graded) -> usize {
    look_up(graded, 0, |graded| Some(graded.names.len()))
}

/// The name of a primary material, or null.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_graded_material_name(graded: *const dsm_graded, index: usize) -> *const c_char {
    look_up(graded, null(), |graded| Some(graded.names.get(index)?.as_ptr()))
}

/// Puts the corners of a box around the object into `low` and `high`. After a cut, it may be larger than need be.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_get_bounds(
    graded: *const dsm_graded,
    low: *mut f64,
    high: *mut f64,
) -> dsm_status {
    status(|| {
        let bounds = handles::get(graded, "graded")?.graded.bounds();
        let targets = [arguments::output(low, "low")?, arguments::output(high, "high")?];
        targets
            .into_iter()
            .zip([bounds.min, bounds.max])
            .for_each(|(target, own)| arguments::copy_out(&[own], target.as_ptr()));
        Ok(())
    })
}

/// Releases the model.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_graded_release(graded: *mut dsm_graded) -> dsm_status {
    status(|| handles::release(graded))
}
