//! Minimal resolutions, resolutions in the caller's bases, and minimization.

use flange::{Complex, ErrorKind, Field, Options, Resolution};

use crate::oracle::*;
use crate::random::{Random, complex_of, for_all};

#[test]
fn a_resolution_is_minimal_and_exact_and_has_the_ranks_of_the_homology() {
    for_all([1, 2, 3, 4, 5, 8, 16], 12, |random, n, field| {
        let (complex, degree) = random.complex(n, field, if n < 5 { 7 } else { 5 });
        let resolution = complex.resolve(degree, &Options::new()).unwrap();
        let free = resolution.complex();
        assert_eq!(resolution.betti_numbers().len(), n + 1);
        for q in 1..=n {
            let (rows, columns, matrix) = (cells(free, q - 1), cells(free, q), boundary(free, q));
            assert_eq!(matrix, matrix.mask(|i, j| below(&rows[i], &columns[j]) && rows[i] != columns[j]));
            assert!(boundary(free, q - 1).times(&matrix).is_zero());
        }
        for _ in 0..12 {
            let (from, to) = random.interval(n);
            assert_eq!(homology_rank(free, 0, &from, &to), homology_rank(&complex, degree, &from, &to));
            assert!((1..=n).all(|q| homology_rank(free, q, &to, &to) == 0));
        }
    });
}

#[test]
fn a_minimal_resolution_keeps_all_its_bases() {
    for_all(1..=4, 24, |random, n, field| {
        let (complex, degree) = random.complex(n, field, 8);
        let resolution = complex.resolve(degree, &Options::new()).unwrap();
        assert_eq!(resolution.complex().resolve(0, &Options::new()).unwrap(), resolution);
        assert_eq!(Resolution::new(resolution.complex(), &Options::new()).unwrap(), resolution);
    });
}

#[test]
fn minimizing_a_complex_keeps_its_homology() {
    for_all(1..=3, 12, |random, n, field| {
        let (complex, _) = random.complex(n, field, 7);
        let minimal = complex.minimize(&Options::new()).unwrap();
        assert!(minimal.is_minimal());
        assert_eq!(complex.is_minimal(), complex == minimal);
        for degree in (0..4).cycle().take(16) {
            let (from, to) = random.interval(n);
            assert_eq!(homology_rank(&minimal, degree, &from, &to), homology_rank(&complex, degree, &from, &to));
        }
    });
}

/// The Taylor resolution of the ideal that `count` random monomials generate. It is long and far from minimal.
fn taylor(random: &mut Random, n: usize, field: Field, count: usize) -> Complex {
    let monomials: Vec<_> = (0..count).map(|_| random.point(n, 5)).collect();
    let subsets = |size: usize| (0..1u32 << count).filter(move |set| set.count_ones() as usize == size);
    let cell = |set: u32| {
        let members = || (0..count).filter(move |i| set >> i & 1 == 1);
        let grade = (0..n).map(|k| members().map(|i| monomials[i][k]).fold(0.0, f64::max)).collect();
        let face = |i: usize| subsets(members().count() - 1).position(|face| face == set ^ 1 << i).unwrap() as u32;
        (grade, members().map(face).zip([1, -1].into_iter().cycle()).collect())
    };
    complex_of(n, field, &(0..=count).map(|size| subsets(size).map(cell).collect()).collect())
}

#[test]
fn a_resolution_that_is_not_minimal_gives_phi_on_its_own_generators() {
    let options = Options::new();
    for_all(1..=4, 12, |random, n, field| {
        let count = 2 + random.below(4);
        let complex = taylor(random, n, field, count);
        let resolution = Resolution::new(&complex, &options).unwrap();
        let (phi, injective) = (resolution.present(&options).unwrap(), resolution.injective(&options).unwrap());
        assert_eq!(births(&phi), cells(&complex, 0));
        for _ in 0..12 {
            let (from, to) = random.interval(n);
            assert_eq!(flange_rank(&phi, &from, &to), homology_rank(&complex, 0, &from, &to));
            assert_eq!(cohomology_rank(&injective, 0, &from, &to), homology_rank(&complex, 0, &from, &to));
        }
        let minimal = resolution.minimize(&options).unwrap();
        assert_eq!(minimal.betti_numbers(), complex.resolve(0, &options).unwrap().betti_numbers());
    });
}

#[test]
fn a_complex_with_higher_homology_is_refused_as_a_resolution() {
    let cells =
        vec![vec![(vec![0.0, 0.0], vec![])], vec![(vec![2.0, 0.0], vec![(0, 1)]), (vec![0.0, 3.0], vec![(0, 1)])]];
    let error = Resolution::new(&complex_of(2, Field::GF2, &cells), &Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotExact);
    assert!(error.cause().contains("degree 1, at (2, 3)"), "{error}");
}

#[test]
fn a_resolution_may_start_above_empty_degrees() {
    let cells = vec![vec![(vec![0.0], vec![])], vec![(vec![2.0], vec![(0, 1)])]];
    let of = |cells| Resolution::new(&complex_of(1, Field::GF2, &cells), &Options::new()).unwrap();
    assert_eq!(of([&[vec![]], &cells[..]].concat()), of(cells));
}

#[test]
fn a_complex_with_the_right_grades_but_no_syzygy_is_resolved_again() {
    let relations = vec![(vec![2.0, 0.0], vec![(0, 1)]), (vec![0.0, 3.0], vec![(0, 1)])];
    let cells = vec![vec![(vec![0.0, 0.0], vec![])], relations, vec![(vec![2.0, 3.0], vec![])]];
    let resolution = complex_of(2, Field::GF2, &cells).resolve(0, &Options::new()).unwrap();
    assert_eq!(resolution.complex().boundary(2).unwrap().rows(), [0, 1]);
}

#[test]
fn a_degree_beyond_the_complex_is_the_zero_module() {
    let (complex, _) = Random::new(1).complex(2, Field::GF2, 6);
    for degree in [complex.sizes().len(), 100, usize::MAX] {
        assert_eq!(complex.resolve(degree, &Options::new()).unwrap().betti_numbers(), [0, 0, 0]);
        let phi = complex.present(degree, &Options::new().method(flange::Method::Homology)).unwrap();
        assert_eq!((phi.generators(), phi.cogenerators()), (0, 0));
    }
}
