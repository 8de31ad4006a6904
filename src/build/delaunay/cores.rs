//! The core-Delaunay filtration (Blaser, Brun, Gardaa and Salbu, *Core Bifiltration*): at each count, a simplex of the
//! Delaunay triangulation enters at its alpha radius, or at β times the core distance of a vertex if that is greater.

use super::ball::Ball;
use super::links::Links;
use super::sites::{Rows, Sites};
use super::skeleton::{Layer, SIMPLICES, Skeleton, WORK};
use super::sphere::{Exact, distance, radius};
use crate::build::cloud::Cloud;
use crate::build::criticals::Criticals;
use crate::build::filtration::Filtration;
use crate::build::metric::Metric;
use crate::build::neighbours::Neighbours;
use crate::build::options::BuildOptions;
use crate::build::size::BUILD_CELLS;
use crate::control::{Buffer, Meter, Options, parallel, stage};
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::graded::{Axes, Grades, Parameters};

/// Up to this β, no squared radius overflows.
const GREATEST_BETA: f64 = 1e12;
/// A distance in plain doubles errs by less than this share.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// The counts of a [core-Delaunay filtration](Filtration::core_delaunay), and how far they are taken.
#[derive(Clone, Debug, PartialEq)]
pub struct CoreOptions {
    counts: Counts,
    beta: f64,
}

#[derive(Clone, Debug, PartialEq)]
enum Counts {
    UpTo(usize),
    Listed(Vec<usize>),
}

impl Default for CoreOptions {
    fn default() -> Self {
        Self { counts: Counts::UpTo(50), beta: 1.0 }
    }
}

impl CoreOptions {
    /// The counts from 1 to 50, and β = 1.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes all counts from 1 to `max_count`.
    pub fn max_count(self, max_count: usize) -> Self {
        Self { counts: Counts::UpTo(max_count), ..self }
    }

    /// Takes only these `counts`, in any order. Between two of them, the filtration is as at the greater.
    pub fn counts(self, counts: &[usize]) -> Self {
        Self { counts: Counts::Listed(counts.to_vec()), ..self }
    }

    /// At the radius r, the points are counted within r / `beta`.
    pub fn beta(self, beta: f64) -> Self {
        Self { beta, ..self }
    }

    /// The counts that one of so many `points` can have, ascending.
    fn checked_counts(&self, points: usize) -> Result<Buffer<usize>> {
        if !(self.beta > 0.0 && self.beta <= GREATEST_BETA) {
            return Err(Error::argument(format!(
                "beta must be above 0 and at most {GREATEST_BETA:e}, but is {}",
                self.beta
            )));
        }
        let refuse = |cause| Err(Error::argument(cause).with_setting(Setting::MaxCount));
        match &self.counts {
            Counts::UpTo(0) => refuse("the maximal count must be at least 1, since a point counts itself"),
            Counts::UpTo(most) => Buffer::collect(1..=points.min(*most)),
            Counts::Listed(counts) if counts.is_empty() => refuse("the list of counts is empty"),
            Counts::Listed(counts) if counts.contains(&0) => {
                refuse("a count must be at least 1, since a point counts itself")
            }
            Counts::Listed(counts) => {
                let mut sorted = Buffer::copied(counts)?;
                sorted.sort_unstable();
                Buffer::collect(sorted.chunk_by(usize::eq).map(|equal| equal[0]).filter(|&count| count <= points))
            }
        }
    }
}

