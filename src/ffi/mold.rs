//! Draft analysis, and molds.

use std::ffi::c_char;
use std::path::Path;
use std::sync::Arc;

use super::arguments;
use super::body::dsm_body;
use super::boolean::{dsm_solid_options, input, solid_options};
use super::boundary::{look_up, make, run, status};
use super::context::dsm_context;
use super::files::dsm_buffer;
use super::handles::{self, Handle};
use super::mesh::dsm_mesh;
use super::mold_options::{dsm_mold_options, mold_options};
use super::picture::{dsm_picture_options, picture_options, save};
use super::report::dsm_report;
use super::status::dsm_status;
use crate::body::Body;
use crate::error::{Error, Result};
use crate::io::{self, Document, Source};
use crate::job::Job;
use crate::mold::{self, Mold, Options, Parting};
use crate::view::{self, PictureOptions};

/// The half that stays.
pub const DSM_MOLD_CORE: i32 = 0;
/// The half that leaves along the pull.
pub const DSM_MOLD_CAVITY: i32 = 1;
/// The sheets on which they meet, facing the cavity.
pub const DSM_MOLD_PARTING_SURFACE: i32 = 2;

/// A core and a cavity, with their parting line.
pub struct dsm_mold {
    halves: [Arc<Body>; 2],
    parting: Parting,
}

impl Handle for dsm_mold {}

unsafe fn create(
    job: &Job,
    part: *const dsm_body,
    options: Options,
    solid: *const dsm_solid_options,
) -> Result<dsm_mold> {
    let (part, options) = (handles::get(part, "part")?, Options { solid: solid_options(solid)?, ..options });
    let Mold { core, cavity, parting } = mold::mold::<Body>(job, input(&part, "part"), &options)?;
    Ok(dsm_mold { halves: [core, cavity].map(Arc::new), parting })
}

unsafe fn png(job: &Job, mold: *const dsm_mold, options: *const dsm_picture_options) -> Result<Vec<u8>> {
    let ((mesh, marks, eye), options) =
        (handles::get(mold, "mold")?.parting.exploded()?, picture_options(options)?);
    view::png(
        job,
        &mesh,
        &PictureOptions { lines: marks.clone(), marks, eye: options.eye.or(Some(eye)), ..options },
    )
}

/// Makes the part's triangles with two element quantities: "draft" in degrees, which is negative toward the core, and
/// "undercut", which is 1 where neither half can leave. `pull` is x, y and z, or null for the direction with the least undercut.
///
/// Figures: `pull`, `undercut_fraction` and `undrafted_fraction` (of the area), `projected_area`, and `undercuts`, each with
/// its `area`, a `point`, its `faces`, and a `direction` that frees it if one does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_draft(
    context: *const dsm_context,
    part: *const dsm_body,
    pull: *const f64,
    options: *const dsm_solid_options,
    mesh: *mut *mut dsm_mesh,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, mesh, report, |job| {
        let (part, pull) = (
            handles::get(part, "part")?,
            arguments::optional_slice(job, pull.cast(), 1, "pull")?.first().copied(),
        );
        Ok(Document::from(mold::analyze(job, input(&part, "part"), pull, &solid_options(options)?)?).into())
    })
}

/// Splits a block around a part, which may be torn, into a core and a cavity. They are exact if the part is. The source
/// of a face is input 1 for the part, 2 for the parting surface and 3 for the block.
///
/// Figures: those of `dsm_body_draft`; those of `dsm_body_boolean` after `core.` and `cavity.`; `block.min`, `block.max` and
/// `block.axes`; `parting_line.length`, `parting_line.loops`, `parting_faces`, `shut_offs` and `locked_area`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mold_create(
    context: *const dsm_context,
    part: *const dsm_body,
    options: *const dsm_mold_options,
    solid_options: *const dsm_solid_options,
    mold: *mut *mut dsm_mold,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, mold, report, |job| create(job, part, mold_options(job, options)?, solid_options))
}

/// As `dsm_mold_create`, with the options and steps of a job file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mold_from_job(
    context: *const dsm_context,
    part: *const dsm_body,
    path: *const c_char,
    solid_options: *const dsm_solid_options,
    mold: *mut *mut dsm_mold,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, mold, report, |job| {
        create(
            job,
            part,
            io::read_mold_job(job, Source::Path(Path::new(arguments::text(path, "path")?)))?,
            solid_options,
        )
    })
}

/// Gives one of the mold's bodies, which lasts until you release it. `which` is a `DSM_MOLD_` constant.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mold_body(
    context: *const dsm_context,
    mold: *const dsm_mold,
    which: i32,
    body: *mut *mut dsm_body,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, body, report, |job| {
        let (mold, choices) = (
            handles::get(mold, "mold")?,
            [(DSM_MOLD_CORE, Some(0)), (DSM_MOLD_CAVITY, Some(1)), (DSM_MOLD_PARTING_SURFACE, None)],
        );
        match arguments::choice(which, choices, "which")? {
            Some(half) => Ok(mold.halves[half].clone().into()),
            None => Ok(mold::parting_surface(job, &mold.halves[0])?.into()),
        }
    })
}

/// How many loops the parting line has; 0 for a bad handle.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_mold_loop_count(mold: *const dsm_mold) -> usize {
    look_up(mold, 0, |mold| Some(mold.parting.loops.len()))
}

/// Gives a view of x, y and z of a loop's `count` points, of which the last is the first again. The longest loop is first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mold_get_loop(
    mold: *const dsm_mold,
    index: usize,
    points: *mut *const f64,
    count: *mut usize,
) -> dsm_status {
    status(|| {
        let (mold, points, count) = (
            handles::get(mold, "mold")?,
            arguments::output(points, "points")?,
            arguments::output(count, "count")?,
        );
        let own = mold.parting.loops.get(index).ok_or_else(|| Error::argument("no such loop"))?;
        points.write(own.as_ptr().cast());
        count.write(own.len());
        Ok(())
    })
}

/// As `dsm_mesh_draw`: the mold opened like a book, with the part between its halves and the parting line in red.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mold_draw(
    context: *const dsm_context,
    mold: *const dsm_mold,
    path: *const c_char,
    options: *const dsm_picture_options,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| save(job, path, png(job, mold, options)?))
}

/// As `dsm_mold_draw`, to a buffer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_mold_draw_memory(
    context: *const dsm_context,
    mold: *const dsm_mold,
    options: *const dsm_picture_options,
    buffer: *mut *mut dsm_buffer,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, buffer, report, |job| png(job, mold, options).map(dsm_buffer))
}

/// Releases the mold and its loops. Its bodies stay.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_mold_release(mold: *mut dsm_mold) -> dsm_status {
    status(|| handles::release(mold))
}
