//! What the library's results must be, from the definitions.

use flange::{Complex, InjectiveComplex, Presentation};

use crate::dense::{Dense, rank_modulo};

pub fn grades(list: Vec<f64>, n: usize) -> Vec<Vec<f64>> {
    list.chunks(n).map(<[f64]>::to_vec).collect()
}

pub fn sorted(mut grades: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    grades.sort_by(|a, b| a.partial_cmp(b).unwrap());
    grades
}

pub fn cells(complex: &Complex, degree: usize) -> Vec<Vec<f64>> {
    grades(complex.grades(degree).unwrap(), complex.parameters().count())
}

pub fn births(phi: &Presentation) -> Vec<Vec<f64>> {
    grades(phi.births().unwrap(), phi.parameters().count())
}

pub fn deaths(phi: &Presentation) -> Vec<Vec<f64>> {
    grades(phi.deaths().unwrap(), phi.parameters().count())
}

pub fn below(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub fn strictly_below(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a < b)
}

pub fn boundary(complex: &Complex, degree: usize) -> Dense {
    Dense::of(&complex.boundary(degree).unwrap())
}

pub fn cycles(complex: &Complex, degree: usize, at: &[f64]) -> Dense {
    let cells = cells(complex, degree);
    boundary(complex, degree).kernel(|j| below(&cells[j], at))
}

pub fn homology_rank(complex: &Complex, degree: usize, from: &[f64], to: &[f64]) -> usize {
    let above = cells(complex, degree + 1);
    rank_modulo(&cycles(complex, degree, from), &boundary(complex, degree + 1).mask(|_, j| below(&above[j], to)))
}

pub fn flange_rank(phi: &Presentation, from: &[f64], to: &[f64]) -> usize {
    let (births, deaths) = (births(phi), deaths(phi));
    Dense::of(phi.matrix()).mask(|i, j| below(&births[j], from) && strictly_below(to, &deaths[i])).rank()
}

pub fn cohomology_rank(complex: &InjectiveComplex, degree: usize, from: &[f64], to: &[f64]) -> usize {
    let deaths = |degree| grades(complex.deaths(degree).unwrap(), from.len());
    let (own, next) = (deaths(degree), deaths(degree + 1));
    let map = |degree| Dense::of(&complex.coboundary(degree).unwrap());
    let cocycles = map(degree).mask(|i, _| strictly_below(from, &next[i])).kernel(|j| strictly_below(from, &own[j]));
    let coboundaries = degree.checked_sub(1).map_or(Dense::zero(complex.field(), own.len(), 0), map);
    let alive = |i: usize, _| strictly_below(to, &own[i]);
    rank_modulo(&cocycles.mask(alive), &coboundaries.mask(alive))
}

/// Whether no column and no row is a combination of the admissible others.
pub fn is_minimal(phi: &Presentation) -> bool {
    let (births, deaths, matrix) = (births(phi), deaths(phi), Dense::of(phi.matrix()));
    let needed_column = |own: usize| {
        let seen = matrix.mask(|i, j| below(&births[j], &births[own]) && strictly_below(&births[own], &deaths[i]));
        seen.mask(|_, j| j != own).rank() < seen.rank()
    };
    let needed_row = |own: usize| {
        let seen = matrix.mask(|i, j| below(&deaths[own], &deaths[i]) && strictly_below(&births[j], &deaths[own]));
        seen.mask(|i, _| i != own).rank() < seen.rank()
    };
    (0..births.len()).all(needed_column) && (0..deaths.len()).all(needed_row)
}
