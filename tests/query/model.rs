//! Dense models of a module, whose ranks come from the definitions.

use dashu_ratio::RBig;
use flange::{Complex, Filtration, Options, Presentation};

use crate::dense::{Dense, rank_modulo};
use crate::random::{Case, INF};

/// Whether something born at `birth` is there at `z`, where +∞ is the limit.
pub fn born(birth: &[f64], z: &[f64]) -> bool {
    birth.iter().zip(z).all(|(&b, &z)| b <= z && b < INF)
}

/// Whether something that dies at `death` is there at `z`, where +∞ is the limit.
pub fn alive(z: &[f64], death: &[f64]) -> bool {
    z.iter().zip(death).all(|(&z, &d)| z < d || d == INF)
}

pub fn sorted(mut grades: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    grades.sort_by(|a, b| a.partial_cmp(b).unwrap());
    grades
}

/// A flange presentation.
#[derive(Clone, Debug)]
pub struct Flange {
    pub births: Vec<Vec<f64>>,
    pub deaths: Vec<Vec<f64>>,
    pub matrix: Dense,
}

impl Flange {
    /// Up to `size` rows and columns, with about `weight` entries in a column.
    pub fn random(case: &mut Case, size: usize, weight: usize) -> Self {
        let births: Vec<_> = (0..size - case.below(size + 1) / 2).map(|_| case.birth()).collect();
        let deaths: Vec<_> = (0..size - case.below(size + 1) / 2).map(|_| case.death()).collect();
        let mut entry = |birth: &[f64], death: &[f64]| {
            if alive(birth, death) && case.below(deaths.len()) < weight { case.unit() } else { 0 }
        };
        let columns: Vec<Vec<_>> =
            births.iter().map(|birth| deaths.iter().map(|death| entry(birth, death)).collect()).collect();
        Self { matrix: Dense::integers(case.field, deaths.len(), &columns), births, deaths }
    }

    pub fn of(case: &Case, phi: &Presentation) -> Self {
        let (births, deaths) = (case.upward(&phi.births().unwrap()), case.upward(&phi.deaths().unwrap()));
        Self { births, deaths, matrix: Dense::of(phi.matrix()) }
    }

    pub fn build(&self, case: &Case) -> Presentation {
        let (births, deaths) = (case.user(&self.births), case.user(&self.deaths));
        Presentation::new(&case.parameters(), &births, &deaths, self.matrix.sparse(), &Options::new()).unwrap()
    }

    /// The given rows and columns, in that order.
    pub fn select(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self {
            births: columns.iter().map(|&j| self.births[j].clone()).collect(),
            deaths: rows.iter().map(|&i| self.deaths[i].clone()).collect(),
            matrix: self.matrix.select(rows, columns),
        }
    }

    pub fn transposed(&self) -> Self {
        let negate = |grades: &[Vec<f64>]| grades.iter().map(|grade| grade.iter().map(|x| -x).collect()).collect();
        Self { births: negate(&self.deaths), deaths: negate(&self.births), matrix: self.matrix.transposed() }
    }

    pub fn generators_at(&self, z: &[f64]) -> Vec<usize> {
        (0..self.births.len()).filter(|&j| born(&self.births[j], z)).collect()
    }

    /// The images of `generators` at `z`.
    pub fn images(&self, generators: &[usize], z: &[f64]) -> Dense {
        let rows: Vec<_> = (0..self.deaths.len()).filter(|&i| alive(z, &self.deaths[i])).collect();
        self.matrix.select(&rows, generators)
    }

    pub fn rank(&self, from: &[f64], to: &[f64]) -> usize {
        self.images(&self.generators_at(from), to).rank()
    }

    /// Whether generator `j` is, at its birth, a combination of the others that are born by then.
    pub fn is_redundant(&self, j: usize) -> bool {
        let birth = &self.births[j];
        let others: Vec<_> = self.generators_at(birth).into_iter().filter(|&other| other != j).collect();
        birth.contains(&INF) || self.images(&others, birth).rank() == self.rank(birth, birth)
    }

    pub fn is_minimal(&self) -> bool {
        [self, &self.transposed()].iter().all(|side| (0..side.births.len()).all(|j| !side.is_redundant(j)))
    }

    /// The same module, with combinations of rows and of columns added. Half of them repeat a grade.
    pub fn padded(&self, case: &mut Case) -> Self {
        self.padded_columns(case).transposed().padded_columns(case).transposed()
    }

    fn padded_columns(&self, case: &mut Case) -> Self {
        let mut padded = self.clone();
        for _ in 0..=case.below(3) {
            let count = padded.births.len();
            let mut birth = if count == 0 { case.birth() } else { padded.births[case.below(count)].clone() };
            if case.one_in(2) {
                birth.iter_mut().for_each(|x| *x += case.below(2) as f64);
            }
            padded.births.push(birth);
            padded.matrix = padded.matrix.beside(&Dense::zero(case.field, padded.deaths.len(), 1));
            (0..count).for_each(|from| padded.add_column(case, from, count));
        }
        padded
    }

