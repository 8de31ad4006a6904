//! Each fast path against its plain twin. These tests are inside the crate because they set its tuning.

#[path = "../tests/common/random.rs"]
mod random;

use crate::control::Solver;
use crate::{Complex, Options, Presentation, Resolution};
use random::for_all;

fn compute(
    complex: &Complex,
    degree: usize,
    threads: usize,
    tune: impl Fn(&mut Options),
) -> (Resolution, Presentation) {
    let mut options = Options::new().threads(threads);
    tune(&mut options);
    let resolution = complex.resolve(degree, &options).unwrap();
    let phi = resolution.present(&options).unwrap();
    (resolution, phi)
}

#[test]
fn one_and_four_threads_give_the_same_result() {
    for_all(1..=3, 16, |random, n, field| {
        let (complex, degree) = random.complex(n, field, 12);
        let with = |threads| compute(&complex, degree, threads, |options| options.tuning.eager = true);
        assert_eq!(with(1), with(4));
    });
}

#[test]
fn the_sparse_flat_portable_and_vector_solvers_give_the_same_result() {
    for_all(1..=3, 24, |random, n, field| {
        // Some cases have more columns than one batch of lanes.
        let (complex, degree) = match random.below(8) {
            0 if n < 3 => (random::complex_of(n, crate::Field::GF2, &random.matrix(n, 700, 800, 30)), 0),
            _ => random.complex(n, field, 12),
        };
        let with = |solver| compute(&complex, degree, 1, |options| options.tuning.solver = solver);
        let plain = with(Solver::Sparse);
        assert!(
            [Solver::Flat, Solver::Portable, Solver::Vector, Solver::Adaptive]
                .into_iter()
                .all(|solver| with(solver) == plain)
        );
    });
}

#[test]
fn the_special_paths_give_the_module_of_the_general_one() {
    for_all(1..=3, 48, |random, n, field| {
        let (complex, degree) = random.complex(n, field, 13);
        let queries: Vec<f64> =
            (0..40).map(|_| random.interval(n)).flat_map(|(from, to)| [from, to].concat()).collect();
        let invariants = |general: bool| {
            let tune = |options: &mut Options| (options.tuning.general, options.tuning.eager) = (general, !general);
            let (resolution, phi) = compute(&complex, degree, 1, tune);
            let lists = resolution.complex().cells.iter().chain([&phi.deaths]);
            let sorted = lists.map(|grades| grades.select(&grades.order(0..n).unwrap()).unwrap());
            (sorted.collect::<Vec<_>>(), phi.ranks(&queries, &Options::new()).unwrap())
        };
        assert_eq!(invariants(false), invariants(true));
    });
}
