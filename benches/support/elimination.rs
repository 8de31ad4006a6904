//! The rank of one query without Φ: a sparse elimination over GF(2) on a free presentation.
//!
//! With the generators born by `from` as the first rows, the relations born by `to` have one pivot among those rows
//! for each dimension of their span that they kill.

use flange::{Complex, Field, Matrix};

pub struct Elimination {
    signs: Vec<f64>,
    generators: Vec<f64>,
    relations: Vec<f64>,
    matrix: Matrix,
    /// The reduced column with each pivot. The vectors are kept from one query to the next, so nothing is allocated.
    reduced: Vec<Vec<u32>>,
}

impl Elimination {
    pub fn new(complex: &Complex) -> Self {
        assert_eq!(complex.field(), Field::GF2, "the eliminations are over GF(2)");
        let (parameters, matrix) = (complex.parameters(), complex.boundary(1).unwrap());
        let signs = (0..parameters.count()).map(|k| if parameters.is_reversed(k) { -1.0 } else { 1.0 }).collect();
        let [generators, relations] = [0, 1].map(|degree| complex.grades(degree).unwrap());
        Self { signs, generators, relations, reduced: vec![Vec::new(); 2 * matrix.height()], matrix }
    }

    pub fn rank(&mut self, from: &[f64], to: &[f64]) -> usize {
        let born = |grade: &[f64], z: &[f64]| grade.iter().zip(z).zip(&self.signs).all(|((g, z), s)| s * g <= s * z);
        let height = self.matrix.height() as u32;
        let early: Vec<bool> = self.generators.chunks_exact(from.len()).map(|grade| born(grade, from)).collect();
        let mut rank = early.iter().filter(|&&early| early).count();
        let (mut column, mut sum) = (Vec::new(), Vec::new());
        self.reduced.iter_mut().for_each(Vec::clear);
        for (grade, ends) in self.relations.chunks_exact(to.len()).zip(self.matrix.offsets().windows(2)) {
            if !born(grade, to) {
                continue;
            }
            column.clear();
            let rows = &self.matrix.rows()[ends[0]..ends[1]];
            column.extend(rows.iter().map(|&row| if early[row as usize] { row } else { height + row }));
            column.sort_unstable();
            while let Some(&pivot) = column.last() {
                let other = &mut self.reduced[pivot as usize];
                if other.is_empty() {
                    other.extend_from_slice(&column);
                    rank -= usize::from(pivot < height);
                    break;
                }
                add(&column, other, &mut sum);
                std::mem::swap(&mut column, &mut sum);
            }
        }
        rank
    }
}

fn add(a: &[u32], b: &[u32], sum: &mut Vec<u32>) {
    sum.clear();
    let (mut i, mut j) = (0, 0);
    while let (Some(&x), Some(&y)) = (a.get(i), b.get(j)) {
        if x != y {
            sum.push(x.min(y));
        }
        (i, j) = (i + usize::from(x <= y), j + usize::from(y <= x));
    }
    sum.extend_from_slice(&a[i..]);
    sum.extend_from_slice(&b[j..]);
}
