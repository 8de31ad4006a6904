//! Finds an irreducible factor of a polynomial: over GF(p) by Cantor and Zassenhaus's method, over ℚ if it is linear.

use crate::control::poll;
use crate::error::Result;
use crate::field::{Arithmetic, Coefficient, Gfp};
use crate::linalg::{Columns, Random, Scalar, accumulate};

/// Rational roots are guessed from their residues modulo this prime.
const LARGE_PRIME: u32 = (1 << 31) - 1;
/// A fraction is fixed by its residue if neither its numerator nor its denominator is above this.
const SMALL_TERM: i64 = 1 << 15;

/// The coefficients from the constant up. The last is not zero.
#[derive(Clone, PartialEq, Debug)]
pub(super) struct Polynomial<V>(pub Vec<Option<V>>);

impl<V: Clone> Polynomial<V> {
    fn new(mut coefficients: Vec<Option<V>>) -> Self {
        coefficients.truncate(coefficients.iter().rposition(Option::is_some).map_or(0, |last| last + 1));
        Self(coefficients)
    }

    /// That of zero counts as 0.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    fn terms(&self) -> impl Iterator<Item = (usize, &V)> {
        self.0.iter().enumerate().filter_map(|(power, value)| Some((power, value.as_ref()?)))
    }

    /// Adds `factor` · x^`shift` · `other`.
    fn add<F: Arithmetic<Value = V>>(mut self, f: F, factor: &V, shift: usize, other: &Self) -> Self {
        self.0.resize(self.0.len().max(shift + other.0.len()), None);
        other.terms().for_each(|(power, value)| accumulate(f, &mut self.0[shift + power], f.mul(factor, value)));
        Self::new(self.0)
    }

    fn modulo<F: Arithmetic<Value = V>>(mut self, f: F, modulus: &Self) -> Self {
        while let (Some(shift), Some(Some(own)), Some(Some(lead))) =
            (self.0.len().checked_sub(modulus.0.len()), self.0.last(), modulus.0.last())
        {
            let factor = f.clearing(own, lead);
            self = self.add(f, &factor, shift, modulus);
        }
        self
    }

    fn times<F: Arithmetic<Value = V>>(&self, f: F, other: &Self, modulus: &Self) -> Self {
        self.terms().fold(Self(Vec::new()), |sum, (power, value)| sum.add(f, value, power, other)).modulo(f, modulus)
    }

    fn power<F: Arithmetic<Value = V>>(&self, f: F, exponent: u32, modulus: &Self) -> Result<Self> {
        poll()?;
        Ok((0..exponent.ilog2()).rev().fold(self.clone().modulo(f, modulus), |power, bit| {
            let square = power.times(f, &power, modulus);
            if exponent >> bit & 1 == 1 { square.times(f, self, modulus) } else { square }
        }))
    }

    fn gcd<F: Arithmetic<Value = V>>(mut self, f: F, mut other: Self) -> Self {
        while !other.0.is_empty() {
            (self, other) = (other.clone(), self.modulo(f, &other));
        }
        self
    }
}

/// An irreducible factor of `polynomial`, which is monic and not constant. Over ℚ there may be no answer.
pub(super) fn irreducible_factor<F: Scalar>(
    f: F,
    polynomial: &Polynomial<F::Value>,
    random: &mut Random,
) -> Result<Option<Polynomial<F::Value>>> {
    match f.field().characteristic() {
        _ if polynomial.degree() == 1 => Ok(Some(polynomial.clone())),
        0 => rational_root(f, polynomial, random),
        _ => least_factor(f, polynomial, random).map(Some),
    }
}

/// Over GF(p), an irreducible factor of the least degree d. Their product is the gcd with x^(p^d) − x.
fn least_factor<F: Arithmetic>(f: F, of: &Polynomial<F::Value>, random: &mut Random) -> Result<Polynomial<F::Value>> {
    let (p, one, minus) = (f.field().characteristic(), Polynomial(vec![Some(f.one())]), f.neg(&f.one()));
    let (mut frobenius, mut degree, mut product) = (Polynomial(vec![None, Some(f.one())]), 0, one.clone());
    while product.degree() == 0 {
        (frobenius, degree) = (frobenius.power(f, p, of)?, degree + 1);
        product = of.clone().gcd(f, frobenius.clone().add(f, &minus, 1, &one));
    }
    while product.degree() > degree {
        // The trace of a random element is a random number of GF(p) at each factor. About half of those are picked.
        let mut conjugate = Polynomial::new((0..product.degree()).map(|_| random.number(f)).collect::<Result<_>>()?);
        let mut trace = Polynomial(Vec::new());
        for _ in 0..degree {
            (trace, conjugate) = (trace.add(f, &f.one(), 0, &conjugate), conjugate.power(f, p, &product)?);
        }
        let factor = product.clone().gcd(f, trace.power(f, p / 2, &product)?.add(f, &minus, 0, &one));
        if factor.degree() > 0 {
            product = factor;
        }
    }
    Ok(product)
}

/// Over ℚ, a linear factor: that of a power of one, or one whose root is a small fraction.
fn rational_root<F: Scalar>(
    f: F,
    of: &Polynomial<F::Value>,
    random: &mut Random,
) -> Result<Option<Polynomial<F::Value>>> {
    let divides = |constant| {
        let factor = Polynomial(vec![constant, Some(f.one())]);
        of.clone().modulo(f, &factor).0.is_empty().then_some(factor)
    };
    let share = f.import(&Coefficient::fraction(1, of.degree() as i64)?)?;
    let mean = of.0[of.degree() - 1].as_ref().zip(share).map(|(sum, share)| f.mul(sum, &share));
    if let Some(factor) = divides(None).or_else(|| divides(mean)) {
        return Ok(Some(factor));
    }

    let mut column = Columns::new(of.0.len())?;
    of.terms().try_for_each(|(power, value)| column.push(power as u32, value.clone()))?;
    column.close()?;
    let (residues, mut reduced) = (Gfp::new(LARGE_PRIME), vec![None; of.0.len()]);
    for (power, value) in f.matrix(column).column(0) {
        let Ok(residue) = residues.import(&value) else { return Ok(None) };
        reduced[power] = residue;
    }
    let [Some(constant), Some(lead)] = least_factor(residues, &Polynomial(reduced), random)?.0[..] else {
        return Ok(None);
    };
    // Euclid's algorithm keeps remainder ≡ multiplier · residue.
    let residue = i64::from(residues.mul(&constant, &residues.inv(&lead)));
    let (mut remainders, mut multipliers) = ((i64::from(LARGE_PRIME), residue), (0, 1));
    while remainders.1 >= SMALL_TERM {
        multipliers = (multipliers.1, multipliers.0 - remainders.0 / remainders.1 * multipliers.1);
        remainders = (remainders.1, remainders.0 % remainders.1);
    }
    Ok(divides(f.import(&Coefficient::fraction(remainders.1, multipliers.1)?)?))
}
