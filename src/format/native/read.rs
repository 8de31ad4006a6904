//! Reads our own formats, `.flange` and `flange-injective`. In both, a block's rows are the lines of the next block.

use crate::control::Options;
use crate::error::{Error, Place, Result};
use crate::field::Field;
use crate::format::cells::body;
use crate::format::cells::{Syntax, blocks};
use crate::format::document::Document;
use crate::format::names::{Format, check_version};
use crate::format::options::ReadOptions;
use crate::format::text::header::Header;
use crate::format::text::line::Line;
use crate::format::text::quote;
use crate::graded::Parameters;
use crate::module::input::Input;
use crate::present::{InjectiveComplex, Presentation};

/// Reads what follows the line `first`, which announced `format`.
pub(crate) fn read(mut header: Header<'_>, format: Format, first: &Line, reading: &ReadOptions) -> Result<Document> {
    check_version(first.natural(first.split().1, "a version")?).map_err(|error| error.on_line(first.number))?;
    let (parameters, field, line) = keywords(&mut header, reading)?;
    let sizes = line.sizes()?;
    if format == Format::Flange && sizes.len() != 2 {
        return Err(line.error(format!("2 sizes expected, of generators and cogenerators, {} found", sizes.len())));
    }
    let (syntax, mut notes) = (Syntax::native(parameters.count()), Vec::new());
    let cells = body::read(&mut header.text, syntax, &[sizes.iter().sum()], reading, &mut notes)?;
    drop(header);
    if cells.len() < sizes.iter().sum() {
        return Err(cells.cut_short(&sizes));
    }
    let blocks = blocks(sizes.iter().copied());
    let next_blocks = blocks.iter().zip(&sizes[1..]);
    let matrices = next_blocks.map(|(block, &height)| cells.matrix(block, (height, "the next block"), 0, field));
    let mut matrices = matrices.collect::<Result<Vec<_>>>()?;
    if let Some(cell) = blocks[sizes.len() - 1].clone().find(|&cell| !cells.rows(&(cell..cell + 1)).is_empty()) {
        return Err(Error::input("a line of the last block holds a death and no entries").on_line(cells.line(cell)));
    }
    let (grades, options) = (blocks.iter().map(|block| cells.grades(block)).collect::<Vec<_>>(), Options::new());
    let input = if format == Format::Flange {
        Presentation::new(&parameters, grades[0], grades[1], matrices.remove(0), &options).map(Input::Presentation)
    } else {
        InjectiveComplex::new(&parameters, field, &grades, &matrices, &options).map(Input::Injective)
    };
    let input = input.map_err(|error| match error.place() {
        Some(Place::Generator(index)) => cells.locate(error, &blocks[0], index, 0),
        Some(Place::Cogenerator(index)) => cells.locate(error, &blocks[1], index, 0),
        Some(Place::Cell { degree, index }) => cells.locate(error, &blocks[degree], index, 0),
        _ => error,
    })?;
    Ok(Document::new(input, format, notes))
}

/// Reads the lines `parameters`, `field` and `reverse`, in any order, and returns the line of sizes after them too.
fn keywords(header: &mut Header<'_>, reading: &ReadOptions) -> Result<(Parameters, Field, Line)> {
    let (mut parameters, mut field, mut reverse) = (None, None, None);
    let sizes = loop {
        let line = header.next("the sizes of the blocks")?;
        if line.text.starts_with(|c: char| c.is_ascii_digit()) {
            break line;
        }
        let (keyword, rest) = line.split();
        let repeated = match keyword.as_str() {
            "parameters" => parameters.replace(line.parameters(rest)?).is_some(),
            "field" => {
                let own = line.field(rest)?;
                reading.check_field(own).map_err(|error| error.on_line(line.number))?;
                field.replace(own).is_some()
            }
            "reverse" => reverse.replace(line.clone()).is_some(),
            _ => return Err(unknown(&line)),
        };
        if repeated {
            return Err(line.error(format!("the header has {keyword} twice")));
        }
    };
    header.finish()?;
    if let Some(flag) = header.flags.first() {
        return Err(unknown(flag));
    }
    let lacks = |keyword| sizes.error(format!("the header lacks the line \"{keyword} …\" above the sizes"));
    let (mut parameters, field) =
        (parameters.ok_or_else(|| lacks("parameters"))?, field.ok_or_else(|| lacks("field"))?);
    if let Some(line) = reverse {
        parameters = line.reverse(parameters)?;
    }
    Ok((header.comments.label(parameters)?, field, sizes))
}

fn unknown(line: &Line) -> Error {
    line.error(format!("parameters, field, reverse or the sizes expected, {} found", quote(&line.text)))
}
