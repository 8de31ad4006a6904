//! Dense matrices of integers, read in GF(p) or, for p = 0, in ℚ. Nothing here comes from the library.

use dashu_int::IBig;
use flange::{Coefficients, Field, Matrix, Options};

/// A matrix as its columns.
pub type Dense = Vec<Vec<i64>>;

pub fn reduce(x: i64, p: i64) -> i64 {
    if p == 0 { x } else { x.rem_euclid(p) }
}

/// The rank, by Bareiss's elimination without fractions.
pub fn rank<T: Into<IBig> + Clone>(columns: &[Vec<T>], p: i64) -> usize {
    let normal = |x: IBig| if p == 0 { x } else { x % IBig::from(p) };
    let mut rest: Vec<Vec<IBig>> =
        columns.iter().map(|column| column.iter().map(|x| normal(x.clone().into())).collect()).collect();
    let (mut rank, mut last) = (0, IBig::ONE);
    while let Some(column) = rest.pop() {
        let Some(pivot) = column.iter().position(|x| !x.is_zero()) else { continue };
        for other in &mut rest {
            let factor = other[pivot].clone();
            for (x, y) in other.iter_mut().zip(&column) {
                *x = normal((&*x * &column[pivot] - &factor * y) / &last);
            }
        }
        rank += 1;
        if p == 0 {
            last = column[pivot].clone();
        }
    }
    rank
}

pub fn multiply(left: &Dense, right: &Dense, height: usize, p: i64) -> Dense {
    let entry = |column: &[i64], i: usize| reduce(column.iter().zip(left).map(|(x, from)| x * from[i]).sum(), p);
    right.iter().map(|column| (0..height).map(|i| entry(column, i)).collect()).collect()
}

pub fn field(p: i64) -> Field {
    Field::new(p as u64).unwrap()
}

pub fn sparse(columns: &Dense, height: usize, p: i64) -> Matrix {
    let offsets: Vec<usize> = (0..=columns.len()).map(|j| j * height).collect();
    let rows: Vec<u32> = columns.iter().flat_map(|_| 0..height as u32).collect();
    Matrix::new(field(p), height, &offsets, &rows, Coefficients::Integers(&columns.concat()), &Options::new()).unwrap()
}

/// A matrix as integers over one denominator.
pub fn cleared(matrix: &Matrix) -> (Dense, i64) {
    let fractions = || matrix.coefficients().map(|x| x.to_fraction().unwrap());
    let multiple = |of: i64, (_, below): (i64, i64)| (1..).map(|k| k * of).find(|x| x % below == 0).unwrap();
    let denominator = fractions().fold(1, multiple);
    let mut columns = vec![vec![0; matrix.height()]; matrix.width()];
    for (j, column) in columns.iter_mut().enumerate() {
        for (i, value) in matrix.column(j) {
            let (above, below) = value.to_fraction().unwrap();
            column[i] = above * (denominator / below);
        }
    }
    (columns, denominator)
}
