//! Runs tasks on the calling thread and the job's private pool. A task may itself have tasks, which idle threads join.
//!
//! Results and errors come in the order of the tasks, so nothing depends on the number of threads. These functions are
//! instantiated hundreds of times, so they only hide their closures behind `dyn`.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::buffer::Buffer;
use super::job::tuning;
use super::pool::lock;
use super::spread::spread;
use crate::error::Result;

/// The longest range when the tests ask for eager sharing.
const EAGER_RANGE: usize = 3;

/// Cuts `0..len` into ranges of `size`, or of a few items when the tests ask for that.
pub(crate) fn ranges(len: usize, size: usize) -> impl ExactSizeIterator<Item = Range<usize>> + Send {
    let size = if tuning().eager { size.min(EAGER_RANGE) } else { size };
    (0..len.div_ceil(size)).map(move |i| i * size..len.min((i + 1) * size))
}

/// Runs `run` on each task. `work` estimates the units of work in all of them.
#[inline]
pub(crate) fn map<I: Send, T: Send>(
    mut tasks: impl ExactSizeIterator<Item = I> + Send,
    work: usize,
    run: impl Fn(I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    map_dyn(tasks.len(), &mut || tasks.next(), work, &no_scratch, &|(), task| run(task))
}

fn no_scratch() -> Result<()> {
    Ok(())
}

/// Like [`map`], with scratch space that each thread makes once. Fewer threads work where it is large. That is judged
/// from the tasks done so far, so what only some later task needs belongs in a [`Stock`](super::Stock).
#[inline]
pub(crate) fn map_with<I: Send, S, T: Send>(
    mut tasks: impl ExactSizeIterator<Item = I> + Send,
    work: usize,
    scratch: impl Fn() -> Result<S> + Sync,
    run: impl Fn(&mut S, I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    map_dyn(tasks.len(), &mut || tasks.next(), work, &scratch, &run)
}

#[inline(never)]
fn map_dyn<I, S, T: Send>(
    total: usize,
    next: &mut (dyn FnMut() -> Option<I> + Send),
    work: usize,
    scratch: &(dyn Fn() -> Result<S> + Sync),
    run: &(dyn Fn(&mut S, I) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    let (queue, results) = (Queue(Mutex::new((0, next))), Results::new(total)?);
    spread(total, work, &|shift| {
        let mut own = None;
        while shift.claim() {
            let (index, mut task) = queue.take();
            let mut run_task = || {
                let own = match &mut own {
                    Some(own) => own,
                    none => none.insert(scratch()?),
                };
                results.put(index, run(own, task.take().expect("the tasks are as many as they said"))?);
                Ok(())
            };
            if !shift.run(index, &mut run_task) {
                break;
            }
        }
    })?;
    results.into_vec()
}

/// The number of the next task, and the source of tasks.
struct Queue<'a, I>(Mutex<(usize, &'a mut (dyn FnMut() -> Option<I> + Send))>);

impl<I> Queue<'_, I> {
    #[inline(never)]
    fn take(&self) -> (usize, Option<I>) {
        let (taken, next) = &mut *lock(&self.0);
        *taken += 1;
        (*taken - 1, next())
    }
}

struct Results<T>(Mutex<Buffer<Option<T>>>);

impl<T> Results<T> {
    #[inline(never)]
    fn new(total: usize) -> Result<Self> {
        let mut slots = Buffer::with_capacity(total)?;
        for _ in 0..total {
            slots.push(None)?;
        }
        Ok(Self(Mutex::new(slots)))
    }

    #[inline(never)]
    fn put(&self, index: usize, result: T) {
        lock(&self.0)[index] = Some(result);
    }

    #[inline(never)]
    fn into_vec(self) -> Result<Vec<T>> {
        let mut slots = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        let mut results = Buffer::with_capacity(slots.len())?;
        for slot in slots.iter_mut() {
            results.push(slot.take().expect("every task succeeded"))?;
        }
        Ok(results.into_vec())
    }
}

/// Runs two tasks, side by side if `work` is large enough.
pub(crate) fn join<A: Send, B: Send>(
    work: usize,
    first: impl FnOnce() -> Result<A> + Send,
    second: impl FnOnce() -> Result<B> + Send,
) -> Result<(A, B)> {
    let (mut a, mut b) = (None, None);
    join_dyn(
        work,
        [Box::new(|| first().map(|value| a = Some(value))), Box::new(|| second().map(|value| b = Some(value)))],
    )?;
    Ok(a.zip(b).expect("both tasks succeeded"))
}

fn join_dyn(work: usize, tasks: [Box<dyn FnOnce() -> Result<()> + Send + '_>; 2]) -> Result<()> {
    map(tasks.into_iter(), work, |task| task()).map(drop)
}
