//! Reading points, distances or an image, and building their filtration.

use std::path::Path;

use flange::format::{Table, read_distances, read_image, read_table};
use flange::{BuildOptions, Field, Filtration, Functions, Metric, Place};

use crate::command::arguments::Kind;
use crate::command::failure::{Failure, Result};
use crate::command::session::{Session, is_dash, name};
use crate::command::words::{self, COLUMNS, count};

const VALUE_COLUMNS: &str = "--value-columns";

impl Session {
    /// The filtration of the data in `path`, as far as `degree` needs it, and what that data is.
    pub fn built(
        &self,
        kind: Kind,
        path: &Path,
        field: Option<Field>,
        degree: Option<usize>,
    ) -> Result<(Filtration, String)> {
        let (data, options) = (&self.data, &self.options);
        let values = data.values.as_deref().or(data.has_values().then_some(path));
        if is_dash(path) && values.is_some_and(is_dash) {
            return Err(Failure::Usage("FILE and --values cannot both be standard input".into()));
        }
        let choices = field.into_iter().fold(BuildOptions::new(), BuildOptions::field);
        let choices = data.max_degree.or(degree).into_iter().fold(choices, BuildOptions::max_degree);
        let choices = data.max_distance.into_iter().fold(choices, BuildOptions::max_radius);

        let table = self.read_table(path, (COLUMNS, &data.columns), |file, name, how| match kind {
            Kind::Cubical => read_image(file, name, &how, options),
            _ if data.distances => read_distances(file, name, &how, options),
            _ => read_table(file, name, &how, options),
        })?;
        self.notes(table.notes());
        let metric = || match data.distances {
            true => Metric::Distances { matrix: table.values(), points: table.shape()[0] },
            false => Metric::Points { coordinates: table.values(), dimension: table.shape()[1].max(1) },
        };
        let given = values.map(|values| self.read_values(values, path, table.shape()[0])).transpose()?;
        if values == Some(path) && data.columns.is_empty() && !data.distances {
            self.note("every column is taken as a coordinate, those of the functions too (--columns)");
        }
        let functions = || match (&given, data.density) {
            (_, Some(density)) => Functions::Density(density),
            (Some((table, count)), _) => Functions::Values { values: table.values(), count: *count },
            (None, None) => unreachable!("the options have been checked"),
        };
        let built = match kind {
            Kind::FunctionRips => Filtration::function_rips(metric(), functions(), &choices, options),
            Kind::DegreeRips => Filtration::degree_rips(metric(), &choices, options),
            Kind::Cubical => Filtration::cubical(table.values(), table.shape(), &choices, options),
        };
        let filtration = built.map_err(|error| match error.place() {
            Some(Place::Point(k)) => {
                Failure::Refused(format!("{}: row {} of the numbers: {}", name(path), k + 1, error.cause()))
            }
            _ => error.into(),
        })?;
        let filtration = self.coarsening.iter().try_fold(filtration, |fine, grid| fine.coarsen(grid, options))?;
        Ok((filtration, describe(kind, data.distances, &table)))
    }

    /// The table of `--values` for the points of `file`, and the number of its functions.
    fn read_values(&self, path: &Path, file: &Path, points: usize) -> Result<(Table, usize)> {
        let columns = (VALUE_COLUMNS, &self.data.value_columns[..]);
        let table = self.read_table(path, columns, |file, name, how| read_table(file, name, &how, &self.options))?;
        self.notes_on_table(table.notes(), VALUE_COLUMNS);
        match *table.shape() {
            [rows, columns] if rows == points => Ok((table, columns.max(1))),
            // One function may be written along a row.
            [1, columns] if columns == points => Ok((table, 1)),
            _ => {
                let (rows, points) = (count(table.shape()[0], "row"), count(points, "point"));
                Err(Failure::Refused(format!("{} has {rows} of values, but {} has {points}", name(path), name(file))))
            }
        }
    }
}

fn describe(kind: Kind, is_matrix: bool, table: &Table) -> String {
    match (kind, table.shape()) {
        (Kind::Cubical, [sides @ .., channels]) => {
            format!(
                "{} pixels of {}{}",
                words::sides(sides.iter().copied()),
                count(*channels, "channel"),
                listed(table)
            )
        }
        (_, shape) if is_matrix => format!("the distances of {}", count(shape[0], "point")),
        (_, shape) => format!("{} in {}{}", count(shape[0], "point"), count(shape[1], "dimension"), listed(table)),
    }
}

/// The names of a few columns: ` (x, y)`.
fn listed(table: &Table) -> String {
    const FEW: usize = 6;
    if (1..=FEW).contains(&table.names().len()) { format!(" ({})", table.names().join(", ")) } else { String::new() }
}
