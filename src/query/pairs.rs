//! Splits off the summands with one row and one column, in a matrix whose rows and columns are partially ordered.
//!
//! A column may be added to later columns. A column whose pivot is later than all its other rows can be taken for that
//! row's basis vector. If no other column has an entry in that row, the two are then a summand. For total orders
//! this is the usual reduction (Zomorodian and Carlsson, *Computing Persistent Homology*).

use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::{Accumulator, Column, Columns, NONE, Scalar, positions};

/// The operations on rows are given up after this much work for each entry.
const ROW_WORK: usize = 8;

/// Some rows or columns of a matrix, in an order that should refine the partial one.
pub(super) struct Side<'a, Before> {
    pub order: &'a [u32],
    /// Whether the first of two comes no later than the second. Both are indices of the matrix.
    pub is_before: Before,
}

/// A matrix after the column operations. Its rows are places in the order of the rows.
pub(super) struct Reduced<V> {
    /// Those that are not zero.
    pub columns: Columns<V>,
    /// The index that each column had.
    pub labels: Buffer<u32>,
    /// Whether each row is still joined to others. A column is if its pivot is.
    pub remains: Buffer<bool>,
    /// For each row, the first column that has it as its pivot, or [`NONE`].
    owners: Buffer<u32>,
    /// The entries that were added.
    pub work: usize,
}

impl<V: Clone + Send + Sync> Reduced<V> {
    pub fn new<F: Scalar<Value = V>>(
        f: F,
        matrix: &Columns<V>,
        rows: Side<'_, impl Fn(u32, u32) -> bool>,
        columns: Side<'_, impl Fn(u32, u32) -> bool>,
    ) -> Result<Self> {
        let places = positions(rows.order, matrix.height)?;
        let lines = columns.order.iter().map(|&j| (j, matrix.column(j as usize)));
        let mut reduced = Self::empty(rows.order.len(), columns.order.len(), matrix.entries())?;
        reduced.clear(f, lines, &places, columns.is_before, usize::MAX)?;
        Ok(reduced.split(rows))
    }

    /// The same after the like operations on the rows, unless those fill in. It costs more, and leaves much less.
    pub fn two_sided<F: Scalar<Value = V>>(
        f: F,
        matrix: &Columns<V>,
        rows: Side<'_, impl Fn(u32, u32) -> bool>,
        columns: Side<'_, impl Fn(u32, u32) -> bool>,
    ) -> Result<Self> {
        // Transposed, with both orders reversed.
        let (height, width, transposed) = (rows.order.len(), columns.order.len(), matrix.transpose()?);
        let mut places = Buffer::filled(matrix.width(), NONE)?;
        columns.order.iter().rev().zip(0..).for_each(|(&j, place)| places[j as usize] = place);
        let lines = (0..height as u32).rev().map(|row| (row, transposed.column(rows.order[row as usize] as usize)));
        let is_before = |a: u32, b: u32| (rows.is_before)(rows.order[b as usize], rows.order[a as usize]);
        let mut dual = Self::empty(width, height, matrix.entries())?;
        if !dual.clear(f, lines, &places, is_before, ROW_WORK * (height + matrix.entries()))? {
            return Self::new(f, matrix, rows, columns);
        }
        let cleared = dual.columns.transpose()?;
        let lines = columns.order.iter().map(|&j| (j, cleared.column(places[j as usize] as usize)));
        let mut reduced = Self::empty(height, width, cleared.entries())?;
        reduced.clear(f, lines, &dual.labels, columns.is_before, usize::MAX)?;
        reduced.work += dual.work;
        Ok(reduced.split(rows))
    }

    fn empty(height: usize, width: usize, entries: usize) -> Result<Self> {
        let (mut columns, labels) = (Columns::new(height)?, Buffer::with_capacity(width)?);
        columns.reserve(width, entries)?;
        let (remains, owners) = (Buffer::filled(height, false)?, Buffer::filled(height, NONE)?);
        Ok(Self { columns, labels, remains, owners, work: 0 })
    }

    /// Marks the rows that remain.
    fn split(mut self, rows: Side<'_, impl Fn(u32, u32) -> bool>) -> Self {
        let Self { columns, remains, owners, .. } = &mut self;
        for (j, column) in columns.iter().enumerate() {
            let (&pivot, others) = column.rows.split_last().expect("no column is zero");
            let is_elder = |&row: &u32| (rows.is_before)(rows.order[row as usize], rows.order[pivot as usize]);
            if owners[pivot as usize] as usize != j || !others.iter().all(is_elder) {
                column.rows.iter().for_each(|&row| remains[row as usize] = true);
            }
        }
        for row in (0..remains.len()).rev() {
            if remains[row] && owners[row] != NONE {
                columns.column(owners[row] as usize).rows.iter().for_each(|&row| remains[row as usize] = true);
            }
        }
        self
    }

    /// Takes labelled `lines` as its columns, with their rows at these `places`, and clears each entry whose row is the
    /// pivot of a column that comes no later. Tells whether that took at most the work `limit`.
    fn clear<'a, F: Scalar<Value = V>>(
        &mut self,
        f: F,
        lines: impl Iterator<Item = (u32, Column<'a, V>)>,
        places: &[u32],
        is_before: impl Fn(u32, u32) -> bool,
        limit: usize,
    ) -> Result<bool>
    where
        V: 'a,
    {
        let Self { columns, labels, owners, .. } = self;
        let (mut sum, mut meter, mut work) = (Accumulator::new(f, columns.height)?, Meter::default(), 0);
        for (j, column) in lines {
            let before = work;
            for (i, value) in column.iter().filter(|(i, _)| places[*i as usize] != NONE) {
                sum.add(places[i as usize], value.clone());
            }
            work += 1 + column.len();
            let mut pivot = None;
            while let Some((row, value)) = sum.pop() {
                let owner = owners[row as usize] as usize;
                if labels.get(owner).is_some_and(|&label| is_before(label, j))
                    && let Some(((_, last), tail)) = columns.column(owner).split_pivot()
                {
                    work += 1 + tail.len();
                    sum.add_multiple(&f.clearing(&value, last), tail);
                } else {
                    pivot = pivot.or(Some(row as usize));
                    columns.push(row, value)?;
                }
            }
            if let Some(pivot) = pivot {
                owners[pivot] = owners[pivot].min(labels.len() as u32);
                labels.push(j)?;
                columns.close_reversed()?;
            }
            meter.add((work - before) * F::COST)?;
            if work > limit {
                return Ok(false);
            }
        }
        self.work = work;
        Ok(true)
    }

    /// Each row that is split off, and the index of its column if it has one.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, Option<u32>)> {
        let rows = (0..self.remains.len()).filter(|&row| !self.remains[row]);
        rows.map(|row| (row, self.labels.get(self.owners[row] as usize).copied()))
    }

    /// The columns that are not split off.
    pub fn remaining_columns(&self) -> impl Iterator<Item = u32> {
        let remains = |&j: &u32| self.remains[self.columns.rows[self.columns.offsets[j as usize + 1] - 1] as usize];
        (0..self.labels.len() as u32).filter(remains)
    }
}
