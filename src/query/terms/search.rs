//! Finds the terms, box by box, unless a sample of the boxes shows that to be too much work.

use super::joins::Inverter;
use super::part::{Half, NEVER, Part, doubts};
use super::sweep::{Plan, Sweeper};
use crate::control::{Buffer, Meter, parallel};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::Complex;
use crate::limits::PARAMETERS;
use crate::linalg::{Scalar, scrambled};
use crate::query::measure::Measure;

/// From this many cells over n² on, the halves of a part are tasks of their own, and so is each run of so many components.
const SHARED_CELLS: usize = 1 << 12;
const TASK_COMPONENTS: usize = 128;
/// The work of a part, however small. Work is counted in entries, so it is the same on any machine.
const PART_WORK: usize = 32;
/// A part is swept, and no longer halved, if it has at most this many cells and needs at most this many reductions.
const SWEPT_CELLS: usize = 1 << 12;
const SWEPT_LEVELS: usize = 64;

/// A part of the sample stands for about one in this many of the cells. Larger ones are all followed for so many cuts.
const SAMPLE_SHARE: usize = 16;
const SAMPLE_DEPTH: u32 = 8;

/// The merged terms of the module that the first boundary of `complex` presents. `None` if they are estimated to take
/// more work than a given `limit`.
pub(in crate::query) fn terms(complex: &Complex, limit: Option<usize>) -> Result<Option<Measure>> {
    let n = complex.axes.n();
    let frame = Frame { open: all_sides(n), key: [0; 2 * PARAMETERS], sign: 1, path: 0, depth: 0, skipped: 0 };
    let [generators, relations] = [0, 1].map(|degree| complex.cells[degree].map(|_, level| level + 1));
    let (generators, relations) = (generators?, relations?);
    let found = dispatch!(complex.field(), f => {
        let part = Part { generators, relations, columns: f.columns(&complex.boundaries[1]).filter(|_, _| true)? };
        let mut search = Search::new(f, n, part.generators.len())?;
        if let Some(limit) = limit {
            (search.allowance, search.sample_cells) = (Some(limit as u64), part.cells() / SAMPLE_SHARE);
            search.within(&part, Half::Whole, &frame)?;
            if search.allowance.take() == Some(0) {
                return Ok(None);
            }
            search.terms = Measure::new(2 * n);
        }
        search.within(&part, Half::Whole, &frame)?;
        search.terms
    });
    found.merged().map(Some)
}

fn all_sides(n: usize) -> u32 {
    u32::MAX >> (u32::BITS as usize - 2 * n)
}

/// What is known of the keys in a box, beside the coordinates that its part has in doubt.
#[derive(Clone, Copy)]
struct Frame {
    /// The sides along which the rank is yet to be inverted.
    open: u32,
    /// The level on each other side.
    key: [u32; 2 * PARAMETERS],
    sign: i64,
    /// A hash of the halves that led to the box, and their number.
    path: u32,
    depth: u32,
    /// How many of their other halves the sample leaves out.
    skipped: u32,
}

impl Frame {
    /// Adds a term that has these coordinates on the open sides.
    fn record(&self, [birth, death]: [&[u32]; 2], weight: i64, terms: &mut Measure) -> Result<()> {
        let mut key = self.key;
        for (side, x) in birth.iter().chain(death).enumerate().filter(|(side, _)| self.open >> side & 1 == 1) {
            key[side] = x - 1;
        }
        terms.push(&key[..2 * birth.len()], self.sign * weight)
    }
}

struct Search<F: Scalar> {
    f: F,
    sweeper: Sweeper<F>,
    inverter: Inverter<F>,
    terms: Measure,
    /// While the work is only estimated, what is left of its limit.
    allowance: Option<u64>,
    /// The most cells that a part of the sample should stand for.
    sample_cells: usize,
    meter: Meter,
}

impl<F: Scalar> Search<F> {
    /// For parts of at most `size` generators.
    fn new(f: F, n: usize, size: usize) -> Result<Self> {
        let sweeper = Sweeper::new(f, size.min(SWEPT_CELLS))?;
        Ok(Self {
            f,
            sweeper,
            inverter: Inverter::new(f)?,
            terms: Measure::new(2 * n),
            allowance: None,
            sample_cells: 0,
            meter: Meter::default(),
        })
    }

    fn within(&mut self, part: &Part<F::Value>, half: Half, frame: &Frame) -> Result<()> {
        let (n, narrowed) = (part.generators.n, part.narrow(self.f, half)?);
        self.meter.add(PART_WORK + narrowed.work())?;
        self.estimate(PART_WORK + narrowed.work(), frame);
        for [birth, death] in narrowed.pairs() {
            if (doubts(birth) | doubts(death) << n) & frame.open == frame.open {
                frame.record([birth, death], if birth[0] == NEVER { -1 } else { 1 }, &mut self.terms)?;
            }
        }
        let components = narrowed.components(frame.open)?;
        drop(narrowed);
        self.share(part, components.len().div_ceil(TASK_COMPONENTS), &|search, task| {
            let mut own = components.iter().skip(task * TASK_COMPONENTS).take(TASK_COMPONENTS);
            own.try_for_each(|component| search.solve(component, frame))
        })
    }

