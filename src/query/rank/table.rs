//! The whole rank invariant as a list, for a module that is asked many times. A query sums the keys at or below it.

use std::sync::Arc;

use super::dominance::sums_below;
use super::free::{DOUBT_WORK, keys_of_terms, pairs};
use super::locate_queries;
use super::problem::WORD_QUERIES;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Axes, Grades};
use crate::query::measure::Measure;
use crate::query::terms::terms;
use crate::resolve::Resolution;

#[derive(Debug)]
pub(crate) struct RankTable {
    axes: Arc<Axes>,
    /// Pairs of grades, in lexicographic order.
    keys: Grades,
    weights: Buffer<i64>,
}

impl RankTable {
    /// `None` if finding it would take more work than so many single `queries`.
    pub fn new(resolution: &Resolution, queries: usize) -> Result<Option<Self>> {
        let complex = resolution.complex();
        let work = (complex.cells[0].len() + complex.cells[1].len()).saturating_mul(queries).saturating_mul(DOUBT_WORK);
        let Some(terms) = terms(complex, Some(work))? else { return Ok(None) };
        let (mut measure, mut key) = (keys_of_terms(&terms)?, vec![0; 2 * complex.axes.n()]);
        for birth in complex.cells[0].iter() {
            key[..birth.len()].copy_from_slice(birth);
            measure.push(&key, 1)?;
        }
        let Measure { keys, weights } = measure.merged()?;
        Ok(Some(Self { axes: Arc::clone(&complex.axes), keys, weights }))
    }

    pub fn ranks(&self, queries: &[f64]) -> Result<Vec<usize>> {
        let [from, to] = locate_queries(&self.axes, queries)?;
        let points = pairs(&from, &to)?;
        if points.len() > WORD_QUERIES {
            let sums = sums_below(&self.keys, &self.weights, &points)?;
            return Ok(Buffer::collect(sums.iter().map(|&sum| sum as usize))?.into_vec());
        }
        let mut meter = Meter::default();
        let rank = |point: &[u32]| {
            meter.add(self.keys.len())?;
            let born = self.keys.iter().zip(self.weights.iter()).take_while(|(key, _)| key[0] <= point[0]);
            let is_below = |key: &[u32]| key.iter().zip(point).fold(true, |all, (a, b)| all & (a <= b));
            Ok(born.map(|(key, weight)| weight * i64::from(is_below(key))).sum::<i64>() as usize)
        };
        points.iter().map(rank).collect()
    }
}
