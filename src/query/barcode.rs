//! The barcode of the module along a line.
//!
//! The time at which the line passes a coordinate is rounded, but never decreases with the coordinate. So the rounded
//! times describe a true monotone path next to the line, and the pairing is exactly that path's barcode.

use super::echelon::Echelon;
use super::points::floor;
use crate::Presentation;
use crate::control::{Buffer, Options, stage};
use crate::error::{Error, Result};
use crate::field::dispatch;
use crate::graded::{Axes, Grades, show};
use crate::linalg::{Scalar, positions};

/// The interval `birth ≤ t < death` of a line's parameter t.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bar {
    /// The first t of the interval, or −∞.
    pub birth: f64,
    /// The first t after the interval, or +∞.
    pub death: f64,
}

impl Presentation {
    /// The barcode along the line `base + t · direction`, in terms of t, sorted by birth and then by death.
    ///
    /// The direction is at least 0 on each parameter that runs upward, at most 0 on each reversed one, and not zero.
    /// The base may be infinite only where the direction is 0.
    pub fn barcode(&self, base: &[f64], direction: &[f64], options: &Options) -> Result<Vec<Bar>> {
        options.run(|| {
            stage("computing the barcode")?;
            let line = Line::new(&self.axes, base, direction)?;
            let births = line.times(&self.births, f64::NEG_INFINITY, f64::max)?;
            let deaths = line.times(&self.deaths, f64::INFINITY, f64::min)?;
            let mut bars = dispatch!(self.field(), f => pair(f, self, &births, &deaths))?;
            bars.sort_unstable_by(|a, b| (a.birth + 0.0).total_cmp(&(b.birth + 0.0)).then(a.death.total_cmp(&b.death)));
            Ok(bars.into_vec())
        })
    }
}

struct Line<'a> {
    axes: &'a Axes,
    base: &'a [f64],
    direction: &'a [f64],
    /// The ranks of the base.
    floors: Vec<u32>,
}

impl<'a> Line<'a> {
    fn new(axes: &'a Axes, base: &'a [f64], direction: &'a [f64]) -> Result<Self> {
        let parameters = &axes.parameters;
        parameters.check_point(base, "the base")?;
        parameters.check_point(direction, "the direction")?;
        let refuse = |fault: &str| Error::argument(format!("the direction {} {fault}", show(direction)));
        if direction.iter().all(|&x| x == 0.0) || direction.iter().any(|x| x.is_infinite()) {
            return Err(refuse("must be finite and not zero"));
        }
        if direction.iter().enumerate().any(|(k, &x)| parameters.orient(k, x) < 0.0) {
            return Err(refuse("runs against a parameter").with_hint(
                "it must be at least 0 on each parameter that runs upward, and at most 0 on a reversed one",
            ));
        }
        if base.iter().zip(direction).any(|(x, &step)| x.is_infinite() && step != 0.0) {
            return Err(refuse(&format!("must be 0 where the base {} is infinite", show(base))));
        }
        let floors = base.iter().enumerate().map(|(k, &x)| floor(axes, k, x)).collect();
        Ok(Self { axes, base, direction, floors })
    }

    /// The time from which the line is at or past `rank` on axis `k`.
    fn time(&self, k: usize, rank: u32) -> f64 {
        if self.direction[k] == 0.0 {
            return if rank <= self.floors[k] { f64::NEG_INFINITY } else { f64::INFINITY };
        }
        let x = self.axes.value(k, rank);
        let time = (x - self.base[k]) / self.direction[k];
        // An overflow must not pass for a bar that never ends.
        if x.is_finite() { time.clamp(f64::MIN, f64::MAX) } else { time }
    }

    /// For each grade, the times of its coordinates, folded by `pick`.
    fn times(&self, grades: &Grades, start: f64, pick: impl Fn(f64, f64) -> f64) -> Result<Buffer<f64>> {
        let time = |grade: &[u32]| grade.iter().enumerate().map(|(k, &rank)| self.time(k, rank)).fold(start, &pick);
        Buffer::collect(grades.iter().map(time))
    }
}

/// The indices of the times other than `never`, from the earliest.
fn in_order(times: &[f64], never: f64) -> Result<Buffer<u32>> {
    let mut order = Buffer::collect((0..times.len() as u32).filter(|&i| times[i as usize] != never))?;
    order.sort_unstable_by(|&a, &b| times[a as usize].total_cmp(&times[b as usize]));
    Ok(order)
}

/// Pairs each generator, from the eldest, with the last cogenerator to die that elder ones cannot clear.
fn pair<F: Scalar>(f: F, phi: &Presentation, births: &[f64], deaths: &[f64]) -> Result<Buffer<Bar>> {
    let rows = in_order(deaths, f64::NEG_INFINITY)?;
    let place = positions(&rows, deaths.len())?;
    let (mut echelon, mut bars) = (Echelon::new(f, rows.len())?, Buffer::new());
    for &j in in_order(births, f64::INFINITY)?.iter() {
        let birth = births[j as usize];
        while rows.get(echelon.dead as usize).is_some_and(|&i| deaths[i as usize] <= birth) {
            echelon.dead += 1;
        }
        echelon.load(f.columns(&phi.matrix).column(j as usize), |row| place[row])?;
        if let Some(pivot) = echelon.keep_from(0)? {
            bars.push(Bar { birth, death: deaths[rows[pivot as usize] as usize] })?;
        }
    }
    Ok(bars)
}
