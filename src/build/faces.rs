//! Boundaries and grades of cells that all have the same number of facets.

use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::field::{Field, dispatch};
use crate::graded::Grades;
use crate::linalg::{Columns, Matrix, Scalar};

/// The boundary of cells that have `per_cell` of the `facets` each, with the signs +, −, +, … in that order.
pub(super) fn alternating(field: Field, height: usize, facets: &[u32], per_cell: usize) -> Result<Matrix> {
    dispatch!(field, f => signed(f, height, facets, per_cell))
}

fn signed<F: Scalar>(f: F, height: usize, facets: &[u32], per_cell: usize) -> Result<Matrix> {
    let (mut columns, mut meter, signs) = (Columns::new(height)?, Meter::default(), [f.one(), f.neg(&f.one())]);
    columns.offsets.reserve(facets.len() / per_cell)?;
    columns.rows.reserve(facets.len())?;
    columns.values.reserve(facets.len())?;
    for own in facets.chunks_exact(per_cell) {
        meter.add(per_cell)?;
        own.iter().enumerate().try_for_each(|(i, &facet)| columns.push(facet, signs[i % 2].clone()))?;
        columns.close_sorted()?;
    }
    Ok(f.matrix(columns))
}

/// For each column of `boundary`, the join of the `grades` of its rows.
pub(super) fn joins(grades: &Grades, boundary: &Matrix) -> Result<Grades> {
    let (mut levels, mut meter) = (Buffer::filled(boundary.width() * grades.n, 0)?, Meter::default());
    for (cell, join) in levels.chunks_exact_mut(grades.n).enumerate() {
        meter.add(grades.n)?;
        for &face in boundary.support(cell) {
            join.iter_mut().zip(grades.get(face as usize)).for_each(|(level, &other)| *level = other.max(*level));
        }
    }
    Ok(Grades::from_levels(grades.n, levels))
}
