//! `flange plot`. The library decides what a picture shows; here it is laid out, and drawn as SVG or PNG.

mod canvas;
mod choice;
mod layout;
mod text;

use std::path::Path;

use clap::ValueEnum;
use flange::scene::{Request, Scene};

use crate::command::arguments::{Image, Plot};
use crate::command::distance;
use crate::command::failure::{Failure, Result};
use crate::command::session::{Session, name};
use crate::command::subject::Subject;

pub fn run(session: Session, plot: &Plot) -> Result<()> {
    let image = plot.format.map_or_else(|| by_extension(session.common.output.as_deref()), Ok)?;
    let mut request = Request { picture: choice::picture(plot)?, ..Request::default() };
    let subjects = distance::open_all(&session, plot.second.as_slice())?;
    let subject = &subjects[0];
    let base = subject.point(plot.line.base.as_ref(), "--base")?;
    let direction = subject.direction(plot.line.direction.as_ref(), &session.options)?;
    subject.fit(plot.slice.as_ref().map(|slice| &slice.0.at[..]), "--slice")?;
    if subject.count() == 1 && plot.y_range.is_some() && !plot.cycles {
        return Err(Failure::Refused("a module of one parameter is drawn on one axis, so it has no --y-range".into()));
    }
    let names = titles(&subjects);
    let (title, caption) = (plot.title.clone().unwrap_or_else(|| names.join(" and ")), subject.caption());
    (request.base, request.direction) = (base, direction.as_deref());
    (request.largest, request.layer, request.steps) = (plot.largest, plot.layer, plot.steps);
    request.bandwidth = plot.bandwidth.as_ref().map(|bandwidth| bandwidth.in_library()).unwrap_or_default();
    request.slice = plot.slice.clone().map(|slice| slice.0);
    (request.x_range, request.y_range) = (plot.x_range, plot.y_range);
    (request.title, request.subject) = (&title, &caption);
    let (scene, summary) = match &subjects[..] {
        [first, second] => {
            let found = first.module.distance(&second.module, &plot.search.in_library(), &session.options);
            let found = found.map_err(|error| distance::blame(error, &subjects))?;
            session.notes(&found.notes);
            let (modules, names) = ([&first.module, &second.module], [&names[0][..], &names[1]]);
            let bounds = format!("a matching distance from {:?} to {:?}", found.lower, found.upper);
            let scene = Scene::witness(modules, names, &found, &request, &session.options)?;
            (scene, format!("{}: {bounds}", distance::announce_all(&session, &subjects)?))
        }
        _ => (Scene::new(&subject.module, &request, &session.options)?, session.summary(subject)?),
    };
    session.notes(scene.notes());

    let canvas = layout::draw(&scene);
    let bytes = match image {
        Image::Svg => canvas.svg(),
        Image::Png => canvas.png(),
    };
    let bytes = bytes.map_err(|error| Failure::Refused(format!("cannot draw the picture: {error}")))?;
    session.finish(&summary, |out| Ok(out.write_all(&bytes)?))
}

/// The names of the files, with their folders only if those tell them apart.
fn titles(subjects: &[Subject]) -> Vec<String> {
    match subjects {
        [first, second] if first.title() == second.title() => vec![name(&first.file), name(&second.file)],
        _ => subjects.iter().map(Subject::title).collect(),
    }
}

fn by_extension(path: Option<&Path>) -> Result<Image> {
    let Some(extension) = path.and_then(Path::extension) else { return Ok(Image::Svg) };
    Image::from_str(&extension.to_string_lossy(), true)
        .map_err(|_| Failure::Usage("end OUT in .svg or .png, or name one of them with --format".into()))
}
