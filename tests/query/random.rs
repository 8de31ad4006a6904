//! Seeded cases: every property runs for 1 to 4 parameters, some reversed, over GF(2), an odd prime and ℚ.

use flange::{Field, Parameters};
use proptest::prelude::{Just, Rng, Strategy};
use proptest::test_runner::{Config, RngSeed, TestRng, TestRunner};

pub const INF: f64 = f64::INFINITY;
const LARGE_PRIME: u64 = (1 << 31) - 1;

/// The setting of a case. Tests think in coordinates that run upward, and turn them with [`Case::user`].
#[derive(Clone, Debug)]
pub struct Case {
    pub n: usize,
    pub field: Field,
    /// Grades are integers below this.
    pub side: usize,
    reversed: Vec<bool>,
    rng: TestRng,
}

pub fn for_cases(cases: u32, property: impl Fn(&mut Case)) {
    for (seed, (n, p)) in (1..=4).flat_map(|n| [(n, 2), (n, [3, LARGE_PRIME][n % 2]), (n, 0)]).enumerate() {
        let config =
            Config { cases, rng_seed: RngSeed::Fixed(seed as u64), failure_persistence: None, ..Config::default() };
        let setting = Just(()).prop_perturb(|(), mut rng| {
            let reversed = (0..n).map(|_| rng.next_u32() % 3 == 0).collect();
            Case { n, field: Field::new(p).unwrap(), side: 5, reversed, rng }
        });
        let outcome = TestRunner::new(config).run(&setting, |mut case| {
            property(&mut case);
            Ok(())
        });
        outcome.unwrap();
    }
}

pub fn slices(lists: &[Vec<f64>]) -> Vec<&[f64]> {
    lists.iter().map(Vec::as_slice).collect()
}

impl Case {
    pub fn with_parameters(&self, parameters: &Parameters) -> Self {
        let n = parameters.count();
        Self { n, reversed: (0..n).map(|k| parameters.is_reversed(k)).collect(), ..self.clone() }
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.rng.next_u32() as usize % count
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    /// A coefficient that is nonzero in the field.
    pub fn unit(&mut self) -> i64 {
        if self.field == Field::GF2 { 1 } else { [1, -1, 2, -2][self.below(4)] }
    }

    pub fn shuffled(&mut self, count: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..count).collect();
        (1..count).for_each(|i| order.swap(i, self.below(i + 1)));
        order
    }

    pub fn parameters(&self) -> Parameters {
        let reversed = (0..self.n).filter(|&k| self.reversed[k]);
        reversed.fold(Parameters::new(self.n).unwrap(), |parameters, k| parameters.reverse(k).unwrap())
    }

    pub fn orient(&self, k: usize, x: f64) -> f64 {
        if self.reversed[k] { -x } else { x }
    }

    /// Points in the user's coordinates, one after another.
    pub fn user(&self, points: &[Vec<f64>]) -> Vec<f64> {
        points.iter().flat_map(|point| point.iter().enumerate().map(|(k, &x)| self.orient(k, x))).collect()
    }

    /// The axes of a grid in the user's coordinates.
    pub fn user_axes(&self, axes: &[Vec<f64>]) -> Vec<Vec<f64>> {
        axes.iter().enumerate().map(|(k, axis)| axis.iter().map(|&x| self.orient(k, x)).collect()).collect()
    }

    /// The inverse of [`Case::user`].
    pub fn upward(&self, coordinates: &[f64]) -> Vec<Vec<f64>> {
        coordinates.chunks(self.n).map(|point| self.user(&[point.to_vec()])).collect()
    }

    /// A grade, most often a low one.
    pub fn birth(&mut self) -> Vec<f64> {
        let side = self.side;
        (0..self.n)
            .map(|_| if self.one_in(16) { -INF } else { self.below(side).min(self.below(side)) as f64 })
            .collect()
    }

    /// A grade, most often a high one.
    pub fn death(&mut self) -> Vec<f64> {
        self.birth().iter().map(|x| self.side as f64 - x).collect()
    }

    /// A coordinate that is most often exactly that of a grade, and at times between two or infinite.
    pub fn coordinate(&mut self) -> f64 {
        match self.below(12) {
            0 => INF,
            1 if self.one_in(3) => -INF,
            2 => self.below(self.side + 1) as f64 - 0.5,
            _ => self.below(self.side + 1).midpoint(self.below(self.side + 1)) as f64,
        }
    }

    /// The base and the direction of a line that passes integers at multiples of a half.
    pub fn line(&mut self) -> (Vec<f64>, Vec<f64>) {
        let mut direction: Vec<f64> = (0..self.n).map(|_| [0.0, 0.5, 1.0, 2.0][self.below(4)]).collect();
        direction[self.below(self.n)] = 1.0;
        let base = direction.iter().map(|&step| if step == 0.0 { self.coordinate() } else { self.below(3) as f64 });
        (base.collect(), direction)
    }

    /// Points of which each is at or below the next.
    pub fn chain<const LENGTH: usize>(&mut self) -> [Vec<f64>; LENGTH] {
        let mut points = [const { Vec::new() }; LENGTH];
        for _ in 0..self.n {
            let first = self.coordinate();
            let mut values = points.each_ref().map(|_| if self.one_in(2) { first } else { self.coordinate() });
            values.sort_by(f64::total_cmp);
            points.iter_mut().zip(values).for_each(|(point, x)| point.push(x));
        }
        points
    }
}
