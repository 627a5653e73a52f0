//! One call into the library: it runs loops on the context's threads and collects the report.
//!
//! Work is always cut into pieces by its size alone, and results are gathered in order, so the
//! number of threads never changes a bit of the outcome.

use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use serde_json::Value;

use crate::context::Context;
use crate::error::{Error, Kind, Result};
use crate::report::{Place, Report, Warning, rounded};

/// The observer hears of progress no more often than this.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(10);
/// How many cheap items make one piece of parallel work.
const GRAIN: usize = 2048;
/// How many cheap items a loop on one thread takes between two checks for a cancel.
const STRIDE: usize = 8 * GRAIN;

pub struct Job<'a> {
    context: &'a Context,
    cancellations_before: u64,
    declined: AtomicBool,
    caller: usize,
    /// When the observer last heard of progress, and the latest step and fraction.
    heard: Mutex<(Option<Instant>, String, f64)>,
    report: Mutex<Report>,
    started: Instant,
    /// The time spent in each [`Phase`].
    phases: Mutex<[Duration; 2]>,
}

/// What a job may be doing other than computing.
#[derive(Clone, Copy)]
pub enum Phase {
    Read,
    Write,
}

impl<'a> Job<'a> {
    pub fn new(context: &'a Context) -> Self {
        Self {
            context,
            cancellations_before: context.cancellations(),
            declined: AtomicBool::new(false),
            caller: this_thread(),
            heard: Mutex::new((None, "Working".into(), 0.0)),
            report: Mutex::default(),
            started: Instant::now(),
            phases: Mutex::default(),
        }
    }

    pub fn into_report(self) -> Report {
        let (mut report, [read, write]) = (self.report.into_inner(), self.phases.into_inner());
        let compute = self.started.elapsed().saturating_sub(read + write);
        for (name, time) in [("seconds.read", read), ("seconds.compute", compute), ("seconds.write", write)] {
            report.set(name, time.as_secs_f64());
        }
        report
    }

    pub fn timed<T>(&self, phase: Phase, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.phases.lock()[phase as usize] += start.elapsed();
        result
    }

    pub fn figure(&self, name: &str, value: impl Into<Value>) {
        self.report.lock().set(name, value);
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        self.report.lock().number(name)
    }

    /// Keeps the largest of the values that a figure is given.
    pub fn raise_figure(&self, name: &str, value: f64) {
        let mut report = self.report.lock();
        let largest = report.number(name).map_or(value, |old| old.max(value));
        report.set(name, largest);
    }

    /// Puts back the figures of work that was done [aside](Self::aside).
    pub fn adopt_figures(&self, report: &Report) {
        report.figures().iter().for_each(|(name, value)| self.figure(name, value.clone()));
    }

    /// Puts back the warnings of work that was done [aside](Self::aside), each with `prefix` in front.
    pub fn adopt_warnings(&self, report: &Report, prefix: &str) {
        for Warning { code, message, places } in &report.warnings {
            self.warn_at(code, format!("{prefix}{message}"), places.clone());
        }
    }

    pub fn warn(&self, code: &'static str, message: impl Into<String>) {
        self.warn_at(code, message, Vec::new());
    }

    pub fn warn_at(&self, code: &'static str, message: impl Into<String>, places: Vec<Place>) {
        self.report.lock().warnings.push(Warning { code, message: message.into(), places });
    }

    /// Runs `work` and takes the figures and warnings that it leaves out of this job's report.
    pub fn aside<T>(&self, work: impl FnOnce() -> T) -> (T, Report) {
        let before = std::mem::take(&mut *self.report.lock());
        let result = work();
        (result, std::mem::replace(&mut *self.report.lock(), before))
    }

    /// Refuses a step that plans to allocate `count` items of `bytes_each`, if that is past the limit.
    pub fn afford(&self, what: &str, count: u64, bytes_each: u64) -> Result<()> {
        let (bytes, limit) = (count as f64 * bytes_each as f64, self.context.memory_limit as f64);
        if bytes <= limit {
            return Ok(());
        }
        let [bytes, limit] = [bytes, limit].map(|size| rounded(size / 1e6, 3));
        Err(Error::new(
            Kind::Limit,
            format!("{what} needs about {bytes} MB, and the memory limit is {limit} MB"),
        ))
    }

