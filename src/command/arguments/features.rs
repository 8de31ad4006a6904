//! The options of the subcommands that split a module, and that find its features in the data.

use clap::Args;
use flange::Selection;
use flange::format::Format;

use super::queries::Line;
use super::values::{Direction, WRITTEN, formats, not_negative};

#[derive(Args, Default)]
#[group(id = "highest")]
pub struct Highest {
    /// Only this many, the highest first
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    pub top: Option<usize>,
    /// Only the summands that are at least this high, the highest first
    #[arg(long, value_name = "H", allow_hyphen_values = true, value_parser = not_negative)]
    pub min_height: Option<f64>,
}

impl Highest {
    pub fn is_given(&self) -> bool {
        self.top.is_some() || self.min_height.is_some()
    }

    pub fn along(&self, direction: Option<Vec<f64>>) -> Selection {
        Selection::new().direction(direction.as_deref()).top(self.top).min_height(self.min_height)
    }
}

#[derive(Args)]
#[group(skip)]
pub struct Decompose {
    /// Print the sizes and the kind of each summand instead, as CSV
    #[arg(long, conflicts_with_all = ["summand", "to"])]
    pub table: bool,
    /// Write only this summand, counted from 0
    #[arg(long, value_name = "K", allow_negative_numbers = true, conflicts_with = "highest")]
    pub summand: Option<usize>,
    #[command(flatten)]
    pub highest: Highest,
    /// The direction in which heights are measured [default: the diagonal]
    #[arg(long, value_name = "VECTOR|box", allow_hyphen_values = true, requires = "highest")]
    pub direction: Option<Direction>,
    /// The format to write; scc2020sum is AIDA's [default: flange, or scc2020sum if OUT ends in .sccsum]
    #[arg(long, value_name = "FORMAT", value_parser = formats(WRITTEN))]
    pub to: Option<Format>,
}

#[derive(Args, Default)]
#[group(skip)]
#[command(mut_arg("min_height", |arg| arg.conflicts_with("base")))]
pub struct Cycles {
    #[command(flatten)]
    pub highest: Highest,
    #[command(flatten)]
    pub line: Line,
    /// In degree 0, print the vertices of each bar's component instead, as it is just before it dies
    #[arg(long, requires = "base")]
    pub members: bool,
}
