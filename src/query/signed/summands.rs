//! The connected components of a split presentation, and their signed bars.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::inversion::{Inversion, Shape};
use super::measure::Measure;
use super::sweep::{Cells, Presented, Sweep, Sweeper};
use crate::Resolution;
use crate::control::{Buffer, parallel, stage};
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::field::dispatch;
use crate::graded::Complex;
use crate::linalg::{Columns, Matrix, NONE, Scalar};
use crate::query::lines::BARS;

/// The small summands of one task.
const TASK_SUMMANDS: usize = 256;
/// From this much work on, a summand's sweeps are spread over tasks, each of at least this many levels.
const LARGE_WORK: usize = 1 << 17;
const TASK_LEVELS: usize = 16;

type NewSweep<'a> = &'a (dyn Fn(usize) -> Result<Box<dyn Sweep + 'a>> + Sync);

pub(in crate::query) struct Summands {
    split: Resolution,
    /// The generators and the relations of each summand, sorted by grade, as the rows of its column.
    members: [Columns<()>; 2],
    /// Where each generator is among those of its summand.
    places: Buffer<u32>,
    sweeps: Buffer<usize>,
}

impl Summands {
    pub fn new(resolution: &Resolution) -> Result<Self> {
        // In one parameter, a single sweep does it all.
        let split = if resolution.parameters().count() == 1 { resolution.clone() } else { resolution.split()? };
        stage("finding summands")?;
        let members = components(split.complex())?;
        let mut places = Buffer::filled(split.complex().cells[0].len(), 0)?;
        for generators in members[0].iter() {
            (0..).zip(generators.rows).for_each(|(place, &i)| places[i as usize] = place);
        }
        let mut summands = Self { split, members, places, sweeps: Buffer::new() };
        let mut sweeps = Buffer::filled(summands.len(), 1usize)?;
        for (summand, sweeps) in sweeps.iter_mut().enumerate() {
            for coordinate in Inversion::outer(resolution.parameters().count()) {
                let levels = summands.inversion(summand).levels(summands.cells(summand), coordinate)?;
                *sweeps = sweeps.saturating_mul(levels.len());
            }
        }
        summands.sweeps = sweeps;
        Ok(summands)
    }

    pub fn len(&self) -> usize {
        self.members[0].width()
    }

    /// The most sweeps that the bars of a summand take.
    pub fn sweeps(&self, summand: usize) -> usize {
        self.sweeps[summand]
    }

    /// The cells that those sweeps pass.
    pub fn work(&self, summand: usize) -> usize {
        let Cells { generators, relations } = self.cells(summand);
        self.sweeps[summand].saturating_mul(generators.len() + relations.len())
    }

    /// The free presentation of the sum of the `chosen` summands.
    pub fn presentation(&self, chosen: &[usize]) -> Result<Complex> {
        let cells = |members: &Columns<()>| -> Result<_> {
            let mut cells = Buffer::collect(chosen.iter().flat_map(|&k| members.column(k).rows).copied())?;
            cells.sort_unstable();
            Ok(cells)
        };
        let (whole, rows, columns) = (self.split.complex(), cells(&self.members[0])?, cells(&self.members[1])?);
        let mut part = whole.clone();
        part.cells = vec![whole.cells[0].select(&rows)?.into(), whole.cells[1].select(&columns)?.into()];
        part.boundaries =
            vec![Matrix::zero(whole.field(), 0, rows.len())?, whole.boundaries[1].submatrix(&rows, &columns)?];
        Ok(part)
    }

    fn cells(&self, summand: usize) -> Cells<'_> {
        Cells { generators: self.members[0].column(summand).rows, relations: self.members[1].column(summand).rows }
    }

    fn inversion(&self, summand: usize) -> Inversion<'_> {
        let cells = &self.split.complex().cells;
        Inversion { generators: &cells[0], relations: &cells[1], size: self.cells(summand).generators.len() }
    }

    /// The bars of the `chosen` summands. They are merged within each summand only.
    pub fn bars(&self, chosen: &[usize], shape: Shape) -> Result<Measure> {
        stage("computing signed bars")?;
        let complex = self.split.complex();
        dispatch!(complex.field(), f => {
            let (generators, relations) = (&*complex.cells[0], &*complex.cells[1]);
            let columns = f.columns(&complex.boundaries[1]);
            let module = Presented { generators, relations, columns, places: &self.places };
            self.bars_by(&|size| Ok(Box::new(Sweeper::new(f, &module, size)?)), chosen, shape)
        })
    }

    fn bars_by(&self, new_sweep: NewSweep<'_>, chosen: &[usize], shape: Shape) -> Result<Measure> {
        let (complex, found) = (self.split.complex(), AtomicUsize::new(0));
        let n = complex.axes.n();
        let bars = |summand: usize, terms: &Measure| {
            let births = self.cells(summand).generators.iter().map(|&i| complex.cells[0].get(i as usize));
            shape.bars(&complex.axes, births, terms)
        };
        let counted = |measure: Measure| match found.fetch_add(measure.len(), Ordering::Relaxed) + measure.len() {
            ..=BARS => Ok(measure),
            _ => Err(too_large(format!("the signed barcode is past the limit of {BARS} bars"))),
        };
        let is_large = |summand: &usize| n > 1 && self.work(*summand) >= LARGE_WORK;

        let small = Buffer::collect(chosen.iter().copied().filter(|summand| !is_large(summand)))?;
        let size = small.iter().map(|&summand| self.inversion(summand).size).max().unwrap_or(0);
        let (tasks, work) = (small.chunks(TASK_SUMMANDS), small.iter().map(|&summand| 16 * self.work(summand)).sum());
        let scratch = || new_sweep(size);
        let mut parts = parallel::map_with(tasks, work, scratch, |sweep, task| {
            let mut part = Measure::new(2 * n);
            for &summand in task {
                let terms = self.inversion(summand).terms(&mut **sweep, self.cells(summand), 0)?;
                part.append(&bars(summand, &terms)?)?;
            }
            counted(part)
        })?;

        for summand in chosen.iter().copied().filter(is_large) {
            let (inversion, cells) = (self.inversion(summand), self.cells(summand));
            let levels = inversion.levels(cells, 1)?;
            let (tasks, scratch) = (parallel::ranges(levels.len(), TASK_LEVELS), || new_sweep(inversion.size));
            let steps = parallel::map_with(tasks, self.work(summand), scratch, |sweep, range| {
                let before = levels[..range.start].last().copied();
                counted(inversion.steps(&mut **sweep, cells, 0, before, &levels[range])?)
            })?;
            let terms = sum(2 * n, steps)?;
            found.fetch_sub(terms.len(), Ordering::Relaxed);
            parts.push(counted(bars(summand, &terms)?)?);
        }
        sum(2 * n, parts)
    }
}

