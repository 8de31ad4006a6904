//! Sparse Gaussian elimination on a system that is only known in part, in any order of its rows (the frontal method).
//!
//! Column 0 is the right side. A pivot clears its row from all other columns, and is then dropped with that row. So a
//! row may be a pivot as soon as all its columns are known, and the system is solved once the right side is zero.

use crate::control::Buffer;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::linalg::{NONE, accumulate};

/// The pivot is the shortest of so many columns.
const CANDIDATES: usize = 8;

/// The entries of a column, which ascend, and the room that it has for them.
#[derive(Clone, Copy)]
struct Slot {
    start: u32,
    len: u32,
    room: u32,
}

/// A list of the columns that have had an entry in a row, from the oldest, and how many still have one.
#[derive(Clone, Copy)]
struct Row {
    first: u32,
    last: u32,
    count: u32,
}

const EMPTY: Row = Row { first: NONE, last: NONE, count: 0 };

pub(super) struct Front<F: Arithmetic> {
    f: F,
    slots: Buffer<Slot>,
    entries: Buffer<(u32, F::Value)>,
    rows: Buffer<Row>,
    /// A column, and the next link of its list.
    links: Buffer<(u32, u32)>,
    /// Each column that took a multiple of a pivot, the pivot, and the factor.
    steps: Buffer<(u32, u32, F::Value)>,
    /// The entries of the column that is being made.
    open: Buffer<(u32, F::Value)>,
    factors: Buffer<Option<F::Value>>,
}

impl<F: Arithmetic> Front<F> {
    pub fn new(f: F) -> Self {
        let (slots, entries, rows, links, steps, open, factors) = Default::default();
        Self { f, slots, entries, rows, links, steps, open, factors }
    }

    pub fn clear(&mut self) {
        self.slots.clear();
        self.entries.clear();
        self.rows.clear();
        self.links.clear();
        self.steps.clear();
        self.open.clear();
    }

