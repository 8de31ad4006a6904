//! The order in which all of some lines pass grades.
//!
//! When a line has passed x on one axis, it has passed some level on each other axis too. So a grade can be *raised*
//! without any of the lines entering it later. Whatever is at or below the raised grade comes no later than the grade
//! itself, on every line. The bounds leave room for rounding, so that this holds for the computed times.

use super::line::Lines;
use crate::control::Buffer;
use crate::error::Result;

/// Up to this size, and down to its inverse, products and quotients of three numbers neither overflow nor vanish.
const TAME: f64 = 1e100;
/// Many times the relative error of a time and of a bound.
const MARGIN: f64 = 64.0 * f64::EPSILON;

/// When any of the lines is at `origin + x` on the axis `from`, it is past `start + slope · x` on the axis `to`.
struct Bound {
    from: usize,
    to: usize,
    origin: f64,
    start: f64,
    /// The least and the greatest.
    slopes: [f64; 2],
}

pub(super) struct Band {
    bounds: Vec<Bound>,
    /// On each axis, the coordinate beyond which no line ever gets.
    ceilings: Vec<f64>,
}

impl Band {
    /// The band of the `chosen` lines. Its bounds are tightest near `origin`.
    pub fn new(lines: &Lines, chosen: &[u32], origin: &[f64]) -> Self {
        let (n, lines) = (origin.len(), || chosen.iter().map(|&index| lines.get(index as usize)));
        let bound = |from: usize, to: usize| {
            let mut bound = Bound { from, to, origin: origin[from], start: f64::MAX, slopes: [f64::MAX, 0.0] };
            for line in lines() {
                let (run, rise, bases) = (line.direction[from], line.direction[to], [line.base[from], line.base[to]]);
                let is_tame = |step: f64| (1.0 / TAME..=TAME).contains(&step);
                if !is_tame(run) || !(rise == 0.0 || is_tame(rise)) || bases[0].abs() + bases[1].abs() > TAME {
                    return None;
                }
                let slope = rise / run;
                let error = MARGIN * (bases[1].abs() + slope * (bases[0].abs() + bound.origin.abs()));
                let start = bases[1] + slope * (bound.origin - bases[0]) - error - f64::MIN_POSITIVE;
                (bound.start, bound.slopes) =
                    (bound.start.min(start), [bound.slopes[0].min(slope), bound.slopes[1].max(slope)]);
            }
            (bound.origin.abs() <= TAME).then_some(bound)
        };
        let pairs = (0..n).flat_map(|from| (0..n).filter(move |&to| to != from).map(move |to| (from, to)));
        let ceiling = |k: usize| {
            let ends = lines().map(|line| if line.direction[k] == 0.0 { line.base[k] } else { f64::MAX });
            ends.fold(f64::NEG_INFINITY, f64::max)
        };
        Self {
            bounds: pairs.filter_map(|(from, to)| bound(from, to)).collect(),
            ceilings: (0..n).map(ceiling).collect(),
        }
    }

    /// The `grades`, one after another, raised.
    pub fn raise(&self, grades: &[f64]) -> Result<Buffer<f64>> {
        let (n, mut all) = (self.ceilings.len(), Buffer::copied(grades)?);
        for (raised, grade) in all.chunks_exact_mut(n).zip(grades.chunks_exact(n)) {
            for bound in self.bounds.iter().filter(|bound| grade[bound.from].abs() <= TAME) {
                let x = grade[bound.from] - bound.origin;
                let error = MARGIN * bound.slopes[1] * grade[bound.from].abs();
                let passed = bound.start + bound.slopes[usize::from(x < 0.0)] * x - error;
                raised[bound.to] = raised[bound.to].max(passed);
            }
            if !is_below(grade, &self.ceilings) {
                raised.fill(f64::INFINITY);
            }
        }
        Ok(all)
    }
}

/// Whether `a ≤ b` in every coordinate.
#[inline]
pub(in crate::query) fn is_below(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).fold(true, |below, (a, b)| below & (a <= b))
}
