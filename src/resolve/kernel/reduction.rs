//! Kernels and minimal generators of graded matrices, by the algorithm that suits the number of parameters.

use std::sync::Arc;

use super::edges::EdgeReducer;
use super::groebner::groebner;
use super::reducer::{ColumnReducer, Reducer};
use super::slabs::slabs;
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

/// Reduces the columns. Any order of the rows gives the right answer; their grades, if known, give a fast one.
pub(crate) fn reduce<F: Scalar>(
    f: F,
    rows: Option<&Grades>,
    block: &Block<F::Value>,
    record: Record,
) -> Result<Trace<F::Value>> {
    let (places, order) = orders(rows, block)?;
    let slabs = slabs(&block.grades, &order);
    let traces = parallel::map(slabs.into_iter(), block.columns.entries(), |slab| {
        let (grades, order) = slab.collapsed(&block.grades, &order)?;
        let mut trace =
            in_order(f, &Block::new(grades, Arc::clone(&block.columns)), &order, &places, record, slab.from)?;
        trace.minimal.retain(|&j| block.grades.at(j as usize, 0) >= slab.from);
        Ok(trace)
    })?;
    let mut traces = traces.into_iter();
    let mut trace = traces.next().expect("there is a slab");
    traces.try_for_each(|later| trace.append(later))?;
    Ok(trace)
}

/// One sweep that keeps every syzygy, as [`Trace::lift`] needs it.
pub(crate) fn sweep_for_lifting<F: Scalar>(f: F, rows: &Grades, block: &Block<F::Value>) -> Result<Trace<F::Value>> {
    let (places, order) = orders(Some(rows), block)?;
    in_order(f, block, &order, &places, Record::ALL_SYZYGIES, 0)
}

/// The place of each row in the order that defines pivots, and the columns in lexicographic order.
fn orders<V: Clone + Send + Sync>(rows: Option<&Grades>, block: &Block<V>) -> Result<(Buffer<u32>, Buffer<u32>)> {
    let places = || match rows {
        Some(rows) => positions(&rows.order((0..rows.n).rev())?, rows.len()),
        None => Buffer::collect(0..block.columns.height as u32),
    };
    parallel::join(block.len(), places, || block.grades.order(0..block.grades.n))
}

/// Reduces the columns of `order`, and records the syzygies `from` a level of the first coordinate on.
fn in_order<F: Scalar>(
    f: F,
    block: &Block<F::Value>,
    order: &[u32],
    places: &[u32],
    record: Record,
    from: u32,
) -> Result<Trace<F::Value>> {
    // Columns of two entries are reduced by walks, which some graphs make as long as their paths. In a scrambled order
    // of the rows, a walk has logarithmic length in expectation.
    let walks = block.columns.offsets.windows(2).all(|ends| ends[1] - ends[0] <= 2);
    let patience = if tuning().eager { 1 } else { WALK_FOR_EACH_BIT * (places.len() + 2).ilog2() as usize };
    let plan = Plan { record, patience: walks.then_some(patience), from };
    if let Some(trace) = attempt(f, block, order, places, plan)? {
        return Ok(trace);
    }
    let trace = attempt(f, block, order, &scrambled_order(places.len())?, Plan { patience: None, ..plan })?;
    Ok(trace.expect("a reduction without a bound does not stall"))
}

/// Reduces the columns in their `order`, with the rows at their `places`. `None` if that stalls.
fn attempt<F: Scalar>(
    f: F,
    block: &Block<F::Value>,
    order: &[u32],
    places: &[u32],
    plan: Plan,
) -> Result<Option<Trace<F::Value>>> {
    if !tuning().general
        && let Some(edges) = EdgeReducer::new(f, block, order, places, plan)?
    {
        return schedule(block, order, edges);
    }
    schedule(block, order, ColumnReducer::new(f, block, order, places, plan)?)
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

/// Generators of the kernel, not always minimal.
pub(crate) fn cycles<F: Scalar>(f: F, rows: Option<&Grades>, block: &Block<F::Value>) -> Result<Block<F::Value>> {
    kernel_from(f, rows, block, 0)
}

/// Minimal generators of the kernel.
pub(crate) fn kernel<F: Scalar>(f: F, block: &Block<F::Value>) -> Result<Block<F::Value>> {
    let cycles = cycles(f, None, block)?;
    if sweeps(block.grades.n) {
        return Ok(cycles);
    }
    cycles.select(&reduce(f, Some(&block.grades), &cycles, Record::Generators)?.minimal)
}

/// Generators of the combinations of the columns from `first` on that lie in the image of the columns before it.
pub(crate) fn relations_modulo<F: Scalar>(f: F, block: &Block<F::Value>, first: usize) -> Result<Block<F::Value>> {
    kernel_from(f, None, block, first)
}

/// Generators of the kernel, without their entries in the columns before `first`.
fn kernel_from<F: Scalar>(
    f: F,
    rows: Option<&Grades>,
    block: &Block<F::Value>,
    first: usize,
) -> Result<Block<F::Value>> {
    let trace = reduce(f, rows, block, Record::ALL_SYZYGIES)?;
    trace.syzygies(f, &Buffer::collect(first as u32..block.len() as u32)?)?.without_zeros()
}