    pub fn width(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    pub fn column(&self, j: u32) -> &[(u32, F::Value)] {
        let Slot { start, len, .. } = self.slots[j as usize];
        &self.entries[start as usize..][..len as usize]
    }

    /// The number of columns with an entry in `row`, but for the right side.
    #[inline]
    pub fn count(&self, row: u32) -> u32 {
        self.rows[row as usize].count
    }

    /// Adds an entry to a new column. Its row is no pivot, and at most the next that is new.
    #[inline]
    pub fn push(&mut self, row: u32, value: F::Value) -> Result<()> {
        if row as usize == self.rows.len() {
            self.rows.push(EMPTY)?;
        }
        self.open.push((row, value))
    }

    #[inline]
    pub fn close(&mut self) -> Result<()> {
        let j = self.slots.len() as u32;
        self.open.sort_unstable_by_key(|entry| entry.0);
        if j > 0 {
            (0..self.open.len()).try_for_each(|at| self.enlist(self.open[at].0, j))?;
        }
        self.slots.push(Slot { start: 0, len: 0, room: 0 })?;
        self.store(j)
    }

    #[inline]
    fn enlist(&mut self, row: u32, j: u32) -> Result<()> {
        let (link, row) = (self.links.len() as u32, &mut self.rows[row as usize]);
        match row.first {
            NONE => row.first = link,
            _ => self.links[row.last as usize].1 = link,
        }
        (row.last, row.count) = (link, row.count + 1);
        self.links.push((j, NONE))
    }

    /// Makes the open entries those of column `j`. With only one, it goes to the head of its row: it is the best pivot.
    #[inline]
    fn store(&mut self, j: u32) -> Result<()> {
        let (slot, len) = (&mut self.slots[j as usize], self.open.len() as u32);
        if len > slot.room {
            (slot.start, slot.room) = (self.entries.len() as u32, len + slot.room);
            self.entries.resize((slot.start + slot.room) as usize, (NONE, self.f.one()))?;
        }
        slot.len = len;
        self.entries[slot.start as usize..][..len as usize].swap_with_slice(&mut self.open);
        if let ([(row, _)], 1..) = (self.column(j), j) {
            let (row, link) = (*row as usize, self.links.len() as u32);
            self.links.push((j, std::mem::replace(&mut self.rows[row].first, link)))?;
        }
        self.open.clear();
        Ok(())
    }

    #[inline]
    fn value(&self, row: u32, j: u32) -> Option<&F::Value> {
        let column = self.column(j);
        column.binary_search_by_key(&row, |entry| entry.0).ok().map(|at| &column[at].1)
    }

    /// A short column with an entry in `row`, which has one.
    pub fn choose(&mut self, row: u32, work: &mut usize) -> u32 {
        let (mut best, mut seen) = ((u32::MAX, NONE), 0);
        let (mut before, mut link) = (NONE, self.rows[row as usize].first);
        while link != NONE && seen < CANDIDATES && best.0 > 1 {
            let (j, next) = self.links[link as usize];
            *work += 1;
            if self.value(row, j).is_some() {
                (best, seen, before) = (best.min((self.slots[j as usize].len, j)), seen + 1, link);
            } else if before == NONE {
                self.rows[row as usize].first = next;
            } else if next != NONE {
                self.links[before as usize].1 = next;
            }
            link = next;
        }
        best.1
    }

    /// Clears `row` by the column `pivot`. Gives up, and leaves the system useless, once the `work` passes `allowance`.
    pub fn eliminate(&mut self, row: u32, pivot: u32, work: &mut usize, allowance: usize) -> Result<()> {
        let scale = self.f.neg(&self.f.inv(self.value(row, pivot).expect("a pivot is not zero")));
        let (mut j, mut link) = (0, self.rows[row as usize].first);
        while *work <= allowance {
            if let Some(value) = self.value(row, j).filter(|_| j != pivot) {
                *work += self.add(j, self.f.mul(value, &scale), pivot)?;
            }
            let Some(&next) = self.links.get(link as usize) else { break };
            ((j, link), *work) = (next, *work + 1);
        }
        let Slot { start, len, .. } = self.slots[pivot as usize];
        (start..start + len).for_each(|at| self.rows[self.entries[at as usize].0 as usize].count -= 1);
        self.slots[pivot as usize].len = 0;
        Ok(())
    }

    /// Adds a multiple of `pivot` to column `j`, and returns the work.
    fn add(&mut self, j: u32, factor: F::Value, pivot: u32) -> Result<usize> {
        let (f, own, other) = (self.f, self.slots[j as usize], self.slots[pivot as usize]);
        let (mut next, end, mut work) = (own.start as usize, (own.start + own.len) as usize, own.len as usize);
        for at in other.start..other.start + other.len {
            let (row, term) = (self.entries[at as usize].0, f.mul(&factor, &self.entries[at as usize].1));
            work += f.cost(&term);
            while next < end && self.entries[next].0 < row {
                self.open.push(self.entries[next].clone())?;
                next += 1;
            }
            if next < end && self.entries[next].0 == row {
                match f.add(&self.entries[next].1, &term) {
                    Some(sum) => self.open.push((row, sum))?,
                    None => self.rows[row as usize].count -= u32::from(j > 0),
                }
                next += 1;
            } else {
                self.open.push((row, term))?;
                if j > 0 {
                    self.enlist(row, j)?;
                }
            }
        }
        self.open.extend_from_slice(&self.entries[next..end])?;
        self.store(j)?;
        self.steps.push((j, pivot, factor)).map(|()| work)
    }

    /// Once the right side is zero: the columns and the factors whose sum it was.
    pub fn solution(&mut self) -> Result<impl Iterator<Item = (usize, F::Value)>> {
        let (f, factors) = (self.f, &mut self.factors);
        factors.clear();
        factors.resize(self.slots.len(), None)?;
        factors[0] = Some(f.neg(&f.one()));
        for (j, pivot, factor) in self.steps.iter().rev() {
            if let Some(term) = factors[*j as usize].as_ref().map(|own| f.mul(own, factor)) {
                accumulate(f, &mut factors[*pivot as usize], term);
            }
        }
        Ok(factors.iter_mut().enumerate().skip(1).filter_map(|(j, factor)| Some((j, factor.take()?))))
    }
}
