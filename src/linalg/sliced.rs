//! Solves hundreds of vectors over GF(2) at once: each node holds one bit for each vector, and a rule is a few XORs.
//!
//! The loop is plain Rust on arrays of words. It is compiled for the baseline processor and again for wider vector
//! registers, and the variant is chosen at run time.

use std::ops::Range;

use super::bit_tree::BitTree;
use super::{Columns, Rules, Vectors};
use crate::control::{Buffer, Meter};
use crate::error::Result;

pub(super) const LANES: usize = 512;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Lanes([u64; LANES / 64]);

/// Scratch space, which is all zero between solves.
pub(super) struct Sliced {
    lanes: Buffer<Lanes>,
    touched: BitTree,
    /// The entries of the solutions, as lane and terminal, with the terminals descending.
    found: Buffer<(u16, u32)>,
}

impl Sliced {
    pub fn new(nodes: usize) -> Result<Self> {
        Ok(Self {
            lanes: Buffer::filled(nodes, Lanes::default())?,
            touched: BitTree::new(nodes)?,
            found: Buffer::new(),
        })
    }

    /// Appends the solutions of the vectors `batch` to `out`. Every value is `one`.
    pub fn solve<V: Clone + Send + Sync>(
        &mut self,
        rules: &Rules<V>,
        vectors: &Vectors<'_, V>,
        batch: Range<usize>,
        wide: bool,
        one: V,
        out: &mut Columns<V>,
    ) -> Result<()> {
        for (lane, j) in batch.clone().enumerate() {
            vectors.load(j, |node, _| {
                self.lanes[node as usize].0[lane / 64] ^= 1 << (lane % 64);
                self.touched.insert(node);
            });
        }
        let arch = if wide { pulp::Arch::new() } else { pulp::Arch::Scalar };
        arch.dispatch(
            #[inline(always)]
            || self.rewrite(rules, vectors, batch.clone()),
        )?;

        let mut ends = [0; LANES];
        for &(lane, _) in self.found.iter() {
            ends[usize::from(lane)] += 1;
        }
        let mut end = out.entries();
        for count in &mut ends[..batch.len()] {
            end += *count;
            *count = end;
            out.offsets.push(end)?;
        }
        out.rows.resize(end, 0)?;
        out.values.resize(end, one)?;
        for &(lane, terminal) in self.found.iter() {
            ends[usize::from(lane)] -= 1;
            out.rows[ends[usize::from(lane)]] = terminal;
        }
        self.found.clear();
        Ok(())
    }

    #[inline(always)]
    fn rewrite<V: Clone + Send + Sync>(
        &mut self,
        rules: &Rules<V>,
        vectors: &Vectors<'_, V>,
        batch: Range<usize>,
    ) -> Result<()> {
        // A node that does not count for the least keys of the batch counts for none of its vectors.
        let least = vectors.mask.map(|mask| {
            let least = |k| batch.clone().map(|j| mask.keys(j)[k]).min().unwrap_or(0);
            (mask, (0..mask.n).map(least).collect::<Vec<_>>())
        });
        let mut meter = Meter::default();
        while let Some(node) = self.touched.pop() {
            let Lanes(bits) = std::mem::take(&mut self.lanes[node as usize]);
            if bits.iter().fold(0, |any, word| any | word) == 0
                || least.as_ref().is_some_and(|(mask, least)| !mask.counts(node, least))
            {
                continue;
            }
            if let Some(rule) = (node as usize).checked_sub(rules.terminals) {
                let rule = rules.rules.column(rule).rows;
                meter.add(rule.len())?;
                for &earlier in rule {
                    let Lanes(target) = &mut self.lanes[earlier as usize];
                    *target = std::array::from_fn(|word| target[word] ^ bits[word]);
                    self.touched.insert(earlier);
                }
                continue;
            }
            for (word, mut bits) in bits.into_iter().enumerate() {
                while bits != 0 {
                    let lane = word * 64 + bits.trailing_zeros() as usize;
                    bits &= bits - 1;
                    if vectors.mask.is_none_or(|mask| mask.counts(node, mask.keys(batch.start + lane))) {
                        self.found.push((lane as u16, node))?;
                    }
                }
            }
        }
        Ok(())
    }
}
