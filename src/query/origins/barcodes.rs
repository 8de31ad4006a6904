//! Barcodes along lines. An end of a bar is the time (x − base) / direction at which the line passes one origin x.

use std::sync::Arc;

use super::levels::Levels;
use super::lines::{End, Spread};
use super::traced::{Formula, Traced};
use crate::control::{Buffer, poll};
use crate::error::Result;
use crate::query::lines::{bar_key, checked_lines, sort};

pub(super) fn barcodes(levels: &Arc<Levels>, bases: &[f64], directions: &[f64]) -> Result<Traced> {
    let lines = checked_lines(levels.plain.parameters(), bases, directions)?;
    let spread = Spread::new(levels, &lines, &[])?;
    let is_tied = levels.is_tied();
    let mut by_line = spread.resolution.map_lines(&lines, |line, bars| {
        // Bars are sorted faster than their ends, and without ties their order is the same.
        if !is_tied {
            sort(bars);
        }
        let mut ends = spread.ends(lines.get(line), bars)?;
        ends.retain(|[birth, death]| birth.time < death.time);
        ends.sort_unstable_by(|a, b| {
            let key = |[birth, death]: &[End; 2]| bar_key(birth.time, death.time);
            key(a).cmp(&key(b)).then_with(|| a.partial_cmp(b).expect("times are numbers"))
        });
        let (ends, mut terms) = (ends.as_flattened(), Buffer::with_capacity(2 * ends.len())?);
        terms
            .extend(ends.iter().enumerate().filter_map(|(value, end)| end.term(levels, lines.get(line), value, 1.0)))?;
        Ok((Buffer::collect(ends.iter().map(|end| end.time))?, terms))
    })?;

    let mut values = Buffer::with_capacity(by_line.iter().map(|(times, _)| times.len()).sum())?;
    let (mut offsets, mut lists) = (Buffer::filled(1, 0)?, Buffer::with_capacity(by_line.len())?);
    for (times, mut terms) in by_line.iter_mut().map(std::mem::take) {
        poll()?;
        terms.iter_mut().for_each(|term| term.value += values.len());
        values.extend_from_slice(&times)?;
        offsets.push(values.len() / 2)?;
        lists.push(terms)?;
    }
    let mut traced = Traced::new(levels, values.into_vec(), Formula::Terms(lists.into_vec()));
    traced.offsets = offsets.into_vec();
    Ok(traced)
}
