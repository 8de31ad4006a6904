//! Reads the channels of a PNG as they are stored, with no correction of gamma or colour.

use std::io::Cursor;

use png::{BitDepth, ColorType, Decoder, DecodingError, Transformations};

use super::array::Table;
use crate::control::{Buffer, Meter, poll};
use crate::error::{Error, Note, Result, Setting};
use crate::format::text::decode::{Source, fill};
use crate::limits;

pub(super) const MAGIC: &[u8] = b"\x89PNG";

const PIECE: usize = 1 << 16;
/// Deflate packs at most this many bytes into one.
const PACKING: usize = 1032;

/// The shape is `[height, width, channels]`. A palette is looked up, and fewer bits than 8 are scaled to 8.
pub(super) fn read(mut source: Source<'_>) -> Result<Table> {
    let (mut file, mut piece) = (Buffer::new(), vec![0; PIECE]);
    while let count @ 1.. = fill(&mut source, &mut piece)? {
        file.extend_from_slice(&piece[..count])?;
    }
    let mut decoder = Decoder::new(Cursor::new(&file[..]));
    decoder.set_transformations(Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let header = decoder.read_header_info().map_err(damaged)?;
    let (width, height) = (header.width as usize, header.height as usize);
    let pixels = width.saturating_mul(height);
    limits::check(pixels, limits::CELLS, "pixels")?;
    if pixels / 8 * header.bits_per_pixel() > file.len().saturating_mul(PACKING) {
        return Err(Error::input(format!("the image is cut short: the file cannot hold {width} x {height} pixels")));
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let (color, depth) = reader.output_color_type();
    let size = if depth == BitDepth::Sixteen { 2 } else { 1 };
    let mut values = Buffer::with_capacity(pixels.saturating_mul(color.samples()))?;
    let mut meter = Meter::default();
    let mut append = |row: &[u8]| {
        meter.add(row.len())?;
        values.extend(
            row.chunks_exact(size).map(|bytes| bytes.iter().fold(0.0, |sum, &byte| sum * 256.0 + f64::from(byte))),
        )
    };
    if reader.info().interlaced {
        let mut frame = Buffer::filled(pixels * color.samples() * size, 0)?;
        poll()?;
        reader.next_frame(&mut frame).map_err(damaged)?;
        frame.chunks(PIECE).try_for_each(&mut append)?;
    } else {
        while let Some(row) = reader.next_row().map_err(damaged)? {
            append(row.data())?;
        }
    }
    if values.len() != pixels * color.samples() {
        return Err(Error::input("the image is damaged: its first frame does not fill it"));
    }

    let names: &[&str] = match color {
        ColorType::Grayscale => &["gray"],
        ColorType::GrayscaleAlpha => &["gray", "alpha"],
        ColorType::Rgb | ColorType::Indexed => &["red", "green", "blue"],
        ColorType::Rgba => &["red", "green", "blue", "alpha"],
    };
    let mut image = Table::new(vec![height, width, color.samples()], values);
    image.names = names.iter().map(|&name| name.into()).collect();
    if let Some(frames @ 2..) = reader.info().animation_control.map(|animation| animation.num_frames) {
        image
            .notes
            .push(Note::new(format!("the image is animated, with {frames} frames; only its first frame is read")));
    }
    if names.contains(&"alpha") {
        image.notes.push(Note::new("alpha is taken as a channel, like the others").with_setting(Setting::Columns));
    }
    Ok(image)
}

fn damaged(error: DecodingError) -> Error {
    Error::input(format!("the image is damaged or cut short ({error})"))
}
