//! Reduces the *rivals* of a pairing: the columns whose last local row another column has taken.
//!
//! Most rivals lose all their local entries and pair with nothing. So only those entries are reduced at first, and the
//! rest of a column waits until a new pair is certain. Different grades go to different threads.

use crate::control::{Buffer, Meter, parallel, tuning};
use crate::error::Result;
use crate::graded::{Block, Grades, equal};
use crate::linalg::{Accumulator, Column, Columns, NONE, Scalar};

/// The rivals of one task, unless their grade has more.
const TASK: usize = 1 << 10;

/// What a pairing remembers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keep {
    /// The pairs and their boundaries, which is enough to cancel them.
    Pairs,
    /// Also the combination of cells that has each of those boundaries.
    Preimages,
}

/// The pairs found among the rivals of some grades.
pub(super) struct Chunk<V> {
    /// Rows and columns.
    pub pairs: Buffer<(u32, u32)>,
    pub reduced: Columns<V>,
    /// The combination of the block's columns that each reduced one is, if preimages are wanted.
    pub recipes: Columns<V>,
}

/// `owners` has the column that was paired with each row as it stood, or [`NONE`].
pub(super) fn reduce_rivals<F: Scalar>(
    f: F,
    rows: &Grades,
    block: &Block<F::Value>,
    owners: &[u32],
    rivals: &[u32],
    keep: Keep,
) -> Result<Vec<Chunk<F::Value>>> {
    if rivals.is_empty() {
        return Ok(Vec::new());
    }
    let rivals = block.grades.sorted(rivals)?;
    let grade = |j: u32| block.grades.get(j as usize);
    let grade_start = |at: usize| match at.checked_sub(1) {
        Some(before) => at + rivals[at..].partition_point(|&j| grade(j) == grade(rivals[before])),
        None => 0,
    };
    let tasks =
        parallel::ranges(rivals.len(), TASK).map(|task| &rivals[grade_start(task.start)..grade_start(task.end)]);
    let matrix = Matrix { f, rows, block, owners };
    let worker = || {
        Ok(Worker {
            sum: Accumulator::new(f, rows.len())?,
            recipe: (keep == Keep::Preimages).then(|| Accumulator::new(f, block.len())).transpose()?,
            found: Buffer::filled(rows.len(), NONE)?,
            parents: if tuning().general { Buffer::new() } else { Buffer::filled(rows.len() + 1, NONE)? },
            steps: Buffer::new(),
            meter: Meter::default(),
        })
    };
    parallel::map_with(tasks, block.columns.work(rivals.len()) * 4, worker, |worker, rivals| {
        let mut chunk = Chunk { pairs: Buffer::new(), reduced: Columns::new(0)?, recipes: Columns::new(0)? };
        for &j in rivals {
            if !worker.closes_a_cycle(&matrix, &chunk, j)
                && let Some(row) = worker.reduce_locally(&matrix, &chunk, j)?
            {
                worker.pair(&matrix, &mut chunk, row, j)?;
            }
        }
        Ok(chunk)
    })
}

struct Matrix<'a, F: Scalar> {
    f: F,
    rows: &'a Grades,
    block: &'a Block<F::Value>,
    owners: &'a [u32],
}

