//! The values behind the levels.
//!
//! Each axis ascends strictly, from −∞ at level 0 to +∞ at its top level. A reversed parameter is stored negated. The two
//! zeros are one value, which is −0 only if the input had no +0 on that axis.

use std::sync::Arc;

use super::level::levels_on_axis;
use super::{Grades, Parameters, show};
use crate::control::{Buffer, parallel};
use crate::error::Result;
use crate::limits;
use crate::linalg::{MOST_COLUMNS, Matrix};

#[derive(Debug)]
pub(crate) struct Axes {
    pub parameters: Parameters,
    values: Vec<Buffer<f64>>,
}

impl Axes {
    /// The axes through all the grades of `lists`, and each list as levels. Lists hold whole grades and no NaN.
    pub fn compress(parameters: &Parameters, lists: &[&[f64]]) -> Result<(Self, Vec<Grades>)> {
        let n = parameters.count();
        let count = lists.iter().map(|list| list.len() / n).sum::<usize>();
        limits::check(count, MOST_COLUMNS, "grades")?;
        let by_axis = parallel::map(0..n, count * n * 4, |k| levels_on_axis(parameters, lists, k))?;
        let starts = lists.iter().scan(0, |end, list| Some(std::mem::replace(end, *end + list.len() / n)));
        let tasks: Vec<_> = lists.iter().zip(starts).collect();
        let grades = parallel::map(tasks.into_iter(), count * n / 4, |(list, start)| {
            let mut levels = Buffer::filled(list.len(), 0)?;
            for (k, (_, on_axis)) in by_axis.iter().enumerate() {
                levels.chunks_exact_mut(n).zip(&on_axis[start..]).for_each(|(grade, &level)| grade[k] = level);
            }
            Ok(Grades::from_levels(n, levels))
        })?;
        let values = by_axis.into_iter().map(|(values, _)| values).collect();
        Ok((Self { parameters: parameters.clone(), values }, grades))
    }

    /// These axes, with the only one of `other` as axis `k`.
    pub fn with_axis(mut self, k: usize, mut other: Self) -> Self {
        self.values[k] = other.values.swap_remove(0);
        self
    }

    pub fn n(&self) -> usize {
        self.values.len()
    }

    /// The axes through these `values`, which never descend from −∞ to +∞, and the level of each.
    pub fn through(parameters: &Parameters, values: &[Buffer<f64>]) -> Result<(Self, Vec<Buffer<u32>>)> {
        let (mut axes, mut levels) = (Vec::new(), Vec::new());
        for own in values {
            let runs = || own.chunk_by(|a, b| a == b);
            axes.push(Buffer::collect(runs().map(|run| run.iter().copied().max_by(f64::total_cmp).unwrap_or(run[0])))?);
            levels.push(Buffer::collect(runs().zip(0..).flat_map(|(run, level)| run.iter().map(move |_| level)))?);
        }
        Ok((Self { parameters: parameters.clone(), values: axes }, levels))
    }

    /// The values of axis `k`, running upward.
    pub fn axis(&self, k: usize) -> &[f64] {
        &self.values[k]
    }

    /// The level of +∞ on axis `k`.
    #[inline]
    pub fn top(&self, k: usize) -> u32 {
        self.values[k].len() as u32 - 1
    }

    /// The user's coordinate for a level.
    #[inline]
    pub fn value(&self, k: usize, level: u32) -> f64 {
        self.parameters.orient(k, self.values[k][level as usize])
    }

    /// The user's coordinates of the grades, one grade after another.
    pub fn expand(&self, grades: &Grades) -> Result<Buffer<f64>> {
        let mut values = Buffer::with_capacity(grades.levels().len())?;
        for grade in grades.iter() {
            values.extend(grade.iter().enumerate().map(|(k, &level)| self.value(k, level)))?;
        }
        Ok(values)
    }

    /// A grade as it stands in a message.
    pub fn show(&self, grade: &[u32]) -> String {
        show(&grade.iter().enumerate().map(|(k, &level)| self.value(k, level)).collect::<Vec<_>>())
    }

    /// Whether `grades` on these axes are the same as `others` on the axes `other`.
    pub fn same(&self, grades: &Grades, other: &Self, others: &Grades) -> bool {
        let equal = |(a, b): (&[u32], &[u32])| (0..self.n()).all(|k| self.value(k, a[k]) == other.value(k, b[k]));
        self.parameters == other.parameters
            && grades.len() == others.len()
            && grades.iter().zip(others.iter()).all(equal)
    }

    /// The bytes of the axes, of some `lists` of grades and of some `matrices`.
    pub fn size_with<'a>(
        &self,
        lists: impl IntoIterator<Item = &'a Arc<Grades>>,
        matrices: impl IntoIterator<Item = &'a Matrix>,
    ) -> usize {
        let own = self.values.iter().map(|axis| size_of_val(&axis[..]));
        let lists = lists.into_iter().map(|grades| size_of_val(grades.levels()));
        own.chain(lists).chain(matrices.into_iter().map(Matrix::size_in_bytes)).sum()
    }

    /// The axes of the negated grades, whose levels [`Axes::mirror`] gives.
    pub fn negated(&self) -> Result<Self> {
        let negate = |axis: &Buffer<f64>| Buffer::collect(axis.iter().rev().map(|x| -x));
        Ok(Self { parameters: self.parameters.clone(), values: self.values.iter().map(negate).collect::<Result<_>>()? })
    }

    /// The levels of the negated grades.
    pub fn mirror(&self, grades: &Grades) -> Result<Grades> {
        grades.map(|k, level| self.top(k) - level)
    }
}
