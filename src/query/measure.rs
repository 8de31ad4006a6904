//! Signed measures: keys with integer weights.

use crate::control::Buffer;
use crate::error::Result;
use crate::graded::{Complex, Grades};
use crate::limits;

/// A key is a grade, or a birth followed by a death. It may occur several times.
pub(super) struct Measure {
    pub keys: Grades,
    pub weights: Buffer<i64>,
}

impl Measure {
    /// The zero measure on keys of `width` levels.
    pub fn new(width: usize) -> Self {
        Self { keys: Grades::new(width), weights: Buffer::new() }
    }

    pub fn len(&self) -> usize {
        self.weights.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&[u32], i64)> {
        self.keys.iter().zip(self.weights.iter().copied())
    }

    #[inline]
    pub fn push(&mut self, key: &[u32], weight: i64) -> Result<()> {
        self.keys.push(key)?;
        self.weights.push(weight)
    }

    pub fn append(&mut self, other: &Self) -> Result<()> {
        self.keys.append(&other.keys)?;
        self.weights.extend_from_slice(&other.weights)
    }

    /// The same measure with its keys sorted, each once, and no weight zero.
    pub fn merged(&self) -> Result<Self> {
        let (order, mut merged) = (self.order()?, Self::new(self.keys.n));
        for run in order.chunk_by(|&a, &b| self.keys.get(a as usize) == self.keys.get(b as usize)) {
            let weight = run.iter().map(|&i| self.weights[i as usize]).sum();
            if weight != 0 {
                merged.push(self.keys.get(run[0] as usize), weight)?;
            }
        }
        Ok(merged)
    }

    fn order(&self) -> Result<Buffer<u32>> {
        limits::check(self.len(), limits::CELLS, "terms of a signed measure")?;
        if self.keys.n <= limits::PARAMETERS {
            return self.keys.order(0..self.keys.n);
        }
        // No grade is this wide.
        let mut order = Buffer::collect(0..self.len() as u32)?;
        order.sort_unstable_by_key(|&i| self.keys.get(i as usize));
        Ok(order)
    }
}

/// The grades of a resolution, with alternating signs. The weights at or below a point add up to the dimension there.
pub(super) fn betti_measure(resolution: &Complex) -> Result<Measure> {
    let mut measure = Measure::new(resolution.axes.n());
    for (cells, &sign) in resolution.cells.iter().zip([1, -1].iter().cycle()) {
        measure.keys.append(cells)?;
        measure.weights.resize(measure.keys.len(), sign)?;
    }
    Ok(measure)
}
