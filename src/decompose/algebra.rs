//! Decides whether a small algebra of matrices is local, or splits the space by one of its elements.
//!
//! For an element a and an irreducible factor q of its minimal polynomial, q(a) is singular. Unless it is nilpotent,
//! the kernel and the image of a high power split the space (Fitting). On the other hand, if the algebra has a subspace
//! of codimension deg q whose elements generate a nilpotent ring, its semisimple quotient is the field of q.

use super::polynomial::{Polynomial, irreducible_factor};
use crate::control::Buffer;
use crate::error::Result;
use crate::linalg::{Accumulator, Columns, Random, Scalar, Span};

/// The random elements that are tried, besides two for each dimension of the algebra.
const TRIES: usize = 64;

pub(super) enum Verdict<V> {
    Local,
    /// A basis of the space, each vector of which lies in one of two summands.
    Splits(Columns<V>),
    Unknown,
}

pub(super) struct Algebra<F: Scalar> {
    f: F,
    size: usize,
    /// The first is 1.
    basis: Buffer<Columns<F::Value>>,
    /// Independent elements that lie in the radical if the algebra is local, and their span.
    radical: Buffer<Columns<F::Value>>,
    radical_span: Span<F>,
    /// The greatest degree of an irreducible polynomial q with some q(a) nilpotent.
    degree: usize,
    random: Random,
    pub work: usize,
}

impl<F: Scalar> Algebra<F> {
    /// The multiples of 1, among the matrices with `size` rows and columns.
    pub fn new(f: F, size: usize) -> Result<Self> {
        let (basis, radical_span) = (Buffer::collect([Columns::identity(size, f.one())?])?, Span::new(f, size * size)?);
        Ok(Self { f, size, basis, radical: Buffer::new(), radical_span, degree: 1, random: Random::new(), work: 0 })
    }

    pub fn dimension(&self) -> usize {
        self.basis.len()
    }

    /// Adds an element to the basis, unless it splits the space.
    pub fn adjoin(&mut self, element: Columns<F::Value>) -> Result<Option<Columns<F::Value>>> {
        let change = self.split_by(&element)?;
        self.basis.push(element).map(|()| change)
    }

    /// The verdict, once the basis is whole.
    pub fn decide(&mut self, allowance: usize) -> Result<Verdict<F::Value>> {
        let (f, mut refuted) = (self.f, false);
        let mut before = self.random_element()?;
        for _ in 0..TRIES + 2 * self.dimension() {
            if !refuted && self.radical.len() + self.degree >= self.dimension() {
                if self.radical_is_nilpotent()? {
                    return Ok(Verdict::Local);
                }
                refuted = true;
            }
            if self.work > allowance {
                break;
            }
            let element = self.random_element()?;
            if let Some(change) = self.split_by(&element)? {
                return Ok(Verdict::Splits(change));
            }
            // Over a finite field, a local algebra is commutative modulo its radical.
            let (left, right) = (self.product(&element, &before)?, self.product(&before, &element)?);
            self.suspect(combine(f, self.size, &[(f.one(), &left), (f.neg(&f.one()), &right)])?)?;
            if !self.radical.is_empty() {
                let multiple =
                    element.multiply(f, &self.radical[self.random.below(self.radical.len() as u64) as usize])?;
                if let Some(change) = self.split_by(&multiple)? {
                    return Ok(Verdict::Splits(change));
                }
            }
            before = element;
        }
        Ok(Verdict::Unknown)
    }

    fn product(&mut self, left: &Columns<F::Value>, right: &Columns<F::Value>) -> Result<Columns<F::Value>> {
        self.work += self.size + left.entries() * right.entries() / self.size;
        left.multiply(self.f, right)
    }

    fn random_element(&mut self) -> Result<Columns<F::Value>> {
        let mut terms = Buffer::new();
        for element in self.basis.iter() {
            self.work += element.entries();
            terms.extend(self.random.number(self.f)?.map(|factor| (factor, element)))?;
        }
        combine(self.f, self.size, &terms)
    }

