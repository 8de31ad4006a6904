//! Reads a table with a row for each vertex of a list of edges: in their order, or with a column that names them.

use super::EdgeList;
use super::names::{Id, NAMED};
use crate::control::Buffer;
use crate::error::{Error, Note, Result, Setting};
use crate::format::table::array::{Table, TableOptions};
use crate::format::table::field::is_number;
use crate::format::table::survey::Survey;
use crate::format::table::{Content, columns, rows};
use crate::format::text::quote;

/// What headings call the column of the vertices, in lower case.
const KEYS: [&str; 7] = ["vertex", "node", "id", "name", "node_id", "point", "index"];

pub(in crate::format::table) fn read(
    content: Content<'_>,
    edges: &mut EdgeList,
    choices: &TableOptions,
) -> Result<Table> {
    let Content::Text(text) = content else {
        return in_order(columns::of_array(content.into_rows()?, choices)?, edges);
    };
    let survey = Survey::new(text, choices)?;
    let mut plan = rows::plan(&survey, choices)?;
    let first = survey.records.iter().find(|record| record.0 >= plan.start).map_or(&[][..], |record| &record.1);
    let has_names = edges.ids.iter().any(|&id| id >= NAMED);
    let is_text = |k: usize| first.get(k).is_some_and(|field| !field.is_empty() && !is_number(field.as_bytes()));
    // Names in the table are of no use to edges that have numbers.
    let fits = |&k: &usize| has_names || !is_text(k);
    let called = |key: &&str| plan.names.iter().position(|name| name.eq_ignore_ascii_case(key));
    let keys = || KEYS.iter().filter_map(called);
    let key = match has_names {
        true => keys().find(|&k| is_text(k)).or((0..first.len()).find(|&k| is_text(k))).or(keys().next()),
        false => keys().find(fits),
    };
    // An index with no name says which vertex a row is, unless it only counts the rows and the edges do not need it.
    let is_unnamed = plan.names.first().is_some_and(String::is_empty);
    let needs_key = has_names || edges.ids.iter().any(|&id| id > edges.vertices as Id);
    let may_count = key.is_none() && !needs_key;
    let has_index = has_names || (is_unnamed && (needs_key || !is_text(0)));
    let Some(key) = key.or((has_index && first.len() > 1).then_some(0)) else {
        return in_order(rows::read_planned(survey, plan, choices, None, &mut |_| Ok(()))?, edges);
    };
    if choices.columns.is_empty() {
        plan.leave_out(key);
    }
    let (mut ids, mut lines) = (Buffer::new(), Buffer::new());
    let table = rows::read_planned(survey, plan, choices, None, &mut |record| {
        lines.push(record.line)?;
        ids.push(edges.known.id(record.field(key), key)?)
    })?;
    if may_count && (0..=1).any(|base| ids.iter().copied().eq(base..base + ids.len() as Id)) {
        return in_order(table, edges);
    }
    let mut sorted = Buffer::collect(ids.iter().copied().zip(lines.iter().copied()))?;
    crate::build::sort::by_key(&mut sorted, |&(id, line)| u128::from(id) << 64 | line as u128)?;
    if let Some([(id, earlier), (_, line)]) = sorted.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        let cause = format!("the vertex {} has a row on line {earlier} too", quote(edges.known.text(*id)));
        return Err(Error::input(cause).on_line(*line));
    }
    edges.name(&ids, None)?;
    Ok(table)
}

/// The `table`, whose rows are the vertices in the order of their numbers.
fn in_order(mut table: Table, edges: &mut EdgeList) -> Result<Table> {
    let (least, greatest) = (edges.ids.iter().copied().min(), edges.ids.iter().copied().max().unwrap_or(0));
    if greatest >= NAMED {
        let error = Error::input("the edges call their vertices by name, but no column of this table does");
        return Err(error.with_hint("start each row with the name of its vertex"));
    }
    // One function may be written along a row.
    if table.shape[0] == 1 && least.is_some_and(|least| least < greatest) {
        (table.shape, table.names) = (vec![table.width(), 1], Vec::new());
    }
    let (rows, has_zero) = (table.shape[0], least.is_none_or(|least| least == 0));
    let base = edges.base.unwrap_or(usize::from(!has_zero && greatest == rows as Id));
    let note = (edges.base.is_none() && !has_zero).then(|| {
        Note::new(format!("no vertex is 0, and the first row of values is taken as that of the vertex {base}"))
            .with_setting(Setting::IndexBase)
    });
    let hint = format!("there are {rows} rows of values; give each vertex one, or name it in a column called vertex");
    edges
        .count(base, rows, note)
        .map_err(|error| if error.file().is_some() { error.with_hint(hint) } else { error })?;
    let firsts = table.values.iter().step_by(table.width().max(1));
    if table.width() > 1 && rows > 2 && firsts.zip(base..).all(|(&x, k)| x == k as f64) {
        let text = "the first column counts the rows, and is read as values like the others";
        table.notes.push(Note::new(text).with_setting(Setting::Columns));
    }
    Ok(table)
}
