//! The distances between modules.

use super::Module;
use crate::control::{Options, parallel};
use crate::error::Result;
use crate::query::{self, Distance, DistanceOptions, Distances};

/// The work of resolving a module, which is not known beforehand.
const RESOLVING_WORK: usize = 1 << 16;

impl Module {
    /// The distance from `other`, which must have as many parameters, running the same ways.
    ///
    /// The matching distance is certified. Its search ends within the tolerance, or when the
    /// [effort](Options::effort) is spent; then a note says so, and the bounds still hold.
    pub fn distance(&self, other: &Self, asked: &DistanceOptions, options: &Options) -> Result<Distance> {
        let Distances { lower, upper, bases, directions, notes, .. } =
            Self::distances(&[self.clone(), other.clone()], asked, options)?;
        Ok(Distance { lower: lower[0], upper: upper[0], base: bases, direction: directions, notes })
    }

    /// The [`distance`](Self::distance) of each pair i < j of the `modules`, in the order of i and then of j.
    pub fn distances(modules: &[Self], asked: &DistanceOptions, options: &Options) -> Result<Distances> {
        Self::compared(modules, None, asked, options)
    }

    /// The [`distance`](Self::distance) of each of the `rows` from each of the `columns`, row after row.
    ///
    /// An error counts the modules through both lists, the rows first.
    pub fn distances_between(
        rows: &[Self],
        columns: &[Self],
        asked: &DistanceOptions,
        options: &Options,
    ) -> Result<Distances> {
        Self::compared(&[rows, columns].concat(), Some(rows.len()), asked, options)
    }

    fn compared(
        modules: &[Self],
        rows: Option<usize>,
        asked: &DistanceOptions,
        options: &Options,
    ) -> Result<Distances> {
        let parameters = Self::common_parameters(modules)?;
        let resolve =
            || parallel::map(modules.iter(), modules.len() * RESOLVING_WORK, |module| module.resolve(options));
        options.run(|| {
            let sides = || resolve().and_then(|_| Ok(Self::common_window(modules, None, options)?.sides()));
            let scale = asked.checked_scale(parameters, sides)?;
            query::distances(&resolve()?, rows, &scale, asked, options)
        })
    }
}
