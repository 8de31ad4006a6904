//! Compiles and runs C and C++ programs against the installed library.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::common::{missing, tool};
use crate::prefix::{finish, run};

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

static HOST: LazyLock<String> = LazyLock::new(|| {
    let about = run(Command::new(env!("CARGO")).arg("-vV"));
    about.lines().find_map(|line| line.strip_prefix("host: ")).unwrap().to_owned()
});

/// The compiler for C99 or C++17 that `CC`, `CXX`, their flags and `CARGO_BUILD_TARGET` choose, with warnings as errors.
/// `None`, and the test is skipped, if it is missing.
pub fn compiler(language: Language) -> Option<Command> {
    let target = std::env::var("CARGO_BUILD_TARGET").unwrap_or_else(|_| HOST.clone());
    let mut build = cc::Build::new();
    build.host(&HOST).target(&target).opt_level(0).debug(false).out_dir(env!("CARGO_TARGET_TMPDIR"));
    build.cargo_metadata(false).cargo_warnings(false).cpp(language == Language::Cpp);
    let found = build.std(if language == Language::C { "c99" } else { "c++17" }).try_get_compiler();
    let found = found.map_err(|error| missing(&format!("a compiler ({error})"))).ok()?;
    (found.path().is_file() || tool(found.path().to_str().unwrap())).then(|| {
        let mut command = found.to_command();
        command.args(WARNINGS);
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

/// Runs `command`, which must succeed and print nothing.
pub fn run_silent(command: &mut Command) {
    let output = finish(command);
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success() && printed.is_empty(), "{command:?}: {}\n{printed}", output.status);
}

/// Runs `program` in its folder, and then again under valgrind. It must succeed, leak nothing, and print nothing.
pub fn run_clean(program: &Path) {
    let silent = |command: &mut Command| run_silent(command.current_dir(program.parent().unwrap()));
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
