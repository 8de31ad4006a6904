//! The state of one call, shared by the threads that work on it.

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::budget::{Allowance, Budget, Shortage};
use super::options::{CancelToken, Options, Progress, Tuning};
use super::pool::Pool;
use super::region::Stay;
use super::tally;
use crate::error::{Error, ErrorKind, Result};

const REPORT_INTERVAL: Duration = Duration::from_millis(50);
/// A [`Meter`] polls after this many units of work.
const WORK_BETWEEN_POLLS: usize = 1 << 14;

pub(super) struct Job {
    pub options: Options,
    pub budget: Option<Arc<Budget>>,
    /// Made for the first work that is large enough to share.
    pub pool: OnceLock<Arc<Pool>>,
    /// The calling thread's tally when the job started.
    pub held_before: i64,
    /// The most bytes that the job has held when it began to share tasks.
    pub held: AtomicUsize,
    stay: Stay,
    stopped: AtomicBool,
    /// Set if memory ran out where no error could be returned.
    shortage: OnceLock<Shortage>,
}

/// A thread's part in a job.
struct Frame {
    job: Arc<Job>,
    /// The last report and its time. Only the calling thread has one, and only if there is a callback.
    report: Option<(Progress, Instant)>,
    /// Whether the thread is in a task that it shares with others.
    sharing: bool,
}

thread_local! {
    // It is empty whenever a thread ends. With a destructor, it could not be used from a host's exit handlers.
    static CURRENT: ManuallyDrop<RefCell<Option<Frame>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

fn replace_frame(frame: Option<Frame>) -> Option<Frame> {
    CURRENT.with(|current| current.replace(frame))
}

/// Puts the thread's earlier frame back when dropped, also on a panic.
struct Restore(Option<Frame>);

impl Drop for Restore {
    fn drop(&mut self) {
        replace_frame(self.0.take());
    }
}

/// Ends the calling thread's job when dropped, and joins the job's threads.
struct Running;

impl Drop for Running {
    fn drop(&mut self) {
        let Some(Frame { job, .. }) = replace_frame(None) else { return };
        if let Some(pool) = job.pool.get() {
            pool.close();
        }
        job.stay.leave();
    }
}

impl Options {
    /// Runs `work` as a job. Inside another job of this thread, it is a part of that one.
    pub(crate) fn run<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let _running = self.start()?;
        work()
    }

    fn start(&self) -> Result<Option<Running>> {
        if with_job(|_| ()).is_some() {
            return Ok(None);
        }
        let job = Arc::new(Job {
            options: self.clone(),
            budget: self.memory_limit.map(|limit| Arc::new(Budget::new(limit))),
            pool: OnceLock::new(),
            held_before: tally::held(),
            held: AtomicUsize::new(0),
            stay: Stay::new(self.region.clone()),
            stopped: AtomicBool::new(false),
            shortage: OnceLock::new(),
        });
        let report =
            self.progress.as_ref().map(|_| (Progress { stage: "starting", done: 0, total: 0 }, Instant::now()));
        job.stay.enter();
        replace_frame(Some(Frame { job, report, sharing: false }));
        let running = Running;
        poll()?;
        Ok(Some(running))
    }
}

/// Runs `work` as this thread's share of some tasks of `job`. If it panics, the job stops, so that the others give up.
pub(super) fn take_share(job: &Arc<Job>, work: &dyn Fn()) {
    struct Share<'a> {
        job: &'a Job,
        was_sharing: bool,
    }
    impl Drop for Share<'_> {
        fn drop(&mut self) {
            with_frame(|frame| frame.sharing = self.was_sharing);
            if std::thread::panicking() {
                self.job.stop();
            }
        }
    }
    let joined = || Restore(replace_frame(Some(Frame { job: Arc::clone(job), report: None, sharing: false })));
    let _leave = with_job(|_| ()).is_none().then(joined);
    let _share = Share { job, was_sharing: is_sharing() };
    with_frame(|frame| frame.sharing = true);
    work();
}

fn with_frame<T>(change: impl FnOnce(&mut Frame) -> T) -> Option<T> {
    CURRENT.with(|frame| frame.borrow_mut().as_mut().map(change))
}

pub(super) fn is_sharing() -> bool {
    with_frame(|frame| frame.sharing).unwrap_or_default()
}

pub(super) fn with_job<T>(look: impl FnOnce(&Arc<Job>) -> T) -> Option<T> {
    CURRENT.with(|frame| frame.borrow().as_ref().map(|frame| look(&frame.job)))
}

pub(crate) fn tuning() -> Tuning {
    with_job(|job| job.options.tuning).unwrap_or_default()
}

/// Starts a stage of the work, and tells the callback.
pub(crate) fn stage(name: &'static str) -> Result<()> {
    report(Urgency::AtOnce, |progress| *progress = Progress { stage: name, done: 0, total: 0 })
}

/// Fails if the call is cancelled or has run out of memory. Long loops call this, or a [`Meter`], at least every few
/// milliseconds.
pub(crate) fn poll() -> Result<()> {
    report(Urgency::WhenDue, |_| ())
}

/// Like [`poll`], and records how far the current pass is.
pub(super) fn advance(done: usize, total: usize) -> Result<()> {
    report(Urgency::WhenDue, |progress| (progress.done, progress.total) = (done as u64, total as u64))
}

#[derive(PartialEq)]
enum Urgency {
    AtOnce,
    WhenDue,
}

fn report(urgency: Urgency, update: impl FnOnce(&mut Progress)) -> Result<()> {
    let due = CURRENT.with(|frame| {
        let mut frame = frame.borrow_mut();
        let frame = frame.as_mut()?;
        let (progress, last) = frame.report.as_mut()?;
        update(progress);
        (urgency == Urgency::AtOnce || last.elapsed() >= REPORT_INTERVAL).then(|| {
            *last = Instant::now();
            (Arc::clone(&frame.job), *progress)
        })
    });
    if let Some((job, progress)) = due
        && !job.is_stopped()
    {
        // A call that the callback makes into the library is a job of its own.
        let _resume = Restore(replace_frame(None));
        job.stay.leave();
        if job.options.progress.as_ref().is_some_and(|callback| !callback(progress)) {
            job.stop();
        }
        job.stay.enter();
    }
    with_job(|job| job.check()).unwrap_or(Ok(()))
}

impl Job {
    pub fn stop(&self) {
        self.stopped.store(true, Ordering::Relaxed);
    }

    pub fn allowance(&self) -> Allowance {
        Allowance::new(self.held.load(Ordering::Relaxed), self.budget.as_deref())
    }

    pub fn run_short(&self, shortage: Shortage) {
        self.shortage.get_or_init(|| shortage);
    }

    fn check(&self) -> Result<()> {
        if self.is_stopped() {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled"));
        }
        self.shortage.get().map_or(Ok(()), |shortage| Err(shortage.error()))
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
        #[cfg(test)]
        crate::growth::count(work);
        self.work += work;
        if self.work < WORK_BETWEEN_POLLS {
            return Ok(());
        }
        self.work = 0;
        self.position.map_or_else(poll, |(done, total)| advance(done, total))
    }
}
