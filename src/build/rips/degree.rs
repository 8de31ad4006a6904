//! The degree-Rips filtration, exact at every radius and every number of neighbours.
//!
//! Its sheets are swept from the most neighbours to none. A simplex gets a step wherever a sheet needs it earlier than
//! all before it did.

use super::assemble::{Layout, boundaries, filtration};
use super::collapse::{collapse, survey};
use super::edges::{Incident, degrees, edges};
use super::graph::{Dense, Graph, Sparse, is_dense};
use super::kept::Kept;
use super::sheet::Sheet;
use crate::build::cloud::Cloud;
use crate::build::criticals::Criticals;
use crate::build::filtration::Filtration;
use crate::build::metric::Metric;
use crate::build::neighbours::{sample_counts, typical};
use crate::build::options::BuildOptions;
use crate::build::size::check_rips;
use crate::control::{Buffer, Options, parallel, stage};
use crate::error::Result;
use crate::graded::Parameters;
use crate::limits;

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
            let check =
                |counts: &[usize]| check_rips(points, counts, counts.iter().max().map_or(0, |most| most + 1), build);
            let counts = sample_counts(cloud, build.max_radius)?;
            check(&counts)?;
            let mut edges = edges(cloud, build.max_radius, typical(&counts))?;
            check(&degrees(points, &edges)?)?;
            let mut lengths = Incident::new(points, edges.iter(), |edge, _| edge.length)?;
            // Once a point is joined to all, it is present in every sheet, and every complex is a cone on it.
            let enclosing = (0..points).map(|point| lengths.of(point)).filter(|own| own.len() == points - 1);
            if let Some(radius) = enclosing.filter_map(<[f64]>::last).copied().min_by(f64::total_cmp) {
                let shorter = edges.partition_point(|edge| edge.length <= radius);
                edges.truncate(shorter);
                lengths = Incident::new(points, edges.iter(), |edge, _| edge.length)?;
            }

            let mut kept = Kept::new(cloud, &edges, build.max_degree + 1)?;
            let steps = match is_dense(points, edges.len()) {
                true => {
                    sweep(|sheet| Dense::new(Buffer::collect(0..points as u32)?, &edges, sheet), &lengths, &mut kept)?
                }
                false => sweep(|sheet| Sparse::new(&edges, sheet), &lengths, &mut kept)?,
            };
            let lists = steps.into_iter().map(|steps| steps.by_cell(&layout)).collect::<Result<Vec<_>>>()?;
            let (grades, offsets): (Vec<_>, Vec<_>) = lists.iter().map(|own| (&own.0[..], &own.1[..])).unzip();
            let cells = Criticals::compress(&layout.parameters, &grades, &offsets)?;
            let boundaries = boundaries(&kept, build)?;
            filtration(kept, cells, boundaries, build)
        })
    }
}

/// The steps of the kept simplices, by degree. Each point has these `lengths` of edges, and each sheet such a `graph`.
fn sweep<G: Graph>(
    graph: impl Fn(&Sheet) -> Result<G> + Sync,
    lengths: &Incident<f64>,
    kept: &mut Kept<'_>,
) -> Result<Vec<Steps>> {
    let (points, edges, top) = (kept.sets[0].len(), kept.edges, kept.sets.len() - 1);
    let sheets = (0..points).map(|point| lengths.of(point).len()).max().unwrap_or(0) + 1;
    let radii = |neighbours: usize| {
        Buffer::collect((0..points).map(|point| match neighbours.checked_sub(1) {
            Some(last) => lengths.of(point).get(last).copied().unwrap_or(f64::INFINITY),
            None => 0.0,
        }))
    };

    stage("surveying edges")?;
    let essential = parallel::map(0..sheets, sheets.saturating_mul(edges.len()), |neighbours| {
        let sheet = Sheet::of_radii(&radii(neighbours)?)?;
        survey(&graph(&sheet)?, &sheet, edges, top)
    })?;

    stage("collapsing")?;
    let mut steps: Vec<_> = kept.sets.iter().map(|_| Steps::default()).collect();
    for (neighbours, essential) in essential.into_iter().enumerate().rev() {
        let radii = radii(neighbours)?;
        let sheet = Sheet::of_radii(&radii)?;
        collapse(graph(&sheet)?, (&sheet, &essential), kept, (sheets - 1 - neighbours, sheets))?;
        steps[0].record(neighbours, radii.iter().copied())?;
        for (steps, records) in steps.iter_mut().zip(&kept.records).skip(1) {
            steps.record(neighbours, records.iter().map(|record| record.time))?;
        }
        limits::check(steps.iter().map(|steps| steps.found.len()).sum(), limits::CELLS, "grades")?;
    }
    Ok(steps)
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
