//! Parses the lines `grade ; row[:coefficient] …` into [`Cells`].
//!
//! A line as programs write it is read in one pass. Any other is read again by the general parser, which alone knows
//! the rarer spellings and the errors.

use memchr::memchr;

use super::cells::Cells;
use super::number::{coordinate, natural};
use super::text::{excerpt, quote, split_comment, tokens};
use crate::control::{Meter, tuning};
use crate::error::{Error, ErrorKind, Result};
use crate::field::Coefficient;
use crate::limits;

impl Cells {
    /// Adds the cells of `piece`, which is whole lines, and returns the number of those. Lines count from 0 here.
    pub(super) fn parse(&mut self, mut piece: &[u8]) -> Result<usize> {
        let (mut line, mut expected) = (0, usize::MAX);
        let (mut meter, general) = (Meter::default(), tuning().general);
        while !piece.is_empty() {
            let plain = if general { None } else { self.plain_line(piece, line, &mut meter)? };
            let is_cell = if let Some(rest) = plain {
                piece = rest;
                true
            } else {
                self.grades.truncate(self.len() * self.n);
                self.truncate_entries(self.start(self.len()));
                let end = memchr(b'\n', piece).expect("every line has its end");
                let content = split_comment(&piece[..end]).0;
                piece = &piece[end + 1..];
                self.any_line(content, line, &mut meter).map_err(|error| match error.kind() {
                    ErrorKind::Cancelled | ErrorKind::OutOfMemory => error,
                    _ => error.on_line(line),
                })?
            };
            if is_cell {
                if line != expected {
                    self.jumps.push((self.len(), line))?;
                }
                self.ends.push(self.rows.len() as u32)?;
                expected = line + 1;
            }
            line += 1;
        }
        Ok(line)
    }

    /// Reads a line of finite decimals and short integers, and returns what follows it; `None` for any other line.
    #[inline]
    fn plain_line<'a>(&mut self, mut rest: &'a [u8], line: usize, meter: &mut Meter) -> Result<Option<&'a [u8]>> {
        for _ in 0..self.n {
            rest = skip_blanks(rest);
            let Ok((x, length)) = fast_float2::parse_partial::<f64, _>(rest) else { return Ok(None) };
            let token;
            (token, rest) = rest.split_at(length);
            if !x.is_finite() || !matches!(rest, [b' ' | b'\t' | b'\r' | b'\n' | b';', ..]) {
                return Ok(None);
            }
            self.marks.see_plain(token, line);
            self.grades.push(x)?;
        }
        rest = skip_blanks(rest);
        rest = rest.strip_prefix(b";").unwrap_or(rest);
        loop {
            rest = skip_blanks(rest);
            if let [b'\n', after @ ..] = rest {
                return Ok(Some(after));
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

    /// Gives the next entry its coefficient.
    #[inline]
    fn push_integer(&mut self, value: i64) -> Result<()> {
        if self.integers.len() < self.rows.len() {
            self.integers.resize(self.rows.len(), 1)?;
        }
        self.integers.push(value)
    }

    /// Reads a line without its comment, and returns whether it holds a cell.
    fn any_line(&mut self, content: &[u8], line: usize, meter: &mut Meter) -> Result<bool> {
        let semicolon = memchr(b';', content);
        let (before, after) = semicolon.map_or((content, &[][..]), |at| (&content[..at], &content[at + 1..]));
        let most = if semicolon.is_some() { usize::MAX } else { self.n };
        let found = tokens(before).take(most).try_fold(0, |count, _| meter.add(1).map(|()| count + 1))?;
        if found == 0 && tokens(after).next().is_none() {
            return Ok(false);
        }
        if let Some(flag) = tokens(before).next().filter(|word| word.starts_with(b"--")) {
            return Err(Error::input(format!("the flag {} must stand before the first cell", quote(flag))));
        }
        if found != self.n {
            return Err(wrong_count(before, self.n, found));
        }
        let mut words = tokens(before).chain(tokens(after));
        for token in words.by_ref().take(self.n) {
            self.grades.push(coordinate(token)?)?;
            self.marks.see(token, line);
        }
        for token in words {
            meter.add(token.len())?;
            self.entry(token)?;
        }
        Ok(true)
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

fn wrong_count(grade: &[u8], n: usize, found: usize) -> Error {
    if found > n && found.is_multiple_of(n) {
        return Error::input("this cell has several grades (multicritical), and one per cell is needed")
            .with_hint("make the complex 1-critical first, for example with multi_critical or multipers");
    }
    let error = Error::input(format!("{n} coordinates expected, {found} found"));
    if grade.contains(&b',') {
        error.with_hint("spaces separate coordinates; a comma is a decimal mark")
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
