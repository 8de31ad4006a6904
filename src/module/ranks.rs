//! Ranks and dimensions. A module that is asked again and again lists its rank invariant once, and then looks it up.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::Module;
use crate::control::Options;
use crate::error::{ErrorKind, Result};
use crate::query::{RankTable, check_pair, is_worth_resolving};

/// The call at which a table is first tried, and then at every power of it. A try may take the work of all before it.
const PATIENCE: usize = 8;

#[derive(Debug, Default)]
pub(super) struct RankCache {
    calls: AtomicUsize,
    table: OnceLock<RankTable>,
}

impl Module {
    /// The rank of the map M(`from` → `to`); an error unless `from` is at or below `to`.
    ///
    /// A coordinate +∞ (−∞ on a reversed parameter) stands for the limit: what never dies is alive there.
    pub fn rank(&self, from: &[f64], to: &[f64], options: &Options) -> Result<usize> {
        check_pair(self.parameters(), from, to)?;
        Ok(self.ranks(&[from, to].concat(), options)?[0])
    }

    /// The dimension at a point.
    pub fn dimension(&self, at: &[f64], options: &Options) -> Result<usize> {
        self.parameters().check_point(at, "the point")?;
        Ok(self.hilbert(&at.chunks(1).collect::<Vec<_>>(), options)?[0])
    }

    /// The [`rank`](Self::rank) of each query, which is the coordinates of `from` and then those of `to`.
    pub fn ranks(&self, queries: &[f64], options: &Options) -> Result<Vec<usize>> {
        options.run(|| match (self.rank_table(options)?, self.only_phi()) {
            (Some(table), _) => table.ranks(queries),
            (None, Some(phi)) => phi.ranks(queries, options),
            (None, None) => self.resolve(options)?.ranks(queries, options),
        })
    }

    /// The Hilbert function: the dimension at each point of the grid with these coordinates on each parameter.
    ///
    /// The last parameter varies fastest. The coordinates may come in any order.
    pub fn hilbert(&self, axes: &[&[f64]], options: &Options) -> Result<Vec<usize>> {
        options.run(|| match self.only_phi() {
            Some(phi) if !is_worth_resolving(phi, axes)? => phi.hilbert(axes, options),
            _ => self.resolve(options)?.hilbert(axes, options),
        })
    }

    fn rank_table(&self, options: &Options) -> Result<Option<&RankTable>> {
        let RankCache { calls, table } = &self.0.ranks;
        let calls = calls.fetch_add(1, Ordering::Relaxed).wrapping_add(1);
        if table.get().is_none() && calls >= PATIENCE && calls == PATIENCE.pow(calls.ilog(PATIENCE)) {
            match self.resolve(options).and_then(|resolution| RankTable::new(&resolution, calls)) {
                Ok(Some(new)) => drop(table.set(new)),
                // The query itself may well fit.
                Err(error) if matches!(error.kind(), ErrorKind::Limit | ErrorKind::OutOfMemory) => {}
                other => drop(other?),
            }
        }
        Ok(table.get())
    }
}
