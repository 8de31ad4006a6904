//! A rational number in one word, so that a column over ℚ costs little more than one over GF(p).
//!
//! | lowest bits | the rest of the word |
//! |---|---|
//! | `1` | an integer of 63 bits |
//! | `10` | a denominator of 30 bits, above 1, and in the upper half a numerator of 32 |
//! | `00` | the address of a shared [`Large`] |
//!
//! A number takes the first form that it fits, in lowest terms. So equal numbers off the heap have equal words.

#![allow(unsafe_code)]

use std::num::NonZeroU64;
use std::sync::Arc;

use dashu_ratio::RBig;

use crate::control::Charge;

const INTEGER_TAG: u64 = 0b1;
const FRACTION_TAG: u64 = 0b10;
const TAG_BITS: u32 = 2;
const DENOMINATOR_BITS: u32 = 30;
/// What an allocator keeps beside a number's three allocations, with the counts of its `Arc`.
const OVERHEAD_BYTES: usize = 64;

/// A number on the heap. It counts against the memory limit of the job that made it.
#[repr(align(4))]
struct Large {
    value: RBig,
    _charge: Charge,
}

/// Owns one count of an `Arc<Large>` if it holds an address. That type is `Send` and `Sync`, as a word is.
pub(super) struct Packed(NonZeroU64);

pub(super) enum Unpacked<'a> {
    /// A numerator and a positive denominator.
    Small(i64, u32),
    Big(&'a RBig),
}

impl Packed {
    pub const ONE: Self = Self::tagged_integer(1 << 1);

    /// The integer whose double is `double`.
    #[inline]
    const fn tagged_integer(double: i64) -> Self {
        Self(NonZeroU64::new(double as u64 | INTEGER_TAG).expect("the tag is set"))
    }

    #[inline]
    pub fn integer(integer: i64) -> Option<Self> {
        integer.checked_mul(2).map(Self::tagged_integer)
    }

    /// A fraction in lowest terms, if it fits the word.
    pub fn small(numerator: i64, denominator: u64) -> Option<Self> {
        if denominator == 1 {
            return Self::integer(numerator);
        }
        let numerator = i32::try_from(numerator).ok().filter(|_| denominator >> DENOMINATOR_BITS == 0)?;
        NonZeroU64::new((i64::from(numerator) << 32) as u64 | denominator << TAG_BITS | FRACTION_TAG).map(Self)
    }

    pub fn new(value: RBig) -> Self {
        let parts = i64::try_from(value.numerator()).ok().zip(u64::try_from(value.denominator()).ok());
        if let Some(small) = parts.and_then(|(numerator, denominator)| Self::small(numerator, denominator)) {
            return small;
        }
        let digits = size_of_val(value.numerator().as_sign_words().1) + size_of_val(value.denominator().as_words());
        // dashu allocates an eighth more than the digits need.
        let charge = Charge::afterwards(size_of::<Large>() + OVERHEAD_BYTES + digits + digits / 8);
        let address = Arc::into_raw(Arc::new(Large { value, _charge: charge })).expose_provenance();
        Self(NonZeroU64::new(address as u64).expect("an allocation is not at 0"))
    }

    #[inline]
    fn address(&self) -> Option<*const Large> {
        let word = self.0.get();
        (word & (INTEGER_TAG | FRACTION_TAG) == 0).then(|| std::ptr::with_exposed_provenance(word as usize))
    }

    #[inline]
    pub fn unpack(&self) -> Unpacked<'_> {
        let word = self.0.get();
        if word & INTEGER_TAG != 0 {
            return Unpacked::Small(word as i64 >> 1, 1);
        }
        match self.address() {
            // SAFETY: `self` owns a count of the `Arc`, and outlives the reference.
            Some(large) => Unpacked::Big(unsafe { &(*large).value }),
            None => Unpacked::Small(word as i64 >> 32, word as u32 >> TAG_BITS),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.get() == INTEGER_TAG
    }

    /// The doubles of both numbers, if both are integers in the word.
    #[inline]
    fn doubles(&self, other: &Self) -> Option<(i64, i64)> {
        let (a, b) = (self.0.get(), other.0.get());
        (a & b & INTEGER_TAG != 0).then_some(((a ^ INTEGER_TAG) as i64, (b ^ INTEGER_TAG) as i64))
    }

    /// The sum, if it and both numbers are integers in the word.
    #[inline]
    pub fn integer_sum(&self, other: &Self) -> Option<Self> {
        self.doubles(other).and_then(|(a, b)| a.checked_add(b)).map(Self::tagged_integer)
    }

    /// The product, if it and both numbers are integers in the word.
    #[inline]
    pub fn integer_product(&self, other: &Self) -> Option<Self> {
        self.doubles(other).and_then(|(a, b)| (a >> 1).checked_mul(b)).map(Self::tagged_integer)
    }
}

impl Clone for Packed {
    #[inline]
    fn clone(&self) -> Self {
        if let Some(large) = self.address() {
            // SAFETY: the address came from `Arc::into_raw`, and `self` keeps the count above 0.
            unsafe { retain(large) };
        }
        Self(self.0)
    }
}

impl Drop for Packed {
    #[inline]
    fn drop(&mut self) {
        if let Some(large) = self.address() {
            // SAFETY: the address came from `Arc::into_raw`, and `self` gives up the count that it owns.
            unsafe { release(large) };
        }
    }
}

// These two are out of line to keep the loops over small numbers short.
#[cold]
#[inline(never)]
unsafe fn retain(large: *const Large) {
    // SAFETY: the caller owns a count.
    unsafe { Arc::increment_strong_count(large) }
}

#[cold]
#[inline(never)]
unsafe fn release(large: *const Large) {
    // SAFETY: the caller owns a count.
    unsafe { Arc::decrement_strong_count(large) }
}

impl PartialEq for Packed {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || matches!((self.unpack(), other.unpack()), (Unpacked::Big(a), Unpacked::Big(b)) if a == b)
    }
}

impl Eq for Packed {}

impl std::hash::Hash for Packed {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        match self.unpack() {
            Unpacked::Small(..) => self.0.hash(state),
            Unpacked::Big(big) => big.hash(state),
        }
    }
}
