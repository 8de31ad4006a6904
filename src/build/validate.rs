//! The checks that make a filtration valid by construction. Each error names the first cell at fault.

use super::criticals::Criticals;
use super::staircase::Staircases;
use crate::control::{Buffer, Meter, Options, parallel};
use crate::error::{Error, Place, Result};
use crate::field::Field;
use crate::graded::{Axes, Complex, Parameters, show};
use crate::limits;
use crate::linalg::Matrix;

pub(super) const LATE: &str =
    "wherever a cell is present, its faces must be; if a parameter runs downward, it must be marked as reversed";

/// Checks that the arrays of all degrees fit each other.
pub(super) fn shapes(n: usize, grades: &[&[f64]], offsets: &[&[usize]], boundaries: &[Matrix]) -> Result<()> {
    let degrees = grades.len();
    limits::check(degrees, limits::DEGREES, "degrees")?;
    if degrees != boundaries.len() + 1 {
        let boundaries = boundaries.len();
        return Err(Error::input(format!("{degrees} degrees and {boundaries} boundaries: one degree more is needed")));
    }
    if offsets.len() != degrees {
        return Err(Error::input(format!("{degrees} degrees have grades, but {} have offsets", offsets.len())));
    }
    limits::check(grades.iter().map(|list| list.len() / n).sum(), limits::CELLS, "grades")?;
    for degree in 0..degrees {
        runs(n, grades[degree], offsets[degree], &format!("degree {degree}"), |index| Place::Cell { degree, index })?;
    }
    for (degree, boundary) in (1..).zip(boundaries) {
        let (rows, columns) = (offsets[degree - 1].len() - 1, offsets[degree].len() - 1);
        let (height, width) = (boundary.height(), boundary.width());
        if (height, width) != (rows, columns) {
            return Err(Error::input(format!(
                "the boundary of degree {degree} is {height} × {width}, but the offsets ask for {rows} × {columns}"
            )));
        }
    }
    Ok(())
}

/// Checks that `offsets` cut the `grades` of `what` into runs, and that no coordinate is NaN.
pub(super) fn runs(
    n: usize,
    grades: &[f64],
    offsets: &[usize],
    what: &str,
    place: impl Fn(usize) -> Place,
) -> Result<()> {
    let count = end_of_offsets(offsets, &format!("the grades of {what}"), &place)?;
    if count.checked_mul(n) != Some(grades.len()) {
        let found = grades.len();
        return Err(Error::input(format!(
            "the {count} grades of {what} need {n} coordinates each, but {found} were given in all"
        )));
    }
    let Some(index) = grades.iter().position(|x| x.is_nan()).map(|at| at / n) else { return Ok(()) };
    let cause = format!("a coordinate of the grade {} is not a number", show(&grades[index * n..][..n]));
    Err(Error::input(cause).at(place(offsets.partition_point(|&offset| offset <= index) - 1)))
}

/// The last of the `offsets` into `what`, which must ascend from 0.
pub(super) fn end_of_offsets(offsets: &[usize], what: &str, place: impl Fn(usize) -> Place) -> Result<usize> {
    if offsets.first() != Some(&0) {
        return Err(Error::input(format!("the offsets into {what} must start with 0")));
    }
    limits::check(offsets.len() - 1, limits::CELLS, "cells")?;
    match offsets.windows(2).position(|ends| ends[0] > ends[1]) {
        None => Ok(offsets[offsets.len() - 1]),
        Some(j) => {
            let cause = format!("the offsets into {what} decrease, from {} to {}", offsets[j], offsets[j + 1]);
            Err(Error::input(cause).at(place(j)))
        }
    }
}

/// Whether a cell of this grade ever enters.
pub(super) fn is_reached(axes: &Axes, grade: &[u32]) -> bool {
    grade.iter().enumerate().all(|(k, &level)| level != axes.top(k))
}

/// A cell that is present where a face is not.
pub(super) struct Late {
    pub cell: usize,
    /// As it stands in a message.
    pub grade: String,
    pub face: usize,
}

/// The first of `cells` that is present where one of its `faces` is not.
pub(super) fn late_face(axes: &Axes, cells: &Criticals, faces: &Criticals, boundary: &Matrix) -> Result<Option<Late>> {
    let faces = Staircases::new(faces)?;
    let work = boundary.entries() + cells.grades.len();
    let found = parallel::map(parallel::ranges(cells.len(), 1 << 10), work, |range| {
        let mut meter = Meter::default();
        for cell in range {
            for grade in cells.of(cell).filter(|grade| is_reached(axes, grade)) {
                for face in boundary.support(cell).iter().map(|&row| row as usize) {
                    meter.add(faces.search_work(face))?;
                    if faces.step_below(face, grade).is_none() {
                        return Ok(Some(Late { cell, grade: axes.show(grade), face }));
                    }
                }
            }
        }
        Ok(None)
    })?;
    Ok(found.into_iter().flatten().next())
}

/// Checks the fields of the `boundaries` and that ∂∂ = 0, on the complex in which all cells that enter do so at once.
pub(super) fn algebra(
    field: Field,
    axes: &Axes,
    cells: &[Criticals],
    boundaries: &[Matrix],
    options: &Options,
) -> Result<()> {
    let at_once = |cells: &Criticals| {
        let enters = |cell| cells.of(cell).any(|grade| is_reached(axes, grade));
        Buffer::collect((0..cells.len()).map(|cell| if enters(cell) { 0.0 } else { f64::INFINITY }))
    };
    let grades = cells.iter().map(at_once).collect::<Result<Vec<_>>>()?;
    let grades: Vec<_> = grades.iter().map(|list| &list[..]).collect();
    Complex::new(&Parameters::new(1)?, field, &grades, boundaries, options).map(drop)
}
