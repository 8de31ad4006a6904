//! The Python package: its wheel is built and installed, and pytest, mypy and multipers meet it there.
#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

#[path = "../common/questions.rs"]
mod questions;

mod frameworks;
mod install;
mod wheel;

use std::fs::File;
use std::io::{Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wheel::{in_full, tool, wheel};

/// No program may take longer. The first build of the wheel is the longest.
const DEADLINE: Duration = Duration::from_secs(20 * 60);

fn checkout(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// A path in the folder that is kept between runs.
fn kept(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("python").join(relative)
}

/// Runs `command`, and returns what it printed on its standard output, or else how it failed.
fn attempt(command: &mut Command) -> Result<String, String> {
    // Files, since a pipe stays open as long as any process that the program has left behind.
    let files = [(); 2].map(|()| tempfile::tempfile().unwrap());
    command.stdin(Stdio::null()).stdout(files[0].try_clone().unwrap()).stderr(files[1].try_clone().unwrap());
    let (mut child, start) = (command.spawn().map_err(|error| format!("{command:?}: {error}"))?, Instant::now());
    while child.try_wait().unwrap().is_none() && start.elapsed() < DEADLINE {
        std::thread::sleep(Duration::from_millis(20));
    }
    child.kill().unwrap();
    let status = child.wait().unwrap();
    let [stdout, stderr] = files.map(|mut file: File| {
        let mut bytes = Vec::new();
        file.rewind().and_then(|()| file.read_to_end(&mut bytes)).unwrap();
        String::from_utf8_lossy(&bytes).into_owned()
    });
    match status.success() {
        true => Ok(stdout),
        false => Err(format!("{command:?}: {status} after {:?}\n{stdout}\n{stderr}", start.elapsed())),
    }
}

/// Runs `command`, which must succeed, and returns what it printed on its standard output.
fn run(command: &mut Command) -> String {
    attempt(command).unwrap_or_else(|failure| panic!("{failure}"))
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
fn it_gives_the_answers_of_rust() {
    if wheel().is_some() {
        questions::check(&run(tool("python").arg(checkout("bindings/python/tests/questions.py"))));
    }
}

#[test]
fn it_works_with_scipy_matplotlib_scikit_learn_dask_and_jupyter() {
    if in_full() && wheel().is_some() {
        pytest(&mut tool("python"), "ecosystem");
    }
}

fn with_multipers(version: &str) {
    if in_full()
        && let (Some(peer), Some(_)) = (common::shared("tools/peer-python"), wheel())
    {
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
    if in_full() && wheel().is_some() {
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
