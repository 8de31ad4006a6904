//! Decides how many threads work on a list of tasks. Nothing here is generic, so it is compiled once.
//!
//! Every thread has scratch space of its own, so memory would grow with the threads. Two threads therefore open the
//! work, and each task is measured. More join while their footprints together stay in proportion to what the job holds
//! anyway, and well within its limit. They leave when that ceases to be so.

use std::sync::atomic::{AtomicI64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use super::job::{Job, advance, is_sharing, poll, take_share, with_job};
use super::pool::{Member, Pool, Role, lock};
use super::tally::{self, Gauge};
use crate::error::{Error, Result};

/// Work below this many units, each about the cost of adding one entry, does not repay waking a thread.
const SMALL_WORK: usize = 1 << 15;
/// The helpers that join after one task. They come by degrees, since later tasks may need more than the first.
const RECRUITS_PER_TASK: usize = 3;

/// The state of a list of tasks.
struct Tasks {
    total: usize,
    /// Whether the list is inside a task of another.
    is_nested: bool,
    /// The tasks that no thread has started; 0 after a failure.
    left: AtomicUsize,
    /// The failure of the earliest task. Tasks start in order, so it does not depend on the threads.
    failure: Mutex<Option<(usize, Error)>>,
}

/// A crew, with what is needed to size it.
#[derive(Clone, Copy)]
struct Team<'a> {
    job: &'a Job,
    member: Member<'a>,
}

impl Team<'_> {
    /// Recruits the second thread. Nothing is measured yet, so under a limit there must be room to spare.
    fn open(self) {
        let allowance = self.job.allowance();
        if allowance.beyond_largest <= allowance.in_all {
            self.member.recruit(1, allowance);
        }
    }

    /// Records a task's `footprint` and resizes the crew. Tells whether this thread stays in it.
    fn resize(self, footprint: usize, tasks_left: usize) -> bool {
        self.member.record(footprint);
        let allowance = self.job.allowance();
        if self.member.role() == Role::Helper && !self.member.is_within(allowance) {
            return false;
        }
        self.member.recruit(RECRUITS_PER_TASK.min(tasks_left.saturating_sub(1)), allowance);
        true
    }
}

/// One thread's work on a list of tasks.
pub(super) struct Shift<'a> {
    tasks: &'a Tasks,
    team: Option<Team<'a>>,
}

impl Shift<'_> {
    /// Whether a task is left, which this thread must then take and [`run`](Self::run).
    pub fn claim(&self) -> bool {
        self.tasks.left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(1)).is_ok()
    }

    /// Runs the task `index`. Tells whether the thread is to go on.
    pub fn run(&self, index: usize, task: &mut dyn FnMut() -> Result<()>) -> bool {
        let Tasks { total, is_nested, left, failure } = self.tasks;
        let gauge = Gauge::start();
        let polled = if *is_nested || *total == 1 { poll() } else { advance(index, *total) };
        if let Err(error) = polled.and_then(|()| task()) {
            left.store(0, Ordering::Relaxed);
            let mut failure = lock(failure);
            if failure.as_ref().is_none_or(|(earlier, _)| index < *earlier) {
                *failure = Some((index, error));
            }
            return false;
        }
        self.team.is_none_or(|team| team.resize(gauge.rise(), left.load(Ordering::Relaxed)))
    }
}

/// Has `total` tasks done, by calling `attend` on this thread and, if `work` is large enough, on helpers.
pub(super) fn spread(total: usize, work: usize, attend: &(dyn Fn(&Shift<'_>) + Sync)) -> Result<()> {
    let tasks = Tasks { total, is_nested: is_sharing(), left: AtomicUsize::new(total), failure: Mutex::new(None) };
    let worth_sharing =
        |job: &Job| total > 1 && job.options.threads != 1 && (work >= SMALL_WORK || job.options.tuning.eager);
    match with_job(|job| worth_sharing(job).then(|| Arc::clone(job))).flatten() {
        Some(job) => share(&job, &tasks, attend)?,
        None => attend(&Shift { tasks: &tasks, team: None }),
    }
    lock(&tasks.failure).take().map_or(Ok(()), |(_, error)| Err(error))
}

fn share(job: &Arc<Job>, tasks: &Tasks, attend: &(dyn Fn(&Shift<'_>) + Sync)) -> Result<()> {
    let pool = match job.pool.get() {
        Some(pool) => pool,
        None => job.options.thread_count().map(|threads| job.pool.get_or_init(|| Pool::new(threads)))?,
    };
    if !tasks.is_nested {
        job.held.fetch_max(usize::try_from(tally::held() - job.held_before).unwrap_or(0), Ordering::Relaxed);
    }
    // The results that helpers leave behind pass to the owner's tally.
    let handed_over = AtomicI64::new(0);
    let work = |member: Member<'_>| {
        let (team, role, before) = (Team { job, member }, member.role(), tally::held());
        if role == Role::Owner {
            team.open();
        }
        take_share(job, &|| attend(&Shift { tasks, team: Some(team) }));
        if role == Role::Helper {
            let results = tally::held() - before;
            tally::add(-results);
            handed_over.fetch_add(results, Ordering::Relaxed);
        }
    };
    // The callback must keep running while the helpers finish. If it cancels, their own polls report that.
    pool.share(&work, &|| drop(poll()));
    tally::add(handed_over.into_inner());
    Ok(())
}
