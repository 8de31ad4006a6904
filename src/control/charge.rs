//! The account of one allocation: its bytes count for the thread's tally and the job's limit until it is dropped.

use std::sync::Arc;

use super::budget::{Budget, Shortage};
use super::job::with_job;
use super::{headroom, tally};
use crate::error::Result;

/// The least capacity of an array that has any.
const LEAST_CAPACITY: usize = 8;

#[derive(Debug)]
pub(crate) struct Charge {
    budget: Option<Arc<Budget>>,
    bytes: usize,
}

impl Charge {
    pub const NONE: Self = Self { budget: None, bytes: 0 };

    /// Accounts for `bytes` that were allocated where no error can be returned. If they are too many, the job fails at
    /// its next poll.
    pub fn afterwards(bytes: usize) -> Self {
        let mut charge = Self::NONE;
        if let Err(shortage) = charge.raise_to(bytes) {
            with_job(|job| job.run_short(shortage));
        }
        charge
    }

    /// Makes room for `more` items of `size` bytes in an array of `len` items, by at least doubling its `capacity`.
    /// `reserve` is given the number of free places to allocate, and tells whether it could.
    #[inline(never)]
    pub(super) fn grow(
        &mut self,
        (len, capacity, size): (usize, usize, usize),
        more: usize,
        reserve: &mut dyn FnMut(usize) -> bool,
    ) -> Result<()> {
        let capacity = len.saturating_add(more).max(capacity.saturating_mul(2)).max(LEAST_CAPACITY);
        let (before, bytes) = (self.bytes, capacity.saturating_mul(size));
        self.raise_to(bytes).map_err(Shortage::error)?;
        if reserve(capacity - len) {
            return Ok(());
        }
        self.lower_to(before);
        Err(Shortage::System(bytes).error())
    }

    fn raise_to(&mut self, bytes: usize) -> Result<(), Shortage> {
        let more = bytes - self.bytes;
        if self.bytes == 0 {
            self.budget = with_job(|job| job.budget.clone()).flatten();
        }
        if let Some(budget) = &self.budget
            && !budget.take(more)
        {
            return Err(Shortage::of(budget));
        }
        if !tally::may_take(more, || headroom::exists(more.saturating_add(headroom::AFTER_ARRAY))) {
            self.budget.iter().for_each(|budget| budget.give_back(more));
            return Err(Shortage::System(bytes));
        }
        tally::add(more as i64);
        self.bytes = bytes;
        Ok(())
    }

    #[inline(never)]
    fn lower_to(&mut self, bytes: usize) {
        let less = self.bytes - bytes;
        self.budget.iter().for_each(|budget| budget.give_back(less));
        tally::add(-(less as i64));
        self.bytes = bytes;
    }
}

impl Drop for Charge {
    #[inline]
    fn drop(&mut self) {
        if self.bytes > 0 {
            self.lower_to(0);
        }
    }
}
