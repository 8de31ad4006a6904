//! The terms of a tiny part in any number of parameters, straight from the definition.
//!
//! A term's birth is a join of generators' grades, and its death one of relations' (the lcm-lattice of Gasharov, Peeva
//! and Welker, *The lcm-Lattice in Monomial Resolutions*). The inversion at a join is a signed sum over a few sets of
//! cells. So one table of ranks, with a row for each set of generators and a column for each set of relations, gives all.

use super::part::{NEVER, PASSED, Part};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::Grades;
use crate::limits::PARAMETERS;
use crate::linalg::{NONE, Scalar};
use crate::query::echelon::Echelon;

/// A bit for each generator, or for each relation.
type Set = u32;
/// The most generators of a part, the most relations, and the most pairs of their joins.
const CELLS: usize = 16;
const PAIRS: usize = 1024;
/// The ranks that share a word, each in one bit.
const WORD: usize = u64::BITS as usize;

fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (set != 0).then_some(set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        first
    })
}

/// The joins of some grades that are in doubt on all open axes.
#[derive(Default)]
struct Joins {
    /// Their coordinates, one join after another. They are [`PASSED`] on a closed axis.
    corners: Buffer<u32>,
    /// The signed sets of each join, and where they end. A set becomes its place in `sets`.
    sums: Buffer<(Set, i32)>,
    ends: Buffer<usize>,
    sets: Buffer<Set>,
    /// For each axis and cell, the cells that are lower on that axis, and those that are level with it.
    order: Buffer<[Set; 2]>,
    /// For each axis so far, the coordinate of the join and the cells that have it.
    chosen: [(u32, Set); PARAMETERS],
}

impl Joins {
    /// Lists them, unless they are more than `most`.
    fn list(&mut self, grades: &Grades, open: u32, most: usize) -> Result<bool> {
        self.order.clear();
        for k in 0..grades.n {
            let compare = |own: &[u32]| {
                let shift = |[low, level]: [Set; 2], other: &[u32]| {
                    [low << 1 | Set::from(other[k] < own[k]), level << 1 | Set::from(other[k] == own[k])]
                };
                grades.iter().rev().fold([0; 2], shift)
            };
            self.order.extend(grades.iter().map(compare))?;
        }
        self.corners.clear();
        self.sums.clear();
        self.ends.clear();
        self.chosen[..grades.n].fill((PASSED, Set::MAX));
        let born = grades.iter().rev().fold(0, |set, grade| set << 1 | Set::from(grade[0] != NEVER));
        self.extend(grades, open, born, most)?;
        Ok(self.ends.len() <= most)
    }

    /// Chooses a coordinate on each axis that is `left`. The cells of `set` are below those chosen so far.
    fn extend(&mut self, grades: &Grades, left: u32, set: Set, most: usize) -> Result<()> {
        let Some(k) = members(left).next() else { return self.add(grades.n, set) };
        let (mut untried, start) = (set, k * grades.len());
        while untried != 0 && self.ends.len() <= most {
            let cell = untried.trailing_zeros() as usize;
            let [lower, level] = self.order[start + cell];
            let below = set & (lower | level);
            untried &= !level;
            if grades.at(cell, k) != PASSED && self.chosen[..k].iter().all(|&(_, level)| level & below != 0) {
                self.chosen[k] = (grades.at(cell, k), level);
                self.extend(grades, left & (left - 1), below, most)?;
            }
        }
        Ok(())
    }

    /// Adds the chosen join, with the difference of `set` along each open axis.
    fn add(&mut self, n: usize, set: Set) -> Result<()> {
        let (sums, start) = (&mut self.sums, self.ends.last().copied().unwrap_or(0));
        sums.push((set, 1))?;
        for &(_, level) in self.chosen[..n].iter().filter(|chosen| chosen.0 != PASSED) {
            let mut end = start;
            for at in start..sums.len() {
                sums[end] = sums[at];
                end += usize::from(sums[at].0 & level != 0 && sums[at].1 != 0);
            }
            sums.truncate(end);
            for at in start..end {
                let (before, sign) = (sums[at].0 & !level, -sums[at].1);
                match sums[end..].iter_mut().find(|other| other.0 == before) {
                    Some(other) => other.1 += sign,
                    None => sums.push((before, sign))?,
                }
            }
        }
        self.ends.push(sums.len())?;
        self.corners.extend(self.chosen[..n].iter().map(|chosen| chosen.0))
    }

    fn number_sets(&mut self) -> Result<()> {
        let mut last = None;
        self.sets.clear();
        self.sets.extend(self.sums.iter().map(|sum| sum.0))?;
        self.sets.sort_unstable();
        self.sets.retain(|&set| last.replace(set) != Some(set));
        self.sums.iter_mut().for_each(|sum| sum.0 = self.sets.partition_point(|&set| set < sum.0) as Set);
        Ok(())
    }

    fn iter(&self) -> impl Iterator<Item = &[(Set, i32)]> {
        self.ends.iter().scan(0, |start, &end| Some(&self.sums[std::mem::replace(start, end)..end]))
    }
}

pub(super) struct Inverter<F: Scalar> {
    joins: [Joins; 2],
    echelon: Echelon<F>,
    /// For each word of sets of relations, and each relation, the sets that have it.
    words: Buffer<[u64; CELLS]>,
    ranks: Buffer<[u8; WORD]>,
    /// For each set of generators, the ranks inverted at each join of relations; and one signed sum of those rows.
    table: Buffer<i32>,
    sum: Buffer<i32>,
    meter: Meter,
}

