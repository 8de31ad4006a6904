//! What the Rips filtrations have in common: the order of the parameters, and the step from simplices to a filtration.

use super::kept::Kept;
use crate::build::criticals::Criticals;
use crate::build::faces::alternating;
use crate::build::filtration::Filtration;
use crate::build::options::BuildOptions;
use crate::build::simplex_set::SimplexSet;
use crate::control::Buffer;
use crate::error::Result;
use crate::graded::{Axes, Parameters};
use crate::linalg::Matrix;

/// The parameters, and where the distance stands among them.
pub(super) struct Layout {
    pub parameters: Parameters,
    pub distance: usize,
}

impl Layout {
    /// The `usual` parameters, of which the first is the distance, unless `build` has others.
    pub fn new(usual: Parameters, build: &BuildOptions) -> Self {
        match &build.distance_last {
            Some(parameters) => Self { parameters: parameters.clone(), distance: parameters.count() - 1 },
            None => Self { parameters: usual, distance: 0 },
        }
    }

    /// Adds the grade of this `distance` and these `others` to `grades`.
    pub fn push(&self, grades: &mut Buffer<f64>, distance: f64, others: &[f64]) -> Result<()> {
        let (before, after) = others.split_at(self.distance);
        grades.extend(before.iter().chain([&distance]).chain(after).copied())
    }
}

/// The boundaries of the kept simplices, from degree 1 on.
pub(super) fn boundaries(kept: &Kept<'_>, build: &BuildOptions) -> Result<Vec<Matrix>> {
    let boundary = |(degree, pair): (usize, &[SimplexSet])| {
        alternating(build.field, pair[0].len(), &pair[1].facets(&pair[0])?, degree + 1)
    };
    (1..).zip(kept.sets.windows(2)).map(boundary).collect()
}

pub(super) fn filtration(
    kept: Kept<'_>,
    (axes, cells): (Axes, Vec<Criticals>),
    boundaries: Vec<Matrix>,
    build: &BuildOptions,
) -> Result<Filtration> {
    let (space, notes) = (kept.cloud.space()?, kept.cloud.notes());
    let vertices = Some(kept.sets.into_iter().map(SimplexSet::into_vertices).collect());
    let plain = Filtration::from_parts(build.field, axes, cells, boundaries)?;
    Filtration { vertices, space, determined: 0..=build.max_degree, notes, ..plain }.without_absent()
}
