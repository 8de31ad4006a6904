//! Modules made from a module: coarsened, cut off, or simplified.
//!
//! On Φ, a step moves the births and the deaths. On a free presentation it forms no Φ, which can be far larger. Cutting
//! off adds a relation for each generator and parameter. The simplified module is the submodule that the generators,
//! moved up, span modulo the relations, moved down; its relations are a kernel. Both follow from the definitions.

use std::sync::Arc;

use crate::control::{Buffer, Options, stage};
use crate::error::{Error, Result, Setting};
use crate::field::dispatch;
use crate::graded::validate::is_absent;
use crate::graded::{Axes, Block, Coarsening, Complex, Grades, Parameters, below, show, strictly_below};
use crate::linalg::{Columns, Matrix, Scalar, positions};
use crate::present::Presentation;
use crate::query::restrict::two;
use crate::resolve::{Resolution, relations_modulo};

/// What a step does to the grades. Its coordinates run upward, and both of its maps are monotone.
#[derive(Clone, Debug)]
pub(crate) enum Shift {
    Coarsen(Arc<Axes>),
    Until(Vec<f64>),
    Simplify(Vec<f64>),
}

impl Shift {
    pub fn until(parameters: &Parameters, at: &[f64]) -> Result<Self> {
        parameters.check_point(at, "the grade to cut off at").map_err(|error| error.with_setting(Setting::Until))?;
        Ok(Self::Until(at.iter().enumerate().map(|(k, &x)| parameters.orient(k, x)).collect()))
    }

    pub fn simplify(parameters: &Parameters, by: &[f64]) -> Result<Self> {
        let (n, given) = (parameters.count(), by.len());
        let refuse = |cause: String| Err(Error::argument(cause).with_setting(Setting::Simplify));
        if given != 1 && given != n {
            return refuse(format!("simplifying takes one amount, or one for each of {n} parameters, not {given}"));
        }
        let is_valid = |(k, &x): (usize, &f64)| x.is_finite() && (x >= 0.0 || given == n && parameters.is_reversed(k));
        if !by.iter().enumerate().all(is_valid) {
            return refuse(format!("the amount {} to simplify by must be finite and at least 0", show(by)));
        }
        Ok(Self::Simplify((0..n).map(|k| by[k % given].abs()).collect()))
    }

    /// Where something is born that was born at `x` on parameter `k`.
    #[inline]
    pub(super) fn birth(&self, k: usize, x: f64) -> f64 {
        match self {
            Self::Simplify(by) => x + by[k],
            _ => self.relation(k, x),
        }
    }

    /// Where a relation holds that held from `x` on.
    #[inline]
    pub(super) fn relation(&self, k: usize, x: f64) -> f64 {
        match self {
            Self::Coarsen(grid) => grid.axis(k)[grid.axis(k).partition_point(|&step| step < x)],
            Self::Until(_) => x,
            Self::Simplify(by) => x - by[k],
        }
    }

    /// Where something dies that died at `x`.
    #[inline]
    pub(super) fn death(&self, k: usize, x: f64) -> f64 {
        match self {
            Self::Until(end) => x.min(end[k]),
            _ => self.relation(k, x),
        }
    }

    /// The minimal Φ of the new module.
    pub fn of_flange(&self, phi: &Presentation, options: &Options) -> Result<Presentation> {
        let births = moved(&phi.axes, &phi.births, |k, x| self.birth(k, x))?;
        let deaths = moved(&phi.axes, &phi.deaths, |k, x| self.death(k, x))?;
        let (axes, [births, deaths]) = compress(phi.parameters(), &births, &deaths)?;
        let is_alive = |i, j| strictly_below(births.get(j), deaths.get(i));
        let matrix = dispatch!(phi.field(), f => f.matrix(f.columns(&phi.matrix).filter(is_alive)?));
        Presentation { axes, births, deaths, matrix }.minimize(options)
    }
}

/// The user's coordinates of `grades`, after a `map` of those that run upward.
fn moved(axes: &Axes, grades: &Grades, map: impl Fn(usize, f64) -> f64) -> Result<Buffer<f64>> {
    let mut coordinates = Buffer::with_capacity(grades.levels().len())?;
    for (&level, k) in grades.levels().iter().zip((0..axes.n()).cycle()) {
        coordinates.push(axes.parameters.orient(k, map(k, axes.axis(k)[level as usize])))?;
    }
    Ok(coordinates)
}

fn compress(parameters: &Parameters, first: &[f64], second: &[f64]) -> Result<(Arc<Axes>, [Arc<Grades>; 2])> {
    Axes::compress(parameters, &[first, second]).map(two)
}

/// A new module, presented on some of the generators of the old one's minimal resolution.
#[derive(Debug)]
pub(crate) struct Step {
    pub shift: Shift,
    /// Its homology in degree 0 is the new module.
    pub presentation: Complex,
    /// The old generator behind each of its cells of degree 0, and the number of all.
    kept: (Buffer<u32>, usize),
}

