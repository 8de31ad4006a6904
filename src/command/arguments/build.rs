//! The options of `flange build`.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Subcommand};
use flange::Density;

use super::common::Common;
use super::values::not_negative;

#[derive(Subcommand)]
pub enum Build {
    /// The Rips complex over the longest edge, and the greatest value of each function on a simplex
    FunctionRips {
        #[command(flatten)]
        points: Points,
        #[command(flatten)]
        functions: Functions,
        #[command(flatten)]
        extent: Extent,
    },
    /// The Rips complex over the longest edge, and the least number of other points that close to a vertex
    DegreeRips {
        #[command(flatten)]
        points: Points,
        #[command(flatten)]
        extent: Extent,
    },
    /// The cubical complex of an image or a volume, with a parameter for each channel
    Cubical {
        /// A PNG, or a .npy array with the channels on its last axis; - is standard input
        file: PathBuf,
        /// The channels to take, by name or by number from 1, such as red,blue [default: all]
        #[arg(long, value_name = "LIST", value_delimiter = ',')]
        columns: Vec<String>,
        #[command(flatten)]
        extent: Extent,
    },
}

#[derive(Args)]
pub struct Points {
    /// A table with a row for each point, as CSV, text or .npy; - is standard input
    pub file: PathBuf,
    /// FILE is a matrix of distances, full or triangular
    #[arg(long)]
    pub distances: bool,
    /// The coordinates, by name or by number from 1, such as x,y or 2-4 [default: all columns]
    #[arg(long, value_name = "LIST", value_delimiter = ',', conflicts_with = "distances")]
    pub columns: Vec<String>,
    /// Leave out the edges that are longer
    #[arg(long, value_name = "R", allow_hyphen_values = true, value_parser = not_negative)]
    pub max_radius: Option<f64>,
}

#[derive(Args)]
#[command(group(ArgGroup::new("function").args(["values", "density"]).required(true)))]
pub struct Functions {
    /// A table with a row for each point and a column for each function; it may be FILE itself
    #[arg(long, value_name = "TABLE")]
    pub values: Option<PathBuf>,
    /// The columns of that table [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "values")]
    pub value_columns: Vec<String>,
    /// Estimate one function instead, low where points are dense: from K neighbours, or a Gaussian of deviation H
    #[arg(long, value_name = "knn:K|gauss:H", conflicts_with_all = ["values", "value_columns"])]
    pub density: Option<Density>,
}

/// What every kind of filtration takes.
#[derive(Args)]
#[group(skip)]
pub struct Extent {
    /// The highest degree whose homology the result must have [default: 1, or that of --cycles]
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    pub max_degree: Option<usize>,
    /// Print the cycles of this degree instead, with the points or pixels of their cells, as CSV
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    pub cycles: Option<usize>,
    #[command(flatten)]
    pub common: Common,
}
