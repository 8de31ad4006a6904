//! Numbers, grades and sizes as they stand in messages and pictures.

use flange::{Presentation, Setting};

/// The shortest text that reads back as `x`.
pub fn number(x: f64) -> String {
    let text = format!("{x:?}");
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}

pub fn grade(coordinates: &[f64]) -> String {
    format!("({})", coordinates.iter().map(|&x| number(x)).collect::<Vec<_>>().join(", "))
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

pub fn list(sizes: &[usize]) -> String {
    sizes.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

pub fn shape(phi: &Presentation) -> String {
    let (generators, cogenerators) = (count(phi.generators(), "generator"), count(phi.cogenerators(), "cogenerator"));
    format!("{generators}, {cogenerators}, {}", count(phi.matrix().entries(), "entry"))
}

/// The options that a hint or a note speaks of, as they follow it: ` (--max-radius, --max-degree)`.
pub fn flags(settings: &[Setting]) -> String {
    let flags: Vec<_> = settings.iter().map(|setting| format!("--{}", setting.name().replace('_', "-"))).collect();
    if flags.is_empty() { String::new() } else { format!(" ({})", flags.join(", ")) }
}
