//! `flange plot`. A picture is laid out once, as a list of shapes of bounded length, and drawn as SVG or PNG.

mod barcode;
mod canvas;
mod frame;
mod heat_map;
mod palette;
mod scale;
mod slice;
mod text;

use std::path::Path;

use clap::ValueEnum;
use flange::Parameters;

use crate::command::arguments::{Image, Plot};
use crate::command::failure::{Failure, Result};
use crate::command::queries::{Ray, fitting};
use crate::command::session::{Session, describe, name};
use crate::command::words;
use frame::Heading;

pub fn run(mut session: Session, plot: &Plot) -> Result<()> {
    let image = plot.format.map_or_else(|| by_extension(session.common.output.as_deref()), Ok)?;
    let document = session.read()?;
    let parameters = describe(&document).0;
    let line = Ray::new(&plot.line, parameters)?;
    let is_barcode = line.is_axis || plot.line.base.is_some() || plot.line.direction.is_some();
    if let Some(slice) = &plot.slice {
        fitting(slice.at.clone(), "--slice", parameters)?;
    }
    if is_barcode && plot.y_range.is_some() {
        return Err(Failure::Refused("a module of one parameter is drawn as a barcode, which has no --y-range".into()));
    }

    let (degree, options) = (session.common.degree, &session.options);
    let phi = if is_barcode { session.module(&document, degree)? } else { document.present(degree, options)? };
    let subject = session.subject(&document)?;
    let file = session.common.file.file_name().map_or(session.common.file.as_path(), Path::new);
    let mut heading = Heading { title: plot.title.clone().unwrap_or_else(|| name(file)), details: subject.clone() };
    let canvas = if is_barcode {
        let (label, reversed) = match line.is_axis {
            true => (label(parameters, 0), parameters.is_reversed(0)),
            false => (format!("t, along {}", line.formula()), false),
        };
        barcode::draw(line.bars(&phi, options)?, heading, &label, reversed, plot.x_range)
    } else {
        let slice = plot.slice.clone().map_or_else(|| slice::through_the_middle(&phi), Ok)?;
        for k in (0..parameters.count()).filter(|&k| k != slice.x && k != slice.y) {
            heading.details += &format!(", {} = {}", label(parameters, k), words::number(slice.at[k]));
        }
        heat_map::draw(&slice::restrict(&phi, &slice, options)?, &heading, [plot.x_range, plot.y_range], options)?
    };
    let bytes = match image {
        Image::Svg => canvas.svg(),
        Image::Png => canvas.png(),
    };
    let bytes = bytes.map_err(|error| Failure::Refused(format!("cannot draw the picture: {error}")))?;
    session.finish(&format!("{subject}: {}", words::shape(&phi)), |out| Ok(out.write_all(&bytes)?))
}

fn by_extension(path: Option<&Path>) -> Result<Image> {
    let Some(extension) = path.and_then(Path::extension) else { return Ok(Image::Svg) };
    Image::from_str(&extension.to_string_lossy(), true)
        .map_err(|_| Failure::Usage("end OUT in .svg or .png, or name one of them with --format".into()))
}

fn label(parameters: &Parameters, k: usize) -> String {
    parameters.label(k).map_or_else(|| format!("parameter {}", k + 1), str::to_owned)
}
