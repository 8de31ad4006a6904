//! Sorting by integer keys, and permutations.

use super::columns::NONE;
use super::distribute::sorted_by_key;
use crate::control::{Buffer, poll};
use crate::error::Result;

/// The bits that one pass of the radix sort looks at.
const DIGIT: u32 = 11;
/// Fewer items than this are sorted by comparison.
const RADIX_FROM: usize = 600;

/// Sorts items that hold a key in their high half and, in their low half, a number that ascends in the input.
pub(crate) fn sort_by_high_half(items: &mut Buffer<u64>) -> Result<()> {
    if items.len() < RADIX_FROM {
        items.sort_unstable();
        return Ok(());
    }
    if items.is_sorted() {
        return Ok(());
    }
    let bits = u64::BITS - (items.iter().fold(0, |all, item| all | (item ^ items[0])) >> 32).leading_zeros();
    let mut other = Buffer::filled(items.len(), 0)?;
    for shift in (32..32 + bits).step_by(DIGIT as usize) {
        poll()?;
        let digit = |item: u64| (item >> shift) as usize & ((1 << DIGIT) - 1);
        let mut next = [0u32; 1 << DIGIT];
        for &item in items.iter() {
            next[digit(item)] += 1;
        }
        next.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        for &item in items.iter() {
            let slot = &mut next[digit(item)];
            other[*slot as usize] = item;
            *slot += 1;
        }
        std::mem::swap(items, &mut other);
    }
    Ok(())
}

/// For each of `0..len`, its position in `order`, or [`NONE`].
pub(crate) fn positions(order: &[u32], len: usize) -> Result<Buffer<u32>> {
    let mut positions = Buffer::filled(len, NONE)?;
    for (position, &index) in order.iter().enumerate() {
        positions[index as usize] = position as u32;
    }
    Ok(positions)
}

/// The distinct `indices`, which are below `len`, in ascending order.
pub(crate) fn ascending(indices: &[u32], len: usize) -> Result<Buffer<u32>> {
    let mut occurs = Buffer::filled(len, false)?;
    indices.iter().for_each(|&index| occurs[index as usize] = true);
    Buffer::collect((0..len as u32).filter(|&index| occurs[index as usize]))
}

/// A bijection that looks random, and keeps 0.
#[inline]
pub(crate) fn scrambled(index: u32) -> u32 {
    let mix = |bits: u32| (bits ^ bits >> 16).wrapping_mul(0x9e37_79b1);
    mix(mix(mix(index)))
}

/// A permutation of `0..len` that looks random, and is always the same.
pub(crate) fn scrambled_order(len: usize) -> Result<Buffer<u32>> {
    let keyed = Buffer::collect((0..len as u32).map(|index| (u64::from(scrambled(index)), [index, 0])))?;
    Buffer::collect(sorted_by_key(&[&keyed])?.iter().map(|&(_, [index, _])| index))
}
