//! The checks that make a complex valid by construction. Each error names the first cell at fault.

use std::hint::black_box;

use super::{Axes, Grades, below, show};
use crate::control::{Buffer, Meter, parallel};
use crate::error::{Error, IndexKind, Place, Result, Setting};
use crate::field::Field;
use crate::limits;
use crate::linalg::{Column, Matrix, Scalar};

/// The cells that one task checks.
const TASK: usize = 1 << 10;

/// Which way the maps of a complex lead.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    /// Boundaries, to the degree below.
    Down,
    /// Coboundaries, to the degree above.
    Up,
}

/// Checks that `lists` of grades and the `given` maps between them fit each other. Returns a map from each degree:
/// those given, and a zero map from the last degree in their direction.
pub(crate) fn shapes(
    n: usize,
    field: Field,
    lists: &[&[f64]],
    given: &[Matrix],
    direction: Direction,
) -> Result<Vec<Matrix>> {
    let (name, names, items, side) = match direction {
        Direction::Down => ("boundary", "boundaries", "cells", "below"),
        Direction::Up => ("coboundary", "coboundaries", "summands", "above"),
    };
    limits::check(lists.len(), limits::DEGREES, "degrees")?;
    if lists.len() != given.len() + 1 {
        let (degrees, maps) = (lists.len(), given.len());
        return Err(Error::input(format!("{degrees} degrees and {maps} {names}: one degree more is needed")));
    }
    limits::check(lists.iter().map(|list| list.len() / n).sum(), limits::CELLS, items)?;
    let (end, into_end) = if direction == Direction::Down { (0, given.first()) } else { (given.len(), given.last()) };
    let mut maps = given.to_vec();
    maps.insert(end, Matrix::zero(field, 0, into_end.map_or(lists[0].len() / n, Matrix::height))?);
    for (degree, map) in maps.iter().enumerate() {
        if map.field() != field {
            let (own, wanted) = (map.field().name(), field.name());
            return Err(Error::input(format!("the {name} of degree {degree} is over {own}, not over {wanted}")));
        }
        let target = if direction == Direction::Down { degree.wrapping_sub(1) } else { degree + 1 };
        let (rows, count) = (map.height(), maps.get(target).map_or(0, Matrix::width));
        if rows != count {
            let cause =
                format!("the {name} of degree {degree} has {rows} rows, but the degree {side} has {count} {items}");
            return Err(Error::input(cause));
        }
        let what = format!("{items} of degree {degree}");
        grades(n, lists[degree], map.width(), &what, |index| Some(Place::Cell { degree, index }))?;
    }
    Ok(maps)
}

/// Checks that `list` holds `count` grades of `what`, and no NaN.
pub(crate) fn grades(
    n: usize,
    list: &[f64],
    count: usize,
    what: &str,
    place: impl Fn(usize) -> Option<Place>,
) -> Result<()> {
    if Some(list.len()) != count.checked_mul(n) {
        let found = list.len();
        return Err(Error::input(format!("{count} {what} need {n} coordinates each, but {found} were given in all")));
    }
    let Some(i) = list.iter().position(|x| x.is_nan()).map(|at| at / n) else { return Ok(()) };
    let grade = show(&list[i * n..][..n]);
    Err(match place(i) {
        Some(place) => Error::input(format!("a coordinate of the grade {grade} is not a number")).at(place),
        None => Error::input(format!("a coordinate of the grade {grade}, at index "))
            .index(IndexKind::Item, i)
            .then(format!(" of the {what}, is not a number")),
    })
}

/// Whether a cell of this grade never enters.
pub(crate) fn is_absent(axes: &Axes, grade: &[u32]) -> bool {
    grade.iter().enumerate().any(|(k, &level)| level == axes.top(k))
}

