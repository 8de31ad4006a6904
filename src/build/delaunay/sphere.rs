//! The smallest sphere through two to four points, and the smallest ball around some.
//!
//! With the edges eᵢ from the first point and their Gram matrix G, the centre is Σ wᵢeᵢ for 2Gw = diag G. A *radius* is
//! the square root of the double nearest to the exact square, so equal spheres have equal radii.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use super::numbers::{Double, Ring, Unit, dot, nearest};
use super::{MOST_VERTICES, Point, members, padded, subsets};

/// The error of [`Solution::new`] in pairs of doubles, relative to the bound on its terms.
const DOUBLE_ERROR: f64 = 1.0 / (1u128 << 90) as f64;
/// With squared lengths in this range, no term overflows, and what underflows is far below the error.
pub(super) const SQUARES: std::ops::RangeInclusive<f64> = 1e-60..=1e60;

/// Cramer's rule for the centre: wᵢ = `weights[i]` / (2 · `determinant`).
///
/// With the product P of the `squares` and the greatest M of them, the terms of the determinant are at most P, those of
/// a weight PM / `squares[i]`, and those of the [`numerator`](Self::numerator) PM. None has more than 18 terms.
pub(super) struct Solution<T> {
    pub squares: [T; 3],
    pub weights: [T; 3],
    pub determinant: T,
}

impl<T: Ring> Solution<T> {
    #[inline(always)]
    pub fn new(edges: &[[T; 3]]) -> Self {
        let cross = |a: &T, b: &T, c: &T, d: &T| a.times(b).minus(&c.times(d));
        match edges {
            [u] => {
                let a = dot(u, u);
                Self { squares: [a.clone(), T::ZERO, T::ZERO], weights: [a.clone(), T::ZERO, T::ZERO], determinant: a }
            }
            [u, v] => {
                let (a, b, c) = (dot(u, u), dot(v, v), dot(u, v));
                let weights = [b.times(&a.minus(&c)), a.times(&b.minus(&c)), T::ZERO];
                Self { determinant: cross(&a, &b, &c, &c), squares: [a, b, T::ZERO], weights }
            }
            [u, v, w] => {
                let ([a, b, c], [x, y, z]) = ([dot(u, u), dot(v, v), dot(w, w)], [dot(v, w), dot(u, w), dot(u, v)]);
                let (uv, uw, vw) = (cross(&x, &y, &z, &c), cross(&x, &z, &y, &b), cross(&y, &z, &x, &a));
                let first = [cross(&b, &c, &x, &x), uv.clone(), uw.clone()];
                let (second, third) = ([uv, cross(&a, &c, &y, &y), vw.clone()], [uw, vw, cross(&a, &b, &z, &z)]);
                let (determinant, squares) = (dot(&first, &[a.clone(), z, y]), [a, b, c]);
                let weights = [dot(&first, &squares), dot(&second, &squares), dot(&third, &squares)];
                Self { squares, weights, determinant }
            }
            _ => unreachable!("a sphere has two to four points"),
        }
    }

    /// The weight of the first point, over the same denominator as the others.
    #[inline(always)]
    pub fn first_weight(&self) -> T {
        self.weights.iter().fold(self.determinant.plus(&self.determinant), |rest, weight| rest.minus(weight))
    }

    /// The squared diameter, times the determinant.
    #[inline(always)]
    fn numerator(&self) -> T {
        dot(&self.squares, &self.weights)
    }
}

/// The edges from the first of the `points`, by a `difference` of coordinates. Those past the last point are 0.
#[inline(always)]
pub(super) fn edges<T: Ring>(points: &[Point], difference: impl Fn(f64, f64) -> T) -> [[T; 3]; 3] {
    let mut edges = [const { [const { T::ZERO }; 3] }; 3];
    for (edge, end) in edges.iter_mut().zip(&points[1..]) {
        *edge = std::array::from_fn(|k| difference(end[k], points[0][k]));
    }
    edges
}

/// The product and the greatest of some `squares`, if all are in the range of [`SQUARES`].
#[inline(always)]
pub(super) fn term_bounds(mut squares: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    squares.try_fold((1.0, 0.0), |(product, most), x| SQUARES.contains(&x).then(|| (product * x, x.max(most))))
}

/// The sphere in exact arithmetic.
pub(super) struct Exact<'a> {
    points: &'a [Point],
    unit: Unit,
    solution: Solution<IBig>,
}

impl<'a> Exact<'a> {
    /// The sphere through the `points`. It can be asked about the `others`.
    pub fn new(points: &'a [Point], others: &[Point]) -> Self {
        let unit = Unit::of(points.iter().chain(others).flatten().copied());
        let edges = edges(points, |a, b| unit.count(a) - unit.count(b));
        Self { points, unit, solution: Solution::new(&edges[..points.len() - 1]) }
    }

