//! Ranks and dimensions: one, or a batch.

use super::batch::{self, Queries};
use super::points::{check_pair, locate};
use crate::Presentation;
use crate::control::{Options, stage};
use crate::error::{Error, Result};
use crate::field::dispatch;
use crate::limits;

impl Presentation {
    /// The rank of the map M(`from` → `to`); an error unless `from` is at or below `to`.
    ///
    /// A coordinate +∞ (−∞ on a reversed parameter) stands for the limit: what never dies is alive there.
    pub fn rank(&self, from: &[f64], to: &[f64], options: &Options) -> Result<usize> {
        check_pair(self.parameters(), from, to)?;
        Ok(self.ranks(&[from, to].concat(), options)?[0])
    }

    /// The dimension of the module at a point.
    pub fn dimension(&self, at: &[f64], options: &Options) -> Result<usize> {
        self.parameters().check_point(at, "the point")?;
        self.rank(at, at, options)
    }

    /// The [`rank`](Self::rank) of each query, which is the coordinates of `from` and then those of `to`.
    ///
    /// The queries share their work, so one batch is much faster than a call for each.
    pub fn ranks(&self, queries: &[f64], options: &Options) -> Result<Vec<usize>> {
        options.run(|| {
            stage("computing ranks")?;
            let n = self.axes.n();
            if !queries.len().is_multiple_of(2 * n) {
                let (each, found) = (2 * n, queries.len());
                return Err(Error::argument(format!("a query has {each} coordinates, but {found} were given in all")));
            }
            let pairs = queries.chunks_exact(2 * n).map(|query| query.split_at(n));
            limits::check(pairs.len(), limits::CELLS, "queries")?;
            for (index, (from, to)) in pairs.clone().enumerate() {
                check_pair(self.parameters(), from, to).map_err(|error| in_query(error, index))?;
            }
            let from = locate(&self.axes, pairs.clone().map(|pair| pair.0))?;
            self.answer(Queries { from: &from, to: &locate(&self.axes, pairs.map(|pair| pair.1))? })
        })
    }

    pub(super) fn answer(&self, queries: Queries<'_>) -> Result<Vec<usize>> {
        Ok(dispatch!(self.field(), f => batch::ranks(f, self, queries))?.into_vec())
    }
}

fn in_query(error: Error, index: usize) -> Error {
    let named = Error::argument(format!("query {index}: {}", error.cause()));
    error.hint().into_iter().fold(named, Error::with_hint)
}
