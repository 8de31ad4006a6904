//! Which picture the options ask for.

use clap::ValueEnum;
use flange::scene::Picture;

use crate::command::arguments::{ImageKind, Plot, SignedKind};
use crate::command::failure::{Failure, Result};

pub fn picture(plot: &Plot) -> Result<Picture> {
    let is_sampled = plot.landscape || plot.persistence_image;
    let is_barcode = !plot.cycles && !plot.landscape && (plot.line.base.is_some() || plot.line.direction.is_some());
    let has_kinds = plot.signed_barcode || plot.persistence_image;
    for (option, is_given, fits, pictures) in [
        ("--largest", plot.largest.is_some(), plot.summands || plot.cycles, "--summands and --cycles"),
        ("--layer", plot.layer.is_some(), plot.landscape, "--landscape"),
        ("--bandwidth", plot.bandwidth.is_some(), plot.persistence_image, "--persistence-image"),
        ("--power", plot.power.is_some(), plot.persistence_image, "--persistence-image"),
        ("--steps", plot.steps.is_some(), is_sampled, "--landscape and --persistence-image"),
        ("--kind", plot.kind.is_some(), has_kinds, "--signed-barcode and --persistence-image"),
        ("--scale", plot.search.scale.is_some(), plot.second.is_some(), "two files"),
        ("--tolerance", plot.search.tolerance.is_some(), plot.second.is_some(), "two files"),
        ("--slice", plot.slice.is_some(), !is_barcode, "planes, not for the barcode along a line"),
        ("--y-range", plot.y_range.is_some(), !is_barcode, "planes, not for the barcode along a line"),
    ] {
        if is_given && !fits {
            return Err(Failure::Usage(format!("{option} is only for {pictures}")));
        }
    }
    Ok(if plot.summands {
        Picture::Summands
    } else if plot.cycles {
        Picture::Cycles
    } else if plot.signed_barcode {
        let kind = kind(plot, SignedKind::Rectangles, "a signed barcode: rectangles, hooks or hilbert")?;
        Picture::SignedBarcode(kind.in_library())
    } else if plot.landscape {
        Picture::Landscape
    } else if plot.persistence_image {
        let kind = kind(plot, ImageKind::Hilbert, "a persistence image: hilbert or bars")?;
        Picture::PersistenceImage(kind.in_library(plot.power)?)
    } else if is_barcode {
        Picture::Barcode
    } else {
        Picture::Dimensions
    })
}

fn kind<K: ValueEnum>(plot: &Plot, default: K, kinds: &str) -> Result<K> {
    let Some(name) = &plot.kind else { return Ok(default) };
    K::from_str(name, false).map_err(|_| Failure::Usage(format!("--kind {name} is not a kind of {kinds}")))
}
