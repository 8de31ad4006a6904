//! The Python package: its wheel is built and installed, and pytest, mypy and multipers meet it there.
#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

mod install;
mod wheel;

use std::path::{Path, PathBuf};
use std::process::Command;

use wheel::{tool, wheel};

fn checkout(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// A path in the folder that is kept between runs.
fn kept(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("python").join(relative)
}

/// Runs `command`, which must succeed, and returns what it printed on its standard output.
fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "{command:?}: {}\n{stdout}\n{stderr}", output.status);
    stdout.into_owned()
}

/// Runs the tests in a `folder` of bindings/python/tests.
fn pytest(python: &mut Command, folder: &str) {
    python.args(["-m", "pytest", "-q", "-p", "no:cacheprovider"]);
    run(python.arg(checkout("bindings/python/tests").join(folder)).env("MPLCONFIGDIR", kept("matplotlib")));
}

#[test]
fn the_package_passes_its_tests() {
    if wheel().is_some() {
        pytest(&mut tool("python"), "package");
    }
}

#[test]
fn it_works_with_scikit_learn_dask_and_jupyter() {
    if wheel().is_some() {
        pytest(&mut tool("python"), "ecosystem");
    }
}

fn with_multipers(version: &str) {
    if let (Some(peer), Some(_)) = (common::shared("tools/peer-python"), wheel()) {
        let path = std::env::join_paths([kept("package"), kept("pytest")]).unwrap();
        pytest(Command::new(peer).env("MULTIPERS", version).env("PYTHONPATH", path), "with_multipers");
    }
}

#[test]
fn it_works_with_multipers_2_6() {
    with_multipers("2.6.1");
}

#[test]
fn it_works_with_multipers_2_7() {
    with_multipers("2.7.0b7");
}

#[test]
fn the_types_are_right() {
    if wheel().is_some() {
        let (package, settings) = (checkout("bindings/python"), "pyproject.toml");
        let sources = [package.join("python/flange"), package.join("tests/typed.py"), checkout("examples/python")];
        let mut mypy = tool("mypy");
        run(mypy
            .args(["--config-file", settings])
            .args(sources)
            .current_dir(&package)
            .env("MYPY_CACHE_DIR", kept("mypy")));
        let mut stubtest = tool("stubtest");
        stubtest.args(["flange._flange", "--mypy-config-file"]).arg(package.join(settings));
        run(stubtest.current_dir(kept("")));
    }
}
