//! Shortest paths along the edges of a filtration, by Dijkstra's method. A search costs only what it visits.

use crate::build::{Filtration, Geometry};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::linalg::{Columns, NONE, Queue};

/// The length of the diagonal of the points' box. Lengths are integers, so that their sums are exact.
const DIAGONAL: f64 = (1u64 << 32) as f64;

/// The cells of the degrees 0 and 1, where they are a graph.
pub(super) struct Graph {
    ends: Buffer<[u32; 2]>,
    /// Where the edges at each vertex start in `around`, and those of the last end.
    starts: Buffer<usize>,
    /// Each edge, and the vertex at its far end.
    around: Buffer<(u32, u32)>,
}

impl Graph {
    /// `None` unless each column of `boundary` is a multiple of a difference of two vertices.
    pub fn new<F: Arithmetic>(f: F, boundary: &Columns<F::Value>) -> Result<Option<Self>> {
        if !boundary.iter().all(|edge| matches!(edge.values, [a, b] if f.add(a, b).is_none())) {
            return Ok(None);
        }
        let ends = Buffer::collect(boundary.iter().map(|edge| [edge.rows[0], edge.rows[1]]))?;
        let (mut starts, mut around) = (Buffer::filled(boundary.height + 1, 0)?, Buffer::new());
        around.resize(boundary.entries(), (NONE, NONE))?;
        boundary.rows.iter().for_each(|&vertex| starts[vertex as usize] += 1);
        (0..boundary.height).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
        for (edge, &[a, b]) in (0..).zip(ends.iter()) {
            for (near, far) in [(a, b), (b, a)] {
                starts[near as usize] -= 1;
                around[starts[near as usize]] = (edge, far);
            }
        }
        Ok(Some(Self { ends, starts, around }))
    }

    pub fn vertices(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn ends(&self, edge: u32) -> [u32; 2] {
        self.ends[edge as usize]
    }

    /// The other end of an `edge` at `vertex`.
    #[inline]
    pub fn across(&self, edge: u32, vertex: u32) -> u32 {
        self.ends(edge)[0] ^ self.ends(edge)[1] ^ vertex
    }

    #[inline]
    pub fn around(&self, vertex: u32) -> &[(u32, u32)] {
        &self.around[self.starts[vertex as usize]..self.starts[vertex as usize + 1]]
    }
}

/// The length of each edge between points, at least 1. `None` if there are no points.
pub(super) fn lengths(filtration: &Filtration) -> Result<Option<Buffer<u32>>> {
    let (Some(Geometry::Points { coordinates, dimension }), Some(edges)) =
        (filtration.geometry(), filtration.cells.get(1))
    else {
        return Ok(None);
    };
    // Halves, so that no difference overflows.
    let along = |k| coordinates.iter().skip(k).step_by(dimension).map(|x| x / 2.0);
    let side = |k| along(k).fold(f64::MIN, f64::max) - along(k).fold(f64::MAX, f64::min);
    let unit = (0..dimension).map(side).fold(f64::MIN_POSITIVE, f64::max);
    let (scale, point) =
        (DIAGONAL / (dimension as f64).sqrt(), |i: u32| &coordinates[i as usize * dimension..][..dimension]);
    let (mut lengths, mut meter) = (Buffer::with_capacity(edges.len())?, Meter::default());
    for edge in 0..edges.len() {
        let Some(&[a, b]) = filtration.vertices(1, edge) else { return Ok(None) };
        let square: f64 = point(a).iter().zip(point(b)).map(|(a, b)| (a / 2.0 - b / 2.0) / unit).map(|x| x * x).sum();
        lengths.push(((square.sqrt() * scale) as u32).max(1))?;
        meter.add(dimension)?;
    }
    Ok(Some(lengths))
}

/// A forest of shortest paths.
pub(super) struct Forest {
    /// For each vertex that is reached, its distance from its root, and the edge towards that or [`NONE`].
    links: Buffer<(u64, u32)>,
    /// The vertices that are reached. Each comes after all on its path.
    pub settled: Buffer<u32>,
    pending: Queue<(u64, u32)>,
    meter: Meter,
}

const UNREACHED: (u64, u32) = (u64::MAX, NONE);

impl Forest {
    pub fn new(vertices: usize) -> Result<Self> {
        let links = Buffer::filled(vertices, UNREACHED)?;
        Ok(Self { links, settled: Buffer::new(), pending: Queue::new(), meter: Meter::default() })
    }

    pub fn clear(&mut self) {
        while let Some(vertex) = self.settled.pop().or_else(|| self.pending.pop().map(|(_, vertex)| vertex)) {
            self.links[vertex as usize] = UNREACHED;
        }
    }

    #[inline]
    pub fn distance(&self, vertex: u32) -> u64 {
        self.links[vertex as usize].0
    }

    #[inline]
    pub fn edge(&self, vertex: u32) -> u32 {
        self.links[vertex as usize].1
    }

    /// Adds the tree of `root`, unless that is reached already, and stops at `goal`. `length` gives that of an edge to a
    /// vertex, if the step is allowed.
    pub fn grow(
        &mut self,
        graph: &Graph,
        root: u32,
        goal: u32,
        length: impl Fn(u32, u32) -> Option<u64>,
    ) -> Result<()> {
        if self.links[root as usize] == UNREACHED {
            self.links[root as usize] = (0, NONE);
            self.pending.push((0, root))?;
        }
        while let Some((distance, vertex)) = self.pending.pop() {
            if distance > self.distance(vertex) {
                continue;
            }
            self.settled.push(vertex)?;
            if vertex == goal {
                break;
            }
            self.meter.add(graph.around(vertex).len())?;
            for &(edge, far) in graph.around(vertex) {
                if distance < self.distance(far)
                    && let Some(length) = length(edge, far)
                    && distance + length < self.distance(far)
                {
                    self.links[far as usize] = (distance + length, edge);
                    self.pending.push((distance + length, far))?;
                }
            }
        }
        Ok(())
    }
}