    /// Adds a multiple of one column to another, if the grades allow it.
    fn add_column(&mut self, case: &mut Case, from: usize, to: usize) {
        if from != to && born(&self.births[from], &self.births[to]) && case.one_in(2) {
            let factor = case.unit().signum();
            for i in (0..self.deaths.len()).filter(|&i| alive(&self.births[to], &self.deaths[i])) {
                self.matrix.add_at(i, to, &self.matrix.columns[from][i] * RBig::from(factor));
            }
        }
    }

    /// The same module after admissible operations on the columns.
    pub fn mixed_columns(&self, case: &mut Case) -> Self {
        let (mut mixed, count) = (self.clone(), self.births.len());
        for _ in 0..3 * count {
            let (from, to) = (case.below(count), case.below(count));
            mixed.add_column(case, from, to);
        }
        mixed
    }

    pub fn mixed_rows(&self, case: &mut Case) -> Self {
        self.transposed().mixed_columns(case).transposed()
    }

    /// The same module in other bases and another order.
    pub fn scrambled(&self, case: &mut Case) -> Self {
        let (rows, columns) = (case.shuffled(self.deaths.len()), case.shuffled(self.births.len()));
        self.mixed_columns(case).mixed_rows(case).select(&rows, &columns)
    }
}

/// The homology of a filtration in one degree. A cell is present above any of its grades.
pub struct Homology {
    /// Of the cells of the degree, and of those above.
    grades: [Vec<Vec<Vec<f64>>>; 2],
    pub boundaries: [Dense; 2],
}

impl Homology {
    pub fn new(case: &Case, filtration: &Filtration, degree: usize) -> Self {
        let grades = |degree| {
            let (all, offsets) = (case.upward(&filtration.grades(degree).unwrap()), filtration.grade_offsets(degree));
            offsets.unwrap().windows(2).map(|ends| all[ends[0]..ends[1]].to_vec()).collect()
        };
        let degrees = [degree, degree + 1];
        Self { grades: degrees.map(grades), boundaries: degrees.map(|d| Dense::of(&filtration.boundary(d).unwrap())) }
    }

    /// Whether a cell of the degree is present at `z`.
    pub fn has(&self, cell: usize, z: &[f64]) -> bool {
        self.grades[0][cell].iter().any(|grade| born(grade, z))
    }

    pub fn cycles_at(&self, z: &[f64]) -> Dense {
        self.boundaries[0].kernel(|cell| self.has(cell, z))
    }

    pub fn boundaries_at(&self, z: &[f64]) -> Dense {
        let present = (0..self.grades[1].len()).filter(|&cell| self.grades[1][cell].iter().any(|grade| born(grade, z)));
        self.boundaries[1].select(&Vec::from_iter(0..self.grades[0].len()), &Vec::from_iter(present))
    }

    pub fn rank(&self, from: &[f64], to: &[f64]) -> usize {
        rank_modulo(&self.cycles_at(from), &self.boundaries_at(to))
    }
}

/// The 2-skeleton of a simplex, in which each cell enters at or a little after its faces.
pub fn random_complex(case: &mut Case, vertices: usize) -> Complex {
    let cells = |size: u32| (0u32..1 << vertices).filter(|cell| cell.count_ones() == size).collect::<Vec<_>>();
    let mut grades = vec![(0..vertices).map(|_| case.birth()).collect::<Vec<_>>()];
    let mut boundaries = Vec::new();
    for size in [2, 3] {
        let (faces, mut own, mut columns) = (cells(size - 1), Vec::new(), Vec::new());
        for cell in cells(size) {
            let (mut grade, mut column) = (case.birth(), vec![0; faces.len()]);
            for (at, vertex) in (0..vertices).filter(|vertex| cell >> vertex & 1 == 1).enumerate() {
                let face = faces.binary_search(&(cell ^ 1 << vertex)).unwrap();
                column[face] = [1, -1][at % 2];
                grade.iter_mut().zip(&grades[size as usize - 2][face]).for_each(|(x, &y)| *x = x.max(y));
            }
            grade.iter_mut().for_each(|x| *x += case.below(2) as f64);
            own.push(grade);
            columns.push(column);
        }
        boundaries.push(Dense::integers(case.field, faces.len(), &columns).sparse());
        grades.push(own);
    }
    let grades: Vec<_> = grades.iter().map(|grades| case.user(grades)).collect();
    let grades: Vec<_> = grades.iter().map(Vec::as_slice).collect();
    Complex::new(&case.parameters(), case.field, &grades, &boundaries, &Options::new()).unwrap()
}

/// Asserts that `phi` has the ranks that `expected` gives, on random queries.
pub fn assert_ranks(case: &mut Case, phi: &Presentation, count: usize, expected: impl Fn(&[f64], &[f64]) -> usize) {
    let queries: Vec<_> = (0..count).map(|_| case.chain::<2>()).collect();
    let found = phi.ranks(&case.user(queries.as_flattened()), &Options::new()).unwrap();
    assert_eq!(found.len(), count);
    for ([from, to], found) in queries.iter().zip(found) {
        assert_eq!(found, expected(from, to), "from {from:?} to {to:?}");
    }
}
