//! The derivatives of a density by the lengths that it is made of.

use std::ops::Range;

use super::Origin;
use super::data::Data;
use crate::build::cloud::Cloud;
use crate::build::density::{Density, REACH};
use crate::build::neighbours::{Neighbours, sample_counts, typical};
use crate::control::{Buffer, Meter, parallel, poll};
use crate::error::Result;

/// About so many lengths are found by one task, and so many tasks are done before theirs are passed on.
const LENGTHS: usize = 1 << 11;
const TASKS: usize = 1 << 8;
/// The work of finding one.
const WORK: usize = 64;

/// The derivative of the origin with this index by the length from its point to another.
pub(super) struct Length {
    pub origin: usize,
    pub ends: [usize; 2],
    pub length: f64,
    pub slope: f64,
}

impl Data {
    /// Visits the lengths of the `origins` of a `density`, in their order.
    pub(super) fn lengths(
        &self,
        density: Density,
        origins: &[&Origin],
        visit: &mut dyn FnMut(&[Length]),
    ) -> Result<()> {
        if origins.is_empty() {
            return Ok(());
        }
        let cloud = Cloud::new(self.space.metric())?;
        let expected = match density {
            Density::Knn(count) | Density::Dtm(count) => count,
            Density::Gauss(deviation) => typical(&sample_counts(&cloud, REACH * deviation)?),
        };
        let search =
            Search { data: self, points: cloud.len(), neighbours: Neighbours::new(&cloud, expected)?, origins };
        let mut meter = Meter::default();
        let mut pass_on = |lengths: &[Length]| meter.add(lengths.len() * self.work()).map(|()| visit(lengths));
        if let Density::Gauss(deviation) = density {
            // Any one origin may have a length to every point.
            return (0..origins.len()).try_for_each(|origin| pass_on(&search.gauss(deviation, origin)?));
        }
        let mut tasks = parallel::ranges(origins.len(), LENGTHS.div_ceil(expected + 1));
        while tasks.len() > 0 {
            let work = tasks.len().min(TASKS) * LENGTHS * WORK;
            let found = parallel::map(tasks.by_ref().take(TASKS), work, |own| search.nearest(density, expected, own))?;
            found.iter().try_for_each(|lengths| pass_on(lengths))?;
        }
        Ok(())
    }
}

struct Search<'a> {
    data: &'a Data,
    points: usize,
    neighbours: Neighbours<'a>,
    origins: &'a [&'a Origin],
}

impl Search<'_> {
    fn gauss(&self, deviation: f64, origin: usize) -> Result<Buffer<Length>> {
        let (point, mut found) = (self.origins[origin].row as usize, Buffer::new());
        poll()?;
        self.neighbours.within((point, REACH * deviation), 0, &mut Meter::default(), |other, length| {
            let z = length / deviation;
            let slope = z * (-0.5 * z * z).exp() / deviation / self.points as f64;
            found.extend((length > 0.0).then_some(Length { origin, ends: [point, other], length, slope }))
        })?;
        Ok(found)
    }

    fn nearest(&self, density: Density, count: usize, chosen: Range<usize>) -> Result<Buffer<Length>> {
        let (mut found, mut meter) = (Buffer::with_capacity(chosen.len() * count)?, Meter::default());
        let (mut lengths, mut nearest) = (Buffer::new(), Buffer::new());
        for origin in chosen {
            let (point, value) = (self.origins[origin].row as usize, self.origins[origin].value);
            self.neighbours.nearest(point, count + 1, &mut lengths, &mut meter)?;
            nearest.clear();
            self.neighbours.within((point, lengths[count]), 0, &mut meter, |other, length| match other == point {
                true => Ok(()),
                false => nearest.push((length, 0.0, other)),
            })?;
            // Among repeated points, all lengths are as their drifts.
            let is_repeated = value == 0.0;
            if nearest.len() > count || is_repeated {
                meter.add(nearest.len() * self.data.work())?;
                for (length, drift, other) in nearest.iter_mut() {
                    *drift = self.data.length_drift([point, *other], *length);
                }
                nearest.sort_unstable_by(|a, b| a.partial_cmp(b).expect("lengths are numbers"));
                nearest.truncate(count);
            }
            let mean_drift = || (nearest.iter().map(|near| near.1 * near.1).sum::<f64>() / count as f64).sqrt();
            let whole = if is_repeated { mean_drift() } else { value.abs() };
            for &(length, drift, other) in nearest.iter() {
                let part = if is_repeated { drift } else { length };
                let slope = if let Density::Dtm(_) = density { part / whole } else { 1.0 } / count as f64;
                found.push(Length { origin, ends: [point, other], length, slope })?;
            }
        }
        Ok(found)
    }
}
