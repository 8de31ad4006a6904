//! Where an invariant is sampled, and how far it is blurred.

use pyo3::prelude::*;

use crate::array::{In, Out, slices};
use crate::call::{Notes, choice, listed, raise};

#[pyclass(frozen, module = "flange._flange")]
pub struct Window(pub flange::Window);

#[pymethods]
impl Window {
    #[new]
    fn new(start: Vec<f64>, end: Vec<f64>) -> PyResult<Self> {
        flange::Window::new(&start, &end).map(Self).map_err(raise)
    }

    fn corners(&self) -> (&[f64], &[f64]) {
        (self.0.start(), self.0.end())
    }

    fn sides(&self) -> Vec<f64> {
        self.0.sides()
    }

    fn grid(&self, steps: Option<usize>) -> PyResult<Vec<Out<f64>>> {
        self.0.grid(steps).map(axes).map_err(raise)
    }

    fn join(&self, other: &Self) -> PyResult<Self> {
        self.0.join(&other.0).map(Self).map_err(raise)
    }
}

pub fn axes(grid: Vec<Vec<f64>>) -> Vec<Out<f64>> {
    grid.into_iter().map(Out).collect()
}

/// Deviations, the name of a rule for them, or `None` for the largest step of the grid.
#[derive(FromPyObject)]
#[pyo3(transparent)]
pub struct Bandwidth(Option<Deviations>);

#[derive(FromPyObject)]
enum Deviations {
    Given(In<f64>),
    Named(String),
}

impl Bandwidth {
    pub fn get(&self) -> PyResult<flange::Bandwidth<'_>> {
        match &self.0 {
            Some(Deviations::Given(each)) => Ok(flange::Bandwidth::Given(each)),
            Some(Deviations::Named(name)) => {
                choice("a bandwidth that is no number", name, &[("auto", flange::Bandwidth::Auto)])
            }
            None => Ok(flange::Bandwidth::LargestStep),
        }
    }
}

/// The deviation on each parameter of a grid, and what may surprise about them.
#[pyfunction]
pub fn deviations(bandwidth: Bandwidth, axes: Vec<In<f64>>) -> PyResult<(Vec<f64>, Notes)> {
    let (bandwidth, axes) = (bandwidth.get()?, slices(&axes));
    Ok((bandwidth.deviations(&axes).map_err(raise)?, listed(bandwidth.note(&axes).as_slice())))
}
