//! Tells from a file's first lines what it holds.

use super::names::Format;
use super::rivet::{self, Datatype};
use super::text::header::{Header, is_flag};
use super::text::line::Line;
use super::text::number::{is_number, natural};
use super::text::{split_comment, values, words};
use crate::error::{Error, Result, Setting};

/// The lines of text that may stand above the header.
const TITLE_LINES: usize = 32;
/// More than any line that announces a format needs.
const KEYWORD_BYTES: usize = 1 << 8;

/// How a file starts. The lines that tell it have been taken.
pub(super) enum Opening {
    Scc2020,
    Sum,
    /// The keyword `firep`, which the labels follow.
    OldFirep,
    /// The flag for a firep, which its sizes follow.
    NewFirep,
    /// The sizes of a firep that has no header.
    BareFirep(Line),
    /// The keyword of RIVET 1.0 for simplices, points or distances.
    OldRivet(Datatype),
    /// The flags of RIVET 1.1 for the same, and the first line of data if it had to be taken to tell.
    NewRivet(Datatype, Option<Line>),
    /// What RIVET prints as a minimal presentation.
    Minpres,
    /// One of our own formats, and the line with its version.
    Native(Format, Line),
    /// JSON, of which nothing has been taken.
    Json,
}

/// Moves past any title and the line that announces the format.
pub(super) fn recognize(header: &mut Header<'_>) -> Result<Opening> {
    match header.upcoming()? {
        None => return Err(Error::input("the file is empty")),
        Some([b'{', ..]) => return Ok(Opening::Json),
        Some([0x89, b'P', b'N', b'G', ..]) => return Err(data("an image", &[Setting::Cubical])),
        Some([0x93, b'N', b'U', b'M', b'P', b'Y', ..]) => {
            return Err(data("an array", &[Setting::FunctionRips, Setting::DegreeRips, Setting::Cubical]));
        }
        Some(_) => {}
    }
    let (mut has_numbers, mut json) = (false, None);
    for _ in 0..=TITLE_LINES {
        let has_rivet_flags = header.flags.iter().any(rivet::is_own_flag);
        let Some(upcoming) = header.upcoming()?.map(|line| split_comment(line).0) else { break };
        let (is_point, has_sizes) = (has_rivet_flags && values(upcoming).all(is_number), is_firep_sizes(upcoming));
        has_numbers |= upcoming.split(|&byte| byte == b';').flat_map(values).any(is_number);
        if is_point && !has_sizes {
            return Ok(Opening::NewRivet(Datatype::Points, None));
        }
        let line = header.take()?;
        json = json.or(line.text.starts_with('{').then_some(line.number));
        match announced(&line) {
            Some(Opening::OldRivet(datatype)) if is_title(datatype, header)? => {}
            Some(opening) => return Ok(opening),
            None if is_flag(line.text.as_bytes()) => header.flags.push(line),
            None if has_sizes && header.upcoming()?.is_some_and(is_firep_cell) => return Ok(Opening::BareFirep(line)),
            None if is_point => return Ok(Opening::NewRivet(Datatype::Points, Some(line))),
            None => {}
        }
    }
    if let Some(line) = json {
        return Err(Error::input("this looks like JSON, but text stands above it")
            .with_hint("remove that")
            .on_line(line));
    }
    Err(if has_numbers { data("a table", &[Setting::FunctionRips, Setting::DegreeRips]) } else { unknown() })
}

fn announced(line: &Line) -> Option<Opening> {
    let (first, rest) = line.split();
    Some(match (first.as_str(), rest.to_lowercase().as_str()) {
        ("scc2020", "") => Opening::Scc2020,
        ("scc2020sum", "") => Opening::Sum,
        ("firep", "") => Opening::OldFirep,
        ("x-grades", "") => Opening::Minpres,
        ("points" | "metric" | "bifiltration", "") => Opening::OldRivet(Datatype::named(&first)?),
        ("--datatype" | "--type", "firep") => Opening::NewFirep,
        ("--datatype" | "--type", name) => Opening::NewRivet(Datatype::named(name)?, None),
        ("flange", version) if natural(version.as_bytes()).is_some() => Opening::Native(Format::Flange, line.clone()),
        ("flange-injective", version) if natural(version.as_bytes()).is_some() => {
            Opening::Native(Format::Injective, line.clone())
        }
        _ => return None,
    })
}

/// Whether what looks like a keyword of RIVET 1.0 only names a file of another kind, or a column.
fn is_title(datatype: Datatype, header: &mut Header<'_>) -> Result<bool> {
    let Some(next) = header.upcoming()?.map(|line| split_comment(line).0) else { return Ok(true) };
    let line = Line { text: words(&next[..next.len().min(KEYWORD_BYTES)]), number: 0 };
    let is_dimension = natural(line.text.as_bytes()).is_some();
    Ok(announced(&line).is_some() || (datatype == Datatype::Points && !is_dimension))
}

fn is_firep_sizes(line: &[u8]) -> bool {
    values(line).take(4).count() == 3 && values(line).all(|size| natural(size).is_some())
}

fn is_firep_cell(line: &[u8]) -> bool {
    let mut parts = split_comment(line).0.split(|&byte| byte == b';');
    let has_grade =
        parts.next().is_some_and(|grade| values(grade).take(2).count() == 2 && values(grade).all(is_number));
    has_grade && parts.count() == 1
}

const FORMATS: &str = "none of the formats that are read: scc2020, scc2020sum, RIVET's files, .flange, \
    flange-injective and TamerOp JSON";

fn unknown() -> Error {
    Error::input(format!("this is {FORMATS}"))
}

/// The error for `what` is no filtration yet, with the `builders` that make one of it.
fn data(what: &str, builders: &[Setting]) -> Error {
    let error = Error::input(format!("this looks like {what}, which is {FORMATS}"))
        .with_hint("to turn points, distances or an image into a complex, build a filtration of them first");
    builders.iter().copied().fold(error, Error::with_setting)
}
