//! The filtration of a graph by the weights of its edges and the values of its vertices.

use super::criticals::Criticals;
use super::faces::alternating;
use super::filtration::{Filtration, Vertices};
use super::functions::check_rows;
use super::listed::{by_pair, check_ends};
use super::options::BuildOptions;
use super::origins::Ranks;
use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, Note, Place, Result, Setting};
use crate::graded::Parameters;

/// A graph whose edges have no direction, with weights on them, values on its vertices, or both.
#[derive(Clone, Copy, Debug)]
pub struct Graph<'a> {
    vertices: usize,
    ends: &'a [u32],
    /// Each with the width of a row.
    weights: (&'a [f64], usize),
    values: (&'a [f64], usize),
}

impl<'a> Graph<'a> {
    /// So many `vertices`, counted from 0, and an edge for each two of the `ends`.
    pub fn new(vertices: usize, ends: &'a [u32]) -> Self {
        Self { vertices, ends, weights: (&[], 0), values: (&[], 0) }
    }

    /// Gives each edge a row of `count` weights.
    #[must_use]
    pub fn weights(self, weights: &'a [f64], count: usize) -> Self {
        Self { weights: (weights, count), ..self }
    }

    /// Gives each vertex a row of `count` values.
    #[must_use]
    pub fn values(self, values: &'a [f64], count: usize) -> Self {
        Self { values: (values, count), ..self }
    }

    /// The parameters and the edges, if the arrays are valid.
    fn check(&self, build: &BuildOptions) -> Result<(Parameters, &'a [[u32; 2]])> {
        build.check()?;
        if build.max_radius.is_finite() {
            return Err(Error::argument("a graph has no maximal distance").with_setting(Setting::MaxRadius));
        }
        let n = self.weights.1.saturating_add(self.values.1);
        if n == 0 {
            return Err(Error::input("the graph has neither weights on its edges nor values on its vertices")
                .with_hint("give it one or both: each is a parameter"));
        }
        let (parameters, edges) = (Parameters::new(n)?, check_ends(self.ends, self.vertices, "vertex")?);
        check_rows(self.weights.0, (edges.len(), "edges"), (self.weights.1, "weight"), Place::Edge)?;
        check_rows(self.values.0, (self.vertices, "vertices"), (self.values.1, "value"), Place::Point)?;
        Ok((build.labelled(parameters, n)?, edges))
    }
}

impl Filtration {
    /// The filtration of a graph. It has a parameter for each weight, and then one for each value.
    ///
    /// The vertices enter at the weight 0, or at the least if that is negative. An edge has its ends' greatest values.
    /// An edge that is listed again, in either direction, is the same edge, and enters with the weights of each of its
    /// rows. An edge from a vertex to itself is left out. The others keep the order of their first rows.
    pub fn graph(graph: Graph<'_>, build: &BuildOptions, options: &Options) -> Result<Self> {
        options.run(|| {
            let (parameters, edges) = graph.check(build)?;
            let ranks = build.origins.then(|| Ranks::of_graph(edges, graph.weights, graph.values)).transpose()?;
            let given = graph.weights;
            let graph = ranks.as_ref().map_or(graph, |ranks| {
                graph.weights(&ranks.arrays[0], graph.weights.1).values(&ranks.arrays[1], graph.values.1)
            });
            stage("building the graph")?;
            let row = |(numbers, width), k: usize| row(numbers, width, k);
            let pairs = by_pair(edges)?;
            let mut cells =
                Buffer::collect(pairs.chunk_by(|a, b| a.0 == b.0).filter(|same| same[0].0[0] != same[0].0[1]))?;
            super::sort::by_key(&mut cells, |same| same[0].1.into())?;

            let (mut grades, mut offsets, mut meter) = (Buffer::new(), Buffer::filled(1, 0)?, Meter::default());
            let zeros = (0..graph.weights.1).map(|k| ranks.as_ref().map_or(0.0, |ranks| ranks.zero(k)));
            let (mut least, mut rows) = (Vec::from_iter(zeros), 0);
            for same in cells.iter() {
                let [a, b] = same[0].0.map(|end| row(graph.values, end as usize));
                let first = same[0].1 as usize;
                let others = same[1..].iter().map(|own| own.1 as usize).filter(|&k| row(given, k) != row(given, first));
                for weights in [first].into_iter().chain(others).map(|k| row(graph.weights, k)) {
                    least.iter_mut().zip(weights).for_each(|(least, weight)| *least = weight.min(*least));
                    grades.extend(weights.iter().copied().chain(a.iter().zip(b).map(|(a, b)| a.max(*b))))?;
                }
                meter.add(same.len() * parameters.count())?;
                offsets.push(grades.len() / parameters.count())?;
                rows += same.len();
            }
            let points = (0..graph.vertices).flat_map(|vertex| least.iter().chain(row(graph.values, vertex)).copied());
            let (points, singly) = (Buffer::collect(points)?, Buffer::collect(0..graph.vertices + 1)?);
            let (axes, criticals) = Criticals::compress(&parameters, &[&points, &grades], &[&singly, &offsets])?;

            let facets = Buffer::collect(cells.iter().flat_map(|same| [same[0].0[1], same[0].0[0]]))?;
            let boundary = alternating(build.field, graph.vertices, &facets, 2)?;
            let vertices = Some(vec![
                Vertices::new(1, Buffer::collect(0..graph.vertices as u32)?),
                Vertices::new(2, Buffer::collect(cells.iter().flat_map(|same| same[0].0))?),
            ]);
            let notes = notes(edges.len() - rows, rows - cells.len(), !criticals[1].is_single());
            let built = Self { vertices, notes, ..Self::from_parts(build.field, axes, criticals, vec![boundary])? };
            build.coarsened(Ranks::restore_if(ranks, built.without_absent()?)?, options)
        })
    }
}

fn row(numbers: &[f64], width: usize, k: usize) -> &[f64] {
    &numbers[k * width..][..width]
}

/// For so many `loops`, and `repeats` of an edge, whose weights may `differ`.
fn notes(loops: usize, repeats: usize, differ: bool) -> Vec<Note> {
    let weights = if differ { ", which enters with the weights of any of its rows" } else { "" };
    let loops = (loops > 0).then(|| format!("loops from a vertex to itself are left out ({loops} of the rows)"));
    let repeats = (repeats > 0).then(|| {
        format!("an edge that is repeated, in either direction, is one edge{weights} ({repeats} of the rows)")
    });
    loops.into_iter().chain(repeats).map(Note::new).collect()
}
