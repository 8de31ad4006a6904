//! Reads the rows of a list of edges. They may hold no number at all, so its heading is told by rules of its own.

use super::names::{Id, Names, not_whole};
use crate::control::{Buffer, Meter};
use crate::error::{Error, Note, Result, Setting};
use crate::format::table::array::{Table, TableOptions};
use crate::format::table::columns;
use crate::format::table::field::{Numbers, is_number, is_word};
use crate::format::table::record::Record;
use crate::format::table::survey::{Survey, commonest};
use crate::format::text::number::natural;
use crate::format::text::wide::WIDE;
use crate::format::text::{Text, quote};

/// What headings call the two ends, in lower case. Others differ only in their last character, as `node1` and `node2`.
const ENDS: [[&str; 2]; 9] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["u", "v"],
    ["i", "j"],
    ["head", "tail"],
    ["start", "end"],
    ["origin", "destination"],
    ["row", "col"],
];
const STEMS: [&str; 6] = ["node", "vertex", "id", "protein", "gene", "point"];

/// The edges as the file has them.
pub(super) struct Rows {
    /// Two for each edge.
    pub ids: Buffer<Id>,
    /// The line of each edge of a text.
    pub lines: Buffer<usize>,
    pub weights: Table,
    /// The number of vertices, counted from 1, if the file declares it.
    pub declared: Option<usize>,
}

pub(super) fn of_array(array: Table, choices: &TableOptions) -> Result<Rows> {
    let array = columns::of_array(array, choices)?;
    let (width, mut meter) = (check_width(array.width())?, Meter::default());
    let (mut ids, mut weights) = (Buffer::new(), Buffer::new());
    for (k, row) in array.values.chunks_exact(width).enumerate() {
        meter.add(width)?;
        if let Some(end) = row[..2].iter().position(|x| x.fract() != 0.0 || !(0.0..WIDE).contains(x)) {
            return Err(not_whole(&row[end].to_string(), end).then(format!(", in row {k} of the array")));
        }
        ids.extend(row[..2].iter().map(|&end| end as Id))?;
        weights.extend_from_slice(&row[2..])?;
    }
    let mut weights = Table::new(vec![array.shape[0], width - 2], weights);
    if array.shape[0] == 2 && width > 3 {
        weights.notes.push(Note::new("each row is an edge; transpose the array if each column is one"));
    }
    Ok(Rows { ids, lines: Buffer::new(), weights, declared: None })
}

fn check_width(width: usize) -> Result<usize> {
    if width >= 2 {
        return Ok(width);
    }
    Err(Error::input(format!("an edge needs a column for each of its two ends, but there is {width}")))
}

pub(super) fn of_text(text: Text<'_>, choices: &TableOptions, names: &mut Names) -> Result<Rows> {
    let survey = Survey::of_names(text, choices)?;
    let Top { start, width, heading, declared, entries, mut notes } = Top::of(&survey, choices)?;
    let chosen = match &choices.columns[..] {
        [] => Buffer::collect(usize::from(heading.first().is_some_and(String::is_empty))..width)?,
        chosen => columns::find(chosen, &[&heading[..]][..usize::from(!heading.is_empty())], width)?,
    };
    check_width(chosen.len()).map_err(|error| error.on_line(start.min(survey.start)))?;
    let (mut ids, mut lines, mut weights, mut numbers) =
        (Buffer::new(), Buffer::new(), Buffer::new(), Numbers::default());
    let mut read_row = |record: &Record| {
        if record.len() < width || record.filled() > width {
            return Err(Error::input(format!("this row has {} fields, but the table has {width}", record.filled())));
        }
        chosen[..2].iter().try_for_each(|&k| ids.push(names.id(record.field(k), k)?))?;
        for &k in &chosen[2..] {
            let weight = numbers.read(record.field(k), k, record.line, || columns::describe(k, &heading));
            weights.push(weight.map_err(|error| match lines.is_empty() && is_word(record.field(k)) {
                true => error.with_hint("choose the two ends, and then the weights").with_setting(Setting::Columns),
                false => error,
            })?)?;
        }
        lines.push(record.line)
    };
    let separator = survey.separator;
    notes.extend(
        survey.each_record(separator, start, &mut |row| read_row(row).map_err(|error| error.of_line(row.line)))?,
    );
    numbers.finish(choices)?;
    if let Some(entries) = entries.filter(|&entries| entries != lines.len()) {
        return Err(Error::input(format!("the file declares {entries} entries, but has {}", lines.len())));
    }
    let names = chosen[2..].iter().filter_map(|&k| heading.get(k).cloned()).collect();
    let weights = Table { names, notes, ..Table::new(vec![lines.len(), chosen.len() - 2], weights) };
    Ok(Rows { ids, lines, weights, declared })
}

/// What stands above the edges.
struct Top {
    /// The line at which they start.
    start: usize,
    width: usize,
    /// A name for each column, or none.
    heading: Vec<String>,
    declared: Option<usize>,
    /// The number of rows, if the file declares it.
    entries: Option<usize>,
    notes: Vec<Note>,
}

