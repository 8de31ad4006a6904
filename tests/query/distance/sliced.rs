//! The sliced Wasserstein distance.

use std::f64::consts::PI;

use flange::{DistanceMetric, DistanceOptions, ErrorKind, Module, Options, Scale, Setting};

use super::{bounded, moved, rectangles};
use crate::model::Flange;
use crate::random::{INF, for_cases};

fn sliced() -> DistanceOptions {
    DistanceOptions::new().metric(DistanceMetric::SlicedWasserstein)
}

/// From the Betti grades: sort both sides' projections, and match them in order.
fn plain(modules: &[Module; 2], along: &[f64]) -> f64 {
    let mut sides = [Vec::new(), Vec::new()];
    for (index, module) in modules.iter().enumerate() {
        let resolution = module.resolve(&Options::new()).unwrap();
        for degree in 0..=along.len() {
            let grades = resolution.complex().grades(degree).unwrap();
            let places =
                grades.chunks(along.len()).map(|grade| grade.iter().zip(along).map(|(x, y)| x * y).sum::<f64>());
            sides[(index + degree) % 2].extend(places);
        }
    }
    sides.iter_mut().for_each(|side| side.sort_by(f64::total_cmp));
    assert_eq!(sides[0].len(), sides[1].len());
    sides[0].iter().zip(&sides[1]).map(|(a, b)| (a - b).abs()).sum()
}

#[test]
fn in_one_and_two_parameters_it_is_the_mean_of_the_sorted_transports() {
    for_cases(8, |case| {
        if case.n <= 2 {
            let modules = [(); 2].map(|()| bounded(case, 8)).map(|model| Module::from(model.build(case)));
            let (count, scale) = (1 + case.below(9), [2.0, 0.3]);
            let along = |k: usize| match (case.n, PI * k as f64 / count as f64) {
                (1, _) => vec![1.0 / scale[0]],
                (_, angle) => vec![angle.cos() / scale[0], angle.sin() / scale[1]],
            };
            let mean = (0..count).map(|k| plain(&modules, &along(k))).sum::<f64>() / count as f64;
            let asked = sliced().directions(count).scale(Scale::Given(scale[..case.n].to_vec()));
            let found = modules[0].distance(&modules[1], &asked, &Options::new()).unwrap();
            assert!((found.lower - mean).abs() < 1e-11 && found.upper == found.lower, "{mean} {found:?}");
            assert!(found.base.is_empty() && found.direction.is_empty());
        }
    });
}

/// A unit vector's projections on the sphere have a known mean length.
#[test]
fn the_directions_are_spread_evenly_in_any_number_of_parameters() {
    for_cases(2, |case| {
        let matrix = crate::dense::Dense::identity(case.field, 1);
        let free = Flange { births: vec![vec![0.0; case.n]], deaths: vec![vec![INF; case.n]], matrix };
        let axis = case.below(case.n);
        let other = moved(&free, |k, x, _| x + f64::from(k == axis));
        let [a, b] = [free, other].map(|model| Module::from(model.build(case)));
        let found = a.distance(&b, &sliced().directions(500), &Options::new()).unwrap().lower;
        assert!((found - [1.0, 2.0 / PI, 0.5, 4.0 / (3.0 * PI)][case.n - 1]).abs() < 0.015, "{found}");
    });
}

#[test]
fn unequal_masses_and_infinite_grades_are_refused() {
    let refusal = |ends| rectangles(&[]).distance(&rectangles(&[ends]), &sliced(), &Options::new()).unwrap_err();
    let error = refusal([[0.0, 0.0], [INF, INF]]);
    assert_eq!((error.kind(), error.settings()), (ErrorKind::InvalidArgument, &[Setting::Until][..]));
    assert!(error.cause().starts_with("module 1 has a signed measure of mass 1, but the first has 0"), "{error}");
    assert!(refusal([[-INF, 0.0], [1.0, 1.0]]).cause().contains("infinite"));
}
