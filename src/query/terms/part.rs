//! A presentation as a box of keys sees it.
//!
//! A coordinate of a cell is its level plus 1 if that lies within the box, and is then *in doubt*. It is [`PASSED`] if
//! the whole box is past it. A relation that is never born is left out, and so is a generator that always is.

use crate::control::Buffer;
use crate::error::Result;
use crate::graded::{Grades, below};
use crate::linalg::{Columns, NONE, Partition, Scalar, sort_by_high_half};
use crate::query::pairs::{Reduced, Side};

pub(super) const PASSED: u32 = 0;
/// Every coordinate of a generator that is never born.
pub(super) const NEVER: u32 = u32::MAX;

pub(super) struct Part<V> {
    pub generators: Grades,
    pub relations: Grades,
    pub columns: Columns<V>,
}

/// A part of the range of one side of the box, which is a coordinate of the keys.
#[derive(Clone, Copy)]
pub(super) enum Half {
    Whole,
    UpTo { side: usize, coordinate: u32 },
    From { side: usize, coordinate: u32 },
}

/// A bit for each coordinate that is in doubt.
#[inline]
pub(super) fn doubts(grade: &[u32]) -> u32 {
    grade.iter().rev().fold(0, |bits, &x| bits << 1 | u32::from(x != PASSED && x != NEVER))
}

/// A part within a half of its box, with the pairs split off.
pub(super) struct Narrowed<V> {
    /// By their indices in the part.
    generators: Grades,
    relations: Grades,
    /// The generator in each row of `reduced`.
    rows: Buffer<u32>,
    reduced: Reduced<V>,
}

impl<V: Clone + Send + Sync> Part<V> {
    pub fn cells(&self) -> usize {
        self.columns.height + self.columns.width()
    }

    /// The coordinates on a side that are in doubt.
    pub fn doubtful(&self, side: usize) -> impl Iterator<Item = u32> {
        let n = self.generators.n;
        let all = if side < n { self.generators.iter() } else { self.relations.iter() };
        let k = side % n;
        all.map(move |grade| grade[k]).filter(|&x| x != PASSED && x != NEVER)
    }

    pub fn narrow<F: Scalar<Value = V>>(&self, f: F, half: Half) -> Result<Narrowed<V>> {
        let n = self.generators.n;
        let (generators, relations) = (half.restrict(&self.generators, 0)?, half.restrict(&self.relations, n)?);
        let (rows, columns) = (by_sum(&generators, PASSED)?, by_sum(&relations, NEVER)?);
        let reduced = Reduced::two_sided(f, &self.columns, side(&rows, &generators), side(&columns, &relations))?;
        Ok(Narrowed { generators, relations, rows, reduced })
    }
}

fn side<'a>(order: &'a [u32], grades: &'a Grades) -> Side<'a, impl Fn(u32, u32) -> bool> {
    Side { order, is_before: move |a: u32, b: u32| below(grades.get(a as usize), grades.get(b as usize)) }
}

impl Half {
    /// The grades within this half, where they are the sides from `first` on.
    fn restrict(self, grades: &Grades, first: usize) -> Result<Grades> {
        let (mut levels, sides) = (Buffer::copied(grades.levels())?, first..first + grades.n);
        let all = levels.chunks_exact_mut(grades.n);
        match self {
            Self::UpTo { side, coordinate } if sides.contains(&side) => {
                all.filter(|grade| grade[side - first] > coordinate).for_each(|grade| grade.fill(NEVER));
            }
            Self::From { side, coordinate } if sides.contains(&side) => {
                all.map(|grade| &mut grade[side - first]).filter(|x| **x < coordinate).for_each(|x| *x = PASSED);
            }
            _ => {}
        }
        Ok(Grades::from_levels(grades.n, levels))
    }
}

