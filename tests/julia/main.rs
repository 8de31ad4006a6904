//! The Julia package: its own tests, its agreement with the header and the command, and its installation.

#[path = "../common/mod.rs"]
mod common;
#[path = "../bindings/prefix.rs"]
mod prefix;
#[path = "../common/questions.rs"]
mod questions;

mod installed;
mod library;

use std::path::{Path, PathBuf};
use std::process::Command;

fn checkout(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// Julia with a depot of its own, so that it neither reads nor changes the user's packages, and stays offline.
fn julia(depot: &Path) -> Command {
    julia_at("julia".as_ref(), depot)
}

fn julia_at(program: &Path, depot: &Path) -> Command {
    let mut command = Command::new(program);
    // Compiling would take far longer than interpreting.
    command.args(["--startup-file=no", "-O0", "--compile=min"]).current_dir(depot);
    command.env("JULIA_DEPOT_PATH", depot).env("JULIA_PKG_OFFLINE", "true");
    command.env_remove("JULIA_PROJECT").env_remove("JULIA_LOAD_PATH").env_remove("FLANGE_LIBRARY");
    // Cargo puts its own build of the library there.
    command.env_remove("LD_LIBRARY_PATH");
    command
}
