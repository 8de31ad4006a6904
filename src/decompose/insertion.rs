//! Adds relations to a sum of indecomposable pieces, and keeps it one.
//!
//! A new relation has a *part* in each of some pieces. If a homomorphism h from the other pieces sends their parts to
//! this one, the automorphism 1 − h clears it and preserves all earlier relations. The pieces whose parts cannot be
//! cleared merge, and the result is indecomposable unless it has another relation of the same grade.

use std::cmp::Reverse;
use std::hint::black_box;
use std::ops::Range;

use super::algebra::Verdict;
use super::basis::Basis;
use super::effort::{Effort, FREE};
use super::homomorphism::{Answer, Search, Unknown};
use super::incidence::{Incidence, List};
use super::pieces::Pieces;
use super::ties;
use super::vanishing::Vanishing;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::graded::{Block, Grades, below, equal};
use crate::linalg::{Columns, NONE, Scalar};

/// Up to this many entries, a relation is tried with homomorphisms that move only one generator.
const SHORT_RELATION: usize = 32;
/// So many generators without relations are tried in one relation.
const FREE_GENERATORS: usize = 8;
/// The generators of so many relations are fetched together.
const AHEAD: usize = 32;

#[derive(Clone)]
struct Entry<V> {
    /// The size and the name of the generator's piece.
    piece: (u32, u32),
    generator: u32,
    value: V,
}

/// A relation of the current grade, with the merges that it caused.
#[derive(Clone)]
struct Inserted {
    piece: u32,
    relation: u32,
    merges: Range<usize>,
}

pub(super) struct Sum<'a, F: Scalar> {
    f: F,
    pub module: Incidence<'a, F::Value>,
    pub pieces: Pieces,
    /// The relations of `module` that stand.
    pub standing: Buffer<u32>,
    pub basis: Basis<F>,
    search: Search<F>,
    vanishing: Vanishing<F::Value>,
    effort: &'a mut Effort,
    /// The new relation, by parts, from the smallest piece.
    entries: Buffer<Entry<F::Value>>,
    images: Buffer<(u32, u32, F::Value)>,
    inserted: Buffer<Inserted>,
    meter: Meter,
}

impl<'a, F: Scalar> Sum<'a, F> {
    /// The pieces of the module with these generators and minimal `relations`.
    pub fn new(f: F, births: &'a Grades, relations: &Block<F::Value>, effort: &'a mut Effort) -> Result<Self> {
        let mut sum = Self {
            f,
            module: Incidence::new(births)?,
            pieces: Pieces::new(births.len())?,
            standing: Buffer::new(),
            basis: Basis::new(f, &relations.columns)?,
            search: Search::new(f)?,
            vanishing: Vanishing::new(),
            effort,
            entries: Buffer::new(),
            images: Buffer::new(),
            inserted: Buffer::new(),
            meter: Meter::default(),
        };
        // Within a grade the short ones come first, which fill in least.
        let mut order = Buffer::collect(0..relations.len() as u32)?;
        order.sort_unstable_by_key(|&j| (relations.columns.column(j as usize).len(), j));
        let order = relations.grades.sorted(&order)?;
        sum.effort.earn(order.len());
        let (grades, columns) = (relations.grades.select(&order)?, relations.columns.select(&order)?);
        for (j, grade) in grades.iter().enumerate() {
            if j % AHEAD == 0 {
                sum.meter.reach(j, grades.len());
                sum.effort.reach(grades.len() - j);
                sum.fetch(&columns.rows[columns.offsets[j]..columns.offsets[grades.len().min(j + AHEAD)]]);
            }
            sum.insert(&columns, j, grade)?;
            if j + 1 == grades.len() || !equal(grade, grades.get(j + 1)) {
                sum.settle(grade)?;
            }
        }
        Ok(sum)
    }

    /// Brings what is known of some generators into the cache. In one loop, the waits for memory overlap.
    fn fetch(&self, generators: &[u32]) {
        for &generator in generators {
            let (birth, killer) = (self.module.birth(generator)[0], self.module.newest_entry(generator));
            black_box(self.basis.fetch(generator) ^ self.pieces.size(generator) ^ birth ^ killer);
        }
    }

