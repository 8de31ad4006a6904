//! Splits off the summands with one row and one column, in a matrix whose rows and columns are partially ordered.
//!
//! A column may be added to later columns. A column whose pivot is later than all its other rows can be taken for that
//! row's basis vector. If no other column has an entry in that row, the two are then a summand. For total orders
//! this is the usual reduction (Zomorodian and Carlsson, *Computing Persistent Homology*).

use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::{Accumulator, Columns, NONE, Scalar, positions};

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
        let mut reduced = Self::clear(f, matrix, rows.order, columns)?;
        let Self { columns, remains, owners, .. } = &mut reduced;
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
        Ok(reduced)
    }

    /// Clears each entry whose row is the pivot of a column that comes no later.
    fn clear<F: Scalar<Value = V>>(
        f: F,
        matrix: &Columns<V>,
        rows: &[u32],
        Side { order, is_before }: Side<'_, impl Fn(u32, u32) -> bool>,
    ) -> Result<Self> {
        let (places, mut owners) = (positions(rows, matrix.height)?, Buffer::filled(rows.len(), NONE)?);
        let (mut columns, mut labels) = (Columns::<V>::new(rows.len())?, Buffer::with_capacity(order.len())?);
        columns.reserve(order.len(), matrix.entries())?;
        let (mut sum, mut meter, mut work) = (Accumulator::new(f, rows.len())?, Meter::default(), 0);
        for &j in order {
            let (column, before) = (matrix.column(j as usize), work);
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
        }
        Ok(Self { columns, labels, remains: Buffer::filled(rows.len(), false)?, owners, work })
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
