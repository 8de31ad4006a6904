//! Presents H = Z / B in three steps: generators of Z, the generators of B written in them, and the cancellation of
//! each generator that a relation of its own grade makes redundant.

use std::sync::Arc;

use super::thin::{is_wide, thin};
use super::window::{CELLS, COFACES, FACES, boundaries, is_unchanged, neighbours};
use crate::control::{Buffer, parallel, stage};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Columns, Scalar, Substitution, Vectors, positions};
use crate::resolve::cancel::{Cancellation, Keep};
use crate::resolve::kernel::{Record, Trace, cycle_pivots, reduce, sweeps};

/// The cofaces whose grades one task looks up.
const LOOKUPS: usize = 1 << 16;

/// A homology module.
pub(crate) struct Homology<V> {
    /// Its minimal generators, its relations, and any further degrees of a resolution.
    pub blocks: Vec<Block<V>>,
    /// If they were asked for: for each generator, a cycle of the given complex that stands for it.
    pub cycles: Option<Substitution>,
}

/// A presentation of H on some of the generators of Z, which are seldom written out.
struct OnCycles<V> {
    /// The reduction whose steps to zero are those generators. Without one, they are the cells themselves.
    cycles: Option<Trace<V>>,
    chosen: Buffer<u32>,
    blocks: [Block<V>; 2],
}

/// The homology of `blocks` in `degree`, with relations that need not be minimal. [`Keep::Preimages`] asks for cycles.
pub(crate) fn homology<F: Scalar>(
    f: F,
    blocks: &[Block<F::Value>],
    degree: usize,
    keep: Keep,
) -> Result<Homology<F::Value>> {
    let near = neighbours(blocks, degree)?;
    let pairs = Cancellation::new(f, &near, 0, keep)?;
    let (faces, cells, cofaces) = (pairs.block(FACES)?.grades, pairs.block(CELLS)?, &near[COFACES]);
    let boundaries = |by_grade| boundaries(f, cofaces, &pairs, &cells.grades, by_grade);
    let OnCycles { cycles, chosen, blocks } = if cells.columns.entries() == 0 {
        // Every cell is a cycle, and no boundary has an entry of its own grade.
        let blocks = [Block::free(Arc::clone(&cells.grades))?, boundaries(true)?];
        OnCycles { cycles: None, chosen: Buffer::collect(0..cells.len() as u32)?, blocks }
    } else if !sweeps(faces.n) {
        on_any_cycles(f, &faces, &cells, &boundaries(true)?)?
    } else if is_wide(pairs.survivors[COFACES].len(), cells.len()) {
        of_many_boundaries(f, &faces, &cells, cofaces, &pairs)?
    } else {
        // Cofaces that are listed together mostly lie together, and find each other's rules in the cache. So they are
        // sorted last.
        let mut presented = on_free_cycles(f, &faces, &cells, || boundaries(false))?;
        if !is_unchanged(cofaces, &pairs, cells.len()) {
            let Block { grades, columns } = &presented.blocks[1];
            let order = grades.order(0..faces.n)?;
            presented.blocks[1] = Block::new(grades.select(&order)?, columns.select(&order)?);
        }
        presented
    };
    if keep == Keep::Pairs {
        return Ok(Homology { blocks: blocks.into(), cycles: None });
    }
    stage("expanding cycles")?;
    let in_cells = pairs.substitution(CELLS)?;
    let cycles = match cycles {
        None => in_cells,
        Some(trace) => trace.substitution(f, &chosen)?.then(in_cells),
    };
    Ok(Homology { blocks: blocks.into(), cycles: Some(cycles) })
}

/// Cancels the redundant generators of a presentation on all the `cycles`, which have the given `grades`.
fn minimize_generators<F: Scalar>(
    f: F,
    cycles: Trace<F::Value>,
    grades: Arc<Grades>,
    relations: Block<F::Value>,
) -> Result<OnCycles<F::Value>> {
    stage("minimizing generators")?;
    let lifted = [Block::free(grades)?, relations];
    let mut redundant = Cancellation::new(f, &lifted, 0, Keep::Pairs)?;
    let blocks = [redundant.block(0)?, redundant.block(1)?];
    Ok(OnCycles { cycles: Some(cycles), chosen: redundant.survivors.swap_remove(0), blocks })
}

