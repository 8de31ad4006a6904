//! Which lines of an scc2020 or firep file are which degree, and the complex that they make.

use std::ops::Range;

use super::numbering::{Blocks, Order};
use crate::build::Filtration;
use crate::control::{Buffer, Options, parallel};
use crate::error::{Error, Note, Place, Result, Setting};
use crate::field::Field;
use crate::format::cells::{Cells, blocks};
use crate::format::document::Listing;
use crate::format::names::Format;
use crate::graded::{Complex, Parameters};
use crate::linalg::{Coefficients, Matrix};

/// A block without lines keeps its size as long as that is at most this much above the entries that refer to it.
const UNUSED_ROWS: usize = 1 << 16;

pub(crate) struct Layout {
    /// By degree: the declared size.
    sizes: Vec<usize>,
    /// By degree: the cells of the file.
    blocks: Vec<Range<usize>>,
    pub order: Order,
    /// Whether degree 0 has cells but no lines.
    pub omitted: bool,
}

impl Layout {
    /// Blocks of the `listed` sizes, all with their lines.
    pub fn new(listed: &[usize], order: Order) -> Self {
        let (mut sizes, mut blocks) = (listed.to_vec(), blocks(listed.iter().copied()));
        if order == Order::Descending {
            sizes.reverse();
            blocks.reverse();
        }
        Self { sizes, blocks, order, omitted: false }
    }

    /// The same, with no lines for degree 0.
    fn omitting(listed: &[usize], order: Order) -> Self {
        let (lowest, mut lines) = (if order == Order::Ascending { 0 } else { listed.len() - 1 }, listed.to_vec());
        lines[lowest] = 0;
        let mut layout = Self { omitted: true, ..Self::new(&lines, order) };
        layout.sizes[0] = listed[lowest];
        layout
    }

    /// The numbers of lines that a file with the `listed` sizes may have, the largest first.
    pub fn line_counts(listed: &[usize]) -> Vec<usize> {
        let all = listed.iter().sum::<usize>();
        [all, all - listed[listed.len() - 1], all - listed[0]].into_iter().take(listed.len()).collect()
    }

    /// The layouts that fit the number of lines, the likeliest first.
    pub fn candidates(cells: &Cells, listed: &[usize]) -> Vec<Self> {
        let missing = listed.iter().sum::<usize>() - cells.len();
        let has_entries = |block: &Range<usize>| !cells.rows(block).is_empty();
        if missing == 0 {
            let all = blocks(listed.iter().copied());
            let mut filled = all.iter().filter(|block| !block.is_empty()).map(has_entries);
            let ascends = filled.next() == Some(false) && filled.next_back() == Some(true);
            return vec![Self::new(listed, if ascends { Order::Ascending } else { Order::Descending })];
        }
        let descending =
            (listed.len() > 1 && listed.last() == Some(&missing)).then(|| Self::omitting(listed, Order::Descending));
        // Only two boundaries that compose to zero tell this layout from a file that is cut short.
        let ascending = (listed.len() > 2 && listed[0] == missing).then(|| Self::omitting(listed, Order::Ascending));
        descending.into_iter().chain(ascending.filter(|layout| layout.blocks[1..3].iter().all(has_entries))).collect()
    }

    /// The blocks as the file declares them.
    pub fn declared(&self) -> Blocks {
        Blocks { sizes: self.sizes.clone(), order: self.order }
    }

    /// The number of the first row, and a note unless that is plainly 0.
    pub fn base(&self, cells: &Cells) -> (u32, Option<Note>) {
        if cells.rows.is_empty() || cells.rows.contains(&0) {
            return (0, None);
        }
        if self.blocks[1..].iter().zip(&self.sizes).any(|(block, &size)| cells.rows(block).contains(&(size as u32))) {
            return (1, Some(Note::new("rows count from 1, since none is 0 and one equals its block's size")));
        }
        let note = "no row is 0 and none equals its block's size, so rows are taken to count from 0";
        (0, Some(Note::new(note).with_setting(Setting::IndexBase)))
    }

    /// What was assumed to make a complex, which has `kept` cells in degree 0.
    pub fn notes(&self, format: Format, kept: usize) -> Vec<Note> {
        let declared = self.sizes[0];
        let mut notes = Vec::<String>::new();
        if self.order == Order::Ascending {
            notes.push("the blocks are taken to ascend, so degrees count from the first".into());
        }
        if self.omitted && format != Format::Firep {
            notes.push(format!("the {declared} cells of degree 0 have no lines, so they are taken to enter first"));
        }
        if self.omitted && kept < declared {
            notes.push(format!("of the {declared} cells of degree 0, only the {kept} that are faces are kept"));
        }
        notes.into_iter().map(Note::new).collect()
    }

