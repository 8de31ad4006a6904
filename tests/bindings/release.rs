//! Programs written against release 0.1.0 keep working. `tests/release` holds its examples and its header's
//! declarations, which never change; `tests/julia` runs the Julia ones.

use std::fs;
use std::process::Command;

use crate::examples::{SQUARE, by_the_command, printed};
use crate::prefix::{prefix, run};
use crate::toolchain::{Language, compiler, link, source, symbols};

#[allow(dead_code)]
#[path = "../release/present.rs"]
mod rust_example;

/// The macros, types and prototypes of a header, without white space.
fn declarations(header: &str) -> Vec<String> {
    let text = fs::read_to_string(source(header)).unwrap();
    let code = text.lines().filter(|line| !line.starts_with("//") && !line.contains(['{', '}']));
    let (macros, statements): (Vec<_>, Vec<_>) = code.partition(|line| line.starts_with('#'));
    let statements = statements.concat();
    macros.into_iter().chain(statements.split_terminator(';')).map(|text| text.replace(' ', "")).collect()
}

#[test]
fn every_declaration_is_still_there_and_every_function_exported() {
    let (released, today) = (declarations("tests/release/flange.h"), declarations("include/flange.h"));
    let lost: Vec<_> = released.iter().filter(|old| !today.contains(old) && !old.contains("FLANGE_VERSION")).collect();
    assert!(lost.is_empty(), "flange.h has lost or changed {lost:#?}");

    let Some(library) = prefix().map(|prefix| prefix.join("lib/libflange.so.0")) else { return };
    let Some(exported) = symbols(&library, &["-D", "--defined-only"]) else { return };
    let functions = crate::header::functions_of("tests/release/flange.h");
    assert_eq!(functions.len(), 143);
    let lost: Vec<_> = functions.into_iter().map(|f| f.name).filter(|name| !exported.contains(name)).collect();
    assert!(lost.is_empty(), "the library no longer exports {lost:?}");
}

#[test]
fn the_c_example_runs_as_compiled_with_the_released_header() {
    let (Some(prefix), folder) = (prefix(), tempfile::tempdir().unwrap()) else { return };
    let [object, square] = ["present.o", "square.scc"].map(|name| folder.path().join(name));
    let mut compile = compiler(Language::C).unwrap();
    run(compile.current_dir(source("tests/release")).args(["-I.", "-c", "present.c", "-o"]).arg(&object));
    let program = link(Language::C, prefix, &[object], folder.path()).unwrap();
    fs::write(&square, SQUARE).unwrap();
    assert_eq!(printed(Command::new(program).arg(&square).arg("1")), by_the_command(prefix, &square, "1"));
}

#[test]
fn the_cpp_example_compiles_and_runs() {
    let (Some(prefix), folder) = (prefix(), tempfile::tempdir().unwrap()) else { return };
    let Some(program) = link(Language::Cpp, prefix, &[source("tests/release/from_mpfree.cpp")], folder.path()) else {
        return;
    };
    assert!(run(&mut Command::new(program)).ends_with("(2, 2): 1\n# bar on the diagonal: 1 to 3\n"));
}

#[test]
fn the_rust_example_compiles_and_runs() {
    let (input, mut out) = (source("examples/data/paper-example.scc"), Vec::new());
    rust_example::present(input.to_str().unwrap(), None, &mut out).unwrap();
    let out = String::from_utf8(out).unwrap();
    assert!(out.starts_with("Betti numbers [2, 4, 2]\ngenerator 0 is born at [0.0, 1.0] "), "{out}");
    assert!(out.ends_with("cogenerator 0 dies at [2.0, 2.0]\ncogenerator 1 dies at [3.0, 3.0]\n"), "{out}");
}
