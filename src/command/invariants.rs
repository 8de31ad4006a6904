//! `signed-barcode`, `landscape` and `persistence-image`.

use crate::command::arguments::{ImageKind, Landscape, PersistenceImage, SignedKind};
use crate::command::failure::{Failure, Result};
use crate::command::session::Session;
use crate::command::words::{count, signed_noun};
use crate::command::{csv, grid};

impl SignedKind {
    pub fn in_library(self) -> flange::SignedKind {
        match self {
            Self::Rectangles => flange::SignedKind::Rectangles,
            Self::Hooks => flange::SignedKind::Hooks,
            Self::Hilbert => flange::SignedKind::Hilbert,
        }
    }
}

impl ImageKind {
    pub fn in_library(self, power: Option<f64>) -> Result<flange::ImageKind> {
        match (self, power) {
            (Self::Hilbert, None) => Ok(flange::ImageKind::Hilbert),
            (Self::Hilbert, Some(_)) => Err(Failure::Usage("--power weighs bars, so it needs --kind bars".into())),
            (Self::Bars, power) => Ok(flange::ImageKind::Bars { power: power.unwrap_or(flange::defaults::POWER) }),
        }
    }
}

pub fn signed_barcode(session: Session, kind: SignedKind) -> Result<()> {
    let subject = session.open()?;
    let (barcode, n) = (subject.module.signed_barcode(kind.in_library(), &session.options)?, subject.count());
    let negative = barcode.multiplicities.iter().filter(|&&multiplicity| multiplicity < 0).count();
    let rows = count(barcode.len(), signed_noun(barcode.kind));
    session.finish(&format!("{}; {rows}, {negative} negative", session.summary(&subject)?), |out| {
        match kind {
            SignedKind::Hilbert => writeln!(out, "{},multiplicity", csv::names("x", n))?,
            _ => writeln!(out, "{},{},multiplicity", csv::names("birth", n), csv::names("death", n))?,
        }
        let mut deaths = barcode.deaths.chunks(n);
        for (birth, multiplicity) in barcode.births.chunks(n).zip(&barcode.multiplicities) {
            csv::numbers(out, birth)?;
            csv::numbers(out, deaths.next().unwrap_or_default())?;
            writeln!(out, "{multiplicity}")?;
        }
        Ok(())
    })
}

pub fn landscape(session: Session, landscape: &Landscape) -> Result<()> {
    let Landscape { layers, direction, grid } = landscape;
    grid::check_size(&grid.axes)?;
    let (subject, options) = (session.open()?, &session.options);
    let given = grid::given(&grid.axes, subject.count(), session.common.memory_limit)?;
    let direction = subject.direction(direction.as_ref(), options)?;
    let axes = given.map_or_else(|| subject.module.window(direction.as_deref(), options)?.grid(grid.steps), Ok)?;
    let values = subject.module.landscape(&grid::slices(&axes), *layers, direction.as_deref(), options)?;
    let points = values.len() / layers;
    let summary = format!("{}; {} on {}", session.summary(&subject)?, count(*layers, "layer"), grid::describe(&axes));
    session.finish(&summary, |out| {
        Ok(csv::grid(out, &axes, &csv::names("layer", *layers), &|out, point| {
            (0..layers - 1).try_for_each(|layer| csv::numbers(out, &[values[layer * points + point]]))?;
            csv::number(out, values[(layers - 1) * points + point])
        })?)
    })
}

pub fn persistence_image(session: Session, image: &PersistenceImage) -> Result<()> {
    let (kind, grid) = (image.kind.in_library(image.power)?, &image.grid);
    grid::check_size(&grid.axes)?;
    let (subject, options, bandwidth) = (session.open()?, &session.options, image.bandwidth.in_library());
    let given = grid::given(&grid.axes, subject.count(), session.common.memory_limit)?;
    let axes = given.map_or_else(|| subject.module.window(None, options)?.grid(grid.steps), Ok)?;
    let values = subject.module.persistence_image(&grid::slices(&axes), bandwidth, kind, options)?;
    session.notes(bandwidth.note(&grid::slices(&axes)).as_slice());
    let summary = format!("{}; {}", session.summary(&subject)?, grid::describe(&axes));
    session.finish(&summary, |out| Ok(csv::grid(out, &axes, "value", &|out, point| csv::number(out, values[point]))?))
}
