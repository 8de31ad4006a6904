//! The checks that make a complex valid by construction. Each error names the first cell at fault.

use super::{Axes, Grades, below, show};
use crate::control::{Meter, parallel};
use crate::error::{Error, Place, Result};
use crate::linalg::{Accumulator, Matrix, Scalar};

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
        None => Error::input(format!("a coordinate of the grade {grade}, at index {i} of the {what}, is not a number")),
    })
}

/// Whether a cell of this grade never enters.
pub(super) fn is_absent(axes: &Axes, grade: &[u32]) -> bool {
    grade.iter().enumerate().any(|(k, &rank)| rank == axes.top(k))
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
    let scratch = || Ok((Accumulator::new(f, below_them.height)?, Meter::default()));
    parallel::map_with(
        parallel::ranges(columns.width(), 1 << 13),
        columns.entries() * 3,
        scratch,
        |(sum, meter), range| {
            for index in range {
                let (grade, column) = (cells[degree].get(index), columns.column(index));
                let at = |error: Error| error.at(Place::Cell { degree, index });
                if is_absent(axes, grade) {
                    continue;
                }
                for (row, value) in column.iter() {
                    let face = cells[degree - 1].get(row as usize);
                    if !below(face, grade) {
                        return Err(at(late_face(axes, row, face, grade)));
                    }
                    if below_them.entries() > 0 {
                        let boundary = below_them.column(row as usize);
                        meter.add(boundary.len())?;
                        sum.add_multiple(value, boundary);
                    }
                }
                if sum.pop().is_some() {
                    let error = at(Error::input("the boundary of this cell's boundary is not zero"));
                    let unsigned = columns.values.iter().chain(below_them.values.iter()).all(|value| *value == f.one());
                    return Err(if unsigned && !F::BINARY { error.with_hint(UNSIGNED) } else { error });
                }
            }
            Ok(())
        },
    )?;
    Ok(())
}

const UNSIGNED: &str =
    "a file without coefficients is a complex over GF(2) only; use --field 2, or write signs as row:coefficient";

fn late_face(axes: &Axes, row: u32, face: &[u32], grade: &[u32]) -> Error {
    let (shown, own) = (axes.show(face), axes.show(grade));
    if is_absent(axes, face) {
        return Error::input(format!(
            "this cell enters at {own}, before its face in row {row}, which never enters: {shown}"
        ));
    }
    Error::input(format!("the entry in row {row} is not allowed: its grade {shown} is not at or below {own}"))
        .with_hint("a face must enter no later than its cell; if a parameter runs downward, say so with --reverse")
}
