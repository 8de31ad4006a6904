//! The three ways to solve [`Rules`], and the choice among them. All give the same columns.

use std::ops::Range;

use super::accumulator::Accumulator;
use super::columns::Columns;
use super::rules::{Rules, Vectors};
use super::sliced::{Registers, SLICED_VECTORS, Sliced};
use crate::control::{Meter, Solver, Stock, parallel, tuning};
use crate::error::Result;
use crate::field::Arithmetic;

/// Above this much work for each column, columns share enough nodes that solving them together pays.
const SLICED_FROM: usize = 96;
/// A batch is sliced only once it has done the work of this many such columns beyond its share.
const PATIENCE: usize = 16;
/// The vectors of one task, where they are not sliced.
const BATCH: usize = 128;
/// Fewer vectors than this never repay flattening.
const FLAT_FROM: usize = 256;
/// Rules of more entries than this, on average, have long results.
const LONG_RULE: usize = 6;
/// Flattening is tried where solving costs this many times the reading of rules and vectors, and must save as much.
const FLAT_GAIN: usize = 16;
/// How many times its entries a system may have once flat. Over GF(2) the sliced solver is the better way sooner.
const FLAT_GROWTH: usize = 64;
const BINARY_FLAT_GROWTH: usize = 2;
/// The work that flattening may spend for each entry that it may store.
const WORK_FOR_ENTRY: usize = 4;
/// From this many vectors for each rule, a system is flattened in advance, to at most so many entries for each vector.
const VECTORS_FOR_RULE: usize = 4;
/// The vectors from which the work is estimated, and the least distance between two of them.
const SAMPLE: usize = 32;

struct Scratch<F: Arithmetic> {
    sum: Accumulator<F>,
    meter: Meter,
}

impl<F: Arithmetic> Scratch<F> {
    fn new(f: F, nodes: usize) -> Result<Self> {
        Ok(Self { sum: Accumulator::new(f, nodes)?, meter: Meter::default() })
    }
}

impl<V: Clone + Send + Sync> Rules<V> {
    /// Each vector in terms of the terminals.
    pub fn solve<F: Arithmetic<Value = V>>(&self, f: F, vectors: Vectors<'_, V>) -> Result<Columns<V>> {
        if vectors.len() == 0 {
            return Columns::new(self.terminals);
        }
        self.shortcut(f, &vectors)?.as_ref().unwrap_or(self).solve_all(f, &vectors)
    }

    /// The flat system, if the vectors would run through long chains of rules that have short results.
    fn shortcut<F: Arithmetic<Value = V>>(&self, f: F, vectors: &Vectors<'_, V>) -> Result<Option<Self>> {
        let entries = self.rules.entries();
        match tuning().solver {
            Solver::Adaptive => {}
            Solver::Flat => return self.flatten(f, usize::MAX, usize::MAX),
            _ => return Ok(None),
        }
        // Long rules, as from images, have long results. Over GF(2), the vector registers do better on those.
        if vectors.len() < FLAT_FROM || F::BINARY && entries > LONG_RULE * self.rules.width() {
            return Ok(None);
        }
        match self.estimate(f, vectors)? {
            work if work < FLAT_GAIN * (entries + vectors.columns.work(vectors.len())) => Ok(None),
            _ if F::BINARY => {
                self.flatten(f, BINARY_FLAT_GROWTH * entries, WORK_FOR_ENTRY * BINARY_FLAT_GROWTH * entries)
            }
            work => self.flatten(f, FLAT_GROWTH * entries, work / FLAT_GAIN),
        }
    }

    fn solve_all<F: Arithmetic<Value = V>>(&self, f: F, vectors: &Vectors<'_, V>) -> Result<Columns<V>> {
        let work = vectors.columns.work(vectors.len()) + self.rules.entries() * 2;
        let scratch = || Scratch::new(f, self.nodes());
        let stock = Stock::new();
        let batch = if F::BINARY { SLICED_VECTORS } else { BATCH };
        let parts = parallel::map_with(parallel::ranges(vectors.len(), batch), work, scratch, |scratch, batch| {
            self.solve_batch(f, vectors, batch, scratch, &stock)
        })?;
        Columns::concat(self.terminals, parts)
    }

