//! Barcodes, and the invariants that are built on them and on the ranks.

use super::Module;
use crate::control::Options;
use crate::error::Result;
use crate::query::{self, Bandwidth, Bar, Barcodes, ImageKind, SignedBarcode, SignedKind, check_line};

impl Module {
    /// The barcode along the line `base + t · direction`, in terms of t, sorted by birth and then by death.
    ///
    /// The direction is at least 0 on each parameter that runs upward, at most 0 on each reversed one, and not zero.
    /// The base may be infinite only where the direction is 0.
    pub fn barcode(&self, base: &[f64], direction: &[f64], options: &Options) -> Result<Vec<Bar>> {
        check_line(self.parameters(), base, direction)?;
        options.run(|| match self.only_phi() {
            Some(phi) => phi.barcode(base, direction, options),
            None => self.resolve(options)?.barcode(base, direction, options),
        })
    }

    /// The [`barcode`](Self::barcode) along each of many lines, whose `bases` come one after another.
    ///
    /// There are as many `directions`, or one for all. Lines that are near each other share their work.
    pub fn barcodes(&self, bases: &[f64], directions: &[f64], options: &Options) -> Result<Barcodes> {
        options.run(|| query::barcodes(self.parameters(), || self.resolve(options), bases, directions))
    }

    /// The signed barcode. It is exact, on the module's own grades; for one on a grid, [`coarsen`](Self::coarsen) first.
    pub fn signed_barcode(&self, kind: SignedKind, options: &Options) -> Result<SignedBarcode> {
        options.run(|| self.resolve(options)?.signed_barcode(kind, options))
    }

    /// The first `layers` of the landscape, on the grid with these finite coordinates on each parameter. The default
    /// grid is that of the [`window`](Self::window) along the same direction.
    ///
    /// Layer k, from 1, is at x the supremum of the ε ≥ 0 for which the map from x − εv to x + εv has at least the rank
    /// k, or 0. The `direction` v is that of a line, by default the [diagonal](crate::Parameters::diagonal). The layer
    /// varies slowest in the result, and the last parameter fastest.
    pub fn landscape(
        &self,
        axes: &[&[f64]],
        layers: usize,
        direction: Option<&[f64]>,
        options: &Options,
    ) -> Result<Vec<f64>> {
        options.run(|| query::landscape(self.parameters(), || self.resolve(options), axes, layers, direction))
    }

    /// The persistence image on the grid with these finite coordinates on each parameter, the last varying fastest.
    /// The default grid is that of the [`window`](Self::window).
    ///
    /// It is the sum of the weights of `kind`, each times the Gaussian density of the deviations `bandwidth` around it.
    pub fn persistence_image(
        &self,
        axes: &[&[f64]],
        bandwidth: Bandwidth<'_>,
        kind: ImageKind,
        options: &Options,
    ) -> Result<Vec<f64>> {
        options.run(|| query::persistence_image(self.parameters(), || self.resolve(options), axes, bandwidth, kind))
    }
}
