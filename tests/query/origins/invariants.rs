//! Each invariant, plain and traced, in one form.

use flange::{Bandwidth, ImageKind, Module, Options, Origins, Selection, SignedKind, Traced};

use super::data::{numbers, real};
use super::random::Random;

#[derive(Debug)]
pub enum Invariant {
    Landscape { axes: Vec<Vec<f64>>, direction: Vec<f64> },
    Image { axes: Vec<Vec<f64>>, kind: ImageKind },
    Barcodes { bases: Vec<f64>, directions: Vec<f64> },
    Signed { kind: SignedKind, n: usize },
    Heights { direction: Vec<f64> },
}

#[derive(Debug, Default, PartialEq)]
pub struct Outcome {
    pub values: Vec<f64>,
    pub offsets: Vec<usize>,
    pub multiplicities: Vec<i64>,
}

impl Outcome {
    pub fn of(traced: &Traced) -> Self {
        let (offsets, multiplicities) = (traced.offsets().to_vec(), traced.multiplicities().to_vec());
        Self { values: traced.values().to_vec(), offsets, multiplicities }
    }
}

const LAYERS: usize = 3;
const BANDWIDTH: Bandwidth<'_> = Bandwidth::Given(&[0.7]);

/// For `n` parameters. With ties, the grids and the lines go through the values of the data, and also between them.
pub fn invariants(n: usize, is_tied: bool, random: &mut Random) -> Vec<Invariant> {
    let mut all = Vec::new();
    for is_tied in [is_tied, false] {
        let mut grid = |step: f64| -> Vec<Vec<f64>> {
            let starts = [-2.0, -3.0, -3.0].map(|start| if is_tied { start } else { start + real(random) });
            starts[..n]
                .iter()
                .map(|start| (0..(7.0 / step) as u8).map(|i| start + step * f64::from(i)).collect())
                .collect()
        };
        let (axes, coarse) = (grid(if n < 3 { 0.5 } else { 1.0 }), grid(2.0));
        let speed = |x: f64| if is_tied { 1.0 + (x / 3.0).floor() } else { 0.5 + x / 4.0 };
        let direction: Vec<_> = numbers(random, n, is_tied).into_iter().map(speed).collect();
        all.push(Invariant::Landscape { axes: axes.clone(), direction: direction.clone() });
        all.push(Invariant::Image { axes, kind: ImageKind::Hilbert });
        all.extend([0.0, 1.5].map(|power| Invariant::Image { axes: coarse.clone(), kind: ImageKind::Bars { power } }));
        let (mut bases, mut directions) = (numbers(random, 6 * n, is_tied), direction.repeat(6));
        bases.iter_mut().skip(2).step_by(2).for_each(|base| *base -= 3.0);
        if n > 1 {
            // A line along the axes, between the values: there the data has room to move.
            (bases[1], directions[1]) = (bases[1] + 0.3, 0.0);
        }
        all.extend([Invariant::Barcodes { bases, directions }, Invariant::Heights { direction }]);
    }
    all.extend(
        [SignedKind::Rectangles, SignedKind::Hooks, SignedKind::Hilbert].map(|kind| Invariant::Signed { kind, n }),
    );
    all
}

fn slices(axes: &[Vec<f64>]) -> Vec<&[f64]> {
    axes.iter().map(Vec::as_slice).collect()
}

impl Invariant {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Landscape { .. } => "landscape",
            Self::Image { .. } => "image",
            Self::Barcodes { .. } => "barcodes",
            Self::Signed { .. } => "signed barcode",
            Self::Heights { .. } => "heights",
        }
    }

    pub fn plain(&self, module: &Module) -> Outcome {
        let options = &Options::new();
        let of = |values: flange::Result<Vec<f64>>| Outcome { values: values.unwrap(), ..Outcome::default() };
        match self {
            Self::Landscape { axes, direction } => {
                of(module.landscape(&slices(axes), LAYERS, Some(direction), options))
            }
            Self::Image { axes, kind } => of(module.persistence_image(&slices(axes), BANDWIDTH, *kind, options)),
            Self::Barcodes { bases, directions } => {
                let barcodes = module.barcodes(bases, directions, options).unwrap();
                let values = barcodes.bars.iter().flat_map(|bar| [bar.birth, bar.death]).collect();
                Outcome { values, offsets: barcodes.offsets, ..Outcome::default() }
            }
            Self::Signed { kind, .. } => {
                let bars = module.signed_barcode(*kind, options).unwrap();
                Outcome { multiplicities: bars.multiplicities, ..of(Ok([bars.births, bars.deaths].concat())) }
            }
            Self::Heights { direction } => {
                of(module.heights(&Selection::new().direction(Some(direction)), options).map(|all| all.heights))
            }
        }
    }

    pub fn traced(&self, origins: &Origins) -> Traced {
        let options = &Options::new();
        let traced = match self {
            Self::Landscape { axes, direction } => origins.landscape(&slices(axes), LAYERS, Some(direction), options),
            Self::Image { axes, kind } => origins.persistence_image(&slices(axes), BANDWIDTH, *kind, options),
            Self::Barcodes { bases, directions } => origins.barcodes(bases, directions, options),
            Self::Signed { kind, .. } => origins.signed_barcode(*kind, options),
            Self::Heights { direction } => origins.heights(&Selection::new().direction(Some(direction)), options),
        };
        traced.unwrap()
    }

    /// For each value, what it stands for, in a way that a slight change of the data keeps; and its multiplicity.
    /// A coordinate stands as the first of the ascending `anchors` that is next to it.
    pub fn keys(
        &self,
        Outcome { values, offsets, multiplicities }: &Outcome,
        anchors: &[f64],
    ) -> Vec<(Vec<usize>, f64)> {
        let anchor = |&x: &f64| {
            let first = anchors.partition_point(|&anchor| anchor < x - 1e-6);
            if anchors.get(first).is_some_and(|&anchor| anchor <= x + 1e-6) { first } else { usize::MAX }
        };
        let key = |places: &[usize], coordinates: &[f64]| -> Vec<usize> {
            places.iter().copied().chain(coordinates.iter().map(anchor)).collect()
        };
        let of_value = |index: usize| match *self {
            Self::Landscape { .. } | Self::Image { .. } => (key(&[index], &[]), 1.0),
            Self::Heights { .. } => (key(&[], &values[index..=index]), 1.0),
            Self::Barcodes { .. } => {
                let line = offsets.partition_point(|&start| start <= index / 2);
                (key(&[line, index % 2], &values[index / 2 * 2..][..2]), 1.0)
            }
            Self::Signed { n, .. } => {
                let (count, bar) = (multiplicities.len(), index / n % multiplicities.len());
                let ends: Vec<_> = values.chunks(n).skip(bar).step_by(count).flatten().copied().collect();
                (key(&[index / n / count, index % n], &ends), multiplicities[bar] as f64)
            }
        };
        (0..values.len()).map(of_value).collect()
    }
}
