//! The picture of a barcode. Where the bars are too many to tell apart, it shows the longest and says so.

use super::palette::{BAR, Color, RULE};
use super::parts::{Axis, Layer, Legend, Mark, Panel, Shape};
use super::plane::{SIZE, side};
use super::scale::{Scale, Side};
use super::words::{count, line, significant};
use super::{Request, Scene};
use crate::control::{Buffer, Options};
use crate::error::Result;
use crate::module::Module;

/// About how many pixels wide a panel is drawn without a legend.
pub const WIDTH: f64 = 820.0;
/// The fewest and the most pixels for one bar, and those above and below all of them.
const PITCH: (f64, f64) = (3.0, 30.0);
const PADDING: f64 = 24.0;

pub fn scene(module: &Module, request: &Request<'_>, options: &Options) -> Result<Scene> {
    let parameters = module.parameters();
    let (origin, diagonal) = (vec![0.0; parameters.count()], parameters.diagonal());
    let (base, direction) = (request.base.unwrap_or(&origin), request.direction.unwrap_or(&diagonal));
    // With one parameter and no line, the bars are in its own coordinates, even if it is reversed.
    let side = match (parameters.count(), request.base, request.direction) {
        (1, None, None) => side(parameters, 0, request.x_range),
        _ => along(base, direction, request.x_range),
    };
    let place = |t: f64| if side.is_reversed { 0.0 - t } else { t };
    let all = module.barcode(base, direction, options)?;
    let is_in_range = |&[birth, death]: &[f64; 2]| {
        request.x_range.is_none_or(|(a, b)| birth.min(death) <= a.max(b) && birth.max(death) >= a.min(b))
    };
    let bars = Buffer::collect(all.iter().map(|bar| [place(bar.birth), place(bar.death)]).filter(is_in_range))?;

    let mut order = Buffer::collect(0..bars.len())?;
    let length = |i: usize| (bars[i][1] - bars[i][0]).abs();
    order.sort_unstable_by(|&i, &j| length(j).total_cmp(&length(i)).then(i.cmp(&j)));
    order.truncate(((SIZE[1] - PADDING) / PITCH.0) as usize);
    order.sort_unstable();
    let details = match (order.len(), bars.len()) {
        (shown, _) if shown == all.len() => count(shown, "bar"),
        (shown, in_range) if shown == in_range => format!("{shown} of {} in this range", count(all.len(), "bar")),
        (shown, in_range) => format!("the {shown} longest of {in_range} bars"),
    };
    let rows: Vec<_> = order.iter().map(|&i| Some((bars[i], BAR))).collect();
    Ok(Scene::of(panel(side, &rows, [WIDTH, SIZE[1]]), Legend::default(), &[details]))
}

/// The axis of the t of a line.
pub fn along(base: &[f64], direction: &[f64], range: Option<(f64, f64)>) -> Side {
    // The line of a witness has all the digits of a double.
    let [base, direction] = [base, direction].map(|vector| Vec::from_iter(vector.iter().map(|&x| significant(x, 5))));
    Side { label: format!("t, along {}", line(&base, &direction)), is_reversed: false, range }
}

/// The `rows` from the top down, each a bar or blank. An infinite end is an arrowhead.
pub fn panel(side: Side, rows: &[Option<([f64; 2], Color)>], [width, height]: [f64; 2]) -> Panel {
    let scale = Scale::new(side, rows.iter().flatten().flat_map(|(ends, _)| *ends), width);
    let x = scale.across();
    let rules = x.ticks.iter().filter(|tick| scale.finite.contains(&tick.at));
    let rules = rules.map(|tick| vec![[tick.at, 0.0], [tick.at, 1.0]]).collect();
    let mut layers = vec![Layer::Lines { color: RULE, width: 1.0, paths: rules }];

    let pitch = ((height - PADDING) / rows.len().max(1) as f64).floor().min(PITCH.1);
    let thickness = (pitch * 0.6).round().min(12.0);
    let mut colors: Vec<_> = rows.iter().flatten().map(|&(_, color)| color).collect();
    colors.sort_unstable();
    colors.dedup();
    for color in colors {
        let (mut paths, mut heads) = (Vec::new(), [Vec::new(), Vec::new()]);
        let radius = (pitch / 2.0).clamp(2.0, 11.0);
        for (row, ends) in rows.iter().enumerate().filter_map(|(row, bar)| Some((row, bar.filter(|b| b.1 == color)?.0)))
        {
            let y = 0.5 + pitch * ((rows.len() - 1) as f64 / 2.0 - row as f64) / height;
            let [start, end] = ends.map(|t| scale.nearest(t));
            paths.push(vec![[start, y], [end.max(start + 1.0 / width).min(1.0), y]]);
            // The head starts a little before the bar ends.
            let reach = (2.0 * radius - 1.0).min(10.0) / width;
            heads[0].extend(ends[0].is_infinite().then_some([start - reach, y]));
            heads[1].extend(ends[1].is_infinite().then_some([end + reach, y]));
        }
        layers.push(Layer::Lines { color, width: thickness, paths });
        let heads = [Shape::Left, Shape::Right].into_iter().zip(heads).filter(|(_, points)| !points.is_empty());
        layers.extend(heads.map(|(shape, points)| Layer::Marks { mark: Mark::new(shape, radius, color), points }));
    }
    let y = Axis {
        label: String::new(),
        start: 0.0,
        end: 1.0,
        parts: std::iter::once(0.0..1.0).collect(),
        ticks: Vec::new(),
    };
    Panel::new(x, y, layers)
}
