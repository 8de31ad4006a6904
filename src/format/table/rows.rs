//! Reads a text whose rows all have the same columns.

use super::array::{Table, TableOptions};
use super::columns;
use super::field::{Numbers, is_label, is_number, is_word};
use super::record::{Record, Separator};
use super::survey::{Heading, Outline, Survey, commonest};
use crate::control::{Buffer, Meter};
use crate::error::{Error, Note, Result, Setting};
use crate::format::text::number::natural;
use crate::format::text::quote;

/// What a spreadsheet calls a last row that is computed from the others, in lower case.
const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "mean", "average"];

/// Rows that hold two points each, such as the ends of a map.
pub(super) struct Pairs<'a> {
    /// What a heading calls the two.
    pub parts: [&'a str; 2],
    /// The coordinates of each.
    pub n: usize,
    /// Refuses a row that makes no sense.
    pub check: &'a dyn Fn(&[f64]) -> Result<()>,
}

impl Pairs<'_> {
    /// The array, if its rows are such pairs.
    pub(super) fn checked(&self, array: Table) -> Result<Table> {
        self.check_width(array.width())?;
        let mut meter = Meter::default();
        for (k, row) in array.values.chunks(2 * self.n).enumerate() {
            meter.add(row.len())?;
            (self.check)(row).map_err(|error| error.then(format!(", in row {k} of the array")))?;
        }
        Ok(array)
    }

    fn check_width(&self, found: usize) -> Result<()> {
        let expected = format!("{} numbers expected", 2 * self.n);
        if found > 2 * self.n {
            let [first, second] = self.parts;
            let hint = format!("call the columns {first}1, … and {second}1, … in a heading, or choose them");
            return Err(Error::input(format!("{expected}, more found")).with_hint(hint).with_setting(Setting::Columns));
        }
        if found < 2 * self.n { Err(Error::input(format!("{expected}, {found} found"))) } else { Ok(()) }
    }
}

/// How the rows of one text are read.
pub(super) struct Plan {
    separator: Separator,
    /// The line at which the rows start.
    pub start: usize,
    /// The fields that a row must have, and how many of them may be filled.
    width: usize,
    most: usize,
    /// The names of all columns, or none.
    pub names: Vec<String>,
    columns: Buffer<usize>,
    notes: Vec<Note>,
}

impl Plan {
    /// Reads no numbers from this `column`, of a table whose columns were not chosen.
    pub fn leave_out(&mut self, column: usize) {
        self.columns.retain(|&k| k != column);
        self.notes.retain(|note| note.settings() != [Setting::Columns]);
    }
}

pub(super) fn read(survey: Survey<'_>, choices: &TableOptions, pairs: Option<&Pairs<'_>>) -> Result<Table> {
    let plan = match pairs {
        Some(pairs) if choices.columns.is_empty() => plan_pairs(&survey, pairs)?,
        _ => plan(&survey, choices)?,
    };
    read_planned(survey, plan, choices, pairs, &mut |_| Ok(()))
}

/// Reads the rows as planned, and lets `see` each.
pub(super) fn read_planned(
    survey: Survey<'_>,
    plan: Plan,
    choices: &TableOptions,
    pairs: Option<&Pairs<'_>>,
    see: &mut dyn FnMut(&Record) -> Result<()>,
) -> Result<Table> {
    pairs.map_or(Ok(()), |pairs| pairs.check_width(plan.columns.len()))?;
    // Words that head nothing are more likely the wrong file than an empty table.
    let (mut unused, mut total) = (None, None);
    let (mut values, mut numbers, mut rows) = (Buffer::new(), Numbers::default(), 0);
    let doubts = survey.each_record(plan.separator, plan.start, &mut |record| {
        match read_row(record, &plan, pairs, &mut numbers, &mut values).and_then(|()| see(record)) {
            Ok(()) => (rows, total) = (rows + 1, total_note(record)),
            Err(error) if rows == 0 && matches!(plan.separator, Separator::Mixed { .. }) && is_title(record) => {
                values.clear();
                unused.get_or_insert(error.on_line(record.line));
            }
            Err(error) => return Err(error.on_line(record.line)),
        }
        Ok(())
    })?;
    if let Some(error) = unused.filter(|_| rows == 0) {
        return Err(error);
    }
    numbers.finish(choices)?;
    let names = plan.columns.iter().filter_map(|&k| plan.names.get(k).cloned()).collect();
    Ok(Table {
        shape: vec![rows, plan.columns.len()],
        values,
        names,
        notes: plan.notes.into_iter().chain(doubts).chain(total).collect(),
    })
}

/// The note on a last row that may sum up the others.
fn total_note(record: &Record) -> Option<Note> {
    let label = record.fields().find(|field| !field.is_empty())?;
    TOTALS
        .iter()
        .any(|total| label.eq_ignore_ascii_case(total.as_bytes()))
        .then(|| Note::new(format!("line {}, called {}, is read as a row like the others", record.line, quote(label))))
}

