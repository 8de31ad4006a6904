//! The options of `flange distance`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use flange::{DistanceOptions, Scale};

use super::values::{Direction, between, not_negative};

#[derive(Args)]
#[group(skip)]
pub struct Distance {
    /// The other files, to which the same options apply
    #[arg(index = 2, value_name = "MORE", required = true)]
    pub others: Vec<PathBuf>,
    /// Which distance
    #[arg(long, value_enum, default_value_t = Metric::Matching)]
    pub metric: Metric,
    #[command(flatten)]
    pub search: Search,
    /// How many directions the sliced Wasserstein distance takes [default: 50]
    #[arg(long, value_name = "K", value_parser = between(1, flange::DIRECTIONS))]
    pub directions: Option<usize>,
    /// Print the square table of the lower bounds instead, with no heading
    #[arg(long)]
    pub matrix: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Metric {
    Matching,
    SlicedWasserstein,
}

/// What `distance` shares with the picture of two files.
#[derive(Args)]
#[group(id = "search")]
pub struct Search {
    /// First divide each parameter by its entry; box is the sides of the common window [default: 1]
    #[arg(long, value_name = "VECTOR|box", allow_hyphen_values = true)]
    pub scale: Option<Direction>,
    /// The search for the matching distance ends when upper ≤ (1 + T) · lower [default: 0.01]
    #[arg(long, value_name = "T", allow_hyphen_values = true, value_parser = not_negative)]
    pub tolerance: Option<f64>,
}

impl Search {
    pub fn in_library(&self) -> DistanceOptions {
        let scale = match &self.scale {
            None => Scale::Unit,
            Some(Direction::Box) => Scale::Box,
            Some(Direction::Given(point)) => Scale::Given(point.0.clone()),
        };
        self.tolerance.into_iter().fold(DistanceOptions::new().scale(scale), DistanceOptions::tolerance)
    }
}
