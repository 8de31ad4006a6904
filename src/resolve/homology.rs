//! From a free complex to a presentation of its homology in one degree, on minimal generators.

use std::sync::Arc;

use super::Cancellation;
use super::kernel::{cycles, reduce, sweeps, without_zeros};
use super::thin::{is_wide, thin};
use super::trace::Record;
use crate::control::{Buffer, parallel, stage};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Columns, Scalar, Vectors};

/// Generators, and relations that need not be minimal.
pub(super) type Presentation<V> = [Block<V>; 2];

/// The blocks from the degree below `degree` on, as far as they matter to its homology.
fn neighbours<V: Clone + Send + Sync>(blocks: &[Block<V>], degree: usize) -> Result<Vec<Block<V>>> {
    stage("cancelling equal grades")?;
    let n = blocks[0].grades.n;
    let mut near = vec![match degree.checked_sub(1).and_then(|below| blocks.get(below)) {
        Some(below) => Block::free(Arc::clone(&below.grades))?,
        None => Block::empty(n, 0)?,
    }];
    // The second degree above only shows which boundaries are redundant.
    near.extend(blocks.iter().skip(degree).take(3).cloned());
    while near.len() < 3 {
        near.push(Block::empty(n, near[near.len() - 1].len())?);
    }
    Ok(near)
}

/// The degrees below, at and above `degree`, made minimal: a complex with the same homology, in its degree 1.
pub(crate) fn window<F: Scalar>(f: F, blocks: &[Block<F::Value>], degree: usize) -> Result<[Block<F::Value>; 3]> {
    let near = neighbours(blocks, degree)?;
    let pairs = Cancellation::new(f, &near, 0, false)?;
    let cells = pairs.block(1)?;
    let boundaries = boundaries(f, &near[2], &pairs, &cells.grades)?;
    Ok([pairs.block(0)?, cells, boundaries])
}

/// Generators of the boundaries in the surviving `cells`. Unless they are the given ones, they are sorted by grade.
fn boundaries<F: Scalar>(
    f: F,
    given: &Block<F::Value>,
    pairs: &Cancellation<'_, F>,
    cells: &Grades,
) -> Result<Block<F::Value>> {
    let chosen = &pairs.survivors[2];
    if chosen.len() == given.len() && cells.len() == given.columns.height {
        return without_zeros(given);
    }
    let (rules, nodes) = pairs.elimination(2)?;
    if is_wide(chosen.len(), cells.len()) {
        return thin(f, cells, given, chosen, (&rules, &nodes));
    }
    let grades = given.grades.select(chosen)?;
    let order = grades.order(0..grades.n)?;
    let sorted = Buffer::collect(order.iter().map(|&at| chosen[at as usize]))?;
    let vectors = Vectors { chosen: Some(&sorted), nodes: Some(&nodes), ..Vectors::new(&given.columns) };
    without_zeros(&Block::new(grades.select(&order)?, rules.solve(f, vectors)?))
}

pub(super) fn presentation<F: Scalar>(
    f: F,
    blocks: &[Block<F::Value>],
    degree: usize,
) -> Result<Presentation<F::Value>> {
    let near = neighbours(blocks, degree)?;
    let pairs = Cancellation::new(f, &near, 0, false)?;
    let (below, cells) = (pairs.block(0)?.grades, pairs.block(1)?);
    if cells.columns.entries() == 0 {
        return Ok([Block::free(Arc::clone(&cells.grades))?, boundaries(f, &near[2], &pairs, &cells.grades)?]);
    }
    if sweeps(below.n) && is_wide(pairs.survivors[2].len(), cells.len()) {
        return of_many_boundaries(f, &below, &cells, &near[2], &pairs);
    }
    stage("finding cycles")?;
    let rewritten = || boundaries(f, &near[2], &pairs, &cells.grades);
    let lifted = if sweeps(below.n) {
        // The sweep is sequential, so the boundaries are rewritten beside it.
        let swept = || reduce(f, Some(&below), &cells, Record::Syzygies { keep_from: 0 });
        let (trace, boundaries) = parallel::join(cells.columns.entries(), swept, rewritten)?;
        stage("lifting boundaries")?;
        let relations = Block::new(boundaries.grades, trace.lift(f, &boundaries.columns)?);
        [Block::free(trace.zero_grades)?, relations]
    } else {
        // The cycles are not free here: their own syzygies are relations too.
        let (cycles, boundaries) = (cycles(f, Some(&below), &cells)?, rewritten()?);
        stage("lifting boundaries")?;
        let record = Record::Syzygies { keep_from: cycles.len() };
        let trace = reduce(f, Some(&cells.grades), &cycles.concat(&boundaries)?, record)?;
        let minimal = Buffer::copied(&trace.minimal)?;
        [Block::free(cycles.grades.select(&minimal)?)?, trace.syzygies(f, &minimal)?]
    };
    drop(pairs);
    stage("minimizing generators")?;
    let pairs = Cancellation::new(f, &lifted, 0, false)?;
    Ok([pairs.block(0)?, pairs.block(1)?])
}