impl<'a, F: Scalar> Matrix<'a, F> {
    /// The column that is paired with `row`, as it stood or as `found` in `chunk`.
    #[inline(always)]
    fn paired_with(&self, row: u32, found: &[u32], chunk: &'a Chunk<F::Value>) -> Option<Column<'a, F::Value>> {
        match (self.owners[row as usize], found[row as usize]) {
            (NONE, NONE) => None,
            (NONE, worked) => Some(chunk.reduced.column(worked as usize)),
            (owner, _) => Some(self.block.columns.column(owner as usize)),
        }
    }

    /// The entries of `column` in rows of the grade of cell `j`.
    #[inline(always)]
    fn local(&self, column: Column<'a, F::Value>, j: u32) -> impl Iterator<Item = (u32, &'a F::Value)> {
        let (rows, grade) = (self.rows, self.block.grades.get(j as usize));
        column.iter().filter(move |&(row, _)| equal(rows.get(row as usize), grade))
    }

    /// The ends of the local entries, if they are a multiple of an edge. One row's edge ends at the number of rows.
    #[inline(always)]
    fn edge(&self, column: Column<'a, F::Value>, j: u32) -> Option<(u32, u32)> {
        let mut local = self.local(column, j);
        match (local.next()?, local.next(), local.next()) {
            ((last, _), None, _) => Some((last, self.rows.len() as u32)),
            ((first, a), Some((last, b)), None) if self.f.add(a, b).is_none() => Some((last, first)),
            _ => None,
        }
    }
}

struct Worker<F: Scalar> {
    sum: Accumulator<F>,
    recipe: Option<Accumulator<F>>,
    /// For each row, the index in its chunk of the pair that a rival has formed with it.
    found: Buffer<u32>,
    /// A union-find structure on the rows, joined by the paired columns that are edges. It is filled on demand.
    parents: Buffer<u32>,
    /// The rows that the current rival has cleared, with the factors.
    steps: Buffer<(u32, F::Value)>,
    meter: Meter,
}

impl<F: Scalar> Worker<F> {
    /// Whether rival `j` is an edge between rows that paired edges connect. Reducing it would walk the whole path.
    fn closes_a_cycle(&mut self, matrix: &Matrix<'_, F>, chunk: &Chunk<F::Value>, j: u32) -> bool {
        let edge = matrix.edge(matrix.block.columns.column(j as usize), j).filter(|_| !self.parents.is_empty());
        let mut root = |start: u32| {
            let mut root = start;
            while (root as usize) < matrix.rows.len() {
                if self.parents[root as usize] == NONE {
                    let paired = matrix.paired_with(root, &self.found, chunk);
                    let Some((_, other)) = paired.and_then(|column| matrix.edge(column, j)) else { break };
                    self.parents[root as usize] = other;
                }
                root = self.parents[root as usize];
            }
            let mut row = start;
            while row != root {
                row = std::mem::replace(&mut self.parents[row as usize], root);
            }
            root
        };
        edge.is_some_and(|(a, b)| root(a) == root(b))
    }

    /// Reduces the local entries of rival `j`, and returns the free row at which that stops.
    fn reduce_locally(&mut self, matrix: &Matrix<'_, F>, chunk: &Chunk<F::Value>, j: u32) -> Result<Option<u32>> {
        let f = matrix.f;
        matrix
            .local(matrix.block.columns.column(j as usize), j)
            .for_each(|(row, value)| self.sum.add(row, value.clone()));
        self.steps.clear();
        while let Some((pivot, value)) = self.sum.pop() {
            let Some(column) = matrix.paired_with(pivot, &self.found, chunk) else {
                self.sum.clear();
                return Ok(Some(pivot));
            };
            let factor = f.clearing(&value, column.value_at(pivot));
            for (row, value) in matrix.local(column, j).filter(|&(row, _)| row != pivot) {
                self.sum.add(row, f.mul(&factor, value));
            }
            self.steps.push((pivot, factor))?;
            self.meter.add(column.len() * F::COST)?;
        }
        Ok(None)
    }

    /// Repeats the steps on the whole of rival `j`, and pairs it with `row`.
    fn pair(&mut self, matrix: &Matrix<'_, F>, chunk: &mut Chunk<F::Value>, row: u32, j: u32) -> Result<()> {
        self.sum.add_column(matrix.block.columns.column(j as usize));
        for (cleared, factor) in self.steps.iter() {
            let column = matrix.paired_with(*cleared, &self.found, chunk).expect("this row was cleared");
            self.meter.add(column.len() * F::COST)?;
            self.sum.add_multiple(factor, column);
            match (&mut self.recipe, matrix.owners[*cleared as usize]) {
                (Some(recipe), NONE) => {
                    recipe.add_multiple(factor, chunk.recipes.column(self.found[*cleared as usize] as usize));
                }
                (Some(recipe), owner) => recipe.add(owner, factor.clone()),
                (None, _) => {}
            }
        }
        self.sum.drain_into(&mut chunk.reduced)?;
        if let Some(recipe) = &mut self.recipe {
            recipe.add(j, matrix.f.one());
            recipe.drain_into(&mut chunk.recipes)?;
        }
        self.found[row as usize] = chunk.pairs.len() as u32;
        chunk.pairs.push((row, j))
    }
}
