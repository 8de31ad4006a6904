//! Coarsened, cut off and simplified modules.

use flange::{ErrorKind, Module, Options, Setting};

use super::{Step, columns, for_subjects};
use crate::model::{Flange, assert_ranks, born, random_complex};
use crate::random::{INF, for_cases, slices};

#[test]
fn steps_give_the_ranks_of_their_definitions_from_cells_and_from_phi() {
    for_subjects(3, |case, subject| {
        let options = Options::new();
        let phi = Module::from(subject.filtration.present(subject.degree, &options).unwrap());
        let from_phi = subject.steps.iter().fold(phi, |module, step| step.apply(case, &module));
        assert!(subject.module.has_cells() && !from_phi.has_cells());
        for module in [&subject.module, &from_phi] {
            let phi = module.present(&options).unwrap();
            assert!(phi.is_minimal(&options).unwrap());
            assert_ranks(case, &phi, 8, |from, to| subject.rank(from, to));
        }
    });
}

#[test]
fn the_cycles_of_the_generators_pass_through_steps() {
    for_subjects(2, |case, subject| {
        let found = subject.module.cycles(&Options::new()).unwrap();
        let births = case.upward(&found.births);
        let cycles = subject.cycles(&found.matrix, &births);
        for z in births.iter().cloned().chain(case.chain::<3>()) {
            let there = columns(&cycles, (0..births.len()).filter(|&j| born(&births[j], &z)));
            assert_eq!(subject.span(&there, &z), subject.rank(&z, &z));
        }
    });
}

#[test]
fn simplifying_lowers_the_landscape_and_cutting_off_ends_every_bar() {
    for_cases(4, |case| {
        let (options, module) = (Options::new(), Module::from(Flange::random(case, 8, 3).build(case)));
        let by: Vec<_> = (0..case.n).map(|_| (1 + case.below(2)) as f64 / 2.0).collect();
        let (direction, axes) =
            (case.user(std::slice::from_ref(&by)), case.user_axes(&vec![vec![1.0, 2.0, 3.0]; case.n]));
        let landscape = |module: &Module| module.landscape(&slices(&axes), 3, Some(&direction), &options).unwrap();
        let lowered: Vec<_> = landscape(&module).iter().map(|value| (value - 1.0).max(0.0)).collect();
        assert_eq!(landscape(&Step::Simplify(by).apply(case, &module)), lowered);

        let (cut, diagonal) = (Step::Until(vec![4.0; case.n]).apply(case, &module), case.parameters().diagonal());
        let bars = cut.barcodes(&vec![0.0; case.n], &diagonal, &options).unwrap().bars;
        assert!(bars.iter().all(|bar| bar.death <= 4.0));
    });
}

#[test]
fn bad_steps_are_refused_by_name() {
    for_cases(1, |case| {
        let (options, module, n) = (Options::new(), random_complex(case, 3).module(0).unwrap(), case.n);
        for by in [vec![], vec![f64::NAN], vec![INF], vec![1.0; n + 1], case.user(&[vec![-1.0; n]])] {
            // On a reversed parameter, an amount may have either sign.
            if by.len() != n || by.iter().any(|&x| x != 1.0) {
                let error = module.simplify(&by, &options).unwrap_err();
                assert_eq!((error.kind(), error.settings()), (ErrorKind::InvalidArgument, &[Setting::Simplify][..]));
            }
        }
        for at in [vec![f64::NAN; n], vec![1.0; n + 1]] {
            assert_eq!(module.until(&at, &options).unwrap_err().settings(), [Setting::Until]);
        }
    });
}
