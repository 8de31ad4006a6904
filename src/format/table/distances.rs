//! Reads a distance matrix in any of its usual forms, and makes it full.

use super::array::{Table, TableOptions};
use super::columns;
use super::field::{Numbers, is_word};
use super::survey::{Outline, Survey};
use crate::control::{Buffer, Meter};
use crate::error::{Error, Note, Result};
use crate::format::text::Text;
use crate::graded::show;

/// Two entries that differ by at most this share of their size are one distance, computed twice.
const ROUNDING: f64 = 1e-12;

/// The numbers of one row.
#[derive(Clone, Copy)]
struct Row {
    /// The line of a text.
    line: Option<usize>,
    /// The empty fields before the numbers.
    indent: usize,
    start: usize,
    length: usize,
}

impl Row {
    fn blame(&self, cause: String) -> Error {
        let error = Error::input(cause);
        if let Some(line) = self.line { error.on_line(line) } else { error }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Full,
    Upper,
    Lower,
}

impl Form {
    /// The length of row `i` of `rows`.
    fn length(self, i: usize, rows: usize) -> usize {
        match self {
            Self::Full => rows,
            Self::Upper => rows - i,
            Self::Lower => i + 1,
        }
    }
}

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
    let mut labels = (heading.is_some_and(|heading| has_corner(&heading.names))
        || survey.rows.first().is_some_and(is_quoted))
    .then_some(1);

    let (mut values, mut rows, mut numbers) = (Buffer::new(), Buffer::new(), Numbers::default());
    let (separator, start) = (survey.separator, survey.start);
    survey.each_record(separator, start, &mut |record| {
        let labels = *labels.get_or_insert(usize::from(is_word(record.field(0))));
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
    let mut table = square(values, &rows)?;
    if is_list(&rows) {
        table.notes.push(Note::new("the distances are taken as the upper triangle, row by row, as SciPy lists them"));
    }
    Ok(table)
}

pub(super) fn of_array(array: Table) -> Result<Table> {
    let array = columns::of_array(array, &TableOptions::new())?;
    let length = array.width();
    let rows =
        (0..array.values.len() / length.max(1)).map(|i| Row { line: None, indent: 0, start: i * length, length });
    square(array.values, &Buffer::collect(rows)?)
}

/// Whether the numbers stand in one row or one column.
fn is_list(rows: &[Row]) -> bool {
    let total: usize = rows.iter().map(|row| row.length).sum();
    total > 1 && (rows.len() == 1 || rows.len() == total)
}

fn square(values: Buffer<f64>, rows: &[Row]) -> Result<Table> {
    let mut meter = Meter::default();
    for row in rows {
        meter.add(row.length)?;
        if let Some(negative) = values[row.start..][..row.length].iter().find(|&&value| value < 0.0) {
            return Err(row.blame(format!("the distance {} is negative", number(*negative))));
        }
    }
    if is_list(rows) {
        let side = (2 * values.len()).isqrt();
        if side * (side + 1) != 2 * values.len() {
            return Err(Error::input(format!("{} distances fill no triangle", values.len())));
        }
        return mirrored(side + 1, &values, (0..side).flat_map(|i| (i + 1..=side).map(move |j| (i, j))));
    }
    let count = rows.len();
    let misfits = |form: Form| (0..count).filter(move |&i| rows[i].length != form.length(i, count));
    let form = match rows {
        [only] if values[only.start] != 0.0 => Form::Upper,
        [first, .., last] if first.length == last.length => Form::Full,
        _ => [Form::Full, Form::Upper, Form::Lower]
            .into_iter()
            .min_by_key(|&form| misfits(form).count())
            .unwrap_or(Form::Full),
    };
    if let Some(i) = misfits(form).next() {
        let kind = if form == Form::Full { "square matrix" } else { "triangle" };
        let (found, due) = (rows[i].length, form.length(i, count));
        return Err(
            rows[i].blame(format!("this row has {found} distances, but in a {kind} of {count} rows it has {due}"))
        );
    }
    if let Some(row) = rows.iter().find(|row| row.indent > 0 && form != Form::Upper) {
        return Err(row.blame("this row starts with no value".into()));
    }
    let corner = |row: &Row| values[if form == Form::Upper { row.start } else { row.start + row.length - 1 }];
    // A triangle has its diagonal if zeros stand there.
    let shift = usize::from(form != Form::Full && rows.iter().any(|row| corner(row) != 0.0));
    match form {
        Form::Full => symmetric(values, rows),
        Form::Upper => {
            mirrored(count + shift, &values, (0..count).flat_map(|i| (i..count).map(move |j| (i, j + shift))))
        }
        Form::Lower => mirrored(count + shift, &values, (0..count).flat_map(|i| (0..=i).map(move |j| (i + shift, j)))),
    }
}

/// The matrix that has `values` at `places`, and at their mirror images.
fn mirrored(side: usize, values: &[f64], places: impl Iterator<Item = (usize, usize)>) -> Result<Table> {
    let (mut matrix, mut meter) = (Buffer::filled(side.saturating_mul(side), 0.0)?, Meter::default());
    for ((i, j), &value) in places.zip(values) {
        meter.add(1)?;
        (matrix[i * side + j], matrix[j * side + i]) = (value, value);
    }
    Ok(Table::new(vec![side, side], matrix))
}

/// A square matrix, if it is one of distances.
fn symmetric(mut matrix: Buffer<f64>, rows: &[Row]) -> Result<Table> {
    let (side, mut meter, mut is_rounded) = (rows.len(), Meter::default(), false);
    // A text counts its rows and columns from 1, an array from 0.
    let place = |i: usize, j: usize| match rows[i].line {
        Some(_) => format!("in row {}, column {}", i + 1, j + 1),
        None => format!("at [{i}, {j}]"),
    };
    for (i, row) in rows.iter().enumerate() {
        meter.add(side)?;
        if matrix[i * side + i] != 0.0 {
            let cause = format!("the diagonal must be 0, but it is {} {}", number(matrix[i * side + i]), place(i, i));
            return Err(row.blame(cause));
        }
        for j in 0..i {
            let (below, above) = (matrix[i * side + j], matrix[j * side + i]);
            if below != above && (below - above).abs() > ROUNDING * below.min(above) {
                let (below, above) =
                    (format!("{} {}", number(below), place(i, j)), format!("{} {}", number(above), place(j, i)));
                return Err(row.blame(format!("the matrix is not symmetric: it has {below}, but {above}")));
            }
            is_rounded |= below != above;
            matrix[i * side + j] = above;
        }
    }
    let mut table = Table::new(vec![side, side], matrix);
    if is_rounded {
        table.notes.push(Note::new("the matrix is symmetric only up to rounding; its upper triangle is taken"));
    }
    Ok(table)
}

fn number(value: f64) -> String {
    show(&[value]).trim_matches(['(', ')']).to_owned()
}
