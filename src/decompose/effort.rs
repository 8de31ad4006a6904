//! How much work the searches may take. Work is counted, never timed, so results are the same everywhere.

use crate::control::Options;

/// What any search may take, so that the passes stay near-linear with no effort at all.
pub(super) const FREE: usize = 1 << 10;
/// What all searches together may take beyond that, for each unit of effort: at once, and for each relation.
const WORK: usize = 3 << 25;
const WORK_FOR_RELATION: usize = 1 << 9;
/// What is left always lasts for so many searches.
const SEARCHES: usize = 4;
/// Where no proof is at stake, it is shared among the relations ahead. Few searches are long, so one may take so many shares.
const SHARES: usize = 16;
/// With any effort, no search among pieces of up to so many generators is cut short.
const SMALL: u32 = 32;
/// Next to a piece of so many generators, a long search seldom ends at all. For each unit of effort, it gets so much for
/// each generator, and as much as next to a [`LARGE`] one at least.
const GIANT: u32 = 1 << 8;
const GIANT_PROOF: usize = 1 << 12;
/// With no effort, nothing is searched for next to a piece of so many generators.
const LARGE: u32 = 1 << 10;
/// The most rounds of making Φ sparser, for each unit of effort and beyond the first.
const ROUNDS: usize = 8;

#[derive(Clone, Copy)]
pub(crate) struct Effort {
    units: usize,
    left: usize,
    /// The relations that are still to be inserted.
    ahead: usize,
}

impl Effort {
    /// Only the near-linear passes.
    pub const NONE: Self = Self { units: 0, left: 0, ahead: 0 };

    pub fn of(options: &Options) -> Self {
        let units = options.effort_units() as usize;
        Self { units, left: WORK.saturating_mul(units), ahead: 0 }
    }

    pub fn rounds(&self) -> usize {
        ROUNDS.saturating_mul(self.units).saturating_add(1)
    }

    /// Adds what is due for so many `relations`.
    pub(super) fn earn(&mut self, relations: usize) {
        self.left = self.left.saturating_add(WORK_FOR_RELATION.saturating_mul(self.units).saturating_mul(relations));
    }

    pub(super) fn reach(&mut self, ahead: usize) {
        self.ahead = ahead;
    }

    /// Whether a piece of so many generators is always searched to the end.
    pub fn settles(&self, generators: u32) -> bool {
        self.units > 0 && generators <= SMALL
    }

    /// The work that a search may take if a proof rests on it.
    pub(super) fn for_proof(&self) -> usize {
        FREE + self.left / SEARCHES
    }

    /// The work that a search may take among pieces that are all `proved`, or not. The largest is of `size`.
    pub(super) fn allowance(&self, size: u32, proved: bool) -> usize {
        match self.units {
            // Next to a large piece, short searches seldom succeed, and those that do leave Φ no sparser.
            0 if size >= LARGE => 0,
            _ if self.settles(size) => usize::MAX,
            _ if proved && size >= GIANT => self
                .for_proof()
                .min(GIANT_PROOF.saturating_mul(size.max(LARGE) as usize).saturating_mul(self.units).max(FREE)),
            _ if proved => self.for_proof(),
            _ => FREE + self.left / (SEARCHES + self.ahead / SHARES),
        }
    }

    pub(super) fn spend(&mut self, work: usize) {
        self.left = self.left.saturating_sub(work.saturating_sub(FREE));
    }
}