    /// Whether the points are affinely independent, and the centre is in the interior of their simplex.
    pub fn is_centred(&self) -> bool {
        let weights = &self.solution.weights[..self.points.len() - 1];
        weights.iter().chain([&self.solution.first_weight()]).all(|weight| *weight > IBig::ZERO)
    }

    /// Whether one of the other points is strictly inside.
    pub fn holds(&self, other: &Point) -> bool {
        let from_first =
            |end: &Point| std::array::from_fn(|k| self.unit.count(end[k]) - self.unit.count(self.points[0][k]));
        let (own, Solution { weights, determinant, .. }) = (from_first(other), &self.solution);
        let along = self.points[1..].iter().zip(weights).map(|(end, weight)| dot(&from_first(end), &own) * weight);
        dot(&own, &own) * determinant < along.sum::<IBig>()
    }

    /// The double nearest to the squared diameter times 2^`exponent`; +∞ if the points are affinely dependent.
    fn square(&self, exponent: i32) -> f64 {
        let (numerator, denominator) = match self.points.len() {
            2 => (self.solution.determinant.clone(), IBig::ONE),
            _ if self.solution.determinant.is_zero() => return f64::INFINITY,
            _ => (self.solution.numerator(), self.solution.determinant.clone()),
        };
        nearest(numerator.unsigned_abs(), denominator.unsigned_abs(), 2 * self.unit.exponent + exponent)
    }

    /// The root of that [`square`](Self::square). One that would underflow is scaled first, and so keeps its digits.
    fn root(&self, exponent: i32) -> f64 {
        /// 2⁻⁶⁰⁰.
        const SHRUNK: f64 = f64::from_bits((1023 - 600) << 52);
        let square = self.square(exponent);
        if square < 1e-280 { self.square(exponent + 1200).sqrt() * SHRUNK } else { square.sqrt() }
    }

    /// The barycentric coordinates of the centre of a centred sphere.
    fn weights(&self) -> impl Iterator<Item = f64> {
        let Solution { weights, determinant, .. } = &self.solution;
        let all = [self.solution.first_weight()].into_iter().chain(weights.iter().cloned());
        all.map(|weight| nearest(weight.unsigned_abs(), determinant.unsigned_abs(), -1))
    }
}

/// The double nearest to the squared distance, if pairs of doubles can tell it.
#[inline]
fn squared_distance(a: &Point, b: &Point) -> Option<f64> {
    let square = |k: usize| {
        let difference = Double::sum(a[k], -b[k]);
        difference.times(&difference)
    };
    let planar = square(0).plus(&square(1));
    let sum = if a[2] == b[2] { planar } else { planar.plus(&square(2)) };
    sum.rounded(DOUBLE_ERROR).filter(|x| SQUARES.contains(x) || a == b)
}

/// The distance, rounded as a radius is.
#[inline]
pub(super) fn distance(a: &Point, b: &Point) -> f64 {
    squared_distance(a, b).map_or_else(|| Exact::new(&[*a, *b], &[]).root(0), f64::sqrt)
}

/// The double nearest to the squared diameter of the sphere through the `points`, if pairs of doubles can tell it.
#[inline]
fn squared_diameter(points: &[Point]) -> Option<f64> {
    if let [a, b] = points {
        return squared_distance(a, b);
    }
    let count = points.len() - 1;
    let solution = Solution::new(&edges(points, |a, b| Double::sum(a, -b))[..count]);
    let (product, most) = term_bounds(solution.squares[..count].iter().map(|square| square.high))?;
    let (numerator, determinant) = (solution.numerator(), solution.determinant);
    let error = DOUBLE_ERROR * (product * most / numerator.high.abs() + product / determinant.high.abs());
    numerator.over(determinant).rounded(error).filter(|_| error < 1.0)
}

/// The radius of the smallest sphere through two to four `points`; +∞ if more than two are affinely dependent.
#[inline]
pub(super) fn radius(points: &[Point]) -> f64 {
    squared_diameter(points).map_or_else(|| Exact::new(points, &[]).root(-2), |square| (square / 4.0).sqrt())
}

/// The smallest ball around some points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Enclosing {
    /// As the filtrations have it.
    pub radius: f64,
    /// The centre is the sum of the points with these weights, which are positive on its support and 0 elsewhere.
    pub weights: [f64; MOST_VERTICES],
}

