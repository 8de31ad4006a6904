//! Signed barcodes. Each is the only list of its form that gives every rank or dimension, so that is what is checked.

use flange::{Field, Options, Parameters, SignedBarcode, SignedKind};

use crate::model::{alive, born};
use crate::random::{Case, INF, for_cases};
use crate::sample::{Sample, ask, product, random_cokernel};

/// Of more pairs of points than this, only some are looked at.
const PAIRS: usize = 1000;

struct Bars {
    kind: SignedKind,
    births: Vec<Vec<f64>>,
    deaths: Vec<Vec<f64>>,
    multiplicities: Vec<i64>,
}

impl Bars {
    /// Asserts that the barcode has its documented form.
    fn new(case: &Case, barcode: SignedBarcode) -> Self {
        let SignedBarcode { kind, births, deaths, multiplicities, .. } = barcode;
        let (births, deaths) = (case.upward(&births), case.upward(&deaths));
        assert_eq!(births.len(), multiplicities.len());
        assert_eq!(deaths.len(), if kind == SignedKind::Hilbert { 0 } else { births.len() });
        assert!(!multiplicities.contains(&0) && !births.concat().contains(&INF));
        assert!((1..births.len()).all(|i| (&births[i - 1], deaths.get(i - 1)) < (&births[i], deaths.get(i))));
        for (birth, death) in births.iter().zip(&deaths) {
            let is_hook =
                birth != death && (born(birth, death) && !death.contains(&INF) || *death == vec![INF; case.n]);
            assert!(if kind == SignedKind::Hooks { is_hook } else { alive(birth, death) }, "{birth:?} {death:?}");
        }
        Self { kind, births, deaths, multiplicities }
    }

    fn count(&self, from: &[f64], to: &[f64]) -> i64 {
        let reaches = |bar: usize| match self.kind {
            SignedKind::Rectangles => alive(to, &self.deaths[bar]),
            SignedKind::Hooks => !born(&self.deaths[bar], to),
            _ => true,
        };
        let bars = (0..self.births.len()).filter(|&bar| born(&self.births[bar], from) && reaches(bar));
        bars.map(|bar| self.multiplicities[bar]).sum()
    }

    fn lies_on(&self, axes: &[Vec<f64>]) -> bool {
        let is_on = |grade: &Vec<f64>| grade.iter().zip(axes).all(|(x, axis)| *x == INF || axis.contains(x));
        self.births.iter().chain(&self.deaths).all(is_on)
    }
}

/// The pairs of points of a grid of which the first is at or below the second.
fn pairs(case: &mut Case, axes: &[Vec<f64>]) -> Vec<[Vec<f64>; 2]> {
    let on_axis =
        |axis: &Vec<f64>| product(&[axis.clone(), axis.clone()]).into_iter().filter(|x| x[0] <= x[1]).collect();
    let by_axis: Vec<Vec<_>> = axes.iter().map(on_axis).collect();
    let pairs = match by_axis.iter().map(Vec::len).product() {
        ..=PAIRS => product(&by_axis),
        _ => (0..PAIRS).map(|_| by_axis.iter().map(|own| own[case.below(own.len())].clone()).collect()).collect(),
    };
    pairs.iter().map(|pair| [0, 1].map(|end| pair.iter().map(|ends| ends[end]).collect())).collect()
}

#[test]
fn rectangles_and_hooks_give_every_rank() {
    for_cases(6, |case| {
        case.side = [0, 6, 5, 3, 2][case.n];
        let (sample, options) = (Sample::random(case), Options::new());
        let axes = sample.axes(case);
        let pairs = pairs(case, &axes);
        // Φ gives all the ranks, by a way that has nothing in common with the bars. The dense twin vouches for some.
        let ranks = sample.presentations[0].ranks(&case.user(pairs.as_flattened()), &options).unwrap();
        for ([from, to], &rank) in pairs.iter().zip(&ranks).step_by(1 + pairs.len() / 40) {
            assert_eq!(rank, sample.rank(from, to));
        }
        for kind in [SignedKind::Rectangles, SignedKind::Hooks] {
            let bars = Bars::new(case, ask!(sample, module => module.signed_barcode(kind, &options)));
            assert!(bars.kind == kind && bars.lies_on(&axes));
            for ([from, to], &rank) in pairs.iter().zip(&ranks) {
                assert_eq!(bars.count(from, to), rank as i64, "{kind:?} from {from:?} to {to:?}");
            }
        }
    });
}

#[test]
fn the_hilbert_signed_barcode_gives_every_dimension() {
    for_cases(5, |case| {
        case.side = [0, 6, 5, 2, 1][case.n];
        let (sample, options) = (Sample::random(case), Options::new());
        let bars = Bars::new(case, ask!(sample, module => module.signed_barcode(SignedKind::Hilbert, &options)));
        let axes = sample.axes(case);
        assert!(bars.lies_on(&axes));
        product(&axes).iter().for_each(|z| assert_eq!(bars.count(z, z), sample.rank(z, z) as i64, "at {z:?}"));
    });
}

/// Its boxes are halved, spread over tasks, and in two parameters swept.
#[test]
fn the_bars_of_a_large_summand_give_its_ranks_on_any_number_of_threads() {
    for_cases(1, |case| {
        case.side = [0, 1000, 1000, 30, 8][case.n];
        let sizes = if case.field == Field::GF2 { [0, 500, 450, 30, 14] } else { [0, 100, 110, 20, 10] };
        let (size, options) = (sizes[case.n], Options::new());
        let resolution = random_cokernel(case, size).resolve(0, &options).unwrap();
        let pairs: Vec<_> = (0..100).map(|_| case.chain::<2>()).collect();
        let ranks = resolution.ranks(&case.user(pairs.as_flattened()), &options).unwrap();
        let kind = [SignedKind::Rectangles, SignedKind::Hooks][case.below(2)];
        let barcode = resolution.signed_barcode(kind, &options.clone().threads(1)).unwrap();
        assert_eq!(barcode, resolution.signed_barcode(kind, &options.threads(3)).unwrap());
        let bars = Bars::new(case, barcode);
        pairs.iter().zip(ranks).for_each(|([from, to], rank)| assert_eq!(bars.count(from, to), rank as i64));
    });
}

/// A birth and a death together then have more coordinates than any grade may have.
#[test]
fn bars_in_nine_parameters_and_more_are_merged_and_give_the_ranks() {
    for_cases(1, |case| {
        let (case, options) = (&mut case.with_parameters(&Parameters::new(8 + case.n).unwrap()), Options::new());
        case.side = 2;
        let resolution = random_cokernel(case, 4).resolve(0, &options).unwrap();
        let grades = [0, 1].map(|degree| case.upward(&resolution.complex().grades(degree).unwrap())).concat();
        let bars = Bars::new(case, resolution.signed_barcode(SignedKind::Hooks, &options).unwrap());
        for ends in product(&[grades.clone(), grades]) {
            let to: Vec<_> = ends[0].iter().zip(&ends[1]).map(|(x, y)| x.max(*y)).collect();
            let rank = resolution.ranks(&case.user(&[ends[0].clone(), to.clone()]), &options).unwrap()[0];
            assert_eq!(bars.count(&ends[0], &to), rank as i64);
        }
    });
}
