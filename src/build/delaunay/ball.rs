//! The ball of a [`sphere`](super::sphere) in plain doubles. It answers a question only where rounding cannot matter.

use super::Point;
use super::numbers::dot;
use super::sphere::{Solution, edges, term_bounds};

/// The error of [`Solution::new`] in doubles, relative to the bound on its terms.
const ERROR: f64 = 1024.0 * f64::EPSILON;

#[derive(Clone, Copy)]
pub(super) struct Ball {
    first: Point,
    /// From the first point to the opposite one, times the determinant.
    diameter: Point,
    determinant: f64,
    /// The error of the determinant.
    error: f64,
    /// The greatest square of an edge from the first point.
    most: f64,
    /// Whether the points are affinely independent, and the centre is in the interior of their simplex.
    pub centred: Option<bool>,
}

impl Ball {
    /// The ball of the smallest sphere through two to four `points`.
    #[inline(always)]
    pub fn through(points: &[Point]) -> Self {
        let (edges, count) = (edges(points, |a, b| a - b), points.len() - 1);
        let solution = Solution::new(&edges[..count]);
        let (Solution { squares, weights, determinant }, first) = (&solution, points[0]);
        let Some((product, most)) = term_bounds(squares[..count].iter().copied()) else {
            let centred = edges[..count].contains(&[0.0; 3]).then_some(false);
            return Self { first, diameter: first, determinant: 0.0, error: f64::NAN, most: 0.0, centred };
        };
        let least = squares[..count].iter().fold(most, |least, &x| if x < least { x } else { least });
        let lightest =
            weights[..count].iter().fold(solution.first_weight(), |least, &x| if x < least { x } else { least });
        let centred = (lightest.abs() * least > ERROR * product * most).then_some(lightest > 0.0);
        let diameter = std::array::from_fn(|k| dot(weights, &[edges[0][k], edges[1][k], edges[2][k]]));
        Self { first, diameter, determinant: *determinant, error: ERROR * product, most, centred }
    }

    /// Whether `point` is strictly inside.
    #[inline(always)]
    pub fn holds(&self, point: &Point) -> Option<bool> {
        let own = std::array::from_fn(|k| point[k] - self.first[k]);
        let square = dot(&own, &own);
        let depth = dot(&own, &self.diameter) - square * self.determinant;
        (depth.abs() > self.error * (square + self.most)).then_some(depth > 0.0)
    }
}
