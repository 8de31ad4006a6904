//! The map from one parameter to the places along an axis, for any doubles.
//!
//! Places grow in the direction in which the parameter runs. Each infinity that occurs gets a margin of its own.

use std::ops::Range;

use super::parts::{Axis, Tick};
use super::words::number;
use crate::control::Buffer;
use crate::error::Result;
use crate::graded::even_steps;

/// In pixels: a margin, the gap before it, and the room between the outermost grades and the border.
const MARGIN: f64 = 22.0;
const GAP: f64 = 8.0;
const PADDING: f64 = 14.0;
/// The narrowest strip of one colour.
const CELL: f64 = 3.0;
/// The width of a digit on a tick.
const DIGIT: f64 = 7.7;
const TICKS: usize = 9;

/// The strips of one axis in order, each with the coordinate that it stands for.
pub type Strips = Vec<(f64, Range<f64>)>;

pub fn coordinates(strips: &Strips) -> Vec<f64> {
    strips.iter().map(|strip| strip.0).collect()
}

/// One parameter as it is shown.
#[derive(Clone, Default)]
pub struct Side {
    pub label: String,
    pub is_reversed: bool,
    /// The finite coordinates to show; by default all.
    pub range: Option<(f64, f64)>,
}

#[derive(Clone)]
pub struct Scale {
    label: String,
    /// 1, or −1 on a reversed parameter. A coordinate times this runs upward, as `low` and `high` do.
    sign: f64,
    low: f64,
    high: f64,
    /// About how many pixels long the axis is drawn.
    pub length: f64,
    /// The places of the finite coordinates.
    pub finite: Range<f64>,
    /// The places of `low` and `high`.
    inner: Range<f64>,
    /// Each infinite coordinate that occurs, with its places.
    margins: Vec<(f64, Range<f64>)>,
}

impl Scale {
    pub fn new(side: Side, values: impl Iterator<Item = f64> + Clone, length: f64) -> Self {
        let sign = if side.is_reversed { -1.0 } else { 1.0 };
        let ends = side.range.map_or_else(|| extremes(values.clone()), |(a, b)| extremes([a, b].into_iter()));
        let (low, high) = match ends.map(|(low, high)| if side.is_reversed { (-high, -low) } else { (low, high) }) {
            Some((low, high)) if low < high => (low, high),
            Some((only, _)) => {
                let reach = (only.abs() / 2.0).max(1.0);
                ((only - reach).max(f64::MIN), (only + reach).min(f64::MAX))
            }
            None => (0.0, 1.0),
        };
        let (mut finite, mut margins, end) = (0.0..1.0, Vec::new(), sign * f64::INFINITY);
        if values.clone().any(|x| x == -end) {
            margins.push((-end, 0.0..MARGIN / length));
            finite.start += (MARGIN + GAP) / length;
        }
        if values.clone().any(|x| x == end) {
            margins.push((end, 1.0 - MARGIN / length..1.0));
            finite.end -= (MARGIN + GAP) / length;
        }
        let padding = if side.range.is_some() { 0.0 } else { PADDING / length };
        let inner = finite.start + padding..finite.end - padding;
        Self { label: side.label, sign, low, high, length, finite, inner, margins }
    }

    /// The finite part and the margins.
    pub fn parts(&self) -> impl Iterator<Item = Range<f64>> {
        std::iter::once(self.finite.clone()).chain(self.margins.iter().map(|(_, places)| places.clone()))
    }

    /// Where `x` is drawn, unless it is outside the range.
    pub fn place(&self, x: f64) -> Option<f64> {
        if let Some((_, places)) = self.margins.iter().find(|(infinity, _)| *infinity == x) {
            return Some(middle(places));
        }
        (self.low..=self.high).contains(&(x * self.sign)).then(|| self.clamped(x))
    }

    /// Where `x` is drawn, or the border that it lies beyond.
    pub fn nearest(&self, x: f64) -> f64 {
        self.place(x).unwrap_or_else(|| self.clamped(x))
    }

    /// Where `x` is drawn in the finite part, or the border that it lies beyond.
    fn clamped(&self, x: f64) -> f64 {
        match x * self.sign {
            x if x < self.low => self.finite.start,
            x if x > self.high => self.finite.end,
            _ => self.linear(x),
        }
    }

    /// The place of `x`, also in the padding, but within the finite part.
    pub fn linear(&self, x: f64) -> f64 {
        let x = x * self.sign;
        // Halving keeps a difference from overflowing, but loses the last bit of the smallest numbers.
        let factor = if (self.high - self.low).is_finite() { 1.0 } else { 0.5 };
        let share = (x * factor - self.low * factor) / (self.high * factor - self.low * factor);
        (self.inner.start * (1.0 - share) + self.inner.end * share).clamp(self.finite.start, self.finite.end)
    }

    /// The coordinate at a place, were there no margins.
    pub fn coordinate(&self, place: f64) -> f64 {
        let share = (place - self.inner.start) / (self.inner.end - self.inner.start);
        let half = self.low / 2.0 * (1.0 - share) + self.high / 2.0 * share;
        (2.0 * half).clamp(f64::MIN, f64::MAX) * self.sign + 0.0
    }

