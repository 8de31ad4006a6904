//! The Čech and the core filtration of a few points, from their definitions, in rational arithmetic.

use std::collections::HashMap;

use dashu_ratio::RBig;
use flange::Parameters;

use crate::build::twin::{Cell, Full};

type Point = Vec<RBig>;

fn exact(x: f64) -> RBig {
    RBig::try_from(x).unwrap()
}

fn dot(a: &[RBig], b: &[RBig]) -> RBig {
    a.iter().zip(b).fold(RBig::ZERO, |sum, (x, y)| sum + x * y)
}

fn minus(a: &[RBig], b: &[RBig]) -> Point {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

fn square(a: &[RBig], b: &[RBig]) -> RBig {
    dot(&minus(a, b), &minus(a, b))
}

/// The square root of the double nearest to `square`, as if doubles did not underflow.
fn root(square: &RBig) -> f64 {
    if !square.is_zero() && *square < exact(1e-280) {
        let scale = 2f64.powi(600);
        return root(&(square * exact(scale).pow(2))) / scale;
    }
    let near = square.to_f64().value();
    let error = |x: f64| (exact(x) - square).pow(2);
    [near.next_down(), near, near.next_up()]
        .into_iter()
        .min_by_key(|&x| (error(x), x.to_bits() % 2))
        .unwrap()
        .abs()
        .sqrt()
}

/// The smallest sphere through some points.
struct Sphere {
    centre: Point,
    square: RBig,
    /// Whether their simplex holds the centre.
    centred: bool,
}

/// `None` if the `vertices` are affinely dependent.
fn sphere(points: &[Point], vertices: &[u32]) -> Option<Sphere> {
    let first = &points[vertices[0] as usize];
    let edges: Vec<_> = vertices[1..].iter().map(|&v| minus(&points[v as usize], first)).collect();
    let equation = |e: &Point| edges.iter().map(|f| dot(e, f)).chain([dot(e, e) / exact(2.0)]).collect();
    let mut system: Vec<Point> = edges.iter().map(equation).collect();
    for i in 0..system.len() {
        let pivot = Some(system[i][i].clone()).filter(|pivot| !pivot.is_zero())?;
        let row: Point = system[i].iter().map(|x| x / &pivot).collect();
        system.iter_mut().for_each(|other| *other = other.iter().zip(&row).map(|(x, y)| x - &other[i] * y).collect());
        system[i] = row;
    }
    let weights: Point = system.iter().map(|row| row[edges.len()].clone()).collect();
    let moved = |k: usize| edges.iter().zip(&weights).fold(first[k].clone(), |x, (edge, weight)| x + weight * &edge[k]);
    let centre: Point = (0..first.len()).map(moved).collect();
    let centred =
        weights.iter().all(|w| *w >= RBig::ZERO) && weights.iter().fold(RBig::ONE, |rest, w| rest - w) >= RBig::ZERO;
    Some(Sphere { square: square(&centre, first), centre, centred })
}

/// All simplices on `len` vertices, by degree up to `top`.
fn simplices(len: usize, top: usize) -> Vec<Vec<Vec<u32>>> {
    let larger =
        |own: &Vec<u32>| (own[own.len() - 1] + 1..len as u32).map(|v| [own, &[v][..]].concat()).collect::<Vec<_>>();
    let vertices: Vec<_> = (0..len as u32).map(|v| vec![v]).collect();
    std::iter::successors(Some(vertices), |last| Some(last.iter().flat_map(larger).collect())).take(top + 1).collect()
}

fn facets(simplex: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    Cell::simplex(simplex.to_vec(), Vec::new()).facets.into_iter().map(|facet| facet.0)
}

fn rational(points: &[Vec<f64>]) -> Vec<Point> {
    points.iter().map(|point| point.iter().copied().map(exact).collect()).collect()
}

/// The simplices up to the degree `top` that have `grades` within the radius `most`.
fn full(
    parameters: Parameters,
    (len, top): (usize, usize),
    most: f64,
    grades: impl Fn(&[u32]) -> Vec<Vec<f64>>,
) -> Full {
    let cell = |own: Vec<u32>| {
        let within: Vec<_> = grades(&own).into_iter().filter(|grade| grade[0] <= most).collect();
        (!within.is_empty()).then(|| Cell::simplex(own, within))
    };
    Full {
        parameters,
        cells: simplices(len, top).into_iter().map(|all| all.into_iter().filter_map(cell).collect()).collect(),
    }
}

/// Every simplex, at the radius of its smallest enclosing ball and the greatest of its `values`.
pub fn cech(points: &[Vec<f64>], (values, count): (&[Vec<f64>], usize), top: usize, most: f64) -> Full {
    let (points, mut radii) = (rational(points), HashMap::new());
    for own in simplices(points.len(), top).concat() {
        let found = (own.len() <= points[0].len() + 1).then(|| sphere(&points, &own)).flatten();
        let of_facets = facets(&own).map(|facet| radii[&facet]).fold(0.0, f64::max);
        radii.insert(own, found.filter(|sphere| sphere.centred).map_or(of_facets, |sphere| root(&sphere.square)));
    }
    full(Parameters::new(1 + count).unwrap(), (points.len(), top), most, |own| {
        let greatest = |k: usize| own.iter().map(|&v| values[v as usize][k]).fold(f64::NEG_INFINITY, f64::max);
        vec![[radii[own]].into_iter().chain((0..count).map(greatest)).collect()]
    })
}

/// The simplices with an empty sphere. A repeated point is in all that its first copy is in.
pub fn core(points: &[Vec<f64>], (counts, beta): (&[usize], f64), top: usize, most: f64) -> Full {
    let (points, mut alphas) = (rational(points), HashMap::<Vec<u32>, f64>::new());
    let first = |v: u32| points.iter().position(|point| *point == points[v as usize]).unwrap() as u32;
    for own in simplices(points.len(), points.first().map_or(0, Vec::len)).concat().into_iter().rev() {
        let is_empty = |sphere: &Sphere| points.iter().all(|point| square(point, &sphere.centre) >= sphere.square);
        let found = sphere(&points, &own).filter(is_empty).map(|sphere| root(&sphere.square));
        let Some(alpha) = found.or_else(|| alphas.get(&own).copied()) else { continue };
        for face in facets(&own).chain([own.clone()]) {
            alphas.entry(face).and_modify(|least| *least = least.min(alpha)).or_insert(alpha);
        }
    }
    let mut nearest: Vec<Vec<_>> =
        points.iter().map(|p| points.iter().map(|q| root(&square(p, q))).collect()).collect();
    nearest.iter_mut().for_each(|row| row.sort_by(f64::total_cmp));
    full(Parameters::new(2).unwrap().reverse(1).unwrap(), (points.len(), top), most, |own| {
        let mut distinct: Vec<_> = own.iter().map(|&v| first(v)).collect();
        distinct.sort_unstable();
        distinct.dedup();
        let Some(&alpha) = alphas.get(&distinct) else { return Vec::new() };
        let step =
            |&k: &usize| vec![own.iter().map(|&v| beta * nearest[v as usize][k - 1]).fold(alpha, f64::max), k as f64];
        counts.iter().filter(|&&k| k <= points.len()).map(step).collect()
    })
}
