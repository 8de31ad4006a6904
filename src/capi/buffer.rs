//! Bytes that the library hands out: text, and written files.

use std::ffi::c_char;
use std::io::{self, Write};

use super::convert::free;
use super::guard::guard;
use super::status::flange_status;
use crate::control::Buffer;
use crate::error::{Error, Result};

/// Bytes that the library made. Text is UTF-8.
pub struct flange_buffer(Vec<u8>);

/// Gathers bytes within the memory limit. It keeps the error that stopped it, which a writer would report as `Io`.
#[derive(Default)]
pub(super) struct Sink {
    bytes: Buffer<u8>,
    refusal: Option<Error>,
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.refusal = self.refusal.take().or_else(|| self.bytes.extend_from_slice(bytes).err());
        if self.refusal.is_some() { Err(io::ErrorKind::OutOfMemory.into()) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl flange_buffer {
    /// What `write` writes, and then a NUL.
    pub(super) fn written(write: impl FnOnce(&mut Sink) -> Result<()>) -> Result<Self> {
        let mut sink = Sink::default();
        let result = write(&mut sink);
        sink.refusal.map_or(result, Err)?;
        sink.bytes.push(0)?;
        Ok(Self(sink.bytes.into_vec()))
    }

    pub(super) fn bytes(bytes: &[u8]) -> Result<Self> {
        Self::written(|sink| Ok(sink.write_all(bytes)?))
    }

    pub(super) fn text(text: &str) -> Result<Self> {
        Self::bytes(text.as_bytes())
    }
}

/// The buffer's `size` bytes, which a NUL follows. `*data` belongs to the buffer, and lives as long.
///
/// NULL: `data`, `size`. Threads: any. No ownership passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_buffer_data(
    buffer: Option<&flange_buffer>,
    data: *mut *const c_char,
    size: *mut usize,
) -> flange_status {
    guard(|| {
        let (bytes, data, size) = unsafe { (get!(buffer), slot!(data), slot!(size)) };
        data.set(bytes.as_ptr().cast());
        size.set(bytes.len() - 1);
        Ok(())
    })
}

/// Frees the handle.
///
/// NULL: `buffer`. Threads: any, once no call uses `buffer`. The library takes it back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn flange_buffer_free(buffer: *mut flange_buffer) {
    unsafe { free(buffer) }
}
