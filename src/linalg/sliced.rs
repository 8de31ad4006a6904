//! Solves hundreds of vectors at once: each node holds a small number for each vector, in bit [`Planes`].
//!
//! Over GF(2) and GF(3) that is the field itself. For the other fields the solve runs over the integers, where the
//! boundaries of cells keep the numbers small. A vector whose numbers outgrow the planes is *lost*, and is left to the
//! caller. Nothing here depends on the field's type.
//!
//! The loop is plain Rust on arrays of words. It is compiled for the baseline processor and again for AVX2, and the
//! variant is chosen at run time.

use std::hint::black_box;
use std::ops::Range;

use super::planes::{Planes, WORDS, each_lane};
use super::rules::Mask;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::field::Field;
use crate::limits;

/// The planes of an integer.
const INTEGER_PLANES: usize = 4;
/// A *small* integer is below this in size. Those in the planes are at most so large.
pub(super) const SMALL: i8 = 1 << (INTEGER_PLANES - 1);
/// Stands for a coefficient that is no small integer.
pub(super) const LARGE: i8 = i8::MAX;
/// The entries of a rule that are sifted at a time.
const SIFTED: usize = 64;

/// The vectors that are solved at once.
pub(crate) fn sliced_vectors(field: Field) -> usize {
    64 * WORDS / planes(field)
}

fn planes(field: Field) -> usize {
    match field.characteristic() {
        2 => 1,
        3 => 2,
        _ => INTEGER_PLANES,
    }
}

/// The variant of the loop that runs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Registers {
    Baseline,
    Widest,
}

/// [`Rules`](super::Rules) with small integers for values. Over GF(2) there are none.
pub(super) struct System<'a> {
    pub terminals: usize,
    pub offsets: &'a [usize],
    pub nodes: &'a [u32],
    pub values: &'a [i8],
}

/// Some consecutive vectors.
pub(super) struct Batch<'a> {
    pub vectors: Range<usize>,
    /// The node, the lane and the value of each entry.
    pub entries: &'a [(u32, u16, i8)],
    pub mask: Option<Mask<'a>>,
    pub registers: Registers,
}

/// The solutions of a batch, as compressed columns. Over GF(2) they have no values.
pub(super) struct Solutions {
    pub offsets: Buffer<usize>,
    pub rows: Buffer<u32>,
    pub values: Buffer<i8>,
    lost: [u64; WORDS],
}

impl Solutions {
    pub fn is_lost(&self, lane: usize) -> bool {
        self.lost[lane / 64] >> (lane % 64) & 1 != 0
    }
}

/// Scratch space for one field and a number of nodes.
pub(super) trait Sliced: Send {
    fn solve(&mut self, system: &System<'_>, batch: &Batch<'_>) -> Result<Solutions>;
}

pub(super) fn sliced(field: Field, nodes: usize) -> Result<Box<dyn Sliced>> {
    Ok(match planes(field) {
        1 => Box::new(Space::<1, WORDS>::new(nodes)?),
        2 => Box::new(Space::<2, { WORDS / 2 }>::new(nodes)?),
        _ => Box::new(Space::<INTEGER_PLANES, { WORDS / INTEGER_PLANES }>::new(nodes)?),
    })
}

/// All zero between solves.
struct Space<const P: usize, const W: usize> {
    numbers: Buffer<Planes<P, W>>,
    /// A bit for each node whose numbers may be set.
    touched: Buffer<u64>,
    /// A bit for each node that counts for some vector of the batch.
    counting: Buffer<u64>,
    /// The terminals that occur in the solutions, descending.
    found: Buffer<u32>,
}

