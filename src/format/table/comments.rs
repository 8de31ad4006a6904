//! Tells the `#` that starts a comment from the one in a name, a colour or a spreadsheet's error.

use memchr::memchr_iter;

use super::field::{is_number, is_word, name, trim};
use super::record::{Record, Separator, Splitter};
use super::survey::{Outline, commonest};
use crate::error::{Note, Result};
use crate::format::text::{starts_with_failed_formula, tokens, trim_start};

/// Whether the line starts with a `#` that may make it a comment.
pub(super) fn is_hashed(line: &[u8]) -> bool {
    let line = trim_start(line);
    line.starts_with(b"#") && !starts_with_failed_formula(line)
}

/// Whether no space follows the `#` that a line or a piece of it starts with, as in `#ff0000`.
pub(super) fn is_glued(hashed: &[u8]) -> bool {
    tokens(hashed).next().is_some_and(|token| token.len() > 1)
}

/// What stands after the `#` of a comment line.
pub(super) fn remark(hashed: &[u8]) -> &[u8] {
    trim_start(hashed).strip_prefix(b"#").unwrap_or_default()
}

/// Whether the field looks like what a spreadsheet shows in place of a number, in any language: `#WERT!` or `####`.
pub(super) fn looks_failed(field: &[u8]) -> bool {
    let Some(rest) = field.strip_prefix(b"#").map(name) else { return false };
    let is_shouted = rest.chars().any(char::is_uppercase) && !rest.chars().any(|c| c.is_lowercase() || c == ' ');
    starts_with_failed_formula(field)
        || (rest.len() >= 2 && rest.bytes().all(|byte| byte == b'#'))
        || (is_shouted && (rest.ends_with(['!', '?']) || rest.contains(['/', '_'])))
}

/// A row without the comment at its end.
pub(super) fn content(line: &[u8], separator: Separator) -> &[u8] {
    /// A row has few fields with a `#`, or none of them starts a comment.
    const TRIES: usize = 64;
    let start = line.len() - trim_start(line).len();
    let starts_comment = |&at: &usize| match (line.split_at(at), separator) {
        ((_, after), _) if at == start || starts_with_failed_formula(after) => false,
        ((before, after), Separator::Byte(byte)) => ends_fields(before, after, byte),
        ((before, after), _) => ends_words(before, after),
    };
    &line[..memchr_iter(b'#', line).take(TRIES).find(starts_comment).unwrap_or(line.len())]
}

/// Between separators, a comment follows a space. `Sample #1` and `cell #` are text.
fn ends_fields(before: &[u8], after: &[u8], separator: u8) -> bool {
    let own = trim(before.rsplit(|&byte| byte == separator).next().unwrap_or_default());
    let mut later = after.split(|&byte| byte == separator).map(trim);
    let rest = later.next().unwrap_or_default();
    let (is_prose, has_data) = (rest.len() > 1 && !is_glued(rest), later.any(is_number));
    before.ends_with(b" ")
        && match own {
            [] => !has_data && !looks_failed(rest),
            _ if is_number(own) => is_prose || !has_data,
            _ => is_prose && !has_data,
        }
}

/// Between spaces, a comment follows a space or a number, unless more numbers follow, as in `1#,2,3`.
/// A colour is no comment.
fn ends_words(before: &[u8], after: &[u8]) -> bool {
    let own = before.rsplit(|byte| b" \t,;".contains(byte)).next().unwrap_or_default();
    let (first, later) = (tokens(after).next().unwrap_or_default(), tokens(after).skip(1));
    let is_field = match later.clone().next() {
        Some(_) => is_glued(after) && later.clone().all(|token| is_number(token) || looks_failed(token)),
        None => looks_failed(first) || (matches!(first.len(), 7 | 9) && first[1..].iter().all(u8::is_ascii_hexdigit)),
    };
    !is_field
        && (trim_start(own).is_empty() && !before.ends_with(b"#") || is_number(trim(own)) && !has_later_number(after))
}

/// Whether a number follows a comma, a semicolon or a tab.
fn has_later_number(text: &[u8]) -> bool {
    text.split(|byte| b",;\t".contains(byte)).skip(1).any(|field| is_number(trim(field)))
}

