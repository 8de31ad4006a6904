//! `signed-barcode`, `landscape` and `persistence-image`.

use crate::command::arguments::{ImageKind, Landscape, PersistenceImage, SignedKind};
use crate::command::failure::{Failure, Result};
use crate::command::module::{Module, ask};
use crate::command::queries::fitting;
use crate::command::session::Session;
use crate::command::words::count;
use crate::command::{csv, grid};

impl SignedKind {
    pub fn in_library(self) -> flange::SignedKind {
        match self {
            Self::Rectangles => flange::SignedKind::Rectangles,
            Self::Hooks => flange::SignedKind::Hooks,
            Self::Hilbert => flange::SignedKind::Hilbert,
        }
    }

    /// What one row is.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Rectangles => "rectangle",
            Self::Hooks => "hook",
            Self::Hilbert => "point",
        }
    }
}

impl ImageKind {
    pub fn in_library(self, power: Option<f64>) -> Result<flange::ImageKind> {
        match (self, power) {
            (Self::Hilbert, None) => Ok(flange::ImageKind::Hilbert),
            (Self::Hilbert, Some(_)) => Err(Failure::Usage("--power weighs bars, so it needs --kind bars".into())),
            (Self::Bars, power) => Ok(flange::ImageKind::Bars { power: power.unwrap_or(1.0) }),
        }
    }
}

pub fn signed_barcode(mut session: Session, kind: SignedKind) -> Result<()> {
    let document = session.read()?;
    let (module, n) = (session.module(&document)?, document.parameters().count());
    let barcode = ask!(module.signed_barcode(kind.in_library(), &session.options))?;
    let negative = barcode.multiplicities.iter().filter(|&&multiplicity| multiplicity < 0).count();
    let (subject, rows) = (session.announce(&document)?, count(barcode.len(), kind.noun()));
    session.finish(&format!("{subject}: {}; {rows}, {negative} negative", module.sizes()), |out| {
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

pub fn landscape(mut session: Session, landscape: &Landscape) -> Result<()> {
    let Landscape { layers, direction, grid } = landscape;
    grid::check_size(&grid.axes)?;
    let document = session.read()?;
    let given = grid::given(&grid.axes, document.parameters(), session.common.memory_limit)?;
    let direction =
        direction.clone().map(|point| fitting(point.0, "--direction", document.parameters())).transpose()?;
    let (module, options) = (session.module(&document)?, &session.options);
    let axes = given.map_or_else(|| ask!(module.grid(grid.steps, options)), Ok)?;
    let values = ask!(module.landscape(&grid::slices(&axes), *layers, direction.as_deref(), options))?;
    let (subject, points) = (session.announce(&document)?, values.len() / layers);
    let summary = format!("{subject}: {}; {} on {}", module.sizes(), count(*layers, "layer"), grid::describe(&axes));
    session.finish(&summary, |out| {
        Ok(csv::grid(out, &axes, &csv::names("layer", *layers), &|out, point| {
            (0..layers - 1).try_for_each(|layer| csv::numbers(out, &[values[layer * points + point]]))?;
            csv::number(out, values[(layers - 1) * points + point])
        })?)
    })
}

pub fn persistence_image(mut session: Session, image: &PersistenceImage) -> Result<()> {
    let (kind, grid) = (image.kind.in_library(image.power)?, &image.grid);
    grid::check_size(&grid.axes)?;
    let document = session.read()?;
    let given = grid::given(&grid.axes, document.parameters(), session.common.memory_limit)?;
    let (module, options) = (session.module(&document)?, &session.options);
    let axes = given.map_or_else(|| ask!(module.grid(grid.steps, options)), Ok)?;
    let values = ask!(module.persistence_image(&grid::slices(&axes), image.bandwidth, kind, options))?;
    let summary = format!("{}: {}; {}", session.announce(&document)?, module.sizes(), grid::describe(&axes));
    session.finish(&summary, |out| Ok(csv::grid(out, &axes, "value", &|out, point| csv::number(out, values[point]))?))
}
