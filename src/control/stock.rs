//! Large scratch space that only some tasks need. Threads borrow it in turns, so that few copies exist.

use std::sync::{Condvar, Mutex, PoisonError};

use super::job::{poll, with_job};
use super::pool::{WAKE_INTERVAL, lock};
use super::tally::Gauge;
use crate::error::Result;

pub(crate) struct Stock<T> {
    shelf: Mutex<Shelf<T>>,
    returned: Condvar,
}

struct Shelf<T> {
    spare: Vec<T>,
    /// The copies that exist or are being made.
    copies: usize,
    /// The size of one, once the first is made.
    bytes: Option<usize>,
}

impl<T> Stock<T> {
    pub fn new() -> Self {
        Self { shelf: Mutex::new(Shelf { spare: Vec::new(), copies: 0, bytes: None }), returned: Condvar::new() }
    }

    /// Runs `work` on a spare copy, or on one from `make` if the job can afford another, or else waits for one. Unless it
    /// fails, `work` must leave the copy fit for the next task. It must not borrow a second one.
    pub fn lend<R>(&self, make: impl FnOnce() -> Result<T>, work: impl FnOnce(&mut T) -> Result<R>) -> Result<R> {
        let copy = self.take()?.map_or_else(|| self.measure(make), Ok);
        let outcome = copy.and_then(|mut copy| Ok((work(&mut copy)?, copy)));
        let mut shelf = lock(&self.shelf);
        self.returned.notify_one();
        let (result, copy) = outcome.inspect_err(|_| shelf.copies -= 1)?;
        shelf.spare.push(copy);
        Ok(result)
    }

    /// A spare copy, or the leave to make one.
    fn take(&self) -> Result<Option<T>> {
        loop {
            let mut shelf = lock(&self.shelf);
            if let Some(copy) = shelf.spare.pop() {
                return Ok(Some(copy));
            }
            if shelf.copies == 0 || shelf.bytes.is_some_and(|bytes| affords(shelf.copies, bytes)) {
                shelf.copies += 1;
                return Ok(None);
            }
            drop(self.returned.wait_timeout(shelf, WAKE_INTERVAL).unwrap_or_else(PoisonError::into_inner));
            poll()?;
        }
    }

    fn measure(&self, make: impl FnOnce() -> Result<T>) -> Result<T> {
        let gauge = Gauge::start();
        let copy = make()?;
        lock(&self.shelf).bytes = Some(gauge.rise());
        self.returned.notify_all();
        Ok(copy)
    }
}

/// Whether the job affords `extra` copies of `bytes` beside the one that a single thread needs.
fn affords(extra: usize, bytes: usize) -> bool {
    with_job(|job| job.allowance().admits(extra.saturating_mul(bytes), bytes)).unwrap_or_default()
}
