//! Reduces the edges of a graph: columns that are a difference of two rows, ± one row, or zero.
//!
//! Sums that clear a pivot are edges again. So a step is a walk from both ends toward earlier rows, with no arithmetic
//! but a sign, and a result is small enough to be stored with its pivot. That saves most of the cache misses.

use super::reducer::Reducer;
use super::trace::{Plan, Trace};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::Block;
use crate::linalg::{Column, FETCH_FROM, Scalar, ahead, follow};

/// The result of a step: ±(pivot − tail).
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    step: u32,
    /// The end of the tail, times two, plus one if the pivot is negative.
    signed_tail: u32,
}

/// An *end* is the place of a row plus one, or 0 for no row.
pub(super) struct EdgeReducer<F: Scalar> {
    f: F,
    /// The inputs in their order, each as its positive and its negative end.
    inputs: Buffer<[u32; 2]>,
    /// The positive and the negative end of the open step.
    ends: [u32; 2],
    trace: Trace<F::Value>,
    meter: Meter,
}

impl<F: Scalar> EdgeReducer<F> {
    /// `None` unless every column has at most one entry 1, at most one entry −1, and no other.
    pub fn new(f: F, block: &Block<F::Value>, order: &[u32], places: &[u32], plan: Plan) -> Result<Option<Self>> {
        let (one, minus_one) = (f.one(), f.neg(&f.one()));
        let ends = |column: Column<'_, F::Value>| {
            let end = |i: usize| column.rows.get(i).map_or(0, |&row| places[row as usize] + 1);
            let is =
                |i: usize, value: &F::Value| column.len() <= 2 && column.values.get(i).is_none_or(|own| own == value);
            match (is(0, &one) && is(1, &minus_one), is(0, &minus_one) && is(1, &one)) {
                (true, _) => Some([end(0), end(1)]),
                (_, true) => Some([end(1), end(0)]),
                _ => None,
            }
        };
        let mut edges = Buffer::new();
        for column in block.columns.iter() {
            let Some(ends) = ends(column) else { return Ok(None) };
            edges.push(ends)?;
        }
        let inputs = Buffer::collect(order.iter().map(|&j| edges[j as usize]))?;
        Ok(Some(Self { f, inputs, ends: [0; 2], trace: Trace::new(block, plan)?, meter: Meter::default() }))
    }

    /// Moves the end on `side`, which is the pivot of `edge`, to its tail.
    #[inline(always)]
    fn clear(&mut self, side: usize, edge: Edge) -> Result<()> {
        self.ends[side] = edge.signed_tail >> 1;
        let same_sign = edge.signed_tail as usize & 1 == side;
        self.trace.add(edge.step, if same_sign { self.f.neg(&self.f.one()) } else { self.f.one() })
    }
}

impl<F: Scalar> Reducer<F> for EdgeReducer<F> {
    type Element = Edge;

    #[inline(always)]
    fn start_input(&mut self, at: usize, j: u32) -> Result<()> {
        self.ends = self.inputs[at];
        self.meter.reach(at, self.inputs.len());
        self.trace.start_input(j, self.f.one())
    }

    #[inline(always)]
    fn start_pair(&mut self, older: Edge, newer: Edge) -> Result<()> {
        let side = older.signed_tail as usize & 1;
        self.ends[1 - side] = older.signed_tail >> 1;
        self.trace.add(older.step, self.f.one())?;
        self.clear(side, newer)
    }

    #[inline(always)]
    fn reduce(&mut self, grade: &[u32], divisor: impl Fn(u32) -> Option<Edge>) -> Result<Option<(u32, Edge)>> {
        while self.ends[0] != self.ends[1] {
            self.meter.add(2)?;
            let side = usize::from(self.ends[0] < self.ends[1]);
            let pivot = self.ends[side] - 1;
            let Some(edge) = divisor(pivot) else {
                let signed_tail = self.ends[1 - side] << 1 | side as u32;
                return Ok(Some((pivot, Edge { step: self.trace.end_with_pivot()?, signed_tail })));
            };
            self.clear(side, edge)?;
        }
        self.trace.end_with_zero(grade).map(|()| None)
    }

    #[inline(always)]
    fn fetch(&self, at: usize, owners: &[(u32, Edge)]) {
        let (ends, row) = (ahead(&self.inputs, at).as_flattened(), |end: u32| end.saturating_sub(1));
        if !ends.is_empty() && owners.len() >= FETCH_FROM {
            follow(owners, ends.iter().copied().map(row), |(_, edge)| row(edge.signed_tail >> 1));
        }
    }

    fn length(&self, _: Edge) -> usize {
        1
    }

    fn trace(&self) -> &Trace<F::Value> {
        &self.trace
    }

    fn finish(self) -> Result<Trace<F::Value>> {
        self.trace.finish()
    }
}
