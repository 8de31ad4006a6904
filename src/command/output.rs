//! Where a result goes: to standard output, or to a file that appears whole or not at all.

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use flange::format::write_atomically;
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::command::failure::{Failure, Result};
use crate::command::interrupt::Interrupt;

/// Whether the result streams to something that may block or be the terminal, instead of replacing a file.
pub fn is_stream(path: Option<&Path>) -> bool {
    path.is_none_or(|path| path.metadata().is_ok_and(|metadata| !metadata.is_file()))
}

pub fn is_compressed(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// Writes what `fill` gives, and tells whether it was all taken: the reader of a pipe may leave early.
pub fn write(
    path: Option<&Path>,
    interrupt: &Interrupt,
    fill: impl FnOnce(&mut dyn Write) -> flange::Result<()>,
) -> Result<bool> {
    let buffered = |inner: &mut dyn Write| {
        let mut out = BufWriter::with_capacity(1 << 16, Interruptible { inner, interrupt });
        if path.is_some_and(is_compressed) {
            let mut text = BufWriter::new(GzEncoder::new(&mut out, Compression::default()));
            fill(&mut text)?;
            text.into_inner().map_err(io::IntoInnerError::into_error)?.finish()?;
        } else {
            fill(&mut out)?;
        }
        Ok(out.flush()?)
    };
    let result = match path {
        None => buffered(&mut io::stdout().lock()),
        Some(file) if is_stream(path) => write_atomically(file, buffered),
        Some(file) => interrupt.deferred(|| write_atomically(file, buffered)).map_err(flange::Error::from)?,
    };
    let Err(error) = result else { return Ok(true) };
    match error.source().and_then(|source| source.downcast_ref::<io::Error>()) {
        Some(source) if source.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Some(source) if path.is_none() => Err(Failure::Refused(format!("cannot write to standard output: {source}"))),
        _ => Err(error.into()),
    }
}

struct Interruptible<'a> {
    inner: &'a mut dyn Write,
    interrupt: &'a Interrupt,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.interrupt.is_pending() {
            return Err(io::Error::other("interrupted"));
        }
        self.inner.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}
