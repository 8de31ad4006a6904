//! The levels at which bars start and end.
//!
//! The plain algorithms run on a *spread* module, in which tied levels lie just apart, in their order. A time that they
//! give is then looked up among the levels. Where that finds two parameters, or cannot tell two levels apart, the line
//! is reduced again, with ties decided by the drifts.

use super::levels::{Levels, regraded};
use super::places::Places;
use super::traced::Term;
use crate::control::Buffer;
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::{Complex, Grades};
use crate::linalg::{NONE, Scalar, positions, sort_by_high_half};
use crate::query::echelon::Echelon;
use crate::query::lines::{Bar, Line, Lines};
use crate::resolve::Resolution;

/// Tied levels are spread by this share of the greatest coordinate, which the rounding of a time does not undo.
const STEP: f64 = 16.0 * f64::EPSILON;

/// A level of the parameter `k`, and the time at which a line passes its true value.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct End {
    pub time: f64,
    pub k: usize,
    pub level: usize,
}

impl End {
    pub const fn infinite(time: f64) -> Self {
        Self { time, k: 0, level: 0 }
    }

    /// The derivative of the time, times `factor`, as a term of the value of this index.
    pub fn term(self, levels: &Levels, line: Line<'_>, value: usize, factor: f64) -> Option<Term> {
        levels.row(self.k, self.level).map(|row| Term { value, row, slope: factor / line.direction[self.k] })
    }

    /// How fast the time moves, given the `drifts` of the levels.
    pub fn drift(self, line: Line<'_>, drifts: &impl Fn(usize, usize) -> f64) -> f64 {
        if self.time.is_finite() { drifts(self.k, self.level) / line.direction[self.k] } else { 0.0 }
    }
}

/// The levels that a line passes at about some time.
#[derive(Clone, Copy)]
pub(super) enum Found {
    Nothing,
    /// All are of one parameter, and this one alone is passed at exactly that time.
    One(End),
    Unclear,
}

impl Found {
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (found, Self::Nothing) | (Self::Nothing, found) => found,
            _ => Self::Unclear,
        }
    }
}

pub(super) struct Spread<'a> {
    levels: &'a Levels,
    pub resolution: Resolution,
    /// For each parameter, the coordinate of each level. Empty if they are the true values.
    coordinates: Vec<Buffer<f64>>,
    /// For each parameter, how far a level has moved at most.
    moved: Vec<f64>,
    places: Vec<Places>,
}

impl<'a> Spread<'a> {
    /// For these `lines`. They are followed up to the coordinates of the `grid`, which may have no axes.
    pub fn new(levels: &'a Levels, lines: &Lines, grid: &[&[f64]]) -> Result<Self> {
        let (mut coordinates, mut moved) = (Vec::new(), vec![0.0; levels.values.len()]);
        let places = |axes: &[Buffer<f64>]| axes.iter().map(|axis| Places::new(axis)).collect::<Result<_>>();
        if !levels.is_tied() {
            return Ok(Self {
                levels,
                resolution: levels.plain.clone(),
                coordinates,
                moved,
                places: places(&levels.values)?,
            });
        }
        for (k, values) in levels.values.iter().enumerate() {
            let bases = (0..lines.len()).map(|line| lines.get(line).base[k]);
            let all = values.iter().chain(grid.get(k).copied().unwrap_or_default()).copied().chain(bases);
            let step = STEP * all.filter(|x| x.is_finite()).fold(f64::MIN_POSITIVE, |most, x| x.abs().max(most));
            let mut own = Buffer::copied(values)?;
            for level in 2..values.len() - 1 {
                if own[level - 1] > values[level - 1] || values[level] == values[level - 1] {
                    own[level] = (own[level - 1] + step).clamp(values[level], f64::MAX);
                    moved[k] = (own[level] - values[level]).max(moved[k]);
                }
            }
            coordinates.push(own);
        }
        let (resolution, places) = (regraded(levels.generic.complex(), &coordinates)?, places(&coordinates)?);
        Ok(Self { levels, resolution, coordinates, moved, places })
    }

    /// Times further apart than this are in their true order. It is infinite if the line keeps to a spread coordinate.
    pub fn slack(&self, line: Line<'_>) -> f64 {
        let moved = self.moved.iter().zip(line.direction).filter(|(moved, _)| **moved > 0.0);
        moved.map(|(moved, speed)| 4.0 * moved / speed).sum()
    }

    fn axis(&self, k: usize) -> &[f64] {
        self.coordinates.get(k).unwrap_or(&self.levels.values[k])
    }

    /// The coordinate `k` of a line that moves along it, `wait` after the time `from`, and the first level from there on.
    #[inline(always)]
    fn guess(&self, line: Line<'_>, k: usize, from: f64, wait: f64) -> (f64, usize) {
        let near = line.base[k] + (from + wait) * line.direction[k];
        (near, self.places[k].first_from(self.axis(k), near))
    }

    /// The first level of parameter `k` that is passed `wait` or later after the time `from`. The [`Self::guess`] is
    /// mostly right but for rounding.
    #[inline(always)]
    fn first(&self, line: Line<'_>, k: usize, (from, wait): (f64, f64), guess: usize) -> usize {
        let (axis, is_early) = (self.axis(k), |x: &f64| line.time(k, *x) - from < wait);
        match (is_early(&axis[guess - 1]), is_early(&axis[guess])) {
            (true, false) => guess,
            (false, _) if guess >= 2 && is_early(&axis[guess - 2]) => guess - 1,
            _ => axis.partition_point(is_early),
        }
    }

