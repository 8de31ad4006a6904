//! The barcodes of many lines, by halving the family. It takes the place of the arrangement of all lines in Lesnick and
//! Wright's *Interactive Visualization of 2-D Persistence Modules*.
//!
//! Lines that are near each other pass most grades in the same order. The bars that this order decides are split off
//! once, and only the rest of the presentation goes on to the two halves. A summand that is an interval leaves as soon
//! as the lines agree on its ends, so no decomposition is needed.

use super::band::Band;
use super::line::{Bar, Lines};
use super::nesting::outermost;
use super::piece::Piece;
use crate::Resolution;
use crate::control::{Buffer, Meter, parallel};
use crate::error::Result;
use crate::graded::Axes;

/// Up to this many lines are reduced one by one.
const FEW_LINES: usize = 3;
/// So many times over, the halves of a family are tasks of their own.
const TASK_LEVELS: u32 = 5;
/// Fewer lines do not repay looking for bars that lie within others.
const NESTING_LINES: usize = 16;

/// The bars that the caller needs.
#[derive(Clone, Copy)]
pub(in crate::query) enum Wanted {
    All,
    /// A bar may be left out if it lies within this many that are not.
    Outermost {
        layers: usize,
    },
}

/// Takes the index of a line and its bars, in any order.
type Visit<'a> = &'a (dyn Fn(usize, &mut [Bar]) -> Result<()> + Sync);

/// Calls `visit` once for each line, from any thread.
pub(in crate::query) fn for_each_barcode(
    resolution: &Resolution,
    lines: &Lines,
    wanted: Wanted,
    visit: Visit<'_>,
) -> Result<()> {
    let complex = resolution.complex();
    let piece = Piece::whole(complex)?;
    let family = Family::new(&complex.axes, lines, wanted, visit)?;
    let mut all = Buffer::collect(0..lines.len() as u32)?;
    if all.len() <= FEW_LINES {
        return family.solve(&piece, 0, &mut all, &mut Scratch::default());
    }
    // All the lines together agree on little, and no other thread could help with finding that.
    family.share(&piece, &[], family.halve(&mut all), TASK_LEVELS)
}

struct Family<'a> {
    lines: &'a Lines,
    wanted: Wanted,
    visit: Visit<'a>,
    /// A point among the grades.
    origin: Vec<f64>,
    /// For each line, 2n lengths that are alike for lines that are near each other around the origin.
    positions: Buffer<f64>,
}

#[derive(Default)]
struct Scratch {
    /// The bars that have been split off on the way to the current lines.
    settled: Buffer<f64>,
    bars: Buffer<Bar>,
    meter: Meter,
    /// How many more times the halves are tasks.
    levels: u32,
}

impl<'a> Family<'a> {
    fn new(axes: &Axes, lines: &'a Lines, wanted: Wanted, visit: Visit<'a>) -> Result<Self> {
        let n = axes.n();
        let quartile = |k: usize, quarters: usize| {
            let finite = &axes.axis(k)[1..axes.top(k) as usize];
            finite.get(finite.len() * quarters / 4).copied().unwrap_or(0.0)
        };
        let origin: Vec<_> = (0..n).map(|k| quartile(k, 2)).collect();
        let extent: f64 = (0..n).map(|k| quartile(k, 3) - quartile(k, 1)).sum();
        let mut positions = Buffer::with_capacity(2 * n * lines.len())?;
        for line in (0..lines.len()).map(|index| lines.get(index)) {
            // Where the line's coordinates have the same sum as the origin's, and where it heads from there.
            let speed: f64 = line.direction.iter().sum();
            let way: f64 = origin.iter().zip(line.base).map(|(x, base)| x - base).filter(|x| x.is_finite()).sum();
            positions.extend((0..n).map(|k| line.base[k] + line.direction[k] / speed * way))?;
            positions.extend((0..n).map(|k| line.direction[k] / speed * extent))?;
        }
        Ok(Self { lines, wanted, visit, origin, positions })
    }

    /// Cuts the lines across the position in which they differ most.
    fn halve<'c>(&self, chosen: &'c mut [u32]) -> [&'c mut [u32]; 2] {
        let width = 2 * self.origin.len();
        let position = |line: u32, side: usize| self.positions[line as usize * width + side];
        let spread = |side: usize| {
            let all = chosen.iter().map(|&line| position(line, side));
            // Equal infinities have no spread.
            (all.clone().fold(f64::NEG_INFINITY, f64::max) - all.fold(f64::INFINITY, f64::min)).max(0.0).to_bits()
        };
        let (side, middle) = ((0..width).max_by_key(|&side| spread(side)).unwrap_or(0), chosen.len() / 2);
        chosen.select_nth_unstable_by(middle, |&a, &b| position(a, side).total_cmp(&position(b, side)));
        chosen.split_at_mut(middle).into()
    }

    /// Solves the `halves` side by side. Both have the `settled` bars.
    fn share(&self, piece: &Piece, settled: &[f64], halves: [&mut [u32]; 2], levels: u32) -> Result<()> {
        let work = halves[0].len().saturating_mul(16 + piece.generators.len() + settled.len());
        let solve = |half: &mut [u32]| {
            self.solve(piece, 0, half, &mut Scratch { settled: Buffer::copied(settled)?, levels, ..Scratch::default() })
        };
        parallel::map(halves.into_iter(), work, solve).map(drop)
    }

    /// The settled bars from `start` on belong to the `chosen` lines.
    fn solve(&self, piece: &Piece, mut start: usize, chosen: &mut [u32], scratch: &mut Scratch) -> Result<()> {
        let layers = match self.wanted {
            Wanted::Outermost { layers } if chosen.len() >= NESTING_LINES => Some(layers),
            _ => None,
        };
        if chosen.len() <= FEW_LINES || (piece.is_empty() && layers.is_none() && scratch.levels == 0) {
            return chosen.iter().try_for_each(|&line| self.finish(piece, start, line as usize, scratch));
        }
        let (band, inherited) = (Band::new(self.lines, chosen, &self.origin), scratch.settled.len());
        let halves = self.halve(chosen);
        let middle = self.lines.get(halves[1][0] as usize);
        let rest = piece.narrow(&|grades| band.raise(grades), middle, &mut scratch.settled)?;
        if let Some(layers) = layers {
            let kept = outermost(&scratch.settled[start..], layers, &band, middle)?;
            start = inherited;
            scratch.settled.truncate(start);
            scratch.settled.extend_from_slice(&kept)?;
        }
        match scratch.levels.checked_sub(1) {
            Some(levels) => self.share(&rest, &scratch.settled[start..], halves, levels)?,
            None => halves.into_iter().try_for_each(|half| self.solve(&rest, start, half, scratch))?,
        }
        scratch.settled.truncate(inherited);
        Ok(())
    }

    fn finish(&self, piece: &Piece, start: usize, index: usize, scratch: &mut Scratch) -> Result<()> {
        let (n, line) = (self.origin.len(), self.lines.get(index));
        let (settled, bars, meter) = (&scratch.settled[start..], &mut scratch.bars, &mut scratch.meter);
        meter.add(16 + settled.len())?;
        bars.clear();
        let bar = |ends: &[f64]| Bar { birth: line.enters(&ends[..n]), death: line.enters(&ends[n..]) };
        bars.extend(settled.chunks_exact(2 * n).map(bar))?;
        bars.retain(|bar| bar.birth < bar.death);
        if !piece.is_empty() {
            piece.barcode(line, bars)?;
        }
        (self.visit)(index, bars)
    }
}
