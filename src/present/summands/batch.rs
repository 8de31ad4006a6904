//! Φ of the summands, in batches that fit the cache.
//!
//! Every reduction adds only columns that share a row, so it never mixes two summands, and a batch is presented as one
//! module. Most summands need none of that: with one generator and at most two parameters, a summand is a *staircase*,
//! whose deaths are the corners between its relations.

use std::ops::Range;

use super::sparsify::sparsify;
use crate::control::{Buffer, Options, parallel, stage};
use crate::decompose::{Effort, Split};
use crate::error::Result;
use crate::field::{Arithmetic, dispatch};
use crate::graded::{Grades, strictly_below};
use crate::linalg::{Columns, Matrix, Scalar, sort_by_high_half};
use crate::present::Presentation;

/// The work of presenting, for each generator and relation of a staircase and of another summand.
const STAIRCASE_WORK: usize = 4;
const WORK: usize = 64;
/// A batch ends once it has this much work.
const BATCH_WORK: usize = 1 << 17;

/// Φ of consecutive summands. Within each, the deaths ascend lexicographically.
pub(super) struct Batch {
    pub deaths: Grades,
    pub matrix: Matrix,
    /// Where the cogenerators of each summand end.
    pub ends: Buffer<u32>,
    /// If the split keeps its change of basis: each generator in all those of the split.
    pub basis: Option<Matrix>,
}

fn is_staircase(split: &Split, k: usize) -> bool {
    split.cells(0, k..k + 1).len() == 1 && split.complex.axes.n() <= 2
}

pub(super) fn batches(split: &Split, effort: Effort) -> Result<Vec<Batch>> {
    stage("presenting summands")?;
    let (mut batches, mut total) = (Buffer::<(Range<usize>, usize)>::new(), 0);
    for k in 0..split.len() {
        let cells = split.cells(0, k..k + 1).len() + split.cells(1, k..k + 1).len();
        let work = cells * if is_staircase(split, k) { STAIRCASE_WORK } else { WORK };
        match batches.last_mut() {
            Some((summands, so_far)) if work.max(*so_far) < BATCH_WORK => {
                (summands.end, *so_far) = (k + 1, *so_far + work)
            }
            _ => batches.push((k..k + 1, work))?,
        }
        total += work;
    }
    // A summand that outweighs all others gets the threads for itself.
    let giant = batches.iter().position(|(_, work)| 2 * work > total);
    let present = |at: usize| Batch::present(split, batches[at].0.clone(), effort);
    let mut done = parallel::map(0..batches.len(), total, |at| (Some(at) != giant).then(|| present(at)).transpose())?;
    if let Some(giant) = giant {
        done[giant] = Some(present(giant)?);
    }
    Ok(done.into_iter().flatten().collect())
}

impl Batch {
    fn present(split: &Split, summands: Range<usize>, effort: Effort) -> Result<Self> {
        let others = Buffer::collect(summands.clone().filter(|&k| !is_staircase(split, k)))?;
        let mut phi = split.part(&others)?.present(0, &Options::new())?;
        let basis = dispatch!(phi.field(), f => {
            #[allow(clippy::unit_arg, reason = "over GF(2) a coefficient is the unit")]
            let identity = || Columns::identity(phi.generators(), f.one());
            let mut basis = split.change.is_some().then(identity).transpose()?;
            // Connected blocks can have no fewer entries.
            if phi.matrix.entries() + others.len() > phi.generators() + phi.cogenerators() {
                let (grades, columns) = ([&*phi.births, &*phi.deaths], f.columns(&phi.matrix));
                phi.matrix = f.matrix(sparsify(f, &phi.axes, grades, columns, effort.rounds(), basis.as_mut())?);
            }
            basis.map(|basis| with_staircases(f, split, summands.clone(), &others, &basis)).transpose()?
        });
        Ok(Self { basis, ..Self::new(split, summands, &others, &phi)? })
    }

    /// The batch of `summands`. Those that are `given` have the columns of `phi`, in order. The rest are staircases.
    pub fn new(split: &Split, summands: Range<usize>, given: &[usize], phi: &Presentation) -> Result<Self> {
        dispatch!(phi.field(), f => Self::over(f, split, summands, given, phi))
    }

