//! Integers that are too wide for a double, such as times in nanoseconds. Two that differ must not become one coordinate.

use crate::control::Buffer;
use crate::error::{Error, Result};

/// From here on, not every integer is a double.
pub(crate) const WIDE: f64 = (1u64 << 53) as f64;

/// The wide integers of a file: the parameter, the bits of the double, the low bits of the integer, and the line.
#[derive(Default)]
pub(crate) struct WideIntegers(Buffer<(usize, u64, u64, usize)>);

impl WideIntegers {
    /// Takes note of a `token` on a `line`, which gave the coordinate `x` of parameter `k`.
    #[inline]
    pub fn see(&mut self, token: &[u8], x: f64, k: usize, line: usize) -> Result<()> {
        match (x.abs() >= WIDE).then(|| low_bits(token)).flatten() {
            Some(bits) => self.0.push((k, x.to_bits(), bits, line)),
            None => Ok(()),
        }
    }

    /// Adds those of a later part of the file, whose lines count from `first_line`.
    pub fn merge(&mut self, later: Self, first_line: usize) -> Result<()> {
        self.0.extend(later.0.iter().map(|&(k, double, bits, line)| (k, double, bits, first_line + line)))
    }

    /// Fails if two different integers gave the same coordinate.
    pub fn check(&mut self) -> Result<()> {
        let mut seen = std::mem::take(&mut self.0);
        seen.sort_unstable();
        let merged = seen.windows(2).filter(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1));
        let Some(pair) = merged.filter(|pair| pair[0].2 != pair[1].2).min_by_key(|pair| pair[0].3.max(pair[1].3))
        else {
            return Ok(());
        };
        let (double, earlier, later) = (f64::from_bits(pair[0].1), pair[0].3.min(pair[1].3), pair[0].3.max(pair[1].3));
        let cause = format!(
            "an integer here and another on line {earlier} differ, but both become {double:e}: \
             above 2^53, not every integer is a double"
        );
        Err(Error::input(cause)
            .with_hint("subtract an offset, such as the least value, from that coordinate")
            .on_line(later))
    }
}

/// The size of an integer modulo 2⁶⁴, if `token` writes one out in digits. Zeros may follow a decimal mark.
fn low_bits(token: &[u8]) -> Option<u64> {
    let unsigned = &token[token.iter().position(u8::is_ascii_digit)?..];
    let (digits, rest) = unsigned.split_at(unsigned.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let is_whole = match rest {
        [] => true,
        [b'.' | b',', zeros @ ..] => zeros.iter().all(|&byte| byte == b'0'),
        _ => false,
    };
    is_whole.then(|| digits.iter().fold(0u64, |sum, digit| sum.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'))))
}
