//! Reads files of rank queries: on each line, the 2n coordinates of two comparable grades.

use std::io::Read;

use super::number::{Marks, coordinate, natural};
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
        let (mut title, mut named) = (None, false);
        loop {
            let number = text.line();
            let Some(line) = text.peek()? else { break };
            let (content, bytes) = (split_comment(line).0, line.len() + 1);
            meter.add(bytes)?;
            if fields(content, true).next().is_some() {
                match query(content, parameters, number, &mut marks).map_err(|error| error.on_line(number)) {
                    Ok(query) => queries.extend_from_slice(&query)?,
                    Err(error) if queries.is_empty() && is_heading(content) => {
                        named |= names_ends(content, parameters.count()).map_err(|error| error.on_line(number))?;
                        title = title.or(Some(error));
                    }
                    Err(error) => return Err(error),
                }
            }
            text.consume(bytes, 1);
        }
        marks.check().map_err(|error| error.with_hint("write decimals with a point, and no groups"))?;
        // Other text that heads nothing is more likely the wrong file than an empty table.
        title.filter(|_| queries.is_empty() && !named).map_or(Ok(queries.into_vec()), Err)
    })
}

/// The fields of a line, without quotes. A comma at the end of one always separates.
fn fields(content: &[u8], commas_separate: bool) -> impl Iterator<Item = &[u8]> + Clone {
    let separates = move |&byte: &u8| matches!(byte, b';' | b'"') || (commas_separate && byte == b',');
    let pieces = tokens(content).flat_map(move |token| token.split(separates));
    pieces.map(|field| field.strip_suffix(b",").unwrap_or(field)).filter(|field| !field.is_empty())
}

/// The names in a heading, in lower case. They may have spaces if something else separates them.
fn names(content: &[u8]) -> Vec<String> {
    let line = String::from_utf8_lossy(&content[..content.len().min(1 << 12)]).to_lowercase();
    let separators: &[char] = if line.contains([',', ';', '\t']) { &[',', ';', '\t'] } else { &[' '] };
    let names = line.split(separators).map(|name| name.trim_matches(|c: char| c == '"' || c.is_whitespace()));
    names.filter(|name| !name.is_empty()).map(String::from).collect()
}

/// Whether the line is mostly words. One that is half numbers, or missing values, is a faulty query.
fn is_heading(content: &[u8]) -> bool {
    let is_word = |name: &str| {
        name.starts_with(char::is_alphabetic) && name.parse::<f64>().is_err() && !["na", "n/a"].contains(&name)
    };
    let names = names(content);
    let mostly = |parts: Vec<&str>| 2 * parts.iter().filter(|part| is_word(part)).count() > parts.len();
    mostly(names.iter().map(String::as_str).collect())
        || mostly(names.iter().flat_map(|name| name.split(' ')).collect())
}

/// Whether a heading calls its columns `from…` and `to…`; an error if it has them in another order than they are read.
fn names_ends(content: &[u8], n: usize) -> Result<bool> {
    let place = |name: &String| {
        let (end, rest) =
            name.strip_prefix("from").map(|rest| (0, rest)).or(name.strip_prefix("to").map(|rest| (1, rest)))?;
        Some((end, natural(rest.trim_start_matches(['_', ' ', '-']).as_bytes())))
    };
    let places: Option<Vec<_>> = names(content).iter().map(place).collect();
    let Some(places) = places.filter(|places| places.len() == 2 * n) else { return Ok(false) };
    if !places.is_sorted() {
        return Err(Error::input("the columns must be all those of from, and then all those of to, each in order"));
    }
    Ok(true)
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
