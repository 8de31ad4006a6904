//! Objects from arrays, and filtrations from data.

use flange::format::Input;
use flange::{BuildOptions, Complex, Field, Filtration, Functions, InjectiveComplex, Metric, Parameters};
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

/// The characteristic, the highest degree and the longest edge.
#[derive(FromPyObject)]
pub struct Extent(u64, usize, Option<f64>);

impl Extent {
    fn get(&self) -> flange::Result<BuildOptions> {
        let building = BuildOptions::new().field(Field::new(self.0)?).max_degree(self.1);
        Ok(if let Some(radius) = self.2 { building.max_radius(radius) } else { building })
    }
}

/// The functions of function-Rips: a table and its width, or the name of a density.
#[derive(FromPyObject)]
pub enum Function {
    Values(In<f64>, usize),
    Density(String),
}

/// The Rips bifiltration of a table with `width` columns: by `function`, or without one by degree.
#[pyfunction]
pub fn rips(
    py: Python<'_>,
    table: In<f64>,
    width: usize,
    is_distances: bool,
    function: Option<Function>,
    extent: Extent,
    call: &Call,
) -> PyResult<Source> {
    let built = call.run(py, |options| {
        let metric = match is_distances {
            true => Metric::Distances { matrix: &table, points: width },
            false => Metric::Points { coordinates: &table, dimension: width },
        };
        let functions = match &function {
            None => return Filtration::degree_rips(metric, &extent.get()?, options),
            Some(Function::Values(values, count)) => Functions::Values { values, count: *count },
            Some(Function::Density(name)) => Functions::Density(name.parse()?),
        };
        Filtration::function_rips(metric, functions, &extent.get()?, options)
    });
    Ok(Source::of_filtration(built?, 0))
}

#[pyfunction]
pub fn cubical(py: Python<'_>, values: In<f64>, shape: Vec<usize>, extent: Extent, call: &Call) -> PyResult<Source> {
    let built = call.run(py, |options| Filtration::cubical(&values, &shape, &extent.get()?, options))?;
    Ok(Source::of_filtration(built, 0))
}
