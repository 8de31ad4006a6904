//! The examples, copied out of the checkout and built against the installed library, agree with the installed command.

use std::fs;
use std::path::Path;
use std::process::Command;

use flange::format::{Input, ReadOptions, read_bytes};
use flange::{Options, Presentation};

use crate::common::{shared, tool};
use crate::prefix::{prefix, run};
use crate::toolchain::{Language, WARNINGS, compiler, link, source};

/// The complex that `from_mpfree.cpp` builds.
pub const SQUARE: &str = "scc2020\n2\n2 5 4\n2 2 ; 0 1 4\n1 3 ; 2 3 4\n\
                      0 1 ; 0 1\n0 1 ; 1 2\n1 0 ; 2 3\n1 0 ; 0 3\n0 2 ; 0 2\n0 0 ;\n0 0 ;\n0 0 ;\n0 0 ;\n";

pub fn printed(command: &mut Command) -> Presentation {
    let document = read_bytes(run(command).as_bytes(), "stdout", &ReadOptions::new(), &Options::new()).unwrap();
    let Input::Presentation(phi) = document.into_input() else { panic!("{command:?} printed no presentation") };
    assert!(phi.matrix().entries() > 0);
    phi
}

pub fn by_the_command(prefix: &Path, input: &Path, degree: &str) -> Presentation {
    printed(Command::new(prefix.join("bin/flange")).arg("present").arg(input).args(["--degree", degree]))
}

#[test]
fn c_by_pkg_config() {
    let (Some(prefix), true) = (prefix(), tool("pkg-config")) else { return };
    let folder = tempfile::tempdir().unwrap();
    let [code, program, square] = ["present.c", "present", "square.scc"].map(|name| folder.path().join(name));
    fs::copy(source("examples/c/present.c"), &code).unwrap();
    fs::write(&square, SQUARE).unwrap();
    let mut query = Command::new("pkg-config");
    query.env("PKG_CONFIG_PATH", prefix.join("lib/pkgconfig")).args(["--cflags", "--libs", "flange"]);
    run(compiler(Language::C).unwrap().arg(code).args(run(&mut query).split_whitespace()).arg("-o").arg(&program));

    let corpus = [("corpus/paper-example.scc", "0"), ("corpus/generated/delaunay1000_3par.scc", "1")];
    let corpus = corpus.into_iter().filter_map(|(name, degree)| Some((shared(name)?, degree)));
    for (input, degree) in corpus.chain([(square.clone(), "0"), (square, "1")]) {
        let phi = printed(Command::new(&program).env("LD_LIBRARY_PATH", prefix.join("lib")).arg(&input).arg(degree));
        assert!(phi == by_the_command(prefix, &input, degree), "{}", input.display());
    }
}

#[test]
fn cpp_by_find_package() {
    let (Some(prefix), true) = (prefix(), tool("c++")) else { return };
    let temporary = tempfile::tempdir().unwrap();
    let folder = temporary.path();
    for name in ["CMakeLists.txt", "from_mpfree.cpp"] {
        fs::copy(source("examples/cpp").join(name), folder.join(name)).unwrap();
    }
    fs::write(folder.join("square.scc"), SQUARE).unwrap();
    let settings =
        [format!("-DCMAKE_PREFIX_PATH={}", prefix.display()), format!("-DCMAKE_CXX_FLAGS={}", WARNINGS.join(" "))];
    run(Command::new("cmake").current_dir(folder).args(["-S", ".", "-B", "build"]).args(settings));
    run(Command::new("cmake").current_dir(folder).args(["--build", "build"]));

    let mut example = Command::new(folder.join("build/from_mpfree"));
    assert_eq!(printed(&mut example), by_the_command(prefix, &folder.join("square.scc"), "1"));
    assert!(run(&mut example).ends_with("(2, 2): 1\n# bar on the diagonal: 1 to 3\n"));
}

#[test]
fn the_benchmark_compiles() {
    let Some(mut compiler) = compiler(Language::Cpp) else { return };
    run(compiler.current_dir(source("")).args([
        "-fsyntax-only",
        "-Iinclude",
        "-Ibindings/cpp",
        "benches/bindings.cpp",
    ]));
}

/// The code in the page of the docs about the language `name`.
pub fn blocks(name: &str) -> Vec<String> {
    let page = fs::read_to_string(source(&format!("docs/{name}.md"))).unwrap();
    page.split(&format!("```{name}\n")).skip(1).map(|rest| rest.split_once("```").unwrap().0.into()).collect()
}

/// Runs the code of a page in a folder with the files that it names, and returns what it prints.
fn run_the_docs(language: Language, name: &str, includes: [&str; 3]) -> Option<String> {
    let (prefix, folder) = (prefix()?, tempfile::tempdir().unwrap());
    let (mut program, mut calls) = (includes.map(|header| format!("#include <{header}>\n")).concat(), String::new());
    program += "#pragma GCC diagnostic ignored \"-Wunused-variable\"\n";
    // The recipe for mpfree needs its headers, and is run in `programs.rs`.
    for (i, block) in blocks(name).iter().filter(|block| !block.contains("mpp_utils::")).enumerate() {
        // A block is statements, after any functions that they use.
        let (functions, statements) = block.split_at(block.find("\n}\n").map_or(0, |end| end + 3));
        program += &format!("{functions}void block_{i}(void) {{\n{statements}}}\n");
        calls += &format!("block_{i}();\n");
    }
    let file = folder.path().join(format!("docs.{name}"));
    fs::write(&file, format!("{program}int main(void) {{\n{calls}}}\n")).unwrap();
    fs::write(folder.path().join("rips.scc"), SQUARE).unwrap();
    fs::write(folder.path().join("points.csv"), "x,y\n0,0\n1,0\n1,1\n0,1\n").unwrap();
    Some(run(Command::new(link(language, prefix, &[file], folder.path())?).current_dir(folder.path())))
}

#[test]
fn the_code_in_the_docs_runs() {
    if let Some(printed) = run_the_docs(Language::C, "c", ["flange.h", "inttypes.h", "stdio.h"]) {
        assert_eq!(printed, "2 generators, 2 cogenerators\na loop at the radius 1.21\n");
    }
    if let Some(printed) = run_the_docs(Language::Cpp, "cpp", ["flange.hpp", "iostream", "fstream"]) {
        let lines: Vec<_> = printed.lines().collect();
        assert_eq!([lines[0], lines[2], lines[3]], ["2 1", "30000 1", "[-0.6, -0.8, 0.6, 0.8]"]);
        assert!(["[0, 1]", "[1, 2]", "[2, 3]", "[0, 3]"].iter().all(|edge| lines[1].contains(edge)), "{printed}");
    }
}
