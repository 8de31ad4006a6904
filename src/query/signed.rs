//! Signed barcodes: the rank invariant or the Hilbert function, as a sum of simple ones with integer multiplicities.

use super::lines::BARS;
use super::measure::{Measure, betti_measure};
use super::terms::terms;
use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::graded::Complex;
use crate::limits::PARAMETERS;
use crate::{Presentation, Resolution};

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
    /// Work past [`SIGNED_WORK`] is refused before it starts, and so are more than [`BARS`] bars before they are merged.
    pub fn signed_barcode(&self, kind: SignedKind, options: &Options) -> Result<SignedBarcode> {
        options.run(|| {
            let measure = match kind {
                SignedKind::Rectangles | SignedKind::Hooks => signed_bars(self.complex(), kind)?,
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
}

fn signed_bars(resolution: &Complex, kind: SignedKind) -> Result<Measure> {
    let refuse = |cause: String| {
        Error::new(ErrorKind::Limit, cause)
            .with_hint("coarsen the module to a grid first")
            .with_setting(Setting::Coarsen)
    };
    stage("computing signed bars")?;
    let terms = terms(resolution, SIGNED_WORK)?
        .ok_or_else(|| refuse(format!("the signed barcode would take more than the limit of {SIGNED_WORK} steps")))?;
    let of_term = |term: &[u32]| if kind == SignedKind::Hooks { 2 } else { 1 << later_axes(term).count_ones() };
    let count = terms.keys.iter().map(of_term).fold(resolution.cells[0].len(), usize::saturating_add);
    if count > BARS {
        return Err(refuse(format!("the signed barcode has up to {count} bars, past the limit of {BARS}")));
    }
    bars(resolution, &terms, kind)
}

/// The hooks or rectangles of a module with these generators and `terms`. A bar may occur several times.
fn bars(presentation: &Complex, terms: &Measure, kind: SignedKind) -> Result<Measure> {
    let (axes, n) = (&presentation.axes, presentation.axes.n());
    let (mut bars, mut key, mut meter) = (Measure::new(2 * n), [0; 2 * PARAMETERS], Meter::default());
    // A bar whose death is that of `term` on the axes of `set`, and infinite on the others.
    let mut push = |term: &[u32], set: u32, weight| {
        for k in 0..n {
            (key[k], key[n + k]) = (term[k], if set >> k & 1 == 1 { term[n + k] } else { axes.top(k) });
        }
        meter.add(n)?;
        bars.push(&key[..2 * n], weight)
    };
    presentation.cells[0].iter().try_for_each(|birth| push(birth, 0, 1))?;
    // Where b ≤ z ≤ w, the term −[d ≤ w] is the hook from b to d, less the free module at b.
    for (term, weight) in terms.iter() {
        push(term, 0, -weight)?;
        let later = later_axes(term);
        match kind {
            _ if later == 0 => {}
            SignedKind::Hooks => push(term, u32::MAX, weight)?,
            // A hook is the union of a rectangle for each axis: inclusion and exclusion.
            _ => subsets(later)
                .try_for_each(|set| push(term, set, if set.count_ones() % 2 == 1 { weight } else { -weight }))?,
        }
    }
    Ok(bars)
}

/// A bit for each axis on which the death of a key is past its birth.
fn later_axes(key: &[u32]) -> u32 {
    let (birth, death) = key.split_at(key.len() / 2);
    (0..birth.len()).filter(|&k| death[k] > birth[k]).fold(0, |set, k| set | 1 << k)
}

/// The subsets of a set of bits that are not empty.
fn subsets(set: u32) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(set), move |subset| Some(subset.wrapping_sub(1) & set)).take_while(|&own| own != 0)
}

impl Presentation {
    /// See [`Resolution::signed_barcode`].
    pub fn signed_barcode(&self, kind: SignedKind, options: &Options) -> Result<SignedBarcode> {
        options.run(|| self.resolve(options)?.signed_barcode(kind, options))
    }
}