/// Takes the coordinates of a term's birth and death, and its weight.
type Found<'a> = &'a mut dyn FnMut([&[u32]; 2], i64) -> Result<()>;

impl<F: Scalar> Inverter<F> {
    pub fn new(f: F) -> Result<Self> {
        let (joins, words, ranks, table, sum, meter) = Default::default();
        Ok(Self { joins, echelon: Echelon::new(f, CELLS)?, words, ranks, table, sum, meter })
    }

    /// Finds the terms along the `open` sides and counts the work, unless the part has too many pairs of joins.
    pub fn run(&mut self, part: &Part<F::Value>, open: u32, found: Found<'_>) -> Result<Option<usize>> {
        let (n, [births, deaths]) = (part.generators.n, &mut self.joins);
        if part.generators.len().max(part.relations.len()) > CELLS
            || !births.list(&part.generators, open & ((1 << n) - 1), PAIRS / 4)?
            || !deaths.list(&part.relations, open >> n, PAIRS / births.ends.len().max(4))?
        {
            return Ok(None);
        }
        births.number_sets()?;
        deaths.number_sets()?;
        self.fill_table(part)?;

        let ([births, deaths], width) = (&self.joins, self.joins[1].ends.len());
        for (birth, sets) in births.corners.chunks_exact(n).zip(births.iter()) {
            self.sum.clear();
            self.sum.resize(width, 0)?;
            for &(set, sign) in sets {
                let row = &self.table[set as usize * width..][..width];
                self.sum.iter_mut().zip(row).for_each(|(sum, rank)| *sum -= sign * rank);
            }
            for (death, &weight) in deaths.corners.chunks_exact(n).zip(self.sum.iter()).filter(|term| *term.1 != 0) {
                found([birth, death], weight.into())?;
            }
        }
        let work = births.sums.len() + deaths.sums.len() + births.sets.len() * deaths.sets.len();
        self.meter.add(work).map(|()| Some(work))
    }

    fn fill_table(&mut self, part: &Part<F::Value>) -> Result<()> {
        let ([births, deaths], matrix) = (&self.joins, &part.columns);
        let (height, width, mut supports) = (matrix.height, matrix.width(), [[0; CELLS]; 2]);
        for (j, column) in matrix.iter().enumerate() {
            for &i in column.rows {
                supports[0][j] |= 1 << i;
                supports[1][i as usize] |= 1 << j;
            }
        }
        self.words.clear();
        self.words.resize(deaths.sets.len().div_ceil(WORD), [0; CELLS])?;
        for (at, &set) in deaths.sets.iter().enumerate() {
            members(set).for_each(|j| self.words[at / WORD][j] |= 1 << (at % WORD));
        }
        self.table.clear();
        for &born in births.sets.iter() {
            self.ranks.clear();
            for mut columns in self.words.iter().copied() {
                let (mut rows, mut ranks) = ([0; CELLS], [0; WORD]);
                (0..height).for_each(|i| rows[i] = u64::from(born >> i & 1).wrapping_sub(1));
                // The rows go first, so that no column is left without entries.
                let mut is_open = true;
                while is_open {
                    peel(&supports[1][..height], &mut rows, &mut columns, &mut ranks);
                    is_open = peel(&supports[0][..width], &mut columns, &mut rows, &mut ranks);
                }
                let mut left = columns[..width].iter().fold(0, |all, word| all | word);
                while left != 0 {
                    let bit = left.trailing_zeros() as usize;
                    self.echelon.clear();
                    for j in (0..width).filter(|&j| columns[j] >> bit & 1 != 0) {
                        self.echelon
                            .load(matrix.column(j), |i| if rows[i] >> bit & 1 != 0 { i as u32 } else { NONE })?;
                        self.echelon.keep_from(0)?;
                    }
                    (ranks[bit], left) = (ranks[bit] + self.echelon.rank() as u8, left & (left - 1));
                }
                self.ranks.push(ranks)?;
            }
            let ranks = self.ranks.as_flattened();
            let inverted = |sets: &[(Set, i32)]| {
                sets.iter().map(|&(set, sign)| sign * i32::from(ranks[set as usize])).sum::<i32>()
            };
            self.table.extend(deaths.iter().map(inverted))?;
        }
        Ok(())
    }
}

/// Pivots on each line of a matrix in the bits where it has one live entry. Tells whether another pass may find more.
fn peel(supports: &[Set], own: &mut [u64; CELLS], others: &mut [u64; CELLS], ranks: &mut [u8; WORD]) -> bool {
    let (mut changed, mut left) = (0, 0);
    for (&support, live) in supports.iter().zip(own).filter(|(_, live)| **live != 0) {
        let (once, twice) =
            members(support).fold((0, 0), |(once, twice), i| (once | others[i], twice | once & others[i]));
        let mut single = *live & once & !twice;
        (changed, *live) = (changed | *live & !twice, *live & twice);
        left |= *live;
        members(support).for_each(|i| others[i] &= !single);
        while single != 0 {
            ranks[single.trailing_zeros() as usize] += 1;
            single &= single - 1;
        }
    }
    changed & left != 0
}
