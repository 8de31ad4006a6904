//! Signed barcodes: the rank invariant or the Hilbert function, as a sum of simple ones with integer multiplicities.

mod inversion;
mod measure;
mod summands;
mod sweep;

use crate::control::{Buffer, Options, stage};
use crate::error::Result;
use crate::{Presentation, Resolution};
pub(super) use inversion::Shape;
pub(super) use measure::{Measure, betti_measure};
pub(super) use summands::Summands;
use summands::too_large;

/// The most work of a signed barcode of rectangles or hooks.
///
/// A summand's work is the number of its generators and relations, times the number of distinct coordinates that its
/// generators have on each parameter but the first, and that its relations have on each but the first two.
pub const SIGNED_WORK: usize = 2_000_000_000;

/// What a signed barcode is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SignedKind {
    /// The rank from z to w is the sum of the multiplicities with birth ≤ z, and w < death in every coordinate.
    Rectangles,
    /// The rank from z to w is the sum of the multiplicities with birth ≤ z, and not death ≤ w. The death of a free
    /// summand is infinite in every coordinate.
    Hooks,
    /// The dimension at z is the sum of the multiplicities with birth ≤ z. There are no deaths.
    Hilbert,
}

/// Signed bars, each once and none with the multiplicity 0, in the order of their births and then of their deaths.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SignedBarcode {
    /// What the bars mean.
    pub kind: SignedKind,
    /// The births, one after another.
    pub births: Vec<f64>,
    /// The deaths, one after another; none for [`SignedKind::Hilbert`].
    pub deaths: Vec<f64>,
    /// One for each bar.
    pub multiplicities: Vec<i64>,
}

impl SignedBarcode {
    /// The number of bars.
    pub fn len(&self) -> usize {
        self.multiplicities.len()
    }

    /// Whether there are no bars, as for the zero module.
    pub fn is_empty(&self) -> bool {
        self.multiplicities.is_empty()
    }
}

impl Resolution {
    /// The signed barcode. It is exact, on the module's own grades; for one on a grid, [`coarsen`](Self::coarsen) first.
    ///
    /// Work past [`SIGNED_WORK`] is refused before it starts.
    pub fn signed_barcode(&self, kind: SignedKind, options: &Options) -> Result<SignedBarcode> {
        options.run(|| {
            let measure = match kind {
                SignedKind::Rectangles => self.signed_bars(Shape::Rectangles)?,
                SignedKind::Hooks => self.signed_bars(Shape::Hooks)?,
                SignedKind::Hilbert => betti_measure(self.complex())?,
            };
            stage("sorting signed bars")?;
            let (measure, axes) = (measure.merged()?, &self.complex().axes);
            let ends = |skipped: usize| -> Result<_> {
                let mut values = Buffer::with_capacity(measure.len() * axes.n().min(measure.keys.n - skipped))?;
                for key in measure.keys.iter() {
                    values.extend((0..axes.n()).zip(&key[skipped..]).map(|(k, &level)| axes.value(k, level)))?;
                }
                Ok(values.into_vec())
            };
            let (births, deaths) = (ends(0)?, ends(axes.n())?);
            Ok(SignedBarcode { kind, births, deaths, multiplicities: measure.weights.into_vec() })
        })
    }

    fn signed_bars(&self, shape: Shape) -> Result<Measure> {
        let summands = Summands::new(self)?;
        let all = Buffer::collect(0..summands.len())?;
        let work = all.iter().fold(0, |work: usize, &summand| work.saturating_add(summands.work(summand)));
        if work > SIGNED_WORK {
            let work = work as f64;
            return Err(too_large(format!(
                "the signed barcode takes {work:.1e} steps, past the limit of {SIGNED_WORK}"
            )));
        }
        summands.bars(&all, shape)
    }
}

impl Presentation {
    /// See [`Resolution::signed_barcode`].
    pub fn signed_barcode(&self, kind: SignedKind, options: &Options) -> Result<SignedBarcode> {
        options.run(|| self.resolve(options)?.signed_barcode(kind, options))
    }
}
