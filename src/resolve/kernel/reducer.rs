//! The arithmetic of a reduction. The algorithms choose the order of the steps, and the results that may be added.

use super::trace::{Plan, Trace};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::Block;
use crate::linalg::{Accumulator, Columns, Scalar, ahead};

/// Holds the open step, and the results of the steps that ended with a pivot.
pub(super) trait Reducer<F: Scalar> {
    /// Names a result. Of two results, the newer has the greater name.
    type Element: Copy + Default + Ord;

    /// Opens a step on input `j`, which is at place `at` in the order of the inputs.
    fn start_input(&mut self, at: usize, j: u32) -> Result<()>;
    /// Opens a step on the result `older`, and clears its pivot with `newer`.
    fn start_pair(&mut self, older: Self::Element, newer: Self::Element) -> Result<()>;
    /// Reduces the open step, at `grade`, while `divisor` names a result for its pivot. Returns the last pivot and the
    /// result, unless that is zero.
    fn reduce(
        &mut self,
        grade: &[u32],
        divisor: impl Fn(u32) -> Option<Self::Element>,
    ) -> Result<Option<(u32, Self::Element)>>;
    /// Reads ahead in the `owners` of the pivots, which are results with a level, before the input at place `at` starts.
    fn fetch(&self, _at: usize, _owners: &[(u32, Self::Element)]) {}
    /// The number of entries in a result, besides its pivot.
    fn length(&self, element: Self::Element) -> usize;
    fn trace(&self) -> &Trace<F::Value>;
    fn finish(self) -> Result<Trace<F::Value>>;
}

/// Reduces columns of any length.
pub(super) struct ColumnReducer<'a, F: Scalar> {
    f: F,
    block: &'a Block<F::Value>,
    /// The inputs in their order.
    order: &'a [u32],
    /// The place of each row in the order that defines pivots.
    places: &'a [u32],
    sum: Accumulator<F>,
    /// Each result without its pivot, times its scale.
    tails: Columns<F::Value>,
    /// The step of each result, and its scale: −1 / the pivot value.
    heads: Buffer<(u32, F::Value)>,
    trace: Trace<F::Value>,
    meter: Meter,
}

impl<'a, F: Scalar> ColumnReducer<'a, F> {
    pub fn new(f: F, block: &'a Block<F::Value>, order: &'a [u32], places: &'a [u32], plan: Plan) -> Result<Self> {
        let (sum, tails, trace) = (Accumulator::new(f, places.len())?, Columns::new(0)?, Trace::new(block, plan)?);
        Ok(Self { f, block, order, places, sum, tails, heads: Buffer::new(), trace, meter: Meter::default() })
    }

    /// Clears a pivot of `value`, which has left the sum, with a result.
    #[inline(always)]
    fn clear(&mut self, value: &F::Value, element: u32) -> Result<()> {
        let (tail, (step, scale)) = (self.tails.column(element as usize), &self.heads[element as usize]);
        self.sum.add_multiple(value, tail);
        self.meter.add((tail.len() + 1) * F::COST)?;
        self.trace.add(*step, self.f.mul(value, scale))
    }
}

impl<F: Scalar> Reducer<F> for ColumnReducer<'_, F> {
    type Element = u32;

    #[inline(always)]
    fn start_input(&mut self, at: usize, j: u32) -> Result<()> {
        self.block.columns.fetch(ahead(self.order, at), Some(self.places));
        let column = self.block.columns.column(j as usize);
        for (row, value) in column.iter() {
            self.sum.add(self.places[row as usize], value.clone());
        }
        self.meter.reach(at, self.block.len());
        self.meter.add(column.len() + 1)?;
        self.trace.start_input(j, self.f.one())
    }

    #[inline(always)]
    fn start_pair(&mut self, older: u32, newer: u32) -> Result<()> {
        let (step, scale) = &self.heads[older as usize];
        let negated_pivot = self.f.inv(scale);
        self.sum.add_multiple(&negated_pivot, self.tails.column(older as usize));
        self.trace.add(*step, self.f.one())?;
        self.clear(&self.f.neg(&negated_pivot), newer)
    }

    #[inline(always)]
    fn reduce(&mut self, grade: &[u32], divisor: impl Fn(u32) -> Option<u32>) -> Result<Option<(u32, u32)>> {
        while let Some((pivot, value)) = self.sum.pop() {
            if let Some(element) = divisor(pivot) {
                self.clear(&value, element)?;
                continue;
            }
            let scale = self.f.neg(&self.f.inv(&value));
            while let Some((row, value)) = self.sum.pop() {
                self.tails.push(row, self.f.mul(&scale, &value))?;
            }
            self.tails.close()?;
            self.heads.push((self.trace.end_with_pivot()?, scale))?;
            return Ok(Some((pivot, self.heads.len() as u32 - 1)));
        }
        self.trace.end_with_zero(grade).map(|()| None)
    }

    fn length(&self, element: u32) -> usize {
        self.tails.column(element as usize).len()
    }

    fn trace(&self) -> &Trace<F::Value> {
        &self.trace
    }

    fn finish(self) -> Result<Trace<F::Value>> {
        self.trace.finish()
    }
}
