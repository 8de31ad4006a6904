//! The picture of a module on a plane: its dimensions in colour, and its births and deaths as marks.

use super::palette::{Classes, DEATH, INK, PAPER};
use super::parts::{Key, Layer, Legend, Mark, Ramp, Shape, Tick};
use super::plane::{Plane, SIZE};
use super::words::count;
use super::{Request, Scene};
use crate::control::{Buffer, Options};
use crate::error::Result;
use crate::module::Module;

/// More marks of one kind than this would hide the colours.
const MARKS: usize = 700;

const BIRTH: Mark = Mark::new(Shape::Disc, 5.0, PAPER).outlined(INK);
const DYING: Mark = Mark::new(Shape::Square, 5.0, DEATH).outlined(INK);

pub fn scene(module: &Module, request: &Request<'_>, options: &Options) -> Result<Scene> {
    let mut plane = Plane::new(module, request, options)?.flat(options)?;
    let [births, deaths] = plane.grades(options)?;
    let frame = plane.frame(&[&births, &deaths], SIZE);
    let strips = frame.strips(&[&births, &deaths])?;
    let dimensions = plane.sample(&strips, |axes| plane.module.hilbert(axes, options))?;
    let classes = Classes::up_to(dimensions.iter().copied().max().unwrap_or(0));
    let mut layers = frame.paint(&strips, |cell| classes.color(classes.of(dimensions[cell])));

    let shown = |grades: &[f64]| Buffer::collect(grades.chunks(2).filter_map(|grade| frame.point(grade)));
    let (born, dying) = (shown(&births)?, shown(&deaths)?);
    let radius = match born.len().max(dying.len()) {
        ..=30 => 5.0,
        31..=MARKS => 3.0,
        _ => 2.0,
    };
    let (discs, squares) = (frame.thin(&born, MARKS), frame.thin(&dying, MARKS));
    let is_thinned = discs.len() < born.len() || squares.len() < dying.len();
    layers.push(Layer::Marks { mark: Mark { radius, ..DYING }, points: squares });
    layers.push(Layer::Marks { mark: Mark { radius, ..BIRTH }, points: discs });

    let keys = vec![Key::new(BIRTH, count(born.len(), "birth")), Key::new(DYING, count(dying.len(), "death"))];
    let remarks = Vec::from_iter(is_thinned.then(|| "close ones share a mark".into()));
    plane.details.extend(births.is_empty().then(|| "zero everywhere".into()));
    Ok(Scene::of(frame.panel(layers), Legend { keys, ramp: Some(ramp(&classes)), remarks }, &plane.details))
}

pub fn ramp(classes: &Classes) -> Ramp {
    let tick = |class: usize| Tick { at: (class as f64 + 0.5) / classes.count() as f64, text: classes.name(class) };
    let colors = (0..classes.count()).map(|class| classes.color(class)).collect();
    Ramp { title: "dimension".into(), colors, ticks: (0..classes.count()).map(tick).collect() }
}
