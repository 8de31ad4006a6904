//! Exact rational numbers of any size. Each has one representation: in lowest terms, and off the heap if it fits.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::packed::Packed;
use super::packed::Unpacked::{Big, Small};
use crate::error::{Error, Result};
use crate::limits;

/// An exact rational number: an entry of a matrix over any field. It parses from, and prints as, `-3` or `22/7`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Coefficient(Packed);

impl Coefficient {
    /// The number 1.
    pub const ONE: Self = Self(Packed::ONE);

    /// The fraction `numerator / denominator`; an error if the denominator is 0.
    pub fn fraction(numerator: i64, denominator: i64) -> Result<Self> {
        if denominator == 0 {
            return Err(Error::input(format!("the coefficient {numerator}/0 divides by zero")));
        }
        Ok(Self::reduced(i128::from(numerator) * i128::from(denominator.signum()), denominator.unsigned_abs()))
    }

    /// The numerator and the positive denominator in lowest terms, if both fit.
    pub fn to_fraction(&self) -> Option<(i64, i64)> {
        match self.0.unpack() {
            Small(numerator, denominator) => Some((numerator, i64::from(denominator))),
            Big(big) => i64::try_from(big.numerator()).ok().zip(i64::try_from(big.denominator()).ok()),
        }
    }

    /// The number, if it is an integer that fits.
    #[inline]
    pub fn to_integer(&self) -> Option<i64> {
        match self.0.unpack() {
            Small(integer, denominator) => (denominator == 1).then_some(integer),
            Big(_) => self.to_fraction().and_then(|(integer, denominator)| (denominator == 1).then_some(integer)),
        }
    }

    /// Whether the number is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// About how many operations on words a sum or a product with this number takes, with its common divisor.
    #[inline]
    pub(super) fn cost(&self) -> usize {
        match self.0.unpack() {
            Small(_, 1) => 1,
            Small(..) => 16,
            Big(big) => {
                let words = big.numerator().as_sign_words().1.len() + big.denominator().as_words().len();
                words.saturating_mul(words + 64)
            }
        }
    }

    fn reduced(numerator: i128, denominator: u64) -> Self {
        let (mut divisor, mut rest) = (denominator, (numerator.unsigned_abs() % u128::from(denominator)) as u64);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        let (numerator, denominator) = (numerator / i128::from(divisor), denominator / divisor);
        let small = i64::try_from(numerator).ok().and_then(|numerator| Packed::small(numerator, denominator));
        small.map_or_else(|| Self::from_big(RBig::from_parts(numerator.into(), denominator.into())), Self)
    }

    fn from_big(big: RBig) -> Self {
        Self(Packed::new(big))
    }

    fn to_big(&self) -> Cow<'_, RBig> {
        match self.0.unpack() {
            Small(numerator, denominator) => Cow::Owned(RBig::from_parts(numerator.into(), denominator.into())),
            Big(big) => Cow::Borrowed(big),
        }
    }

    #[inline]
    pub(super) fn sum(&self, other: &Self) -> Self {
        self.0.integer_sum(&other.0).map_or_else(|| self.sum_of_fractions(other), Self)
    }

    #[cold]
    #[inline(never)]
    fn sum_of_fractions(&self, other: &Self) -> Self {
        match (self.0.unpack(), other.0.unpack()) {
            (Small(a, b), Small(c, d)) => Self::reduced(
                i128::from(a) * i128::from(d) + i128::from(c) * i128::from(b),
                u64::from(b) * u64::from(d),
            ),
            _ => Self::from_big(&*self.to_big() + &*other.to_big()),
        }
    }

    #[inline]
    pub(super) fn product(&self, other: &Self) -> Self {
        self.0.integer_product(&other.0).map_or_else(|| self.product_of_fractions(other), Self)
    }

    #[cold]
    #[inline(never)]
    fn product_of_fractions(&self, other: &Self) -> Self {
        match (self.0.unpack(), other.0.unpack()) {
            (Small(a, b), Small(c, d)) => Self::reduced(i128::from(a) * i128::from(c), u64::from(b) * u64::from(d)),
            (Small(-1, 1), Big(big)) | (Big(big), Small(-1, 1)) => Self::from_big(-big),
            (Small(1, 1), _) => other.clone(),
            (_, Small(1, 1)) => self.clone(),
            _ => Self::from_big(&*self.to_big() * &*other.to_big()),
        }
    }

    /// The inverse of a nonzero number.
    #[inline]
    pub(super) fn reciprocal(&self) -> Self {
        if matches!(self.0.unpack(), Small(1 | -1, 1)) { self.clone() } else { self.reciprocal_of_fraction() }
    }

    #[inline(never)]
    fn reciprocal_of_fraction(&self) -> Self {
        match self.0.unpack() {
            Small(a, b) => Self::reduced(i128::from(b) * i128::from(a.signum()), a.unsigned_abs()),
            Big(big) => Self::from_big(RBig::ONE / big),
        }
    }

    /// The numerator and the denominator modulo `p`.
    #[inline]
    pub(super) fn residues(&self, p: u32) -> (u32, u32) {
        match self.0.unpack() {
            Small(1, 1) => (1, 1),
            Small(-1, 1) => (p - 1, 1),
            _ => self.residues_by_division(p),
        }
    }

    #[inline(never)]
    fn residues_by_division(&self, p: u32) -> (u32, u32) {
        match self.0.unpack() {
            Small(a, b) => (a.rem_euclid(i64::from(p)) as u32, b % p),
            Big(big) => ((big.numerator() % i64::from(p)).rem_euclid(i64::from(p)) as u32, big.denominator() % p),
        }
    }
}

