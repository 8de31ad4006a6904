//! Triangular solves, stated as substitution.
//!
//! A system has *nodes*. The first few are *terminals*; each later node has a rule that rewrites it as a combination of
//! earlier nodes. Solving rewrites a vector, from its last node down, until only terminals are left. Eliminating rows,
//! expanding syzygies, lifting boundaries and applying contractions are all this one operation.

use super::columns::{Column, Columns, NONE};
use crate::error::Result;

pub(crate) struct Rules<V> {
    pub terminals: usize,
    /// Column `i` is the rule of node `terminals + i`. Its rows need not ascend.
    pub rules: Columns<V>,
}

/// The vectors to solve for.
pub(crate) struct Vectors<'a, V> {
    pub columns: &'a Columns<V>,
    /// The columns to take, or all.
    pub chosen: Option<&'a [u32]>,
    /// The node of each row, where [`NONE`] stands for zero; or the rows are nodes.
    pub nodes: Option<&'a [u32]>,
    pub mask: Option<Mask<'a>>,
}

/// Each node and each vector has `n` keys. A node counts for a vector only if it is greater in all of them.
///
/// A node that does not count must lead only to terminals that do not, so that solvers may drop it or keep it.
#[derive(Clone, Copy)]
pub(crate) struct Mask<'a> {
    pub n: usize,
    pub nodes: &'a [u32],
    pub vectors: &'a [u32],
}

impl<'a> Mask<'a> {
    #[inline(always)]
    pub(super) fn keys(&self, vector: usize) -> &'a [u32] {
        &self.vectors[vector * self.n..][..self.n]
    }

    #[inline(always)]
    pub(super) fn counts(&self, node: u32, keys: &[u32]) -> bool {
        self.nodes[node as usize * self.n..][..self.n].iter().zip(keys).all(|(node, key)| node > key)
    }
}

impl<'a, V: Clone + Send + Sync> Vectors<'a, V> {
    pub fn new(columns: &'a Columns<V>) -> Self {
        Self { columns, chosen: None, nodes: None, mask: None }
    }

    pub(super) fn len(&self) -> usize {
        self.chosen.map_or(self.columns.width(), <[u32]>::len)
    }

    #[inline(always)]
    pub(super) fn column(&self, j: usize) -> Column<'a, V> {
        self.columns.column(self.chosen.map_or(j, |chosen| chosen[j] as usize))
    }

    /// The node and the value of each entry of vector `j`.
    #[inline(always)]
    pub(super) fn entries(&self, j: usize) -> impl Iterator<Item = (u32, &'a V)> {
        let entries =
            self.column(j).iter().map(|(row, value)| (self.nodes.map_or(row, |nodes| nodes[row as usize]), value));
        entries.filter(|&(node, _)| node != NONE)
    }
}

impl<V: Clone + Send + Sync> Rules<V> {
    pub fn new(terminals: usize) -> Result<Self> {
        Ok(Self { terminals, rules: Columns::new(0)? })
    }

    pub fn nodes(&self) -> usize {
        self.terminals + self.rules.width()
    }

    /// The system that goes on to rewrite each terminal as its column of `images`. Every node moves up by their height.
    pub fn followed_by(&self, images: Columns<V>) -> Result<Self> {
        let (terminals, own, mut rules) = (images.height, images.entries(), images);
        rules.append(&self.rules)?;
        rules.rows[own..].iter_mut().for_each(|node| *node += terminals as u32);
        Ok(Self { terminals, rules })
    }
}
