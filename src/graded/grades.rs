//! Lists of grades, as levels in flat storage.

use crate::control::Buffer;
use crate::error::Result;
use crate::limits;
use crate::linalg::sorted_by_key;

/// Whether `holds` for each pair of coordinates. Two need no branch, so a loop need not wait for grades from memory.
#[inline(always)]
fn in_every_coordinate(a: &[u32], b: &[u32], holds: impl Fn(&u32, &u32) -> bool) -> bool {
    match (a, b) {
        ([a, c], [b, d]) => holds(a, b) & holds(c, d),
        _ => a.iter().zip(b).all(|(a, b)| holds(a, b)),
    }
}

/// Whether `a ≤ b` in every coordinate.
#[inline(always)]
pub(crate) fn below(a: &[u32], b: &[u32]) -> bool {
    in_every_coordinate(a, b, u32::le)
}

/// Whether `a = b`. For so few coordinates, `==` on slices would cost a call.
#[inline(always)]
pub(crate) fn equal(a: &[u32], b: &[u32]) -> bool {
    in_every_coordinate(a, b, u32::eq)
}

/// Whether `a < b` in every coordinate.
#[inline(always)]
pub(crate) fn strictly_below(a: &[u32], b: &[u32]) -> bool {
    in_every_coordinate(a, b, u32::lt)
}

#[derive(Debug, PartialEq)]
pub(crate) struct Grades {
    /// The number of parameters, at least 1.
    pub n: usize,
    levels: Buffer<u32>,
}

impl Grades {
    pub fn new(n: usize) -> Self {
        Self { n, levels: Buffer::new() }
    }

    /// The grades with these `levels`, one grade after another.
    pub fn from_levels(n: usize, levels: Buffer<u32>) -> Self {
        Self { n, levels }
    }

    /// All levels, one grade after another.
    #[inline]
    pub fn levels(&self) -> &[u32] {
        &self.levels
    }

    /// Adds the grades of `other`.
    pub fn append(&mut self, other: &Self) -> Result<()> {
        self.levels.extend_from_slice(&other.levels)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.levels.len() / self.n
    }

    #[inline(always)]
    pub fn get(&self, i: usize) -> &[u32] {
        &self.levels[i * self.n..(i + 1) * self.n]
    }

    /// Coordinate `k` of grade `i`.
    #[inline(always)]
    pub fn at(&self, i: usize, k: usize) -> u32 {
        self.levels[i * self.n + k]
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, u32> {
        self.levels.chunks_exact(self.n)
    }

    #[inline]
    pub fn push(&mut self, grade: &[u32]) -> Result<()> {
        self.levels.extend_from_slice(grade)
    }

    /// The grades `chosen`, in that order.
    pub fn select(&self, chosen: &[u32]) -> Result<Self> {
        let mut levels = Buffer::filled(chosen.len() * self.n, 0)?;
        for (grade, &i) in levels.chunks_exact_mut(self.n).zip(chosen) {
            for (k, level) in grade.iter_mut().enumerate() {
                *level = self.at(i as usize, k);
            }
        }
        Ok(Self { n: self.n, levels })
    }

    /// The indices of the grades that pass `keep`.
    pub fn those(&self, keep: impl Fn(&[u32]) -> bool) -> Result<Buffer<u32>> {
        Buffer::collect((0..self.len() as u32).filter(|&i| keep(self.get(i as usize))))
    }

    /// The grades with each level `r` on axis `k` replaced by `change(k, r)`.
    pub fn map(&self, change: impl Fn(usize, u32) -> u32) -> Result<Self> {
        let mut levels = Buffer::copied(&self.levels)?;
        for grade in levels.chunks_exact_mut(self.n) {
            grade.iter_mut().enumerate().for_each(|(k, level)| *level = change(k, *level));
        }
        Ok(Self { n: self.n, levels })
    }

    /// These grades, and then those of `other`.
    pub fn concat(&self, other: &Self) -> Result<Self> {
        let mut levels = Buffer::with_capacity(self.levels.len() + other.levels.len())?;
        levels.extend_from_slice(&self.levels)?;
        levels.extend_from_slice(&other.levels)?;
        Ok(Self { n: self.n, levels })
    }

    /// Coordinate `k` alone, as grades in one parameter.
    pub fn coordinate(&self, k: usize) -> Result<Self> {
        Ok(Self::from_levels(1, Buffer::collect(self.iter().map(|grade| grade[k]))?))
    }

    /// The grades with every coordinate `k` set to `level`.
    pub fn with_level(&self, k: usize, level: u32) -> Result<Self> {
        let mut levels = Buffer::copied(&self.levels)?;
        levels.chunks_exact_mut(self.n).for_each(|grade| grade[k] = level);
        Ok(Self::from_levels(self.n, levels))
    }

    /// The grades with their coordinates in the opposite order.
    pub fn swapped(&self) -> Result<Self> {
        let mut levels = Buffer::copied(&self.levels)?;
        levels.chunks_exact_mut(self.n).for_each(<[u32]>::reverse);
        Ok(Self::from_levels(self.n, levels))
    }

    /// The indices, sorted by the given coordinates with the first deciding most, and by index where those are equal.
    pub fn order(&self, coordinates: impl Iterator<Item = usize>) -> Result<Buffer<u32>> {
        let (mut list, mut len) = ([0; limits::PARAMETERS], 0);
        list.iter_mut().zip(coordinates).for_each(|(slot, k)| (*slot, len) = (k, len + 1));
        self.sorted_by(&list[..len], Buffer::collect(0..self.len() as u32)?)
    }

    /// The indices `chosen`, sorted lexicographically by grade. Those of equal grades keep their order.
    pub fn sorted(&self, chosen: &[u32]) -> Result<Buffer<u32>> {
        let coordinates: [usize; limits::PARAMETERS] = std::array::from_fn(|k| k);
        self.sorted_by(&coordinates[..self.n], Buffer::copied(chosen)?)
    }

    /// The indices of `order`, sorted stably by the given `coordinates` with the first deciding most.
    pub fn sorted_by(&self, coordinates: &[usize], mut order: Buffer<u32>) -> Result<Buffer<u32>> {
        if order.len() < 2 {
            return Ok(order);
        }
        // Two coordinates fit a key, and each sort keeps the order of the one before it.
        for pair in coordinates.rchunks(2) {
            let (first, second) = (pair[0], pair[pair.len() - 1]);
            let key = |i: usize| u64::from(self.at(i, first)) << 32 | u64::from(self.at(i, second));
            let sorted = sorted_by_key(&[&Buffer::collect(order.iter().map(|&i| (key(i as usize), [i, 0])))?])?;
            order.iter_mut().zip(sorted.iter()).for_each(|(slot, &(_, [i, _]))| *slot = i);
        }
        Ok(order)
    }
}