impl From<i64> for Coefficient {
    #[inline]
    fn from(integer: i64) -> Self {
        Packed::integer(integer).map_or_else(|| Self::reduced(integer.into(), 1), Self)
    }
}

impl FromStr for Coefficient {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Ok(integer) = text.parse::<i64>() {
            return Ok(integer.into());
        }
        limits::check(text.len(), limits::COEFFICIENT_DIGITS, "digits of a coefficient")?;
        let integer = |part: &str| {
            let digits = part.strip_prefix(['+', '-']).unwrap_or(part);
            let size: UBig = digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok())??;
            Some(if part.starts_with('-') { -IBig::from(size) } else { size.into() })
        };
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        let shown: String = text.chars().take(40).collect();
        match integer(above).zip(integer(below)) {
            Some((_, below)) if below.is_zero() => {
                Err(Error::input(format!("the coefficient {shown} divides by zero")))
            }
            Some((above, below)) => Ok(Self::from_big(RBig::from_parts_signed(above, below))),
            None => Err(Error::input(format!("{shown:?} is not a coefficient"))
                .with_hint("coefficients are exact: write an integer, or a fraction such as 1/2")),
        }
    }
}

impl fmt::Display for Coefficient {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.unpack() {
            Small(integer, 1) => write!(out, "{integer}"),
            Small(numerator, denominator) => write!(out, "{numerator}/{denominator}"),
            Big(big) => write!(out, "{big}"),
        }
    }
}

impl fmt::Debug for Coefficient {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

#[cfg(test)]
mod tests {
    use std::hash::{BuildHasher, RandomState};

    use super::*;

    /// Numbers on both sides of each border between the forms.
    fn borders() -> Vec<RBig> {
        let sizes =
            || [0, 1, 30, 31, 62, 63, 64, 130].into_iter().flat_map(|bits| [-1, 0, 1].map(|d| (IBig::ONE << bits) + d));
        let denominators = [1u64, 3, (1 << 30) - 1, 1 << 30, 1 << 63];
        let fractions = |size: IBig| denominators.map(|below| RBig::from_parts(size.clone(), below.into()));
        sizes().flat_map(|size: IBig| [-size.clone(), size]).flat_map(fractions).collect()
    }

    #[test]
    fn arithmetic_agrees_with_plain_big_numbers_across_the_forms() {
        assert_eq!(size_of::<Option<Coefficient>>(), 8);
        let hasher = RandomState::new();
        let check = |found: Coefficient, expected: RBig| {
            assert_eq!(*found.to_big(), expected);
            let parsed: Coefficient = expected.to_string().parse().unwrap();
            assert_eq!((&found, hasher.hash_one(&found)), (&parsed, hasher.hash_one(&parsed)));
            let integer = expected.denominator().is_one().then(|| i64::try_from(expected.numerator()).ok()).flatten();
            assert_eq!((found.to_integer(), found.is_zero()), (integer, expected.is_zero()));
        };
        let numbers = borders();
        for a in &numbers {
            let x = Coefficient::from_big(a.clone());
            if !a.is_zero() {
                check(x.reciprocal(), RBig::ONE / a);
            }
            for b in numbers.iter().filter(|b| b.denominator() <= &UBig::from(3u8)) {
                let y = Coefficient::from_big(b.clone());
                assert_eq!(x == y, a == b);
                check(x.sum(&y), a + b);
                check(x.product(&y.clone()), a * b);
            }
        }
    }
}
