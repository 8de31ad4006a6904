//! The viewer's page, in a real browser. The tests themselves are the scripts of this folder.

#[path = "../common/mod.rs"]
mod common;

use std::path::Path;
use std::process::Command;

fn run(script: &str) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    if !common::tool("node") || !common::tool("chromium") {
        return;
    }
    if !root.join("node_modules/playwright-core").exists() {
        return common::missing("Playwright (npm ci)");
    }
    let mut node = Command::new("node");
    node.args(["--test", "--test-timeout=1200000", script]).current_dir(root.join("tests/viewer"));
    let output = node.env("FLANGE", env!("CARGO_BIN_EXE_flange")).output().unwrap();
    let [report, errors] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{report}\n{errors}");
}

#[test]
fn barcodes_are_those_of_the_library() {
    run("barcodes.test.js");
}

#[test]
fn each_control_does_its_job() {
    run("controls.test.js");
}

#[test]
fn the_page_shows_what_it_is_given() {
    run("content.test.js");
}
