//! Objects made from arrays get the same checks as files, and give their grades back bit for bit.

use flange::{Coefficients, Complex, ErrorKind, Field, InjectiveComplex, Matrix, Options, Parameters, Place};

use crate::oracle::*;
use crate::random::{complex_of, for_all};

fn ones(height: usize, offsets: &[usize], rows: &[u32]) -> flange::Result<Matrix> {
    Matrix::new(Field::GF2, height, offsets, rows, Coefficients::Ones, &Options::new())
}

#[test]
fn inconsistent_columns_are_refused() {
    let cases: [(&[usize], &[u32], &str); 6] = [
        (&[], &[], "must start with 0"),
        (&[1, 1], &[0], "must start with 0"),
        (&[0, 2, 1], &[0], "column 1: the offsets decrease"),
        (&[0, 3], &[0], "end at 3"),
        (&[0, 0, 1], &[2], "column 1: row 2 is out of range"),
        (&[0, 3], &[1, 0, 1], "column 0: row 1 is listed twice"),
    ];
    for (offsets, rows, message) in cases {
        let error = ones(2, offsets, rows).unwrap_err();
        assert!(error.kind() == ErrorKind::InvalidInput && error.to_string().contains(message), "{error}");
    }
}

#[test]
fn sprs_matrices_pass_in_and_out() {
    let by_rows = sprs::CsMat::new((2, 3), vec![0, 2, 3], vec![0, 2, 1], vec![4i64, -1, 5]);
    let field = Field::new(5).unwrap();
    let matrix = Matrix::from_sprs(field, by_rows.view(), &Options::new()).unwrap();
    assert_eq!(matrix, Matrix::from_sprs(field, by_rows.to_csc().view(), &Options::new()).unwrap());
    assert_eq!(matrix.to_sprs().unwrap(), sprs::CsMat::new_csc((2, 3), vec![0, 1, 1, 2], vec![0, 0], vec![4, 4]));
}

#[test]
fn an_invalid_complex_names_its_cell() {
    let (parameters, edge) = (Parameters::new(1).unwrap(), ones(1, &[0, 1], &[0]).unwrap());
    let cases: [(&[&[f64]], usize, &str); 3] = [
        (&[&[2.0], &[1.0]], 1, "is not at or below"),
        (&[&[0.0], &[f64::NAN]], 1, "not a number"),
        (&[&[0.0], &[1.0], &[2.0]], 2, "is not zero"),
    ];
    for (grades, degree, message) in cases {
        let error =
            Complex::new(&parameters, Field::GF2, grades, &vec![edge.clone(); degree], &Options::new()).unwrap_err();
        assert_eq!(error.place(), Some(Place::Cell { degree, index: 0 }));
        assert!(error.cause().contains(message), "{error}");
    }
}

#[test]
fn an_invalid_injective_complex_names_its_summand() {
    let (parameters, map) = (Parameters::new(1).unwrap(), ones(1, &[0, 1], &[0]).unwrap());
    let cases: [(&[&[f64]], &str); 2] =
        [(&[&[1.0], &[2.0]], "is not at or below"), (&[&[3.0], &[2.0], &[1.0]], "is not zero")];
    for (deaths, message) in cases {
        let maps = vec![map.clone(); deaths.len() - 1];
        let error = InjectiveComplex::new(&parameters, Field::GF2, deaths, &maps, &Options::new()).unwrap_err();
        assert_eq!(error.place(), Some(Place::Cell { degree: 0, index: 0 }));
        assert!(error.cause().contains(message), "{error}");
    }
}

#[test]
fn extreme_grades_come_back_bit_for_bit() {
    for (birth, death) in
        [(-0.0, 5e-324), (1.0, 1.0f64.next_up()), (f64::NEG_INFINITY, f64::MIN), (f64::MAX, f64::INFINITY)]
    {
        let complex = complex_of(1, Field::GF2, &vec![vec![(vec![birth], vec![])], vec![(vec![death], vec![(0, 1)])]]);
        let phi = complex.present(0, &Options::new()).unwrap();
        assert_eq!((births(&phi)[0][0].to_bits(), deaths(&phi)[0][0].to_bits()), (birth.to_bits(), death.to_bits()));
    }
}

#[test]
fn reversing_a_parameter_and_its_grades_changes_nothing_else() {
    let options = Options::new();
    for_all(1..=3, 8, |random, n, field| {
        let ((complex, degree), k) = (random.complex(n, field, 7), random.below(n));
        let flip =
            |list: Vec<f64>| list.iter().enumerate().map(|(i, &x)| if i % n == k { -x } else { x }).collect::<Vec<_>>();
        let degrees = complex.sizes().len();
        let grades: Vec<_> = (0..degrees).map(|q| flip(complex.grades(q).unwrap())).collect();
        let boundaries: Vec<_> = (1..degrees).map(|q| complex.boundary(q).unwrap()).collect();
        let (parameters, grades) = (Parameters::new(n).unwrap().reverse(k).unwrap(), grades.iter().map(Vec::as_slice));
        let reversed = Complex::new(&parameters, field, &grades.collect::<Vec<_>>(), &boundaries, &options).unwrap();
        let (phi, other) = (complex.present(degree, &options).unwrap(), reversed.present(degree, &options).unwrap());
        assert_eq!(phi.matrix(), other.matrix());
        assert_eq!(flip(phi.paper_row_grades().unwrap()), other.paper_row_grades().unwrap());
    });
}

#[test]
fn a_cell_at_minus_infinity_is_not_lost_in_a_transpose() {
    let cells = vec![vec![(vec![0.0, 0.0], vec![]), (vec![f64::NEG_INFINITY, 1.0], vec![])]];
    let error = complex_of(2, Field::GF2, &cells).transpose(&Options::new()).unwrap_err();
    assert_eq!((error.kind(), error.place()), (ErrorKind::InvalidInput, Some(Place::Cell { degree: 0, index: 1 })));
}
