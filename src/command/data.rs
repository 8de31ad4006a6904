//! Reading points, distances, edges or an image, and building their filtration.

use std::path::Path;

use flange::format::{self, EdgeList, Table};
use flange::{BuildOptions, Channels, CoreOptions, Field, Filtration, Functions, Metric, Place};

use crate::command::arguments::Kind;
use crate::command::failure::{Failure, Result};
use crate::command::session::{Session, is_dash, name};
use crate::command::words::{self, COLUMNS, count};

const VALUE_COLUMNS: &str = "--value-columns";

/// What messages and tables say of the data of a filtration.
#[derive(Clone)]
pub struct Description {
    /// `200 points in 2 dimensions (x, y)`.
    pub text: String,
    /// What the file calls each vertex, unless vertex k is called k.
    pub vertices: Vec<String>,
}

/// What FILE holds.
#[allow(clippy::large_enum_variant, reason = "there is one for each file")]
enum Content {
    Points(Table),
    Distances(Table),
    Edges(EdgeList),
    Image(Table),
}

/// The table of `--values`, and the number of its functions.
struct Values(Table, usize);

impl Session {
    /// The filtration of the data in `path`, as far as `degree` needs it.
    pub fn built(
        &self,
        kind: Kind,
        path: &Path,
        field: Option<Field>,
        degree: Option<usize>,
    ) -> Result<(Filtration, Description)> {
        let data = &self.data;
        let table = data.values.as_deref().or(data.has_values().then_some(path));
        if is_dash(path) && table.is_some_and(is_dash) {
            return Err(Failure::Usage("FILE and --values cannot both be standard input".into()));
        }
        let mut content = self.read_content(kind, path)?;
        let values = table.map(|table| self.read_values(table, &mut content, path)).transpose()?;
        self.notes(content.notes());
        if table == Some(path) && data.columns.is_empty() && matches!(content, Content::Points(_)) {
            self.note("every column is taken as a coordinate, those of the functions too (--columns)");
        }

        let choices = field.into_iter().fold(BuildOptions::new(), BuildOptions::field);
        let choices = data.max_degree.or(degree).into_iter().fold(choices, BuildOptions::max_degree);
        let choices = data.max_distance.or(data.max_radius).into_iter().fold(choices, BuildOptions::max_radius);
        let choices = self.coarsening.iter().cloned().fold(choices, BuildOptions::coarsen);
        let filtration = self.filtration(kind, &content, values.as_ref(), choices).map_err(|error| {
            match (&content, error.place()) {
                (Content::Edges(edges), _) => edges.blame(error).into(),
                (_, Some(Place::Point(k))) => {
                    Failure::Refused(format!("{}: row {} of the numbers: {}", name(path), k + 1, error.cause()))
                }
                _ => error.into(),
            }
        })?;
        self.notes(filtration.notes());
        Ok((filtration, content.description()))
    }

    fn filtration(
        &self,
        kind: Kind,
        content: &Content,
        values: Option<&Values>,
        choices: BuildOptions,
    ) -> flange::Result<Filtration> {
        let (data, options) = (&self.data, &self.options);
        let (given, count) = values.map_or((&[][..], 0), |Values(table, count)| (table.values(), *count));
        let functions = match data.density {
            Some(density) if count == 0 => Functions::Density(density),
            Some(density) => Functions::Both { density, values: given, count },
            None => Functions::Values { values: given, count },
        };
        let names = values.into_iter().flat_map(|Values(table, count)| labels(table, *count));
        let metric = match content {
            Content::Image(image) => {
                let choices = choices.labels(image.names());
                let choices = if data.channels.is_some() { choices.channels(Channels::Last) } else { choices };
                return Filtration::cubical(image.values(), image.shape(), &choices, options);
            }
            Content::Edges(edges) if kind == Kind::Graph => {
                let choices = choices.labels(labels(edges.weights(), edges.weights().shape()[1]).chain(names));
                return Filtration::graph(edges.graph().values(given, count), &choices, options);
            }
            Content::Edges(edges) => edges.metric()?,
            Content::Distances(table) => Metric::Distances { matrix: table.values(), points: table.shape()[0] },
            Content::Points(table) => {
                Metric::Points { coordinates: table.values(), dimension: table.shape()[1].max(1) }
            }
        };
        let choices = choices.labels(names);
        match kind {
            Kind::FunctionRips => Filtration::function_rips(metric, functions, &choices, options),
            Kind::FunctionDelaunay if data.interlevel => {
                Filtration::interlevel_delaunay(metric, functions, &choices, options)
            }
            Kind::FunctionDelaunay => Filtration::function_delaunay(metric, functions, &choices, options),
            Kind::CoreDelaunay => {
                let core = data.max_count.into_iter().fold(CoreOptions::new(), CoreOptions::max_count);
                let core = if data.counts.is_empty() { core } else { core.counts(&data.counts) };
                Filtration::core_delaunay(
                    metric,
                    &data.beta.into_iter().fold(core, CoreOptions::beta),
                    &choices,
                    options,
                )
            }
            _ => Filtration::degree_rips(metric, &choices, options),
        }
    }

