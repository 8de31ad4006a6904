//! Landscapes. A value is the time since the birth of one bar, or until its death, so it has one origin.

use std::sync::Arc;

use super::levels::Levels;
use super::lines::{End, Found, Spread, exact_ends};
use super::traced::{Formula, Term, Traced};
use crate::control::{Buffer, Meter, parallel};
use crate::error::Result;
use crate::query::landscape::{Stops, greatest_heights};
use crate::query::lines::{Bar, Line};

/// The lines of one task.
const BATCH: usize = 64;

pub(super) fn landscape(
    levels: &Arc<Levels>,
    axes: &[&[f64]],
    layers: usize,
    direction: Option<&[f64]>,
) -> Result<Traced> {
    let stops = Stops::new(levels.plain.parameters(), axes, layers, direction)?;
    let spread = Spread::new(levels, &stops.lines, axes)?;
    let mut values = stops.landscape(&spread.resolution)?;
    let tracer = Tracer { levels, spread: &spread, stops: &stops, values: &values };
    let batches = parallel::map(parallel::ranges(stops.lines.len(), BATCH), 16 * values.len(), |lines| {
        let (mut found, mut meter) = (Heights::default(), Meter::default());
        for line in lines {
            meter.add(16 * stops.on(line).0.len() * layers)?;
            let before = (found.values.len(), found.terms.len());
            if !tracer.look_up(line, &mut found)? {
                found.values.truncate(before.0);
                found.terms.truncate(before.1);
                tracer.reduce(line, &mut found)?;
            }
        }
        Ok(found)
    })?;
    values.fill(0.0);
    batches.iter().flat_map(|found| found.values.iter()).for_each(|&(index, height)| values[index] = height);
    Ok(Traced::new(levels, values, Formula::Terms(batches.into_iter().map(|found| found.terms).collect())))
}

/// The values that the generic input has above 0, each with its index, and their terms.
#[derive(Default)]
struct Heights {
    values: Buffer<(usize, f64)>,
    terms: Buffer<Term>,
}

/// The way from a time to an end of a bar. It orders as the heights of the generic input do.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Way {
    height: f64,
    drift: f64,
    /// −1 back to a birth, 1 on to a death, and 0 for no bar.
    sign: f64,
    end: End,
}

struct Tracer<'a> {
    levels: &'a Levels,
    spread: &'a Spread<'a>,
    stops: &'a Stops,
    /// Of the spread module.
    values: &'a [f64],
}

impl Tracer<'_> {
    /// The index of each layer's value at a point.
    fn layers(&self, point: u32) -> impl Iterator<Item = usize> {
        (point as usize..self.values.len()).step_by(self.values.len() / self.stops.layers)
    }

    fn add(&self, line: Line<'_>, index: usize, (time, sign, end): (f64, f64, End), found: &mut Heights) -> Result<()> {
        found.values.push((index, sign * (end.time - time) + 0.0))?;
        found.terms.extend(end.term(self.levels, line, index, sign))
    }

    /// Adds the heights on a line. False as soon as the origin of one is unclear.
    fn look_up(&self, line: usize, found: &mut Heights) -> Result<bool> {
        let (line, (points, times)) = (self.stops.lines.get(line), self.stops.on(line));
        let slack = self.spread.slack(line);
        if !slack.is_finite() {
            return Ok(false);
        }
        for (&point, &time) in points.iter().zip(times) {
            for index in self.layers(point) {
                let height = self.values[index];
                if height <= slack {
                    if self.spread.is_crossing(line, time, 2.0 * slack) {
                        return Ok(false);
                    }
                    break;
                } else if height.is_infinite() {
                    found.values.push((index, height))?;
                    continue;
                }
                match [-height, height].map(|wait| self.spread.find(line, time, wait, slack)) {
                    [Found::One(birth), Found::Nothing] => self.add(line, index, (time, -1.0, birth), found)?,
                    [Found::Nothing, Found::One(death)] => self.add(line, index, (time, 1.0, death), found)?,
                    _ => return Ok(false),
                }
            }
        }
        Ok(true)
    }

    fn reduce(&self, line: usize, found: &mut Heights) -> Result<()> {
        let (line, (points, times)) = (self.stops.lines.get(line), self.stops.on(line));
        let (ends, drifts) = (exact_ends(self.levels, line)?, self.levels.drifts()?);
        let bars = Buffer::collect(ends.iter().map(|[birth, death]| Bar { birth: birth.time, death: death.time }))?;
        let none = Way { height: 0.0, drift: 0.0, sign: 0.0, end: End::infinite(0.0) };
        let height = |bar: usize, time: f64| {
            let way = |sign: f64, end: End| Way {
                height: sign * (end.time - time),
                drift: sign * end.drift(line, &drifts),
                sign,
                end,
            };
            let (back, on) = (way(-1.0, ends[bar][0]), way(1.0, ends[bar][1]));
            if back < on { back } else { on }
        };
        let layers = self.stops.layers.min(bars.len()).max(1);
        let all = greatest_heights(&bars, times, layers, none, height)?;
        for ((&point, &time), ways) in points.iter().zip(times).zip(all.chunks_exact(layers)) {
            for (index, way) in self.layers(point).zip(ways).filter(|(_, way)| way.sign != 0.0) {
                self.add(line, index, (time, way.sign, way.end), found)?;
            }
        }
        Ok(())
    }
}
