//! A module, and its invariants.

use flange::{Bar, Geometry, ImageKind, SignedKind};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::array::{In, Out, collected, copied, slices};
use crate::call::{Call, choice};
use crate::decomposition::Decomposition;
use crate::descriptions::{Presentation, Resolution};
use crate::features::{BarCycles, Chosen, Heights, SummandCycles, cycles, heights};
use crate::matrix::Matrix;
use crate::parameters::{Described, Grid, describe};
use crate::window::{Bandwidth, Window, axes};

#[pyclass(frozen, from_py_object, module = "flange._flange")]
#[derive(Clone)]
pub struct Module(pub flange::Module);

impl Module {
    pub fn unwrapped(modules: Vec<Self>) -> Vec<flange::Module> {
        modules.into_iter().map(|module| module.0).collect()
    }
}

fn ends<'py>(py: Python<'py>, bars: &[Bar]) -> PyResult<Bound<'py, PyByteArray>> {
    collected(py, bars.len(), bars.iter().map(|bar| [bar.birth, bar.death]))
}

pub fn signed_kind(name: &str) -> PyResult<SignedKind> {
    let kinds =
        [("rectangles", SignedKind::Rectangles), ("hooks", SignedKind::Hooks), ("hilbert", SignedKind::Hilbert)];
    choice("kind", name, &kinds)
}

pub fn image_kind(name: &str, power: f64) -> PyResult<ImageKind> {
    choice("kind", name, &[("hilbert", ImageKind::Hilbert), ("bars", ImageKind::Bars { power })])
}

#[pymethods]
impl Module {
    fn parameters(&self) -> Described {
        describe(self.0.parameters())
    }

    fn field(&self) -> u32 {
        self.0.field().characteristic()
    }

    fn diagonal(&self) -> Vec<f64> {
        self.0.parameters().diagonal()
    }

    // Descriptions.

    fn given_presentation(&self) -> Option<Presentation> {
        self.0.given_presentation().cloned().map(Presentation)
    }

    fn resolve(&self, py: Python<'_>, call: &Call) -> PyResult<Resolution> {
        call.run(py, |options| self.0.resolve(options)).map(Resolution)
    }

    fn present(&self, py: Python<'_>, call: &Call) -> PyResult<Presentation> {
        call.run(py, |options| self.0.present(options)).map(Presentation)
    }

    fn present_sparse(&self, py: Python<'_>, call: &Call) -> PyResult<Presentation> {
        call.run(py, |options| self.0.present_sparse(options)).map(Presentation)
    }

    fn decompose(&self, py: Python<'_>, call: &Call) -> PyResult<Decomposition> {
        call.run(py, |options| self.0.decompose(options)).map(Decomposition)
    }

    // Other modules.

    fn coarsen(&self, py: Python<'_>, grid: Grid, call: &Call) -> PyResult<Self> {
        let coarsening = grid.coarsening()?;
        call.run(py, |options| self.0.coarsen(&coarsening, options)).map(Self)
    }

    fn until(&self, py: Python<'_>, at: In<f64>, call: &Call) -> PyResult<Self> {
        call.run(py, |options| self.0.until(&at, options)).map(Self)
    }

    fn simplify(&self, py: Python<'_>, by: In<f64>, call: &Call) -> PyResult<Self> {
        call.run(py, |options| self.0.simplify(&by, options)).map(Self)
    }

    fn slice(&self, py: Python<'_>, kept: Vec<usize>, at: In<f64>, call: &Call) -> PyResult<Self> {
        call.run(py, |options| self.0.slice(&kept, &at, options)).map(Self)
    }

    // Features.

    fn height(&self, py: Python<'_>, direction: Option<In<f64>>, call: &Call) -> PyResult<f64> {
        call.run(py, |options| self.0.height(direction.as_deref(), options))
    }

    fn heights(&self, py: Python<'_>, chosen: Chosen, call: &Call) -> PyResult<Heights> {
        call.run(py, |options| self.0.heights(&chosen.get(), options)).map(heights)
    }

    fn cycles(&self, py: Python<'_>, call: &Call) -> PyResult<(Out<f64>, Matrix)> {
        call.run(py, |options| self.0.cycles(options)).map(cycles)
    }

    fn summand_cycles(&self, py: Python<'_>, chosen: Chosen, call: &Call) -> PyResult<SummandCycles> {
        let found = call.run(py, |options| self.0.summand_cycles(&chosen.get(), options))?;
        Ok((heights(found.heights), found.offsets, cycles(found.cycles)))
    }

    fn bar_cycles(
        &self,
        py: Python<'_>,
        base: In<f64>,
        direction: In<f64>,
        top: Option<usize>,
        call: &Call,
    ) -> PyResult<BarCycles> {
        let found = call.run(py, |options| self.0.bar_cycles(&base, &direction, top, options))?;
        let bars = found.bars.iter().map(|bar| (bar.birth, bar.death)).collect();
        Ok((bars, Matrix(found.matrix), Out(found.members), found.member_offsets))
    }