    /// Whether the parameter comes to `a` before `b`.
    pub fn is_before(&self, a: f64, b: f64) -> bool {
        a * self.sign < b * self.sign
    }

    /// Cuts the axis into strips, each with a coordinate at which to sample a function that changes only at `values`.
    ///
    /// Strips end where the values are drawn, as far as that leaves them wide enough.
    pub fn strips(&self, values: impl Iterator<Item = f64>) -> Result<Strips> {
        let mut sorted = Buffer::collect(values.map(|x| x * self.sign).filter(|x| x.is_finite()))?;
        sorted.sort_unstable_by(f64::total_cmp);
        // A coordinate that is finite, so that the strip is not taken for the margin's.
        let mut strips = vec![(self.sign * f64::MIN, self.finite.clone())];
        for x in sorted.iter().map(|x| x * self.sign) {
            let (place, last) = (self.clamped(x), strips.len() - 1);
            if place >= self.finite.end {
                break;
            } else if (place - strips[last].1.start) * self.length < CELL {
                strips[last].0 = x;
            } else {
                strips[last].1.end = place;
                strips.push((x, place..self.finite.end));
            }
        }
        strips.extend(self.margins.iter().cloned());
        strips.sort_by(|a, b| a.1.start.total_cmp(&b.1.start));
        Ok(strips)
    }

    /// Cuts the finite part of a scale with a range into strips around `count` evenly spaced coordinates.
    pub fn samples(&self, count: usize) -> Result<Strips> {
        let edge = |k: usize| {
            let share = ((k as f64 - 0.5) / (count - 1) as f64).clamp(0.0, 1.0);
            self.finite.start * (1.0 - share) + self.finite.end * share
        };
        let coordinates = even_steps(self.low * self.sign, self.high * self.sign, count)?;
        Ok(coordinates.into_iter().enumerate().map(|(k, x)| (x, edge(k)..edge(k + 1))).collect())
    }

    /// At most `most` round coordinates, then the infinities.
    pub fn ticks(&self, most: usize) -> Vec<Tick> {
        let values = round_numbers(self.low, self.high, most).unwrap_or_else(|| vec![self.low, self.high]);
        let finite = values.into_iter().map(|x| x * self.sign + 0.0);
        let finite = finite.map(|x| Tick { at: self.clamped(x), text: number(x).replace('-', "−") });
        let infinite =
            |(x, places): &(f64, _)| Tick { at: middle(places), text: if *x > 0.0 { "∞" } else { "−∞" }.into() };
        finite.chain(self.margins.iter().map(infinite)).collect()
    }

    /// As a horizontal axis, with as many ticks as leave room between their labels.
    pub fn across(&self) -> Axis {
        let is_apart = |pair: &[Tick]| {
            let digits = pair[0].text.chars().count() + pair[1].text.chars().count();
            (pair[1].at - pair[0].at) * self.length > digits as f64 * DIGIT / 2.0 + 12.0
        };
        let is_legible = |ticks: &Vec<Tick>| ticks[..ticks.len() - self.margins.len()].windows(2).all(is_apart);
        self.axis((3..=TICKS).rev().map(|most| self.ticks(most)).find(is_legible).unwrap_or_else(|| self.ticks(2)))
    }

    /// As a vertical axis.
    pub fn upward(&self) -> Axis {
        self.axis(self.ticks(TICKS.min((self.length / 36.0) as usize).max(3)))
    }

    fn axis(&self, ticks: Vec<Tick>) -> Axis {
        let (start, end) = (self.coordinate(0.0), self.coordinate(1.0));
        Axis { label: self.label.clone(), start, end, parts: self.parts().collect(), ticks }
    }
}

pub fn middle(places: &Range<f64>) -> f64 {
    (places.start + places.end) / 2.0
}

/// The least and the greatest finite value.
pub fn extremes(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    values.filter(|x| x.is_finite()).map(|x| (x, x)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// The multiples of 1, 2 or 5 times a power of ten between `low` and `high`, if doubles can tell them apart.
fn round_numbers(low: f64, high: f64, most: usize) -> Option<Vec<f64>> {
    let least = high / most as f64 - low / most as f64;
    if least < 1e-300 || least < low.abs().max(high.abs()) * 1e-14 {
        return None;
    }
    // Through decimal text, since 3 × 0.1 is not the double that prints as 0.3.
    let exponent = least.log10().floor();
    let decimal = |digits: i64| format!("{digits}e{exponent}").parse::<f64>().ok();
    let unit = [1, 2, 5, 10].into_iter().find(|&unit| decimal(unit) >= Some(least))?;
    let first = (low / decimal(unit)?).floor() as i64;
    let multiples = (first..=first + most as i64 + 1).filter_map(|i| decimal(i * unit));
    Some(multiples.filter(|x| (low..=high).contains(x)).collect()).filter(|ticks: &Vec<_>| ticks.len() >= 2)
}
