//! Reports.

use std::ffi::{CString, c_char};
use std::ptr::null;
use std::sync::OnceLock;

use super::arguments::{self, Extensible, c_text};
use super::boundary::{look_up, status};
use super::handles::{self, Handle};
use super::status::{DSM_ERROR_HANDLE, DSM_OK, dsm_status, status_of};
use crate::error::Error;
use crate::report::{Place, Report};

/// What a call has to say: its error or its warnings, the places concerned, and named figures.
pub struct dsm_report {
    contents: Report,
    message: CString,
    /// Each code and message.
    warnings: Vec<[CString; 2]>,
    json: OnceLock<CString>,
}

impl Handle for dsm_report {}

impl dsm_report {
    pub(super) fn new(contents: Report) -> Self {
        let message = c_text(contents.error.as_ref().map_or("", |error| &error.message));
        let warnings =
            contents.warnings.iter().map(|warning| [warning.code, &warning.message].map(c_text)).collect();
        Self { contents, message, warnings, json: OnceLock::new() }
    }

    /// The places of the error, then those of each warning, with the warning's index.
    fn places(&self) -> impl Iterator<Item = (i64, &[Place])> {
        let warnings = self.contents.warnings.iter().map(|warning| &warning.places[..]);
        self.contents.error.iter().map(|error| (-1, &error.places[..])).chain((0..).zip(warnings))
    }
}

/// A spot in the model for the host to highlight. Initialize it, and `dsm_report_get_place` fills it.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_place {
    /// Set by `dsm_place_init`.
    pub size: usize,
    /// The index of the warning that it belongs to, or -1 for the error.
    pub warning: i64,
    /// x, y and z.
    pub point: [f64; 3],
    /// The node there, or 0.
    pub node_id: i64,
    /// The element there, or 0.
    pub element_id: i64,
    /// The face of a body that it lies on, or 0.
    pub face_id: i64,
}

impl Extensible for dsm_place {}

/// The status that the call returned, or `DSM_ERROR_HANDLE` if `report` is no report.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_report_status(report: *const dsm_report) -> dsm_status {
    look_up(report, DSM_ERROR_HANDLE, |report| {
        Some(report.contents.error.as_ref().map_or(DSM_OK, |error| status_of(error.kind)))
    })
}

/// The error, with its cause and its place; empty after a success. Never null.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_report_message(report: *const dsm_report) -> *const c_char {
    look_up(report, c"there is no report".as_ptr(), |report| Some(report.message.as_ptr()))
}

/// How many warnings there are. Show them: a doubtful result is returned with a warning.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_report_warning_count(report: *const dsm_report) -> usize {
    look_up(report, 0, |report| Some(report.warnings.len()))
}

/// A warning's text, or null if there is none at `index`.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_report_warning(report: *const dsm_report, index: usize) -> *const c_char {
    look_up(report, null(), |report| Some(report.warnings.get(index)?[1].as_ptr()))
}

/// A warning's stable name, such as "flipped_elements", or null if there is none at `index`.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_report_warning_code(report: *const dsm_report, index: usize) -> *const c_char {
    look_up(report, null(), |report| Some(report.warnings.get(index)?[0].as_ptr()))
}

/// Stores a figure in `value`. Dots in `name` lead into groups and arrays: "seconds.compute",
/// "bounds.min.2". True and false are 1 and 0. `DSM_ERROR_ARGUMENT` if there is no such number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_report_get_number(
    report: *const dsm_report,
    name: *const c_char,
    value: *mut f64,
) -> dsm_status {
    status(|| {
        let number = handles::get(report, "report")?.contents.number(arguments::text(name, "name")?);
        arguments::output(value, "value")?.write(number.ok_or_else(|| Error::argument("no such figure"))?);
        Ok(())
    })
}

/// The whole report as one JSON object, as the command's `--json` prints it. Never null.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_report_json(report: *const dsm_report) -> *const c_char {
    look_up(report, c"{}".as_ptr(), |report| {
        Some(report.json.get_or_init(|| c_text(&report.contents.json().to_string())).as_ptr())
    })
}

/// How many places the error and the warnings have together.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_report_place_count(report: *const dsm_report) -> usize {
    look_up(report, 0, |report| Some(report.places().map(|(_, places)| places.len()).sum()))
}

/// Prepares a place to be filled. `size` is `sizeof *place`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_place_init(place: *mut dsm_place, size: usize) -> dsm_status {
    arguments::init(place, size)
}

/// Fills `place` with the one at `index`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_report_get_place(
    report: *const dsm_report,
    mut index: usize,
    place: *mut dsm_place,
) -> dsm_status {
    status(|| {
        for (warning, places) in handles::get(report, "report")?.places() {
            if let Some(&Place { point, node, element, face }) = places.get(index) {
                return arguments::fill(
                    place,
                    dsm_place {
                        size: 0,
                        warning,
                        point,
                        node_id: node.unwrap_or(0),
                        element_id: element.unwrap_or(0),
                        face_id: face.unwrap_or(0),
                    },
                );
            }
            index -= places.len();
        }
        Err(Error::argument("no such place"))
    })
}

/// Releases the report and its texts.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_report_release(report: *mut dsm_report) -> dsm_status {
    status(|| handles::release(report))
}
