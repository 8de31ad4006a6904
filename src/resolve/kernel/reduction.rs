//! Kernels and minimal generators of graded matrices, by the algorithm that suits the number of parameters.

use super::columns::{ColumnReducer, Rows};
use super::edges::EdgeReducer;
use super::groebner::groebner;
use super::reducer::Reducer;
use super::sweep::sweep;
use super::trace::{Plan, Record, Trace};
use crate::control::{Buffer, parallel, tuning};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Scalar, positions, scrambled_order};

/// How long the walks of a reduction may be on average, for each bit of the number of rows.
const WALK_FOR_EACH_BIT: usize = 2;

/// Whether the sweep runs, whose syzygies are a basis of the kernel.
pub(crate) fn sweeps(n: usize) -> bool {
    n <= 2 && !tuning().general
}

/// The rows in the order that defines pivots.
pub(super) fn pivot_order(rows: &Grades) -> Result<Buffer<u32>> {
    rows.order((0..rows.n).rev())
}

/// Whether no column has more than two entries.
pub(super) fn is_walked<V>(block: &Block<V>) -> bool {
    block.columns.offsets.windows(2).all(|ends| ends[1] - ends[0] <= 2)
}

/// Reduces the columns. Any order of the rows gives the right answer; their grades, if known, give a fast one.
pub(crate) fn reduce<F: Scalar>(
    f: F,
    rows: Option<&Grades>,
    block: &Block<F::Value>,
    record: Record,
) -> Result<Trace<F::Value>> {
    reduce_with(f, (rows, &[]), block, record)
}

/// Reduces columns whose rows have ascending `ends` on the last axis: from its end on, a row is one of the inputs.
///
/// A column whose pivot has ended is then a sum of those inputs, and the trace leaves them out.
pub(crate) fn reduce_ending<F: Scalar>(
    f: F,
    ends: &[u32],
    block: &Block<F::Value>,
    record: Record,
) -> Result<Trace<F::Value>> {
    reduce_with(f, (None, if tuning().general { &[] } else { ends }), block, record)
}

fn reduce_with<F: Scalar>(
    f: F,
    (rows, ends): (Option<&Grades>, &[u32]),
    block: &Block<F::Value>,
    record: Record,
) -> Result<Trace<F::Value>> {
    // The place of each row in the order that defines pivots.
    let places = || match rows {
        Some(rows) => positions(&pivot_order(rows)?, rows.len()),
        None => Buffer::collect(0..block.columns.height as u32),
    };
    let (places, order) = parallel::join(block.len(), places, || block.grades.order(0..block.grades.n))?;
    // Columns of two entries are reduced by walks, which some graphs make as long as their paths. In a scrambled order
    // of the rows, a walk has logarithmic length in expectation.
    let patience = if tuning().eager { 1 } else { WALK_FOR_EACH_BIT * (places.len() + 2).ilog2() as usize };
    let plan = Plan { record, patience: is_walked(block).then_some(patience) };
    if let Some(trace) = attempt(f, block, &order, Rows { places: &places, ends }, plan)? {
        return Ok(trace);
    }
    let rows = Rows { places: &scrambled_order(places.len())?, ends: &[] };
    let trace = attempt(f, block, &order, rows, Plan { patience: None, ..plan })?;
    Ok(trace.expect("a reduction without a bound does not stall"))
}

/// Reduces the columns in their `order`. `None` if that stalls.
fn attempt<F: Scalar>(
    f: F,
    block: &Block<F::Value>,
    order: &[u32],
    rows: Rows<'_>,
    plan: Plan,
) -> Result<Option<Trace<F::Value>>> {
    if !tuning().general
        && let Some(edges) = EdgeReducer::new(f, block, order, rows.places, plan)?
    {
        return schedule(block, order, edges);
    }
    schedule(block, order, ColumnReducer::new(f, block, order, rows, plan)?)
}

fn schedule<F: Scalar>(
    block: &Block<F::Value>,
    order: &[u32],
    reducer: impl Reducer<F>,
) -> Result<Option<Trace<F::Value>>> {
    if sweeps(block.grades.n) { sweep(block, order, reducer) } else { groebner(block, order, reducer) }
}

/// The columns, ascending, that generate the image minimally. At equal grades the earlier column is kept.
pub(crate) fn minimal_generators<F: Scalar>(f: F, block: &Block<F::Value>) -> Result<Buffer<u32>> {
    Ok(reduce(f, None, block, Record::Generators)?.minimal)
}

/// Minimal generators of the kernel.
pub(crate) fn kernel<F: Scalar>(f: F, block: &Block<F::Value>) -> Result<Block<F::Value>> {
    let cycles = relations_modulo(f, block, 0)?;
    if sweeps(block.grades.n) {
        return Ok(cycles);
    }
    cycles.select(&reduce(f, Some(&block.grades), &cycles, Record::Generators)?.minimal)
}

/// Generators of the combinations of the columns from `first` on that lie in the image of the columns before it.
pub(crate) fn relations_modulo<F: Scalar>(f: F, block: &Block<F::Value>, first: usize) -> Result<Block<F::Value>> {
    reduce(f, None, block, Record::ALL_SYZYGIES)?.modulo(f, first)
}
