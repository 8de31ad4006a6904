//! The lines of a text, read through a window that holds a few megabytes, or the longest line.
//!
//! Every reader gets its lines here, whatever the compression, the encoding and the line ends. Each ends with `\n`.

pub(super) mod comments;
pub(super) mod decode;
pub(super) mod header;
pub(super) mod line;
pub(super) mod number;
pub(super) mod wide;

use std::io::Read;

use encoding_rs::WINDOWS_1252;
use memchr::{memchr, memrchr};

use crate::control::Buffer;
use crate::error::{Error, ErrorKind, Result};
use crate::format::bounds::{DECOMPRESSED_BYTES, HEADER_LINE_BYTES, LINE_BYTES};
use decode::Source;

/// The window grows to this size as long as the text goes on, and past it only for a longer line.
const WINDOW: usize = 1 << 22;

pub(crate) struct Text<'a> {
    /// `None` once it has ended.
    source: Option<Source<'a>>,
    /// For compressed text, how much more of it may come.
    allowance: Option<u64>,
    window: Buffer<u8>,
    /// Whole lines not yet taken are at `start..whole`, and the beginning of another at `whole..end`.
    start: usize,
    whole: usize,
    end: usize,
    /// The number of the line at `start`.
    line: usize,
}

impl<'a> Text<'a> {
    pub fn new(reader: impl Read + 'a) -> Result<Self> {
        let (source, compressed) = decode::open(Box::new(reader))?;
        let allowance = compressed.then_some(DECOMPRESSED_BYTES);
        Ok(Self { source: Some(source), allowance, window: Buffer::new(), start: 0, whole: 0, end: 0, line: 1 })
    }

    /// The number of the next line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The next whole lines, which stay until they are consumed. There are none only at the end.
    pub fn lines(&mut self) -> Result<&[u8]> {
        while self.start == self.whole && self.source.is_some() {
            self.refill()?;
        }
        Ok(&self.window[self.start..self.whole])
    }

    /// Moves past `lines` whole lines, which take `bytes`.
    pub fn consume(&mut self, bytes: usize, lines: usize) {
        self.start += bytes;
        self.line += lines;
    }

    /// The next line, without its end.
    pub fn peek(&mut self) -> Result<Option<&[u8]>> {
        let lines = self.lines()?;
        Ok(memchr(b'\n', lines).map(|end| &lines[..end]))
    }

    /// Takes the next line, which is no cell, as its words and its comment. A comment that is too long is dropped.
    pub fn take(&mut self) -> Result<Option<(String, String)>> {
        let number = self.line;
        let Some(line) = self.peek()? else { return Ok(None) };
        let (content, comment) = split_comment(line);
        if content.len() > HEADER_LINE_BYTES {
            return Err(too_long("this line", HEADER_LINE_BYTES).on_line(number));
        }
        let comment = if comment.len() > HEADER_LINE_BYTES { &[] } else { comment };
        let (taken, bytes) = ((words(content), words(comment)), line.len() + 1);
        self.consume(bytes, 1);
        Ok(Some(taken))
    }

    fn refill(&mut self) -> Result<()> {
        self.window.copy_within(self.whole..self.end, 0);
        let kept = self.end - self.whole;
        (self.start, self.whole, self.end) = (0, 0, kept);
        if kept >= LINE_BYTES {
            return Err(too_long("this line", LINE_BYTES).on_line(self.line));
        }
        if self.window.len() < WINDOW || kept == self.window.len() {
            self.window.resize((self.window.len() * 4).clamp(1 << 12, LINE_BYTES), 0)?;
        }
        let Some(source) = &mut self.source else { return Ok(()) };
        let room = self.window.len().min(kept + WINDOW);
        let count = decode::fill(source, &mut self.window[kept..room])?;
        if let Some(allowance) = &mut self.allowance {
            let past = || too_long("the decompressed text", DECOMPRESSED_BYTES).with_hint("unpack the file first");
            *allowance = allowance.checked_sub(count as u64).ok_or_else(past)?;
        }
        self.end += count;
        if self.end < room {
            self.source = None;
            if self.end > 0 && self.window[self.end - 1] != b'\n' {
                self.window[self.end] = b'\n';
                self.end += 1;
            }
        }
        // The last byte that was kept may be a carriage return whose successor was not known.
        let fresh = kept.saturating_sub(1);
        end_lines_with_newlines(&mut self.window[fresh..self.end]);
        self.whole = memrchr(b'\n', &self.window[fresh..self.end]).map_or(0, |at| fresh + at + 1);
        Ok(())
    }
}

/// Replaces each carriage return that ends a line on its own.
fn end_lines_with_newlines(bytes: &mut [u8]) {
    let mut at = 0;
    while let Some(found) = memchr(b'\r', &bytes[at..]) {
        at += found + 1;
        if bytes.get(at).is_some_and(|&next| next != b'\n') {
            bytes[at - 1] = b'\n';
        }
    }
}

