//! Filtrations from data: points, distances, graphs and pixels.

use flange::{BuildOptions, CoreOptions, Field, Filtration, Functions, Graph, Metric, Options};
use pyo3::prelude::*;

use crate::array::In;
use crate::call::{Call, Notes, listed};
use crate::parameters::Grid;
use crate::source::Source;

/// The keywords that the builders share.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Building {
    field: u64,
    max_degree: usize,
    max_distance: Option<f64>,
    grid: Option<Grid>,
    labels: Vec<String>,
    channels: Option<String>,
    origins: bool,
}

impl Building {
    fn run(
        self,
        py: Python<'_>,
        call: &Call,
        builder: impl FnOnce(&BuildOptions, &Options) -> flange::Result<Filtration> + Send,
    ) -> PyResult<(Source, Notes)> {
        let coarsening = self.grid.map(Grid::coarsening).transpose()?;
        let built = call.run(py, |options| {
            let mut build = BuildOptions::new().field(Field::new(self.field)?).max_degree(self.max_degree);
            if let Some(distance) = self.max_distance {
                build = build.max_distance(distance);
            }
            if let Some(channels) = &self.channels {
                build = build.channels(channels.parse()?);
            }
            let build = coarsening.into_iter().fold(build, BuildOptions::coarsen);
            builder(&build.labels(&self.labels).origins(self.origins), options)
        })?;
        let notes = listed(built.notes());
        Ok((Source::of_filtration(built, 0), notes))
    }
}

/// Numbers, and the width of a row.
#[derive(FromPyObject)]
pub struct Rows(In<f64>, usize);

/// Points with so many coordinates, a square of distances of that side, or the distances of some pairs of so many.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Space {
    numbers: In<f64>,
    size: usize,
    are_points: bool,
    ends: Option<In<u32>>,
}

impl Space {
    fn metric(&self) -> Metric<'_> {
        match &self.ends {
            Some(ends) => Metric::Edges { ends, distances: &self.numbers, points: self.size },
            None if self.are_points => Metric::Points { coordinates: &self.numbers, dimension: self.size },
            None => Metric::Distances { matrix: &self.numbers, points: self.size },
        }
    }
}

/// The name of a density, given values, or both.
#[derive(FromPyObject)]
pub struct Function(Option<String>, Option<Rows>);

impl Function {
    fn get(&self) -> flange::Result<Functions<'_>> {
        let (values, count) = self.1.as_ref().map_or((&[][..], 0), |rows| (&rows.0, rows.1));
        Ok(match self.0.as_deref().map(str::parse).transpose()? {
            None => Functions::Values { values, count },
            Some(density) if self.1.is_none() => Functions::Density(density),
            Some(density) => Functions::Both { density, values, count },
        })
    }
}

#[pyfunction]
pub fn function_rips(
    py: Python<'_>,
    space: Space,
    function: Function,
    building: Building,
    call: &Call,
) -> PyResult<(Source, Notes)> {
    building.run(py, call, |build, options| Filtration::function_rips(space.metric(), function.get()?, build, options))
}

#[pyfunction]
pub fn degree_rips(py: Python<'_>, space: Space, building: Building, call: &Call) -> PyResult<(Source, Notes)> {
    building.run(py, call, |build, options| Filtration::degree_rips(space.metric(), build, options))
}

#[pyfunction]
pub fn function_delaunay(
    py: Python<'_>,
    space: Space,
    function: Function,
    interlevel: bool,
    building: Building,
    call: &Call,
) -> PyResult<(Source, Notes)> {
    let builder = if interlevel { Filtration::interlevel_delaunay } else { Filtration::function_delaunay };
    building.run(py, call, |build, options| builder(space.metric(), function.get()?, build, options))
}

/// The greatest count or a list of counts, and β.
#[derive(FromPyObject)]
pub struct Core(Option<usize>, Option<Vec<usize>>, Option<f64>);

#[pyfunction]
pub fn core_delaunay(
    py: Python<'_>,
    space: Space,
    core: Core,
    building: Building,
    call: &Call,
) -> PyResult<(Source, Notes)> {
    let chosen = core.0.into_iter().fold(CoreOptions::new(), CoreOptions::max_count);
    let chosen = core.1.as_deref().into_iter().fold(chosen, CoreOptions::counts);
    let chosen = core.2.into_iter().fold(chosen, CoreOptions::beta);
    building.run(py, call, |build, options| Filtration::core_delaunay(space.metric(), &chosen, build, options))
}

#[pyfunction]
pub fn graph(
    py: Python<'_>,
    edges: (usize, In<u32>),
    weights: Rows,
    values: Rows,
    building: Building,
    call: &Call,
) -> PyResult<(Source, Notes)> {
    let graph = Graph::new(edges.0, &edges.1).weights(&weights.0, weights.1).values(&values.0, values.1);
    building.run(py, call, |build, options| Filtration::graph(graph, build, options))
}

#[pyfunction]
pub fn cubical(
    py: Python<'_>,
    values: In<f64>,
    shape: Vec<usize>,
    building: Building,
    call: &Call,
) -> PyResult<(Source, Notes)> {
    building.run(py, call, |build, options| Filtration::cubical(&values, &shape, build, options))
}
