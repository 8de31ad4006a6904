//! The package of the checkout against the library: signatures, garbage collection, and a library that does not fit.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::prefix::run;
use crate::{checkout, common, julia, julia_at, questions};

/// The shared library that Cargo built for this test.
fn built_library() -> PathBuf {
    std::env::current_exe().unwrap().with_file_name(format!("{DLL_PREFIX}flange{DLL_SUFFIX}"))
}

fn with_package(depot: &Path, library: &Path) -> Command {
    loading(julia(depot), library)
}

fn loading(mut command: Command, library: &Path) -> Command {
    command.env("JULIA_LOAD_PATH", format!("{}:@stdlib", checkout("bindings/julia").display()));
    command.env("FLANGE_LIBRARY", library);
    command
}

#[test]
fn the_signatures_are_those_of_the_header() {
    if common::tool("julia") {
        let depot = tempfile::tempdir().unwrap();
        run(julia(depot.path()).arg(checkout("bindings/julia/gen/generate.jl")).arg("--check"));
    }
}

/// Asks every question, and opens what the last release stored.
fn ask_and_open(command: impl Fn() -> Command) {
    let points = checkout("examples/data/noisy-circle.csv");
    questions::check(&run(command().arg(checkout("tests/julia/questions.jl")).arg(points)));
    run(command().arg(checkout("tests/julia/stored.jl")).arg(checkout("tests/data/golden/eac3bce-objects.jls")));
}

#[test]
fn it_answers_as_rust_does_and_opens_what_a_release_stored() {
    if common::tool("julia") {
        let depot = tempfile::tempdir().unwrap();
        ask_and_open(|| with_package(depot.path(), &built_library()));
    }
}

#[test]
fn the_newest_julia_passes_too() {
    let Some(program) = std::env::var_os("FLANGE_NEWEST_JULIA") else {
        return common::missing("the Julia that FLANGE_NEWEST_JULIA names");
    };
    let depot = tempfile::tempdir().unwrap();
    let command = || loading(julia_at(program.as_ref(), depot.path()), &built_library());
    run(command().arg(checkout("bindings/julia/test/runtests.jl")).env("JULIA_NUM_THREADS", "2"));
    run(command().arg(checkout("tests/julia/manual.jl")).arg("docs/julia.md").current_dir(checkout("")));
    ask_and_open(command);
}

#[test]
fn pointers_survive_garbage_collection() {
    if common::tool("julia") {
        let depot = tempfile::tempdir().unwrap();
        let mut command = with_package(depot.path(), &built_library());
        // With these, glibc overwrites all that is freed, so that a handle freed too early cannot go on working.
        command.env("MALLOC_PERTURB_", "165").env("GLIBC_TUNABLES", "glibc.malloc.tcache_count=0");
        // Only compiled code lets go of an object right after its last use.
        command.args(["-O1", "--compile=yes"]);
        run(command.arg(checkout("tests/julia/stress.jl")));
    }
}

#[test]
fn a_library_that_is_missing_or_does_not_fit_says_what_to_do() {
    if !(common::tool("julia") && common::tool("cc")) {
        return;
    }
    let depot = tempfile::tempdir().unwrap();
    let stub = |name: &str, source: &str| {
        let (file, library) = (depot.path().join(format!("{name}.c")), depot.path().join(format!("{name}.so")));
        std::fs::write(&file, source).unwrap();
        run(Command::new("cc").args(["-shared", "-fPIC", "-o"]).arg(&library).arg(file));
        library
    };
    let of_version = |name, number| stub(name, &format!("unsigned flange_version_number(void) {{ return {number}; }}"));
    for (library, cause) in [
        (depot.path().join("absent.so"), "cannot load its library"),
        (stub("other", "int other(void) { return 0; }"), "is not the flange library"),
        (of_version("older", 9), "is version 0.0.9, but Flange needs"),
        (of_version("newer", 900_002_003), "is version 900.2.3, but Flange needs"),
    ] {
        let output = with_package(depot.path(), &library).args(["-e", "using Flange"]).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{message}");
        for part in [cause, library.to_str().unwrap(), "set FLANGE_LIBRARY"] {
            assert!(message.contains(part), "{part:?} is not in {message}");
        }
    }
}

#[test]
fn the_package_has_the_version_of_the_library() {
    let project = std::fs::read_to_string(checkout("bindings/julia/Project.toml")).unwrap();
    assert!(project.lines().any(|line| line == format!("version = \"{}\"", env!("CARGO_PKG_VERSION"))), "{project}");
}
