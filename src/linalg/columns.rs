//! A sparse matrix as columns in flat storage. Rows ascend within a column, and no zero is stored.

use std::ops::Range;

use super::fetch::{FETCH_FROM, FOLLOWED, ahead, touch};
use crate::control::{Buffer, Meter, parallel};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::limits;

/// Stands for no row or no column.
pub(crate) const NONE: u32 = u32::MAX;

/// No matrix grows past this width. So an index fits a `u32`, and so does the sum of two.
pub(crate) const MOST_COLUMNS: usize = 2 * limits::CELLS;
const _: () = assert!(2 * (MOST_COLUMNS as u64 + 1) < NONE as u64);

/// The work of one task of [`Columns::build`], and its least number of columns.
const TASK_WORK: usize = 1 << 14;
const LEAST_TASK: usize = 64;

/// Up to this many entries are sorted by insertion.
const FEW_ENTRIES: usize = 16;

#[inline]
fn check_width(width: usize) -> Result<()> {
    if width > MOST_COLUMNS { limits::check(width, MOST_COLUMNS, "columns of an intermediate matrix") } else { Ok(()) }
}

pub(crate) struct Column<'a, V> {
    pub rows: &'a [u32],
    pub values: &'a [V],
}

impl<V> Clone for Column<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Column<'_, V> {}

impl<'a, V> Column<'a, V> {
    #[inline(always)]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = (u32, &'a V)> + ExactSizeIterator + Clone {
        self.rows.iter().copied().zip(self.values)
    }

    #[inline]
    pub fn len(self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.rows.is_empty()
    }

    /// The value in `row`, which must have an entry.
    #[inline]
    pub fn value_at(self, row: u32) -> &'a V {
        &self.values[if size_of::<V>() == 0 { 0 } else { self.rows.partition_point(|&other| other < row) }]
    }

    /// The pivot entry, and the column without it.
    #[inline]
    pub fn split_pivot(self) -> Option<((u32, &'a V), Self)> {
        let ((&row, rows), (value, values)) = self.rows.split_last().zip(self.values.split_last())?;
        Some(((row, value), Self { rows, values }))
    }
}

/// A matrix is built a column at a time: `push` its entries, then close it.
#[derive(Debug, PartialEq)]
pub(crate) struct Columns<V> {
    pub height: usize,
    /// Starts with 0 and has one more item than there are closed columns.
    pub offsets: Buffer<usize>,
    pub rows: Buffer<u32>,
    pub values: Buffer<V>,
}

/// Closes a range of columns in a matrix. Each thread has its own.
type Builder<'a, V> = Box<dyn FnMut(Range<usize>, &mut Columns<V>) -> Result<()> + 'a>;

impl<V: Clone + Send + Sync> Columns<V> {
    /// A matrix with no columns yet.
    pub fn new(height: usize) -> Result<Self> {
        Self::zero(height, 0)
    }

    pub fn zero(height: usize, width: usize) -> Result<Self> {
        check_width(width)?;
        Ok(Self { height, offsets: Buffer::filled(width + 1, 0)?, rows: Buffer::new(), values: Buffer::new() })
    }

    pub fn identity(size: usize, one: V) -> Result<Self> {
        let (offsets, rows) = (Buffer::collect(0..size + 1)?, Buffer::collect(0..size as u32)?);
        Ok(Self { height: size, offsets, rows, values: Buffer::filled(size, one)? })
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    pub fn entries(&self) -> usize {
        self.rows.len()
    }

    #[inline(always)]
    pub fn column(&self, j: usize) -> Column<'_, V> {
        self.span(self.offsets[j]..self.offsets[j + 1])
    }

