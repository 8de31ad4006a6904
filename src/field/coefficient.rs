//! Exact rational numbers of any size. Each has one representation: in lowest terms, and off the heap if it fits.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::error::{Error, Result};
use crate::limits;

/// An exact rational number: an entry of a matrix over any field. It parses from, and prints as, `-3` or `22/7`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Coefficient(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64, u32),
    Big(Arc<RBig>),
}

use Repr::{Big, Small};

impl Coefficient {
    /// The number 1.
    pub const ONE: Self = Self(Small(1, 1));

    /// The fraction `numerator / denominator`; an error if the denominator is 0.
    pub fn fraction(numerator: i64, denominator: i64) -> Result<Self> {
        if denominator == 0 {
            return Err(Error::input(format!("the coefficient {numerator}/0 divides by zero")));
        }
        Ok(Self::reduced(i128::from(numerator) * i128::from(denominator.signum()), denominator.unsigned_abs()))
    }

    /// The numerator and the positive denominator in lowest terms, if both fit.
    pub fn to_fraction(&self) -> Option<(i64, i64)> {
        match &self.0 {
            Small(numerator, denominator) => Some((*numerator, i64::from(*denominator))),
            Big(big) => i64::try_from(big.numerator()).ok().zip(i64::try_from(big.denominator()).ok()),
        }
    }

    /// The number, if it is an integer that fits.
    #[inline]
    pub fn to_integer(&self) -> Option<i64> {
        if let Small(integer, 1) = self.0 { Some(integer) } else { None }
    }

    /// Whether the number is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0, _))
    }

    fn reduced(numerator: i128, denominator: u64) -> Self {
        let (mut divisor, mut rest) = (denominator, (numerator.unsigned_abs() % u128::from(denominator)) as u64);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        let (numerator, denominator) = (numerator / i128::from(divisor), denominator / divisor);
        match (i64::try_from(numerator), u32::try_from(denominator)) {
            (Ok(numerator), Ok(denominator)) => Self(Small(numerator, denominator)),
            _ => Self(Big(Arc::new(RBig::from_parts(numerator.into(), denominator.into())))),
        }
    }

    fn from_big(big: RBig) -> Self {
        match (i64::try_from(big.numerator()), u32::try_from(big.denominator())) {
            (Ok(numerator), Ok(denominator)) => Self(Small(numerator, denominator)),
            _ => Self(Big(Arc::new(big))),
        }
    }

    fn to_big(&self) -> Arc<RBig> {
        match &self.0 {
            Small(numerator, denominator) => Arc::new(RBig::from_parts((*numerator).into(), (*denominator).into())),
            Big(big) => Arc::clone(big),
        }
    }

    #[inline]
    pub(super) fn sum(&self, other: &Self) -> Self {
        match self.to_integer().zip(other.to_integer()).and_then(|(a, b)| a.checked_add(b)) {
            Some(sum) => sum.into(),
            None => self.sum_of_fractions(other),
        }
    }

    #[inline(never)]
    fn sum_of_fractions(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (&Small(a, b), &Small(c, d)) => Self::reduced(
                i128::from(a) * i128::from(d) + i128::from(c) * i128::from(b),
                u64::from(b) * u64::from(d),
            ),
            _ => Self::from_big(&*self.to_big() + &*other.to_big()),
        }
    }

    #[inline]
    pub(super) fn product(&self, other: &Self) -> Self {
        match self.to_integer().zip(other.to_integer()).and_then(|(a, b)| a.checked_mul(b)) {
            Some(product) => product.into(),
            None => self.product_of_fractions(other),
        }
    }

    #[inline(never)]
    fn product_of_fractions(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (&Small(a, b), &Small(c, d)) => Self::reduced(i128::from(a) * i128::from(c), u64::from(b) * u64::from(d)),
            _ => Self::from_big(&*self.to_big() * &*other.to_big()),
        }
    }

    /// The inverse of a nonzero number.
    #[inline]
    pub(super) fn reciprocal(&self) -> Self {
        match &self.0 {
            &Small(unit @ (1 | -1), 1) => unit.into(),
            &Small(a, b) => Self::reduced(i128::from(b) * i128::from(a.signum()), a.unsigned_abs()),
            Big(big) => Self::from_big(RBig::ONE / &**big),
        }
    }

    /// The numerator and the denominator modulo `p`.
    #[inline]
    pub(super) fn residues(&self, p: u32) -> (u32, u32) {
        match &self.0 {
            Small(1, 1) => (1, 1),
            Small(-1, 1) => (p - 1, 1),
            Small(a, b) => (a.rem_euclid(i64::from(p)) as u32, b % p),
            Big(big) => ((big.numerator() % i64::from(p)).rem_euclid(i64::from(p)) as u32, big.denominator() % p),
        }
    }
}

impl From<i64> for Coefficient {
    #[inline]
    fn from(integer: i64) -> Self {
        Self(Small(integer, 1))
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
        match &self.0 {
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
