//! Gaussian elimination by columns, reusable from one matrix to the next. No two kept columns have the same pivot.

use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::linalg::{Accumulator, Column, Columns, NONE};

pub(super) struct Echelon<F: Arithmetic> {
    f: F,
    /// The column that is being reduced.
    pub sum: Accumulator<F>,
    /// The rows before this one count as zero. It only grows.
    pub dead: u32,
    /// Each kept column, scaled so that its pivot is −1, and stored without that entry.
    tails: Columns<F::Value>,
    pivots: Buffer<u32>,
    tail_of: Buffer<u32>,
    meter: Meter,
}

impl<F: Arithmetic> Echelon<F> {
    pub fn new(f: F, height: usize) -> Result<Self> {
        let (sum, tails, tail_of) =
            (Accumulator::new(f, height)?, Columns::new(height)?, Buffer::filled(height, NONE)?);
        Ok(Self { f, sum, dead: 0, tails, pivots: Buffer::new(), tail_of, meter: Meter::default() })
    }

    /// The number of kept columns.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// The column that has just been kept, scaled so that its pivot is −1, and without that entry.
    pub fn newest(&self) -> Column<'_, F::Value> {
        self.tails.column(self.rank() - 1)
    }

    /// Forgets the kept columns.
    pub fn clear(&mut self) {
        while let Some(row) = self.pivots.pop() {
            self.tail_of[row as usize] = NONE;
        }
        self.tails.clear();
    }

    /// Adds `column` to the sum, with each row moved to `place(row)`, or left out if that is [`NONE`].
    #[inline]
    pub fn load(&mut self, column: Column<'_, F::Value>, place: impl Fn(usize) -> u32) -> Result<()> {
        for (row, value) in column.iter() {
            let row = place(row as usize);
            if row != NONE {
                self.sum.add(row, value.clone());
            }
        }
        self.meter.add((1 + column.len()) * F::COST)
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(u32, F::Value)> {
        let entry = self.sum.pop()?;
        if entry.0 < self.dead {
            self.sum.clear();
            return None;
        }
        Some(entry)
    }

    /// Reduces the sum until its pivot is that of no kept column, and takes that entry out.
    #[inline]
    pub fn next_free(&mut self) -> Result<Option<(u32, F::Value)>> {
        while let Some((row, value)) = self.pop() {
            let tail = self.tail_of[row as usize];
            if tail == NONE {
                return Ok(Some((row, value)));
            }
            self.halve_path(tail as usize);
            let tail = self.tails.column(tail as usize);
            self.sum.add_multiple(&value, tail);
            self.meter.add((1 + tail.len()) * F::COST)?;
        }
        Ok(None)
    }

    /// Lets a tail of one entry skip the next such tail, as union-find does. Long paths of edges then stay cheap.
    #[inline]
    fn halve_path(&mut self, tail: usize) {
        let Columns { offsets, rows, values, .. } = &mut self.tails;
        let only_entry = |tail: usize| (offsets[tail + 1] - offsets[tail] == 1).then(|| offsets[tail]);
        if let Some(own) = only_entry(tail)
            && let next = self.tail_of[rows[own] as usize]
            && next != NONE
            && let Some(next) = only_entry(next as usize)
        {
            (rows[own], values[own]) = (rows[next], self.f.mul(&values[own], &values[next]));
        }
    }

    /// Reduces the sum, and keeps it if its pivot is then at or after `first`. Otherwise it stays in the sum.
    #[inline]
    pub fn keep_from(&mut self, first: u32) -> Result<Option<u32>> {
        let Some((pivot, value)) = self.next_free()? else { return Ok(None) };
        if pivot < first {
            self.sum.add(pivot, value);
            return Ok(None);
        }
        let scale = self.f.neg(&self.f.inv(&value));
        while let Some((row, value)) = self.pop() {
            self.tails.push(row, self.f.mul(&scale, &value))?;
            self.meter.add(F::COST)?;
        }
        self.tails.close_reversed()?;
        self.tail_of[pivot as usize] = self.pivots.len() as u32;
        self.pivots.push(pivot)?;
        Ok(Some(pivot))
    }
}
