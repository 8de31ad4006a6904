//! The objects that a file can hold.

use std::sync::Arc;

use crate::build::{Criticals, Filtration};
use crate::field::Field;
use crate::graded::{Complex, Parameters};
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
    pub(super) fn plainest(filtration: Filtration, degree: usize) -> Self {
        if !filtration.cells.iter().all(Criticals::is_single) {
            return Self::Filtration { filtration, degree };
        }
        let Filtration { axes, cells, boundaries, determined, .. } = filtration;
        let cells = cells.iter().map(|cells| Arc::clone(&cells.grades)).collect();
        Self::Complex { complex: Complex { axes, cells, boundaries, determined }, degree }
    }

    pub(super) fn parameters(&self) -> &Parameters {
        match self {
            Self::Complex { complex, .. } => complex.parameters(),
            Self::Presentation(phi) => phi.parameters(),
            Self::Injective(injective) => injective.parameters(),
            Self::Filtration { filtration, .. } => filtration.parameters(),
        }
    }

    pub(super) fn field(&self) -> Field {
        match self {
            Self::Complex { complex, .. } => complex.field(),
            Self::Presentation(phi) => phi.field(),
            Self::Injective(injective) => injective.field(),
            Self::Filtration { filtration, .. } => filtration.field(),
        }
    }

    /// The degree that it stands for.
    pub(super) fn degree(&self) -> usize {
        match self {
            Self::Complex { degree, .. } | Self::Filtration { degree, .. } => *degree,
            Self::Presentation(_) | Self::Injective(_) => 0,
        }
    }
}