/// The presentation in at most two parameters, where the boundaries far outnumber the `cells`.
///
/// The way from a boundary to its relation is linear, and only boundaries that have the grade of a cycle can cancel a
/// generator. So those few go first. Then each cell's image among the minimal generators is known, and it is short.
fn of_many_boundaries<F: Scalar>(
    f: F,
    below: &Grades,
    cells: &Block<F::Value>,
    boundaries: &Block<F::Value>,
    pairs: &Cancellation<'_, F>,
) -> Result<Presentation<F::Value>> {
    stage("finding cycles")?;
    let trace = reduce(f, Some(below), cells, Record::Syzygies { keep_from: 0 })?;
    let lift = trace.lift(f, &Columns::identity(cells.len(), f.one())?)?;
    let (chosen, (rules, nodes)) = (&pairs.survivors[2], pairs.elimination(2)?);

    stage("minimizing generators")?;
    let few = with_grades_among(&boundaries.grades, chosen, &trace.zero_grades)?;
    let vectors = Vectors { chosen: Some(&few), nodes: Some(&nodes), ..Vectors::new(&boundaries.columns) };
    let relations = Block::new(boundaries.grades.select(&few)?, lift.multiply(f, &rules.solve(f, vectors)?)?);
    let lifted = [Block::free(trace.zero_grades)?, relations];
    let redundant = Cancellation::new(f, &lifted, 0, false)?;
    let (generators, (last, last_nodes)) = (redundant.block(0)?, redundant.elimination(1)?);

    let images = last.solve(f, Vectors { nodes: Some(&last_nodes), ..Vectors::new(&lift) })?;
    let shift = |node: u32| node.saturating_add(images.height as u32);
    let (nodes, rules) = (Buffer::collect(nodes.iter().map(|&node| shift(node)))?, rules.followed_by(images)?);
    let rules = rules.flatten(f, 4 * chosen.len(), 16 * chosen.len())?.unwrap_or(rules);
    let relations = thin(f, &generators.grades, boundaries, chosen, (&rules, &nodes))?;
    Ok([generators, relations])
}

/// Those of `chosen` whose grade is in `wanted`, which is sorted.
fn with_grades_among(grades: &Grades, chosen: &[u32], wanted: &Grades) -> Result<Buffer<u32>> {
    let wanted = Buffer::collect(wanted.iter())?;
    let mut occurs = Buffer::filled(wanted.last().map_or(0, |last| last[0] as usize + 1), false)?;
    wanted.iter().for_each(|grade| occurs[grade[0] as usize] = true);
    let is_wanted =
        |grade: &[u32]| occurs.get(grade[0] as usize) == Some(&true) && wanted.binary_search(&grade).is_ok();
    let parts = parallel::map(chosen.chunks(1 << 16), chosen.len(), |part| {
        Buffer::collect(part.iter().copied().filter(|&j| is_wanted(grades.get(j as usize))))
    })?;
    Buffer::collect(parts.iter().flat_map(|part| part.iter().copied()))
}
