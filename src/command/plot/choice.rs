//! Which picture the options ask for.

use clap::ValueEnum;

use super::sampled::{Function, Invariant};
use crate::command::arguments::{ImageKind, Plot, SignedKind};
use crate::command::failure::{Failure, Result};

const COLOURED: usize = 6;
const STEPS: usize = 100;

pub enum Picture {
    Dimensions,
    Barcode,
    Summands { coloured: usize },
    Signed(SignedKind),
    Sampled(Function),
}

impl Picture {
    pub fn of(plot: &Plot) -> Result<Self> {
        let is_sampled = plot.landscape || plot.persistence_image;
        let is_barcode = plot.line.base.is_some() || (plot.line.direction.is_some() && !plot.landscape);
        for (option, is_given, fits, pictures) in [
            ("--largest", plot.largest.is_some(), plot.summands, "--summands"),
            ("--layer", plot.layer.is_some(), plot.landscape, "--landscape"),
            ("--bandwidth", plot.bandwidth.is_some(), plot.persistence_image, "--persistence-image"),
            ("--power", plot.power.is_some(), plot.persistence_image, "--persistence-image"),
            ("--steps", plot.steps.is_some(), is_sampled, "--landscape and --persistence-image"),
            (
                "--kind",
                plot.kind.is_some(),
                plot.signed_barcode || plot.persistence_image,
                "--signed-barcode and --persistence-image",
            ),
            ("--slice", plot.slice.is_some(), !is_barcode, "planes, not for the barcode along a line"),
            ("--y-range", plot.y_range.is_some(), !is_barcode, "planes, not for the barcode along a line"),
        ] {
            if is_given && !fits {
                return Err(Failure::Usage(format!("{option} is only for {pictures}")));
            }
        }
        let sampled = |invariant| Self::Sampled(Function { invariant, steps: plot.steps.unwrap_or(STEPS) });
        Ok(if plot.summands {
            Self::Summands { coloured: plot.largest.unwrap_or(COLOURED) }
        } else if plot.signed_barcode {
            Self::Signed(kind(plot, SignedKind::Rectangles, "a signed barcode: rectangles, hooks or hilbert")?)
        } else if plot.landscape {
            let direction = plot.line.direction.clone().map(|point| point.0);
            sampled(Invariant::Landscape { layer: plot.layer.unwrap_or(1), direction })
        } else if let Some(bandwidth) = plot.bandwidth {
            let kind =
                kind(plot, ImageKind::Hilbert, "a persistence image: hilbert or bars")?.in_library(plot.power)?;
            sampled(Invariant::Image { bandwidth, kind })
        } else if is_barcode {
            Self::Barcode
        } else {
            Self::Dimensions
        })
    }
}

fn kind<K: ValueEnum>(plot: &Plot, default: K, kinds: &str) -> Result<K> {
    let Some(name) = &plot.kind else { return Ok(default) };
    let found =
        K::value_variants().iter().find(|kind| kind.to_possible_value().is_some_and(|own| own.get_name() == name));
    found.cloned().ok_or_else(|| Failure::Usage(format!("--kind {name} is not a kind of {kinds}")))
}
