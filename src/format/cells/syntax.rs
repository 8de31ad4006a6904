//! Parses the lines `grade … ; row[:coefficient] …` into [`Cells`].
//!
//! A line as programs write it is read in one pass. Any other is read again by the general parser, which alone knows
//! the rarer spellings and the errors.

use memchr::{memchr, memchr2};

use super::{Cells, Commas, Syntax};
use crate::control::{Buffer, Meter, tuning};
use crate::error::{Error, Result};
use crate::field::Coefficient;
use crate::format::bounds::HEADER_LINE_BYTES;
use crate::format::text::number::{coordinate, is_number, natural};
use crate::format::text::wide::WIDE;
use crate::format::text::{excerpt, quote, split_comment, tokens, values, words};
use crate::limits;

impl Cells {
    /// Adds the cells of the first `most` lines of `text`, which is whole lines. Both `text` and the number of its first
    /// `line` move on, and stop at a line that fails.
    pub(crate) fn parse(&mut self, text: &mut &[u8], line: &mut usize, most: usize) -> Result<()> {
        let (mut meter, general) = (Meter::default(), tuning().general);
        for _ in 0..most {
            if text.is_empty() {
                break;
            }
            let plain = if general { None } else { self.plain_line(text, *line, &mut meter)? };
            *text = match plain {
                Some(rest) => rest,
                None => self.general_line(text, *line, &mut meter)?,
            };
            *line += 1;
        }
        Ok(())
    }

    /// Reads a line of modest decimals and short integers, and returns what follows it; `None` for any other line.
    #[inline]
    fn plain_line<'a>(&mut self, text: &'a [u8], line: usize, meter: &mut Meter) -> Result<Option<&'a [u8]>> {
        let Some(mut rest) = self.plain_grade(text, line)? else { return Ok(None) };
        let mut grades = 1;
        if rest[0] != b';' && memchr2(b';', b'\n', rest).is_some_and(|at| rest[at] == b';') {
            while rest[0] != b';' {
                let Some(after) = self.plain_grade(rest, line)?.filter(|_| self.syntax.multicritical) else {
                    return Ok(None);
                };
                (rest, grades) = (after, grades + 1);
                meter.add(self.syntax.n)?;
            }
        }
        rest = rest.strip_prefix(b";").unwrap_or(rest);
        loop {
            rest = skip_blanks(rest);
            if let [b'\n', after @ ..] = rest {
                return self.close(grades, line).map(|()| Some(after));
            }
            let Some((row, after)) = digits(rest) else { return Ok(None) };
            rest = after;
            if let [b':', after @ ..] = rest {
                let (sign, after) = after.strip_prefix(b"-").map_or((1, after), |after| (-1, after));
                let Some((size, after)) = digits(after) else { return Ok(None) };
                self.push_integer(sign * i64::from(size))?;
                rest = after;
            }
            self.rows.push(row)?;
            meter.add(1)?;
        }
    }

    /// Reads one grade, and returns what follows it and its blanks. That is at least the end of the line.
    #[inline(always)]
    fn plain_grade<'a>(&mut self, mut rest: &'a [u8], line: usize) -> Result<Option<&'a [u8]>> {
        for _ in 0..self.syntax.n {
            rest = skip_blanks(rest);
            let Ok((x, length)) = fast_float2::parse_partial::<f64, _>(rest) else { return Ok(None) };
            let token;
            (token, rest) = rest.split_at(length);
            let is_modest = x.abs() < WIDE;
            if !is_modest || !matches!(rest, [b' ' | b'\t' | b'\r' | b'\n' | b';', ..]) {
                return Ok(None);
            }
            self.marks.see_plain(token, line);
            self.grades.push(x)?;
        }
        Ok(Some(skip_blanks(rest)))
    }

    /// Gives the next entry its coefficient.
    #[inline]
    fn push_integer(&mut self, value: i64) -> Result<()> {
        if self.integers.len() < self.rows.len() {
            self.integers.resize(self.rows.len(), 1)?;
        }
        self.integers.push(value)
    }

    /// Reads any line, and returns what follows it.
    fn general_line<'a>(&mut self, text: &'a [u8], line: usize, meter: &mut Meter) -> Result<&'a [u8]> {
        self.abandon();
        let end = memchr(b'\n', text).expect("every line has its end");
        let (content, comment) = split_comment(&text[..end]);
        meter.add(1 + comment.len() / 8)?;
        let outcome = if content.split(|&byte| byte == b';').nth(2).is_none() && self.is_blank(content) {
            if comment.len() <= HEADER_LINE_BYTES && comment.contains(&b':') {
                self.comments.see(&words(comment), line);
            }
            Ok(())
        } else if self.commas_separate(content) {
            self.separating_comma.get_or_insert(line);
            let spaced = Buffer::collect(content.iter().map(|&byte| if byte == b',' { b' ' } else { byte }))?;
            self.cell(&spaced, line, meter)
        } else {
            self.cell(content, line, meter)
        };
        outcome.map(|()| &text[end + 1..]).map_err(|error| {
            self.abandon();
            error.of_line(line)
        })
    }

    fn is_blank(&self, content: &[u8]) -> bool {
        let is_mark = |&byte: &u8| byte == b';' || (byte == b',' && self.syntax.commas != Commas::Decimal);
        content.split(is_mark).all(|part| tokens(part).next().is_none())
    }

    fn commas_separate(&self, content: &[u8]) -> bool {
        let Syntax { n, commas, .. } = self.syntax;
        if commas == Commas::Decimal || !content.contains(&b',') {
            return false;
        }
        let (before, after, most) = split(content, n);
        let mut words = tokens(before).chain(tokens(after));
        let found = tokens(before).take(most).count();
        let is_decimal = |token: &[u8]| is_number(token) && !token.ends_with(b",");
        let has_grades = found > 0 && found.is_multiple_of(n) && words.by_ref().take(found).all(is_decimal);
        commas == Commas::Separators || !has_grades || words.any(|entry| entry.contains(&b','))
    }

    /// Reads a line that is not blank, without its comment.
    fn cell(&mut self, content: &[u8], line: usize, meter: &mut Meter) -> Result<()> {
        let n = self.syntax.n;
        let (before, after, most) = split(content, n);
        let found = tokens(before).take(most).try_fold(0, |count, _| meter.add(1).map(|()| count + 1))?;
        if let Some(flag) = tokens(before).next().filter(|word| word.starts_with(b"--")) {
            return Err(Error::input(format!("the flag {} must stand before the first cell", quote(flag))));
        }
        if found != n && !(self.syntax.multicritical && found > n && found.is_multiple_of(n)) {
            return Err(wrong_count(before, self.syntax, found));
        }
        let mut words = tokens(before).chain(tokens(after));
        for (token, k) in words.by_ref().take(found).zip((0..n).cycle()) {
            let x = coordinate(token)?;
            meter.add(token.len())?;
            self.grades.push(x)?;
            self.marks.see(token, line);
            self.wide.see(token, x, k, line)?;
        }
        for token in words {
            meter.add(token.len())?;
            self.entry(token)?;
        }
        self.close(found / n, line)
    }

    fn entry(&mut self, token: &[u8]) -> Result<()> {
        let colon = memchr(b':', token);
        let written = &token[..colon.unwrap_or(token.len())];
        let Some(row) = natural(written).filter(|&row| row <= limits::CELLS) else {
            let shown = excerpt(written);
            return Err(match natural(written) {
                Some(_) => Error::input(format!("row {shown} is out of range: it is past the limit on cells")),
                None => Error::input(format!("{shown} is no row: a row is a whole number, and not negative"))
                    .with_hint("a line is one grade, a semicolon, and then row or row:coefficient for each entry"),
            });
        };
        if let Some(colon) = colon {
            let written = &token[colon + 1..];
            limits::check(written.len(), limits::COEFFICIENT_DIGITS, "digits of a coefficient")?;
            let value: Coefficient = String::from_utf8_lossy(written).replace('−', "-").parse()?;
            self.push_integer(value.to_integer().unwrap_or(0))?;
            if value.to_integer().is_none() {
                self.exact.push((self.rows.len(), value))?;
            }
        }
        self.rows.push(row as u32)
    }
}

