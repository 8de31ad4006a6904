//! Reads ahead in matrices that are larger than the cache.
//!
//! An algorithm that branches on each column it reads waits for one cache miss after another. A loop that only touches
//! the next few dozen columns has many misses under way at once, and leaves those columns in the cache.

use std::hint::black_box;

/// The columns that are fetched at once.
pub(super) const AHEAD: usize = 64;
/// A matrix of fewer entries stays in the cache by itself.
pub(super) const FETCH_FROM: usize = 1 << 15;
/// The entries that are followed from each column, on average.
pub(super) const FOLLOWED: usize = 32;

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
