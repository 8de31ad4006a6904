//! Makes a full distance matrix of any of its usual forms.

use super::array::{Table, Triangle};
use crate::build::{Dust, Flaw, Rounding};
use crate::control::{Buffer, Meter};
use crate::error::{Error, Note, Result, Setting};
use crate::graded::show;

/// The numbers of one row.
#[derive(Clone, Copy)]
pub(super) struct Row {
    /// The line of a text.
    pub line: Option<usize>,
    /// The empty fields before the numbers.
    pub indent: usize,
    pub start: usize,
    pub length: usize,
}

impl Row {
    fn blame(&self, cause: String) -> Error {
        let error = Error::input(cause);
        if let Some(line) = self.line { error.on_line(line) } else { error }
    }
}

/// The matrix whose `values` stand in these `rows`. The `chosen` triangle settles what a list is.
pub(super) fn square(mut values: Buffer<f64>, rows: &mut [Row], chosen: Option<Triangle>) -> Result<Table> {
    if values.len() > 1 && (rows.len() == 1 || rows.len() == values.len()) {
        return of_list(values, rows, chosen);
    }
    let (rows, named) = without_names(&mut values, rows);
    let count = rows.len();
    let length = |form, i| match form {
        None => count,
        Some(Triangle::Upper) => count - i,
        Some(Triangle::Lower) => i + 1,
    };
    let misfits = |form| (0..count).filter(move |&i| rows[i].length != length(form, i));
    let form = match rows {
        [only] if values[only.start] != 0.0 => Some(chosen.unwrap_or(Triangle::Upper)),
        [first, .., last] if first.length == last.length => None,
        _ => [None, Some(Triangle::Upper), Some(Triangle::Lower)]
            .into_iter()
            .min_by_key(|&form| misfits(form).count())
            .flatten(),
    };
    if let Some(i) = misfits(form).next() {
        let kind = if form.is_none() { "square matrix" } else { "triangle" };
        let (found, due) = (rows[i].length, length(form, i));
        return Err(
            rows[i].blame(format!("this row has {found} distances, but in a {kind} of {count} rows it has {due}"))
        );
    }
    if let Some(row) =
        rows.iter().find(|row| row.indent > 0 && (form != Some(Triangle::Upper) && count > 1 || form.is_none()))
    {
        return Err(row.blame("this row starts with no value".into()));
    }
    let mut table = match (form, chosen) {
        (Some(form), Some(chosen)) if form != chosen => {
            let error = rows[0].blame(format!("the rows are those of the {form} triangle, not of the {chosen} one"));
            return Err(error.with_hint("leave out the choice").with_setting(Setting::Triangle));
        }
        (Some(form), _) => of_triangle(values, rows, form)?,
        (None, _) => of_square(values, rows, chosen)?,
    };
    table.notes.extend(named);
    Ok(table)
}

/// Drops a first row or column of numbers that makes a square with a zero diagonal one too large.
fn without_names<'r>(values: &mut Buffer<f64>, rows: &'r mut [Row]) -> (&'r [Row], Option<Note>) {
    let (count, length) = (rows.len(), rows.first().map_or(0, |row| row.length));
    let (side, is_row) = (count.min(length), count > length);
    let is_one_over = side >= 2 && count.abs_diff(length) == 1 && rows.iter().all(|row| row.length == length);
    let place = |i: usize, j: usize| if is_row { (i + 1) * length + j } else { i * length + j + 1 };
    if !is_one_over || rows[0].line.is_none() || (0..side).any(|i| values[place(i, i)] != 0.0) {
        return (rows, None);
    }
    (0..side * side).for_each(|at| values[at] = values[place(at / side, at % side)]);
    values.truncate(side * side);
    let rows = &mut rows[count - side..];
    rows.iter_mut().enumerate().for_each(|(i, row)| (row.start, row.length) = (i * side, side));
    (rows, Some(Note::new(format!("the first {} is taken as names", if is_row { "row" } else { "column" }))))
}

/// The distances of one row or one column.
fn of_list(mut values: Buffer<f64>, rows: &[Row], chosen: Option<Triangle>) -> Result<Table> {
    let side = (2 * values.len()).isqrt();
    if side * (side + 1) != 2 * values.len() {
        return Err(Error::input(format!("{} distances fill no triangle", values.len())));
    }
    let (form, rounding) = (chosen.unwrap_or(Triangle::Upper), Rounding::of(&values, |_| false));
    let dust = remove_negatives(&mut values, rows, rounding)?;
    let mut table = mirrored(&values, side, form, false)?;
    if chosen.is_none() {
        let text =
            "the distances are taken as the upper triangle, row by row, as SciPy lists them; Ripser's is the lower";
        table.notes.push(Note::new(text).with_setting(Setting::Triangle));
    }
    let has_diagonal =
        |form| places(side, form).zip(values.iter()).all(|((i, j), &x)| i != j || rounding.is_close(x, 0.0));
    if has_diagonal(Triangle::Upper) || has_diagonal(Triangle::Lower) {
        table.notes.push(ambiguous("where a diagonal would stand", false, side));
    }
    table.notes.extend(dust.note());
    Ok(table)
}

