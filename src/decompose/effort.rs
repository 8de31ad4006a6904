//! How much work the searches may take. Work is counted, never timed, so results are the same everywhere.

use crate::control::Options;

/// What any search may take, so that the passes stay near-linear with no effort at all.
pub(super) const FREE: usize = 1 << 10;
/// What one search may take beyond that, for each unit of effort.
const SEARCH: usize = 1 << 23;
/// What all searches together may take beyond that, for each unit of effort.
const TOTAL: usize = 1 << 27;

pub(crate) struct Effort {
    search: usize,
    left: usize,
}

impl Effort {
    /// Only the near-linear passes.
    pub const NONE: Self = Self { search: 0, left: 0 };

    pub fn of(options: &Options) -> Self {
        let units = options.effort.unwrap_or(1) as usize;
        Self { search: SEARCH.saturating_mul(units), left: TOTAL.saturating_mul(units) }
    }

    /// The work that a search may take if a proof rests on it.
    pub(super) fn for_proof(&self) -> usize {
        FREE.saturating_add(self.search.min(self.left))
    }

    /// The work that a search may take among pieces that are all `proved`, or not.
    pub(super) fn allowance(&self, proved: bool) -> usize {
        if proved { self.for_proof() } else { FREE }
    }

    pub(super) fn spend(&mut self, work: usize) {
        self.left = self.left.saturating_sub(work.saturating_sub(FREE));
    }
}