fn read_row(
    record: &Record,
    plan: &Plan,
    pairs: Option<&Pairs<'_>>,
    numbers: &mut Numbers,
    values: &mut Buffer<f64>,
) -> Result<()> {
    if let (Separator::Mixed { .. }, Some(pairs)) = (plan.separator, pairs) {
        pairs.check_width(record.len())?;
    } else if record.len() < plan.width || (record.len() > plan.most && record.filled() > plan.most) {
        let found = record.len().min(record.filled().max(plan.width));
        let fields = if found == 1 { "field" } else { "fields" };
        return Err(Error::input(format!("this row has {found} {fields}, but the table has {}", plan.width)));
    }
    let (start, axes) = (values.len(), pairs.map_or(plan.columns.len(), |pairs| pairs.n));
    for (&k, axis) in plan.columns.iter().zip((0..axes).cycle()) {
        let column = || columns::describe(k, &plan.names);
        let with_hint = |error: Error| match is_word(record.field(k)) && start == 0 && plan.width > 1 {
            true => error.with_hint("choose the columns that hold the numbers").with_setting(Setting::Columns),
            false => error,
        };
        values.push(numbers.read(record.field(k), axis, record.line, column).map_err(with_hint)?)?;
    }
    pairs.map_or(Ok(()), |pairs| (pairs.check)(&values[start..]))
}

/// Whether the record is mostly words. One that is half numbers, or missing values, is a faulty row.
fn is_title(record: &Record) -> bool {
    2 * record.fields().filter(|field| is_word(field)).count() > record.len()
}

/// The usual number of fields in a row: all of them, and without the empty ones at the end.
fn usual_widths(survey: &Survey<'_>) -> Option<(usize, usize)> {
    let last = survey.rows.last()?;
    let rows = || survey.rows.iter().skip_while(|row| row.is_mostly_words() && row.fields != last.fields);
    commonest(rows().map(|row| row.fields)).zip(commonest(rows().map(|row| row.filled)))
}

pub(super) fn plan(survey: &Survey<'_>, choices: &TableOptions) -> Result<Plan> {
    let mut lines = survey.headings.iter().filter(|heading| !heading.is_comment);
    let last = lines.clone().next_back();
    let (fields, filled) = match (usual_widths(survey), lines.nth(1)) {
        (Some(widths), _) => widths,
        (None, Some(second)) => return Err(Error::input("the file has no row of numbers").on_line(second.line)),
        (None, None) => last.map_or((0, 0), |heading| (heading.names.len(), heading.names.len())),
    };
    let first_row = survey.rows.iter().find(|row| row.fields == fields || !row.is_mostly_words());
    let start = first_row.map_or(survey.start, |row| row.line);

    let fitted = |heading: &Heading| match heading.names.len() {
        count if (filled..=fields).contains(&count) => Some(heading.names.clone()),
        // R writes no name above the names of the rows.
        count if count + 1 == filled && heading.is_quoted && first_row.is_some_and(|row| row.is_quoted) => {
            Some([&[String::new()], &heading.names[..]].concat())
        }
        _ => None,
    };
    let mut headings: Vec<_> =
        survey.headings.iter().filter(|heading| !heading.is_comment).filter_map(fitted).collect();
    let mut notes = Vec::new();
    if headings.is_empty() {
        notes.extend(last.map(|title| title_note(title, survey.separator, filled)).transpose()?);
        headings.extend(survey.headings.iter().filter_map(fitted));
    }
    notes.extend(survey.rows.first().filter(|row| row.line < start).map(|row| skipped(row.line)));
    // Over a single column, "about 1.5" may be a name or a faulty row.
    let has_number = |name: &String| name.split(' ').any(|word| is_number(word.as_bytes()));
    let doubtful = last.filter(|last| notes.is_empty() && filled == 1 && last.names.iter().any(has_number));
    notes.extend(doubtful.map(|heading| skipped(heading.line)));
    notes.extend(second_heading_note(survey, filled).filter(|_| doubtful.is_none()));
    // Names come before a row of units, and are fuller than a row of groups.
    headings.sort_by_key(|names| names.iter().filter(|name| name.is_empty()).count());
    let names = headings.first().cloned().unwrap_or_default();
    let width = filled.max(names.len());
    notes.extend(heading_note(survey).filter(|_| names.is_empty()));

    let (columns, most) = if choices.columns.is_empty() {
        let first = names.iter().position(|name| !name.is_empty()).unwrap_or(0).min(1);
        notes.extend(columns_note(&names));
        (Buffer::collect(first..width)?, width)
    } else {
        let headings: Vec<_> = headings.iter().map(Vec::as_slice).collect();
        // The row that has too few columns may have been cut in another way than its author meant.
        let at_row =
            |error: Error| if error.cause().starts_with(columns::ABSENT) { error.on_line(start) } else { error };
        (
            columns::find(&choices.columns, &headings, fields).map_err(at_row)?,
            if names.is_empty() { fields } else { width },
        )
    };
    Ok(Plan { separator: survey.separator, start, width, most, names, columns, notes })
}

