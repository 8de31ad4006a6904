//! Writes numbers and the lines of cells, for all writers.

use std::io::Write;
use std::ops::Range;

use crate::build::Criticals;
use crate::control::{Buffer, Meter, parallel, stage};
use crate::error::Result;
use crate::field::{Coefficient, Field};
use crate::graded::{Axes, Parameters};
use crate::limits;
use crate::linalg::Matrix;

/// The lines of one task, and the tasks whose text is held at once.
const TASK_LINES: usize = 1 << 11;
const BATCH_TASKS: usize = 32;
/// The values of an axis are spelled once, beforehand, if each is written at least this often on average.
const REUSES: usize = 4;
/// Room for the shortest form of any double, and for its length in the last byte.
const SLOT_BYTES: usize = 25;

/// How a format spells the lines of cells.
pub(crate) struct Spelling<'a> {
    axes: &'a Axes,
    /// For each axis: the text of each level, or nothing.
    spelled: Vec<Buffer<[u8; SLOT_BYTES]>>,
    /// For RIVET, which reads no exponents and no infinities: what stands for the first level of each axis.
    stand_ins: Option<Vec<f64>>,
    entries: Entries,
}

/// Which coefficients are written.
#[derive(Clone, Copy, PartialEq)]
enum Entries {
    All,
    AllButOnes,
    /// Each that is not 1, as −1.
    Signs,
}

impl<'a> Spelling<'a> {
    /// For about so many `grades` on these `axes`.
    pub fn new(axes: &'a Axes, grades: usize) -> Result<Self> {
        let spell_axis = |k| {
            let levels = if (axes.top(k) as usize) < grades / REUSES { axes.top(k) + 1 } else { 0 };
            let (mut slots, mut meter) = (Buffer::filled(levels as usize, [0; SLOT_BYTES])?, Meter::default());
            for (slot, level) in slots.iter_mut().zip(0..) {
                let mut digits = ryu::Buffer::new();
                let text = shortest(axes.value(k, level), &mut digits);
                slot[..text.len()].copy_from_slice(text.as_bytes());
                slot[SLOT_BYTES - 1] = text.len() as u8;
                meter.add(text.len())?;
            }
            Ok(slots)
        };
        let spelled = parallel::map(0..axes.n(), grades, spell_axis)?;
        Ok(Self { axes, spelled, stand_ins: None, entries: Entries::AllButOnes })
    }

    /// With no exponents, and with the `stand_ins` for the infinities at which the axes start.
    pub fn for_rivet(axes: &'a Axes, stand_ins: Vec<f64>) -> Self {
        Self { axes, spelled: Vec::new(), stand_ins: Some(stand_ins), entries: Entries::AllButOnes }
    }

    /// Writes all coefficients unless they are in GF(2), so that no reader takes a file for one over that field.
    pub fn over(self, field: Field) -> Self {
        Self { entries: if field == Field::GF2 { Entries::AllButOnes } else { Entries::All }, ..self }
    }

    /// For coefficients that are all 1 or −1.
    pub fn signs(self) -> Self {
        Self { entries: Entries::Signs, ..self }
    }

    /// A line for each of `cells`, with its column of `matrix`.
    pub fn block(&self, cells: &Criticals, matrix: Option<&Matrix>, out: &mut dyn Write) -> Result<()> {
        let further_grades = cells.grades.len() - cells.len();
        write_each(cells.len(), matrix.map_or(0, Matrix::entries) + 4 * further_grades, out, |j, text| {
            cells.of(j).try_for_each(|grade| self.push_grade(grade, text))?;
            self.push_entries(matrix.into_iter().flat_map(|matrix| matrix.column(j)), text)
        })
    }

    /// Each coordinate, and a space after it.
    pub fn push_grade(&self, grade: &[u32], text: &mut Buffer<u8>) -> Result<()> {
        for (k, &level) in grade.iter().enumerate() {
            if let Some(stand_ins) = &self.stand_ins {
                push_positional(if level == 0 { stand_ins[k] } else { self.axes.value(k, level) }, text)?;
            } else if let Some(slot) = self.spelled[k].get(level as usize) {
                let end = text.len() + usize::from(slot[SLOT_BYTES - 1]);
                text.extend_from_slice(slot)?;
                text.truncate(end);
            } else {
                push_coordinate(self.axes.value(k, level), text)?;
            }
            text.push(b' ')?;
        }
        Ok(())
    }

