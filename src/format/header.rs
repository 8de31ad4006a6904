//! The lines above a file's cells: which format they announce, their flags, and the comments that carry meaning.

use super::Format;
use super::number::natural;
use super::text::{Text, quote, trim_start};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::graded::Parameters;
use crate::limits;

/// The lines of text that may stand above the header.
const TITLE_LINES: usize = 32;

/// A piece of the header, and the number of its line.
#[derive(Clone)]
pub(super) struct Line {
    pub text: String,
    pub number: usize,
}

impl Line {
    /// The first word in lower case, and the rest.
    pub fn split(&self) -> (String, &str) {
        let (first, rest) = self.text.split_once(' ').unwrap_or((&self.text, ""));
        (first.to_lowercase(), rest)
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).on_line(self.number)
    }

    /// Reads `word` of this line as the count `what`.
    pub fn natural(&self, word: &str, what: &str) -> Result<usize> {
        natural(word.as_bytes()).ok_or_else(|| self.error(format!("{what} expected, {} found", quote(word))))
    }

    /// Reads `word` of this line as the number of parameters.
    pub fn parameters(&self, word: &str) -> Result<Parameters> {
        Parameters::new(self.natural(word, "the number of parameters")?).map_err(|error| error.on_line(self.number))
    }

    /// Reads this line as the sizes of blocks, of which there may be `most`.
    pub fn sizes(&self, most: usize) -> Result<Vec<usize>> {
        let sizes: Vec<_> = self.text.split(' ').map(|word| self.natural(word, "a size")).collect::<Result<_>>()?;
        limits::check(sizes.len(), most, "blocks")
            .and_then(|()| {
                limits::check(sizes.iter().fold(0, |sum, &size| size.saturating_add(sum)), limits::CELLS, "cells")
            })
            .map_err(|error| error.on_line(self.number))?;
        Ok(sizes)
    }

    /// Reverses the parameters that this line lists after its first word.
    pub fn reverse(&self, mut parameters: Parameters) -> Result<Parameters> {
        let ((flag, numbers), n) = (self.split(), parameters.count());
        if numbers.is_empty() {
            let hint = format!("list those that run downward, as in \"{flag} {n}\"; the order of blocks needs no flag");
            return Err(self.error(format!("{flag} needs the parameters' numbers")).with_hint(hint));
        }
        for word in numbers.split(' ') {
            match self.natural(word, "a parameter's number")? {
                k if (1..=n).contains(&k) => parameters = parameters.reverse(k - 1)?,
                k => return Err(self.error(format!("there is no parameter {k}: they count from 1 to {n}"))),
            }
        }
        Ok(parameters)
    }
}

pub(super) struct Header<'a> {
    pub text: Text<'a>,
    /// The lines that start with a dash, in order.
    pub flags: Vec<Line>,
    /// The last comment `key: value` for each key that has a meaning.
    comments: Vec<(String, Line)>,
    meter: Meter,
}

impl<'a> Header<'a> {
    pub fn new(text: Text<'a>) -> Self {
        Self { text, flags: Vec::new(), comments: Vec::new(), meter: Meter::default() }
    }

    /// Moves past any title and the line that announces the format, and returns both. JSON is left where it starts.
    pub fn recognize(&mut self) -> Result<(Format, Line)> {
        for titles in 0..=TITLE_LINES {
            self.skip(|_| false)?;
            let number = self.text.line();
            match self.text.peek()?.map(trim_start) {
                None if titles == 0 => return Err(Error::input("the file is empty")),
                None => break,
                Some([b'{', ..]) if titles == 0 => return Ok((Format::TamerOp, Line { text: String::new(), number })),
                Some(_) => {}
            }
            let line = self.take()?;
            let (first, rest) = line.split();
            let format = match (first.as_str(), rest) {
                ("scc2020", "") => Format::Scc2020,
                ("firep", "") => Format::Firep,
                ("--datatype", kind) if kind.eq_ignore_ascii_case("firep") => Format::Firep,
                ("flange", version) if natural(version.as_bytes()).is_some() => Format::Flange,
                ("flange-injective", version) if natural(version.as_bytes()).is_some() => Format::Injective,
                _ => {
                    if is_flag(line.text.as_bytes()) {
                        self.flags.push(line);
                    }
                    continue;
                }
            };
            return Ok((format, line));
        }
        Err(Error::input(
            "this is none of the formats that are read: scc2020, firep, .flange, flange-injective and TamerOp JSON",
        )
        .with_hint("to turn points or an image into a complex, use multipers, function_delaunay or RIVET"))
    }

    /// The next line that is no flag and no comment; it must hold `what`.
    pub fn next(&mut self, what: &str) -> Result<Line> {
        self.finish()?;
        if self.text.peek()?.is_none() {
            return Err(Error::input(format!("the file ends early, before {what}")));
        }
        self.take()
    }

    /// Takes the flags and comments that come next.
    pub fn finish(&mut self) -> Result<()> {
        self.skip(is_flag)
    }

    /// Takes blank lines, comments, and the lines that pass `flag`.
    fn skip(&mut self, flag: fn(&[u8]) -> bool) -> Result<()> {
        while self.text.peek()?.map(trim_start).is_some_and(|line| matches!(line, [] | [b'#', ..]) || flag(line)) {
            let line = self.take()?;
            if !line.text.is_empty() {
                limits::check(self.flags.len() + 1, 2 * TITLE_LINES, "flags").map_err(|e| e.on_line(line.number))?;
                self.flags.push(line);
            }
        }
        Ok(())
    }

    fn take(&mut self) -> Result<Line> {
        let number = self.text.line();
        let (text, comment) = self.text.take()?.unwrap_or_default();
        self.meter.add(16 + text.len() + comment.len())?;
        if let Some((key, value)) = comment.split_once(':') {
            let key = key.trim().to_lowercase();
            let is_label = (1..=limits::PARAMETERS).any(|k| key.strip_prefix("label-") == Some(&k.to_string()));
            if is_label || ["field", "default-degree", "index-base"].contains(&key.as_str()) {
                self.comments.retain(|(earlier, _)| *earlier != key);
                self.comments.push((key, Line { text: value.trim().into(), number }));
            }
        }
        Ok(Line { text, number })
    }

    /// The value of the comment `key: value`.
    pub fn comment(&self, key: &str) -> Option<&Line> {
        self.comments.iter().find(|(own, _)| own == key).map(|(_, line)| line)
    }

    /// Gives the parameters the labels of the comments.
    pub fn label(&self, parameters: Parameters) -> Result<Parameters> {
        (0..parameters.count()).try_fold(parameters, |parameters, k| match self.comment(&format!("label-{}", k + 1)) {
            Some(label) => parameters.with_label(k, &label.text),
            None => Ok(parameters),
        })
    }
}

/// Whether a line is a flag, such as `--reverse 1` or RIVET's `-x 10`, and not a cell with a negative grade.
fn is_flag(line: &[u8]) -> bool {
    matches!(line, [b'-', b'-', b'a'..=b'z' | b'A'..=b'Z', ..] | [b'-', b'a'..=b'z' | b'A'..=b'Z', b' ' | b'\t', ..])
}
