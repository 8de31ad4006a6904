//! Presents H = Z / B in three steps: generators of Z, the generators of B written in them, and the cancellation of
//! each generator that a relation of its own grade makes redundant.

use std::sync::Arc;

use super::thin::{is_wide, thin};
use super::window::{CELLS, COFACES, FACES, boundaries, neighbours};
use crate::control::{Buffer, parallel, stage};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Columns, Scalar, Vectors};
use crate::resolve::cancel::{Cancellation, Keep};
use crate::resolve::kernel::{Record, cycles, reduce, sweeps};

/// Generators, and relations that need not be minimal.
type Presentation<V> = [Block<V>; 2];

/// The cofaces whose grades one task looks up.
const LOOKUPS: usize = 1 << 16;

/// The homology of `blocks` in `degree`, on minimal generators.
pub(crate) fn presentation<F: Scalar>(
    f: F,
    blocks: &[Block<F::Value>],
    degree: usize,
) -> Result<Presentation<F::Value>> {
    let near = neighbours(blocks, degree)?;
    let pairs = Cancellation::new(f, &near, 0, Keep::Pairs)?;
    let (faces, cells, cofaces) = (pairs.block(FACES)?.grades, pairs.block(CELLS)?, &near[COFACES]);
    let boundaries = || boundaries(f, cofaces, &pairs, &cells.grades);
    if cells.columns.entries() == 0 {
        // Every cell is a cycle, and no boundary has an entry of its own grade.
        return Ok([Block::free(Arc::clone(&cells.grades))?, boundaries()?]);
    }
    stage("finding cycles")?;
    let lifted = match sweeps(faces.n) {
        true if is_wide(pairs.survivors[COFACES].len(), cells.len()) => {
            return of_many_boundaries(f, &faces, &cells, cofaces, &pairs);
        }
        true => on_free_cycles(f, &faces, &cells, boundaries)?,
        false => on_any_cycles(f, &faces, &cells, &boundaries()?)?,
    };
    drop(pairs);
    stage("minimizing generators")?;
    let redundant = Cancellation::new(f, &lifted, 0, Keep::Pairs)?;
    Ok([redundant.block(0)?, redundant.block(1)?])
}

/// In at most two parameters, Z is free. The generators are its basis, and the relations are the boundaries in it.
fn on_free_cycles<F: Scalar>(
    f: F,
    faces: &Grades,
    cells: &Block<F::Value>,
    boundaries: impl FnOnce() -> Result<Block<F::Value>> + Send,
) -> Result<Presentation<F::Value>> {
    // The sweep is sequential, so the boundaries are rewritten beside it.
    let swept = || reduce(f, Some(faces), cells, Record::ALL_SYZYGIES);
    let (trace, boundaries) = parallel::join(cells.columns.entries(), swept, boundaries)?;
    stage("lifting boundaries")?;
    let relations = Block::new(boundaries.grades, trace.lift(f, &boundaries.columns)?);
    Ok([Block::free(trace.zero_grades)?, relations])
}

/// In more parameters, Z has syzygies of its own. The relations are all combinations of its generators that lie in B.
fn on_any_cycles<F: Scalar>(
    f: F,
    faces: &Grades,
    cells: &Block<F::Value>,
    boundaries: &Block<F::Value>,
) -> Result<Presentation<F::Value>> {
    let cycles = cycles(f, Some(faces), cells)?;
    stage("lifting boundaries")?;
    let record = Record::Syzygies { keep_from: cycles.len() };
    let trace = reduce(f, Some(&cells.grades), &cycles.concat(boundaries)?, record)?;
    let minimal = Buffer::copied(&trace.minimal)?;
    Ok([Block::free(cycles.grades.select(&minimal)?)?, trace.syzygies(f, &minimal)?])
}

/// The presentation in at most two parameters, where the `cofaces` far outnumber the `cells`.
///
/// The way from a coface to its relation is linear: drop the cancelled cells, lift to the basis of Z, and drop the
/// redundant generators. The last two maps are composed first, since a cell's image under both is short.
fn of_many_boundaries<F: Scalar>(
    f: F,
    faces: &Grades,
    cells: &Block<F::Value>,
    cofaces: &Block<F::Value>,
    pairs: &Cancellation<'_, F>,
) -> Result<Presentation<F::Value>> {
    let trace = reduce(f, Some(faces), cells, Record::ALL_SYZYGIES)?;
    let to_cycles = trace.lift(f, &Columns::identity(cells.len(), f.one())?)?;
    let (chosen, (to_cells, nodes)) = (&pairs.survivors[COFACES], pairs.elimination(COFACES)?);

    // Only the few boundaries that have the grade of a cycle can make a generator redundant.
    stage("minimizing generators")?;
    let few = with_grades_among(&cofaces.grades, chosen, &trace.zero_grades)?;
    let vectors = Vectors { chosen: Some(&few), nodes: Some(&nodes), ..Vectors::new(&cofaces.columns) };
    let relations = Block::new(cofaces.grades.select(&few)?, to_cycles.multiply(f, &to_cells.solve(f, vectors)?)?);
    let lifted = [Block::free(trace.zero_grades)?, relations];
    let redundant = Cancellation::new(f, &lifted, 0, Keep::Pairs)?;
    let (generators, (to_generators, cycle_nodes)) = (redundant.block(0)?, redundant.elimination(1)?);

    let images = to_generators.solve(f, Vectors { nodes: Some(&cycle_nodes), ..Vectors::new(&to_cycles) })?;
    let nodes = Buffer::collect(nodes.iter().map(|node| node.saturating_add(images.height as u32)))?;
    let whole_way = to_cells.followed_by(images)?.prepared_for(f, chosen.len())?;
    let relations = thin(f, &generators.grades, cofaces, chosen, (&whole_way, &nodes))?;
    Ok([generators, relations])
}

/// Those of `chosen` whose grade is in `wanted`, which is sorted.
fn with_grades_among(grades: &Grades, chosen: &[u32], wanted: &Grades) -> Result<Buffer<u32>> {
    let wanted = Buffer::collect(wanted.iter())?;
    let mut occurs = Buffer::filled(wanted.last().map_or(0, |last| last[0] as usize + 1), false)?;
    wanted.iter().for_each(|grade| occurs[grade[0] as usize] = true);
    let is_wanted =
        |grade: &[u32]| occurs.get(grade[0] as usize) == Some(&true) && wanted.binary_search(&grade).is_ok();
    let parts = parallel::map(chosen.chunks(LOOKUPS), chosen.len(), |part| {
        Buffer::collect(part.iter().copied().filter(|&j| is_wanted(grades.get(j as usize))))
    })?;
    Buffer::collect(parts.iter().flat_map(|part| part.iter().copied()))
}
