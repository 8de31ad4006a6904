//! The derivatives of an origin by the numbers of the data. Where it has none, they are the limits along the drift.

use super::Origin;
use super::data::{Data, Entry, GEOMETRY, Quantity, Space};
use super::densities::Length;
use crate::build::metric::euclidean;
use crate::build::{Density, enclosing_ball};
use crate::control::{Buffer, Meter};
use crate::error::Result;

/// The work of one ball.
pub(super) const BALL_WORK: usize = 256;

/// The points of the vertices of an origin, and then empty ones.
pub(super) fn corners<'a>(origin: &Origin, coordinates: &'a [f64], dimension: usize) -> [&'a [f64]; 4] {
    origin.vertices.map(|vertex| coordinates.chunks_exact(dimension).nth(vertex as usize).unwrap_or_default())
}

impl Data {
    /// Visits the derivatives of some `origins` of parameter `k`, each with the tag that its origin comes with.
    pub fn derivatives<'a, T: Copy>(
        &self,
        k: usize,
        origins: impl Iterator<Item = (&'a Origin, T)>,
        mut visit: impl FnMut(T, Entry, f64),
    ) -> Result<()> {
        let ((quantity, sign), mut meter) = (self.quantities[k], Meter::default());
        let mut origins = origins.filter(|(origin, _)| !origin.vertices().is_empty());
        let mut visit = |tag: T, entry: Entry, slope: f64| visit(tag, entry, sign * slope);
        match quantity {
            Quantity::Given { array, first, stride } => origins.try_for_each(|(origin, tag)| {
                visit(tag, Entry { array, index: first + origin.row as usize * stride }, 1.0);
                meter.add(1)
            }),
            Quantity::Length => origins.try_for_each(|(origin, tag)| {
                let [a, b] = [0, 1].map(|end| origin.vertices[end] as usize);
                self.of_length([a, b], origin.value, |entry, slope| visit(tag, entry, slope));
                meter.add(self.work())
            }),
            Quantity::Radius => origins.try_for_each(|(origin, tag)| {
                self.of_radius(origin, |entry, slope| visit(tag, entry, slope));
                meter.add(BALL_WORK)
            }),
            Quantity::Density(density) => self.of_density(density, origins, visit),
        }
    }

    /// About how much work the derivatives of one length are.
    pub fn work(&self) -> usize {
        if let Space::Points { dimension, .. } = self.space { 4 * dimension } else { 8 }
    }

    /// Of the `length` from one point to another.
    #[inline]
    fn of_length(&self, [a, b]: [usize; 2], length: f64, mut visit: impl FnMut(Entry, f64)) {
        let mut visit = |index: usize, slope: f64| visit(Entry { array: GEOMETRY, index }, slope);
        match &self.space {
            Space::None => {}
            &Space::Points { ref coordinates, dimension, ref drifts } => {
                let places = if length > 0.0 { coordinates } else { drifts };
                let [p, q] = [a, b].map(|point| &places[point * dimension..][..dimension]);
                let length = if length > 0.0 { length } else { euclidean(p, q).max(f64::MIN_POSITIVE) };
                for (i, (x, y)) in p.iter().zip(q).enumerate() {
                    let slope = (x - y) / length;
                    visit(a * dimension + i, slope);
                    visit(b * dimension + i, -slope);
                }
            }
            Space::Distances { points, .. } => {
                [a * points + b, b * points + a].into_iter().for_each(|at| visit(at, 0.5))
            }
            Space::Edges { by_pair, .. } => {
                let pair = [a.min(b) as u32, a.max(b) as u32];
                let rest = &by_pair[by_pair.partition_point(|row| row.0 < pair)..];
                let count = rest.iter().take_while(|row| row.0 == pair).count();
                rest[..count].iter().for_each(|row| visit(row.1 as usize, 1.0 / count as f64));
            }
        }
    }

    /// How fast the `length` from one point to another changes.
    pub fn length_drift(&self, ends: [usize; 2], length: f64) -> f64 {
        let mut drift = 0.0;
        self.of_length(ends, length, |entry, slope| drift += slope * self.drift(entry));
        drift
    }

    /// A ball with the centre c = Σ λᵢpᵢ has ∂r/∂pᵢ = λᵢ(pᵢ − c) / r.
    fn of_radius(&self, origin: &Origin, mut visit: impl FnMut(Entry, f64)) {
        let Space::Points { ref coordinates, dimension, ref drifts } = self.space else { return };
        let (vertices, places) = (origin.vertices(), if origin.value > 0.0 { coordinates } else { drifts });
        let points = corners(origin, places, dimension);
        let (points, ball) = (&points[..vertices.len()], enclosing_ball(&points[..vertices.len()]));
        for ((&vertex, p), weight) in vertices.iter().zip(points).zip(ball.weights).filter(|_| ball.radius > 0.0) {
            for i in 0..dimension {
                // Differences first, so that a small ball far from the origin keeps its digits.
                let way: f64 = points.iter().zip(ball.weights).map(|(q, share)| share * (p[i] - q[i])).sum();
                visit(Entry { array: GEOMETRY, index: vertex as usize * dimension + i }, weight * way / ball.radius);
            }
        }
    }

    /// A density is a function of the lengths from its point to others.
    fn of_density<'a, T: Copy>(
        &self,
        density: Density,
        origins: impl Iterator<Item = (&'a Origin, T)>,
        mut visit: impl FnMut(T, Entry, f64),
    ) -> Result<()> {
        let origins = Buffer::collect(origins)?;
        self.lengths(density, &Buffer::collect(origins.iter().map(|own| own.0))?, &mut |lengths| {
            for &Length { origin, ends, length, slope } in lengths {
                self.of_length(ends, length, |entry, inner| visit(origins[origin].1, entry, slope * inner));
            }
        })
    }
}
