//! Writes any object in any format, after computing the form of its module that the format holds.

use std::io::Write;
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::atomic::write_atomically;
use super::names::Format;
use super::scc::numbering::lowest;
use super::scc::{firep, write as scc};
use super::{macaulay2, native, tamerop};
use crate::build::Filtration;
use crate::control::{Options, poll};
use crate::error::{Error, Result};
use crate::graded::Complex;
use crate::module::Module;
use crate::module::input::Input;
use crate::present::{Decomposition, InjectiveComplex, Presentation};
use crate::resolve::Resolution;

/// An object to write.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Output<'a> {
    /// A complex.
    Complex {
        /// The complex.
        complex: &'a Complex,
        /// The degree whose homology it stands for.
        degree: usize,
    },
    /// A free resolution.
    Resolution(&'a Resolution),
    /// A flange presentation.
    Presentation(&'a Presentation),
    /// A complex of injectives, which stands for its cohomology in degree 0.
    Injective(&'a InjectiveComplex),
    /// A filtration, with all the grades of each cell.
    Filtration {
        /// The filtration.
        filtration: &'a Filtration,
        /// The degree whose homology it stands for.
        degree: usize,
    },
    /// A filtration whose entries are 1 and −1, over any field but GF(2). It stands for its lowest degree that has cells.
    ///
    /// In scc2020 it keeps its signs, and is read over GF(2) unless another field is asked for.
    Signed(&'a Filtration),
    /// The generators and the relations of a resolution, without the rest: in scc2020, the sizes `r g 0`.
    FreePresentation(&'a Resolution),
    /// A module as a direct sum.
    Decomposition(&'a Decomposition),
}

impl<'a> From<&'a Input> for Output<'a> {
    fn from(input: &'a Input) -> Self {
        match input {
            Input::Complex { complex, degree } => Self::Complex { complex, degree: *degree },
            Input::Presentation(phi) => Self::Presentation(phi),
            Input::Injective(injective) => Self::Injective(injective),
            Input::Filtration { filtration, degree } => Self::Filtration { filtration, degree: *degree },
        }
    }
}

impl Output<'_> {
    fn module(self, options: &Options) -> Result<Module> {
        match self {
            Self::Complex { complex, degree } => complex.module(degree),
            Self::Filtration { filtration, degree } => filtration.module(degree),
            Self::Signed(filtration) => filtration.module(lowest(&filtration.sizes())),
            Self::Decomposition(parts) => parts.to_complex().module(0),
            Self::Resolution(resolution) | Self::FreePresentation(resolution) => Ok(resolution.clone().into()),
            Self::Presentation(phi) => Ok(phi.clone().into()),
            Self::Injective(injective) => injective.module(0, options),
        }
    }

    /// Its own, minimal or not, or else that of its module.
    fn resolution(self, options: &Options) -> Result<Resolution> {
        match self {
            Self::Resolution(resolution) | Self::FreePresentation(resolution) => Ok(resolution.clone()),
            _ => self.module(options)?.resolve(options),
        }
    }

    /// Likewise, and in its own bases.
    fn presentation(self, options: &Options) -> Result<Presentation> {
        match self {
            Self::Resolution(resolution) | Self::FreePresentation(resolution) => resolution.present(options),
            Self::Decomposition(parts) => Ok(parts.presentation().clone()),
            Self::Presentation(phi) => Ok(phi.clone()),
            _ => self.module(options)?.present(options),
        }
    }
}

/// Writes `output` in `format`, and flushes. `writer` needs no buffering.
///
/// An object that the format holds is written as it is. Of any other, the module is resolved or presented first.
pub fn write(output: Output<'_>, format: Format, mut writer: impl Write, options: &Options) -> Result<()> {
    write_to(output, format, &mut writer, options)
}

fn write_to(output: Output<'_>, format: Format, out: &mut dyn Write, options: &Options) -> Result<()> {
    options.run(|| {
        match (format, output) {
            (Format::Scc2020, Output::Complex { complex, degree }) => {
                scc::filtration(&complex.clone().into(), degree, out)
            }
            (Format::Scc2020, Output::Filtration { filtration, degree }) => scc::filtration(filtration, degree, out),
            (Format::Scc2020, Output::Signed(filtration)) => scc::signed(filtration, out),
            (Format::Scc2020, Output::FreePresentation(resolution)) => scc::presentation(resolution.complex(), out),
            (Format::Scc2020, Output::Decomposition(parts)) => scc::presentation(&parts.to_complex(), out),
            (Format::Scc2020, _) => scc::resolution(output.resolution(options)?.complex(), out),
            (Format::Firep, Output::Complex { complex, degree }) => firep::write(complex, degree, out),
            (Format::Firep, Output::Filtration { filtration, degree }) => {
                firep::write(&filtration.complex(degree, options)?, degree, out)
            }
            (Format::Firep, _) => firep::write(output.resolution(options)?.complex(), 0, out),
            (Format::Flange, _) => native::flange(&output.presentation(options)?, out),
            (Format::Injective, Output::Injective(injective)) => native::injective(injective, out),
            (Format::Injective, _) => native::injective(&output.resolution(options)?.injective(options)?, out),
            (Format::TamerOp, _) => tamerop::write(&output.presentation(options)?, out),
            (Format::Macaulay2, _) => macaulay2::write(output.resolution(options)?.complex(), out),
            (Format::Scc2020Sum, Output::Decomposition(parts)) => scc::sum(parts, out),
            (Format::Scc2020Sum, _) => scc::sum(&output.resolution(options)?.decompose(options)?, out),
            (Format::Rivet, _) => Err(Error::argument("RIVET's data files are read, and not written")
                .with_hint("RIVET reads the format firep")),
        }?;
        out.flush()?;
        poll()
    })
}

/// [`write()`] to `path`, by [`write_atomically`]. A path that ends in `.gz` is compressed.
pub fn write_path(output: Output<'_>, format: Format, path: impl AsRef<Path>, options: &Options) -> Result<()> {
    let path = path.as_ref();
    write_atomically(path, |out| {
        if path.extension().is_none_or(|extension| extension != "gz") {
            return write_to(output, format, out, options);
        }
        let mut packed = GzEncoder::new(out, Compression::fast());
        write_to(output, format, &mut packed, options)?;
        Ok(packed.try_finish()?)
    })
}
