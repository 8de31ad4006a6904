//! A priority queue in a [`Buffer`]; the standard one would escape the memory limit.

use crate::control::Buffer;
use crate::error::Result;

/// A binary heap with its least item first.
pub(crate) struct Queue<T>(Buffer<T>);

impl<T: Ord + Copy> Queue<T> {
    pub fn new() -> Self {
        Self(Buffer::new())
    }

    #[inline]
    pub fn peek(&self) -> Option<&T> {
        self.0.first()
    }

    #[inline]
    pub fn push(&mut self, item: T) -> Result<()> {
        let mut at = self.0.len();
        self.0.push(item)?;
        while at > 0 && item < self.0[(at - 1) / 2] {
            self.0.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let last = self.0.pop()?;
        let Some(&least) = self.0.first() else { return Some(last) };
        let (mut at, mut child) = (0, 1);
        while child < self.0.len() {
            child += usize::from(child + 1 < self.0.len() && self.0[child + 1] < self.0[child]);
            if last <= self.0[child] {
                break;
            }
            self.0[at] = self.0[child];
            (at, child) = (child, 2 * child + 1);
        }
        self.0[at] = last;
        Some(least)
    }
}
