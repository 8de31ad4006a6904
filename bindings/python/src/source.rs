//! A complex, a filtration or a complex of injectives, from a file or from memory.

use flange::format::{Document, Input, Output};
use flange::{Complex, ComplexKind, Filtration, Options};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::array::{In, Out, collected};
use crate::call::{Call, Notes, listed, raise, refuse};
use crate::descriptions::{Presentation, Resolution};
use crate::files::{Destination, Written};
use crate::matrix::{Graded, Matrix, graded};
use crate::module::Module;
use crate::parameters::{Described, Grid, describe};

#[pyclass(frozen, module = "flange._flange")]
pub struct Source(pub Document);

impl Source {
    pub fn of_complex(complex: Complex, degree: usize) -> Self {
        Self(Input::Complex { complex, degree }.into())
    }

    pub fn of_filtration(filtration: Filtration, degree: usize) -> Self {
        Self(Input::Filtration { filtration, degree }.into())
    }

    /// The complex and its default degree. Python asks only a source of that kind.
    pub fn as_complex(&self) -> PyResult<(&Complex, usize)> {
        let Input::Complex { complex, degree } = self.0.input() else { return Err(refuse("this is no free complex")) };
        Ok((complex, *degree))
    }

    fn as_filtration(&self) -> PyResult<&Filtration> {
        let Input::Filtration { filtration, .. } = self.0.input() else { return Err(refuse("this is no filtration")) };
        Ok(filtration)
    }

    /// A free complex, and the degree in which it has the module that is `asked` for.
    pub fn free(&self, asked: Option<usize>, options: &Options) -> flange::Result<(Complex, usize)> {
        let degree = if let Input::Injective(_) = self.0.input() { 0 } else { self.0.degree(asked)? };
        Ok((self.0.complex(asked, options)?, degree))
    }

    /// The complex that `change` makes of this one, with the same default degree.
    fn changed(
        &self,
        py: Python<'_>,
        call: &Call,
        change: impl FnOnce(&Complex, &Options) -> flange::Result<Complex> + Send,
    ) -> PyResult<Self> {
        let (complex, degree) = self.as_complex()?;
        Ok(Self::of_complex(call.run(py, |options| change(complex, options))?, degree))
    }
}

#[pymethods]
impl Source {
    #[staticmethod]
    fn from_bytes(py: Python<'_>, bytes: &[u8], call: &Call) -> PyResult<Self> {
        call.run(py, |options| Document::from_bytes(bytes, options)).map(Self)
    }

    fn to_bytes(&self, py: Python<'_>, call: &Call) -> PyResult<Out<u8>> {
        call.run(py, |options| self.0.to_bytes(options)).map(Out)
    }

