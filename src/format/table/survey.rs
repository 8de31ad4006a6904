//! Looks at the first lines of a text, to tell its separator, where its rows start, and what stands above them.

use std::collections::BTreeMap;

use super::array::TableOptions;
use super::field::{is_label, is_number, is_numbered_name, is_word, name, trim};
use super::record::{Record, Separator, Splitter, is_blank};
use crate::control::{Buffer, Meter, poll};
use crate::error::{Error, Result};
use crate::format::HEADER_LINE_BYTES;
use crate::format::text::{Text, split_comment, trim_start};

/// The survey ends after this many lines, or once it has passed this many bytes.
const LINES: usize = 200;
const BYTES: usize = 1 << 20;

/// How files of other formats start, whose settings must not pass for titles.
const HEADERS: [&[u8]; 2] = [b"scc2020", b"--datatype"];

/// In the order in which they are tried.
const SEPARATORS: [Separator; 5] =
    [Separator::Byte(b';'), Separator::Byte(b'\t'), Separator::Byte(b','), Separator::Byte(b'|'), Separator::Spaces];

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
    /// Whether some field is a word such as `id`.
    pub has_label: bool,
    /// Whether it has several fields, all of them such as `450nm`.
    has_numbered_names: bool,
    pub is_quoted: bool,
    starts_empty: bool,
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
            empty: count(<[u8]>::is_empty),
            has_label: record.fields().any(is_label),
            has_numbered_names: record.len() > 1 && record.fields().all(is_numbered_name),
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
    /// The lines that were taken from the text, each with its number.
    taken: Vec<(usize, Buffer<u8>)>,
    rest: Text<'a>,
}

impl<'a> Survey<'a> {
    pub fn new(mut text: Text<'a>, choices: &TableOptions) -> Result<Self> {
        let (mut taken, mut comment, mut declared, mut bytes) = (Vec::new(), None, None, 0);
        while taken.len() < LINES && bytes < BYTES {
            poll()?;
            let number = text.line();
            let Some(line) = text.peek()? else { break };
            if let (true, [b's', b'e', b'p', b'=', byte] | [b's', b'e', b'p', b'=', byte, b'\r']) = (number == 1, line)
            {
                declared = Some(Separator::Byte(*byte));
            } else if !taken.is_empty() || !is_blank(line) {
                bytes += line.len();
                taken.push((number, Buffer::copied(line)?));
            } else if let words @ [_, ..] = split_comment(line).1 {
                comment = Some((number, Buffer::copied(words)?));
            }
            let length = line.len() + 1;
            text.consume(length, 1);
        }
        if let Some((number, _)) = taken.first().filter(|(_, line)| line.contains(&0) && !line.is_ascii()) {
            return Err(Error::input("the file is not text")
                .with_hint("save the table as CSV or .npy")
                .on_line(*number));
        }

        if let Some((number, _)) = taken.first().filter(|(_, line)| HEADERS.iter().any(|word| line.starts_with(word))) {
            return Err(Error::input(
                "the file has the header of a complex or of RIVET's data, so it is no plain table",
            )
            .with_hint("such a file needs no building: resolve or present it as it is")
            .on_line(*number));
        }

        let mut splitters = SEPARATORS.map(Splitter::new);
        let separator = declared.map_or_else(|| likeliest_separator(&taken, &mut splitters, choices), Ok)?;
        let (mut splitter, mut rows, mut names) = (Splitter::new(separator), Vec::new(), Vec::new());
        for (number, line) in &taken {
            if let Some(record) = splitter.feed(line, *number)? {
                rows.push(Outline::of(record));
                names.push(names_of(record));
            }
        }
        let above = count_headings(&rows);

        let mut headings = Vec::new();
        if let Some((line, words)) = comment {
            let names = names_of(split_words(&words, &mut splitters)?);
            headings.push(Heading { line, names, is_comment: true, is_list: false, is_quoted: false });
        }
        for (row, mut names) in rows.drain(..above).zip(names) {
            // A heading that was typed above the rows may have another separator than they.
            let own = taken.iter().find(|(number, _)| *number == row.line);
            let is_list = row.fields > 1 && own.is_some_and(|(_, line)| !line.contains(&b' '));
            if let Some((_, line)) = own.filter(|_| row.fields == 1 && separator != NONE) {
                names = names_of(split_words(line, &mut splitters)?);
            }
            headings.push(Heading { line: row.line, names, is_comment: false, is_list, is_quoted: row.is_quoted });
        }
        let start = rows.first().map_or(text.line(), |row| row.line);
        Ok(Self { separator, headings, rows, start, taken, rest: text })
    }

