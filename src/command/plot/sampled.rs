//! The pictures of a landscape and of a persistence image, which are sampled on an even grid.

use flange::{ImageKind, Options, Result};

use super::canvas::{Canvas, WIDTH};
use super::chart::{Chart, KEY, KEY_TEXT, Side, View, coordinates};
use super::frame::{self, BOTTOM, Heading, SMALL, TEXT, TOP};
use super::palette::{BAR, Color, FAINT_INK, INK, PAPER};
use crate::command::arguments::Slice;
use crate::command::grid::slices;
use crate::command::module::{Module, ask};
use crate::command::words::{grade, number};

/// The shades on each side of 0.
const SHADES: f64 = 24.0;
/// An image is drawn this many bandwidths past the grades, where its Gaussians have faded.
const REACH: f64 = 2.0;
/// The height of the legend's bar of colours.
const RAMP: i32 = 288;

pub enum Invariant {
    Landscape { layer: usize, direction: Option<Vec<f64>> },
    Image { bandwidth: f64, kind: ImageKind },
}

pub struct Function {
    pub invariant: Invariant,
    /// The samples along each axis.
    pub steps: usize,
}

impl Function {
    fn values(&self, module: &Module, axes: &[Vec<f64>], options: &Options) -> Result<Vec<f64>> {
        match self.invariant {
            Invariant::Landscape { layer, ref direction } => {
                let mut all = ask!(module.landscape(&slices(axes), layer, direction.as_deref(), options))?;
                Ok(all.split_off(all.len() / layer * (layer - 1)))
            }
            Invariant::Image { bandwidth, kind } => {
                ask!(module.persistence_image(&slices(axes), bandwidth, kind, options))
            }
        }
    }

    /// The side with a range: its own, or else the span of the module's `coordinates`.
    fn side(&self, side: &Side, coordinates: &[f64]) -> Side {
        let reach = if let Invariant::Image { bandwidth, .. } = self.invariant { REACH * bandwidth } else { 0.0 };
        let (low, high) = extremes(coordinates);
        let own = ((low - reach).max(f64::MIN), (high + reach).min(f64::MAX));
        Side { label: side.label.clone(), is_reversed: side.is_reversed, range: side.range.or(Some(own)) }
    }

    fn name(&self) -> String {
        match self.invariant {
            Invariant::Landscape { layer, .. } => format!("layer {layer}"),
            Invariant::Image { .. } => "value".into(),
        }
    }

    fn details(&self) -> String {
        match &self.invariant {
            Invariant::Landscape { direction: None, .. } => ", landscape along the diagonal".into(),
            Invariant::Landscape { direction: Some(along), .. } => format!(", landscape along {}", grade(along)),
            Invariant::Image { bandwidth, kind } => {
                let of = if matches!(kind, ImageKind::Hilbert) { "the Hilbert signed measure" } else { "the bars" };
                format!(", persistence image of {of}, bandwidth {}", number(*bandwidth))
            }
        }
    }
}

/// The least and the greatest finite value, or zeros.
fn extremes(values: &[f64]) -> (f64, f64) {
    let finite = values.iter().copied().filter(|x| x.is_finite());
    (finite.clone().reduce(f64::min).unwrap_or(0.0), finite.reduce(f64::max).unwrap_or(0.0))
}

/// The function of the whole module, on the plane of `slice`.
pub fn draw(module: &Module, function: &Function, slice: &Slice, view: View, options: &Options) -> Result<Canvas> {
    let spans = ask!(module.grid(Some(2), options))?;
    let (x, y) = (function.side(&view.x, &spans[slice.x]), function.side(&view.y, &spans[slice.y]));
    let mut view = View { x, y, ..view };
    view.heading.details += &function.details();
    let chart = Chart::new(&view, &[]);
    let strips = [chart.x.samples(function.steps)?, chart.y.samples(function.steps)?];
    let mut axes: Vec<_> = slice.at.iter().map(|&x| vec![x]).collect();
    [axes[slice.x], axes[slice.y]] = strips.each_ref().map(coordinates);
    let values = function.values(module, &axes, options)?;

    let (shading, mut canvas) = (Shading::of(&values), Canvas::new());
    let place = |i, j| if slice.x < slice.y { i * function.steps + j } else { j * function.steps + i };
    chart.paint(&mut canvas, &strips, &|i, j| shading.color(values[place(i, j)]));
    chart.frame(&mut canvas, &view);
    shading.legend(&mut canvas, &function.name());
    Ok(canvas)
}

/// From values to colours. White is 0.
struct Shading {
    /// The greatest finite size of a value.
    greatest: f64,
    is_signed: bool,
    has_infinity: bool,
}

impl Shading {
    fn of(values: &[f64]) -> Self {
        let (low, high) = extremes(values);
        let greatest = high.max(-low);
        let (is_signed, has_infinity) = (low < 0.0, values.contains(&f64::INFINITY));
        Self { greatest: if greatest > 0.0 { greatest } else { 1.0 }, is_signed, has_infinity }
    }

    fn color(&self, value: f64) -> Color {
        match (value / self.greatest * SHADES).round() / SHADES {
            share if share.is_infinite() => INK,
            share if self.is_signed => Color::signed(share),
            0.0 => PAPER,
            share => Color::amount(share),
        }
    }

    fn legend(&self, canvas: &mut Canvas, name: &str) {
        canvas.text((KEY, TOP + 8), name, TEXT);
        let mut top = TOP + 32;
        if self.has_infinity {
            canvas.rectangle((KEY, top), (KEY + 20, top + 20), INK);
            canvas.text((KEY_TEXT, top + 10), "∞", SMALL);
            top += 32;
        }
        let least = if self.is_signed { -self.greatest } else { 0.0 };
        for y in (0..RAMP).step_by(2) {
            let share = f64::from(y + 1) / f64::from(RAMP);
            let value = self.greatest * (1.0 - share) + least * share;
            canvas.rectangle((KEY, top + y), (KEY + 20, (top + y + 3).min(top + RAMP)), self.color(value));
        }
        canvas.border((KEY, top), (KEY + 20, top + RAMP), FAINT_INK);
        for (offset, text) in Side::upward(Some((least, self.greatest))).scale(&[], RAMP).ticks(7) {
            let y = top + RAMP - offset;
            canvas.rectangle((KEY + 20, y - 1), (KEY + 25, y), INK);
            canvas.text((KEY_TEXT, y), text, SMALL);
        }
    }
}

/// The graph of the function of a module of one parameter.
pub fn curve(
    module: &Module,
    function: &Function,
    side: &Side,
    mut heading: Heading,
    options: &Options,
) -> Result<Canvas> {
    heading.details += &function.details();
    let side = function.side(side, &ask!(module.grid(Some(2), options))?[0]);
    let xs = coordinates(&side.scale(&[], WIDTH).samples(function.steps)?);
    let values = function.values(module, std::slice::from_ref(&xs), options)?;

    let y = Side::upward(None).scale(&[&values[..], &[0.0]].concat(), BOTTOM - TOP);
    let left = frame::room(&y);
    let chart = Chart { x: side.scale(&[], WIDTH - 40 - left), y, left };
    let mut canvas = Canvas::new();
    canvas.path(xs.iter().zip(&values).filter_map(|(&x, &value)| chart.pixel(&[x, value])).collect(), 2, BAR);
    chart.frame(&mut canvas, &View { heading, x: side, y: Side { label: function.name(), ..Side::upward(None) } });
    Ok(canvas)
}
