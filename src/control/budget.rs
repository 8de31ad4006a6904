//! A job's memory limit, and how much of it is in use.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::error::{Error, ErrorKind, Setting};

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

    pub fn left(&self) -> usize {
        self.limit - self.used.load(Ordering::Relaxed)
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