    /// Tells the observer how far `step` is, and fails if the job was canceled.
    pub fn progress(&self, step: &str, fraction: f64) -> Result<()> {
        self.tell(Some((step, fraction)))
    }

    /// As [`Self::progress`], from within a long piece of a loop.
    pub fn pulse(&self, step: &str) -> Result<()> {
        self.progress(step, OUTER_FRACTION.get().unwrap_or(0.0))
    }

    /// Fails if the job was canceled. The observer hears the latest news again, so that it can cancel too.
    pub fn check(&self) -> Result<()> {
        self.tell(None)
    }

    fn tell(&self, news: Option<(&str, f64)>) -> Result<()> {
        if let Some(observer) = self.context.observer.as_ref().filter(|_| this_thread() == self.caller) {
            let (time, step, fraction) = &mut *self.heard.lock();
            if let Some(news) = news {
                news.0.clone_into(step);
                *fraction = news.1;
            }
            if time.is_none_or(|time| time.elapsed() >= PROGRESS_INTERVAL) {
                *time = Some(Instant::now());
                self.declined.fetch_or(!observer(step, *fraction), Relaxed);
            }
        }
        if self.declined.load(Relaxed) || self.context.cancellations() != self.cancellations_before {
            return Err(Error::new(Kind::Canceled, "canceled"));
        }
        Ok(())
    }

    /// A [check](Self::check) at every few thousandth `index` of a loop over cheap items.
    #[inline]
    pub fn tick(&self, index: usize) -> Result<()> {
        if index % STRIDE == STRIDE - 1 { self.check() } else { Ok(()) }
    }

    /// Visits cheap items on this thread, and fails soon if the job is canceled meanwhile.
    #[inline]
    pub fn each<T>(&self, items: impl IntoIterator<Item = T>, mut visit: impl FnMut(T)) -> Result<()> {
        items.into_iter().enumerate().try_for_each(|(index, item)| {
            visit(item);
            self.tick(index)
        })
    }

    /// Collects cheap items on this thread, and fails soon if the job is canceled meanwhile.
    pub fn collect<T>(&self, items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
        let mut items = items.into_iter();
        let mut all = Vec::with_capacity(items.size_hint().0);
        loop {
            let full = all.len() + STRIDE;
            all.extend(items.by_ref().take(STRIDE));
            if all.len() < full {
                return Ok(all);
            }
            self.check()?;
        }
    }

    /// Does `work` on every piece in parallel. Of several errors, the first piece's is returned.
    pub fn map<P: Send, T: Send>(
        &self,
        step: &str,
        pieces: impl IntoIterator<Item = P>,
        work: impl Fn(P) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let pieces: Vec<_> = pieces.into_iter().map(|piece| Mutex::new(Some(piece))).collect();
        let results: Vec<_> = pieces.iter().map(|_| Mutex::new(None)).collect();
        self.share_out(step, pieces.len(), &|index| {
            let result = work(pieces[index].lock().take().expect("a piece is handed out once"));
            let succeeded = result.is_ok();
            *results[index].lock() = Some(result);
            succeeded
        })?;
        // Pieces are handed out in order, so every one before a failure has its result.
        results.into_iter().map_while(Mutex::into_inner).collect()
    }

    /// Computes `item(0)` to `item(count - 1)` in parallel, for items that take about a microsecond.
    pub fn tabulate<T: Send>(
        &self,
        step: &str,
        count: usize,
        item: impl Fn(usize) -> T + Sync,
    ) -> Result<Vec<T>> {
        self.gather(step, count, GRAIN, |range, found| found.extend(range.map(&item)))
    }