    /// Fitting's basis for some q(`element`). If that is nilpotent, it is noted instead.
    fn split_by(&mut self, element: &Columns<F::Value>) -> Result<Option<Columns<F::Value>>> {
        let f = self.f;
        let annihilator = self.annihilator(element)?;
        self.work += annihilator.degree().pow(3);
        let Some(factor) = irreducible_factor(f, &annihilator, &mut self.random)? else { return Ok(None) };
        let mut singular = Columns::zero(self.size, self.size)?;
        for coefficient in factor.0.iter().rev() {
            let product = self.product(&singular, element)?;
            let constant = coefficient.iter().map(|value| (value.clone(), &self.basis[0]));
            singular = combine(f, self.size, &constant.chain([(f.one(), &product)]).collect::<Vec<_>>())?;
        }
        let mut power = self.product(&singular, &singular)?;
        for _ in 1..self.size.next_power_of_two().ilog2() {
            power = self.product(&power, &power)?;
        }
        if power.entries() > 0 {
            return self.kernel_and_image(&power).map(Some);
        }
        self.degree = self.degree.max(factor.degree());
        self.suspect(singular).map(|()| None)
    }

    /// The least polynomial in `element` that kills some basis vector.
    fn annihilator(&mut self, element: &Columns<F::Value>) -> Result<Polynomial<F::Value>> {
        let (f, mut span, mut vector) = (self.f, Span::new(self.f, self.size)?, Columns::new(self.size)?);
        vector.push(self.random.below(self.size as u64) as u32, f.one())?;
        vector.close()?;
        loop {
            let degree = span.dimension();
            let mut coefficients = vec![None; degree];
            let mut found = |power: u32, value| {
                coefficients[power as usize] = Some(f.neg(&value));
                Ok(())
            };
            if span.insert_or_express(vector.column(0), degree as u32, &mut found)? {
                coefficients.push(Some(f.one()));
                return Ok(Polynomial(coefficients));
            }
            vector = self.product(element, &vector)?;
        }
    }

    fn kernel_and_image(&mut self, matrix: &Columns<F::Value>) -> Result<Columns<F::Value>> {
        let (f, mut span) = (self.f, Span::new(self.f, self.size)?);
        let mut basis = Columns::new(self.size)?;
        for (j, column) in (0..).zip(matrix.iter()) {
            if span.insert_or_express(column, j, &mut |earlier, value| basis.push(earlier, f.neg(&value)))? {
                basis.push(j, f.one())?;
                basis.close_sorted()?;
            } else {
                basis.push_column(column)?;
            }
        }
        Ok(basis)
    }

    fn suspect(&mut self, element: Columns<F::Value>) -> Result<()> {
        for (j, column) in element.iter().enumerate() {
            column.iter().for_each(|(row, value)| self.radical_span.add((j * self.size) as u32 + row, value.clone()));
        }
        let is_new = self.radical_span.insert(0)?;
        self.work += std::mem::take(&mut self.radical_span.work);
        if is_new { self.radical.push(element) } else { Ok(()) }
    }

    /// Whether applying the radical over and over takes the space down to zero.
    fn radical_is_nilpotent(&mut self) -> Result<bool> {
        let (mut space, mut span) = (Columns::identity(self.size, self.f.one())?, Span::new(self.f, self.size)?);
        while space.width() > 0 {
            let mut next = Columns::new(self.size)?;
            span.reset(self.size)?;
            for element in self.radical.iter() {
                for column in element.multiply(self.f, &space)?.iter() {
                    column.iter().for_each(|(row, value)| span.add(row, value.clone()));
                    if span.insert(0)? {
                        next.push_column(column)?;
                    }
                }
            }
            if next.width() == space.width() {
                return Ok(false);
            }
            space = next;
        }
        self.work += span.work;
        Ok(true)
    }
}

/// A linear combination of square matrices.
fn combine<F: Scalar>(f: F, size: usize, terms: &[(F::Value, &Columns<F::Value>)]) -> Result<Columns<F::Value>> {
    let (mut sum, mut result) = (Accumulator::new(f, size)?, Columns::new(size)?);
    for j in 0..size {
        terms.iter().for_each(|(factor, matrix)| sum.add_multiple(factor, matrix.column(j)));
        sum.drain_into(&mut result)?;
    }
    Ok(result)
}