    fn kind(&self) -> &'static str {
        match self.0.input() {
            Input::Complex { .. } => "complex",
            Input::Filtration { .. } => "filtration",
            Input::Injective(_) => "injective",
            _ => "presentation",
        }
    }

    fn format(&self) -> String {
        self.0.format().to_string()
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0.input() == other.0.input()
    }

    fn parameters(&self) -> Described {
        describe(self.0.parameters())
    }

    fn field(&self) -> u32 {
        self.0.field().characteristic()
    }

    fn default_degree(&self) -> usize {
        match self.0.input() {
            Input::Complex { degree, .. } | Input::Filtration { degree, .. } => *degree,
            _ => 0,
        }
    }

    fn sizes(&self) -> PyResult<Vec<usize>> {
        Ok(match self.0.input() {
            Input::Filtration { filtration, .. } => filtration.sizes(),
            Input::Injective(injective) => injective.sizes(),
            _ => self.as_complex()?.0.sizes(),
        })
    }

    /// The grades of `degree`; of injectives, the deaths.
    fn grades(&self, degree: usize) -> PyResult<Out<f64>> {
        let grades = match self.0.input() {
            Input::Filtration { filtration, .. } => filtration.grades(degree),
            Input::Injective(injective) => injective.deaths(degree),
            _ => self.as_complex()?.0.grades(degree),
        };
        grades.map(Out).map_err(raise)
    }

    /// The boundary that leaves `degree`; of injectives, the coboundary.
    fn map(&self, degree: usize) -> PyResult<Matrix> {
        let map = match self.0.input() {
            Input::Filtration { filtration, .. } => filtration.boundary(degree),
            Input::Injective(injective) => injective.coboundary(degree),
            _ => self.as_complex()?.0.boundary(degree),
        };
        map.map(Matrix).map_err(raise)
    }

    fn reading_notes(&self) -> Notes {
        listed(self.0.reading_notes())
    }

    fn degree_notes(&self, py: Python<'_>, degree: Option<usize>, call: &Call) -> PyResult<Notes> {
        call.run(py, |options| self.0.degree_notes(degree, options)).map(|notes| listed(&notes))
    }

    fn write(&self, py: Python<'_>, to: Destination, degree: Option<usize>, call: &Call) -> PyResult<Written> {
        let degree = self.0.degree(degree).map_err(raise)?;
        let output = match self.0.input() {
            Input::Complex { complex, .. } => Output::Complex { complex, degree },
            Input::Filtration { filtration, .. } => Output::Filtration { filtration, degree },
            other => other.into(),
        };
        call.run(py, |options| to.write(output, options))
    }

    // The ways to a module.

    fn module(&self, py: Python<'_>, degree: Option<usize>, call: &Call) -> PyResult<Module> {
        call.run(py, |options| self.0.module(degree, options)).map(Module)
    }

    fn complex(&self, py: Python<'_>, degree: Option<usize>, call: &Call) -> PyResult<Self> {
        call.run(py, |options| self.free(degree, options)).map(|(complex, degree)| Self::of_complex(complex, degree))
    }

    fn coarsen(&self, py: Python<'_>, grid: Grid, call: &Call) -> PyResult<Self> {
        let coarsening = grid.coarsening()?;
        call.run(py, |options| self.0.coarsen(&coarsening, options)).map(Self)
    }

    // Of a complex.

    fn as_resolution(&self, py: Python<'_>, call: &Call) -> PyResult<Resolution> {
        let (complex, _) = self.as_complex()?;
        call.run(py, |options| flange::Resolution::new(complex, options)).map(Resolution)
    }

    fn to_filtration(&self) -> PyResult<Self> {
        self.as_complex().map(|(complex, degree)| Self::of_filtration(complex.clone().into(), degree))
    }

    fn graded_boundary<'py>(&self, py: Python<'py>, degree: usize) -> PyResult<Graded<'py>> {
        graded(py, &self.as_complex()?.0.graded_boundary(degree).map_err(raise)?)
    }

    fn redundant_pair(&self) -> PyResult<Option<(usize, usize, usize)>> {
        match self.0.input() {
            Input::Injective(injective) => Ok(injective.redundant_pair()),
            _ => Ok(self.as_complex()?.0.redundant_pair()),
        }
    }

    fn complex_kind(&self, py: Python<'_>, degree: usize, call: &Call) -> PyResult<&'static str> {
        let (complex, _) = self.as_complex()?;
        Ok(match call.run(py, |options| complex.kind(degree, options))? {
            ComplexKind::Resolution => "resolution",
            ComplexKind::Presentation => "presentation",
            ComplexKind::Inexact => "inexact",
            _ => "general",
        })
    }

    fn redundant_relation(&self, py: Python<'_>, degree: usize, call: &Call) -> PyResult<Option<Out<f64>>> {
        let (complex, _) = self.as_complex()?;
        Ok(call.run(py, |options| complex.redundant_relation(degree, options))?.map(Out))
    }

    fn minimize(&self, py: Python<'_>, call: &Call) -> PyResult<Self> {
        self.changed(py, call, Complex::minimize)
    }

    fn shift(&self, py: Python<'_>, by: In<f64>, call: &Call) -> PyResult<Self> {
        self.changed(py, call, |complex, options| complex.shift(&by, options))
    }

    fn truncate(&self, py: Python<'_>, at: In<f64>, call: &Call) -> PyResult<Self> {
        self.changed(py, call, |complex, options| complex.truncate(&at, options))
    }

    fn transpose(&self, py: Python<'_>, call: &Call) -> PyResult<Self> {
        let (complex, _) = self.as_complex()?;
        Ok(Self::of_complex(call.run(py, |options| complex.transpose(options))?, 0))
    }

    fn nakayama(&self, py: Python<'_>, call: &Call) -> PyResult<Self> {
        let (complex, _) = self.as_complex()?;
        call.run(py, |options| complex.nakayama(options)).map(|injective| Self(Input::Injective(injective).into()))
    }

    fn contraction<'py>(&self, py: Python<'py>, parameter: usize, call: &Call) -> PyResult<Vec<Graded<'py>>> {
        let (complex, _) = self.as_complex()?;
        call.run(py, |options| complex.contraction(parameter, options))?.iter().map(|map| graded(py, map)).collect()
    }

    fn chain_map<'py>(&self, py: Python<'py>, call: &Call) -> PyResult<Vec<Graded<'py>>> {
        let (complex, _) = self.as_complex()?;
        call.run(py, |options| complex.chain_map(options))?.iter().map(|map| graded(py, map)).collect()
    }

    // Of a filtration.

    fn grade_offsets(&self, degree: usize) -> PyResult<Out<usize>> {
        self.as_filtration()?.grade_offsets(degree).map(Out).map_err(raise)
    }

    fn max_degree(&self) -> PyResult<Option<usize>> {
        Ok(self.as_filtration()?.max_degree())
    }

    /// The vertices of the cells of `degree`, which all have equally many; `None` if the first has none.
    fn vertices<'py>(&self, py: Python<'py>, degree: usize) -> PyResult<Option<Bound<'py, PyByteArray>>> {
        let filtration = self.as_filtration()?;
        let Some(first) = filtration.vertices(degree, 0) else { return Ok(None) };
        let cells = filtration.sizes()[degree];
        let all = (0..cells).filter_map(|cell| filtration.vertices(degree, cell)).flatten().copied();
        collected(py, cells * first.len(), all).map(Some)
    }

    // Of injectives.

    fn higher_cohomology(&self, py: Python<'_>, call: &Call) -> PyResult<Option<usize>> {
        let Input::Injective(injective) = self.0.input() else { return Err(refuse("these are no injectives")) };
        call.run(py, |options| injective.higher_cohomology(options))
    }

    // Of a file that holds Φ.

    fn as_presentation(&self) -> PyResult<Presentation> {
        let Input::Presentation(phi) = self.0.input() else { return Err(refuse("this is no presentation")) };
        Ok(Presentation(phi.clone()))
    }
}
