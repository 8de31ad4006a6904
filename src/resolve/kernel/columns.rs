//! Reduces columns of any length.
//!
//! A long result that only loses entries from its end, as to columns of one entry, is never copied: the next result is
//! the rest of the same entries.

use std::ops::Range;

use super::reducer::Reducer;
use super::trace::{Plan, Trace};
use crate::control::{Buffer, Meter, tuning};
use crate::error::Result;
use crate::graded::Block;
use crate::linalg::{Accumulator, Column, FETCH_FROM, Scalar, ahead, touch};

/// From this many entries on, a tail is shared.
const LONG: usize = 32;
/// The most rows that are read ahead at once, the additions that are followed from each, and the entries of each.
const FETCHED: usize = 512;
const FETCHED_STEPS: usize = 2;
const FETCHED_ENTRIES: usize = 2;

/// The rows of a reduction.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    /// The place of each in the order that defines pivots.
    pub places: &'a [u32],
    /// Empty, or as in [`reduce_ending`](super::reduce_ending).
    pub ends: &'a [u32],
}

/// The result of a step that ended with a pivot.
struct Reduced<V> {
    step: u32,
    /// Its other entries, but for a common factor.
    len: u32,
    start: usize,
    /// −1 / its pivot value, and that times the common factor.
    scale: V,
    tail_scale: V,
}

pub(super) struct ColumnReducer<'a, F: Scalar> {
    f: F,
    block: &'a Block<F::Value>,
    /// The inputs in their order.
    order: &'a [u32],
    rows: Rows<'a>,
    /// The open step is in the sum, or else is a multiple of some stored entries.
    sum: Accumulator<F>,
    shared: Option<(F::Value, Range<usize>)>,
    long: usize,
    /// The entries of all tails. Those of each descend.
    tail_rows: Buffer<u32>,
    tail_values: Buffer<F::Value>,
    results: Buffer<Reduced<F::Value>>,
    trace: Trace<F::Value>,
    meter: Meter,
}

impl<'a, F: Scalar> ColumnReducer<'a, F> {
    pub fn new(f: F, block: &'a Block<F::Value>, order: &'a [u32], rows: Rows<'a>, plan: Plan) -> Result<Self> {
        let (sum, trace) = (Accumulator::new(f, rows.places.len())?, Trace::new(block, plan)?);
        let (shared, tail_rows, tail_values, results, meter) = Default::default();
        let long = if tuning().eager { 1 } else { LONG };
        Ok(Self { f, block, order, rows, sum, shared, long, tail_rows, tail_values, results, trace, meter })
    }

    #[inline(always)]
    fn add_entries(&mut self, factor: &F::Value, at: Range<usize>) -> Result<()> {
        let entries = Column { rows: &self.tail_rows[at.clone()], values: &self.tail_values[at] };
        self.sum.add_multiple(factor, entries);
        self.meter.add((entries.len() + 1) * F::COST)
    }

    /// Adds a multiple of the stored tail of a result.
    #[inline(always)]
    fn add_tail(&mut self, factor: F::Value, element: u32) -> Result<()> {
        let Reduced { start, len, .. } = self.results[element as usize];
        let tail = start..start + len as usize;
        if self.shared.is_some() && len > 0 {
            self.unshare()?;
        } else if tail.len() >= self.long && self.sum.is_empty() {
            self.shared = Some((factor, tail));
            return self.meter.add(F::COST);
        }
        self.add_entries(&factor, tail)
    }

    #[inline(never)]
    fn unshare(&mut self) -> Result<()> {
        self.shared.take().map_or(Ok(()), |(factor, rest)| self.add_entries(&factor, rest))
    }

    /// Reads the results that may reduce some `inputs`, breadth first, so that the waits for memory overlap.
    #[inline(never)]
    fn fetch_results(&self, inputs: &[u32], owners: &[(u32, u32)]) {
        let (mut rows, mut tails, mut len) = ([0; FETCHED], [(0, 0); FETCHED], 0);
        self.block.columns.fetch(inputs, None);
        let entries = inputs.iter().flat_map(|&j| self.block.columns.column(j as usize).rows);
        rows.iter_mut().zip(entries).for_each(|(slot, &row)| (*slot, len) = (row, len + 1));
        rows[..len].iter_mut().for_each(|row| *row = self.rows.places[*row as usize]);
        for _ in 0..FETCHED_STEPS {
            rows[..len].iter_mut().for_each(|row| *row = owners[*row as usize].1);
            for (tail, &element) in tails.iter_mut().zip(&rows[..len]) {
                let Reduced { start, len, .. } = self.results[element as usize];
                *tail = (start, if element == 0 { 0 } else { len as usize });
            }
            let tails = &tails[..std::mem::take(&mut len)];
            touch(tails.iter().map(|tail| self.tail_rows.get(tail.0)));
            let entries = tails.iter().flat_map(|&(start, len)| &self.tail_rows[start..][..len.min(FETCHED_ENTRIES)]);
            rows.iter_mut().zip(entries).for_each(|(slot, &row)| (*slot, len) = (row, len + 1));
        }
        touch(rows[..len].iter().map(|&row| owners.get(row as usize)));
    }

