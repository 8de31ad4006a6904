//! The extension module `flange._flange`: the library's objects as handles, and its arrays as bytes.
//!
//! It is private. The Python files beside it convert what users pass, and `_flange.pyi` lists what is here.

mod array;
mod build;
mod call;
mod decomposition;
mod descriptions;
mod files;
mod limits;
mod matrix;
mod module;
mod parameters;
mod source;
mod window;

#[pyo3::pymodule]
mod _flange {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        build::{complex, cubical, filtration, from_grid, from_simplices, injective, presentation, rips},
        call::{Call, Token},
        decomposition::Decomposition,
        descriptions::{Presentation, Resolution},
        files::{read, read_array},
        limits::limits,
        matrix::Matrix,
        module::Module,
        parameters::{characteristic, check_parameters},
        source::Source,
        window::{Window, deviations},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const LAYERS: usize = flange::defaults::LAYERS;

    #[pymodule_export]
    const POWER: f64 = flange::defaults::POWER;

    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| flange::command::run(arguments))
    }
}
