//! Tables of points and vectors.

use std::ffi::{c_char, c_void};
use std::ptr::null;

use super::arguments::{self, Extensible, choice, optional_text};
use super::boundary::{look_up, make, status};
use super::context::dsm_context;
use super::files::memory;
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::Result;
use crate::io::table::{self, Second, Table, TableOptions};
use crate::io::{self, Source};
use crate::job::Job;

/// Points with a vector at each, read from a text table.
pub struct dsm_table(pub(super) Table);

impl Handle for dsm_table {}

/// A table's header says what its second three columns are. Without one, they are vectors.
pub const DSM_TABLE_AUTO: i32 = 0;
/// A table has points and vectors.
pub const DSM_TABLE_VECTORS: i32 = 1;
/// A table has nominal and measured points. The vectors lead from the one to the other.
pub const DSM_TABLE_MEASURED: i32 = 2;

/// A table's decimal mark is found from its numbers. If they leave it open, that is an error.
pub const DSM_DECIMAL_AUTO: i32 = 0;
/// A table writes 1,234.5.
pub const DSM_DECIMAL_POINT: i32 = 1;
/// A table writes 1.234,5.
pub const DSM_DECIMAL_COMMA: i32 = 2;

/// Options for reading a table.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct dsm_table_options {
    /// Set by `dsm_table_options_init`.
    pub size: usize,
    /// How many columns are named: 6, or the default 0, which takes them by the header or else in order.
    pub column_count: usize,
    /// The columns of x, y, z and the three after them, each by its heading or by its number from 1.
    pub columns: *const *const c_char,
    /// A `DSM_TABLE_` value. Default `DSM_TABLE_AUTO`.
    pub kind: i32,
    /// A `DSM_DECIMAL_` value. Default `DSM_DECIMAL_AUTO`.
    pub decimal: i32,
    /// As in `dsm_read_options`.
    pub encoding: *const c_char,
}

impl Extensible for dsm_table_options {}

impl Default for dsm_table_options {
    fn default() -> Self {
        Self {
            size: 0,
            columns: null(),
            column_count: 0,
            kind: DSM_TABLE_AUTO,
            decimal: DSM_DECIMAL_AUTO,
            encoding: null(),
        }
    }
}

unsafe fn read(job: &Job, source: Source, options: *const dsm_table_options) -> Result<dsm_table> {
    let options = arguments::options(options)?;
    let options = TableOptions {
        columns: arguments::texts(job, options.columns, options.column_count, "columns")?,
        second: choice(
            options.kind,
            [
                (DSM_TABLE_AUTO, None),
                (DSM_TABLE_VECTORS, Some(Second::Vector)),
                (DSM_TABLE_MEASURED, Some(Second::Measured)),
            ],
            "kind",
        )?,
        decimal: choice(
            options.decimal,
            [(DSM_DECIMAL_AUTO, None), (DSM_DECIMAL_POINT, Some(b'.')), (DSM_DECIMAL_COMMA, Some(b','))],
            "decimal",
        )?,
        code_page: optional_text(options.encoding, "encoding")?.map(io::code_page).transpose()?,
    };
    table::read_vectors(job, source, &options).map(dsm_table)
}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_table_options_init(options: *mut dsm_table_options, size: usize) -> dsm_status {
    arguments::init(options, size)
}

/// Reads rows of x, y, z, dx, dy, dz with any usual separator, decimal mark, header and encoding.
/// What is damaged or ambiguous is `DSM_ERROR_FORMAT`, with its line.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_table_read(
    context: *const dsm_context,
    path: *const c_char,
    options: *const dsm_table_options,
    table: *mut *mut dsm_table,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, table, report, |job| {
        read(job, Source::Path(arguments::text(path, "path")?.as_ref()), options)
    })
}

/// As `dsm_table_read`, from `size` bytes. Messages call them `name`, which may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_table_read_memory(
    context: *const dsm_context,
    data: *const c_void,
    size: usize,
    name: *const c_char,
    options: *const dsm_table_options,
    table: *mut *mut dsm_table,
    report: *mut *mut dsm_report,
) -> dsm_status {
    make(context, table, report, |job| read(job, memory(job, data, size, name)?, options))
}

/// How many rows the table has.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_table_count(table: *const dsm_table) -> usize {
    look_up(table, 0, |table| Some(table.0.points.len()))
}

/// x, y and z of each row's point, until the table is released. Null if `table` is no table.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_table_points(table: *const dsm_table) -> *const f64 {
    look_up(table, null(), |table| Some(table.0.points.as_ptr().cast()))
}

/// As `dsm_table_points`, for the vectors.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_table_vectors(table: *const dsm_table) -> *const f64 {
    look_up(table, null(), |table| Some(table.0.vectors.as_ptr().cast()))
}

/// Releases the table and its views.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_table_release(table: *mut dsm_table) -> dsm_status {
    status(|| handles::release(table))
}
