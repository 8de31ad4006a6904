//! Disjoint sets, by union and find with path halving (Tarjan and van Leeuwen, *Worst-Case Analysis of Set Union
//! Algorithms*). Halving alone keeps a find logarithmic on average, so callers choose which root survives.

use crate::control::Buffer;
use crate::error::Result;

/// A partition of `0..len`. A set is named by one of its items, its *root*.
pub(crate) struct Partition(Buffer<u32>);

impl Partition {
    /// Each item alone.
    pub fn new(len: usize) -> Result<Self> {
        Buffer::collect(0..len as u32).map(Self)
    }

    #[inline]
    pub fn root(&mut self, mut item: u32) -> u32 {
        while self.0[item as usize] != item {
            self.0[item as usize] = self.0[self.0[item as usize] as usize];
            item = self.0[item as usize];
        }
        item
    }

    /// Adds the set of `root` to that of the root `into`.
    #[inline]
    pub fn join(&mut self, root: u32, into: u32) {
        self.0[root as usize] = into;
    }

    /// Joins the sets of two items under the lesser root. Returns whether they differed.
    #[inline]
    pub fn unite(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.join(a.max(b), a.min(b));
        a != b
    }

    /// The root of each item.
    pub fn into_roots(mut self) -> Buffer<u32> {
        (0..self.0.len()).for_each(|item| self.0[item] = self.root(item as u32));
        self.0
    }
}
