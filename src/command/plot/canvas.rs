//! A list of shapes in pixels from the top left, and its drawing by the SVG and bitmap backends of plotters.

use std::error::Error;

use flange::scene::parts::{Color, PAPER};
use plotters_backend::{BackendColor, BackendStyle, DrawingBackend, DrawingErrorKind};
use plotters_bitmap::BitMapBackend;
use plotters_svg::SVGBackend;

use super::text::Style;

pub const WIDTH: i32 = 900;
pub const HEIGHT: i32 = 640;

/// Pixels of a PNG to one of the canvas, each way.
const DENSITY: i32 = 2;

pub type Pixel = (i32, i32);

enum Shape {
    Rectangle(Pixel, Pixel, Color),
    Disc(Pixel, i32, Color),
    Triangle([Pixel; 3], Color),
    Path(Vec<Pixel>, Stroke),
    Text(Pixel, String, Style),
}

#[derive(Clone, Copy)]
struct Stroke {
    width: i32,
    color: Color,
}

impl BackendStyle for Stroke {
    fn color(&self) -> BackendColor {
        opaque(self.color)
    }

    fn stroke_width(&self) -> u32 {
        self.width as u32
    }
}

pub fn opaque(Color(red, green, blue): Color) -> BackendColor {
    BackendColor { alpha: 1.0, rgb: (red, green, blue) }
}

pub struct Canvas(Vec<Shape>);

impl Canvas {
    pub fn new() -> Self {
        Self(vec![Shape::Rectangle((0, 0), (WIDTH, HEIGHT), PAPER)])
    }

    /// Fills the rectangle between two opposite corners.
    pub fn rectangle(&mut self, a: Pixel, b: Pixel, color: Color) {
        self.0.push(Shape::Rectangle((a.0.min(b.0), a.1.min(b.1)), (a.0.max(b.0), a.1.max(b.1)), color));
    }

    /// Draws a border just outside the rectangle from its top left to its bottom right corner.
    pub fn border(&mut self, (left, top): Pixel, (right, bottom): Pixel, color: Color) {
        for (x, y) in [(left - 1, top - 1), (right, bottom)] {
            self.rectangle((x, top - 1), (x + 1, bottom + 1), color);
            self.rectangle((left, y), (right, y + 1), color);
        }
    }

    pub fn disc(&mut self, centre: Pixel, radius: i32, color: Color) {
        self.0.push(Shape::Disc(centre, radius, color));
    }

    pub fn triangle(&mut self, corners: [Pixel; 3], color: Color) {
        self.0.push(Shape::Triangle(corners, color));
    }

    /// Joins the points by straight lines.
    pub fn path(&mut self, mut points: Vec<Pixel>, width: i32, color: Color) {
        points.dedup();
        let (before, after) = (width / 2, width - width / 2);
        match points[..] {
            [] | [_] => {}
            // A rectangle has sharp edges in both backends.
            [a, b] if a.0 == b.0 => self.rectangle((a.0 - before, a.1), (a.0 + after, b.1), color),
            [a, b] if a.1 == b.1 => self.rectangle((a.0, a.1 - after), (b.0, a.1 + before), color),
            _ => self.0.push(Shape::Path(points, Stroke { width, color })),
        }
    }

    pub fn text(&mut self, anchor: Pixel, text: impl Into<String>, style: Style) {
        self.0.extend(Some(text.into()).filter(|text| !text.is_empty()).map(|text| Shape::Text(anchor, text, style)));
    }

    pub fn svg(&self) -> Result<Vec<u8>, Box<dyn Error>> {
        let mut text = String::new();
        self.draw(SVGBackend::with_string(&mut text, (WIDTH as u32, HEIGHT as u32)), 1)?;
        // The backend repeats these defaults on every shape, which is a third of the file. It escapes quotes in text.
        Ok(text
            .replace(r#" opacity="1""#, "")
            .replace(r#" stroke="none""#, "")
            .replace(r#" stroke-width="1""#, "")
            .into())
    }

    pub fn png(&self) -> Result<Vec<u8>, Box<dyn Error>> {
        let (width, height) = ((WIDTH * DENSITY) as u32, (HEIGHT * DENSITY) as u32);
        let (mut pixels, mut bytes) = (vec![0; (3 * width * height) as usize], Vec::new());
        self.draw(BitMapBackend::with_buffer(&mut pixels, (width, height)), DENSITY)?;
        let mut encoder = png::Encoder::new(&mut bytes, width, height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&pixels)?;
        writer.finish()?;
        Ok(bytes)
    }

    fn draw<B: DrawingBackend>(&self, mut backend: B, zoom: i32) -> Result<(), DrawingErrorKind<B::ErrorType>> {
        let at = |&(x, y): &Pixel| (x * zoom, y * zoom);
        for shape in &self.0 {
            match shape {
                Shape::Rectangle(a, b, color) => backend.draw_rect(at(a), at(b), &opaque(*color), true)?,
                Shape::Disc(centre, radius, color) => {
                    backend.draw_circle(at(centre), (radius * zoom) as u32, &opaque(*color), true)?;
                }
                Shape::Triangle(corners, color) => backend.fill_polygon(corners.iter().map(at), &opaque(*color))?,
                // The bitmap backend makes spikes at the sharp corners of a wide path.
                Shape::Path(points, stroke) => points.windows(2).try_for_each(|ends| {
                    backend.draw_line(at(&ends[0]), at(&ends[1]), &Stroke { width: stroke.width * zoom, ..*stroke })
                })?,
                Shape::Text(anchor, text, style) => {
                    backend.draw_text(text, &Style { size: style.size * zoom, ..*style }, at(anchor))?;
                }
            }
        }
        backend.present()
    }
}
