//! The distances between modules, and between barcodes.

use flange::{Bar, DistanceMetric, DistanceOptions, Scale};
use pyo3::prelude::*;

use crate::array::{In, Out};
use crate::call::{Call, Notes, choice, listed};
use crate::module::Module;

#[derive(FromPyObject)]
enum Scaling {
    Given(In<f64>),
    Named(String),
}

/// Which distance is asked for. What is `None` keeps its default.
#[derive(FromPyObject)]
pub struct Asked(String, Option<Scaling>, Option<f64>, Option<usize>);

impl Asked {
    pub fn get(&self) -> PyResult<DistanceOptions> {
        let metrics =
            [("matching", DistanceMetric::Matching), ("sliced-wasserstein", DistanceMetric::SlicedWasserstein)];
        let mut asked = DistanceOptions::new().metric(choice("metric", &self.0.replace('_', "-"), &metrics)?);
        match &self.1 {
            Some(Scaling::Given(each)) => asked.scale = Scale::Given(each.to_vec()),
            Some(Scaling::Named(name)) => {
                asked.scale = choice("a scale that is no number", name, &[("box", &Scale::Box)])?.clone()
            }
            None => {}
        }
        (asked.tolerance, asked.directions) = (self.2.unwrap_or(asked.tolerance), self.3.unwrap_or(asked.directions));
        Ok(asked)
    }
}

/// For each pair its two modules; its two bounds, and the base and the direction of its line; and the notes.
type Table = ([Out<usize>; 2], [Out<f64>; 4], Notes);

/// The distances of `rows` from `columns`, or without those from each other.
#[pyfunction]
pub fn distances(
    py: Python<'_>,
    rows: Vec<Module>,
    columns: Option<Vec<Module>>,
    asked: Asked,
    call: &Call,
) -> PyResult<Table> {
    let (rows, columns, asked) = (Module::unwrapped(rows), columns.map(Module::unwrapped), asked.get()?);
    let found = call.run(py, |options| match &columns {
        Some(columns) => flange::Module::distances_between(&rows, columns, &asked, options),
        None => flange::Module::distances(&rows, &asked, options),
    })?;
    let numbers = [found.lower, found.upper, found.bases, found.directions];
    Ok(([found.first, found.second].map(Out), numbers.map(Out), listed(&found.notes)))
}

/// The distance, and the pairs of bars that are matched.
#[pyfunction]
pub fn bottleneck(py: Python<'_>, first: In<f64>, second: In<f64>, call: &Call) -> PyResult<(f64, Out<[usize; 2]>)> {
    let bars = |ends: &[f64]| Vec::from_iter(ends.chunks_exact(2).map(|bar| Bar { birth: bar[0], death: bar[1] }));
    let found = call.run(py, |options| flange::bottleneck(&bars(&first), &bars(&second), options))?;
    Ok((found.distance, Out(found.pairs)))
}
