//! `flange plot`. A picture is laid out once, as a list of shapes of bounded length, and drawn as SVG or PNG.

mod barcode;
mod canvas;
mod chart;
mod choice;
mod frame;
mod heat_map;
mod palette;
mod sampled;
mod scale;
mod signed;
mod summands;
mod text;

use std::path::Path;

use clap::ValueEnum;
use flange::format::Format;
use flange::{Options, Parameters};

use crate::command::arguments::{Image, Plot, Slice};
use crate::command::failure::{Failure, Result};
use crate::command::module::{Module, ask};
use crate::command::queries::{Ray, fitting};
use crate::command::session::{Session, name};
use crate::command::words;
use canvas::Canvas;
use chart::{Side, View};
use choice::Picture;
use frame::Heading;

pub fn run(mut session: Session, plot: &Plot) -> Result<()> {
    let image = plot.format.map_or_else(|| by_extension(session.common.output.as_deref()), Ok)?;
    let picture = Picture::of(plot)?;
    let document = session.read()?;
    let parameters = document.parameters();
    let line = Ray::new(&plot.line, parameters)?;
    if let Some(slice) = &plot.slice {
        fitting(slice.at.clone(), "--slice", parameters)?;
    }
    if parameters.count() == 1 && plot.y_range.is_some() {
        return Err(Failure::Refused("a module of one parameter is drawn on one axis, so it has no --y-range".into()));
    }

    let (module, options) = (session.module(&document)?, &session.options);
    let subject = session.announce(&document)?;
    let file = session.file.file_name().map_or(session.file.as_path(), Path::new);
    // Resolutions and presentations have their module in "degree 1", whatever homology it is.
    let is_unnumbered = session.homology.degree.is_none() && session.homology.lowest_degree.is_none();
    let is_doubtful = is_unnumbered && matches!(document.format(), Format::Scc2020 | Format::Scc2020Sum);
    let details = if is_doubtful && document.degree(None)? > 0 { document.field().name() } else { subject.clone() };
    let heading = Heading { title: plot.title.clone().unwrap_or_else(|| name(file)), details };
    let canvas = match (picture, parameters.count()) {
        (Picture::Sampled(function), 1) => {
            sampled::curve(&module, &function, &side(parameters, 0, plot.x_range), heading, options)?
        }
        // In one parameter, the summands and the signed bars are the bars.
        (Picture::Barcode, _) | (_, 1) => {
            let (label, reversed) = match line.is_axis {
                true => (label(parameters, 0), parameters.is_reversed(0)),
                false => (format!("t, along {}", line.formula()), false),
            };
            barcode::draw(line.bars(&module, options)?, heading, &label, reversed, plot.x_range)
        }
        (picture, _) => plane(&module, picture, plot, parameters, heading, options)?,
    };
    let bytes = match image {
        Image::Svg => canvas.svg(),
        Image::Png => canvas.png(),
    };
    let bytes = bytes.map_err(|error| Failure::Refused(format!("cannot draw the picture: {error}")))?;
    session.finish(&format!("{subject}: {}", module.sizes()), |out| Ok(out.write_all(&bytes)?))
}

/// A picture over two of the parameters.
fn plane(
    module: &Module,
    picture: Picture,
    plot: &Plot,
    parameters: &Parameters,
    mut heading: Heading,
    options: &Options,
) -> Result<Canvas> {
    let slice = match &plot.slice {
        Some(slice) => slice.clone(),
        None => Slice { x: 0, y: 1, at: ask!(module.median_birth(options))? },
    };
    for k in (0..parameters.count()).filter(|&k| k != slice.x && k != slice.y) {
        heading.details += &format!(", {} = {}", label(parameters, k), words::number(slice.at[k]));
    }
    let view = View { heading, x: side(parameters, slice.x, plot.x_range), y: side(parameters, slice.y, plot.y_range) };
    if let Picture::Sampled(function) = &picture {
        return Ok(sampled::draw(module, function, &slice, view, options)?);
    }
    let flat = module.slice(&[slice.x, slice.y], &slice.at, options)?;
    Ok(match picture {
        Picture::Summands { coloured } => summands::draw(&ask!(flat.decompose(options))?, coloured, view, options)?,
        Picture::Signed(kind) => signed::draw(&ask!(flat.signed_barcode(kind.in_library(), options))?, kind, view),
        _ => heat_map::draw(&flat, &view, options)?,
    })
}

fn by_extension(path: Option<&Path>) -> Result<Image> {
    let Some(extension) = path.and_then(Path::extension) else { return Ok(Image::Svg) };
    Image::from_str(&extension.to_string_lossy(), true)
        .map_err(|_| Failure::Usage("end OUT in .svg or .png, or name one of them with --format".into()))
}

fn side(parameters: &Parameters, k: usize, range: Option<(f64, f64)>) -> Side {
    Side { label: label(parameters, k), is_reversed: parameters.is_reversed(k), range }
}

fn label(parameters: &Parameters, k: usize) -> String {
    parameters.label(k).map_or_else(|| format!("parameter {}", k + 1), str::to_owned)
}
