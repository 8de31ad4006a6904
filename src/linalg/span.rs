//! The span of some sparse vectors, which can write a vector in those.

use super::{Accumulator, Column, Columns, NONE};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::field::Arithmetic;

/// Vectors are built entry by entry in an *open* one, which is then inserted or expressed.
pub(crate) struct Span<F: Arithmetic> {
    f: F,
    open: Accumulator<F>,
    capacity: usize,
    /// For each row, the member that has it as its pivot.
    owners: Buffer<u32>,
    /// Each member after its reduction, without its pivot, times its scale.
    tails: Columns<F::Value>,
    /// The label of each member, and its scale: −1 / the pivot value.
    heads: Buffer<(u32, F::Value)>,
    /// For each member, the multiples of earlier ones that were added to it.
    steps: Columns<F::Value>,
    /// The entries that were added since this was last reset by its user.
    pub work: usize,
    meter: Meter,
}

impl<F: Arithmetic> Span<F> {
    pub fn new(f: F, height: usize) -> Result<Self> {
        Ok(Self {
            f,
            open: Accumulator::new(f, height)?,
            capacity: height,
            owners: Buffer::filled(height, NONE)?,
            tails: Columns::new(0)?,
            heads: Buffer::new(),
            steps: Columns::new(0)?,
            work: 0,
            meter: Meter::default(),
        })
    }

    /// Starts again from nothing, with `height` rows.
    pub fn reset(&mut self, height: usize) -> Result<()> {
        if height > self.capacity {
            self.capacity = 2 * height;
            self.open = Accumulator::new(self.f, self.capacity)?;
        }
        self.owners.clear();
        self.heads.clear();
        self.tails.clear();
        self.steps.clear();
        self.owners.resize(height, NONE)
    }

    pub fn dimension(&self) -> usize {
        self.heads.len()
    }

    #[inline]
    pub fn add(&mut self, row: u32, value: F::Value) {
        self.open.add(row, value);
    }

    /// Reduces the open vector, and takes out the first pivot that no member has.
    #[inline]
    fn reduce(&mut self) -> Result<Option<(u32, F::Value)>> {
        while let Some((row, value)) = self.open.pop() {
            let owner = self.owners[row as usize];
            if owner == NONE {
                return Ok(Some((row, value)));
            }
            let tail = self.tails.column(owner as usize);
            self.open.add_multiple(&value, tail);
            self.work += tail.len() + 1;
            self.meter.add((tail.len() + 1) * F::COST)?;
            self.steps.push(owner, value)?;
        }
        Ok(None)
    }

    /// Makes the open vector a member with this label, unless it is in the span already.
    pub fn insert(&mut self, label: u32) -> Result<bool> {
        let Some((pivot, value)) = self.reduce()? else {
            self.steps.discard_open();
            return Ok(false);
        };
        let scale = self.f.neg(&self.f.inv(&value));
        while let Some((row, value)) = self.open.pop() {
            self.tails.push(row, self.f.mul(&scale, &value))?;
        }
        self.owners[pivot as usize] = self.heads.len() as u32;
        self.heads.push((label, scale))?;
        self.tails.close()?;
        self.steps.close().map(|()| true)
    }

    /// Whether the open vector is in the span. If so, `found` gets the label and the factor of each vector that it
    /// needs, as those were inserted, from the last to the first.
    pub fn express(&mut self, found: &mut dyn FnMut(u32, F::Value) -> Result<()>) -> Result<bool> {
        if self.reduce()?.is_some() {
            self.open.clear();
            self.steps.discard_open();
            return Ok(false);
        }
        // There are no more members than rows, so the open vector, which is empty, can hold their factors.
        let f = self.f;
        for entry in self.steps.offsets[self.heads.len()]..self.steps.entries() {
            self.open.add(self.steps.rows[entry], f.neg(&self.steps.values[entry]));
        }
        self.steps.discard_open();
        while let Some((member, factor)) = self.open.pop() {
            let ((label, scale), steps) = (&self.heads[member as usize], self.steps.column(member as usize));
            let factor = f.mul(&factor, scale);
            self.open.add_multiple(&factor, steps);
            self.meter.add((1 + steps.len()) * F::COST)?;
            found(*label, factor)?;
        }
        Ok(true)
    }

    /// Expresses `column`, or else inserts it. Returns whether it was in the span.
    pub fn insert_or_express(
        &mut self,
        column: Column<'_, F::Value>,
        label: u32,
        found: &mut dyn FnMut(u32, F::Value) -> Result<()>,
    ) -> Result<bool> {
        self.open.add_column(column);
        if self.express(found)? {
            return Ok(true);
        }
        self.open.add_column(column);
        self.insert(label).map(|inserted| !inserted)
    }
}

/// Adds `term` to a number that may be zero.
#[inline]
pub(crate) fn accumulate<F: Arithmetic>(f: F, sum: &mut Option<F::Value>, term: F::Value) {
    *sum = match sum {
        Some(sum) => f.add(sum, &term),
        None => Some(term),
    };
}
