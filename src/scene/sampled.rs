//! The pictures of a landscape and of a persistence image, which are sampled on an even grid over the window.

use super::barcode::WIDTH;
use super::palette::{BAR, Color, INK, PAPER};
use super::parts::{Key, Layer, Legend, Mark, Ramp, Shape};
use super::plane::{Frame, Plane, SIZE, side};
use super::scale::{Scale, Side, coordinates, extremes};
use super::words::{grade, rounded};
use super::{Request, Scene};
use crate::control::Options;
use crate::error::Result;
use crate::graded::even_steps;
use crate::module::Module;
use crate::query::{Bandwidth, ImageKind};

const STEPS: usize = 100;
/// The shades on each side of 0.
const SHADES: f64 = 24.0;
/// An image is drawn this many bandwidths past the window, where its Gaussians have faded.
const REACH: f64 = 2.0;
/// The colours of the legend.
const RAMP: usize = 144;

type Values<'a> = &'a dyn Fn(&[&[f64]]) -> Result<Vec<f64>>;

/// A function of the points of a grid.
struct Function<'a> {
    values: Values<'a>,
    /// What is shown of each parameter, unless a range is asked for.
    ranges: Vec<(f64, f64)>,
    name: String,
    details: String,
}

pub fn landscape(module: &Module, request: &Request<'_>, options: &Options) -> Result<Scene> {
    let (window, layer) = (module.window(request.direction, options)?, request.layer.unwrap_or(1));
    let values = &|axes: &[&[f64]]| {
        let mut all = module.landscape(axes, layer, request.direction, options)?;
        Ok(all.split_off(all.len() / layer * (layer - 1)))
    };
    let ranges = window.start().iter().copied().zip(window.end().iter().copied()).collect();
    let details = format!("landscape along {}", request.direction.map_or("the diagonal".into(), grade));
    Function { values, ranges, name: format!("layer {layer}"), details }.scene(module, request, options)
}

pub fn image(module: &Module, kind: ImageKind, request: &Request<'_>, options: &Options) -> Result<Scene> {
    let mut grid = module.window(None, options)?.grid(request.steps)?;
    let shown = request.slice.as_ref().map_or([0, 1], |slice| [slice.x, slice.y]);
    for (k, range) in shown.into_iter().zip([request.x_range, request.y_range]) {
        if let Some((a, b)) = range {
            grid[k] = even_steps(a, b, grid[k].len())?;
        }
    }
    let grid: Vec<_> = grid.iter().map(Vec::as_slice).collect();
    let deviations = request.bandwidth.deviations(&grid)?;
    let values = &|axes: &[&[f64]]| module.persistence_image(axes, Bandwidth::Given(&deviations), kind, options);
    let range = |(axis, deviation): (&&[f64], &f64)| {
        let (low, high) = extremes(axis.iter().copied()).unwrap_or_default();
        ((low - REACH * deviation).max(f64::MIN), (high + REACH * deviation).min(f64::MAX))
    };
    let of = if matches!(kind, ImageKind::Hilbert) { "the Hilbert signed measure" } else { "the bars" };
    let mut widths: Vec<_> = deviations.iter().map(|&deviation| rounded(deviation)).collect();
    if widths.iter().all(|width| *width == widths[0]) {
        widths.truncate(1);
    }
    let details = format!("persistence image of {of}, bandwidth {}", widths.join(" × "));
    let function =
        Function { values, ranges: grid.iter().zip(&deviations).map(range).collect(), name: "value".into(), details };
    Ok(Scene { notes: Vec::from_iter(request.bandwidth.note(&grid)), ..function.scene(module, request, options)? })
}

impl Function<'_> {
    fn scene(self, module: &Module, request: &Request<'_>, options: &Options) -> Result<Scene> {
        let steps = request.steps.unwrap_or(STEPS);
        if let [own] = self.ranges[..] {
            return self.curve(side(module.parameters(), 0, request.x_range.or(Some(own))), steps);
        }
        let mut plane = Plane::new(module, request, options)?;
        for (side, k) in plane.sides.iter_mut().zip([plane.slice.x, plane.slice.y]) {
            side.range.get_or_insert(self.ranges[k]);
        }
        let frame = plane.frame(&[], SIZE);
        let strips = [frame.x.samples(steps)?, frame.y.samples(steps)?];
        let values = plane.sample(&strips, self.values)?;
        let shading = Shading::of(&values);
        plane.details.push(self.details);
        let layers = frame.paint(&strips, |cell| shading.color(values[cell]));
        Ok(Scene::of(frame.panel(layers), shading.legend(self.name), &plane.details))
    }

    /// The graph over one parameter.
    fn curve(self, side: Side, steps: usize) -> Result<Scene> {
        let x = Scale::new(side, std::iter::empty(), WIDTH);
        let xs = coordinates(&x.samples(steps)?);
        let values = (self.values)(&[&xs])?;
        let y = Scale::new(Side { label: self.name, ..Side::default() }, values.iter().copied().chain([0.0]), SIZE[1]);
        let frame = Frame { x, y, order: [0, 1] };
        let path = xs.iter().zip(&values).map(|(&x, &value)| frame.nearest(&[x, value])).collect();
        let layers = vec![Layer::Lines { color: BAR, width: 2.0, paths: vec![path] }];
        Ok(Scene::of(frame.panel(layers), Legend::default(), &[self.details]))
    }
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
        let (low, high) = extremes(values.iter().copied()).unwrap_or_default();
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

    fn legend(&self, title: String) -> Legend {
        let least = if self.is_signed { -self.greatest } else { 0.0 };
        let shares = (0..RAMP).map(|k| (k as f64 + 0.5) / RAMP as f64);
        let colors = shares.map(|share| self.color(least * (1.0 - share) + self.greatest * share)).collect();
        let side = Side { range: Some((least, self.greatest)), ..Side::default() };
        let ticks = Scale::new(side, std::iter::empty(), SIZE[1]).ticks(7);
        let keys = Vec::from_iter(self.has_infinity.then(|| Key::new(Mark::new(Shape::Square, 10.0, INK), "∞")));
        Legend { keys, ramp: Some(Ramp { title, colors, ticks }), remarks: Vec::new() }
    }
}