/// Decides whether a line that starts with `#` is a row, by the rows that do not.
pub(super) struct Judge {
    splitter: Splitter,
    /// The usual fields of a row, and how many of them are numbers, and words after the first. `None` if no row shows it.
    usual: Option<[usize; 3]>,
    /// Whether the rows differ in length, as those of a triangle do.
    is_ragged: bool,
    /// Whether the first column holds names.
    is_named: bool,
    /// The first line that does not start with `#`.
    first_line: usize,
    /// Of the lines in doubt that were taken as comments, and as rows: the first, and how many.
    doubts: [(usize, usize); 2],
}

impl Judge {
    /// For a table that has these plain `rows`, and whose first plain record is on `first_line`.
    pub fn new(separator: Separator, rows: &[Outline], first_line: usize) -> Self {
        let usual = |count: fn(&Outline) -> usize| commonest(rows.iter().rev().map(count));
        let counts = [usual(|row| row.fields), usual(|row| row.numbers), usual(|row| row.later_words)];
        Self {
            splitter: Splitter::new(separator),
            usual: counts[0].map(|_| counts.map(Option::unwrap_or_default)),
            is_ragged: rows.windows(2).all(|pair| pair[0].fields != pair[1].fields) && rows.len() > 1,
            is_named: rows.iter().any(|row| row.starts_with_text) || rows.is_empty(),
            first_line,
            doubts: Default::default(),
        }
    }

    /// Whether this `hashed` line, of this `number`, is a row.
    pub fn is_row(&mut self, hashed: &[u8], number: usize) -> Result<bool> {
        let later =
            |record: &Record, test: fn(&[u8]) -> bool| record.fields().skip(1).filter(|field| test(field)).count();
        let record = self.splitter.split(hashed)?;
        let (fields, numbers, words) = (record.len(), later(record, is_number), later(record, is_word));
        let (has_failed, hides_number) = (looks_failed(record.field(0)), is_number(remark(record.field(0))));
        if !is_glued(hashed) {
            // The `#` may stand before a row, or be in its name.
            let is_name = (numbers > 0 || self.is_named) && fields > 1;
            let rest = self.splitter.split(remark(hashed))?;
            let counts = (rest.len(), rest.fields().filter(|field| is_number(field)).count());
            let is_like = |[usual, due, usual_words]: [usize; 3]| {
                (due > 0 && [(usual, due), (due, due)].contains(&counts))
                    || (is_name && fields == usual && words <= usual_words)
            };
            return Ok(self.usual.map_or(numbers > 0 && words == 0, is_like) && self.doubt(number, false));
        }
        let fits = match self.usual {
            Some([1, ..]) if fields == 1 => has_failed || hides_number,
            Some([usual, _, usual_words]) if fields == usual && fields > 1 => numbers > 0 || words <= usual_words,
            Some(_) => self.is_ragged && fields > 1 && words == 0,
            None => numbers > 0,
        };
        // A line of `#` above all else is more likely a rule than a number that did not fit its column.
        Ok(match fits {
            true if has_failed && (fields > 1 || number > self.first_line) => true,
            true => self.doubt(number, self.is_named && fields > 1),
            false => (numbers > 0 && words == 0 || has_later_number(hashed)) && self.doubt(number, false),
        })
    }

    fn doubt(&mut self, line: usize, is_row: bool) -> bool {
        let (first, count) = &mut self.doubts[usize::from(is_row)];
        *first = if *count == 0 { line } else { *first };
        *count += 1;
        is_row
    }

    /// The notes on the lines in doubt since the last call.
    pub fn take_notes(&mut self) -> Vec<Note> {
        const VERDICTS: [&str; 2] = [
            "taken as a comment; if it is a row, put its first field in quotes, or remove the #",
            "read as a row; if it is a comment, put a space after the #",
        ];
        let note = |((first, count), verdict): ((usize, usize), &str)| {
            let more = if count > 1 { format!(" (like {} more)", count - 1) } else { String::new() };
            Note::new(format!("line {first} starts with # and looks like a row{more}, and is {verdict}"))
        };
        std::mem::take(&mut self.doubts).into_iter().zip(VERDICTS).filter(|(doubt, _)| doubt.1 > 0).map(note).collect()
    }
}
