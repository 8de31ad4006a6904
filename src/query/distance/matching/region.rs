//! Boxes of lines, and the times at which the lines of a box may pass a grade.
//!
//! Let u be a grade, less an origin and divided by the scale. A line enters it at the time maxₖ (wₖuₖ − cₖ), where the
//! *weights* w are the inverses of the direction, and the *offsets* c give its base. The greatest weight is 1, and a
//! shift of time makes that axis's offset 0. So the lines are n boxes, one for each such axis.
//!
//! The offsets are bounded. If all |uₖ| ≤ R, an axis whose offset is more than 2R from another's comes before it or
//! after it for all grades, and moving it further changes nothing. That fails for grades with a coordinate −∞, but then
//! the distance is at most 2R or infinite. A gap of 10R between offsets tells the two apart, and no wider one matters.

use super::summands::Summands;
use crate::control::Buffer;
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::query::distance::nearest::above;
use crate::query::lines::Line;

/// No range of weights is halved below this width.
const NARROWEST: f64 = 1.0 / (1_u64 << 60) as f64;
/// Many times the error of a time or of a bound, relative to the greatest of them.
const MARGIN: f64 = 32.0 * f64::EPSILON;

/// The coordinates in which two modules are compared.
pub(super) struct Frame<'a> {
    pub scale: &'a [f64],
    /// In the midst of the grades. It has few digits, so that on a lattice the first lines are computed exactly.
    pub origin: Vec<f64>,
    inverses: Vec<f64>,
    /// The greatest offset.
    reach: f64,
    /// A finite distance is at most this.
    pub diameter: f64,
    /// Whether a grade has a coordinate −∞.
    pub is_unbounded: bool,
    /// What rounding may take from any bound.
    pub slack: f64,
}

/// The least power of two that is at least `x`, or infinity.
fn power_above(x: f64) -> f64 {
    f64::from_bits((x.max(f64::MIN_POSITIVE).to_bits() + ((1 << 52) - 1)) >> 52 << 52)
}

impl<'a> Frame<'a> {
    pub fn new(modules: [&Summands; 2], scale: &'a [f64]) -> Result<Self> {
        let (n, mut origin, mut radius) = (scale.len(), Vec::new(), 0.0_f64);
        for (k, unit) in scale.iter().enumerate() {
            let ends = modules.iter().flat_map(|module| [module.axis(k).first(), module.axis(k).last()]).flatten();
            let [low, high] = [f64::min, f64::max].map(|pick| ends.clone().copied().reduce(pick).unwrap_or(0.0));
            let step = power_above(high - low) / 16.0;
            origin.push(if low < high { (low.midpoint(high) / step).round() * step } else { low });
            radius = radius.max((high - low).min((high - origin[k]).max(origin[k] - low)) / unit);
        }
        let is_unbounded = modules.iter().any(|module| module.is_unbounded);
        let diameter = if radius > 0.0 { 2.0 * radius * (1.0 + MARGIN) } else { 1.0 };
        let reach = power_above(if is_unbounded { 5.0 * diameter * n as f64 } else { diameter });
        let is_tame =
            |(unit, x): (&f64, &f64)| (x.abs() + (1.0 + reach) * unit / NARROWEST * 4.0 + 1.0 / unit).is_finite();
        if !scale.iter().zip(&origin).all(is_tame) {
            return Err(Error::new(ErrorKind::Limit, "the grades or the scale are too near the ends of the doubles")
                .with_hint("cut the modules off at one grade, or give them in other units")
                .with_setting(Setting::Until));
        }
        let (inverses, slack) = (scale.iter().map(|unit| 1.0 / unit).collect(), MARGIN * reach + f64::MIN_POSITIVE);
        Ok(Self { scale, origin, inverses, reach, diameter, is_unbounded, slack })
    }

    #[inline]
    pub fn scaled(&self, k: usize, x: f64) -> f64 {
        (x - self.origin[k]) * self.inverses[k]
    }

    /// By how much any line enters `a` later than `b`, at most; or 0.
    pub fn lag(&self, a: &[f64], b: &[f64]) -> f64 {
        a.iter().zip(b).zip(&self.inverses).map(|((&a, &b), inverse)| above(a, b) * inverse).fold(0.0, f64::max)
    }

    /// The lines with the weight 1 on the axis `fastest`, and at least `least` on the others.
    pub fn lines(&self, fastest: usize, least: f64) -> Result<Buffer<Side>> {
        let (fixed, free) = (Side([[1.0; 2], [0.0; 2]]), Side([[least, 1.0], [-self.reach, self.reach]]));
        Buffer::collect((0..self.scale.len()).map(|k| if k == fastest { fixed } else { free }))
    }
}

/// The range of the weights of one axis, and that of its offsets.
#[derive(Clone, Copy)]
pub(super) struct Side([[f64; 2]; 2]);

