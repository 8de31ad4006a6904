//! Finds the place of a coordinate on a long axis, in about constant time.
//!
//! The range of the axis is cut into even *bins*, twice as many as it has coordinates. A crowded one is cut again.

use std::ops::Range;

use crate::control::Buffer;
use crate::error::Result;
use crate::linalg::NONE;

/// A bin of more coordinates is cut again, but at most so many times over.
const CROWDED: usize = 4;
const DEPTH: usize = 3;

/// Some consecutive bins.
#[derive(Clone, Copy)]
struct Cut {
    low: f64,
    scale: f64,
    first: usize,
    last: f64,
}

impl Cut {
    /// It never descends with `x`. With the scale 0, it is always the first.
    #[inline]
    fn bin(&self, x: f64) -> usize {
        let place = (x - self.low) * self.scale;
        self.first + if place > self.last { self.last } else { place } as u32 as usize
    }
}

pub(super) struct Places {
    cuts: Buffer<Cut>,
    /// The first place of each bin, and its own cut or [`NONE`]. One more ends those of each cut.
    bins: Buffer<(u32, u32)>,
}

impl Places {
    /// For an `axis` that runs from −∞ to +∞ and never descends.
    pub fn new(axis: &[f64]) -> Result<Self> {
        let mut places = Self { cuts: Buffer::new(), bins: Buffer::new() };
        places.cut(axis, 1..axis.len() - 1, DEPTH).map(|_| places)
    }

    /// Cuts the range of the coordinates at some `places`, and returns the number of that cut.
    fn cut(&mut self, axis: &[f64], places: Range<usize>, depth: usize) -> Result<u32> {
        let (number, first, count) = (self.cuts.len() as u32, self.bins.len(), 2 * places.len() + 1);
        let (low, last) = (axis[places.start], (count - 1) as f64);
        let scale = Some(last / (axis[places.end - 1] - low)).filter(|scale| scale.is_normal()).unwrap_or(0.0);
        let cut = Cut { low, scale, first, last };
        self.cuts.push(cut)?;
        self.bins.resize(first + count + 1, (0, NONE))?;
        self.bins[first].0 = places.start as u32;
        axis[places].iter().for_each(|&x| self.bins[cut.bin(x) + 1].0 += 1);
        for bin in first..first + count {
            let (start, len) = (self.bins[bin].0 as usize, self.bins[bin + 1].0 as usize);
            self.bins[bin + 1].0 += start as u32;
            if len > CROWDED && depth > 0 && scale > 0.0 {
                self.bins[bin].1 = self.cut(axis, start..start + len, depth - 1)?;
            }
        }
        Ok(number)
    }

    /// The first place after −∞ whose coordinate on the `axis` is not below `x`.
    #[inline]
    pub fn first_from(&self, axis: &[f64], x: f64) -> usize {
        let mut bin = self.cuts[0].bin(x);
        while let Some(cut) = self.cuts.get(self.bins[bin].1 as usize) {
            bin = cut.bin(x);
        }
        let (start, end) = (self.bins[bin].0 as usize, self.bins[bin + 1].0 as usize);
        start + axis[start..end].partition_point(|&other| other < x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::scrambled;

    #[test]
    fn places_are_those_of_a_binary_search() {
        for (len, power) in [0, 1, 2, 9, 500].into_iter().flat_map(|len| [0, 1, 7, 301].map(|power| (len, power))) {
            let draw = |i: u32| (f64::from(scrambled(i) % 1000) / 100.0 - 5.0).powi(power) * 1e97;
            let mut axis = Vec::from_iter((0..len).map(draw).chain([f64::NEG_INFINITY, f64::INFINITY]));
            axis.sort_by(f64::total_cmp);
            let places = Places::new(&axis).unwrap();
            for x in axis.iter().flat_map(|x| [x.next_down(), *x, x.next_up(), x / 2.0]) {
                assert_eq!(places.first_from(&axis, x), axis.partition_point(|&other| other < x).max(1), "at {x}");
            }
        }
    }
}
