//! Signed barcodes. Each coordinate of a bar is an origin.

use std::sync::Arc;

use super::levels::Levels;
use super::traced::{Formula, Term, Traced};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Axes, Grades, strictly_below};
use crate::query::measure::Measure;
use crate::query::signed::signed_measure;
use crate::query::{SIGNED_WORK, SignedKind};

pub(super) fn signed_barcode(levels: &Arc<Levels>, kind: SignedKind) -> Result<Traced> {
    let (axes, generic) = (&levels.plain.complex().axes, signed_measure(levels.generic.complex(), kind, SIGNED_WORK)?);
    let merged = levels.is_tied().then(|| merged(levels, &generic, kind)).transpose()?;
    let plain = merged.as_ref().map_or(&generic, |(plain, _)| plain);
    let (n, count) = (axes.n(), plain.len());
    let index = |bar: usize, at: usize| (at / n * count + bar) * n + at % n;

    let (mut values, mut meter) = (Buffer::filled(plain.keys.levels().len(), 0.0)?, Meter::default());
    for (bar, key) in plain.keys.iter().enumerate() {
        meter.add(key.len())?;
        key.iter().enumerate().for_each(|(at, &level)| values[index(bar, at)] = axes.value(at % n, level));
    }
    let mut terms = Buffer::with_capacity(values.len())?;
    for (own, (key, weight)) in generic.iter().enumerate() {
        meter.add(key.len())?;
        let Some(bar) = merged.as_ref().map_or(Some(own), |(plain, keys)| place(plain, keys.get(own))) else {
            continue;
        };
        let slope = weight as f64 / plain.weights[bar] as f64;
        let term = |(at, &level): (usize, &u32)| {
            levels.row(at % n, level as usize).map(|row| Term { value: index(bar, at), row, slope })
        };
        terms.extend(key.iter().enumerate().filter_map(term))?;
    }
    let mut traced = Traced::new(levels, values.into_vec(), Formula::Terms(vec![terms]));
    traced.multiplicities = Buffer::copied(&plain.weights)?.into_vec();
    Ok(traced)
}

/// The plain signed barcode, and the key of each of the `generic` bars on its levels.
fn merged(levels: &Levels, generic: &Measure, kind: SignedKind) -> Result<(Measure, Grades)> {
    let (axes, moved) = Axes::through(levels.plain.parameters(), &levels.values)?;
    let (n, mut bars) = (axes.n(), Measure::new(generic.keys.n));
    let keys = generic.keys.map(|at, level| moved[at % n][level as usize])?;
    let is_empty = |key: &[u32]| match kind {
        SignedKind::Rectangles => !strictly_below(&key[..n], &key[n..]),
        SignedKind::Hooks => key[..n] == key[n..],
        SignedKind::Hilbert => false,
    };
    let all = keys.iter().zip(generic.weights.iter());
    all.filter(|(key, _)| !is_empty(key)).try_for_each(|(key, &weight)| bars.push(key, weight))?;
    Ok((bars.merged()?, keys))
}

/// The index of `key` in a merged measure.
fn place(measure: &Measure, key: &[u32]) -> Option<usize> {
    let (mut low, mut high) = (0, measure.len());
    while low < high {
        let middle = low.midpoint(high);
        if measure.keys.get(middle) < key { low = middle + 1 } else { high = middle }
    }
    (low < measure.len() && measure.keys.get(low) == key).then_some(low)
}
