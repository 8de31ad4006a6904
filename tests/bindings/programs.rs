//! Builds the test programs in `c/` and `cpp/`, and runs them.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::common::missing;
use crate::examples::blocks;
use crate::header::functions;
use crate::prefix::{prefix, run};
use crate::questions;
use crate::toolchain::{Language, compiler, link, run_clean, run_silent, source, symbols};

/// These word a text for C, or serve a language that counts from 1, collects garbage, or makes its types as it runs.
const NOT_FOR_CPP: [&str; 5] = [
    "flange_result_count",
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

const SANITIZE: [&str; 2] = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

/// Compiles a program of `cpp/` into `folder`, and returns its object file.
fn compile_cpp(name: &str, flags: &[&str], folder: &Path) -> Option<PathBuf> {
    let (prefix, object) = (prefix()?, folder.join("program.o"));
    let mut compile = compiler(Language::Cpp)?;
    compile.arg("-I").arg(prefix.join("include")).arg("-c").arg(source(&format!("tests/bindings/cpp/{name}.cpp")));
    run(compile.args(flags).arg("-o").arg(&object));
    Some(object)
}

/// Runs a program of `cpp/` under the sanitizers, which see the stack too, but cannot share a process with valgrind.
fn run_sanitized(name: &str, flags: &[&str], folder: &Path) -> Option<()> {
    let object = compile_cpp(name, &[&SANITIZE, flags].concat(), folder)?;
    let program = link(Language::Cpp, prefix()?, &[SANITIZE[0].into(), object], folder)?;
    run_silent(Command::new(program).current_dir(folder).env("ASAN_OPTIONS", "detect_stack_use_after_return=1"));
    Some(())
}

#[test]
fn c_values_errors_and_freeing() {
    run_c("values");
}

#[test]
fn c_modules_forwards_and_results() {
    run_c("modules");
}

#[test]
fn c_threads_cancellation_and_memory_limit() {
    run_c("control");
}

#[test]
fn c_and_cpp_answer_every_question_as_rust_does() {
    let (Some(prefix), folder) = (prefix(), tempfile::tempdir().unwrap()) else { return };
    for (language, files) in
        [(Language::C, &["c/questions.c", "c/support.c"][..]), (Language::Cpp, &["cpp/questions.cpp"])]
    {
        let inputs: Vec<_> = files.iter().map(|file| source("tests/bindings").join(file)).collect();
        let Some(program) = link(language, prefix, &inputs, folder.path()) else { continue };
        questions::check(&run(Command::new(program).arg(source("examples/data/noisy-circle.csv"))));
    }
}

#[test]
fn the_cpp_wrapper_works_and_reaches_every_function() {
    let folder = tempfile::tempdir().unwrap();
    let Some(object) = compile_cpp("wrapper", &[], folder.path()) else { return };
    run_clean(&link(Language::Cpp, prefix().unwrap(), std::slice::from_ref(&object), folder.path()).unwrap());
    let Some(called) = symbols(&object, &["-u"]) else { return };
    for part in std::fs::read_dir(source("tests/bindings/cpp")).unwrap() {
        let text = std::fs::read_to_string(part.unwrap().path()).unwrap();
        assert!(!text.contains("flange_"), "the test must go through the wrapper");
    }
    // A description is a module in C++, and is asked as one.
    let of_module = |name: &str| name.replace("_presentation_", "_module_").replace("_resolution_", "_module_");
    let is_reached = |name: &String| called.contains(name) || called.contains(&of_module(name));
    let names = functions().into_iter().map(|function| function.name);
    let unreached: Vec<_> = names.filter(|name| !is_reached(name) && !NOT_FOR_CPP.contains(&&**name)).collect();
    assert!(unreached.is_empty(), "flange.hpp, or its test, does not reach {unreached:?}");
}

#[test]
fn the_cpp_wrapper_takes_the_ranges_of_cpp20_and_passes_the_sanitizers() {
    run_sanitized("wrapper", &["-std=c++20"], tempfile::tempdir().unwrap().path());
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
    // One of those negates the least integer.
    let flags: Vec<_> = flags.chain(["-fno-sanitize=undefined".into()]).collect();
    run_sanitized("mpfree", &flags.iter().map(String::as_str).collect::<Vec<_>>(), folder.path());
}
