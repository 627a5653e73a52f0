//! Contexts.

use std::ffi::{c_char, c_void};

use super::arguments::{self, Extensible, c_text};
use super::boundary::{as_host, reported, status};
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::status::dsm_status;
use crate::context::{Context, Observer, Settings};

/// Owns the threads that jobs run on, their limits, and the progress callback.
/// Any number of threads may run jobs on one context. Handles do not belong to a context.
pub struct dsm_context(pub(super) Context);

impl Handle for dsm_context {}

/// Hears how far a job is. Return 0 to go on, and anything else to cancel that job.
///
/// `step` is a short English phrase that is valid during the call. `fraction` runs from 0 to 1 within
/// the step; a job has several steps, and may repeat one. The callback is called at most every 10 ms,
/// only on the thread that started the job, and in that thread's own floating-point state.
/// It must not throw or jump out.
pub type dsm_progress_callback =
    Option<unsafe extern "C" fn(user_data: *mut c_void, step: *const c_char, fraction: f64) -> i32>;

/// Options for `dsm_context_create`.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct dsm_context_options {
    /// Set by `dsm_context_options_init`.
    pub size: usize,
    /// How many threads work on a job, the calling one included; at most 1024. With 1, none is started.
    /// Default 0: one for each core. Results are the same for any number.
    pub threads: usize,
    /// The most bytes that one step of a job may plan to allocate, files included. Past it, the job
    /// stops with `DSM_ERROR_LIMIT` before it allocates. Default 0: the memory that the process may have.
    pub memory_limit: u64,
    /// Default null: none.
    pub progress: dsm_progress_callback,
    /// Passed to `progress`.
    pub user_data: *mut c_void,
}

impl Extensible for dsm_context_options {}

/// Sets the defaults. `size` is `sizeof *options`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_context_options_init(
    options: *mut dsm_context_options,
    size: usize,
) -> dsm_status {
    arguments::init(options, size)
}

/// Makes a context and starts its threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_context_create(
    options: *const dsm_context_options,
    context: *mut *mut dsm_context,
    report: *mut *mut dsm_report,
) -> dsm_status {
    reported(report, |_| {
        let (options, context) = (arguments::options(options)?, arguments::output(context, "context")?);
        let user_data = options.user_data.expose_provenance();
        let observer = options.progress.map(|callback| -> Observer {
            Box::new(move |step, fraction| {
                let step = c_text(step);
                as_host(|| {
                    callback(std::ptr::with_exposed_provenance_mut(user_data), step.as_ptr(), fraction)
                }) == 0
            })
        });
        let settings = Settings { threads: options.threads, memory_limit: options.memory_limit, observer };
        context.write(handles::register(dsm_context(Context::new(settings)?))?);
        Ok(())
    })
}

/// Makes the jobs that are running on the context stop soon with `DSM_ERROR_CANCELED`.
/// Call it from any thread, but not from a signal handler. Jobs that start later are not affected.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_context_cancel(context: *const dsm_context) -> dsm_status {
    status(|| handles::get(context, "context").map(|context| context.0.cancel()))
}

/// Releases the context and joins its threads. If jobs are running on it, the last one does so as it ends.
#[unsafe(no_mangle)]
pub extern "C" fn dsm_context_release(context: *mut dsm_context) -> dsm_status {
    status(|| handles::release(context))
}
