//! Reads all that follows a header: the cells, in parallel, and any prose below them.

use memchr::memchr;

use super::syntax::is_prose;
use super::{Cells, Syntax};
use crate::control::{Meter, parallel};
use crate::error::{Error, ErrorKind, Note, Result};
use crate::format::options::ReadOptions;
use crate::format::text::{Text, split_comment, tokens};

/// The bytes of one task.
const PIECE: usize = 1 << 17;

/// The cells of one task. It cannot know its first line, so its own count from 0.
struct Piece {
    cells: Cells,
    first_line: usize,
    /// How far it got.
    bytes: usize,
    lines: usize,
    /// What stopped it before its end.
    fault: Option<Error>,
}

impl Piece {
    fn parse(&mut self, whole: &[u8]) {
        let (mut rest, mut lines) = (whole, 0);
        self.fault = self.cells.parse(&mut rest, &mut lines, usize::MAX).err();
        (self.bytes, self.lines) = (whole.len() - rest.len(), lines);
    }
}

enum Task<'a> {
    Join(&'a mut Cells, &'a mut [Piece]),
    Parse(&'a mut Piece, &'a [u8]),
}

/// Reads the rest of `text`. A whole file has one of these `counts` of cells, of which the first is the largest.
pub(crate) fn read(
    text: &mut Text<'_>,
    syntax: Syntax,
    counts: &[usize],
    reading: &ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<Cells> {
    let mut cells = Cells::new(syntax);
    if let Some(fault) = parse(text, &mut cells, counts[0])? {
        let first = text.line();
        if fault.kind() != ErrorKind::InvalidInput || !counts.contains(&cells.len()) {
            return Err(fault);
        }
        match pass_prose(text, &mut cells)? {
            Some(line) if line > first && cells.len() == counts[0] => return Err(too_many(counts[0], line)),
            Some(_) => return Err(fault),
            None => notes.push(prose_note(first)),
        }
    }
    cells.finish(reading)?;
    Ok(cells)
}

/// Adds the cells of `text` to `all`, up to the first line that is none. It stops there, and returns its error.
fn parse(text: &mut Text<'_>, all: &mut Cells, declared: usize) -> Result<Option<Error>> {
    let (mut parsed, mut spare, syntax) = (Vec::new(), Vec::new(), all.syntax);
    loop {
        let batch = match text.lines() {
            Ok(batch) if !batch.is_empty() => batch,
            end => return join(all, &mut parsed, declared).and(end.map(|_| None)),
        };
        let parts = split(batch);
        let fresh = || Piece { cells: Cells::new(syntax), first_line: 0, bytes: 0, lines: 0, fault: None };
        spare.resize_with(parts.len(), fresh);
        // The batch before this one is joined while this one is parsed.
        let mut tasks = vec![Task::Join(all, &mut parsed)];
        tasks.extend(spare.iter_mut().zip(parts).map(|(piece, part)| Task::Parse(piece, part)));
        parallel::map(tasks.into_iter(), batch.len() / 8, |task| match task {
            Task::Join(all, pieces) => join(all, pieces, declared),
            Task::Parse(piece, part) => {
                piece.parse(part);
                Ok(())
            }
        })?;
        for index in 0..spare.len() {
            let piece = &mut spare[index];
            piece.first_line = text.line();
            text.consume(piece.bytes, piece.lines);
            if let Some(fault) = piece.fault.take() {
                join(all, &mut spare[..=index], declared)?;
                return Ok(Some(if fault.line().is_some() { fault.on_line(text.line()) } else { fault }));
            }
        }
        std::mem::swap(&mut parsed, &mut spare);
    }
}

/// Moves the cells of `pieces` to the end of `all`.
fn join(all: &mut Cells, pieces: &mut [Piece], declared: usize) -> Result<()> {
    pieces.iter_mut().try_for_each(|piece| all.take_from(&mut piece.cells, piece.first_line))?;
    if all.len() > declared { Err(too_many(declared, all.line(declared))) } else { Ok(()) }
}

pub(crate) fn too_many(declared: usize, line: usize) -> Error {
    Error::input(format!("there are more lines than the sizes declare: {declared} in all")).on_line(line)
}

/// Moves past prose, whose comments go to `cells`, and returns the first line that is none.
pub(crate) fn pass_prose(text: &mut Text<'_>, cells: &mut Cells) -> Result<Option<usize>> {
    let mut meter = Meter::default();
    loop {
        let number = text.line();
        let Some(line) = text.peek()? else { return Ok(None) };
        meter.add(16 + line.len())?;
        if tokens(split_comment(line).0).next().is_some() && !is_prose(line, cells.syntax.n) {
            return Ok(Some(number));
        }
        let (_, comment) = text.take()?.unwrap_or_default();
        cells.comments.see(&comment, number);
    }
}

pub(crate) fn prose_note(first_line: usize) -> Note {
    Note::new(format!("the text from line {first_line} on is ignored, since all cells stand above it"))
}

/// Cuts whole lines into parts of whole lines.
fn split(mut lines: &[u8]) -> Vec<&[u8]> {
    let mut parts = Vec::new();
    while !lines.is_empty() {
        let end = lines.get(PIECE..).and_then(|rest| memchr(b'\n', rest)).map_or(lines.len(), |at| PIECE + at + 1);
        parts.push(&lines[..end]);
        lines = &lines[end..];
    }
    parts
}
