//! The degree-Rips filtration, exact at every radius and every number of neighbours, or at those of a grid.
//!
//! Its sheets are swept from the most neighbours to none. A simplex gets a step wherever a sheet needs it earlier than
//! all before it did.

use super::assemble::{Layout, boundaries, filtration};
use super::collapse::{collapse, survey};
use super::edges::{Edge, degrees, edges};
use super::graph::{Dense, Graph, Sparse, is_dense};
use super::kept::Kept;
use super::screen::{SHEETS, screen};
use super::sheet::Sheet;
use super::stack::Stack;
use crate::build::cloud::Cloud;
use crate::build::criticals::Criticals;
use crate::build::filtration::Filtration;
use crate::build::metric::Metric;
use crate::build::neighbours::{sample_counts, typical};
use crate::build::options::BuildOptions;
use crate::build::size::check_rips;
use crate::control::{Buffer, Options, parallel, stage, tuning};
use crate::error::Result;
use crate::graded::Parameters;
use crate::limits;

/// A sheet is surveyed only if more than one edge in so many is in doubt. Fewer are not worth another graph.
const SURVEYED_SHARE: usize = 32;

impl Filtration {
    /// The degree-Rips filtration: at (r, k), the Rips complex of radius r on the points that have at least k others
    /// within r. The second parameter is reversed.
    ///
    /// The result is a small subfiltration that has the same homology up to the maximal degree, and all the points.
    pub fn degree_rips(metric: Metric<'_>, build: &BuildOptions, options: &Options) -> Result<Self> {
        options.run(|| {
            build.check()?;
            build.refuse_origins("degree-rips")?;
            let cloud = &Cloud::new(metric)?;
            let usual = Parameters::new(2)?.with_label(0, "distance")?.reverse(1)?.with_label(1, "degree")?;
            let (points, layout) = (cloud.len(), Layout::new(build.labelled(usual, 0)?, build));
            let (mut radius, mut sheets) = (build.max_radius, usize::MAX);
            if let Some(grid) = &build.coarsening {
                grid.check(2)?;
                (radius, sheets) = (grid.end(layout.distance).clamp(0.0, radius), grid.steps(1 - layout.distance));
            }
            let check = |counts: &[usize]| {
                check_rips(points, counts, counts.iter().max().map_or(0, |most| most + 1).min(sheets), build)
            };
            let counts = sample_counts(cloud, radius)?;
            check(&counts)?;
            let mut edges = edges(cloud, radius, typical(&counts))?;
            check(&degrees(points, &edges)?)?;
            edges.truncate(until_a_cone(points, &edges)?);

            let stack = Stack::new(points, &edges, build.coarsening.as_ref(), layout.distance)?;
            let mut kept = Kept::new(cloud, &edges, build.max_degree + 1)?;
            let steps = match is_dense(points, edges.len()) {
                true => sweep(&|order, sheet| Dense::new(order, &edges, sheet), &stack, &mut kept)?,
                false => sweep(&|_, sheet| Sparse::new(&edges, sheet), &stack, &mut kept)?,
            };
            let lists = steps.into_iter().map(|steps| steps.by_cell(&layout)).collect::<Result<Vec<_>>>()?;
            let (grades, offsets): (Vec<_>, Vec<_>) = lists.iter().map(|own| (&own.0[..], &own.1[..])).unzip();
            let cells = Criticals::compress(&layout.parameters, &grades, &offsets)?;
            let boundaries = boundaries(&kept, build)?;
            let built = filtration(kept, cells, boundaries, build)?;
            stack.grid.iter().try_fold(built, |fine, grid| fine.coarsen(grid, options))
        })
    }
}

/// How many `edges` matter. Once a point is joined to all, it is present in every sheet, and every complex is a cone.
fn until_a_cone(points: usize, edges: &[Edge]) -> Result<usize> {
    let mut degrees = Buffer::filled(points, 0)?;
    let last = edges.iter().find(|edge| {
        edge.ends.iter().for_each(|&end| degrees[end as usize] += 1);
        edge.ends.iter().any(|&end| degrees[end as usize] == points - 1)
    });
    Ok(last.map_or(edges.len(), |last| edges.partition_point(|edge| edge.length <= last.length)))
}

/// Makes the graph of a sheet, with the points in some order.
type Graphs<'a, G> = dyn Fn(Buffer<u32>, &Sheet) -> Result<G> + Sync + 'a;

