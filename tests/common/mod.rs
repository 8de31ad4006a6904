//! What the test binaries share: finding the corpus and the tools.
#![allow(dead_code)]

use std::io::Write;
use std::path::{Path, PathBuf};

/// Says that a test is skipped for want of `what`. In CI that is a failure.
pub fn missing(what: &str) {
    assert!(std::env::var_os("CI").is_none(), "{what} is missing");
    // Straight to the stream, which the test harness does not capture.
    let _ = writeln!(std::io::stderr(), "skipped {}: {what} is missing", std::thread::current().name().unwrap_or(""));
}

/// A file of the `shared` folder beside the checkout, which holds the public corpus and the independent checker.
pub fn shared(relative: &str) -> Option<PathBuf> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(relative);
    if !path.exists() {
        missing(&format!("../shared/{relative}"));
        return None;
    }
    Some(path)
}

/// Whether the program `name` is on the path.
pub fn tool(name: &str) -> bool {
    let paths = std::env::var_os("PATH").unwrap_or_default();
    let found = std::env::split_paths(&paths).any(|folder| folder.join(name).is_file());
    if !found {
        missing(name);
    }
    found
}
