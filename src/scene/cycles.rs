//! The picture of the top features on the data: loops and voids by their edges, and components as regions.

use std::collections::BTreeSet;

use super::ground::Ground;
use super::palette::DISTINCT;
use super::parts::{Key, Layer, Legend, Point};
use super::summands::{COLOURED, badge, highest};
use super::words::{count, line, rounded};
use super::{Request, Scene};
use crate::build::{Filtration, Geometry};
use crate::control::{Buffer, Options};
use crate::error::{Error, Result};
use crate::linalg::Matrix;
use crate::module::Module;
use crate::query::{Bar, Components};

/// The most edges of one cycle that are drawn.
const EDGES: usize = 6000;
/// How far through its life a component is shown.
const LATE: f64 = 1.0 - 1e-9;

struct Feature {
    text: String,
    detail: String,
    /// The cells of its cycle.
    cells: Vec<usize>,
    birth: Vec<f64>,
    /// A grade just before it dies, if it does.
    late: Option<Vec<f64>>,
    /// Its component there, where that is known.
    members: Option<Vec<usize>>,
}

pub fn scene(module: &Module, request: &Request<'_>, options: &Options) -> Result<Scene> {
    let Some(((filtration, degree), geometry)) = module.underlying().zip(module.geometry()) else {
        return Err(Error::argument("cycles are drawn on points or an image, and this module was built from neither")
            .with_hint("build it from the data in the same step; distances and edges place no point"));
    };
    let (features, details) = match request.base {
        Some(base) => of_bars(module, base, request, options)?,
        None => of_summands(module, request, options)?,
    };
    let vertices = |cell: &usize| module.vertices(*cell).unwrap_or_default().iter().map(|&vertex| vertex as usize);
    let last = features.iter().find_map(|feature| feature.late.as_deref());
    let own = |feature: &Feature| match degree {
        0 => component(module, filtration, feature, last, options),
        _ => Ok(feature.cells.iter().flat_map(vertices).collect()),
    };
    let supports = features.iter().map(own).collect::<Result<Vec<_>>>()?;
    let ground = Ground::new(filtration, geometry, &supports.concat(), request)?;

    // A void in a volume has too many edges to see.
    let has_regions = degree == 0 || (degree > 1 && matches!(geometry, Geometry::Image { .. }));
    let regions: Vec<_> = supports.iter().map(Vec::as_slice).zip(DISTINCT).filter(|_| has_regions).collect();
    let mut layers = ground.layers(&regions)?;
    for (feature, color) in features.iter().zip(DISTINCT).rev().filter(|_| !has_regions) {
        let cells = feature.cells.iter().map(|cell| vertices(cell).collect::<Vec<_>>());
        let pairs = cells.flat_map(|own| {
            (0..own.len()).flat_map(|i| (0..i).map(|j| (own[j], own[i])).collect::<Vec<_>>()).collect::<Vec<_>>()
        });
        let segments = Buffer::collect(pairs.filter_map(|(a, b)| ground.segment(a, b)))?;
        layers.push(Layer::Lines {
            color,
            width: if degree == 1 { 3.0 } else { 1.0 },
            paths: thin(&ground, &segments),
        });
    }
    let mut taken = Vec::new();
    for (place, support) in supports.iter().enumerate() {
        let points = Buffer::collect(support.iter().filter_map(|&vertex| ground.frame.point(ground.position(vertex))))?;
        if let Some(spot) = spot(&ground, &points, has_regions, &taken) {
            layers.push(Layer::Marks { mark: badge(place), points: vec![spot] });
            taken.push(spot);
        }
    }
    let key = |(place, Feature { text, detail, .. })| Key { mark: badge(place), text, detail };
    let legend = Legend { keys: features.into_iter().enumerate().map(key).collect(), ..Legend::default() };
    Ok(Scene::of(ground.panel(layers), legend, &[&[details], &ground.details[..]].concat()))
}

fn cells(cycles: &Matrix, j: usize) -> Vec<usize> {
    cycles.support(j).iter().map(|&cell| cell as usize).collect()
}

fn of_summands(module: &Module, request: &Request<'_>, options: &Options) -> Result<(Vec<Feature>, String)> {
    let found = module.summand_cycles(&highest(module, request.direction, request, options)?, options)?;
    let (heights, n) = (&found.heights, module.parameters().count());
    let direction = request
        .direction
        .map_or_else(|| module.window(None, options).map(|window| window.sides()), |own| Ok(own.to_vec()))?;
    let feature = |place: usize| {
        let (height, peak) = (heights.heights[place], &heights.peaks[place * n..][..n]);
        Feature {
            text: format!("summand {}", heights.summands[place]),
            detail: format!("height {}", rounded(height)),
            cells: cells(&found.cycles.matrix, found.offsets[place]),
            birth: heights.births[place * n..][..n].to_vec(),
            late: height.is_finite().then(|| moved(peak, &direction, height * LATE)),
            members: None,
        }
    };
    Ok(((0..heights.len()).map(feature).collect(), format!("the highest {}", count(heights.len(), "summand"))))
}

