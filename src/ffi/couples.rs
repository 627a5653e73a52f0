//! The face adjacency graph.

use super::arguments::{self, Extensible};
use super::body::dsm_body;
use super::boolean::{dsm_solid_options, solid_options};
use super::boundary::{look_up, make, status};
use super::context::dsm_context;
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::Error;
use crate::solid::{self, Couple, Shape};

/// A list of the edges at which a body's faces meet within a gap, and of those that have no partner.
pub struct dsm_couples(Vec<Couple>);

impl Handle for dsm_couples {}

/// A stretch of edges between the same two faces.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_couple {
    /// Set by `dsm_couple_init`.
    pub size: usize,
    /// The id of the face on its left, as seen from the front.
    pub left_face_id: i64,
    /// That of the face on its right; -1 if it has no partner.
    pub right_face_id: i64,
    /// How many points it has. A ring repeats its first.
    pub point_count: usize,
    /// x, y and z of each.
    pub points: *const f64,
}

impl Extensible for dsm_couple {}

/// Prepares the struct for `dsm_couples_get`. `size` is `sizeof *couple`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_couple_init(couple: *mut dsm_couple, size: usize) -> dsm_status {
    arguments::init(couple, size)
}

/// Pairs a body's edges, whether or not that closes it. Figures: `gap`, `unmatched_edges` (a count) and `unmatched`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_body_find_couples(
    context: *const dsm_context,
    body: *const dsm_body,
    options: *const dsm_solid_options,
    couples: *mut *mut dsm_couples,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, couples, report, |job| {
        solid::couples(job, Shape::Body(&handles::get(body, "body")?.body), &solid_options(options)?)
            .map(dsm_couples)
    })
}

/// How many there are; 0 for a bad handle.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_couples_count(couples: *const dsm_couples) -> usize {
    look_up(couples, 0, |couples| Some(couples.0.len()))
}

/// Fills `couple`. Its points live as long as the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_couples_get(
    couples: *const dsm_couples,
    index: usize,
    couple: *mut dsm_couple,
) -> dsm_status {
    status(|| {
        let couples = handles::get(couples, "couples")?;
        let Couple { faces: (left, right), points } =
            couples.0.get(index).ok_or_else(|| Error::argument("no such couple"))?;
        arguments::fill(
            couple,
            dsm_couple {
                size: 0,
                left_face_id: *left,
                right_face_id: right.unwrap_or(-1),
                point_count: points.len(),
                points: points.as_ptr().cast(),
            },
        )
    })
}

/// Releases the list.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_couples_release(couples: *mut dsm_couples) -> dsm_status {
    status(|| handles::release(couples))
}
