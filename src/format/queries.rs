//! Reads files of rank queries: on each line, the 2n coordinates of two comparable grades.

use std::io::Read;

use super::number::{Marks, coordinate};
use super::read::with_text;
use super::text::{split_comment, tokens};
use crate::control::{Buffer, Meter, Options};
use crate::error::{Error, Result};
use crate::graded::{Parameters, show};

/// Reads queries, `from` and then `to` on each line, into one list. Errors call the file `name`.
///
/// Spaces, semicolons or commas separate the numbers. A title and a heading may stand above the first query.
pub fn read_queries(reader: impl Read, name: &str, parameters: &Parameters, options: &Options) -> Result<Vec<f64>> {
    with_text(reader, name, options, |mut text| {
        let (mut queries, mut marks, mut meter) = (Buffer::new(), Marks::default(), Meter::default());
        let mut heading = None;
        loop {
            let number = text.line();
            let Some(line) = text.peek()? else { break };
            let (content, bytes) = (split_comment(line).0, line.len() + 1);
            meter.add(bytes)?;
            if fields(content, true).next().is_some() {
                match query(content, parameters, number, &mut marks) {
                    Ok(query) => queries.extend_from_slice(&query)?,
                    Err(error) if queries.is_empty() && is_heading(content) => {
                        heading = heading.or(Some(error.on_line(number)))
                    }
                    Err(error) => return Err(error.on_line(number)),
                }
            }
            text.consume(bytes, 1);
        }
        marks.check().map_err(|error| error.with_hint("write decimals with a point, and no groups"))?;
        // Text that heads nothing is more likely the wrong file than an empty table.
        heading.filter(|_| queries.is_empty()).map_or(Ok(queries.into_vec()), Err)
    })
}

/// The fields of a line, without quotes. A comma at the end of one always separates.
fn fields(content: &[u8], commas_separate: bool) -> impl Iterator<Item = &[u8]> + Clone {
    let separates = move |&byte: &u8| matches!(byte, b';' | b'"') || (commas_separate && byte == b',');
    let pieces = tokens(content).flat_map(move |token| token.split(separates));
    pieces.map(|field| field.strip_suffix(b",").unwrap_or(field)).filter(|field| !field.is_empty())
}

/// Whether the line is mostly words. One that is half numbers, or missing values, is a faulty query.
fn is_heading(content: &[u8]) -> bool {
    let is_word =
        |field: &&[u8]| !field[0].is_ascii_digit() && fast_float2::parse::<f64, _>(field).is_err() && field != b"NA";
    let fields = fields(content, true).take(1 << 10);
    2 * fields.clone().filter(is_word).count() > fields.count()
}

fn query(content: &[u8], parameters: &Parameters, line: usize, marks: &mut Marks) -> Result<Vec<f64>> {
    let n = parameters.count();
    // Commas are decimal marks exactly where the line has its 2n fields without them.
    let fields = fields(content, fields(content, false).take(2 * n + 1).count() != 2 * n);
    match fields.clone().take(2 * n + 1).count() {
        found if found < 2 * n => return Err(Error::input(format!("{} numbers expected, {found} found", 2 * n))),
        found if found > 2 * n => return Err(Error::input(format!("{} numbers expected, more found", 2 * n))),
        _ => {}
    }
    let query = fields.clone().map(coordinate).collect::<Result<Vec<_>>>()?;
    fields.for_each(|field| marks.see(field, line));
    let (from, to) = query.split_at(n);
    if (0..n).any(|k| parameters.orient(k, from[k]) > parameters.orient(k, to[k])) {
        return Err(Error::input(format!("{} is not at or below {}", show(from), show(to))));
    }
    Ok(query)
}
