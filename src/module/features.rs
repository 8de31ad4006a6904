//! The features of a module that matter.

use std::sync::Arc;

use super::{Module, Source};
use crate::control::{Buffer, Meter, Options};
use crate::error::Result;
use crate::graded::Coarsening;
use crate::linalg::Matrix;
use crate::query::{Heights, Selection, Shift, Step, highest_entry};

impl Module {
    /// The module restricted to a grid over its own grades, and constant from each of its points up to the next.
    pub fn coarsen(&self, grid: &Coarsening, options: &Options) -> Result<Self> {
        options.run(|| match self.given_presentation() {
            Some(phi) => phi.coarsen(grid, options).map(Self::from),
            None => self.after(Step::coarsen(&self.resolve(options)?, grid)?, options),
        })
    }

    /// The module that is this one strictly below `at` in every coordinate, and zero elsewhere.
    ///
    /// A coordinate +∞ (−∞ on a reversed parameter) cuts nothing off.
    pub fn until(&self, at: &[f64], options: &Options) -> Result<Self> {
        self.shifted(Shift::until(self.parameters(), at)?, options)
    }

    /// The module z ↦ im(M(z − e) → M(z + e)), in which all that is no higher than 1 along e has vanished.
    ///
    /// `by` is e: one amount for all parameters, or one for each. An amount is at least 0, and is taken in the way that
    /// its parameter runs. Among one for each, that of a reversed parameter may also be negative, as in a direction.
    pub fn simplify(&self, by: &[f64], options: &Options) -> Result<Self> {
        self.shifted(Shift::simplify(self.parameters(), by)?, options)
    }

    fn shifted(&self, shift: Shift, options: &Options) -> Result<Self> {
        options.run(|| match self.given_presentation() {
            Some(phi) => shift.of_flange(phi, options).map(Self::from),
            None => self.after(Step::new(&self.resolve(options)?, shift)?, options),
        })
    }

    /// The module that `step` makes of this one. It keeps the way back only if that leads to cells.
    fn after(&self, step: Step, options: &Options) -> Result<Self> {
        let resolution = step.presentation.resolve(0, options)?;
        let (root, steps) = self.lineage();
        if root.cells().is_none() {
            return Ok(resolution.into());
        }
        let steps = steps.iter().cloned().chain([Arc::new(step)]).collect();
        Ok(Self::new(Source::Derived { resolution, root: root.clone(), steps }))
    }

    /// The module that this one was made from, and the steps from there.
    pub(super) fn lineage(&self) -> (&Self, &[Arc<Step>]) {
        match &self.0.source {
            Source::Derived { root, steps, .. } => (root, steps),
            _ => (self, &[]),
        }
    }

    /// The greatest value of the first layer of the [`landscape`](Self::landscape) along `direction`, which by default
    /// is the diagonal. It may be infinite, and is 0 for the zero module.
    pub fn height(&self, direction: Option<&[f64]>, options: &Options) -> Result<f64> {
        let direction = Selection::new().direction(direction).check(self.parameters())?;
        options.run(|| {
            let phi = self.given_presentation().cloned().map_or_else(|| self.present_sparse(options), Ok)?;
            let entry = highest_entry(&phi, 0..phi.generators(), &direction, &mut Meter::default())?;
            Ok(entry.map_or(0.0, |entry| entry.height))
        })
    }

    /// The heights and the peaks of a `selection` of the summands of [`decompose`](Self::decompose), highest first.
    pub fn heights(&self, selection: &Selection, options: &Options) -> Result<Heights> {
        selection.check(self.parameters())?;
        options.run(|| self.decompose(options)?.heights(selection, options))
    }

    /// The change of basis that splits the module. Column j is generator j of the Φ of [`decompose`](Self::decompose),
    /// as a combination of the generators of [`resolve`](Self::resolve) that are born no later.
    pub fn summand_basis(&self, options: &Options) -> Result<Matrix> {
        options.run(|| {
            let summands = self.decompose(options)?;
            let all = Buffer::collect(0..summands.presentation().generators() as u32)?;
            match self.0.source {
                Source::Summands(_) => Matrix::units(self.field(), all.len(), &all),
                _ => summands.basis(&all),
            }
        })
    }
}
