//! How much work the searches may take. Work is counted, never timed, so results are the same everywhere.

use crate::control::Options;

/// What any search may take, so that the passes stay near-linear with no effort at all.
pub(super) const FREE: usize = 1 << 10;
/// What one search, and all together, may take beyond that, for each unit of effort.
const PATIENCE: usize = 1 << 25;
const WORK: usize = 1 << 27;
/// The most rounds of making Φ sparser, for each unit of effort and beyond the first.
const ROUNDS: usize = 8;

#[derive(Clone, Copy)]
pub(crate) struct Effort {
    pub rounds: usize,
    patience: usize,
    left: usize,
}

impl Effort {
    /// Only the near-linear passes.
    pub const NONE: Self = Self { rounds: 1, patience: 0, left: 0 };

    pub fn of(options: &Options) -> Self {
        let units = options.effort.unwrap_or(1) as usize;
        let [rounds, patience, left] = [ROUNDS, PATIENCE, WORK].map(|each| each.saturating_mul(units));
        Self { rounds: rounds.saturating_add(1), patience, left }
    }

    /// The work that a search may take if a proof rests on it.
    pub(super) fn for_proof(&self) -> usize {
        FREE + self.patience.min(self.left / 2)
    }

    /// The work that a search may take among pieces that are all `proved`, or not.
    pub(super) fn allowance(&self, proved: bool) -> usize {
        if proved { self.for_proof() } else { FREE }
    }

    /// A search that runs out of patience halves it for the others.
    pub(super) fn spend(&mut self, work: usize) {
        if work > self.for_proof() {
            self.patience /= 2;
        }
        self.left = self.left.saturating_sub(work.saturating_sub(FREE));
    }
}
