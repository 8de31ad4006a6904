//! Decides whether a piece that has several relations of the newest grade is indecomposable.
//!
//! Its endomorphisms act on the span of those relations. Insertion has shown that the ones which act by upper triangular
//! matrices form a local ring, so their diagonal is constant. Hence the action is spanned by 1 and one matrix for each
//! entry off the diagonal that can lead, and the piece is indecomposable exactly if that algebra is local.

use super::algebra::{Algebra, Verdict};
use super::homomorphism::{Answer, Search, Unknown};
use super::incidence::Incidence;
use crate::control::Buffer;
use crate::error::Result;
use crate::linalg::{Columns, Scalar};

/// So that the entries of a matrix on the tied relations can be numbered.
const MOST_TIED: usize = 1 << 15;

/// The verdict on the piece of the relations `tied`, which ascend, and the work that it took.
pub(super) fn examine<F: Scalar>(
    f: F,
    module: &Incidence<'_, F::Value>,
    tied: &[u32],
    search: &mut Search<F>,
    allowance: usize,
) -> Result<(Verdict<F::Value>, usize)> {
    let size = tied.len();
    if size > MOST_TIED || size * size > allowance {
        return Ok((Verdict::Unknown, 0));
    }
    let place = |unknown: Unknown| match unknown {
        Unknown::Relation { to, from } => tied.binary_search(&from).ok().zip(tied.binary_search(&to).ok()),
        Unknown::Generator { .. } => None,
    };
    // The entries below the diagonal come first.
    let turn = |(column, row): (usize, usize)| (row < column, column, row);
    let lower = (0..size).flat_map(|column| (column + 1..size).map(move |row| (column, row)));
    let upper = (0..size).flat_map(|column| (0..column).map(move |row| (column, row)));
    let mut algebra = Algebra::new(f, size)?;
    for (column, row) in lower.chain(upper) {
        if row < column && algebra.dimension() == 1 {
            return Ok((Verdict::Local, algebra.work));
        }
        let one = Unknown::Relation { to: tied[row], from: tied[column] };
        let is_zero = |unknown| place(unknown).is_some_and(|at| at.0 != at.1 && turn(at) < turn((column, row)));
        let answer = search.extend(module, one, &is_zero, allowance.saturating_sub(algebra.work))?;
        algebra.work += search.work + 1;
        if answer == Answer::Found {
            let entries = search.solution.iter().filter_map(|(unknown, value)| Some((place(*unknown)?, value)));
            let mut entries = Buffer::collect(entries)?;
            entries.sort_unstable_by_key(|entry| entry.0);
            let (mut matrix, mut entries) = (Columns::new(size)?, entries.iter().peekable());
            for column in 0..size {
                while let Some(&((_, row), value)) = entries.next_if(|entry| entry.0.0 == column) {
                    matrix.push(row as u32, value.clone())?;
                }
                matrix.close()?;
            }
            if let Some(change) = algebra.adjoin(matrix)? {
                return Ok((Verdict::Splits(change), algebra.work));
            }
        }
        if answer == Answer::Undecided || algebra.work > allowance {
            return Ok((Verdict::Unknown, algebra.work));
        }
    }
    Ok((algebra.decide(allowance)?, algebra.work))
}
