//! The function-Delaunay filtration: the incremental Delaunay complex, in which a simplex enters at the radius of the
//! smallest ball around it, and at each function's greatest value on it (Alonso, Kerber, Lam and Lesnick,
//! arXiv 2310.15902; for two functions, arXiv 2605.21636).

use super::ball::Ball;
use super::links::Links;
use super::sites::{Rows, Sites};
use super::skeleton::{Layer, Skeleton};
use super::sphere::{Exact, radius};
use crate::build::cloud::Cloud;
use crate::build::criticals::Criticals;
use crate::build::filtration::Filtration;
use crate::build::functions::Functions;
use crate::build::metric::Metric;
use crate::build::options::BuildOptions;
use crate::build::origins;
use crate::build::validate::is_reached;
use crate::control::{Buffer, Meter, Options, parallel, stage};
use crate::error::{Error, Result, Setting};
use crate::graded::{Axes, Grades, Parameters};

impl Filtration {
    /// The function-Delaunay filtration of points in one to three dimensions, with one or two functions.
    ///
    /// Up to the maximal degree, it has at each grade the homology of the union of the closed balls of that radius about
    /// the points whose values are at most the other coordinates. It has all the points, and few other simplices.
    pub fn function_delaunay(
        metric: Metric<'_>,
        functions: Functions<'_>,
        build: &BuildOptions,
        options: &Options,
    ) -> Result<Self> {
        options.run(|| {
            if let count @ (0 | 3..) = functions.count() {
                let error = Error::argument(format!("function-delaunay takes one or two functions, but got {count}"));
                return Err(match count {
                    0 => error,
                    _ => error.with_hint("function-rips takes more").with_setting(Setting::FunctionRips),
                });
            }
            build
                .coarsened(of_values(metric, functions, build, |parameters, values| Ok((parameters, values)))?, options)
        })
    }

    /// The [function-Delaunay filtration](Self::function_delaunay) of the two functions f and −f, for one function f.
    ///
    /// At the grade (r, b, −a), it has the points whose values are between a and b.
    pub fn interlevel_delaunay(
        metric: Metric<'_>,
        function: Functions<'_>,
        build: &BuildOptions,
        options: &Options,
    ) -> Result<Self> {
        options.run(|| {
            if let count @ (0 | 2..) = function.count() {
                return Err(Error::argument(format!("an interlevel filtration takes one function, but got {count}")));
            }
            let built = of_values(metric, function, build, |own, values| {
                let mut parameters = Parameters::new(3)?.with_label(0, "radius")?;
                if let Some(label) = own.label(1) {
                    parameters = parameters.with_label(1, label)?.with_label(2, &format!("minus {label}"))?;
                }
                Ok((parameters, Buffer::collect(values.iter().flat_map(|&x| [x, 0.0 - x]))?))
            });
            build.coarsened(built?, options)
        })
    }
}

type Derive = fn(Parameters, Buffer<f64>) -> Result<(Parameters, Buffer<f64>)>;

/// The filtration of the parameters and values that `derive` makes of those of the `functions`.
fn of_values(metric: Metric<'_>, functions: Functions<'_>, build: &BuildOptions, derive: Derive) -> Result<Filtration> {
    build.check()?;
    let points = Rows::new(metric)?;
    let cloud = Cloud::new(metric)?;
    let (parameters, values) = functions.on(&cloud, "radius", build)?;
    let (parameters, values) = derive(parameters, values)?;
    let built = match build.origins {
        true => {
            origins::function_delaunay((metric, functions), (&parameters, &values), build, &|metric, values, build| {
                by_balls(Rows::new(metric)?, &parameters, values, build)
            })
        }
        false => by_balls(points, &parameters, &values, build),
    };
    Ok(Filtration { space: cloud.space()?, notes: cloud.notes(), ..built? })
}

fn by_balls(points: Rows<'_>, parameters: &Parameters, values: &[f64], build: &BuildOptions) -> Result<Filtration> {
    stage("ordering the points")?;
    let births = values.chunks_exact(parameters.count() - 1).flat_map(|own| [0.0].iter().chain(own).copied());
    let (axes, mut births) = Axes::compress(parameters, &[&Buffer::collect(births)?])?;
    let births = births.swap_remove(0);
    let present = (0..births.len() as u32).filter(|&row| is_reached(&axes, births.get(row as usize)));
    // The balls about any of the points have a common point from half the diagonal of their box on.
    let sites = Sites::new(points, Buffer::collect(present)?, &births, 0.5)?;
    let links = Links::incremental(&sites)?;
    let top = links.width.min(build.max_degree + 1);
    let mut skeleton = Skeleton::new(&sites, links, top, true)?;

    stage("measuring balls")?;
    for degree in 1..=top {
        let (layer, below) = (&skeleton.layers[degree], &skeleton.layers[degree - 1]);
        skeleton.layers[degree].radii = layer.each(|index| enclosing_radius(&sites, layer, below, index))?;
    }
    if let [_, .., below, top] = &mut skeleton.layers[..] {
        collapse(&sites, below, top)?;
    }
    skeleton.retain(build.max_radius.min(f64::MAX))?;

    stage("sorting grades")?;
    let rows = skeleton.number_vertices(&sites, births.len())?;
    let cells = grades(&skeleton.layers, axes, births.select(&rows)?)?;
    skeleton.filtration((&sites, rows), cells, build)
}

