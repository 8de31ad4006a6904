//! Signed measures: keys with integer weights.

use crate::control::Buffer;
use crate::error::Result;
use crate::graded::{Complex, Grades};

/// A key is a grade, or a birth followed by a death. It may occur several times.
pub(in crate::query) struct Measure {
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
        let (order, mut merged) = (self.keys.order(0..self.keys.n)?, Self::new(self.keys.n));
        for run in order.chunk_by(|&a, &b| self.keys.get(a as usize) == self.keys.get(b as usize)) {
            let weight = run.iter().map(|&i| self.weights[i as usize]).sum();
            if weight != 0 {
                merged.push(self.keys.get(run[0] as usize), weight)?;
            }
        }
        Ok(merged)
    }

    /// Calls `visit` with each key at which this merged measure differs from another, and with how much greater it is.
    pub fn differences(&self, other: &Self, mut visit: impl FnMut(&[u32], i64) -> Result<()>) -> Result<()> {
        let mut others = other.iter().peekable();
        for (key, weight) in self.iter() {
            while let Some((lost, weight)) = others.next_if(|other| other.0 < key) {
                visit(lost, -weight)?;
            }
            match weight - others.next_if(|other| other.0 == key).map_or(0, |other| other.1) {
                0 => {}
                difference => visit(key, difference)?,
            }
        }
        others.try_for_each(|(lost, weight)| visit(lost, -weight))
    }
}

/// The grades of a resolution, with alternating signs. The weights at or below a point add up to the dimension there.
pub(in crate::query) fn betti_measure(resolution: &Complex) -> Result<Measure> {
    let mut measure = Measure::new(resolution.axes.n());
    for (cells, &sign) in resolution.cells.iter().zip([1, -1].iter().cycle()) {
        measure.keys.append(cells)?;
        measure.weights.resize(measure.keys.len(), sign)?;
    }
    Ok(measure)
}
