//! Arithmetic on the nonzero elements of a field.
//!
//! Sparse columns store no zeros, so a `Value` is never zero and a sum is an `Option`. Over GF(2) that makes the value
//! the unit type: columns have no coefficients at all, and the generic algorithms compile to operations on rows alone.

use std::fmt::Debug;

use super::coefficient::Coefficient;
use super::kind::Field;
use crate::error::{Error, Result, Setting};

pub(crate) trait Arithmetic: Copy + Send + Sync + 'static {
    /// A nonzero element.
    type Value: Clone + Debug + PartialEq + Send + Sync + 'static;
    /// Whether this is GF(2), where a column is a set of rows.
    const BINARY: bool = false;
    /// How much an operation counts for a [`Meter`](crate::control::Meter). Rationals may be long, so they poll often.
    const COST: usize = 1;

    fn field(self) -> Field;
    fn one(self) -> Self::Value;
    /// The sum, unless it is zero.
    fn add(self, a: &Self::Value, b: &Self::Value) -> Option<Self::Value>;
    fn mul(self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn neg(self, a: &Self::Value) -> Self::Value;
    fn inv(self, a: &Self::Value) -> Self::Value;
    /// The image of a rational number, unless it is zero; an error if the denominator is.
    fn import(self, number: &Coefficient) -> Result<Option<Self::Value>>;
    /// An integer that stands for `a`, of the least size, if there is one that fits.
    fn integer(self, a: &Self::Value) -> Option<i64>;

    /// About how many operations on words it takes to compute with `a`.
    #[inline]
    fn cost(self, _a: &Self::Value) -> usize {
        1
    }

    /// The factor −`entry` / `pivot`, by which a column with `pivot` clears `entry`.
    #[inline]
    fn clearing(self, entry: &Self::Value, pivot: &Self::Value) -> Self::Value {
        self.neg(&self.mul(entry, &self.inv(pivot)))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Gf2;

impl Arithmetic for Gf2 {
    type Value = ();
    const BINARY: bool = true;

    fn field(self) -> Field {
        Field::GF2
    }
    #[inline]
    fn one(self) {}
    #[inline]
    fn add(self, (): &(), (): &()) -> Option<()> {
        None
    }
    #[inline]
    fn mul(self, (): &(), (): &()) {}
    #[inline]
    fn neg(self, (): &()) {}
    #[inline]
    fn inv(self, (): &()) {}
    #[inline]
    fn import(self, number: &Coefficient) -> Result<Option<()>> {
        Ok(Gfp::new(2).import(number)?.map(drop))
    }
    #[inline]
    fn integer(self, (): &()) -> Option<i64> {
        Some(1)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Gfp {
    p: u32,
    /// ⌊(2⁶⁴ − 1) / p⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Gfp {
    #[inline]
    pub fn new(p: u32) -> Self {
        Self { p, reciprocal: u64::MAX / u64::from(p) }
    }

    #[inline(never)]
    fn inverse_by_euclid(self, a: u32) -> u32 {
        let (mut r, mut s) = ((self.p, a), (0i64, 1i64));
        while r.1 != 0 {
            s = (s.1, s.0 - i64::from(r.0 / r.1) * s.1);
            r = (r.1, r.0 % r.1);
        }
        s.0.rem_euclid(i64::from(self.p)) as u32
    }

    #[cold]
    fn undefined(self, number: &Coefficient) -> Error {
        Error::input(format!("{number} does not exist in {}", self.field().name()))
            .with_hint("its denominator is zero there; choose another field")
            .with_setting(Setting::Field)
    }
}

impl Arithmetic for Gfp {
    type Value = u32;

    fn field(self) -> Field {
        Field(self.p)
    }
    #[inline]
    fn one(self) -> u32 {
        1
    }
    #[inline]
    fn add(self, a: &u32, b: &u32) -> Option<u32> {
        let sum = a + b;
        (sum != self.p).then(|| sum.min(sum.wrapping_sub(self.p)))
    }
    #[inline]
    fn mul(self, a: &u32, b: &u32) -> u32 {
        let product = u64::from(*a) * u64::from(*b);
        let quotient = ((u128::from(product) * u128::from(self.reciprocal)) >> 64) as u64;
        // The quotient is at most one short, so the rest is below 2p < 2³².
        let rest = (product - quotient * u64::from(self.p)) as u32;
        rest.min(rest.wrapping_sub(self.p))
    }
    #[inline]
    fn neg(self, a: &u32) -> u32 {
        self.p - a
    }
    #[inline]
    fn inv(self, a: &u32) -> u32 {
        if *a == 1 || *a == self.p - 1 {
            return *a;
        }
        self.inverse_by_euclid(*a)
    }
    #[inline]
    fn import(self, number: &Coefficient) -> Result<Option<u32>> {
        match number.residues(self.p) {
            (_, 0) => Err(self.undefined(number)),
            (0, _) => Ok(None),
            (integer, 1) => Ok(Some(integer)),
            (numerator, denominator) => Ok(Some(self.mul(&numerator, &self.inv(&denominator)))),
        }
    }
    #[inline]
    fn integer(self, a: &u32) -> Option<i64> {
        Some(i64::from(*a) - if *a > self.p / 2 { i64::from(self.p) } else { 0 })
    }
    #[inline]
    fn clearing(self, entry: &u32, pivot: &u32) -> u32 {
        // The pivots of a boundary matrix are nearly always ±1.
        match *pivot {
            1 => self.neg(entry),
            pivot if pivot == self.p - 1 => *entry,
            pivot => self.neg(&self.mul(entry, &self.inverse_by_euclid(pivot))),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Rationals;

impl Arithmetic for Rationals {
    type Value = Coefficient;
    const COST: usize = 256;

    fn field(self) -> Field {
        Field::RATIONALS
    }
    #[inline]
    fn one(self) -> Coefficient {
        Coefficient::ONE
    }
    #[inline]
    fn add(self, a: &Coefficient, b: &Coefficient) -> Option<Coefficient> {
        Some(a.sum(b)).filter(|sum| !sum.is_zero())
    }
    #[inline]
    fn mul(self, a: &Coefficient, b: &Coefficient) -> Coefficient {
        a.product(b)
    }
    #[inline]
    fn neg(self, a: &Coefficient) -> Coefficient {
        a.product(&Coefficient::from(-1))
    }
    #[inline]
    fn inv(self, a: &Coefficient) -> Coefficient {
        a.reciprocal()
    }
    #[inline]
    fn import(self, number: &Coefficient) -> Result<Option<Coefficient>> {
        Ok((!number.is_zero()).then(|| number.clone()))
    }
    #[inline]
    fn integer(self, a: &Coefficient) -> Option<i64> {
        a.to_integer()
    }
    #[inline]
    fn cost(self, a: &Coefficient) -> usize {
        a.cost()
    }
}
