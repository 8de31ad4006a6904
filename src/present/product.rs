//! The masked product Sⁿ ⋯ S² S¹ on given vectors, as one triangular solve.
//!
//! The n steps are chained into one system, so no intermediate vector is stored. After step k, a cell counts only if it
//! is above the vector's birth in the first k coordinates: later steps never raise those.

use crate::control::{Buffer, stage};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Columns, Mask, NONE, Rules, Scalar, Vectors};
use crate::resolve::Pairing;

/// Applies the product to `vectors` in the first of `blocks`, which are n + 1 consecutive degrees. Item k of `steps`
/// pairs block k + 1 with block k, with coordinate k forgotten. A graded `change` of the last block's basis follows.
pub(super) fn product<F: Scalar>(
    f: F,
    blocks: &[Block<F::Value>],
    steps: &[&Pairing<F::Value>],
    change: Option<&Columns<F::Value>>,
    vectors: &Block<F::Value>,
) -> Result<Columns<F::Value>> {
    stage("solving for Φ")?;
    let n = steps.len();
    let mut rules = Rules::new(blocks[n].len())?;
    let mut keys = Grades { n, ranks: Buffer::copied(&blocks[n].grades.ranks)? };
    let mut nodes = Buffer::collect(0..blocks[n].len() as u32)?;
    for (cell, column) in
        change.iter().flat_map(|change| change.iter().enumerate()).filter(|(_, column)| column.len() > 1)
    {
        nodes[cell] = rules.nodes() as u32;
        rules.rules.push_column(column)?;
        keys.push(blocks[n].grades.get(cell))?;
    }
    for (k, step) in steps.iter().enumerate().rev() {
        let mut below = Buffer::filled(blocks[k].len(), NONE)?;
        step.number_rows(rules.nodes(), &mut below);
        step.push_rules(f, &below, Some(&nodes), &mut rules.rules)?;
        for pair in step.pairs.iter() {
            let grade = blocks[k].grades.get(pair.row as usize);
            keys.ranks.extend((0..n).map(|axis| if axis < k { grade[axis] } else { u32::MAX }))?;
        }
        nodes = below;
    }
    let mask = Mask { n, nodes: &keys.ranks, vectors: &vectors.grades.ranks };
    rules.solve(f, Vectors { nodes: Some(&nodes), mask: Some(mask), ..Vectors::new(&vectors.columns) })
}
