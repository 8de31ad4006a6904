//! Finds a homomorphism with some prescribed values, or shows that there is none.
//!
//! For a presentation A, a homomorphism is a pair of graded matrices Q and P with QA = AP: one equation for each
//! generator and relation. There are far too many to write down, but few have a right side. So only the equations in
//! which the right side has an entry are *expanded*, which brings in their unknowns. The one with the fewest is solved
//! for one of them, and that moves the right side on. The search ends when that is zero, or meets an equation with none.

use super::front::Front;
use super::incidence::Incidence;
use super::numbering::Numbering;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::graded::{below, equal};

/// So that the equations and unknowns of one search can be numbered.
const MOST_WORK: usize = 1 << 29;

/// An entry of Q or of P: the coefficient of `to` in the image of `from`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Unknown {
    Generator { to: u32, from: u32 },
    Relation { to: u32, from: u32 },
}

impl Unknown {
    #[inline]
    fn key(self) -> u64 {
        match self {
            Self::Generator { to, from } => pair(to, from),
            Self::Relation { to, from } => pair(to | 1 << 31, from),
        }
    }

    fn of_key(key: u64) -> Self {
        let (to, from) = ((key >> 32) as u32 & !(1 << 31), key as u32);
        if key >> 63 == 0 { Self::Generator { to, from } } else { Self::Relation { to, from } }
    }
}

