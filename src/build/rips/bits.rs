//! Sets of small numbers as bits in words. Sets that meet in an operation have equally many words.

/// The words of a set of numbers below `bound`; at least one.
pub(super) fn words(bound: usize) -> usize {
    bound.div_ceil(64).max(1)
}

#[inline]
pub(super) fn contains(set: &[u64], i: usize) -> bool {
    set.get(i / 64).is_some_and(|word| word >> (i % 64) & 1 == 1)
}

#[inline]
pub(super) fn insert(set: &mut [u64], i: usize) {
    set[i / 64] |= 1 << (i % 64);
}

#[inline]
pub(super) fn remove(set: &mut [u64], i: usize) {
    set[i / 64] &= !(1 << (i % 64));
}

#[inline]
pub(super) fn first(set: &[u64]) -> Option<usize> {
    first_common(set, set)
}

#[inline]
pub(super) fn first_common(a: &[u64], b: &[u64]) -> Option<usize> {
    let (at, word) = a.iter().zip(b).map(|(a, b)| a & b).enumerate().find(|&(_, word)| word != 0)?;
    Some(at * 64 + word.trailing_zeros() as usize)
}

pub(super) fn count(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

pub(super) fn iter(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(at, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| at * 64 + rest.trailing_zeros() as usize)
    })
}

/// Replaces each word of `set` by what `combine` makes of it and the word of `other`.
#[inline]
pub(super) fn update(set: &mut [u64], other: &[u64], combine: impl Fn(u64, u64) -> u64) {
    set.iter_mut().zip(other).for_each(|(word, &other)| *word = combine(*word, other));
}

/// Sets each word of `set` to what `combine` makes of those of `a` and `b`.
#[inline]
pub(super) fn assign(set: &mut [u64], a: &[u64], b: &[u64], combine: impl Fn(u64, u64) -> u64) {
    set.iter_mut().zip(a.iter().zip(b)).for_each(|(word, (&a, &b))| *word = combine(a, b));
}

/// Cuts `N` sets of so many `words` off the front of `space`, and returns what is left too.
#[inline]
pub(super) fn take<const N: usize>(mut space: &mut [u64], words: usize) -> ([&mut [u64]; N], &mut [u64]) {
    let sets = std::array::from_fn(|_| {
        let set;
        (set, space) = std::mem::take(&mut space).split_at_mut(words);
        set
    });
    (sets, space)
}
