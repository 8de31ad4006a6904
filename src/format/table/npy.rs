//! Reads NumPy's `.npy`: booleans, integers and floats, in either byte order and either layout.

use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

use super::array::{Table, index};
use crate::control::{Buffer, Meter};
use crate::error::{Error, ErrorKind, Result};
use crate::format::text::decode::{Source, fill};
use crate::format::text::number::natural;
use crate::format::text::quote;

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// Far more than the header of any array of plain numbers.
const HEADER_BYTES: usize = 1 << 12;
/// The data is read in pieces of this many items, so that memory follows what is there and not what is claimed.
const PIECE: usize = 1 << 13;

/// An array of one axis becomes a column. It may hold NaN.
pub(super) fn read(mut source: Source<'_>) -> Result<Table> {
    let header = read_header(&mut source)?;
    let item = Item::of(&header.dtype())?;
    let mut shape: Vec<_> = header.shape().iter().map(|&side| side as usize).collect();
    if shape.is_empty() {
        return Err(Error::input("the file holds a single number, not an array"));
    }
    let total = header.len() as usize;
    let (mut values, mut piece) = (Buffer::new(), vec![0; PIECE * item.size]);
    while values.len() < total {
        let piece = &mut piece[..(total - values.len()).min(PIECE) * item.size];
        let count = fill(&mut source, piece)?;
        if count < piece.len() {
            let found = values.len() + count / item.size;
            return Err(Error::input(format!("the file is cut short: it has {found} of its {total} numbers")));
        }
        for bytes in piece.chunks_exact(item.size) {
            let value = item.value(bytes).map_err(|integer| inexact(integer, values.len(), &shape, header.order()))?;
            values.push(value)?;
        }
    }
    if fill(&mut source, &mut [0])? > 0 {
        return Err(Error::input("the file goes on after its array").with_hint("save one array in each file"));
    }
    if header.order() == Order::Fortran {
        values = last_axis_fastest(&values, &shape)?;
    }
    shape.resize(shape.len().max(2), 1);
    Ok(Table::new(shape, values))
}

fn read_header(source: &mut Source<'_>) -> Result<NpyHeader> {
    let mut bytes = Vec::new();
    let mut take = |count: usize| {
        let start = bytes.len();
        bytes.resize(start + count, 0);
        match fill(source, &mut bytes[start..])? == count {
            true => Ok(bytes[start..].to_vec()),
            false => Err(Error::input("the file is cut short in its header")),
        }
    };
    let version = take(MAGIC.len() + 2)?[MAGIC.len()];
    let length =
        take(if version == 1 { 2 } else { 4 })?.iter().rev().fold(0, |sum, &byte| sum << 8 | usize::from(byte));
    if length > HEADER_BYTES {
        return Err(not_plain());
    }
    check_header(&take(length)?)?;
    NpyHeader::from_reader(&bytes[..]).map_err(|error| {
        let cause = error.to_string();
        Error::input(format!("the header of the array is damaged: {}", quote(cause.lines().next().unwrap_or_default())))
    })
}

/// Refuses what npyz would recurse or overflow on: anything nested, and a shape whose product is too large.
fn check_header(text: &[u8]) -> Result<()> {
    let count = |bracket| text.iter().filter(|&&byte| byte == bracket).count();
    if count(b'[') > 0 || count(b'(') != 1 || count(b'{') != 1 {
        return Err(not_plain());
    }
    let inside = text.split(|&byte| byte == b'(').nth(1).and_then(|rest| rest.split(|&byte| byte == b')').next());
    let sides = inside.unwrap_or_default().split(|&byte| byte == b',').map(<[u8]>::trim_ascii);
    let mut bytes = size_of::<f64>();
    for side in sides.filter(|side| !side.is_empty()) {
        let length = natural(side);
        let length = length.ok_or_else(|| Error::input(format!("{} in the shape is not a length", quote(side))))?;
        bytes = bytes
            .checked_mul(length.max(1))
            .ok_or_else(|| Error::new(ErrorKind::Limit, "the shape of the array is past any memory"))?;
    }
    Ok(())
}

fn not_plain() -> Error {
    Error::input("the header is not that of an array of plain numbers")
        .with_hint("save an array with no named fields, of integers or floats")
}

fn inexact(integer: i128, at: usize, shape: &[usize], order: Order) -> Error {
    let place = match order {
        Order::C => index(at, shape),
        Order::Fortran => index(at, &shape.iter().rev().copied().collect::<Vec<_>>()).into_iter().rev().collect(),
    };
    Error::input(format!("the integer {integer} at {place:?} is too large for a double to hold exactly"))
        .with_hint("subtract an offset")
}

/// How one number is stored.
struct Item {
    kind: TypeChar,
    size: usize,
    is_big_endian: bool,
}

impl Item {
    fn of(dtype: &DType) -> Result<Self> {
        let DType::Plain(plain) = dtype else { return Err(not_plain()) };
        match (plain.type_char(), plain.size_field()) {
            (kind @ (TypeChar::Bool | TypeChar::Int | TypeChar::Uint | TypeChar::Float), size @ 1..=8) => {
                Ok(Self { kind, size: size as usize, is_big_endian: plain.endianness() == Endianness::Big })
            }
            // What a long double means depends on the machine that wrote it.
            _ => Err(Error::input(format!("the array's type {plain} is not a real number of at most 64 bits"))
                .with_hint("convert it with astype(float)")),
        }
    }

    /// The number, or the integer that no double equals.
    fn value(&self, bytes: &[u8]) -> Result<f64, i128> {
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) };
        let spare = 64 - 8 * self.size;
        let integer = match (self.kind, self.size) {
            (TypeChar::Float, 2) => return Ok(half(bits as u16)),
            (TypeChar::Float, 4) => return Ok(f32::from_bits(bits as u32).into()),
            (TypeChar::Float, _) => return Ok(f64::from_bits(bits)),
            (TypeChar::Int, _) => i128::from((bits << spare) as i64 >> spare),
            _ => i128::from(bits),
        };
        if integer as f64 as i128 == integer { Ok(integer as f64) } else { Err(integer) }
    }
}

/// IEEE 754's binary16: a sign, 5 bits of exponent and 10 of fraction.
fn half(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023));
    let size = match exponent {
        0 => fraction * 2f64.powi(-24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1024.0 + fraction) * 2f64.powi(exponent - 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}

/// Reorders values whose first axis varies fastest.
fn last_axis_fastest(values: &[f64], shape: &[usize]) -> Result<Buffer<f64>> {
    let (mut reordered, mut meter) = (Buffer::filled(values.len(), 0.0)?, Meter::default());
    for (mut at, &value) in values.iter().enumerate() {
        meter.add(shape.len())?;
        let mut place = 0;
        for side in shape {
            (place, at) = (place * side + at % side, at / side);
        }
        reordered[place] = value;
    }
    Ok(reordered)
}
