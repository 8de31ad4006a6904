//! What surrounds the data: the heading, the borders, the ticks and the labels of the axes.

use plotters_backend::text_anchor::HPos;

use super::canvas::{Canvas, HEIGHT, WIDTH};
use super::palette::{FAINT_INK, INK};
use super::scale::Scale;
use super::text::Style;

pub const TOP: i32 = 72;
pub const BOTTOM: i32 = HEIGHT - 64;

pub const TEXT: Style = Style { size: 14, color: INK, align: HPos::Left, upward: false };
pub const SMALL: Style = Style { size: 12, ..TEXT };
pub const FAINT: Style = Style { color: FAINT_INK, ..SMALL };

const TICKS: usize = 9;
const TICK_LENGTH: i32 = 5;

pub struct Heading {
    pub title: String,
    pub details: String,
}

pub fn heading(canvas: &mut Canvas, left: i32, heading: &Heading) {
    let large = Style { size: 18, ..TEXT };
    canvas.text((left, 26), large.fit(&heading.title, WIDTH - 20 - left), large);
    canvas.text((left, 50), FAINT.fit(&heading.details, WIDTH - 20 - left), FAINT);
}

/// The ticks of a horizontal axis: as many as leave room between their labels.
pub fn horizontal_ticks(scale: &Scale) -> Vec<(i32, String)> {
    let is_legible = |ticks: &Vec<(i32, String)>| {
        let finite = &ticks[..ticks.len() - scale.margins.len()];
        finite
            .windows(2)
            .all(|pair| pair[1].0 - pair[0].0 > (SMALL.width(&pair[0].1) + SMALL.width(&pair[1].1)) / 2 + 12)
    };
    (3..=TICKS).rev().map(|most| scale.ticks(most)).find(is_legible).unwrap_or_else(|| scale.ticks(2))
}

pub fn horizontal_axis(canvas: &mut Canvas, left: i32, scale: &Scale, label: &str) {
    for (offset, text) in horizontal_ticks(scale) {
        let x = left + offset;
        canvas.rectangle((x, BOTTOM), (x + 1, BOTTOM + TICK_LENGTH), INK);
        // A long label at either end moves inward, clear of the margins' labels and of the picture's edge.
        let reach = (SMALL.width(&text) / 2 - 8).max(0);
        let inward = offset.min(scale.finite.end - reach).max(scale.finite.start + reach);
        let x = if reach > 8 { left + inward } else { x };
        canvas.text((x, BOTTOM + 17), text, SMALL.aligned(HPos::Center));
    }
    let middle = left + (scale.finite.start + scale.finite.end) / 2;
    canvas.text((middle, BOTTOM + 43), TEXT.fit(label, scale.finite.len() as i32), TEXT.aligned(HPos::Center));
}

/// The room that a vertical axis needs on its left.
pub fn room(scale: &Scale) -> i32 {
    52 + scale.ticks(TICKS).iter().map(|(_, text)| SMALL.width(text)).max().unwrap_or(0)
}

pub fn vertical_axis(canvas: &mut Canvas, left: i32, scale: &Scale, label: &str) {
    for (offset, text) in scale.ticks(TICKS) {
        let y = BOTTOM - offset;
        canvas.rectangle((left - TICK_LENGTH, y - 1), (left, y), INK);
        canvas.text((left - 10, y), text, SMALL.aligned(HPos::Right));
    }
    let (middle, style) = (BOTTOM - (scale.finite.start + scale.finite.end) / 2, TEXT.aligned(HPos::Center));
    canvas.text((22, middle), TEXT.fit(label, scale.finite.len() as i32), Style { upward: true, ..style });
}
