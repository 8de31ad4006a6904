//! Φ by each method, against the homology of the complex itself.

use flange::{Method, Options};

use crate::dense::Dense;
use crate::oracle::*;
use crate::random::for_all;

#[test]
fn every_rank_of_phi_is_the_rank_in_the_complex() {
    let above_one = std::cell::Cell::new(0);
    for_all([1, 2, 3, 4, 5, 8], 12, |random, n, field| {
        let (complex, degree) = random.complex(n, field, if n < 5 { 7 } else { 5 });
        let phi = complex.present(degree, &Options::new()).unwrap();
        let (births, deaths, matrix) = (births(&phi), deaths(&phi), Dense::of(phi.matrix()));
        assert_eq!(matrix, matrix.mask(|i, j| strictly_below(&births[j], &deaths[i])));
        assert!(is_minimal(&phi));
        assert!(phi.is_minimal(&Options::new()).unwrap());
        for _ in 0..24 {
            let (from, to) = random.interval(n);
            let rank = homology_rank(&complex, degree, &from, &to);
            assert_eq!(flange_rank(&phi, &from, &to), rank);
            above_one.set(above_one.get() + usize::from(rank > 1));
        }
    });
    assert!(above_one.get() > 500, "the random modules are too small: {above_one:?}");
}

#[test]
fn phi_kills_the_relations_of_its_resolution() {
    for_all(1..=5, 12, |random, n, field| {
        let (complex, degree) = random.complex(n, field, 7);
        let resolution = complex.resolve(degree, &Options::new()).unwrap();
        let phi = resolution.present(&Options::new()).unwrap();
        let (relations, deaths) = (cells(resolution.complex(), 1), deaths(&phi));
        let image = Dense::of(phi.matrix()).times(&boundary(resolution.complex(), 1));
        assert!(image.mask(|i, j| strictly_below(&relations[j], &deaths[i])).is_zero());
    });
}

#[test]
fn the_three_methods_agree() {
    for_all(1..=5, 12, |random, n, field| {
        let (complex, degree) = random.complex(n, field, 7);
        let by = |method| complex.present(degree, &Options::new().method(method)).unwrap();
        let (phi, other) = (by(Method::Preimage), by(Method::Homology));
        assert_eq!(by(Method::Contraction), phi);
        assert_eq!(sorted(births(&other)), sorted(births(&phi)));
        assert_eq!(sorted(deaths(&other)), sorted(deaths(&phi)));
        for _ in 0..24 {
            let (from, to) = random.interval(n);
            assert_eq!(flange_rank(&other, &from, &to), flange_rank(&phi, &from, &to));
        }
    });
}

#[test]
fn with_one_parameter_phi_is_the_barcode_of_the_standard_algorithm() {
    for_all([1], 64, |random, n, field| {
        let (complex, degree) = random.complex(n, field, 8);
        let in_order = |degree: usize| {
            let mut cells: Vec<_> = cells(&complex, degree).iter().map(|grade| grade[0]).enumerate().collect();
            cells.sort_by(|a, b| a.1.total_cmp(&b.1));
            cells
        };
        let (own, above) = (in_order(degree), in_order(degree + 1));
        let (down, up) = (boundary(&complex, degree), boundary(&complex, degree + 1));
        let negative = Dense::from_fn(field, down.height, own.len(), |i, j| down.columns[own[j].0][i].clone()).pivots();
        let killed =
            Dense::from_fn(field, own.len(), above.len(), |i, j| up.columns[above[j].0][own[i].0].clone()).pivots();
        let death = |i: usize| killed.iter().position(|&row| row == Some(i)).map_or(f64::INFINITY, |j| above[j].1);
        let bars = (0..own.len()).filter(|&i| negative[i].is_none()).map(|i| vec![own[i].1, death(i)]);
        let expected = sorted(bars.filter(|bar| bar[0] < bar[1]).collect());

        // Where Φ keeps the input's generators, it is a barcode only up to its bases.
        let phi = complex.present(degree, &Options::new()).unwrap();
        let order =
            |grades: Vec<Vec<f64>>| sorted(grades.iter().enumerate().map(|(i, x)| vec![x[0], i as f64]).collect());
        let (columns, rows, matrix) = (order(births(&phi)), order(deaths(&phi)), Dense::of(phi.matrix()));
        let entry = |i: usize, j: usize| matrix.columns[columns[j][1] as usize][rows[i][1] as usize].clone();
        let pivots = Dense::from_fn(field, rows.len(), columns.len(), entry).pivots();
        let found = pivots.iter().zip(&columns).map(|(row, column)| vec![column[0], rows[row.unwrap()][0]]);
        assert_eq!(sorted(found.collect()), expected);
        assert_eq!(rows.len(), expected.len());
        let kept_generators = down.is_zero() && own.len() == expected.len();
        assert!(kept_generators || phi.matrix().entries() == expected.len());
    });
}

#[test]
fn the_injective_resolution_is_exact_and_has_the_module_as_its_kernel() {
    let options = Options::new();
    for_all(1..=5, 8, |random, n, field| {
        let (complex, degree) = random.complex(n, field, if n < 4 { 7 } else { 5 });
        let injective = complex.resolve(degree, &options).unwrap().injective(&options).unwrap();
        assert_eq!(injective.sizes().len(), n + 1);
        let back = injective.present(0, &options).unwrap();
        assert_eq!(sorted(deaths(&back)), sorted(grades(injective.deaths(0).unwrap(), n)));
        for _ in 0..8 {
            let (from, to) = random.interval(n);
            let rank = homology_rank(&complex, degree, &from, &to);
            assert_eq!(cohomology_rank(&injective, 0, &from, &to), rank);
            assert_eq!(flange_rank(&back, &from, &to), rank);
            assert!((1..=n).all(|j| cohomology_rank(&injective, j, &from, &from) == 0));
        }
    });
}
