//! Forwards to the module of the degree that is meant, and names the file and its cells in the answers.

use super::{Document, Listing};
use crate::build::Filtration;
use crate::control::Options;
use crate::error::{ErrorKind, Result};
use crate::format::names::Format;
use crate::graded::{Coarsening, Complex};
use crate::module::Module;
use crate::module::input::Input;
use crate::present::{Decomposition, Presentation};
use crate::query::Cycles;
use crate::resolve::Resolution;

impl Document {
    /// The object in the file, built as far as `degree` needs. A complex or a filtration then stands for that degree.
    pub fn input_for(&self, degree: Option<usize>, options: &Options) -> Result<Input> {
        Ok(self.meant(degree, options)?.0)
    }

    /// A free complex that has the module as its homology: in that degree if the file holds a complex or a
    /// filtration, and else as a presentation, in degree 0.
    pub fn complex(&self, degree: Option<usize>, options: &Options) -> Result<Complex> {
        options.run(|| self.meant(degree, options).and_then(|(input, degree)| input.complex(degree, options)))
    }

    /// The module: the homology in `degree`, or in the file's default degree.
    pub fn module(&self, degree: Option<usize>, options: &Options) -> Result<Module> {
        self.ask(degree, options, |module| Ok(module.clone()))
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
        self.ask(degree, options, |module| module.resolve(options))
    }

    /// A minimal flange presentation of the module that [`resolve`](Self::resolve) resolves.
    pub fn present(&self, degree: Option<usize>, options: &Options) -> Result<Presentation> {
        self.ask(degree, options, |module| module.present(options))
    }

    /// The same in bases that split off whatever near-linear passes find: [`Resolution::present_sparse`].
    pub fn present_sparse(&self, degree: Option<usize>, options: &Options) -> Result<Presentation> {
        self.ask(degree, options, |module| module.present_sparse(options))
    }

    /// The summands of that module: [`Resolution::decompose`].
    pub fn decompose(&self, degree: Option<usize>, options: &Options) -> Result<Decomposition> {
        self.ask(degree, options, |module| module.resolve(options)?.decompose(options))
    }

    /// A cycle for each generator of that module, with a row for each cell that the file lists in that degree, even
    /// one that never enters. Of RIVET's data, the rows are the cells of [`input_for`](Self::input_for).
    ///
    /// A flange presentation and a complex of injectives have no cells, and are refused.
    pub fn cycles(&self, degree: Option<usize>, options: &Options) -> Result<Cycles> {
        options.run(|| {
            let cycles = self.family.cycles(self.meant(degree, options)?, options);
            let mut cycles = cycles
                .map_err(|error| if error.kind() == ErrorKind::InvalidInput { self.blame(error) } else { error })?;
            if let (Some(listing), Some(cells)) = (&self.listing, self.listed_cells())
                && let Some(from_top) = (cells.sizes().len() - 1).checked_sub(self.degree(degree)?)
            {
                cycles.matrix = listing.spread(cycles.matrix, from_top)?;
            }
            Ok(cycles)
        })
    }

    /// The same file with every grade rounded up to a `grid`, so that each of its modules is restricted to that grid.
    ///
    /// A complex of injectives becomes the presentation of its default module.
    pub fn coarsen(&self, grid: &Coarsening, options: &Options) -> Result<Self> {
        options.run(|| {
            let family = self.family.coarsen(grid, self.degree(None).unwrap_or(0), options)?;
            let mut coarse = Self { family, ..self.clone() };
            if let (Some(fine), Some(left)) = (self.listed_cells(), coarse.listed_cells())
                && fine.sizes() != left.sizes()
            {
                coarse.listing = Some(Listing::coarsened(self.listing.as_deref(), &fine, grid)?.into());
            }
            Ok(coarse)
        })
    }

    fn meant(&self, asked: Option<usize>, options: &Options) -> Result<(Input, usize)> {
        let degree = self.degree(asked)?;
        Ok((self.family.input_for(degree, options).map_err(|error| self.blame(error))?, degree))
    }

    fn ask<T>(&self, asked: Option<usize>, options: &Options, work: impl FnOnce(&Module) -> Result<T>) -> Result<T> {
        options.run(|| {
            let (input, degree) = self.meant(asked, options)?;
            let module = self.as_listed(input.module(degree, options)?)?;
            work(&module).inspect(|_| self.family.watch(&module, degree))
        })
    }

    /// The cells, if the file knows them by their numbers. RIVET's data files know them by their vertices.
    pub(super) fn listed_cells(&self) -> Option<Filtration> {
        match self.input() {
            Input::Complex { complex, .. } => Some(complex.clone().into()),
            Input::Filtration { filtration, .. } if self.format != Format::Rivet => Some(filtration.clone()),
            _ => None,
        }
    }
}