    /// Which of the `cells` their `filtration` has kept, unless it is all.
    pub fn listing(&self, cells: &Cells, filtration: &Filtration) -> Result<Option<Listing>> {
        if self.blocks.iter().zip(filtration.sizes()).all(|(block, kept)| block.len() <= kept) {
            return Ok(None);
        }
        let parameters = filtration.parameters();
        let is_reached =
            |grade: &[f64]| grade.iter().enumerate().all(|(k, &x)| parameters.orient(k, x) < f64::INFINITY);
        let enters = |cell| cells.grades(&(cell..cell + 1)).chunks(parameters.count()).any(is_reached);
        let blocks = self.blocks.iter().rev().map(|block| Buffer::collect(block.clone().map(enters)));
        Ok(Some(Listing(blocks.collect::<Result<_>>()?)))
    }

    /// The valid filtration of the `cells`. An error has its line.
    pub fn filtration(&self, cells: &Cells, parameters: &Parameters, field: Field, base: u32) -> Result<Filtration> {
        let target = if self.order == Order::Ascending { "the previous block" } else { "the next block" };
        let mut boundaries = parallel::map((0..self.blocks.len()).rev(), cells.rows.len() / 4, |degree| {
            let rows =
                degree.checked_sub(1).map_or((0, "the degree below the lowest"), |below| (self.sizes[below], target));
            cells.matrix(&self.blocks[degree], rows, base, field)
        })?;
        boundaries.pop();
        boundaries.reverse();
        let mut grades: Vec<_> = self.blocks.iter().map(|block| cells.grades(block)).collect();
        let lowest;
        if self.omitted {
            if self.sizes[0] > boundaries[0].entries() + UNUSED_ROWS {
                boundaries[0] = without_unused_rows(&boundaries[0])?;
            }
            lowest = first_grades(cells, parameters, boundaries[0].height())?;
            grades[0] = &lowest;
        }
        let locate = |error: Error| match error.place() {
            Some(Place::Cell { degree, index }) => cells.locate(error, &self.blocks[degree], index, base),
            _ => error,
        };
        if !cells.is_multicritical() {
            return Complex::new(parameters, field, &grades, &boundaries, &Options::new())
                .map(Into::into)
                .map_err(locate);
        }
        let offsets_of = |block: &Range<usize>| {
            let first = cells.grade_start(block.start);
            Buffer::collect((block.start..block.end + 1).map(|cell| cells.grade_start(cell) - first))
        };
        let mut offsets = self.blocks.iter().map(offsets_of).collect::<Result<Vec<_>>>()?;
        if self.omitted {
            offsets[0] = Buffer::collect(0..boundaries[0].height() + 1)?;
        }
        let offsets: Vec<_> = offsets.iter().map(|list| &list[..]).collect();
        Filtration::new(parameters, field, &grades, &offsets, &boundaries, &Options::new()).map_err(locate)
    }
}

/// `count` times the latest grade that is at or below all of the file's, with 0 where no coordinate bounds it.
fn first_grades(cells: &Cells, parameters: &Parameters, count: usize) -> Result<Buffer<f64>> {
    let n = parameters.count();
    let first = |k| {
        let upward = cells.grades.iter().skip(k).step_by(n).map(|&x| parameters.orient(k, x));
        upward.filter(|&x| x < f64::INFINITY).min_by(f64::total_cmp).map_or(0.0, |x| parameters.orient(k, x))
    };
    let grade: Vec<_> = (0..n).map(first).collect();
    Buffer::collect((0..count * n).map(|i| grade[i % n]))
}

/// Drops the rows that are zero. The kernel stays the same, and no memory is spent on the header's word.
fn without_unused_rows(matrix: &Matrix) -> Result<Matrix> {
    let mut rows = Buffer::copied(matrix.rows())?;
    rows.sort_unstable();
    let used = Buffer::collect(rows.chunk_by(|a, b| a == b).map(|run| run[0]))?;
    rows.iter_mut().zip(matrix.rows()).for_each(|(new, old)| *new = used.partition_point(|row| row < old) as u32);
    let (offsets, values) = (Buffer::copied(matrix.offsets())?, Buffer::collect(matrix.coefficients())?);
    Matrix::assemble(matrix.field(), used.len(), offsets, rows, Coefficients::Exact(&values))
}
