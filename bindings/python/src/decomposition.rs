//! A module as the sum of its summands.

use flange::SummandKind;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::array::{Out, collected};
use crate::call::{Call, raise};
use crate::descriptions::Presentation;
use crate::module::Module;
use crate::source::Source;

#[pyclass(frozen, module = "flange._flange")]
pub struct Decomposition(pub flange::Decomposition);

#[pymethods]
impl Decomposition {
    /// The decomposition that a pickle holds.
    #[new]
    fn new(
        py: Python<'_>,
        phi: &Presentation,
        complex: &Source,
        generators: Vec<usize>,
        proved: Vec<bool>,
        call: &Call,
    ) -> PyResult<Self> {
        let (complex, _) = complex.as_complex()?;
        call.run(py, |options| flange::Decomposition::new(&phi.0, complex, &generators, &proved, options)).map(Self)
    }

    fn module(&self) -> Module {
        Module(self.0.clone().into())
    }

    fn sum(&self, py: Python<'_>, summands: Vec<usize>, call: &Call) -> PyResult<Presentation> {
        call.run(py, |options| self.0.sum(&summands, options)).map(Presentation)
    }

    fn supports(&self) -> PyResult<Out<f64>> {
        self.0.supports().map(Out).map_err(raise)
    }

    fn presentation(&self) -> Presentation {
        Presentation(self.0.presentation().clone())
    }

    fn to_complex(&self) -> Source {
        Source::of_complex(self.0.to_complex(), 0)
    }

    /// For each summand: its generators, relations, cogenerators and entries, its kind, and 1 if it is proved.
    fn table<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyByteArray>> {
        let rows = self.0.summands().iter().map(|summand| {
            let kind = match summand.kind {
                SummandKind::Rectangle => 0,
                SummandKind::Interval => 1,
                _ => 2,
            };
            [summand.generators, summand.relations, summand.cogenerators, summand.entries, kind, summand.proved.into()]
        });
        collected(py, rows.len(), rows)
    }
}