    /// The levels that are passed `wait` after the time `from`, give or take the `slack`. All three are finite.
    #[inline]
    pub fn find(&self, line: Line<'_>, from: f64, wait: f64, slack: f64) -> Found {
        let mut found = Found::Nothing;
        for (k, &speed) in line.direction.iter().enumerate().filter(|(_, speed)| **speed > 0.0) {
            let (axis, (near, guess)) = (self.axis(k), self.guess(line, k, from, wait));
            // Mostly no level is anywhere near, which takes no division to see.
            let size = line.base[k].abs() + (from.abs() + wait.abs() + f64::MIN_POSITIVE) * speed;
            let reach = STEP * size + 2.0 * slack * speed + f64::MIN_POSITIVE;
            if axis[guess - 1] < near - reach && near + reach < axis[guess] {
                continue;
            }
            let after = |level: usize| axis.get(level).map_or(f64::INFINITY, |&x| line.time(k, x) - from);
            let first = self.first(line, k, (from, wait), guess);
            if after(first) == wait && after(first + 1) != wait {
                found =
                    found.and(Found::One(End { time: line.time(k, self.levels.values[k][first]), k, level: first }));
            } else if after(first) <= wait + slack || (slack > 0.0 && after(first.wrapping_sub(1)) >= wait - slack) {
                return Found::Unclear;
            }
        }
        found
    }

    /// Whether a level that moves with the data is passed within `slack` of `time`.
    pub fn is_crossing(&self, line: Line<'_>, time: f64, slack: f64) -> bool {
        (0..line.base.len()).filter(|&k| line.direction[k] > 0.0).any(|k| {
            let first = self.first(line, k, (time, -slack), self.guess(line, k, time, -slack).1);
            let near =
                (first..self.axis(k).len()).take_while(|&level| line.time(k, self.axis(k)[level]) - time <= slack);
            near.into_iter().any(|level| !self.levels.is_constant(k, level))
        })
    }

    /// The ends of the `bars` that the spread module has on `line`. With ties, some of those may have no length.
    pub fn ends(&self, line: Line<'_>, bars: &[Bar]) -> Result<Buffer<[End; 2]>> {
        let (slack, mut ends) = (self.slack(line), Buffer::with_capacity(bars.len())?);
        if !slack.is_finite() {
            return exact_ends(self.levels, line);
        }
        let find = |time: f64| match time.is_finite() {
            true => self.find(line, 0.0, time, slack),
            false => Found::One(End::infinite(time)),
        };
        for bar in bars {
            match (find(bar.birth), find(bar.death)) {
                (Found::One(birth), Found::One(death)) => ends.push([birth, death])?,
                _ => return exact_ends(self.levels, line),
            }
        }
        Ok(ends)
    }
}

/// The ends of all bars of the generic input on `line`, with those that have no length until the data drifts.
pub(super) fn exact_ends(levels: &Levels, line: Line<'_>) -> Result<Buffer<[End; 2]>> {
    let (drifts, n) = (levels.drifts()?, levels.values.len());
    // Merging the axes keeps the order of each. The first turn stands for all that the line has always passed.
    let end = |k: usize, level: usize| End { time: line.time(k, levels.values[k][level]), k, level };
    let (mut next, mut passed): (Vec<_>, _) = ((0..n).map(|k| end(k, 0)).collect(), Buffer::new());
    let mut turns =
        levels.values.iter().map(|values| Buffer::filled(values.len(), NONE)).collect::<Result<Vec<_>>>()?;
    passed.push(End::infinite(f64::NEG_INFINITY))?;
    let is_before =
        |a: End, b: End| a.time < b.time || (a.time == b.time && a.drift(line, &drifts) < b.drift(line, &drifts));
    loop {
        let first = next[1..].iter().fold(next[0], |first, &other| if is_before(other, first) { other } else { first });
        if first.time == f64::INFINITY {
            break;
        } else if first.time.is_finite() {
            passed.push(first)?;
        }
        turns[first.k][first.level] = passed.len() as u32 - 1;
        next[first.k] = end(first.k, first.level + 1);
    }
    let complex = levels.generic.complex();
    let pairs = dispatch!(complex.field(), f => pairs(f, complex, &turns))?;
    let end = |turn: u32| passed.get(turn as usize).copied().unwrap_or(End::infinite(f64::INFINITY));
    Buffer::collect(pairs.iter().filter(|[birth, death]| birth < death).map(|pair| pair.map(end)))
}

/// The turn of each generator that enters, and that of its death or [`NONE`], given the `turns` of the levels.
fn pairs<F: Scalar>(f: F, resolution: &Complex, turns: &[Buffer<u32>]) -> Result<Buffer<[u32; 2]>> {
    let in_order = |cells: &Grades| -> Result<Buffer<u64>> {
        let turn =
            |grade: &[u32]| grade.iter().zip(turns).map(|(&level, turns)| turns[level as usize]).fold(0, u32::max);
        let entering = cells.iter().map(turn).zip(0..).filter(|&(turn, _)| turn != NONE);
        let mut items = Buffer::collect(entering.map(|(turn, cell): (u32, u64)| u64::from(turn) << 32 | cell))?;
        sort_by_high_half(&mut items)?;
        Ok(items)
    };
    let (generators, relations) = (in_order(&resolution.cells[0])?, in_order(&resolution.cells[1])?);
    let places = positions(&Buffer::collect(generators.iter().map(|&item| item as u32))?, resolution.cells[0].len())?;
    let mut pairs = Buffer::collect(generators.iter().map(|&item| [(item >> 32) as u32, NONE]))?;
    let (columns, mut echelon) = (f.columns(&resolution.boundaries[1]), Echelon::new(f, pairs.len())?);
    for &item in relations.iter() {
        echelon.load(columns.column(item as u32 as usize), |row| places[row])?;
        if let Some(pivot) = echelon.keep_from(0)? {
            pairs[pivot as usize][1] = (item >> 32) as u32;
        }
    }
    Ok(pairs)
}
