//! Seeded random complexes, small enough for dense linear algebra and with many equal grades.
#![allow(dead_code)]

use flange::{Coefficients, Complex, Field, Matrix, Options, Parameters};
use proptest::prelude::{Rng, any};
use proptest::test_runner::{Config, RngAlgorithm, RngSeed, TestRng, TestRunner};

pub struct Random(TestRng);

pub fn fields() -> [Field; 3] {
    [Field::GF2, Field::new(3).unwrap(), Field::RATIONALS]
}

/// Runs `property` on `cases` seeds for each number of parameters and each field, and on a quarter as many over the
/// largest prime. A failure names its seed.
pub fn for_all(parameters: impl IntoIterator<Item = usize>, cases: u32, property: impl Fn(&mut Random, usize, Field)) {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    let largest = (Field::new((1 << 31) - 1).unwrap(), cases.div_ceil(4));
    let shares = || fields().map(|field| (field, cases)).into_iter().chain([largest]);
    for (n, (field, cases)) in parameters.into_iter().flat_map(|n| shares().map(move |share| (n, share))) {
        let rng_seed = RngSeed::Fixed(n as u64 * 100 + u64::from(field.characteristic()));
        let config = Config { cases, rng_seed, failure_persistence: None, max_shrink_iters: 0, ..Config::default() };
        let outcome = TestRunner::new(config).run(&any::<u64>(), |seed| {
            property(&mut Random::new(seed), n, field);
            Ok(())
        });
        outcome.unwrap_or_else(|failure| panic!("{n} parameters over {}: {failure}", field.name()));
    }
}

/// Cells as a grade and the entries of a boundary, by degree.
pub type Cells = Vec<Vec<(Vec<f64>, Vec<(u32, i64)>)>>;

pub fn complex_of(n: usize, field: Field, cells: &Cells) -> Complex {
    let options = Options::new();
    let grades: Vec<Vec<f64>> =
        cells.iter().map(|cells| cells.iter().flat_map(|cell| cell.0.clone()).collect()).collect();
    let boundary = |degree: usize| {
        let (mut offsets, mut entries) = (vec![0], Vec::new());
        for (_, boundary) in &cells[degree] {
            entries.extend_from_slice(boundary);
            offsets.push(entries.len());
        }
        let (rows, values): (Vec<u32>, Vec<i64>) = entries.into_iter().unzip();
        Matrix::new(field, cells[degree - 1].len(), &offsets, &rows, Coefficients::Integers(&values), &options).unwrap()
    };
    let boundaries: Vec<_> = (1..cells.len()).map(boundary).collect();
    let grades: Vec<_> = grades.iter().map(Vec::as_slice).collect();
    Complex::new(&Parameters::new(n).unwrap(), field, &grades, &boundaries, &options).unwrap()
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub fn point(&mut self, n: usize, levels: usize) -> Vec<f64> {
        (0..n).map(|_| self.below(levels) as f64).collect()
    }

    /// A grade at or somewhat above all of `faces`.
    fn above<'a>(&mut self, n: usize, levels: usize, faces: impl Iterator<Item = &'a Vec<f64>>) -> Vec<f64> {
        let own = if self.below(3) == 0 { vec![0.0; n] } else { self.point(n, levels) };
        faces.fold(own, |grade, face| grade.iter().zip(face).map(|(a, b)| a.max(*b)).collect())
    }

    /// A simplicial complex of dimension at most 3, on the given number of vertices.
    pub fn simplicial(&mut self, n: usize, vertices: usize, levels: usize) -> Cells {
        let mut cells: Cells = vec![(0..vertices).map(|_| (self.point(n, levels.div_ceil(2) + 1), vec![])).collect()];
        let mut simplices: Vec<Vec<usize>> = (0..vertices).map(|v| vec![v]).collect();
        for degree in 1..=3 {
            let (mut next, mut block) = (Vec::new(), Vec::new());
            for simplex in
                simplices.iter().flat_map(|low| (low[degree - 1] + 1..vertices).map(move |v| [low, &[v][..]].concat()))
            {
                let face = |i: usize| simplices.binary_search(&[&simplex[..i], &simplex[i + 1..]].concat()).ok();
                let Some(faces) = (0..=degree).map(face).collect::<Option<Vec<_>>>() else { continue };
                if self.below(6) > 0 {
                    let grade = self.above(n, levels + degree, faces.iter().map(|&face| &cells[degree - 1][face].0));
                    block.push((
                        grade,
                        faces.iter().zip([1, -1, 1, -1]).map(|(&face, sign)| (face as u32, sign)).collect(),
                    ));
                    next.push(simplex);
                }
            }
            simplices = next;
            cells.push(block);
        }
        cells
    }

    /// One matrix with small integer entries.
    pub fn matrix(&mut self, n: usize, height: usize, width: usize, levels: usize) -> Cells {
        let rows: Vec<_> = (0..height).map(|_| (self.point(n, levels), vec![])).collect();
        let mut column = || {
            let mut support: Vec<usize> = (0..self.below(5)).map(|_| self.below(height)).collect();
            support.sort_unstable();
            support.dedup();
            let grade = self.above(n, levels + 2, support.iter().map(|&row| &rows[row].0));
            (grade, support.iter().map(|&row| (row as u32, self.below(7) as i64 - 3)).collect())
        };
        let columns = (0..width).map(|_| column()).collect();
        vec![rows, columns]
    }

    /// A complex of either kind with up to about `size` cells in degree 0, and a degree to look at.
    pub fn complex(&mut self, n: usize, field: Field, size: usize) -> (Complex, usize) {
        let (levels, size) = (2 + self.below(6), size - self.below(3));
        let (cells, degree) = if self.below(2) == 0 {
            (self.simplicial(n, size, levels), self.below(5) % 3)
        } else {
            let width = self.below(3 * size);
            (self.matrix(n, size, width, levels), self.below(4) / 3)
        };
        (complex_of(n, field, &cells), degree)
    }

    /// Two grades, the first below the second, on and around the grades of the complexes above.
    pub fn interval(&mut self, n: usize) -> (Vec<f64>, Vec<f64>) {
        let centre = self.below(9) as f64;
        let from: Vec<f64> = self.point(n, 4).iter().map(|x| centre + x - 1.0).collect();
        let to = from.iter().map(|x| x + [0.0, 0.0, 0.5, 1.0, 1.0, 3.0, 100.0][self.below(7)]).collect();
        (from, to)
    }
}
