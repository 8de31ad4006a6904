//! The origins of a module, and its invariants with their gradients.

use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::array::{In, Out, copied, slices};
use crate::call::Call;
use crate::features::Chosen;
use crate::module::{Module, image_kind, signed_kind};
use crate::parameters::{Described, describe};
use crate::window::Bandwidth;

#[pyclass(frozen, module = "flange._flange")]
pub struct Origins(flange::Origins);

#[pymethods]
impl Origins {
    #[new]
    fn new(py: Python<'_>, module: Module, call: &Call) -> PyResult<Self> {
        call.run(py, |options| module.0.origins(options)).map(Self)
    }

    fn parameters(&self) -> Described {
        describe(self.0.parameters())
    }

    fn diagonal(&self) -> Vec<f64> {
        self.0.parameters().diagonal()
    }

    /// The values, and then the parameters, the offsets and the vertices.
    fn table(&self, py: Python<'_>, call: &Call) -> PyResult<(Out<f64>, [Out<usize>; 3])> {
        let table = call.run(py, |options| self.0.table(options))?;
        Ok((Out(table.values), [table.parameters, table.offsets, table.vertices].map(Out)))
    }

    fn landscape(
        &self,
        py: Python<'_>,
        axes: Vec<In<f64>>,
        layers: usize,
        direction: Option<In<f64>>,
        call: &Call,
    ) -> PyResult<Traced> {
        let (axes, direction) = (slices(&axes), direction.as_deref());
        call.run(py, |options| self.0.landscape(&axes, layers, direction, options)).map(Traced)
    }

    fn persistence_image(
        &self,
        py: Python<'_>,
        axes: Vec<In<f64>>,
        bandwidth: Bandwidth,
        kind: &str,
        power: f64,
        call: &Call,
    ) -> PyResult<Traced> {
        let (axes, bandwidth, kind) = (slices(&axes), bandwidth.get()?, image_kind(kind, power)?);
        call.run(py, |options| self.0.persistence_image(&axes, bandwidth, kind, options)).map(Traced)
    }

    fn barcodes(&self, py: Python<'_>, bases: In<f64>, directions: In<f64>, call: &Call) -> PyResult<Traced> {
        call.run(py, |options| self.0.barcodes(&bases, &directions, options)).map(Traced)
    }

    fn signed_barcode(&self, py: Python<'_>, kind: &str, call: &Call) -> PyResult<Traced> {
        let kind = signed_kind(kind)?;
        call.run(py, |options| self.0.signed_barcode(kind, options)).map(Traced)
    }

    fn heights(&self, py: Python<'_>, chosen: Chosen, call: &Call) -> PyResult<Traced> {
        call.run(py, |options| self.0.heights(&chosen.get(), options)).map(Traced)
    }
}

#[pyclass(frozen, module = "flange._flange")]
pub struct Traced(flange::Traced);

#[pymethods]
impl Traced {
    /// The values, the offsets and the multiplicities.
    fn arrays<'py>(&self, py: Python<'py>) -> PyResult<[Bound<'py, PyByteArray>; 3]> {
        Ok([copied(py, self.0.values())?, copied(py, self.0.offsets())?, copied(py, self.0.multiplicities())?])
    }

    fn terms(&self, py: Python<'_>, call: &Call) -> PyResult<(Out<usize>, Out<usize>, Out<f64>)> {
        let terms = call.run(py, |options| self.0.terms(options))?;
        Ok((Out(terms.values), Out(terms.origins), Out(terms.slopes)))
    }

    fn gradient(&self, py: Python<'_>, weights: In<f64>, call: &Call) -> PyResult<(Out<f64>, Out<f64>)> {
        let gradient = call.run(py, |options| self.0.gradient(&weights, options))?;
        Ok((Out(gradient.geometry), Out(gradient.values)))
    }
}
