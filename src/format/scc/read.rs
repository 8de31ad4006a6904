//! Reads the headers of scc2020 and firep, and settles what those formats leave open.

use super::layout::Layout;
use super::numbering::Order;
use crate::error::{ErrorKind, Note, Result};
use crate::format::cells::body;
use crate::format::cells::{Cells, Commas, Syntax};
use crate::format::document::Document;
use crate::format::names::Format;
use crate::format::options::ReadOptions;
use crate::format::rivet;
use crate::format::text::comments::Comments;
use crate::format::text::header::Header;
use crate::format::text::line::Line;
use crate::format::text::quote;
use crate::graded::Parameters;
use crate::module::input::Input;

/// The parameters of a zero module that does not say how many it has.
pub(crate) const USUAL_PARAMETERS: usize = 2;

/// What a header has told.
struct Declared {
    format: Format,
    parameters: Parameters,
    sizes: Vec<usize>,
    commas: Commas,
    notes: Vec<Note>,
}

/// Reads what follows the keyword.
pub(crate) fn read_scc2020(mut header: Header<'_>, reading: &ReadOptions) -> Result<Document> {
    let (line, mut notes) = (header.next("the number of parameters")?, Vec::new());
    let (parameters, sizes) = if line.text == "0" {
        // multipers writes the zero module so.
        header.finish()?;
        let sizes = if header.upcoming()?.is_some() { header.take()?.sizes()? } else { vec![0] };
        let count = if sizes.iter().all(|&size| size == 0) { USUAL_PARAMETERS } else { 0 };
        notes.push(Note::new(format!("the file says 0 parameters and has no cells, so it is taken to have {count}")));
        (Parameters::new(count).map_err(|error| error.on_line(line.number))?, sizes)
    } else {
        (line.parameters(&line.text)?, header.next("the sizes of the blocks")?.sizes()?)
    };
    read(header, Declared { format: Format::Scc2020, parameters, sizes, commas: Commas::Decimal, notes }, reading)
}

/// Reads what follows the keyword `firep`.
pub(crate) fn read_old_firep(mut header: Header<'_>, reading: &ReadOptions) -> Result<Document> {
    let parameters = rivet::old_axes(&mut header)?;
    let sizes = header.next("the sizes of the blocks")?;
    read(header, firep(parameters, sizes, reading)?, reading)
}

/// Reads what follows the flag for a firep, or the `sizes` of one that has no header.
pub(crate) fn read_new_firep(mut header: Header<'_>, sizes: Option<Line>, reading: &ReadOptions) -> Result<Document> {
    let sizes = sizes.map_or_else(|| header.next("the sizes of the blocks"), Ok)?;
    read(header, firep(Parameters::new(2)?, sizes, reading)?, reading)
}

fn firep(parameters: Parameters, sizes: Line, reading: &ReadOptions) -> Result<Declared> {
    let commas = match (reading.decimal_comma, sizes.text.contains(',')) {
        (true, _) => Commas::Decimal,
        (false, true) => Commas::Separators,
        (false, false) => Commas::Either,
    };
    let words: Vec<_> = sizes.text.split([',', ' ']).filter(|word| !word.is_empty()).collect();
    let sizes = Line { text: words.join(" "), number: sizes.number }.sizes()?;
    Ok(Declared { format: Format::Firep, parameters, sizes, commas, notes: Vec::new() })
}

fn read(mut header: Header<'_>, declared: Declared, reading: &ReadOptions) -> Result<Document> {
    let Declared { format, parameters, sizes, commas, mut notes } = declared;
    header.finish()?;
    let parameters = apply_flags(&header.flags, format, parameters, &mut notes)?;
    let syntax = Syntax { n: parameters.count(), multicritical: true, commas };
    let mut cells = body::read(&mut header.text, syntax, &Layout::line_counts(&sizes), reading, &mut notes)?;
    let mut comments = std::mem::take(&mut header.comments);
    drop(header);
    comments.merge(std::mem::take(&mut cells.comments), 0);
    let parameters = comments.label(parameters)?;
    restore_infinities(&mut cells, &parameters, &comments)?;
    let (base, degree, known) = (comments.index_base(reading)?, comments.default_degree()?, comments.known_degrees()?);
    let field = comments.field(reading, &mut notes)?.unwrap_or(cells.usual_field());

    let mut failure = None;
    for layout in Layout::candidates(&cells, &sizes) {
        let (base, base_note) = base.map_or_else(|| layout.base(&cells), |base| (base, None));
        match layout.filtration(&cells, &parameters, field, base) {
            Ok(mut filtration) => {
                notes.extend(layout.notes(format, filtration.sizes()[0]).into_iter().chain(base_note));
                filtration.determined = usize::from(layout.omitted).max(*known.start())..=*known.end();
                let (blocks, listing) = (layout.declared(), layout.listing(&cells, &filtration)?);
                let usual = if format == Format::Firep || layout.omitted { 1 } else { blocks.lowest() };
                let input = Input::plainest(filtration, degree.unwrap_or(usual));
                return Ok(Document::new(input, format, notes).with_blocks(blocks).with_listing(listing));
            }
            Err(error) if error.kind() != ErrorKind::InvalidInput => return Err(error),
            // A file that only happens to have as many lines as this layout is more likely cut short.
            Err(_) if layout.omitted && layout.order == Order::Ascending => {}
            Err(error) => failure = Some(error),
        }
    }
    Err(failure.unwrap_or_else(|| cells.cut_short(&sizes)))
}

pub(crate) fn apply_flags(
    flags: &[Line],
    format: Format,
    mut parameters: Parameters,
    notes: &mut Vec<Note>,
) -> Result<Parameters> {
    for line in flags {
        parameters = match rivet::axis_flag(line, &parameters)? {
            Some(changed) => changed,
            None if line.split().0 == "--reverse" => line.reverse(parameters)?,
            None if format == Format::Firep && rivet::is_own_flag(line) => {
                notes.push(rivet::ignored(line));
                parameters
            }
            None => return Err(line.error(format!("the flag {} is not known", quote(&line.text)))),
        };
    }
    Ok(parameters)
}

/// Puts back the infinities for which a file has finite stand-ins.
fn restore_infinities(cells: &mut Cells, parameters: &Parameters, comments: &Comments) -> Result<()> {
    for k in 0..parameters.count() {
        let Some(stand_in) = comments.stand_in(k)? else { continue };
        let coordinates = cells.grades.iter_mut().skip(k).step_by(parameters.count());
        coordinates.filter(|x| **x == stand_in).for_each(|x| *x = parameters.orient(k, f64::NEG_INFINITY));
    }
    Ok(())
}
