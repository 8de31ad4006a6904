//! The arithmetic of a reduction, and its [`Trace`]. The algorithms choose the order of the steps, and what may be added.

use super::trace::Trace;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::limits;
use crate::linalg::{Accumulator, Columns, Scalar};

/// What to record of a reduction.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Record {
    /// Only which inputs are minimal.
    Generators,
    /// The syzygies among the minimal inputs and all inputs from this index on.
    Syzygies { keep_from: usize },
}

pub(super) struct Reducer<'a, F: Scalar> {
    f: F,
    block: &'a Block<F::Value>,
    /// The place of each row in the order that defines pivots.
    places: &'a [u32],
    record: Record,
    sum: Accumulator<F>,
    /// The result of each step without its pivot, times its scale.
    tails: Columns<F::Value>,
    /// −1 / the pivot value of each step.
    scales: Buffer<F::Value>,
    trace: Trace<F::Value>,
    /// The input that the open step starts from, if it does.
    input: Option<u32>,
    pub meter: Meter,
}

impl<'a, F: Scalar> Reducer<'a, F> {
    pub fn new(f: F, block: &'a Block<F::Value>, places: &'a [u32], record: Record) -> Result<Self> {
        let trace = Trace {
            inputs: block.len(),
            recipes: Columns::new(0)?,
            zeros: Buffer::new(),
            zero_grades: Grades::new(block.grades.n),
            minimal: Buffer::new(),
        };
        let (sum, tails) = (Accumulator::new(f, block.columns.height)?, Columns::new(0)?);
        Ok(Self {
            f,
            block,
            places,
            record,
            sum,
            tails,
            scales: Buffer::new(),
            trace,
            input: None,
            meter: Meter::default(),
        })
    }

    #[inline(always)]
    fn note(&mut self, node: usize, factor: F::Value) -> Result<()> {
        if self.record == Record::Generators { Ok(()) } else { self.trace.recipes.push(node as u32, factor) }
    }

    /// Opens a step on input column `j`.
    #[inline(always)]
    pub fn start_input(&mut self, j: u32) -> Result<()> {
        let column = self.block.columns.column(j as usize);
        for (row, value) in column.iter() {
            self.sum.add(self.places[row as usize], value.clone());
        }
        self.input = Some(j);
        self.meter.add(column.len() + 1)?;
        self.note(j as usize, self.f.one())
    }

    /// Opens a step on the result of `step`, and clears its pivot with the result of `other`.
    #[inline(always)]
    pub fn start_pair(&mut self, step: u32, other: u32) -> Result<()> {
        let negated_pivot = self.f.inv(&self.scales[step as usize]);
        self.sum.add_multiple(&negated_pivot, self.tails.column(step as usize));
        self.input = None;
        self.note(self.trace.inputs + step as usize, self.f.one())?;
        self.clear(&self.f.neg(&negated_pivot), other)
    }

    /// Clears a pivot of `value`, which has left the sum, with the result of `step`.
    #[inline(always)]
    fn clear(&mut self, value: &F::Value, step: u32) -> Result<()> {
        let tail = self.tails.column(step as usize);
        self.sum.add_multiple(value, tail);
        self.meter.add((tail.len() + 1) * F::COST)?;
        self.note(self.trace.inputs + step as usize, self.f.mul(value, &self.scales[step as usize]))
    }

    /// Reduces the open step, at `grade`, while `reducer` names a step for its pivot. Returns the last pivot and the
    /// number of the step, unless it ends with zero.
    #[inline(always)]
    pub fn reduce(&mut self, grade: &[u32], reducer: impl Fn(u32) -> Option<u32>) -> Result<Option<(u32, u32)>> {
        while let Some((pivot, value)) = self.sum.pop() {
            if let Some(step) = reducer(pivot) {
                self.clear(&value, step)?;
                continue;
            }
            let scale = self.f.neg(&self.f.inv(&value));
            while let Some((row, value)) = self.sum.pop() {
                self.tails.push(row, self.f.mul(&scale, &value))?;
            }
            self.input.map_or(Ok(()), |j| self.trace.minimal.push(j))?;
            return Ok(Some((pivot, self.close(scale)?)));
        }
        match self.record {
            Record::Syzygies { keep_from } if self.input.is_none_or(|j| j as usize >= keep_from) => {
                let step = self.close(self.f.one())?;
                self.trace.zeros.push(step)?;
                self.trace.zero_grades.push(grade)?;
            }
            _ => self.trace.recipes.discard_open(),
        }
        Ok(None)
    }

    #[inline(always)]
    fn close(&mut self, scale: F::Value) -> Result<u32> {
        if self.scales.len() > 2 * limits::CELLS {
            limits::check(self.scales.len(), 2 * limits::CELLS, "reduction steps")?;
        }
        self.tails.close()?;
        self.scales.push(scale)?;
        if self.record != Record::Generators {
            self.trace.recipes.close()?;
        }
        Ok(self.scales.len() as u32 - 1)
    }

    /// The number of entries in the result of `step`, besides its pivot.
    pub fn length(&self, step: u32) -> usize {
        self.tails.column(step as usize).len()
    }

    pub fn finish(mut self) -> Trace<F::Value> {
        self.trace.minimal.sort_unstable();
        self.trace
    }
}
