//! Reads the vertices of a file in Geomview's OFF, as meshes and GUDHI's point clouds have it.
//!
//! After the keyword come the dimension, if that has an `n`; the counts of vertices, faces and edges; and a line for each
//! vertex. The keyword's `ST`, `C` and `N` announce more numbers on that line, after the coordinates.

use super::array::{Table, TableOptions};
use super::columns;
use super::field::Numbers;
use super::record::{Record, Separator};
use super::survey::Survey;
use crate::control::Buffer;
use crate::error::{Error, Note, Result, Setting};
use crate::format::text::number::natural;
use crate::format::text::{quote, split_comment, tokens};

/// What the lines above the vertices say.
pub(super) struct Header {
    /// The line after them.
    start: usize,
    dimension: Option<usize>,
    vertices: usize,
    /// The faces and the edges.
    others: usize,
}

/// The header, if the text has one. `OFF` above single numbers is the heading of a column.
pub(super) fn header(survey: &Survey<'_>) -> Result<Option<Header>> {
    let mut lines = survey.plain_lines().map(|(number, line)| (number, tokens(split_comment(line).0)));
    let Some((mut number, mut first)) = lines.next() else { return Ok(None) };
    let keyword = first.next().unwrap_or_default();
    let Some(at) = keyword.windows(3).position(|letters| letters == b"OFF") else { return Ok(None) };
    let plain =
        [&b"ST"[..], b"C", b"N"].iter().fold(&keyword[..at], |rest, part| rest.strip_prefix(*part).unwrap_or(rest));
    let (has_extras, has_dimension) = (plain.len() < at, plain.ends_with(b"n"));
    // Some programs write the counts right after the keyword.
    let mut words: Vec<_> =
        [&keyword[at + 3..]].into_iter().filter(|rest| !rest.is_empty()).chain(first.take(4)).collect();
    if !matches!(plain, b"" | b"n" | b"4" | b"4n") {
        return Ok(None);
    } else if plain.starts_with(b"4") || words == [b"BINARY"] {
        let error = Error::input("OFF is read only as text, and with plain coordinates, not homogeneous ones");
        return Err(error.on_line(number));
    }
    while words.len() <= usize::from(has_dimension) {
        let Some((later, more)) = lines.next() else { return Ok(None) };
        number = later;
        words.extend(more.take(5));
    }
    let Some(counts) = words.into_iter().map(natural).collect::<Option<Vec<_>>>() else { return Ok(None) };
    let (dimension, counts) = counts.split_at(usize::from(has_dimension));
    let (&[vertices, faces] | &[vertices, faces, _]) = counts else { return Ok(None) };
    let dimension = dimension.first().copied().or(has_extras.then_some(3));
    if dimension == Some(0) {
        return Err(Error::input("a point needs at least one coordinate").on_line(number));
    }
    let others = faces.saturating_add(counts.get(2).copied().unwrap_or(0));
    Ok(Some(Header { start: number + 1, dimension, vertices, others }))
}

pub(super) fn read(survey: Survey<'_>, header: &Header, choices: &TableOptions) -> Result<Table> {
    let (mut values, mut numbers, mut rows, mut width) = (Buffer::new(), Numbers::default(), 0, None);
    let mut read_line = |record: &Record| {
        rows += 1;
        if rows > header.vertices {
            return check_face(record, rows - header.vertices, header);
        }
        let width = *width.get_or_insert(record.len().max(header.dimension.unwrap_or(0)));
        if record.len() != width {
            let cause = format!("vertex {rows} of {} has {} numbers, not {width}", header.vertices, record.len());
            return Err(Error::input(cause));
        }
        (0..header.dimension.unwrap_or(width)).try_for_each(|k| {
            values.push(numbers.read(record.field(k), k, record.line, || format!("column {}", k + 1))?)
        })
    };
    survey.each_record(Separator::Spaces, header.start, &mut |record| {
        read_line(record).map_err(|error| error.of_line(record.line))
    })?;
    if rows < header.vertices {
        return Err(Error::input(format!("the file ends early: it has {rows} of its {} vertices", header.vertices)));
    }
    numbers.finish(choices)?;
    let dimension = width.map_or(3, |width| header.dimension.unwrap_or(width));
    let mut table = Table::new(vec![header.vertices, dimension], values);
    if dimension <= 3 {
        table.names = ["x", "y", "z"][..dimension].iter().map(|&name| name.into()).collect();
    } else if header.dimension.is_none() {
        let text = format!("all {dimension} numbers of a vertex are taken as coordinates");
        table.notes.push(Note::new(text).with_setting(Setting::Columns));
    }
    let mut table = columns::of_array(table, choices)?;
    if rows > header.vertices {
        table.notes.push(Note::new("the vertices of the mesh are read as points, and its faces are left out"));
    }
    Ok(table)
}

/// Refuses the line of this `count` after the vertices if it cannot be a face: it would be a vertex that is skipped.
fn check_face(record: &Record, count: usize, header: &Header) -> Result<()> {
    let is_face = natural(record.field(0)).is_some_and(|corners| (1..record.len()).contains(&corners));
    if count <= header.others && is_face {
        return Ok(());
    }
    let (first, vertices) = (quote(record.field(0)), header.vertices);
    Err(Error::input(format!(
        "the line that starts with {first} is past the {vertices} vertices, and is no declared face"
    )))
}
