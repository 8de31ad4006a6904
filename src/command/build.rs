//! `flange build`: from a table or an image to a filtration.

use std::path::PathBuf;

use flange::format::{Format, Output, Table, read_distances, read_image, read_table};
use flange::{BuildOptions, Field, Filtration, Metric, Place};

use crate::command::arguments::{self, Build, Extent, Homology, Points, Source};
use crate::command::failure::{Failure, Result};
use crate::command::session::{Session, name};
use crate::command::words::{self, count};
use crate::command::{cycles, writing};

pub fn run(kind: Build) -> Result<()> {
    match kind {
        Build::FunctionRips { points, functions, extent } => {
            let mut job = Job::new(points.file.clone(), extent, points.max_radius)?;
            job.session.check_second_input("--values", functions.values.as_deref())?;
            let table = job.read_points(&points)?;
            let values = job.read_values(&functions, table.shape()[0])?;
            if functions.values.as_ref() == Some(&points.file) && points.columns.is_empty() && !points.distances {
                job.session.note("every column is taken as a coordinate, those of the functions too (--columns)");
            }
            let functions = match (&values, functions.density) {
                (_, Some(density)) => flange::Functions::Density(density),
                (Some((values, count)), _) => flange::Functions::Values { values, count: *count },
                (None, None) => unreachable!("one of the two options is required"),
            };
            let built =
                Filtration::function_rips(metric(&points, &table), functions, &job.choices, &job.session.options);
            job.finish(built, &describe(&points, &table))
        }
        Build::DegreeRips { points, extent } => {
            let mut job = Job::new(points.file.clone(), extent, points.max_radius)?;
            let table = job.read_points(&points)?;
            let built = Filtration::degree_rips(metric(&points, &table), &job.choices, &job.session.options);
            job.finish(built, &describe(&points, &table))
        }
        Build::Cubical { file, columns, extent } => {
            let mut job = Job::new(file.clone(), extent, None)?;
            let image = job.session.read_table(&file, &columns, &read_image)?;
            let built = Filtration::cubical(image.values(), image.shape(), &job.choices, &job.session.options);
            let (sides, channels) = image.shape().split_at(image.shape().len() - 1);
            let (sides, channels) = (words::sides(sides.iter().copied()), count(channels[0], "channel"));
            job.finish(built, &format!("{sides} pixels of {channels}{}", listed(&image)))
        }
    }
}

struct Job {
    session: Session,
    choices: BuildOptions,
    cycles: Option<usize>,
}

impl Job {
    fn new(file: PathBuf, Extent { max_degree, cycles, common }: Extent, max_radius: Option<f64>) -> Result<Self> {
        // Over GF(3) the signs are kept, so that the file can be read over any field.
        let unasked = if cycles.is_some() { Field::GF2 } else { Field::new(3)? };
        let choices = BuildOptions::new().field(common.field.unwrap_or(unasked));
        let choices = max_degree.or(cycles).into_iter().fold(choices, BuildOptions::max_degree);
        let choices = max_radius.into_iter().fold(choices, BuildOptions::max_radius);
        Ok(Self { session: Session::of(Source { file, homology: Homology::default(), common })?, choices, cycles })
    }

    fn read_points(&mut self, points: &Points) -> Result<Table> {
        match points.distances {
            true => self.session.read_table(&points.file, &[], &read_distances),
            false => self.session.read_table(&points.file, &points.columns, &read_table),
        }
    }

    /// The values of `--values`, and the number of functions.
    fn read_values(&mut self, functions: &arguments::Functions, points: usize) -> Result<Option<(Vec<f64>, usize)>> {
        let Some(path) = &functions.values else { return Ok(None) };
        let table = self.session.read_table_by("--value-columns", path, &functions.value_columns, &read_table)?;
        let count = match *table.shape() {
            [rows, columns] if rows == points => columns.max(1),
            // One function may be written along a row.
            [1, columns] if columns == points => 1,
            _ => {
                let (rows, points) = (count(table.shape()[0], "row"), count(points, "point"));
                let (own, other) = (name(path), name(&self.session.file));
                return Err(Failure::Refused(format!("{own} has {rows} of values, but {other} has {points}")));
            }
        };
        Ok(Some((table.into_values(), count)))
    }

    fn finish(self, built: flange::Result<Filtration>, data: &str) -> Result<()> {
        let Self { session, cycles, .. } = self;
        let mut filtration = built.map_err(|error| match error.place() {
            Some(Place::Point(k)) => {
                Failure::Refused(format!("{}: row {} of the numbers: {}", name(&session.file), k + 1, error.cause()))
            }
            _ => error.into(),
        })?;
        if let Some(grid) = &session.coarsening {
            filtration = filtration.coarsen(grid, &session.options)?;
        }
        if let Some(degree) = cycles {
            let (found, n) = (filtration.cycles(degree, &session.options)?, filtration.parameters().count());
            let subject = format!("{data}; degree {degree}, {}", filtration.field().name());
            return cycles::print(&session, &subject, &found, n, Some((&filtration, degree)));
        }
        let output = match session.common.field {
            Some(_) => Output::Filtration { filtration: &filtration, degree: 0 },
            None => Output::Signed(&filtration),
        };
        writing::write(&session, &format!("{data}: {}", words::cells(&filtration.sizes())), output, Format::Scc2020)
    }
}

fn metric<'a>(points: &Points, table: &'a Table) -> Metric<'a> {
    match points.distances {
        true => Metric::Distances { matrix: table.values(), points: table.shape()[0] },
        false => Metric::Points { coordinates: table.values(), dimension: table.shape()[1].max(1) },
    }
}

fn describe(points: &Points, table: &Table) -> String {
    let total = count(table.shape()[0], "point");
    match points.distances {
        true => format!("the distances of {total}"),
        false => format!("{total} in {}{}", count(table.shape()[1], "dimension"), listed(table)),
    }
}

/// The names of a few columns: ` (x, y)`.
fn listed(table: &Table) -> String {
    const FEW: usize = 6;
    if (1..=FEW).contains(&table.names().len()) { format!(" ({})", table.names().join(", ")) } else { String::new() }
}
