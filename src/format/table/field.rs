//! What one field of a table holds.

use encoding_rs::WINDOWS_1252;

use super::array::TableOptions;
use super::comments::looks_failed;
use crate::error::{Error, Result};
use crate::format::text::number::{Marks, coordinate, is_number as spells_number};
use crate::format::text::wide::WideIntegers;
use crate::format::text::{quote, trim_start};

/// What programs write where they have no number, in lower case.
const MISSING: [&str; 10] = ["", "na", "n/a", "<na>", "nan", "-nan", "null", "none", "missing", "?"];

/// Names of columns that are rarely meant as numbers, in lower case.
const LABELS: [&str; 7] = ["id", "index", "name", "label", "class", "target", "unnamed: 0"];

pub(super) fn is_label(field: &[u8]) -> bool {
    LABELS.iter().any(|word| field.eq_ignore_ascii_case(word.as_bytes()))
}

/// Whether the field is digits and then letters, such as `450nm`, or such as `#1`: a name, or a number with a slip in it.
pub(super) fn is_numbered_name(field: &[u8]) -> bool {
    match field {
        [b'#', ..] => !looks_failed(field),
        [b'0'..=b'9', ..] => field.iter().any(u8::is_ascii_alphabetic) && !spells_number(field),
        _ => false,
    }
}

pub(super) fn is_missing(field: &[u8]) -> bool {
    // LibreOffice numbers its errors: Err:502.
    let is_numbered_error = field.len() == 7 && field.starts_with(b"Err:5");
    MISSING.iter().any(|word| field.eq_ignore_ascii_case(word.as_bytes())) || is_numbered_error || looks_failed(field)
}

/// A comma at either end is what is left of a separator.
pub(super) fn is_number(field: &[u8]) -> bool {
    !field.starts_with(b",") && !field.ends_with(b",") && coordinate(field).is_ok()
}

/// Whether the field is text, and not a number with a slip in it.
pub(super) fn is_word(field: &[u8]) -> bool {
    let has_letter = |text: &str| text.chars().any(char::is_alphabetic);
    let start = &field[..field.len().min(NAME_BYTES)];
    !start.first().is_some_and(|byte| byte.is_ascii_digit() || b"+-.#".contains(byte))
        && has_letter(&name(start))
        && !is_missing(field)
        && !is_number(field)
}

/// Whether the field looks like `1,234.5` or `1 234 567`.
fn has_groups(field: &[u8]) -> bool {
    let text = name(field);
    let parts: Vec<_> = text.trim_start_matches(['-', '+']).split([',', '.', ' ', '\'']).collect();
    let is_digits = |part: &&str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    parts.iter().all(is_digits) && parts.get(1).is_some_and(|group| group.len() == 3)
}

/// More than this of a name is not looked at.
const NAME_BYTES: usize = 256;

/// The field as text. What is not UTF-8 is taken as Windows-1252.
pub(super) fn name(field: &[u8]) -> String {
    let text = str::from_utf8(field).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(field).0, Into::into);
    let printable = text.chars().take(NAME_BYTES).map(|c| if c.is_control() || c.is_whitespace() { ' ' } else { c });
    printable.collect::<String>().trim().to_owned()
}

/// `field` without the spaces and the quotes around it.
pub(super) fn trim(field: &[u8]) -> &[u8] {
    let field = trim_start(field).trim_ascii_end();
    let field = field.strip_suffix("\u{a0}".as_bytes()).unwrap_or(field);
    field.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\"")).unwrap_or(field)
}

/// Reads the numbers of one file, which must agree on their decimal mark, and must not merge.
#[derive(Default)]
pub(super) struct Numbers {
    marks: Marks,
    wide: WideIntegers,
}

impl Numbers {
    /// The number is compared with the others of its `axis`. `column` names the field's place in an error.
    pub fn read(&mut self, field: &[u8], axis: usize, line: usize, column: impl FnOnce() -> String) -> Result<f64> {
        if let Ok(value) = coordinate(field) {
            self.marks.see(field, line);
            return self.wide.see(field, value, axis, line).map(|()| value);
        }
        let cause = match field {
            [] => format!("{} has no value", column()),
            _ if is_missing(field) => format!("{} has no value: {} is not a number", column(), quote(field)),
            _ if fast_float2::parse::<f64, _>(field).is_ok() => {
                format!("{} in {} is too large for a double", quote(field), column())
            }
            _ => format!("{} in {} is not a number", quote(field), column()),
        };
        let error = Error::input(cause).on_line(line);
        Err(if has_groups(field) { error.with_hint("save the numbers without marks between thousands") } else { error })
    }

    /// Checks what only all numbers together show.
    pub fn finish(mut self, choices: &TableOptions) -> Result<()> {
        if !choices.decimal_comma {
            self.marks.check()?;
        }
        self.wide.check()
    }
}
