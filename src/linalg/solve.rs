//! The three ways to solve [`Rules`], and the choice among them. All give the same columns.

use std::ops::Range;
use std::sync::OnceLock;

use super::accumulator::Accumulator;
use super::columns::Columns;
use super::fetch::{AHEAD, FETCH_FROM, FOLLOWED};
use super::rules::{Rules, Vectors};
use super::sliced::{Batch, LARGE, Registers, SMALL, Sliced, System, sliced, sliced_vectors};
use crate::control::{Buffer, Meter, Solver, Stock, parallel, tuning};
use crate::error::Result;
use crate::field::Arithmetic;

/// Above this much work for each column, columns share enough nodes that solving them together pays.
const SLICED_FROM: usize = 96;
/// A batch is sliced only once it has done the work of this many such columns beyond its share.
const PATIENCE: usize = 16;
/// Rules are not sliced if more than one in so many of their values is no small integer.
const LARGE_ONE_IN: usize = 64;
/// Fewer vectors than this never repay flattening.
const FLAT_FROM: usize = 256;
/// Rules of more entries than this, on average, have long results.
const LONG_RULE: usize = 6;
/// Flattening is tried where solving costs this many times the reading of rules and vectors, and must save as much.
const FLAT_GAIN: usize = 16;
/// How many times its entries a system may have once flat. Where it can be sliced, that is the better way sooner.
const FLAT_GROWTH: usize = 64;
const SLICED_FLAT_GROWTH: usize = 2;
/// The work that flattening may spend for each entry that it may store.
const WORK_FOR_ENTRY: usize = 4;
/// From this many vectors for each rule, a system is flattened in advance, to at most so many entries for each vector.
const VECTORS_FOR_RULE: usize = 4;
/// The vectors from which the work is estimated, and the least distance between two of them.
const SAMPLE: usize = 32;

struct Scratch<F: Arithmetic> {
    sum: Accumulator<F>,
    /// The rules that are fetched ahead.
    reached: Buffer<u32>,
    /// The work since the last chance to fetch.
    recent: usize,
    meter: Meter,
}

impl<F: Arithmetic> Scratch<F> {
    fn new(f: F, nodes: usize) -> Result<Self> {
        Ok(Self { sum: Accumulator::new(f, nodes)?, reached: Buffer::new(), recent: 0, meter: Meter::default() })
    }
}

/// What the threads share for slicing. Most solves never come to need it.
struct Slicing {
    /// The values of the rules as small integers, unless too few of them are.
    values: OnceLock<Option<Buffer<i8>>>,
    spaces: Stock<Box<dyn Sliced>>,
}

#[inline]
fn small<F: Arithmetic>(f: F, value: &F::Value) -> i8 {
    f.integer(value).filter(|integer| integer.unsigned_abs() < SMALL as u64).map_or(LARGE, |integer| integer as i8)
}

impl<V: Clone + Send + Sync> Rules<V> {
    /// Each vector in terms of the terminals.
    pub fn solve<F: Arithmetic<Value = V>>(&self, f: F, vectors: Vectors<'_, V>) -> Result<Columns<V>> {
        Columns::concat(self.terminals, self.solve_in_parts(f, &vectors)?)
    }

    /// The solutions, in parts for [`Columns::concat`] or [`Scattered`](super::Scattered).
    pub fn solve_in_parts<F: Arithmetic<Value = V>>(&self, f: F, vectors: &Vectors<'_, V>) -> Result<Vec<Columns<V>>> {
        if vectors.len() == 0 {
            return Ok(Vec::new());
        }
        let flat = self.shortcut(f, vectors)?;
        let (system, slicing) =
            (flat.as_ref().unwrap_or(self), Slicing { values: OnceLock::new(), spaces: Stock::new() });
        let work = vectors.columns.work(vectors.len()) + system.rules.entries() * 2;
        let (batches, scratch) =
            (parallel::ranges(vectors.len(), sliced_vectors(f.field())), || Scratch::new(f, self.nodes()));
        parallel::map_with(batches, work, scratch, |scratch, batch| {
            system.solve_batch(f, vectors, batch, scratch, &slicing)
        })
    }

