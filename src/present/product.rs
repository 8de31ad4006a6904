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

use crate::control::{Buffer, parallel, stage};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Columns, Mask, NONE, Rules, Scalar, Scattered, Vectors, positions, sliced_vectors};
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

/// The rows of a product: some cells of degree n, in a basis of their own.
pub(super) struct Target<V> {
    pub deaths: Arc<Grades>,
    /// The row of each cell of degree n, or [`NONE`].
    pub rows: Buffer<u32>,
    /// A graded change of the rows' basis, with 1 on its diagonal.
    pub change: Option<Columns<V>>,
}

impl<V> Target<V> {
    /// All the cells, which have the grades `deaths`, in their own basis.
    pub fn all(deaths: &Arc<Grades>) -> Result<Self> {
        Ok(Self { deaths: Arc::clone(deaths), rows: Buffer::collect(0..deaths.len() as u32)?, change: None })
    }
}

/// Applies the masked product of the `factors` S¹, …, Sⁿ to `vectors`.
pub(super) fn product<F: Scalar>(
    f: F,
    factors: &[Factor<F::Value>],
    target: &Target<F::Value>,
    vectors: &Block<F::Value>,
) -> Result<Scattered<F::Value>> {
    stage("solving for Φ")?;
    let (n, mut chain) = (factors.len(), Chain::new(target)?);
    for (k, factor) in factors.iter().enumerate().rev() {
        chain.prepend_factor(f, k, factor)?;
    }
    let order = tiles(&vectors.grades, sliced_vectors(f.field()))?;
    let births = vectors.grades.select(&order)?;
    let mask = Some(Mask { n, nodes: &chain.keys, vectors: births.levels() });
    let sorted = Vectors { columns: &vectors.columns, chosen: Some(&order), nodes: Some(&chain.nodes), mask };
    let parts = chain.rules.solve_in_parts(f, &sorted)?;
    Ok(Scattered { height: target.deaths.len(), parts, places: positions(&order, order.len())? })
}

/// An order in which each `batch` of vectors that are solved together has similar births, and so ignores the same cells.
fn tiles(births: &Grades, batch: usize) -> Result<Buffer<u32>> {
    let (mut order, second) = (births.order(0..1)?, births.n.min(2) - 1);
    let slabs = order.chunks_mut(batch * (births.len() / batch).isqrt().max(1));
    parallel::map(slabs, births.len(), |slab| {
        slab.copy_from_slice(&births.sorted_by(&[second], Buffer::copied(slab)?)?);
        Ok(())
    })?;
    Ok(order)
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
    /// The map from the cells of degree n to the rows of the `target`, whose keys are their deaths.
    fn new(Target { deaths, rows, change }: &Target<V>) -> Result<Self> {
        let (mut rules, mut keys) = (Rules::new(deaths.len())?, Buffer::copied(deaths.levels())?);
        let mut nodes = Buffer::copied(rows)?;
        for node in nodes.iter_mut().filter(|node| **node != NONE) {
            let row = *node as usize;
            if let Some(column) = change.as_ref().map(|change| change.column(row)).filter(|column| column.len() > 1) {
                *node = rules.nodes() as u32;
                rules.rules.push_column(column)?;
                keys.extend_from_slice(deaths.get(row))?;
            }
        }
        Ok(Self { rules, keys, nodes })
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
