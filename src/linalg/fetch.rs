//! Reads ahead in matrices that are larger than the cache.
//!
//! An algorithm that branches on each column it reads waits for one cache miss after another. A loop that only touches
//! the next few dozen columns has many misses under way at once, and leaves those columns in the cache.

use std::hint::black_box;

/// The columns that are fetched at once.
pub(super) const AHEAD: usize = 64;
/// A matrix of fewer entries stays in the cache by itself.
pub(crate) const FETCH_FROM: usize = 1 << 15;
/// The entries that are followed from each column, on average.
pub(super) const FOLLOWED: usize = 32;
/// The links that are followed from each start.
const LINKS: usize = 4;

/// The items that a loop over `items` fetches when it is `at` one of them. Mostly there are none.
#[inline(always)]
pub(crate) fn ahead<T>(items: &[T], at: usize) -> &[T] {
    if at.is_multiple_of(AHEAD) { &items[at..items.len().min(at + AHEAD)] } else { &[] }
}

/// Loads the `items` that exist.
#[inline(always)]
pub(crate) fn touch<'a, T: Clone + 'a>(items: impl Iterator<Item = Option<&'a T>>) {
    items.for_each(|item| drop(black_box(item.cloned())));
}

/// Follows a few links of a `table` from each of the `starts`, of which there are two for each fetched column.
#[inline]
pub(crate) fn follow<T>(table: &[T], starts: impl Iterator<Item = u32>, link: impl Fn(&T) -> u32) {
    let (mut places, mut len) = ([0; 2 * AHEAD], 0);
    places.iter_mut().zip(starts).for_each(|(place, start)| (*place, len) = (start, len + 1));
    for _ in 0..LINKS {
        places[..len].iter_mut().for_each(|place| *place = link(&table[*place as usize]));
    }
    black_box(&places);
}
