//! The terms of a small part in two parameters, by one reduction for each level that its births have on one axis.
//! Each is the bigraded reduction of Lesnick and Wright, *Computing Minimal Presentations and Bigraded Betti Numbers of
//! 2-Parameter Persistent Homology*.
//!
//! The rows are the generators up to that level, in the order of the other axis, and then the rest. The relations enter
//! by their first coordinate, and a column is only ever reduced by columns that are no higher on the second. So at every
//! moment the columns up to a height are in echelon form, and their pivots up to a row count the dimension in which
//! their span meets that of the generators up to it. Each change of a pivot's column is a term of that count's
//! inversion along three sides. Along the fourth, the inversion is the difference between neighbouring levels.

use super::part::{NEVER, PASSED, Part};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::linalg::{Accumulator, Column, Columns, NONE, Scalar};
use crate::query::measure::Measure;

/// The reductions that a part needs.
pub(super) struct Plan {
    /// The axis on which the births have fewer levels in doubt.
    axis: usize,
    /// [`PASSED`], and then those levels.
    pub levels: Buffer<u32>,
}

impl Plan {
    pub fn new<V: Clone + Send + Sync>(part: &Part<V>) -> Result<Self> {
        let along = |axis: usize| -> Result<Self> {
            let (mut levels, mut last) = (Buffer::with_capacity(1 + part.generators.len())?, None);
            levels.extend(part.doubtful(axis).chain([PASSED]))?;
            levels.sort_unstable();
            levels.retain(|&level| last.replace(level) != Some(level));
            Ok(Self { axis, levels })
        };
        Ok(std::cmp::min_by_key(along(0)?, along(1)?, |plan| plan.levels.len()))
    }
}

/// The column that has a pivot.
#[derive(Clone, Copy)]
struct Owner {
    tail: u32,
    height: u32,
}

/// A pivot that the columns from a height on gain (1) or lose (−1).
#[derive(Clone, Copy, PartialEq)]
struct Change {
    birth: u32,
    height: u32,
    weight: i32,
}

/// The changes of one reduction, relation by relation.
#[derive(Default)]
struct Log {
    changes: Buffer<Change>,
    offsets: Buffer<usize>,
}

impl Log {
    fn of(&self, step: usize) -> &[Change] {
        &self.changes[self.offsets[step]..self.offsets[step + 1]]
    }
}

pub(super) struct Sweeper<F: Scalar> {
    f: F,
    sum: Accumulator<F>,
    /// Each column that has had a pivot, scaled so that it is −1, and stored without it.
    tails: Columns<F::Value>,
    owners: Buffer<Owner>,
    /// The row of each generator.
    rows: Buffer<u32>,
    /// For each row up to the level, its birth on the other axis.
    births: Buffer<u32>,
    /// For the level, and for the one before it.
    log: Log,
    previous: Log,
    work: usize,
    meter: Meter,
}

impl<F: Scalar> Sweeper<F> {
    /// For parts of at most `size` generators.
    pub fn new(f: F, size: usize) -> Result<Self> {
        let (sum, tails, meter) = (Accumulator::new(f, 2 * size)?, Columns::new(2 * size)?, Meter::default());
        let (owners, rows, births, log, previous) = Default::default();
        Ok(Self { f, sum, tails, owners, rows, births, log, previous, work: 0, meter })
    }

