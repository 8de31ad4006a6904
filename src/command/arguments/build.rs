//! The options that make a filtration of data: those of `flange build`, and of `--build` on the other subcommands.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use flange::Density;

use super::common::Common;
use super::values::not_negative;
use crate::command::failure::{Failure, Result};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Kind {
    /// The Rips complex over the longest edge, and the greatest value of each function on a simplex
    FunctionRips,
    /// The Rips complex over the longest edge, and the least number of other points that close to a vertex
    DegreeRips,
    /// The cubical complex of an image or a volume, with a parameter for each channel
    Cubical,
}

#[derive(Args)]
#[group(skip)]
pub struct Build {
    /// The kind of filtration
    #[arg(value_enum)]
    pub kind: Kind,
    /// A table with a row for each point, as CSV, text or .npy; an image, as PNG or .npy; - is standard input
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
    /// The coordinates or channels, by name or by number from 1, such as x,y or 2-4 [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub columns: Vec<String>,
    /// FILE is a matrix of distances, full or triangular
    #[arg(long, conflicts_with = "columns")]
    pub distances: bool,
    /// A table with a row for each point and a column for each function [default: FILE, given --value-columns]
    #[arg(long, value_name = "TABLE")]
    pub values: Option<PathBuf>,
    /// The columns of that table [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub value_columns: Vec<String>,
    /// Estimate a function that is low where points are dense: from K neighbours, or a Gaussian of deviation H
    #[arg(long, value_name = "knn:K|gauss:H", conflicts_with_all = ["values", "value_columns"])]
    pub density: Option<Density>,
    /// Leave out the edges that are longer
    #[arg(long, visible_alias = "max-radius", value_name = "R", allow_hyphen_values = true, value_parser = not_negative)]
    pub max_distance: Option<f64>,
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
        use Kind::{Cubical, DegreeRips, FunctionRips};
        const RIPS: &[Kind] = &[FunctionRips, DegreeRips];
        let options: &[(_, _, &[Kind])] = &[
            ("--columns", !self.columns.is_empty(), &[FunctionRips, DegreeRips, Cubical]),
            ("--distances", self.distances, RIPS),
            ("--values", self.values.is_some(), &[FunctionRips]),
            ("--value-columns", !self.value_columns.is_empty(), &[FunctionRips]),
            ("--density", self.density.is_some(), &[FunctionRips]),
            ("--max-distance", self.max_distance.is_some(), RIPS),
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
            Some(kind @ FunctionRips) if !self.has_values() && self.density.is_none() => Err(Failure::Usage(format!(
                "{} needs a function: --values TABLE, --value-columns LIST or --density knn:10",
                kind.name()
            ))),
            _ => Ok(()),
        }
    }
}

impl Kind {
    fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
    }
}
