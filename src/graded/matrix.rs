//! A matrix with a grade on each row and column, as users get it.

use std::sync::Arc;

use super::{Axes, Grades, Parameters, validate};
use crate::control::{Buffer, Options};
use crate::error::{Error, Place, Result};
use crate::linalg::Matrix;

/// A matrix with a grade on each row and each column. Cloning is cheap.
///
/// What the grades mean, and so which entries may be nonzero, is up to the map that the matrix stands for.
#[derive(Clone, Debug, PartialEq)]
pub struct GradedMatrix {
    parameters: Parameters,
    row_grades: Arc<Buffer<f64>>,
    column_grades: Arc<Buffer<f64>>,
    matrix: Matrix,
}

impl GradedMatrix {
    /// Gives `matrix` its grades, listed one after another with a coordinate for each parameter.
    pub fn new(parameters: &Parameters, row_grades: &[f64], column_grades: &[f64], matrix: Matrix) -> Result<Self> {
        let n = parameters.count();
        validate::grades(n, row_grades, matrix.height(), "rows", |_| None)?;
        validate::grades(n, column_grades, matrix.width(), "columns", |j| Some(Place::Column(j)))?;
        Ok(Self::from_parts(parameters, Buffer::copied(row_grades)?, Buffer::copied(column_grades)?, matrix))
    }

    pub(crate) fn from_levels(axes: &Axes, rows: &Grades, columns: &Grades, matrix: Matrix) -> Result<Self> {
        Ok(Self::from_parts(&axes.parameters, axes.expand(rows)?, axes.expand(columns)?, matrix))
    }

    fn from_parts(parameters: &Parameters, rows: Buffer<f64>, columns: Buffer<f64>, matrix: Matrix) -> Self {
        Self { parameters: parameters.clone(), row_grades: Arc::new(rows), column_grades: Arc::new(columns), matrix }
    }

    /// The parameters of the grades.
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// The grades of the rows, one after another.
    pub fn row_grades(&self) -> &[f64] {
        &self.row_grades
    }

    /// The grades of the columns, one after another.
    pub fn column_grades(&self) -> &[f64] {
        &self.column_grades
    }

    /// The entries.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The graded transpose: rows and columns change places, and every grade is negated.
    pub fn transpose(&self, options: &Options) -> Result<Self> {
        options.run(|| {
            let negate = |grades: &[f64]| Buffer::collect(grades.iter().map(|x| -x));
            let (rows, columns) = (negate(&self.column_grades)?, negate(&self.row_grades)?);
            Ok(Self::from_parts(&self.parameters, rows, columns, self.matrix.transpose()?))
        })
    }

    /// The same entries, with `by` added to every grade. The paper's shift ⟨z⟩ is `by = −z`.
    pub fn shift(&self, by: &[f64], options: &Options) -> Result<Self> {
        options.run(|| {
            let (rows, columns) = (&self.row_grades, &self.column_grades);
            let (rows, columns) = (shifted(&self.parameters, rows, by)?, shifted(&self.parameters, columns, by)?);
            Ok(Self::from_parts(&self.parameters, rows, columns, self.matrix.clone()))
        })
    }
}

/// The grades with `by` added to each.
pub(super) fn shifted(parameters: &Parameters, grades: &[f64], by: &[f64]) -> Result<Buffer<f64>> {
    parameters.check_point(by, "the shift")?;
    let sums = Buffer::collect(grades.iter().enumerate().map(|(i, x)| x + by[i % by.len()]))?;
    if by.iter().any(|x| x.is_infinite()) || grades.iter().zip(sums.iter()).any(|(x, y)| x.is_finite() != y.is_finite())
    {
        return Err(Error::argument("the shift must be finite, and must leave finite grades finite"));
    }
    Ok(sums)
}
