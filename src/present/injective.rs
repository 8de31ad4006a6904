//! Cochain complexes of injective modules, the Nakayama functor, and injective resolutions.
//!
//! ν sends the free module born at g to the injective one that dies at g, and keeps every matrix.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::Presentation;
use super::truncate::of_resolution;
use crate::control::{Meter, Options, stage};
use crate::error::{Error, IndexKind, Place, Result};
use crate::field::{Field, dispatch};
use crate::graded::validate::Direction;
use crate::graded::{ALL_DEGREES, Axes, Complex, Grades, Parameters, below, validate};
use crate::linalg::{Matrix, Scalar};
use crate::resolve::Resolution;

/// A cochain complex I⁰ → I¹ → ⋯ of injective modules. It is immutable, and cloning is cheap.
///
/// Each summand is alive strictly below its death. An entry may be nonzero only where its row dies no later than its
/// column.
#[derive(Clone, Debug)]
pub struct InjectiveComplex {
    axes: Arc<Axes>,
    /// By degree; never empty.
    pub(crate) deaths: Vec<Arc<Grades>>,
    /// By degree of the columns; the last has no rows.
    pub(crate) coboundaries: Vec<Matrix>,
    /// That of the free complex with the same matrices.
    determined: RangeInclusive<usize>,
}

impl Complex {
    /// The Nakayama functor: the same matrices, with each grade read as a death. The highest degree becomes I⁰.
    pub fn nakayama(&self, options: &Options) -> Result<InjectiveComplex> {
        options.run(|| {
            let (deaths, coboundaries) = self.cells.iter().cloned().zip(self.boundaries.iter().cloned()).rev().unzip();
            Ok(InjectiveComplex {
                axes: Arc::clone(&self.axes),
                deaths,
                coboundaries,
                determined: self.determined.clone(),
            })
        })
    }
}

impl Resolution {
    /// The injective resolution I⁰ → ⋯ → Iⁿ of the module. It is minimal if this resolution is.
    pub fn injective(&self, options: &Options) -> Result<InjectiveComplex> {
        options.run(|| {
            let complex = self.complex();
            let truncated =
                dispatch!(complex.field(), f => Complex::from_blocks(f, &complex.axes, of_resolution(f, complex)?));
            // What dies at −∞ is never alive.
            truncated.subcomplex(|grade| !grade.contains(&0))?.nakayama(options)
        })
    }
}

impl InjectiveComplex {
    /// About how many bytes its arrays hold.
    pub fn size_in_bytes(&self) -> usize {
        self.axes.size_with(&self.deaths, &self.coboundaries)
    }

    /// A complex whose degree `j` has `deaths[j]`, one grade after another, and is mapped by `coboundaries[j]`.
    ///
    /// So there is one coboundary fewer than there are degrees.
    pub fn new(
        parameters: &Parameters,
        field: Field,
        deaths: &[&[f64]],
        coboundaries: &[Matrix],
        options: &Options,
    ) -> Result<Self> {
        options.run(|| {
            stage("validating")?;
            let coboundaries = validate::shapes(parameters.count(), field, deaths, coboundaries, Direction::Up)?;
            let (axes, deaths) = Axes::compress(parameters, deaths)?;
            let complex = Self {
                axes: Arc::new(axes),
                deaths: deaths.into_iter().map(Arc::new).collect(),
                coboundaries,
                determined: ALL_DEGREES,
            };
            (0..complex.deaths.len() - 1).try_for_each(|degree| dispatch!(field, f => complex.check_map(f, degree)))?;
            Ok(complex)
        })
    }

    fn check_map<F: Scalar>(&self, f: F, degree: usize) -> Result<()> {
        let (map, next) = (f.columns(&self.coboundaries[degree]), f.columns(&self.coboundaries[degree + 1]));
        let (composite, mut meter) = (next.multiply(f, map)?, Meter::default());
        for (index, death) in self.deaths[degree].iter().enumerate() {
            let refuse = |error: Error| Err(error.at(Place::Cell { degree, index }));
            meter.add(map.column(index).len())?;
            for &row in map.column(index).rows {
                let target = self.deaths[degree + 1].get(row as usize);
                if !below(target, death) {
                    let (target, death) = (self.axes.show(target), self.axes.show(death));
                    return refuse(
                        Error::input("the entry in row ")
                            .index(IndexKind::Row, row as usize)
                            .then(format!(" is not allowed: its death {target} is not at or below {death}")),
                    );
                }
            }
            if !composite.column(index).is_empty() {
                return refuse(Error::input("the coboundary of this summand's coboundary is not zero"));
            }
        }
        Ok(())
    }

    /// The parameters.
    pub fn parameters(&self) -> &Parameters {
        &self.axes.parameters
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.coboundaries[0].field()
    }

    /// The number of summands in each degree, from 0 up. There is at least one degree.
    pub fn sizes(&self) -> Vec<usize> {
        self.deaths.iter().map(|deaths| deaths.len()).collect()
    }

    /// The deaths of the summands of `degree`, one after another; none beyond the complex.
    pub fn deaths(&self, degree: usize) -> Result<Vec<f64>> {
        self.deaths.get(degree).map_or(Ok(Vec::new()), |deaths| Ok(self.axes.expand(deaths)?.into_vec()))
    }

    /// The map from `degree` to the degree above. From the last degree on, it is a zero matrix.
    pub fn coboundary(&self, degree: usize) -> Result<Matrix> {
        self.coboundaries.get(degree).map_or_else(|| Matrix::zero(self.field(), 0, 0), |matrix| Ok(matrix.clone()))
    }

    /// The minimal flange presentation of the cohomology in `degree`. For a resolution, degree 0 gives its module.
    pub fn present(&self, degree: usize, options: &Options) -> Result<Presentation> {
        options.run(|| {
            // The Matlis dual is a complex of free modules, whose homology is dual to the cohomology. A summand
            // that dies at −∞ is never alive, so nothing is lost with it.
            let (cells, boundaries) = self.deaths.iter().cloned().zip(self.coboundaries.iter().cloned()).rev().unzip();
            let free = Complex { axes: Arc::clone(&self.axes), cells, boundaries, determined: self.determined.clone() };
            free.dual()?.present(degree, options)?.dual(options)
        })
    }
}

/// Two complexes are equal if they have the same parameters, deaths and matrices.
impl PartialEq for InjectiveComplex {
    fn eq(&self, other: &Self) -> bool {
        self.coboundaries == other.coboundaries
            && self.deaths.iter().zip(&other.deaths).all(|(own, others)| self.axes.same(own, &other.axes, others))
    }
}
