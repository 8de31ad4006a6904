//! The command line. What can be refused without reading a file is refused here, as a usage error.

use std::path::PathBuf;
use std::str::FromStr;

use bytesize::ByteSize;
use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use flange::format::{Format, parse_coordinate};
use flange::{Field, GRID_POINTS, limits};

/// Minimal free resolutions and flat-injective ("flange") presentations of multiparameter persistence modules.
#[derive(Parser)]
#[command(name = "flange", bin_name = "flange", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const EXIT_CODES: &str = "Exit status: 0 for success, 1 for bad input or a failed check, 2 for a wrong command line.";

#[derive(Subcommand)]
pub enum Command {
    /// Write the minimal flange presentation of the homology, as .flange
    Present {
        #[command(flatten)]
        common: Common,
    },
    /// Write the minimal free resolution of the homology, as scc2020
    Resolve {
        /// Write the minimal injective resolution instead
        #[arg(long)]
        injective: bool,
        #[command(flatten)]
        common: Common,
    },
    /// Tell whether a file is valid and minimal, and name a witness if it is not
    Check {
        #[command(flatten)]
        check: Check,
        #[command(flatten)]
        common: Common,
    },
    /// Drop the redundant generators and cogenerators of a flange presentation
    Minimize {
        #[command(flatten)]
        common: Common,
    },
    /// Print the ranks of maps between grades, one a line
    Rank {
        #[command(flatten)]
        rank: Rank,
        #[command(flatten)]
        common: Common,
    },
    /// Print the dimensions on a grid, as CSV
    Hilbert {
        #[command(flatten)]
        grid: Grid,
        #[command(flatten)]
        common: Common,
    },
    /// Print the barcode along the line base + t·direction, as CSV
    Barcode {
        #[command(flatten)]
        line: Line,
        #[command(flatten)]
        common: Common,
    },
    /// Draw the dimensions with births and deaths, or a barcode, as SVG or PNG
    Plot {
        #[command(flatten)]
        plot: Plot,
        #[command(flatten)]
        common: Common,
    },
    /// Write a file in another format
    Convert {
        /// The format to write [default: by the extension of OUT]
        #[arg(long, value_name = "FORMAT", value_parser = formats())]
        to: Option<Format>,
        #[command(flatten)]
        common: Common,
    },
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// A complex, presentation or resolution in any format that flange reads; - is standard input
    #[arg(help_heading = None)]
    pub file: PathBuf,
    /// Write the result to this file, whole or not at all [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// The degree of homology [default: the lowest that has cells; 1 for firep]
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    pub degree: Option<usize>,
    /// The coefficients: a prime, or Q [default: the file's]
    #[arg(long, value_name = "P|Q")]
    pub field: Option<Field>,
    /// The number of a file's first row [default: told from the file]
    #[arg(long, value_name = "0|1", value_parser = between(0, 1))]
    pub index_base: Option<usize>,
    /// Read a comma in a file's number as its decimal point
    #[arg(long)]
    pub decimal_comma: bool,
    /// How the presentation is computed
    #[arg(long, value_enum, default_value_t = Method::Preimage)]
    pub method: Method,
    /// Use at most this many threads; 0 stands for one per core
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = between(0, limits::THREADS))]
    pub threads: usize,
    /// Fail when a step needs more memory than this, such as 500M, 4G or 2GiB
    #[arg(long, value_name = "SIZE", value_parser = bytes)]
    pub memory_limit: Option<usize>,
    /// Print the seconds spent to read, compute and write, on standard error
    #[arg(long)]
    pub timings: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Method {
    Preimage,
    Contraction,
    Homology,
}

#[derive(Args)]
#[group(skip)]
pub struct Check {
    /// Also tell whether FILE holds the homology of INPUT, to which --degree and --index-base then apply
    #[arg(long, value_name = "INPUT")]
    pub against: Option<PathBuf>,
    /// Pass a file that is valid but not minimal, as most filtered complexes are
    #[arg(long)]
    pub allow_nonminimal: bool,
}

#[derive(Args)]
#[group(skip)]
pub struct Rank {
    /// The grade at which the map starts, such as 0.5,-1
    #[arg(
        long,
        value_name = "GRADE",
        allow_hyphen_values = true,
        requires = "to",
        required_unless_present = "queries"
    )]
    pub from: Option<Point>,
    /// The grade at which it ends; inf stands for the limit
    #[arg(long, value_name = "GRADE", allow_hyphen_values = true, requires = "from")]
    pub to: Option<Point>,
    /// A file with one query a line: the coordinates of both grades; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["from", "to"])]
    pub queries: Option<PathBuf>,
}