/// The steps of the kept simplices, by degree.
fn sweep<G: Graph>(graph: &Graphs<'_, G>, stack: &Stack<'_>, kept: &mut Kept<'_>) -> Result<Vec<Steps>> {
    let (top, mut batches) = (kept.sets.len() - 1, stack.neighbours.chunks(SHEETS));
    let mut steps: Vec<_> = kept.sets.iter().map(|_| Steps::default()).collect();
    steps[0].radii.resize(stack.points, f64::INFINITY)?;
    let mut survey_next = || batches.next().map_or(Ok(Vec::new()), |batch| essentials(graph, stack, batch, top));
    stage("surveying edges")?;
    let (mut surveyed, mut done) = (survey_next()?, 0);

    stage("collapsing")?;
    while !surveyed.is_empty() {
        // The collapse is sequential, so the next sheets are surveyed beside it.
        let collapse_these = || {
            for (essential, &neighbours) in surveyed.into_iter().zip(&stack.neighbours[done..]) {
                let radii = stack.radii(neighbours)?;
                let sheet = Sheet::of_radii(&radii)?;
                let graph = graph(Buffer::collect(0..stack.points as u32)?, &sheet)?;
                collapse(graph, (&sheet, &essential), kept, (done, stack.neighbours.len()))?;
                steps[0].record(neighbours, radii.iter().copied())?;
                for (steps, records) in steps.iter_mut().zip(&kept.records).skip(1) {
                    steps.record(neighbours, records.iter().map(|record| record.time))?;
                }
                limits::check(steps.iter().map(|steps| steps.found.len()).sum(), limits::CELLS, "grades")?;
                done += 1;
            }
            Ok(())
        };
        ((), surveyed) = parallel::join(stack.edges.len() * SHEETS, collapse_these, &mut survey_next)?;
    }
    Ok(steps)
}

/// For the sheets of some numbers of `neighbours`, the turns of the essential edges, and perhaps of a few more.
fn essentials<G: Graph>(
    graph: &Graphs<'_, G>,
    stack: &Stack<'_>,
    neighbours: &[usize],
    top: usize,
) -> Result<Vec<Buffer<u32>>> {
    let (edges, all) = (stack.edges, || Buffer::collect(0..stack.points as u32));
    let screened = || {
        // Hubs are sought first among the points that enter early.
        let (turns, mut order) = (stack.turns(neighbours)?, all()?);
        let lateness = Buffer::collect(turns.iter().map(|own| own.iter().map(|&turn| i64::from(turn)).sum::<i64>()))?;
        order.sort_unstable_by_key(|&point| (lateness[point as usize], point));
        screen(&graph(order, &Sheet::of_radii(&stack.radii(0)?)?)?, edges, &turns, top == 2)
    };
    let doubts = (top <= 2 && !tuning().general).then(screened).transpose()?;
    parallel::map(neighbours.iter().enumerate(), neighbours.len() * edges.len(), |(bit, &neighbours)| {
        let in_doubt = |turn: usize| doubts.as_ref().is_none_or(|doubts| doubts[turn] >> bit & 1 == 1);
        let (most, turns) = (edges.len() / SURVEYED_SHARE, (0..edges.len()).filter(|&turn| in_doubt(turn)));
        let few = Buffer::collect(turns.take(most + 1).map(|turn| turn as u32))?;
        if few.len() <= most {
            return Ok(few);
        }
        let sheet = Sheet::of_radii(&stack.radii(neighbours)?)?;
        survey(&graph(all()?, &sheet)?, &sheet, edges, top, &in_doubt)
    })
}

/// The steps of the cells of one degree.
#[derive(Default)]
struct Steps {
    /// For each cell, the radius of its last step.
    radii: Buffer<f64>,
    found: Buffer<Step>,
}

struct Step {
    cell: u32,
    neighbours: u32,
    radius: f64,
}

impl Steps {
    /// Gives a step to each cell that enters earlier than before: at these `radii`, with so many `neighbours`.
    fn record(&mut self, neighbours: usize, radii: impl ExactSizeIterator<Item = f64>) -> Result<()> {
        self.radii.resize(radii.len(), f64::INFINITY)?;
        for (cell, (radius, last)) in radii.zip(self.radii.iter_mut()).enumerate() {
            if radius < *last {
                *last = radius;
                self.found.push(Step { cell: cell as u32, neighbours: neighbours as u32, radius })?;
            }
        }
        Ok(())
    }

    /// The grades, with the radius ascending for each cell, and the offsets into them.
    fn by_cell(self, layout: &Layout) -> Result<(Buffer<f64>, Buffer<usize>)> {
        let mut offsets = Buffer::filled(self.radii.len() + 1, 0)?;
        self.found.iter().for_each(|step| offsets[step.cell as usize] += 1);
        offsets.iter_mut().fold(0, |start, end| {
            *end += start;
            *end
        });
        let mut grades = Buffer::filled(2 * self.found.len(), 0.0)?;
        for step in self.found.iter() {
            let at = &mut offsets[step.cell as usize];
            *at -= 1;
            grades[2 * *at + layout.distance] = step.radius;
            grades[2 * *at + 1 - layout.distance] = f64::from(step.neighbours);
        }
        Ok((grades, offsets))
    }
}
