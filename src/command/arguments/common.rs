//! The options that subcommands share.

use std::path::PathBuf;

use clap::{ArgAction, Args, ValueEnum};
use flange::{Field, limits};

use super::build::{Data, Kind};
use super::values::{Coarse, Point, between, bytes};

/// A file that holds a module, and which module that is.
#[derive(Args)]
#[group(skip)]
pub struct Source {
    /// A filtration, complex, presentation or resolution in any format that flange reads; - is standard input
    #[arg(index = 1, help_heading = None)]
    pub file: PathBuf,
    /// FILE is data, of which this filtration is built first
    #[arg(long, value_name = "KIND", value_enum, help_heading = "Options for data")]
    pub build: Option<Kind>,
    #[command(flatten)]
    pub data: Data,
    #[command(flatten)]
    pub homology: Homology,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Common options")]
pub struct Homology {
    /// The degree of homology; view takes several, as 0,1 [default: the lowest that has cells; 1 for firep]
    #[arg(long = "degree", value_name = "D", allow_negative_numbers = true)]
    #[arg(value_delimiter = ',', action = ArgAction::Set)]
    pub degrees: Vec<usize>,
    /// The degree of the file's lowest block that has cells [default: the last block listed is degree 0]
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = between(0, limits::DEGREES - 1))]
    pub lowest_degree: Option<usize>,
    /// How the presentation is computed
    #[arg(long, value_enum, default_value_t)]
    pub method: Method,
    /// Scales the work that splitting or matching summands may take before it gives up [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub effort: Option<u32>,
    /// Take the module as it is below this grade in every coordinate, and as 0 elsewhere
    #[arg(long, value_name = "GRADE", allow_hyphen_values = true)]
    pub until: Option<Point>,
    /// Keep only what lasts from z − E to z + E; one number, or one for each parameter
    #[arg(long, value_name = "E", allow_hyphen_values = true)]
    pub simplify: Option<Point>,
}

impl Homology {
    /// The degree that is asked for, or the highest of several.
    pub fn degree(&self) -> Option<usize> {
        self.degrees.iter().copied().max()
    }

    /// Whether the module is another than the file's own.
    pub fn reshapes(&self) -> bool {
        self.until.is_some() || self.simplify.is_some()
    }
}

/// The options of every subcommand.
#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// Write the result to this file, whole or not at all [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The coefficients: a prime, or Q [default: the file's, or else 2]
    #[arg(long, value_name = "P|Q")]
    pub field: Option<Field>,
    /// First round each grade up to a grid: STEPS even ones, quantiles:STEPS, or once per parameter a list or
    /// FIRST:LAST:COUNT
    #[arg(long, value_name = "STEPS", allow_hyphen_values = true)]
    pub coarsen: Vec<Coarse>,
    /// The number of a file's first row, or of the first vertex of a list of edges [default: told from the file]
    #[arg(long, value_name = "0|1", value_parser = between(0, 1))]
    pub index_base: Option<usize>,
    /// Read a comma in a file's number as its decimal point
    #[arg(long)]
    pub decimal_comma: bool,
    /// Use at most this many threads; 0 stands for FLANGE_THREADS, or else one per core
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = between(0, limits::THREADS))]
    pub threads: usize,
    /// Fail when a step needs more memory than this, such as 500M, 4G or 2GiB
    #[arg(long, value_name = "SIZE", value_parser = bytes)]
    pub memory_limit: Option<usize>,
    /// Print the seconds spent to read, compute and write, on standard error
    #[arg(long)]
    pub timings: bool,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Method {
    #[default]
    Preimage,
    Contraction,
    Homology,
}