/// The barycentric coordinates of the centre of the sphere through two to four `points`, if it is centred.
fn centre(points: &[Point]) -> Option<[f64; 4]> {
    let count = points.len() - 1;
    let solution = Solution::new(&edges(points, |a, b| Double::sum(a, -b))[..count]);
    let ([a, b, c], squares) = (solution.weights, solution.squares[..count].iter().map(|square| square.high));
    let mut weights = [solution.first_weight(), a, b, c].map(|weight| weight.high);
    let least = squares.clone().fold(f64::INFINITY, f64::min);
    // Pairs of doubles do if they give every weight all the digits of a double.
    let error = term_bounds(squares).map_or(f64::NAN, |(product, most)| DOUBLE_ERROR * product * most / least);
    if weights[..=count].iter().all(|weight| weight.abs() * f64::EPSILON > error) {
        let is_centred = weights[..=count].iter().all(|&weight| weight > 0.0);
        return is_centred.then(|| weights.map(|weight| weight / (2.0 * solution.determinant.high)));
    }
    let exact = Some(Exact::new(points, &[])).filter(Exact::is_centred)?;
    weights.iter_mut().zip(exact.weights()).for_each(|(weight, own)| *weight = own);
    Some(weights)
}

/// The smallest ball around one to six `points` of at most three coordinates. Of several supports of the same radius,
/// it takes the one with the fewest points, and then the earliest.
pub(crate) fn enclosing_ball(points: &[&[f64]]) -> Enclosing {
    let mut best = Enclosing { radius: 0.0, weights: std::array::from_fn(|i| f64::from(i == 0)) };
    // A centred sphere is the smallest ball around its own points, so the largest of them is that of all.
    for subset in (2..=4).flat_map(|size| subsets(points.len(), size)) {
        let (mut all, size) = ([[0.0; 3]; 4], subset.count_ones() as usize);
        all.iter_mut().zip(members(subset)).for_each(|(point, i)| *point = padded(points[i]));
        let (support, radius) = (&all[..size], radius(&all[..size]));
        if let Some(weights) = (radius > best.radius).then(|| centre(support)).flatten() {
            best = Enclosing { radius, weights: [0.0; MOST_VERTICES] };
            members(subset).zip(weights).for_each(|(i, weight)| best.weights[i] = weight);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::super::ball::Ball;
    use super::*;
    use crate::linalg::scrambled;

    /// Five points, which lie on a lattice, on a sphere or anywhere, but for rounding and for noise of any size.
    fn nearly_degenerate(round: u32) -> [Point; 5] {
        let mut draws = (1..).map(|k| f64::from(scrambled(64 * round + k)) / f64::from(u32::MAX) - 0.5);
        let mut draw = || draws.next().unwrap();
        let (noise, offset) = (0.5f64.powi((round / 3 % 70) as i32), [0.0, 1.0, 5e6][(round / 7 % 3) as usize]);
        let scale = [1.0, 1.0, 1e-29, 1e29, 1e-150][(round / 11 % 5) as usize];
        std::array::from_fn(|_| {
            let free = [draw(), draw(), draw() * f64::from(round % 2)];
            let placed = free.map(|x| [x, (3.0 * x).round() / 10.0, x / dot(&free, &free).sqrt()][round as usize % 3]);
            placed.map(|x| (x + noise * draw() + offset) * scale)
        })
    }

    #[test]
    fn the_filters_agree_with_exact_arithmetic() {
        let mut decided = [0; 3];
        for (round, size) in (0..6000).flat_map(|round| (2..=4).map(move |size| (round, size))) {
            let points = nearly_degenerate(round);
            let (own, other) = (&points[..size], &points[4]);
            let (exact, ball) = (Exact::new(own, &[*other]), Ball::through(own));
            let agreed = [
                squared_diameter(own).map(|square| square == exact.square(0)),
                ball.centred.map(|centred| centred == exact.is_centred()),
                ball.holds(other).map(|holds| holds == exact.holds(other)),
            ];
            let near = |found: [f64; 4]| exact.weights().zip(found).take(size).all(|(a, b)| (a - b).abs() <= 1e-14 * a);
            assert_eq!(centre(own).map(near), exact.is_centred().then_some(true), "on {size} of {points:?}");
            assert!(!agreed.contains(&Some(false)), "{agreed:?} on {size} of {points:?}");
            decided.iter_mut().zip(agreed).for_each(|(count, agreed)| *count += usize::from(agreed.is_some()));
        }
        assert!(decided.iter().all(|&count| count > 7000), "{decided:?}");
    }

    #[test]
    fn an_enclosing_ball_has_the_least_support() {
        let acute = enclosing_ball(&[&[0.0, 1.0], &[-4.0, 0.0], &[4.0, 0.0], &[0.0, 8.0]]);
        assert_eq!(acute, Enclosing { radius: 5.0, weights: [0.0, 0.3125, 0.3125, 0.375, 0.0, 0.0] });
        let right = enclosing_ball(&[&[0.0, 0.0], &[6.0, 0.0], &[0.0, 8.0], &[6.0, 8.0], &[6.0, 0.0]]);
        assert_eq!(right, Enclosing { radius: 5.0, weights: [0.0, 0.5, 0.5, 0.0, 0.0, 0.0] });
        assert_eq!(
            enclosing_ball(&[&[7.0], &[7.0]]),
            Enclosing { radius: 0.0, weights: [1.0, 0.0, 0.0, 0.0, 0.0, 0.0] }
        );
    }
}