    /// The semicolon, the entries, and the end of the line.
    pub fn push_entries(
        &self,
        mut entries: impl Iterator<Item = (usize, Coefficient)>,
        text: &mut Buffer<u8>,
    ) -> Result<()> {
        text.push(b';')?;
        entries.try_for_each(|(row, value)| {
            text.push(b' ')?;
            push_integer(row, text)?;
            match value.to_integer() {
                Some(1) if self.entries != Entries::All => Ok(()),
                _ if self.entries == Entries::Signs => text.extend_from_slice(b":-1"),
                Some(integer) => text.push(b':').and_then(|()| push_integer(integer, text)),
                None => text.extend_from_slice(format!(":{}", readable(&value)?).as_bytes()),
            }
        })?;
        text.push(b'\n')
    }
}

pub(crate) fn start(head: &str, out: &mut dyn Write) -> Result<()> {
    stage("writing")?;
    Ok(out.write_all(head.as_bytes())?)
}

pub(crate) fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

/// The line that lists the reversed parameters after a `keyword`, if there are any.
pub(crate) fn reversed(parameters: &Parameters, keyword: &str) -> String {
    let numbers = joined((1..=parameters.count()).filter(|k| parameters.is_reversed(k - 1)));
    if numbers.is_empty() { numbers } else { format!("{keyword} {numbers}\n") }
}

/// Writes the text that `make` gives for each of `0..count`, which hold `entries` in all. It is made in parallel.
pub(crate) fn write_each(
    count: usize,
    entries: usize,
    out: &mut dyn Write,
    make: impl Fn(usize, &mut Buffer<u8>) -> Result<()> + Sync,
) -> Result<()> {
    let work_per_line = 8 + entries / count.max(1);
    let mut tasks = parallel::ranges(count, (TASK_LINES * 8 / work_per_line).max(1));
    let mut texts: Vec<Buffer<u8>> = (0..tasks.len().min(BATCH_TASKS)).map(|_| Buffer::new()).collect();
    while tasks.len() > 0 {
        let batch: Vec<Range<usize>> = tasks.by_ref().take(BATCH_TASKS).collect();
        texts.truncate(batch.len());
        let work = batch.iter().map(Range::len).sum::<usize>() * work_per_line;
        parallel::map(texts.iter_mut().zip(batch), work, |(text, mut range)| {
            text.clear();
            range.try_for_each(|j| make(j, text))
        })?;
        texts.iter().try_for_each(|text| out.write_all(text))?;
    }
    Ok(())
}

/// The shortest form that reads back to the same double.
fn shortest(x: f64, digits: &mut ryu::Buffer) -> &str {
    let text = digits.format(x);
    text.strip_suffix(".0").unwrap_or(text)
}

pub(crate) fn push_coordinate(x: f64, text: &mut Buffer<u8>) -> Result<()> {
    text.extend_from_slice(shortest(x, &mut ryu::Buffer::new()).as_bytes())
}

/// A coordinate with no exponent.
fn push_positional(x: f64, text: &mut Buffer<u8>) -> Result<()> {
    match shortest(x, &mut ryu::Buffer::new()) {
        short if short.contains('e') => text.extend_from_slice(x.to_string().as_bytes()),
        short => text.extend_from_slice(short.as_bytes()),
    }
}

pub(crate) fn push_integer(integer: impl itoa::Integer, text: &mut Buffer<u8>) -> Result<()> {
    text.extend_from_slice(itoa::Buffer::new().format(integer).as_bytes())
}

/// The text of a coefficient, unless it is too long to be read back.
pub(crate) fn readable(value: &Coefficient) -> Result<String> {
    let text = value.to_string();
    limits::check(text.len(), limits::COEFFICIENT_DIGITS, "digits of a coefficient")?;
    Ok(text)
}
