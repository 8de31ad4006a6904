//! The innermost step of a signed barcode: one reduction that serves a whole row of births and a whole plane of deaths.
//!
//! The rows are the chosen generators by their first coordinate, and then the others. The relations enter by their first
//! coordinate, and a column is only ever reduced by columns that are no higher on the second. So at every moment, the
//! columns up to a height are in echelon form, and their pivots up to a row count the dimension in which their span
//! meets that of the generators up to it. Each change of a pivot's column is a term of that count's Möbius inversion.

use super::measure::Measure;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::Grades;
use crate::linalg::{Accumulator, Columns, NONE, Scalar};

/// Generators and relations of one summand, each sorted by grade.
#[derive(Clone, Copy)]
pub(super) struct Cells<'a> {
    pub generators: &'a [u32],
    pub relations: &'a [u32],
}

/// A free presentation whose generators have each a place within their summand.
pub(super) struct Presented<'a, V> {
    pub generators: &'a Grades,
    pub relations: &'a Grades,
    pub columns: &'a Columns<V>,
    pub places: &'a [u32],
}

/// The column that has a pivot.
#[derive(Clone, Copy)]
struct Owner {
    tail: u32,
    height: u32,
}

pub(super) struct Sweeper<'a, F: Scalar> {
    f: F,
    module: &'a Presented<'a, F::Value>,
    sum: Accumulator<F>,
    /// Each column that has had a pivot, scaled so that it is −1, and stored without it.
    tails: Columns<F::Value>,
    owners: Buffer<Owner>,
    /// The row of the generator in each place.
    rows: Buffer<u32>,
    meter: Meter,
}

/// The sweep, whatever the field.
pub(super) trait Sweep {
    /// The terms for the `chosen` cells of a summand of `size` generators. Only the first coordinate of a birth and the
    /// first two of a death are set.
    fn run(&mut self, size: usize, chosen: Cells<'_>) -> Result<Measure>;
}

impl<'a, F: Scalar> Sweeper<'a, F> {
    /// For summands of at most `size` generators.
    pub fn new(f: F, module: &'a Presented<'a, F::Value>, size: usize) -> Result<Self> {
        // The generators that are not chosen keep their order, in rows of their own after the others.
        let (sum, tails) = (Accumulator::new(f, 2 * size)?, Columns::new(2 * size)?);
        Ok(Self { f, module, sum, tails, owners: Buffer::new(), rows: Buffer::new(), meter: Meter::default() })
    }

    /// Reduces the sum, which has this `height`, and tells `note` of each pivot that a height gains (1) or loses (−1).
    fn insert(&mut self, mut height: u32, mut note: impl FnMut(u32, u32, i64) -> Result<()>) -> Result<()> {
        let f = self.f;
        while let Some((row, value)) = self.sum.pop() {
            let owner = self.owners[row as usize];
            if owner.tail != NONE && owner.height <= height {
                let tail = self.tails.column(owner.tail as usize);
                self.sum.add_multiple(&value, tail);
                self.meter.add((1 + tail.len()) * F::COST)?;
                continue;
            }
            let (own, scale) = (self.tails.width(), f.neg(&f.inv(&value)));
            while let Some((row, value)) = self.sum.pop() {
                self.tails.push(row, f.mul(&scale, &value))?;
            }
            self.tails.close_reversed()?;
            self.meter.add((1 + self.tails.column(own).len()) * F::COST)?;
            self.owners[row as usize] = Owner { tail: own as u32, height };
            note(row, height, 1)?;
            if owner.tail != NONE {
                note(row, owner.height, -1)?;
                self.sum.add_column(self.tails.column(owner.tail as usize));
                self.sum.add_multiple(&f.neg(&f.one()), self.tails.column(own));
                height = owner.height;
            }
        }
        Ok(())
    }
}

impl<F: Scalar> Sweep for Sweeper<'_, F> {
    fn run(&mut self, size: usize, chosen: Cells<'_>) -> Result<Measure> {
        let Presented { generators, relations, columns, places } = *self.module;
        self.rows.clear();
        self.rows.extend(size as u32..2 * size as u32)?;
        (0..).zip(chosen.generators).for_each(|(row, &i)| self.rows[places[i as usize] as usize] = row);
        self.owners.clear();
        self.owners.resize(2 * size, Owner { tail: NONE, height: 0 })?;
        self.tails.offsets.truncate(1);
        self.tails.discard_open();

        let n = generators.n;
        let (mut terms, mut key) = (Measure::new(2 * n), [0; 2 * crate::limits::PARAMETERS]);
        for &j in chosen.relations {
            let (grade, column) = (relations.get(j as usize), columns.column(j as usize));
            column.iter().for_each(|(i, value)| self.sum.add(self.rows[places[i as usize] as usize], value.clone()));
            self.insert(grade.get(1).copied().unwrap_or(0), |row, height, weight| {
                let Some(&i) = chosen.generators.get(row as usize) else { return Ok(()) };
                (key[0], key[n], key[n + 1]) = (generators.at(i as usize, 0), grade[0], height);
                terms.push(&key[..2 * n], weight)
            })?;
        }
        terms.merged()
    }
}
