//! Reads arrays of numbers: tables as people save them, distance matrices, NumPy's `.npy` and PNG.
//!
//! A text is cut into [`record`]s. Its first lines are [`survey`]ed for the separator, the titles and the headings, and
//! every row after those is either read or refused with its line: none is skipped.

mod array;
mod columns;
mod distances;
mod field;
mod npy;
mod picture;
mod record;
mod rows;
mod survey;

use std::io::{Cursor, Read};

pub use array::{Table, TableOptions};
pub(super) use rows::Pairs;

use super::decode::{self, Source};
use super::text::Text;
use crate::control::{Options, stage};
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::limits;

/// Reads a table of numbers, as CSV, text or `.npy`. Its shape is `[rows, columns]`. Errors call the file `name`.
///
/// ```
/// use flange::format::{TableOptions, read_table};
///
/// let file = "Trial 1\nname;x;y\nfirst;0,5;2\nsecond;1,5;-3\n";
/// let choices = TableOptions::new().columns(["y", "x"]);
/// let table = read_table(file.as_bytes(), "trial.csv", &choices, &flange::Options::new())?;
/// assert_eq!((table.shape(), table.values()), (&[2, 2][..], &[2.0, 0.5, -3.0, 1.5][..]));
/// # Ok::<(), flange::Error>(())
/// ```
pub fn read_table(reader: impl Read, name: &str, choices: &TableOptions, options: &Options) -> Result<Table> {
    with_content(Box::new(reader), name, options, &|content| match content {
        Content::Text(text) => rows::read(text, choices, None),
        Content::Npy(source) => columns::of_array(npy::read(source)?.into_rows()?, choices),
        Content::Png(_) => Err(not_a_table()),
    })
}

/// Reads a distance matrix, full or triangular, as CSV, text or `.npy`. The result is full: `[points, points]`.
pub fn read_distances(reader: impl Read, name: &str, choices: &TableOptions, options: &Options) -> Result<Table> {
    if !choices.columns.is_empty() {
        let error = Error::argument("columns cannot be chosen from a distance matrix");
        return Err(error.with_hint("leave out the choice").with_setting(Setting::Columns));
    }
    with_content(Box::new(reader), name, options, &|content| match content {
        Content::Text(text) => distances::of_text(text, choices),
        Content::Npy(source) => distances::of_array(npy::read(source)?.into_rows()?),
        Content::Png(_) => Err(not_a_table()),
    })
}

/// Reads an image or a volume, as `.npy` or PNG. The last side of its shape counts the values of a pixel.
pub fn read_image(reader: impl Read, name: &str, choices: &TableOptions, options: &Options) -> Result<Table> {
    with_content(Box::new(reader), name, options, &|content| {
        let whole = match content {
            Content::Text(_) => return Err(Error::input("the file is neither .npy nor PNG")),
            Content::Npy(source) => npy::read(source)?,
            Content::Png(source) => picture::read(source)?,
        };
        let image = columns::of_array(whole, choices)?;
        if image.width() > limits::PARAMETERS {
            let cause = format!(
                "the last axis holds the parameters, and {} are past the limit of {}",
                image.width(),
                limits::PARAMETERS
            );
            return Err(Error::new(ErrorKind::Limit, cause)
                .with_hint("an image of one channel needs a last axis of length 1, as image[..., None] gives it"));
        }
        Ok(image)
    })
}

/// Reads a table whose rows are `pairs` of points.
pub(super) fn read_pairs(
    reader: impl Read,
    name: &str,
    pairs: &Pairs<'_>,
    choices: &TableOptions,
    options: &Options,
) -> Result<Table> {
    with_content(Box::new(reader), name, options, &|content| match content {
        Content::Text(text) => rows::read(text, choices, Some(pairs)),
        Content::Npy(source) => pairs.checked(columns::of_array(npy::read(source)?.into_rows()?, choices)?),
        Content::Png(_) => Err(not_a_table()),
    })
}

/// A file, by what its first bytes say.
enum Content<'a> {
    Text(Text<'a>),
    Npy(Source<'a>),
    Png(Source<'a>),
}

/// Runs `parse` as a job, and names the file in its errors and notes.
fn with_content<'a>(
    mut source: Source<'a>,
    name: &str,
    options: &Options,
    parse: &dyn Fn(Content<'a>) -> Result<Table>,
) -> Result<Table> {
    let read = || {
        stage("reading")?;
        let mut head = vec![0; npy::MAGIC.len()];
        let count = decode::fill(&mut source, &mut head)?;
        head.truncate(count);
        let source: Source<'a> = Box::new(Cursor::new(head.clone()).chain(source));
        parse(match head {
            _ if head.starts_with(npy::MAGIC) => Content::Npy(source),
            _ if head.starts_with(picture::MAGIC) => Content::Png(source),
            _ => Content::Text(Text::new(source)?),
        })
    };
    let named = |error: Error| if error.kind() == ErrorKind::Cancelled { error } else { error.in_file(name) };
    let mut table = options.run(read).map_err(named)?;
    table.notes = table.notes.into_iter().map(|note| note.in_file(name)).collect();
    Ok(table)
}

fn not_a_table() -> Error {
    Error::input("the file is a PNG image, not a table")
        .with_hint("build its cubical filtration")
        .with_setting(Setting::Cubical)
}
