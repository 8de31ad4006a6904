//! Reads a file of any format, which its content tells.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::document::Document;
use super::options::ReadOptions;
use super::recognize::{Opening, recognize};
use super::text::Text;
use super::text::header::Header;
use super::{native, rivet, scc, tamerop};
use crate::control::{Options, stage};
use crate::error::{Error, ErrorKind, Result};

/// Reads and validates the file at `path`.
pub fn read_path(path: impl AsRef<Path>, reading: &ReadOptions, options: &Options) -> Result<Document> {
    let name = path.as_ref().display().to_string();
    let file = File::open(path).map_err(|error| Error::from(error).in_file(&name))?;
    read(file, &name, reading, options)
}

/// Reads and validates a file in memory. Errors call it `name`.
pub fn read_bytes(bytes: &[u8], name: &str, reading: &ReadOptions, options: &Options) -> Result<Document> {
    read(bytes, name, reading, options)
}

/// Reads and validates all that `reader` gives, which needs no buffering. Errors call it `name`.
pub fn read(reader: impl Read, name: &str, reading: &ReadOptions, options: &Options) -> Result<Document> {
    if let Some(base @ 2..) = reading.index_base {
        return Err(Error::argument(format!("the index base is 0 or 1, not {base}")));
    }
    options.run(|| {
        stage("reading")?;
        let document =
            Text::new(reader).and_then(|text| parse(text, reading)?.with_lowest_degree(reading.lowest_degree));
        let named = |error: Error| if error.kind() == ErrorKind::Cancelled { error } else { error.in_file(name) };
        Ok(document.map_err(named)?.named(name))
    })
}

fn parse(text: Text<'_>, reading: &ReadOptions) -> Result<Document> {
    let mut header = Header::new(text);
    match recognize(&mut header)? {
        Opening::Scc2020 => scc::read_scc2020(header, reading),
        Opening::Sum => scc::sum::read(header, reading),
        Opening::OldFirep => scc::read_old_firep(header, reading),
        Opening::NewFirep => scc::read_new_firep(header, None, reading),
        Opening::BareFirep(sizes) => scc::read_new_firep(header, Some(sizes), reading),
        Opening::OldRivet(datatype) => rivet::read_old(header, datatype, reading),
        Opening::NewRivet(datatype, first) => rivet::read_new(header, datatype, first, reading),
        Opening::Minpres => rivet::read_minpres(header, reading),
        Opening::Native(format, first) => native::read(header, format, &first, reading),
        Opening::Json => tamerop::read(header.text, reading),
    }
}