impl<const P: usize, const W: usize> Sliced for Space<P, W> {
    fn solve(&mut self, system: &System<'_>, batch: &Batch<'_>) -> Result<Solutions> {
        let (mut lost, mask) = ([0; W], LaneMask::new(batch)?);
        for &(node, lane, value) in batch.entries {
            add_multiple(&mut self.numbers[node as usize], &Planes::unit(lane.into()), value, &mut lost);
            self.touched[node as usize / 64] |= 1 << (node % 64);
        }
        mask.mark_counting(&mut self.counting);
        let mut offsets = Buffer::filled(batch.vectors.len() + 1, 0)?;
        let lost_later = self.rewrite_in(batch.registers, system, &mask, &mut offsets[1..])?;

        // Each offset starts as that of the column before, and moves up as that column is filled.
        let entries = offsets[1..].iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        let (mut rows, mut values) = (Buffer::filled(entries, 0)?, Buffer::filled(if P > 1 { entries } else { 0 }, 0)?);
        while let Some(terminal) = self.found.pop() {
            let numbers = std::mem::replace(&mut self.numbers[terminal as usize], Planes::ZERO);
            each_lane(numbers.support(), |lane| {
                let next = &mut offsets[lane + 1];
                rows[*next] = terminal;
                if P > 1 {
                    values[*next] = numbers.get(lane);
                }
                *next += 1;
            });
        }
        let lost = std::array::from_fn(|w| if w < W { lost[w] | lost_later[w] } else { 0 });
        Ok(Solutions { offsets, rows, values, lost })
    }
}

impl<const P: usize, const W: usize> Space<P, W> {
    fn new(nodes: usize) -> Result<Self> {
        let (numbers, touched) = (Buffer::filled(nodes, Planes::ZERO)?, Buffer::filled(nodes.div_ceil(64), 0)?);
        Ok(Self { numbers, counting: Buffer::filled(touched.len(), u64::MAX)?, touched, found: Buffer::new() })
    }

    #[allow(unsafe_code)]
    fn rewrite_in(
        &mut self,
        registers: Registers,
        system: &System<'_>,
        mask: &LaneMask<'_>,
        counts: &mut [usize],
    ) -> Result<[u64; W]> {
        match registers {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the processor has the one feature that the function enables.
            Registers::Widest if is_x86_feature_detected!("avx2") => unsafe { self.rewrite_avx2(system, mask, counts) },
            _ => self.rewrite(system, mask, counts),
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn rewrite_avx2(&mut self, system: &System<'_>, mask: &LaneMask<'_>, counts: &mut [usize]) -> Result<[u64; W]> {
        self.rewrite(system, mask, counts)
    }

    /// Leaves the solutions in the numbers of the terminals, and their lengths in `counts`. Returns the lost lanes.
    #[inline(always)]
    fn rewrite(&mut self, system: &System<'_>, mask: &LaneMask<'_>, counts: &mut [usize]) -> Result<[u64; W]> {
        let (numbers, touched, counting) = (&mut self.numbers[..], &mut self.touched[..], &self.counting[..]);
        let (mut wanted, mut lost, mut meter) = ([(0, 1); SIFTED], [0; W], Meter::default());
        for word in (0..touched.len()).rev() {
            // This loop and the one before the additions have many cache misses under way at once.
            let mut fetched = 0;
            each_lane([touched[word]], |bit| {
                let node = word * 64 + bit;
                let start = system.offsets[node.saturating_sub(system.terminals)];
                fetched |= numbers[node].sample() | system.nodes.get(start).map_or(0, |&node| node.into());
                fetched |= system.values.get(start).map_or(0, |&value| value as u64);
            });
            while let Some(bit) = touched[word].checked_ilog2() {
                touched[word] ^= 1 << bit;
                let node = word * 64 + bit as usize;
                let mut own = std::mem::replace(&mut numbers[node], Planes::ZERO);
                // Numbers that do not count would grow, since some of what cancels them is passed over.
                if P > 2 || node < system.terminals {
                    mask.apply(node, &mut own);
                }
                if own.support().iter().fold(0, |any, word| any | word) == 0 {
                    continue;
                }
                let Some(rule) = node.checked_sub(system.terminals) else {
                    each_lane(own.support(), |lane| counts[lane] += 1);
                    numbers[node] = own;
                    self.found.push(node as u32)?;
                    continue;
                };
                let (start, end) = (system.offsets[rule], system.offsets[rule + 1]);
                meter.add(end - start)?;
                let signed = [own, own.negated(&mut lost)];
                for first in (start..end).step_by(SIFTED) {
                    // The numbers are seldom in the cache, so those of nodes that do not count are passed over.
                    let mut len = 0;
                    for (at, &earlier) in (first..).zip(&system.nodes[first..end.min(first + SIFTED)]) {
                        wanted[len % SIFTED] = (earlier, if P > 1 { system.values[at] } else { 1 });
                        len += (counting[earlier as usize / 64] >> (earlier % 64)) as usize & 1;
                    }
                    wanted[..len].iter().for_each(|&(earlier, _)| fetched |= numbers[earlier as usize].sample());
                    for &(earlier, value) in &wanted[..len] {
                        let target = &mut numbers[earlier as usize];
                        if P <= 2 || value.abs() == 1 {
                            target.add(&signed[usize::from(P > 1 && value < 0)], &mut lost);
                        } else {
                            let mut also_lost = [0; W];
                            add_multiple(target, &own, value, &mut also_lost);
                            (0..W).for_each(|w| lost[w] |= also_lost[w]);
                        }
                        touched[earlier as usize / 64] |= 1 << (earlier % 64);
                    }
                }
            }
            black_box(fetched);
        }
        Ok(lost)
    }
}

#[inline(never)]
fn add_multiple<const P: usize, const W: usize>(
    sum: &mut Planes<P, W>,
    term: &Planes<P, W>,
    factor: i8,
    lost: &mut [u64; W],
) {
    if factor == LARGE {
        return lost.iter_mut().zip(term.support()).for_each(|(lost, lanes)| *lost |= lanes);
    }
    let term = if factor < 0 { term.negated(lost) } else { *term };
    (0..factor.abs()).for_each(|_| sum.add(&term, lost));
}

/// The [`Mask`] of a batch.
struct LaneMask<'a> {
    /// The keys of the nodes.
    nodes: &'a [u32],
    /// For each key, its values in the batch, ascending, and the lanes that come before each of them and after the last.
    keys: Buffer<(Buffer<u32>, Buffer<[u64; WORDS]>)>,
}

impl<'a> LaneMask<'a> {
    fn new(Batch { vectors, mask, .. }: &Batch<'a>) -> Result<Self> {
        let mut keys = Buffer::new();
        let Some(mask) = mask else { return Ok(Self { nodes: &[], keys }) };
        for k in 0..mask.n {
            let mut order = Buffer::collect(vectors.clone().map(|j| (mask.keys(j)[k], j - vectors.start)))?;
            order.sort_unstable();
            let mut before = Buffer::filled(order.len() + 1, [0; WORDS])?;
            for (i, (_, lane)) in order.iter().enumerate() {
                before[i + 1] = before[i];
                before[i + 1][lane / 64] |= 1 << (lane % 64);
            }
            keys.push((Buffer::collect(order.iter().map(|&(value, _)| value))?, before))?;
        }
        Ok(Self { nodes: mask.nodes, keys })
    }

