//! The ranks of a module, from its resolution.
//!
//! Where the [terms](crate::query::terms) are cheap to find, a query counts those below it. Otherwise, let G(z) be the
//! generators born by z, and R(w) the relations born by w. The rank from z to w is that of G(z) modulo R(w):
//!
//! |G(z)| + rank(R(w) on the rows outside G(z)) − rank R(w),  where  rank R(w) = |G(w)| − dim M(w).
//!
//! Only the middle term needs elimination. The others count grades below a point.

use super::batch;
use super::dominance::sums_below;
use super::problem::{Death, Queries, Remainder, WORD_QUERIES};
use crate::Resolution;
use crate::control::Buffer;
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Complex, Grades};
use crate::linalg::{Scalar, positions};
use crate::query::measure::{Measure, betti_measure};
use crate::query::terms::terms;

/// Fewer queries do not repay finding the terms.
const TERMS_FROM: usize = 4096;
/// The work of elimination for a cell that is left in doubt by a word of queries.
pub(super) const DOUBT_WORK: usize = 48;

pub(super) fn ranks(resolution: &Resolution, from: &Grades, to: &Grades) -> Result<Buffer<usize>> {
    let (complex, generators) = (resolution.complex(), &resolution.complex().cells[0]);
    let mut ranks = sums_below(generators, &Buffer::filled(generators.len(), 1)?, from)?;
    let work = elimination_work(complex, from.len());
    let found =
        if from.len() < TERMS_FROM { None } else { terms(complex, (sweep_work(complex) > work).then_some(work))? };
    match found {
        Some(terms) => subtract_terms(&terms, [from, to], &mut ranks)?,
        None => add_by_elimination(complex, [from, to], &mut ranks)?,
    }
    Buffer::collect(ranks.iter().map(|&rank| rank as usize))
}

/// A guess. Each of w words has a box of its own, and on a side that leaves one cell in the 2n-th root of w in doubt.
fn elimination_work(complex: &Complex, queries: usize) -> usize {
    let (words, cells) = ((queries / WORD_QUERIES) as f64, complex.cells[0].len() + complex.cells[1].len());
    let doubts = words.powf(1.0 - 0.5 / complex.axes.n() as f64) as usize;
    doubts.saturating_mul(cells).saturating_mul(DOUBT_WORK)
}

/// A like guess for the terms: the cells that sweeps of the whole presentation would pass. Neither guess counts fill-in.
fn sweep_work(complex: &Complex) -> usize {
    let (n, sizes) = (complex.axes.n(), [0, 1].map(|degree| complex.cells[degree].len()));
    let levels = |side: usize| (complex.axes.top(side % n) as usize).min(sizes[side / n]);
    (1..n).chain(n + 2..2 * n).map(levels).fold(sizes[0] + sizes[1], usize::saturating_mul)
}

/// Subtracts the weights of the terms at or below each query.
fn subtract_terms(terms: &Measure, [from, to]: [&Grades; 2], ranks: &mut [u32]) -> Result<()> {
    let Measure { keys, weights } = keys_of_terms(terms)?;
    add(ranks, &sums_below(&keys, &weights, &pairs(from, to)?)?);
    Ok(())
}

/// What the terms add to the rank of each query at or above their key.
pub(super) fn keys_of_terms(terms: &Measure) -> Result<Measure> {
    let (n, mut keys) = (terms.keys.n / 2, Buffer::copied(terms.keys.levels())?);
    // A query that has passed a birth has passed an equal death too.
    for key in keys.chunks_exact_mut(2 * n) {
        (0..n).for_each(|k| key[n + k] *= u32::from(key[n + k] != key[k]));
    }
    let weights = Buffer::collect(terms.weights.iter().map(|weight| -weight))?;
    Ok(Measure { keys: Grades::from_levels(2 * n, keys), weights })
}

/// Each query as one key.
pub(super) fn pairs(from: &Grades, to: &Grades) -> Result<Grades> {
    let mut levels = Buffer::with_capacity(2 * from.levels().len())?;
    for (from, to) in from.iter().zip(to.iter()) {
        levels.extend_from_slice(from)?;
        levels.extend_from_slice(to)?;
    }
    Ok(Grades::from_levels(2 * from.n, levels))
}

/// Adds the two ranks of R(w), with their signs.
fn add_by_elimination(complex: &Complex, [from, to]: [&Grades; 2], ranks: &mut [u32]) -> Result<()> {
    let (generators, relations, mut dimensions) = (&complex.cells[0], &complex.cells[1], betti_measure(complex)?);
    generators.iter().try_for_each(|birth| dimensions.push(birth, -1))?;
    let negated_ranks = dimensions.merged()?;
    add(ranks, &sums_below(&negated_ranks.keys, &negated_ranks.weights, to)?);

    // By the elder rule's order, pivots are young, and columns stay short.
    let (rows, columns) = (generators.order(0..generators.n)?, relations.order(0..relations.n)?);
    let (births, deaths) = (relations.select(&columns)?.into(), generators.select(&rows)?.into());
    let (places, queries) =
        (positions(&rows, rows.len())?, Queries { columns: to, rows: from, death: Death::OnAllAxes });
    let outside = dispatch!(complex.field(), f => {
        let columns = f.columns(&complex.boundaries[1]).relabel(Some(&columns), &places, rows.len())?.into();
        batch::ranks(f, &Remainder { births, deaths, columns }, queries)
    })?;
    ranks.iter_mut().zip(outside.iter()).for_each(|(rank, &more)| *rank = rank.wrapping_add(more as u32));
    Ok(())
}

/// A partial sum may be negative, and wraps around.
fn add(ranks: &mut [u32], terms: &[u32]) {
    ranks.iter_mut().zip(terms).for_each(|(rank, &term)| *rank = rank.wrapping_add(term));
}