    /// Adds the terms of `part` that are in doubt on all four sides, and counts the work.
    pub fn run(&mut self, part: &Part<F::Value>, Plan { axis, levels }: &Plan, terms: &mut Measure) -> Result<usize> {
        let (generators, relations, size) = (&part.generators, &part.relations, part.generators.len());
        let mut births = Buffer::collect(0..size)?;
        births.retain(|&i| generators.at(i, 0) != NEVER);
        births.sort_unstable_by_key(|&i| (generators.at(i, 1 - axis), generators.at(i, *axis), i));
        let mut deaths = Buffer::collect(0..relations.len())?;
        deaths.sort_unstable_by_key(|&j| (relations.at(j, 0), relations.at(j, 1), j));

        for &level in levels.iter() {
            self.rows.clear();
            self.rows.extend(size as u32..2 * size as u32)?;
            self.births.clear();
            for &i in births.iter().filter(|&&i| generators.at(i, *axis) <= level) {
                self.rows[i] = self.births.len() as u32;
                self.births.push(generators.at(i, 1 - axis))?;
            }
            self.reduce(part, &deaths)?;
            for (step, &j) in deaths.iter().enumerate().filter(|_| level != PASSED) {
                let (now, before) = (self.log.of(step), self.previous.of(step));
                if relations.at(j, 0) == PASSED || now == before {
                    continue;
                }
                for (changes, others, sign) in [(now, before, 1), (before, now, -1)] {
                    for (_, change) in changes.iter().enumerate().filter(|&(at, own)| others.get(at) != Some(own)) {
                        let mut key = [change.birth, change.birth, relations.at(j, 0), change.height];
                        key[*axis] = level;
                        terms.push(&key.map(|x| x - 1), i64::from(sign * change.weight))?;
                    }
                }
            }
            std::mem::swap(&mut self.log, &mut self.previous);
        }
        Ok(std::mem::take(&mut self.work))
    }

    /// Reduces the `relations` in this order, and logs what they change.
    fn reduce(&mut self, part: &Part<F::Value>, relations: &[usize]) -> Result<()> {
        self.log.changes.clear();
        self.log.offsets.clear();
        self.log.offsets.resize(relations.len() + 1, 0)?;
        if self.births.last().is_none_or(|&birth| birth == PASSED) {
            return Ok(());
        }
        self.owners.clear();
        self.owners.resize(2 * self.rows.len(), Owner { tail: NONE, height: 0 })?;
        self.tails.clear();
        for (step, &j) in relations.iter().enumerate() {
            let work = self.insert(part.columns.column(j), part.relations.at(j, 1))?;
            self.work += work;
            self.meter.add(work * F::COST)?;
            self.log.offsets[step + 1] = self.log.changes.len();
        }
        Ok(())
    }

    /// Reduces a column of this `height`, and then each higher one whose pivot it takes. Counts the work.
    fn insert(&mut self, column: Column<'_, F::Value>, mut height: u32) -> Result<usize> {
        let (f, mut work) = (self.f, 0);
        column.iter().for_each(|(i, value)| self.sum.add(self.rows[i as usize], value.clone()));
        while let Some((row, value)) = self.sum.pop() {
            let owner = self.owners[row as usize];
            if owner.tail != NONE && owner.height <= height {
                let tail = self.tails.column(owner.tail as usize);
                self.sum.add_multiple(&value, tail);
                work += 1 + tail.len();
                continue;
            }
            let (own, scale) = (self.tails.width(), f.neg(&f.inv(&value)));
            while let Some((row, value)) = self.sum.pop() {
                self.tails.push(row, f.mul(&scale, &value))?;
            }
            self.tails.close_reversed()?;
            work += 1 + self.tails.column(own).len();
            self.owners[row as usize] = Owner { tail: own as u32, height };
            self.note(row, height, 1)?;
            if owner.tail != NONE {
                self.note(row, owner.height, -1)?;
                self.sum.add_column(self.tails.column(owner.tail as usize));
                self.sum.add_multiple(&f.neg(&f.one()), self.tails.column(own));
                height = owner.height;
            }
        }
        Ok(work)
    }

    #[inline]
    fn note(&mut self, row: u32, height: u32, weight: i32) -> Result<()> {
        match self.births.get(row as usize) {
            Some(&birth) if birth != PASSED && height != PASSED => {
                self.log.changes.push(Change { birth, height, weight })
            }
            _ => Ok(()),
        }
    }
}