    /// Adds column `j` of `relations`, whose rows are versions of generators.
    fn insert(&mut self, relations: &Columns<F::Value>, j: usize, grade: &[u32]) -> Result<()> {
        let given = relations.column(j).iter().map(|(version, value)| (version, value.clone()));
        self.entries.clear();
        self.basis.rewrite(&self.module, (given, grade), |generator, value| {
            let piece = self.pieces.of(generator);
            self.entries.push(Entry { piece: (self.pieces.size(piece), piece), generator, value })
        })?;
        self.clear_by_free_generators()?;
        self.entries.sort_unstable_by_key(|entry| (entry.piece, entry.generator));
        self.meter.add(16 * self.entries.len())?;

        let (mut start, mut proved) = (0, true);
        while let Some(&Entry { piece, .. }) = self.entries.get(start) {
            let part = start..start + self.entries[start..].partition_point(|entry| entry.piece == piece);
            if part.len() == self.entries.len() {
                break;
            }
            let answer = self.clear(part.clone(), grade, proved)?;
            if answer == Answer::Found {
                self.entries[start..].rotate_left(part.len());
                self.entries.truncate(self.entries.len() - part.len());
            } else {
                (start, proved) = (part.end, proved && answer == Answer::Impossible);
            }
        }

        let (piece, first) =
            (self.entries.last().expect("a minimal relation is not zero").piece.1, self.pieces.merges());
        for part in self.entries.chunk_by(|a, b| a.piece == b.piece).rev().skip(1) {
            self.pieces.merge(piece, part[0].piece.1)?;
        }
        if !proved && self.pieces.merges() > first {
            self.pieces.doubt(piece);
        }
        let entries = self.entries.iter().map(|entry| (entry.generator, entry.value.clone()));
        let relation = self.module.push(entries, grade)?;
        self.basis.follow(&self.module, relation);
        self.inserted.push(Inserted { piece, relation, merges: first..self.pieces.merges() })
    }

    /// A generator that has no relation yet takes the place of all in the new one that are born no later.
    ///
    /// The choice among equal births is that of a pivot in sparse elimination: ±1, and in few other relations.
    fn clear_by_free_generators(&mut self) -> Result<()> {
        let (f, module, mut done) = (self.f, &self.module, 0);
        while done < FREE_GENERATORS && done + 1 < self.entries.len() {
            let is_free = |&at: &usize| module.of(self.entries[at].generator).next().is_none();
            let merit = |&at: &usize| {
                let Entry { generator, ref value, .. } = self.entries[at];
                let is_unit = f.field().characteristic() > 0 || matches!(f.integer(value), Some(1 | -1));
                (module.birth(generator), is_unit, Reverse((self.basis.uses(generator), generator)))
            };
            let Some(best) = (done..self.entries.len()).filter(is_free).max_by_key(merit) else { break };
            self.entries.swap(done, best);
            let Entry { generator: source, ref value, .. } = self.entries[done];
            let is_older = |entry: &Entry<F::Value>| {
                entry.generator != source && below(module.birth(entry.generator), module.birth(source))
            };
            done += 1;
            if self.entries[done..].iter().any(is_older) {
                let (scale, image) = (f.inv(value), self.entries[done..].iter().filter(|entry| is_older(entry)));
                self.basis.subtract(source, image.map(|entry| (entry.generator, f.mul(&scale, &entry.value))))?;
                self.entries.retain(|entry| !is_older(entry));
            }
        }
        Ok(())
    }

    /// Changes the basis so that a `part` of the new relation vanishes, if that can be done.
    fn clear(&mut self, part: Range<usize>, grade: &[u32], proved: bool) -> Result<Answer> {
        let (plain, mut work) = (|entry: &Entry<F::Value>| (entry.generator, entry.value.clone()), 0);
        let element = (self.entries[part.clone()].iter().map(plain), grade);
        let is_zero = self.vanishing.shows(self.f, &self.module, element, &mut work)?;
        self.meter.add(work)?;
        if is_zero {
            return Ok(Answer::Found);
        }
        if self.entries.len() <= SHORT_RELATION
            && let Some(answer) = self.clear_by_one_generator(part.clone(), grade)?
        {
            return Ok(answer);
        }
        let (size, largest) = self.entries[self.entries.len() - 1].piece;
        let proved =
            proved && self.pieces.is_proved(largest) && self.pieces.is_proved(self.entries[part.start].piece.1);
        let Some(allowance) = self.effort.allowance(size, proved).checked_sub(self.entries.len()) else {
            return Ok(Answer::Undecided);
        };
        let others = self.entries[..part.start].iter().chain(&self.entries[part.end..]);
        let others = self.module.push(others.map(plain), grade)?;
        let answer = self.search.send(&self.module, others, self.entries[part].iter().map(plain), allowance)?;
        self.module.pop();
        self.effort.spend(self.search.work + self.entries.len());
        self.meter.add(self.entries.len())?;
        if answer == Answer::Found {
            self.images.clear();
            for (unknown, value) in self.search.solution.iter() {
                if let Unknown::Generator { to, from } = *unknown {
                    self.images.push((from, to, value.clone()))?;
                }
            }
            self.images.sort_unstable_by_key(|image| (image.0, image.1));
            for image in self.images.chunk_by(|a, b| a.0 == b.0) {
                let entries = image.iter().map(|(_, to, value)| (*to, value.clone()));
                self.basis.subtract(image[0].0, entries)?;
            }
        }
        Ok(answer)
    }

