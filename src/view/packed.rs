//! Arrays as the page holds them. The first bytes of all numbers come before the second ones, which deflates far better.

use std::io::Write;

use base64::Engine;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use serde_json::{Value, json};

use crate::control::{Buffer, poll};
use crate::error::Result;

pub(super) trait Number: Copy {
    const NAME: &str;

    /// Byte `k`, from the least significant.
    fn byte(self, k: usize) -> u8;
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Number for $number {
            const NAME: &str = stringify!($number);

            fn byte(self, k: usize) -> u8 {
                self.to_le_bytes()[k]
            }
        }
    )*};
}

numbers!(f64, f32, u32, i32);

pub(super) fn packed<T: Number>(numbers: impl IntoIterator<Item = T>) -> Result<Value> {
    const IN_MEMORY: &str = "writing to a vector does not fail";
    let numbers = Buffer::collect(numbers)?;
    let mut deflated = ZlibEncoder::new(Vec::new(), Compression::new(3));
    for k in 0..size_of::<T>() {
        poll()?;
        deflated.write_all(&Buffer::collect(numbers.iter().map(|number| number.byte(k)))?).expect(IN_MEMORY);
    }
    let bytes = base64::engine::general_purpose::STANDARD.encode(deflated.finish().expect(IN_MEMORY));
    Ok(json!({ "packed": T::NAME, "bytes": bytes }))
}

/// About how long the text of `value` is.
pub(super) fn length(value: &Value) -> usize {
    match value {
        Value::String(text) => text.len() + 3,
        Value::Array(items) => items.iter().map(length).sum(),
        Value::Object(fields) => fields.iter().map(|(key, value)| key.len() + length(value)).sum(),
        _ => 20,
    }
}