#[derive(Args)]
pub struct Grid {
    /// The coordinates on one parameter, as a list 0,0.5,inf or as FIRST:LAST:COUNT; give it once per parameter
    #[arg(long = "axis", value_name = "VALUES", allow_hyphen_values = true)]
    pub axes: Vec<Axis>,
    /// At most this many coordinates per parameter, over the births and deaths [default: 100, fewer past 2 parameters]
    #[arg(long, value_name = "N", conflicts_with = "axes", value_parser = between(2, GRID_POINTS))]
    pub steps: Option<usize>,
}

#[derive(Args)]
pub struct Line {
    /// The point of the line at t = 0 [default: the origin]
    #[arg(long, value_name = "GRADE", allow_hyphen_values = true)]
    pub base: Option<Point>,
    /// The direction of the line, in which no parameter goes back [default: the diagonal]
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    pub direction: Option<Point>,
}

#[derive(Args)]
#[group(skip)]
pub struct Plot {
    #[command(flatten)]
    pub line: Line,
    /// The plane to draw, such as x,0.5,y: x and y mark its parameters, and the others are fixed
    #[arg(long, value_name = "PLANE", allow_hyphen_values = true, conflicts_with_all = ["base", "direction"])]
    pub slice: Option<Slice>,
    /// The part of the horizontal axis to draw [default: all births and deaths]
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, value_parser = range)]
    pub x_range: Option<(f64, f64)>,
    /// The part of the vertical axis of a heat map to draw
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, value_parser = range)]
    #[arg(conflicts_with_all = ["base", "direction"])]
    pub y_range: Option<(f64, f64)>,
    /// The heading of the picture [default: the name of FILE]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// The kind of image [default: by the extension of OUT, else svg]
    #[arg(long, value_enum)]
    pub format: Option<Image>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Image {
    Svg,
    Png,
}

/// Coordinates with commas between them.
#[derive(Clone)]
pub struct Point(pub Vec<f64>);

impl FromStr for Point {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.split(',').map(coordinate).collect::<Result<_, _>>().map(Self)
    }
}

/// The coordinates of a grid on one parameter.
#[derive(Clone)]
pub enum Axis {
    List(Vec<f64>),
    Even { first: f64, last: f64, count: usize },
}

impl FromStr for Axis {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split(':').collect::<Vec<_>>()[..] {
            [list] => Ok(Self::List(list.parse::<Point>()?.0)),
            [first, last, count] => {
                let count = count.parse().ok().filter(|count| (2..=GRID_POINTS).contains(count));
                let count = count.ok_or_else(|| format!("COUNT must be a whole number from 2 to {GRID_POINTS}"))?;
                Ok(Self::Even { first: finite(first)?, last: finite(last)?, count })
            }
            _ => Err("expected a list of coordinates, or FIRST:LAST:COUNT".into()),
        }
    }
}

/// A plane parallel to the axes `x` and `y`, through the point `at`.
#[derive(Clone)]
pub struct Slice {
    pub x: usize,
    pub y: usize,
    pub at: Vec<f64>,
}

impl FromStr for Slice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let words: Vec<_> = text.split(',').map(str::trim).collect();
        let place = |mark| match (0..words.len()).filter(|&k| words[k] == mark).collect::<Vec<_>>()[..] {
            [k] => Ok(k),
            _ => Err(format!("{mark} must stand for exactly one coordinate, as in x,0.5,y")),
        };
        let (x, y) = (place("x")?, place("y")?);
        let at = (0..words.len()).map(|k| if k == x || k == y { Ok(0.0) } else { coordinate(words[k]) });
        Ok(Self { x, y, at: at.collect::<Result<_, _>>()? })
    }
}

fn coordinate(text: &str) -> Result<f64, String> {
    parse_coordinate(text.trim()).map_err(|error| error.cause().to_owned())
}

fn finite(text: &str) -> Result<f64, String> {
    Some(coordinate(text)?).filter(|x| x.is_finite()).ok_or_else(|| format!("{text} is not finite"))
}

fn range(text: &str) -> Result<(f64, f64), String> {
    let (a, b) = text.split_once(',').ok_or("expected two numbers with a comma between them")?;
    Some((finite(a)?, finite(b)?)).filter(|(a, b)| a != b).ok_or_else(|| "the two ends are equal".into())
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let size = text.parse::<ByteSize>().ok().filter(|size| size.0 > 0);
    Ok(size.ok_or("expected a positive size, such as 500M, 4G or 2GiB")?.0.try_into().unwrap_or(usize::MAX))
}

fn between(least: usize, most: usize) -> RangedU64ValueParser<usize> {
    (least as u64..=most as u64).into()
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(["scc2020", "firep", "flange", "injective", "tamerop", "macaulay2"])
        .try_map(|name| name.parse::<Format>())
}
