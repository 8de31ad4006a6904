//! Where the features of a module are in its cells.

use super::{Module, Source};
use crate::build::{Filtration, Geometry};
use crate::control::{Buffer, Options, parallel};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Substitution};
use crate::query::{BarCycles, Carrier, Components, Cycles, Listed, Selection, SummandCycles};

impl Module {
    /// Whether the module was made from cells, or by [`coarsen`](Self::coarsen), [`until`](Self::until) and
    /// [`simplify`](Self::simplify) from one that was. Only such a module has cycles and components.
    pub fn has_cells(&self) -> bool {
        self.underlying().is_some()
    }

    /// The points or the shape of the image that the cells were built from, if they were.
    pub fn geometry(&self) -> Option<Geometry<'_>> {
        self.underlying()?.0.geometry()
    }

    /// The [vertices](Filtration::vertices) of the `cell` that is a row of the module's cycles, if it has any.
    pub fn vertices(&self, cell: usize) -> Option<&[u32]> {
        self.carrier().ok()?.vertices(cell)
    }

    /// A cycle for each generator of [`resolve`](Self::resolve), in their order. They are not shortened.
    pub fn cycles(&self, options: &Options) -> Result<Cycles> {
        let carrier = self.carrier()?;
        options.run(|| {
            let births = self.resolve(options)?.complex().grades(0)?;
            let all = Buffer::collect(0..(births.len() / self.parameters().count()) as u32)?;
            let matrix = self.in_cells(Matrix::units(self.field(), all.len(), &all)?, options)?;
            Ok(Cycles { births, matrix: carrier.listed(matrix)? })
        })
    }

    /// The [`heights`](Self::heights) of a `selection` of the summands, and a short cycle for each of their generators.
    ///
    /// Each cycle is there at its birth, and stands for its column of [`summand_basis`](Self::summand_basis).
    pub fn summand_cycles(&self, selection: &Selection, options: &Options) -> Result<SummandCycles> {
        let carrier = self.carrier()?;
        options.run(|| {
            selection.check(self.parameters())?;
            self.resolve(options)?;
            // Splitting takes one thread, so the cycles are found beside it.
            let work = carrier.filtration.sizes().iter().sum();
            let (all, _) = parallel::join(work, || self.decompose(options), || self.underlying_cycles(options))?;
            let heights = all.heights(selection, options)?;
            carrier.summand_cycles(&all, heights, |generators| self.in_cells(all.basis(generators)?, options))
        })
    }

    /// The bars on the line `base + t · direction`, or the `top` longest, each with a short cycle.
    ///
    /// A cycle is there at its bar's birth, and is a boundary first at its death. At each point of the line, those of
    /// the bars that are alive are a basis of the module.
    pub fn bar_cycles(
        &self,
        base: &[f64],
        direction: &[f64],
        top: Option<usize>,
        options: &Options,
    ) -> Result<BarCycles> {
        let carrier = self.carrier()?;
        options.run(|| carrier.bar_cycles(base, direction, top))
    }

    /// The connected components of the cells that are there `at` a grade, whatever the module's degree.
    pub fn components(&self, at: &[f64], options: &Options) -> Result<Components> {
        let carrier = self.carrier()?;
        options.run(|| carrier.components(at))
    }

    /// The filtration and the degree that the module was made from, before any steps.
    pub(crate) fn underlying(&self) -> Option<(&Filtration, usize)> {
        self.lineage().0.cells()
    }

    /// The same module of cells, which numbers those of each degree as a `listing` does.
    pub(crate) fn with_listing(self, listing: Vec<Listed>) -> Self {
        match self.cells() {
            Some((filtration, degree)) => Self::new(Source::Cells { filtration: filtration.clone(), degree, listing }),
            None => self,
        }
    }

    fn carrier(&self) -> Result<Carrier<'_>> {
        let (root, steps) = self.lineage();
        match &root.0.source {
            Source::Cells { filtration, degree, listing } => {
                Ok(Carrier { filtration, degree: *degree, listing, steps })
            }
            _ => {
                Err(Error::input("cycles and components are made of the cells of a complex, and this module has none")
                    .with_hint("give the complex that the module came from"))
            }
        }
    }

    /// Writes `vectors`, which are in the generators of [`resolve`](Self::resolve), in the underlying cells.
    fn in_cells(&self, vectors: Matrix, options: &Options) -> Result<Matrix> {
        let vectors = self.lineage().1.iter().rev().try_fold(vectors, |vectors, step| step.undo(&vectors))?;
        self.underlying_cycles(options)?.apply(&vectors)
    }

    fn underlying_cycles(&self, options: &Options) -> Result<Substitution> {
        let (Carrier { filtration, degree, .. }, (root, _)) = (self.carrier()?, self.lineage());
        root.0.cycles.get((), options, || Ok(filtration.representatives(degree)?.1))
    }
}
