//! Compiles and runs C and C++ programs against the installed library.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::common::tool;
use crate::prefix::run;

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    C,
    Cpp,
}

pub const WARNINGS: [&str; 6] = ["-Wall", "-Wextra", "-Werror", "-pedantic", "-Wshadow", "-Wconversion"];

/// A file of the checkout.
pub fn source(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The compiler for C99 or C++17, with warnings as errors. `None`, and the test is skipped, if it is missing.
pub fn compiler(language: Language) -> Option<Command> {
    let (name, standard) = if language == Language::C { ("cc", "c99") } else { ("c++", "c++17") };
    tool(name).then(|| {
        let mut command = Command::new(name);
        command.arg(format!("-std={standard}")).args(WARNINGS);
        command
    })
}

/// Links `inputs` with the shared library into `folder/program`.
pub fn link(language: Language, prefix: &Path, inputs: &[PathBuf], folder: &Path) -> Option<PathBuf> {
    let (program, lib) = (folder.join("program"), prefix.join("lib"));
    let mut command = compiler(language)?;
    command.arg("-I").arg(prefix.join("include")).arg("-I").arg(source("tests/bindings/c")).args(inputs);
    command.arg("-L").arg(&lib).arg(format!("-Wl,-rpath,{}", lib.display())).args(["-lflange", "-pthread"]);
    run(command.arg("-o").arg(&program));
    Some(program)
}

/// Runs `program` in its folder, and then again under valgrind. It must succeed, leak nothing, and print nothing.
pub fn run_clean(program: &Path) {
    let silent = |command: &mut Command| {
        let output = command.current_dir(program.parent().unwrap()).output().unwrap();
        let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(output.status.success() && printed.is_empty(), "{command:?}: {}\n{printed}", output.status);
    };
    silent(&mut Command::new(program));
    if tool("valgrind") {
        silent(Command::new("valgrind").args(["--quiet", "--leak-check=full", "--error-exitcode=9"]).arg(program));
    }
}

/// The symbols that `nm` lists with these flags; sorted.
pub fn symbols(file: &Path, flags: &[&str]) -> Option<Vec<String>> {
    let listing = tool("nm").then(|| run(Command::new("nm").args(flags).arg(file)))?;
    let mut names: Vec<_> = listing.lines().filter_map(|line| line.split(' ').next_back()).map(Into::into).collect();
    names.sort();
    Some(names)
}