impl Filtration {
    /// The core-Delaunay filtration of points in one to three dimensions. The second parameter is reversed.
    ///
    /// At (r, k), it has the Delaunay simplices whose alpha radius is at most r, and each of whose vertices has k points,
    /// itself included, within r / β. Those that enter only when nothing is left to change are left out.
    pub fn core_delaunay(
        metric: Metric<'_>,
        core: &CoreOptions,
        build: &BuildOptions,
        options: &Options,
    ) -> Result<Self> {
        options.run(|| {
            build.check()?;
            build.refuse_origins("core-delaunay")?;
            let (points, cloud) = (Rows::new(metric)?, Cloud::new(metric)?);
            let len = cloud.len();
            let counts = core.checked_counts(len)?;
            check_grades(len, len.saturating_mul(counts.len()))?;

            stage("ordering the points")?;
            let (all, plain) = (Buffer::collect(0..len as u32)?, Grades::from_levels(1, Buffer::filled(len, 0)?));
            // From the horizon on, every point has every count, and the alpha complex is contractible.
            let sites = Sites::new(points, all, &plain, core.beta.max(0.5))?;
            let mut skeleton = Skeleton::new(&sites, Links::delaunay(&sites)?, sites.dimension, false)?;
            stage("measuring balls")?;
            for degree in (1..=sites.dimension).rev() {
                skeleton.layers[degree].radii = alpha_radii(&sites, &skeleton.layers[degree..])?;
            }
            skeleton.layers.truncate(build.max_degree + 2);
            skeleton.retain(build.max_radius.min(sites.horizon))?;
            let simplices = skeleton.layers.iter().map(Layer::len).sum::<usize>();
            check_grades(len, simplices.saturating_mul(counts.len()))?;

            let mut entries = core_distances(&cloud, points, &counts)?;
            entries.iter_mut().for_each(|distance| *distance *= core.beta);
            stage("sorting grades")?;
            let rows = skeleton.number_vertices(&sites, len)?;
            let cells = staircases(&skeleton.layers, &sites, (&entries, &counts), build.max_radius)?;
            let plain = skeleton.filtration((&sites, rows), cells, build)?;
            let built = Filtration { space: cloud.space()?, notes: cloud.notes(), ..plain };
            build.coarsened(built.without_absent()?, options)
        })
    }
}

fn check_grades(points: usize, grades: usize) -> Result<()> {
    if grades <= BUILD_CELLS {
        return Ok(());
    }
    let cause = format!(
        "the core filtration of {points} points has {grades} pairs of a simplex and a count, past the limit of {BUILD_CELLS}"
    );
    let error = Error::new(ErrorKind::Limit, cause)
        .with_hint("lower the maximal count, list a few counts, or take fewer points");
    Err(error.with_setting(Setting::MaxCount))
}

/// The radius of the smallest empty sphere through each simplex of the first of the `layers`, from those of the second.
/// It is right up to the horizon.
fn alpha_radii(sites: &Sites, layers: &[Layer]) -> Result<Buffer<f64>> {
    let (layer, mut meter) = (&layers[0], Meter::default());
    let mut radii = layer.each(|index| radius(&sites.points::<4>(layer.simplex(index))[..layer.width]))?;
    let Some(above) = layers.get(1) else { return Ok(radii) };
    // If the smallest sphere is not empty, it holds a vertex of a coface, and the smallest empty one is a coface's.
    let mut cofaces = Buffer::filled(layer.len(), (false, f64::INFINITY))?;
    for (index, &radius) in above.radii.iter().enumerate() {
        meter.add(above.width * WORK)?;
        for (&facet, &other) in above.facets(index).iter().zip(above.simplex(index)) {
            let (attached, least) = &mut cofaces[facet as usize];
            *least = radius.min(*least);
            // With equal radii, the answer does not matter.
            if !*attached && radii[facet as usize] != radius {
                let (points, other) = (sites.points::<3>(layer.simplex(facet as usize)), sites.get(other).point);
                let points = &points[..layer.width];
                *attached =
                    Ball::through(points).holds(&other).unwrap_or_else(|| Exact::new(points, &[other]).holds(&other));
            }
        }
    }
    radii.iter_mut().zip(cofaces.iter()).filter(|(_, own)| own.0).for_each(|(radius, own)| *radius = own.1);
    Ok(radii)
}

