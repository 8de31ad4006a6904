//! The summands of a small module over GF(p), from all of End(M) and by dense linear algebra.

use flange::Complex;

use crate::random::Random;

/// By rows.
type Square = Vec<Vec<u64>>;

#[derive(Clone, Copy)]
struct Modulo(u64);

impl Modulo {
    fn inverse(self, a: u64) -> u64 {
        self.power(&vec![vec![a]], u128::from(self.0 - 2))[0][0]
    }

    fn times(self, a: &Square, b: &Square) -> Square {
        let entry = |row: &[u64], j: usize| row.iter().zip(b).map(|(x, other)| x * other[j] % self.0).sum::<u64>();
        a.iter().map(|row| (0..a.len()).map(|j| entry(row, j) % self.0).collect()).collect()
    }

    fn plus(self, a: &Square, factor: u64, b: &Square) -> Square {
        a.iter().zip(b).map(|(a, b)| a.iter().zip(b).map(|(x, y)| (x + factor * y) % self.0).collect()).collect()
    }

    fn power(self, a: &Square, exponent: u128) -> Square {
        (0..u128::BITS - exponent.leading_zeros()).rev().fold(identity(a.len()), |power, bit| {
            let square = self.times(&power, &power);
            if exponent >> bit & 1 == 1 { self.times(&square, a) } else { square }
        })
    }

    /// The reduced echelon form, and its pivot columns.
    fn echelon(self, mut rows: Square) -> (Square, Vec<usize>) {
        let mut pivots = Vec::new();
        for j in 0..rows.first().map_or(0, Vec::len) {
            let Some(i) = (pivots.len()..rows.len()).find(|&i| rows[i][j] != 0) else { continue };
            rows.swap(i, pivots.len());
            let scale = self.inverse(rows[pivots.len()][j]);
            let lead: Vec<_> = rows[pivots.len()].iter().map(|x| x * scale % self.0).collect();
            for row in rows.iter_mut().filter(|row| row[j] != 0) {
                let factor = self.0 - row[j];
                row.iter_mut().zip(&lead).for_each(|(x, y)| *x = (*x + factor * y) % self.0);
            }
            rows[pivots.len()] = lead;
            pivots.push(j);
        }
        (rows, pivots)
    }

    /// The projection onto the image of a high power h of `a`, along its kernel: hx for any x with h²x = h.
    fn fitting(self, a: &Square) -> Square {
        let (size, high) = (a.len(), self.power(a, a.len() as u128));
        let system =
            self.times(&high, &high).iter().zip(&high).map(|(left, right)| [&left[..], right].concat()).collect();
        let ((rows, pivots), mut solution) = (self.echelon(system), vec![vec![0; size]; size]);
        pivots.iter().zip(rows).for_each(|(&pivot, row)| solution[pivot] = row[size..].to_vec());
        self.times(&high, &solution)
    }
}

fn identity(size: usize) -> Square {
    (0..size).map(|i| (0..size).map(|j| u64::from(i == j)).collect()).collect()
}

/// Matrices that span the action of End(M) on the generators, modulo lower ones.
fn endomorphisms(p: Modulo, presentation: &Complex, grades: &[Vec<Vec<f64>>; 2]) -> Vec<Square> {
    let (height, width, matrix) = (grades[0].len(), grades[1].len(), presentation.boundary(1).unwrap());
    let mut a = vec![vec![0; width]; height];
    (0..width).for_each(|j| matrix.column(j).for_each(|(i, value)| a[i][j] = value.to_integer().unwrap() as u64));
    let mut unknowns = Vec::new();
    for (degree, grades) in grades.iter().enumerate() {
        let pairs = (0..grades.len()).flat_map(|to| (0..grades.len()).map(move |from| (degree, to, from)));
        unknowns.extend(pairs.filter(|&(_, to, from)| grades[to].iter().zip(&grades[from]).all(|(x, y)| x <= y)));
    }
    let equation = |i: usize, j: usize| {
        let coefficient = |&(degree, to, from): &(usize, usize, usize)| match degree {
            0 if to == i => a[from][j],
            1 if from == j => (p.0 - a[i][to]) % p.0,
            _ => 0,
        };
        unknowns.iter().map(coefficient).collect()
    };
    let (rows, pivots) = p.echelon((0..height * width).map(|at| equation(at / width, at % width)).collect());
    let solution = |free: usize| {
        let mut q = vec![vec![0; height]; height];
        for (at, value) in pivots.iter().zip(&rows).map(|(&at, row)| (at, (p.0 - row[free]) % p.0)).chain([(free, 1)]) {
            if let (0, to, from) = unknowns[at]
                && grades[0][to] == grades[0][from]
            {
                q[to][from] = value;
            }
        }
        q
    };
    (0..unknowns.len()).filter(|free| !pivots.contains(free)).map(solution).collect()
}

/// The births of each indecomposable summand of a minimal presentation, all sorted.
pub fn summands(presentation: &Complex, random: &mut Random) -> Vec<Vec<f64>> {
    let (p, n) = (Modulo(presentation.field().characteristic().into()), presentation.parameters().count());
    let grades = [0, 1].map(|degree| presentation.grades(degree).unwrap().chunks(n).map(<[f64]>::to_vec).collect());
    let (basis, size) = (endomorphisms(p, presentation, &grades), presentation.sizes()[0]);
    let zero = vec![vec![0; size]; size];
    let (mut idempotents, mut found) = (Vec::from_iter((size > 0).then(|| identity(size))), Vec::new());
    while let Some(whole) = idempotents.pop() {
        let pivots = p.echelon(whole.clone()).1;
        // In GF(p^d), the power is ±1 (or 0 and 1, for p = 2) with equal chances, so that the sum is often singular.
        let part = (0..if pivots.len() > 1 { 60 } else { 0 }).find_map(|attempt| {
            let element =
                basis.iter().fold(zero.clone(), |sum, next| p.plus(&sum, random.below(p.0 as usize) as u64, next));
            let units = u128::from(p.0).pow(1 + attempt % 3) - 1;
            let corner = p.times(&whole, &p.times(&element, &whole));
            let part = p.fitting(&p.plus(&p.power(&corner, if p.0 == 2 { units } else { units / 2 }), 1, &whole));
            (part != zero && part != whole).then_some(part)
        });
        match part {
            Some(part) => idempotents.extend([p.plus(&whole, p.0 - 1, &part), part]),
            None => {
                let mut births: Vec<_> = pivots.iter().map(|&j| grades[0][j].clone()).collect();
                births.sort_by(|a, b| a.partial_cmp(b).unwrap());
                found.push(births.concat());
            }
        }
    }
    found.sort_by(|a, b| a.partial_cmp(b).unwrap());
    found
}
