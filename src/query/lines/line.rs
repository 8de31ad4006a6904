//! Lines, and the times at which they pass grades. In this folder all coordinates are floats that run upward.
//!
//! A line enters a grade when it has passed all its coordinates, which is Lesnick and Wright's *push*.
//! The time at which a line passes a coordinate is rounded, but never decreases with the coordinate. So the rounded
//! times describe a true monotone path next to the line, and a barcode is exactly that path's.

use crate::control::Buffer;
use crate::error::{Error, Result};
use crate::graded::{Axes, Grades, Parameters, show};

/// The interval `birth ≤ t < death` of a line's parameter t.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bar {
    /// The first t of the interval, or −∞.
    pub birth: f64,
    /// The first t after the interval, or +∞.
    pub death: f64,
}

#[derive(Clone, Copy)]
pub(in crate::query) struct Line<'a> {
    pub base: &'a [f64],
    pub direction: &'a [f64],
}

impl Line<'_> {
    /// The time from which the line is at or past `x` on axis `k`.
    #[inline]
    pub fn time(self, k: usize, x: f64) -> f64 {
        if self.direction[k] == 0.0 {
            return if x <= self.base[k] && x < f64::INFINITY { f64::NEG_INFINITY } else { f64::INFINITY };
        }
        let time = (x - self.base[k]) / self.direction[k];
        if time.is_finite() || x.is_infinite() {
            return time;
        }
        // The difference alone may have overflowed. If the time does, it must not pass for a bar that never ends.
        ((x / 2.0 - self.base[k] / 2.0) / self.direction[k] * 2.0).clamp(f64::MIN, f64::MAX)
    }

    /// The time from which the line is at or above `grade`.
    #[inline]
    pub fn enters(self, grade: &[f64]) -> f64 {
        let later = |a: f64, b: f64| if a < b { b } else { a };
        grade.iter().enumerate().map(|(k, &x)| self.time(k, x)).fold(f64::NEG_INFINITY, later)
    }

    /// The time from which the line is no longer strictly below `grade`.
    pub fn leaves(self, grade: &[f64]) -> f64 {
        grade.iter().enumerate().map(|(k, &x)| self.time(k, x)).fold(f64::INFINITY, f64::min)
    }
}

/// Lines that run forward.
pub(in crate::query) struct Lines {
    n: usize,
    /// The base and then the direction of each.
    numbers: Buffer<f64>,
}

impl Lines {
    pub fn new(n: usize) -> Self {
        Self { n, numbers: Buffer::new() }
    }

    pub fn len(&self) -> usize {
        self.numbers.len() / (2 * self.n)
    }

    pub fn get(&self, index: usize) -> Line<'_> {
        let (base, direction) = self.numbers[2 * self.n * index..][..2 * self.n].split_at(self.n);
        Line { base, direction }
    }

    /// Adds a line that is known to run forward.
    pub fn push(&mut self, base: &[f64], direction: &[f64]) -> Result<()> {
        self.numbers.extend_from_slice(base)?;
        self.numbers.extend_from_slice(direction)
    }

    /// Adds a line in the user's coordinates that has passed [`check_line`].
    pub(super) fn push_oriented(&mut self, parameters: &Parameters, base: &[f64], direction: &[f64]) -> Result<()> {
        // With a base of +0, times keep the sign of a grade that is zero.
        let upward = |(k, &x): (usize, &f64)| parameters.orient(k, x) + 0.0;
        self.numbers.extend(base.iter().enumerate().map(upward))?;
        self.numbers.extend(direction.iter().enumerate().map(upward))
    }
}

/// Checks that a direction in the user's coordinates runs forward.
pub(in crate::query) fn check_direction(parameters: &Parameters, direction: &[f64]) -> Result<()> {
    parameters.check_point(direction, "the direction")?;
    let refuse = |fault: &str| Error::argument(format!("the direction {} {fault}", show(direction)));
    if direction.iter().all(|&x| x == 0.0) || direction.iter().any(|x| x.is_infinite()) {
        return Err(refuse("must be finite and not zero"));
    }
    if direction.iter().enumerate().any(|(k, &x)| parameters.orient(k, x) < 0.0) {
        return Err(refuse("runs against a parameter")
            .with_hint("it must be at least 0 on each parameter that runs upward, and at most 0 on a reversed one"));
    }
    Ok(())
}

/// Checks a line in the user's coordinates.
pub(crate) fn check_line(parameters: &Parameters, base: &[f64], direction: &[f64]) -> Result<()> {
    parameters.check_point(base, "the base")?;
    check_direction(parameters, direction)?;
    if base.iter().zip(direction).any(|(x, &step)| x.is_infinite() && step != 0.0) {
        let (base, direction) = (show(base), show(direction));
        return Err(Error::argument(format!("the direction {direction} must be 0 where the base {base} is infinite")));
    }
    Ok(())
}

/// The coordinates of the grades, one grade after another.
pub(super) fn upward(axes: &Axes, grades: &Grades) -> Result<Buffer<f64>> {
    let levels = grades.levels().iter().zip((0..axes.n()).cycle());
    let mut coordinates = Buffer::with_capacity(grades.levels().len())?;
    coordinates.extend(levels.map(|(&level, k)| axes.axis(k)[level as usize]))?;
    Ok(coordinates)
}

/// An integer that orders as `time` does.
#[inline]
pub(super) fn sort_key(time: f64) -> u64 {
    let bits = (time + 0.0).to_bits();
    bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)
}

/// The indices of the times that pass `keep`, from the earliest, and ascending where times are equal.
pub(in crate::query) fn in_order(times: &[f64], keep: impl Fn(f64) -> bool) -> Result<Buffer<u32>> {
    let kept = times.iter().enumerate().filter(|(_, time)| keep(**time));
    let mut items = Buffer::with_capacity(times.len())?;
    items.extend(kept.map(|(index, &time)| u128::from(sort_key(time)) << 32 | index as u128))?;
    items.sort_unstable();
    Buffer::collect(items.iter().map(|&item| item as u32))
}