/// Checks that the faces of each cell of `degree` enter no later than it, and that their own boundaries cancel.
pub(super) fn boundaries<F: Scalar>(
    f: F,
    axes: &Axes,
    cells: &[Grades],
    boundaries: &[Matrix],
    degree: usize,
) -> Result<()> {
    let (columns, below_them) = (f.columns(&boundaries[degree]), f.columns(&boundaries[degree - 1]));
    let (grades, face_grades) = (&cells[degree], &cells[degree - 1]);
    let scratch = || Ok((Buffer::filled(below_them.height, None)?, Buffer::new(), Meter::default()));
    let tasks = parallel::ranges(columns.width(), TASK);
    parallel::map_with(tasks, columns.entries() * 3, scratch, |(sums, faces, meter), range| {
        // The faces lie all over memory. Loops with no branch on what they load fetch many of them at once.
        let first = columns.offsets[range.start];
        let rows = &columns.rows[first..columns.offsets[range.end]];
        black_box(rows.iter().fold(0, |any, &row| any | face_grades.at(row as usize, 0)));
        faces.clear();
        if below_them.entries() > 0 {
            faces.extend(rows.iter().map(|&row| below_them.column(row as usize)))?;
            black_box(faces.iter().fold(0, |any, face| any | face.rows.first().unwrap_or(&0)));
        }
        for index in range {
            let (grade, column) = (grades.get(index), columns.column(index));
            let at = |error: Error| error.at(Place::Cell { degree, index });
            if is_absent(axes, grade) {
                continue;
            }
            if let Some(&row) = column.rows.iter().find(|&&row| !below(face_grades.get(row as usize), grade)) {
                return Err(at(late_face(axes, row, face_grades.get(row as usize), grade)));
            }
            let own = faces.get(columns.offsets[index] - first..columns.offsets[index + 1] - first).unwrap_or(&[]);
            if !cancels(f, column.values, own, sums, meter)? {
                let error = at(Error::input("the boundary of this cell's boundary is not zero"));
                let unsigned = columns.values.iter().chain(below_them.values.iter()).all(|value| *value == f.one());
                return Err(if unsigned && !F::BINARY {
                    error.with_hint(UNSIGNED).with_setting(Setting::Field)
                } else {
                    error
                });
            }
        }
        Ok(())
    })?;
    Ok(())
}

/// Whether the combination of `columns` by `factors` is zero. If so, `sums` is all zero again.
#[inline]
fn cancels<F: Scalar>(
    f: F,
    factors: &[F::Value],
    columns: &[Column<'_, F::Value>],
    sums: &mut [Option<F::Value>],
    meter: &mut Meter,
) -> Result<bool> {
    let mut nonzero = 0usize;
    for (factor, column) in factors.iter().zip(columns) {
        meter.add(column.len() * F::COST)?;
        for (row, value) in column.iter() {
            let (sum, term) = (&mut sums[row as usize], f.mul(factor, value));
            nonzero -= usize::from(sum.is_some());
            *sum = match sum {
                Some(sum) => f.add(sum, &term),
                None => Some(term),
            };
            nonzero += usize::from(sum.is_some());
        }
    }
    Ok(nonzero == 0)
}

const UNSIGNED: &str = "a file without coefficients is a complex over GF(2) only, and so is one whose coefficients are \
    all 1; choose GF(2), or write signs as row:coefficient";

fn late_face(axes: &Axes, row: u32, face: &[u32], grade: &[u32]) -> Error {
    let (shown, own) = (axes.show(face), axes.show(grade));
    if is_absent(axes, face) {
        return Error::input(format!("this cell enters at {own}, before its face in row "))
            .index(IndexKind::Row, row as usize)
            .then(format!(", which never enters: {shown}"));
    }
    Error::input("the entry in row ")
        .index(IndexKind::Row, row as usize)
        .then(format!(" is not allowed: its grade {shown} is not at or below {own}"))
        .with_hint("a face must enter no later than its cell; if a parameter runs downward, reverse it")
        .with_setting(Setting::Reverse)
}
