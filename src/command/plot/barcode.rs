//! The picture of a barcode. Where the bars are too many to tell apart, it shows the longest and says so.

use super::canvas::{Canvas, WIDTH};
use super::frame::{self, BOTTOM, Heading, TOP};
use super::palette::{BAR, FAINT_INK, RULE};
use super::scale::Scale;
use crate::command::words::count;

const LEFT: i32 = 40;
const RIGHT: i32 = WIDTH - 40;
/// The pixels for all the bars, and the fewest and most for one.
const ROOM: i32 = BOTTOM - TOP - 24;
const PITCH: (i32, i32) = (3, 30);

pub fn draw(
    mut bars: Vec<(f64, f64)>,
    mut heading: Heading,
    label: &str,
    reversed: bool,
    range: Option<(f64, f64)>,
) -> Canvas {
    let total = bars.len();
    if let Some((a, b)) = range {
        bars.retain(|&(birth, death)| birth.min(death) <= a.max(b) && birth.max(death) >= a.min(b));
    }
    let mut order: Vec<_> = (0..bars.len()).collect();
    let length = |i: usize| (bars[i].1 - bars[i].0).abs();
    order.sort_by(|&i, &j| length(j).total_cmp(&length(i)));
    order.truncate((ROOM / PITCH.0) as usize);
    order.sort_unstable();
    heading.details += &match (order.len(), bars.len()) {
        (shown, _) if shown == total => format!(", {}", count(total, "bar")),
        (shown, in_range) if shown == in_range => format!(", {shown} of {} in this range", count(total, "bar")),
        (shown, in_range) => format!(", the {shown} longest of {in_range} bars"),
    };

    let ends: Vec<_> = order.iter().flat_map(|&i| [bars[i].0, bars[i].1]).collect();
    let (scale, mut canvas) = (Scale::new(&ends, reversed, range, RIGHT - LEFT), Canvas::new());
    for (offset, _) in frame::horizontal_ticks(&scale).into_iter().filter(|tick| scale.finite.contains(&tick.0)) {
        canvas.rectangle((LEFT + offset, TOP), (LEFT + offset + 1, BOTTOM), RULE);
    }
    for panel in scale.panels() {
        canvas.border((LEFT + panel.start, TOP), (LEFT + panel.end, BOTTOM), FAINT_INK);
    }
    let pitch = (ROOM / order.len().max(1) as i32).min(PITCH.1);
    let (thickness, top) = (pitch * 2 / 3, (TOP + BOTTOM - pitch * order.len() as i32 + pitch / 3) / 2);
    for (row, bar) in ends.chunks(2).enumerate() {
        let [start, end] = [bar[0], bar[1]].map(|t| LEFT + scale.offset(t).unwrap_or_else(|| scale.clamped(t)));
        let y = top + row as i32 * pitch;
        canvas.rectangle((start, y), (end.max(start + 1), y + thickness), BAR);
    }
    frame::heading(&mut canvas, LEFT, &heading);
    frame::horizontal_axis(&mut canvas, LEFT, &scale, label);
    canvas
}
