//! The options that make a filtration of data: those of `flange build`, and of `--build` on the other subcommands.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use flange::format::Triangle;
use flange::{Channels, Density, limits};

use super::common::Common;
use super::values::{between, not_negative, positive};
use crate::command::failure::{Failure, Result};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Kind {
    /// The Rips complex over the longest edge, and the greatest value of each function on a simplex
    FunctionRips,
    /// The Rips complex over the longest edge, and the least number of other points that close to a vertex
    DegreeRips,
    /// The balls about points in 1 to 3 dimensions, over their radius and one or two functions
    FunctionDelaunay,
    /// The balls about points in 1 to 3 dimensions, over their radius and the number of points that close
    CoreDelaunay,
    /// A list of edges, with a parameter for each weight and for each function on the vertices
    Graph,
    /// The cubical complex of an image or a volume, with a parameter for each channel
    Cubical,
}

#[derive(Args)]
#[group(skip)]
pub struct Build {
    /// The kind of filtration
    #[arg(value_enum)]
    pub kind: Kind,
    /// A table with a row for each point or edge, as CSV, text, OFF or .npy; an image, as PNG or .npy; - is standard input
    pub file: PathBuf,
    /// Print the cycles of this degree instead, with the points or pixels of their cells, as CSV
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    pub cycles: Option<usize>,
    #[command(flatten)]
    pub data: Data,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "Options for data")]
pub struct Data {
    /// The coordinates, the channels, or the ends and weights of edges, by name or by number from 1 [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub columns: Vec<String>,
    /// FILE is a matrix of distances, full or triangular
    #[arg(long, conflicts_with = "columns")]
    pub distances: bool,
    /// Which triangle of that matrix FILE holds [default: told from the file]
    #[arg(long, value_name = "lower|upper", requires = "distances")]
    pub triangle: Option<Triangle>,
    /// FILE has a row u,v,distance for each pair that is ever joined
    #[arg(long, conflicts_with = "distances")]
    pub edges: bool,
    /// The axis of an array that holds its channels [default: last]
    #[arg(long, value_name = "first|last|none")]
    pub channels: Option<Channels>,
    /// A table with a row for each point and a column for each function [default: FILE, given --value-columns]
    #[arg(long, value_name = "TABLE")]
    pub values: Option<PathBuf>,
    /// The columns of that table [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub value_columns: Vec<String>,
    /// Estimate a function that is low where points are dense: from K neighbours, or a Gaussian of deviation H
    #[arg(long, value_name = "knn:K|dtm:K|gauss:H")]
    pub density: Option<Density>,
    /// Take the one function f as the two functions f and −f
    #[arg(long)]
    pub interlevel: bool,
    /// Take every count of points from 1 to this [default: 50]
    #[arg(long, value_name = "K", value_parser = between(1, limits::CELLS))]
    pub max_count: Option<usize>,
    /// Take only these counts
    #[arg(long, value_name = "LIST", value_delimiter = ',', conflicts_with = "max_count")]
    pub counts: Vec<usize>,
    /// Points are counted within the radius divided by this [default: 1]
    #[arg(long, value_name = "B", allow_hyphen_values = true, value_parser = positive)]
    pub beta: Option<f64>,
    /// Leave out the edges that are longer
    #[arg(long, value_name = "D", allow_hyphen_values = true, value_parser = not_negative)]
    pub max_distance: Option<f64>,
    /// Leave out what needs larger balls; for the Rips kinds, another name of --max-distance
    #[arg(long, value_name = "R", allow_hyphen_values = true, value_parser = not_negative)]
    #[arg(conflicts_with = "max_distance")]
    pub max_radius: Option<f64>,
    /// The highest degree whose homology is wanted [default: that of --degree or --cycles, or else 1]
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    pub max_degree: Option<usize>,
}

impl Data {
    pub fn has_values(&self) -> bool {
        self.values.is_some() || !self.value_columns.is_empty()
    }

    /// Refuses the options that `kind` has no use for, and asks for those that it needs.
    pub fn check(&self, kind: Option<Kind>) -> Result<()> {
        use Kind::{CoreDelaunay, Cubical, DegreeRips, FunctionDelaunay, FunctionRips, Graph};
        const RIPS: &[Kind] = &[FunctionRips, DegreeRips];
        const VALUED: &[Kind] = &[FunctionRips, FunctionDelaunay, Graph];
        let options: &[(_, _, &[Kind])] = &[
            ("--columns", !self.columns.is_empty(), Kind::value_variants()),
            ("--distances", self.distances, RIPS),
            ("--edges", self.edges, RIPS),
            ("--channels", self.channels.is_some(), &[Cubical]),
            ("--values", self.values.is_some(), VALUED),
            ("--value-columns", !self.value_columns.is_empty(), VALUED),
            ("--density", self.density.is_some(), &[FunctionRips, FunctionDelaunay]),
            ("--interlevel", self.interlevel, &[FunctionDelaunay]),
            ("--max-count", self.max_count.is_some(), &[CoreDelaunay]),
            ("--counts", !self.counts.is_empty(), &[CoreDelaunay]),
            ("--beta", self.beta.is_some(), &[CoreDelaunay]),
            ("--max-distance", self.max_distance.is_some(), RIPS),
            ("--max-radius", self.max_radius.is_some(), &[FunctionRips, DegreeRips, FunctionDelaunay, CoreDelaunay]),
            ("--max-degree", self.max_degree.is_some(), Kind::value_variants()),
        ];
        for (option, _, kinds) in options.iter().filter(|option| option.1) {
            match kind {
                None => return Err(Failure::Usage(format!("{option} is for data, so it needs --build KIND"))),
                Some(kind) if !kinds.contains(&kind) => {
                    let kinds: Vec<_> = kinds.iter().map(|kind| kind.name()).collect();
                    return Err(Failure::Usage(format!("{option} is for {}, not {}", kinds.join(", "), kind.name())));
                }
                Some(_) => {}
            }
        }
        match kind {
            Some(kind @ (FunctionRips | FunctionDelaunay)) if !self.has_values() && self.density.is_none() => {
                Err(Failure::Usage(format!(
                    "{} needs a function: --values TABLE, --value-columns LIST or --density knn:10",
                    kind.name()
                )))
            }
            _ if (self.edges || kind == Some(Graph)) && self.has_values() && self.values.is_none() => {
                Err(Failure::Usage("the rows of FILE are edges, so the vertices' values need --values TABLE".into()))
            }
            _ => Ok(()),
        }
    }
}

impl Kind {
    fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
    }
}