fn sum(width: usize, parts: Vec<Measure>) -> Result<Measure> {
    let mut sum = Measure::new(width);
    parts.into_iter().try_for_each(|part| sum.append(&part))?;
    Ok(sum)
}

pub(super) fn too_large(cause: String) -> Error {
    Error::new(ErrorKind::Limit, cause).with_hint("coarsen the module to a grid first").with_setting(Setting::Coarsen)
}

/// The generators and the relations of each connected component of the first boundary, sorted by grade.
fn components(complex: &Complex) -> Result<[Columns<()>; 2]> {
    let (generators, boundary) = (complex.cells[0].len(), &complex.boundaries[1]);
    let mut parents = Buffer::collect(0..generators as u32)?;
    let root = |parents: &mut [u32], mut i: u32| {
        while parents[i as usize] != i {
            parents[i as usize] = parents[parents[i as usize] as usize];
            i = parents[i as usize];
        }
        i
    };
    for pair in (0..boundary.width()).flat_map(|j| boundary.support(j).windows(2)) {
        let (a, b) = (root(&mut parents, pair[0]), root(&mut parents, pair[1]));
        parents[a.max(b) as usize] = a.min(b);
    }
    // A parent comes before its child, and so has its number already.
    let (mut numbers, mut count) = (Buffer::filled(generators, NONE)?, 0);
    for (i, &parent) in parents.iter().enumerate() {
        count += u32::from(parent as usize == i);
        numbers[i] = if parent as usize == i { count - 1 } else { numbers[parent as usize] };
    }
    let members = |degree: usize, generator_of: &dyn Fn(u32) -> Option<u32>| {
        let (order, mut incidence) = (complex.cells[degree].order(0..complex.axes.n())?, Columns::new(count as usize)?);
        for &cell in order.iter() {
            generator_of(cell).map_or(Ok(()), |i| incidence.push(numbers[i as usize], ()))?;
            incidence.close()?;
        }
        let mut members = incidence.transpose()?;
        members.rows.iter_mut().for_each(|place| *place = order[*place as usize]);
        Ok::<_, Error>(members)
    };
    Ok([members(0, &Some)?, members(1, &|j| boundary.support(j as usize).first().copied())?])
}
