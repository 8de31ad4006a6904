//! The simplices of one dimension, numbered in the order in which they came, and found by their vertices.

use super::filtration::Vertices;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::equal;
use crate::limits;
use crate::linalg::NONE;

/// The vertices of a simplex always ascend. A hash table of the standard library would not count as used memory.
pub(super) struct SimplexSet {
    per_simplex: usize,
    len: usize,
    vertices: Buffer<u32>,
    /// A power of two of them, at most half in use, probed one after another.
    slots: Buffer<u32>,
}

impl SimplexSet {
    pub fn new(degree: usize) -> Result<Self> {
        Ok(Self { per_simplex: degree + 1, len: 0, vertices: Buffer::new(), slots: Buffer::filled(2, NONE)? })
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u32] {
        &self.vertices[index * self.per_simplex..][..self.per_simplex]
    }

    /// The slot that holds `simplex`, or else the one that it would get.
    #[inline]
    fn slot(&self, simplex: &[u32]) -> usize {
        let mix =
            |hash: u64, &vertex: &u32| (hash.rotate_left(32) ^ u64::from(vertex)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (mix(simplex.iter().fold(0, mix), &0) >> (u64::BITS - self.slots.len().ilog2())) as usize;
        while self.slots[slot] != NONE && !equal(self.get(self.slots[slot] as usize), simplex) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline]
    pub fn find(&self, simplex: &[u32]) -> Option<usize> {
        Some(self.slots[self.slot(simplex)]).filter(|&index| index != NONE).map(|index| index as usize)
    }

    /// The index of `simplex`. If it is new, that is the former length.
    pub fn insert(&mut self, simplex: &[u32]) -> Result<usize> {
        let slot = self.slot(simplex);
        if self.slots[slot] != NONE {
            return Ok(self.slots[slot] as usize);
        }
        limits::check(self.len + 1, limits::CELLS, "simplices")?;
        self.vertices.extend_from_slice(simplex)?;
        self.slots[slot] = self.len as u32;
        self.len += 1;
        if 2 * self.len > self.slots.len() {
            self.slots = Buffer::filled(2 * self.slots.len(), NONE)?;
            let mut meter = Meter::default();
            for index in 0..self.len {
                meter.add(self.per_simplex)?;
                let slot = self.slot(self.get(index));
                self.slots[slot] = index as u32;
            }
        }
        Ok(self.len - 1)
    }

    /// For each simplex, the indices in `lower` of the facets without its first vertex, its second, and so on.
    ///
    /// A facet that is not there is [`NONE`].
    pub fn facets(&self, lower: &Self) -> Result<Buffer<u32>> {
        let (mut facets, mut facet) = (Buffer::with_capacity(self.vertices.len())?, vec![0; lower.per_simplex]);
        let mut meter = Meter::default();
        for simplex in self.vertices.chunks_exact(self.per_simplex) {
            meter.add(simplex.len() * simplex.len())?;
            facet.copy_from_slice(&simplex[1..]);
            for (left_out, &vertex) in simplex.iter().enumerate() {
                facets.push(lower.find(&facet).map_or(NONE, |index| index as u32))?;
                if let Some(next) = facet.get_mut(left_out) {
                    *next = vertex;
                }
            }
        }
        Ok(facets)
    }

    pub fn into_vertices(self) -> Vertices {
        Vertices::new(self.per_simplex, self.vertices)
    }
}
