//! A module, as a resolution or as Φ, and its invariants.

use flange::format::{Input, Output};
use flange::{Bar, Comparison, ImageKind, Options, Presentation, Redundancy, Resolution, SignedKind};
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::array::{In, Out, collected, slices};
use crate::call::{Call, choice, raise, refuse};
use crate::decomposition::Decomposition;
use crate::files::{Destination, Written};
use crate::matrix::Matrix;
use crate::parameters::{Described, Grid, describe};
use crate::source::Source;

#[derive(PartialEq)]
enum Form {
    Resolution(Resolution),
    Presentation(Presentation),
}

#[pyclass(frozen, eq, module = "flange._flange")]
#[derive(PartialEq)]
pub struct Module(Form);

impl From<Resolution> for Module {
    fn from(resolution: Resolution) -> Self {
        Self(Form::Resolution(resolution))
    }
}

impl From<Presentation> for Module {
    fn from(phi: Presentation) -> Self {
        Self(Form::Presentation(phi))
    }
}

/// Evaluates `$body`, which reads the same for both forms, with `$module` bound to the one that `$own` has.
macro_rules! either {
    ($own:expr, $module:ident => $body:expr) => {
        match &$own.0 {
            Form::Resolution($module) => $body,
            Form::Presentation($module) => $body,
        }
    };
}

impl Module {
    /// Python asks only a module of that form.
    fn phi(&self) -> PyResult<&Presentation> {
        if let Form::Presentation(phi) = &self.0 { Ok(phi) } else { Err(refuse("this is no presentation")) }
    }

    fn resolution(&self, options: &Options) -> flange::Result<Resolution> {
        match &self.0 {
            Form::Resolution(resolution) => Ok(resolution.clone()),
            Form::Presentation(phi) => phi.resolve(options),
        }
    }
}

fn ends<'py>(py: Python<'py>, bars: &[Bar]) -> PyResult<Bound<'py, PyByteArray>> {
    collected(py, bars.len(), bars.iter().map(|bar| [bar.birth, bar.death]))
}

fn axes(grid: Vec<Vec<f64>>) -> Vec<Out<f64>> {
    grid.into_iter().map(Out).collect()
}

#[pymethods]
impl Module {
    fn parameters(&self) -> Described {
        describe(either!(self, module => module.parameters()))
    }

    fn field(&self) -> u32 {
        match &self.0 {
            Form::Resolution(resolution) => resolution.complex().field().characteristic(),
            Form::Presentation(phi) => phi.field().characteristic(),
        }
    }

    fn write(&self, py: Python<'_>, to: Destination, call: &Call) -> PyResult<Written> {
        let output = match &self.0 {
            Form::Resolution(resolution) => Output::Resolution(resolution),
            Form::Presentation(phi) => Output::Presentation(phi),
        };
        call.run(py, |options| to.write(output, options))
    }

    fn write_free_presentation(&self, py: Python<'_>, to: Destination, call: &Call) -> PyResult<Written> {
        call.run(py, |options| to.write(Output::FreePresentation(&self.resolution(options)?), options))
    }

    // Other forms.

    fn resolve(&self, py: Python<'_>, call: &Call) -> PyResult<Self> {
        call.run(py, |options| match &self.0 {
            Form::Resolution(resolution) if !resolution.is_minimal() => resolution.minimize(options).map(Self::from),
            _ => self.resolution(options).map(Self::from),
        })
    }

    fn present(&self, py: Python<'_>, call: &Call) -> PyResult<Self> {
        call.run(py, |options| match &self.0 {
            Form::Resolution(resolution) => resolution.present(options).map(Self::from),
            Form::Presentation(phi) => phi.minimize(options).map(Self::from),
        })
    }

    fn present_sparse(&self, py: Python<'_>, call: &Call) -> PyResult<Self> {
        call.run(py, |options| either!(self, module => module.present_sparse(options))).map(Self::from)
    }

    fn decompose(&self, py: Python<'_>, call: &Call) -> PyResult<Decomposition> {
        call.run(py, |options| either!(self, module => module.decompose(options))).map(Decomposition)
    }

    fn to_complex(&self, py: Python<'_>, call: &Call) -> PyResult<Source> {
        let complex = match &self.0 {
            Form::Resolution(resolution) => resolution.complex().clone(),
            Form::Presentation(phi) => call.run(py, |options| phi.to_complex(options))?,
        };
        Ok(Source::of_complex(complex, 0))
    }

    fn injective(&self, py: Python<'_>, call: &Call) -> PyResult<Source> {
        call.run(py, |options| Ok(Source(Input::Injective(self.resolution(options)?.injective(options)?).into())))
    }

    fn coarsen(&self, py: Python<'_>, grid: Grid, call: &Call) -> PyResult<Self> {
        let coarsening = grid.coarsening()?;
        call.run(py, |options| either!(self, module => module.coarsen(&coarsening, options).map(Self::from)))
    }

    fn slice(&self, py: Python<'_>, kept: Vec<usize>, at: In<f64>, call: &Call) -> PyResult<Self> {
        call.run(py, |options| either!(self, module => module.slice(&kept, &at, options).map(Self::from)))
    }

    // Invariants.