    /// Takes the pivot entry out of the open step.
    #[inline(always)]
    fn pop(&mut self) -> Option<(u32, F::Value)> {
        let Some((factor, rest)) = &mut self.shared else { return self.sum.pop() };
        rest.next().map(|at| (self.tail_rows[at], self.f.mul(factor, &self.tail_values[at])))
    }

    /// Records that a result clears a pivot of `value`, and returns the factor of its stored tail.
    #[inline(always)]
    fn record(&mut self, value: &F::Value, element: u32) -> Result<F::Value> {
        let Reduced { step, scale, tail_scale, .. } = &self.results[element as usize];
        self.trace.add(*step, self.f.mul(value, scale))?;
        Ok(self.f.mul(value, tail_scale))
    }

    /// Makes a result of the open step, whose pivot of `value` has been taken out.
    #[inline(always)]
    fn keep(&mut self, value: &F::Value) -> Result<u32> {
        let (scale, first) = (self.f.neg(&self.f.inv(value)), self.tail_rows.len());
        while let Some((row, value)) = self.sum.pop() {
            self.tail_rows.push(row)?;
            self.tail_values.push(value)?;
        }
        let (tail_scale, tail) = match self.shared.take() {
            Some((factor, rest)) => (self.f.mul(&scale, &factor), rest),
            None => (scale.clone(), first..self.tail_rows.len()),
        };
        let step = self.trace.end_with_pivot()?;
        self.results.push(Reduced { step, len: tail.len() as u32, start: tail.start, scale, tail_scale })?;
        Ok(self.results.len() as u32 - 1)
    }
}

impl<F: Scalar> Reducer<F> for ColumnReducer<'_, F> {
    type Element = u32;

    #[inline(always)]
    fn start_input(&mut self, at: usize, j: u32) -> Result<()> {
        self.block.columns.fetch(ahead(self.order, at), Some(self.rows.places));
        let column = self.block.columns.column(j as usize);
        for (row, value) in column.iter() {
            self.sum.add(self.rows.places[row as usize], value.clone());
        }
        self.meter.reach(at, self.block.len());
        self.meter.add(column.len() + 1)?;
        self.trace.start_input(j, self.f.one())
    }

    #[inline(always)]
    fn start_pair(&mut self, older: u32, newer: u32) -> Result<()> {
        let Reduced { step, scale, tail_scale, .. } = &self.results[older as usize];
        let negated_pivot = self.f.inv(scale);
        self.trace.add(*step, self.f.one())?;
        self.add_tail(self.f.mul(&negated_pivot, tail_scale), older)?;
        let factor = self.record(&self.f.neg(&negated_pivot), newer)?;
        self.add_tail(factor, newer)
    }

    #[inline(always)]
    fn reduce(&mut self, grade: &[u32], divisor: impl Fn(u32) -> Option<u32>) -> Result<Option<(u32, u32)>> {
        while let Some((pivot, value)) = self.pop() {
            let Some(element) = divisor(pivot) else { return Ok(Some((pivot, self.keep(&value)?))) };
            let factor = self.record(&value, element)?;
            if self.rows.ends.get(pivot as usize).is_some_and(|&end| end <= grade[grade.len() - 1]) {
                self.sum.clear();
                break;
            }
            self.add_tail(factor, element)?;
        }
        self.shared = None;
        self.trace.end_with_zero(grade).map(|()| None)
    }

    #[inline(always)]
    fn fetch(&self, at: usize, owners: &[(u32, u32)]) {
        let inputs = ahead(self.order, at);
        if !inputs.is_empty() && self.results.len() >= FETCH_FROM {
            self.fetch_results(inputs, owners);
        }
    }

    fn length(&self, element: u32) -> usize {
        self.results[element as usize].len as usize
    }

    fn trace(&self) -> &Trace<F::Value> {
        &self.trace
    }

    fn finish(self) -> Result<Trace<F::Value>> {
        self.trace.finish()
    }
}
