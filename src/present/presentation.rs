//! The flange presentation. It is valid: an entry is nonzero only where the birth is strictly below the death.

use std::sync::Arc;

use crate::control::{Buffer, Meter, Options, stage};
use crate::error::{Error, IndexKind, Place, Result};
use crate::field::Field;
use crate::graded::{Axes, Grades, Parameters, strictly_below, validate};
use crate::linalg::Matrix;

/// A flat-injective presentation: a matrix Φ whose image is the module. It is immutable, and cloning is cheap.
///
/// A column is a *generator*, alive at the grades at or above its *birth*. A row is a *cogenerator*, alive at the
/// grades strictly below its *death* in every coordinate.
#[derive(Clone, Debug)]
pub struct Presentation {
    pub(crate) axes: Arc<Axes>,
    pub(crate) births: Arc<Grades>,
    pub(crate) deaths: Arc<Grades>,
    pub(crate) matrix: Matrix,
}

impl Presentation {
    /// A presentation from its matrix, a birth for each column and a death for each row, one grade after another.
    pub fn new(
        parameters: &Parameters,
        births: &[f64],
        deaths: &[f64],
        matrix: Matrix,
        options: &Options,
    ) -> Result<Self> {
        options.run(|| {
            stage("validating")?;
            let n = parameters.count();
            validate::grades(n, births, matrix.width(), "generators", |j| Some(Place::Generator(j)))?;
            validate::grades(n, deaths, matrix.height(), "cogenerators", |i| Some(Place::Cogenerator(i)))?;
            let (axes, grades) = Axes::compress(parameters, &[births, deaths])?;
            let [births, deaths] = <[Grades; 2]>::try_from(grades).expect("two lists were given").map(Arc::new);
            let mut meter = Meter::default();
            for (j, birth) in births.iter().enumerate() {
                let rows = matrix.support(j);
                meter.add(rows.len())?;
                if let Some(&i) = rows.iter().find(|&&i| !strictly_below(birth, deaths.get(i as usize))) {
                    let (birth, death) = (axes.show(birth), axes.show(deaths.get(i as usize)));
                    let cause = format!(" is not allowed: generator {birth} is not strictly below cogenerator {death}");
                    let error = Error::input("the entry in row ").index(IndexKind::Row, i as usize).then(cause);
                    return Err(error.at(Place::Generator(j)));
                }
            }
            Ok(Self { axes: Arc::new(axes), births, deaths, matrix })
        })
    }

    /// The parameters.
    pub fn parameters(&self) -> &Parameters {
        &self.axes.parameters
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.matrix.field()
    }

    /// The number of generators, which are the columns.
    pub fn generators(&self) -> usize {
        self.matrix.width()
    }

    /// The number of cogenerators, which are the rows.
    pub fn cogenerators(&self) -> usize {
        self.matrix.height()
    }

    /// The matrix Φ.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The births of the generators, one after another.
    pub fn births(&self) -> Result<Vec<f64>> {
        Ok(self.axes.expand(&self.births)?.into_vec())
    }

    /// The deaths of the cogenerators, one after another.
    pub fn deaths(&self) -> Result<Vec<f64>> {
        Ok(self.axes.expand(&self.deaths)?.into_vec())
    }

    /// The paper's row grades, for a module on ℤⁿ: one step before each death, where the cogenerator is last alive.
    pub fn paper_row_grades(&self) -> Result<Vec<f64>> {
        let (deaths, parameters) = (self.axes.expand(&self.deaths)?, self.parameters());
        let last = |(i, death): (usize, &f64)| death - parameters.orient(i % parameters.count(), 1.0);
        Ok(Buffer::collect(deaths.iter().enumerate().map(last))?.into_vec())
    }

    /// The Matlis dual: Φ transposed, with the negated deaths as births and the negated births as deaths.
    ///
    /// Births stay inclusive and deaths exclusive, so the result at z is the dual of the module just below −z. On ℤⁿ
    /// that is the dual of M(−z − 1).
    pub fn dual(&self, options: &Options) -> Result<Self> {
        options.run(|| {
            Ok(Self {
                axes: Arc::new(self.axes.negated()?),
                births: Arc::new(self.axes.mirror(&self.deaths)?),
                deaths: Arc::new(self.axes.mirror(&self.births)?),
                matrix: self.matrix.transpose()?,
            })
        })
    }
}

/// Two presentations are equal if they have the same parameters, grades and matrix.
impl PartialEq for Presentation {
    fn eq(&self, other: &Self) -> bool {
        self.matrix == other.matrix
            && self.axes.same(&self.births, &other.axes, &other.births)
            && self.axes.same(&self.deaths, &other.axes, &other.deaths)
    }
}
