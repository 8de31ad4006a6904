//! Objects from arrays.

use flange::format::Input;
use flange::{Complex, Field, Filtration, InjectiveComplex, Parameters};
use pyo3::prelude::*;

use crate::array::{In, slices};
use crate::call::Call;
use crate::descriptions::Presentation;
use crate::matrix::{Matrix, unwrapped};
use crate::parameters::{Described, parameters};
use crate::source::Source;

/// The parameters and the characteristic of an object.
#[derive(FromPyObject)]
pub struct Over(Described, u64);

impl Over {
    fn get(&self) -> flange::Result<(Parameters, Field)> {
        Ok((parameters(&self.0)?, Field::new(self.1)?))
    }
}

#[pyfunction]
pub fn complex(
    py: Python<'_>,
    over: Over,
    grades: Vec<In<f64>>,
    boundaries: Vec<Matrix>,
    degree: usize,
    call: &Call,
) -> PyResult<Source> {
    call.run(py, |options| {
        let (parameters, field) = over.get()?;
        let complex = Complex::new(&parameters, field, &slices(&grades), &unwrapped(boundaries), options)?;
        Ok(Source::of_complex(complex, degree))
    })
}

#[pyfunction]
pub fn filtration(
    py: Python<'_>,
    over: Over,
    grades: Vec<In<f64>>,
    offsets: Vec<In<usize>>,
    boundaries: Vec<Matrix>,
    degree: usize,
    call: &Call,
) -> PyResult<Source> {
    call.run(py, |options| {
        let ((parameters, field), boundaries) = (over.get()?, unwrapped(boundaries));
        let built = Filtration::new(&parameters, field, &slices(&grades), &slices(&offsets), &boundaries, options)?;
        Ok(Source::of_filtration(built, degree))
    })
}

#[pyfunction]
pub fn injective(
    py: Python<'_>,
    over: Over,
    deaths: Vec<In<f64>>,
    coboundaries: Vec<Matrix>,
    call: &Call,
) -> PyResult<Source> {
    call.run(py, |options| {
        let (parameters, field) = over.get()?;
        let injective = InjectiveComplex::new(&parameters, field, &slices(&deaths), &unwrapped(coboundaries), options)?;
        Ok(Source(Input::Injective(injective).into()))
    })
}

#[pyfunction]
pub fn presentation(
    py: Python<'_>,
    described: Described,
    births: In<f64>,
    deaths: In<f64>,
    matrix: Matrix,
    call: &Call,
) -> PyResult<Presentation> {
    call.run(py, |options| flange::Presentation::new(&parameters(&described)?, &births, &deaths, matrix.0, options))
        .map(Presentation)
}

#[pyfunction]
pub fn from_grid(
    py: Python<'_>,
    over: Over,
    axes: Vec<In<f64>>,
    dimensions: In<usize>,
    maps: Vec<Matrix>,
    call: &Call,
) -> PyResult<Source> {
    call.run(py, |options| {
        let (parameters, field) = over.get()?;
        let complex = Complex::from_grid(&parameters, field, &slices(&axes), &dimensions, &unwrapped(maps), options)?;
        Ok(Source::of_complex(complex, 0))
    })
}

/// Each list is its items and then the offsets at which the simplices start.
#[pyfunction]
pub fn from_simplices(
    py: Python<'_>,
    over: Over,
    vertices: (In<u32>, In<usize>),
    grades: (In<f64>, In<usize>),
    call: &Call,
) -> PyResult<Source> {
    call.run(py, |options| {
        let (parameters, field) = over.get()?;
        let built =
            Filtration::from_simplices(&parameters, field, &vertices.0, &vertices.1, &grades.0, &grades.1, options)?;
        Ok(Source::of_filtration(built, 0))
    })
}
