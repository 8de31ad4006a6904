//! Fills one array from several threads. For a large result, touching its pages is as much work as computing it.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;

use super::buffer::Buffer;
use super::parallel;
use crate::error::Result;

/// Copying this many items is one unit of work.
const ITEMS_FOR_WORK: usize = 4;

/// A stretch of an array that is being filled. It owns the items that it has been given.
pub(crate) struct Segment<'a, T> {
    places: &'a mut [MaybeUninit<T>],
    filled: usize,
}

impl<T> Segment<'_, T> {
    /// Adds `items`, as far as there is room.
    #[inline]
    pub fn extend(&mut self, items: impl Iterator<Item = T>) {
        self.filled += self.places[self.filled..].iter_mut().zip(items).map(|(place, item)| place.write(item)).count();
    }
}

impl<T> Drop for Segment<'_, T> {
    fn drop(&mut self) {
        // SAFETY: the first `filled` places are written, and nothing else owns their items.
        self.places[..self.filled].iter_mut().for_each(|place| unsafe { place.assume_init_drop() });
    }
}

impl<T: Send> Buffer<T> {
    /// An array of segments with the given `lengths`. `fill` gets each with its number, and must fill it to its end.
    pub fn of_segments(lengths: &[usize], fill: &(dyn Fn(usize, &mut Segment<'_, T>) + Sync)) -> Result<Self> {
        let total = lengths.iter().sum();
        let mut buffer = Self::with_capacity(total)?;
        let mut rest = buffer.items.spare_capacity_mut();
        let tasks = lengths.iter().map(|&length| rest.split_off_mut(..length).expect("there is room")).enumerate();
        let work = if size_of::<T>() == 0 { 0 } else { total / ITEMS_FOR_WORK };
        let segments = parallel::map(tasks, work, |(i, places)| {
            let mut segment = Segment { places, filled: 0 };
            fill(i, &mut segment);
            assert_eq!(segment.filled, segment.places.len());
            Ok(segment)
        })?;
        segments.into_iter().for_each(std::mem::forget);
        // SAFETY: the segments lie end to end from the start. Each is full, and has given up its items.
        unsafe { buffer.items.set_len(total) };
        Ok(buffer)
    }
}
