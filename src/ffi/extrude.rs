//! Extrusion dies.

use std::ffi::c_char;

use super::arguments::{self, Extensible, unless_default};
use super::body::dsm_body;
use super::boundary::{make, run, status};
use super::context::dsm_context;
use super::files::dsm_buffer;
use super::handles::{self, Handle};
use super::mesh::dsm_mesh;
use super::picture::{dsm_picture_options, picture_options, save};
use super::profile::dsm_profile;
use super::report::dsm_report;
use super::status::dsm_status;
use super::surface::dsm_surface;
use crate::error::Result;
use crate::extrude::{self, Billet, Die, DieOptions, Tangent};
use crate::io::Document;
use crate::job::Job;
use crate::view::{self, PictureOptions};

/// An extrusion die along z: its wall, its land, and its mandrels.
pub struct dsm_die(Die);

impl Handle for dsm_die {}

/// Options for `dsm_extrude`. A billet and the length must be set.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_extrude_options {
    /// Set by `dsm_extrude_options_init`.
    pub size: usize,
    /// Of a round billet, or along x of an elliptical one.
    pub billet_radius: f64,
    /// Along y. Default 0: the billet is round.
    pub billet_radius_y: f64,
    /// A convex outline in place of the radii; its centroid is put on the axis. Default null.
    pub billet: *const dsm_profile,
    /// From the inlet at z = 0 to the outlet.
    pub length: f64,
    /// The length of the wall's tangent at the inlet. Default -1: `length`.
    pub entry_length: f64,
    /// The same at the outlet.
    pub exit_length: f64,
    /// The angle of the inlet's tangent to the axis, toward the way that the metal flows. Default 0.
    pub entry_tilt: f64,
    /// The same at the outlet.
    pub exit_tilt: f64,
    /// Where the profile's centroid lies. Default: on the axis.
    pub shift: [f64; 2],
    /// The length of a straight bearing after the outlet. Default 0.
    pub land: f64,
    /// 1 makes a straight die, and ignores the tangents. Default 0.
    pub straight: i32,
    /// Leave it 0.
    pub reserved: i32,
}

impl Extensible for dsm_extrude_options {}

impl Default for dsm_extrude_options {
    fn default() -> Self {
        Self {
            size: 0,
            billet_radius: 0.0,
            billet_radius_y: 0.0,
            billet: std::ptr::null(),
            length: 0.0,
            entry_length: -1.0,
            exit_length: -1.0,
            entry_tilt: 0.0,
            exit_tilt: 0.0,
            shift: [0.0; 2],
            land: 0.0,
            straight: 0,
            reserved: 0,
        }
    }
}

fn die_options(own: dsm_extrude_options) -> Result<DieOptions> {
    let billet = match handles::optional(own.billet, "billet")? {
        Some(outline) => Billet::outlined(&outline.0.profile())?,
        None => Billet::oval([
            own.billet_radius,
            if own.billet_radius_y == 0.0 { own.billet_radius } else { own.billet_radius_y },
        ])?,
    };
    let tangents = [(own.entry_length, own.entry_tilt), (own.exit_length, own.exit_tilt)]
        .map(|(length, tilt)| Tangent { length: unless_default(length), tilt });
    let tangents = (!arguments::flag(own.straight, "straight")?).then_some(tangents);
    Ok(DieOptions { billet, length: own.length, tangents, shift: own.shift.into(), land: own.land })
}

unsafe fn png(job: &Job, die: *const dsm_die, options: *const dsm_picture_options) -> Result<Vec<u8>> {
    let die = &handles::get(die, "die")?.0;
    view::png(
        job,
        &die.quads(job, None)?,
        &PictureOptions { lines: die.lines(), ..picture_options(options)? },
    )
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_extrude_options_init(
    options: *mut dsm_extrude_options,
    size: usize,
) -> dsm_status {
    arguments::init(options, size)
}

/// Makes the die from a billet to the profile. Every section of it is a simple curve, and smaller than the one
/// before. A profile that does not fit, or tangents that fold the wall, are `DSM_ERROR_DATA`, with the place.
///
/// Figures: `outlet_area` (net of voids), `billet_area`, `extrusion_ratio`, `circumscribing_circle.diameter` and
/// `.center`, `flow_center`, `profile_shift`, `sections.z` and `.area` (17 each), `steepest_wall_angle` and `_point`,
/// `undercut_angle`, `mapping.method`, `.area_error` and `.stretch`, `control_points` and `mandrels`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_extrude(
    context: *const dsm_context,
    profile: *const dsm_profile,
    options: *const dsm_extrude_options,
    die: *mut *mut dsm_die,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, die, report, |job| {
        extrude::extrude(
            job,
            &handles::get(profile, "profile")?.0,
            &die_options(arguments::options(options)?)?,
        )
        .map(dsm_die)
    })
}

/// Gives the wall as one NURBS surface: u runs counterclockwise around z, and v from 0 at the inlet to 1 at the
/// outlet. Its normal points into the steel.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_die_wall(
    context: *const dsm_context,
    die: *const dsm_die,
    wall: *mut *mut dsm_surface,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, wall, report, |_| dsm_surface::new(handles::get(die, "die")?.0.wall.clone().into()))
}

/// Makes a body of the wall, the land and the mandrels, facing the metal. For an `insert_diameter` above 0,
/// the die is a closed solid with that outer diameter, and so is each mandrel.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_die_body(
    context: *const dsm_context,
    die: *const dsm_die,
    insert_diameter: f64,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| {
        Ok(handles::get(die, "die")?.0.body(job, Some(insert_diameter).filter(|&own| own != 0.0))?.into())
    })
}

/// Makes quads along the flow lines and sections, facing the metal, with the quantity "wall_angle". Parts 1 and 2 are
/// the wall and the land, and the rest mandrels. An `element_size` of -1 gives about 1/45 of the billet's diameter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_die_mesh(
    context: *const dsm_context,
    die: *const dsm_die,
    element_size: f64,
    mesh: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, mesh, report, |job| {
        Ok(Document::from(handles::get(die, "die")?.0.quads(job, unless_default(element_size))?).into())
    })
}

/// As `dsm_mesh_draw`: the wall, colored by its angle to the axis, with its flow lines and sections.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_die_draw(
    context: *const dsm_context,
    die: *const dsm_die,
    path: *const c_char,
    options: *const dsm_picture_options,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| save(job, path, png(job, die, options)?))
}

/// As `dsm_die_draw`, to a buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_die_draw_memory(
    context: *const dsm_context,
    die: *const dsm_die,
    options: *const dsm_picture_options,
    buffer: *mut *mut dsm_buffer,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, buffer, report, |job| png(job, die, options).map(dsm_buffer))
}

/// Releases the die. What was made from it stays.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_die_release(die: *mut dsm_die) -> dsm_status {
    status(|| handles::release(die))
}
