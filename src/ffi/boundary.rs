//! What stands between the host and the kernels: no panic gets out, and no floating-point mode in.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use super::context::dsm_context;
use super::float_state::FloatState;
use super::handles::{self, Handle};
use super::report::dsm_report;
use super::status::{DSM_OK, dsm_status, status_of};
use crate::context::PANICS_ARE_REPORTED;
use crate::error::{Error, Kind, Result};
use crate::job::Job;
use crate::report::Report;

thread_local! {
    /// The state that the host called this thread's innermost entry point in.
    static HOST_STATE: Cell<FloatState> = const { Cell::new(FloatState::DEFAULT) };
}

/// Runs an entry point that has no report.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    static QUIET_HOOK: Once = Once::new();
    // The shared library has its own copy of the standard library, so this is not the host's hook.
    QUIET_HOOK.call_once(|| {
        #[cfg(windows)]
        super::resident::stay_mapped();
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !PANICS_ARE_REPORTED.get() {
                print(panic);
            }
        }));
    });
    FloatState::DEFAULT.around(|host| {
        let outer = (HOST_STATE.replace(host), PANICS_ARE_REPORTED.replace(true));
        let result = caught(work);
        HOST_STATE.set(outer.0);
        PANICS_ARE_REPORTED.set(outer.1);
        result
    })
}

fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause =
            panic.downcast_ref::<&str>().copied().or(panic.downcast_ref::<String>().map(String::as_str));
        Err(Error::new(
            Kind::Internal,
            format!("internal error, please report it: {}", cause.unwrap_or("no message")),
        ))
    })
}

/// Calls back into the host, in the floating-point state that it called in.
pub fn as_host<T>(callback: impl FnOnce() -> T) -> T {
    HOST_STATE.get().around(|_| callback())
}

/// An entry point that returns only a status.
pub fn status(work: impl FnOnce() -> Result<()>) -> dsm_status {
    guarded(work).map_or_else(|error| status_of(error.kind), |()| DSM_OK)
}

/// An entry point that looks something up in a handle, and returns `otherwise` if that fails.
pub fn look_up<H: Handle, T>(handle: *const H, otherwise: T, find: impl FnOnce(&H) -> Option<T>) -> T {
    guarded(|| Ok(find(&*handles::get(handle, "")?))).ok().flatten().unwrap_or(otherwise)
}

/// An entry point with a report but no context. `work` may fill the report.
pub unsafe fn reported(
    report: *mut *mut dsm_report,
    work: impl FnOnce(&mut Report) -> Result<()>,
) -> dsm_status {
    status(|| {
        let mut contents = Report::default();
        let outcome = caught(|| work(&mut contents));
        if !report.is_null() {
            contents.error = outcome.clone().err();
            report.write(handles::register(dsm_report::new(contents)).unwrap_or_default());
        }
        outcome
    })
}

/// An entry point that runs a job.
pub unsafe fn run(
    context: *const dsm_context,
    report: *mut *mut dsm_report,
    work: impl FnOnce(&Job) -> Result<()>,
) -> dsm_status {
    reported(report, |contents| {
        let context = handles::get(context, "context")?;
        let job = Job::new(&context.0);
        let outcome = caught(|| work(&job));
        *contents = job.into_report();
        outcome
    })
}

/// An entry point that runs a job to make one new handle, and stores it in `result` on success.
pub unsafe fn make<T: Handle>(
    context: *const dsm_context,
    result: *mut *mut T,
    report: *mut *mut dsm_report,
    work: impl FnOnce(&Job) -> Result<T>,
) -> dsm_status {
    make_all(context, [result], report, |job| Ok([work(job)?]))
}

/// As [`make`], for several handles: all or none.
pub unsafe fn make_all<T: Handle, const N: usize>(
    context: *const dsm_context,
    results: [*mut *mut T; N],
    report: *mut *mut dsm_report,
    work: impl FnOnce(&Job) -> Result<[T; N]>,
) -> dsm_status {
    run(context, report, |job| {
        results
            .iter()
            .try_for_each(|&result| super::arguments::output(result, "the output argument").map(drop))?;
        let made = work(job)?.map(handles::register);
        if let Some(Err(error)) = made.iter().find(|own| own.is_err()) {
            made.iter().flatten().try_for_each(|&handle| handles::release(handle))?;
            return Err(error.clone());
        }
        results.into_iter().zip(made.into_iter().flatten()).for_each(|(result, handle)| result.write(handle));
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::super::context::{dsm_context_create, dsm_context_release};
    use super::super::report::{dsm_report_message, dsm_report_release};
    use super::super::status::DSM_ERROR_INTERNAL;
    use super::*;

    #[test]
    fn a_panic_on_any_thread_becomes_a_status_with_its_message() {
        let (mut context, mut report) = (std::ptr::null_mut(), std::ptr::null_mut());
        unsafe {
            assert_eq!(dsm_context_create(std::ptr::null(), &raw mut context, std::ptr::null_mut()), DSM_OK);
            let status = run(context, &raw mut report, |job| {
                job.tabulate("", 100_000, |_| panic!("a broken invariant")).map(drop)
            });
            assert_eq!(status, DSM_ERROR_INTERNAL);
            assert!(
                CStr::from_ptr(dsm_report_message(report)).to_string_lossy().ends_with("a broken invariant")
            );
            assert_eq!(
                run(context, std::ptr::null_mut(), |job| job.tabulate("", 100_000, |i| i).map(drop)),
                DSM_OK
            );
            assert_eq!([dsm_report_release(report), dsm_context_release(context)], [DSM_OK; 2]);
        }
    }
}
