//! Spreads tasks over the calling thread and the job's private pool.
//!
//! The pool starts with the first work that is large enough, and its threads are joined when the job ends. Results and
//! errors come in the order of the tasks, so nothing depends on the number of threads.

use std::cell::Cell;
use std::ops::Range;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use super::job::{Job, advance, assist, poll, suspend, tuning, with_job};
use crate::error::{Error, ErrorKind, Result};

/// Work below this many units, each about the cost of adding one entry, does not repay waking a thread.
const SMALL_WORK: usize = 1 << 15;

thread_local! {
    static IN_TASK: Cell<bool> = const { Cell::new(false) };
}

pub(super) struct Pool {
    // Dropped in this order: the pool tells its threads to end, and then they are joined.
    workers: rayon::ThreadPool,
    _threads: Threads,
}

struct Threads(Vec<JoinHandle<()>>);

impl Drop for Threads {
    fn drop(&mut self) {
        for thread in self.0.drain(..) {
            // A task's panic has already reached the calling thread through its scope.
            let _ = thread.join();
        }
    }
}

impl Pool {
    /// `None` if one thread is asked for, or the system refuses more: the calling thread then does all the work.
    fn start(threads: usize) -> Option<Self> {
        let threads = if threads > 0 { threads } else { std::thread::available_parallelism().ok()?.get() };
        if threads == 1 {
            return None;
        }
        let mut started = Threads(Vec::new());
        let workers = rayon::ThreadPoolBuilder::new()
            .num_threads(threads - 1)
            .spawn_handler(|worker| {
                started.0.push(std::thread::Builder::new().name("flange".into()).spawn(|| worker.run())?);
                Ok(())
            })
            .build()
            .ok()?;
        Some(Self { workers, _threads: started })
    }
}

/// Cuts `0..len` into ranges of `size`, or of a few items when the tests ask for that.
pub(crate) fn ranges(len: usize, size: usize) -> impl ExactSizeIterator<Item = Range<usize>> + Send {
    let size = if tuning().eager { size.min(3) } else { size };
    (0..len.div_ceil(size)).map(move |i| i * size..len.min((i + 1) * size))
}

/// Runs `run` on each task. `work` estimates the units of work in all of them.
pub(crate) fn map<I: Send, T: Send>(
    tasks: impl ExactSizeIterator<Item = I> + Send,
    work: usize,
    run: impl Fn(I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    map_with(tasks, work, || Ok(()), |(), task| run(task))
}

/// Like [`map`], with scratch space that each thread makes once.
pub(crate) fn map_with<I: Send, S, T: Send>(
    tasks: impl ExactSizeIterator<Item = I> + Send,
    work: usize,
    scratch: impl Fn() -> Result<S> + Sync,
    run: impl Fn(&mut S, I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let total = tasks.len();
    let nested = IN_TASK.get();
    if total == 1 {
        let mut own = poll().and_then(|()| scratch())?;
        return tasks.map(|task| run(&mut own, task)).collect();
    }
    let queue = Mutex::new(Some(tasks.enumerate()));
    let results = Mutex::new((0..total).map(|_| None).collect::<Vec<Option<Result<T>>>>());
    let drain = || {
        let mut own = None;
        loop {
            let Some((index, task)) = lock(&queue).as_mut().and_then(Iterator::next) else { break };
            let result = if nested { poll() } else { advance(index, total) }.and_then(|()| match &mut own {
                Some(own) => run(own, task),
                None => run(own.insert(scratch()?), task),
            });
            if result.is_err() {
                *lock(&queue) = None;
            }
            lock(&results)[index] = Some(result);
        }
    };
    let large = total > 1 && !nested && (work >= SMALL_WORK || tuning().eager);
    match with_job(Arc::clone).filter(|_| large) {
        Some(job) => share(&job, total - 1, &drain),
        None => drain(),
    }
    // Tasks start in order, so every task before a failed one has its result.
    let results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
    results
        .into_iter()
        .map(|result| result.unwrap_or_else(|| Err(Error::new(ErrorKind::Cancelled, "cancelled"))))
        .collect()
}

/// Runs two tasks, side by side if `work` is large enough.
pub(crate) fn join<A: Send, B: Send>(
    work: usize,
    first: impl FnOnce() -> Result<A> + Send,
    second: impl FnOnce() -> Result<B> + Send,
) -> Result<(A, B)> {
    let (mut a, mut b) = (None, None);
    let tasks: [Box<dyn FnOnce() -> Result<()> + Send + '_>; 2] =
        [Box::new(|| first().map(|value| a = Some(value))), Box::new(|| second().map(|value| b = Some(value)))];
    map(tasks.into_iter(), work, |task| task())?;
    Ok(a.zip(b).expect("both tasks succeeded"))
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Marks the thread as inside a task. If the task panics, it stops the job, so that the other threads give up too.
struct InTask<'a>(&'a Job);

impl Drop for InTask<'_> {
    fn drop(&mut self) {
        IN_TASK.set(false);
        if std::thread::panicking() {
            self.0.stop();
        }
    }
}

/// Runs `drain` on this thread and on at most `helpers` workers.
fn share(job: &Arc<Job>, helpers: usize, drain: &(dyn Fn() + Sync)) {
    let Some(pool) = job.pool.get_or_init(|| Pool::start(job.options.threads)) else { return drain() };
    let drain = || {
        IN_TASK.set(true);
        let _in_task = InTask(job);
        drain();
    };
    let _resume = pool.workers.in_place_scope(|scope| {
        let (busy, idle) = channel::<()>();
        for _ in 0..helpers.min(pool.workers.current_num_threads()) {
            let (busy, drain) = (busy.clone(), &drain);
            scope.spawn(move |_| {
                assist(job, drain);
                drop(busy);
            });
        }
        drop(busy);
        drain();
        // The callback must keep running while the workers finish. If it cancels, their own polls report that.
        while idle.recv_timeout(Duration::from_millis(20)) == Err(RecvTimeoutError::Timeout) {
            let _ = poll();
        }
        // A thread of the host's own rayon pool runs the host's other tasks while the scope ends.
        suspend()
    });
}
