//! The features that matter: which summands are asked for, and what is told of them.

use flange::Selection;
use pyo3::prelude::*;

use crate::array::{In, Out};
use crate::matrix::Matrix;

/// The direction of the heights, the most summands, and their least height.
#[derive(FromPyObject)]
pub struct Chosen(Option<In<f64>>, Option<usize>, Option<f64>);

impl Chosen {
    pub fn get(&self) -> Selection {
        Selection::new().direction(self.0.as_deref()).top(self.1).min_height(self.2)
    }
}

/// The numbers of the summands; their heights; and their peaks, births and deaths.
pub type Heights = (Out<usize>, Out<f64>, [Out<f64>; 3]);

pub fn heights(found: flange::Heights) -> Heights {
    (Out(found.summands), Out(found.heights), [found.peaks, found.births, found.deaths].map(Out))
}

/// The births, and a column of cells for each.
pub fn cycles(found: flange::Cycles) -> (Out<f64>, Matrix) {
    (Out(found.births), Matrix(found.matrix))
}

/// The summands, where the cycles of each start, and the cycles.
pub type SummandCycles = (Heights, Vec<usize>, (Out<f64>, Matrix));

/// The bars, their cycles, their members, and where those of each bar start.
pub type BarCycles = (Vec<(f64, f64)>, Matrix, Out<usize>, Vec<usize>);
