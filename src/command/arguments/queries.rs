//! The options of the subcommands that print numbers or draw them.

use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueEnum};
use flange::{GRID_POINTS, defaults};

use super::distance::Search;
use super::values::{Axis, Bandwidth, Direction, Point, Slice, between, not_negative, range};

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
    /// The columns of that file, by name or by number from 1; without --build, --columns means these
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "queries", conflicts_with = "from")]
    pub query_columns: Vec<String>,
}

#[derive(Args)]
pub struct Grid {
    /// The coordinates on one parameter, as a list 0,0.5,inf or as FIRST:LAST:COUNT; give it once per parameter
    #[arg(long = "axis", value_name = "VALUES", allow_hyphen_values = true)]
    pub axes: Vec<Axis>,
    /// The coordinates per parameter: at most this many for hilbert, else this many [default: 100, fewer past 2 parameters]
    #[arg(long, value_name = "N", conflicts_with = "axes", value_parser = between(2, GRID_POINTS))]
    pub steps: Option<usize>,
}

#[derive(Args, Default)]
pub struct Line {
    /// The point of the line at t = 0 [default: the origin]
    #[arg(long, value_name = "GRADE", allow_hyphen_values = true)]
    pub base: Option<Point>,
    /// The direction of the line, in which no parameter goes back [default: the diagonal]
    #[arg(long, value_name = "VECTOR|box", allow_hyphen_values = true)]
    pub direction: Option<Direction>,
}

#[derive(Args)]
#[group(skip)]
pub struct Barcode {
    #[command(flatten)]
    pub line: Line,
    /// A file with one line a row: the coordinates of its base, then of its direction; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["base", "direction"])]
    pub lines: Option<PathBuf>,
    /// The columns of that file, by name or by number from 1; without --build, --columns means these
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "lines")]
    #[arg(conflicts_with_all = ["base", "direction"])]
    pub line_columns: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum SignedKind {
    Rectangles,
    Hooks,
    Hilbert,
}

#[derive(Args)]
#[group(skip)]
pub struct Landscape {
    /// How many layers
    #[arg(long, value_name = "K", default_value_t = defaults::LAYERS, value_parser = between(1, GRID_POINTS))]
    pub layers: usize,
    /// The direction in which persistence is measured [default: the diagonal]
    #[arg(long, value_name = "VECTOR|box", allow_hyphen_values = true)]
    pub direction: Option<Direction>,
    #[command(flatten)]
    pub grid: Grid,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ImageKind {
    Hilbert,
    Bars,
}

#[derive(Args)]
#[group(skip)]
pub struct PersistenceImage {
    /// The deviation of the Gaussian: one number, one for each parameter, or auto for two steps of each axis
    #[arg(long, value_name = "H|auto", allow_hyphen_values = true)]
    pub bandwidth: Bandwidth,
    /// What is blurred: the Hilbert signed measure, or the bars on the grid's diagonals
    #[arg(long, value_enum, default_value_t = ImageKind::Hilbert)]
    pub kind: ImageKind,
    /// With --kind bars, the power of its length that weighs a bar [default: 1]
    #[arg(long, value_name = "P", allow_hyphen_values = true, value_parser = not_negative)]
    pub power: Option<f64>,
    #[command(flatten)]
    pub grid: Grid,
}

/// As many summands as there are colours that can be told apart.
const COLOURED: usize = 10;
/// More samples along an axis than this would be narrower than a pixel.
const SAMPLES: usize = 400;

#[derive(Args)]
#[group(skip)]
#[command(group = ArgGroup::new("picture").args(["summands", "signed_barcode", "landscape", "persistence_image", "base"]))]
pub struct Plot {
    /// A second file: draw the line that attains the matching distance of the two, and the matched bars on it
    #[arg(index = 2, value_name = "SECOND", conflicts_with_all = ["picture", "direction", "cycles"])]
    pub second: Option<PathBuf>,
    #[command(flatten)]
    pub line: Line,
    /// Draw the highest summands, each in its own colour
    #[arg(long, conflicts_with = "direction")]
    pub summands: bool,
    /// Draw the cycles of the highest summands on the data; with --base, those of the longest bars on that line
    #[arg(long, conflicts_with_all = ["summands", "signed_barcode", "landscape", "persistence_image", "slice"])]
    pub cycles: bool,
    /// How many summands or cycles get a colour [default: 6]
    #[arg(long, visible_alias = "top", value_name = "N", value_parser = between(1, COLOURED))]
    pub largest: Option<usize>,
    /// Draw the signed barcode
    #[arg(long, conflicts_with = "direction")]
    pub signed_barcode: bool,
    /// Draw a layer of the landscape, along --direction
    #[arg(long)]
    pub landscape: bool,
    /// Which layer [default: 1]
    #[arg(long, value_name = "K", value_parser = between(1, GRID_POINTS))]
    pub layer: Option<usize>,
    /// Draw the persistence image
    #[arg(long, requires = "bandwidth", conflicts_with = "direction")]
    pub persistence_image: bool,
    /// The deviation of its Gaussian: one number, one for each parameter, or auto
    #[arg(long, value_name = "H|auto", allow_hyphen_values = true)]
    pub bandwidth: Option<Bandwidth>,
    /// With --kind bars, the power of its length that weighs a bar [default: 1]
    #[arg(long, value_name = "P", allow_hyphen_values = true, value_parser = not_negative)]
    pub power: Option<f64>,
    /// The kind of signed barcode [default: rectangles] or of persistence image [default: hilbert]
    #[arg(long, value_parser = ["rectangles", "hooks", "hilbert", "bars"])]
    pub kind: Option<String>,
    /// The samples along each axis of a landscape or a persistence image [default: 100]
    #[arg(long, value_name = "N", value_parser = between(2, SAMPLES))]
    pub steps: Option<usize>,
    #[command(flatten)]
    pub search: Search,
    /// The plane to draw, such as x,0.5,y: x and y mark its parameters, and the others are fixed
    #[arg(long, value_name = "PLANE", allow_hyphen_values = true, conflicts_with = "base")]
    pub slice: Option<Slice>,
    /// The part of the horizontal axis to draw [default: all births and deaths]
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, value_parser = range)]
    pub x_range: Option<(f64, f64)>,
    /// The part of the vertical axis of a plane to draw
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, value_parser = range)]
    pub y_range: Option<(f64, f64)>,
    /// The heading of the picture [default: the name of FILE]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// The kind of file [default: by the extension of OUT, else svg]
    #[arg(long, value_enum)]
    pub format: Option<Image>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Image {
    Svg,
    Png,
}