/// What stands before and after the semicolon, and how many words of the first can be coordinates.
fn split(content: &[u8], n: usize) -> (&[u8], &[u8], usize) {
    memchr(b';', content).map_or((content, &[], n), |at| (&content[..at], &content[at + 1..], usize::MAX))
}

/// Whether a line that is no valid cell was not meant as one either, nor as a flag or a size.
pub(crate) fn is_prose(line: &[u8], n: usize) -> bool {
    let content = split_comment(line).0;
    let (before, after, most) = split(content, n);
    let is_numeric = |word: &[u8]| word.split(|&byte| byte == b':').all(is_number);
    let is_flag = matches!(tokens(before).next(), Some([b'-', b'-', letter, ..]) if letter.is_ascii_alphabetic());
    let starts_with_grade = values(before).next().is_some() && values(before).take(n).all(is_number);
    let ends_with_entries = most > n && values(after).all(is_numeric) && values(before).count() <= n;
    !(is_flag || starts_with_grade || ends_with_entries)
}

fn wrong_count(grades: &[u8], Syntax { n, multicritical, .. }: Syntax, found: usize) -> Error {
    let error = Error::input(format!("{n} coordinates expected, {found} found"));
    if grades.contains(&b',') {
        error.with_hint("spaces separate coordinates; a comma is a decimal mark")
    } else if multicritical && found > n {
        error.with_hint(format!("a multicritical cell has {n} for each of its grades"))
    } else {
        error
    }
}

#[inline(always)]
fn skip_blanks(mut bytes: &[u8]) -> &[u8] {
    while let [b' ' | b'\t' | b'\r', rest @ ..] = bytes {
        bytes = rest;
    }
    bytes
}

/// The number of one to nine digits that `bytes` starts with, and the rest.
#[inline(always)]
fn digits(bytes: &[u8]) -> Option<(u32, &[u8])> {
    // Up to seven digits are read as one word, since a branch on their number is often mispredicted.
    if let Some(word) = bytes.first_chunk() {
        const EACH: u64 = u64::MAX / 0xff;
        let values = u64::from_le_bytes(*word) ^ (EACH * u64::from(b'0'));
        let others = (values | values.wrapping_add(EACH * 0x76)) & (EACH * 0x80);
        if let length @ 1..8 = others.trailing_zeros() as usize / 8 {
            let values = values << (64 - 8 * length);
            let pairs = (values.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
            let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
            return Some(((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32, &bytes[length..]));
        }
    }
    let length = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
    natural(&bytes[..length]).filter(|_| length <= 9).map(|value| (value as u32, &bytes[length..]))
}
