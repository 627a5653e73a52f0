//! Statuses and versions.

use std::ffi::c_char;

use crate::error::Kind;

/// What a call returns: `DSM_OK`, or one of the `DSM_ERROR_` values. Treat any other value as an error too.
pub type dsm_status = i32;

/// The call succeeded. Its report may still hold warnings.
pub const DSM_OK: dsm_status = 0;
/// An argument or option is null or out of range.
pub const DSM_ERROR_ARGUMENT: dsm_status = 1;
/// A handle is null, already released, or of another kind.
pub const DSM_ERROR_HANDLE: dsm_status = 2;
/// The geometry or the measurements cannot be used. The report has the places.
pub const DSM_ERROR_DATA: dsm_status = 3;
/// A file's contents are malformed. The message has the file and the line.
pub const DSM_ERROR_FORMAT: dsm_status = 4;
/// A file cannot be read or written.
pub const DSM_ERROR_IO: dsm_status = 5;
/// The job is larger than the context's limits allow.
pub const DSM_ERROR_LIMIT: dsm_status = 6;
/// The job was canceled.
pub const DSM_ERROR_CANCELED: dsm_status = 7;
/// A fault in the library. All handles are still usable.
pub const DSM_ERROR_INTERNAL: dsm_status = 8;

pub(super) fn status_of(kind: Kind) -> dsm_status {
    match kind {
        Kind::Argument => DSM_ERROR_ARGUMENT,
        Kind::Handle => DSM_ERROR_HANDLE,
        Kind::Data => DSM_ERROR_DATA,
        Kind::Format => DSM_ERROR_FORMAT,
        Kind::Io => DSM_ERROR_IO,
        Kind::Limit => DSM_ERROR_LIMIT,
        Kind::Canceled => DSM_ERROR_CANCELED,
        Kind::Internal => DSM_ERROR_INTERNAL,
    }
}

/// The loaded library's `DSM_ABI_VERSION`. Use the library only if it equals the header's.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_abi_version() -> u32 {
    super::DSM_ABI_VERSION
}

/// The loaded library's release, such as "1.2.0". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// A few words for a status, for calls that have no report. The text is static, and never null.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_status_text(status: dsm_status) -> *const c_char {
    let text = match status {
        DSM_OK => c"success",
        DSM_ERROR_ARGUMENT => c"invalid argument",
        DSM_ERROR_HANDLE => c"invalid handle",
        DSM_ERROR_DATA => c"unusable data",
        DSM_ERROR_FORMAT => c"malformed file",
        DSM_ERROR_IO => c"cannot read or write a file",
        DSM_ERROR_LIMIT => c"limit exceeded",
        DSM_ERROR_CANCELED => c"canceled",
        DSM_ERROR_INTERNAL => c"internal error",
        _ => c"unknown status",
    };
    text.as_ptr()
}
