//! Writes any object in any format, after computing the form of its module that the format holds.

use std::io::Write;
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::{Format, emit, macaulay2, tamerop, write_atomically};
use crate::control::{Options, poll};
use crate::error::Result;
use crate::graded::Complex;
use crate::present::{InjectiveComplex, Presentation};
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
}

impl Output<'_> {
    fn resolution(self, options: &Options) -> Result<Resolution> {
        match self {
            Self::Complex { complex, degree } => complex.resolve(degree, options),
            Self::Resolution(resolution) => Ok(resolution.clone()),
            Self::Presentation(_) | Self::Injective(_) => self.presentation(options)?.resolve(options),
        }
    }

    fn presentation(self, options: &Options) -> Result<Presentation> {
        match self {
            Self::Complex { complex, degree } => complex.present(degree, options),
            Self::Resolution(resolution) => resolution.present(options),
            Self::Presentation(presentation) => Ok(presentation.clone()),
            Self::Injective(injective) => injective.present(0, options),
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
            (Format::Scc2020, Output::Complex { complex, degree }) => emit::complex(complex, degree, out),
            (Format::Scc2020, _) => emit::resolution(output.resolution(options)?.complex(), out),
            (Format::Firep, Output::Complex { complex, degree }) => emit::firep(complex, degree, out),
            (Format::Firep, _) => emit::firep(output.resolution(options)?.complex(), 0, out),
            (Format::Flange, _) => emit::flange(&output.presentation(options)?, out),
            (Format::Injective, Output::Injective(injective)) => emit::injective(injective, out),
            (Format::Injective, _) => emit::injective(&output.resolution(options)?.injective(options)?, out),
            (Format::TamerOp, _) => tamerop::write(&output.presentation(options)?, out),
            (Format::Macaulay2, _) => macaulay2::write(output.resolution(options)?.complex(), out),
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
