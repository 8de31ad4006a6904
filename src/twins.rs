//! Each fast path against its plain twin. These tests are inside the crate because they set its tuning.

#[path = "../tests/common/dense.rs"]
pub(crate) mod dense;
#[path = "../tests/common/random.rs"]
pub(crate) mod random;

use crate::control::Solver;
use crate::field::{Arithmetic, Gfp, Rationals};
use crate::graded::below;
use crate::linalg::{Columns, Rules, Vectors};
use crate::{Complex, Field, Options, Presentation, Resolution};
use dense::{Dense, rank_modulo};
use random::{Random, for_all};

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
    for_all(1..=3, 16, |random, n, field| {
        // Some cases have more columns than one batch of lanes.
        let (complex, degree) = match random.below(8) {
            0 if n < 3 => (random::complex_of(n, Field::GF2, &random.matrix(n, 700, 800, 30)), 0),
            1 if n < 3 => (graph(random, n, field, 800), 0),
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
fn sliced_integers_that_overflow_or_vanish_in_the_field_give_the_same_result() {
    fn over<F: Arithmetic>(f: F) {
        let (mut random, mut rules) = (Random::new(f.field().characteristic().into()), Rules::new(8).unwrap());
        for node in 8..40 {
            for _ in 0..3 {
                let value = f.import(&[1, -1, 1, -1, 1, -1, 2, -40][random.below(8)].into()).unwrap();
                rules.rules.push(random.below(node) as u32, value.unwrap_or(f.one())).unwrap();
            }
            rules.rules.close().unwrap();
        }
        let nodes = Columns::identity(40, f.one()).unwrap();
        let [plain, portable, vector] = [Solver::Sparse, Solver::Portable, Solver::Vector].map(|solver| {
            let mut options = Options::new();
            options.tuning.solver = solver;
            options.run(|| rules.solve(f, Vectors::new(&nodes))).unwrap()
        });
        assert!(plain.entries() > 80 && portable == plain && vector == plain, "over {}", f.field().name());
    }
    [3, 5, 7, 101].map(Gfp::new).into_iter().for_each(over);
    over(Rationals);
}

/// A graph with many equal grades, and with edges that have one end or none.
fn graph(random: &mut Random, n: usize, field: Field, size: usize) -> Complex {
    let (count, levels) = (1 + random.below(size), 1 + random.below(size * 3 / 10));
    let vertices: Vec<_> = (0..count).map(|_| (random.point(n, levels), vec![])).collect();
    let edge = |_| {
        let mut ends: Vec<_> = (0..[2, 2, 2, 2, 2, 2, 1, 0][random.below(8)]).map(|_| random.below(count)).collect();
        ends.dedup();
        let (spread, factor) = (1 + random.below(2) * levels, 1 + random.below(2) as i64);
        let join = |grade: Vec<f64>, &end: &usize| grade.iter().zip(&vertices[end].0).map(|(a, b)| a.max(*b)).collect();
        let grade = ends.iter().fold(random.point(n, spread), join);
        (grade, ends.iter().map(|&end| end as u32).zip([factor, -factor]).collect())
    };
    let edges = (0..3 * count).map(edge).collect();
    random::complex_of(n, field, &vec![vertices, edges])
}

fn complex_or_graph(random: &mut Random, n: usize, field: Field, size: usize) -> (Complex, usize) {
    if random.below(3) == 0 { (graph(random, n, field, 40), 0) } else { random.complex(n, field, size) }
}

#[test]
fn the_representatives_are_cycles_with_the_relations_of_the_minimal_presentation() {
    for_all(1..=3, 24, |random, n, field| {
        let (complex, degree) = complex_or_graph(random, n, field, 7);
        let mut options = Options::new();
        options.tuning.eager = random.below(2) == 0;
        let both = || Ok((complex.representatives(degree)?, complex.minimal_presentation(degree)?));
        let ((births, cycles), presentation) = options.run(both).unwrap();
        let resolution = complex.resolve(degree, &options).unwrap();
        assert_eq!(presentation.cells, resolution.complex().cells[..2]);
        assert_eq!(births, presentation.cells[0]);

        let matrix = |complex: &Complex, degree| Dense::of(&complex.boundary(degree).unwrap());
        let (cycles, cells, cofaces) =
            (Dense::of(&cycles.matrix().unwrap()), complex.cells_of(Some(degree)), complex.cells_of(Some(degree + 1)));
        assert!(matrix(&complex, degree).times(&cycles).is_zero());
        assert_eq!(cycles, cycles.mask(|i, j| below(cells.get(i), births.get(j))));
        let relations = cycles.times(&matrix(&presentation, 1));
        for at in births.iter().chain(presentation.cells[1].iter()).step_by(5) {
            let boundaries = matrix(&complex, degree + 1).mask(|_, j| below(cofaces.get(j), at));
            let all = matrix(&complex, degree).kernel(|j| below(cells.get(j), at));
            let born = cycles.mask(|_, j| below(births.get(j), at));
            assert_eq!(rank_modulo(&born, &boundaries), rank_modulo(&all, &boundaries));
            assert_eq!(rank_modulo(&relations.mask(|_, j| below(presentation.cells[1].get(j), at)), &boundaries), 0);
        }
    });
}

#[test]
fn the_special_paths_give_the_module_of_the_general_one() {
    for_all(1..=3, 48, |random, n, field| {
        let (complex, degree) = complex_or_graph(random, n, field, 13);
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

#[test]
fn shared_tails_and_ended_rows_give_the_module_of_the_plain_reduction() {
    for_all(1..=3, 32, |random, n, field| {
        let (complex, degree) = complex_or_graph(random, n, field, 10);
        let phi = complex.present(degree, &Options::new().method(crate::Method::Homology)).unwrap();
        for phi in [phi.dual(&Options::new()).unwrap(), phi] {
            let mut options = Options::new();
            options.tuning.eager = true;
            let free = phi.to_complex(&options).unwrap();
            assert!(phi.is_minimal(&options).unwrap());
            (options.tuning.eager, options.tuning.general) = (false, true);
            assert_eq!(free.sizes(), phi.to_complex(&options).unwrap().sizes());
            assert_eq!(phi.compare(&free, 0, &options).unwrap(), crate::Comparison::Proved);
        }
    });
}
