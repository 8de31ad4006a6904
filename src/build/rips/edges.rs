//! The edges of a Rips complex, by length and then by their ends. An edge's place in that order is its *turn*.

use crate::build::cloud::Cloud;
use crate::build::neighbours::Neighbours;
use crate::build::size::check_edges;
use crate::build::sort;
use crate::control::{Buffer, Meter, stage};
use crate::error::Result;

#[derive(Clone, Copy)]
pub(in crate::build) struct Edge {
    pub length: f64,
    /// Ascending.
    pub ends: [u32; 2],
}

impl Edge {
    /// Orders as the turns do, since a length is never negative.
    #[inline]
    pub fn key(&self) -> u128 {
        u128::from(self.length.to_bits()) << 64 | u128::from(self.ends[0]) << 32 | u128::from(self.ends[1])
    }
}

/// The edges up to the length `radius`, of which a point has about `expected`.
pub(super) fn edges(cloud: &Cloud<'_>, radius: f64, expected: usize) -> Result<Buffer<Edge>> {
    stage("finding edges")?;
    let (points, neighbours) = (cloud.len(), Neighbours::new(cloud, expected)?);
    let (mut edges, mut meter) = (Buffer::with_capacity(points * expected / 2)?, Meter::default());
    for point in 0..points {
        meter.reach(point, points);
        neighbours.within((point, radius), point + 1, &mut meter, |other, length| {
            edges.push(Edge { length, ends: [point as u32, other as u32] })
        })?;
        // The estimate may have missed a small, dense cluster.
        check_edges(points, edges.len() as f64)?;
    }
    sort::by_key(&mut edges, Edge::key)?;
    Ok(edges)
}

/// For each of the `points`, the number of `edges` at it.
pub(super) fn degrees(points: usize, edges: &[Edge]) -> Result<Buffer<usize>> {
    let mut degrees = Buffer::filled(points, 0)?;
    edges.iter().flat_map(|edge| edge.ends).for_each(|end| degrees[end as usize] += 1);
    Ok(degrees)
}

/// For each point, something of each edge at it, in the order of their turns.
pub(super) struct Incident<T> {
    /// Where the items of each point start; then their number.
    pub starts: Buffer<usize>,
    pub items: Buffer<T>,
}

impl<T: Copy + Default> Incident<T> {
    /// `item` gets the place of an edge among these, and its other end.
    pub fn new<'a>(
        points: usize,
        edges: impl Iterator<Item = &'a Edge> + Clone,
        item: impl Fn(usize, u32) -> T,
    ) -> Result<Self> {
        let (mut starts, mut meter) = (Buffer::filled(points + 1, 0)?, Meter::default());
        edges.clone().flat_map(|edge| edge.ends).for_each(|end| starts[end as usize] += 1);
        let total = starts.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        let (mut next, mut items) = (Buffer::copied(&starts)?, Buffer::filled(total, T::default())?);
        for (place, &Edge { ends: [a, b], .. }) in edges.enumerate() {
            meter.add(2)?;
            for (own, other) in [(a, b), (b, a)] {
                items[next[own as usize]] = item(place, other);
                next[own as usize] += 1;
            }
        }
        Ok(Self { starts, items })
    }

    pub fn of(&self, point: usize) -> &[T] {
        &self.items[self.starts[point]..self.starts[point + 1]]
    }
}
