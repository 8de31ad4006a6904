//! Looks at the first lines of a text, to tell its separator, where its rows start, and what stands above them.

use std::collections::BTreeMap;

use super::array::TableOptions;
use super::comments::{Judge, is_glued, is_hashed, remark};
use super::field::{is_label, is_missing, is_number, is_numbered_name, is_word, name};
use super::record::{Record, Separator, Splitter, is_blank};
use super::separator::{NONE, SEPARATORS, likeliest_separator, split_words};
use crate::control::{Buffer, Meter, poll};
use crate::error::{Error, Note, Result};
use crate::format::HEADER_LINE_BYTES;
use crate::format::text::Text;

/// The survey ends after this many lines, or once it has passed this many bytes.
pub(super) const LINES: usize = 200;
const BYTES: usize = 1 << 20;

/// How files of other formats start, whose settings must not pass for titles.
const HEADERS: [&[u8]; 2] = [b"scc2020", b"--datatype"];

/// What the survey saw of one record.
pub(super) struct Outline {
    pub line: usize,
    pub fields: usize,
    /// The fields without the empty ones at the end.
    pub filled: usize,
    /// How many are numbers, words, and empty.
    pub numbers: usize,
    pub words: usize,
    empty: usize,
    /// The words after the first field.
    pub later_words: usize,
    /// Whether there are fields after the first, and all of them are missing values.
    is_gap: bool,
    /// Whether the first field is neither a number nor missing.
    pub starts_with_text: bool,
    /// Whether some field is a word such as `id`.
    pub has_label: bool,
    /// Whether it has several fields, all of them such as `450nm`.
    has_numbered_names: bool,
    pub is_quoted: bool,
    pub starts_empty: bool,
    /// Whether its numbers are 0, 1, 2, … or 1, 2, 3, …, as programs name columns that have no names.
    pub counts: bool,
    pub has_decimals: bool,
}

impl Outline {
    fn of(record: &Record) -> Self {
        let count = |test: fn(&[u8]) -> bool| record.fields().filter(|field| test(field)).count();
        let counts_from = |first| {
            let rest = record.fields().skip(usize::from(record.field(0).is_empty()));
            rest.zip(first..).all(|(field, k): (_, usize)| field == k.to_string().as_bytes())
        };
        Self {
            line: record.line,
            fields: record.len(),
            filled: record.filled(),
            numbers: count(is_number),
            words: count(is_word),
            later_words: record.fields().skip(1).filter(|field| is_word(field)).count(),
            is_gap: record.len() > 1 && record.fields().skip(1).all(is_missing),
            starts_with_text: !is_number(record.field(0)) && !is_missing(record.field(0)),
            empty: count(<[u8]>::is_empty),
            has_label: record.fields().any(is_label),
            has_numbered_names: record.len() > 1
                && record.fields().skip(usize::from(record.field(0).is_empty())).all(is_numbered_name),
            is_quoted: record.is_quoted,
            starts_empty: record.field(0).is_empty(),
            counts: counts_from(0) || counts_from(1),
            has_decimals: record.fields().any(|field| field.contains(&b'.')),
        }
    }

    /// Whether at least half its fields are words, as in the title "Trial 3".
    pub fn is_mostly_words(&self) -> bool {
        self.words > 0 && 2 * self.words >= self.fields - self.empty
    }
}

/// A line above the rows that may name their columns.
pub(super) struct Heading {
    pub line: usize,
    pub names: Vec<String>,
    pub is_comment: bool,
    /// Whether it has the separator of the rows and no space, unlike prose.
    pub is_list: bool,
    pub is_quoted: bool,
}

pub(super) struct Survey<'a> {
    pub separator: Separator,
    /// The comment right above the table, if there is one, and then the lines above the rows.
    pub headings: Vec<Heading>,
    /// The first records that are not among the headings.
    pub rows: Vec<Outline>,
    /// The line at which the rows start.
    pub start: usize,
    /// The line and the fields of each of the first records, headings and rows alike.
    pub records: Vec<(usize, Vec<String>)>,
    judge: Judge,
    /// The lines that were taken from the text, each with its number.
    taken: Box<Lines>,
    rest: Text<'a>,
}

impl<'a> Survey<'a> {
    /// For a table of numbers.
    pub fn new(text: Text<'a>, choices: &TableOptions) -> Result<Self> {
        Self::with(text, choices, false)
    }

    /// For a table whose rows may hold nothing but names.
    pub fn of_names(text: Text<'a>, choices: &TableOptions) -> Result<Self> {
        Self::with(text, choices, true)
    }

