//! What a module was made from.

use std::sync::Arc;

use super::Module;
use crate::build::Filtration;
use crate::control::Options;
use crate::error::Result;
use crate::field::Field;
use crate::graded::Parameters;
use crate::present::{Decomposition, Presentation};
use crate::query::{Listed, Step};
use crate::resolve::Resolution;

/// Neither description need be minimal.
#[derive(Debug)]
pub(super) enum Source {
    Cells {
        filtration: Filtration,
        degree: usize,
        listing: Vec<Listed>,
    },
    Free(Resolution),
    Flange(Presentation),
    Summands(Decomposition),
    /// What `steps` have made of a module that has cells. The resolution is minimal.
    Derived {
        resolution: Resolution,
        root: Module,
        steps: Vec<Arc<Step>>,
    },
}

impl Source {
    pub fn parameters(&self) -> &Parameters {
        match self {
            Self::Cells { filtration, .. } => filtration.parameters(),
            Self::Free(resolution) | Self::Derived { resolution, .. } => resolution.parameters(),
            Self::Summands(summands) => summands.presentation().parameters(),
            Self::Flange(phi) => phi.parameters(),
        }
    }

    pub fn field(&self) -> Field {
        match self {
            Self::Cells { filtration, .. } => filtration.field(),
            Self::Free(resolution) | Self::Derived { resolution, .. } => resolution.complex().field(),
            Self::Summands(summands) => summands.presentation().field(),
            Self::Flange(phi) => phi.field(),
        }
    }

    pub fn resolve(&self, options: &Options) -> Result<Resolution> {
        match self {
            Self::Cells { filtration, degree, .. } => filtration.resolve(*degree, options),
            Self::Free(resolution) if resolution.is_minimal() => Ok(resolution.clone()),
            Self::Free(resolution) => resolution.minimize(options),
            Self::Flange(phi) => phi.resolve(options),
            Self::Summands(summands) => summands.presentation().resolve(options),
            Self::Derived { resolution, .. } => Ok(resolution.clone()),
        }
    }
}
