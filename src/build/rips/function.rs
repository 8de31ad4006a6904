//! The function-Rips filtration.

use super::assemble::{Layout, boundaries, filtration};
use super::collapse::{collapse, survey};
use super::edges::{Edge, degrees, edges};
use super::graph::{Dense, Graph, Sparse, is_dense};
use super::kept::Kept;
use super::sheet::Sheet;
use crate::build::cloud::Cloud;
use crate::build::criticals::Criticals;
use crate::build::faces::joins;
use crate::build::filtration::Filtration;
use crate::build::functions::Functions;
use crate::build::metric::Metric;
use crate::build::neighbours::{sample_counts, typical};
use crate::build::options::BuildOptions;
use crate::build::origins;
use crate::build::size::check_rips;
use crate::control::{Buffer, Options, stage};
use crate::error::Result;
use crate::graded::{Axes, Grades, Parameters};
use crate::linalg::Matrix;

impl Filtration {
    /// The function-Rips filtration: a simplex enters at its longest edge, and at each function's greatest value on it.
    ///
    /// The result is a small subcomplex that has the same homology up to the maximal degree, and all the points.
    pub fn function_rips(
        metric: Metric<'_>,
        functions: Functions<'_>,
        build: &BuildOptions,
        options: &Options,
    ) -> Result<Self> {
        options.run(|| {
            build.check()?;
            let cloud = &Cloud::new(metric)?;
            let points = cloud.len();
            let counts = sample_counts(cloud, build.max_radius)?;
            check_rips(points, &counts, 1, build)?;
            let (usual, values) = functions.on(cloud, "distance", build)?;
            let edges = edges(cloud, build.max_radius, typical(&counts))?;
            check_rips(points, &degrees(points, &edges)?, 1, build)?;
            let built = match build.origins {
                true => origins::function_rips((metric, cloud, edges), (functions, &values), usual, build),
                false => of_edges(cloud, &edges, (usual, &values), build),
            };
            build.coarsened(built?, options)
        })
    }
}

/// The filtration of the `edges` of a cloud, whose points have these `values` on the parameters after the first.
pub(in crate::build) fn of_edges(
    cloud: &Cloud<'_>,
    edges: &[Edge],
    (usual, values): (Parameters, &[f64]),
    build: &BuildOptions,
) -> Result<Filtration> {
    let (points, count) = (cloud.len(), usual.count() - 1);
    let layout = Layout::new(usual, build);
    stage("surveying edges")?;
    let sheet = Sheet::of_functions(heights(&layout, values)?);
    let mut kept = Kept::new(cloud, edges, build.max_degree + 1)?;
    match is_dense(points, edges.len()) {
        true => sweep(Dense::new(sheet.heights.order(0..count)?, edges, &sheet)?, &sheet, &mut kept)?,
        false => sweep(Sparse::new(edges, &sheet)?, &sheet, &mut kept)?,
    }
    let boundaries = boundaries(&kept, build)?;
    let cells = cells(&layout, values, &kept, &boundaries)?;
    filtration(kept, cells, boundaries, build)
}

fn sweep(graph: impl Graph, sheet: &Sheet, kept: &mut Kept<'_>) -> Result<()> {
    let essential = survey(&graph, sheet, kept.edges, kept.sets.len() - 1, &|_| true)?;
    stage("collapsing")?;
    collapse(graph, (sheet, &essential), kept, (0, 1))
}

/// The grades of the points that have these `values`.
fn point_grades(layout: &Layout, values: &[f64]) -> Result<Buffer<f64>> {
    let mut grades = Buffer::new();
    values.chunks_exact(layout.parameters.count() - 1).try_for_each(|own| layout.push(&mut grades, 0.0, own))?;
    Ok(grades)
}

fn heights(layout: &Layout, values: &[f64]) -> Result<Grades> {
    let n = layout.parameters.count();
    let (_, grades) = Axes::compress(&layout.parameters, &[&point_grades(layout, values)?])?;
    let functions = grades[0].levels().iter().enumerate().filter(|(at, _)| at % n != layout.distance);
    Ok(Grades::from_levels(n - 1, Buffer::collect(functions.map(|(_, &level)| level))?))
}

fn cells(layout: &Layout, values: &[f64], kept: &Kept<'_>, boundaries: &[Matrix]) -> Result<(Axes, Vec<Criticals>)> {
    let (parameters, points) = (&layout.parameters, point_grades(layout, values)?);
    let (n, mut edges) = (parameters.count(), Buffer::new());
    for edge in kept.records[1].iter().map(|record| kept.edges[record.turn as usize]) {
        let [a, b] = edge.ends.map(|end| &points[end as usize * n..][..n]);
        let later = |k: usize| if parameters.orient(k, a[k]) < parameters.orient(k, b[k]) { b[k] } else { a[k] };
        edges.extend((0..n).map(|k| if k == layout.distance { edge.length } else { later(k) }))?;
    }
    let (axes, grades) = Axes::compress(parameters, &[&points, &edges])?;
    let mut cells: Vec<_> = grades.into_iter().map(Criticals::single).collect();
    for boundary in &boundaries[1..] {
        cells.push(Criticals::single(joins(&cells[cells.len() - 1].grades, boundary)?));
    }
    Ok((axes, cells))
}
