//! `pip install` as a user runs it: in a fresh environment outside the checkout, which gets nothing but NumPy beside.
//!
//! Cargo takes the sources that pip unpacks or clones for those that it has compiled, since they have the same paths in
//! their workspace and are older. It compiles them only if a file is missing, and then fails.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use crate::wheel::{REUSE_THIS_BUILD, in_full, maturin, tool, wheel};
use crate::{attempt, checkout, common, kept, run};

const PAPER: &str = "examples/data/paper-example.scc";
const USE: &str = "
import flange, importlib.resources, sys
assert flange.__file__.startswith(sys.prefix), flange.__file__
assert all(importlib.resources.files(flange).joinpath(name).is_file() for name in ['py.typed', '_flange.pyi'])
phi = flange.present(sys.argv[1], field=3)
assert isinstance(phi.matrix(), flange.Matrix) and phi.rank([1, 1], [2, 2]) == 1
phi.write(sys.stdout)
";

/// Has `pip` install `requirement` for a new environment of `python`, and uses the package and the command there.
fn install_and_use(python: &mut Command, pip: &mut Command, requirement: impl AsRef<OsStr>) {
    let home = tempfile::tempdir().unwrap();
    let program = |name: &str| home.path().join("bin").join(name);
    run(python.args(["-m", "venv", "--without-pip"]).arg(home.path()));
    pip.arg("--python").arg(program("python")).args(["install", "-q", "--no-compile", "--no-cache-dir", "--no-index"]);
    pip.arg("--find-links").arg(kept("wheels")).arg(requirement).current_dir(&home);
    // There, cargo finds the configuration that it finds in the checkout.
    run(pip.env("TMPDIR", kept("")).env("MATURIN_PEP517_ARGS", REUSE_THIS_BUILD.join(" ")));

    let output = |name, arguments: [&str; 2]| {
        let mut user = Command::new(program(name));
        run(user.args(arguments).arg(checkout(PAPER)).env_clear().current_dir(&home))
    };
    let phi = output("flange", ["present", "--field=3"]);
    assert!(phi.starts_with("flange 1"), "{phi}");
    assert_eq!(output("python", ["-c", USE]), phi);
}

#[test]
fn one_wheel_serves_the_oldest_python_and_the_usual_one() {
    let Some(wheel) = wheel() else { return };
    assert!(wheel.to_string_lossy().contains("-cp310-abi3-"), "{wheel:?}");
    install_and_use(&mut tool("python"), &mut tool("pip"), wheel);

    if !in_full() {
        return;
    }
    let oldest = || {
        let mut python = Command::new("python3.10");
        python.env("PYENV_VERSION", "3.10");
        python
    };
    match attempt(oldest().arg("--version")) {
        Ok(_) => install_and_use(&mut oldest(), &mut tool("pip"), wheel),
        Err(_) => common::missing("python3.10"),
    }
}

/// One after the other, since maturin moves the library that cargo has built.
#[test]
fn the_source_distribution_and_a_git_url_install() {
    if in_full() && wheel().is_some() && common::tool("git") {
        install_and_use(&mut tool("python"), &mut tool("pip"), maturin(&["sdist"], &kept("sdist")));

        let folder = tempfile::tempdir().unwrap();
        let (repository, hook) = (folder.path().join("flange"), folder.path().join("post-checkout"));
        commit_the_working_tree(&repository);
        fs::write(&hook, "#!/bin/sh\nfind . -type f -exec touch -t 200001010000 {} +\n").unwrap();
        fs::set_permissions(&hook, fs::Permissions::from_mode(0o755)).unwrap();
        let mut pip = tool("pip");
        pip.envs([("GIT_CONFIG_COUNT", "1"), ("GIT_CONFIG_KEY_0", "core.hooksPath")]);
        let url = format!("git+file://{}#subdirectory=bindings/python", repository.display());
        install_and_use(&mut tool("python"), pip.env("GIT_CONFIG_VALUE_0", folder.path()), url);
    }
}

/// The checkout may have changes, or no history at all.
fn commit_the_working_tree(repository: &Path) {
    let git = |arguments: &[&str]| {
        let mut git = Command::new("git");
        git.env_clear().envs(std::env::vars_os().filter(|(name, _)| name == "PATH")).current_dir(checkout(""));
        git.args(["-c", "user.name=test", "-c", "user.email=test@example.invalid", "--git-dir"]).arg(repository);
        run(git.args(arguments));
    };
    git(&["init", "-q", "--bare"]);
    git(&["--work-tree=.", "add", "."]);
    git(&["--work-tree=.", "commit", "-qm", "flange"]);
}
