//! Reads arrays of numbers: tables as people save them, distance matrices, lists of edges, OFF, NumPy's `.npy` and PNG.
//!
//! A text is cut into [`record`]s. Its first lines are [`survey`]ed for the separator, the titles and the headings, and
//! every row after those is either read or refused with its line: none is skipped.

mod array;
mod columns;
mod comments;
mod distances;
mod edges;
mod field;
mod npy;
mod off;
mod picture;
pub(super) mod queries;
mod record;
mod rows;
mod separator;
mod square;
mod survey;

use std::io::{Cursor, Read};

pub use array::{Table, TableOptions, Triangle};
pub use edges::EdgeList;
use rows::Pairs;
use survey::Survey;

use crate::build::Channels;
use crate::control::{Options, stage};
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::format::text::Text;
use crate::format::text::decode::{self, Source};
use crate::limits;

/// Reads a table of numbers, as CSV, text, OFF or `.npy`. Its shape is `[rows, columns]`. Errors call the file `name`.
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
        Content::Text(text) => {
            let survey = Survey::new(text, choices)?;
            match off::header(&survey)? {
                Some(header) => off::read(survey, &header, choices),
                None => rows::read(survey, choices, None),
            }
        }
        array => columns::of_array(array.into_rows()?, choices),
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
        array => distances::of_array(array.into_rows()?, choices),
    })
}

/// Reads a list of edges, as CSV, text or `.npy`. A row has the two ends, by number or by name, and then any weights.
///
/// ```
/// use flange::format::{TableOptions, read_edges};
///
/// let file = "from,to,km\nOslo,Bergen,305\nBergen,Bodø,830\n";
/// let edges = read_edges(file.as_bytes(), "roads.csv", &TableOptions::new(), &flange::Options::new())?;
/// assert_eq!((edges.ends(), &*edges.names()[2]), (&[0, 1, 1, 2][..], "Bodø"));
/// # Ok::<(), flange::Error>(())
/// ```
pub fn read_edges(reader: impl Read, name: &str, choices: &TableOptions, options: &Options) -> Result<EdgeList> {
    if let Some(base @ 2..) = choices.index_base {
        return Err(Error::argument(format!("the index base is 0 or 1, not {base}")));
    }
    run(Box::new(reader), name, options, |content| edges::read(content, name, choices))
}

/// Reads a table with a row for each vertex of `edges`, and makes those rows its vertices, in their order.
///
/// A column of names, or one that is called `vertex`, `node` or `id`, says which vertex a row is, and is not among the
/// values. Without one, the rows are the vertices in the order of their numbers.
pub fn read_vertex_values(
    reader: impl Read,
    name: &str,
    edges: &mut EdgeList,
    choices: &TableOptions,
    options: &Options,
) -> Result<Table> {
    Ok(run(Box::new(reader), name, options, |content| edges::read_values(content, edges, choices))?.in_file(name))
}

/// Reads an image or a volume, as `.npy` or PNG. The last side of its shape counts the values of a pixel.
pub fn read_image(reader: impl Read, name: &str, choices: &TableOptions, options: &Options) -> Result<Table> {
    with_content(Box::new(reader), name, options, &|content| {
        let whole = match content {
            Content::Text(_) => return Err(Error::input("the file is neither .npy nor PNG")),
            Content::Npy(source) => npy::read(source)?.with_channels(choices.channels.unwrap_or(Channels::Last))?,
            Content::Png(_) if choices.channels == Some(Channels::First) => {
                let error = Error::input("a PNG says itself which its channels are");
                return Err(error.with_hint("leave out the choice").with_setting(Setting::Channels));
            }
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
                .with_hint("if the image is grey, or has its channels first, say so")
                .with_setting(Setting::Channels));
        }
        Ok(image)
    })
}

/// Reads a table whose rows are `pairs` of points.
fn read_pairs(
    reader: impl Read,
    name: &str,
    pairs: &Pairs<'_>,
    choices: &TableOptions,
    options: &Options,
) -> Result<Table> {
    with_content(Box::new(reader), name, options, &|content| match content {
        Content::Text(text) => rows::read(Survey::new(text, choices)?, choices, Some(pairs)),
        array => pairs.checked(columns::of_array(array.into_rows()?, choices)?),
    })
}

/// A file, by what its first bytes say.
enum Content<'a> {
    Text(Text<'a>),
    Npy(Source<'a>),
    Png(Source<'a>),
}

impl Content<'_> {
    /// The rows and columns of a file that is no text.
    fn into_rows(self) -> Result<Table> {
        let Self::Npy(source) = self else {
            return Err(Error::input("the file is a PNG image, not a table")
                .with_hint("build its cubical filtration")
                .with_setting(Setting::Cubical));
        };
        npy::read(source)?.into_rows()
    }
}

/// Runs `parse` as a job, and names the file in its errors and notes.
fn with_content<'a>(
    source: Source<'a>,
    name: &str,
    options: &Options,
    parse: &dyn Fn(Content<'a>) -> Result<Table>,
) -> Result<Table> {
    Ok(run(source, name, options, parse)?.in_file(name))
}

/// Runs `parse` as a job, and names the file in its errors, unless they name another.
fn run<'a, T>(
    mut source: Source<'a>,
    name: &str,
    options: &Options,
    parse: impl FnOnce(Content<'a>) -> Result<T>,
) -> Result<T> {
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
    let is_placed = |error: &Error| error.kind() == ErrorKind::Cancelled || error.file().is_some();
    options.run(read).map_err(|error| if is_placed(&error) { error } else { error.in_file(name) })
}
