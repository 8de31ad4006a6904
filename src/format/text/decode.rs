//! Turns the bytes of a file into ASCII-compatible text: undoes gzip and UTF-16, and drops a byte-order mark.

use std::io::{self, Cursor, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;

use crate::control::poll;
use crate::error::{Error, Result};

pub(crate) type Source<'a> = Box<dyn Read + 'a>;

const UNPACK: &str = "only gzip is read directly; unpack the file first, or pipe it in";
const RESAVE: &str = "save the file as UTF-8";

/// Leading bytes of files that are not read, what they are, and the remedy.
const REFUSED: [(&[u8], &str, &str); 7] = [
    (b"\x1f\x8b", "compressed twice", UNPACK),
    (b"\xfd7zXZ", "compressed with xz", UNPACK),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
    (b"BZh", "compressed with bzip2", UNPACK),
    (b"PK\x03\x04", "a zip archive", UNPACK),
    (b"\xff\xfe\0\0", "in UTF-32", RESAVE),
    (b"\0\0\xfe\xff", "in UTF-32", RESAVE),
];

/// The text of `source`, and whether it was compressed.
pub(crate) fn open(mut source: Source<'_>) -> Result<(Source<'_>, bool)> {
    let mut head = read_head(&mut source)?;
    let compressed = head.starts_with(b"\x1f\x8b");
    if compressed {
        source = Box::new(Unpacked(MultiGzDecoder::new(Cursor::new(head).chain(source))));
        head = read_head(&mut source)?;
    }
    if let Some((_, what, hint)) = REFUSED.iter().find(|(magic, ..)| head.starts_with(magic)) {
        return Err(Error::input(format!("the file is {what}")).with_hint(*hint));
    }
    let (encoding, mark) = Encoding::for_bom(&head).unwrap_or(match head[..] {
        [1..=127, 0, 1..=127, 0, ..] => (UTF_16LE, 0),
        [0, 1..=127, 0, 1..=127, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    let source = Cursor::new(head.split_off(mark)).chain(source);
    if encoding == UTF_8 {
        return Ok((Box::new(source), compressed));
    }
    let decoder = Some(encoding.new_decoder_without_bom_handling());
    Ok((Box::new(Transcoded { source, decoder, text: Cursor::default() }), compressed))
}

fn read_head(source: &mut Source<'_>) -> Result<Vec<u8>> {
    let mut head = vec![0; 5];
    let count = fill(source, &mut head)?;
    head.truncate(count);
    Ok(head)
}

/// Reads until `into` is full or the source ends, and returns the count.
pub(crate) fn fill(source: &mut Source<'_>, into: &mut [u8]) -> Result<usize> {
    let mut count = 0;
    while count < into.len() {
        poll()?;
        match source.read(&mut into[count..]) {
            Ok(0) => break,
            Ok(more) => count += more,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error.downcast::<Error>().unwrap_or_else(Error::from)),
        }
    }
    Ok(count)
}

/// Reads gzip, whose faults are those of the input and not of the system.
struct Unpacked<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        self.0.read(into).map_err(|error| match error.kind() {
            io::ErrorKind::InvalidInput | io::ErrorKind::UnexpectedEof => {
                io::Error::other(Error::input(format!("the compressed data is damaged or cut short ({error})")))
            }
            _ => error,
        })
    }
}

/// Reads `source` as UTF-8.
struct Transcoded<R> {
    source: R,
    /// `None` once the source has ended.
    decoder: Option<Decoder>,
    text: Cursor<Vec<u8>>,
}

impl<R: Read> Read for Transcoded<R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        while self.text.position() == self.text.get_ref().len() as u64
            && let Some(decoder) = &mut self.decoder
        {
            let mut raw = [0; 1 << 13];
            let count = self.source.read(&mut raw)?;
            let mut text = vec![0; decoder.max_utf8_buffer_length(count).expect("the piece is short")];
            let (_, _, written, _) = decoder.decode_to_utf8(&raw[..count], &mut text, count == 0);
            text.truncate(written);
            self.text = Cursor::new(text);
            if count == 0 {
                self.decoder = None;
            }
        }
        self.text.read(into)
    }
}
