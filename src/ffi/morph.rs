//! Moving and measuring meshes.

use std::ffi::c_char;
use std::ptr::null;

use super::arguments::{self, Extensible};
use super::body::dsm_tessellation_options;
use super::boundary::make;
use super::context::dsm_context;
use super::field::dsm_field;
use super::handles;
use super::mesh::dsm_mesh;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::Result;
use crate::job::Job;
use crate::morph::{self, DeviationOptions, FitOptions, MorphOptions, OffsetOptions};

/// Options for morphing and compensating meshes, surfaces and bodies.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_morph_options {
    /// Set by `dsm_morph_options_init`.
    pub size: usize,
    /// The share of the field to apply. Default 1.
    pub scale: f64,
    /// How many parts are named. Default 0: every node moves.
    pub part_count: usize,
    /// The parts to move, named as for `dsm_mesh_select` or `dsm_body_select`. The others stay, and are part of the result.
    pub parts: *const *const c_char,
    /// The direction of the press stroke, either way, to look for new undercuts. Default zero: no check.
    pub press_direction: [f64; 3],
    /// The farthest that a moved surface may lie from where the field takes it. Default -1: 1/100,000 of the model's size.
    pub tolerance: f64,
    /// How much the angle across a body's tangent edge may change. Default 0.1.
    pub angle_tolerance: f64,
    /// 1 keeps the degrees, knots and weights of surfaces, and warns if they then miss the tolerance. Default 0.
    pub keep_knots: i32,
    /// Leave it 0.
    pub reserved: i32,
    /// For a body's preview, on which new undercuts are found. Default null: the defaults.
    pub tessellation: *const dsm_tessellation_options,
}

impl Extensible for dsm_morph_options {}

impl Default for dsm_morph_options {
    fn default() -> Self {
        Self {
            size: 0,
            scale: MorphOptions::default().scale,
            parts: null(),
            part_count: 0,
            press_direction: [0.0; 3],
            tolerance: -1.0,
            angle_tolerance: FitOptions::default().angle_tolerance,
            keep_knots: 0,
            reserved: 0,
            tessellation: null(),
        }
    }
}

pub(super) unsafe fn morph_options(job: &Job, options: *const dsm_morph_options) -> Result<MorphOptions> {
    let options = arguments::options(options)?;
    let parts = arguments::texts(job, options.parts, options.part_count, "parts")?;
    Ok(MorphOptions {
        scale: options.scale,
        parts,
        press: arguments::optional_vector(options.press_direction),
    })
}

/// Options for `dsm_mesh_offset`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_offset_options {
    /// Set by `dsm_offset_options_init`.
    pub size: usize,
    /// Along the element normals; negative goes against them. Default 0.
    pub distance: f64,
    /// The widest tear to keep closed. Default -1: judged by the size of the elements.
    pub gap: f64,
    /// How many parts are named. Default 0: every element is offset.
    pub part_count: usize,
    /// As in `dsm_morph_options`.
    pub parts: *const *const c_char,
}

impl Extensible for dsm_offset_options {}

impl Default for dsm_offset_options {
    fn default() -> Self {
        Self { size: 0, distance: 0.0, gap: -1.0, parts: null(), part_count: 0 }
    }
}

/// Options for `dsm_mesh_deviation`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_deviation_options {
    /// Set by `dsm_deviation_options_init`.
    pub size: usize,
    /// The distance that counts as within tolerance, to either side. Default 0.5.
    pub tolerance: f64,
    /// 1 moves the measured part rigidly to its best fit first. Default 0.
    pub align: i32,
    /// Leave it 0.
    pub reserved: i32,
}

impl Extensible for dsm_deviation_options {}

impl Default for dsm_deviation_options {
    fn default() -> Self {
        Self { size: 0, tolerance: DeviationOptions::default().tolerance, align: 0, reserved: 0 }
    }
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_morph_options_init(options: *mut dsm_morph_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}

/// Moves the nodes by `scale` times the field. Ids, elements and order stay.
///
/// Figures: `largest_move`, `moved_nodes`, `flipped_elements`, `largest_sag`; with a press direction,
/// `new_undercuts.elements`, `.area` and `.angle`. Flipped, sagging and undercut elements are also warnings.
/// Quantities: "displacement"; with a press direction, "draft" and "new_undercut".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_morph(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    field: *const dsm_field,
    options: *const dsm_morph_options,
    moved: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, moved, report, |job| {
        let (mesh, field) = (handles::get(mesh, "mesh")?, handles::get(field, "field")?);
        Ok(mesh.with(morph::morph(job, mesh.mesh(), &field.0, &morph_options(job, options)?)?))
    })
}

/// As `dsm_mesh_morph`, but moves the tool against the springback: by minus `scale` times the field.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_compensate(
    context: *const dsm_context,
    tool: *const dsm_mesh,
    springback: *const dsm_field,
    options: *const dsm_morph_options,
    compensated: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, compensated, report, |job| {
        let (tool, springback) = (handles::get(tool, "tool")?, handles::get(springback, "springback")?);
        Ok(tool.with(morph::compensate(job, tool.mesh(), &springback.0, &morph_options(job, options)?)?))
    })
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_offset_options_init(
    options: *mut dsm_offset_options,
    size: usize,
) -> dsm_status {
    arguments::init(options, size)
}

/// Offsets a mesh along its normals. Sharp edges are mitered, and elements that touch without
/// sharing nodes stay together. An offset that is too large for a radius or a channel gets a warning.
///
/// Figures: `largest_move`, `moved_nodes`, `flipped_elements`, `residual` (the largest error of the
/// distance) and `tear_growth`. Quantity: "displacement".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_offset(
    context: *const dsm_context,
    mesh: *const dsm_mesh,
    options: *const dsm_offset_options,
    moved: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, moved, report, |job| {
        let (mesh, options) = (handles::get(mesh, "mesh")?, arguments::options(options)?);
        let parts = arguments::texts(job, options.parts, options.part_count, "parts")?;
        let options =
            OffsetOptions { distance: options.distance, gap: arguments::unless_default(options.gap), parts };
        Ok(mesh.with(morph::offset(job, mesh.mesh(), &options)?))
    })
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_deviation_options_init(
    options: *mut dsm_deviation_options,
    size: usize,
) -> dsm_status {
    arguments::init(options, size)
}

/// Makes a copy of `measured` with the quantity "deviation": each node's distance from `nominal`,
/// positive on the side of its normals, and NaN past its outline.
///
/// Figures, each after `deviation.`: `points`, `min`, `max`, `mean`, `rms`, `standard_deviation`,
/// `percentile_95`, `tolerance`, `within_tolerance` (a share of the points) and `beyond_outline`.
/// After aligning, also those of `alignment`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mesh_deviation(
    context: *const dsm_context,
    measured: *const dsm_mesh,
    nominal: *const dsm_mesh,
    options: *const dsm_deviation_options,
    result: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, result, report, |job| {
        let (measured, nominal, options) = (
            handles::get(measured, "measured")?,
            handles::get(nominal, "nominal")?,
            arguments::options(options)?,
        );
        let options = DeviationOptions {
            tolerance: options.tolerance,
            align: arguments::flag(options.align, "align")?,
        };
        Ok(measured.with(morph::deviation(job, measured.mesh(), nominal.mesh(), &options)?))
    })
}
