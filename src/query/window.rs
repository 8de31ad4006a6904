//! The window of a module: the box in which its landscape and its persistence image are sampled.
//!
//! Past the last finite grade of a parameter the module no longer changes along it. So a landscape along v that has the
//! finite value h there has it already h · v past that grade, and 2h · v is at most a side of the box of the grades.

use super::grid::checked_steps;
use super::lines::check_direction;
use super::measure::{Measure, betti_measure};
use crate::control::Buffer;
use crate::error::{Error, Result};
use crate::graded::{Parameters, even_steps, show};
use crate::resolve::Resolution;

/// The share of a side by which a window goes past its last grade at least, and past its last peak.
const MARGIN: f64 = 0.125;
/// The ends of a window stay within this, so that its sides are finite.
const FURTHEST: f64 = f64::MAX / 2.0;

/// A box with finite ends and no side of length 0. On a reversed parameter its start is greater than its end.
#[derive(Clone, Debug, PartialEq)]
pub struct Window {
    start: Vec<f64>,
    end: Vec<f64>,
}

impl Window {
    /// The box from one corner to the other.
    pub fn new(start: &[f64], end: &[f64]) -> Result<Self> {
        let is_side = |(a, b): (&f64, &f64)| (b - a).is_finite() && a != b;
        if start.len() != end.len() || start.is_empty() || !start.iter().zip(end).all(is_side) {
            let (start, end) = (show(start), show(end));
            return Err(Error::argument(format!(
                "a window needs two finite corners that differ on every parameter, but has {start} and {end}"
            )));
        }
        Ok(Self { start: start.to_vec(), end: end.to_vec() })
    }

    /// The corner that comes first on every parameter.
    pub fn start(&self) -> &[f64] {
        &self.start
    }

    /// The corner that comes last on every parameter.
    pub fn end(&self) -> &[f64] {
        &self.end
    }

    /// From the start to the end: what `box` stands for, as a direction or a scale.
    pub fn sides(&self) -> Vec<f64> {
        self.start.iter().zip(&self.end).map(|(start, end)| end - start).collect()
    }

    /// Even steps from the start to the end: by default 100, and fewer from three parameters on.
    pub fn grid(&self, steps: Option<usize>) -> Result<Vec<Vec<f64>>> {
        let steps = checked_steps(self.start.len(), steps)?;
        self.start.iter().zip(&self.end).map(|(&start, &end)| even_steps(start, end, steps)).collect()
    }

    /// The least window that holds both. They must have as many parameters, running the same ways.
    pub fn join(&self, other: &Self) -> Result<Self> {
        let upward = |window: &Self| window.sides().iter().map(|&side| side > 0.0).collect::<Vec<_>>();
        let own = upward(self);
        if own != upward(other) {
            return Err(Error::argument("the windows differ in their parameters, or in the ways these run"));
        }
        let furthest = |a: &[f64], b: &[f64], last: bool| -> Vec<f64> {
            (0..own.len()).map(|k| if own[k] == last { a[k].max(b[k]) } else { a[k].min(b[k]) }).collect()
        };
        Self::new(&furthest(&self.start, &other.start, false), &furthest(&self.end, &other.end, true))
    }

    pub(crate) fn unit(parameters: &Parameters) -> Self {
        Self { start: vec![0.0; parameters.count()], end: parameters.diagonal() }
    }

    /// The window along `direction` of the module of a minimal resolution, unless that is zero.
    pub(crate) fn of(resolution: &Resolution, direction: Option<&[f64]>) -> Result<Option<Self>> {
        let (complex, parameters) = (resolution.complex(), resolution.parameters());
        let direction = direction.map_or_else(|| parameters.diagonal(), <[f64]>::to_vec);
        check_direction(parameters, &direction)?;
        if complex.cells[0].len() == 0 {
            return Ok(None);
        }
        let (axes, n, measure) = (&complex.axes, parameters.count(), betti_measure(complex)?);
        let finite = |k: usize| {
            let levels = measure.keys.iter().map(|grade| grade[k]).filter(|&level| level > 0);
            let value = |level: u32| axes.axis(k)[level as usize].clamp(-FURTHEST, FURTHEST);
            [levels.clone().min(), levels.max()].map(|level| level.map_or(0.0, value))
        };
        let ends: Vec<_> = (0..n).map(finite).collect();
        let side = |k: usize| ends[k][1] - ends[k][0];

        let mut window = Self { start: Vec::new(), end: Vec::new() };
        for (k, &[mut low, mut high]) in ends.iter().enumerate() {
            let others = (0..n).filter(|&j| j != k && direction[j] != 0.0);
            let peak = others.map(|j| side(j) / 2.0 * (direction[k] / direction[j]).abs()).fold(0.0, f64::max);
            let room = Some((peak * (1.0 + 2.0 * MARGIN)).max(side(k) * MARGIN)).filter(|&room| room > 0.0);
            // Far from 0, the room must still be some steps of a double.
            let room = room.unwrap_or(1.0).max(high.abs().max(low.abs()) * 256.0 * f64::EPSILON);
            if complex.cells[0].iter().any(|birth| birth[k] == 0) {
                low = (low - room).max(-FURTHEST);
            }
            if lives_on(&measure, k)? {
                high = (high + room).min(FURTHEST);
            }
            // Only grades past the furthest end can have met.
            if low == high {
                (low, high) = if high > 0.0 { (low / 2.0, high) } else { (low, high / 2.0) };
            }
            window.start.push(parameters.orient(k, low) + 0.0);
            window.end.push(parameters.orient(k, high) + 0.0);
        }
        Ok(Some(window))
    }
}

/// Whether the module of a Betti measure is not zero at the far end of parameter `k`.
fn lives_on(measure: &Measure, k: usize) -> Result<bool> {
    let keys = measure.keys.map(|axis, level| if axis == k { 0 } else { level })?;
    Ok(Measure { keys, weights: Buffer::copied(&measure.weights)? }.merged()?.len() > 0)
}
