//! Chunk reduction: cancels every pair of equal grade, which leaves a minimal complex of the same homotopy type.
//!
//! The cells that survive keep their order. If no cell of a degree is cancelled, that degree keeps its basis.

use super::pairing::Pairing;
use super::rivals::Keep;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::Block;
use crate::linalg::{Columns, NONE, Rules, Scalar, Substitution, Vectors, positions};

pub(crate) struct Cancellation<'a, F: Scalar> {
    f: F,
    blocks: &'a [Block<F::Value>],
    /// By degree of the columns.
    pub pairings: Vec<Pairing<F::Value>>,
    /// By degree: the cells in no pair.
    pub survivors: Vec<Buffer<u32>>,
}

impl<'a, F: Scalar> Cancellation<'a, F> {
    /// Finds the pairs among the degrees from `lowest` up. [`Self::preimages`] needs [`Keep::Preimages`].
    pub fn new(f: F, blocks: &'a [Block<F::Value>], lowest: usize, keep: Keep) -> Result<Self> {
        // From the top down, since a cell that is paired with one above needs no reduction itself.
        let mut pairings: Vec<Pairing<F::Value>> = Vec::new();
        for (degree, block) in blocks.iter().enumerate().rev() {
            pairings.push(if degree > lowest {
                Pairing::new(f, &blocks[degree - 1].grades, block, pairings.last(), keep)?
            } else {
                Pairing::none(block)?
            });
        }
        pairings.reverse();
        let survivors = |(degree, block): (usize, &Block<F::Value>)| {
            let mut paired = Buffer::filled(block.len(), false)?;
            pairings[degree].pairs.iter().for_each(|pair| paired[pair.column as usize] = true);
            let above = pairings.get(degree + 1).into_iter().flat_map(|above| above.pairs.iter());
            above.for_each(|pair| paired[pair.row as usize] = true);
            Buffer::collect((0..block.len() as u32).filter(|&cell| !paired[cell as usize]))
        };
        let survivors = blocks.iter().enumerate().map(survivors).collect::<Result<_>>()?;
        Ok(Self { f, blocks, pairings, survivors })
    }

    /// The minimal complex.
    pub fn blocks(&self) -> Result<Vec<Block<F::Value>>> {
        (0..self.blocks.len()).map(|degree| self.block(degree)).collect()
    }

    /// One degree of the minimal complex.
    pub fn block(&self, degree: usize) -> Result<Block<F::Value>> {
        let (block, cells) = (&self.blocks[degree], &self.survivors[degree]);
        if degree == 0 || self.survivors[degree - 1].len() == block.columns.height {
            return block.select(cells);
        }
        Ok(Block::new(block.grades.select(cells)?, self.boundaries(degree, cells)?))
    }

    /// The boundaries in the minimal complex of some surviving `cells` of a positive `degree`.
    pub fn boundaries(&self, degree: usize, cells: &[u32]) -> Result<Columns<F::Value>> {
        let columns = &self.blocks[degree].columns;
        if cells.is_empty() {
            return Columns::new(self.survivors[degree - 1].len());
        }
        if self.survivors[degree - 1].len() == columns.height {
            return columns.select(cells);
        }
        let (rules, nodes) = self.elimination(degree)?;
        rules.solve(self.f, Vectors { chosen: Some(cells), nodes: Some(&nodes), ..Vectors::new(columns) })
    }

    /// The system that writes the boundaries of `degree` in the surviving rows, and the node of each row.
    pub fn elimination(&self, degree: usize) -> Result<(Rules<F::Value>, Buffer<u32>)> {
        let (rows, pairing) = (&self.survivors[degree - 1], &self.pairings[degree]);
        let (mut rules, mut nodes) = (Rules::new(rows.len())?, positions(rows, self.blocks[degree - 1].len())?);
        pairing.number_rows(rows.len(), &mut nodes);
        pairing.push_rules(self.f, &nodes, None, &mut rules.rules)?;
        Ok((rules.prepared_for(self.f, self.survivors[degree].len())?, nodes))
    }

    /// For each of the `chosen` columns, or all, the combination of paired cells of `degree` whose boundary agrees
    /// with it on the paired rows.
    pub fn preimages(
        &self,
        degree: usize,
        columns: &Columns<F::Value>,
        chosen: Option<&[u32]>,
    ) -> Result<Columns<F::Value>> {
        let (rules, nodes) = self.preimage_system(degree, columns.height)?;
        rules.solve(self.f, Vectors { chosen, nodes: Some(&nodes), ..Vectors::new(columns) })
    }

    /// The system of [`Self::preimages`], and the node of each of so many `rows`.
    fn preimage_system(&self, degree: usize, rows: usize) -> Result<(Rules<F::Value>, Buffer<u32>)> {
        let (cells, pairing) = (self.blocks[degree].len(), &self.pairings[degree]);
        let (mut rules, mut nodes) = (Rules::new(cells)?, Buffer::filled(rows, NONE)?);
        pairing.number_rows(cells, &mut nodes);
        pairing.push_rules(self.f, &nodes, Some(&Buffer::collect(0..cells as u32)?), &mut rules.rules)?;
        Ok((rules, nodes))
    }

    /// [`Self::inclusion`] on all surviving cells, not written out.
    pub fn substitution(&self, degree: usize) -> Result<Substitution> {
        let (f, columns, mut meter) = (self.f, &self.blocks[degree].columns, Meter::default());
        let ((mut rules, faces), mut nodes) = (self.preimage_system(degree, columns.height)?, Buffer::new());
        for &cell in self.survivors[degree].iter() {
            let boundary = columns.column(cell as usize);
            meter.add(boundary.len())?;
            for (face, value) in boundary.iter().filter(|&(face, _)| faces[face as usize] != NONE) {
                rules.rules.push(faces[face as usize], f.neg(value))?;
            }
            rules.rules.push(cell, f.one())?;
            nodes.push(rules.nodes() as u32)?;
            rules.rules.close()?;
        }
        Ok(Substitution::new(f, rules, nodes))
    }

    /// The chain map from the minimal complex into the given one, on surviving `cells`: c ↦ c − (a preimage of ∂c).
    pub fn inclusion(&self, degree: usize, cells: &[u32]) -> Result<Columns<F::Value>> {
        let block = &self.blocks[degree];
        if cells.is_empty() || self.pairings[degree].pairs.is_empty() {
            return Columns::units(block.len(), cells, self.f.one());
        }
        let preimages = self.preimages(degree, &block.columns, Some(cells))?;
        Columns::units(block.len(), cells, self.f.one())?.minus(self.f, &preimages)
    }
}
