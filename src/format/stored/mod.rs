//! The bytes of a stored copy: a first line with the version, a run of fields, and the CRC-32 of all before it.
//!
//! A number takes 8 bytes, the least first, and a list starts with its length. What users have stored must stay
//! readable, so a change of the fields needs a new version beside the old one.

use std::io::{self, Write};

use flate2::Crc;

use super::names::check_version;
use crate::control::{Buffer, Meter};
use crate::error::{Error, Result};

const KEYWORD: &[u8] = b"flange-copy ";
const VERSION: &[u8] = b"1\n";

pub(super) fn damaged() -> Error {
    Error::input("the stored copy is damaged or cut short")
}

fn checksum(bytes: &[u8]) -> Result<[u8; 4]> {
    let (mut crc, mut meter) = (Crc::new(), Meter::default());
    bytes.chunks(1 << 16).try_for_each(|piece| meter.add(piece.len() / 8).map(|()| crc.update(piece)))?;
    Ok(crc.sum().to_le_bytes())
}

pub(super) struct Writer {
    bytes: Buffer<u8>,
    /// Why a [`Write`] has failed.
    failure: Option<Error>,
}

impl Writer {
    pub fn new() -> Result<Self> {
        Ok(Self { bytes: Buffer::copied(&[KEYWORD, VERSION].concat())?, failure: None })
    }

    pub fn number(&mut self, number: usize) -> Result<()> {
        self.bytes.extend_from_slice(&(number as u64).to_le_bytes())
    }

    pub fn list<const N: usize>(&mut self, items: impl Iterator<Item = [u8; N]>) -> Result<()> {
        let (start, mut meter) = (self.bytes.len(), Meter::default());
        self.number(0)?;
        for item in items {
            meter.add(1)?;
            self.bytes.extend_from_slice(&item)?;
        }
        let length = ((self.bytes.len() - start - 8) / N) as u64;
        self.bytes[start..][..8].copy_from_slice(&length.to_le_bytes());
        Ok(())
    }

    pub fn numbers(&mut self, numbers: &[usize]) -> Result<()> {
        self.list(numbers.iter().map(|&number| (number as u64).to_le_bytes()))
    }

    pub fn reals(&mut self, reals: &[f64]) -> Result<()> {
        self.list(reals.iter().map(|real| real.to_le_bytes()))
    }

    pub fn text(&mut self, text: &str) -> Result<()> {
        self.list(text.bytes().map(|byte| [byte]))
    }

    /// Whether there is a `value`, and then what `write` makes of it.
    pub fn option<T>(&mut self, value: Option<T>, write: impl FnOnce(&mut Self, T) -> Result<()>) -> Result<()> {
        self.number(value.is_some().into())?;
        value.map_or(Ok(()), |value| write(self, value))
    }

    /// The bytes, whose last field is all that `write` writes.
    pub fn finish(mut self, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<Vec<u8>> {
        write(&mut self).map_err(|error| self.failure.take().unwrap_or(error))?;
        self.bytes.extend_from_slice(&checksum(&self.bytes)?)?;
        Ok(self.bytes.into_vec())
    }
}

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.failure = self.bytes.extend_from_slice(bytes).err();
        if self.failure.is_some() { Err(io::ErrorKind::OutOfMemory.into()) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The fields that have not been taken.
pub(super) struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let rest = bytes.strip_prefix(KEYWORD).ok_or_else(|| Error::input("these bytes are no stored copy"))?;
        let line = rest.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        let version = str::from_utf8(line).ok().and_then(|line| line.strip_suffix('\n')?.parse().ok());
        check_version(version.ok_or_else(damaged)?)?;
        let (fields, sum) = rest[line.len()..].split_last_chunk().ok_or_else(damaged)?;
        if checksum(&bytes[..bytes.len() - 4])? == *sum { Ok(Self(fields)) } else { Err(damaged()) }
    }

    pub fn number(&mut self) -> Result<usize> {
        let bytes;
        (bytes, self.0) = self.0.split_first_chunk().ok_or_else(damaged)?;
        usize::try_from(u64::from_le_bytes(*bytes)).map_err(|_| damaged())
    }

    pub fn list<const N: usize, T>(&mut self, item: impl Fn([u8; N]) -> T) -> Result<Buffer<T>> {
        let (length, bytes) = (self.number()?.saturating_mul(N), self.0);
        let (list, rest) = bytes.split_at_checked(length).ok_or_else(damaged)?;
        self.0 = rest;
        Buffer::collect(list.as_chunks().0.iter().map(|&bytes| item(bytes)))
    }

    pub fn numbers(&mut self) -> Result<Vec<usize>> {
        Ok(self.list(|bytes| u64::from_le_bytes(bytes).try_into().unwrap_or(usize::MAX))?.into_vec())
    }

    pub fn reals(&mut self) -> Result<Buffer<f64>> {
        self.list(f64::from_le_bytes)
    }

    pub fn text(&mut self) -> Result<String> {
        String::from_utf8(self.list(|[byte]| byte)?.into_vec()).map_err(|_| damaged())
    }

    pub fn option<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        if self.number()? == 0 { Ok(None) } else { read(self).map(Some) }
    }

    /// A count, and then so many of what `read` takes, which is at least a number.
    pub fn several<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        (0..self.number()?).map(|_| read(self)).collect()
    }

    pub fn rest(self) -> &'a [u8] {
        self.0
    }
}
