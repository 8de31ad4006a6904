//! The origins of function-Delaunay.
//!
//! Where radii tie, the triangulation matters too. So the points are then really nudged along their drift, and the
//! simplices that this gives enter at the radii of the true points.

use super::data::{Quantity, Space, VALUES};
use super::derivatives::{BALL_WORK, corners};
use super::{Origin, Ranks};
use crate::build::{BuildOptions, Filtration, Functions, Metric, enclosing_ball, sort};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Parameters, order_key};
use crate::linalg::NONE;

/// A nudge is this share of the greatest coordinate, so that it keeps a few digits,
const NUDGE: f64 = 1.0 / (1u64 << 38) as f64;
/// but at most this share of the least radius above 0, so that it changes nothing but ties.
const GREATEST_NUDGE: f64 = 1.0 / (1 << 16) as f64;

/// Makes the filtration of points, of the values of their functions, and of options.
type Builder<'a> = &'a dyn Fn(Metric<'_>, &[f64], &BuildOptions) -> Result<Filtration>;

/// The filtration that `by_balls` makes of points on which the `functions` have these `values`.
pub(in crate::build) fn function_delaunay(
    (metric, functions): (Metric<'_>, Functions<'_>),
    (parameters, values): (&Parameters, &[f64]),
    build: &BuildOptions,
    by_balls: Builder<'_>,
) -> Result<Filtration> {
    let is_interlevel = parameters.count() > 1 + functions.count();
    let mut ranks = Ranks::of_points((metric, Quantity::Radius), (functions, values), is_interlevel)?;
    let built = by_balls(metric, &ranks.arrays[VALUES], build)?;
    let (mut origins, mut is_tied) = (Buffer::filled(built.axes.top(0) as usize, Origin::ZERO)?, false);
    each_ball(&built, |_, level, vertices| {
        let (value, origin) = (built.axes.value(0, level), &mut origins[level as usize - 1]);
        is_tied |= value == 0.0 || origin.value > 0.0;
        *origin = Origin::new(value, NONE, vertices);
        Ok(())
    })?;
    let ranked = if is_tied {
        let shortest = built.axes.value(0, 2.min(built.axes.top(0)));
        drop((built, origins));
        nudged(&mut ranks, (parameters, build), shortest, by_balls)?
    } else {
        ranks.origins[0] = origins;
        ranks.with_first(built, parameters, |_, _, level| level - 1)?
    };
    ranks.restore(ranked)
}

/// Visits each simplex whose ball rests on all its vertices: its degree and index, its level, and those vertices.
fn each_ball(built: &Filtration, mut visit: impl FnMut([usize; 2], u32, &[u32]) -> Result<()>) -> Result<()> {
    let mut meter = Meter::default();
    for (degree, pair) in (1..).zip(built.cells.windows(2)) {
        for (cell, grade) in pair[1].grades.iter().enumerate() {
            meter.add(8 * degree)?;
            let is_smaller = |&facet: &u32| pair[0].grades.at(facet as usize, 0) < grade[0];
            if degree == 1 || built.boundaries[degree].support(cell).iter().all(is_smaller) {
                visit([degree, cell], grade[0], built.vertices(degree, cell).unwrap_or_default())?;
            }
        }
    }
    Ok(())
}

/// The ranked filtration on the simplices of the nudged points. It sets the origins of the radius.
///
/// `shortest` is the least radius above 0.
fn nudged(
    ranks: &mut Ranks,
    (parameters, build): (&Parameters, &BuildOptions),
    shortest: f64,
    by_balls: Builder<'_>,
) -> Result<Filtration> {
    let Space::Points { ref coordinates, dimension, ref drifts } = ranks.data.space else {
        unreachable!("the builder has taken the points")
    };
    let greatest = coordinates.iter().fold(0.0, |most, x| x.abs().max(most));
    let nudge = if greatest > 0.0 { (NUDGE * greatest).min(GREATEST_NUDGE * shortest) } else { 1.0 };
    let moved = Buffer::collect(coordinates.iter().zip(drifts.iter()).map(|(x, drift)| x + nudge * drift))?;
    // A ball at the maximal radius must not grow out of it.
    let wider = build.clone().max_radius(build.max_radius * (1.0 + NUDGE) + 4.0 * nudge);
    let built = by_balls(Metric::Points { coordinates: &moved, dimension }, &ranks.arrays[VALUES], &wider)?;

    let (mut balls, mut cells, mut meter) = (Buffer::new(), Buffer::new(), Meter::default());
    each_ball(&built, |cell, _, vertices| {
        meter.add(BALL_WORK)?;
        let origin = Origin::new(0.0, NONE, vertices);
        let value = enclosing_ball(&corners(&origin, coordinates, dimension)[..vertices.len()]).radius;
        balls.push(Origin { value, ..origin })?;
        cells.push(cell)
    })?;
    let drifts = ranks.data.drifts(0, &balls)?;
    let mut order = Buffer::collect(0..balls.len())?;
    sort::by_key(&mut order, |&ball| {
        u128::from(order_key(balls[ball].value)) << 64 | u128::from(order_key(drifts[ball]))
    })?;
    let mut rank_of = built.cells.iter().map(|cells| Buffer::filled(cells.len(), 0)).collect::<Result<Vec<_>>>()?;
    let origins = &mut ranks.origins[0];
    origins.push(Origin::ZERO)?;
    for &ball in order.iter() {
        let [degree, cell] = cells[ball];
        rank_of[degree][cell] = origins.len() as u32;
        origins.extend((balls[ball].value <= build.max_radius).then_some(balls[ball]))?;
    }
    ranks.with_first(built, parameters, |degree, cell, _| rank_of[degree][cell])
}
