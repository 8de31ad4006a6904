//! The objects that stand for a module in each of their degrees.

use std::sync::Arc;

use super::Module;
use crate::build::{Criticals, Filtration};
use crate::control::Options;
use crate::error::Result;
use crate::field::Field;
use crate::graded::{Coarsening, Complex, Parameters};
use crate::present::{InjectiveComplex, Presentation};

/// The object in a file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Input {
    /// A complex, a free presentation or a resolution, from scc2020, a sum of those, or firep.
    Complex {
        /// The complex.
        complex: Complex,
        /// The degree whose homology the file stands for, unless another is asked for.
        degree: usize,
    },
    /// A flange presentation, from `.flange` or TamerOp.jl's JSON.
    Presentation(Presentation),
    /// A complex of injectives.
    Injective(InjectiveComplex),
    /// A complex in which some cell has several grades, or RIVET's simplices, points or distances.
    Filtration {
        /// The filtration.
        filtration: Filtration,
        /// The degree whose homology the file stands for, unless another is asked for.
        degree: usize,
    },
}

impl Input {
    /// A complex if every cell has one grade, and else a filtration.
    pub(crate) fn plainest(filtration: Filtration, degree: usize) -> Self {
        if !filtration.cells.iter().all(Criticals::is_single) {
            return Self::Filtration { filtration, degree };
        }
        let Filtration { axes, cells, boundaries, determined, .. } = filtration;
        let cells = cells.iter().map(|cells| Arc::clone(&cells.grades)).collect();
        Self::Complex { complex: Complex { axes, cells, boundaries, determined }, degree }
    }

    pub(crate) fn parameters(&self) -> &Parameters {
        match self {
            Self::Complex { complex, .. } => complex.parameters(),
            Self::Presentation(phi) => phi.parameters(),
            Self::Injective(injective) => injective.parameters(),
            Self::Filtration { filtration, .. } => filtration.parameters(),
        }
    }

    pub(crate) fn field(&self) -> Field {
        match self {
            Self::Complex { complex, .. } => complex.field(),
            Self::Presentation(phi) => phi.field(),
            Self::Injective(injective) => injective.field(),
            Self::Filtration { filtration, .. } => filtration.field(),
        }
    }

    /// The degree that it stands for.
    pub(crate) fn degree(&self) -> usize {
        match self {
            Self::Complex { degree, .. } | Self::Filtration { degree, .. } => *degree,
            Self::Presentation(_) | Self::Injective(_) => 0,
        }
    }

    /// The homology or the cohomology in `degree`. A presentation has only its own module.
    pub(crate) fn module(self, degree: usize, options: &Options) -> Result<Module> {
        match self {
            Self::Complex { complex, .. } => complex.module(degree),
            Self::Filtration { filtration, .. } => filtration.module(degree),
            Self::Presentation(phi) => Ok(phi.into()),
            Self::Injective(injective) => injective.module(degree, options),
        }
    }

    /// A free complex that has that module: in `degree` if there are cells, and else as a presentation, in degree 0.
    pub(crate) fn complex(self, degree: usize, options: &Options) -> Result<Complex> {
        match self {
            Self::Complex { complex, .. } => Ok(complex),
            Self::Filtration { filtration, .. } => filtration.complex(degree, options),
            Self::Presentation(phi) => phi.to_complex(options),
            Self::Injective(injective) => injective.present(degree, options)?.to_complex(options),
        }
    }

    /// Rounds every grade up to a `grid`. A complex of injectives becomes the presentation of its module in `degree`.
    pub(crate) fn coarsen(&self, grid: &Coarsening, degree: usize, options: &Options) -> Result<Self> {
        Ok(match self {
            Self::Complex { complex, degree } => {
                Self::Complex { complex: complex.coarsen(grid, options)?, degree: *degree }
            }
            Self::Filtration { filtration, degree } => {
                Self::Filtration { filtration: filtration.coarsen(grid, options)?, degree: *degree }
            }
            Self::Presentation(phi) => Self::Presentation(phi.coarsen(grid, options)?),
            Self::Injective(injective) => {
                Self::Presentation(injective.present(degree, options)?.coarsen(grid, options)?)
            }
        })
    }

    /// Cells lose their `dropped` lowest degrees, which are empty, and then start at `lowest`. They stand for the same.
    pub(crate) fn renumbered(self, dropped: usize, lowest: usize) -> Result<Self> {
        let moved = |degree: usize| degree.saturating_add(lowest).checked_sub(dropped).unwrap_or(lowest);
        Ok(match self {
            Self::Complex { complex, degree } => {
                Self::plainest(Filtration::from(complex).renumbered(dropped, lowest)?, moved(degree))
            }
            Self::Filtration { filtration, degree } => {
                Self::Filtration { filtration: filtration.renumbered(dropped, lowest)?, degree: moved(degree) }
            }
            other => other,
        })
    }
}
