//! Modules given by spaces and maps on a grid.

use flange::{Complex, ErrorKind, Field, Matrix, Options, Parameters, Result};

use crate::dense::Dense;
use crate::model::{alive, assert_ranks, born};
use crate::random::{Case, for_cases};

/// A sum of boxes on the grid `0..shape`, in random bases at each point.
struct Grid {
    shape: Vec<usize>,
    dimensions: Vec<usize>,
    /// By point, and then by parameter.
    maps: Vec<Dense>,
}

impl Grid {
    fn stride(&self, k: usize) -> usize {
        self.shape[k + 1..].iter().product()
    }

    fn position(&self, point: usize) -> Vec<usize> {
        (0..self.shape.len()).map(|k| point / self.stride(k) % self.shape[k]).collect()
    }

    /// The next point along `k`, which at the far edge is the point itself.
    fn next(&self, point: usize, k: usize) -> usize {
        if self.position(point)[k] + 1 < self.shape[k] { point + self.stride(k) } else { point }
    }

    fn random(case: &mut Case) -> Self {
        let shape: Vec<_> = (0..case.n).map(|_| 1 + case.below([6, 5, 4, 3][case.n - 1])).collect();
        let mut grid = Self { shape, dimensions: Vec::new(), maps: Vec::new() };
        case.side = 3;
        let boxes: Vec<_> = (0..5).map(|_| (case.birth(), case.death())).collect();
        let summands = |point| -> Vec<usize> {
            let z: Vec<f64> = grid.position(point).iter().map(|&i| i as f64).collect();
            (0..boxes.len()).filter(|&b| born(&boxes[b].0, &z) && alive(&z, &boxes[b].1)).collect()
        };
        let spaces: Vec<_> = (0..grid.shape.iter().product()).map(summands).collect();
        grid.dimensions = spaces.iter().map(Vec::len).collect();
        for (point, space) in spaces.iter().enumerate() {
            for k in 0..case.n {
                let next = &spaces[grid.next(point, k)];
                let entry = |i: usize, j: usize| u8::from(next[i] == space[j]).into();
                grid.maps.push(Dense::from_fn(case.field, next.len(), space.len(), entry));
            }
        }
        (0..2 * spaces.len()).for_each(|turn| grid.shear(case, turn / 2));
        grid
    }

    /// Adds a basis vector at `point` to another.
    fn shear(&mut self, case: &mut Case, point: usize) {
        let [a, b, ..] = case.shuffled(self.dimensions[point])[..] else { return };
        for k in 0..case.n {
            let out = &mut self.maps[point * case.n + k];
            (0..out.height).for_each(|i| out.add_at(i, a, out.columns[b][i].clone()));
            if self.position(point)[k] > 0 {
                let before = point - self.stride(k);
                let into = &mut self.maps[before * case.n + k];
                (0..into.width()).for_each(|j| into.add_at(b, j, -&into.columns[j][a]));
            }
        }
    }

    /// The composite of the steps along `path`, from `point`.
    fn walk(&self, mut point: usize, path: impl IntoIterator<Item = usize>) -> Dense {
        let mut map = Dense::identity(self.maps[0].field, self.dimensions[point]);
        for k in path {
            map = self.maps[point * self.shape.len() + k].times(&map);
            point = self.next(point, k);
        }
        map
    }

    /// The module is zero before the grid, and constant after it.
    fn rank(&self, from: &[f64], to: &[f64]) -> usize {
        if from.iter().any(|&x| x < 0.0) {
            return 0;
        }
        let index = |z: &[f64], k: usize| (z[k] as usize).min(self.shape[k] - 1);
        let start = (0..from.len()).map(|k| index(from, k) * self.stride(k)).sum();
        let path = (0..from.len()).flat_map(|k| vec![k; index(to, k) - index(from, k)]);
        self.walk(start, path).rank()
    }

    fn commutes(&self) -> bool {
        (0..self.dimensions.len()).all(|point| {
            let inner: Vec<_> = (0..self.shape.len()).filter(|&k| self.next(point, k) != point).collect();
            inner.iter().all(|&k| inner.iter().all(|&l| self.walk(point, [k, l]) == self.walk(point, [l, k])))
        })
    }

    fn build(&self, case: &Case) -> Result<Complex> {
        let axis = |k: usize| (0..self.shape[k]).map(|i| case.orient(k, i as f64)).collect::<Vec<_>>();
        let axes: Vec<_> = (0..case.n).map(axis).collect();
        let maps: Vec<_> = self.maps.iter().map(Dense::sparse).collect();
        let axes: Vec<_> = axes.iter().map(Vec::as_slice).collect();
        Complex::from_grid(&case.parameters(), case.field, &axes, &self.dimensions, &maps, &Options::new())
    }
}

#[test]
fn a_grid_module_has_the_ranks_of_its_own_maps() {
    for_cases(10, |case| {
        let grid = Grid::random(case);
        let phi = grid.build(case).unwrap().present(0, &Options::new()).unwrap();
        assert_ranks(case, &phi, 100, |from, to| grid.rank(from, to));
    });
}

#[test]
fn a_changed_entry_is_refused_exactly_when_a_square_no_longer_commutes() {
    let refused = std::cell::Cell::new(0);
    for_cases(20, |case| {
        let mut grid = Grid::random(case);
        let mut maps: Vec<_> = grid.maps.iter_mut().filter(|map| map.height * map.width() > 0).collect();
        if let Some(&at) = case.shuffled(maps.len()).first() {
            let (i, j) = (case.below(maps[at].height), case.below(maps[at].width()));
            maps[at].add_at(i, j, 1);
        }
        let result = grid.build(case);
        assert_eq!(result.is_ok(), grid.commutes(), "{result:?}");
        refused.set(refused.get() + usize::from(result.is_err()));
    });
    assert!(refused.get() > 10, "{refused:?}");
}

#[test]
fn a_square_that_does_not_commute_is_named_by_its_corner() {
    let scalar = |x| Dense::integers(Field::RATIONALS, 1, &[[x]]).sparse();
    let mut maps: Vec<Matrix> = vec![scalar(1); 12];
    // The step along the first parameter from (10, 7), which is a side of one square only.
    maps[4] = scalar(2);
    let (parameters, axes) = (Parameters::new(2).unwrap(), [&[10.0, 20.0][..], &[5.0, 6.0, 7.0]]);
    let error = Complex::from_grid(&parameters, Field::RATIONALS, &axes, &[1; 6], &maps, &Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
    assert!(error.to_string().contains("(10, 6)") && error.to_string().contains("commute"), "{error}");
}
