//! The functions on the points of a filtration: given, estimated from the points, or both.

use super::cloud::Cloud;
use super::density::Density;
use super::options::BuildOptions;
use crate::control::Buffer;
use crate::error::{Error, Place, Result};
use crate::graded::Parameters;

/// The functions on some points. A point enters at its values, and with a value +∞ never.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Functions<'a> {
    /// Given values.
    Values {
        /// The values of one point after those of another.
        values: &'a [f64],
        /// The number of functions.
        count: usize,
    },
    /// One function, which is low where the points are dense.
    Density(Density),
    /// A density as the first function, and then given values.
    Both {
        /// The first function.
        density: Density,
        /// The given values of one point after those of another.
        values: &'a [f64],
        /// The number of given functions.
        count: usize,
    },
}

impl<'a> Functions<'a> {
    /// The density, the given values, and the number of given functions.
    pub(super) fn parts(self) -> (Option<Density>, &'a [f64], usize) {
        match self {
            Self::Values { values, count } => (None, values, count),
            Self::Density(density) => (Some(density), &[], 0),
            Self::Both { density, values, count } => (Some(density), values, count),
        }
    }

    /// The number of functions.
    pub(crate) fn count(self) -> usize {
        let (density, _, given) = self.parts();
        given.saturating_add(usize::from(density.is_some()))
    }

    /// A parameter with the label `first`, and one for each function; and the values, one point of `cloud` after
    /// another. None is NaN.
    pub(crate) fn on(self, cloud: &Cloud<'_>, first: &str, build: &BuildOptions) -> Result<(Parameters, Buffer<f64>)> {
        let ((density, values, given), count) = (self.parts(), self.count());
        if count == 0 {
            return Err(Error::argument("this filtration needs at least one function"));
        }
        let mut parameters = Parameters::new(count.saturating_add(1))?.with_label(0, first)?;
        if density.is_some() {
            parameters = parameters.with_label(1, "codensity")?;
        }
        let parameters = build.labelled(parameters, given)?;
        check_rows(values, (cloud.len(), "points"), (given, "value"), Place::Point)?;
        let Some(density) = density else { return Ok((parameters, Buffer::copied(values)?)) };
        let mut all = Buffer::filled(cloud.len() * count, 0.0)?;
        density.evaluate(cloud, &mut all, count)?;
        for (point, row) in all.chunks_exact_mut(count).enumerate() {
            row[1..].copy_from_slice(&values[point * given..][..given]);
        }
        Ok((parameters, all))
    }
}

/// Checks that `numbers` has so many `rows` of that `width`, and no NaN. Errors use the nouns, and the `place` of a row.
pub(super) fn check_rows(
    numbers: &[f64],
    (rows, owners): (usize, &str),
    (width, noun): (usize, &str),
    place: fn(usize) -> Place,
) -> Result<()> {
    if rows.checked_mul(width) != Some(numbers.len()) {
        let found = numbers.len();
        return Err(Error::input(format!("{rows} {owners} need {rows} × {width} {noun}s, but {found} were given")));
    }
    match numbers.iter().position(|x| x.is_nan()) {
        Some(at) => Err(Error::input(format!("one of its {noun}s is not a number")).at(place(at / width))),
        None => Ok(()),
    }
}
