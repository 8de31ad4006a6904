//! The command line. What can be refused without reading a file is refused here, as a usage error.

mod build;
mod common;
mod distance;
mod features;
mod queries;
mod values;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use flange::format::Format;

pub use build::*;
pub use common::*;
pub use distance::*;
pub use features::*;
pub use queries::*;
pub use values::{Axis, Coarse, Direction, Point};
use values::{WRITTEN, formats};

/// Minimal free resolutions and flat-injective ("flange") presentations of multiparameter persistence modules.
#[derive(Parser)]
#[command(name = "flange", bin_name = "flange", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

const EXIT_CODES: &str = "Exit status: 0 for success, 1 for bad input or a failed check, 2 for a wrong command line.";

#[derive(Subcommand)]
#[allow(clippy::large_enum_variant, reason = "there is only one")]
pub enum Command {
    /// Write the filtration of points, distances, edges or an image, as scc2020
    Build(Build),
    /// Write the minimal flange presentation of the homology, as .flange
    Present {
        /// Choose bases that split off what is quickly found, so that far fewer entries remain
        #[arg(long)]
        sparse: bool,
        #[command(flatten)]
        source: Source,
    },
    /// Write the minimal free resolution of the homology, as scc2020
    Resolve {
        /// Write the minimal injective resolution instead
        #[arg(long)]
        injective: bool,
        /// Write only the relations and the generators, as mpfree does
        #[arg(long, conflicts_with = "injective")]
        presentation: bool,
        #[command(flatten)]
        source: Source,
    },
    /// Write a flange presentation whose diagonal blocks are the indecomposable summands
    Decompose {
        #[command(flatten)]
        decompose: Decompose,
        #[command(flatten)]
        source: Source,
    },
    /// Tell whether a file is valid and minimal, and name a witness if it is not
    Check {
        #[command(flatten)]
        check: Check,
        #[command(flatten)]
        source: Source,
    },
    /// Drop the redundant generators and cogenerators of a flange presentation
    Minimize {
        #[command(flatten)]
        source: Source,
    },
    /// Print the ranks of maps between grades, one a line
    Rank {
        #[command(flatten)]
        rank: Rank,
        #[command(flatten)]
        source: Source,
    },
    /// Print the dimensions on a grid, as CSV
    Hilbert {
        #[command(flatten)]
        grid: Grid,
        #[command(flatten)]
        source: Source,
    },
    /// Print the barcode along the line base + t·direction, or along many lines, as CSV
    Barcode {
        #[command(flatten)]
        barcode: Barcode,
        #[command(flatten)]
        source: Source,
    },
    /// Print the signed rectangles, hooks or points that add up to every rank or dimension, as CSV
    SignedBarcode {
        /// What is added up
        #[arg(long, value_enum, default_value_t = SignedKind::Rectangles)]
        kind: SignedKind,
        #[command(flatten)]
        source: Source,
    },
    /// Print the layers of the persistence landscape on a grid, as CSV
    Landscape {
        #[command(flatten)]
        landscape: Landscape,
        #[command(flatten)]
        source: Source,
    },
    /// Print the persistence image on a grid, as CSV
    PersistenceImage {
        #[command(flatten)]
        image: PersistenceImage,
        #[command(flatten)]
        source: Source,
    },
    /// Print the cycles of the generators, of the highest summands, or of the bars on a line, as CSV
    Cycles {
        #[command(flatten)]
        cycles: Cycles,
        #[command(flatten)]
        source: Source,
    },
    /// Print the connected component of each vertex that is there at a grade, as CSV
    Components {
        /// The grade, such as 0.5,-1
        #[arg(long, value_name = "GRADE", allow_hyphen_values = true)]
        at: Point,
        #[command(flatten)]
        source: Source,
    },
    /// Draw the dimensions, the summands, their cycles, a barcode or another invariant, as SVG or PNG
    Plot {
        #[command(flatten)]
        plot: Plot,
        #[command(flatten)]
        source: Source,
    },
    /// Write a page in which a line is dragged across the module; it needs no server and no network
    View {
        #[command(flatten)]
        view: View,
        #[command(flatten)]
        source: Source,
    },
    /// Print the distance between the modules of each two files, with its bounds, as CSV
    Distance {
        #[command(flatten)]
        distance: Distance,
        #[command(flatten)]
        source: Source,
    },
    /// Write a file in another format
    Convert {
        /// The format to write [default: by the extension of OUT]
        #[arg(long, value_name = "FORMAT", value_parser = formats(WRITTEN))]
        to: Option<Format>,
        #[command(flatten)]
        source: Source,
    },
}

#[derive(Args)]
#[group(skip)]
pub struct Check {
    /// Also tell whether FILE holds the homology of INPUT, to which the choices of degree, index base and grid apply
    #[arg(long, value_name = "INPUT")]
    pub against: Option<PathBuf>,
    /// Pass a file that is valid but not minimal, as most filtered complexes are
    #[arg(long)]
    pub allow_nonminimal: bool,
}

#[derive(Args)]
#[group(skip)]
pub struct View {
    /// Show the saved page in the system's browser
    #[arg(long)]
    pub open: bool,
    /// The heading of the page [default: the name of FILE]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
}
