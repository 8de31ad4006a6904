//! Ranks, dimensions, barcodes and structure maps.

use flange::{Field, Options, Parameters, Presentation};

use crate::dense::Dense;
use crate::lines::spanning;
use crate::model::{Flange, assert_ranks};
use crate::random::{INF, for_cases, slices};
use crate::sample::product;

#[test]
fn single_ranks_and_dimensions_are_those_of_the_dense_matrix() {
    for_cases(8, |case| {
        let model = Flange::random(case, 9, 4);
        let (phi, options) = (model.build(case), Options::new());
        for _ in 0..20 {
            let [from, to] = case.chain();
            let expected = (model.rank(&from, &to), model.rank(&to, &to));
            let (from, to) = (case.user(&[from]), case.user(&[to]));
            assert_eq!((phi.rank(&from, &to, &options).unwrap(), phi.dimension(&to, &options).unwrap()), expected);
        }
    });
}

#[test]
fn batches_of_any_size_have_the_dense_ranks() {
    for_cases(5, |case| {
        case.side = [5, 12][case.below(2)];
        let (weight, count) = (1 + case.below(8), [0, 1, 2, 63, 64, 65, 129, 400][case.below(8)]);
        let model = Flange::random(case, 18, weight);
        assert_ranks(case, &model.build(case), count, |from, to| model.rank(from, to));
    });
}

/// Only past 32 words of queries is a remainder passed from one box to the next.
#[test]
fn large_batches_agree_with_single_queries_on_any_number_of_threads() {
    for_cases(1, |case| {
        case.side = 30;
        let weight = 2 + case.below(3);
        let model = Flange::random(case, 120, weight);
        let (phi, n) = (model.build(case), case.n);
        let queries: Vec<_> = (0..9000).map(|_| case.chain::<2>()).collect();
        let flat = case.user(queries.as_flattened());
        let ranks = phi.ranks(&flat, &Options::new().threads(1)).unwrap();
        assert_eq!(ranks, phi.ranks(&flat, &Options::new().threads(4)).unwrap());
        for (at, query) in flat.chunks(2 * n).enumerate().step_by(7) {
            assert_eq!(ranks[at], phi.rank(&query[..n], &query[n..], &Options::new()).unwrap());
        }
        for ([from, to], &rank) in queries.iter().zip(&ranks).take(10) {
            assert_eq!(rank, model.rank(from, to));
        }
    });
}

#[test]
fn the_hilbert_function_has_the_dense_dimensions_with_the_last_parameter_fastest() {
    let large = std::cell::Cell::new(false);
    for_cases(4, |case| {
        case.side = 9;
        let model = Flange::random(case, 10, 4);
        // Up to two parameters, the grids fall on both sides of the size from which the module is resolved.
        let longest = [[300, 30, 16, 8], [2200, 70, 16, 8]][usize::from(large.replace(!large.get()))][case.n - 1];
        let axes: Vec<Vec<f64>> =
            (0..case.n).map(|_| (0..longest - case.below(longest / 2)).map(|_| case.coordinate()).collect()).collect();
        let expected: Vec<_> = product(&axes).iter().map(|z| model.rank(z, z)).collect();
        assert_eq!(model.build(case).hilbert(&slices(&case.user_axes(&axes)), &Options::new()).unwrap(), expected);
    });
}

#[test]
fn barcodes_count_the_dense_ranks_along_their_line() {
    for_cases(8, |case| {
        let model = Flange::random(case, 9, 4);
        let (base, direction) = case.line();
        let line = case.user(&[base.clone(), direction.clone()]);
        let bars = model.build(case).barcode(&line[..case.n], &line[case.n..], &Options::new()).unwrap();
        assert!(bars.is_sorted_by_key(|bar| (bar.birth, bar.death)) && bars.iter().all(|bar| bar.birth < bar.death));
        let point = |t: f64| -> Vec<f64> {
            base.iter().zip(&direction).map(|(&x, &step)| if step == 0.0 { x } else { x + t * step }).collect()
        };
        // Every grade is passed at a multiple of a half between these.
        let times: Vec<f64> = [-INF].into_iter().chain((-8..=20).map(|t| f64::from(t) / 2.0)).chain([INF]).collect();
        for (at, &from) in times.iter().enumerate() {
            for &to in &times[at..] {
                assert_eq!(spanning(&bars, from, to), model.rank(&point(from), &point(to)), "{from} to {to}");
            }
        }
    });
}