/// The note on a line of words above rows of another width. If it is plainly a list of names, that is an error.
fn title_note(title: &Heading, separator: Separator, width: usize) -> Result<Note> {
    let count = title.names.len();
    if count > 1 && title.is_list {
        let cause = format!("the heading has {count} names, but the rows have {width} fields");
        return Err(Error::input(cause).on_line(title.line));
    }
    if count == 1 && width == 2 && separator == Separator::Byte(b',') {
        let text = format!("line {} is taken as a title, and the commas below it as parting two columns", title.line);
        return Ok(Note::new(text).with_setting(Setting::DecimalComma));
    }
    Ok(skipped(title.line))
}

/// The note on lines of words below a full heading, of `width` names or R's one fewer. They may be units, or faulty rows.
fn second_heading_note(survey: &Survey<'_>, width: usize) -> Option<Note> {
    let above = survey.records.iter().take_while(|record| record.0 < survey.start);
    let is_quoted = |line| survey.headings.iter().any(|heading| heading.line == line && heading.is_quoted);
    let mut later = above.skip_while(|(line, names)| names.len() + usize::from(is_quoted(*line)) < width).skip(1);
    let (line, more) = (later.next()?.0, later.count());
    let more = if more > 0 { format!(" (like {more} more)") } else { String::new() };
    Some(Note::new(format!("line {line} holds no number{more}, and is taken as part of the heading, not as a row")))
}

fn skipped(line: usize) -> Note {
    Note::new(format!("line {line} is taken as a title"))
}

/// The note on a first row that may be a heading.
fn heading_note(survey: &Survey<'_>) -> Option<Note> {
    let [first, second, ..] = &survey.rows[..] else { return None };
    let (fields, later) = (&survey.records.iter().find(|record| record.0 == first.line)?.1, &survey.rows[1..]);
    // pandas counts the columns that have no names from 0. Years and wavelengths are whole numbers that ascend.
    let counts =
        first.counts && first.fields > 1 && (second.has_decimals || fields.first().is_some_and(|name| name == "0"));
    let wholes: Option<Vec<_>> = fields.iter().map(|name| natural(name.as_bytes())).collect();
    let ascends = wholes.is_some_and(|wholes| wholes.is_sorted_by(|a, b| a < b) && (wholes.len() > 1 || wholes == [0]));
    let is_apart = |test: fn(&Outline) -> bool| later.len() > 1 && test(first) && !later.iter().any(test);
    let numbers_columns = counts
        || (ascends && is_apart(|row| !row.has_decimals))
        || (!fields.iter().any(|name| name.contains(','))
            && is_apart(|row| row.starts_empty || row.is_quoted && !row.starts_with_text));
    let names_columns = first.fields == second.fields && (first.has_label || first.words > second.words);
    (numbers_columns || names_columns)
        .then(|| Note::new(format!("line {} is read as a row; remove it if it is a heading", first.line)))
}

/// What may surprise someone who has chosen no columns.
fn columns_note(names: &[String]) -> Option<Note> {
    let text = if names.first()?.is_empty() {
        "the first column has no name, so it is left out".into()
    } else {
        let label = names.iter().find(|name| is_label(name.as_bytes()))?;
        format!("the column {} is read as numbers, like the others", quote(label))
    };
    Some(Note::new(text).with_setting(Setting::Columns))
}

/// Takes the columns by the names that a heading gives them, or else all of them as they come.
fn plan_pairs(survey: &Survey<'_>, pairs: &Pairs<'_>) -> Result<Plan> {
    let (fields, filled) = usual_widths(survey).unwrap_or((usize::MAX, 0));
    let width = 2 * pairs.n;
    let fits = |heading: &&Heading| heading.names.len() == width || (filled..=fields).contains(&heading.names.len());
    let named =
        |heading: &Heading| Some((heading.names.clone(), columns::of_pair(&heading.names, pairs.parts, pairs.n)?));
    let (names, columns, start) = match survey.headings.iter().rev().filter(fits).find_map(named) {
        Some((names, columns)) => (names, Buffer::collect(columns)?, survey.start),
        None => (Vec::new(), Buffer::collect(0..width)?, if survey.rows.is_empty() { 0 } else { survey.start }),
    };
    let separator = if names.len() > width { survey.separator } else { Separator::Mixed { width } };
    let width = width.max(names.len());
    Ok(Plan { separator, start, width, most: width, names, columns, notes: Vec::new() })
}
