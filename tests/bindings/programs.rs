//! Builds the test programs in `c/` and `cpp/`, and runs them.

use std::path::{Path, PathBuf};

use crate::common::missing;
use crate::examples::blocks;
use crate::header::functions;
use crate::prefix::{prefix, run};
use crate::toolchain::{Language, compiler, link, run_clean, source, symbols};

/// These word a text for C, or serve a language that counts from 1 or collects garbage.
const NOT_FOR_CPP: [&str; 4] = [
    "flange_document_notes",
    "flange_last_error",
    "flange_last_error_cause_from_one",
    "flange_options_set_safe_region",
];

fn run_c(name: &str) {
    let (Some(prefix), folder) = (prefix(), tempfile::tempdir().unwrap()) else { return };
    let inputs = [name, "support"].map(|name| source(&format!("tests/bindings/c/{name}.c")));
    run_clean(&link(Language::C, prefix, &inputs, folder.path()).unwrap());
}

/// Returns the program's object file.
fn run_cpp(name: &str, flags: &[String], folder: &Path) -> Option<PathBuf> {
    let (prefix, object) = (prefix()?, folder.join("program.o"));
    let mut compile = compiler(Language::Cpp)?;
    compile.arg("-I").arg(prefix.join("include")).arg("-c").arg(source(&format!("tests/bindings/cpp/{name}.cpp")));
    run(compile.args(flags).arg("-o").arg(&object));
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
    let Some(called) = run_cpp("wrapper", &[], folder.path()).and_then(|object| symbols(&object, &["-u"])) else {
        return;
    };
    let parts =
        [include_str!("cpp/wrapper.cpp"), include_str!("cpp/filtrations.hpp"), include_str!("cpp/invariants.hpp")];
    assert!(!parts.concat().contains("flange_"), "the test must go through the wrapper");
    let names = functions().into_iter().map(|function| function.name);
    let unreached: Vec<_> = names.filter(|name| !called.contains(name) && !NOT_FOR_CPP.contains(&&**name)).collect();
    assert!(unreached.is_empty(), "flange.hpp, or its test, does not reach {unreached:?}");
}

#[test]
fn the_adapter_and_the_documented_recipe_work_with_mpfree() {
    let (mpfree, folder) = (source("target/multipers/ext/mpfree"), tempfile::tempdir().unwrap());
    if !mpfree.exists() {
        return missing("mpfree, which .ci/fetch-multipers downloads,");
    }
    let recipe = blocks("cpp").into_iter().find(|block| block.contains("mpp_utils::")).unwrap();
    std::fs::write(folder.path().join("recipe.inc"), recipe).unwrap();
    // As system headers, which are not held to our warnings.
    let parts = [".", "mpp_utils_mod", "phat_mod", "scc_mod"].map(|part| mpfree.join(part).join("include"));
    let flags = parts.into_iter().chain([folder.path().into()]).map(|headers| format!("-isystem{}", headers.display()));
    run_cpp("mpfree", &flags.collect::<Vec<_>>(), folder.path());
}
