//! Sizes and options as they stand in messages.

pub use flange::scene::words::{count, grade, line, signed_noun};
use flange::{Presentation, Resolution, Setting};

pub const STANDARD_INPUT: &str = "<stdin>";

pub fn list(sizes: &[usize]) -> String {
    sizes.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

pub fn shape(phi: &Presentation) -> String {
    let (generators, cogenerators) = (count(phi.generators(), "generator"), count(phi.cogenerators(), "cogenerator"));
    format!("{generators}, {cogenerators}, {}", count(phi.matrix().entries(), "entry"))
}

pub fn cells(sizes: &[usize]) -> String {
    format!("cells by degree {}", list(sizes))
}

pub fn betti(resolution: &Resolution) -> String {
    format!("Betti numbers {}", list(&resolution.betti_numbers()))
}

/// `3 x 4`.
pub fn sides(lengths: impl Iterator<Item = usize>) -> String {
    lengths.map(|length| length.to_string()).collect::<Vec<_>>().join(" x ")
}

/// The option that chooses the columns of a table, unless a subcommand reads two.
pub const COLUMNS: &str = "--columns";

/// The options that a hint or a note speaks of, as they follow it: ` (--degree, --lowest-degree)`.
///
/// `columns` is the option that chooses those of the table in question.
pub fn flags(settings: &[Setting], columns: &str) -> String {
    let flag = |setting: &Setting| match setting {
        Setting::Reverse | Setting::FunctionRips | Setting::DegreeRips | Setting::Cubical => None,
        Setting::Columns => Some(columns.into()),
        Setting::MaxDegree => Some("--max-degree of build".into()),
        Setting::Steps => Some("--steps, --axis".into()),
        _ => Some(format!("--{}", setting.name().replace('_', "-"))),
    };
    let flags: Vec<_> = settings.iter().filter_map(flag).collect();
    if flags.is_empty() { String::new() } else { format!(" ({})", flags.join(", ")) }
}
