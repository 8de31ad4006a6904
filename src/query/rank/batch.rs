//! The ranks of many queries, by halving the batch, as Eppstein does for graphs (*Offline Algorithms for Dynamic Minimum
//! Spanning Tree Problems*).
//!
//! Within the box around some queries, a row or column is alive for all of them, for none, or is in doubt. Those alive
//! for none are dropped, and those alive for all are eliminated against each other, once. The Schur complement that
//! remains goes to both halves of the box. For every query in a box, its rank is the pivots found so far plus its rank
//! in that remainder.

use super::peel;
use super::problem::{Answer, Death, Queries, Remainder, WORD_QUERIES};
use crate::control::{Buffer, parallel, poll};
use crate::error::Result;
use crate::graded::{Grades, below, strictly_below};
use crate::linalg::{Columns, NONE, Scalar, positions};
use crate::query::echelon::Echelon;

/// The batch is cut into at most 2 to this power tasks. Each starts from the whole matrix.
const TASK_LEVELS: u32 = 5;

/// The least and greatest coordinates of some points.
struct Span {
    low: Vec<u32>,
    high: Vec<u32>,
}

impl Span {
    fn of(points: &Grades, answers: &[Answer]) -> Self {
        let (mut low, mut high) = (vec![u32::MAX; points.n], vec![0; points.n]);
        for answer in answers {
            for (k, &x) in points.get(answer.query as usize).iter().enumerate() {
                (low[k], high[k]) = (low[k].min(x), high[k].max(x));
            }
        }
        Self { low, high }
    }
}

impl Queries<'_> {
    fn spans(self, answers: &[Answer]) -> [Span; 2] {
        [Span::of(self.columns, answers), Span::of(self.rows, answers)]
    }

    /// Cuts the answers across the longest side of their box. The first part fills whole words.
    fn halve<'a>(self, spans: &[Span; 2], answers: &'a mut [Answer]) -> [&'a mut [Answer]; 2] {
        let n = self.columns.n;
        let length = |side: &usize| spans[side / n].high[side % n] - spans[side / n].low[side % n];
        let side = (0..2 * n).max_by_key(length).unwrap_or(0);
        let (points, middle) =
            ([self.columns, self.rows][side / n], (answers.len() / 2).next_multiple_of(WORD_QUERIES));
        answers.select_nth_unstable_by_key(middle, |answer| points.at(answer.query as usize, side % n));
        answers.split_at_mut(middle).into()
    }
}

/// The rank of each query.
pub(super) fn ranks<F: Scalar>(f: F, whole: &Remainder<F::Value>, queries: Queries<'_>) -> Result<Buffer<usize>> {
    let count = queries.columns.len();
    let mut answers = Buffer::collect((0..count as u32).map(|query| Answer { query, rank: 0 }))?;
    let mut tasks = vec![&mut answers[..]];
    for _ in 0..TASK_LEVELS {
        for task in std::mem::take(&mut tasks) {
            poll()?;
            if task.len() > WORD_QUERIES {
                tasks.extend(queries.halve(&queries.spans(task), task));
            } else {
                tasks.push(task);
            }
        }
    }
    let work = (tasks.len() * whole.columns.entries()).saturating_add(count);
    let scratch = || Echelon::new(f, whole.columns.height);
    parallel::map_with(tasks.into_iter(), work, scratch, |echelon, task| solve(echelon, whole, queries, task))?;
    let mut ranks = Buffer::filled(count, 0)?;
    answers.iter().for_each(|answer| ranks[answer.query as usize] = answer.rank as usize);
    Ok(ranks)
}

/// Adds to each answer the rank of its query in `matrix`.
fn solve<F: Scalar>(
    echelon: &mut Echelon<F>,
    matrix: &Remainder<F::Value>,
    queries: Queries<'_>,
    answers: &mut [Answer],
) -> Result<()> {
    let spans = queries.spans(answers);
    let matrix = narrow(echelon, matrix, queries.death, &spans)?;
    answers.iter_mut().for_each(|answer| answer.rank += echelon.rank() as u32);
    if matrix.columns.entries() == 0 {
        return Ok(());
    }
    if answers.len() <= WORD_QUERIES {
        return peel::solve(echelon, &matrix, queries, answers);
    }
    queries.halve(&spans, answers).into_iter().try_for_each(|half| solve(echelon, &matrix, queries, half))
}

/// What remains of `matrix` within a box. The pivots that all of the box shares are left in `echelon`.
fn narrow<F: Scalar>(
    echelon: &mut Echelon<F>,
    matrix: &Remainder<F::Value>,
    rule: Death,
    [from, to]: &[Span; 2],
) -> Result<Remainder<F::Value>> {
    let Remainder { births, deaths, columns } = matrix;
    let [doubtful_columns, sure_columns] = sort_out(births, |birth| [&from.high, &from.low].map(|z| below(birth, z)))?;
    // The sure rows come last, so that a column has its pivot among them whenever it can.
    let [mut rows, sure_rows] = sort_out(deaths, |death| [&to.low, &to.high].map(|z| rule.spares(z, death)))?;
    let first_sure = rows.len() as u32;
    rows.extend_from_slice(&sure_rows)?;
    let place = positions(&rows, deaths.len())?;

    echelon.clear();
    let (mut kept, mut rest) = (Buffer::new(), Columns::new(rows.len())?);
    for (at, &j) in sure_columns.iter().chain(doubtful_columns.iter()).enumerate() {
        echelon.load(columns.column(j as usize), |row| place[row])?;
        if at < sure_columns.len() && echelon.keep_from(first_sure)?.is_some() {
            continue;
        }
        let entries = rest.entries();
        while let Some((row, value)) = echelon.next_free()? {
            // No query of Φ sees an entry whose birth is not below its death.
            if rule == Death::OnAllAxes
                || strictly_below(births.get(j as usize), deaths.get(rows[row as usize] as usize))
            {
                rest.push(row, value)?;
            }
        }
        if rest.entries() > entries {
            rest.close_reversed()?;
            kept.push(j)?;
        }
    }
    drop_empty_rows(&mut rest, &mut rows)?;
    Ok(Remainder { births: births.select(&kept)?.into(), deaths: deaths.select(&rows)?.into(), columns: rest.into() })
}

/// The grades in doubt and the sure ones. `alive` tells whether a grade may be alive, and whether it must be.
fn sort_out(grades: &Grades, alive: impl Fn(&[u32]) -> [bool; 2]) -> Result<[Buffer<u32>; 2]> {
    let mut lists = [Buffer::new(), Buffer::new()];
    for (index, grade) in grades.iter().enumerate() {
        if let [true, sure] = alive(grade) {
            lists[usize::from(sure)].push(index as u32)?;
        }
    }
    Ok(lists)
}

/// Closes up the rows of `columns` that have entries, and their `labels` with them.
fn drop_empty_rows<V>(columns: &mut Columns<V>, labels: &mut Buffer<u32>) -> Result<()> {
    let mut place = Buffer::filled(labels.len(), NONE)?;
    columns.rows.iter().for_each(|&row| place[row as usize] = 0);
    columns.height = 0;
    for (row, place) in place.iter_mut().enumerate().filter(|(_, place)| **place != NONE) {
        (*place, labels[columns.height]) = (columns.height as u32, labels[row]);
        columns.height += 1;
    }
    labels.truncate(columns.height);
    columns.rows.iter_mut().for_each(|row| *row = place[*row as usize]);
    Ok(())
}
