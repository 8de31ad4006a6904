//! Multiparameter landscapes (Vipond, *Multiparameter Persistence Landscapes*).
//!
//! At the time t of a line, a bar has the height min(t − birth, death − t), and the layers
//! are the greatest heights. One barcode serves all the points of the grid that are on its line.

use std::sync::{Mutex, PoisonError};

use super::grid::{GRID_POINTS, count_finite_points, unravel};
use super::lines::{Bar, LINES, Lines, Wanted, check_direction, for_each_barcode};
use crate::control::{Buffer, Meter, stage};
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::graded::Parameters;
use crate::resolve::Resolution;

/// A point is its line's own base if a common base would be further away than this many times one of its coordinates.
/// That bounds the digits that sharing a line can cost.
const FURTHEST_BASE: f64 = 1024.0;

/// [`Module::landscape`](crate::Module::landscape). The arguments are checked before the module is resolved.
pub(crate) fn landscape(
    parameters: &Parameters,
    resolve: impl FnOnce() -> Result<Resolution>,
    axes: &[&[f64]],
    layers: usize,
    direction: Option<&[f64]>,
) -> Result<Vec<f64>> {
    Stops::new(parameters, axes, layers, direction)?.landscape(&resolve()?)
}

/// The points of a grid, line by line, and on each line by time.
pub(super) struct Stops {
    pub layers: usize,
    pub lines: Lines,
    /// Where the stops of each line start, and at last where they all end.
    offsets: Buffer<usize>,
    points: Buffer<u32>,
    times: Buffer<f64>,
}

impl Stops {
    pub fn new(parameters: &Parameters, grid: &[&[f64]], layers: usize, direction: Option<&[f64]>) -> Result<Self> {
        let n = parameters.count();
        let count = count_finite_points(n, grid, LINES)?;
        check_layers(count, layers)?;
        direction.map_or(Ok(()), |direction| check_direction(parameters, direction))?;
        let direction: Vec<_> = (0..n).map(|k| direction.map_or(1.0, |given| parameters.orient(k, given[k]))).collect();

        stage("finding the lines of the grid")?;
        let places = places(parameters, grid, count, &direction)?;
        let place = |point: u32| &places[point as usize * (n + 1)..][..=n];
        let mut points = Buffer::collect(0..count as u32)?;
        points.sort_unstable_by(|&a, &b| place(a).partial_cmp(place(b)).expect("places are finite"));
        let (mut lines, mut offsets) = (Lines::new(n), Buffer::filled(1, 0)?);
        for on_line in points.chunk_by(|&a, &b| place(a)[..n] == place(b)[..n]) {
            lines.push(&place(on_line[0])[..n], &direction)?;
            offsets.push(offsets[offsets.len() - 1] + on_line.len())?;
        }
        let times = Buffer::collect(points.iter().map(|&point| place(point)[n]))?;
        Ok(Self { layers, lines, offsets, points, times })
    }

    /// The points on a line, and their times.
    pub fn on(&self, line: usize) -> (&[u32], &[f64]) {
        let stops = self.offsets[line]..self.offsets[line + 1];
        (&self.points[stops.clone()], &self.times[stops])
    }

    pub fn landscape(&self, resolution: &Resolution) -> Result<Vec<f64>> {
        stage("computing the landscape")?;
        let count = self.points.len();
        // There are no more bars than generators.
        let layers = self.layers.min(resolution.complex().cells[0].len()).max(1);
        let values = Mutex::new(Buffer::filled(count * self.layers, 0.0)?);
        for_each_barcode(resolution, &self.lines, Wanted::Outermost { layers }, &|line, bars| {
            let (points, times) = self.on(line);
            let height = |bar: usize, time: f64| (time - bars[bar].birth).min(bars[bar].death - time);
            let heights = greatest_heights(bars, times, layers, 0.0, height)?;
            let mut values = values.lock().unwrap_or_else(PoisonError::into_inner);
            for (&point, heights) in points.iter().zip(heights.chunks_exact(layers)) {
                heights.iter().enumerate().for_each(|(layer, &height)| values[layer * count + point as usize] = height);
            }
            Ok(())
        })?;
        Ok(values.into_inner().unwrap_or_else(PoisonError::into_inner).into_vec())
    }
}

fn check_layers(points: usize, layers: usize) -> Result<()> {
    if layers == 0 {
        return Err(Error::argument("a landscape needs at least 1 layer"));
    }
    if points.saturating_mul(layers) > GRID_POINTS {
        let cause = format!("{layers} layers on {points} points are past the limit of {GRID_POINTS} values");
        let error = Error::new(ErrorKind::Limit, cause);
        return Err(error.with_hint("take fewer layers, or fewer steps").with_setting(Setting::Steps));
    }
    Ok(())
}

/// For each point of the grid, the base of its line and then its time, running upward.
fn places(parameters: &Parameters, grid: &[&[f64]], count: usize, direction: &[f64]) -> Result<Buffer<f64>> {
    let (n, shape) = (grid.len(), grid.iter().map(|axis| axis.len()).collect::<Vec<_>>());
    // Common bases have the grid's first coordinate on the axis along which the lines run fastest.
    let fastest = (0..n).max_by(|&a, &b| direction[a].total_cmp(&direction[b])).unwrap_or(0);
    let (mut places, mut indices, mut meter) = (Buffer::filled(count * (n + 1), 0.0)?, vec![0; n], Meter::default());
    for (point, place) in places.chunks_exact_mut(n + 1).enumerate() {
        meter.add(8 * n)?;
        unravel(point, &shape, &mut indices);
        let coordinate = |k: usize| parameters.orient(k, grid[k][indices[k]]);
        let start = parameters.orient(fastest, grid[fastest][0]);
        let time = (coordinate(fastest) - start) / direction[fastest];
        let base = |k: usize| if k == fastest { start } else { coordinate(k) - time * direction[k] };
        let is_near =
            |k: usize| base(k).is_finite() && (time * direction[k]).abs() / FURTHEST_BASE <= coordinate(k).abs();
        if time.is_normal() && (0..n).all(is_near) {
            (0..n).for_each(|k| place[k] = base(k));
            place[n] = time;
        } else {
            (0..n).for_each(|k| place[k] = coordinate(k));
        }
    }
    Ok(places)
}

/// For each of the ascending `times`, the greatest heights of the bars, descending. `height` takes the index of a bar,
/// and a time from its birth to its death.
pub(super) fn greatest_heights<T: Copy + PartialOrd>(
    bars: &[Bar],
    times: &[f64],
    layers: usize,
    zero: T,
    height: impl Fn(usize, f64) -> T,
) -> Result<Buffer<T>> {
    let (mut all, mut meter) = (Buffer::filled(times.len() * layers, zero)?, Meter::default());
    let is_met = |bar: &Bar| (times[0] <= bar.death) & (bar.birth <= times[times.len() - 1]);
    for (index, bar) in bars.iter().enumerate().filter(|(_, bar)| is_met(bar)) {
        let inside = times.partition_point(|&time| time < bar.birth)..times.partition_point(|&time| time <= bar.death);
        meter.add(inside.len() * layers)?;
        for stop in inside {
            let (height, heights) = (height(index, times[stop]), &mut all[stop * layers..][..layers]);
            if height > heights[layers - 1] {
                let layer = heights.partition_point(|&other| other >= height);
                heights.copy_within(layer..layers - 1, layer + 1);
                heights[layer] = height;
            }
        }
    }
    Ok(all)
}