    fn solve_batch<F: Arithmetic<Value = V>>(
        &self,
        f: F,
        vectors: &Vectors<'_, V>,
        batch: Range<usize>,
        scratch: &mut Scratch<F>,
        stock: &Stock<Sliced>,
    ) -> Result<Columns<V>> {
        let (solver, mut out, mut work) = (tuning().solver, Columns::new(self.terminals)?, 0);
        out.offsets.reserve(batch.len())?;
        out.rows.reserve(batch.len() * 2)?;
        for j in batch.clone() {
            let together = match solver {
                Solver::Adaptive => work > SLICED_FROM * (j - batch.start + PATIENCE),
                solver => matches!(solver, Solver::Portable | Solver::Vector),
            };
            if F::BINARY && together {
                let registers = if solver == Solver::Portable { Registers::Baseline } else { Registers::Widest };
                let solve =
                    |sliced: &mut Sliced| sliced.solve(self, vectors, j..batch.end, registers, f.one(), &mut out);
                stock.lend(|| Sliced::new(self.nodes()), solve)?;
                break;
            }
            work += self.solve_one(vectors, j, scratch, &mut out)?;
        }
        Ok(out)
    }

    /// Appends the solution of vector `j` to `out`, and returns the work done.
    #[inline(always)]
    fn solve_one<F: Arithmetic<Value = V>>(
        &self,
        vectors: &Vectors<'_, V>,
        j: usize,
        Scratch { sum, meter }: &mut Scratch<F>,
        out: &mut Columns<V>,
    ) -> Result<usize> {
        vectors.load(j, |node, value| sum.add(node, value.clone()));
        let keys = vectors.mask.map(|mask| (mask, mask.keys(j)));
        let mut work = 0;
        while let Some((node, value)) = sum.pop() {
            if keys.is_some_and(|(mask, keys)| !mask.counts(node, keys)) {
                continue;
            }
            match (node as usize).checked_sub(self.terminals) {
                Some(rule) => {
                    let rule = self.rules.column(rule);
                    sum.add_multiple(&value, rule);
                    meter.add(rule.len() * F::COST)?;
                    work += rule.len();
                }
                None => out.push(node, value)?,
            }
        }
        out.close_reversed()?;
        Ok(work)
    }

    /// The work of solving for the vectors one at a time, judged from a few of them.
    fn estimate<F: Arithmetic<Value = V>>(&self, f: F, vectors: &Vectors<'_, V>) -> Result<usize> {
        let (mut scratch, mut out) = (Scratch::new(f, self.nodes())?, Columns::new(self.terminals)?);
        let stride = (vectors.len() / SAMPLE).max(SAMPLE);
        let sample =
            (stride / 2..vectors.len()).step_by(stride).map(|j| self.solve_one(vectors, j, &mut scratch, &mut out));
        Ok(sample.sum::<Result<usize>>()?.saturating_mul(stride))
    }

    /// The same system, flattened if it will be solved for so many `vectors` that that pays.
    pub fn prepared_for<F: Arithmetic<Value = V>>(self, f: F, vectors: usize) -> Result<Self> {
        if vectors <= VECTORS_FOR_RULE * self.rules.width() {
            return Ok(self);
        }
        let entries = VECTORS_FOR_RULE * vectors;
        Ok(self.flatten(f, entries, WORK_FOR_ENTRY * entries)?.unwrap_or(self))
    }

    /// The same system with only terminals in its rules, if that fits `entries` and `work`.
    ///
    /// Work that vectors share is then done once. That pays where they outnumber the rules, or where long chains of
    /// rules have short results.
    fn flatten<F: Arithmetic<Value = V>>(&self, f: F, entries: usize, mut work: usize) -> Result<Option<Self>> {
        if tuning().general {
            return Ok(None);
        }
        let (mut flat, mut meter) = (Self::new(self.terminals)?, Meter::default());
        let mut sum = Accumulator::new(f, self.terminals)?;
        for i in 0..self.rules.width() {
            for (node, value) in self.rules.column(i).iter() {
                match (node as usize).checked_sub(self.terminals).map(|earlier| flat.rules.column(earlier)) {
                    Some(column) => {
                        meter.add(column.len() * F::COST)?;
                        sum.add_multiple(value, column);
                        work = work.saturating_sub(column.len());
                    }
                    None => sum.add(node, value.clone()),
                }
            }
            sum.drain_into(&mut flat.rules)?;
            if flat.rules.entries() > entries || work == 0 {
                return Ok(None);
            }
        }
        Ok(Some(flat))
    }
}
