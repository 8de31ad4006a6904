//! A job's memory limit, how much of it is in use, and what is allowed for the scratch space of further threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::error::{Error, ErrorKind, Setting};

/// The bytes that helpers may take in all, however little the job holds.
const LEAST_ALLOWANCE: usize = 32 << 20;
/// Otherwise they may take one part in this many of what it holds.
const PARTS_OF_HELD: usize = 2;
/// They never take more than one part in this many of what is left of the limit. The rest is for the results.
const PARTS_OF_LIMIT: usize = 4;

#[derive(Debug)]
pub(super) struct Budget {
    limit: usize,
    used: AtomicUsize,
}

impl Budget {
    pub fn new(limit: usize) -> Self {
        Self { limit, used: AtomicUsize::new(0) }
    }

    /// Takes `bytes`, unless that would pass the limit.
    pub fn take(&self, bytes: usize) -> bool {
        let within = |used: usize| used.checked_add(bytes).filter(|&sum| sum <= self.limit);
        self.used.fetch_update(Ordering::Relaxed, Ordering::Relaxed, within).is_ok()
    }

    pub fn give_back(&self, bytes: usize) {
        self.used.fetch_sub(bytes, Ordering::Relaxed);
    }
}

/// The bytes that the footprints of all helpers may add up to.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    /// Leaves out the largest footprint, so that two threads can always work.
    pub beyond_largest: usize,
    pub in_all: usize,
}

impl Allowance {
    /// That of a job that holds `held` bytes.
    pub fn new(held: usize, budget: Option<&Budget>) -> Self {
        let left = |budget: &Budget| budget.limit - budget.used.load(Ordering::Relaxed);
        let in_all = budget.map_or(usize::MAX, |budget| left(budget) / PARTS_OF_LIMIT);
        Self { beyond_largest: (held / PARTS_OF_HELD).max(LEAST_ALLOWANCE), in_all }
    }

    /// Whether footprints may have this `sum`, which includes the `largest`.
    pub fn admits(self, sum: usize, largest: usize) -> bool {
        sum <= self.in_all && sum - largest <= self.beyond_largest
    }
}

/// Why memory could not be had.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shortage {
    /// This limit would be passed.
    Limit(usize),
    /// The system does not have this many bytes.
    System(usize),
}

impl Shortage {
    pub fn of(budget: &Budget) -> Self {
        Self::Limit(budget.limit)
    }

    #[cold]
    pub fn error(self) -> Error {
        match self {
            Self::Limit(limit) => {
                let cause = format!("the computation needs more than the memory limit of {limit} bytes");
                Error::new(ErrorKind::OutOfMemory, cause)
                    .with_hint("raise the limit")
                    .with_setting(Setting::MemoryLimit)
            }
            Self::System(bytes) => {
                Error::new(ErrorKind::OutOfMemory, format!("out of memory: {bytes} bytes were refused"))
            }
        }
    }
}
