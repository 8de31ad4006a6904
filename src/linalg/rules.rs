//! Triangular solves, stated as substitution.
//!
//! A system has *nodes*. The first few are *terminals*; each later node has a rule that rewrites it as a combination of
//! earlier nodes. Solving rewrites a vector, from its last node down, until only terminals are left. Eliminating rows,
//! expanding syzygies, lifting boundaries and applying contractions are all this one operation.

use std::ops::Range;

use super::sliced::{LANES, Sliced};
use super::{Accumulator, Columns, NONE};
use crate::control::{Meter, Solver, parallel, tuning};
use crate::error::Result;
use crate::field::Arithmetic;

/// Above this much work for each column, columns share enough nodes that solving them together pays.
const SLICED_FROM: usize = 96;

pub(crate) struct Rules<V> {
    pub terminals: usize,
    /// Column `i` is the rule of node `terminals + i`. Its rows need not ascend.
    pub rules: Columns<V>,
}

/// The vectors to solve for.
pub(crate) struct Vectors<'a, V> {
    pub columns: &'a Columns<V>,
    /// The columns to take, or all.
    pub chosen: Option<&'a [u32]>,
    /// The node of each row, where [`NONE`] stands for zero; or the rows are nodes.
    pub nodes: Option<&'a [u32]>,
    pub mask: Option<Mask<'a>>,
}

/// Each node and each vector has `n` keys. A node counts for a vector only if it is greater in all of them.
///
/// A node that does not count must lead only to terminals that do not, so that solvers may drop it or keep it.
#[derive(Clone, Copy)]
pub(crate) struct Mask<'a> {
    pub n: usize,
    pub nodes: &'a [u32],
    pub vectors: &'a [u32],
}

impl<'a> Mask<'a> {
    #[inline(always)]
    pub(super) fn keys(&self, vector: usize) -> &'a [u32] {
        &self.vectors[vector * self.n..][..self.n]
    }

    #[inline(always)]
    pub(super) fn counts(&self, node: u32, keys: &[u32]) -> bool {
        self.nodes[node as usize * self.n..][..self.n].iter().zip(keys).all(|(node, key)| node > key)
    }
}

impl<'a, V: Clone + Send + Sync> Vectors<'a, V> {
    pub fn new(columns: &'a Columns<V>) -> Self {
        Self { columns, chosen: None, nodes: None, mask: None }
    }

    fn len(&self) -> usize {
        self.chosen.map_or(self.columns.width(), <[u32]>::len)
    }

    /// Calls `add` with the node and the value of each entry of vector `j`.
    #[inline(always)]
    pub(super) fn load(&self, j: usize, mut add: impl FnMut(u32, &V)) {
        for (row, value) in self.columns.column(self.chosen.map_or(j, |chosen| chosen[j] as usize)).iter() {
            let node = self.nodes.map_or(row, |nodes| nodes[row as usize]);
            if node != NONE {
                add(node, value);
            }
        }
    }
}

struct Scratch<F: Arithmetic> {
    sum: Accumulator<F>,
    sliced: Option<Sliced>,
    meter: Meter,
}

impl<F: Arithmetic> Scratch<F> {
    fn new(f: F, nodes: usize) -> Result<Self> {
        Ok(Self { sum: Accumulator::new(f, nodes)?, sliced: None, meter: Meter::default() })
    }
}

impl<V: Clone + Send + Sync> Rules<V> {
    pub fn new(terminals: usize) -> Result<Self> {
        Ok(Self { terminals, rules: Columns::new(0)? })
    }

    pub fn nodes(&self) -> usize {
        self.terminals + self.rules.width()
    }

    /// The system that goes on to rewrite each terminal as its column of `images`. Every node moves up by their height.
    pub fn followed_by(&self, images: Columns<V>) -> Result<Self> {
        let (terminals, own, mut rules) = (images.height, images.entries(), images);
        rules.append(&self.rules)?;
        rules.rows[own..].iter_mut().for_each(|node| *node += terminals as u32);
        Ok(Self { terminals, rules })
    }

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
        if vectors.len() < 256 || F::BINARY && entries > 6 * self.rules.width() {
            return Ok(None);
        }
        match self.estimate(f, vectors)? {
            work if work < 16 * (entries + vectors.columns.work(vectors.len())) => Ok(None),
            _ if F::BINARY => self.flatten(f, 2 * entries, 8 * entries),
            work => self.flatten(f, 64 * entries, work / 16),
        }
    }

    fn solve_all<F: Arithmetic<Value = V>>(&self, f: F, vectors: &Vectors<'_, V>) -> Result<Columns<V>> {
        let work = vectors.columns.work(vectors.len()) + self.rules.entries() * 2;
        let scratch = || Scratch::new(f, self.nodes());
        let batch = if F::BINARY { LANES } else { 128 };
        let parts = parallel::map_with(parallel::ranges(vectors.len(), batch), work, scratch, |scratch, batch| {
            self.solve_batch(f, vectors, batch, scratch)
        })?;
        Columns::concat(self.terminals, parts)
    }

    fn solve_batch<F: Arithmetic<Value = V>>(
        &self,
        f: F,
        vectors: &Vectors<'_, V>,
        batch: Range<usize>,
        scratch: &mut Scratch<F>,
    ) -> Result<Columns<V>> {
        let (solver, mut out, mut work) = (tuning().solver, Columns::new(self.terminals)?, 0);
        out.offsets.reserve(batch.len())?;
        out.rows.reserve(batch.len() * 2)?;
        for j in batch.clone() {
            let together = match solver {
                Solver::Adaptive => work > SLICED_FROM * (j - batch.start + 16),
                solver => matches!(solver, Solver::Portable | Solver::Vector),
            };
            if F::BINARY && together {
                let sliced = match &mut scratch.sliced {
                    Some(sliced) => sliced,
                    none => none.insert(Sliced::new(self.nodes())?),
                };
                sliced.solve(self, vectors, j..batch.end, solver != Solver::Portable, f.one(), &mut out)?;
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
        Scratch { sum, meter, .. }: &mut Scratch<F>,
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
        let stride = (vectors.len() / 32).max(32);
        let sample =
            (stride / 2..vectors.len()).step_by(stride).map(|j| self.solve_one(vectors, j, &mut scratch, &mut out));
        Ok(sample.sum::<Result<usize>>()?.saturating_mul(stride))
    }

    /// The same system with only terminals in its rules, if that fits `entries` and `work`.
    ///
    /// Work that vectors share is then done once. That pays where they outnumber the rules, or where long chains of
    /// rules have short results.
    pub fn flatten<F: Arithmetic<Value = V>>(&self, f: F, entries: usize, mut work: usize) -> Result<Option<Self>> {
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
