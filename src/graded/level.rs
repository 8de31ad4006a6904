//! Finds the levels of the coordinates of one axis, by a distribution sort from the leading bits down.
//!
//! Only the first distribution runs over all of memory. Each of its bins is then sorted within the cache.

use super::Parameters;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::sort_in_cache;

/// The most bits that one distribution looks at.
const BITS: u32 = 15;
/// The items in a bin of the first distribution, on average.
const BIN: usize = 32;

/// An integer that orders as `x` does, with −0 just below +0.
#[inline]
pub(crate) fn order_key(x: f64) -> u64 {
    x.to_bits() ^ ((x.to_bits() as i64 >> 63) as u64 | 1 << 63)
}

#[inline]
fn coordinate(key: u64) -> f64 {
    f64::from_bits(key ^ ((!key as i64 >> 63) as u64 | 1 << 63))
}

/// Cuts the range of some keys into equal bins.
struct Bins {
    least: u64,
    shift: u32,
    /// Where the next item of each bin goes; at last, where the bin ends.
    next: Buffer<u32>,
}

impl Bins {
    /// At most about `wanted` bins for `keys`. There is only one if all keys are equal.
    fn new(keys: impl Iterator<Item = u64> + Clone, wanted: usize) -> Result<Self> {
        let (least, most) = keys.clone().fold((u64::MAX, 0), |(least, most), key| (key.min(least), key.max(most)));
        let span = most.saturating_sub(least);
        let shift = (u64::BITS - span.leading_zeros()).saturating_sub((wanted.max(1).ilog2() + 1).min(BITS));
        let mut next = Buffer::filled((span >> shift) as usize + 1, 0)?;
        keys.for_each(|key| next[((key - least) >> shift) as usize] += 1);
        next.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        Ok(Self { least, shift, next })
    }

    #[inline]
    fn place(&mut self, key: u64) -> usize {
        let next = &mut self.next[((key - self.least) >> self.shift) as usize];
        *next += 1;
        *next as usize - 1
    }

    /// The places of each bin, once all items are placed.
    fn ranges(&self) -> impl Iterator<Item = std::ops::Range<usize>> {
        self.next.iter().scan(0, |start, &end| Some(std::mem::replace(start, end as usize)..end as usize))
    }
}

/// Axis `k` through the grades of `lists`, from −∞ to +∞, and the level of each grade on it.
///
/// Where both zeros occur, the axis holds the one that the user sees as +0.
pub(super) fn levels_on_axis(
    parameters: &Parameters,
    lists: &[&[f64]],
    k: usize,
) -> Result<(Buffer<f64>, Buffer<u32>)> {
    let (n, zero) = (parameters.count(), parameters.orient(k, 0.0));
    let count = lists.iter().map(|list| list.len() / n).sum();
    // The sign of `zero` is set where the parameter is reversed.
    let upward = move |grade: &[f64]| order_key(f64::from_bits(grade[k].to_bits() ^ zero.to_bits()));
    let keys = lists.iter().flat_map(|list| list.chunks_exact(n)).map(upward);
    let mut bins = Bins::new(keys.clone(), count / BIN)?;
    // The coordinates wait in `axis`, one place up, until their bin is sorted. The axis grows behind them.
    let (mut axis, mut indices) = (Buffer::filled(count + 2, f64::NEG_INFINITY)?, Buffer::filled(count, 0)?);
    keys.fold(0, |index, key| {
        let place = bins.place(key);
        (axis[place + 1], indices[place]) = (coordinate(key), index);
        index + 1
    });
    let (mut levels, mut last) = (Buffer::filled(count, 0)?, 0);
    let (mut items, mut spare, mut meter) = (Buffer::new(), Buffer::new(), Meter::default());
    for bin in bins.ranges() {
        meter.add(bin.len())?;
        items.clear();
        items.extend(axis[1..][bin.clone()].iter().map(|&x| order_key(x)).zip(indices[bin].iter().map(|&i| [i, 0])))?;
        sort_in_cache(&mut items, &mut spare)?;
        let mut before = axis[last];
        for &(key, [index, _]) in items.iter() {
            let x = coordinate(key);
            last += usize::from(x != before);
            before = if before.to_bits() == zero.to_bits() && x == 0.0 { zero } else { x };
            (axis[last], levels[index as usize]) = (before, last as u32);
        }
    }
    last += usize::from(axis[last] != f64::INFINITY);
    axis[last] = f64::INFINITY;
    axis.truncate(last + 1);
    Ok((if last < count / 2 { Buffer::copied(&axis)? } else { axis }, levels))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn levels_agree_with_a_comparison_sort() {
        let mut random = crate::linalg::Random::new();
        let mut next = || random.bits();
        for round in 0..200 {
            let list: Vec<_> = (0..round * round / 4)
                .map(|_| match (next() >> 40) % (1 + round % 5) {
                    0 => f64::from_bits(1f64.to_bits() + (next() >> (14 + round % 50))),
                    1 => (next() >> 60) as f64 - 8.0,
                    2 => Some(f64::from_bits(next())).filter(|x| !x.is_nan()).unwrap_or(0.0),
                    3 => -0.0,
                    _ => [f64::INFINITY, f64::NEG_INFINITY, f64::MAX, 5e-324][(next() >> 62) as usize],
                })
                .collect();
            let upward = Parameters::new(1).unwrap();
            let parameters = if round % 2 == 0 { upward } else { upward.reverse(0).unwrap() };
            let (first, second) = list.split_at(list.len() / 3);
            let (axis, levels) = levels_on_axis(&parameters, &[first, &[], second], 0).unwrap();

            let oriented: Vec<_> = list.iter().map(|&x| parameters.orient(0, x)).collect();
            let mut expected = [&oriented[..], &[f64::NEG_INFINITY, f64::INFINITY]].concat();
            expected.sort_by(f64::total_cmp);
            expected.dedup();
            assert_eq!(axis[..], expected);
            assert_eq!(levels.iter().map(|&level| axis[level as usize]).collect::<Vec<_>>(), oriented);
            if let Some(&zero) = axis.iter().find(|&&x| x == 0.0) {
                assert_eq!(parameters.orient(0, zero).to_bits() == 0, list.iter().any(|x| x.to_bits() == 0));
            }
        }
    }
}
