//! Which axis of an image holds its channels.

use std::fmt;
use std::str::FromStr;

use crate::control::{Buffer, Meter};
use crate::error::{Error, Note, Result, Setting};

/// A last axis that is longer than that of a colour image with alpha is more likely a side.
const USUAL_CHANNELS: usize = 4;

/// Which axis of an image holds its channels. It parses from, and prints as, `first`, `last` or `none`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Channels {
    /// The first, as PyTorch has it.
    First,
    /// The last.
    Last,
    /// None: every axis is a side, and a pixel has one value.
    None,
}

impl Channels {
    /// The `shape` with the channels last.
    pub(crate) fn shape(self, shape: &[usize]) -> Vec<usize> {
        match (self, shape) {
            (Self::First, [channels, sides @ ..]) => [sides, &[*channels]].concat(),
            (Self::None, _) => [shape, &[1]].concat(),
            _ => shape.to_vec(),
        }
    }

    /// The `values` of an image with `count` channels in the order of that shape, unless they are so already.
    pub(crate) fn moved(self, values: &[f64], count: usize) -> Result<Option<Buffer<f64>>> {
        if self != Self::First || count <= 1 {
            return Ok(None);
        }
        let (pixels, mut meter) = (values.len() / count, Meter::default());
        let mut moved = Buffer::with_capacity(values.len())?;
        for pixel in 0..pixels {
            meter.add(count)?;
            moved.extend(values[pixel..].iter().step_by(pixels).copied())?;
        }
        Ok(Some(moved))
    }
}

/// The note on an image of this `shape` whose last axis was taken as its channels, unasked.
pub(super) fn doubt(shape: &[usize]) -> Option<Note> {
    let (&count, sides) = shape.split_last().filter(|(count, _)| **count > USUAL_CHANNELS)?;
    let sides =
        if sides.is_empty() { "1".into() } else { Vec::from_iter(sides.iter().map(usize::to_string)).join(" × ") };
    let text =
        format!("the last axis is taken as {count} channels of {sides} pixels, and not as a side of a grey image");
    Some(Note::new(text).with_setting(Setting::Channels))
}

impl fmt::Display for Channels {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::First => "first",
            Self::Last => "last",
            Self::None => "none",
        })
    }
}

impl FromStr for Channels {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let unknown = || Error::argument("the channels are first, last or none").with_setting(Setting::Channels);
        [Self::First, Self::Last, Self::None].into_iter().find(|own| own.to_string() == text).ok_or_else(unknown)
    }
}