fn of_bars(module: &Module, base: &[f64], request: &Request<'_>, options: &Options) -> Result<(Vec<Feature>, String)> {
    let diagonal = module.parameters().diagonal();
    let direction = request.direction.unwrap_or(&diagonal);
    let found = module.bar_cycles(base, direction, Some(request.largest.unwrap_or(COLOURED)), options)?;
    let feature = |(j, bar): (usize, &Bar)| {
        let is_finite = (bar.death - bar.birth).is_finite();
        Feature {
            text: format!("bar {j}"),
            detail: format!("{} to {}", rounded(bar.birth), rounded(bar.death)),
            cells: cells(&found.matrix, j),
            birth: moved(base, direction, bar.birth),
            late: is_finite.then(|| moved(base, direction, bar.birth + (bar.death - bar.birth) * LATE)),
            members: found
                .member_offsets
                .get(j..j + 2)
                .filter(|_| bar.death.is_finite())
                .map(|ends| found.members[ends[0]..ends[1]].to_vec()),
        }
    };
    let details = format!("the longest {} along {}", count(found.bars.len(), "bar"), line(base, direction));
    Ok((found.bars.iter().enumerate().map(feature).collect(), details))
}

fn moved(point: &[f64], direction: &[f64], t: f64) -> Vec<f64> {
    point.iter().zip(direction).map(|(&x, &v)| if v == 0.0 || x.is_infinite() { x } else { x + t * v }).collect()
}

/// The component of a feature of degree 0, just before it dies.
///
/// One that never dies would cover everything. It is shown at the grade `last` of the first that does, if it is there.
fn component(
    module: &Module,
    filtration: &Filtration,
    feature: &Feature,
    last: Option<&[f64]>,
    options: &Options,
) -> Result<Vec<usize>> {
    if let Some(members) = &feature.members {
        return Ok(members.clone());
    }
    let Some(&[vertex]) = newborn(filtration, feature)?.and_then(|cell| module.vertices(cell)) else {
        return Ok(Vec::new());
    };
    let end: Vec<_> = module.parameters().diagonal().iter().map(|sign| sign * f64::INFINITY).collect();
    for at in [feature.late.as_deref().or(last), Some(&end)].into_iter().flatten() {
        let Components { vertices, components, .. } = module.components(at, options)?;
        if let Ok(place) = vertices.binary_search(&(vertex as usize)) {
            let own = vertices.iter().zip(&components).filter(|pair| *pair.1 == components[place]);
            return Ok(own.map(|pair| *pair.0).collect());
        }
    }
    Ok(vec![vertex as usize])
}

/// A cycle of degree 0 joins a newborn vertex to elder ones. This is its cell that enters last before the birth.
fn newborn(filtration: &Filtration, feature: &Feature) -> Result<Option<usize>> {
    let (grades, offsets) = (filtration.grades(0)?, filtration.grade_offsets(0)?);
    let (signs, n) = (filtration.parameters().diagonal(), feature.birth.len());
    let entry = |cell: usize| {
        let own = grades[offsets[cell] * n..offsets[cell + 1] * n].chunks(n);
        let before = own.filter(|grade| (0..n).all(|k| signs[k] * grade[k] <= signs[k] * feature.birth[k]));
        let time = |grade: &[f64]| (0..n).filter(|&k| feature.birth[k].is_finite()).map(|k| signs[k] * grade[k]).sum();
        before.map(time).fold(f64::INFINITY, f64::min)
    };
    Ok(feature.cells.iter().copied().max_by(|&a, &b| entry(a).total_cmp(&entry(b))))
}

/// The segments that differ on the finest grid that leaves at most [`EDGES`].
fn thin(ground: &Ground, segments: &[[Point; 2]]) -> Vec<Vec<Point>> {
    let (mut side, mut left) = (1, segments.to_vec());
    while side == 1 || left.len() > EDGES {
        let mut seen = BTreeSet::new();
        left.retain(|ends| seen.insert(ends.map(|end| ground.frame.square(end, side))));
        side += 1 + side / 3;
    }
    left.into_iter().map(Vec::from).collect()
}

/// A place for a feature's letter, clear of those `taken`: amid a large region, or else just beside the feature.
fn spot(ground: &Ground, points: &[Point], is_region: bool, taken: &[Point]) -> Option<Point> {
    const CLEAR: f64 = 14.0;
    let lengths = [ground.frame.x.length, ground.frame.y.length];
    let distance = |a: Point, b: Point| ((a[0] - b[0]) * lengths[0]).hypot((a[1] - b[1]) * lengths[1]);
    let centre = [0, 1].map(|k| points.iter().map(|point| point[k]).sum::<f64>() / points.len() as f64);
    let reach = points.iter().map(|&point| distance(point, centre)).reduce(f64::max)?;
    let is_amid = is_region && reach > 2.0 * CLEAR;
    let candidate = |&point: &Point| match distance(point, centre) {
        _ if is_amid => point,
        0.0 => [point[0], point[1] + CLEAR / lengths[1]],
        apart => [0, 1].map(|k| point[k] + (point[k] - centre[k]) * CLEAR / apart),
    };
    let cost = |at: Point| {
        let is_crowded = taken.iter().any(|&other| distance(other, at) < 1.6 * CLEAR);
        let is_outside = (0..2).any(|k| at[k].min(1.0 - at[k]) * lengths[k] < 10.0);
        f64::from(u8::from(is_crowded || is_outside)) * 1e4 + if is_amid { distance(at, centre) } else { -at[1] }
    };
    let best = points.iter().map(candidate).min_by(|&a, &b| cost(a).total_cmp(&cost(b)))?;
    Some(best.map(|place| place.clamp(0.0, 1.0)))
}
