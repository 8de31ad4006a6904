//! Reads the headers of scc2020 and firep, and settles what those formats leave open.

use super::cells::Cells;
use super::document::{Document, Input};
use super::header::{Header, Line};
use super::layout::Layout;
use super::text::quote;
use super::{Format, ReadOptions};
use crate::error::{Error, ErrorKind, Note, Result};
use crate::field::Field;
use crate::graded::Parameters;
use crate::limits;

/// Reads what follows the line `first`, which announced `format`.
pub(super) fn read(mut header: Header<'_>, format: Format, first: &Line, reading: &ReadOptions) -> Result<Document> {
    let mut parameters = Parameters::new(2)?;
    if format == Format::Scc2020 {
        let line = header.next("the number of parameters")?;
        parameters = line.parameters(&line.text)?;
    } else if first.text.eq_ignore_ascii_case("firep") {
        for k in 0..2 {
            let label = header.next("the labels of the axes")?.text;
            parameters = match label.strip_prefix("[-]") {
                Some(label) => parameters.reverse(k)?.with_label(k, label)?,
                None => parameters.with_label(k, label.strip_prefix("[+]").unwrap_or(&label))?,
            };
        }
    }
    let sizes = header.next("the sizes of the blocks")?.sizes(limits::DEGREES)?;
    header.finish()?;
    let mut notes = Vec::new();
    let parameters = header.label(apply_flags(&header.flags, format, parameters, &mut notes)?)?;
    let base = given_base(&header, reading)?;
    let degree = header.comment("default-degree").map(|line| line.natural(&line.text, "a degree")).transpose()?;
    let field = match (reading.field, header.comment("field")) {
        (None, Some(line)) => Some(named_field(line, &line.text)?),
        (chosen, _) => chosen,
    };

    let cells = Cells::read(&mut header.text, parameters.count(), sizes.iter().sum(), reading)?;
    drop(header);
    let field = field.unwrap_or(if cells.has_coefficients() { Field::RATIONALS } else { Field::GF2 });
    let mut failure = None;
    for layout in Layout::candidates(&cells, &sizes) {
        let (base, base_note) = base.map_or_else(|| layout.base(&cells), |base| (base, None));
        match layout.complex(&cells, &parameters, field, base) {
            Ok(complex) => {
                notes.extend(layout.notes(format, &complex).into_iter().chain(base_note));
                let usual = if format == Format::Firep || layout.omitted { 1 } else { layout.lowest_degree() };
                let input = Input::Complex { complex, degree: degree.unwrap_or(usual) };
                let mut document = Document::new(input, format);
                (document.notes, document.lacks_degree_zero) = (notes, layout.omitted);
                return Ok(document);
            }
            Err(error) if error.kind() != ErrorKind::InvalidInput => return Err(error),
            // A file that only happens to have as many lines as this layout is more likely cut short.
            Err(_) if layout.omitted && layout.ascending => {}
            Err(error) => failure = Some(error),
        }
    }
    Err(failure.unwrap_or_else(|| cells.cut_short(&sizes)))
}

fn apply_flags(
    flags: &[Line],
    format: Format,
    mut parameters: Parameters,
    notes: &mut Vec<Note>,
) -> Result<Parameters> {
    for line in flags {
        let (flag, rest) = line.split();
        let k = usize::from(flag.starts_with("--y"));
        parameters = match flag.as_str() {
            "--reverse" => line.reverse(parameters)?,
            "--xreverse" | "--yreverse" if k < parameters.count() && rest.is_empty() => parameters.reverse(k)?,
            "--xlabel" | "--ylabel" if k < parameters.count() => parameters.with_label(k, rest)?,
            known if format == Format::Firep && RIVET_FLAGS.split(' ').any(|own| own == known) => {
                notes.push(Note::new(format!("RIVET's flag {flag} on line {} is ignored", line.number)));
                parameters
            }
            _ => return Err(line.error(format!("the flag {} is not known", quote(&line.text)))),
        };
    }
    Ok(parameters)
}

/// Flags that steer RIVET's own computation and say nothing about the module. They are compared in lower case.
const RIVET_FLAGS: &str = "-x --xbins -y --ybins -h --homology -v --verbosity -k --koszul -b --betti -f --format \
    --minpres --bounds --binary --numthreads --function --maxdist --bifil";

fn given_base(header: &Header<'_>, reading: &ReadOptions) -> Result<Option<u32>> {
    match (reading.index_base, header.comment("index-base")) {
        (Some(base), _) => Ok(Some(base as u32)),
        (None, None) => Ok(None),
        (None, Some(line)) => match line.text.parse() {
            Ok(base @ 0..=1) => Ok(Some(base)),
            _ => Err(line.error(format!("the index base is 0 or 1, not {}", quote(&line.text)))),
        },
    }
}

/// The field that `word` of `line` names: a prime, `GF(prime)` or `Q`.
pub(super) fn named_field(line: &Line, word: &str) -> Result<Field> {
    let bare = word.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(word);
    bare.parse().map_err(|error: Error| line.error(error.cause()).with_hint("a field is a prime below 2^31, or Q"))
}
