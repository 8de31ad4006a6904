//! Modules given by spaces and maps on a grid.

use flange::{Complex, ErrorKind, Matrix, Options, Parameters, Result};

use crate::dense::{self, Dense};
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
                grid.maps.push(space.iter().map(|a| next.iter().map(|b| i64::from(a == b)).collect()).collect());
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
            out[a] = out[a].iter().zip(&out[b]).map(|(x, y)| x + y).collect();
            if self.position(point)[k] > 0 {
                let before = point - self.stride(k);
                self.maps[before * case.n + k].iter_mut().for_each(|column| column[b] -= column[a]);
            }
        }
    }

    /// The composite of the steps along `path`, from `point`.
    fn walk(&self, mut point: usize, path: impl IntoIterator<Item = usize>, p: i64) -> Dense {
        let size = self.dimensions[point];
        let mut map: Dense = (0..size).map(|j| (0..size).map(|i| i64::from(i == j)).collect()).collect();
        for k in path {
            let next = self.next(point, k);
            map = dense::multiply(&self.maps[point * self.shape.len() + k], &map, self.dimensions[next], p);
            point = next;
        }
        map
    }

    /// The module is zero before the grid, and constant after it.
    fn rank(&self, p: i64, from: &[f64], to: &[f64]) -> usize {
        if from.iter().any(|&x| x < 0.0) {
            return 0;
        }
        let index = |z: &[f64], k: usize| (z[k] as usize).min(self.shape[k] - 1);
        let start = (0..from.len()).map(|k| index(from, k) * self.stride(k)).sum();
        let path = (0..from.len()).flat_map(|k| vec![k; index(to, k) - index(from, k)]);
        dense::rank(&self.walk(start, path, p), p)
    }

    fn commutes(&self, p: i64) -> bool {
        (0..self.dimensions.len()).all(|point| {
            let inner: Vec<_> = (0..self.shape.len()).filter(|&k| self.next(point, k) != point).collect();
            inner.iter().all(|&k| inner.iter().all(|&l| self.walk(point, [k, l], p) == self.walk(point, [l, k], p)))
        })
    }

    fn build(&self, case: &Case) -> Result<Complex> {
        let axis = |k: usize| (0..self.shape[k]).map(|i| case.orient(k, i as f64)).collect::<Vec<_>>();
        let axes: Vec<_> = (0..case.n).map(axis).collect();
        let height = |at: usize| self.dimensions[self.next(at / case.n, at % case.n)];
        let maps: Vec<_> =
            self.maps.iter().enumerate().map(|(at, map)| dense::sparse(map, height(at), case.p)).collect();
        let axes: Vec<_> = axes.iter().map(Vec::as_slice).collect();
        Complex::from_grid(&case.parameters(), dense::field(case.p), &axes, &self.dimensions, &maps, &Options::new())
    }
}

#[test]
fn a_grid_module_has_the_ranks_of_its_own_maps() {
    for_cases(10, |case| {
        let grid = Grid::random(case);
        let phi = grid.build(case).unwrap().present(0, &Options::new()).unwrap();
        assert_ranks(case, &phi, 100, |case, from, to| grid.rank(case.p, from, to));
    });
}

#[test]
fn a_changed_entry_is_refused_exactly_when_a_square_no_longer_commutes() {
    let refused = std::cell::Cell::new(0);
    for_cases(20, |case| {
        let mut grid = Grid::random(case);
        let mut entries: Vec<_> = grid.maps.iter_mut().flatten().flatten().collect();
        if let Some(&at) = case.shuffled(entries.len()).first() {
            *entries[at] += 1;
        }
        let result = grid.build(case);
        assert_eq!(result.is_ok(), grid.commutes(case.p), "{result:?}");
        refused.set(refused.get() + usize::from(result.is_err()));
    });
    assert!(refused.get() > 10, "{refused:?}");
}

#[test]
fn a_square_that_does_not_commute_is_named_by_its_corner() {
    let scalar = |x| dense::sparse(&vec![vec![x]], 1, 0);
    let mut maps: Vec<Matrix> = vec![scalar(1); 12];
    // The step along the first parameter from (10, 7), which is a side of one square only.
    maps[4] = scalar(2);
    let (parameters, axes) = (Parameters::new(2).unwrap(), [&[10.0, 20.0][..], &[5.0, 6.0, 7.0]]);
    let error = Complex::from_grid(&parameters, dense::field(0), &axes, &[1; 6], &maps, &Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
    assert!(error.to_string().contains("(10, 6)") && error.to_string().contains("commute"), "{error}");
}
