//! Short cycles for the generators of summands.

use super::carrier::{Carrier, Role};
use super::heights::Heights;
use super::shorten::{Shortener, Surroundings};
use crate::control::{Buffer, parallel, stage};
use crate::error::Result;
use crate::field::dispatch;
use crate::linalg::{Columns, Matrix, Scalar};
use crate::present::Decomposition;
use crate::query::Cycles;

/// The work of shortening, for each cell of a cycle.
const WORK: usize = 64;

/// Some summands, each with a cycle for each of its generators.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SummandCycles {
    /// The summands, highest first.
    pub heights: Heights,
    /// Where the cycles of each summand start, and at last where they all end. A summand's first cycle is born below its
    /// peak, and lasts its whole height.
    pub offsets: Vec<usize>,
    /// For each cycle, its column in the Φ of the [`Decomposition`].
    pub generators: Vec<usize>,
    /// The cycles and their births.
    pub cycles: Cycles,
}

impl Carrier<'_> {
    /// The cycles of the summands of `heights`. `in_cells` gives a cycle for each of some generators of `all`.
    pub fn summand_cycles(
        &self,
        all: &Decomposition,
        heights: Heights,
        in_cells: impl FnOnce(&[u32]) -> Result<Matrix>,
    ) -> Result<SummandCycles> {
        let (mut generators, mut offsets) = (Buffer::new(), Buffer::filled(1, 0)?);
        for (&summand, &first) in heights.summands.iter().zip(&heights.generators) {
            let others = all.block(summand).into_iter().flat_map(|(columns, _)| columns).filter(|&j| j != first);
            generators.extend(std::iter::once(first).chain(others).map(|j| j as u32))?;
            offsets.push(generators.len())?;
        }
        let phi = all.presentation();
        let (births, long) = (phi.axes.expand(&phi.births.select(&generators)?)?, in_cells(&generators)?);
        let short = dispatch!(long.field(), f => f.matrix(self.shortened(f, f.columns(&long), &births, &offsets)?));
        Ok(SummandCycles {
            heights,
            offsets: offsets.into_vec(),
            generators: Buffer::collect(generators.iter().map(|&j| j as usize))?.into_vec(),
            cycles: Cycles { births: births.into_vec(), matrix: self.listed(short)? },
        })
    }

    /// The `cycles`, each shortened at its birth. Those that are `first` of a summand get the most care.
    fn shortened<F: Scalar>(
        &self,
        f: F,
        cycles: &Columns<F::Value>,
        births: &[f64],
        first: &[usize],
    ) -> Result<Columns<F::Value>> {
        stage("shortening cycles")?;
        let (surroundings, n) = (Surroundings::new(f, *self)?, self.filtration.axes.n());
        let shorten = |shortener: &mut Shortener<'_, F>, j: usize| {
            let in_tubes = first.binary_search(&j).is_ok();
            shortener.shorten(cycles.column(j), &self.horizon_at(Role::Born, &births[j * n..][..n]), in_tubes)
        };
        let short =
            parallel::map_with(0..cycles.width(), WORK * cycles.entries(), || Shortener::new(&surroundings), shorten)?;
        Columns::concat(cycles.height, short)
    }
}
