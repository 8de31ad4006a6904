//! The map from one parameter to the pixels along an axis, for any doubles.
//!
//! Offsets grow in the direction in which the parameter runs. Each infinity that occurs gets a margin of its own.

use std::ops::Range;

use flange::even_steps;

use crate::command::words::number;

const MARGIN: i32 = 22;
const GAP: i32 = 8;
/// Room between the outermost grades and the border.
const PADDING: i32 = 14;

pub struct Scale {
    /// 1, or −1 on a reversed parameter. A coordinate times this runs upward, as `low` and `high` do.
    sign: f64,
    low: f64,
    high: f64,
    /// The offsets of the finite coordinates.
    pub finite: Range<i32>,
    /// The offsets of `low` and `high`.
    inner: Range<i32>,
    /// Each infinite coordinate that occurs, with its offsets.
    pub margins: Vec<(f64, Range<i32>)>,
}

impl Scale {
    /// A scale of `length` pixels for `values`, which shows the finite ones in `range`, or all.
    pub fn new(values: &[f64], reversed: bool, range: Option<(f64, f64)>, length: i32) -> Self {
        let sign = if reversed { -1.0 } else { 1.0 };
        let ends = range.map(|(a, b)| [a, b]);
        let shown = ends.as_ref().map_or(values, |ends| ends).iter().map(|x| x * sign).filter(|x| x.is_finite());
        let (low, high) = match (shown.clone().reduce(f64::min), shown.reduce(f64::max)) {
            (Some(low), Some(high)) if low < high => (low, high),
            (Some(only), _) => {
                let reach = (only.abs() / 2.0).max(1.0);
                ((only - reach).max(f64::MIN), (only + reach).min(f64::MAX))
            }
            _ => (0.0, 1.0),
        };
        let (mut finite, mut margins, end) = (0..length, Vec::new(), sign * f64::INFINITY);
        if values.contains(&-end) {
            margins.push((-end, 0..MARGIN));
            finite.start += MARGIN + GAP;
        }
        if values.contains(&end) {
            margins.push((end, length - MARGIN..length));
            finite.end -= MARGIN + GAP;
        }
        let padding = if range.is_some() { 0 } else { PADDING };
        Self { sign, low, high, inner: finite.start + padding..finite.end - padding, finite, margins }
    }

    /// The finite part and the margins.
    pub fn panels(&self) -> impl Iterator<Item = Range<i32>> {
        std::iter::once(self.finite.clone()).chain(self.margins.iter().map(|(_, offsets)| offsets.clone()))
    }

    /// Where `x` is drawn, unless it is outside the range.
    pub fn offset(&self, x: f64) -> Option<i32> {
        if let Some((_, offsets)) = self.margins.iter().find(|(infinity, _)| *infinity == x) {
            return Some((offsets.start + offsets.end) / 2);
        }
        (self.low..=self.high).contains(&(x * self.sign)).then(|| self.clamped(x))
    }

    /// Where `x` is drawn in the finite part, or the border that it lies beyond.
    pub fn clamped(&self, x: f64) -> i32 {
        let x = x * self.sign;
        if x < self.low {
            return self.finite.start;
        } else if x > self.high {
            return self.finite.end;
        }
        // Halving keeps a difference from overflowing, but loses the last bit of the smallest numbers.
        let factor = if (self.high - self.low).is_finite() { 1.0 } else { 0.5 };
        let share = (x * factor - self.low * factor) / (self.high * factor - self.low * factor);
        self.inner.start + (share * self.inner.len() as f64).round() as i32
    }

    /// Cuts the axis into cells, each with a coordinate at which to sample a function that changes only at `values`.
    ///
    /// Cells end where the values are drawn, as far as that leaves them `least` pixels wide. They come in order.
    pub fn cells(&self, values: &[f64], least: i32) -> Vec<(f64, Range<i32>)> {
        let mut sorted: Vec<_> = values.iter().map(|x| x * self.sign).filter(|x| x.is_finite()).collect();
        sorted.sort_unstable_by(f64::total_cmp);
        let mut cells = vec![(self.sign * f64::NEG_INFINITY, self.finite.clone())];
        for x in sorted.into_iter().map(|x| x * self.sign) {
            let (offset, last) = (self.clamped(x), cells.len() - 1);
            if offset == self.finite.end {
                break;
            } else if offset - cells[last].1.start < least {
                cells[last].0 = x;
            } else {
                cells[last].1.end = offset;
                cells.push((x, offset..self.finite.end));
            }
        }
        cells.extend(self.margins.iter().cloned());
        cells.sort_by_key(|(_, offsets)| offsets.start);
        cells
    }

    /// Cuts the finite part of a scale with a range into cells around `count` evenly spaced coordinates.
    pub fn samples(&self, count: usize) -> flange::Result<Vec<(f64, Range<i32>)>> {
        let edge = |k: usize| {
            let share = ((k as f64 - 0.5) / (count - 1) as f64).clamp(0.0, 1.0);
            self.finite.start + (share * self.finite.len() as f64).round() as i32
        };
        let coordinates = even_steps(self.low * self.sign, self.high * self.sign, count)?;
        Ok(coordinates.into_iter().enumerate().map(|(k, x)| (x, edge(k)..edge(k + 1))).collect())
    }

    /// At most `most` round coordinates, then the infinities, as offsets and labels.
    pub fn ticks(&self, most: usize) -> Vec<(i32, String)> {
        let values = round_numbers(self.low, self.high, most).unwrap_or_else(|| vec![self.low, self.high]);
        let finite = values.into_iter().map(|x| x * self.sign + 0.0).map(|x| (self.clamped(x), number(x)));
        let infinite = self
            .margins
            .iter()
            .map(|(x, offsets)| ((offsets.start + offsets.end) / 2, if *x > 0.0 { "∞" } else { "−∞" }.to_owned()));
        finite.map(|(offset, label)| (offset, label.replace('-', "−"))).chain(infinite).collect()
    }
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
