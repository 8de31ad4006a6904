//! Finds columns by their names and numbers.

use super::array::{Table, TableOptions, index};
use crate::control::{Buffer, Meter};
use crate::error::{Error, Result, Setting};
use crate::format::text::number::natural;
use crate::format::text::quote;

/// At most this many names are listed in a message.
const LISTED: usize = 12;

/// How the error for a number that is out of range starts.
pub(super) const ABSENT: &str = "there is no column";

/// The columns that `chosen` names, in a table of `width` columns under `headings`.
pub(super) fn find(chosen: &[String], headings: &[&[String]], width: usize) -> Result<Buffer<usize>> {
    let mut columns = Buffer::new();
    for choice in chosen.iter().map(|choice| choice.trim()) {
        let (first, last) = choice.split_once('-').unwrap_or((choice, choice));
        match natural(first.as_bytes()).zip(natural(last.as_bytes())) {
            Some((first, last)) if 1 <= first && first <= last && last <= width => columns.extend(first - 1..last)?,
            Some(_) => {
                let error = Error::input(format!("{ABSENT} {choice}"));
                let hint = format!("the columns are numbered from 1 to {width}");
                return Err(error.with_hint(hint).with_setting(Setting::Columns));
            }
            None => columns.push(by_name(choice, headings)?)?,
        }
    }
    Ok(columns)
}

/// How a message calls column `k` of a table with these `names`, or none.
pub(super) fn describe(k: usize, names: &[String]) -> String {
    match names.get(k).filter(|name| !name.is_empty()) {
        Some(name) => format!("column {} ({})", k + 1, quote(name)),
        None => format!("column {}", k + 1),
    }
}

/// The one column of that name, or else the one that has it in another case.
fn by_name(wanted: &str, headings: &[&[String]]) -> Result<usize> {
    let tests: [&dyn Fn(&String) -> bool; 2] =
        [&|name| name == wanted, &|name| name.to_lowercase() == wanted.to_lowercase()];
    for (test, names) in tests.iter().flat_map(|test| headings.iter().map(move |names| (test, names))) {
        let mut found = (0..names.len()).filter(|&k| !wanted.is_empty() && test(&names[k]));
        match (found.next(), found.next()) {
            (Some(k), None) => return Ok(k),
            (Some(k), Some(other)) => {
                let cause = format!("columns {} and {} are both called {}", k + 1, other + 1, quote(wanted));
                return Err(Error::input(cause).with_hint("choose by number").with_setting(Setting::Columns));
            }
            _ => {}
        }
    }
    let hint = headings.first().map_or("the columns have no names, so choose by number".into(), |names| {
        let listed: Vec<_> = names.iter().take(LISTED).map(quote).collect();
        format!("the columns are {}{}", listed.join(", "), if names.len() > LISTED { ", …" } else { "" })
    });
    Err(Error::input(format!("no column is called {}", quote(wanted))).with_hint(hint).with_setting(Setting::Columns))
}

/// The columns of a heading that hold two points of `n` coordinates, called like `from_x` and `to1` after `parts`.
pub(super) fn of_pair(names: &[String], parts: [&str; 2], n: usize) -> Option<Vec<usize>> {
    let [mut first, mut second] = parts.map(|part| {
        let suffix = |name: &String| {
            let rest = name.to_lowercase().strip_prefix(part)?.to_owned();
            // `total` is no column of `to`.
            let is_other_word =
                rest.len() > 1 && rest.starts_with(char::is_alphabetic) && rest.ends_with(char::is_alphabetic);
            (!is_other_word).then(|| rest.trim_start_matches(['_', ' ', '-', '.']).to_owned())
        };
        names.iter().enumerate().filter_map(|(k, name)| Some((suffix(name)?, k))).collect::<Vec<_>>()
    });
    if first.len() != n || second.len() != n {
        return None;
    }
    // Numbers and x, y, z have an order of their own. Other names keep that of the first point.
    let order = |suffix: &str| natural(suffix.as_bytes()).or(["x", "y", "z"].iter().position(|&axis| axis == suffix));
    if first.iter().all(|(suffix, _)| order(suffix).is_some()) {
        first.sort_by_key(|(suffix, _)| order(suffix));
    }
    second.sort_by_key(|(suffix, _)| (first.iter().position(|(own, _)| own == suffix), order(suffix)));
    Some(first.iter().chain(&second).map(|&(_, k)| k).collect())
}

/// The chosen columns of an array, which must have all their values.
pub(super) fn of_array(mut array: Table, choices: &TableOptions) -> Result<Table> {
    let width = array.width();
    let headings = [&array.names[..]];
    let columns = find(&choices.columns, &headings[..usize::from(!array.names.is_empty())], width)?;
    if !columns.is_empty() {
        let (mut values, mut meter) = (Buffer::new(), Meter::default());
        for row in array.values.chunks(width) {
            meter.add(columns.len())?;
            values.extend(columns.iter().map(|&k| row[k]))?;
        }
        array.names = columns.iter().filter_map(|&k| array.names.get(k).cloned()).collect();
        array.values = values;
        array.notes.retain(|note| note.settings() != [Setting::Columns]);
        array.shape.pop();
        array.shape.push(columns.len());
    }
    let Some(at) = array.values.iter().position(|value| value.is_nan()) else { return Ok(array) };
    let mut index = index(at, &array.shape);
    if let Some(last) = index.last_mut().filter(|_| !columns.is_empty()) {
        *last = columns[*last];
    }
    Err(Error::input(format!("the value at {index:?} is missing: it is NaN")))
}
