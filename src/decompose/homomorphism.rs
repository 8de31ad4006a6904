//! Finds a homomorphism with some prescribed values, or shows that there is none.
//!
//! For a presentation A, a homomorphism is a pair of graded matrices Q and P with QA = AP: one equation for each
//! generator and relation. There are far too many to write down, but few have a right side. So the equations are
//! *expanded* outward from those, which brings in their unknowns, and with these further equations. A solution in the
//! unknowns that occur only in expanded equations solves all. If the expanded equations have no solution, there is none.

use super::incidence::Incidence;
use super::numbering::Numbering;
use crate::control::{Buffer, Meter};
use crate::error::Result;
use crate::field::Arithmetic;
use crate::graded::{below, equal};
use crate::linalg::{Columns, Span};

/// The expanded equations grow by this factor between two attempts at solving.
const GROWTH: usize = 3;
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
    /// For each unknown, its coefficients in the equations, and one more than the last of those.
    columns: Columns<F::Value>,
    reaches: Buffer<u32>,
    right_side: Buffer<(u32, F::Value)>,
    span: Span<F>,
    /// The nonzero entries of the homomorphism that was found.
    pub solution: Buffer<(Unknown, F::Value)>,
    /// What the last search took.
    pub work: usize,
    allowance: usize,
    meter: Meter,
}

impl<F: Arithmetic> Search<F> {
    pub fn new(f: F) -> Result<Self> {
        Ok(Self {
            f,
            equations: Numbering::new()?,
            unknowns: Numbering::new()?,
            columns: Columns::new(0)?,
            reaches: Buffer::new(),
            right_side: Buffer::new(),
            span: Span::new(f, 0)?,
            solution: Buffer::new(),
            work: 0,
            allowance: 0,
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
                self.right_side.push((self.equations.number(pair(generator, relation))?, value))?;
            }
        }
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
        self.right_side.extend(self.columns.column(0).iter().map(|(row, value)| (row, self.f.neg(value))))?;
        self.columns.clear();
        self.reaches.clear();
        self.solution.push((one, self.f.one()))?;
        self.run(module, &|unknown| unknown == one || is_zero(unknown))
    }

    fn start(&mut self, allowance: usize) {
        self.equations.clear();
        self.unknowns.clear();
        self.columns.clear();
        self.reaches.clear();
        self.right_side.clear();
        self.solution.clear();
        (self.work, self.allowance) = (0, allowance.min(MOST_WORK));
    }

    fn run(&mut self, module: &Incidence<'_, F::Value>, is_fixed: &dyn Fn(Unknown) -> bool) -> Result<Answer> {
        let (mut expanded, mut wanted) = (0, self.equations.len());
        loop {
            while expanded < wanted.min(self.equations.len()) && self.work <= self.allowance {
                let before = self.work;
                self.expand(module, expanded, is_fixed)?;
                self.meter.add(self.work - before)?;
                expanded += 1;
            }
            if self.work > self.allowance {
                return Ok(Answer::Undecided);
            }
            if let Some(answer) = self.solve(expanded as u32)? {
                return Ok(answer);
            }
            wanted = expanded * GROWTH + 1;
        }
    }

    /// Brings in the unknowns of an equation, until the allowance is spent.
    fn expand(
        &mut self,
        module: &Incidence<'_, F::Value>,
        equation: usize,
        is_fixed: &dyn Fn(Unknown) -> bool,
    ) -> Result<()> {
        let key = self.equations.keys[equation];
        let (generator, relation) = ((key >> 32) as u32, key as u32);
        for &from in module.relations.column(relation as usize).rows {
            let birth = module.birth(from);
            if below(module.birth(generator), birth) && !module.is_dead(generator, birth, &mut self.work) {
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
        if is_fixed(unknown) || (self.unknowns.number(unknown.key())? as usize) < self.reaches.len() {
            return Ok(());
        }
        self.push_column(module, unknown)
    }

    /// The coefficients of an unknown in QA − AP. Where a generator is dead, its killer meets the equation.
    fn push_column(&mut self, module: &Incidence<'_, F::Value>, unknown: Unknown) -> Result<()> {
        // A column that is cut short has passed the allowance, and is never used.
        let (f, mut reach, most) = (self.f, 0, self.allowance.saturating_sub(self.work) + 1);
        let mut push = |generator, relation, value| {
            self.work += 2;
            if module.is_dead(generator, module.grade(relation), &mut self.work) {
                return Ok(());
            }
            let equation = self.equations.number(pair(generator, relation))?;
            reach = reach.max(equation + 1);
            self.columns.push(equation, value)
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
        self.columns.close()?;
        self.reaches.push(reach)
    }

    /// Solves the `expanded` equations. `None` if that needs an unknown which occurs in others too.
    fn solve(&mut self, expanded: u32) -> Result<Option<Answer>> {
        self.span.reset(expanded as usize)?;
        if !self.insert_columns(expanded, |reach| reach <= expanded)? {
            return Ok(Some(Answer::Undecided));
        }
        self.right_side.iter().for_each(|(row, value)| self.span.add(*row, value.clone()));
        let (solution, keys) = (&mut self.solution, &self.unknowns.keys);
        if self.span.express(&mut |j, value| solution.push((Unknown::of_key(keys[j as usize]), value)))? {
            return Ok(Some(Answer::Found));
        }
        if expanded as usize == self.equations.len() {
            return Ok(Some(Answer::Impossible));
        }
        if !self.insert_columns(expanded, |reach| reach > expanded)? {
            return Ok(Some(Answer::Undecided));
        }
        self.right_side.iter().for_each(|(row, value)| self.span.add(*row, value.clone()));
        Ok((!self.span.express(&mut |_, _| Ok(()))?).then_some(Answer::Impossible))
    }

    /// Inserts the columns whose reach is `wanted`, cut to the `expanded` equations, unless the allowance ends first.
    fn insert_columns(&mut self, expanded: u32, wanted: impl Fn(u32) -> bool) -> Result<bool> {
        for (j, column) in self.columns.iter().enumerate().filter(|&(j, _)| wanted(self.reaches[j])) {
            if self.span.dimension() == expanded as usize {
                break;
            }
            for (row, value) in column.iter().filter(|&(row, _)| row < expanded) {
                self.span.add(row, value.clone());
            }
            self.span.insert(j as u32)?;
            self.work += column.len() + std::mem::take(&mut self.span.work);
            if self.work > self.allowance {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
