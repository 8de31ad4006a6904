//! The masked product Sⁿ ⋯ S² S¹ on given vectors, as one triangular solve.
//!
//! The paper's formula for Φ (section 5.1) alternates contractions S with Čech maps K. Of its paths through the sets of
//! forgotten parameters, only the one that takes S¹, …, Sⁿ in turn survives the mask. Sᵏ leads from degree k − 1 to
//! degree k. It takes a preimage under ∂ with coordinate k forgotten, as in the paper's iterated preimages.
//!
//! The n preimages are chained into one system of [`Rules`], so no intermediate vector is stored. A solve runs from the
//! last node down, so the nodes are numbered against the product:
//!
//! | nodes | stand for | rule |
//! |---|---|---|
//! | the terminals | the rows of the result | none |
//! | next | the cells of degree n that the change of basis moves | their column of that change |
//! | then, for k = n, …, 1 | the cells of degree k − 1 that Sᵏ pairs | the partner in degree k, minus the rest of its boundary |
//!
//! A cell that Sᵏ sends to its copy (see [`ascent`](super::ascent)) shares the node of that copy. Any other cell that Sᵏ
//! does not pair has no node, since Sᵏ sends it to zero.
//!
//! The mask is applied early. Sᵏ raises no coordinate but the k-th. So once S¹, …, Sᵏ are done, a cell can reach an
//! entry that the mask keeps only if it is above the vector's birth in the first k coordinates. Those are its *keys*.

use std::sync::Arc;

use crate::control::{Buffer, stage};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Columns, Mask, NONE, Rules, Scalar, Vectors};
use crate::resolve::Pairing;

/// The key of a coordinate that a later contraction may still raise. It is above every birth.
const UNDECIDED: u32 = u32::MAX;

/// A contraction Sᵏ, from one degree to the next.
pub(super) struct Factor<V> {
    /// The grades of the degree that it starts from.
    pub cells: Arc<Grades>,
    /// Pairs cells of the next degree with those, with coordinate k forgotten.
    pub pairing: Pairing<V>,
    /// The cells that it sends to their copies, which are the last cells of the next degree.
    pub copied: Buffer<u32>,
}

impl<V: Clone + Send + Sync> Factor<V> {
    /// Appends its rules, given the nodes of the degree `above`. Returns the node of each of its own cells.
    fn push_rules<F: Scalar<Value = V>>(&self, f: F, above: &[u32], rules: &mut Rules<V>) -> Result<Buffer<u32>> {
        let mut nodes = Buffer::filled(self.cells.len(), NONE)?;
        let copies = &above[above.len() - self.copied.len()..];
        self.copied.iter().zip(copies).for_each(|(&cell, &node)| nodes[cell as usize] = node);
        self.pairing.number_rows(rules.nodes(), &mut nodes);
        self.pairing.push_rules(f, &nodes, Some(above), &mut rules.rules)?;
        Ok(nodes)
    }

    /// Its matrix, into a degree of `height` cells.
    pub fn matrix<F: Scalar<Value = V>>(&self, f: F, height: usize) -> Result<Columns<V>> {
        let mut rules = Rules::new(height)?;
        let nodes = self.push_rules(f, &Buffer::collect(0..height as u32)?, &mut rules)?;
        rules.solve(f, Vectors { nodes: Some(&nodes), ..Vectors::new(&Columns::identity(nodes.len(), f.one())?) })
    }
}

/// Applies the masked product of the `factors` S¹, …, Sⁿ to `vectors`. Sⁿ ends in cells with the grades `deaths`, and a
/// graded `change` of their basis follows.
pub(super) fn product<F: Scalar>(
    f: F,
    factors: &[Factor<F::Value>],
    deaths: &Grades,
    change: Option<&Columns<F::Value>>,
    vectors: &Block<F::Value>,
) -> Result<Columns<F::Value>> {
    stage("solving for Φ")?;
    let (n, mut chain) = (factors.len(), Chain::new(deaths)?);
    if let Some(change) = change {
        chain.prepend_change(change, deaths)?;
    }
    for (k, factor) in factors.iter().enumerate().rev() {
        chain.prepend_factor(f, k, factor)?;
    }
    let mask = Mask { n, nodes: &chain.keys, vectors: vectors.grades.levels() };
    chain.rules.solve(f, Vectors { nodes: Some(&chain.nodes), mask: Some(mask), ..Vectors::new(&vectors.columns) })
}

/// The last few factors of the product.
struct Chain<V> {
    rules: Rules<V>,
    /// The n keys of each node.
    keys: Buffer<u32>,
    /// The node of each cell of the degree that these factors start from.
    nodes: Buffer<u32>,
}

impl<V: Clone + Send + Sync> Chain<V> {
    /// The identity on the cells of degree n, whose keys are their `deaths`.
    fn new(deaths: &Grades) -> Result<Self> {
        let (keys, nodes) = (Buffer::copied(deaths.levels())?, Buffer::collect(0..deaths.len() as u32)?);
        Ok(Self { rules: Rules::new(deaths.len())?, keys, nodes })
    }

    /// Puts `change`, which has 1 on its diagonal, before the identity.
    fn prepend_change(&mut self, change: &Columns<V>, deaths: &Grades) -> Result<()> {
        for (cell, column) in change.iter().enumerate().filter(|(_, column)| column.len() > 1) {
            self.nodes[cell] = self.rules.nodes() as u32;
            self.rules.rules.push_column(column)?;
            self.keys.extend_from_slice(deaths.get(cell))?;
        }
        Ok(())
    }

    /// Puts the contraction along coordinate `k`, counted from 0, before the factors.
    fn prepend_factor<F: Scalar<Value = V>>(&mut self, f: F, k: usize, factor: &Factor<V>) -> Result<()> {
        self.nodes = factor.push_rules(f, &self.nodes, &mut self.rules)?;
        for pair in factor.pairing.pairs.iter() {
            let grade = factor.cells.get(pair.row as usize);
            self.keys.extend((0..grade.len()).map(|axis| if axis < k { grade[axis] } else { UNDECIDED }))?;
        }
        Ok(())
    }
}