/// For each point and each of the `counts`, the least distance within which it has so many points.
fn core_distances(cloud: &Cloud<'_>, points: Rows<'_>, counts: &[usize]) -> Result<Buffer<f64>> {
    stage("counting neighbours")?;
    let mut all = Buffer::filled(cloud.len() * counts.len(), 0.0)?;
    let Some(&most) = counts.last() else { return Ok(all) };
    let neighbours = Neighbours::new(cloud, most)?;
    neighbours.each_nearest(most, &mut all, counts.len(), |_, distances, own| {
        own[0] = distances[most - 1];
        Ok(())
    })?;
    // They are measured again as radii are, so that a distance and a radius that are equal stay so.
    neighbours.each(&mut all, counts.len(), &|row, distances, meter, own| {
        if own[0] > 0.0 {
            let centre = points.point(row as u32);
            distances.clear();
            neighbours.within((row, own[0] * (1.0 + ROUNDING)), 0, meter, |other, _| {
                distances.push(distance(&centre, &points.point(other as u32)))
            })?;
            distances.sort_unstable_by(f64::total_cmp);
            own.iter_mut().zip(counts).for_each(|(slot, count)| *slot = distances[count - 1]);
        }
        Ok(())
    })?;
    Ok(all)
}

/// The minimal grades of the `layers` up to the radius `most`. Each row has `entries` for the `counts`.
fn staircases(
    layers: &[Layer],
    sites: &Sites,
    (entries, counts): (&[f64], &[usize]),
    most: f64,
) -> Result<(Axes, Vec<Criticals>)> {
    let parameters = Parameters::new(2)?.with_label(0, "radius")?.reverse(1)?.with_label(1, "count")?;
    let (axes, of_counts) =
        Axes::compress(&parameters, &[&Buffer::collect(counts.iter().flat_map(|&k| [0.0, k as f64]))?])?;
    let lists: Vec<_> = layers.iter().map(|layer| &layer.radii[..]).chain([entries]).collect();
    let (of_radii, levels) = Axes::compress(&Parameters::new(1)?, &lists)?;
    let (entries, len) = (levels[layers.len()].levels(), counts.len());
    let end = of_radii.axis(0).partition_point(|&radius| radius <= most) as u32;

    let cells = layers.iter().zip(&levels).map(|(layer, alphas)| {
        let parts = parallel::map(parallel::ranges(layer.len(), SIMPLICES / 8), layer.len() * len, |range| {
            let (mut steps, mut ends) = (Buffer::with_capacity(2 * range.len() * len)?, Buffer::new());
            let mut radii = Buffer::filled(len, 0)?;
            for index in range {
                radii.fill(alphas.at(index, 0));
                for &site in layer.simplex(index) {
                    let row = if layer.width == 1 { index } else { sites.rows[site as usize] as usize };
                    radii.iter_mut().zip(&entries[row * len..]).for_each(|(own, &other)| *own = other.max(*own));
                }
                for (k, &radius) in radii.iter().enumerate() {
                    if radius < radii.get(k + 1).map_or(end, |&next| next.min(end)) {
                        steps.extend([radius, of_counts[0].at(k, 1)])?;
                    }
                }
                ends.push(steps.len() as u32 / 2)?;
            }
            Ok((steps, ends))
        })?;
        let mut steps = Buffer::with_capacity(parts.iter().map(|part| part.0.len()).sum())?;
        let (mut offsets, mut meter) = (Buffer::filled(1, 0)?, Meter::default());
        for (own, ends) in parts {
            meter.add(own.len())?;
            offsets.extend(ends.iter().map(|end| end + steps.len() as u32 / 2))?;
            steps.extend_from_slice(&own)?;
        }
        Ok(Criticals::new(Grades::from_levels(2, steps), offsets))
    });
    let cells = cells.collect::<Result<_>>()?;
    Ok((axes.with_axis(0, of_radii), cells))
}