    /// Gives `visit` every record of the text from the line `start` on.
    pub fn each_record(
        mut self,
        separator: Separator,
        start: usize,
        visit: &mut dyn FnMut(&Record) -> Result<()>,
    ) -> Result<()> {
        let (mut splitter, mut meter) = (Splitter::new(separator), Meter::default());
        let mut feed = |line: &[u8], number| {
            meter.add(line.len() + 1)?;
            splitter.feed(line, number)?.filter(|record| record.line >= start).map_or(Ok(()), &mut *visit)
        };
        self.taken.into_iter().try_for_each(|(number, line)| feed(&line, number))?;
        loop {
            let number = self.rest.line();
            let Some(line) = self.rest.peek()? else { break };
            feed(line, number)?;
            let length = line.len() + 1;
            self.rest.consume(length, 1);
        }
        splitter.finish()
    }
}

/// The separator of a table of one column.
const NONE: Separator = Separator::Byte(b'\x1f');

/// The separator that the most lines of numbers have. With no such line, it is that of the last line.
fn likeliest_separator(
    lines: &[(usize, Buffer<u8>)],
    splitters: &mut [Splitter],
    choices: &TableOptions,
) -> Result<Separator> {
    let lines: Vec<_> = lines.iter().map(|(_, line)| &line[..]).filter(|line| !is_blank(line)).collect();
    let (mut votes, mut lone_numbers) = (Vec::new(), 0);
    for line in &lines {
        poll()?;
        let whole = trim(split_comment(line).0);
        if is_number(whole) && (choices.decimal_comma || trim_start(line).starts_with(b"\"") || !whole.contains(&b','))
        {
            lone_numbers += 1;
        } else if let Some((is_pure, k)) = separator_of(line, splitters)? {
            votes.push((k, is_pure));
        }
    }
    // Over a single column, a title such as "Trial 3" is no row.
    if votes.iter().all(|&(_, is_pure)| !is_pure) && lone_numbers >= votes.len() {
        votes.clear();
    }
    if let Some(k) = commonest(votes.iter().rev().map(|vote| vote.0)) {
        return Ok(SEPARATORS[k]);
    }
    let last = lines.last().filter(|_| lone_numbers == 0);
    Ok(last.map_or(NONE, |line| SEPARATORS[first_present(line)]))
}

/// The first separator that leaves only numbers, or else the first that leaves some: which of the two, and its index.
fn separator_of(line: &[u8], splitters: &mut [Splitter]) -> Result<Option<(bool, usize)>> {
    let mut partly = None;
    for (k, splitter) in splitters.iter_mut().enumerate() {
        let record = splitter.split(line)?;
        if record.len() > 1 && record.fields().any(is_number) {
            if record.fields().all(|field| field.is_empty() || is_number(field)) {
                return Ok(Some((true, k)));
            }
            partly = partly.or(Some((false, k)));
        }
    }
    Ok(partly)
}

/// The index of the first separator that stands in the line.
fn first_present(line: &[u8]) -> usize {
    let is_present = |separator: &Separator| matches!(separator, Separator::Byte(byte) if line.contains(byte));
    SEPARATORS.iter().position(is_present).unwrap_or(SEPARATORS.len() - 1)
}

fn split_words<'s>(line: &[u8], splitters: &'s mut [Splitter]) -> Result<&'s Record> {
    splitters[first_present(line)].split(line)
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
    let worded = records[..first_row].iter().rposition(is_worded);
    let above = worded.map_or(0, |k| k + 1);
    match &records[above..] {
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