    fn with(mut text: Text<'a>, choices: &TableOptions, has_names: bool) -> Result<Self> {
        let (taken, declared) = first_lines(&mut text)?;
        let mut splitters = SEPARATORS.map(Splitter::new);
        let separator = declared.map_or_else(|| likeliest_separator(&taken, &mut splitters, choices, has_names), Ok)?;
        let (plain, _) = outlines(&taken, separator, |_, _| Ok(false))?;
        let plain_rows = &plain[if has_names { usize::from(plain.len() > 1) } else { count_headings(&plain) }..];
        let mut judge = Judge::new(separator, plain_rows, plain.first().map_or(usize::MAX, |first| first.line));
        let (mut rows, records) = outlines(&taken, separator, |line, number| judge.is_row(line, number))?;
        judge.take_notes();
        let first_line = rows.first().map_or(usize::MAX, |first| first.line);
        let comment =
            taken.iter().rfind(|(number, line)| *number < first_line && is_hashed(line) && !remark(line).is_empty());

        // A heading whose first name starts with `#` tells what follows it as any other does.
        let hashed = comment.map(|(_, line)| Splitter::new(separator).split(line).map(Outline::of)).transpose()?;
        let hashed = hashed.filter(|own| own.numbers == 0 && own.words > 0);
        let extra = usize::from(hashed.is_some());
        rows.splice(..0, hashed);
        let above = count_headings(&rows).saturating_sub(extra);
        rows.drain(..extra);

        let mut headings = Vec::new();
        if let Some((line, words)) = comment {
            let names = names_of(split_words(remark(words), &mut splitters)?);
            headings.push(Heading { line: *line, names, is_comment: true, is_list: false, is_quoted: false });
        }
        for (row, mut names) in rows.drain(..above).zip(records.iter().map(|record| record.1.clone())) {
            // A heading that was typed above the rows may have another separator than they.
            let own = taken.iter().find(|(number, _)| *number == row.line);
            let is_list = row.fields > 1 && own.is_some_and(|(_, line)| !line.contains(&b' '));
            if let Some((_, line)) = own.filter(|_| row.fields == 1 && separator != NONE) {
                names = names_of(split_words(line, &mut splitters)?);
            }
            headings.push(Heading { line: row.line, names, is_comment: false, is_list, is_quoted: row.is_quoted });
        }
        let start = rows.first().map_or(text.line(), |row| row.line);
        Ok(Self { separator, headings, rows, start, records, judge, taken, rest: text })
    }

    /// The first lines that are neither blank nor start with `#`, each with its number.
    pub fn plain_lines(&self) -> impl Iterator<Item = (usize, &[u8])> {
        self.taken.iter().map(|(number, line)| (*number, &line[..])).filter(|(_, line)| is_plain(line))
    }

    /// Gives `visit` every record of the text from the line `start` on. Returns the notes on lines that start with `#`.
    pub fn each_record(
        mut self,
        separator: Separator,
        start: usize,
        visit: &mut dyn FnMut(&Record) -> Result<()>,
    ) -> Result<Vec<Note>> {
        let (mut splitter, mut meter) = (Splitter::new(separator), Meter::default());
        let mut feed = |line: &[u8], number| {
            meter.add(line.len() + 1)?;
            let is_row = || self.judge.is_row(line, number);
            splitter.feed(line, number, is_row)?.filter(|record| record.line >= start).map_or(Ok(()), &mut *visit)
        };
        self.taken.into_iter().try_for_each(|(number, line)| feed(&line, number))?;
        loop {
            let number = self.rest.line();
            let Some(line) = self.rest.peek()? else { break };
            feed(line, number)?;
            let length = line.len() + 1;
            self.rest.consume(length, 1);
        }
        splitter.finish().map(|()| self.judge.take_notes())
    }
}

/// Lines, each with its number.
pub(super) type Lines = [(usize, Buffer<u8>)];

pub(super) fn is_plain(line: &[u8]) -> bool {
    !is_blank(line) && !is_hashed(line)
}

