//! The ranks of a module, from its resolution.
//!
//! A small summand gives its few signed rectangles, and a query counts those that contain it. For the rest, let G(z) be
//! the generators born by z, and R(w) the relations born by w. The rank from z to w is that of G(z) modulo R(w):
//!
//! |G(z)| + rank(R(w) on the rows outside G(z)) − rank R(w),  where  rank R(w) = |G(w)| − dim M(w).
//!
//! Only the middle term needs elimination. The others count grades below a point.

use super::batch;
use super::dominance::sums_below;
use super::problem::{Death, Queries, Remainder};
use crate::Resolution;
use crate::control::{Buffer, stage};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Axes, Complex, Grades};
use crate::linalg::{Scalar, positions};
use crate::query::signed::{Measure, Shape, Summands, betti_measure};

/// Fewer queries do not repay splitting the module.
const SPLIT_FROM: usize = 4096;

pub(super) fn ranks(resolution: &Resolution, from: &Grades, to: &Grades) -> Result<Buffer<usize>> {
    let mut ranks = Buffer::filled(from.len(), 0)?;
    let mut dimensions = betti_measure(resolution.complex())?;
    if from.len() < SPLIT_FROM {
        add_by_elimination(resolution.complex(), dimensions, [from, to], &mut ranks)?;
    } else {
        let summands = Summands::new(resolution)?;
        // A sweep costs about as much as a query that shares nothing, and a batch as some of them for each root.
        let is_small = |summand: &usize| summands.sweeps(*summand) <= from.len().isqrt();
        let small = Buffer::collect((0..summands.len()).filter(is_small))?;
        let rectangles = summands.bars(&small, Shape::Rectangles)?;
        stage("computing ranks")?;
        let axes = &resolution.complex().axes;
        add_containing(axes, &rectangles, [from, to], &mut ranks)?;
        if small.len() < summands.len() {
            subtract_dimensions(axes, &rectangles, &mut dimensions)?;
            let large = Buffer::collect((0..summands.len()).filter(|summand| !is_small(summand)))?;
            add_by_elimination(&summands.presentation(&large)?, dimensions, [from, to], &mut ranks)?;
        }
    }
    Buffer::collect(ranks.iter().map(|&rank| rank as usize))
}

/// Adds the multiplicities of the rectangles with birth ≤ from and to < death.
fn add_containing(axes: &Axes, rectangles: &Measure, [from, to]: [&Grades; 2], ranks: &mut [u32]) -> Result<()> {
    let n = axes.n();
    // Seen from the top, a death that is above a point is below it.
    let keys = rectangles.keys.map(|k, level| if k < n { level } else { axes.top(k - n) - level })?;
    let mut levels = Buffer::with_capacity(2 * from.levels().len())?;
    for (from, to) in from.iter().zip(to.iter()) {
        levels.extend_from_slice(from)?;
        levels.extend(to.iter().enumerate().map(|(k, level)| axes.top(k) - level - 1))?;
    }
    add(ranks, &sums_below(&keys, &rectangles.weights, &Grades::from_levels(2 * n, levels))?);
    Ok(())
}

/// Takes the dimensions of the rectangles out of a measure. A rectangle counts at its corners, with alternating signs.
fn subtract_dimensions(axes: &Axes, rectangles: &Measure, dimensions: &mut Measure) -> Result<()> {
    let (n, mut corner) = (axes.n(), Vec::new());
    for (key, weight) in rectangles.iter() {
        let finite = (0..n).filter(|&k| key[n + k] < axes.top(k)).fold(0, |set, k| set | 1 << k);
        for far in Shape::subsets(finite).chain([0]) {
            corner.clear();
            corner.extend((0..n).map(|k| if far >> k & 1 == 1 { key[n + k] } else { key[k] }));
            dimensions.push(&corner, if far.count_ones() % 2 == 0 { -weight } else { weight })?;
        }
    }
    Ok(())
}

/// Adds the ranks of the module that the first boundary of `complex` presents, and that has these `dimensions`.
fn add_by_elimination(
    complex: &Complex,
    mut dimensions: Measure,
    [from, to]: [&Grades; 2],
    ranks: &mut [u32],
) -> Result<()> {
    let (generators, relations) = (&complex.cells[0], &complex.cells[1]);
    add(ranks, &sums_below(generators, &Buffer::filled(generators.len(), 1)?, from)?);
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
