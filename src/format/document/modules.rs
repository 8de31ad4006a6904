//! The ways from a file to its module, whatever it holds.

use std::sync::PoisonError;

use super::Document;
use crate::control::Options;
use crate::error::{Error, ErrorKind, Result};
use crate::format::input::Input;
use crate::graded::Complex;
use crate::module::Module;
use crate::present::{Decomposition, Presentation};
use crate::query::Cycles;
use crate::resolve::Resolution;

impl Document {
    /// A free complex that has the module as its homology: in that degree if the file holds a complex or a
    /// filtration, and else as a presentation, in degree 0.
    pub fn complex(&self, degree: Option<usize>, options: &Options) -> Result<Complex> {
        options.run(|| match (self.input_for(degree, options)?, self.degree(degree)?) {
            (Input::Complex { complex, .. }, _) => Ok(complex),
            (Input::Filtration { filtration, .. }, degree) => filtration.complex(degree, options),
            (Input::Presentation(phi), _) => phi.to_complex(options),
            (Input::Injective(injective), degree) => injective.present(degree, options)?.to_complex(options),
        })
    }

    /// The module: the homology in `degree`, or in the file's default degree.
    pub fn module(&self, degree: Option<usize>, options: &Options) -> Result<Module> {
        options.run(|| match (self.input_for(degree, options)?, self.degree(degree)?) {
            (Input::Complex { complex, .. }, degree) => self.as_listed(complex.module(degree)?),
            (Input::Filtration { filtration, .. }, degree) => self.as_listed(filtration.module(degree)?),
            (Input::Presentation(phi), _) => Ok(phi.into()),
            (Input::Injective(injective), degree) => injective.module(degree, options),
        })
    }

    /// `module`, whose cycles number the cells as the file does.
    fn as_listed(&self, module: Module) -> Result<Module> {
        match (&self.listing, self.listed_cells()) {
            (Some(listing), Some(cells)) => Ok(module.with_listing(listing.by_degree(cells.sizes().len())?)),
            _ => Ok(module),
        }
    }

    /// The minimal free resolution of the module: the homology in `degree`, or in the file's default degree.
    ///
    /// A presentation has only degree 0. A file with no lines for degree 0 does not determine that degree.
    pub fn resolve(&self, degree: Option<usize>, options: &Options) -> Result<Resolution> {
        let work = |input, degree| match input {
            Input::Complex { complex, .. } => complex.resolve(degree, options),
            Input::Filtration { filtration, .. } => filtration.resolve(degree, options),
            Input::Presentation(phi) => phi.resolve(options),
            Input::Injective(injective) => injective.present(degree, options)?.resolve(options),
        };
        self.compute(degree, options, work, |resolution| resolution.betti_numbers()[0])
    }

    /// A minimal flange presentation of the module that [`resolve`](Self::resolve) resolves.
    pub fn present(&self, degree: Option<usize>, options: &Options) -> Result<Presentation> {
        let work = |input, degree| match input {
            Input::Complex { complex, .. } => complex.present(degree, options),
            Input::Filtration { filtration, .. } => filtration.present(degree, options),
            Input::Presentation(phi) => phi.minimize(options),
            Input::Injective(injective) => injective.present(degree, options),
        };
        self.compute(degree, options, work, Presentation::generators)
    }

    /// The same in bases that split off whatever near-linear passes find: [`Resolution::present_sparse`].
    pub fn present_sparse(&self, degree: Option<usize>, options: &Options) -> Result<Presentation> {
        options.run(|| self.resolve(degree, options)?.present_sparse(options))
    }

    /// The summands of that module: [`Resolution::decompose`].
    pub fn decompose(&self, degree: Option<usize>, options: &Options) -> Result<Decomposition> {
        options.run(|| self.resolve(degree, options)?.decompose(options))
    }

    /// A cycle for each generator of that module, with a row for each cell that the file lists in that degree, even
    /// one that never enters. Of RIVET's data, the rows are the cells of [`input_for`](Self::input_for).
    ///
    /// A flange presentation and a complex of injectives have no cells, and are refused.
    pub fn cycles(&self, degree: Option<usize>, options: &Options) -> Result<Cycles> {
        let work = |input, degree| match input {
            Input::Complex { complex, .. } => complex.cycles(degree, options),
            Input::Filtration { filtration, .. } => filtration.cycles(degree, options),
            Input::Presentation(_) | Input::Injective(_) => Err(self
                .blame(Error::input("cycles are made of the cells of a complex, and this holds none"))
                .with_hint("give the complex that the module came from")),
        };
        let mut cycles = self.compute(degree, options, work, Cycles::len)?;
        if let (Some(listing), Some(cells)) = (&self.listing, self.listed_cells())
            && let Some(from_top) = (cells.sizes().len() - 1).checked_sub(self.degree(degree)?)
        {
            cycles.matrix = options.run(|| listing.spread(cycles.matrix, from_top))?;
        }
        Ok(cycles)
    }

    /// The generators of the module. `None` if finding them passes a limit, which is no reason to fail for a note.
    pub(super) fn count_generators(&self, asked: Option<usize>, options: &Options) -> Result<Option<usize>> {
        let degree = self.degree(asked)?;
        let known = self.generators.lock().unwrap_or_else(PoisonError::into_inner).clone();
        if let Some((_, count)) = known.iter().find(|(own, _)| *own == degree) {
            return Ok(Some(*count));
        }
        match self.resolve(asked, options) {
            Err(error) if matches!(error.kind(), ErrorKind::Limit | ErrorKind::OutOfMemory) => Ok(None),
            resolution => Ok(Some(resolution?.betti_numbers()[0])),
        }
    }

    /// Runs `work` on the input and its degree that is `asked` for, and remembers the `generators` of the result.
    fn compute<T>(
        &self,
        asked: Option<usize>,
        options: &Options,
        work: impl FnOnce(Input, usize) -> Result<T>,
        generators: fn(&T) -> usize,
    ) -> Result<T> {
        let degree = self.degree(asked)?;
        let result = options.run(|| work(self.input_for(asked, options)?, degree))?;
        let mut known = self.generators.lock().unwrap_or_else(PoisonError::into_inner);
        known.retain(|(own, _)| *own != degree);
        known.push((degree, generators(&result)));
        Ok(result)
    }
}
