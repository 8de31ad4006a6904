//! Numbers that look random and are the same on every run: the high bits of Knuth's linear congruence for MMIX.

use crate::error::Result;
use crate::field::{Arithmetic, Coefficient};

/// Over ℚ, a random number is an integer of at most this size.
const RANDOM_INTEGER: u64 = 2;

pub(crate) struct Random(u64);

impl Random {
    pub fn new() -> Self {
        Self(0)
    }

    /// 64 bits, of which the high ones are the more random.
    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        self.0
    }

    /// A number in `0..bound`, which is at most 2³².
    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        ((self.bits() >> 32) * bound) >> 32
    }

    /// An element of the field, unless it is zero.
    pub fn number<F: Arithmetic>(&mut self, f: F) -> Result<Option<F::Value>> {
        f.import(&Coefficient::from(match f.field().characteristic() {
            0 => self.below(2 * RANDOM_INTEGER + 1) as i64 - RANDOM_INTEGER as i64,
            p => self.below(p.into()) as i64,
        }))
    }
}
