//! Ranks and dimensions: one, or a batch. The rank of M(z → w) is that of Φ on the columns born by z and the rows alive
//! at w, since M is its image (Lenzen, *Computing Flat-Injective Presentations of Multiparameter Persistence Modules*).

mod batch;
mod dominance;
mod free;
mod peel;
mod problem;
mod table;

use std::sync::Arc;

use super::points::{check_pair, in_item, locate};
use crate::control::{Options, stage};
use crate::error::{Error, Result};
use crate::field::dispatch;
use crate::graded::{Axes, Grades};
use crate::linalg::Scalar;
use crate::{Presentation, Resolution, limits};
use problem::{Death, Queries, Remainder};
pub(crate) use table::RankTable;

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
            let [from, to] = locate_queries(&self.axes, queries)?;
            self.ranks_between(&from, &to)
        })
    }

    pub(super) fn ranks_between(&self, from: &Grades, to: &Grades) -> Result<Vec<usize>> {
        let queries = Queries { columns: from, rows: to, death: Death::OnAnyAxis };
        let (births, deaths) = (Arc::clone(&self.births), Arc::clone(&self.deaths));
        let ranks = dispatch!(self.field(), f => {
            batch::ranks(f, &Remainder { births, deaths, columns: Arc::clone(f.columns(&self.matrix)) }, queries)
        });
        Ok(ranks?.into_vec())
    }
}

impl Resolution {
    /// See [`Presentation::rank`].
    pub fn rank(&self, from: &[f64], to: &[f64], options: &Options) -> Result<usize> {
        check_pair(self.parameters(), from, to)?;
        Ok(self.ranks(&[from, to].concat(), options)?[0])
    }

    /// The dimension of the module at a point.
    pub fn dimension(&self, at: &[f64], options: &Options) -> Result<usize> {
        self.parameters().check_point(at, "the point")?;
        Ok(self.hilbert(&at.chunks(1).collect::<Vec<_>>(), options)?[0])
    }

    /// See [`Presentation::ranks`].
    pub fn ranks(&self, queries: &[f64], options: &Options) -> Result<Vec<usize>> {
        options.run(|| {
            let [from, to] = locate_queries(&self.complex().axes, queries)?;
            Ok(free::ranks(self, &from, &to)?.into_vec())
        })
    }
}

/// Checks the queries, and gives the levels of their two ends.
fn locate_queries(axes: &Axes, queries: &[f64]) -> Result<[Grades; 2]> {
    stage("computing ranks")?;
    let n = axes.n();
    if !queries.len().is_multiple_of(2 * n) {
        let (each, found) = (2 * n, queries.len());
        return Err(Error::argument(format!("a query has {each} coordinates, but {found} were given in all")));
    }
    limits::check(queries.len() / (2 * n), limits::CELLS, "queries")?;
    for (index, query) in queries.chunks_exact(2 * n).enumerate() {
        check_pair(&axes.parameters, &query[..n], &query[n..]).map_err(|error| in_item(error, "query", index))?;
    }
    Ok([locate(axes, queries, 2 * n)?, locate(axes, queries.get(n..).unwrap_or_default(), 2 * n)?])
}