/// A box of lines.
pub(super) struct Region<'a> {
    pub frame: &'a Frame<'a>,
    sides: Buffer<Side>,
    /// The base and then the direction of the line in its middle.
    pub middle: Vec<f64>,
}

/// The line of a base that is followed by a direction.
pub(super) fn line(numbers: &[f64]) -> Line<'_> {
    let (base, direction) = numbers.split_at(numbers.len() / 2);
    Line { base, direction }
}

impl<'a> Region<'a> {
    pub fn new(frame: &'a Frame<'a>, sides: Buffer<Side>) -> Self {
        let (n, mut middle) = (sides.len(), vec![0.0; 2 * sides.len()]);
        for (k, side) in sides.iter().enumerate() {
            let [weight, offset] = side.0.map(|[low, high]| low.midpoint(high));
            middle[n + k] = frame.scale[k] / weight;
            middle[k] = frame.origin[k] + offset * middle[n + k];
        }
        Self { frame, sides, middle }
    }

    pub fn n(&self) -> usize {
        self.sides.len()
    }

    /// The earliest and the latest time at which a line passes `x` on axis `k`.
    #[inline]
    fn passes(&self, k: usize, x: f64) -> [f64; 2] {
        let (u, Side([weights, offsets])) = (self.frame.scaled(k, x), self.sides[k]);
        match u {
            0.0.. => [weights[0] * u - offsets[1], weights[1] * u - offsets[0]],
            f64::NEG_INFINITY => [u; 2],
            _ => [weights[1] * u - offsets[1], weights[0] * u - offsets[0]],
        }
    }

    /// The earliest and the latest time at which a line enters `grade`.
    #[inline]
    pub fn enters(&self, grade: &[f64]) -> [f64; 2] {
        let times = grade.iter().enumerate().map(|(k, &x)| self.passes(k, x));
        times.fold([f64::NEG_INFINITY; 2], |a, b| [a[0].max(b[0]), a[1].max(b[1])])
    }

    /// By how much a line enters `a` later than `b`, at most; or 0. Along one axis, the offset does not matter.
    pub fn lag(&self, a: &[f64], b: &[f64]) -> f64 {
        let (earliest, other) = (self.enters(a)[0], self.enters(b)[0]);
        let along = |k: usize| {
            let latest = self.passes(k, a[k])[1];
            let direct = above(a[k], b[k]) * self.frame.inverses[k] * self.sides[k].0[0][1];
            if latest < earliest { 0.0 } else { direct.min(above(latest, other)) }
        };
        (0..a.len()).map(along).fold(0.0, f64::max)
    }

    /// The `grades`, each raised as far as no line enters it later for that.
    pub fn raise(&self, grades: &[f64]) -> Result<Buffer<f64>> {
        let (Frame { origin, scale, slack, .. }, mut raised) = (self.frame, Buffer::copied(grades)?);
        for grade in raised.chunks_exact_mut(self.n()) {
            let earliest = self.enters(grade)[0] - slack;
            for (k, (x, Side([weights, offsets]))) in grade.iter_mut().zip(self.sides.iter()).enumerate() {
                let time = earliest + offsets[0];
                *x = x.max((origin[k] + time / weights[usize::from(time >= 0.0)] * scale[k]).next_down());
            }
        }
        Ok(raised)
    }

    /// The halves across the range that moves the times of the `grades` most, unless rounding hides all that is left.
    pub fn halves<'g>(&self, grades: impl Iterator<Item = &'g [f64]>) -> Result<Option<[Buffer<Side>; 2]>> {
        // How far a unit of each weight and offset moves a time.
        let mut levers = vec![[0.0_f64; 2]; self.n()];
        for grade in grades {
            let earliest = self.enters(grade)[0];
            for (k, &x) in grade.iter().enumerate().filter(|&(k, &x)| x.is_finite() && self.passes(k, x)[1] >= earliest)
            {
                levers[k] = [levers[k][0].max(self.frame.scaled(k, x).abs()), 1.0];
            }
        }
        let mut widest = (self.frame.slack / 4.0, None);
        for (k, side) in self.sides.iter().enumerate() {
            for (kind, [low, high]) in side.0.into_iter().enumerate() {
                let movement = (high - low) * levers[k][kind];
                if movement > widest.0 && (kind == 1 || high - low > NARROWEST) {
                    widest = (movement, Some((k, kind, low.midpoint(high))));
                }
            }
        }
        let Some((k, kind, middle)) = widest.1 else { return Ok(None) };
        let mut halves = [Buffer::copied(&self.sides)?, Buffer::copied(&self.sides)?];
        (halves[0][k].0[kind][1], halves[1][k].0[kind][0]) = (middle, middle);
        Ok(Some(halves))
    }
}