/// A triangle has its diagonal if zeros stand there.
fn of_triangle(mut values: Buffer<f64>, rows: &[Row], form: Triangle) -> Result<Table> {
    let corner = |row: &Row| if form == Triangle::Upper { row.start } else { row.start + row.length - 1 };
    let rounding = Rounding::of(&values, |at| rows.binary_search_by_key(&at, corner).is_ok());
    let mut dust = remove_negatives(&mut values, rows, rounding)?;
    let corners = || rows.iter().map(|row| values[corner(row)]);
    // Points in their order along a curve have small distances there, but never a share of exact zeros.
    let zeros = corners().filter(|&x| x == 0.0).count();
    let is_zero = |x| if 4 * zeros >= rows.len() { rounding.agree(x, 0.0) } else { rounding.is_close(x, 0.0) };
    let has_diagonal = rows.len() > 1 && corners().all(is_zero);
    dust.is_near_zero |= has_diagonal && zeros < rows.len();
    let mut table = mirrored(&values, rows.len(), form, has_diagonal)?;
    if has_diagonal || zeros > 0 {
        let end = if form == Triangle::Upper { "start" } else { "end" };
        let place = format!("at the {end} of {} rows", if has_diagonal { "the" } else { "some" });
        table.notes.push(ambiguous(&place, has_diagonal, rows.len()));
    }
    table.notes.extend(dust.note());
    Ok(table)
}

/// The note on zeros in a `place` of a triangle of so many `rows`.
fn ambiguous(place: &str, is_diagonal: bool, rows: usize) -> Note {
    let mut readings = [("the distances of repeated points", rows + 1), ("the diagonal", rows)];
    readings.rotate_left(usize::from(is_diagonal));
    let [(taken, points), (other, _)] = readings;
    Note::new(format!(
        "the zeros {place} are ambiguous: they are taken as {taken}, so there are {points} points; \
         if they are {other}, give the full matrix"
    ))
}

fn remove_negatives(values: &mut [f64], rows: &[Row], rounding: Rounding) -> Result<Dust> {
    let (mut dust, mut meter) = (Dust::default(), Meter::default());
    for row in rows {
        meter.add(row.length)?;
        for value in values[row.start..][..row.length].iter_mut().filter(|value| **value < 0.0) {
            *value = rounding.distance(*value).ok_or_else(|| row.blame(negative(*value)))?;
            dust.is_near_zero = true;
        }
    }
    Ok(dust)
}

/// The row and the column of each entry of a triangle with its diagonal.
fn places(rows: usize, form: Triangle) -> impl Iterator<Item = (usize, usize)> {
    (0..rows).flat_map(move |i| if form == Triangle::Upper { i..rows } else { 0..i + 1 }.map(move |j| (i, j)))
}

/// The matrix that has the `values` of a triangle of so many `rows`, and their mirror images.
fn mirrored(values: &[f64], rows: usize, form: Triangle, has_diagonal: bool) -> Result<Table> {
    let (shift, mut meter) = (usize::from(!has_diagonal), Meter::default());
    let side = rows + shift;
    let mut matrix = Buffer::filled(side.saturating_mul(side), 0.0)?;
    for ((i, j), &value) in places(rows, form).zip(values) {
        meter.add(1)?;
        let (i, j) = (i.min(j), i.max(j) + shift);
        if i != j {
            (matrix[i * side + j], matrix[j * side + i]) = (value, value);
        }
    }
    Ok(Table::new(vec![side, side], matrix))
}

/// A square matrix, if it is one of distances. Zeros may fill all but the `chosen` triangle.
fn of_square(mut matrix: Buffer<f64>, rows: &[Row], chosen: Option<Triangle>) -> Result<Table> {
    let side = rows.len();
    let blanks = |form| places(side, form).filter(|(i, j)| i != j).map(|(i, j)| (j * side + i, i * side + j));
    if let Some(form) = chosen.filter(|&form| blanks(form).all(|(blank, _)| matrix[blank] == 0.0)) {
        blanks(form).for_each(|(blank, mirror)| matrix[blank] = matrix[mirror]);
    }
    // A text counts its rows and columns from 1, an array from 0.
    let entry = |i: usize, j: usize| match (number(matrix[i * side + j]), rows[i].line) {
        (value, Some(_)) => format!("{value} in row {}, column {}", i + 1, j + 1),
        (value, None) => format!("{value} at [{i}, {j}]"),
    };
    let dust = Dust::of(&matrix, side, |flaw, i, j| {
        let error = rows[i].blame(match flaw {
            Flaw::Invalid => negative(matrix[i * side + j]),
            Flaw::Diagonal => format!("the diagonal must be 0, but it is {}", entry(i, i)),
            Flaw::Asymmetric => format!("the matrix is not symmetric: it has {}, but {}", entry(i, j), entry(j, i)),
        });
        let is_half = |form| blanks(form).all(|(blank, _)| matrix[blank] == 0.0);
        match flaw == Flaw::Asymmetric && (is_half(Triangle::Upper) || is_half(Triangle::Lower)) {
            true => error.with_hint("if one triangle holds the distances, say which").with_setting(Setting::Triangle),
            false => error,
        }
    })?;
    dust.remove(&mut matrix, side)?;
    Ok(Table { notes: dust.note().into_iter().collect(), ..Table::new(vec![side, side], matrix) })
}

fn negative(value: f64) -> String {
    format!("the distance {} is negative", number(value))
}

fn number(value: f64) -> String {
    show(&[value]).trim_matches(['(', ')']).to_owned()
}
