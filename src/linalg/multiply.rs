//! The product of sparse matrices.

use super::accumulator::Accumulator;
use super::columns::Columns;
use crate::control::Meter;
use crate::error::Result;
use crate::field::Arithmetic;

impl<V: Clone + Send + Sync> Columns<V> {
    /// The product `self · right`.
    pub fn multiply<F: Arithmetic<Value = V>>(&self, f: F, right: &Self) -> Result<Self> {
        let scratch = || Ok((Accumulator::new(f, self.height)?, Meter::default()));
        Self::build((self.height, right.width()), self.work(right.entries()), scratch, |(sum, meter), j, out| {
            for (k, factor) in right.column(j).iter() {
                let column = self.column(k as usize);
                meter.add(column.len() * F::COST)?;
                sum.add_multiple(factor, column);
            }
            sum.drain_into(out)
        })
    }
}
