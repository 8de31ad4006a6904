//! Minimality, the dual, and the way back to a free presentation.

use flange::{Options, Redundancy};

use crate::model::{Flange, Homology, assert_ranks, sorted};
use crate::random::{INF, for_cases};

#[test]
fn minimizing_keeps_the_ranks_and_leaves_nothing_redundant() {
    for_cases(8, |case| {
        let (model, options) = (Flange::random(case, 8, 3), Options::new());
        let phi = model.build(case);
        assert_eq!(phi.is_minimal(&options).unwrap(), model.is_minimal());
        let minimal = phi.minimize(&options).unwrap();
        assert!(Flange::of(case, &minimal).is_minimal() && minimal.is_minimal(&options).unwrap());
        assert_eq!(minimal.minimize(&options).unwrap(), minimal);
        assert_ranks(case, &minimal, 60, |from, to| model.rank(from, to));
    });
}

#[test]
fn a_padded_and_scrambled_presentation_minimizes_to_the_original_grades() {
    for_cases(8, |case| {
        let options = Options::new();
        let original = Flange::random(case, 7, 3).build(case).minimize(&options).unwrap();
        let original = Flange::of(case, &original);
        assert!(original.scrambled(case).build(case).is_minimal(&options).unwrap());

        let padded = original.padded(case).scrambled(case);
        let phi = padded.build(case);
        assert!(!phi.is_minimal(&options).unwrap());
        match phi.redundancy(&options).unwrap() {
            Some(Redundancy::Generator(j)) => assert!(padded.is_redundant(j)),
            Some(Redundancy::Cogenerator(i)) => assert!(padded.transposed().is_redundant(i)),
            other => panic!("no witness: {other:?}"),
        }
        let minimal = phi.minimize(&options).unwrap();
        assert_ranks(case, &minimal, 60, |from, to| original.rank(from, to));
        let minimal = Flange::of(case, &minimal);
        assert_eq!(sorted(minimal.births), sorted(original.births));
        assert_eq!(sorted(minimal.deaths), sorted(original.deaths));
    });
}

#[test]
fn the_dual_mirrors_the_ranks_and_its_dual_is_the_original() {
    for_cases(10, |case| {
        let (model, options) = (Flange::random(case, 8, 4), Options::new());
        let phi = model.build(case);
        let dual = phi.dual(&options).unwrap();
        assert_eq!(dual.dual(&options).unwrap(), phi);
        let mirror = |z: &[f64]| z.iter().map(|&x| if x == -INF { INF } else { -x - 0.25 }).collect::<Vec<_>>();
        assert_ranks(case, &dual, 60, |from, to| model.rank(&mirror(to), &mirror(from)));
    });
}

#[test]
fn flange_to_free_to_flange_keeps_the_module() {
    for_cases(5, |case| {
        let (model, options) = (Flange::random(case, 7, 3), Options::new());
        let phi = model.build(case);
        let (free, resolution) = (phi.to_complex(&options).unwrap(), phi.resolve(&options).unwrap());
        assert_eq!(free.grades(0).unwrap(), phi.births().unwrap());
        assert!(resolution.is_minimal());
        for complex in [&free, resolution.complex()] {
            let homology = Homology::new(case, &complex.clone().into(), 0);
            assert_ranks(case, &phi, 30, |from, to| homology.rank(from, to));
        }
        let minimal = Flange::of(case, &phi.minimize(&options).unwrap());
        for back in [free.present(0, &options).unwrap(), resolution.present(&options).unwrap()] {
            assert_ranks(case, &back, 60, |from, to| model.rank(from, to));
            let back = Flange::of(case, &back);
            assert_eq!(sorted(back.births), sorted(minimal.births.clone()));
            assert_eq!(sorted(back.deaths), sorted(minimal.deaths.clone()));
        }
    });
}
