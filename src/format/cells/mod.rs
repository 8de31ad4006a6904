//! A file's lines `grade … ; row[:coefficient] …`, in flat storage, with the line that each came from.
//!
//! It holds what the file says and grows only with what has been read. Blocks and fields come later.

pub(super) mod body;
pub(super) mod lattice;
pub(super) mod spell;
pub(super) mod syntax;

use std::ops::Range;

use crate::control::Buffer;
use crate::error::{Error, Place, Result, Setting};
use crate::field::{Coefficient, Field};
use crate::format::options::ReadOptions;
use crate::format::text::comments::Comments;
use crate::format::text::number::Marks;
use crate::format::text::wide::WideIntegers;
use crate::limits;
use crate::linalg::{Coefficients, Matrix};

/// What a format allows on the line of a cell.
#[derive(Clone, Copy, Default)]
pub(crate) struct Syntax {
    /// The coordinates of a grade.
    pub n: usize,
    pub multicritical: bool,
    pub commas: Commas,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Commas {
    #[default]
    Decimal,
    Separators,
    /// They are separators on a line that makes no sense with decimal marks.
    Either,
}

impl Syntax {
    /// One grade for each cell.
    pub fn native(n: usize) -> Self {
        Self { n, ..Self::default() }
    }
}

#[derive(Default)]
pub(crate) struct Cells {
    pub syntax: Syntax,
    /// The coordinates of all grades.
    pub grades: Buffer<f64>,
    /// Where the grades of each cell end, up to the last that has several; after it, each has one.
    grade_ends: Buffer<u32>,
    /// Where the entries of each cell end.
    ends: Buffer<u32>,
    /// As they are written.
    pub rows: Buffer<u32>,
    /// The coefficients up to the last that is written; after it, all are 1.
    pub integers: Buffer<i64>,
    /// The entries whose coefficients are no 64-bit integers, in order.
    pub exact: Buffer<(usize, Coefficient)>,
    /// Each cell that is not on the line after the cell before it, with its line.
    jumps: Buffer<(usize, usize)>,
    /// The line after the last cell.
    pub next_line: usize,
    /// In a sum, what has been added to the rows of each cell. Otherwise it is empty.
    row_shifts: Buffer<u32>,
    pub marks: Marks,
    pub wide: WideIntegers,
    /// The first line on which commas separate.
    pub separating_comma: Option<usize>,
    /// Those on lines of their own.
    pub comments: Comments,
}

impl Cells {
    pub fn new(syntax: Syntax) -> Self {
        Self { syntax, ..Self::default() }
    }

    /// Makes a cell on `line` of the entries since the last cell, and of the last `grades` grades.
    #[inline]
    pub fn close(&mut self, grades: usize, line: usize) -> Result<()> {
        if grades > 1 {
            self.list_grade_ends()?;
            self.grade_ends.push((self.grade_start(self.len()) + grades) as u32)?;
        }
        if line != self.next_line || self.jumps.is_empty() {
            self.jumps.push((self.len(), line))?;
        }
        self.next_line = line + 1;
        self.ends.push(self.rows.len() as u32)
    }

    /// Drops the grades and entries since the last cell.
    pub fn abandon(&mut self) {
        self.grades.truncate(self.grade_start(self.len()) * self.syntax.n);
        self.truncate_entries(self.start(self.len()));
    }

    /// Makes `grade_ends` reach to the last cell.
    fn list_grade_ends(&mut self) -> Result<()> {
        let (listed, all) = (self.grade_start(self.grade_ends.len()), self.grade_start(self.len()));
        self.grade_ends.extend(listed as u32 + 1..all as u32 + 1)
    }

