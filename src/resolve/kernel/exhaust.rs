//! Exhaustive reduction: a change of the columns' basis that clears every entry which an earlier pivot can.
//!
//! In one parameter, the result is the basis of the elder rule, in which each class is as local as it can be.

use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Block, Grades, below};
use crate::linalg::{Accumulator, Columns, NONE, Scalar, positions};

/// The given matrix is `reduced · change`, where `change` is graded and has 1 on its diagonal.
pub(crate) struct Exhausted<V> {
    /// With its rows and columns sorted by grade.
    sorted: Columns<V>,
    row_order: Buffer<u32>,
    column_places: Buffer<u32>,
    pub change: Columns<V>,
    /// The row of each reduced column that is last by grade, or [`NONE`].
    pub pivots: Buffer<u32>,
}

impl<V: Clone + Send + Sync> Exhausted<V> {
    pub fn reduced(&self) -> Result<Columns<V>> {
        self.sorted.relabel(Some(&self.column_places), &self.row_order, self.row_order.len())
    }
}

pub(crate) fn exhaust<F: Scalar>(f: F, rows: &Grades, block: &Block<F::Value>) -> Result<Exhausted<F::Value>> {
    let (row_order, order) = (rows.order(0..rows.n)?, block.grades.order(0..rows.n)?);
    let (places, column_places) = (positions(&row_order, rows.len())?, positions(&order, block.len())?);
    // For each pivot, the last column that has it, by its place in `order`.
    let (mut owners, mut pivots) = (Buffer::filled(rows.len(), NONE)?, Buffer::filled(block.len(), NONE)?);
    let (mut reduced, mut change) = (Columns::<F::Value>::new(rows.len())?, Columns::new(block.len())?);
    let (mut sum, mut meter) = (Accumulator::new(f, rows.len())?, Meter::default());
    let grade = |place: u32| block.grades.get(order[place as usize] as usize);
    for (place, &j) in (0..).zip(order.iter()) {
        block.columns.column(j as usize).iter().for_each(|(row, value)| sum.add(places[row as usize], value.clone()));
        while let Some((row, value)) = sum.pop() {
            let owner = owners[row as usize];
            let usable = owner != NONE && below(grade(owner), grade(place));
            match usable.then(|| reduced.column(owner as usize).split_pivot()).flatten() {
                Some(((_, pivot), tail)) => {
                    let factor = f.clearing(&value, pivot);
                    meter.add((tail.len() + 1) * F::COST)?;
                    sum.add_multiple(&factor, tail);
                    change.push(order[owner as usize], f.neg(&factor))?;
                }
                None => reduced.push(row, value)?,
            }
        }
        reduced.close_reversed()?;
        if let Some(&pivot) = reduced.column(place as usize).rows.last() {
            (owners[pivot as usize], pivots[j as usize]) = (place, row_order[pivot as usize]);
        }
        change.push(j, f.one())?;
        change.close_sorted()?;
    }
    Ok(Exhausted { sorted: reduced, row_order, change: change.select(&column_places)?, column_places, pivots })
}
