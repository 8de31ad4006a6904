//! A linear map that is kept as the systems of [`Rules`] that apply it. Written out, it can be dense.

use std::sync::Arc;

use super::{Columns, Matrix, Rules, Scalar, Vectors};
use crate::control::Buffer;
use crate::error::Result;
use crate::field::dispatch;

/// The maps that are applied in turn. There is at least one. Cloning is cheap.
#[derive(Clone, Debug)]
pub(crate) struct Substitution(Vec<Arc<System>>);

#[derive(Debug)]
struct System {
    terminals: usize,
    rules: Matrix,
    /// The node of each row of a vector.
    nodes: Buffer<u32>,
}

impl Substitution {
    /// The map that sends each basis vector to the solution of its node.
    pub fn new<F: Scalar>(f: F, Rules { terminals, rules }: Rules<F::Value>, nodes: Buffer<u32>) -> Self {
        Self(vec![Arc::new(System { terminals, rules: f.matrix(rules), nodes })])
    }

    /// The map of a matrix.
    pub fn of<F: Scalar>(f: F, columns: &Columns<F::Value>) -> Result<Self> {
        let (mut rules, mut nodes) = (Rules::new(columns.height)?, Buffer::with_capacity(columns.width())?);
        for column in columns.iter() {
            if let ([row], true) = (column.rows, column.values == [f.one()]) {
                nodes.push(*row)?;
            } else {
                nodes.push(rules.nodes() as u32)?;
                rules.rules.push_column(column)?;
            }
        }
        Ok(Self::new(f, rules, nodes))
    }

    /// This map, and then the `next`.
    pub fn then(mut self, next: Self) -> Self {
        self.0.extend(next.0);
        self
    }

    pub fn apply(&self, vectors: &Matrix) -> Result<Matrix> {
        self.0.iter().try_fold(vectors.clone(), |vectors, system| {
            dispatch!(vectors.field(), f => {
                let mut rules = Rules::new(system.terminals)?;
                rules.rules.append(f.columns(&system.rules))?;
                Ok(f.matrix(rules.solve(f, Vectors { nodes: Some(&system.nodes), ..Vectors::new(f.columns(&vectors)) })?))
            })
        })
    }

    /// The map written out.
    pub fn matrix(&self) -> Result<Matrix> {
        let (field, width) = (self.0[0].rules.field(), self.0[0].nodes.len());
        self.apply(&Matrix::units(field, width, &Buffer::collect(0..width as u32)?)?)
    }

    pub fn size_in_bytes(&self) -> usize {
        self.0.iter().map(|system| system.rules.size_in_bytes() + size_of_val(&system.nodes[..])).sum()
    }
}
