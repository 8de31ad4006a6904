//! Filtrations that remember which value of the data each level is.
//!
//! The data is thought to *drift*, in one fixed direction, by less than any rounding. Equal values then come apart, in
//! the order of their drifts. A builder is given each value's *rank* in that order, and so builds the filtration of one
//! generic input next to the data. Putting the true values back gives the filtration of the data itself.

mod data;
mod delaunay;
mod densities;
mod derivatives;
mod ranks;
mod rips;

use super::Filtration;
use crate::control::Buffer;
use crate::error::Result;
use crate::linalg::NONE;
use data::Data;
pub(super) use delaunay::function_delaunay;
pub(super) use ranks::Ranks;
pub(super) use rips::function_rips;

/// One finite value of the data.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub value: f64,
    /// Of a number that has one: its point, pixel or listed edge.
    row: u32,
    /// Padded with [`NONE`].
    vertices: [u32; 4],
}

impl Origin {
    /// Where vertices enter a filtration by length, radius or weight.
    const ZERO: Self = Self { value: 0.0, row: NONE, vertices: [NONE; 4] };

    fn new(value: f64, row: u32, vertices: &[u32]) -> Self {
        Self { value, row, vertices: std::array::from_fn(|i| vertices.get(i).copied().unwrap_or(NONE)) }
    }

    /// The pixel or the points that it depends on directly. A constant has none.
    pub fn vertices(&self) -> &[u32] {
        &self.vertices[..self.vertices.iter().take_while(|&&vertex| vertex != NONE).count()]
    }
}

/// What a filtration remembers of its data.
#[derive(Debug)]
pub(crate) struct Trace {
    /// The same cells, for the generic input. A finite coordinate is an index into `origins`.
    pub ranked: Filtration,
    /// For each parameter, ascending by value and then by drift.
    pub origins: Vec<Buffer<Origin>>,
    data: Data,
}

impl Trace {
    /// How fast each of these `origins` of parameter `k` moves as the data drifts.
    pub fn drifts(&self, k: usize, origins: &[Origin]) -> Result<Buffer<f64>> {
        self.data.drifts(k, origins)
    }

    /// A zero for each number of the geometry, and of the given values.
    pub fn zeros(&self) -> Result<[Buffer<f64>; 2]> {
        Ok([Buffer::filled(self.data.lens[0], 0.0)?, Buffer::filled(self.data.lens[1], 0.0)?])
    }

    /// Adds to `gradient` that of the sum of these `origins` of parameter `k`, times their `weights`.
    pub fn pull(&self, k: usize, origins: &[Origin], weights: &[f64], gradient: &mut [Buffer<f64>; 2]) -> Result<()> {
        let wanted = origins.iter().zip(weights.iter().copied()).filter(|&(_, weight)| weight != 0.0);
        self.data.derivatives(k, wanted, |weight, entry, slope| gradient[entry.array][entry.index] += weight * slope)
    }

    /// The bytes that it holds beside its filtration's own, about.
    pub fn size_in_bytes(&self) -> usize {
        let origins: usize = self.origins.iter().map(|origins| size_of_val(&**origins)).sum();
        let grades: usize = self.ranked.cells.iter().map(|cells| size_of_val(cells.grades.levels())).sum();
        origins + grades + 2 * size_of::<f64>() * self.data.lens[0]
    }
}