    fn over<F: Scalar>(
        f: F,
        split: &Split,
        summands: Range<usize>,
        given: &[usize],
        phi: &Presentation,
    ) -> Result<Self> {
        let rows = rows_by_summand(split, given, phi)?;
        let (mut deaths, mut ends) = (Grades::new(phi.axes.n()), Buffer::with_capacity(summands.len())?);
        let (mut given, mut rows, mut places) = (given.iter().peekable(), &rows[..], Buffer::filled(rows.len(), 0)?);
        let (mut columns, mut known) = (Columns::new(0)?, f.columns(&phi.matrix).iter());
        for k in summands {
            let first = deaths.len() as u32;
            if given.next_if_eq(&&k).is_some() {
                while let Some(((_, row), rest)) = rows.split_first().filter(|((owner, _), _)| *owner as usize == k) {
                    (places[*row as usize], rows) = (deaths.len() as u32, rest);
                    deaths.push(phi.deaths.get(*row as usize))?;
                }
                for column in known.by_ref().take(split.cells(0, k..k + 1).len()) {
                    column.iter().try_for_each(|(row, value)| columns.push(places[row as usize], value.clone()))?;
                    columns.close_sorted()?;
                }
            } else {
                push_corners(split, k, &mut deaths)?;
                (first..deaths.len() as u32).try_for_each(|row| columns.push(row, f.one()))?;
                columns.close()?;
            }
            ends.push(deaths.len() as u32)?;
        }
        columns.height = deaths.len();
        Ok(Self { deaths, matrix: f.matrix(columns), ends, basis: None })
    }
}

/// The generators of `summands` in all those of the split. Those of the `given` ones have a new `basis` among themselves.
fn with_staircases<F: Scalar>(
    f: F,
    split: &Split,
    summands: Range<usize>,
    given: &[usize],
    basis: &Columns<F::Value>,
) -> Result<Matrix> {
    let own = Buffer::collect(given.iter().flat_map(|&k| split.cells(0, k..k + 1)))?;
    let (mut all, mut changed) = (Columns::new(split.complex.cells[0].len())?, own.iter().zip(basis.iter()).peekable());
    for j in split.cells(0, summands) {
        match changed.next_if(|&(&generator, _)| generator == j) {
            Some((_, new)) => new.iter().try_for_each(|(i, value)| all.push(own[i as usize] as u32, value.clone()))?,
            None => all.push(j as u32, f.one())?,
        }
        all.close()?;
    }
    Ok(f.matrix(all))
}

/// The summand and the number of each row of `phi`, sorted by summand and then by death.
fn rows_by_summand(split: &Split, summands: &[usize], phi: &Presentation) -> Result<Buffer<(u32, u32)>> {
    let mut owners = Buffer::filled(phi.cogenerators(), 0)?;
    for (j, k) in summands.iter().flat_map(|&k| split.cells(0, k..k + 1).map(move |_| k)).enumerate() {
        phi.matrix.support(j).iter().for_each(|&row| owners[row as usize] = k as u32);
    }
    let by_death = phi.deaths.order(0..phi.axes.n())?;
    let key = |(at, &row): (usize, &u32)| u64::from(owners[row as usize]) << 32 | at as u64;
    let mut keys = Buffer::collect(by_death.iter().enumerate().map(key))?;
    sort_by_high_half(&mut keys)?;
    Buffer::collect(keys.iter().map(|&key| ((key >> 32) as u32, by_death[key as u32 as usize])))
}

/// Adds the deaths of the staircase `k`.
fn push_corners(split: &Split, k: usize, deaths: &mut Grades) -> Result<()> {
    let (axes, cells) = (&split.complex.axes, &split.complex.cells);
    let (n, birth) = (axes.n(), cells[0].get(split.cells(0, k..k + 1).start));
    let mut push = |corner: [u32; 2]| match strictly_below(birth, &corner[..n]) {
        true => deaths.push(&corner[..n]),
        false => Ok(()),
    };
    let mut height = axes.top(n - 1);
    for relation in split.cells(1, k..k + 1).map(|j| cells[1].get(j)) {
        push([relation[0], height])?;
        height = relation[n - 1];
    }
    // In one parameter, a relation leaves nothing beyond it.
    if n == 2 || height == axes.top(0) { push([axes.top(0), height]) } else { Ok(()) }
}
