//! Text, set in a font that is compiled in, so that a PNG is the same on every machine. In an SVG it stays text.

use std::convert::Infallible;
use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, PxScaleFont, ScaleFont, point};
use flange::scene::parts::Color;
use plotters_backend::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{BackendColor, BackendCoord, BackendTextStyle, FontFamily, FontTransform};

use super::canvas::opaque;

static FONT: LazyLock<FontRef<'static>> =
    LazyLock::new(|| FontRef::try_from_slice(dejavu::sans::regular()).expect("the bundled font is valid"));

/// The height of a digit, in ems.
const CAPITAL: f32 = 0.73;

/// How a line of text is set. Its anchor is at half the height of a digit.
#[derive(Clone, Copy)]
pub struct Style {
    /// Pixels to the em.
    pub size: i32,
    pub color: Color,
    pub align: HPos,
    /// Whether it reads from bottom to top.
    pub upward: bool,
}

impl Style {
    pub fn aligned(self, align: HPos) -> Self {
        Self { align, ..self }
    }

    fn font(self) -> PxScaleFont<&'static FontRef<'static>> {
        FONT.as_scaled(self.size as f32 * FONT.height_unscaled() / FONT.units_per_em().unwrap_or(2048.0))
    }

    fn advance(self, character: char) -> f32 {
        self.font().h_advance(FONT.glyph_id(character))
    }

    pub fn width(self, text: &str) -> i32 {
        text.chars().map(|character| self.advance(character)).sum::<f32>().ceil() as i32
    }

    /// `text` without the characters that XML forbids, cut to `room` pixels.
    pub fn fit(self, text: &str, room: i32) -> String {
        let allowed = |c: char| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c };
        let mut line: String = text.chars().take(300).map(allowed).collect();
        if self.width(&line) > room {
            while self.width(&line) + self.size > room && line.pop().is_some() {}
            line.push('…');
        }
        line
    }
}

impl BackendTextStyle for Style {
    type FontError = Infallible;

    fn color(&self) -> BackendColor {
        opaque(self.color)
    }

    fn size(&self) -> f64 {
        // The SVG backend divides by this factor to get the em.
        f64::from(self.size) * 1.24
    }

    fn transform(&self) -> FontTransform {
        if self.upward { FontTransform::Rotate270 } else { FontTransform::None }
    }

    fn anchor(&self) -> Pos {
        Pos::new(self.align, VPos::Center)
    }

    fn family(&self) -> FontFamily<'_> {
        FontFamily::Name("DejaVu Sans, Verdana, sans-serif")
    }

    fn layout_box(&self, text: &str) -> Result<(BackendCoord, BackendCoord), Infallible> {
        Ok(((0, -(self.size as f32 * CAPITAL) as i32), (self.width(text), 0)))
    }

    fn draw<E, Draw: FnMut(i32, i32, BackendColor) -> Result<(), E>>(
        &self,
        text: &str,
        (x, y): BackendCoord,
        mut draw: Draw,
    ) -> Result<Result<(), E>, Infallible> {
        let (mut pen, mut pixels) = (x as f32, Vec::new());
        for character in text.chars() {
            let glyph = FONT.glyph_id(character).with_scale_and_position(self.font().scale, point(pen, y as f32));
            pen += self.advance(character);
            if let Some(outline) = FONT.outline_glyph(glyph) {
                let corner = outline.px_bounds().min;
                outline.draw(|x, y, ink| pixels.push((corner.x as i32 + x as i32, corner.y as i32 + y as i32, ink)));
            }
        }
        Ok(pixels.into_iter().try_for_each(|(x, y, ink)| draw(x, y, self.color().mix(f64::from(ink.min(1.0))))))
    }
}