    /// Joins, in order, what `find` collects from each run of `grain` indices below `count`.
    pub fn gather<T: Send>(
        &self,
        step: &str,
        count: usize,
        grain: usize,
        find: impl Fn(Range<usize>, &mut Vec<T>) + Sync,
    ) -> Result<Vec<T>> {
        let runs = self.map(step, (0..count).step_by(grain), |start| {
            let mut found = Vec::new();
            find(start..count.min(start + grain), &mut found);
            Ok(found)
        })?;
        let mut all = Vec::with_capacity(runs.iter().map(Vec::len).sum());
        for run in runs {
            self.check()?;
            all.extend(run);
        }
        Ok(all)
    }

    /// Calls `work` for each index below `count`, until it returns `false` or the job is canceled.
    fn share_out(&self, step: &str, count: usize, work: &(dyn Fn(usize) -> bool + Sync)) -> Result<()> {
        if let Some(fraction) = OUTER_FRACTION.get() {
            let _ = (0..count).all(|index| self.progress(step, fraction).is_ok() && work(index));
            return self.progress(step, fraction);
        }
        let work = |index: usize| {
            let _inside = (count > 1).then(|| Inside::enter(index as f64 / count as f64));
            work(index)
        };
        let next = AtomicUsize::new(0);
        let take_turns = || {
            loop {
                let index = next.fetch_add(1, Relaxed);
                if index >= count || self.progress(step, index as f64 / count as f64).is_err() || !work(index)
                {
                    next.fetch_max(count, Relaxed);
                    return;
                }
            }
        };
        match &self.context.pool {
            Some(pool) if count > 1 => pool.in_place_scope(|scope| {
                for _ in 0..pool.current_num_threads().min(count - 1) {
                    scope.spawn(|_| take_turns());
                }
                take_turns();
            }),
            _ => take_turns(),
        }
        self.progress(step, 1.0)
    }
}

thread_local! {
    /// Within a piece of a loop, how far that loop is. The threads are busy, so inner loops run on this one.
    static OUTER_FRACTION: Cell<Option<f64>> = const { Cell::new(None) };
}

struct Inside;

impl Inside {
    fn enter(fraction: f64) -> Self {
        OUTER_FRACTION.set(Some(fraction));
        Self
    }
}

impl Drop for Inside {
    fn drop(&mut self) {
        OUTER_FRACTION.set(None);
    }
}

/// Identifies the running thread without making the standard library allocate for a host's thread.
fn this_thread() -> usize {
    thread_local! {
        static MARK: u8 = const { 0 };
    }
    MARK.with(|mark| std::ptr::from_ref(mark) as usize)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Settings;
    use crate::testing::context;

    #[test]
    fn results_and_errors_come_in_order() {
        let context = context(4);
        let job = Job::new(&context);
        assert_eq!(job.tabulate("", 10_000, |i| i).unwrap(), Vec::from_iter(0..10_000));
        let failing =
            job.map("", 0..1000, |i| if i % 100 == 37 { Err(Error::data(i.to_string())) } else { Ok(i) });
        assert_eq!(failing.unwrap_err().message, "37");
    }

    #[test]
    fn canceling_stops_running_jobs_only() {
        let context = context(2);
        let job = Job::new(&context);
        let canceled = job.tabulate("", 100_000, |_| context.cancel());
        assert_eq!(canceled.unwrap_err().kind, Kind::Canceled);
        assert_eq!(job.collect(0u64..1 << 20).unwrap_err().kind, Kind::Canceled);
        let mut visited = 0;
        assert_eq!(job.each(0..1 << 20, |_| visited += 1).unwrap_err().kind, Kind::Canceled);
        assert_eq!(visited, STRIDE);
        assert_eq!(Job::new(&context).collect(0..50_000).unwrap(), Vec::from_iter(0..50_000));
        assert!(Job::new(&context).progress("", 0.0).is_ok());
    }

    #[test]
    fn a_step_past_the_memory_limit_is_refused() {
        let context = Context::new(Settings { memory_limit: 5_000_000, ..Settings::default() }).unwrap();
        let job = Job::new(&context);
        assert!(job.afford("a mesh", 1000, 5000).is_ok());
        let error = job.afford("a mesh", 1000, 8000).unwrap_err();
        assert_eq!(error.message, "a mesh needs about 8 MB, and the memory limit is 5 MB");
    }
}