    /// Moves the cells of `part`, whose lines count from `first_line`, to the end.
    pub fn take_from(&mut self, part: &mut Self, first_line: usize) -> Result<()> {
        let (cells, grades, entries) = (self.len(), self.grade_start(self.len()), self.rows.len());
        limits::check(entries + part.rows.len(), limits::ENTRIES, "entries")?;
        limits::check(grades + part.grade_start(part.len()), limits::CELLS, "grades")?;
        if part.is_multicritical() {
            self.list_grade_ends()?;
            self.grade_ends.extend(part.grade_ends.iter().map(|end| grades as u32 + end))?;
        }
        self.grades.extend_from_slice(&part.grades)?;
        self.ends.extend(part.ends.iter().map(|end| entries as u32 + end))?;
        self.rows.extend_from_slice(&part.rows)?;
        if !part.integers.is_empty() {
            self.integers.resize(entries, 1)?;
            self.integers.extend_from_slice(&part.integers)?;
        }
        self.exact.extend(part.exact.iter().map(|(entry, value)| (entries + entry, value.clone())))?;
        self.jumps.extend(part.jumps.iter().map(|(cell, line)| (cells + cell, first_line + line)))?;
        if !part.ends.is_empty() {
            self.next_line = first_line + part.next_line;
        }
        self.row_shifts.extend_from_slice(&part.row_shifts)?;
        self.marks.merge(std::mem::take(&mut part.marks), first_line);
        self.wide.merge(std::mem::take(&mut part.wide), first_line)?;
        self.separating_comma = self.separating_comma.or(part.separating_comma.take().map(|line| first_line + line));
        self.comments.merge(std::mem::take(&mut part.comments), first_line);
        for list in [&mut part.grade_ends, &mut part.ends, &mut part.row_shifts] {
            list.clear();
        }
        part.jumps.clear();
        part.abandon();
        Ok(())
    }

    /// Checks what only all lines together show, once they have been read.
    pub fn finish(&mut self, reading: &ReadOptions) -> Result<()> {
        if let Some(line) = self.separating_comma.filter(|_| self.marks.has_comma()) {
            let error = Error::input("commas separate the numbers of this line, but are decimal marks on others");
            return Err(error.with_hint("use them in one way only").on_line(line));
        }
        if !reading.decimal_comma {
            self.marks.check()?;
        }
        self.wide.check()?;
        self.comments.forget_above(self.next_line);
        if self.has_coefficients() {
            self.integers.resize(self.rows.len(), 1)?;
        }
        Ok(())
    }

    pub fn is_multicritical(&self) -> bool {
        !self.grade_ends.is_empty()
    }

    /// How many grades come before those of `cell`.
    pub fn grade_start(&self, cell: usize) -> usize {
        let listed = cell.min(self.grade_ends.len());
        listed.checked_sub(1).map_or(0, |before| self.grade_ends[before] as usize) + (cell - listed)
    }

    /// The field of a file that names none.
    pub fn usual_field(&self) -> Field {
        if self.has_coefficients() { Field::RATIONALS } else { Field::GF2 }
    }

