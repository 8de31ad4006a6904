//! Lines of numbers, between which RIVET takes spaces or commas.

use std::ops::Range;

use crate::control::{Buffer, Meter};
use crate::error::{Error, Result, Setting};
use crate::format::options::ReadOptions;
use crate::format::text::header::is_flag;
use crate::format::text::number::coordinate;
use crate::format::text::wide::WideIntegers;
use crate::format::text::{Text, quote, split_comment, tokens, trim_start, values};

/// Gives `take` each further line of `text` that is not blank, without its comment, and its number.
pub(super) fn each_line(text: &mut Text<'_>, mut take: impl FnMut(&[u8], usize) -> Result<()>) -> Result<()> {
    while next_line(text, &mut take)?.is_some() {}
    Ok(())
}

/// What `take` makes of the next such line.
pub(super) fn next_line<T>(text: &mut Text<'_>, take: impl FnOnce(&[u8], usize) -> Result<T>) -> Result<Option<T>> {
    let mut meter = Meter::default();
    loop {
        let number = text.line();
        let Some(line) = text.peek()? else { return Ok(None) };
        let (content, bytes) = (trim_start(split_comment(line).0), line.len() + 1);
        meter.add(bytes)?;
        if content.split(|&byte| byte == b';').flat_map(values).next().is_none() {
            text.consume(bytes, 1);
            continue;
        }
        if let Some(flag) = values(content).next().filter(|_| is_flag(content)) {
            return Err(Error::input(format!("the flag {} must stand above the data", quote(flag))).on_line(number));
        }
        let taken = take(content, number).map_err(|error| error.of_line(number))?;
        text.consume(bytes, 1);
        return Ok(Some(taken));
    }
}

/// Runs of numbers, each from one line.
#[derive(Default)]
pub(super) struct Rows {
    pub values: Buffer<f64>,
    /// Where each row ends, and its line.
    ends: Buffer<(usize, usize)>,
    wide: WideIntegers,
    decimal_comma: bool,
    meter: Meter,
}

impl Rows {
    pub fn new(reading: &ReadOptions) -> Self {
        Self { decimal_comma: reading.decimal_comma, ..Self::default() }
    }

    /// Adds the numbers in `content` as a row. Those that lie `period` apart are on one axis.
    pub fn push(&mut self, content: &[u8], line: usize, period: usize) -> Result<()> {
        if !self.decimal_comma {
            check_commas(content)?;
        }
        let is_separator = |&byte: &u8| byte == if self.decimal_comma { b';' } else { b',' };
        for (k, token) in content.split(is_separator).flat_map(tokens).enumerate() {
            self.meter.add(token.len())?;
            let x = coordinate(token).map_err(|_| Error::input(format!("{} is not a number", quote(token))))?;
            self.wide.see(token, x, k % period, line)?;
            self.values.push(x)?;
        }
        self.ends.push((self.values.len(), line))
    }

    /// Checks what only all rows together show.
    pub fn finish(&mut self) -> Result<()> {
        self.wide.check()
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn range(&self, row: usize) -> Range<usize> {
        row.checked_sub(1).map_or(0, |before| self.ends[before].0)..self.ends[row].0
    }

    pub fn line(&self, row: usize) -> usize {
        self.ends[row].1
    }

    /// The line of the number at this `index` of the values.
    pub fn line_of(&self, index: usize) -> usize {
        self.line(self.ends.partition_point(|&(end, _)| end <= index))
    }

    /// Fails at the first row that has not the `length` that is due. `why` ends the message.
    pub fn check_lengths(&self, length: impl Fn(usize) -> usize, why: &str) -> Result<()> {
        let Some(row) = (0..self.len()).find(|&row| self.range(row).len() != length(row)) else { return Ok(()) };
        let (due, found) = (length(row), self.range(row).len());
        Err(Error::input(format!("{due} numbers expected, {found} found: {why}")).on_line(self.line(row)))
    }
}

/// Refuses a gap between two commas, and commas that look like decimal marks, as in `0,5 1,5`.
fn check_commas(content: &[u8]) -> Result<()> {
    let fields = || content.split(|&byte| byte == b',').map(|field| tokens(field).take(2).count());
    if fields().skip_while(|&count| count == 0).skip_while(|&count| count > 0).any(|count| count > 0) {
        return Err(Error::input("a number is missing between two commas"));
    }
    let is_spaced = fields().any(|count| count > 1) || content.contains(&b';');
    let is_inner = |near: &[u8]| near[1] == b',' && near[0].is_ascii_digit() && near[2].is_ascii_digit();
    if is_spaced && !content.contains(&b'.') && content.windows(3).any(is_inner) {
        return Err(Error::input("the commas of this line are ambiguous: they may start decimals or separate numbers")
            .with_hint("if every comma is a decimal mark, say so; else separate all numbers in one way")
            .with_setting(Setting::DecimalComma));
    }
    Ok(())
}
