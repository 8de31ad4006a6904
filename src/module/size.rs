//! The memory that objects hold, for garbage collectors and caches.
//!
//! A size counts the arrays of an object, in full even where it shares them, and takes no walk over them.

use super::{Module, Source};
use crate::build::{Filtration, Geometry};
use crate::graded::{Complex, GradedMatrix};
use crate::present::{Decomposition, Presentation};
use crate::resolve::Resolution;

impl GradedMatrix {
    /// About how many bytes its arrays hold.
    pub fn size_in_bytes(&self) -> usize {
        size_of_val(self.row_grades()) + size_of_val(self.column_grades()) + self.matrix().size_in_bytes()
    }
}

impl Complex {
    /// About how many bytes its arrays hold.
    pub fn size_in_bytes(&self) -> usize {
        self.axes.size_with(&self.cells, &self.boundaries)
    }
}

impl Resolution {
    /// About how many bytes its arrays hold.
    pub fn size_in_bytes(&self) -> usize {
        self.complex().size_in_bytes()
    }
}

impl Presentation {
    /// About how many bytes its arrays hold.
    pub fn size_in_bytes(&self) -> usize {
        self.axes.size_with([&self.births, &self.deaths], [&self.matrix])
    }
}

impl Filtration {
    /// About how many bytes its arrays hold.
    pub fn size_in_bytes(&self) -> usize {
        let beside_grades = self.cells.iter().enumerate().map(|(degree, cells)| {
            let offset = if cells.is_single() { 0 } else { size_of::<u32>() };
            cells.len() * (offset + self.vertices(degree, 0).map_or(0, size_of_val))
        });
        let points = match self.geometry() {
            Some(Geometry::Points { coordinates, .. }) => size_of_val(coordinates),
            _ => 0,
        };
        let grades = self.cells.iter().map(|cells| &cells.grades);
        let origins = self.trace.as_ref().map_or(0, |trace| trace.size_in_bytes());
        self.axes.size_with(grades, &self.boundaries) + beside_grades.sum::<usize>() + points + origins
    }
}

impl Module {
    /// About how many bytes its source and the descriptions that it has computed so far hold.
    pub fn size_in_bytes(&self) -> usize {
        let known = &self.0;
        let source = match &known.source {
            Source::Cells { filtration, .. } => filtration.size_in_bytes(),
            Source::Free(resolution) => resolution.size_in_bytes(),
            Source::Flange(phi) => phi.size_in_bytes(),
            Source::Summands(summands) => summands.size_in_bytes(),
            Source::Derived { resolution, root, steps } => {
                let steps = steps.iter().map(|step| step.presentation.size_in_bytes());
                resolution.size_in_bytes() + root.size_in_bytes() + steps.sum::<usize>()
            }
        };
        let computed = [
            known.resolution.last().as_ref().map(Resolution::size_in_bytes),
            known.phi.last().as_ref().map(Presentation::size_in_bytes),
            known.sparse.last().as_ref().map(Presentation::size_in_bytes),
            known.summands.last().as_ref().map(Decomposition::size_in_bytes),
            known.cycles.last().map(|cycles| cycles.size_in_bytes()),
        ];
        source + computed.into_iter().flatten().sum::<usize>()
    }
}
