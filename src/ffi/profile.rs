//! Profiles.

use std::ffi::{c_char, c_void};
use std::ptr::null;

use super::arguments::{self, Extensible, optional_slice, optional_text, slice, unless_default};
use super::boundary::{make, status};
use super::context::dsm_context;
use super::curve::dsm_curve;
use super::files::memory;
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::{Error, Result};
use crate::extrude::{Section, Tee};
use crate::geom::profile::{Profile, bulged_loop};
use crate::io::{self, ProfileOptions, Source};
use crate::job::Job;

/// A section in the xy plane: one outline and its voids, of exact curves.
pub struct dsm_profile(pub(super) Section);

impl Handle for dsm_profile {}

/// A profile as loops of corners, as loose curves, or as both. Direction and order do not matter.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_profile_data {
    /// Set by `dsm_profile_data_init`.
    pub size: usize,
    /// How many closed loops of corners there are.
    pub loop_count: usize,
    /// How many corners each has.
    pub loop_sizes: *const usize,
    /// x and y of each corner, loop after loop.
    pub corners: *const f64,
    /// For each corner, the tangent of a quarter of the turn of the side that leaves it: 0 for a line, and 1
    /// for half a circle counterclockwise. Null makes all sides straight.
    pub bulges: *const f64,
    /// How many loose curves there are.
    pub curve_count: usize,
    /// They are joined end to end. Copies and strays are left out.
    pub curves: *const *const dsm_curve,
    /// The widest gap to close. Default -1: 1/1,000 of the profile's size.
    pub gap: f64,
}

impl Extensible for dsm_profile_data {}

impl Default for dsm_profile_data {
    fn default() -> Self {
        Self {
            size: 0,
            loop_count: 0,
            loop_sizes: null(),
            corners: null(),
            bulges: null(),
            curve_count: 0,
            curves: null(),
            gap: -1.0,
        }
    }
}

/// Options for reading a profile.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_profile_options {
    /// Set by `dsm_profile_options_init`.
    pub size: usize,
    /// How many layers are named. Default 0: all that are shown, without their dashed lines.
    pub layer_count: usize,
    /// The layers of a drawing to read, in any case.
    pub layers: *const *const c_char,
    /// The millimeters in one unit of the file. Default -1: what the file says, or else 1.
    pub unit: f64,
    /// As in `dsm_profile_data`.
    pub gap: f64,
    /// As in `dsm_read_options`.
    pub encoding: *const c_char,
}

impl Extensible for dsm_profile_options {}

impl Default for dsm_profile_options {
    fn default() -> Self {
        Self { size: 0, layers: null(), layer_count: 0, unit: -1.0, gap: -1.0, encoding: null() }
    }
}

unsafe fn from_data(job: &Job, data: dsm_profile_data) -> Result<Profile> {
    let sizes = slice(job, data.loop_sizes, data.loop_count, "loop_sizes")?;
    let count = sizes.iter().fold(0, |sum: usize, &size| sum.saturating_add(size));
    let (corners, bulges) = (
        arguments::usable::<2>(job, data.corners, count, "corners")?,
        optional_slice(job, data.bulges, count, "bulges")?,
    );
    if !bulges.iter().all(|bulge| bulge.abs() < 1e6) {
        return Err(Error::data("a bulge is not a finite number of a usable size"));
    }
    let mut all = (0..count).map(|i| (corners[i].into(), bulges.get(i).copied().unwrap_or(0.0)));
    let mut curves: Vec<_> =
        sizes.iter().flat_map(|&size| bulged_loop(&all.by_ref().take(size).collect::<Vec<_>>())).collect();
    for &handle in slice(job, data.curves, data.curve_count, "curves")? {
        curves.push(handles::get(handle, "an item of curves")?.curve.clone());
    }
    Profile::assemble(job, &curves, unless_default(data.gap))
}

unsafe fn read(job: &Job, source: Source, options: *const dsm_profile_options) -> Result<dsm_profile> {
    let options = arguments::options(options)?;
    let options = ProfileOptions {
        layers: arguments::texts(job, options.layers, options.layer_count, "layers")?,
        millimeters: unless_default(options.unit),
        gap: unless_default(options.gap),
        code_page: optional_text(options.encoding, "encoding")?.map(io::code_page).transpose()?,
    };
    Ok(dsm_profile(Section::Any(io::read_profile(job, source, &options)?)))
}

/// Sets the defaults. `size` is `sizeof *data`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_profile_data_init(data: *mut dsm_profile_data, size: usize) -> dsm_status {
    arguments::init(data, size)
}

/// Makes a profile. An outline that is open, crosses itself or is not the only one is `DSM_ERROR_DATA`, with the place.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_profile_create(
    context: *const dsm_context,
    data: *const dsm_profile_data,
    profile: *mut *mut dsm_profile,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, profile, report, |job| {
        Ok(dsm_profile(Section::Any(from_data(job, arguments::required(data, "data")?)?)))
    })
}

/// Makes a T: a flange along y at the +x end of a web, with `corner_radius` (or 0) on all eight corners.
/// From a round billet, it gets the light control net of the fan mapping wherever that does not fold.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_profile_tee(
    context: *const dsm_context,
    flange_length: f64,
    web_length: f64,
    flange_thickness: f64,
    web_thickness: f64,
    corner_radius: f64,
    profile: *mut *mut dsm_profile,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, profile, report, |_| {
        Ok(dsm_profile(Section::Tee(Tee::new(
            [flange_length, web_length, flange_thickness, web_thickness],
            corner_radius,
        )?)))
    })
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_profile_options_init(
    options: *mut dsm_profile_options,
    size: usize,
) -> dsm_status {
    arguments::init(options, size)
}

/// Reads a profile in millimeters: from a drawing if `path` ends in ".dxf", and else from a table of corners.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_profile_read(
    context: *const dsm_context,
    path: *const c_char,
    options: *const dsm_profile_options,
    profile: *mut *mut dsm_profile,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, profile, report, |job| {
        read(job, Source::Path(arguments::text(path, "path")?.as_ref()), options)
    })
}

/// As `dsm_profile_read`, from `size` bytes that are called `name`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_profile_read_memory(
    context: *const dsm_context,
    data: *const c_void,
    size: usize,
    name: *const c_char,
    options: *const dsm_profile_options,
    profile: *mut *mut dsm_profile,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, profile, report, |job| read(job, memory(job, data, size, name)?, options))
}

/// Releases the profile.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_profile_release(profile: *mut dsm_profile) -> dsm_status {
    status(|| handles::release(profile))
}
