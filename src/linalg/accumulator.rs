//! The column that is being reduced. Adding an entry takes constant time and allocates nothing.

use super::bit_tree::BitTree;
use super::{Column, Columns};
use crate::control::Buffer;
use crate::error::Result;
use crate::field::Arithmetic;

pub(crate) struct Accumulator<F: Arithmetic> {
    f: F,
    rows: BitTree,
    /// Meaningful only at `rows`.
    values: Buffer<F::Value>,
}

impl<F: Arithmetic> Accumulator<F> {
    /// The zero column with `height` rows.
    pub fn new(f: F, height: usize) -> Result<Self> {
        Ok(Self { f, rows: BitTree::new(height)?, values: Buffer::filled(height, f.one())? })
    }

    #[inline(always)]
    pub fn add(&mut self, row: u32, value: F::Value) {
        if F::BINARY {
            return self.rows.toggle(row);
        }
        let slot = &mut self.values[row as usize];
        if !self.rows.contains(row) {
            *slot = value;
            self.rows.insert(row);
        } else if let Some(sum) = self.f.add(slot, &value) {
            *slot = sum;
        } else {
            self.rows.toggle(row);
        }
    }

    #[inline(always)]
    pub fn add_column(&mut self, column: Column<'_, F::Value>) {
        for (row, value) in column.iter() {
            self.add(row, value.clone());
        }
    }

    #[inline(always)]
    pub fn add_multiple(&mut self, factor: &F::Value, column: Column<'_, F::Value>) {
        for (row, value) in column.iter() {
            self.add(row, self.f.mul(factor, value));
        }
    }

    /// Removes and returns the pivot entry.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<(u32, F::Value)> {
        let row = self.rows.pop()?;
        Some((row, if F::BINARY { self.f.one() } else { self.values[row as usize].clone() }))
    }

    #[inline]
    pub fn is_empty(&mut self) -> bool {
        self.rows.pop().inspect(|&row| self.rows.insert(row)).is_none()
    }

    pub fn clear(&mut self) {
        while self.rows.pop().is_some() {}
    }

    /// Moves the entries into a new last column of `out`. The entries already open there must descend from above them.
    #[inline]
    pub fn drain_into(&mut self, out: &mut Columns<F::Value>) -> Result<()> {
        while let Some((row, value)) = self.pop() {
            out.push(row, value)?;
        }
        out.close_reversed()
    }
}
