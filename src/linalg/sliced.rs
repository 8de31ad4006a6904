//! Solves hundreds of vectors over GF(2) at once: each node holds one bit for each vector, and a rule is a few XORs.
//!
//! The loop is plain Rust on arrays of words. It is compiled for the baseline processor and again for wider vector
//! registers, and the variant is chosen at run time.

use std::ops::Range;

use super::columns::Columns;
use super::rules::{Rules, Vectors};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::limits;

/// The vectors that are solved at once.
pub(crate) const SLICED_VECTORS: usize = 1024;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes([u64; SLICED_VECTORS / 64]);

const ZERO: Lanes = Lanes([0; SLICED_VECTORS / 64]);

/// The variant of the loop that runs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Registers {
    Baseline,
    Widest,
}

/// Scratch space, which is all zero between solves.
pub(super) struct Sliced {
    lanes: Buffer<Lanes>,
    /// A bit for each node whose lanes may be set.
    touched: Buffer<u64>,
    /// A bit for each node that counts for some vector of the batch.
    counting: Buffer<u64>,
    /// The terminals that occur in the solutions, descending.
    found: Buffer<u32>,
}

impl Sliced {
    pub fn new(nodes: usize) -> Result<Self> {
        let (lanes, touched) = (Buffer::filled(nodes, ZERO)?, Buffer::filled(nodes.div_ceil(64), 0)?);
        Ok(Self { lanes, counting: Buffer::filled(touched.len(), u64::MAX)?, touched, found: Buffer::new() })
    }

    /// Appends the solutions of the vectors `batch` to `out`. Every value is `one`.
    pub fn solve<V: Clone + Send + Sync>(
        &mut self,
        rules: &Rules<V>,
        vectors: &Vectors<'_, V>,
        batch: Range<usize>,
        registers: Registers,
        one: V,
        out: &mut Columns<V>,
    ) -> Result<()> {
        for (lane, j) in batch.clone().enumerate() {
            vectors.load(j, |node, _| {
                self.lanes[node as usize].0[lane / 64] ^= 1 << (lane % 64);
                self.touched[node as usize / 64] |= 1 << (node % 64);
            });
        }
        let arch = if registers == Registers::Widest { pulp::Arch::new() } else { pulp::Arch::Scalar };
        let mask = LaneMask::new(vectors, &batch)?;
        mask.mark_counting(&mut self.counting);
        let mut next = [0; SLICED_VECTORS];
        arch.dispatch(Rewrite { sliced: self, rules, mask: &mask, counts: &mut next })?;

        let mut end = out.entries();
        for count in &mut next[..batch.len()] {
            end += std::mem::replace(count, end);
            out.offsets.push(end)?;
        }
        out.rows.resize(end, 0)?;
        out.values.resize(end, one)?;
        while let Some(terminal) = self.found.pop() {
            each_lane(&std::mem::replace(&mut self.lanes[terminal as usize], ZERO), |lane| {
                out.rows[next[lane]] = terminal;
                next[lane] += 1;
            });
        }
        Ok(())
    }

    /// Leaves the solutions in the lanes of the terminals, and their lengths in `counts`.
    #[inline(always)]
    fn rewrite<V: Clone + Send + Sync>(
        &mut self,
        rules: &Rules<V>,
        mask: &LaneMask<'_>,
        counts: &mut [usize; SLICED_VECTORS],
    ) -> Result<()> {
        let (lanes, touched, mut meter) = (&mut self.lanes[..], &mut self.touched[..], Meter::default());
        let mut wanted = [0; 64];
        for word in (0..touched.len()).rev() {
            while let Some(bit) = touched[word].checked_ilog2() {
                touched[word] ^= 1 << bit;
                let node = word * 64 + bit as usize;
                let mut bits = std::mem::replace(&mut lanes[node], ZERO);
                if bits.0.iter().fold(0, |any, word| any | word) == 0 {
                    continue;
                }
                let Some(rule) = node.checked_sub(rules.terminals) else {
                    mask.apply(node, &mut bits);
                    each_lane(&bits, |lane| counts[lane] += 1);
                    lanes[node] = bits;
                    self.found.push(node as u32)?;
                    continue;
                };
                let rule = rules.rules.column(rule).rows;
                meter.add(rule.len())?;
                for part in rule.chunks(64) {
                    // The lanes are seldom in the cache, so those of nodes that do not count are passed over.
                    let mut len = 0;
                    for &earlier in part {
                        wanted[len % 64] = earlier;
                        len += (self.counting[earlier as usize / 64] >> (earlier % 64)) as usize & 1;
                    }
                    for &earlier in &wanted[..len] {
                        lanes[earlier as usize].0.iter_mut().zip(&bits.0).for_each(|(target, bits)| *target ^= bits);
                        touched[earlier as usize / 64] |= 1 << (earlier % 64);
                    }
                }
            }
        }
        Ok(())
    }
}

