//! The changes of the generators' basis, which reach a relation only when its turn comes.
//!
//! Each change makes a new *version* of a generator: the old one is the new one minus an *image* in other current
//! versions. A relation is rewritten in the order of the changes, so that terms cancel as early as they can.

use std::ops::Range;

use super::incidence::{Incidence, List};
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::graded::below;
use crate::limits;
use crate::linalg::{Columns, NONE, Queue, Rules, Scalar, Substitution, accumulate};

/// Rewriting jumps between versions at random, so each holds all that a step needs.
#[derive(Clone)]
struct Version<V> {
    generator: u32,
    /// The version that replaced it, or [`NONE`] while it is current.
    next: u32,
    /// The terms of the image by which it was replaced.
    image: Range<u32>,
    /// Its newest killer, and the last coordinate of that; or [`NONE`] twice. In two parameters, that killer holds at a
    /// later relation's grade if any does.
    killer: (u32, u32),
    /// Its coefficient in the relation that is being rewritten.
    value: Option<V>,
}

pub(super) struct Basis<F: Arithmetic> {
    f: F,
    /// The first are the given generators.
    versions: Buffer<Version<F::Value>>,
    current: Buffer<u32>,
    /// For each generator, about how many of the relations to come will have it.
    uses: Buffer<u32>,
    /// The versions and the negated coefficients of all images.
    terms: Buffer<(u32, F::Value)>,
    /// The replaced versions that have a coefficient, each below the number of its successor.
    pending: Queue<u64>,
    /// The current versions that have had a coefficient.
    reached: Buffer<u32>,
    meter: Meter,
}

impl<F: Arithmetic> Basis<F> {
    /// The given basis, in which these `relations` are to come.
    pub fn new(f: F, relations: &Columns<F::Value>) -> Result<Self> {
        let (current, mut uses) = (Buffer::collect(0..relations.height as u32)?, Buffer::filled(relations.height, 0)?);
        relations.rows.iter().for_each(|&generator| uses[generator as usize] += 1);
        let first = |&generator| Version { generator, next: NONE, image: 0..0, killer: (NONE, NONE), value: None };
        let versions = Buffer::collect(current.iter().map(first))?;
        let (terms, pending, reached) = (Buffer::new(), Queue::new(), Buffer::new());
        Ok(Self { f, versions, current, uses, terms, pending, reached, meter: Meter::default() })
    }

    /// The current version of a generator.
    pub fn current(&self, generator: u32) -> u32 {
        self.current[generator as usize]
    }

    #[inline]
    pub fn uses(&self, generator: u32) -> u32 {
        self.uses[generator as usize]
    }

    /// Reads the first and the current version of a generator. The result means nothing.
    #[inline]
    pub fn fetch(&self, generator: u32) -> u32 {
        self.versions[generator as usize].next ^ self.versions[self.current(generator) as usize].next
    }

    /// Takes notice of a relation that `module` has just gained or retracted.
    pub fn follow(&mut self, module: &Incidence<'_, F::Value>, relation: u32) {
        if let [generator] = *module.relations.column(relation as usize).rows {
            let newest = module.list(generator, List::Killers).next();
            let killer = newest.map(|(killer, _)| (killer, module.grade(killer)[module.births.n - 1]));
            self.versions[self.current[generator as usize] as usize].killer = killer.unwrap_or((NONE, NONE));
        }
    }

    /// In all relations to come, replaces `generator` by itself minus `image`, which lies in other pieces.
    pub fn subtract(&mut self, generator: u32, image: impl Iterator<Item = (u32, F::Value)>) -> Result<()> {
        let (new, start) = (self.versions.len() as u32, self.terms.len() as u32);
        for (other, value) in image {
            self.uses[other as usize] = self.uses(other).saturating_add(self.uses(generator));
            self.terms.push((self.current(other), self.f.neg(&value)))?;
        }
        let size = self.terms.len() + self.current.len();
        if size >= NONE as usize {
            limits::check(size, NONE as usize - 1, "terms in changes of basis")?;
        }
        let old = &mut self.versions[std::mem::replace(&mut self.current[generator as usize], new) as usize];
        let successor = old.clone();
        (old.next, old.image) = (new, start..self.terms.len() as u32);
        self.versions.push(successor)
    }

    /// Passes each entry of `relation`, in the current generators, to `found`. Some that are dead at `grade` are left
    /// out. No relation of `module` may be lexicographically above `grade`.
    pub fn rewrite(
        &mut self,
        module: &Incidence<'_, F::Value>,
        (relation, grade): (impl Iterator<Item = (u32, F::Value)>, &[u32]),
        mut found: impl FnMut(u32, F::Value) -> Result<()>,
    ) -> Result<()> {
        let last = grade[grade.len() - 1];
        let is_dead =
            |(killer, level): (u32, u32)| level <= last && (grade.len() <= 2 || below(module.grade(killer), grade));
        for (version, value) in relation {
            self.add(version, value, is_dead)?;
        }
        while let Some(key) = self.pending.pop() {
            let own = &mut self.versions[key as u32 as usize];
            let Some(value) = own.value.take() else { continue };
            let (next, image) = (own.next, own.image.clone());
            self.meter.add((1 + image.len()) * F::COST)?;
            for term in image {
                let (version, factor) = &self.terms[term as usize];
                self.add(*version, self.f.mul(&value, factor), is_dead)?;
            }
            self.add(next, value, is_dead)?;
        }
        while let Some(version) = self.reached.pop() {
            let own = &mut self.versions[version as usize];
            if let Some(value) = own.value.take() {
                self.uses[own.generator as usize] = self.uses[own.generator as usize].saturating_sub(1);
                found(own.generator, value)?;
            }
        }
        Ok(())
    }

    /// Adds a multiple of a version to the relation that is being rewritten.
    #[inline(always)]
    fn add(&mut self, version: u32, value: F::Value, is_dead: impl Fn((u32, u32)) -> bool) -> Result<()> {
        let own = &mut self.versions[version as usize];
        if own.value.is_none() {
            match own.next {
                _ if is_dead(own.killer) => return Ok(()),
                NONE => self.reached.push(version)?,
                next => self.pending.push(u64::from(next) << 32 | u64::from(version))?,
            }
        }
        accumulate(self.f, &mut own.value, value);
        Ok(())
    }
}

impl<F: Scalar> Basis<F> {
    /// The current versions of the `generators`, in that order, in the first versions.
    pub fn change(&self, generators: &[u32]) -> Result<Substitution> {
        let (f, given) = (self.f, self.current.len());
        let (mut before, mut steps) = (Buffer::filled(self.versions.len() - given, NONE)?, Columns::new(0)?);
        for (old, version) in (0..).zip(self.versions.iter()).filter(|(_, version)| version.next != NONE) {
            before[version.next as usize - given] = old;
        }
        for &old in before.iter() {
            for term in self.versions[old as usize].image.clone() {
                let (version, factor) = &self.terms[term as usize];
                steps.push(*version, f.neg(factor))?;
            }
            steps.push(old, f.one())?;
            steps.close()?;
        }
        let nodes = Buffer::collect(generators.iter().map(|&generator| self.current(generator)))?;
        Ok(Substitution::new(f, Rules { terminals: given, rules: steps }, nodes))
    }
}
