//! The two descriptions of a module, each in its own bases: a resolution and Φ. Their `module` answers the queries.

use flange::format::{Input, Output};
use flange::{Comparison, Redundancy};
use pyo3::prelude::*;

use crate::array::{In, Out};
use crate::call::{Call, raise};
use crate::files::{Destination, Written};
use crate::matrix::Matrix;
use crate::module::Module;
use crate::source::Source;

#[pyclass(frozen, eq, module = "flange._flange")]
#[derive(PartialEq)]
pub struct Resolution(pub flange::Resolution);

#[pymethods]
impl Resolution {
    fn module(&self) -> Module {
        Module(self.0.clone().into())
    }

    fn write(&self, py: Python<'_>, to: Destination, call: &Call) -> PyResult<Written> {
        call.run(py, |options| to.write(Output::Resolution(&self.0), options))
    }

    fn write_free_presentation(&self, py: Python<'_>, to: Destination, call: &Call) -> PyResult<Written> {
        call.run(py, |options| to.write(Output::FreePresentation(&self.0), options))
    }

    fn present(&self, py: Python<'_>, call: &Call) -> PyResult<Presentation> {
        call.run(py, |options| self.0.present(options)).map(Presentation)
    }

    fn to_complex(&self, call: &Call) -> Source {
        // Python asks both descriptions alike.
        let _ = call;
        Source::of_complex(self.0.complex().clone(), 0)
    }

    fn injective(&self, py: Python<'_>, call: &Call) -> PyResult<Source> {
        call.run(py, |options| Ok(Source(Input::Injective(self.0.injective(options)?).into())))
    }
}

#[pyclass(frozen, eq, module = "flange._flange")]
#[derive(PartialEq)]
pub struct Presentation(pub flange::Presentation);

#[pymethods]
impl Presentation {
    fn module(&self) -> Module {
        Module(self.0.clone().into())
    }

    fn write(&self, py: Python<'_>, to: Destination, call: &Call) -> PyResult<Written> {
        call.run(py, |options| to.write(Output::Presentation(&self.0), options))
    }

    fn to_complex(&self, py: Python<'_>, call: &Call) -> PyResult<Source> {
        call.run(py, |options| self.0.to_complex(options)).map(|complex| Source::of_complex(complex, 0))
    }

    fn matrix(&self) -> Matrix {
        Matrix(self.0.matrix().clone())
    }

    fn births(&self) -> PyResult<Out<f64>> {
        self.0.births().map(Out).map_err(raise)
    }

    fn deaths(&self) -> PyResult<Out<f64>> {
        self.0.deaths().map(Out).map_err(raise)
    }

    fn paper_row_grades(&self) -> PyResult<Out<f64>> {
        self.0.paper_row_grades().map(Out).map_err(raise)
    }

    fn dual(&self, py: Python<'_>, call: &Call) -> PyResult<Self> {
        call.run(py, |options| self.0.dual(options)).map(Self)
    }

    fn redundancy(&self, py: Python<'_>, call: &Call) -> PyResult<Option<(&'static str, usize)>> {
        Ok(call.run(py, |options| self.0.redundancy(options))?.map(|redundancy| match redundancy {
            Redundancy::Generator(index) => ("generator", index),
            Redundancy::Cogenerator(index) => ("cogenerator", index),
        }))
    }

    fn basis(&self, py: Python<'_>, at: In<f64>, call: &Call) -> PyResult<Out<usize>> {
        call.run(py, |options| self.0.basis(&at, options)).map(Out)
    }

    fn structure_map(&self, py: Python<'_>, z: In<f64>, w: In<f64>, call: &Call) -> PyResult<Matrix> {
        call.run(py, |options| self.0.structure_map(&z, &w, options)).map(Matrix)
    }

    /// The verdict, whether it passes, and the sentence that explains it.
    fn compare(
        &self,
        py: Python<'_>,
        source: &Source,
        degree: Option<usize>,
        call: &Call,
    ) -> PyResult<(&'static str, bool, String)> {
        let comparison = call.run(py, |options| {
            let (complex, degree) = source.free(degree, options)?;
            self.0.compare(&complex, degree, options)
        })?;
        let verdict = match comparison {
            Comparison::Proved => "proved",
            Comparison::InvariantsAgree => "invariants_agree",
            Comparison::DiffersOnGenerators(_) => "differs_on_generators",
            _ => "differs",
        };
        Ok((verdict, comparison.passed(), comparison.to_string()))
    }
}