/// Grades a few doubles apart, seen from far away, are passed at times that round to each other.
#[test]
fn a_barcode_with_rounded_times_is_that_of_a_path() {
    for_cases(10, |case| {
        let mut model = Flange::random(case, 9, 4);
        let crowd = |x: f64| 1.0 + x * 3.0 * f64::EPSILON;
        model.births.iter_mut().chain(&mut model.deaths).flatten().for_each(|x| *x = crowd(*x));
        let (base, direction) = (vec![-7.0; case.n], vec![0.3; case.n]);
        let line = case.user(&[base, direction]);
        let bars = model.build(case).barcode(&line[..case.n], &line[case.n..], &Options::new()).unwrap();
        let values: Vec<f64> = (0..=case.side).map(|x| crowd(x as f64)).collect();
        let time = |x: f64| (x + 7.0) / 0.3;
        let point = |t: f64| vec![*values.iter().rfind(|&&x| time(x) <= t).unwrap(); case.n];
        assert!(values.windows(2).any(|pair| time(pair[0]) == time(pair[1])));
        for (at, from) in values.iter().map(|&x| time(x)).enumerate() {
            for to in values[at..].iter().map(|&x| time(x)) {
                assert_eq!(spanning(&bars, from, to), model.rank(&point(from), &point(to)));
            }
        }
    });
}

#[test]
fn one_parameter_gives_its_grades_back_exactly() {
    let options = Options::new();
    let ends = [(-INF, 5e-324), (-0.0, f64::MAX), (0.1, 0.1f64.next_up()), (1.0 / 3.0, INF)];
    let identity = Dense::identity(Field::GF2, 4);
    for sign in [1.0, -1.0] {
        let parameters = Parameters::new(1).unwrap();
        let parameters = if sign < 0.0 { parameters.reverse(0).unwrap() } else { parameters };
        let (births, deaths) = (ends.map(|bar| sign * bar.0), ends.map(|bar| sign * bar.1));
        let phi = Presentation::new(&parameters, &births, &deaths, identity.sparse(), &options).unwrap();
        let bars = phi.barcode(&[0.0], &[sign], &options).unwrap();
        let bits: Vec<_> = bars.iter().map(|bar| (bar.birth.to_bits(), bar.death.to_bits())).collect();
        assert_eq!(bits, ends.map(|(birth, death)| (birth.to_bits(), death.to_bits())));
        // A time that overflows is still finite.
        assert_eq!(phi.barcode(&[0.0], &[sign / 2.0], &options).unwrap()[1].death, f64::MAX);
    }
}

#[test]
fn structure_maps_carry_the_bases_along_and_compose() {
    for_cases(8, |case| {
        let (model, options) = (Flange::random(case, 8, 4), Options::new());
        let phi = model.build(case);
        for _ in 0..8 {
            let points: [_; 3] = case.chain();
            let user = points.clone().map(|point| case.user(&[point]));
            let bases = user.each_ref().map(|point| phi.basis(point, &options).unwrap());
            for (basis, z) in bases.iter().zip(&points) {
                assert!(basis.is_sorted() && basis.iter().all(|j| model.generators_at(z).contains(j)));
                assert_eq!([basis.len(), model.images(basis, z).rank()], [model.rank(z, z); 2]);
            }
            let [first, second, whole] = [(0, 1), (1, 2), (0, 2)].map(|(from, to)| {
                let matrix = phi.structure_map(&user[from], &user[to], &options).unwrap();
                assert_eq!((matrix.width(), matrix.height()), (bases[from].len(), bases[to].len()));
                let map = Dense::of(&matrix);
                let [source, target] = [from, to].map(|end| model.images(&bases[end], &points[to]));
                assert_eq!(target.times(&map), source);
                map
            });
            assert_eq!(second.times(&first), whole);
        }
    });
}

#[test]
fn the_zero_module_and_grades_at_infinity_answer_with_zeros() {
    for_cases(1, |case| {
        let never = Flange {
            births: vec![vec![INF; case.n]],
            deaths: vec![vec![-INF; case.n]],
            matrix: Dense::zero(case.field, 1, 1),
        };
        for model in [Flange::random(case, 0, 0), never] {
            let (phi, options) = (model.build(case), Options::new());
            assert_ranks(case, &phi, 100, |_, _| 0);
            let (origin, diagonal) = (vec![0.0; case.n], case.user(&[vec![1.0; case.n]]));
            assert_eq!(phi.barcode(&origin, &diagonal, &options).unwrap(), []);
            assert_eq!(phi.structure_map(&origin, &diagonal, &options).unwrap().width(), 0);
            assert_eq!(phi.hilbert(&vec![&[INF][..]; case.n], &options).unwrap(), [0]);
            assert_eq!(phi.hilbert(&vec![&[][..]; case.n], &options).unwrap(), [0; 0]);
        }
    });
}
