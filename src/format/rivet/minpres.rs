//! Reads what RIVET prints for `--minpres`: the coordinates of two axes, grades as indices into those, and columns.

use super::rows::{Rows, next_line};
use crate::control::{Buffer, Meter};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::format::cells::body::{pass_prose, prose_note, too_many};
use crate::format::cells::{Cells, Syntax};
use crate::format::document::Document;
use crate::format::names::Format;
use crate::format::options::ReadOptions;
use crate::format::scc::layout::Layout;
use crate::format::scc::numbering::Order;
use crate::format::text::header::Header;
use crate::format::text::number::natural;
use crate::format::text::{Text, quote, tokens, words};
use crate::graded::Parameters;
use crate::limits;
use crate::module::input::Input;

/// Reads what follows the line `x-grades`.
pub(in crate::format) fn read(mut header: Header<'_>, reading: &ReadOptions) -> Result<Document> {
    let text = &mut header.text;
    let axes = [axis(text, "y-grades", reading)?, axis(text, "MINIMAL PRESENTATION:", reading)?];
    let (generators, line) = grades(text, ("Number of rows:", "Row bigrades:"), &axes)?;
    let (relations, _) = grades(text, ("Number of columns:", "Column bigrades:"), &axes)?;
    let (sizes, mut cells) = ([generators.len(), relations.len()], Cells::new(Syntax::native(2)));
    for grade in generators.iter() {
        cells.grades.extend_from_slice(grade)?;
        cells.close(1, line)?;
    }
    for (found, grade) in relations.iter().enumerate() {
        cells.grades.extend_from_slice(grade)?;
        let column = |content: &[u8], line| {
            tokens(content).try_for_each(|token| cells.rows.push(index(token, sizes[0], "row")? as u32))?;
            limits::check(cells.rows.len(), limits::ENTRIES, "entries")?;
            cells.close(1, line)
        };
        let early = || Error::input(format!("the file ends early: {} columns declared, {found} found", sizes[1]));
        next_line(text, column)?.ok_or_else(early)?;
    }
    let mut notes = Vec::new();
    if header.upcoming()?.is_some() {
        notes.push(prose_note(header.text.line()));
        if let Some(line) = pass_prose(&mut header.text, &mut cells)? {
            return Err(too_many(sizes[1], line));
        }
    }
    let field = reading.field.unwrap_or(Field::GF2);
    let filtration = Layout::new(&sizes, Order::Ascending).filtration(&cells, &Parameters::new(2)?, field, 0)?;
    Ok(Document::new(Input::plainest(filtration, 0), Format::Rivet, notes))
}

/// What `take` makes of the next line, which must hold `what`.
fn expect<T>(text: &mut Text<'_>, what: &str, take: impl FnOnce(&[u8], usize) -> Result<T>) -> Result<T> {
    next_line(text, take)?.ok_or_else(|| Error::input(format!("the file ends early, before {}", quote(what))))
}

/// What follows `keyword` at the start of `content`.
fn after<'a>(content: &'a [u8], keyword: &str) -> Option<&'a [u8]> {
    let (start, rest) = content.split_at_checked(keyword.len())?;
    start.eq_ignore_ascii_case(keyword.as_bytes()).then_some(rest)
}

/// The coordinates above the line `end`, one on a line.
fn axis(text: &mut Text<'_>, end: &str, reading: &ReadOptions) -> Result<Buffer<f64>> {
    let mut rows = Rows::new(reading);
    let mut take = |content: &[u8], line| match (after(content, end), after(content, "Dimensions")) {
        (Some(_), _) => Ok(None),
        (_, Some(_)) => Err(Error::input("these are RIVET's Betti numbers, which do not determine a module")
            .with_hint("let it print the minimal presentation")),
        _ => rows.push(content, line, 1).map(Some),
    };
    while expect(text, end, &mut take)?.is_some() {}
    rows.check_lengths(|_| 1, "each coordinate has a line of its own")?;
    rows.finish().map(|()| rows.values)
}

/// Reads the lines with the two `keywords`, and the list `| (i,j) … |` below them. Its line is returned too.
fn grades(text: &mut Text<'_>, keywords: (&str, &str), axes: &[Buffer<f64>; 2]) -> Result<(Buffer<[f64; 2]>, usize)> {
    let mut keyword = |keyword: &str| {
        expect(text, keyword, |content, _| {
            let unexpected = || Error::input(format!("{} expected, {} found", quote(keyword), quote(content)));
            after(content, keyword).map(words).ok_or_else(unexpected)
        })
    };
    let count = keyword(keywords.0)?;
    keyword(keywords.1)?;
    expect(text, "| (0,0) |", |content, line| {
        let (mut grades, mut meter) = (Buffer::new(), Meter::default());
        let mut indices = content.split(|byte| b"|(,)".contains(byte)).flat_map(tokens);
        while let Some(first) = indices.next() {
            let second = indices.next().ok_or_else(|| Error::input("the last grade has only one index"))?;
            meter.add(1)?;
            let x = axes[0][index(first, axes[0].len(), "x-grade")?];
            grades.push([x, axes[1][index(second, axes[1].len(), "y-grade")?]])?;
        }
        limits::check(grades.len(), limits::CELLS, "cells")?;
        if natural(count.as_bytes()) != Some(grades.len()) {
            return Err(Error::input(format!("{} grades declared, {} found", quote(&count), grades.len())));
        }
        Ok((grades, line))
    })
}

/// Reads the index of one of `count` things, each of which is a `what`.
fn index(token: &[u8], count: usize, what: &str) -> Result<usize> {
    let beyond = || Error::input(format!("there is no {what} {}: there are {count}, counted from 0", quote(token)));
    natural(token).filter(|&index| index < count).ok_or_else(beyond)
}