/// The radius of the smallest ball around a simplex: that of its sphere if it is centred, and else that of a facet.
#[inline]
fn enclosing_radius(sites: &Sites, layer: &Layer, below: &Layer, index: usize) -> f64 {
    if let [a, b] = *layer.simplex(index) {
        return radius(&[sites.get(a).point, sites.get(b).point]);
    }
    let of_facets = layer.facets(index).iter().fold(0.0, |most, &facet| below.radii[facet as usize].max(most));
    if layer.width > sites.dimension + 1 {
        return of_facets;
    }
    let points = &sites.points::<4>(layer.simplex(index))[..layer.width];
    match Ball::through(points).centred {
        Some(true) => radius(points),
        Some(false) => of_facets,
        None => match radius(points) {
            own if own == of_facets || own.is_finite() && Exact::new(points, &[]).is_centred() => own,
            _ => of_facets,
        },
    }
}

/// Gives the radius +∞ to each simplex of the `top` layer that has a free facet of its own grade, and to that facet.
fn collapse(sites: &Sites, below: &mut Layer, top: &mut Layer) -> Result<()> {
    // The number of cofaces of each facet, and the exclusive or of them, which is the last one left.
    let (mut cofaces, mut meter) = (Buffer::filled(below.len(), (0u32, 0u32))?, Meter::default());
    for (index, facets) in (0..).zip(top.facets.chunks_exact(top.width)) {
        meter.add(top.width)?;
        for &facet in facets {
            let (count, all) = &mut cofaces[facet as usize];
            (*count, *all) = (*count + 1, *all ^ index);
        }
    }
    let second = |simplex: &[u32]| simplex.iter().map(|&site| sites.get(site).second).max();
    let mut free = Buffer::new();
    for first in 0..below.len() {
        meter.add(top.width)?;
        free.push(first)?;
        while let Some(facet) = free.pop() {
            let (1, index) = (cofaces[facet].0, cofaces[facet].1 as usize) else { continue };
            let (own, other) = (below.simplex(facet), top.simplex(index));
            if below.radii[facet] != top.radii[index]
                || own[0] != other[0]
                || sites.lifted && second(own) != second(other)
            {
                continue;
            }
            (below.radii[facet], top.radii[index]) = (f64::INFINITY, f64::INFINITY);
            for &other in top.facets(index) {
                let (count, all) = &mut cofaces[other as usize];
                (*count, *all) = (*count - 1, *all ^ index as u32);
                if *count == 1 && (other as usize) < first {
                    free.push(other as usize)?;
                }
            }
        }
    }
    Ok(())
}

/// The grades of the `layers`, from those of the `vertices` on the `axes` of the functions.
fn grades(layers: &[Layer], axes: Axes, vertices: Grades) -> Result<(Axes, Vec<Criticals>)> {
    // Most simplices have the radius of a facet, and need not be sorted.
    let is_own = |degree: usize, index: usize| {
        let (layer, below) = (&layers[degree], &layers[degree - 1]);
        degree == 1 || layer.facets(index).iter().all(|&facet| below.radii[facet as usize] < layer.radii[index])
    };
    let mut radii = Buffer::filled(1, 0.0)?;
    let mut flags = Vec::new();
    for (degree, layer) in layers.iter().enumerate().skip(1) {
        let own = layer.each(|index| is_own(degree, index))?;
        radii.extend(layer.radii.iter().zip(own.iter()).filter(|(_, own)| **own).map(|(&radius, _)| radius))?;
        flags.push(own);
    }
    let (of_radii, levels) = Axes::compress(&Parameters::new(1)?, &[&radii])?;
    drop(radii);
    let (n, mut levels) = (vertices.n, &levels[0].levels()[1..]);
    let mut cells = vec![Criticals::single(vertices)];
    for (layer, own) in layers[1..].iter().zip(flags) {
        let (below, mut joins) = (&cells[cells.len() - 1].grades, Buffer::filled(layer.len() * n, 0)?);
        let size = super::skeleton::SIMPLICES;
        let tasks = joins.chunks_mut(size * n).zip(own.chunks(size)).enumerate().map(|(task, (joins, own))| {
            let count = own.iter().filter(|own| **own).count();
            (task * size, joins, own, levels.split_off(..count).unwrap_or_default())
        });
        parallel::map(tasks, layer.facets.len(), |(start, joins, own, mut levels)| {
            for ((index, join), &own) in (start..).zip(joins.chunks_exact_mut(n)).zip(own) {
                for &facet in layer.facets(index) {
                    join.iter_mut()
                        .zip(below.get(facet as usize))
                        .for_each(|(level, &other)| *level = other.max(*level));
                }
                if let Some(&level) = own.then(|| levels.split_off_first()).flatten() {
                    join[0] = level;
                }
            }
            Ok(())
        })?;
        cells.push(Criticals::single(Grades::from_levels(n, joins)));
    }
    Ok((axes.with_axis(0, of_radii), cells))
}