    /// The flat system, if the vectors would run through long chains of rules that have short results.
    fn shortcut<F: Arithmetic<Value = V>>(&self, f: F, vectors: &Vectors<'_, V>) -> Result<Option<Self>> {
        let entries = self.rules.entries();
        match tuning().solver {
            Solver::Adaptive if vectors.len() >= FLAT_FROM => {}
            Solver::Flat => return self.flatten(f, usize::MAX, usize::MAX),
            _ => return Ok(None),
        }
        // Long rules, as from images, have long results. The vector registers do better on those.
        let can_slice = self.has_small_values(f);
        if can_slice && entries > LONG_RULE * self.rules.width() {
            return Ok(None);
        }
        match self.estimate(f, vectors)? {
            work if work < FLAT_GAIN * (entries + vectors.columns.work(vectors.len())) => Ok(None),
            _ if can_slice => {
                self.flatten(f, SLICED_FLAT_GROWTH * entries, WORK_FOR_ENTRY * SLICED_FLAT_GROWTH * entries)
            }
            work => self.flatten(f, FLAT_GROWTH * entries, work / FLAT_GAIN),
        }
    }

    /// Whether nearly all values are small integers, judged from a sample.
    fn has_small_values<F: Arithmetic<Value = V>>(&self, f: F) -> bool {
        let sample = self.rules.values.iter().step_by(self.rules.entries() / (SAMPLE * LARGE_ONE_IN) + 1);
        F::BINARY || sample.clone().filter(|value| small(f, value) == LARGE).count() <= sample.len() / LARGE_ONE_IN
    }

