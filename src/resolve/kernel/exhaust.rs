//! Exhaustive reduction: a change of the columns' basis that clears every entry which an earlier pivot can.
//!
//! In one parameter, the result is the basis of the elder rule, in which each class is as local as it can be.

use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Block, Grades, below};
use crate::linalg::{Accumulator, Columns, NONE, Scalar, positions};

pub(crate) struct Exhausted<V> {
    /// The reduced matrix, with its rows and columns sorted by grade.
    pub sorted: Columns<V>,
    pub row_order: Buffer<u32>,
    pub column_order: Buffer<u32>,
    /// For each column of `sorted`, the given column as a combination of those, in any order.
    steps: Columns<V>,
    /// The row of each reduced column that is last by grade, or [`NONE`].
    pub pivots: Buffer<u32>,
}

impl<V: Clone + Send + Sync> Exhausted<V> {
    pub fn reduced(&self) -> Result<Columns<V>> {
        self.in_given_order(&self.sorted, &self.row_order)
    }

    /// The given matrix is `reduced · change`, where `change` is graded and has 1 on its diagonal.
    pub fn change(&self) -> Result<Columns<V>> {
        self.in_given_order(&self.steps, &self.column_order)
    }

    fn in_given_order(&self, columns: &Columns<V>, rows: &[u32]) -> Result<Columns<V>> {
        columns.relabel(Some(&positions(&self.column_order, columns.width())?), rows, rows.len())
    }
}

pub(crate) fn exhaust<F: Scalar>(f: F, rows: &Grades, block: &Block<F::Value>) -> Result<Exhausted<F::Value>> {
    let (row_order, order) = (rows.order(0..rows.n)?, block.grades.order(0..rows.n)?);
    let places = positions(&row_order, rows.len())?;
    // For each pivot, the last column that has it, by its place in `order`.
    let (mut owners, mut pivots) = (Buffer::filled(rows.len(), NONE)?, Buffer::filled(block.len(), NONE)?);
    let (mut reduced, mut steps) = (Columns::<F::Value>::new(rows.len())?, Columns::new(block.len())?);
    let (mut sum, mut meter) = (Accumulator::new(f, rows.len())?, Meter::default());
    let grade = |place: u32| block.grades.get(order[place as usize] as usize);
    for (place, &j) in (0..).zip(order.iter()) {
        block.columns.column(j as usize).iter().for_each(|(row, value)| sum.add(places[row as usize], value.clone()));
        while let Some((row, value)) = sum.pop() {
            let owner = owners[row as usize];
            let usable = owner != NONE && (rows.n == 1 || below(grade(owner), grade(place)));
            match usable.then(|| reduced.column(owner as usize).split_pivot()).flatten() {
                Some(((_, pivot), tail)) => {
                    let factor = f.clearing(&value, pivot);
                    meter.add((tail.len() + 1) * F::COST)?;
                    sum.add_multiple(&factor, tail);
                    steps.push(owner, f.neg(&factor))?;
                }
                None => reduced.push(row, value)?,
            }
        }
        reduced.close_reversed()?;
        if let Some(&pivot) = reduced.column(place as usize).rows.last() {
            (owners[pivot as usize], pivots[j as usize]) = (place, row_order[pivot as usize]);
        }
        steps.push(place, f.one())?;
        steps.close()?;
    }
    Ok(Exhausted { sorted: reduced, row_order, column_order: order, steps, pivots })
}
