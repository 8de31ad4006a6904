//! A stable sort by 64-bit keys, by distribution from the leading bits down.
//!
//! Only the first distribution runs over all of memory. Its bins are then sorted in parallel, each within the cache.

use std::ops::Range;

use crate::control::{Buffer, parallel};
use crate::error::Result;

/// The most bits that one distribution looks at.
const BITS: u32 = 15;
/// Up to this many items are sorted by insertion.
const FEW: usize = 24;
/// Up to this many items are sorted as one bin.
const IN_CACHE: usize = 1 << 13;
/// The items in a bin of the first distribution, on average.
const BIN: usize = 1 << 11;
/// The work of sorting, for each item.
const WORK: usize = 4;

/// A key, and what travels with it.
pub(crate) type Keyed = (u64, [u32; 2]);

/// Cuts the range of some keys into equal bins.
struct Bins {
    least: u64,
    shift: u32,
    /// Where the next item of each bin goes; at last, where the bin ends.
    next: Buffer<u32>,
}

impl Bins {
    /// Puts the items of `parts` into about `wanted` bins in `into`. There is only one if all keys are equal.
    fn distribute(parts: &[&[Keyed]], wanted: usize, into: &mut [Keyed]) -> Result<Self> {
        let items = || parts.iter().copied().flatten();
        let (least, most) = items().fold((u64::MAX, 0), |(least, most), item| (item.0.min(least), item.0.max(most)));
        let span = most.saturating_sub(least);
        let shift = (u64::BITS - span.leading_zeros()).saturating_sub((wanted.max(1).ilog2() + 1).min(BITS));
        let mut bins = Self { least, shift, next: Buffer::filled((span >> shift) as usize + 1, 0)? };
        items().for_each(|item| *bins.of(item) += 1);
        bins.next.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        items().for_each(|item| {
            let next = bins.of(item);
            into[*next as usize] = *item;
            *next += 1;
        });
        Ok(bins)
    }

    #[inline]
    fn of(&mut self, item: &Keyed) -> &mut u32 {
        &mut self.next[((item.0 - self.least) >> self.shift) as usize]
    }

    /// The places of each bin.
    fn ranges(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        let mut start = 0;
        self.next.iter().map(move |&end| std::mem::replace(&mut start, end as usize)..end as usize)
    }
}

/// The items of all `parts`, of which there are fewer than 2³², by key. Those of equal keys keep their order.
pub(crate) fn sorted_by_key(parts: &[&[Keyed]]) -> Result<Buffer<Keyed>> {
    let len = parts.iter().map(|part| part.len()).sum();
    let mut items = Buffer::with_capacity(len)?;
    if len <= IN_CACHE || parts.iter().copied().flatten().is_sorted_by_key(|item| item.0) {
        parts.iter().try_for_each(|part| items.extend_from_slice(part))?;
        sort_in_cache(&mut items, &mut Buffer::new())?;
        return Ok(items);
    }
    items.resize(len, (0, [0; 2]))?;
    let (bins, mut rest) = (Bins::distribute(parts, len / BIN, &mut items)?, &mut items[..]);
    let tasks = bins.ranges().map(|bin| rest.split_off_mut(..bin.len()).unwrap_or_default());
    parallel::map_with(tasks, WORK * len, || Ok(Buffer::new()), |spare, bin| sort_in_cache(bin, spare))?;
    Ok(items)
}

/// Sorts `items` that fit the cache, stably. `spare` is scratch space.
pub(crate) fn sort_in_cache(items: &mut [Keyed], spare: &mut Buffer<Keyed>) -> Result<()> {
    if items.is_sorted_by_key(|item| item.0) {
        return Ok(());
    }
    if items.len() > FEW {
        spare.clear();
        spare.extend_from_slice(items)?;
        let bins = Bins::distribute(&[spare], items.len(), items)?;
        bins.ranges().filter(|bin| bin.len() > FEW).try_for_each(|bin| sort_in_cache(&mut items[bin], spare))?;
    }
    // No item is more than a few places from its own.
    for next in 1..items.len() {
        let (item, mut at) = (items[next], next);
        while at > 0 && items[at - 1].0 > item.0 {
            items[at] = items[at - 1];
            at -= 1;
        }
        items[at] = item;
    }
    Ok(())
}