#[inline]
fn pair(first: u32, second: u32) -> u64 {
    u64::from(first) << 32 | u64::from(second)
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Answer {
    Found,
    Impossible,
    /// The search ran out of work.
    Undecided,
}

pub(super) struct Search<F: Arithmetic> {
    f: F,
    /// By their generator and relation.
    equations: Numbering,
    unknowns: Numbering,
    is_expanded: Buffer<bool>,
    /// The right side, and then a column for each unknown.
    front: Front<F>,
    /// The nonzero entries of the homomorphism that was found.
    pub solution: Buffer<(Unknown, F::Value)>,
    /// What the last search took.
    pub work: usize,
    allowance: usize,
    /// The part of the work that the meter has had.
    metered: usize,
    meter: Meter,
}

impl<F: Arithmetic> Search<F> {
    pub fn new(f: F) -> Result<Self> {
        Ok(Self {
            f,
            equations: Numbering::new()?,
            unknowns: Numbering::new()?,
            is_expanded: Buffer::new(),
            front: Front::new(f),
            solution: Buffer::new(),
            work: 0,
            allowance: 0,
            metered: 0,
            meter: Meter::default(),
        })
    }

    /// Looks for a homomorphism that respects all relations but `relation`, which it sends to `target`.
    ///
    /// The two must lie in different pieces. Of the relations with that grade, the older count as lower.
    pub fn send(
        &mut self,
        module: &Incidence<'_, F::Value>,
        relation: u32,
        target: impl Iterator<Item = (u32, F::Value)>,
        allowance: usize,
    ) -> Result<Answer> {
        self.start(allowance);
        for (generator, value) in target {
            if !module.is_dead(generator, module.grade(relation), &mut self.work) {
                self.front.push(self.equations.number(pair(generator, relation))?, value)?;
            }
        }
        self.front.close()?;
        let is_tied = |other: u32| equal(module.grade(other), module.grade(relation));
        self.run(module, &|unknown| matches!(unknown, Unknown::Relation { to, from } if to > from && is_tied(from)))
    }

    /// Looks for a homomorphism in which `one` is 1, and the unknowns that `is_zero` names are 0.
    pub fn extend(
        &mut self,
        module: &Incidence<'_, F::Value>,
        one: Unknown,
        is_zero: &dyn Fn(Unknown) -> bool,
        allowance: usize,
    ) -> Result<Answer> {
        self.start(allowance);
        self.push_column(module, one)?;
        let answer = self.run(module, &|unknown| unknown == one || is_zero(unknown))?;
        self.solution.iter_mut().for_each(|(_, value)| *value = self.f.neg(value));
        self.solution.push((one, self.f.one())).map(|()| answer)
    }

    fn start(&mut self, allowance: usize) {
        self.equations.clear();
        self.unknowns.clear();
        self.is_expanded.clear();
        self.front.clear();
        self.solution.clear();
        (self.work, self.allowance) = (0, allowance.min(MOST_WORK));
    }

    fn run(&mut self, module: &Incidence<'_, F::Value>, is_fixed: &dyn Fn(Unknown) -> bool) -> Result<Answer> {
        self.metered = 0;
        let answer = self.eliminate(module, is_fixed)?;
        self.poll().map(|()| answer)
    }

    fn poll(&mut self) -> Result<()> {
        self.meter.add(self.work - std::mem::replace(&mut self.metered, self.work))
    }

    fn eliminate(&mut self, module: &Incidence<'_, F::Value>, is_fixed: &dyn Fn(Unknown) -> bool) -> Result<Answer> {
        while self.work <= self.allowance {
            self.poll()?;
            let mut best = None;
            for at in 0..self.front.column(0).len() {
                let equation = self.front.column(0)[at].0;
                self.expand(module, equation, is_fixed)?;
                self.work += 1;
                if self.work > self.allowance {
                    return Ok(Answer::Undecided);
                }
                let count = self.front.count(equation);
                if best.is_none_or(|(least, _)| count < least) {
                    best = Some((count, equation));
                }
                if count <= 1 {
                    break;
                }
            }
            let (count, mut equation) = match best {
                Some((0, _)) => return Ok(Answer::Impossible),
                Some(best) => best,
                None => {
                    let named = |(j, value): (usize, _)| (Unknown::of_key(self.unknowns.keys[j - 1]), value);
                    return self.solution.extend(self.front.solution()?.map(named)).map(|()| Answer::Found);
                }
            };
            let pivot = self.front.choose(equation, &mut self.work);
            // A column of two entries merges their equations. As in union-find, the smaller one moves.
            if let ([(a, _), (b, _)], 2..) = (self.front.column(pivot), count) {
                let other = a ^ b ^ equation;
                self.expand(module, other, is_fixed)?;
                equation = if self.front.count(other) < count { other } else { equation };
            }
            self.front.eliminate(equation, pivot, &mut self.work, self.allowance)?;
        }
        Ok(Answer::Undecided)
    }

    /// Brings in the unknowns of an equation, until the allowance is spent.
    ///
    /// An image needs no generator that a relation writes in older ones by then.
    fn expand(
        &mut self,
        module: &Incidence<'_, F::Value>,
        equation: u32,
        is_fixed: &dyn Fn(Unknown) -> bool,
    ) -> Result<()> {
        self.is_expanded.resize(self.equations.len(), false)?;
        if std::mem::replace(&mut self.is_expanded[equation as usize], true) {
            return Ok(());
        }
        self.poll()?;
        let key = self.equations.keys[equation as usize];
        let (generator, relation) = ((key >> 32) as u32, key as u32);
        for &from in module.relations.column(relation as usize).rows {
            let birth = module.birth(from);
            if below(module.birth(generator), birth) && !module.is_reducible(generator, birth, &mut self.work) {
                self.meet(module, Unknown::Generator { to: generator, from }, is_fixed)?;
            }
            self.work += 1;
            if self.work > self.allowance {
                return Ok(());
            }
        }
        for (to, _) in module.of(generator) {
            if below(module.grade(to), module.grade(relation)) {
                self.meet(module, Unknown::Relation { to, from: relation }, is_fixed)?;
            }
            self.work += 1;
            if self.work > self.allowance {
                return Ok(());
            }
        }
        Ok(())
    }

    fn meet(
        &mut self,
        module: &Incidence<'_, F::Value>,
        unknown: Unknown,
        is_fixed: &dyn Fn(Unknown) -> bool,
    ) -> Result<()> {
        if is_fixed(unknown) || (self.unknowns.number(unknown.key())? as usize) + 1 < self.front.width() {
            return Ok(());
        }
        self.push_column(module, unknown)
    }

    /// The coefficients of an unknown in QA − AP. Where a generator is dead, its killer meets the equation.
    fn push_column(&mut self, module: &Incidence<'_, F::Value>, unknown: Unknown) -> Result<()> {
        // A column that is cut short has passed the allowance, and is never used.
        let (f, most) = (self.f, self.allowance.saturating_sub(self.work) + 1);
        let mut push = |generator, relation, value| {
            self.work += 2;
            if module.is_dead(generator, module.grade(relation), &mut self.work) {
                return Ok(());
            }
            self.front.push(self.equations.number(pair(generator, relation))?, value)
        };
        match unknown {
            Unknown::Generator { to, from } => {
                for (relation, value) in module.of(from).take(most) {
                    push(to, relation, value.clone())?;
                }
            }
            Unknown::Relation { to, from } => {
                for (generator, value) in module.relations.column(to as usize).iter().take(most) {
                    push(generator, from, f.neg(value))?;
                }
            }
        }
        self.front.close()
    }
}
