//! The table of a file's lines `grade ; row[:coefficient] …`, in flat storage, with the line that each came from.
//!
//! It holds what the file says and grows only with what has been read. Blocks and fields come later.

use std::ops::Range;

use memchr::memchr;

use super::number::Marks;
use super::options::ReadOptions;
use super::text::Text;
use crate::control::{Buffer, parallel};
use crate::error::{Error, Place, Result, Setting};
use crate::field::{Coefficient, Field};
use crate::limits;
use crate::linalg::{Coefficients, Matrix};

/// The bytes of one task.
const PIECE: usize = 1 << 17;

#[derive(Default)]
pub(super) struct Cells {
    pub n: usize,
    pub grades: Buffer<f64>,
    /// Where the entries of each cell end.
    pub ends: Buffer<u32>,
    /// As they are written.
    pub rows: Buffer<u32>,
    /// The coefficients up to the last that is written; after it, all are 1.
    pub integers: Buffer<i64>,
    /// The entries whose coefficients are no 64-bit integers, in order.
    pub exact: Buffer<(usize, Coefficient)>,
    /// Each cell that is not on the line after the cell before it, with its line.
    pub jumps: Buffer<(usize, usize)>,
    pub marks: Marks,
    /// In the table of a piece, the line from which its own count.
    first_line: usize,
}

enum Task<'a> {
    Join(&'a mut Cells, &'a mut [Cells]),
    Parse(&'a mut Cells, &'a [u8]),
}

impl Cells {
    /// Reads the rest of `text`, which may hold at most `declared` cells.
    pub fn read(text: &mut Text<'_>, n: usize, declared: usize, reading: &ReadOptions) -> Result<Self> {
        let mut all = Self { n, ..Self::default() };
        let (mut parsed, mut spare, mut line) = (Vec::new(), Vec::new(), text.line());
        loop {
            let (bytes, outcomes) = match text.lines() {
                Ok(batch) if !batch.is_empty() => {
                    let pieces = split(batch);
                    spare.resize_with(pieces.len(), || Self { n, ..Self::default() });
                    // The batch before this one joins the table while this one is parsed.
                    let mut tasks = vec![Task::Join(&mut all, &mut parsed)];
                    tasks.extend(spare.iter_mut().zip(pieces).map(|(part, piece)| Task::Parse(part, piece)));
                    let outcomes = parallel::map(tasks.into_iter(), batch.len() / 8, |task| match task {
                        Task::Join(all, parts) => all.join(parts, declared).map(|()| Ok(0)),
                        Task::Parse(part, piece) => Ok(part.parse(piece)),
                    })?;
                    (batch.len(), outcomes)
                }
                end => break all.join(&mut parsed, declared).and(end.map(drop))?,
            };
            // A task cannot know its first line, so its error waits until the lines before it are counted.
            for (part, outcome) in spare.iter_mut().zip(outcomes.into_iter().skip(1)) {
                part.first_line = line;
                line += outcome.map_err(|error| match error.line() {
                    Some(within) => error.on_line(line + within),
                    None => error,
                })?;
            }
            text.consume(bytes, line - text.line());
            std::mem::swap(&mut parsed, &mut spare);
        }
        if !reading.decimal_comma {
            let hint = "if every comma and point is a decimal mark, say so; else remove the groups";
            all.marks.check().map_err(|error| error.with_hint(hint).with_setting(Setting::DecimalComma))?;
        }
        if !all.integers.is_empty() {
            all.integers.resize(all.rows.len(), 1)?;
        }
        Ok(all)
    }

    /// Moves the cells of `parts` to the end.
    fn join(&mut self, parts: &mut [Self], declared: usize) -> Result<()> {
        parts.iter_mut().try_for_each(|part| self.take_from(part))?;
        if self.len() > declared {
            let cause = format!("there are more lines than the sizes declare: {declared} in all");
            return Err(Error::input(cause).on_line(self.line(declared)));
        }
        Ok(())
    }

    fn take_from(&mut self, part: &mut Self) -> Result<()> {
        let (cells, entries, first_line) = (self.len(), self.rows.len(), part.first_line);
        limits::check(entries + part.rows.len(), limits::ENTRIES, "entries")?;
        self.grades.extend_from_slice(&part.grades)?;
        self.ends.extend(part.ends.iter().map(|end| entries as u32 + end))?;
        self.rows.extend_from_slice(&part.rows)?;
        if !part.integers.is_empty() {
            self.integers.resize(entries, 1)?;
            self.integers.extend_from_slice(&part.integers)?;
        }
        self.exact.extend(part.exact.iter().map(|(entry, value)| (entries + entry, value.clone())))?;
        self.jumps.extend(part.jumps.iter().map(|(cell, line)| (cells + cell, first_line + line)))?;
        self.marks.merge(std::mem::take(&mut part.marks), first_line);
        part.grades.clear();
        part.ends.clear();
        part.jumps.clear();
        part.truncate_entries(0);
        Ok(())
    }

    /// Keeps the first `count` entries.
    pub fn truncate_entries(&mut self, count: usize) {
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

    pub fn has_coefficients(&self) -> bool {
        !self.integers.is_empty()
    }

    pub fn grades(&self, block: &Range<usize>) -> &[f64] {
        &self.grades[block.start * self.n..block.end * self.n]
    }

    pub fn rows(&self, block: &Range<usize>) -> &[u32] {
        &self.rows[self.start(block.start)..self.start(block.end)]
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
        let rows = Buffer::collect(self.rows(block).iter().map(|row| row.wrapping_sub(base)))?;
        if let Some(at) = rows.iter().position(|&row| row as usize >= height).map(|at| entries.start + at) {
            let (row, cell) = (self.rows[at], self.ends.partition_point(|&end| end as usize <= at));
            let cause = format!("row {row} is out of range: {target} has {height} rows, counted from {base}");
            return Err(Error::input(cause).on_line(self.line(cell)));
        }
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
        let mut error = error.counted_from(base as usize);
        if error.settings().contains(&Setting::Reverse) {
            let hint = "a face must enter no later than its cell; if a parameter runs downward, the file must say so, \
                in scc2020 with a line such as \"--reverse 2\" below the sizes";
            error = error.without_setting(Setting::Reverse).with_hint(hint);
        }
        error.on_line(self.line(block.start + index))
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
pub(super) fn blocks(sizes: impl IntoIterator<Item = usize>) -> Vec<Range<usize>> {
    sizes.into_iter().scan(0, |end, size| Some(std::mem::replace(end, *end + size)..*end)).collect()
}

/// Cuts whole lines into pieces of whole lines.
fn split(mut lines: &[u8]) -> Vec<&[u8]> {
    let mut pieces = Vec::new();
    while !lines.is_empty() {
        let end = lines.get(PIECE..).and_then(|rest| memchr(b'\n', rest)).map_or(lines.len(), |at| PIECE + at + 1);
        pieces.push(&lines[..end]);
        lines = &lines[end..];
    }
    pieces
}