    /// Sets the bit of each node to whether it is above the least keys of the batch. Without a mask, it does nothing.
    fn mark_counting(&self, words: &mut [u64]) {
        let mut least = [0; limits::PARAMETERS];
        least.iter_mut().zip(self.keys.iter()).for_each(|(least, (values, _))| *least = values[0]);
        // With a constant number of keys, the loop runs in vector registers.
        match self.keys.len() {
            0 => {}
            2 => mark_above(self.nodes, &least[..2], words),
            n => mark_above(self.nodes, &least[..n], words),
        }
    }

    /// Clears the lanes for which `node` does not count.
    #[inline(always)]
    fn apply<const P: usize, const W: usize>(&self, node: usize, numbers: &mut Planes<P, W>) {
        for ((values, before), &own) in self.keys.iter().zip(&self.nodes[node * self.keys.len()..]) {
            if own <= values[values.len() - 1] {
                numbers.retain(&before[values.partition_point(|&value| value < own)]);
            }
        }
    }
}

/// Sets each bit of `words` to whether the keys of that node are all above `least`.
#[inline(always)]
fn mark_above(nodes: &[u32], least: &[u32], words: &mut [u64]) {
    /// Moves the lowest bits of eight bytes into the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    for (word, nodes) in words.iter_mut().zip(nodes.chunks(64 * least.len())) {
        let mut above = [[0; 8]; 8];
        for (above, keys) in above.as_flattened_mut().iter_mut().zip(nodes.chunks_exact(least.len())) {
            *above = keys.iter().zip(least).fold(1, |all, (own, least)| all & u8::from(own > least));
        }
        *word = u64::from_le_bytes(above.map(|bytes| (u64::from_le_bytes(bytes).wrapping_mul(GATHER) >> 56) as u8));
    }
}
