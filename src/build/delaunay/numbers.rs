//! Three kinds of number for one formula: doubles, pairs of doubles (Dekker 1971), and integers, which are exact.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

/// The exponent of the least positive double.
const LEAST_EXPONENT: i32 = -1074;

/// Arithmetic without division.
pub(super) trait Ring: Clone {
    const ZERO: Self;

    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
}

#[inline(always)]
pub(super) fn dot<T: Ring>(a: &[T; 3], b: &[T; 3]) -> T {
    a[0].times(&b[0]).plus(&a[1].times(&b[1])).plus(&a[2].times(&b[2]))
}

macro_rules! ring_by_operators {
    ($number:ty, $zero:expr) => {
        impl Ring for $number {
            const ZERO: Self = $zero;

            #[inline]
            fn plus(&self, other: &Self) -> Self {
                self + other
            }

            #[inline]
            fn minus(&self, other: &Self) -> Self {
                self - other
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                self * other
            }
        }
    };
}

ring_by_operators!(f64, 0.0);
ring_by_operators!(IBig, IBig::ZERO);

/// The sum of two doubles. An operation errs by less than 2⁻¹⁰³ of the size of its terms.
#[derive(Clone, Copy)]
pub(super) struct Double {
    pub high: f64,
    pub low: f64,
}

impl Double {
    /// Exactly a + b.
    #[inline(always)]
    pub fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let part = high - a;
        Self { high, low: (a - (high - part)) + (b - part) }
    }

    /// Exactly a · b. Not every processor has a fused multiplication.
    #[inline(always)]
    fn product(a: f64, b: f64) -> Self {
        let halves = |x: f64| {
            let spread = x * 134_217_729.0;
            let high = spread - (spread - x);
            (high, x - high)
        };
        let (high, (a1, a0), (b1, b0)) = (a * b, halves(a), halves(b));
        Self { high, low: ((a1 * b1 - high) + a1 * b0 + a0 * b1) + a0 * b0 }
    }

    #[inline(always)]
    fn adding(self, small: f64) -> Self {
        let low = self.low + small;
        let high = self.high + low;
        Self { high, low: low - (high - self.high) }
    }

    #[inline]
    pub fn over(self, divisor: Self) -> Self {
        let high = self.high / divisor.high;
        Self { high, low: self.minus(&divisor.times(&Self { high, low: 0.0 })).high / divisor.high }
    }

    /// The double that is nearest to all numbers within the relative `error` of this one, if there is one.
    #[inline]
    pub fn rounded(self, error: f64) -> Option<f64> {
        let [below, above] = [-error, error].map(|error| self.high + (self.low + error * self.high));
        (below == above).then_some(above)
    }
}

impl Ring for Double {
    const ZERO: Self = Self { high: 0.0, low: 0.0 };

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        Self::sum(self.high, other.high).adding(self.low + other.low)
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        Self::sum(self.high, -other.high).adding(self.low - other.low)
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        Self::product(self.high, other.high).adding(self.high * other.low + self.low * other.high)
    }
}

/// A power of two of which some doubles are all multiples.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    pub exponent: i32,
}

impl Unit {
    pub fn of(numbers: impl Iterator<Item = f64>) -> Self {
        Self { exponent: numbers.filter(|&x| x != 0.0).map(|x| odd_part(x).1).min().unwrap_or(0) }
    }

    /// How many units `x` is.
    pub fn count(self, x: f64) -> IBig {
        if x == 0.0 {
            return IBig::ZERO;
        }
        let (odd, exponent) = odd_part(x);
        IBig::from(odd) << (exponent - self.exponent) as usize
    }
}

/// The odd m and the e with x = m · 2^e, for a finite x other than 0.
fn odd_part(x: f64) -> (i64, i32) {
    let (biased, fraction) = ((x.to_bits() >> 52 & 0x7ff) as i32, (x.to_bits() & ((1 << 52) - 1)) as i64);
    let whole = fraction | i64::from(biased > 0) << 52;
    let zeros = whole.trailing_zeros();
    ((whole >> zeros) * x.signum() as i64, biased.max(1) - 1 + LEAST_EXPONENT + zeros as i32)
}

/// The double nearest to `numerator` / `denominator` · 2^`exponent`, and the even one of two.
pub(super) fn nearest(numerator: UBig, denominator: UBig, exponent: i32) -> f64 {
    if numerator.is_zero() {
        return 0.0;
    }
    // The quotient gets 55 or 56 bits, and one more that tells whether there is a remainder.
    let shift = 55 + denominator.bit_len() as i32 - numerator.bit_len() as i32;
    let (numerator, denominator) = (numerator << shift.max(0) as usize, denominator << (-shift).max(0) as usize);
    let quotient = &numerator / &denominator;
    let inexact = &quotient * denominator != numerator;
    let bits = u64::try_from(quotient).expect("it has at most 56 bits") << 1 | u64::from(inexact);
    let exponent = exponent - shift - 1;
    let dropped = (bits.ilog2() as i32 - 52).max(LEAST_EXPONENT - exponent);
    if dropped > 60 {
        return 0.0;
    }
    let kept = (bits + (1 << (dropped - 1)) - 1 + (bits >> dropped & 1)) >> dropped;
    // The leading bit of `kept` carries into the exponent.
    let biased = (exponent + dropped - LEAST_EXPONENT).min(0x7ff) as u64;
    f64::from_bits(((biased << 52) + kept).min(f64::INFINITY.to_bits()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::scrambled;

    #[test]
    fn quotients_round_as_the_processor_rounds_them() {
        let draw = |k: u32| {
            let bits = u64::from(scrambled(2 * k + 1)) << 32 | u64::from(scrambled(2 * k + 2));
            // Short significands make ties.
            f64::from_bits((bits >> 1 >> (k % 53) << (k % 53)).clamp(1, f64::MAX.to_bits()))
        };
        for k in 0..40_000 {
            let (a, b) = (draw(2 * k), draw(2 * k + 1));
            let ((m, e), (n, f)) = (odd_part(a), odd_part(b));
            let [m, n] = [m, n].map(|odd| UBig::from(odd as u64));
            assert_eq!(nearest(m.clone(), n.clone(), e - f), a / b, "{a:e} / {b:e}");
            assert_eq!(nearest(m * n, UBig::ONE, e + f), a * b, "{a:e} × {b:e}");
        }
    }
}
