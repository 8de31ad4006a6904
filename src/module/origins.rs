//! Results with the data that they come from.

use super::Module;
use crate::control::Options;
use crate::error::{Error, Result};
use crate::query::Origins;

impl Module {
    /// The module with the origin of each coordinate, whose invariants have gradients. Each call computes it anew.
    ///
    /// The module must be the homology of a filtration that was built with [`origins`](crate::BuildOptions::origins).
    pub fn origins(&self, options: &Options) -> Result<Origins> {
        let Some((trace, degree)) = self.cells().and_then(|(cells, degree)| Some((cells.trace.as_ref()?, degree)))
        else {
            return Err(Error::argument("this module does not know the data that its grades come from").with_hint(
                "build it with the option origins, and do not coarsen, cut, simplify or store it before you ask",
            ));
        };
        options.run(|| Origins::new(trace, degree, options))
    }
}