/// A call of [`Sliced::rewrite`]. A closure would not be inlined into the variant for wider registers.
struct Rewrite<'a, V> {
    sliced: &'a mut Sliced,
    rules: &'a Rules<V>,
    mask: &'a LaneMask<'a>,
    counts: &'a mut [usize; SLICED_VECTORS],
}

impl<V: Clone + Send + Sync> pulp::WithSimd for Rewrite<'_, V> {
    type Output = Result<()>;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> Result<()> {
        self.sliced.rewrite(self.rules, self.mask, self.counts)
    }
}

#[inline(always)]
fn each_lane(lanes: &Lanes, mut visit: impl FnMut(usize)) {
    for (word, mut bits) in lanes.0.into_iter().enumerate() {
        while bits != 0 {
            visit(word * 64 + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }
}

/// The [`Mask`](super::Mask) of a batch.
struct LaneMask<'a> {
    /// The keys of the nodes.
    nodes: &'a [u32],
    /// For each key, its values in the batch, ascending, and the lanes that come before each of them and after the last.
    keys: Buffer<(Buffer<u32>, Buffer<Lanes>)>,
}

impl<'a> LaneMask<'a> {
    fn new<V>(vectors: &Vectors<'a, V>, batch: &Range<usize>) -> Result<Self> {
        let mut keys = Buffer::new();
        let Some(mask) = vectors.mask else { return Ok(Self { nodes: &[], keys }) };
        for k in 0..mask.n {
            let mut order = Buffer::collect(batch.clone().map(|j| (mask.keys(j)[k], j - batch.start)))?;
            order.sort_unstable();
            let mut before = Buffer::filled(order.len() + 1, ZERO)?;
            for (i, (_, lane)) in order.iter().enumerate() {
                before[i + 1] = before[i];
                before[i + 1].0[lane / 64] |= 1 << (lane % 64);
            }
            keys.push((Buffer::collect(order.iter().map(|&(value, _)| value))?, before))?;
        }
        Ok(Self { nodes: mask.nodes, keys })
    }

    /// Sets the bit of each node to whether it is above the least keys of the batch. Without a mask, it does nothing.
    fn mark_counting(&self, words: &mut [u64]) {
        let (n, mut least) = (self.keys.len().max(1), [0; limits::PARAMETERS]);
        least.iter_mut().zip(self.keys.iter()).for_each(|(least, (values, _))| *least = values[0]);
        let counts = |keys: &[u32]| keys.iter().zip(&least).fold(true, |all, (own, least)| all & (own > least));
        for (word, nodes) in words.iter_mut().zip(self.nodes.chunks(64 * n)) {
            *word = nodes.chunks_exact(n).rev().fold(0, |word, keys| word << 1 | u64::from(counts(keys)));
        }
    }

    /// Clears the lanes for which `node` does not count.
    #[inline(always)]
    fn apply(&self, node: usize, lanes: &mut Lanes) {
        for ((values, before), &own) in self.keys.iter().zip(&self.nodes[node * self.keys.len()..]) {
            let counting = &before[values.partition_point(|&value| value < own)];
            lanes.0.iter_mut().zip(&counting.0).for_each(|(bits, counting)| *bits &= counting);
        }
    }
}
