//! Distances, against their definitions.

mod bottleneck;
mod matching;
mod sliced;
mod tables;

use flange::{
    Bar, BuildOptions, Density, Field, Filtration, Functions, Metric, Module, Options, Parameters, Presentation,
};

use crate::dense::Dense;
use crate::model::Flange;
use crate::random::Case;

fn gap(a: f64, b: f64) -> f64 {
    if a == b { 0.0 } else { (a - b).abs() }
}

fn pair_cost(a: Bar, b: Bar) -> f64 {
    gap(a.birth, b.birth).max(gap(a.death, b.death))
}

fn lone_cost(bar: Bar) -> f64 {
    gap(bar.birth, bar.death) / 2.0
}

/// The least cost at which the bars, and a point of the diagonal for each of the other side, have a perfect matching.
fn plain_bottleneck(first: &[Bar], second: &[Bar]) -> f64 {
    let size = first.len() + second.len();
    let cost = |i: usize, j: usize| match (first.get(i), second.get(j)) {
        (Some(&a), Some(&b)) => pair_cost(a, b),
        (Some(&bar), None) | (None, Some(&bar)) => lone_cost(bar),
        (None, None) => 0.0,
    };
    fn augment(i: usize, fits: &dyn Fn(usize, usize) -> bool, owners: &mut [Option<usize>], seen: &mut [bool]) -> bool {
        (0..owners.len()).any(|j| {
            let is_won = fits(i, j)
                && !std::mem::replace(&mut seen[j], true)
                && owners[j].is_none_or(|owner| augment(owner, fits, owners, seen));
            owners[j] = if is_won { Some(i) } else { owners[j] };
            is_won
        })
    }
    let mut costs: Vec<_> = (0..size * size).map(|at| cost(at / size, at % size)).chain([0.0]).collect();
    costs.sort_by(f64::total_cmp);
    costs.dedup();
    costs[costs.partition_point(|&most| {
        let mut owners = vec![None; size];
        !(0..size).all(|i| augment(i, &|i, j| cost(i, j) <= most, &mut owners, &mut vec![false; size]))
    })]
}

/// A number in [0, 1) with all its digits.
fn uniform(case: &mut Case) -> f64 {
    (0..2).fold(0.0, |x, _| (x + case.below(1 << 30) as f64) / f64::from(1 << 30))
}

fn moved(model: &Flange, mut place: impl FnMut(usize, f64, bool) -> f64) -> Flange {
    let mut model = model.clone();
    for (grades, is_death) in [(&mut model.births, false), (&mut model.deaths, true)] {
        grades.iter_mut().flat_map(|grade| grade.iter_mut().enumerate()).for_each(|(k, x)| *x = place(k, *x, is_death));
    }
    model
}

/// A random Φ with finite grades, on a lattice or off it.
fn bounded(case: &mut Case, size: usize) -> Flange {
    let (model, spread) = (Flange::random(case, size, 3), [0.0, 0.5][case.below(2)]);
    moved(&model, |_, x, is_death| x.clamp(-1.0, 6.0) + uniform(case) * if is_death { spread } else { -spread })
}

/// The sum of rectangles in the plane, each a birth and a death.
fn rectangles(list: &[[[f64; 2]; 2]]) -> Module {
    let [births, deaths] = [0, 1].map(|end| list.iter().flat_map(|ends| ends[end]).collect::<Vec<_>>());
    let matrix = Dense::identity(Field::GF2, list.len()).sparse();
    Presentation::new(&Parameters::new(2).unwrap(), &births, &deaths, matrix, &Options::new()).unwrap().into()
}

/// Points near a circle.
fn circle(case: &mut Case, count: usize) -> Vec<f64> {
    let mut point = || {
        let ((sine, cosine), radius) = ((7.0 * uniform(case)).sin_cos(), 0.6 + uniform(case).powi(3));
        [radius * cosine, radius * sine]
    };
    (0..count).flat_map(|_| point()).collect()
}

fn function_rips(coordinates: &[f64], degree: usize) -> Module {
    let (metric, density) = (Metric::Points { coordinates, dimension: 2 }, Functions::Density(Density::Knn(4)));
    Filtration::function_rips(metric, density, &BuildOptions::new(), &Options::new()).unwrap().module(degree).unwrap()
}
