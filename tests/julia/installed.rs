//! As a user has it: the package added from a git URL, and the library found by the loader in an install prefix.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use crate::prefix::{prefix, run};
use crate::{checkout, common, julia};

const PAPER: &str = "examples/data/paper-example.scc";
const LOOP: &str = "examples/data/noisy-circle.firep";
const REGISTRY: &str = "name = \"Empty\"\nuuid = \"4f0c1f1e-6a3b-4d52-9c57-0b1d2e3f4a5b\"\nrepo = \"\"\n\n[packages]\n";

/// The prefix, once the package is in the depot under it.
fn installed() -> Option<&'static Path> {
    static ADDED: OnceLock<()> = OnceLock::new();
    let prefix = (common::tool("julia") && common::tool("git")).then(prefix)??;
    ADDED.get_or_init(|| {
        // A repository of the working tree's package: the checkout may have changes, or no history at all.
        let repository = prefix.join("repository");
        fs::create_dir_all(repository.join("bindings")).unwrap();
        run(Command::new("cp").arg("-R").arg(checkout("bindings/julia")).arg(repository.join("bindings")));
        for step in [&["init", "-q"][..], &["checkout", "-qb", "main"], &["add", "."], &["commit", "-qm", "Flange"]] {
            let mut git = Command::new("git");
            git.env_clear().envs(std::env::vars_os().filter(|(name, _)| name == "PATH")).current_dir(&repository);
            run(git.args(["-c", "user.name=test", "-c", "user.email=test@example.invalid"]).args(step));
        }
        // With no registry at all, Pkg would fetch one.
        fs::create_dir_all(prefix.join("depot/registries/Empty")).unwrap();
        fs::write(prefix.join("depot/registries/Empty/Registry.toml"), REGISTRY).unwrap();
        let add = r#"using Pkg; Pkg.add(url="file://" * ARGS[1], subdir="bindings/julia"); using Flange"#;
        run(user(prefix).args(["-e", add]).arg(&repository));
    });
    Some(prefix)
}

fn user(prefix: &Path) -> Command {
    let mut command = julia(&prefix.join("depot"));
    command.env(if cfg!(target_os = "macos") { "DYLD_LIBRARY_PATH" } else { "LD_LIBRARY_PATH" }, prefix.join("lib"));
    command
}

/// An example, and its releases where they differ.
fn versions(example: &str) -> Vec<PathBuf> {
    let mut paths = ["examples/julia", "tests/release/eac3bce", "tests/release/9c74439"]
        .map(|folder| checkout(folder).join(example))
        .to_vec();
    paths.dedup_by_key(|path| fs::read(path).unwrap());
    paths
}

fn command_presents(prefix: &Path, file: &Path, arguments: &[&str]) -> String {
    run(Command::new(prefix.join("bin/flange")).arg("present").arg(file).args(arguments))
}

/// The bits of a grade, and the rows and values of the entries beside it.
type Line<'a> = (Vec<u64>, Vec<(&'a str, &'a str)>);

/// The generators and cogenerators in a .flange file, however they are spelled.
fn lines(text: &str) -> Vec<Line<'_>> {
    let cells = text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(';'));
    cells
        .map(|(grade, entries)| {
            let grade = grade.split_whitespace().map(|x| x.parse::<f64>().unwrap().to_bits());
            let entries = entries.split_whitespace().map(|entry| entry.split_once(':').unwrap_or((entry, "1")));
            (grade.collect(), entries.map(|(row, value)| (row, value.trim_end_matches("/1"))).collect())
        })
        .collect()
}

#[test]
fn pkg_test_passes() {
    let Some(prefix) = installed() else { return };
    run(user(prefix).args(["-e", r#"using Pkg; Pkg.test("Flange")"#]).env("JULIA_NUM_THREADS", "2"));
}

#[test]
fn the_example_agrees_with_the_command_entry_for_entry() {
    let Some(prefix) = installed() else { return };
    for (file, degree) in [(PAPER, "0"), (LOOP, "1")] {
        let expected = command_presents(prefix, &checkout(file), &["--degree", degree]);
        assert!(lines(&expected).iter().any(|(_, entries)| !entries.is_empty()), "{expected}");
        for example in versions("present.jl") {
            let found = run(user(prefix).arg(&example).arg(checkout(file)).arg(degree));
            assert_eq!(lines(&found), lines(&expected), "{example:?} on {file}");
        }
    }
}

#[test]
fn workers_send_back_what_the_command_writes_and_their_errors() {
    let Some(prefix) = installed() else { return };
    for example in versions("many_files.jl") {
        spread_over_workers(prefix, &example);
    }
}

fn spread_over_workers(prefix: &Path, script: &Path) {
    let folder = tempfile::tempdir().unwrap();
    let (good, bad) = ([checkout(PAPER), checkout(LOOP)], folder.path().join("bad.scc"));
    fs::write(&bad, "scc2020\n1\n1 1\n0 ; 0\n1 ;\n").unwrap();
    let mut example = user(prefix);
    example.args(["-p", "2"]).arg(script).arg(folder.path()).arg(&bad).args(&good);
    let output = example.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && errors.contains("bad.scc:4: "), "{errors}");
    for file in good {
        let result = folder.path().join(format!("{}.flange", file.file_name().unwrap().display()));
        assert_eq!(fs::read_to_string(result).unwrap(), command_presents(prefix, &file, &[]), "{errors}");
    }
}

#[test]
fn the_code_in_the_manual_runs() {
    let Some(prefix) = installed() else { return };
    let pages = ["docs/julia.md", "docs/migrating.md"].map(checkout);
    run(user(prefix).arg(checkout("tests/julia/manual.jl")).args(pages).current_dir(checkout("")));
}

#[test]
fn the_invariants_agree_with_the_command() {
    let Some(prefix) = installed() else { return };
    run(user(prefix).arg(checkout("tests/julia/command.jl")).arg(prefix.join("bin/flange")).current_dir(checkout("")));
}
