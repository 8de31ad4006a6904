//! A matrix whose columns are still where they were computed. It saves copying a large result more than once.

use std::ops::Range;

use super::columns::{Column, Columns};
use crate::control::{Buffer, parallel};
use crate::error::Result;

/// The columns that one task copies.
const TASK: usize = 1 << 9;

pub(crate) struct Scattered<V> {
    pub height: usize,
    /// All but the last have one width.
    pub parts: Vec<Columns<V>>,
    /// The place of each column among those of the parts.
    pub places: Buffer<u32>,
}

impl<V: Clone + Send + Sync> Scattered<V> {
    pub fn of(columns: Columns<V>) -> Result<Self> {
        Ok(Self { height: columns.height, places: Buffer::collect(0..columns.width() as u32)?, parts: vec![columns] })
    }

    #[inline]
    fn column(&self, j: usize) -> Column<'_, V> {
        let (place, width) = (self.places[j], self.parts[0].width() as u32);
        self.parts[(place / width) as usize].column((place % width) as usize)
    }

    /// The `layers`, of which there is at least one and which have one width, each under the one before.
    pub fn stack(layers: &[Self]) -> Result<Columns<V>> {
        let (width, mut offsets) = (layers[0].places.len(), Buffer::filled(layers[0].places.len() + 1, 0)?);
        for layer in layers {
            offsets[1..].iter_mut().enumerate().for_each(|(j, length)| *length += layer.column(j).len());
        }
        (0..width).for_each(|j| offsets[j + 1] += offsets[j]);
        let tasks: Buffer<Range<usize>> = Buffer::collect(parallel::ranges(width, TASK))?;
        let lengths = Buffer::collect(tasks.iter().map(|task| offsets[task.end] - offsets[task.start]))?;
        let rows = Buffer::of_segments(&lengths, &|task, out| {
            for j in tasks[task].clone() {
                layers.iter().fold(0, |above, layer| {
                    out.extend(layer.column(j).rows.iter().map(|row| above + row));
                    above + layer.height as u32
                });
            }
        })?;
        let values = Buffer::of_segments(&lengths, &|task, out| {
            for j in tasks[task].clone() {
                layers.iter().for_each(|layer| out.extend(layer.column(j).values.iter().cloned()));
            }
        })?;
        Ok(Columns { height: layers.iter().map(|layer| layer.height).sum(), offsets, rows, values })
    }
}
