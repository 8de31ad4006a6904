//! The paper's constructions: contractions, the Čech product, the chain map and the dualities.

use std::collections::BTreeMap;

use flange::{Complex, ErrorKind, Field, Method, Options, Resolution};

use crate::dense::{Dense, rank_modulo};
use crate::oracle::*;
use crate::random::{Random, complex_of, for_all};

/// The resolution of section 5.2.
fn example() -> Complex {
    let generators = vec![(vec![0.0, 1.0], vec![]), (vec![1.0, 0.0], vec![])];
    let relations = vec![
        (vec![0.0, 3.0], vec![(0, 1)]),
        (vec![1.0, 2.0], vec![(0, 1), (1, -1)]),
        (vec![2.0, 1.0], vec![(0, 1), (1, -1)]),
        (vec![3.0, 0.0], vec![(1, 1)]),
    ];
    let syzygies = vec![(vec![2.0, 2.0], vec![(1, 1), (2, -1)]), (vec![3.0, 3.0], vec![(0, 1), (1, -1), (3, -1)])];
    complex_of(2, Field::RATIONALS, &vec![generators, relations, syzygies])
}

#[test]
fn the_example_gives_the_papers_matrix_and_row_grades() {
    for method in [Method::Preimage, Method::Contraction] {
        let phi = example().present(0, &Options::new().method(method)).unwrap();
        let expected = Dense::from_fn(Field::RATIONALS, 2, 2, |i, j| [[-1, 0], [-1, -1]][i][j].into());
        assert_eq!(Dense::of(phi.matrix()), expected);
        assert_eq!(phi.births().unwrap(), [0.0, 1.0, 1.0, 0.0]);
        assert_eq!(phi.paper_row_grades().unwrap(), [1.0, 1.0, 2.0, 2.0]);
    }
}

fn eventually_acyclic(random: &mut Random, n: usize, field: Field) -> Complex {
    let (complex, _) = random.complex(n, field, if n < 4 { 5 } else { 4 });
    complex.truncate(&vec![8.0; n], &Options::new()).unwrap()
}

fn contraction(complex: &Complex, k: usize) -> Vec<Dense> {
    complex.contraction(k, &Options::new()).unwrap().iter().map(|graded| Dense::of(graded.matrix())).collect()
}

#[test]
fn truncation_keeps_the_homology_below_and_clears_the_rest() {
    for_all(1..=4, 8, |random, n, field| {
        let (complex, _) = random.complex(n, field, 5);
        let at: Vec<f64> = random.point(n, 8).iter().map(|x| x + 2.0).collect();
        let truncated = complex.truncate(&at, &Options::new()).unwrap();
        for degree in (0..truncated.sizes().len()).cycle().take(16) {
            let (from, to) = random.interval(n);
            let expected = if strictly_below(&to, &at) { homology_rank(&complex, degree, &from, &to) } else { 0 };
            assert_eq!(homology_rank(&truncated, degree, &from, &to), expected);
        }
    });
}

#[test]
fn a_contraction_is_graded_and_contracts() {
    for_all(1..=5, 4, |random, n, field| {
        let (complex, k) = (eventually_acyclic(random, n, field), random.below(n));
        let s = contraction(&complex, k);
        for (q, graded) in complex.contraction(k, &Options::new()).unwrap().iter().enumerate() {
            let (rows, columns) = (grades(graded.row_grades().to_vec(), n), grades(graded.column_grades().to_vec(), n));
            let forget = |mut grade: Vec<f64>| {
                grade[k] = f64::NEG_INFINITY;
                grade
            };
            assert_eq!(columns, cells(&complex, q).into_iter().map(forget).collect::<Vec<_>>());
            assert_eq!(s[q], s[q].mask(|i, j| below(&rows[i], &columns[j])));
            let mut sum = boundary(&complex, q + 1).times(&s[q]);
            if q > 0 {
                sum = sum.plus(1, &s[q - 1].times(&boundary(&complex, q)));
            }
            assert_eq!(sum, Dense::identity(field, columns.len()));
        }
    });
}

/// S K ⋯ S K as the paper writes it: a block for each set Q of forgotten parameters, contracted along min Q.
fn cech_product(complex: &Complex) -> Dense {
    let n = complex.parameters().count();
    let contractions: Vec<_> = (0..n).map(|k| contraction(complex, k)).collect();
    let mut blocks = BTreeMap::from([(0u32, Dense::identity(complex.field(), complex.sizes()[0]))]);
    for size in 1..=n {
        let block = |set: u32| {
            let mut faces = (0..n).filter(|k| set >> k & 1 == 1).map(|k| &blocks[&(set ^ 1 << k)]);
            let first = faces.next().unwrap().clone();
            let kappa = faces.zip([-1, 1].into_iter().cycle()).fold(first, |sum, (face, sign)| sum.plus(sign, face));
            (set, contractions[set.trailing_zeros() as usize][size - 1].times(&kappa))
        };
        blocks = (0..1u32 << n).filter(|set| set.count_ones() as usize == size).map(block).collect();
    }
    let (births, deaths) = (cells(complex, 0), cells(complex, n));
    blocks[&((1 << n) - 1)].mask(|i, j| strictly_below(&births[j], &deaths[i]))
}

