//! Numbers, grades and counts as they stand in pictures and in the command's messages.

/// The shortest text that reads back as `x`.
pub fn number(x: f64) -> String {
    let text = format!("{x:?}");
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}

pub fn grade(coordinates: &[f64]) -> String {
    crate::graded::show(coordinates)
}

/// `1 bar`, `2 bars`.
pub fn count(number: usize, noun: &str) -> String {
    let (stem, ending) = match noun.strip_suffix('y') {
        _ if number == 1 => (noun, ""),
        Some(stem) => (stem, "ies"),
        None => (noun, "s"),
    };
    format!("{number} {stem}{ending}")
}

/// `x` to three significant digits.
pub fn rounded(x: f64) -> String {
    if x.is_infinite() {
        return if x > 0.0 { "∞" } else { "−∞" }.into();
    }
    number(significant(x, 3))
}

pub(crate) fn significant(x: f64, digits: usize) -> f64 {
    format!("{x:.0$e}", digits - 1).parse().unwrap_or(x)
}

/// The line `base` + t · `direction`.
pub fn line(base: &[f64], direction: &[f64]) -> String {
    format!("{} + t·{}", grade(base), grade(direction))
}

/// What one signed bar is.
pub fn signed_noun(kind: crate::query::SignedKind) -> &'static str {
    use crate::query::SignedKind::{Hilbert, Hooks, Rectangles};
    match kind {
        Rectangles => "rectangle",
        Hooks => "hook",
        Hilbert => "point",
    }
}
