//! Numbers as people spell them. A coordinate is never NaN, and is infinite only where it says so.

use super::quote;
use crate::error::{Error, Result, Setting};

/// Longer than any double written out in full.
const COORDINATE_BYTES: usize = 1 << 12;

/// Reads one coordinate as files may spell it: `2.5`, `.5`, `1e-3`, `5/2`, `inf` or `-inf`.
pub fn parse_coordinate(text: &str) -> Result<f64> {
    let token = text.trim().as_bytes();
    if token.contains(&b',') { Err(not_a_number(token)) } else { coordinate(token) }
}

fn not_a_number(token: &[u8]) -> Error {
    Error::input(format!("the coordinate {} of a grade is not a number", quote(token)))
}

/// Reads a coordinate, in which a comma is a decimal mark.
pub(crate) fn coordinate(token: &[u8]) -> Result<f64> {
    let mut parts = token.splitn(2, |&byte| byte == b'/');
    let (above, below) = (parts.next().unwrap_or_default(), parts.next());
    let value = match below {
        None => decimal(above),
        Some(below) => decimal(above).zip(decimal(below).filter(|x| x.is_normal())).map(|(a, b)| a / b),
    };
    match value.filter(|x| !x.is_nan()) {
        Some(x) if x.is_infinite() && token.iter().any(u8::is_ascii_digit) => {
            Err(Error::input(format!("the coordinate {} is too large for a double", quote(token)))
                .with_hint("write inf if infinity is meant"))
        }
        Some(x) => Ok(x),
        None => Err(not_a_number(token)),
    }
}

/// Whether a token spells a number, valid as a coordinate or not.
pub(crate) fn is_number(token: &[u8]) -> bool {
    token.splitn(2, |&byte| byte == b'/').all(|part| decimal(part).is_some())
}

fn decimal(token: &[u8]) -> Option<f64> {
    fast_float2::parse(token).ok().or_else(|| {
        let text = str::from_utf8(token).ok().filter(|text| text.len() <= COORDINATE_BYTES)?;
        let respell = |c| match c {
            ',' => '.',
            '−' => '-',
            'd' | 'D' => 'e',
            other => other,
        };
        fast_float2::parse(text.chars().map(respell).collect::<String>().replace('∞', "inf")).ok()
    })
}

/// Reads a count or an index. One that does not fit reads as the largest, so that a limit refuses it.
pub(crate) fn natural(token: &[u8]) -> Option<usize> {
    let digits = token.strip_prefix(b"+").unwrap_or(token);
    let step = |sum: usize, byte: &u8| {
        byte.is_ascii_digit().then(|| sum.saturating_mul(10).saturating_add(usize::from(byte - b'0')))
    };
    digits.iter().try_fold(0, step).filter(|_| !digits.is_empty())
}

/// What the coordinates of a file show about its decimal mark. In `1,234` or `1.234` the mark may group thousands.
#[derive(Default)]
pub(crate) struct Marks {
    /// Whether some comma cannot group thousands.
    decimal_comma: bool,
    /// The first coordinate whose comma may group thousands, and its line.
    comma: Option<(String, usize)>,
    /// The same for a point.
    point: Option<(String, usize)>,
}

impl Marks {
    /// Takes note of a coordinate, which may have a comma.
    pub fn see(&mut self, token: &[u8], line: usize) {
        if may_group(token, b',') {
            self.comma.get_or_insert_with(|| (quote(token), line));
        } else {
            self.decimal_comma |= token.contains(&b',');
            self.see_plain(token, line);
        }
    }

    /// Takes note of a coordinate that has no comma.
    #[inline]
    pub fn see_plain(&mut self, token: &[u8], line: usize) {
        if token.len() <= 8 && self.point.is_none() && may_group(token, b'.') {
            self.point = Some((quote(token), line));
        }
    }

    /// Adds what a later piece of the file shows, whose lines count from `first_line`.
    pub fn merge(&mut self, later: Self, first_line: usize) {
        let moved = |(token, line)| (token, first_line + line);
        self.decimal_comma |= later.decimal_comma;
        self.comma = self.comma.take().or(later.comma.map(moved));
        self.point = self.point.take().or(later.point.map(moved));
    }

    /// Whether some coordinate has a comma.
    pub fn has_comma(&self) -> bool {
        self.decimal_comma || self.comma.is_some()
    }

    /// Fails if the file leaves a mark in doubt.
    pub fn check(&self) -> Result<()> {
        let Some((token, line)) = (if self.decimal_comma { &self.point } else { &self.comma }) else { return Ok(()) };
        Err(Error::input(format!("{token} is ambiguous: its mark may start decimals or group thousands"))
            .with_hint("if every comma and point is a decimal mark, say so; else remove the groups")
            .with_setting(Setting::DecimalComma)
            .on_line(*line))
    }
}

fn may_group(token: &[u8], mark: u8) -> bool {
    let digits = token.strip_prefix(b"-").or(token.strip_prefix(b"+")).unwrap_or(token);
    let at = digits.len().wrapping_sub(4);
    (1..=3).contains(&at)
        && digits[0] != b'0'
        && digits.iter().enumerate().all(|(i, &byte)| if i == at { byte == mark } else { byte.is_ascii_digit() })
}
