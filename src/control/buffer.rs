//! The growable array for all that scales with the input. Growth fails with an error where a `Vec` would abort, and
//! counts against the current job's memory limit until the array is dropped.

use std::ops::{Deref, DerefMut};

use super::charge::Charge;
use super::pages::{HUGE_FROM, prefer_huge};
use crate::error::Result;

#[derive(Debug)]
pub(crate) struct Buffer<T> {
    pub(super) items: Vec<T>,
    charge: Charge,
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Buffer<T> {
    pub const fn new() -> Self {
        Self { items: Vec::new(), charge: Charge::NONE }
    }

    pub fn with_capacity(capacity: usize) -> Result<Self> {
        let mut buffer = Self::new();
        buffer.reserve(capacity)?;
        Ok(buffer)
    }

    pub fn collect(items: impl IntoIterator<Item = T>) -> Result<Self> {
        let mut buffer = Self::new();
        buffer.extend(items)?;
        Ok(buffer)
    }

    #[inline]
    pub fn reserve(&mut self, more: usize) -> Result<()> {
        if self.items.capacity() - self.items.len() < more { self.grow(more) } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, more: usize) -> Result<()> {
        let shape = (self.items.len(), self.items.capacity(), size_of::<T>());
        self.charge.grow(shape, more, &mut |places| self.items.try_reserve_exact(places).is_ok())?;
        if let bytes @ HUGE_FROM.. = self.items.capacity() * size_of::<T>() {
            prefer_huge(self.items.as_mut_ptr().cast(), bytes);
        }
        Ok(())
    }

    #[inline]
    pub fn push(&mut self, item: T) -> Result<()> {
        self.reserve(1)?;
        self.items.push(item);
        Ok(())
    }

    #[inline]
    pub fn extend(&mut self, items: impl IntoIterator<Item = T>) -> Result<()> {
        let mut items = items.into_iter();
        let (least, most) = items.size_hint();
        self.reserve(least)?;
        if most == Some(least) {
            self.items.extend(items);
            return Ok(());
        }
        items.try_for_each(|item| self.push(item))
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.items.pop()
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
    }

    #[inline]
    pub fn clear(&mut self) {
        self.items.clear();
    }

    pub fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.items.retain(keep);
    }

    /// Hands the items to the caller of the library.
    pub fn into_vec(self) -> Vec<T> {
        self.items
    }
}

impl<T: Clone> Buffer<T> {
    pub fn filled(len: usize, item: T) -> Result<Self> {
        let mut buffer = Self::new();
        buffer.resize(len, item)?;
        Ok(buffer)
    }

    pub fn copied(items: &[T]) -> Result<Self> {
        let mut buffer = Self::new();
        buffer.extend_from_slice(items)?;
        Ok(buffer)
    }

    pub fn resize(&mut self, len: usize, item: T) -> Result<()> {
        self.reserve(len.saturating_sub(self.items.len()))?;
        self.items.resize(len, item);
        Ok(())
    }

    #[inline]
    pub fn extend_from_slice(&mut self, items: &[T]) -> Result<()> {
        self.reserve(items.len())?;
        self.items.extend_from_slice(items);
        Ok(())
    }
}

impl<T: PartialEq> PartialEq for Buffer<T> {
    fn eq(&self, other: &Self) -> bool {
        self.items == other.items
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.items
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}
