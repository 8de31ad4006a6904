//! Matrices, in compressed columns.

use flange::{Coefficient, Coefficients, Field, GradedMatrix};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyList};

use crate::array::{In, collected, copied};
use crate::call::{Call, raise};

#[pyclass(frozen, eq, from_py_object, module = "flange._flange")]
#[derive(Clone, PartialEq)]
pub struct Matrix(pub flange::Matrix);

/// The entries of a matrix: 64-bit integers, or any rational numbers as text.
#[derive(FromPyObject)]
enum Values<'py> {
    Integers(In<i64>),
    Text(Bound<'py, PyList>),
}

#[pymethods]
impl Matrix {
    /// Without `values`, every entry is 1.
    #[new]
    fn new(
        py: Python<'_>,
        field: u64,
        height: usize,
        offsets: In<usize>,
        rows: In<u32>,
        values: Option<Values<'_>>,
        call: &Call,
    ) -> PyResult<Self> {
        let exact;
        let values = match &values {
            None => Coefficients::Ones,
            Some(Values::Integers(integers)) => Coefficients::Integers(integers),
            Some(Values::Text(texts)) => {
                exact = parse(texts)?;
                Coefficients::Exact(&exact)
            }
        };
        call.run(py, |options| {
            flange::Matrix::new(Field::new(field)?, height, &offsets, &rows, values, options).map(Self)
        })
    }

    fn field(&self) -> u32 {
        self.0.field().characteristic()
    }

    fn shape(&self) -> (usize, usize) {
        (self.0.height(), self.0.width())
    }

    fn entries(&self) -> usize {
        self.0.entries()
    }

    fn offsets<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyByteArray>> {
        copied(py, self.0.offsets())
    }

    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyByteArray>> {
        copied(py, self.0.rows())
    }

    /// The values over a prime field.
    fn residues<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyByteArray>> {
        collected(py, self.0.entries(), self.0.coefficients().filter_map(|value| value.to_integer()))
    }

    /// The values over ℚ.
    fn texts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let texts = PyList::empty(py);
        self.0.coefficients().try_for_each(|value| texts.append(value.to_string()))?;
        Ok(texts)
    }
}

fn parse(texts: &Bound<'_, PyList>) -> PyResult<Vec<Coefficient>> {
    let mut values = Vec::new();
    values.try_reserve_exact(texts.len()).map_err(|error| PyMemoryError::new_err(error.to_string()))?;
    for text in texts {
        values.push(text.extract::<&str>()?.parse().map_err(raise)?);
    }
    Ok(values)
}

pub fn unwrapped(matrices: Vec<Matrix>) -> Vec<flange::Matrix> {
    matrices.into_iter().map(|matrix| matrix.0).collect()
}

/// A matrix with the grades of its rows and of its columns.
pub type Graded<'py> = (Matrix, Bound<'py, PyByteArray>, Bound<'py, PyByteArray>);

pub fn graded<'py>(py: Python<'py>, map: &GradedMatrix) -> PyResult<Graded<'py>> {
    Ok((Matrix(map.matrix().clone()), copied(py, map.row_grades())?, copied(py, map.column_grades())?))
}
