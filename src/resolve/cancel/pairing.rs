//! Pairs cells with faces of their own grade: the first half of chunk reduction, and all of a contraction.
//!
//! An entry is *local* if its row has the grade of its column. Columns of one grade may be added to each other freely,
//! and are, until their last local rows differ. Those rows and columns are the pairs.

use super::rivals::{Keep, reduce_rivals};
use crate::control::{Buffer, parallel};
use crate::error::Result;
use crate::graded::{Block, Grades, equal};
use crate::linalg::{Column, Columns, NONE, Scalar, ahead};

#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub row: u32,
    pub column: u32,
    /// Its index in `reduced` and `recipes`, or [`NONE`] if the column was paired as it stood.
    worked: u32,
}

pub(crate) struct Pairing<V> {
    block: Block<V>,
    /// In an order in which the boundary of a pair meets the rows of no later pair.
    pub pairs: Buffer<Pair>,
    reduced: Columns<V>,
    /// The combination of the block's columns that each reduced one is. Empty unless preimages were asked for.
    recipes: Columns<V>,
}

/// The last local row of a column, or [`NONE`], and whether it is the only one.
#[derive(Clone, Copy)]
struct Lead {
    row: u32,
    alone: bool,
}

impl<V: Clone + Send + Sync> Pairing<V> {
    /// No pairs.
    pub fn none(block: &Block<V>) -> Result<Self> {
        Ok(Self { block: block.clone(), pairs: Buffer::new(), reduced: Columns::new(0)?, recipes: Columns::new(0)? })
    }

    /// Pairs the cells of `block`, but for those that `above` has paired, with the cells of grades `rows`.
    pub fn new<F: Scalar<Value = V>>(
        f: F,
        rows: &Grades,
        block: &Block<V>,
        above: Option<&Self>,
        keep: Keep,
    ) -> Result<Self> {
        let mut pairing = Self::none(block)?;
        if block.columns.entries() == 0 {
            return Ok(pairing);
        }
        let mut leads = leads(rows, block)?;
        for pair in above.iter().flat_map(|above| above.pairs.iter()) {
            leads[pair.row as usize].row = NONE;
        }
        let (mut owners, mut rivals) = (Buffer::filled(rows.len(), NONE)?, Buffer::new());
        for (j, lead) in leads.iter().enumerate().filter(|(_, lead)| lead.row != NONE) {
            let owner = &mut owners[lead.row as usize];
            if *owner == NONE {
                *owner = j as u32;
            } else if !(lead.alone && leads[*owner as usize].alone) {
                rivals.push(j as u32)?;
            }
        }
        drop(leads);

        let mut by_row = Buffer::collect(owners.iter().map(|&column| (column, NONE)))?;
        for chunk in reduce_rivals(f, rows, block, &owners, &rivals, keep)? {
            for (i, &(row, column)) in chunk.pairs.iter().enumerate() {
                by_row[row as usize] = (column, (pairing.reduced.width() + i) as u32);
            }
            pairing.reduced.append(&chunk.reduced)?;
            pairing.recipes.append(&chunk.recipes)?;
        }
        let paired = Buffer::collect((0..rows.len() as u32).filter(|&row| by_row[row as usize].0 != NONE))?;
        pairing.pairs = Buffer::collect(rows.sorted(&paired)?.iter().map(|&row| {
            let (column, worked) = by_row[row as usize];
            Pair { row, column, worked }
        }))?;
        Ok(pairing)
    }

    /// Appends to `rules` one for each pair, in order, that rewrites its row by the rest of its boundary.
    ///
    /// `row_nodes` gives the node of each row. With `column_nodes`, a rule also yields the cells whose boundary that is.
    pub fn push_rules<F: Scalar<Value = V>>(
        &self,
        f: F,
        row_nodes: &[u32],
        column_nodes: Option<&[u32]>,
        rules: &mut Columns<V>,
    ) -> Result<()> {
        let (size, one) = ((0, self.pairs.len()), [f.one()]);
        let columns = Buffer::collect(self.pairs.iter().map(|pair| pair.column))?;
        let made = Columns::build(
            size,
            self.block.columns.work(size.1),
            || Ok(()),
            |(), i, out| {
                self.block.columns.fetch(ahead(&columns, i), Some(row_nodes));
                let pair = &self.pairs[i];
                let boundary = match pair.worked {
                    NONE => self.block.columns.column(pair.column as usize),
                    worked => self.reduced.column(worked as usize),
                };
                let scale = f.inv(boundary.value_at(pair.row));
                let negated = f.neg(&scale);
                for (row, value) in
                    boundary.iter().filter(|&(row, _)| row != pair.row && row_nodes[row as usize] != NONE)
                {
                    out.push(row_nodes[row as usize], f.mul(&negated, value))?;
                }
                if let Some(nodes) = column_nodes {
                    let recipe = match pair.worked {
                        NONE => Column { rows: std::slice::from_ref(&pair.column), values: &one },
                        worked => self.recipes.column(worked as usize),
                    };
                    for (cell, value) in recipe.iter().filter(|&(cell, _)| nodes[cell as usize] != NONE) {
                        out.push(nodes[cell as usize], f.mul(&scale, value))?;
                    }
                }
                out.close()
            },
        )?;
        if rules.width() == 0 {
            *rules = made;
            return Ok(());
        }
        rules.append(&made)
    }

    /// Numbers the paired rows in `nodes`, in order, from `first`.
    pub fn number_rows(&self, first: usize, nodes: &mut [u32]) {
        for (i, pair) in self.pairs.iter().enumerate() {
            nodes[pair.row as usize] = (first + i) as u32;
        }
    }
}

fn leads<V: Clone + Send + Sync>(rows: &Grades, block: &Block<V>) -> Result<Buffer<Lead>> {
    const PART: usize = 1 << 13;
    let mut leads = Buffer::filled(block.len(), Lead { row: NONE, alone: true })?;
    parallel::map(leads.chunks_mut(PART).enumerate(), block.columns.entries(), |(part, leads)| {
        for (j, lead) in (part * PART..).zip(leads) {
            let (grade, mut count) = (block.grades.get(j), 0);
            for &row in block.columns.column(j).rows {
                let local = equal(rows.get(row as usize), grade);
                lead.row = std::hint::select_unpredictable(local, row, lead.row);
                count += u32::from(local);
            }
            lead.alone = count == 1;
        }
        Ok(())
    })?;
    Ok(leads)
}
