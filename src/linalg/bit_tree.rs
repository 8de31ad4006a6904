//! A set of rows that finds its last member quickly: one bit a row, under two levels of summary.
//!
//! A summary bit is set whenever a bit below it is, and is cleared only when a search finds nothing below it.

use crate::control::Buffer;
use crate::error::Result;

pub(super) struct BitTree {
    leaves: Buffer<u64>,
    middle: Buffer<u64>,
    top: Buffer<u64>,
    /// No leaf after this one has a bit set.
    last_leaf: usize,
}

#[inline(always)]
fn highest(word: u64) -> usize {
    63 - word.leading_zeros() as usize
}

impl BitTree {
    pub fn new(len: usize) -> Result<Self> {
        let level = |shift: u32| Buffer::filled((len >> shift) + 1, 0);
        Ok(Self { leaves: level(6)?, middle: level(12)?, top: level(18)?, last_leaf: 0 })
    }

    #[inline(always)]
    pub fn contains(&self, row: u32) -> bool {
        self.leaves[row as usize >> 6] >> (row & 63) & 1 != 0
    }

    #[inline(always)]
    pub fn toggle(&mut self, row: u32) {
        self.leaves[row as usize >> 6] ^= 1 << (row & 63);
        self.summarize(row as usize >> 6);
    }

    #[inline(always)]
    pub fn insert(&mut self, row: u32) {
        self.leaves[row as usize >> 6] |= 1 << (row & 63);
        self.summarize(row as usize >> 6);
    }

    #[inline(always)]
    fn summarize(&mut self, leaf: usize) {
        self.middle[leaf >> 6] |= 1 << (leaf & 63);
        self.top[leaf >> 12] |= 1 << (leaf >> 6 & 63);
        self.last_leaf = self.last_leaf.max(leaf);
    }

    /// Removes and returns the last row.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<u32> {
        let mut leaf = self.last_leaf;
        while self.leaves[leaf] == 0 {
            let mut middle = leaf >> 6;
            self.middle[middle] &= !(1 << (leaf & 63));
            while self.middle[middle] == 0 {
                let mut top = middle >> 6;
                self.top[top] &= !(1 << (middle & 63));
                while self.top[top] == 0 {
                    if top == 0 {
                        self.last_leaf = 0;
                        return None;
                    }
                    top -= 1;
                }
                middle = top << 6 | highest(self.top[top]);
            }
            leaf = middle << 6 | highest(self.middle[middle]);
        }
        self.last_leaf = leaf;
        let bit = highest(self.leaves[leaf]);
        self.leaves[leaf] ^= 1 << bit;
        Some((leaf << 6 | bit) as u32)
    }
}