    /// Inverts or sweeps a component, or halves its box.
    fn solve(&mut self, part: &Part<F::Value>, frame: &Frame) -> Result<()> {
        if self.allowance == Some(0) {
            return Ok(());
        }
        let found = &mut |ends: [&[u32]; 2], weight| frame.record(ends, weight, &mut self.terms);
        if let Some(work) = self.inverter.run(part, frame.open, found)? {
            self.estimate(PART_WORK + work, frame);
            return Ok(());
        }
        let is_small = part.generators.n == 2 && frame.open == all_sides(2) && part.cells() <= SWEPT_CELLS;
        let plan = is_small.then(|| Plan::new(part)).transpose()?;
        if let Some(plan) = plan.filter(|plan| plan.levels.len() <= SWEPT_LEVELS) {
            let work = self.sweeper.run(part, &plan, &mut self.terms)?;
            self.estimate(PART_WORK + work, frame);
            return Ok(());
        }
        // A sample follows one half of a small part, and of every second one where parts are slow to shrink.
        let is_light = part.cells() <= self.sample_cells.unbounded_shr(frame.skipped + 1);
        let skips = self.allowance.is_some() && (is_light || frame.depth >= SAMPLE_DEPTH + 2 * frame.skipped);
        let (halves, depth, skipped) = (halves(part, frame)?, frame.depth + 1, frame.skipped + u32::from(skips));
        let follow = |search: &mut Self, which: usize| {
            let ((half, own), path) = (halves[which], scrambled(frame.path ^ (1 + which as u32)));
            search.within(part, half, &Frame { path, depth, skipped, ..own })
        };
        match skips {
            true => follow(self, scrambled(frame.path ^ part.cells() as u32) as usize % 2),
            false => self.share(part, 2, &follow),
        }
    }

    /// Counts the `work` of a box of the sample, for all the boxes that it stands for.
    fn estimate(&mut self, work: usize, frame: &Frame) {
        if let Some(left) = &mut self.allowance {
            *left = left.saturating_sub(2u64.saturating_pow(frame.skipped).saturating_mul(work as u64));
        }
    }

    /// Runs some `tasks` on pieces of `part`, side by side if it is large.
    fn share(&mut self, part: &Part<F::Value>, tasks: usize, run: &Task<'_, F>) -> Result<()> {
        if tasks < 2 || part.cells() < SHARED_CELLS / part.generators.n.pow(2) || self.allowance.is_some() {
            return (0..tasks).try_for_each(|task| run(self, task));
        }
        let (f, generators) = (self.f, &part.generators);
        let found = parallel::map(0..tasks, PART_WORK * generators.n.pow(2) * part.cells(), |task| {
            let mut own = Self::new(f, generators.n, generators.len())?;
            run(&mut own, task).map(|()| own.terms)
        })?;
        found.into_iter().try_for_each(|own| self.terms.append(&own))
    }
}

type Task<'a, F> = dyn Fn(&mut Search<F>, usize) -> Result<()> + Sync + 'a;

/// Cuts the side with the most cells in doubt. Once each side has a single level, takes the difference along one.
fn halves<V: Clone + Send + Sync>(part: &Part<V>, frame: &Frame) -> Result<[(Half, Frame); 2]> {
    let survey = |side: usize| {
        let widen = |(count, low, high): (usize, u32, u32), x: u32| (count + 1, low.min(x), high.max(x));
        let (count, low, high) = part.doubtful(side).fold((0, u32::MAX, 0), widen);
        (low < high, count, side, high)
    };
    let open = (0..2 * part.generators.n).filter(|side| frame.open >> side & 1 == 1);
    let (is_long, count, side, last) = open.map(survey).max().expect("a closed box has only pairs");
    if is_long {
        let mut all = Buffer::with_capacity(count)?;
        all.extend(part.doubtful(side))?;
        let coordinate = (*all.select_nth_unstable((count - 1) / 2).1).min(last - 1);
        return Ok([
            (Half::UpTo { side, coordinate }, *frame),
            (Half::From { side, coordinate: coordinate + 1 }, *frame),
        ]);
    }
    let mut at = Frame { open: frame.open & !(1 << side), ..*frame };
    at.key[side] = last - 1;
    let before = Frame { sign: -frame.sign, ..at };
    Ok([(Half::UpTo { side, coordinate: last - 1 }, before), (Half::From { side, coordinate: last + 1 }, at)])
}
