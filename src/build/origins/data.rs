//! The arrays that a filtration was built from, what each parameter measures on them, and how they drift.

use std::f64::consts::SQRT_2;

use super::Origin;
use crate::build::listed::by_pair;
use crate::build::{Density, Metric};
use crate::control::Buffer;
use crate::error::Result;

/// The array of the points, the distances or the weights.
pub(super) const GEOMETRY: usize = 0;
/// The array of the functions' values or of the pixels.
pub(super) const VALUES: usize = 1;

/// A number in one of the two arrays.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub array: usize,
    pub index: usize,
}

/// What a parameter measures.
#[derive(Clone, Copy, Debug)]
pub(super) enum Quantity {
    /// The number of an `array` at `first + row · stride`.
    Given {
        array: usize,
        first: usize,
        stride: usize,
    },
    Length,
    Radius,
    Density(Density),
}

/// A copy of a [`Metric`].
#[derive(Debug)]
pub(super) enum Space {
    None,
    Points { coordinates: Buffer<f64>, dimension: usize, drifts: Buffer<f64> },
    Distances { matrix: Buffer<f64>, points: usize },
    Edges { ends: Buffer<u32>, distances: Buffer<f64>, points: usize, by_pair: Buffer<([u32; 2], u32)> },
}

#[derive(Debug)]
pub(super) struct Data {
    pub space: Space,
    /// Of the two arrays.
    pub lens: [usize; 2],
    /// For each parameter, what it measures, and the sign that it gives that.
    pub quantities: Vec<(Quantity, f64)>,
}

impl Space {
    /// Of a `metric` that has been checked, with the number of its entries.
    pub fn of(metric: Metric<'_>) -> Result<(Self, usize)> {
        Ok(match metric {
            Metric::Points { coordinates, dimension } => {
                // No lattice and no circle survives these.
                let drifts = Buffer::collect((1..=coordinates.len()).map(|i| (i as f64).powi(2).sin()))?;
                (Self::Points { coordinates: Buffer::copied(coordinates)?, dimension, drifts }, coordinates.len())
            }
            Metric::Distances { matrix, points } => {
                (Self::Distances { matrix: Buffer::copied(matrix)?, points }, matrix.len())
            }
            Metric::Edges { ends, distances, points } => {
                let (by_pair, len) = (by_pair(ends.as_chunks().0)?, distances.len());
                (
                    Self::Edges { ends: Buffer::copied(ends)?, distances: Buffer::copied(distances)?, points, by_pair },
                    len,
                )
            }
        })
    }

    pub fn metric(&self) -> Metric<'_> {
        match *self {
            Self::None => Metric::Distances { matrix: &[], points: 0 },
            Self::Points { ref coordinates, dimension, .. } => Metric::Points { coordinates, dimension },
            Self::Distances { ref matrix, points } => Metric::Distances { matrix, points },
            Self::Edges { ref ends, ref distances, points, .. } => Metric::Edges { ends, distances, points },
        }
    }
}

impl Data {
    /// How fast a number moves. But for coordinates, a later one rises faster, so an even region of an image gains no
    /// feature. The irrational start keeps them from tying again along a direction such as (1, 2).
    pub fn drift(&self, Entry { array, index }: Entry) -> f64 {
        let of_pair = |a: usize, b: usize, points: usize| a.min(b) as f64 * points as f64 + a.max(b) as f64;
        let place = match (&self.space, array) {
            (Space::Points { drifts, .. }, GEOMETRY) => return drifts[index],
            (&Space::Distances { points, .. }, GEOMETRY) => of_pair(index / points, index % points, points),
            (Space::Edges { ends, points, .. }, GEOMETRY) => {
                of_pair(ends[2 * index] as usize, ends[2 * index + 1] as usize, *points)
            }
            (Space::None, GEOMETRY) => index as f64,
            (Space::Edges { points, .. }, _) => (*points as f64).powi(2) + index as f64,
            _ => (self.lens[GEOMETRY] + index) as f64,
        };
        SQRT_2 + place
    }

    /// How fast each of these `origins` of parameter `k` moves.
    pub fn drifts(&self, k: usize, origins: &[Origin]) -> Result<Buffer<f64>> {
        let mut drifts = Buffer::filled(origins.len(), 0.0)?;
        self.derivatives(k, origins.iter().zip(0..), |i: usize, entry, slope| drifts[i] += slope * self.drift(entry))?;
        Ok(drifts)
    }
}
