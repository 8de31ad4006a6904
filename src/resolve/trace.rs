//! The record of a reduction of graded columns, from which kernels are read afterwards.
//!
//! A *step* takes an input column or the result of an earlier step, adds multiples of earlier results, and ends with a
//! new pivot or with zero. Only these factors are recorded. Carrying the combination of input columns along instead
//! would cost its length at every addition, and could not be done in parallel.

use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::linalg::{Columns, NONE, Rules, Scalar, Vectors, positions};

pub(super) struct Trace<V> {
    /// The number of input columns. They are the first nodes, and step `t` is node `inputs + t`.
    pub inputs: usize,
    /// For each step, the node that it starts from, with factor 1, and then the nodes that it adds.
    pub recipes: Columns<V>,
    /// The steps that ended with zero, and their grades.
    pub zeros: Buffer<u32>,
    pub zero_grades: Grades,
    /// The inputs that the others of lower grade, or of equal grade and lower index, do not generate. They ascend.
    pub minimal: Buffer<u32>,
}

impl<V: Clone + Send + Sync> Trace<V> {
    /// The steps that ended with zero, as combinations of the inputs `rows`, which ascend. Other inputs count as zero.
    pub fn syzygies<F: Scalar<Value = V>>(self, f: F, rows: &[u32]) -> Result<Block<V>> {
        let mut nodes = positions(rows, self.inputs)?;
        nodes.reserve(self.recipes.width())?;
        let (mut rules, mut meter) = (Rules::new(rows.len())?, Meter::default());
        let mut zeros = self.zeros.iter().peekable();
        for (step, recipe) in self.recipes.iter().enumerate() {
            meter.add(recipe.len())?;
            let node = if zeros.next_if(|&&zero| zero as usize == step).is_some() {
                NONE
            } else if let [start] = recipe.rows {
                nodes[*start as usize]
            } else {
                for (node, factor) in recipe.iter().filter(|&(node, _)| nodes[node as usize] != NONE) {
                    rules.rules.push(nodes[node as usize], factor.clone())?;
                }
                rules.rules.close()?;
                rules.nodes() as u32 - 1
            };
            nodes.push(node)?;
        }
        let vectors = Vectors { chosen: Some(&self.zeros), nodes: Some(&nodes), ..Vectors::new(&self.recipes) };
        let columns = rules.solve(f, vectors)?;
        Ok(Block::new(self.zero_grades, columns))
    }

    /// Writes `cycles`, which are combinations of the inputs, in the basis of the kernel that the zero steps form.
    ///
    /// This needs a trace of the sweep that kept every input, where each node starts at most one step. A step says
    /// start = result − Σ factor · added, and these equations, read forward in time, rewrite a cycle until only zero
    /// steps are left. So the basis itself, whose columns can be long, is never formed. A result that starts no step is
    /// in the final echelon form, where a cycle has no component, and counts as zero.
    pub fn lift<F: Scalar<Value = V>>(&self, f: F, cycles: &Columns<V>) -> Result<Columns<V>> {
        let mut nodes = Buffer::filled(self.inputs + self.recipes.width(), NONE)?;
        for (i, &step) in self.zeros.iter().enumerate() {
            nodes[self.inputs + step as usize] = i as u32;
        }
        let (mut rules, mut meter) = (Rules::new(self.zeros.len())?, Meter::default());
        for step in (0..self.recipes.width()).rev() {
            let (recipe, result) = (self.recipes.column(step), nodes[self.inputs + step]);
            meter.add(recipe.len())?;
            let before = rules.rules.entries();
            for (added, factor) in recipe.iter().skip(1).filter(|&(added, _)| nodes[added as usize] != NONE) {
                rules.rules.push(nodes[added as usize], f.neg(factor))?;
            }
            nodes[recipe.rows[0] as usize] = if rules.rules.entries() == before {
                result
            } else {
                if result != NONE {
                    rules.rules.push(result, f.one())?;
                }
                rules.rules.close()?;
                rules.nodes() as u32 - 1
            };
        }
        rules.solve(f, Vectors { nodes: Some(&nodes), ..Vectors::new(cycles) })
    }
}
