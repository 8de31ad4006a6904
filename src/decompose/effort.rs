//! How much work the searches may take. Work is counted, never timed, so results are the same everywhere.

use crate::control::Options;

/// What any search may take, so that the passes stay near-linear with no effort at all.
pub(super) const FREE: usize = 1 << 10;
/// What all searches together may take beyond that, for each unit of effort.
const WORK: usize = 3 << 25;
/// Work in a piece of k times so many generators counts k³ times, since the proof of a large one is seldom finished.
const LARGE: usize = 1 << 10;
/// The most rounds of making Φ sparser, for each unit of effort and beyond the first.
const ROUNDS: usize = 8;

#[derive(Clone, Copy)]
pub(crate) struct Effort {
    pub rounds: usize,
    left: usize,
}

impl Effort {
    /// Only the near-linear passes.
    pub const NONE: Self = Self { rounds: 1, left: 0 };

    pub fn of(options: &Options) -> Self {
        let units = options.effort_units() as usize;
        Self { rounds: ROUNDS.saturating_mul(units).saturating_add(1), left: WORK.saturating_mul(units) }
    }

    /// The work that a search in a piece of `size` may take if a proof rests on it. It leaves half for the others.
    pub(super) fn for_proof(&self, size: u32) -> usize {
        FREE + self.left / 2 / weight(size)
    }

    /// The work that a search may take among pieces that are all `proved`, or not. The largest is of `size`.
    pub(super) fn allowance(&self, size: u32, proved: bool) -> usize {
        match proved {
            // Next to a large piece, short searches seldom succeed, and those that do leave Φ no sparser.
            _ if self.rounds == Self::NONE.rounds && size as usize >= LARGE => 0,
            true => self.for_proof(size),
            false => FREE,
        }
    }

    pub(super) fn spend(&mut self, size: u32, work: usize) {
        self.left = self.left.saturating_sub(work.saturating_sub(FREE).saturating_mul(weight(size)));
    }
}

fn weight(size: u32) -> usize {
    (size as usize / LARGE).max(1).saturating_pow(3)
}