    #[inline(always)]
    fn span(&self, range: Range<usize>) -> Column<'_, V> {
        Column { rows: &self.rows[range.clone()], values: &self.values[range] }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Column<'_, V>> {
        self.offsets.windows(2).map(|ends| self.span(ends[0]..ends[1]))
    }

    /// Brings the starts of the `columns` into the cache, and the items of a `table` at their first rows.
    #[inline(always)]
    pub fn fetch(&self, columns: &[u32], table: Option<&[u32]>) {
        if !columns.is_empty() && self.entries() >= FETCH_FROM {
            self.fetch_now(columns, table);
        }
    }

    #[inline(never)]
    fn fetch_now(&self, columns: &[u32], table: Option<&[u32]>) {
        let starts = columns.iter().map(|&j| self.offsets[j as usize]);
        touch(starts.clone().map(|start| self.rows.get(start)));
        touch(starts.map(|start| self.values.get(start)));
        for (table, &j) in table.into_iter().cycle().zip(columns) {
            touch(self.column(j as usize).rows.iter().take(FOLLOWED).map(|&row| table.get(row as usize)));
        }
    }

    /// Makes room for so many more `columns` and `entries`.
    pub fn reserve(&mut self, columns: usize, entries: usize) -> Result<()> {
        self.offsets.reserve(columns)?;
        self.rows.reserve(entries)?;
        self.values.reserve(entries)
    }

    /// Adds an entry to the open column.
    #[inline(always)]
    pub fn push(&mut self, row: u32, value: V) -> Result<()> {
        self.rows.push(row)?;
        self.values.push(value)
    }

    /// Closes the open column, whose entries were pushed in ascending order.
    #[inline]
    pub fn close(&mut self) -> Result<()> {
        check_width(self.offsets.len())?;
        self.offsets.push(self.rows.len())
    }

    /// Closes the open column, whose entries were pushed in descending order.
    #[inline]
    pub fn close_reversed(&mut self) -> Result<()> {
        let start = self.offsets[self.width()];
        self.rows[start..].reverse();
        self.values[start..].reverse();
        self.close()
    }

    /// Closes the open column, whose entries were pushed in any order.
    #[inline]
    pub fn close_sorted(&mut self) -> Result<()> {
        let start = self.offsets[self.width()];
        sort_entries(&mut self.rows[start..], &mut self.values[start..])?;
        self.close()
    }

    /// Drops all columns, and keeps their memory.
    #[inline]
    pub fn clear(&mut self) {
        self.offsets.truncate(1);
        self.discard_open();
    }

    /// Forgets the entries of the open column.
    #[inline]
    pub fn discard_open(&mut self) {
        let start = self.offsets[self.width()];
        self.rows.truncate(start);
        self.values.truncate(start);
    }

    /// Adds the entries of `column` to the open column.
    #[inline]
    pub fn push_entries(&mut self, column: Column<'_, V>) -> Result<()> {
        self.rows.extend_from_slice(column.rows)?;
        self.values.extend_from_slice(column.values)
    }

    /// Adds `column` to the open column, and closes that.
    #[inline]
    pub fn push_column(&mut self, column: Column<'_, V>) -> Result<()> {
        self.push_entries(column)?;
        self.close()
    }

    /// Adds the columns of `other`.
    pub fn append(&mut self, other: &Self) -> Result<()> {
        check_width(self.width() + other.width())?;
        let start = self.entries();
        self.offsets.extend(other.offsets[1..].iter().map(|offset| start + offset))?;
        self.rows.extend_from_slice(&other.rows)?;
        self.values.extend_from_slice(&other.values)
    }

    /// The matrices side by side.
    pub fn concat(height: usize, mut parts: Vec<Self>) -> Result<Self> {
        if let [_] = parts[..] {
            return Ok(Self { height, ..parts.swap_remove(0) });
        }
        let (mut offsets, width) = (Buffer::filled(1, 0)?, parts.iter().map(Self::width).sum());
        check_width(width)?;
        offsets.reserve(width)?;
        for part in &parts {
            let start = offsets[offsets.len() - 1];
            offsets.extend(part.offsets[1..].iter().map(|offset| start + offset))?;
        }
        let lengths = Buffer::collect(parts.iter().map(Self::entries))?;
        let rows = Buffer::of_segments(&lengths, &|i, out| out.extend(parts[i].rows.iter().copied()))?;
        let values = Buffer::of_segments(&lengths, &|i, out| out.extend(parts[i].values.iter().cloned()))?;
        Ok(Self { height, offsets, rows, values })
    }

    /// Builds `width` columns in parallel: `make` closes column `j` in the matrix that it is given.
    pub fn build<S>(
        (height, width): (usize, usize),
        work: usize,
        scratch: impl Fn() -> Result<S> + Sync,
        make: impl Fn(&mut S, usize, &mut Self) -> Result<()> + Sync,
    ) -> Result<Self> {
        let make = &make;
        Self::build_parts((height, width), work, &|| {
            let mut scratch = scratch()?;
            Ok(Box::new(move |mut range, part| range.try_for_each(|j| make(&mut scratch, j, part))))
        })
    }

    /// All of [`Self::build`] that need not be compiled again for each caller.
    fn build_parts<'a>(
        (height, width): (usize, usize),
        work: usize,
        builder: &(dyn Fn() -> Result<Builder<'a, V>> + Sync),
    ) -> Result<Self> {
        let size = (width.saturating_mul(TASK_WORK) / work.max(1)).max(LEAST_TASK);
        let parts = parallel::map_with(parallel::ranges(width, size), work, builder, |builder, range| {
            let mut part = Self::new(height)?;
            part.offsets.reserve(range.len())?;
            builder(range, &mut part)?;
            Ok(part)
        })?;
        Self::concat(height, parts)
    }

    /// The columns `chosen`, in that order.
    pub fn select(&self, chosen: &[u32]) -> Result<Self> {
        let work = self.work(chosen.len());
        Self::build(
            (self.height, chosen.len()),
            work,
            || Ok(()),
            |(), j, out| {
                self.fetch(ahead(chosen, j), None);
                out.push_column(self.column(chosen[j] as usize))
            },
        )
    }

    /// The columns `chosen`, or all, with each row `i` moved to `new_row[i]`, or dropped if that is [`NONE`].
    pub fn relabel(&self, chosen: Option<&[u32]>, new_row: &[u32], height: usize) -> Result<Self> {
        let width = chosen.map_or(self.width(), <[u32]>::len);
        Self::build(
            (height, width),
            self.work(width),
            || Ok(()),
            |(), j, out| {
                for (row, value) in self.column(chosen.map_or(j, |chosen| chosen[j] as usize)).iter() {
                    if new_row[row as usize] != NONE {
                        out.push(new_row[row as usize], value.clone())?;
                    }
                }
                out.close_sorted()
            },
        )
    }

    /// The entries for which `keep(row, column)` holds.
    pub fn filter(&self, keep: impl Fn(usize, usize) -> bool + Sync) -> Result<Self> {
        Self::build(
            (self.height, self.width()),
            self.work(self.width()),
            || Ok(()),
            |(), j, out| {
                let mut kept = self.column(j).iter().filter(|&(row, _)| keep(row as usize, j));
                kept.try_for_each(|(row, value)| out.push(row, value.clone()))?;
                out.close()
            },
        )
    }

    /// The columns `chosen` of the identity matrix of `size`.
    pub fn units(size: usize, chosen: &[u32], one: V) -> Result<Self> {
        let (offsets, values) = (Buffer::collect(0..chosen.len() + 1)?, Buffer::filled(chosen.len(), one)?);
        Ok(Self { height: size, offsets, rows: Buffer::copied(chosen)?, values })
    }

    /// An estimate of the work of reading `width` of the columns.
    pub fn work(&self, width: usize) -> usize {
        width.saturating_mul(1 + self.entries().div_ceil(self.width().max(1)))
    }

    pub fn transpose(&self) -> Result<Self> {
        let mut offsets = Buffer::filled(self.height + 1, 0)?;
        for &row in self.rows.iter() {
            offsets[row as usize] += 1;
        }
        offsets.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        let mut next = Buffer::copied(&offsets)?;
        let (mut rows, mut values) = (Buffer::filled(self.entries(), 0)?, Buffer::copied(&self.values)?);
        let mut meter = Meter::default();
        for (j, column) in self.iter().enumerate() {
            meter.add(column.len())?;
            for (row, value) in column.iter() {
                let slot = &mut next[row as usize];
                (rows[*slot], values[*slot]) = (j as u32, value.clone());
                *slot += 1;
            }
        }
        Ok(Self { height: self.width(), offsets, rows, values })
    }

    /// The difference from `other`, which has no entry where this matrix has one.
    pub fn minus<F: Arithmetic<Value = V>>(&self, f: F, other: &Self) -> Result<Self> {
        let work = self.entries() + other.entries();
        Self::build(
            (self.height, self.width()),
            work,
            || Ok(()),
            |(), j, out| {
                let mut own = self.column(j).iter().peekable();
                for (row, value) in other.column(j).iter() {
                    while let Some((before, value)) = own.next_if(|&(own, _)| own < row) {
                        out.push(before, value.clone())?;
                    }
                    out.push(row, f.neg(value))?;
                }
                own.try_for_each(|(row, value)| out.push(row, value.clone()))?;
                out.close()
            },
        )
    }

    pub fn negate<F: Arithmetic<Value = V>>(&mut self, f: F) {
        self.values.iter_mut().for_each(|value| *value = f.neg(value));
    }
}

/// Sorts the entries of one column by row.
#[inline]
pub(super) fn sort_entries<V: Clone>(rows: &mut [u32], values: &mut [V]) -> Result<()> {
    if rows.len() <= FEW_ENTRIES {
        for i in 1..rows.len() {
            let mut at = i;
            while at > 0 && rows[at - 1] > rows[at] {
                rows.swap(at - 1, at);
                values.swap(at - 1, at);
                at -= 1;
            }
        }
    } else if size_of::<V>() == 0 {
        rows.sort_unstable();
    } else if !rows.is_sorted() {
        let mut entries = Buffer::collect(rows.iter().copied().zip(values.iter().cloned()))?;
        entries.sort_unstable_by_key(|entry| entry.0);
        for (i, entry) in entries.iter().enumerate() {
            (rows[i], values[i]) = entry.clone();
        }
    }
    Ok(())
}
