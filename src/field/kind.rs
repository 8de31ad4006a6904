//! Which field a computation is over.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

/// A field of coefficients: GF(p) for a prime p below 2³¹, or ℚ. It parses from, and prints as, the prime or `Q`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field(pub(super) u32);

impl Field {
    /// The field with two elements.
    pub const GF2: Self = Self(2);
    /// The rational numbers.
    pub const RATIONALS: Self = Self(0);

    /// GF(p) for a prime `characteristic` below 2³¹, or ℚ for 0.
    pub fn new(characteristic: u64) -> Result<Self> {
        let p = characteristic;
        if p >= 1 << 31 {
            return Err(Error::argument(format!("{p} is too large for a field: the prime must be below 2^31")));
        }
        if p == 1 || (2..).take_while(|d| d * d <= p).any(|d| p.is_multiple_of(d)) {
            return Err(Error::argument(format!("{p} is not a prime")).with_hint("a field is a prime or Q"));
        }
        Ok(Self(p as u32))
    }

    /// The prime, or 0 for ℚ.
    pub fn characteristic(self) -> u32 {
        self.0
    }

    /// The name in prose: `GF(3)` or `Q`.
    pub fn name(self) -> String {
        if self.0 == 0 { "Q".into() } else { format!("GF({})", self.0) }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == 0 { out.write_str("Q") } else { self.0.fmt(out) }
    }
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.parse() {
            Ok(characteristic) => Self::new(characteristic),
            Err(_) if matches!(text, "Q" | "q" | "ℚ") => Ok(Self::RATIONALS),
            Err(_) => Err(Error::argument(format!("{text:.40?} is not a field")).with_hint("a field is a prime or Q")),
        }
    }
}