#[test]
fn phi_is_the_cech_product_up_to_one_sign() {
    let options = Options::new();
    for_all(1..=4, 8, |random, n, field| {
        let (complex, degree) = random.complex(n, field, 6);
        let resolution = complex.truncate(&vec![9.0; n], &options).unwrap().resolve(degree, &options).unwrap();
        let phi = Dense::of(resolution.present(&options).unwrap().matrix());
        // Our Čech signs count from the first parameter, and Φ forgets the first parameter first.
        let sign = if n * (n - 1) / 2 % 2 == 0 { 1 } else { -1 };
        assert!(phi.plus(-sign, &cech_product(resolution.complex())).is_zero());
    });
}

#[test]
fn the_chain_map_commutes_with_the_boundaries_and_is_an_isomorphism_on_homology() {
    for_all(1..=5, 4, |random, n, field| {
        let complex = eventually_acyclic(random, n, field);
        let phi: Vec<_> =
            complex.chain_map(&Options::new()).unwrap().iter().map(|map| Dense::of(map.matrix())).collect();
        let nu = complex.nakayama(&Options::new()).unwrap();
        for q in 0..phi.len() {
            let (births, deaths, lower) = (cells(&complex, q), cells(&complex, q + n), cells(&complex, q + n - 1));
            assert_eq!(phi[q], phi[q].mask(|i, j| strictly_below(&births[j], &deaths[i])));
            let mut difference = boundary(&complex, q + n).times(&phi[q]);
            if q > 0 {
                difference = difference.plus(-1, &phi[q - 1].times(&boundary(&complex, q)));
            }
            assert!(difference.mask(|i, j| strictly_below(&births[j], &lower[i])).is_zero());
            for _ in 0..4 {
                let (at, _) = random.interval(n);
                let alive = |i: usize, _| strictly_below(&at, &deaths[i]);
                let image = phi[q].times(&cycles(&complex, q, &at)).mask(alive);
                let dimension = homology_rank(&complex, q, &at, &at);
                assert_eq!(rank_modulo(&image, &boundary(&complex, q + n + 1).mask(alive)), dimension);
                let target = (phi.len() - 1).checked_sub(q + n).map_or(0, |j| cohomology_rank(&nu, j, &at, &at));
                assert_eq!(target, dimension);
            }
        }
    });
}

#[test]
fn homology_that_survives_is_named_by_degree_and_parameter() {
    let cells = vec![vec![], vec![(vec![1.0, 2.0], vec![])], vec![(vec![3.0, 2.0], vec![(0, 1)])]];
    let complex = complex_of(2, Field::GF2, &cells);
    assert!(complex.contraction(0, &Options::new()).is_ok());
    let error = complex.chain_map(&Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotEventuallyAcyclic);
    assert!(error.cause().contains("degree 1 survives along parameter 2 of 2, to (1, inf)"), "{error}");
    assert!(complex.truncate(&[9.0, 9.0], &Options::new()).unwrap().chain_map(&Options::new()).is_ok());
    assert_eq!(complex.contraction(2, &Options::new()).unwrap_err().kind(), ErrorKind::InvalidArgument);
}

#[test]
fn the_transpose_of_a_resolution_resolves_the_dual() {
    let options = Options::new();
    let transpose = example().transpose(&options).unwrap();
    assert_eq!(transpose.transpose(&options).unwrap(), example());
    assert_eq!(
        transpose.graded_boundary(1).unwrap(),
        example().graded_boundary(2).unwrap().transpose(&options).unwrap()
    );
    let phi = Resolution::new(&transpose, &options).unwrap().present(&options).unwrap();
    let dual = example().present(0, &options).unwrap().dual(&options).unwrap();
    assert_eq!((births(&phi), deaths(&phi)), (births(&dual), deaths(&dual)));
    assert_eq!(phi.births().unwrap(), [-2.0, -2.0, -3.0, -3.0]);
}

#[test]
fn a_shift_moves_every_grade() {
    let options = Options::new();
    let shifted = example().shift(&[10.0, -0.5], &options).unwrap();
    assert_eq!(shifted.grades(0).unwrap(), [10.0, 0.5, 11.0, -0.5]);
    let matrix = example().graded_boundary(1).unwrap().shift(&[10.0, -0.5], &options).unwrap();
    assert_eq!(shifted.graded_boundary(1).unwrap(), matrix);
    for by in [&[1.0][..], &[f64::NAN, 0.0], &[f64::INFINITY, 0.0]] {
        assert_eq!(example().shift(by, &options).unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
}
