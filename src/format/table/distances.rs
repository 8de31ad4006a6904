//! Reads the rows of a distance matrix, without the names of its rows and columns.

use super::array::{Table, TableOptions};
use super::columns;
use super::comments::looks_failed;
use super::field::{Numbers, is_word, name};
use super::square::{Row, square};
use super::survey::{Outline, Survey};
use crate::control::Buffer;
use crate::error::{Error, Result};
use crate::format::text::{Text, quote};

pub(super) fn of_text(text: Text<'_>, choices: &TableOptions) -> Result<Table> {
    let survey = Survey::new(text, choices)?;
    let heading = survey.headings.iter().rfind(|heading| !heading.is_comment);
    if let Some(heading) = heading.filter(|_| survey.rows.is_empty()) {
        return Err(Error::input("the file has no row of numbers").on_line(heading.line));
    }
    // The corner above the names of the rows is empty, or with R left out.
    let has_corner = |names: &[String]| names.first().is_some_and(String::is_empty);
    let is_quoted =
        |first: &Outline| first.is_quoted && heading.is_some_and(|heading| heading.names.len() + 1 == first.fields);
    let after_names = after_names(&survey);
    let mut labels = (after_names.is_some()
        || heading.is_some_and(|heading| has_corner(&heading.names))
        || survey.rows.first().is_some_and(is_quoted))
    .then_some(1);

    let (mut values, mut rows, mut numbers) = (Buffer::new(), Buffer::new(), Numbers::default());
    let (separator, start) = (survey.separator, after_names.unwrap_or(survey.start));
    let is_name = |field: &[u8]| is_word(field) || (field.starts_with(b"#") && !looks_failed(field));
    let (columns, mut passed) = (heading.map_or_else(Vec::new, |heading| heading.names.clone()), 0);
    let notes = survey.each_record(separator, start, &mut |record| {
        let labels = *labels.get_or_insert(usize::from(is_name(record.field(0))));
        if labels == 1 && columns.len() + 1 >= record.filled() {
            let own = name(record.field(0));
            match columns[passed..].iter().position(|column| *column == own) {
                Some(at) => passed += at + 1,
                None if !own.is_empty() && columns.contains(&own) => {
                    let cause = format!("the row {} is not in the order of the columns", quote(&own));
                    return Err(Error::input(cause).with_hint("sort the rows as the heading is").on_line(record.line));
                }
                None => {}
            }
        }
        let indent = record.fields().skip(labels).take_while(|field| field.is_empty()).count();
        let start = values.len();
        for k in labels + indent..record.filled() {
            values.push(numbers.read(record.field(k), 0, record.line, || format!("column {}", k + 1))?)?;
        }
        // A triangle without its diagonal has a label with no numbers.
        let row = Row { line: Some(record.line), indent, start, length: values.len() - start };
        if row.length > 0 { rows.push(row) } else { Ok(()) }
    })?;
    numbers.finish(choices)?;
    let mut table = square(values, &mut rows, choices.triangle)?;
    table.notes.extend(notes);
    Ok(table)
}

/// The line after a heading that has the names with which the rows start, even if those are numbers.
fn after_names(survey: &Survey<'_>) -> Option<usize> {
    let above = survey.records.iter().take_while(|(line, _)| *line < survey.start).count();
    (above.saturating_sub(1)..=above).find_map(|k| {
        let [(_, heading), rows @ ..] = survey.records.get(k..)? else { return None };
        let ((start, first), corner) = (rows.first()?, heading.first()?);
        let starts_rows = |names: &[String]| {
            (2.max(rows.len())..).contains(&names.len())
                && rows.iter().zip(names).all(|(row, name)| row.1.first() == Some(name))
        };
        let has_corner = (corner.is_empty() || is_word(corner.as_bytes())) && starts_rows(&heading[1..]);
        (has_corner || (first.len() == heading.len() + 1 && starts_rows(heading))).then_some(*start)
    })
}

pub(super) fn of_array(array: Table, choices: &TableOptions) -> Result<Table> {
    let array = columns::of_array(array, &TableOptions::new())?;
    let length = array.width();
    let rows =
        (0..array.values.len() / length.max(1)).map(|i| Row { line: None, indent: 0, start: i * length, length });
    square(array.values, &mut Buffer::collect(rows)?, choices.triangle)
}
