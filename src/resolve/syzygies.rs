//! From a complex to the minimal free resolution of its homology: a presentation on minimal generators, and then
//! minimal generators of one kernel after another.

use std::sync::Arc;

use super::cancel::Keep;
use super::graph::Graph;
use super::homology::{Homology, homology};
use super::kernel::{Record, cycle_pivots, exhaust, reduce, sweeps};
use crate::control::{Buffer, parallel, stage};
use crate::error::Result;
use crate::graded::Block;
use crate::linalg::{Columns, Scalar, positions};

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
            let mut result = homology(f, blocks, degree, keep)?;
            add_syzygies(f, &mut result.blocks, goal)?;
            result
        }
    };
    if blocks[0].grades.n == 1 && !result.blocks[1].is_empty() {
        to_barcode(f, &mut result, &blocks[degree], &blocks[degree + 1])?;
    }
    Ok(result)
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
    let cycles = (goal == Goal::Representatives).then(|| Columns::units(vertices.len(), &graph.survivors, f.one()));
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
        *cycles = cycles.multiply(f, &both.select(&basis)?)?;
    }
    Ok(())
}
