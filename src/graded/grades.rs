//! Lists of grades, as ranks in flat storage.

use crate::control::Buffer;
use crate::error::Result;
use crate::linalg::sort_by_high_half;

/// Whether `a ≤ b` in every coordinate.
#[inline]
pub(crate) fn below(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// Whether `a < b` in every coordinate.
#[inline]
pub(crate) fn strictly_below(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a < b)
}

#[derive(Debug, PartialEq)]
pub(crate) struct Grades {
    /// The number of parameters, at least 1.
    pub n: usize,
    pub ranks: Buffer<u32>,
}

impl Grades {
    pub fn new(n: usize) -> Self {
        Self { n, ranks: Buffer::new() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.ranks.len() / self.n
    }

    #[inline(always)]
    pub fn get(&self, i: usize) -> &[u32] {
        &self.ranks[i * self.n..(i + 1) * self.n]
    }

    /// Coordinate `k` of grade `i`.
    #[inline(always)]
    pub fn at(&self, i: usize, k: usize) -> u32 {
        self.ranks[i * self.n + k]
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, u32> {
        self.ranks.chunks_exact(self.n)
    }

    #[inline]
    pub fn push(&mut self, grade: &[u32]) -> Result<()> {
        self.ranks.extend_from_slice(grade)
    }

    /// The grades `chosen`, in that order.
    pub fn select(&self, chosen: &[u32]) -> Result<Self> {
        let mut ranks = Buffer::filled(chosen.len() * self.n, 0)?;
        for (grade, &i) in ranks.chunks_exact_mut(self.n).zip(chosen) {
            for (k, rank) in grade.iter_mut().enumerate() {
                *rank = self.at(i as usize, k);
            }
        }
        Ok(Self { n: self.n, ranks })
    }

    /// The grades with each rank `r` on axis `k` replaced by `change(k, r)`.
    pub fn map(&self, change: impl Fn(usize, u32) -> u32) -> Result<Self> {
        let mut ranks = Buffer::copied(&self.ranks)?;
        for grade in ranks.chunks_exact_mut(self.n) {
            grade.iter_mut().enumerate().for_each(|(k, rank)| *rank = change(k, *rank));
        }
        Ok(Self { n: self.n, ranks })
    }

    /// These grades, and then those of `other`.
    pub fn concat(&self, other: &Self) -> Result<Self> {
        let mut ranks = Buffer::with_capacity(self.ranks.len() + other.ranks.len())?;
        ranks.extend_from_slice(&self.ranks)?;
        ranks.extend_from_slice(&other.ranks)?;
        Ok(Self { n: self.n, ranks })
    }

    /// The indices, sorted by the given coordinates with the first deciding most, and by index where those are equal.
    pub fn order(&self, coordinates: impl DoubleEndedIterator<Item = usize> + Clone) -> Result<Buffer<u32>> {
        let mut order = Buffer::collect(0..self.len() as u32)?;
        if order.len() <= 16 {
            let grade = |i: u32| coordinates.clone().map(move |k| self.at(i as usize, k));
            order.sort_by(|&a, &b| grade(a).cmp(grade(b)));
            return Ok(order);
        }
        let mut items = Buffer::with_capacity(order.len())?;
        for k in coordinates.rev() {
            items.clear();
            items
                .extend(order.iter().enumerate().map(|(at, &i)| u64::from(self.at(i as usize, k)) << 32 | at as u64))?;
            sort_by_high_half(&mut items)?;
            order = Buffer::collect(items.iter().map(|&item| order[item as u32 as usize]))?;
        }
        Ok(order)
    }
}
