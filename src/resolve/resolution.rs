//! Free resolutions. A `Resolution` is exact in every positive degree, and has at least the degrees 0 to n.

use std::sync::Arc;

use super::cancel::{Cancellation, Keep};
use super::homology::homology;
use super::syzygies::{Goal, resolve};
use crate::control::{Options, stage};
use crate::error::{Error, ErrorKind, Result};
use crate::field::dispatch;
use crate::graded::{Block, Complex, Grades, Parameters, check_determined};
use crate::linalg::{Scalar, Substitution};

/// A free resolution of a module: a [`Complex`] whose only homology is that module, in degree 0. Cloning is cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Resolution(Complex);

impl Resolution {
    /// Takes `complex` as a resolution, in its own bases and minimal or not; [`ErrorKind::NotExact`] if it is none.
    ///
    /// Empty degrees at the bottom are dropped, since files of resolutions end their sizes with a 0.
    pub fn new(complex: &Complex, options: &Options) -> Result<Self> {
        options.run(|| {
            dispatch!(complex.field(), f => {
                let mut blocks = complex.blocks(f);
                let lowest = blocks.iter().position(|block| !block.is_empty()).unwrap_or(0);
                check_determined(&complex.determined, lowest)?;
                blocks.drain(..lowest);
                let Some((degree, grade)) = higher_homology(f, &blocks)? else {
                    return Self::from_blocks(f, complex, blocks);
                };
                let (degree, grade) = (lowest + degree, complex.axes.show(&grade));
                let cause = format!("this is not a resolution: it has homology in degree {degree}, at {grade}");
                Err(Error::new(ErrorKind::NotExact, cause).with_hint(format!("resolve the complex in degree {lowest} instead")))
            })
        })
    }

    /// Takes a `complex` that is known to be a resolution, with at least the degrees 0 to n.
    pub(crate) fn from_exact(complex: Complex) -> Self {
        Self(complex)
    }

    fn from_blocks<F: Scalar>(f: F, source: &Complex, blocks: Vec<Block<F::Value>>) -> Result<Self> {
        Ok(Self(Complex::from_blocks(f, &source.axes, Block::padded(blocks, source.axes.n() + 1)?)))
    }

    /// The matrices and grades. If the resolution is minimal, the grades of degree i are those of the Betti numbers βᵢ.
    pub fn complex(&self) -> &Complex {
        &self.0
    }

    /// The parameters.
    pub fn parameters(&self) -> &Parameters {
        self.0.parameters()
    }

    /// The rank in each degree, from 0 to n or beyond. These are the total Betti numbers if the resolution is minimal.
    pub fn betti_numbers(&self) -> Vec<usize> {
        self.0.sizes()
    }

    /// Whether no entry joins two equal grades. [`Complex::redundant_pair`] gives a witness.
    pub fn is_minimal(&self) -> bool {
        self.0.is_minimal()
    }

    /// The minimal resolution of the same module.
    pub fn minimize(&self, options: &Options) -> Result<Self> {
        options.run(|| {
            let minimal = self.0.minimize(options)?;
            dispatch!(minimal.field(), f => Self::from_blocks(f, &minimal, trim(minimal.blocks(f))))
        })
    }
}

impl Complex {
    /// The minimal free resolution of the homology in `degree`, with the degrees 0 to n.
    ///
    /// If the boundary of `degree` is zero and all its cells are needed as generators, they keep their order and basis.
    /// If the complex is a minimal resolution from there up, all its bases are kept.
    pub fn resolve(&self, degree: usize, options: &Options) -> Result<Resolution> {
        check_determined(&self.determined, degree)?;
        options.run(|| {
            dispatch!(self.field(), f => {
                let blocks = self.blocks(f);
                let resolution = match as_minimal_resolution(f, self, &blocks, degree)? {
                    Some(kept) => kept,
                    None => resolve(f, &blocks, degree, Goal::Resolution)?.blocks,
                };
                Resolution::from_blocks(f, self, resolution)
            })
        })
    }

    /// The degrees 0 and 1 of a minimal resolution of the homology in `degree`, on the generators of [`Self::resolve`].
    pub(crate) fn minimal_presentation(&self, degree: usize) -> Result<Self> {
        check_determined(&self.determined, degree)?;
        dispatch!(self.field(), f => {
            Ok(Self::from_blocks(f, &self.axes, resolve(f, &self.blocks(f), degree, Goal::Presentation)?.blocks))
        })
    }

    /// The births of the generators of [`Self::resolve`], and the map that sends each to a cycle in the cells of `degree`.
    pub(crate) fn representatives(&self, degree: usize) -> Result<(Arc<Grades>, Substitution)> {
        check_determined(&self.determined, degree)?;
        dispatch!(self.field(), f => {
            let homology = resolve(f, &self.blocks(f), degree, Goal::Representatives)?;
            Ok((Arc::clone(&homology.blocks[0].grades), homology.cycles.expect("they were asked for")))
        })
    }

    /// The minimal complex of the same homotopy type: no entry of it joins two equal grades.
    pub fn minimize(&self, options: &Options) -> Result<Self> {
        options.run(|| {
            stage("cancelling equal grades")?;
            dispatch!(self.field(), f => {
                Ok(Self::from_blocks(f, &self.axes, Cancellation::new(f, &self.blocks(f), 0, Keep::Pairs)?.blocks()?).made_from(self))
            })
        })
    }
}

/// The blocks from `degree` up, if they are a minimal resolution with syzygies. (Shorter ones keep their bases anyway.)
fn as_minimal_resolution<F: Scalar>(
    f: F,
    complex: &Complex,
    blocks: &[Block<F::Value>],
    degree: usize,
) -> Result<Option<Vec<Block<F::Value>>>> {
    let Some(first) = blocks.get(degree).filter(|first| first.columns.entries() == 0) else { return Ok(None) };
    let mut upper = trim(blocks[degree..].to_vec());
    upper[0] = Block::free(Arc::clone(&first.grades))?;
    let kept = (3..=complex.axes.n() + 1).contains(&upper.len())
        // A filtration has its equal grades at the top, and may have none further down.
        && upper.windows(2).rev().all(|ends| Complex::from_blocks(f, &complex.axes, ends.to_vec()).is_minimal())
        && higher_homology(f, &upper)?.is_none();
    Ok(kept.then_some(upper))
}

/// The first positive degree that has homology, and a grade where it does.
fn higher_homology<F: Scalar>(f: F, blocks: &[Block<F::Value>]) -> Result<Option<(usize, Vec<u32>)>> {
    for degree in 1..blocks.len() {
        if let Some(grade) = homology(f, blocks, degree, Keep::Pairs)?.blocks[0].grades.iter().next() {
            return Ok(Some((degree, grade.to_vec())));
        }
    }
    Ok(None)
}

/// Drops the empty degrees at the top, but for degree 0.
fn trim<V: Clone + Send + Sync>(mut blocks: Vec<Block<V>>) -> Vec<Block<V>> {
    blocks.truncate(blocks.iter().rposition(|block| !block.is_empty()).unwrap_or(0) + 1);
    blocks
}
