//! Cuts lines into records of fields. A record is one line, or more where a quoted field holds a line break.

use std::ops::Range;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};
use memchr::memchr;

use super::comments::{content, is_glued, is_hashed};
use super::field::{is_number, trim};
use crate::control::Buffer;
use crate::error::{Error, Result};
use crate::format::text::{tokens, trim_start};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    /// One of these ends each field, so a field can be empty.
    Byte(u8),
    /// Runs of white space.
    Spaces,
    /// Spaces, semicolons and commas in any mix, in rows of a known width. Commas are decimal marks exactly where the
    /// line has that width without them.
    Mixed { width: usize },
}

#[derive(Default)]
pub(super) struct Record {
    bytes: Buffer<u8>,
    fields: Buffer<Range<usize>>,
    /// The line that it starts on.
    pub line: usize,
    /// Whether that line starts with a quote.
    pub is_quoted: bool,
}

impl Record {
    pub fn len(&self) -> usize {
        self.fields.len()
    }

    /// The number of fields, without the empty ones at the end.
    pub fn filled(&self) -> usize {
        (0..self.len()).rfind(|&k| !self.field(k).is_empty()).map_or(0, |k| k + 1)
    }

    /// A field without spaces and quotes. Past the end it is empty.
    pub fn field(&self, k: usize) -> &[u8] {
        self.fields.get(k).map_or(&[], |range| trim(&self.bytes[range.clone()]))
    }

    pub fn fields(&self) -> impl Iterator<Item = &[u8]> + Clone {
        (0..self.len()).map(|k| self.field(k))
    }

    fn push(&mut self, field: &[u8]) -> Result<()> {
        self.fields.push(self.bytes.len()..self.bytes.len() + field.len())?;
        self.bytes.extend_from_slice(field)
    }
}

pub(super) struct Splitter {
    separator: Separator,
    /// Made at the first quote, since that takes longer than reading a small table.
    csv: Option<Reader>,
    record: Record,
    /// Whether the last line ended inside quotes.
    is_open: bool,
}

impl Splitter {
    pub fn new(separator: Separator) -> Self {
        Self { separator, csv: None, record: Record::default(), is_open: false }
    }

    /// Takes the next line, and gives the record that it ends, unless that holds nothing. If the line starts with `#`,
    /// `is_row` is asked.
    pub fn feed(
        &mut self,
        line: &[u8],
        number: usize,
        is_row: impl FnOnce() -> Result<bool>,
    ) -> Result<Option<&Record>> {
        if self.is_open {
            self.feed_csv(line)?;
        } else if is_blank(line) || (is_hashed(line) && !self.opens_quote(line)? && !is_row()?) {
            return Ok(None);
        } else {
            self.start(line, number)?;
        }
        // A table of one column marks a missing value by a pair of quotes.
        let is_missing = self.record.is_quoted && self.record.len() == 1;
        Ok(Some(&self.record).filter(|record| !self.is_open && (record.filled() > 0 || is_missing)))
    }

    /// Whether a line that may be a comment ends inside a quoted field, as only a record does.
    fn opens_quote(&mut self, line: &[u8]) -> Result<bool> {
        if !matches!(self.separator, Separator::Byte(_)) || !is_glued(line) || memchr(b'"', line).is_none() {
            return Ok(false);
        }
        self.split(line)?;
        self.csv.iter_mut().for_each(Reader::reset);
        Ok(std::mem::take(&mut self.is_open))
    }

    /// The record of a line on its own.
    pub fn split(&mut self, line: &[u8]) -> Result<&Record> {
        self.csv.iter_mut().for_each(Reader::reset);
        self.is_open = false;
        self.start(line, 0)?;
        Ok(&self.record)
    }

    /// Fails if the text has ended inside quotes.
    pub fn finish(&self) -> Result<()> {
        if self.is_open { Err(Error::input("a quote is never closed").on_line(self.record.line)) } else { Ok(()) }
    }

    fn start(&mut self, line: &[u8], number: usize) -> Result<()> {
        let record = &mut self.record;
        record.bytes.clear();
        record.fields.clear();
        (record.line, record.is_quoted) = (number, trim_start(line).starts_with(b"\""));
        let has_quotes = memchr(b'"', line).is_some();
        match self.separator {
            Separator::Mixed { width } => {
                let content = content(line, self.separator);
                let marks: &[u8] = if has_decimal_commas(content, width) { b";\"" } else { b";\"," };
                record.is_quoted = false;
                mixed(content, marks).try_for_each(|field| record.push(field))
            }
            _ if has_quotes => self.feed_csv(line),
            Separator::Spaces => tokens(content(line, self.separator)).try_for_each(|field| record.push(field)),
            Separator::Byte(byte) => {
                content(line, self.separator).split(|&other| other == byte).try_for_each(|field| record.push(field))
            }
        }
    }

    fn feed_csv(&mut self, line: &[u8]) -> Result<()> {
        let delimiter = if let Separator::Byte(byte) = self.separator { byte } else { b' ' };
        let build = || ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(b'\n')).build();
        let (csv, record) = (self.csv.get_or_insert_with(build), &mut self.record);
        let mut end = record.bytes.len();
        // Unquoting never lengthens a line.
        record.bytes.resize(end + line.len() + 2, 0)?;
        let mut has_quotes = std::mem::replace(&mut self.is_open, true);
        for mut input in [line, b"\n"] {
            while !input.is_empty() {
                let (result, read, written) = csv.read_field(input, &mut record.bytes[end..]);
                has_quotes |= input[..read].contains(&b'"');
                (input, end) = (&input[read..], end + written);
                if let ReadFieldResult::Field { record_end } = result {
                    let start = record.fields.last().map_or(0, |field| field.end);
                    let is_blank = !std::mem::take(&mut has_quotes) && trim(&record.bytes[start..end]).is_empty();
                    if self.separator != Separator::Spaces || !is_blank {
                        record.fields.push(start..end)?;
                    }
                    self.is_open = !record_end;
                }
            }
        }
        record.bytes.truncate(end);
        Ok(())
    }
}

/// Whether the line is empty, or the fence around a pasted block.
pub(super) fn is_blank(line: &[u8]) -> bool {
    let content = trim_start(line);
    content.is_empty() || content.starts_with(b"```")
}

/// Whether a line has `width` fields without its commas. Between semicolons, an empty field counts too.
fn has_decimal_commas(content: &[u8], width: usize) -> bool {
    let fields = || content.split(|&byte| byte == b';');
    mixed(content, b";\"").take(width + 1).count() == width
        || (fields().count() == width && fields().all(|field| field.is_empty() || is_number(trim(field))))
}

/// The fields between spaces and `marks`. A comma at the end of one always separates.
fn mixed<'a>(content: &'a [u8], marks: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
    let pieces = tokens(content).flat_map(move |token| token.split(move |byte| marks.contains(byte)));
    pieces.map(|field| field.strip_suffix(b",").unwrap_or(field)).filter(|field| !field.is_empty())
}
