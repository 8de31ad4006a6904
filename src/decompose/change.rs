//! The change of basis that splits a presentation, kept as its steps. Written out, it can be dense.

use crate::control::Buffer;
use crate::error::Result;
use crate::field::dispatch;
use crate::linalg::{Matrix, Rules, Scalar, Vectors};

#[derive(Debug)]
pub(crate) struct Change {
    /// The first nodes are the given generators. Column `i` is the `i`th later node, in earlier ones.
    pub(super) steps: Matrix,
    /// The node of each new generator.
    pub(super) nodes: Buffer<u32>,
}

impl Change {
    /// Writes `vectors`, which are in the new generators, in the given ones.
    pub fn undo(&self, vectors: &Matrix) -> Result<Matrix> {
        dispatch!(self.steps.field(), f => {
            let mut rules = Rules::new(self.nodes.len())?;
            rules.rules.append(f.columns(&self.steps))?;
            Ok(f.matrix(rules.solve(f, Vectors { nodes: Some(&self.nodes), ..Vectors::new(f.columns(vectors)) })?))
        })
    }

    pub fn size_in_bytes(&self) -> usize {
        self.steps.size_in_bytes() + size_of_val(&self.nodes[..])
    }
}
