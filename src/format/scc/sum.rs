//! Reads scc2020sum: a count, and then for each summand a word for its kind and a file of scc2020.
//!
//! The summands make one complex, whose matrices are block diagonal.

use super::layout::Layout;
use super::numbering::Order;
use super::read::{USUAL_PARAMETERS, apply_flags};
use crate::error::{Error, Note, Result};
use crate::format::cells::body::{pass_prose, prose_note};
use crate::format::cells::syntax::is_prose;
use crate::format::cells::{Cells, Commas, Syntax};
use crate::format::document::Document;
use crate::format::names::Format;
use crate::format::options::ReadOptions;
use crate::format::text::header::Header;
use crate::format::text::line::Line;
use crate::format::text::number::is_number;
use crate::format::text::{quote, values};
use crate::graded::Parameters;
use crate::limits;
use crate::module::input::Input;

/// The summands that have been read.
struct Sum {
    parameters: Parameters,
    /// The cells of each block, from the first that is listed.
    blocks: Vec<Cells>,
}

/// Reads what follows the keyword.
pub(crate) fn read(mut header: Header<'_>, reading: &ReadOptions) -> Result<Document> {
    let line = header.next("the number of summands")?;
    let (count, mut notes) = (line.natural(&line.text, "the number of summands")?, Vec::new());
    header.finish()?;
    let (flags, base) = (std::mem::take(&mut header.flags), header.comments.index_base(reading)?.unwrap_or(0));
    let mut sum = None;
    for found in 0..count {
        if header.upcoming()?.is_none() {
            return Err(Error::input(format!("the file ends early: {} summands declared, {found} found", line.text)));
        }
        summand(&mut header, &mut sum, base)?;
    }
    let Sum { parameters, blocks } = sum.map_or_else(|| zero(&header, &mut notes), Ok)?;
    let parameters = apply_flags(&flags, Format::Scc2020Sum, parameters, &mut notes)?;

    let (sizes, mut cells) = (blocks.iter().map(Cells::len).collect::<Vec<_>>(), Cells::new(syntax(&parameters)));
    blocks.into_iter().try_for_each(|mut block| cells.take_from(&mut block, 0))?;
    if header.upcoming()?.is_some() {
        notes.push(prose_note(header.text.line()));
        if let Some(line) = pass_prose(&mut header.text, &mut cells)? {
            let cause = format!("there are more lines than the {count} summands and their sizes declare");
            return Err(Error::input(cause).on_line(line));
        }
    }
    cells.finish(reading)?;
    let parameters = header.comments.label(parameters)?;
    let field = header.comments.field(reading, &mut notes)?.unwrap_or(cells.usual_field());
    let layout = Layout::new(&sizes, Order::Descending);
    let (filtration, blocks) = (layout.filtration(&cells, &parameters, field, base)?, layout.declared());
    let (listing, input) = (layout.listing(&cells, &filtration)?, Input::plainest(filtration, blocks.lowest()));
    Ok(Document::new(input, Format::Scc2020Sum, notes).with_blocks(blocks).with_listing(listing))
}

fn syntax(parameters: &Parameters) -> Syntax {
    Syntax { n: parameters.count(), multicritical: true, commas: Commas::Decimal }
}

/// The sum of no summands.
fn zero(header: &Header<'_>, notes: &mut Vec<Note>) -> Result<Sum> {
    let parameters = if let Some(line) = header.comments.get("parameter-count") {
        line.parameters(&line.text)?
    } else {
        notes
            .push(Note::new(format!("the file has no summands, so it is taken to have {USUAL_PARAMETERS} parameters")));
        Parameters::new(USUAL_PARAMETERS)?
    };
    Ok(Sum { blocks: vec![Cells::new(syntax(&parameters))], parameters })
}

/// Reads one summand into `sum`. Its rows count from `base`.
fn summand(header: &mut Header<'_>, sum: &mut Option<Sum>, base: u32) -> Result<()> {
    let is_keyword = |line: &Line| line.text.eq_ignore_ascii_case("scc2020");
    let mut line = header.next("a summand")?;
    if values(line.text.as_bytes()).next().is_some_and(is_number) {
        return Err(line.error("a summand should start here, but there are more lines than the sizes above declare"));
    }
    if !is_keyword(&line) {
        line = header.next("the keyword scc2020 of a summand")?;
    }
    if !is_keyword(&line) {
        return Err(line.error(format!("the keyword scc2020 of a summand expected, {} found", quote(&line.text))));
    }
    let (count, line) = (header.next("the number of parameters")?, header.next("the sizes of the blocks")?);
    let (parameters, sizes) = (count.parameters(&count.text)?, line.sizes()?);
    header.finish()?;
    let parameters = apply_flags(&std::mem::take(&mut header.flags), Format::Scc2020Sum, parameters, &mut Vec::new())?;
    let blocks = || sizes.iter().map(|_| Cells::new(syntax(&parameters))).collect();
    let sum = sum.get_or_insert_with(|| Sum { parameters: parameters.clone(), blocks: blocks() });
    if parameters.count() != sum.parameters.count() {
        let (own, first) = (parameters.count(), sum.parameters.count());
        return Err(count.error(format!("this summand has {own} parameters, but the first has {first}")));
    }
    if parameters != sum.parameters {
        return Err(line.error("this summand reverses or labels other parameters than the first"));
    }
    if sizes.len() != sum.blocks.len() {
        return Err(line.error(format!(
            "this summand has {} blocks, but the first has {}",
            sizes.len(),
            sum.blocks.len()
        )));
    }
    let mut part = Cells::new(syntax(&parameters));
    for (block, &size) in sizes.iter().enumerate() {
        lines(header, &mut part, size, &line)?;
        let (height, shift) = sum.blocks.get(block + 1).map_or((0, 0), |next| (sizes[block + 1], next.len()));
        part.check_rows(&(0..size), (height, "the next block of this summand"), base)?;
        limits::check(shift + height, limits::CELLS, "cells").map_err(|error| error.on_line(line.number))?;
        part.shift_rows(shift as u32)?;
        sum.blocks[block].take_from(&mut part, 0)?;
    }
    Ok(())
}

/// Reads `count` cells into the empty `part`. The line of `sizes` has declared them.
fn lines(header: &mut Header<'_>, part: &mut Cells, count: usize, sizes: &Line) -> Result<()> {
    let (n, text) = (part.syntax.n, &mut header.text);
    while part.len() < count {
        let (first, whole) = (text.line(), text.lines()?);
        let (mut rest, mut line) = (whole, first);
        let outcome = part.parse(&mut rest, &mut line, count - part.len());
        let (bytes, has_ended) = (whole.len() - rest.len(), whole.is_empty());
        text.consume(bytes, line - first);
        if has_ended || (outcome.is_err() && text.peek()?.is_some_and(|line| is_prose(line, n))) {
            let (declared, found) = (sizes.number, part.len());
            let cause =
                format!("the summand ends early: line {declared} declares {count} lines for a block, {found} found");
            return Err(Error::input(cause).on_line(if has_ended { declared } else { line }));
        }
        outcome?;
    }
    Ok(())
}
