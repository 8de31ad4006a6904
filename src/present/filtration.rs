//! The homology of a filtration, by way of its free complex.

use super::Presentation;
use crate::build::Filtration;
use crate::control::Options;
use crate::error::Result;
use crate::resolve::{Keep, Resolution};

impl Filtration {
    /// The minimal free resolution of the homology in `degree`.
    pub fn resolve(&self, degree: usize, options: &Options) -> Result<Resolution> {
        options.run(|| self.smallest(degree, Keep::Pairs)?.0.resolve(degree, options))
    }

    /// The minimal flange presentation of the homology in `degree`.
    pub fn present(&self, degree: usize, options: &Options) -> Result<Presentation> {
        options.run(|| self.smallest(degree, Keep::Pairs)?.0.present(degree, options))
    }
}
