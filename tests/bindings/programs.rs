//! Builds the test programs in `c/` and `cpp/`, and runs them.

use std::path::{Path, PathBuf};

use crate::common::missing;
use crate::header::functions;
use crate::prefix::{prefix, run};
use crate::toolchain::{Language, compiler, link, run_clean, source, symbols};

fn run_c(name: &str) {
    let (Some(prefix), folder) = (prefix(), tempfile::tempdir().unwrap()) else { return };
    let inputs = [name, "support"].map(|name| source(&format!("tests/bindings/c/{name}.c")));
    run_clean(&link(Language::C, prefix, &inputs, folder.path()).unwrap());
}

/// Returns the program's object file.
fn run_cpp(name: &str, folder: &Path) -> Option<PathBuf> {
    let (prefix, object) = (prefix()?, folder.join("program.o"));
    let mut compile = compiler(Language::Cpp)?;
    compile.arg("-I").arg(prefix.join("include")).arg("-c").arg(source(&format!("tests/bindings/cpp/{name}.cpp")));
    run(compile.arg("-o").arg(&object));
    run_clean(&link(Language::Cpp, prefix, std::slice::from_ref(&object), folder)?);
    Some(object)
}

#[test]
fn c_values_errors_and_freeing() {
    run_c("values");
}

#[test]
fn c_threads_cancellation_and_memory_limit() {
    run_c("control");
}

#[test]
fn the_cpp_wrapper_works_and_reaches_every_function() {
    let folder = tempfile::tempdir().unwrap();
    let Some(called) = run_cpp("wrapper", folder.path()).and_then(|object| symbols(&object, &["-u"])) else { return };
    assert!(!include_str!("cpp/wrapper.cpp").contains("flange_"), "the test must go through the wrapper");
    let unreached: Vec<_> = functions().into_iter().map(|f| f.name).filter(|name| !called.contains(name)).collect();
    assert!(unreached.is_empty(), "flange.hpp, or its test, does not reach {unreached:?}");
}

#[test]
fn the_mpfree_adapter_works_on_phat() {
    let Some(mut probe) = compiler(Language::Cpp) else { return };
    let probe = probe.args(["-M", "-x", "c++", "-include", "phat/boundary_matrix.h", "/dev/null"]).output().unwrap();
    if !probe.status.success() {
        return missing("PHAT (libphat-dev)");
    }
    run_cpp("mpfree", tempfile::tempdir().unwrap().path());
}