    /// Keeps the first `count` entries.
    fn truncate_entries(&mut self, count: usize) {
        self.rows.truncate(count);
        self.integers.truncate(count);
        self.exact.truncate(self.exact.partition_point(|(entry, _)| *entry < count));
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Where the entries of `cell` start.
    pub fn start(&self, cell: usize) -> usize {
        cell.checked_sub(1).map_or(0, |before| self.ends[before] as usize)
    }

    pub fn line(&self, cell: usize) -> usize {
        let (first, line) = self.jumps[self.jumps.partition_point(|(first, _)| *first <= cell) - 1];
        line + (cell - first)
    }

    fn has_coefficients(&self) -> bool {
        !self.integers.is_empty()
    }

    pub fn grades(&self, block: &Range<usize>) -> &[f64] {
        &self.grades[self.grade_start(block.start) * self.syntax.n..self.grade_start(block.end) * self.syntax.n]
    }

    pub fn rows(&self, block: &Range<usize>) -> &[u32] {
        &self.rows[self.start(block.start)..self.start(block.end)]
    }

    /// Fails unless `block` has entries only in the `height` rows of `target`, which count from `base`.
    pub fn check_rows(&self, block: &Range<usize>, (height, target): (usize, &str), base: u32) -> Result<()> {
        let beyond = self.rows(block).iter().position(|row| row.wrapping_sub(base) as usize >= height);
        let Some(at) = beyond.map(|at| self.start(block.start) + at) else { return Ok(()) };
        let (row, cell) = (self.rows[at], self.ends.partition_point(|&end| end as usize <= at));
        let cause = format!("row {row} is out of range: {target} has {height} rows, counted from {base}");
        Err(Error::input(cause).on_line(self.line(cell)))
    }

    /// Adds `shift` to every row, for the cells of a summand.
    pub fn shift_rows(&mut self, shift: u32) -> Result<()> {
        self.rows.iter_mut().for_each(|row| *row += shift);
        self.row_shifts.resize(self.len(), shift)
    }

    /// The columns of `block`, over the `height` rows of `target`, which count from `base`. An error has its line.
    pub fn matrix(
        &self,
        block: &Range<usize>,
        (height, target): (usize, &str),
        base: u32,
        field: Field,
    ) -> Result<Matrix> {
        let entries = self.start(block.start)..self.start(block.end);
        self.check_rows(block, (height, target), base)?;
        let rows = Buffer::collect(self.rows(block).iter().map(|row| row - base))?;
        let ends = self.ends[block.clone()].iter().map(|&end| end as usize - entries.start);
        let offsets = Buffer::collect(std::iter::once(0).chain(ends))?;
        let before = |end| self.exact.partition_point(|(entry, _)| *entry < end);
        let exact = &self.exact[before(entries.start)..before(entries.end)];
        let mut all_exact = Buffer::new();
        let values = if !self.has_coefficients() {
            Coefficients::Ones
        } else if exact.is_empty() {
            Coefficients::Integers(&self.integers[entries])
        } else {
            all_exact.extend(self.integers[entries.clone()].iter().map(|&integer| Coefficient::from(integer)))?;
            exact.iter().for_each(|(entry, value)| all_exact[entry - entries.start] = value.clone());
            Coefficients::Exact(&all_exact)
        };
        Matrix::assemble(field, height, offsets, rows, values).map_err(|error| match error.place() {
            Some(Place::Column(j)) => self.locate(error, block, j, base),
            _ => error,
        })
    }

    /// Puts a constructor's `error` on the line of cell `index` of `block`, and counts its rows from `base`.
    pub fn locate(&self, error: Error, block: &Range<usize>, index: usize, base: u32) -> Error {
        if index >= block.len() {
            return error;
        }
        let shift = self.row_shifts.get(block.start + index).map_or(0, |&shift| shift as usize);
        let error = error.renumbered(|row| row.saturating_sub(shift) + base as usize);
        let hint = "a face must enter no later than its cell; if a parameter runs downward, the file must say so, \
            in scc2020 with a line such as \"--reverse 2\" below the sizes";
        error.instead_of(Setting::Reverse, hint).on_line(self.line(block.start + index))
    }

    /// The error for a file that ends before the blocks of these `sizes` do.
    pub fn cut_short(&self, sizes: &[usize]) -> Error {
        let (mut block, mut found) = (0, self.len());
        while found >= sizes[block] {
            (block, found) = (block + 1, found - sizes[block]);
        }
        let (declared, number, blocks) = (sizes[block], block + 1, sizes.len());
        Error::input(format!(
            "the file ends early: {declared} lines declared for block {number} of {blocks}, {found} found"
        ))
    }
}

/// The cells of consecutive blocks of these sizes.
pub(crate) fn blocks(sizes: impl IntoIterator<Item = usize>) -> Vec<Range<usize>> {
    sizes.into_iter().scan(0, |end, size| Some(std::mem::replace(end, *end + size)..*end)).collect()
}
