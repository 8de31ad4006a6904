//! Chain complexes of free modules. A `Complex` is valid: faces enter first, ∂∂ = 0, and no cell is absent.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::determined::{ALL_DEGREES, of_dual};
use super::matrix::shifted;
use super::validate::Direction;
use super::{Axes, Block, GradedMatrix, Grades, Parameters, validate};
use crate::control::{Buffer, Options, stage};
use crate::error::{Error, Place, Result};
use crate::field::{Field, dispatch};
use crate::linalg::{Matrix, Scalar};

/// A chain complex of finitely generated free modules: a filtered complex, a free presentation or a resolution.
///
/// Its basis elements are *cells*. It is immutable, and cloning is cheap.
#[derive(Clone, Debug)]
pub struct Complex {
    pub(crate) axes: Arc<Axes>,
    /// By degree; never empty.
    pub(crate) cells: Vec<Arc<Grades>>,
    /// By degree of the columns; the first has no rows.
    pub(crate) boundaries: Vec<Matrix>,
    /// The degrees whose homology the source determines.
    pub(crate) determined: RangeInclusive<usize>,
}

impl Complex {
    /// A complex whose cells of degree `d` have `grades[d]`, one grade after another, and `boundaries[d − 1]`.
    ///
    /// So there is one boundary fewer than there are degrees. A cell with a coordinate +∞ (−∞ on a reversed parameter)
    /// never enters. It is dropped, and the cells after it move up.
    pub fn new(
        parameters: &Parameters,
        field: Field,
        grades: &[&[f64]],
        boundaries: &[Matrix],
        options: &Options,
    ) -> Result<Self> {
        options.run(|| {
            stage("validating")?;
            let boundaries = validate::shapes(parameters.count(), field, grades, boundaries, Direction::Down)?;
            let (axes, cells) = Axes::compress(parameters, grades)?;
            for degree in 1..cells.len() {
                dispatch!(field, f => validate::boundaries(f, &axes, &cells, &boundaries, degree))?;
            }
            Self::without_absent(Arc::new(axes), cells, boundaries)
        })
    }

    /// Drops the absent cells of a complex that is otherwise valid.
    pub(crate) fn without_absent(axes: Arc<Axes>, cells: Vec<Grades>, boundaries: Vec<Matrix>) -> Result<Self> {
        let mut complex =
            Self { axes, cells: cells.into_iter().map(Arc::new).collect(), boundaries, determined: ALL_DEGREES };
        let axes = Arc::clone(&complex.axes);
        if complex.cells.iter().any(|cells| cells.iter().any(|grade| validate::is_absent(&axes, grade))) {
            complex = complex.subcomplex(|grade| !validate::is_absent(&axes, grade))?;
        }
        Ok(complex)
    }

    /// The cells whose grades pass `keep`. Those that pass, or those that fail, must be closed downward.
    pub(crate) fn subcomplex(&self, keep: impl Fn(&[u32]) -> bool) -> Result<Self> {
        let (mut complex, mut rows) = (self.clone(), Buffer::new());
        for (cells, boundary) in complex.cells.iter_mut().zip(&mut complex.boundaries) {
            let kept = cells.those(&keep)?;
            (*cells, *boundary) = (Arc::new(cells.select(&kept)?), boundary.submatrix(&rows, &kept)?);
            rows = kept;
        }
        Ok(complex)
    }

    /// The complex of valid `blocks`, of which there is at least one.
    pub(crate) fn from_blocks<F: Scalar>(f: F, axes: &Arc<Axes>, blocks: Vec<Block<F::Value>>) -> Self {
        let (cells, boundaries) = blocks.into_iter().map(|block| (block.grades, f.matrix(block.columns))).unzip();
        Self { axes: Arc::clone(axes), cells, boundaries, determined: ALL_DEGREES }
    }

    /// This complex, made from `source` and with the same homology as far as that determines it.
    pub(crate) fn made_from(self, source: &Self) -> Self {
        Self { determined: source.determined.clone(), ..self }
    }

    pub(crate) fn blocks<F: Scalar>(&self, f: F) -> Vec<Block<F::Value>> {
        let block =
            |(cells, boundary): (&Arc<Grades>, _)| Block::new(Arc::clone(cells), Arc::clone(f.columns(boundary)));
        self.cells.iter().zip(&self.boundaries).map(block).collect()
    }

    /// The parameters.
    pub fn parameters(&self) -> &Parameters {
        &self.axes.parameters
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.boundaries[0].field()
    }

    /// The number of cells in each degree, from 0 up. There is at least one degree.
    pub fn sizes(&self) -> Vec<usize> {
        self.cells.iter().map(|cells| cells.len()).collect()
    }