    fn components(&self, py: Python<'_>, at: In<f64>, call: &Call) -> PyResult<Out<i64>> {
        call.run(py, |options| self.0.components(&at, options)?.labels()).map(Out)
    }

    /// The vertices of these `cells`, which all have equally many; `None` if the first has none.
    fn vertices<'py>(&self, py: Python<'py>, cells: In<usize>) -> PyResult<Option<Bound<'py, PyByteArray>>> {
        let Some(first) = cells.first().and_then(|&cell| self.0.vertices(cell)) else { return Ok(None) };
        let all = cells.iter().filter_map(|&cell| self.0.vertices(cell)).flatten().map(|&vertex| vertex as usize);
        collected(py, cells.len() * first.len(), all).map(Some)
    }

    /// The coordinates of the points that the cells were built from, and the number of those of one.
    fn points<'py>(&self, py: Python<'py>) -> PyResult<Option<(Bound<'py, PyByteArray>, usize)>> {
        let Some(Geometry::Points { coordinates, dimension }) = self.0.geometry() else { return Ok(None) };
        Ok(Some((copied(py, coordinates)?, dimension)))
    }

    fn image_shape(&self) -> Option<&[usize]> {
        if let Some(Geometry::Image { shape }) = self.0.geometry() { Some(shape) } else { None }
    }

    fn summand_basis(&self, py: Python<'_>, call: &Call) -> PyResult<Matrix> {
        call.run(py, |options| self.0.summand_basis(options)).map(Matrix)
    }

    // Invariants.

    fn is_zero(&self, py: Python<'_>, call: &Call) -> PyResult<bool> {
        call.run(py, |options| self.0.is_zero(options))
    }

    fn rank(&self, py: Python<'_>, z: In<f64>, w: In<f64>, call: &Call) -> PyResult<usize> {
        call.run(py, |options| self.0.rank(&z, &w, options))
    }

    fn ranks(&self, py: Python<'_>, queries: In<f64>, call: &Call) -> PyResult<Out<usize>> {
        call.run(py, |options| self.0.ranks(&queries, options)).map(Out)
    }

    fn hilbert(&self, py: Python<'_>, axes: Vec<In<f64>>, call: &Call) -> PyResult<Out<usize>> {
        call.run(py, |options| self.0.hilbert(&slices(&axes), options)).map(Out)
    }

    fn barcode<'py>(
        &self,
        py: Python<'py>,
        base: In<f64>,
        direction: In<f64>,
        call: &Call,
    ) -> PyResult<Bound<'py, PyByteArray>> {
        ends(py, &call.run(py, |options| self.0.barcode(&base, &direction, options))?)
    }

    fn barcodes<'py>(
        &self,
        py: Python<'py>,
        bases: In<f64>,
        directions: In<f64>,
        call: &Call,
    ) -> PyResult<(Out<usize>, Bound<'py, PyByteArray>)> {
        let all = call.run(py, |options| self.0.barcodes(&bases, &directions, options))?;
        Ok((Out(all.offsets), ends(py, &all.bars)?))
    }

    fn signed_barcode(&self, py: Python<'_>, kind: &str, call: &Call) -> PyResult<(Out<f64>, Out<f64>, Out<i64>)> {
        let kind = signed_kind(kind)?;
        let bars = call.run(py, |options| self.0.signed_barcode(kind, options))?;
        Ok((Out(bars.births), Out(bars.deaths), Out(bars.multiplicities)))
    }

    fn landscape(
        &self,
        py: Python<'_>,
        axes: Vec<In<f64>>,
        layers: usize,
        direction: Option<In<f64>>,
        call: &Call,
    ) -> PyResult<Out<f64>> {
        let (axes, direction) = (slices(&axes), direction.as_deref());
        call.run(py, |options| self.0.landscape(&axes, layers, direction, options)).map(Out)
    }

    fn persistence_image(
        &self,
        py: Python<'_>,
        axes: Vec<In<f64>>,
        bandwidth: Bandwidth,
        kind: &str,
        power: f64,
        call: &Call,
    ) -> PyResult<Out<f64>> {
        let (axes, bandwidth, kind) = (slices(&axes), bandwidth.get()?, image_kind(kind, power)?);
        call.run(py, |options| self.0.persistence_image(&axes, bandwidth, kind, options)).map(Out)
    }

    fn window(&self, py: Python<'_>, direction: Option<In<f64>>, call: &Call) -> PyResult<Window> {
        call.run(py, |options| self.0.window(direction.as_deref(), options)).map(Window)
    }

    fn grid(&self, py: Python<'_>, steps: Option<usize>, call: &Call) -> PyResult<Vec<Out<f64>>> {
        call.run(py, |options| self.0.grid(steps, options)).map(axes)
    }

    fn hilbert_grid(&self, py: Python<'_>, steps: Option<usize>, call: &Call) -> PyResult<Vec<Out<f64>>> {
        call.run(py, |options| self.0.hilbert_grid(steps, options)).map(axes)
    }

    fn median_birth(&self, py: Python<'_>, call: &Call) -> PyResult<Out<f64>> {
        call.run(py, |options| self.0.median_birth(options)).map(Out)
    }
}
