//! Programs written against a release keep working. `tests/release` holds the headers and the examples of each, which
//! never change; `tests/julia` and `tests/python` run the examples in those languages.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::examples::{SQUARE, by_the_command, printed};
use crate::header::functions_of;
use crate::prefix::{prefix, run};
use crate::toolchain::{Language, compiler, link, source, symbols};

#[allow(dead_code)]
#[path = "../release/9c74439/present.rs"]
mod first_rust_example;
#[allow(dead_code)]
#[path = "../release/eac3bce/present.rs"]
mod second_rust_example;

/// Each with the number of its functions.
const RELEASES: [(&str, usize); 2] = [("9c74439", 143), ("eac3bce", 276)];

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
    let today = declarations("include/flange.h");
    let exported = prefix().and_then(|prefix| symbols(&prefix.join("lib/libflange.so.0"), &["-D", "--defined-only"]));
    for (release, count) in RELEASES {
        let header = format!("tests/release/{release}/flange.h");
        let mut lost = declarations(&header);
        assert!(lost.contains(&"#defineFLANGE_ERROR_INTERNAL12".into()), "the status codes are among them");
        lost.retain(|old| !today.contains(old) && !old.contains("FLANGE_VERSION"));
        assert!(lost.is_empty(), "flange.h has lost or changed {lost:#?} of {release}");

        let functions = functions_of(&header);
        assert_eq!(functions.len(), count);
        let Some(exported) = &exported else { continue };
        let lost: Vec<_> = functions.into_iter().map(|f| f.name).filter(|name| !exported.contains(name)).collect();
        assert!(lost.is_empty(), "the library does not export {lost:?} of {release}");
    }
}

/// Builds the example `name` of each release with that release's headers and with today's, and checks each program
/// in a folder that holds `square.scc`.
fn try_example(language: Language, name: &str, check: impl Fn(&Path, PathBuf, &Path)) -> Option<()> {
    let (prefix, folder) = (prefix()?, tempfile::tempdir().unwrap());
    let [code, object, square] = [name, "example.o", "square.scc"].map(|name| folder.path().join(name));
    fs::write(&square, SQUARE).unwrap();
    let mut builds = Vec::new();
    for release in RELEASES.map(|(release, _)| source("tests/release").join(release)) {
        let text = fs::read(release.join(name)).unwrap();
        for build in [(text.clone(), release), (text, prefix.join("include"))] {
            if !builds.contains(&build) {
                builds.push(build);
            }
        }
    }
    for (text, headers) in builds {
        // Away from the released headers, which would be found beside it.
        fs::write(&code, text).unwrap();
        run(compiler(language)?.arg("-I").arg(headers).arg("-c").arg(&code).arg("-o").arg(&object));
        check(prefix, link(language, prefix, std::slice::from_ref(&object), folder.path())?, &square);
    }
    Some(())
}

#[test]
fn the_c_examples_run_with_their_header_and_with_todays() {
    try_example(Language::C, "present.c", |prefix, program, square| {
        assert_eq!(printed(Command::new(program).arg(square).arg("1")), by_the_command(prefix, square, "1"));
    });
}

#[test]
fn the_cpp_examples_run_with_their_headers_and_with_todays() {
    try_example(Language::Cpp, "from_mpfree.cpp", |prefix, program, square| {
        let mut example = Command::new(program);
        assert_eq!(printed(&mut example), by_the_command(prefix, square, "1"));
        assert!(run(&mut example).ends_with("(2, 2): 1\n# bar on the diagonal: 1 to 3\n"));
    });
}

#[test]
fn the_rust_examples_compile_and_run() {
    for present in [first_rust_example::present, second_rust_example::present] {
        let (input, mut out) = (source("examples/data/paper-example.scc"), Vec::new());
        present(input.to_str().unwrap(), None, &mut out).unwrap();
        let out = String::from_utf8(out).unwrap();
        assert!(out.starts_with("Betti numbers [2, 4, 2]\ngenerator 0 is born at [0.0, 1.0] "), "{out}");
        assert!(out.ends_with("cogenerator 0 dies at [2.0, 2.0]\ncogenerator 1 dies at [3.0, 3.0]\n"), "{out}");
    }
}
