//! Plain dense linear algebra over GF(p) or ℚ, which shares no code with the library.
#![allow(dead_code)]

use dashu_int::IBig;
use dashu_ratio::RBig;
use flange::{Coefficient, Coefficients, Field, Matrix, Options};

#[derive(Clone, Debug, PartialEq)]
pub struct Dense {
    pub field: Field,
    pub height: usize,
    pub columns: Vec<Vec<RBig>>,
}

fn normal(field: Field, x: RBig) -> RBig {
    let p = u64::from(field.characteristic());
    if p == 0 || x.is_zero() {
        return x;
    }
    let residue = |x: &IBig| (x % p as i64).rem_euclid(p as i64) as u64;
    let (mut value, mut square) = (residue(x.numerator()), residue(x.denominator().as_ibig()));
    // By Fermat, d^(p − 2) inverts d.
    let mut exponent = p - 2;
    while exponent > 0 && square != 1 {
        value = if exponent % 2 == 1 { value * square % p } else { value };
        (square, exponent) = (square * square % p, exponent / 2);
    }
    value.into()
}

impl Dense {
    pub fn from_fn(field: Field, height: usize, width: usize, entry: impl Fn(usize, usize) -> RBig) -> Self {
        let columns = (0..width).map(|j| (0..height).map(|i| normal(field, entry(i, j))).collect()).collect();
        Self { field, height, columns }
    }

    pub fn integers(field: Field, height: usize, columns: &[impl AsRef<[i64]>]) -> Self {
        Self::from_fn(field, height, columns.len(), |i, j| columns[j].as_ref()[i].into())
    }

    pub fn zero(field: Field, height: usize, width: usize) -> Self {
        Self::from_fn(field, height, width, |_, _| RBig::ZERO)
    }

    pub fn identity(field: Field, size: usize) -> Self {
        Self::from_fn(field, size, size, |i, j| u8::from(i == j).into())
    }

    pub fn of(matrix: &Matrix) -> Self {
        let mut dense = Self::zero(matrix.field(), matrix.height(), matrix.width());
        for j in 0..matrix.width() {
            for (i, value) in matrix.column(j) {
                dense.columns[j][i] = value.to_string().parse().unwrap();
            }
        }
        dense
    }

    pub fn sparse(&self) -> Matrix {
        let (mut offsets, mut rows, mut values) = (vec![0], Vec::new(), Vec::<Coefficient>::new());
        for column in &self.columns {
            for (i, value) in column.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
                rows.push(i as u32);
                values.push(value.to_string().parse().unwrap());
            }
            offsets.push(rows.len());
        }
        Matrix::new(self.field, self.height, &offsets, &rows, Coefficients::Exact(&values), &Options::new()).unwrap()
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn is_zero(&self) -> bool {
        self.columns.iter().flatten().all(RBig::is_zero)
    }

    /// The given rows and columns, in that order.
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        let column = |&j: &usize| rows.iter().map(|&i| self.columns[j][i].clone()).collect();
        Self { field: self.field, height: rows.len(), columns: columns.iter().map(column).collect() }
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.field, self.width(), self.height, |i, j| self.columns[i][j].clone())
    }

    /// Adds `term` to the entry in row `i` and column `j`.
    pub fn add_at(&mut self, i: usize, j: usize, term: impl Into<RBig>) {
        self.columns[j][i] = normal(self.field, &self.columns[j][i] + term.into());
    }

    /// The same shape, with the entries that fail `keep(row, column)` cleared.
    pub fn mask(&self, keep: impl Fn(usize, usize) -> bool) -> Self {
        let entry = |i: usize, j: usize| if keep(i, j) { self.columns[j][i].clone() } else { RBig::ZERO };
        Self::from_fn(self.field, self.height, self.width(), entry)
    }

    pub fn times(&self, right: &Self) -> Self {
        assert_eq!(self.width(), right.height);
        Self::from_fn(self.field, self.height, right.width(), |i, j| {
            let terms = self.columns.iter().zip(&right.columns[j]).filter(|(a, b)| !a[i].is_zero() && !b.is_zero());
            terms.fold(RBig::ZERO, |sum, (a, b)| sum + &a[i] * b)
        })
    }

    /// `self + factor · other`.
    pub fn plus(&self, factor: i64, other: &Self) -> Self {
        assert_eq!((self.height, self.width()), (other.height, other.width()));
        let entry = |i: usize, j: usize| &self.columns[j][i] + RBig::from(factor) * &other.columns[j][i];
        Self::from_fn(self.field, self.height, self.width(), entry)
    }

    pub fn beside(&self, other: &Self) -> Self {
        assert_eq!(self.height, other.height);
        Self { columns: [&self.columns[..], &other.columns].concat(), ..*self }
    }

    /// Column echelon form on the first `height` rows; returns the pivot row of each column.
    fn reduce(&mut self, height: usize) -> Vec<Option<usize>> {
        let mut pivots: Vec<Option<usize>> = Vec::new();
        for j in 0..self.width() {
            pivots.push(loop {
                let Some(pivot) = self.columns[j][..height].iter().rposition(|x| !x.is_zero()) else { break None };
                let Some(other) = pivots.iter().position(|&other| other == Some(pivot)) else { break Some(pivot) };
                let factor = normal(self.field, &self.columns[j][pivot] / &self.columns[other][pivot]);
                for i in 0..self.height {
                    if !self.columns[other][i].is_zero() {
                        self.columns[j][i] =
                            normal(self.field, &self.columns[j][i] - &factor * &self.columns[other][i]);
                    }
                }
            });
        }
        pivots
    }

    pub fn pivots(&self) -> Vec<Option<usize>> {
        self.clone().reduce(self.height)
    }

    pub fn rank(&self) -> usize {
        self.pivots().iter().flatten().count()
    }

    /// A basis of the kernel among the columns that pass `alive`.
    pub fn kernel(&self, alive: impl Fn(usize) -> bool) -> Self {
        let tagged =
            |j: usize| self.columns[j].iter().cloned().chain((0..self.width()).map(move |i| u8::from(i == j).into()));
        let columns = (0..self.width()).filter(|&j| alive(j)).map(|j| tagged(j).collect()).collect();
        let mut work = Self { field: self.field, height: self.height + self.width(), columns };
        let pivots = work.reduce(self.height);
        let zeros = work.columns.iter().zip(pivots).filter(|(_, pivot)| pivot.is_none());
        Self {
            field: self.field,
            height: self.width(),
            columns: zeros.map(|(column, _)| column[self.height..].to_vec()).collect(),
        }
    }
}

/// The dimension of the image of `span` modulo the image of `modulo`.
pub fn rank_modulo(span: &Dense, modulo: &Dense) -> usize {
    modulo.beside(span).rank() - modulo.rank()
}