    fn read_content(&self, kind: Kind, path: &Path) -> Result<Content> {
        let (data, options) = (&self.data, &self.options);
        self.read_table(path, (COLUMNS, &data.columns), |file, name, how| {
            let how = data.triangle.into_iter().fold(how, format::TableOptions::triangle);
            let how = data.channels.into_iter().fold(how, format::TableOptions::channels);
            match kind {
                Kind::Cubical => format::read_image(file, name, &how, options).map(Content::Image),
                _ if kind == Kind::Graph || data.edges => {
                    format::read_edges(file, name, &how, options).map(Content::Edges)
                }
                _ if data.distances => format::read_distances(file, name, &how, options).map(Content::Distances),
                _ => format::read_table(file, name, &how, options).map(Content::Points),
            }
        })
    }

    /// The values in `path` for the `content` of `file`.
    fn read_values(&self, path: &Path, content: &mut Content, file: &Path) -> Result<Values> {
        let table =
            self.read_table(path, (VALUE_COLUMNS, &self.data.value_columns), |file, name, how| match content {
                Content::Edges(edges) => format::read_vertex_values(file, name, edges, &how, &self.options),
                _ => format::read_table(file, name, &how, &self.options),
            })?;
        self.notes_on_table(table.notes(), VALUE_COLUMNS);
        match *table.shape() {
            [rows, columns] if rows == content.points() => Ok(Values(table, columns.max(1))),
            // One function may be written along a row.
            [1, columns] if columns == content.points() => Ok(Values(table, 1)),
            _ => {
                let (rows, points) = (count(table.shape()[0], "row"), count(content.points(), "point"));
                Err(Failure::Refused(format!("{} has {rows} of values, but {} has {points}", name(path), name(file))))
            }
        }
    }
}

/// A name, or nothing, for each of `count` columns.
fn labels(table: &Table, count: usize) -> impl Iterator<Item = &str> {
    (0..count).map(move |k| if table.names().len() == count { &table.names()[k][..] } else { "" })
}

impl Content {
    fn points(&self) -> usize {
        match self {
            Self::Points(table) | Self::Distances(table) | Self::Image(table) => table.shape()[0],
            Self::Edges(edges) => edges.vertices(),
        }
    }

    fn notes(&self) -> &[flange::Note] {
        match self {
            Self::Points(table) | Self::Distances(table) | Self::Image(table) => table.notes(),
            Self::Edges(edges) => edges.notes(),
        }
    }

    fn description(&self) -> Description {
        let points = count(self.points(), "point");
        let text = match self {
            Self::Points(table) => format!("{points} in {}{}", count(table.shape()[1], "dimension"), listed(table)),
            Self::Distances(_) => format!("the distances of {points}"),
            Self::Edges(edges) => format!("{} between {points}", count(edges.ends().len() / 2, "edge")),
            Self::Image(image) => {
                let (sides, channels) = image.shape().split_at(image.shape().len() - 1);
                format!(
                    "{} pixels of {}{}",
                    words::sides(sides.iter().copied()),
                    count(channels[0], "channel"),
                    listed(image)
                )
            }
        };
        Description { text, vertices: if let Self::Edges(edges) = self { edges.names().to_vec() } else { Vec::new() } }
    }
}

/// The names of a few columns: ` (x, y)`.
fn listed(table: &Table) -> String {
    const FEW: usize = 6;
    if (1..=FEW).contains(&table.names().len()) { format!(" ({})", table.names().join(", ")) } else { String::new() }
}
