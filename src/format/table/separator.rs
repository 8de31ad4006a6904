//! Tells from the first lines of a text what separates its fields.

use super::array::TableOptions;
use super::comments::{content, is_glued, is_hashed};
use super::field::{is_number, trim};
use super::record::{Record, Separator, Splitter};
use super::survey::{LINES, Lines, commonest, is_plain};
use crate::control::poll;
use crate::error::Result;
use crate::format::text::trim_start;

/// In the order in which they are tried.
pub(super) const SEPARATORS: [Separator; 5] =
    [Separator::Byte(b';'), Separator::Byte(b'\t'), Separator::Byte(b','), Separator::Byte(b'|'), Separator::Spaces];

/// The separator of a table of one column.
pub(super) const NONE: Separator = Separator::Byte(b'\x1f');

/// The separator that the most lines of numbers have. With no such line, it is that of the last line.
pub(super) fn likeliest_separator(
    all: &Lines,
    splitters: &mut [Splitter],
    choices: &TableOptions,
    has_names: bool,
) -> Result<Separator> {
    let those = |test: fn(&[u8]) -> bool| all.iter().map(|(_, line)| &line[..]).filter(move |line| test(line));
    let mut lines: Vec<_> = those(is_plain).collect();
    // Every row may start with a colour.
    if lines.len() <= 1
        && !lines.iter().any(|line| trim_start(line).first().is_some_and(|first| b"+-.0123456789".contains(first)))
    {
        let glued = those(|line| is_hashed(line) && is_glued(line));
        lines.extend(glued.filter(|line| line.iter().any(u8::is_ascii_digit) || has_names).take(LINES));
    }
    let (mut votes, mut lone_numbers) = (Vec::new(), 0);
    for line in &lines {
        poll()?;
        let whole = trim(content(line, Separator::Spaces));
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
    // The number in a name, as in "Room 1,Room 2", says nothing for spaces.
    let present = commonest(lines.iter().rev().map(|line| first_present(content(line, Separator::Spaces))));
    if let Some(k) = present
        .filter(|_| has_names && votes.iter().all(|&(k, is_pure)| !is_pure && SEPARATORS[k] == Separator::Spaces))
    {
        return Ok(SEPARATORS[k]);
    }
    if let Some(k) = commonest(votes.iter().rev().map(|vote| vote.0)) {
        // A name may end in a comma or a semicolon, before a tab, which more lines then have.
        let having = |byte| lines.iter().filter(|line| line.contains(&byte)).count();
        let is_stray = matches!(SEPARATORS[k], Separator::Byte(byte) if having(byte) < having(b'\t'));
        return Ok(if is_stray { Separator::Byte(b'\t') } else { SEPARATORS[k] });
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

pub(super) fn split_words<'s>(line: &[u8], splitters: &'s mut [Splitter]) -> Result<&'s Record> {
    splitters[first_present(line)].split(line)
}
