//! Complexes whose cells may enter at several grades.
//!
//! A `Filtration` is valid: wherever a cell is present its faces are, ∂∂ = 0, and every grade is reached.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::criticals::Criticals;
use super::geometry::Space;
use super::origins::Trace;
use super::validate::{self, LATE, Late, is_reached};
use crate::control::{Buffer, Options, stage};
use crate::error::{Error, IndexKind, Note, Place, Result, Setting};
use crate::field::Field;
use crate::graded::{ALL_DEGREES, Axes, Coarsening, Complex, Grades, Parameters};
use crate::limits;
use crate::linalg::Matrix;

/// A filtered complex whose cells may be *multicritical*: each has a list of grades, and is present above any of them.
///
/// It is immutable, and cloning is cheap.
#[derive(Clone, Debug)]
pub struct Filtration {
    pub(crate) axes: Arc<Axes>,
    /// By degree, with the grades as they were given; never empty.
    pub(crate) cells: Vec<Criticals>,
    /// By degree of the columns; the first has no rows.
    pub(crate) boundaries: Vec<Matrix>,
    /// By degree, unless the cells were given by their boundaries.
    pub(super) vertices: Option<Vec<Vertices>>,
    /// Where the vertices lie, if that is known.
    pub(super) space: Option<Space>,
    /// The degrees whose homology is that of the source.
    pub(crate) determined: RangeInclusive<usize>,
    /// What was assumed of the data that it was built from.
    pub(crate) notes: Vec<Note>,
    /// The origins of its levels, if it was built with them.
    pub(crate) trace: Option<Arc<Trace>>,
}

/// The vertices of the cells of one degree, one cell after another.
#[derive(Clone, Debug)]
pub(super) struct Vertices {
    per_cell: usize,
    labels: Arc<Buffer<u32>>,
}

impl Vertices {
    pub fn new(per_cell: usize, labels: Buffer<u32>) -> Self {
        Self { per_cell, labels: Arc::new(labels) }
    }

    pub fn get(&self, cell: usize) -> Option<&[u32]> {
        self.labels.chunks_exact(self.per_cell).nth(cell)
    }
}

impl Filtration {
    /// A filtration from arrays, as [`Complex::new`] takes them, but with any number of grades for a cell.
    ///
    /// Cell `j` of degree `d` has the grades of `grades[d]` whose indices are in `offsets[d][j]..offsets[d][j + 1]`. They
    /// may come in any order, repeated or not minimal, and are kept so. A grade with a coordinate +∞ (−∞ on a reversed
    /// parameter) is never reached, and is dropped. So is a cell that has no other, and the cells after it move up.
    pub fn new(
        parameters: &Parameters,
        field: Field,
        grades: &[&[f64]],
        offsets: &[&[usize]],
        boundaries: &[Matrix],
        options: &Options,
    ) -> Result<Self> {
        options.run(|| {
            stage("validating")?;
            validate::shapes(parameters.count(), grades, offsets, boundaries)?;
            let (axes, cells) = Criticals::compress(parameters, grades, offsets)?;
            for (degree, boundary) in (1..).zip(boundaries) {
                if let Some(Late { cell, grade, face }) =
                    validate::late_face(&axes, &cells[degree], &cells[degree - 1], boundary)?
                {
                    let error = Error::input(format!("this cell enters at {grade}, where its face in row "));
                    let error = error.index(IndexKind::Row, face).then(" is not present").with_hint(LATE);
                    return Err(error.with_setting(Setting::Reverse).at(Place::Cell { degree, index: cell }));
                }
            }
            validate::algebra(field, &axes, &cells, boundaries, options)?;
            Self::from_parts(field, axes, cells, boundaries.to_vec())?.without_absent()
        })
    }

    /// The filtration of valid parts. The `boundaries` start at degree 1.
    pub(super) fn from_parts(
        field: Field,
        axes: Axes,
        cells: Vec<Criticals>,
        mut boundaries: Vec<Matrix>,
    ) -> Result<Self> {
        boundaries.insert(0, Matrix::zero(field, 0, cells[0].len())?);
        let (vertices, space, notes) = Default::default();
        Ok(Self {
            axes: Arc::new(axes),
            cells,
            boundaries,
            vertices,
            space,
            determined: ALL_DEGREES,
            notes,
            trace: None,
        })
    }

    /// Drops the grades that are never reached, and the cells that have no others.
    pub(super) fn without_absent(mut self) -> Result<Self> {
        let reached = |grade: &[u32]| is_reached(&self.axes, grade);
        let whole = |cells: &Criticals| {
            cells.grades.iter().all(reached) && (0..cells.len()).all(|cell| !cells.range(cell).is_empty())
        };
        if self.cells.iter().all(whole) {
            return Ok(self);
        }
        let (mut rows, mut vertices) = (Buffer::new(), Vec::new());
        for degree in 0..self.cells.len() {
            let (cells, kept) = self.cells[degree].filter(reached)?;
            (self.cells[degree], self.boundaries[degree]) = (cells, self.boundaries[degree].submatrix(&rows, &kept)?);
            if let Some(all) = self.vertices.as_ref().map(|vertices| &vertices[degree]) {
                let labels =
                    Buffer::collect(kept.iter().filter_map(|&cell| all.get(cell as usize)).flatten().copied())?;
                vertices.push(Vertices::new(all.per_cell, labels));
            }
            rows = kept;
        }
        self.vertices = self.vertices.and(Some(vertices));
        Ok(self)
    }

