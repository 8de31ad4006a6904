//! The record of a reduction of graded columns, from which kernels are read afterwards.
//!
//! A *step* takes an input column or the result of an earlier step, adds multiples of earlier results, and ends with a
//! new pivot or with zero. Only these factors are recorded. Carrying the combination of input columns along instead
//! would cost its length at every addition, and could not be done in parallel.

use std::sync::Arc;

use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Block, Grades};
use crate::limits;
use crate::linalg::{Columns, MOST_COLUMNS, NONE, Rules, Scalar, Substitution, Vectors, ascending, positions};

/// What to record of a reduction.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Record {
    /// Only which inputs are minimal.
    Generators,
    /// The syzygies among the minimal inputs and all inputs from this index on.
    Syzygies { keep_from: usize },
}

impl Record {
    /// The syzygies among all inputs.
    pub const ALL_SYZYGIES: Self = Self::Syzygies { keep_from: 0 };
    /// The syzygies among the minimal inputs.
    pub const MINIMAL_SYZYGIES: Self = Self::Syzygies { keep_from: usize::MAX };
}

/// What a reduction records, and when it gives up.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub record: Record,
    /// The additions that it may take for each input and each result, if they are bounded.
    pub patience: Option<usize>,
}

pub(crate) struct Trace<V> {
    record: Record,
    patience: Option<usize>,
    additions: usize,
    steps: usize,
    /// The input that the open step starts from, if it does.
    input: Option<u32>,
    /// The number of input columns. They are the first nodes, and step `t` is node `inputs + t`.
    inputs: usize,
    /// For each step, the node that it starts from, with factor 1, and then the nodes that it adds.
    recipes: Columns<V>,
    /// The steps that ended with zero, and their grades.
    zeros: Buffer<u32>,
    open_grades: Grades,
    /// The same grades, once the record has ended.
    zero_grades: Arc<Grades>,
    /// The inputs that the others of lower grade, or of equal grade and lower index, do not generate. They ascend.
    pub minimal: Buffer<u32>,
}

impl<V: Clone + Send + Sync> Trace<V> {
    pub(super) fn new(block: &Block<V>, Plan { record, patience }: Plan) -> Result<Self> {
        let (recipes, open_grades) = (Columns::new(0)?, Grades::new(block.grades.n));
        let zero_grades = Arc::new(Grades::new(block.grades.n));
        let (zeros, minimal) = (Buffer::new(), Buffer::new());
        Ok(Self {
            record,
            patience,
            additions: 0,
            steps: 0,
            input: None,
            inputs: block.len(),
            recipes,
            zeros,
            open_grades,
            zero_grades,
            minimal,
        })
    }

    #[inline(always)]
    fn note(&mut self, node: u32, factor: V) -> Result<()> {
        if self.record == Record::Generators { Ok(()) } else { self.recipes.push(node, factor) }
    }

    /// Opens a step on input `j`.
    #[inline(always)]
    pub fn start_input(&mut self, j: u32, one: V) -> Result<()> {
        self.input = Some(j);
        self.note(j, one)
    }

    /// Adds a multiple of the result of `step`. If no step is open, this opens one, and the factor must be 1.
    #[inline(always)]
    pub fn add(&mut self, step: u32, factor: V) -> Result<()> {
        self.additions += 1;
        self.note(self.inputs as u32 + step, factor)
    }

    /// Whether the additions have outrun the patience.
    #[inline(always)]
    pub fn is_stalled(&self) -> bool {
        self.patience.is_some_and(|each| self.additions as u64 > each as u64 * (self.inputs + self.steps) as u64)
    }

    /// Closes the open step, which has a new pivot, and returns its number.
    #[inline(always)]
    pub fn end_with_pivot(&mut self) -> Result<u32> {
        self.input.take().map_or(Ok(()), |j| self.minimal.push(j))?;
        self.close()
    }

    /// Closes the open step, which is zero at `grade`, or forgets it.
    #[inline(always)]
    pub fn end_with_zero(&mut self, grade: &[u32]) -> Result<()> {
        match (self.record, self.input.take()) {
            (Record::Syzygies { keep_from }, input) if input.is_none_or(|j| j as usize >= keep_from) => {
                let step = self.close()?;
                self.zeros.push(step)?;
                self.open_grades.push(grade)
            }
            _ => {
                self.recipes.discard_open();
                Ok(())
            }
        }
    }

    #[inline(always)]
    fn close(&mut self) -> Result<u32> {
        if self.steps > MOST_COLUMNS {
            limits::check(self.steps, MOST_COLUMNS, "reduction steps")?;
        }
        if self.record != Record::Generators {
            self.recipes.close()?;
        }
        self.steps += 1;
        Ok(self.steps as u32 - 1)
    }

    /// Ends the record.
    pub fn finish(mut self) -> Result<Self> {
        self.minimal = ascending(&self.minimal, self.inputs)?;
        self.zero_grades = Arc::new(std::mem::replace(&mut self.open_grades, Grades::new(self.zero_grades.n)));
        Ok(self)
    }

    /// The grades of the steps that ended with zero.
    pub fn zero_grades(&self) -> Arc<Grades> {
        Arc::clone(&self.zero_grades)
    }

    /// The steps that ended with zero, as combinations of the inputs `rows`, which ascend. Other inputs count as zero.
    pub fn syzygies<F: Scalar<Value = V>>(&self, f: F, rows: &[u32]) -> Result<Block<V>> {
        if self.zeros.is_empty() {
            return Ok(Block::new(self.zero_grades(), Columns::new(rows.len())?));
        }
        let (rules, nodes) = self.expansion(rows)?;
        let vectors = Vectors { chosen: Some(&self.zeros), nodes: Some(&nodes), ..Vectors::new(&self.recipes) };
        Ok(Block::new(self.zero_grades(), rules.solve(f, vectors)?))
    }

    /// The syzygies that are not zero on the inputs from `first` on, in those.
    pub fn modulo<F: Scalar<Value = V>>(&self, f: F, first: usize) -> Result<Block<V>> {
        self.syzygies(f, &Buffer::collect(first as u32..self.inputs as u32)?)?.without_zeros()
    }

    /// The map of the columns `chosen` of [`Self::syzygies`] in all inputs.
    pub fn substitution<F: Scalar<Value = V>>(&self, f: F, chosen: &[u32]) -> Result<Substitution> {
        let (mut rules, nodes) = self.expansion(&Buffer::collect(0..self.inputs as u32)?)?;
        let (first, steps) = (rules.nodes() as u32, Buffer::collect(chosen.iter().map(|&i| self.zeros[i as usize]))?);
        rules.rules.append(&self.recipes.relabel(Some(&steps), &nodes, 0)?)?;
        Ok(Substitution::new(f, rules, Buffer::collect(first..first + steps.len() as u32)?))
    }

    /// The system that writes the results in the inputs `rows`, and its node for each input and each step.
    fn expansion(&self, rows: &[u32]) -> Result<(Rules<V>, Buffer<u32>)> {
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
            } else if recipe.rows.iter().all(|&node| nodes[node as usize] == NONE) {
                NONE
            } else {
                for (node, factor) in recipe.iter().filter(|&(node, _)| nodes[node as usize] != NONE) {
                    rules.rules.push(nodes[node as usize], factor.clone())?;
                }
                rules.rules.close()?;
                rules.nodes() as u32 - 1
            };
            nodes.push(node)?;
        }
        Ok((rules, nodes))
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
