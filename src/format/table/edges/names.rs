//! What a file calls a vertex: a number or a name.

use std::collections::HashMap;

use crate::control::Buffer;
use crate::error::{Error, Result};
use crate::format::table::comments::looks_failed;
use crate::format::table::field::is_missing;
use crate::format::text::number::{coordinate, natural};
use crate::format::text::wide::WIDE;
use crate::format::text::{quote, words};

/// A number, or [`NAMED`] and the place of a name among all. So the numbers sort first, and the names as they came.
pub(super) type Id = u64;
pub(super) const NAMED: Id = 1 << 63;

/// About what a name takes beside its bytes.
const OVERHEAD: usize = 96;

#[derive(Debug, Default)]
pub(super) struct Names {
    ids: HashMap<Box<[u8]>, Id>,
    texts: Vec<String>,
    /// Stands for the two under the memory limit.
    reserved: Buffer<u8>,
    /// The first name that may be a missing value.
    pub doubtful: Option<String>,
}

impl Names {
    /// The vertex in a `field` of this `column`, counted from 0.
    pub fn id(&mut self, field: &[u8], column: usize) -> Result<Id> {
        // With a zero in front, as in 007, it is a name.
        if let Some(number) =
            natural(field).filter(|&number| (number as Id) < NAMED && (field[0] != b'0' || field.len() == 1))
        {
            return Ok(number as Id);
        }
        if let Some(&id) = self.ids.get(field) {
            return Ok(id);
        }
        if field.is_empty() || looks_failed(field) {
            return Err(Error::input(format!("column {} has no vertex: it holds {}", column + 1, quote(field))));
        }
        let has_exponent = field.windows(2).any(|pair| pair == b"e+");
        match coordinate(field).ok().filter(|_| field.contains(&b'.') || field.contains(&b',') || has_exponent) {
            // NumPy writes whole numbers like all others, and R writes 100000 as 1e+05.
            Some(x) if x.fract() == 0.0 && (0.0..WIDE).contains(&x) => return Ok(x as Id),
            Some(_) => return Err(not_whole(&quote(field), column)),
            None => {}
        }
        if is_missing(field) {
            self.doubtful.get_or_insert_with(|| quote(field));
        }
        self.reserved.resize(self.reserved.len() + 2 * field.len() + OVERHEAD, 0)?;
        let id = NAMED + self.texts.len() as Id;
        self.ids.insert(field.into(), id);
        self.texts.push(words(field));
        Ok(id)
    }

    pub fn text(&self, id: Id) -> String {
        id.checked_sub(NAMED).map_or_else(|| id.to_string(), |place| self.texts[place as usize].clone())
    }
}

/// The error for a number that is `shown` in a `column` of vertices.
pub(super) fn not_whole(shown: &str, column: usize) -> Error {
    Error::input(format!("{shown} in column {} is no vertex, which has a name or a whole number from 0", column + 1))
}