fn too_long(what: &str, limit: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Limit, format!("{what} is past the limit of {limit} bytes"))
}

/// What spreadsheets leave in place of a number, in some of their languages, after the `#`. As a comment, it would
/// silently take the rest of its line.
const FAILED_FORMULAS: &str = "N/A DIV/0! VALUE! REF! NUM! NAME? NULL! SPILL! CALC! FIELD! BLOCKED! CONNECT! BUSY! \
    UNKNOWN! ERROR! GETTING_DATA NV WERT! BEZUG! ZAHL! ÜBERLAUF! VALEUR! NOMBRE! NOM? NUL! N/D ¡DIV/0! ¡VALOR! ¡REF! \
    ¡NUM! ¿NOMBRE? VALOR! VALORE! RIF! NOME? N/B WAARDE! DEEL/0! GETAL! Н/Д ЗНАЧ! ДЕЛ/0! ЧИСЛО!";

/// Whether `bytes` start with such a word, or with the `####` of a column that is too narrow, before more fields.
pub(crate) fn starts_with_failed_formula(bytes: &[u8]) -> bool {
    let [b'#', rest @ ..] = bytes else { return false };
    let marks = rest.iter().take_while(|&&byte| byte == b'#').count();
    let is_word = |word: &str| {
        rest.strip_prefix(word.as_bytes()).is_some_and(|after| !after.first().is_some_and(u8::is_ascii_alphanumeric))
    };
    match rest[marks..] {
        [b',' | b';' | b'\t', b'0'..=b'9' | b'-' | b'#', ..] if marks >= 2 => true,
        [] | [b' ', ..] => false,
        _ => FAILED_FORMULAS.split(' ').any(is_word),
    }
}

/// What stands before and after the `#` that starts a comment.
pub(crate) fn split_comment(line: &[u8]) -> (&[u8], &[u8]) {
    let starts_comment = |&at: &usize| !starts_with_failed_formula(&line[at..]);
    memchr(b'#', line).filter(starts_comment).map_or((line, &[]), |at| (&line[..at], &line[at + 1..]))
}

/// The length of the space that `bytes` starts with, or 0. Pasted text brings spaces that are not ASCII.
fn space(bytes: &[u8]) -> usize {
    match bytes {
        [b' ' | b'\t' | b'\r' | 0x0b | 0x0c | 0x1a | 0xa0, ..] => 1,
        [0xc2, 0xa0, ..] => 2,
        [0xe2, 0x80, 0x80..=0x8b | 0xaf, ..] | [0xe3, 0x80, 0x80, ..] | [0xef, 0xbb, 0xbf, ..] => 3,
        _ => 0,
    }
}

/// `bytes` without the spaces at its start.
pub(crate) fn trim_start(mut bytes: &[u8]) -> &[u8] {
    while let length @ 1.. = space(bytes) {
        bytes = &bytes[length..];
    }
    bytes
}

/// The runs of `bytes` between spaces.
pub(crate) fn tokens(mut bytes: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    std::iter::from_fn(move || {
        bytes = trim_start(bytes);
        let token;
        (token, bytes) = bytes.split_at((0..bytes.len()).find(|&at| space(&bytes[at..]) > 0).unwrap_or(bytes.len()));
        (!token.is_empty()).then_some(token)
    })
}

/// The runs of `bytes` between spaces and commas, as RIVET separates numbers.
pub(crate) fn values(bytes: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    bytes.split(|&byte| byte == b',').flat_map(tokens)
}

/// The words of `bytes`, with one space between them. Text that is not UTF-8 is taken as Windows-1252.
pub(crate) fn words(bytes: &[u8]) -> String {
    let text = str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Into::into);
    let is_space = |c: char| c.is_whitespace() || matches!(c, '\u{1a}' | '\u{200b}' | '\u{feff}');
    text.split(is_space).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// A piece of a file as it stands in a message: short, and with no control characters.
pub(crate) fn excerpt(token: &[u8]) -> String {
    let more = if token.len() > 40 { "…" } else { "" };
    format!("{}{more}", String::from_utf8_lossy(&token[..token.len().min(40)]).escape_debug())
}

pub(crate) fn quote(token: impl AsRef<[u8]>) -> String {
    format!("\"{}\"", excerpt(token.as_ref()))
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    /// The real limit takes too long to reach, so this lowers what is left of it.
    #[test]
    fn decompression_stops_at_the_limit() {
        let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packed.write_all(&[b'\n'; 10_000]).unwrap();
        let packed = packed.finish().unwrap();
        let read_with = |allowance| {
            let mut text = Text::new(&packed[..])?;
            assert_eq!(text.allowance.replace(allowance), Some(DECOMPRESSED_BYTES));
            while text.take()?.is_some() {}
            Ok::<_, Error>(text.line())
        };
        assert_eq!(read_with(10_000).unwrap(), 10_001);
        assert_eq!(read_with(9_999).unwrap_err().kind(), ErrorKind::Limit);
    }
}