impl Top {
    fn of(survey: &Survey<'_>, choices: &TableOptions) -> Result<Self> {
        // Matrix Market and KONECT start their comments with %.
        let starts =
            |record: &(usize, Vec<String>), mark| record.1.first().is_some_and(|first| first.starts_with(mark));
        let mut records = &survey.records[survey.records.iter().take_while(|record| starts(record, "%")).count()..];
        let mut top =
            Self { start: usize::MAX, width: 2, heading: Vec::new(), declared: None, entries: None, notes: Vec::new() };
        if survey.records.first().is_some_and(|first| starts(first, "%%MatrixMarket")) {
            let sizes = records.split_off_first().map(|sizes| &sizes.1[..]).unwrap_or_default();
            let ([rows, columns, entries], true) = (sizes, sizes.first() == sizes.get(1)) else {
                return Err(
                    Error::input("Matrix Market is read only for a square matrix in coordinate form").on_line(1)
                );
            };
            top.declared = natural(rows.as_bytes()).max(natural(columns.as_bytes()));
            top.entries = natural(entries.as_bytes());
        }
        top.width = commonest(records.iter().rev().map(|record| record.1.len())).unwrap_or(2);
        let words = |fields: &[String]| fields.iter().filter(|field| is_word(field.as_bytes())).count();
        while let [(line, first), (_, second), ..] = records {
            // R writes no name above the names of the rows.
            if first.len() + 1 == top.width && top.width > 2 && words(first) == first.len() && is_pair(first, &[]) {
                top.heading = [&[String::new()], &first[..]].concat();
            } else if first.len() != top.width && words(first) > 0 && (first.len() < 2 || !is_like(first, second)) {
                top.notes.push(Note::new(format!("line {line} is taken as a title")));
            } else {
                break;
            }
            records = &records[1..];
        }
        let Some(((line, first), later)) = records.split_first() else { return Ok(top) };
        let comment = survey.headings.iter().find(|heading| heading.is_comment && heading.names.len() == top.width);
        if first.len() == top.width && top.heading.is_empty() && is_heading(first, later, choices) {
            top.heading = first.iter().map(|name| name.trim_start_matches('#').to_owned()).collect();
            return Ok(Self { start: line + 1, ..top });
        } else if let Some(comment) = comment.filter(|_| top.heading.is_empty()) {
            top.heading = comment.names.clone();
        } else if top.heading.is_empty() && may_be_heading(first, later) {
            let text = format!(
                "line {line}, which starts with {}, is read as an edge; remove it if it is a heading",
                quote(&first[0])
            );
            top.notes.push(Note::new(text));
        }
        Ok(Self { start: *line, ..top })
    }
}

type Records = [(usize, Vec<String>)];

/// Whether a line of another length than the rows is one of them all the same: it differs only by its weights.
fn is_like(first: &[String], second: &[String]) -> bool {
    let kinds = |fields: &[String]| [0, 1].map(|k| fields.get(k).map(|field| is_number(field.as_bytes())));
    kinds(first) == kinds(second) && first[2..].iter().all(|field| is_number(field.as_bytes()))
}

fn recurs(name: &String, later: &Records) -> bool {
    later.iter().any(|record| record.1.contains(name))
}

/// Whether the first two `fields` are what headings call the ends, and no vertices of the `later` rows.
fn is_pair(fields: &[String], later: &Records) -> bool {
    let [a, b, ..] = fields else { return false };
    let ends = [a, b].map(|name| name.trim_start_matches('#').to_lowercase());
    let stem = |name: &str| {
        STEMS
            .into_iter()
            .find(|stem| name.strip_prefix(stem).is_some_and(|rest| rest.trim_start_matches([' ', '_']).len() == 1))
    };
    let is_like_later =
        || later.iter().any(|record| record.1.first().is_some_and(|end| stem(&end.to_lowercase()).is_some()));
    (ENDS.iter().any(|known| *known == ends)
        || (stem(&ends[0]).is_some() && stem(&ends[0]) == stem(&ends[1]) && !is_like_later()))
        && !recurs(a, later)
        && !recurs(b, later)
}

fn is_heading(first: &[String], later: &Records, choices: &TableOptions) -> bool {
    let is_numeric =
        |k: usize| !later.is_empty() && later.iter().all(|row| row.1.get(k).is_some_and(|x| is_number(x.as_bytes())));
    let heads =
        |k: usize| first.get(k).is_some_and(|name| is_word(name.trim_start_matches('#').as_bytes())) && is_numeric(k);
    let is_chosen = |name: &String| {
        is_word(name.as_bytes()) && choices.columns.iter().any(|own| own.trim().eq_ignore_ascii_case(name))
    };
    let has_no_number = !first.iter().any(|name| is_number(name.as_bytes()));
    let counts = first.iter().skip(1).zip(0..).all(|(name, k): (_, usize)| *name == k.to_string());
    (first.len() > 2 && first[0].is_empty() && (has_no_number || counts))
        || first.iter().any(is_chosen)
        || (has_no_number && ((heads(0) && heads(1)) || (2..first.len()).any(heads) || is_pair(first, later)))
}

/// Whether a first row that is read as an edge stands apart from the others.
fn may_be_heading(first: &[String], later: &Records) -> bool {
    let counts = first.iter().zip(0..).all(|(name, k): (_, usize)| *name == k.to_string());
    let has_decimals = |row: &(usize, Vec<String>)| row.1.iter().any(|field| field.contains('.'));
    let is_apart = |name: &String| !is_number(name.as_bytes()) && !recurs(name, later);
    !later.is_empty() && !first.is_empty() && (first.iter().all(is_apart) || (counts && later.iter().all(has_decimals)))
}
