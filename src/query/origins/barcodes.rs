//! Barcodes along lines. An end of a bar is the time (x − base) / direction at which the line passes one origin x.

use std::sync::Arc;

use super::levels::Levels;
use super::lines::{End, Spread};
use super::traced::{Formula, Traced};
use crate::control::{Buffer, parallel, poll};
use crate::error::Result;
use crate::query::lines::checked_lines;

pub(super) fn barcodes(levels: &Arc<Levels>, bases: &[f64], directions: &[f64]) -> Result<Traced> {
    let lines = checked_lines(levels.plain.parameters(), bases, directions)?;
    let spread = Spread::new(levels, &lines, &[])?;
    let barcodes = spread.resolution.along(&lines)?;
    let by_line = parallel::map(0..lines.len(), 16 * barcodes.bars.len(), |line| {
        let mut ends = spread.ends(lines.get(line), barcodes.line(line))?;
        ends.retain(|[birth, death]| birth.time < death.time);
        let key = |&[birth, death]: &[End; 2]| (birth.time, death.time, birth, death);
        ends.sort_unstable_by(|a, b| key(a).partial_cmp(&key(b)).expect("times are numbers"));
        Ok(ends)
    })?;
    let count = 2 * by_line.iter().map(|ends| ends.len()).sum::<usize>();
    let (mut values, mut terms) = (Buffer::with_capacity(count)?, Buffer::with_capacity(count)?);
    let mut offsets = Buffer::filled(1, 0)?;
    for (line, ends) in by_line.iter().enumerate() {
        poll()?;
        for end in ends.as_flattened() {
            terms.extend(end.term(levels, lines.get(line), values.len(), 1.0))?;
            values.push(end.time)?;
        }
        offsets.push(values.len() / 2)?;
    }
    let mut traced = Traced::new(levels, values.into_vec(), Formula::Terms(vec![terms]));
    traced.offsets = offsets.into_vec();
    Ok(traced)
}
