//! Origins and gradients: against the plain results, their central differences, and the inputs next to tied ones.

mod data;
mod invariants;
#[path = "../../common/random.rs"]
mod random;
mod small;

use std::collections::BTreeSet;

use flange::Options;

use data::{Data, KINDS};
use invariants::{Invariant, Outcome, invariants};
use random::Random;

/// Each kind of data, with some seeds, in the degrees 0 and 1. `prepare` gives the check of an invariant on that data,
/// which tells whether it has seen anything but zeros.
fn for_each<Check: FnMut(&Invariant, &mut Random) -> bool>(
    is_tied: bool,
    prepare: impl Fn(Data, &mut Random) -> Check,
) {
    let seeds = std::env::var("PROPTEST_CASES").map_or(1, |cases| cases.parse().unwrap());
    for kind in KINDS {
        let mut moved = BTreeSet::new();
        for (seed, degree) in (0..seeds).flat_map(|seed| [(2 * seed, 0), (2 * seed + 1, 1)]) {
            let mut random = Random::new(seed);
            let data = Data::random(kind, degree, is_tied, &mut random);
            let all = invariants(data.parameters(), is_tied, &mut random);
            let mut check = prepare(data, &mut random);
            moved.extend(all.iter().filter(|invariant| check(invariant, &mut random)).map(Invariant::name));
        }
        assert_eq!(moved.len(), 5, "{kind:?} has gradients only in {moved:?}");
    }
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], tolerance: f64, case: impl std::fmt::Debug) {
    let is_close = |(a, b): (&f64, &f64)| a == b || (a - b).abs() <= tolerance * (1.0 + b.abs());
    let agree = found.len() == expected.len() && found.iter().zip(expected).all(is_close);
    assert!(agree, "{case:?}\nfound    {found:?}\nexpected {expected:?}");
}

#[test]
fn the_values_are_those_of_the_plain_module() {
    for is_tied in [false, true] {
        for_each(is_tied, |data, _| {
            let (module, remembering, origins) = (data.module(false), data.module(true), data.origins());
            move |invariant: &Invariant, _: &mut Random| {
                let plain = invariant.plain(&module);
                assert_eq!(Outcome::of(&invariant.traced(&origins)), plain, "{data:?} {invariant:?}");
                assert_eq!(invariant.plain(&remembering), plain, "{data:?} {invariant:?}");
                plain.values.iter().any(|&x| x != 0.0)
            }
        });
    }
}

#[test]
fn gradients_agree_with_central_differences() {
    const STEP: f64 = 1e-7;
    for_each(false, |data, random| {
        let (origins, direction) = (data.origins(), data.direction(random));
        let moved = [STEP, -STEP].map(|step| data.moved(&direction, step).module(false));
        move |invariant: &Invariant, random: &mut Random| {
            let traced = invariant.traced(&origins);
            let weights: Vec<_> = traced.values().iter().map(|_| data::real(random) - 0.5).collect();
            let gradient = traced.gradient(&weights, &Options::new()).unwrap();
            let [ahead, behind] = moved.each_ref().map(|module| invariant.plain(module));
            assert_eq!((&ahead.offsets, &ahead.multiplicities), (&behind.offsets, &behind.multiplicities));
            let changes = ahead.values.iter().zip(&behind.values).map(|(a, b)| if a == b { 0.0 } else { a - b });
            let expected = changes.zip(&weights).map(|(change, weight)| change * weight).sum::<f64>() / (2.0 * STEP);
            assert_eq!([gradient.geometry.len(), gradient.values.len()], [data.geometry.len(), data.values.len()]);
            let found = gradient.geometry.iter().chain(&gradient.values).zip(&direction).map(|(a, b)| a * b).sum();
            assert_close(&[found], &[expected], 1e-5, (&data, invariant));
            expected != 0.0
        }
    });
}

#[test]
fn on_tied_data_the_gradient_is_the_limit_along_the_drift() {
    for_each(true, |data, _| {
        let origins = [data.origins(), data.moved(&data.drift(), 1e-10).origins()];
        move |invariant: &Invariant, _: &mut Random| {
            let both = origins.each_ref().map(|origins| invariant.traced(origins));
            let mut anchors = both[0].values().to_vec();
            anchors.sort_by(f64::total_cmp);
            let keys = both.each_ref().map(|traced| invariant.keys(&Outcome::of(traced), &anchors));
            let known: BTreeSet<_> = keys[0].iter().map(|(key, _)| key).collect();
            // The same loss on both: a weight follows from what it weighs, and a bar that ties hide has none.
            let weight = |(key, factor): &(Vec<usize>, f64)| match known.contains(key) {
                true => factor * key.iter().fold(1.0, |hash: f64, &x| (3.0 * hash + x as f64).sin()),
                false => 0.0,
            };
            let [found, expected] = [0, 1].map(|side| {
                let weights: Vec<_> = keys[side].iter().map(weight).collect();
                let gradient = both[side].gradient(&weights, &Options::new()).unwrap();
                [gradient.geometry, gradient.values].concat()
            });
            assert_close(&found, &expected, 1e-3, (&data, invariant));
            expected.iter().any(|&x| x != 0.0)
        }
    });
}

#[test]
fn no_result_depends_on_the_threads() {
    let data = Data::image(&mut Random::new(1), 40, true);
    let axis: Vec<_> = (0..40).map(|step| f64::from(step) / 8.0).collect();
    let other: Vec<_> = axis.iter().map(|x| x * 1.1).collect();
    let [one, many] = [1, 4].map(|threads| {
        let options = Options::new().threads(threads);
        let traced = data.origins().landscape(&[&axis, &other], 3, None, &options).unwrap();
        let weights: Vec<_> = (0..traced.values().len()).map(|index| (index as f64).sin()).collect();
        (traced.terms(&options).unwrap(), traced.gradient(&weights, &options).unwrap())
    });
    assert!(one == many && one.0.values.len() > 1000);
}