/// In at most two parameters, Z is free. The generators are its basis, and the relations are the boundaries in it.
fn on_free_cycles<F: Scalar>(
    f: F,
    faces: &Grades,
    cells: &Block<F::Value>,
    boundaries: impl FnOnce() -> Result<Block<F::Value>> + Send,
) -> Result<OnCycles<F::Value>> {
    stage("finding cycles")?;
    // The sweep is sequential, so the boundaries are rewritten beside it.
    let swept = || reduce(f, Some(faces), cells, Record::ALL_SYZYGIES);
    let (trace, boundaries) = parallel::join(cells.columns.entries(), swept, boundaries)?;
    stage("lifting boundaries")?;
    let relations = Block::new(boundaries.grades, trace.lift(f, &boundaries.columns)?);
    let grades = trace.zero_grades();
    minimize_generators(f, trace, grades, relations)
}

/// In more parameters, Z has syzygies of its own. The relations are all combinations of its generators that lie in B.
fn on_any_cycles<F: Scalar>(
    f: F,
    faces: &Grades,
    cells: &Block<F::Value>,
    boundaries: &Block<F::Value>,
) -> Result<OnCycles<F::Value>> {
    stage("finding cycles")?;
    let reduced = || reduce(f, Some(faces), cells, Record::ALL_SYZYGIES);
    let (steps, rows) = parallel::join(cells.columns.entries(), reduced, || cycle_pivots(f, faces, cells))?;
    // Boundaries are cycles too, so both are only needed in these rows.
    let cycles = steps.syzygies(f, &rows)?;
    let columns = boundaries.columns.relabel(None, &positions(&rows, cells.len())?, rows.len())?;
    let both = cycles.concat(&Block::new(Arc::clone(&boundaries.grades), columns))?;
    stage("lifting boundaries")?;
    let trace = reduce(f, Some(&cells.grades.select(&rows)?), &both, Record::Syzygies { keep_from: cycles.len() })?;
    let (relations, grades) = (trace.syzygies(f, &trace.minimal)?, cycles.grades.select(&trace.minimal)?);
    let minimal = Buffer::copied(&trace.minimal)?;
    drop((cycles, both, trace));
    let mut presented = minimize_generators(f, steps, Arc::new(grades), relations)?;
    presented.chosen.iter_mut().for_each(|cycle| *cycle = minimal[*cycle as usize]);
    Ok(presented)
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
) -> Result<OnCycles<F::Value>> {
    stage("finding cycles")?;
    let trace = reduce(f, Some(faces), cells, Record::ALL_SYZYGIES)?;
    let to_cycles = trace.lift(f, &Columns::identity(cells.len(), f.one())?)?;
    let (chosen, (to_cells, nodes)) = (&pairs.survivors[COFACES], pairs.elimination(COFACES)?);

    // Only the few boundaries that have the grade of a cycle can make a generator redundant.
    stage("minimizing generators")?;
    let few = with_grades_among(&cofaces.grades, chosen, &trace.zero_grades())?;
    let vectors = Vectors { chosen: Some(&few), nodes: Some(&nodes), ..Vectors::new(&cofaces.columns) };
    let relations = Block::new(cofaces.grades.select(&few)?, to_cycles.multiply(f, &to_cells.solve(f, vectors)?)?);
    let lifted = [Block::free(trace.zero_grades())?, relations];
    let mut redundant = Cancellation::new(f, &lifted, 0, Keep::Pairs)?;
    let (generators, (to_generators, cycle_nodes)) = (redundant.block(0)?, redundant.elimination(1)?);

    let images = to_generators.solve(f, Vectors { nodes: Some(&cycle_nodes), ..Vectors::new(&to_cycles) })?;
    let nodes = Buffer::collect(nodes.iter().map(|node| node.saturating_add(images.height as u32)))?;
    let whole_way = to_cells.followed_by(images)?.prepared_for(f, chosen.len())?;
    let relations = thin(f, &generators.grades, cofaces, chosen, (&whole_way, &nodes))?;
    Ok(OnCycles { cycles: Some(trace), chosen: redundant.survivors.swap_remove(0), blocks: [generators, relations] })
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
