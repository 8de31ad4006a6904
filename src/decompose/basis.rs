//! The changes of the generators' basis, which reach a relation only when its turn comes.
//!
//! Each change makes a new *version* of some generators, and leaves a rule that writes the old version in the current
//! ones. A relation is rewritten by these rules in the order of their making, so that terms cancel as early as they can.

use super::incidence::{Incidence, List};
use super::span::accumulate;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::limits;
use crate::linalg::{Columns, NONE, Queue};

#[derive(Clone)]
struct Version<V> {
    generator: u32,
    /// [`NONE`] while it is current.
    rule: u32,
    /// The newest killer that the generator had when this version ended.
    killer: u32,
    /// Its coefficient in the relation that is being rewritten.
    value: Option<V>,
}

pub(super) struct Basis<F: Arithmetic> {
    f: F,
    /// The first are the given generators.
    versions: Buffer<Version<F::Value>>,
    current: Buffer<u32>,
    rules: Columns<F::Value>,
    /// The rule and the number of each version that has a coefficient.
    pending: Queue<u64>,
    meter: Meter,
}

impl<F: Arithmetic> Basis<F> {
    pub fn new(f: F, generators: usize) -> Result<Self> {
        let current = Buffer::collect(0..generators as u32)?;
        let first = |&generator| Version { generator, rule: NONE, killer: NONE, value: None };
        let versions = Buffer::collect(current.iter().map(first))?;
        Ok(Self { f, versions, current, rules: Columns::new(0)?, pending: Queue::new(), meter: Meter::default() })
    }

    /// The current version of a generator.
    pub fn current(&self, generator: u32) -> u32 {
        self.current[generator as usize]
    }

    /// In all relations to come, replaces `generator` by itself minus `image`, which lies in other pieces.
    pub fn subtract(
        &mut self,
        module: &Incidence<'_, F::Value>,
        generator: u32,
        image: impl Iterator<Item = (u32, F::Value)>,
    ) -> Result<()> {
        if self.versions.len() >= NONE as usize {
            limits::check(self.versions.len(), NONE as usize - 1, "changes of basis")?;
        }
        let new = self.versions.len() as u32;
        let old = &mut self.versions[std::mem::replace(&mut self.current[generator as usize], new) as usize];
        (old.rule, old.killer) = (self.rules.width() as u32, newest_killer(module, generator));
        self.versions.push(Version { generator, rule: NONE, killer: NONE, value: None })?;
        self.rules.push(new, self.f.one())?;
        for (other, value) in image {
            self.rules.push(self.current[other as usize], self.f.neg(&value))?;
        }
        self.rules.close()
    }

    /// Adds a multiple of a version to the relation that is being rewritten.
    #[inline]
    pub fn add(&mut self, version: u32, value: F::Value) -> Result<()> {
        let own = &mut self.versions[version as usize];
        if own.value.is_none() {
            self.pending.push(u64::from(own.rule) << 32 | u64::from(version))?;
        }
        accumulate(self.f, &mut own.value, value);
        Ok(())
    }

    /// Passes each entry of that relation, in the current generators, to `found`. Some that are dead at `grade` are
    /// left out.
    pub fn rewrite(
        &mut self,
        module: &Incidence<'_, F::Value>,
        grade: &[u32],
        mut found: impl FnMut(u32, F::Value) -> Result<()>,
    ) -> Result<()> {
        while let Some(next) = self.pending.pop() {
            let own = &mut self.versions[next as u32 as usize];
            let Some(value) = own.value.take() else { continue };
            let (generator, rule) = (own.generator, own.rule);
            let killer = if rule == NONE { newest_killer(module, generator) } else { own.killer };
            if killer != NONE && module.precedes(killer, grade) {
                continue;
            }
            if rule == NONE {
                found(generator, value)?;
                continue;
            }
            let entries = self.rules.offsets[rule as usize]..self.rules.offsets[rule as usize + 1];
            self.meter.add(entries.len() * F::COST)?;
            for entry in entries {
                self.add(self.rules.rows[entry], self.f.mul(&value, &self.rules.values[entry]))?;
            }
        }
        Ok(())
    }
}

/// In two parameters, this one holds at a later relation's grade if any does.
#[inline]
fn newest_killer<V: Clone + Send + Sync>(module: &Incidence<'_, V>, generator: u32) -> u32 {
    module.list(generator, List::Killers).next().map_or(NONE, |(killer, _)| killer)
}
