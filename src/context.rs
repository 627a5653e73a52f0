//! What jobs share: threads, limits, a progress observer and cancellation.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread::{self, JoinHandle};

use rayon_core::{ThreadPool, ThreadPoolBuilder};

use crate::error::{Error, Kind, Result};

const MAX_THREADS: usize = 1024;

/// Hears a step's name and how far it is, from 0 to 1. Returns `false` to cancel the job.
pub type Observer = Box<dyn Fn(&str, f64) -> bool + Send + Sync>;

#[derive(Default)]
pub struct Settings {
    /// Threads that work on a job, the caller's included. Zero means one for each core.
    pub threads: usize,
    /// The most bytes that one step may plan to allocate. Zero means the machine's memory.
    pub memory_limit: u64,
    pub observer: Option<Observer>,
}

pub struct Context {
    /// The helpers of the calling thread; none when it works alone.
    pub(crate) pool: Option<ThreadPool>,
    pub(crate) memory_limit: u64,
    pub(crate) observer: Option<Observer>,
    helpers: Vec<JoinHandle<()>>,
    cancellations: AtomicU64,
}

thread_local! {
    /// Whether a panic on this thread ends in a report, so that it must not be printed.
    pub static PANICS_ARE_REPORTED: Cell<bool> = const { Cell::new(false) };
}

impl Context {
    pub fn new(settings: Settings) -> Result<Self> {
        let threads = match settings.threads {
            0 => thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS),
            1..=MAX_THREADS => settings.threads,
            more => {
                return Err(Error::argument(format!("threads must be at most {MAX_THREADS}, but is {more}")));
            }
        };
        let mut helpers = Vec::new();
        let pool = (threads > 1).then(|| start_pool(threads - 1, &mut helpers)).transpose()?;
        let memory_limit =
            if settings.memory_limit == 0 { available_memory() } else { settings.memory_limit };
        Ok(Self {
            pool,
            memory_limit,
            observer: settings.observer,
            helpers,
            cancellations: AtomicU64::new(0),
        })
    }

    /// Cancels the jobs that are running now. Later jobs are not affected.
    pub fn cancel(&self) {
        self.cancellations.fetch_add(1, Ordering::Relaxed);
    }

    pub(crate) fn cancellations(&self) -> u64 {
        self.cancellations.load(Ordering::Relaxed)
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        self.pool = None;
        for helper in self.helpers.drain(..) {
            // A helper passes its panics to the job that caused them, so there is none to see here.
            let _ = helper.join();
        }
    }
}

fn start_pool(size: usize, helpers: &mut Vec<JoinHandle<()>>) -> Result<ThreadPool> {
    let quiet = PANICS_ARE_REPORTED.get();
    ThreadPoolBuilder::new()
        .num_threads(size)
        .start_handler(move |_| PANICS_ARE_REPORTED.set(quiet))
        .spawn_handler(|helper| {
            helpers.push(thread::Builder::new().name("diesmith".into()).spawn(|| helper.run())?);
            Ok(())
        })
        .build()
        .map_err(|cause| {
            Error::new(Kind::Limit, format!("cannot start {size} threads: {cause}; ask for fewer"))
        })
}

/// The machine's, or less if the process or its container may not have that much.
#[cfg(unix)]
#[allow(unsafe_code, clippy::unnecessary_cast)]
fn available_memory() -> u64 {
    // SAFETY: `sysconf` only reads a system setting.
    let [pages, size] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    let whole =
        if pages > 0 && size > 0 { (pages as u64).saturating_mul(size as u64) } else { UNKNOWN_MEMORY };
    let mut own = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the call only fills the struct.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &raw mut own) };
    let container =
        std::fs::read_to_string("/sys/fs/cgroup/memory.max").ok().and_then(|text| text.trim().parse().ok());
    whole.min(own.rlim_cur as u64).min(container.unwrap_or(u64::MAX))
}

#[cfg(windows)]
#[allow(unsafe_code)]
fn available_memory() -> u64 {
    use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};
    let mut status = MEMORYSTATUSEX { dwLength: size_of::<MEMORYSTATUSEX>() as u32, ..Default::default() };
    // SAFETY: the call only fills the struct, which states its own size.
    if unsafe { GlobalMemoryStatusEx(&raw mut status) } != 0 { status.ullTotalPhys } else { UNKNOWN_MEMORY }
}

/// Assumed where the system does not tell its memory.
const UNKNOWN_MEMORY: u64 = 64 << 30;
