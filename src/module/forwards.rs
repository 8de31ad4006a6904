//! The queries of a resolution and of Φ that are those of their [`Module`]. Nothing is kept from one call to the next.

use super::Module;
use crate::control::Options;
use crate::error::Result;
use crate::present::Presentation;
use crate::query::{Bandwidth, Barcodes, ImageKind, SignedBarcode, SignedKind};
use crate::resolve::Resolution;

macro_rules! forwards {
    ($($description:ty),*) => {$(
        impl $description {
            /// [`Module::barcodes`].
            pub fn barcodes(&self, bases: &[f64], directions: &[f64], options: &Options) -> Result<Barcodes> {
                Module::from(self.clone()).barcodes(bases, directions, options)
            }

            /// [`Module::landscape`].
            pub fn landscape(
                &self,
                axes: &[&[f64]],
                layers: usize,
                direction: Option<&[f64]>,
                options: &Options,
            ) -> Result<Vec<f64>> {
                Module::from(self.clone()).landscape(axes, layers, direction, options)
            }

            /// [`Module::persistence_image`], with one bandwidth for all parameters.
            pub fn persistence_image(
                &self,
                axes: &[&[f64]],
                bandwidth: f64,
                kind: ImageKind,
                options: &Options,
            ) -> Result<Vec<f64>> {
                Module::from(self.clone()).persistence_image(axes, Bandwidth::Given(&[bandwidth]), kind, options)
            }
        }
    )*};
}

forwards!(Resolution, Presentation);

impl Presentation {
    /// [`Module::signed_barcode`].
    pub fn signed_barcode(&self, kind: SignedKind, options: &Options) -> Result<SignedBarcode> {
        Module::from(self.clone()).signed_barcode(kind, options)
    }
}
