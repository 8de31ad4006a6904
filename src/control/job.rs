//! The state of one call, shared by the threads that work on it.

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::buffer::Budget;
use super::options::{CancelToken, Options, Progress, Tuning};
use super::parallel::Pool;
use crate::error::{Error, ErrorKind, Result};

const REPORT_INTERVAL: Duration = Duration::from_millis(50);

pub(super) struct Job {
    pub options: Options,
    pub budget: Option<Arc<Budget>>,
    pub pool: OnceLock<Option<Pool>>,
    stopped: AtomicBool,
}

/// A thread's part in a job.
struct Frame {
    job: Arc<Job>,
    /// The last report and its time. Only the calling thread has one, and only if there is a callback.
    report: Option<(Progress, Instant)>,
}

thread_local! {
    // It is empty whenever a thread ends. With a destructor, it could not be used from a host's exit handlers.
    static CURRENT: ManuallyDrop<RefCell<Option<Frame>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

fn replace_frame(frame: Option<Frame>) -> Option<Frame> {
    CURRENT.with(|current| current.replace(frame))
}

/// Puts the thread's earlier frame back when dropped, also on a panic.
pub(super) struct Restore(Option<Frame>);

impl Drop for Restore {
    fn drop(&mut self) {
        replace_frame(self.0.take());
    }
}

impl Options {
    /// Runs `work` as a job. Inside another job of this thread, it is a part of that one.
    pub(crate) fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        if with_job(|_| ()).is_some() {
            return work();
        }
        let budget = self.memory_limit.map(|limit| Arc::new(Budget::new(limit)));
        let job = Job { options: self.clone(), budget, pool: OnceLock::new(), stopped: AtomicBool::new(false) };
        let report =
            self.progress.as_ref().map(|_| (Progress { stage: "starting", done: 0, total: 0 }, Instant::now()));
        let _restore = Restore(replace_frame(Some(Frame { job: Arc::new(job), report })));
        poll()?;
        work()
    }
}

/// Runs `work` on a worker thread as a part of `job`.
pub(super) fn assist(job: &Arc<Job>, work: impl FnOnce()) {
    let _restore = Restore(replace_frame(Some(Frame { job: Arc::clone(job), report: None })));
    work();
}

/// Takes the thread out of its job until the result is dropped, so that calls on it are jobs of their own.
pub(super) fn suspend() -> Restore {
    Restore(replace_frame(None))
}

pub(super) fn with_job<T>(look: impl FnOnce(&Arc<Job>) -> T) -> Option<T> {
    CURRENT.with(|frame| frame.borrow().as_ref().map(|frame| look(&frame.job)))
}

pub(crate) fn tuning() -> Tuning {
    with_job(|job| job.options.tuning).unwrap_or_default()
}

/// Starts a stage of the work, and tells the callback.
pub(crate) fn stage(name: &'static str) -> Result<()> {
    report(true, |progress| *progress = Progress { stage: name, done: 0, total: 0 })
}

/// Fails if the call is cancelled. Long loops call this, or a [`Meter`], at least every few milliseconds.
pub(crate) fn poll() -> Result<()> {
    report(false, |_| ())
}

/// Like [`poll`], and records how far the current pass is.
pub(super) fn advance(done: usize, total: usize) -> Result<()> {
    report(false, |progress| (progress.done, progress.total) = (done as u64, total as u64))
}

fn report(at_once: bool, update: impl FnOnce(&mut Progress)) -> Result<()> {
    let due = CURRENT.with(|frame| {
        let mut frame = frame.borrow_mut();
        let frame = frame.as_mut()?;
        let (progress, last) = frame.report.as_mut()?;
        update(progress);
        (at_once || last.elapsed() >= REPORT_INTERVAL).then(|| {
            *last = Instant::now();
            (Arc::clone(&frame.job), *progress)
        })
    });
    if let Some((job, progress)) = due
        && !job.is_stopped()
    {
        // A call that the callback makes into the library is a job of its own.
        let _resume = suspend();
        if job.options.progress.as_ref().is_some_and(|callback| !callback(progress)) {
            job.stop();
        }
    }
    match with_job(|job| job.is_stopped()) {
        Some(true) => Err(Error::new(ErrorKind::Cancelled, "cancelled")),
        _ => Ok(()),
    }
}

impl Job {
    pub fn stop(&self) {
        self.stopped.store(true, Ordering::Relaxed);
    }

    fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed) || self.options.token.as_ref().is_some_and(CancelToken::is_cancelled)
    }
}

/// Counts work in a hot loop, and polls only when enough has been done.
#[derive(Default)]
pub(crate) struct Meter {
    work: usize,
    position: Option<(usize, usize)>,
}

impl Meter {
    /// Records that the loop is at step `done` of `total`.
    #[inline]
    pub fn reach(&mut self, done: usize, total: usize) {
        self.position = Some((done, total));
    }

    /// Counts `work` units, each about the cost of adding one entry to a column.
    #[inline]
    pub fn add(&mut self, work: usize) -> Result<()> {
        self.work += work;
        if self.work < 1 << 14 {
            return Ok(());
        }
        self.work = 0;
        self.position.map_or_else(poll, |(done, total)| advance(done, total))
    }
}
