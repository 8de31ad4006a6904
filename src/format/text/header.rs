//! Takes the lines above a file's cells, and collects their flags and the comments that carry meaning.

use super::comments::Comments;
use super::line::Line;
use super::{Text, split_comment, trim_start, values};
use crate::control::Meter;
use crate::error::{Error, Result};
use crate::limits;

/// The limit on the flags of one header.
const FLAGS: usize = 64;

pub(crate) struct Header<'a> {
    pub text: Text<'a>,
    /// The lines that start with a dash, in order.
    pub flags: Vec<Line>,
    pub comments: Comments,
    meter: Meter,
}

impl<'a> Header<'a> {
    pub fn new(text: Text<'a>) -> Self {
        Self { text, flags: Vec::new(), comments: Comments::default(), meter: Meter::default() }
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
        while self.upcoming()?.is_some_and(is_flag) {
            let line = self.take()?;
            limits::check(self.flags.len() + 1, FLAGS, "flags").map_err(|error| error.on_line(line.number))?;
            self.flags.push(line);
        }
        Ok(())
    }

    /// Takes blank lines and comments, and shows the line after them, without its indentation.
    pub fn upcoming(&mut self) -> Result<Option<&[u8]>> {
        while self.text.peek()?.is_some_and(|line| values(split_comment(line).0).next().is_none()) {
            self.take()?;
        }
        Ok(self.text.peek()?.map(trim_start))
    }

    /// Takes the next line, whatever it is.
    pub fn take(&mut self) -> Result<Line> {
        let number = self.text.line();
        let (text, comment) = self.text.take()?.unwrap_or_default();
        self.meter.add(16 + text.len() + comment.len())?;
        self.comments.see(&comment, number);
        Ok(Line { text: if is_flag(text.as_bytes()) { without_commas(&text) } else { text }, number })
    }
}

/// A flag without the commas that a spreadsheet puts after its name and at its end.
fn without_commas(flag: &str) -> String {
    let (name, rest) = flag.split_once([' ', ',']).unwrap_or((flag, ""));
    format!("{name} {}", rest.trim_matches([' ', ','])).trim_end().into()
}

/// Whether a line is a flag, such as `--reverse 1` or RIVET's `-x 10`, and not a cell with a negative grade.
pub(crate) fn is_flag(line: &[u8]) -> bool {
    match line {
        [b'-', b'-', letter, ..] | [b'-', letter] | [b'-', letter, b' ' | b'\t' | b'\r' | b',', ..] => {
            letter.is_ascii_alphabetic()
        }
        _ => false,
    }
}