    fn rank(&self, py: Python<'_>, z: In<f64>, w: In<f64>, call: &Call) -> PyResult<usize> {
        call.run(py, |options| either!(self, module => module.rank(&z, &w, options)))
    }

    fn ranks(&self, py: Python<'_>, queries: In<f64>, call: &Call) -> PyResult<Out<usize>> {
        call.run(py, |options| either!(self, module => module.ranks(&queries, options))).map(Out)
    }

    fn hilbert(&self, py: Python<'_>, axes: Vec<In<f64>>, call: &Call) -> PyResult<Out<usize>> {
        call.run(py, |options| either!(self, module => module.hilbert(&slices(&axes), options))).map(Out)
    }

    fn barcode<'py>(
        &self,
        py: Python<'py>,
        base: In<f64>,
        direction: In<f64>,
        call: &Call,
    ) -> PyResult<Bound<'py, PyByteArray>> {
        ends(py, &call.run(py, |options| either!(self, module => module.barcode(&base, &direction, options)))?)
    }

    fn barcodes<'py>(
        &self,
        py: Python<'py>,
        bases: In<f64>,
        directions: In<f64>,
        call: &Call,
    ) -> PyResult<(Out<usize>, Bound<'py, PyByteArray>)> {
        let all = call.run(py, |options| either!(self, module => module.barcodes(&bases, &directions, options)))?;
        Ok((Out(all.offsets), ends(py, &all.bars)?))
    }

    fn signed_barcode(&self, py: Python<'_>, kind: &str, call: &Call) -> PyResult<(Out<f64>, Out<f64>, Out<i64>)> {
        let kinds =
            [("rectangles", SignedKind::Rectangles), ("hooks", SignedKind::Hooks), ("hilbert", SignedKind::Hilbert)];
        let kind = choice("kind", kind, &kinds)?;
        let bars = call.run(py, |options| either!(self, module => module.signed_barcode(kind, options)))?;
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
        call.run(py, |options| either!(self, module => module.landscape(&axes, layers, direction, options))).map(Out)
    }

    fn persistence_image(
        &self,
        py: Python<'_>,
        axes: Vec<In<f64>>,
        bandwidth: f64,
        kind: &str,
        power: f64,
        call: &Call,
    ) -> PyResult<Out<f64>> {
        let kind = choice("kind", kind, &[("hilbert", ImageKind::Hilbert), ("bars", ImageKind::Bars { power })])?;
        let axes = slices(&axes);
        call.run(py, |options| either!(self, module => module.persistence_image(&axes, bandwidth, kind, options)))
            .map(Out)
    }

    fn grid(&self, py: Python<'_>, steps: Option<usize>, call: &Call) -> PyResult<Vec<Out<f64>>> {
        call.run(py, |options| either!(self, module => module.grid(steps, options))).map(axes)
    }

    fn hilbert_grid(&self, py: Python<'_>, steps: Option<usize>, call: &Call) -> PyResult<Vec<Out<f64>>> {
        call.run(py, |options| either!(self, module => module.hilbert_grid(steps, options))).map(axes)
    }

    fn median_birth(&self, py: Python<'_>, call: &Call) -> PyResult<Out<f64>> {
        call.run(py, |options| either!(self, module => module.median_birth(options))).map(Out)
    }

    // Of Φ.

    fn matrix(&self) -> PyResult<Matrix> {
        Ok(Matrix(self.phi()?.matrix().clone()))
    }

    fn births(&self) -> PyResult<Out<f64>> {
        self.phi()?.births().map(Out).map_err(raise)
    }

    fn deaths(&self) -> PyResult<Out<f64>> {
        self.phi()?.deaths().map(Out).map_err(raise)
    }

    fn paper_row_grades(&self) -> PyResult<Out<f64>> {
        self.phi()?.paper_row_grades().map(Out).map_err(raise)
    }

    fn dual(&self, py: Python<'_>, call: &Call) -> PyResult<Self> {
        let phi = self.phi()?;
        call.run(py, |options| phi.dual(options)).map(Self::from)
    }

    fn redundancy(&self, py: Python<'_>, call: &Call) -> PyResult<Option<(&'static str, usize)>> {
        let phi = self.phi()?;
        Ok(call.run(py, |options| phi.redundancy(options))?.map(|redundancy| match redundancy {
            Redundancy::Generator(index) => ("generator", index),
            Redundancy::Cogenerator(index) => ("cogenerator", index),
        }))
    }

    fn basis(&self, py: Python<'_>, at: In<f64>, call: &Call) -> PyResult<Out<usize>> {
        let phi = self.phi()?;
        call.run(py, |options| phi.basis(&at, options)).map(Out)
    }

    fn structure_map(&self, py: Python<'_>, z: In<f64>, w: In<f64>, call: &Call) -> PyResult<Matrix> {
        let phi = self.phi()?;
        call.run(py, |options| phi.structure_map(&z, &w, options)).map(Matrix)
    }

    /// The verdict, whether it passes, and the sentence that explains it.
    fn compare(
        &self,
        py: Python<'_>,
        source: &Source,
        degree: Option<usize>,
        call: &Call,
    ) -> PyResult<(&'static str, bool, String)> {
        let phi = self.phi()?;
        let comparison = call.run(py, |options| {
            let (complex, degree) = source.free(degree, options)?;
            phi.compare(&complex, degree, options)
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
