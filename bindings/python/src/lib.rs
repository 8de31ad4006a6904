//! The extension module `flange._flange`: the library's objects as handles, and its arrays as bytes.
//!
//! It is private. The Python files beside it convert what users pass, and `_flange.pyi` lists what is here.

mod array;
mod build;
mod call;
mod data;
mod decomposition;
mod descriptions;
mod distance;
mod features;
mod files;
mod limits;
mod matrix;
mod module;
mod origins;
mod parameters;
mod scene;
mod source;
mod window;

#[pyo3::pymodule]
mod _flange {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        build::{complex, filtration, from_grid, from_simplices, injective, presentation},
        call::{Call, Token},
        data::{core_delaunay, cubical, degree_rips, function_delaunay, function_rips, graph},
        decomposition::Decomposition,
        descriptions::{Presentation, Resolution},
        distance::{bottleneck, distances},
        files::{read, read_array, read_edges, save},
        limits::limits,
        matrix::Matrix,
        module::Module,
        origins::{Origins, Traced},
        parameters::{characteristic, check_parameters},
        scene::{scene, view, witness},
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