    /// The values as small integers, unless too few of them are.
    fn small_values<'a, F: Arithmetic<Value = V>>(&self, f: F, slicing: &'a Slicing) -> Result<Option<&'a [i8]>> {
        if let Some(values) = slicing.values.get() {
            return Ok(values.as_deref());
        }
        let values = if F::BINARY { &[][..] } else { &self.rules.values };
        let wanted = tuning().solver != Solver::Adaptive || self.has_small_values(f);
        let values = wanted.then(|| Buffer::collect(values.iter().map(|value| small(f, value)))).transpose()?;
        Ok(slicing.values.get_or_init(|| values).as_deref())
    }

    fn solve_batch<F: Arithmetic<Value = V>>(
        &self,
        f: F,
        vectors: &Vectors<'_, V>,
        batch: Range<usize>,
        scratch: &mut Scratch<F>,
        slicing: &Slicing,
    ) -> Result<Columns<V>> {
        let (solver, mut out, mut work) = (tuning().solver, Columns::new(self.terminals)?, 0);
        out.reserve(batch.len(), 2 * batch.len())?;
        let is_forced = matches!(solver, Solver::Portable | Solver::Vector);
        for j in batch.clone() {
            if (is_forced || solver == Solver::Adaptive && work > SLICED_FROM * (j - batch.start + PATIENCE))
                && let Some(values) = self.small_values(f, slicing)?
            {
                self.solve_sliced(f, vectors, j..batch.end, (values, &slicing.spaces), scratch, &mut out)?;
                break;
            }
            // Long solves share their rules, which are in the cache anyway.
            if j.is_multiple_of(AHEAD) && std::mem::take(&mut scratch.recent) <= AHEAD * FOLLOWED {
                self.fetch(vectors, j, &mut scratch.reached)?;
            }
            let own = self.solve_one(vectors, j, scratch, &mut out)?;
            (work, scratch.recent) = (work + own, scratch.recent + own);
        }
        Ok(out)
    }

    /// Appends the solutions of a `batch` of vectors to `out`. The rules have the small `values`.
    fn solve_sliced<F: Arithmetic<Value = V>>(
        &self,
        f: F,
        vectors: &Vectors<'_, V>,
        batch: Range<usize>,
        (values, spaces): (&[i8], &Stock<Box<dyn Sliced>>),
        scratch: &mut Scratch<F>,
        out: &mut Columns<V>,
    ) -> Result<()> {
        let mut entries = Buffer::new();
        for (lane, j) in (0..).zip(batch.clone()) {
            for (node, value) in vectors.entries(j) {
                entries.push((node, lane, small(f, value)))?;
            }
        }
        let system =
            System { terminals: self.terminals, offsets: &self.rules.offsets, nodes: &self.rules.rows, values };
        let registers = if tuning().solver == Solver::Portable { Registers::Baseline } else { Registers::Widest };
        let given = Batch { vectors: batch.clone(), entries: &entries, mask: vectors.mask, registers };
        let solved = spaces.lend(|| sliced(f.field(), self.nodes()), |space| space.solve(&system, &given))?;

        let mut images: [Option<V>; 2 * SMALL as usize] = std::array::from_fn(|_| None);
        for (image, integer) in images.iter_mut().zip(-i64::from(SMALL)..) {
            *image = f.import(&integer.into())?;
        }
        let image = |integer: i8| images[(integer + SMALL) as usize].as_ref();
        out.reserve(batch.len(), solved.rows.len())?;
        for (lane, j) in batch.enumerate() {
            let own = solved.offsets[lane]..solved.offsets[lane + 1];
            if solved.is_lost(lane) {
                self.solve_one(vectors, j, scratch, out)?;
                continue;
            }
            if F::BINARY {
                out.rows.extend_from_slice(&solved.rows[own])?;
                out.values.resize(out.rows.len(), f.one())?;
            } else if solved.values[own.clone()].iter().all(|&integer| image(integer).is_some()) {
                out.rows.extend_from_slice(&solved.rows[own.clone()])?;
                out.values
                    .extend(solved.values[own].iter().map(|&integer| image(integer).expect("none is zero").clone()))?;
            } else {
                for (&row, &integer) in solved.rows[own.clone()].iter().zip(&solved.values[own]) {
                    image(integer).map_or(Ok(()), |value| out.push(row, value.clone()))?;
                }
            }
            out.close()?;
        }
        Ok(())
    }

    /// Fetches [`AHEAD`] vectors from `first` on, and breadth first some of the rules that they lead to.
    fn fetch(&self, vectors: &Vectors<'_, V>, first: usize, reached: &mut Buffer<u32>) -> Result<()> {
        let ahead = first..vectors.len().min(first + AHEAD);
        if let Some(chosen) = vectors.chosen {
            vectors.columns.fetch(&chosen[ahead.clone()], None);
        }
        if self.rules.entries() < FETCH_FROM {
            return Ok(());
        }
        // Every node is written, but only one with a rule is kept. So no branch waits for a load.
        reached.resize(AHEAD * FOLLOWED + 1, 0)?;
        let (rules, mut done, mut len) = (self.rules.width() as u32, 0, 0);
        let reach = |reached: &mut [u32], len: &mut usize, node: u32| {
            let rule = node.wrapping_sub(self.terminals as u32);
            reached[*len] = rule;
            *len += usize::from((rule < rules) & (*len < AHEAD * FOLLOWED));
        };
        for j in ahead {
            for &row in vectors.column(j).rows.iter().take(FOLLOWED) {
                reach(reached, &mut len, vectors.nodes.map_or(row, |nodes| nodes[row as usize]));
            }
        }
        while done < len {
            let level = std::mem::replace(&mut done, len)..len;
            self.rules.fetch(&reached[level.clone()], None);
            for at in level {
                if len == AHEAD * FOLLOWED {
                    break;
                }
                for &node in self.rules.column(reached[at] as usize).rows.iter().take(FOLLOWED) {
                    reach(reached, &mut len, node);
                }
            }
        }
        Ok(())
    }

    /// Appends the solution of vector `j` to `out`, and returns the work done.
    #[inline(never)]
    fn solve_one<F: Arithmetic<Value = V>>(
        &self,
        vectors: &Vectors<'_, V>,
        j: usize,
        Scratch { sum, meter, .. }: &mut Scratch<F>,
        out: &mut Columns<V>,
    ) -> Result<usize> {
        vectors.entries(j).for_each(|(node, value)| sum.add(node, value.clone()));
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
