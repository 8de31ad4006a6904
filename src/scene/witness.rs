//! The picture of a matching distance: the line that attains it on both modules, and the matched bars on that line.

use super::palette::{Classes, Color, DISTINCT, PAPER};
use super::parts::{Key, Layer, Legend, Mark, Panel, Ramp, Shape};
use super::plane::Plane;
use super::words::rounded;
use super::{Request, Scene, barcode, dimensions};
use crate::control::{Buffer, Options};
use crate::error::{Error, Result};
use crate::module::Module;
use crate::query::{Bar, Distance, bottleneck};

/// The share of the picture that the bars have below two planes, and about how many pixels each panel has.
const BELOW: f64 = 0.47;
const PLANE: [f64; 2] = [285.0, 215.0];
const BARS: [f64; 2] = [680.0, 200.0];
const ALONE: f64 = 500.0;
/// The pixels that a pair of bars needs.
const PAIR: f64 = 13.0;

impl Scene {
    /// The witness of the matching `distance` of two modules with these `names`: the bars on its line, as they are
    /// matched. Modules of two parameters are drawn above them, with that line.
    ///
    /// Of the `request`, it takes the title, the subject and the ranges of those planes.
    pub fn witness(
        modules: [&Module; 2],
        names: [&str; 2],
        distance: &Distance,
        request: &Request<'_>,
        options: &Options,
    ) -> Result<Self> {
        let both = modules.map(Module::clone);
        let parameters = Module::common_parameters(&both)?;
        request.check(parameters)?;
        if distance.base.is_empty() {
            return Err(Error::argument("only a matching distance has a line to draw"));
        }
        options.run(|| {
            let (mut panels, ramp) = match parameters.count() {
                2 => planes(modules, names, distance, request, options).map(|(panels, ramp)| (panels, Some(ramp)))?,
                _ => (Vec::new(), None),
            };
            let [first, second] = modules.map(|module| module.barcode(&distance.base, &distance.direction, options));
            let mut pairs = matched([&first?, &second?], options)?;
            let (total, (height, top)) = (pairs.len(), if panels.is_empty() { (ALONE, 1.0) } else { (BARS[1], BELOW) });
            pairs.truncate((height / PAIR) as usize);
            let row = |bar: Option<Bar>, color: Color| bar.map(|bar| Some(([bar.birth, bar.death], color)));
            let rows = pairs.iter().flat_map(|pair| [Some(None), row(pair[0], DISTINCT[0]), row(pair[1], DISTINCT[1])]);
            let side = barcode::along(&distance.base, &distance.direction, None);
            let bars = barcode::panel(side, &Vec::from_iter(rows.flatten().skip(1)), [BARS[0], height]);
            panels.push(Panel { area: [0.0, 0.0, 1.0, top], ..bars });

            let keys = (0..2).map(|k| Key::new(Mark::new(Shape::Square, 6.0, DISTINCT[k]), names[k])).collect();
            let mut remarks = Vec::from(["partners are adjacent;", "the topmost differ most"].map(String::from));
            remarks.extend((pairs.len() < total).then(|| format!("{} shorter are left out", total - pairs.len())));
            let caption = match [distance.lower, distance.upper].map(rounded) {
                [lower, upper] if lower == upper => format!("matching distance {lower}"),
                [lower, upper] => format!("matching distance from {lower} to {upper}"),
            };
            let legend = Legend { keys, ramp, remarks };
            Ok(Self { title: String::new(), caption, panels, legend, notes: Vec::new() }.headed(modules[0], request))
        })
    }
}

/// The dimensions of both modules, in one frame and on one scale of colours, under the line.
fn planes(
    modules: [&Module; 2],
    names: [&str; 2],
    Distance { base, direction, .. }: &Distance,
    request: &Request<'_>,
    options: &Options,
) -> Result<(Vec<Panel>, Ramp)> {
    let planes = [Plane::new(modules[0], request, options)?, Plane::new(modules[1], request, options)?];
    let grades = [planes[0].grades(options)?, planes[1].grades(options)?];
    let lists: Vec<_> = grades.iter().flatten().map(Vec::as_slice).collect();
    let frame = planes[0].frame(&lists, PLANE);
    let strips = frame.strips(&lists)?;
    let [first, second] =
        planes.each_ref().map(|plane| plane.sample(&strips, |axes| plane.module.hilbert(axes, options)));
    let values = [first?, second?];
    let classes = Classes::up_to(values.iter().flatten().copied().max().unwrap_or(0));
    let [base, direction] = [base, direction].map(|vector| frame.order.map(|k| vector[k]));
    let line = Vec::from_iter(frame.clip(&base, &direction, f64::NEG_INFINITY..f64::INFINITY).map(Vec::from));
    let panel = |k: usize| {
        let mut layers = frame.paint(&strips, |cell| classes.color(classes.of(values[k][cell])));
        layers.extend([(PAPER, 4.0), (DISTINCT[k], 2.0)].map(|(color, width)| Layer::Lines {
            color,
            width,
            paths: line.clone(),
        }));
        let left = k as f64 / 2.0;
        Panel { title: names[k].into(), area: [left, BELOW, left + 0.5, 1.0], ..frame.panel(layers) }
    };
    Ok((vec![panel(0), panel(1)], dimensions::ramp(&classes)))
}

/// The pairs of a best matching, and the bars without a partner. The one that costs most is first, then the longest.
fn matched(bars: [&[Bar]; 2], options: &Options) -> Result<Buffer<[Option<Bar>; 2]>> {
    let mut left =
        [Buffer::collect(bars[0].iter().copied().map(Some))?, Buffer::collect(bars[1].iter().copied().map(Some))?];
    let found = bottleneck(bars[0], bars[1], options)?.pairs;
    let mut pairs = Buffer::collect(found.iter().map(|&[i, j]| [left[0][i].take(), left[1][j].take()]))?;
    pairs.extend(left[0].iter().flatten().map(|&bar| [Some(bar), None]))?;
    pairs.extend(left[1].iter().flatten().map(|&bar| [None, Some(bar)]))?;

    let apart = |a: f64, b: f64| if a == b { 0.0 } else { (a - b).abs() };
    let length = |pair: &[Option<Bar>; 2]| pair.iter().flatten().map(|bar| bar.death - bar.birth).fold(0.0, f64::max);
    let cost = |pair: &[Option<Bar>; 2]| match pair {
        [Some(a), Some(b)] => apart(a.birth, b.birth).max(apart(a.death, b.death)),
        _ => length(pair) / 2.0,
    };
    pairs.sort_unstable_by(|a, b| length(b).total_cmp(&length(a)));
    if let Some(worst) = (0..pairs.len()).rev().max_by(|&i, &j| cost(&pairs[i]).total_cmp(&cost(&pairs[j]))) {
        pairs[..=worst].rotate_right(1);
    }
    Ok(pairs)
}