/// Takes the lines to survey, and the separator that the first may declare.
fn first_lines(text: &mut Text<'_>) -> Result<(Box<Lines>, Option<Separator>)> {
    let (mut taken, mut declared, mut plain, mut bytes) = (Vec::new(), None, 0, 0);
    while plain < LINES && bytes < BYTES {
        poll()?;
        let number = text.line();
        let Some(line) = text.peek()? else { break };
        if let (true, [b's', b'e', b'p', b'=', byte] | [b's', b'e', b'p', b'=', byte, b'\r']) = (number == 1, line) {
            declared = Some(Separator::Byte(*byte));
        } else if plain > 0 || is_plain(line) || (is_hashed(line) && (is_glued(line) || bytes < BYTES / 2)) {
            if plain == 0 && is_plain(line) {
                check_first(line).map_err(|error| error.on_line(number))?;
            }
            plain += usize::from(plain > 0 || is_plain(line));
            bytes += line.len();
            taken.push((number, Buffer::copied(line)?));
        }
        let length = line.len() + 1;
        text.consume(length, 1);
    }
    Ok((taken.into(), declared))
}

/// Refuses a first line that no table has.
fn check_first(line: &[u8]) -> Result<()> {
    if line.contains(&0) && !line.is_ascii() {
        return Err(Error::input("the file is not text").with_hint("save the table as CSV or .npy"));
    }
    if HEADERS.iter().any(|word| line.starts_with(word)) {
        return Err(Error::input("the file has the header of a complex or of RIVET's data, so it is no plain table")
            .with_hint("such a file needs no building: resolve or present it as it is"));
    }
    Ok(())
}

/// The outline of each record of the `lines`, and its line and its fields.
#[expect(clippy::type_complexity)]
fn outlines(
    lines: &Lines,
    separator: Separator,
    mut is_row: impl FnMut(&[u8], usize) -> Result<bool>,
) -> Result<(Vec<Outline>, Vec<(usize, Vec<String>)>)> {
    let (mut splitter, mut outlines, mut records) = (Splitter::new(separator), Vec::new(), Vec::new());
    for (number, line) in lines {
        poll()?;
        if let Some(record) = splitter.feed(line, *number, || is_row(line, *number))? {
            outlines.push(Outline::of(record));
            records.push((record.line, names_of(record)));
        }
    }
    Ok((outlines, records))
}

fn names_of(record: &Record) -> Vec<String> {
    let is_short = record.len() + record.fields().map(<[u8]>::len).sum::<usize>() <= HEADER_LINE_BYTES;
    record.fields().take(if is_short { record.filled() } else { 0 }).map(name).collect()
}

/// How many records stand above the rows: all up to the last that has words and no number, before the first that is
/// surely a row. So a first row with a fault is not mistaken for a title.
fn count_headings(records: &[Outline]) -> usize {
    let usual = commonest(records.iter().rev().map(|record| record.numbers).filter(|&numbers| numbers > 0));
    let is_row = |record: &Outline| {
        record.numbers > 0 && (Some(record.numbers) >= usual || record.numbers + record.empty == record.fields)
    };
    let first_row = records.iter().position(is_row).unwrap_or(records.len());
    let is_worded = |record: &Outline| record.has_numbered_names || (record.numbers == 0 && record.words > 0);
    // R writes no name above the names of the rows.
    let heads = |heading: &Outline, row: &Outline| {
        is_worded(heading)
            && !heading.is_gap
            && (heading.fields == row.fields || heading.is_quoted && heading.fields + 1 == row.fields)
    };
    // Below a heading, a name and its missing values are a row.
    let is_named = records[first_row..].iter().any(|row| row.starts_with_text);
    let gap = (1..first_row).find(|&k| {
        records[k].is_gap
            && (is_named || records[k].empty == 0)
            && heads(&records[k - 1], &records[k])
            && records[k..first_row].iter().all(|own| own.is_gap || !is_worded(own))
    });
    let worded = records[..gap.unwrap_or(first_row)].iter().rposition(is_worded);
    let above = worded.map_or(0, |k| k + 1);
    match &records[above..] {
        [first, ..] if worded.is_some_and(|k| heads(&records[k], first)) && !first.starts_empty => above,
        // pandas numbers the columns that have no names, and leaves the corner empty.
        [first, second, ..] if first.counts && first.starts_empty && !second.starts_empty => above + 1,
        // Years or wavelengths may name columns, beside a name that stands above numbers.
        [first, second, ..] if first.has_label && first.words > second.words && second.words == 0 => above + 1,
        _ => above,
    }
}

/// The value that occurs most often, and of several the one that comes first.
pub(super) fn commonest(values: impl Iterator<Item = usize>) -> Option<usize> {
    let mut tally = BTreeMap::new();
    for (place, value) in values.enumerate() {
        tally.entry(value).or_insert((0, usize::MAX - place)).0 += 1;
    }
    tally.into_iter().max_by_key(|&(_, score)| score).map(|(value, _)| value)
}
