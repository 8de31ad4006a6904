//! From a complex to the minimal free resolution of its homology: a presentation on minimal generators, and then
//! minimal generators of one kernel after another.

use std::sync::Arc;

use super::cancel::Keep;
use super::graph::Graph;
use super::homology::{Homology, homology};
use super::kernel::{Record, cycle_pivots, exhaust, reduce, sweeps};
use crate::control::{Buffer, parallel, stage, tuning};
use crate::error::Result;
use crate::graded::Block;
use crate::linalg::{Columns, Scalar, Substitution, positions};

/// Fewer cells than this are swept along the first parameter, whichever is the better.
const MIRRORED_FROM: usize = 1 << 13;

/// How much of a resolution is wanted. The bases are the same for all.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Resolution,
    /// The degrees 0 and 1.
    Presentation,
    /// Those, and a cycle for each generator.
    Representatives,
}

/// The minimal free resolution of the homology in `degree`, as far as the `goal` needs it.
pub(super) fn resolve<F: Scalar>(
    f: F,
    blocks: &[Block<F::Value>],
    degree: usize,
    goal: Goal,
) -> Result<Homology<F::Value>> {
    let mut result = match of_graph(f, blocks.get(degree..).unwrap_or(&[]), goal)? {
        Some(result) => result,
        None => {
            let keep = if goal == Goal::Representatives { Keep::Preimages } else { Keep::Pairs };
            let mirrored = is_swept_by_second(blocks, degree).then(|| mirror(blocks)).transpose()?;
            let mut result = homology(f, mirrored.as_deref().unwrap_or(blocks), degree, keep)?;
            add_syzygies(f, &mut result.blocks, goal)?;
            if mirrored.is_some() {
                result.blocks = mirror(&result.blocks)?;
            }
            result
        }
    };
    if blocks[0].grades.n == 1 && !result.blocks[1].is_empty() {
        to_barcode(f, &mut result, &blocks[degree], &blocks[degree + 1])?;
    }
    Ok(result)
}

/// Whether the second parameter is the better one to sweep along: if the vertices differ in that alone, as by a function
/// beside a radius. Cycles then close through the shortest edges, and not through the earliest vertices, so each
/// boundary is a sum of fewer of them.
fn is_swept_by_second<V: Clone + Send + Sync>(blocks: &[Block<V>], degree: usize) -> bool {
    let vertices = &blocks[0].grades;
    let differ = |k: usize| vertices.iter().any(|grade| grade[k] != vertices.at(0, k));
    let is_large = blocks.get(degree).is_some_and(|cells| cells.len() >= MIRRORED_FROM || tuning().eager);
    vertices.n == 2 && degree > 0 && is_large && differ(1) && !differ(0)
}

/// The `blocks` with their two parameters exchanged.
fn mirror<V: Clone + Send + Sync>(blocks: &[Block<V>]) -> Result<Vec<Block<V>>> {
    parallel::map(blocks.iter(), blocks.iter().map(Block::len).sum(), |block| {
        Ok(Block::new(block.grades.swapped()?, Arc::clone(&block.columns)))
    })
}

/// The result for the first of `blocks`, if its cells have no boundary and those above them are edges.
fn of_graph<F: Scalar>(f: F, blocks: &[Block<F::Value>], goal: Goal) -> Result<Option<Homology<F::Value>>> {
    let [vertices, edges, ..] = blocks else { return Ok(None) };
    if vertices.columns.entries() > 0 {
        return Ok(None);
    }
    let Some(graph) = Graph::new(f, &vertices.grades, edges)? else { return Ok(None) };
    stage("finding syzygies")?;
    let syzygies = || (goal == Goal::Resolution && graph.has_cycles()).then(|| graph.syzygies(f)).transpose();
    let (syzygies, presentation) =
        parallel::join(edges.len(), syzygies, || graph.presentation(f, &vertices.grades, edges))?;
    let cycles = (goal == Goal::Representatives)
        .then(|| Substitution::of(f, &Columns::units(vertices.len(), &graph.survivors, f.one())?));
    Ok(Some(Homology { blocks: presentation.into_iter().chain(syzygies).collect(), cycles: cycles.transpose()? }))
}

/// Makes the relations of a presentation minimal, and goes on to the resolution if that is the `goal`.
fn add_syzygies<F: Scalar>(f: F, resolution: &mut Vec<Block<F::Value>>, goal: Goal) -> Result<()> {
    let n = resolution[0].grades.n;
    let length = if goal == Goal::Resolution { n } else { 1 };
    // The last block generates the kernel of the one before it, but not yet minimally. These rows of it suffice.
    let mut rows = Buffer::collect(0..resolution[0].len() as u32)?;
    for last in 1..=length {
        if resolution[last].is_empty() {
            break;
        }
        stage("finding syzygies")?;
        let record = if last == length { Record::Generators } else { Record::MINIMAL_SYZYGIES };
        let (faces, cells) = (Arc::clone(&resolution[last - 1].grades), &resolution[last]);
        let trace = if rows.len() == faces.len() {
            reduce(f, Some(&faces), cells, record)?
        } else {
            let columns = cells.columns.relabel(None, &positions(&rows, faces.len())?, rows.len())?;
            reduce(f, Some(&faces.select(&rows)?), &Block::new(Arc::clone(&cells.grades), columns), record)?
        };
        resolution[last] = cells.select(&trace.minimal)?;
        if last == length {
            break;
        }
        stage("expanding syzygies")?;
        let (cells, expanded) = (&resolution[last], || trace.syzygies(f, &trace.minimal)?.without_zeros());
        if sweeps(n) {
            resolution.push(expanded()?);
            break;
        }
        let (syzygies, pivots) = parallel::join(cells.columns.entries(), expanded, || cycle_pivots(f, &faces, cells))?;
        rows = pivots;
        resolution.push(syzygies);
    }
    Ok(())
}

/// Gives a module in one parameter the relations of the elder rule, unless they are the given `cofaces`. If the
/// generators are not the given `cells`, their basis changes too: each relation is one generator, and Φ is the barcode.
fn to_barcode<F: Scalar>(
    f: F,
    Homology { blocks, cycles }: &mut Homology<F::Value>,
    cells: &Block<F::Value>,
    cofaces: &Block<F::Value>,
) -> Result<()> {
    let generators = blocks[0].len();
    let same_generators = cells.columns.entries() == 0 && cells.len() == generators;
    if same_generators && cofaces.len() == blocks[1].len() {
        return Ok(());
    }
    let exhausted = exhaust(f, &blocks[0].grades, &blocks[1])?;
    if same_generators {
        blocks[1].columns = Arc::new(exhausted.reduced()?);
        return Ok(());
    }
    blocks[1].columns = Arc::new(Columns::units(generators, &exhausted.pivots, f.one())?);
    if let Some(cycles) = cycles {
        // A generator that dies becomes the relation that it is the pivot of.
        let (mut both, relations) = (exhausted.reduced()?, positions(&exhausted.pivots, generators)?);
        let first_unit = both.width() as u32;
        both.append(&Columns::identity(generators, f.one())?)?;
        let basis = Buffer::collect(relations.iter().zip(first_unit..).map(|(&relation, unit)| relation.min(unit)))?;
        *cycles = Substitution::of(f, &both.select(&basis)?)?.then(cycles.clone());
    }
    Ok(())
}