impl Step {
    pub fn coarsen(old: &Resolution, grid: &Coarsening) -> Result<Self> {
        let old = old.complex();
        let (axes, cells) = grid.round(&old.axes, &old.cells.iter().map(|cells| &**cells).collect::<Vec<_>>())?;
        let (kept, axes) = (cells[0].those(|birth| !is_absent(&axes, birth))?, Arc::new(axes));
        let presentation = Complex::without_absent(Arc::clone(&axes), cells, old.boundaries.clone())?;
        Ok(Self { shift: Shift::Coarsen(axes), presentation, kept: (kept, old.cells[0].len()) })
    }

    /// The step that cuts off or simplifies.
    pub fn new(old: &Resolution, shift: Shift) -> Result<Self> {
        let old = old.complex();
        let (presentation, kept) = dispatch!(old.field(), f => match &shift {
            Shift::Until(end) => cut_off(f, old, end)?,
            _ => image(f, old, &shift)?,
        });
        Ok(Self { shift, presentation, kept: (kept, old.cells[0].len()) })
    }

    /// Writes `vectors`, which are in the generators of the new module's minimal resolution, in those of the old one's.
    pub fn undo(&self, vectors: &Matrix) -> Result<Matrix> {
        self.presentation.representatives(0)?.1.apply(vectors)?.spread(&self.kept.0, self.kept.1)
    }
}

fn cut_off<F: Scalar>(f: F, old: &Complex, end: &[f64]) -> Result<(Complex, Buffer<u32>)> {
    stage("cutting off")?;
    let (axes, n) = (&old.axes, end.len());
    let limit: Vec<_> = (0..n).map(|k| axes.axis(k).partition_point(|&x| x < end[k]) as u32).collect();
    let [kept, relations] = [0, 1].map(|degree| old.cells[degree].those(|grade| strictly_below(grade, &limit)));
    let (kept, relations) = (kept?, relations?);
    let births = axes.expand(&old.cells[0].select(&kept)?)?;
    let mut grades = axes.expand(&old.cells[1].select(&relations)?)?;
    let places = positions(&kept, old.cells[0].len())?;
    let mut columns = f.columns(&old.boundaries[1]).relabel(Some(&relations), &places, kept.len())?;
    for k in (0..n).filter(|&k| end[k] < f64::INFINITY) {
        let (first, end) = (grades.len(), axes.parameters.orient(k, end[k]));
        grades.extend_from_slice(&births)?;
        grades[first..].chunks_exact_mut(n).for_each(|grade| grade[k] = end);
        columns.append(&Columns::identity(kept.len(), f.one())?)?;
    }
    let (axes, [births, grades]) = compress(old.parameters(), &births, &grades)?;
    Ok((Complex::from_blocks(f, &axes, vec![Block::free(births)?, Block::new(grades, columns)]), kept))
}

fn image<F: Scalar>(f: F, old: &Complex, shift: &Shift) -> Result<(Complex, Buffer<u32>)> {
    stage("simplifying")?;
    let births = moved(&old.axes, &old.cells[0], |k, x| shift.birth(k, x))?;
    let grades = moved(&old.axes, &old.cells[1], |k, x| shift.relation(k, x))?;
    let (axes, [births, grades]) = compress(old.parameters(), &births, &grades)?;
    // Generators are listed as the sweep has found them, and the relations reduce best in the same direction.
    let is_swapped = axes.n() == 2 && births.iter().is_sorted_by_key(|birth| birth[1]);
    let turn = |grades: Arc<Grades>| if is_swapped { grades.swapped().map(Arc::new) } else { Ok(grades) };
    // With the rows in the order of their births, a relation's pivot is its youngest generator.
    let order = turn(Arc::clone(&births))?.order((0..axes.n()).rev())?;
    let places = positions(&order, births.len())?;
    let mut columns = f.columns(&old.boundaries[1]).relabel(None, &places, births.len())?;
    // A birth that has overflowed is never reached, and most generators are sums of older ones by the time they are born.
    let mut is_kept = Buffer::collect(births.iter().map(|birth| !is_absent(&axes, birth)))?;
    let birth = |row: u32| births.get(order[row as usize] as usize);
    for (grade, relation) in grades.iter().zip(columns.iter()) {
        if let Some((&pivot, others)) = relation.rows.split_last()
            && below(grade, birth(pivot))
            && others.iter().all(|&row| below(birth(row), birth(pivot)))
        {
            is_kept[order[pivot as usize] as usize] = false;
        }
    }
    let kept = Buffer::collect((0..births.len() as u32).filter(|&j| is_kept[j as usize]))?;
    let own = Buffer::collect(kept.iter().map(|&j| places[j as usize]))?;
    columns.append(&Columns::units(births.len(), &own, f.one())?)?;
    let births = births.select(&kept)?;
    let relations = relations_modulo(f, &Block::new(turn(grades.concat(&births)?.into())?, columns), grades.len())?;
    let relations = Block::new(turn(relations.grades)?, relations.columns);
    Ok((Complex::from_blocks(f, &axes, vec![Block::free(births)?, relations]), kept))
}