    /// The usual case, which needs no equations: a piece with one generator, sent to the part itself, whose generators
    /// are all older and die no later. `None` if that fails and other homomorphisms may exist.
    fn clear_by_one_generator(&mut self, part: Range<usize>, grade: &[u32]) -> Result<Option<Answer>> {
        let (module, target) = (&self.module, &self.entries[part.clone()]);
        let (mut complete, mut work) = (target[0].piece.0 == 1, 0);
        let mut is_killed = |generator: u32, by: u32, at: &[u32]| {
            module.list(generator, List::Killers).take(FREE.saturating_sub(work)).any(|(killer, _)| {
                work += 1;
                below(module.grade(killer), at) && (killer < by || !equal(module.grade(killer), grade))
            })
        };
        for source in self.entries[..part.start].iter().chain(&self.entries[part.end..]) {
            let birth = module.birth(source.generator);
            if !target.iter().all(|entry| below(module.birth(entry.generator), birth)) {
                continue;
            }
            complete &= source.piece.0 == 1;
            if module.of(source.generator).all(|(relation, _)| {
                target.iter().all(|entry| is_killed(entry.generator, relation, module.grade(relation)))
            }) {
                let scale = self.f.inv(&source.value);
                let image = target.iter().map(|entry| (entry.generator, self.f.mul(&scale, &entry.value)));
                return self.basis.subtract(source.generator, image).map(|()| Some(Answer::Found));
            }
        }
        let impossible = complete && !is_killed(target[0].generator, NONE, grade) && work < FREE;
        Ok(impossible.then_some(Answer::Impossible))
    }

    /// Ends a grade. Where a piece has several of its relations, another basis of those may split it.
    fn settle(&mut self, grade: &[u32]) -> Result<()> {
        if let [Inserted { relation, .. }] = self.inserted[..] {
            self.inserted.clear();
            return self.standing.push(relation);
        }
        self.group_by_piece(0);
        while let Some(&Inserted { piece, .. }) = self.inserted.last() {
            let start = self.inserted.iter().rposition(|other| other.piece != piece).map_or(0, |before| before + 1);
            if self.inserted.len() - start == 1 || !self.untie(start, grade)? {
                self.standing.extend(self.inserted[start..].iter().map(|inserted| inserted.relation))?;
                self.inserted.truncate(start);
            }
        }
        Ok(())
    }

    fn group_by_piece(&mut self, start: usize) {
        self.inserted[start..].iter_mut().for_each(|inserted| inserted.piece = self.pieces.of(inserted.piece));
        self.inserted[start..].sort_unstable_by_key(|inserted| (inserted.piece, inserted.relation));
    }

    /// Whether the piece of the relations from `start` on was split, by inserting them again in a better basis.
    fn untie(&mut self, start: usize, grade: &[u32]) -> Result<bool> {
        let (f, piece) = (self.f, self.inserted[start].piece);
        let tied = Buffer::collect(self.inserted[start..].iter().map(|inserted| inserted.relation))?;
        let size = self.pieces.size(piece);
        let allowance = self.effort.allowance(size, self.pieces.is_proved(piece));
        let (verdict, work) = ties::examine(f, &self.module, &tied, &mut self.search, allowance)?;
        self.effort.spend(work);
        let change = match verdict {
            Verdict::Local => return Ok(false),
            Verdict::Unknown => {
                self.pieces.doubt(piece);
                return Ok(false);
            }
            Verdict::Splits(change) => change,
        };
        let mut relations = Columns::new(0)?;
        for combination in change.iter() {
            for (i, factor) in combination.iter() {
                for (generator, value) in self.module.relations.column(tied[i as usize] as usize).iter() {
                    relations.push(self.basis.current(generator), f.mul(factor, value))?;
                }
            }
            relations.close()?;
        }
        for inserted in self.inserted[start..].iter().rev() {
            self.module.retract(inserted.relation);
            self.basis.follow(&self.module, inserted.relation);
            self.pieces.undo(inserted.merges.clone());
        }
        self.inserted.truncate(start);
        (0..tied.len()).try_for_each(|j| self.insert(&relations, j, grade))?;
        self.group_by_piece(start);
        let piece = self.inserted[start].piece;
        let split = self.inserted[self.inserted.len() - 1].piece != piece;
        if !split {
            self.pieces.doubt(piece);
        }
        Ok(split)
    }
}