    /// The same cells, without the lowest `dropped` degrees, which are empty, and then with `added` empty ones below.
    pub(crate) fn renumbered(&self, dropped: usize, added: usize) -> Result<Self> {
        let (n, kept) = (self.axes.n(), self.cells.len() - dropped);
        limits::check(added.saturating_add(kept), limits::DEGREES, "degrees")?;
        let mut cells = vec![Criticals::single(Grades::new(n)); added];
        let mut boundaries = vec![Matrix::zero(self.field(), 0, 0)?; added];
        cells.extend_from_slice(&self.cells[dropped..]);
        boundaries.extend_from_slice(&self.boundaries[dropped..]);
        let vertices =
            self.vertices.as_ref().map(|own| [&vec![Vertices::new(1, Buffer::new()); added], &own[dropped..]].concat());
        let moved = |degree: usize| degree.saturating_add(added).saturating_sub(dropped);
        let first = if *self.determined.start() == 0 { 0 } else { moved(*self.determined.start()) };
        let determined = first..=self.max_degree().map_or(*ALL_DEGREES.end(), moved);
        Ok(Self { cells, boundaries, vertices, determined, trace: None, ..self.clone() })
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
        self.cells.iter().map(Criticals::len).collect()
    }

    /// All grades of the cells of `degree`, one after another; none beyond the filtration.
    pub fn grades(&self, degree: usize) -> Result<Vec<f64>> {
        self.cells.get(degree).map_or(Ok(Vec::new()), |cells| Ok(self.axes.expand(&cells.grades)?.into_vec()))
    }

    /// For each cell of `degree`, how many of the [`grades`](Self::grades) come before its own; then the number of all.
    pub fn grade_offsets(&self, degree: usize) -> Result<Vec<usize>> {
        let Some(cells) = self.cells.get(degree) else { return Ok(vec![0]) };
        Ok(Buffer::collect((0..cells.len() + 1).map(|cell| cells.start(cell)))?.into_vec())
    }

    /// The boundary from `degree` to the degree below. At 0 and beyond the filtration, it is a zero matrix.
    pub fn boundary(&self, degree: usize) -> Result<Matrix> {
        match self.boundaries.get(degree) {
            Some(boundary) => Ok(boundary.clone()),
            None => Matrix::zero(self.field(), self.cells.get(degree - 1).map_or(0, Criticals::len), 0),
        }
    }

    /// The vertices of a cell, in ascending order: indices of points or of pixels, or the labels of given simplices.
    ///
    /// `None` if there is no such cell, or if the cells were given by their boundaries.
    pub fn vertices(&self, degree: usize, cell: usize) -> Option<&[u32]> {
        self.vertices.as_ref()?.get(degree)?.get(cell)
    }

    /// Whether it was built from data or from simplices.
    pub(crate) fn has_vertices(&self) -> bool {
        self.vertices.is_some()
    }

    /// The highest degree whose homology is that of the data, if the filtration was built only so far.
    pub fn max_degree(&self) -> Option<usize> {
        Some(*self.determined.end()).filter(|end| end != ALL_DEGREES.end())
    }

    /// What was assumed of the data in building it, or what suggests that the data is something else; to show the user.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The same cells, with every grade rounded up to a `grid`. A grade past the end of the grid is never reached.
    pub fn coarsen(&self, grid: &Coarsening, options: &Options) -> Result<Self> {
        options.run(|| {
            let lists: Vec<_> = self.cells.iter().map(|cells| &*cells.grades).collect();
            let (axes, rounded) = grid.round(&self.axes, &lists)?;
            let cells = self.cells.iter().zip(rounded).map(|(cells, grades)| cells.with_grades(grades)).collect();
            Self { axes: Arc::new(axes), cells, trace: None, ..self.clone() }.without_absent()
        })
    }
}

impl From<Complex> for Filtration {
    fn from(Complex { axes, cells, boundaries, determined }: Complex) -> Self {
        let cells = cells.into_iter().map(Criticals::single).collect();
        Self { axes, cells, boundaries, vertices: None, space: None, determined, notes: Vec::new(), trace: None }
    }
}

/// Two filtrations are equal if they have the same parameters, lists of grades and matrices.
impl PartialEq for Filtration {
    fn eq(&self, other: &Self) -> bool {
        let same = |(own, others): (&Criticals, &Criticals)| {
            self.axes.same(&own.grades, &other.axes, &others.grades)
                && (0..own.len()).all(|cell| own.start(cell) == others.start(cell))
        };
        self.boundaries == other.boundaries && self.cells.iter().zip(&other.cells).all(same)
    }
}
