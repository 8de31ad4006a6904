//! A scene as JSON, with the names of [`parts`](super::parts).

use serde_json::{Value, json};

use super::Scene;
use super::parts::{Axis, Color, Key, Layer, Legend, Mark, Panel, Ramp, Shape, Tick};

impl Scene {
    /// The scene as JSON, for a program that draws it.
    ///
    /// It has a `title`, a `caption`, a `legend` and `panels`. A panel has the axes `x` and `y`, and `layers` of the
    /// kinds `cells`, `lines` and `marks`. Their places are shares of an axis, from its `start` to its `end`.
    pub fn to_json(&self) -> String {
        let Legend { keys, ramp, remarks } = &self.legend;
        let key = |Key { mark: own, text, detail }: &Key| json!({"mark": mark(own), "text": text, "detail": detail});
        let ramp = ramp.as_ref().map(|Ramp { title, colors, ticks }| {
            json!({"title": title, "colors": each(colors, color), "ticks": each(ticks, tick)})
        });
        let legend = json!({"keys": each(keys, key), "ramp": ramp, "remarks": remarks});
        json!({"title": self.title, "caption": self.caption, "panels": each(&self.panels, panel), "legend": legend})
            .to_string()
    }
}

fn each<T>(items: &[T], convert: impl Fn(&T) -> Value) -> Value {
    items.iter().map(convert).collect()
}

fn panel(Panel { title, area, equal_units, x, y, layers }: &Panel) -> Value {
    let layers = each(layers, layer);
    json!({"title": title, "area": area, "equal_units": equal_units, "x": axis(x), "y": axis(y), "layers": layers})
}

fn axis(Axis { label, start, end, parts, ticks }: &Axis) -> Value {
    let parts = each(parts, |part| json!([part.start, part.end]));
    json!({"label": label, "start": start, "end": end, "parts": parts, "ticks": each(ticks, tick)})
}

fn tick(Tick { at, text }: &Tick) -> Value {
    json!({"at": at, "text": text})
}

fn layer(layer: &Layer) -> Value {
    match layer {
        Layer::Cells { xs, ys, colors, cells } => {
            json!({"kind": "cells", "xs": xs, "ys": ys, "colors": each(colors, color), "cells": cells})
        }
        Layer::Lines { color: own, width, paths } => {
            json!({"kind": "lines", "color": color(own), "width": width, "paths": paths})
        }
        Layer::Marks { mark: own, points } => json!({"kind": "marks", "mark": mark(own), "points": points}),
    }
}

fn mark(Mark { shape, radius, fill, outline, letter }: &Mark) -> Value {
    let shape = match shape {
        Shape::Disc => "disc",
        Shape::Square => "square",
        Shape::Right => "right",
        Shape::Left => "left",
    };
    let (fill, outline) = (color(fill), outline.as_ref().map(color));
    json!({"shape": shape, "radius": radius, "fill": fill, "outline": outline, "letter": letter})
}

fn color(color: &Color) -> Value {
    color.to_string().into()
}
