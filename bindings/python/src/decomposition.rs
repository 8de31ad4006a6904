//! A module as the sum of its summands.

use flange::SummandKind;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::array::collected;
use crate::descriptions::Presentation;
use crate::source::Source;

#[pyclass(frozen, module = "flange._flange")]
pub struct Decomposition(pub flange::Decomposition);

#[pymethods]
impl Decomposition {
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
