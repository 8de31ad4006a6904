//! A module to put questions to, in the form that is cheapest to get. Φ is never formed for a question.

use flange::format::{Document, Input};
use flange::{Options, Presentation, Resolution, Result};

use crate::command::words;

pub enum Module {
    Free(Resolution),
    /// The file's own presentation, minimal or not.
    Flange(Presentation),
}

/// Calls a method that both forms have.
macro_rules! ask {
    ($module:ident.$method:ident($($argument:expr),*)) => {
        match &$module {
            Module::Free(resolution) => resolution.$method($($argument),*),
            Module::Flange(phi) => phi.$method($($argument),*),
        }
    };
}
pub(super) use ask;

impl Module {
    pub fn of(document: &Document, degree: Option<usize>, options: &Options) -> Result<Self> {
        Ok(match (document.input(), document.degree(degree)?) {
            (Input::Presentation(phi), _) => Self::Flange(phi.clone()),
            (Input::Injective(_), _) => Self::Flange(document.present(degree, options)?),
            _ => Self::Free(document.resolve(degree, options)?),
        })
    }

    /// The module on the plane through `at` along the parameters `kept`. It is minimal.
    pub fn slice(&self, kept: &[usize], at: &[f64], options: &Options) -> Result<Self> {
        Ok(match self {
            Self::Free(resolution) => Self::Free(resolution.slice(kept, at, options)?),
            Self::Flange(phi) => Self::Flange(phi.slice(kept, at, options)?),
        })
    }

    pub fn sizes(&self) -> String {
        match self {
            Self::Free(resolution) => words::betti(resolution),
            Self::Flange(phi) => words::shape(phi),
        }
    }
}
