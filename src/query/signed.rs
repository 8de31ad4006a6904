//! Signed barcodes: the rank invariant or the Hilbert function, as a sum of simple ones with integer multiplicities
//! (Botnan, Oppermann and Oudot, *Signed Barcodes for Multi-Parameter Persistence via Rank Decompositions*).

use std::ops::Range;

use super::lines::BARS;
use super::measure::{Measure, betti_measure};
use super::terms::terms;
use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::graded::{Axes, Complex};
use crate::limits::PARAMETERS;
use crate::resolve::Resolution;

/// The most work of a signed barcode of rectangles or hooks, in steps that each add one entry to a column.
///
/// The work is estimated from a sample of it, which is the same on any machine.
pub const SIGNED_WORK: usize = 4_000_000_000;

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
    /// Work past [`SIGNED_WORK`] is refused, and so are more than [`BARS`] bars before they are merged.
    pub fn signed_barcode(&self, kind: SignedKind, options: &Options) -> Result<SignedBarcode> {
        self.signed_barcode_within(kind, SIGNED_WORK, options)
    }

    /// The signed barcode, unless it would take more steps than `work`.
    pub(crate) fn signed_barcode_within(
        &self,
        kind: SignedKind,
        work: usize,
        options: &Options,
    ) -> Result<SignedBarcode> {
        options.run(|| {
            let (measure, axes) = (signed_measure(self.complex(), kind, work)?, &self.complex().axes);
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
}

/// The bars on the levels of the `resolution`, merged.
pub(super) fn signed_measure(resolution: &Complex, kind: SignedKind, work: usize) -> Result<Measure> {
    let measure = match kind {
        SignedKind::Rectangles | SignedKind::Hooks => signed_bars(resolution, kind, work)?,
        SignedKind::Hilbert => betti_measure(resolution)?,
    };
    stage("sorting signed bars")?;
    measure.merged()
}

fn signed_bars(resolution: &Complex, kind: SignedKind, work: usize) -> Result<Measure> {
    let refuse = |cause: String| {
        Error::new(ErrorKind::Limit, cause)
            .with_hint("coarsen the module to a grid first")
            .with_setting(Setting::Coarsen)
    };
    stage("computing signed bars")?;
    let terms = terms(resolution, Some(work))?
        .ok_or_else(|| refuse(format!("the signed barcode would take more than the limit of {work} steps")))?;
    let of_term = |term: &[u32]| if kind == SignedKind::Hooks { 2 } else { 1 << later_axes(term) };
    let count = terms.keys.iter().map(of_term).fold(resolution.cells[0].len(), usize::saturating_add);
    if count > BARS {
        return Err(refuse(format!("the signed barcode has up to {count} bars, past the limit of {BARS}")));
    }
    bars(resolution, terms, kind)
}

/// The hooks or rectangles of a module with these generators and `terms`. A bar may occur several times.
fn bars(presentation: &Complex, mut terms: Measure, kind: SignedKind) -> Result<Measure> {
    let (axes, n, mut key) = (&presentation.axes, presentation.axes.n(), [0; 2 * PARAMETERS]);
    // Where b ≤ z ≤ w, the rank is then the sum of the weights with d ≤ w.
    terms.weights.iter_mut().for_each(|weight| *weight = -*weight);
    for birth in presentation.cells[0].iter() {
        key[..2 * n].chunks_exact_mut(n).for_each(|end| end.copy_from_slice(birth));
        terms.push(&key[..2 * n], 1)?;
    }
    if kind == SignedKind::Hooks {
        return complement(&terms, axes, 0..n);
    }
    // Each axis may double the bars. Without merging on the way, one rectangle would take 3ⁿ of them.
    (0..n).try_fold(terms, |bars, k| complement(&if k >= 2 { bars.merged()? } else { bars }, axes, k..k + 1))
}

/// Writes "d ≤ w on all the `chosen` axes" as a bar that never dies on those, less one that lives until then.
fn complement(measure: &Measure, axes: &Axes, chosen: Range<usize>) -> Result<Measure> {
    let (n, mut meter) = (axes.n(), Meter::default());
    let (mut bars, mut endless) = (Measure::new(2 * n), [0; 2 * PARAMETERS]);
    for (key, weight) in measure.iter() {
        meter.add(2 * n)?;
        endless[..2 * n].copy_from_slice(key);
        chosen.clone().for_each(|k| endless[n + k] = axes.top(k));
        bars.push(&endless[..2 * n], weight)?;
        if chosen.clone().any(|k| key[n + k] > key[k]) {
            bars.push(key, -weight)?;
        }
    }
    Ok(bars)
}

/// The number of axes on which the death of a key is past its birth.
fn later_axes(key: &[u32]) -> usize {
    let (birth, death) = key.split_at(key.len() / 2);
    birth.iter().zip(death).filter(|(birth, death)| death > birth).count()
}
