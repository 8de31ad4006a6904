//! Minimality of flange presentations.
//!
//! A generator is redundant if those born no later span its column on the rows alive at its birth. That is to say that
//! it is no minimal generator of the columns together with the cogenerators' relations, so one reduction finds all
//! redundant generators at once. Cogenerators are the generators of the dual.

use std::sync::Arc;

use super::Presentation;
use super::free::with_deaths;
use crate::control::{Buffer, Options, parallel, stage};
use crate::error::Result;
use crate::field::dispatch;
use crate::graded::Grades;
use crate::linalg::{Matrix, Scalar};
use crate::resolve::Record;

/// A column or row that a presentation can do without, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Redundancy {
    /// A column.
    Generator(usize),
    /// A row.
    Cogenerator(usize),
}

impl Presentation {
    /// Whether no generator and no cogenerator is redundant.
    pub fn is_minimal(&self, options: &Options) -> Result<bool> {
        Ok(self.redundancy(options)?.is_none())
    }

    /// A redundant generator or, failing that, a redundant cogenerator.
    pub fn redundancy(&self, options: &Options) -> Result<Option<Redundancy>> {
        let first_missing = |kept: &[u32], count: usize| (0..count).find(|&i| kept.get(i) != Some(&(i as u32)));
        let (columns, rows) = options.run(|| self.needed())?;
        Ok(first_missing(&columns, self.generators())
            .map(Redundancy::Generator)
            .or_else(|| first_missing(&rows, self.cogenerators()).map(Redundancy::Cogenerator)))
    }

    /// A minimal presentation of the same module. It is a submatrix, with rows and columns in their order.
    pub fn minimize(&self, options: &Options) -> Result<Self> {
        options.run(|| {
            let (columns, rows) = self.needed()?;
            Ok(Self {
                axes: Arc::clone(&self.axes),
                births: Arc::new(self.births.select(&columns)?),
                deaths: Arc::new(self.deaths.select(&rows)?),
                matrix: self.matrix.submatrix(&rows, &columns)?,
            })
        })
    }

    /// Minimal sets of generators and of cogenerators. Dropping the others of one kind leaves the module as it is, so
    /// the two sets can be found side by side.
    fn needed(&self) -> Result<(Buffer<u32>, Buffer<u32>)> {
        stage("checking minimality")?;
        let needed = |births: &Grades, deaths: &Grades, matrix: &Matrix| {
            dispatch!(self.field(), f => {
                let (trace, first) = with_deaths(f, &self.axes, [births, deaths], f.columns(matrix), Record::Generators)?;
                Buffer::collect(trace.minimal.iter().filter_map(|j| j.checked_sub(first as u32)))
            })
        };
        parallel::join(
            8 * (self.matrix.entries() + self.generators()),
            || needed(&self.births, &self.deaths, &self.matrix),
            || needed(&self.axes.mirror(&self.deaths)?, &self.axes.mirror(&self.births)?, &self.matrix.transpose()?),
        )
    }
}