/// The grades by the sums of their coordinates, but for those whose coordinates are all `left_out`.
fn by_sum(grades: &Grades, left_out: u32) -> Result<Buffer<u32>> {
    let mut items = Buffer::with_capacity(grades.len())?;
    for (index, grade) in grades.iter().enumerate() {
        let sum: u64 = grade.iter().map(|&x| u64::from(x)).sum();
        if sum != u64::from(left_out) * grades.n as u64 {
            items.push(sum.min(u64::from(NEVER)) << 32 | index as u64)?;
        }
    }
    sort_by_high_half(&mut items)?;
    Buffer::collect(items.iter().map(|&item| item as u32))
}

impl<V: Clone + Send + Sync> Narrowed<V> {
    pub fn work(&self) -> usize {
        self.rows.len() + self.reduced.work
    }

    /// The generator and the relation of each pair.
    pub fn pairs(&self) -> impl Iterator<Item = [&[u32]; 2]> {
        let pair = |(row, j): (usize, Option<u32>)| {
            Some([self.generators.get(self.rows[row] as usize), self.relations.get(j? as usize)])
        };
        self.reduced.pairs().filter_map(pair)
    }

    /// The connected components of the rest that are in doubt on all the `open` sides.
    pub fn components(&self, open: u32) -> Result<Buffer<Part<V>>> {
        let (Reduced { columns, labels, .. }, n) = (&self.reduced, self.generators.n);
        let (remaining, mut parts) = (Buffer::collect(self.reduced.remaining_columns())?, Buffer::<Part<V>>::new());
        if remaining.is_empty() {
            return Ok(parts);
        }
        let mut sets = Partition::new(columns.height)?;
        for ends in remaining.iter().flat_map(|&j| columns.column(j as usize).rows.windows(2)) {
            sets.unite(ends[0], ends[1]);
        }
        let roots = sets.into_roots();
        let (generator, relation) = (
            |row: usize| self.generators.get(self.rows[row] as usize),
            |j: u32| self.relations.get(labels[j as usize] as usize),
        );
        let root_of = |j: u32| roots[columns.rows[columns.offsets[j as usize]] as usize] as usize;
        let rows = (0..roots.len()).filter(|&row| self.reduced.remains[row]);

        let mut tallies = Buffer::filled(roots.len(), Tally::default())?;
        for row in rows.clone() {
            let tally = &mut tallies[roots[row] as usize];
            (tally.doubts, tally.rows) = (tally.doubts | doubts(generator(row)), tally.rows + 1);
        }
        for &j in remaining.iter() {
            let tally = &mut tallies[root_of(j)];
            (tally.doubts, tally.columns) = (tally.doubts | doubts(relation(j)) << n, tally.columns + 1);
        }

        // For a root, the number of its part; a root comes first in its component.
        let (mut numbers, mut places) = (Buffer::filled(roots.len(), NONE)?, Buffer::filled(roots.len(), NONE)?);
        for row in rows.filter(|&row| tallies[roots[row] as usize].doubts & open == open) {
            if roots[row] as usize == row {
                numbers[row] = parts.len() as u32;
                parts.push(tallies[row].room(n)?)?;
            }
            let part = &mut parts[numbers[roots[row] as usize] as usize];
            places[row] = part.columns.height as u32;
            part.columns.height += 1;
            part.generators.push(generator(row))?;
        }
        for &j in remaining.iter() {
            if let Some(part) = parts.get_mut(numbers[root_of(j)] as usize) {
                let mut entries = columns.column(j as usize).iter();
                entries.try_for_each(|(row, value)| part.columns.push(places[row as usize], value.clone()))?;
                part.columns.close()?;
                part.relations.push(relation(j))?;
            }
        }
        Ok(parts)
    }
}

#[derive(Clone, Copy, Default)]
struct Tally {
    doubts: u32,
    rows: u32,
    columns: u32,
}

impl Tally {
    /// An empty part that has room for the component.
    fn room<V: Clone + Send + Sync>(self, n: usize) -> Result<Part<V>> {
        let grades =
            |count: u32| Buffer::with_capacity(n * count as usize).map(|levels| Grades::from_levels(n, levels));
        let mut columns = Columns::new(0)?;
        columns.reserve(self.columns as usize, 2 * self.columns as usize)?;
        Ok(Part { generators: grades(self.rows)?, relations: grades(self.columns)?, columns })
    }
}
