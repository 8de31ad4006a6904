//! The *sites*: the points in their order along a curve, each with its turn to be inserted, and then the *corners*.
//!
//! The corners span a simplex around the points. They are so far away that their balls meet no others until the union
//! of those has become contractible for good. So the simplices without a corner tell all, and the triangulation has no
//! convex hull to keep and is never flat. Points of a line are triangulated in the plane.

use super::curve::{bounding_box, sort_along_curve};
use super::{Point, padded};
use crate::build::metric::{Metric, squared};
use crate::control::{Buffer, Meter};
use crate::error::{Error, Result, Setting};
use crate::graded::Grades;
use crate::linalg::{NONE, positions, scrambled_order};

/// The corners of a simplex of positive orientation around the ball of radius ½, each further than 1.7 from its centre.
const TRIANGLE: [Point; 3] = [[-2.0, -1.0, 0.0], [2.0, -1.0, 0.0], [0.0, 2.0, 0.0]];
const TETRAHEDRON: [Point; 4] = [[1.0, 1.0, 1.0], [1.0, -1.0, -1.0], [-1.0, 1.0, -1.0], [-1.0, -1.0, 1.0]];
/// Lengths from this share of the coordinates on are hardly changed by rounding.
const RESOLUTION: f64 = 1e-12;

/// The coordinates of the user's points.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    coordinates: &'a [f64],
    dimension: usize,
}

impl<'a> Rows<'a> {
    /// Refuses what is not points in at most three dimensions.
    pub fn new(metric: Metric<'a>) -> Result<Self> {
        let given = match metric {
            Metric::Points { coordinates, dimension: dimension @ ..=3 } => return Ok(Self { coordinates, dimension }),
            Metric::Points { dimension, .. } => format!("these have {dimension}"),
            _ => "these are given by their distances".to_owned(),
        };
        let error = Error::input(format!("a Delaunay filtration needs points with 1 to 3 coordinates, but {given}"));
        let error = error.with_hint("build function-rips or degree-rips, which take any dimension, and distances");
        Err(error.with_setting(Setting::FunctionRips).with_setting(Setting::DegreeRips))
    }

    #[inline]
    pub fn point(&self, row: u32) -> Point {
        padded(&self.coordinates[row as usize * self.dimension..][..self.dimension])
    }
}

#[derive(Clone, Copy)]
pub(super) struct Site {
    pub point: Point,
    /// How many sites are inserted before it.
    pub turn: u32,
    /// With two functions, its place from 1 on in the order of the second. Otherwise 0, as for a corner.
    pub second: u32,
}

pub(super) struct Sites {
    /// The sites, and then the corners.
    pub all: Buffer<Site>,
    /// The user's row of each site.
    pub rows: Buffer<u32>,
    /// The sites by their turns.
    pub order: Buffer<u32>,
    /// For a site that repeats one that is there whenever it is, that one; otherwise [`NONE`]. It is not triangulated.
    pub originals: Buffer<u32>,
    /// Of the triangulation: 2 or 3.
    pub dimension: usize,
    /// Whether there are two functions.
    pub lifted: bool,
    /// Up to this radius, the ball of a corner meets no other.
    pub horizon: f64,
}

impl Sites {
    /// The sites of the rows `present`, with the horizon at `reach` diameters, at least ½.
    ///
    /// The `grades` of all rows have the levels of up to two functions, after that of the radius.
    pub fn new(points: Rows<'_>, present: Buffer<u32>, grades: &Grades, reach: f64) -> Result<Self> {
        let (len, lifted, functions) = (present.len(), grades.n == 3, &[1, 2][..grades.n - 1]);
        // Of equal points, the one with the least second value comes first, so that it is the lowest on the paraboloid.
        let mut rows = grades.sorted_by(&[2, 1][3 - grades.n..], present)?;
        sort_along_curve(&mut rows, &|row| points.point(row), &mut Meter::default())?;
        let mut all = Buffer::with_capacity(len + TETRAHEDRON.len())?;
        all.extend(rows.iter().map(|&row| Site { point: points.point(row), turn: 0, second: 0 }))?;
        let grades = grades.select(&rows)?;

        let (mut originals, mut last) = (Buffer::filled(len, NONE)?, 0);
        for site in 1..len {
            match all[site].point == all[last].point && !(lifted && grades.at(site, 1) < grades.at(last, 1)) {
                true => originals[site] = last as u32,
                false => last = site,
            }
        }

        // Ties are inserted as if at random, which makes few simplices.
        let (mut ties, mut repeats) = (scrambled_order(len)?, Buffer::collect(0..len as u32)?);
        ties.retain(|&site| originals[site as usize] == NONE);
        repeats.retain(|&site| originals[site as usize] != NONE);
        ties.extend_from_slice(&repeats)?;
        let order = grades.sorted_by(functions, ties)?;
        all.iter_mut().zip(positions(&order, len)?.iter()).for_each(|(site, &turn)| site.turn = turn);
        if lifted {
            let by_second = grades.sorted_by(&[2], Buffer::copied(&order)?)?;
            (1..).zip(by_second.iter()).for_each(|(place, &site)| all[site as usize].second = place);
        }

        let [low, high] = if len == 0 { [[0.0; 3]; 2] } else { bounding_box(all.iter().map(|site| site.point)) };
        let diameter = (0..3).fold(0.0, |length, k| (high[k] - low[k]).hypot(length));
        let scale = low.iter().chain(&high).fold(0.0, |scale, x| x.abs().max(scale));
        let horizon = (1.01 * reach * diameter).max(RESOLUTION * scale).max(f64::MIN_POSITIVE);
        let (dimension, corners) =
            if low[2] == 0.0 && high[2] == 0.0 { (2, &TRIANGLE[..]) } else { (3, &TETRAHEDRON[..]) };
        let place = |corner: &Point| std::array::from_fn(|k| low[k].midpoint(high[k]) + 2.0 * horizon * corner[k]);
        all.extend(corners.iter().map(|corner| Site { point: place(corner), turn: 0, second: 0 }))?;
        Ok(Self { all, rows, order, originals, dimension, lifted, horizon })
    }

    /// The number of sites, without the corners.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    #[inline(always)]
    pub fn get(&self, site: u32) -> &Site {
        &self.all[site as usize]
    }

    /// The points of up to `N` `sites`, and then zeros.
    #[inline(always)]
    pub fn points<const N: usize>(&self, sites: &[u32]) -> [Point; N] {
        std::array::from_fn(|i| sites.get(i).map_or([0.0; 3], |&site| self.get(site).point))
    }

    /// For each turn, a site of an earlier one that is near: the nearer of the next such ones along the curve, either
    /// way. The first gets a corner.
    pub fn guides(&self) -> Result<Buffer<u32>> {
        let (len, mut earlier) = (self.len() as u32, Buffer::<u32>::new());
        let square = |a: u32, b: u32| squared(&self.get(a).point, &self.get(b).point);
        let mut guides = Buffer::filled(self.len(), len)?;
        for site in (0..len).filter(|&site| self.originals[site as usize] == NONE) {
            while let Some(&later) = earlier.last().filter(|&&other| self.get(other).turn > self.get(site).turn) {
                let guide = &mut guides[later as usize];
                if square(later, site) < square(later, *guide) {
                    *guide = site;
                }
                earlier.pop();
            }
            guides[site as usize] = earlier.last().map_or(len, |&other| other);
            earlier.push(site)?;
        }
        Buffer::collect(self.order.iter().map(|&site| guides[site as usize]))
    }
}