    /// The grades of the cells of `degree`, one after another; none beyond the complex.
    pub fn grades(&self, degree: usize) -> Result<Vec<f64>> {
        self.cells.get(degree).map_or(Ok(Vec::new()), |cells| Ok(self.axes.expand(cells)?.into_vec()))
    }

    /// The boundary from `degree` to the degree below. At 0 and beyond the complex, it is a zero matrix.
    pub fn boundary(&self, degree: usize) -> Result<Matrix> {
        match self.boundaries.get(degree) {
            Some(boundary) => Ok(boundary.clone()),
            None => Matrix::zero(self.field(), self.cells_of(degree.checked_sub(1)).len(), 0),
        }
    }

    /// [`boundary`](Self::boundary), with the grades of its rows and columns.
    pub fn graded_boundary(&self, degree: usize) -> Result<GradedMatrix> {
        let (rows, columns) = (self.cells_of(degree.checked_sub(1)), self.cells_of(Some(degree)));
        GradedMatrix::from_levels(&self.axes, &rows, &columns, self.boundary(degree)?)
    }

    /// The cells of a degree that may lie outside the complex.
    pub(crate) fn cells_of(&self, degree: Option<usize>) -> Arc<Grades> {
        degree
            .and_then(|degree| self.cells.get(degree))
            .map_or_else(|| Arc::new(Grades::new(self.axes.n())), Arc::clone)
    }

    /// Whether no entry joins two cells of equal grade.
    pub fn is_minimal(&self) -> bool {
        self.redundant_pair().is_none()
    }

    /// The first cell that has a face of its own grade, as its degree, its index and the face's index.
    pub fn redundant_pair(&self) -> Option<(usize, usize, usize)> {
        (1..self.cells.len()).find_map(|degree| {
            self.cells[degree].iter().enumerate().find_map(|(index, grade)| {
                let mut faces = self.boundaries[degree].support(index).iter().map(|&row| row as usize);
                faces.find(|&face| self.cells[degree - 1].get(face) == grade).map(|face| (degree, index, face))
            })
        })
    }

    /// The dual complex: the graded transposes of the boundaries, so that the highest degree becomes degree 0.
    ///
    /// A cell with a coordinate −∞ is refused, since its dual would never enter.
    pub fn transpose(&self, options: &Options) -> Result<Self> {
        options.run(|| {
            for (degree, cells) in self.cells.iter().enumerate() {
                if let Some(index) = cells.iter().position(|grade| grade.contains(&0)) {
                    let grade = self.axes.show(cells.get(index));
                    let cause =
                        format!("the grade {grade} is infinite, so the transpose of this cell would never enter");
                    let hint = "give the cell a finite grade, or transpose the graded boundaries one by one";
                    return Err(Error::input(cause).at(Place::Cell { degree, index }).with_hint(hint));
                }
            }
            self.dual()
        })
    }

    /// The graded transpose, without the duals of the cells at −∞.
    pub(crate) fn dual(&self) -> Result<Self> {
        let cells = self.cells.iter().rev().map(|cells| self.axes.mirror(cells)).collect::<Result<Vec<_>>>()?;
        let mut boundaries = vec![Matrix::zero(self.field(), 0, cells[0].len())?];
        for boundary in self.boundaries[1..].iter().rev() {
            boundaries.push(boundary.transpose()?);
        }
        let determined = of_dual(&self.determined, cells.len() - 1);
        Ok(Self { determined, ..Self::without_absent(Arc::new(self.axes.negated()?), cells, boundaries)? })
    }

    /// The same complex, with `by` added to every grade. The paper's shift ⟨z⟩ is `by = −z`.
    pub fn shift(&self, by: &[f64], options: &Options) -> Result<Self> {
        options.run(|| {
            let shift = |cells: &Arc<Grades>| shifted(self.parameters(), &self.axes.expand(cells)?, by);
            let grades = self.cells.iter().map(shift).collect::<Result<Vec<_>>>()?;
            let (axes, cells) =
                Axes::compress(self.parameters(), &grades.iter().map(|list| &list[..]).collect::<Vec<_>>())?;
            Ok(Self::without_absent(Arc::new(axes), cells, self.boundaries.clone())?.made_from(self))
        })
    }
}

/// Two complexes are equal if they have the same parameters, grades and matrices.
impl PartialEq for Complex {
    fn eq(&self, other: &Self) -> bool {
        self.boundaries == other.boundaries
            && self.cells.iter().zip(&other.cells).all(|(own, others)| self.axes.same(own, &other.axes, others))
    }
}
