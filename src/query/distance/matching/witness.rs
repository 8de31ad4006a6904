//! The bottleneck distance on one line, and how much of it rounding may have made.

use super::region::{Frame, line};
use super::summands::Summands;
use crate::control::Buffer;
use crate::error::Result;
use crate::query::Bar;
use crate::query::distance::bottleneck::match_bars;

/// The barcodes of two modules on a line, which is a base and then a direction.
pub(super) struct Witness<'a> {
    modules: [&'a Summands; 2],
    numbers: &'a [f64],
    bars: [Buffer<Bar>; 2],
}

impl<'a> Witness<'a> {
    pub fn new(modules: [&'a Summands; 2], numbers: &'a [f64]) -> Result<Self> {
        Ok(Self { modules, numbers, bars: [modules[0].barcode(line(numbers))?, modules[1].barcode(line(numbers))?] })
    }

    /// The bottleneck distance, or `floor` if that is more.
    pub fn distance(&self, floor: f64) -> Result<f64> {
        Ok(match_bars([&self.bars[0], &self.bars[1]], floor)?.bound)
    }

    /// Whether the barcodes differ in the number of bars that never end.
    pub fn differs_at_the_end(&self) -> bool {
        let [own, other] =
            self.bars.each_ref().map(|bars| bars.iter().filter(|bar| bar.death == f64::INFINITY).count());
        own != other
    }

    /// Bounds on the finite distance that exact arithmetic would give. They are equal if nothing was rounded.
    pub fn bounds(&self) -> Result<[f64; 2]> {
        let (distance, line) = (self.distance(0.0)?, line(self.numbers));
        let mut error = 0.0_f64;
        for (k, (&base, &step)) in line.base.iter().zip(line.direction).enumerate() {
            for &x in self.modules.iter().flat_map(|module| module.axis(k)) {
                // Knuth's two-sum gives the error of the difference, and a fused product that of the quotient.
                let (way, time) = (x - base, line.time(k, x));
                let lost = (x - (way - (way - x))) + (-base - (way - x));
                error = error.max((lost.abs() + time.mul_add(step, -way).abs()) / step);
            }
        }
        let unit = (2.0 * distance).next_up() - 2.0 * distance;
        let mut ends = self.bars.iter().flat_map(|bars| bars.iter()).flat_map(|bar| [bar.birth, bar.death]);
        if error == 0.0 && ends.all(|end| end.is_infinite() || (end / unit).fract() == 0.0 || distance == 0.0) {
            return Ok([distance; 2]);
        }
        let error = 2.0 * error * (1.0 + 8.0 * f64::EPSILON) + unit;
        Ok([(distance - error).max(0.0), distance + error])
    }
}

/// The distance may be infinite though it is finite on every line, as lines move out along a grade −∞. Given one that is
/// far out, this finds a limit of lines on which it is infinite: some axes are passed from the start, and some never.
pub(super) fn limit_line(modules: [&Summands; 2], frame: &Frame<'_>, far: &[f64]) -> Result<Option<Vec<f64>>> {
    let n = frame.scale.len();
    let mut axes: Vec<_> = (0..n).collect();
    axes.sort_by(|&a, &b| line(far).time(a, frame.origin[a]).total_cmp(&line(far).time(b, frame.origin[b])));
    for (first, last) in (0..n).flat_map(|first| (first..n).map(move |last| (first, last))) {
        let mut numbers = [&frame.origin, frame.scale].concat();
        for (place, &k) in axes.iter().enumerate().filter(|(place, _)| !(first..=last).contains(place)) {
            (numbers[k], numbers[n + k]) = (if place < first { f64::INFINITY } else { f64::NEG_INFINITY }, 0.0);
        }
        if Witness::new(modules, &numbers)?.distance(f64::MAX)? == f64::INFINITY {
            return Ok(Some(numbers));
        }
    }
    Ok(None)
}
