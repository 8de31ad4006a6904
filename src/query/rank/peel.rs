//! The ranks of up to 64 queries at once, each in one bit of a word.
//!
//! A row or column with a single live entry adds 1 to the rank, and takes the entry's row and column away. That needs
//! no arithmetic, so one pass does it for all the queries. Only what it leaves is eliminated query by query. These are
//! the first steps of structured elimination (LaMacchia and Odlyzko, *Solving Large Sparse Linear Systems over Finite
//! Fields*).

use super::problem::{Answer, Death, Queries, Remainder, WORD_QUERIES};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::Grades;
use crate::linalg::{Columns, NONE, Scalar};
use crate::query::echelon::Echelon;

/// Adds to each answer the rank of its query in `matrix`.
pub(super) fn solve<F: Scalar>(
    echelon: &mut Echelon<F>,
    matrix: &Remainder<F::Value>,
    queries: Queries<'_>,
    answers: &mut [Answer],
) -> Result<()> {
    let mut columns = passing(&matrix.births, queries.columns, answers, |past| past)?;
    let mut rows = match queries.death {
        Death::OnAnyAxis => passing(&matrix.deaths, queries.rows, answers, |past| !past)?,
        Death::OnAllAxes => {
            let dead = passing(&matrix.deaths, queries.rows, answers, |past| past)?;
            Buffer::collect(dead.iter().map(|dead| !dead))?
        }
    };
    let transposed = matrix.columns.transpose()?;
    let mut open_columns = Buffer::collect(0..columns.len() as u32)?;
    let mut open_rows = Buffer::collect(0..rows.len() as u32)?;
    loop {
        let found = peel(&matrix.columns, &mut open_columns, &mut columns, &mut rows, answers)?
            + peel(&transposed, &mut open_rows, &mut rows, &mut columns, answers)?;
        // A long path loses only its ends in each pass, and is quicker to eliminate.
        if found <= open_columns.len() {
            break;
        }
    }
    for (bit, answer) in answers.iter_mut().enumerate() {
        echelon.clear();
        for &j in open_columns.iter().filter(|&&j| columns[j as usize] >> bit & 1 != 0) {
            let place = |row: usize| if rows[row] >> bit & 1 != 0 { row as u32 } else { NONE };
            echelon.load(matrix.columns.column(j as usize), place)?;
            echelon.keep_from(0)?;
        }
        answer.rank += echelon.rank() as u32;
    }
    Ok(())
}

/// For each grade, the queries that pass on every axis. `pass` is given those whose point is at or past the grade.
fn passing(grades: &Grades, points: &Grades, answers: &[Answer], pass: impl Fn(u64) -> u64) -> Result<Buffer<u64>> {
    let mut masks = Buffer::filled(grades.len(), u64::MAX >> (WORD_QUERIES - answers.len()))?;
    for k in 0..grades.n {
        let mut sorted: [(u32, usize); WORD_QUERIES] =
            std::array::from_fn(|bit| (answers.get(bit).map_or(0, |answer| points.at(answer.query as usize, k)), bit));
        sorted.sort_unstable();
        let mut past = [0; WORD_QUERIES + 1];
        for at in (0..WORD_QUERIES).rev() {
            past[at] = past[at + 1] | 1 << sorted[at].1;
        }
        for (mask, grade) in masks.iter_mut().zip(grades.iter()) {
            *mask &= pass(past[sorted.partition_point(|&(x, _)| x < grade[k])]);
        }
    }
    Ok(masks)
}

/// Pivots on each `open` column for the queries where it has one live entry. Returns the number of pivots for all of them.
fn peel<V: Clone + Send + Sync>(
    matrix: &Columns<V>,
    open: &mut Buffer<u32>,
    columns: &mut [u64],
    rows: &mut [u64],
    answers: &mut [Answer],
) -> Result<usize> {
    let (mut found, mut meter) = (0, Meter::default());
    for &j in open.iter() {
        let (support, live) = (matrix.column(j as usize).rows, &mut columns[j as usize]);
        meter.add(support.len())?;
        let (mut once, mut twice) = (0, 0);
        for &row in support {
            twice |= once & rows[row as usize];
            once |= rows[row as usize];
        }
        let mut single = *live & once & !twice;
        *live &= twice;
        if single != 0 {
            support.iter().for_each(|&row| rows[row as usize] &= !single);
        }
        while single != 0 {
            answers[single.trailing_zeros() as usize].rank += 1;
            single &= single - 1;
            found += 1;
        }
    }
    open.retain(|&j| columns[j as usize] != 0);
    Ok(found)
}
