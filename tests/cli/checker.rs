//! The tools beside the checkout, which share no code with flange.

use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use crate::common::{shared, tool};
use crate::run::run;

/// What the tool prints, if it is there.
fn python(script: &str, files: &[&Path], options: &str) -> Option<String> {
    let script = shared(&format!("tools/{script}")).filter(|_| tool("python3"))?;
    // A version manager's `python3` takes longer to start than most checks take.
    static INTERPRETER: LazyLock<String> =
        LazyLock::new(|| run(Command::new("python3").args(["-c", "import sys; print(sys.executable)"]), b"").ok());
    let mut python = Command::new(INTERPRETER.trim_end());
    Some(run(python.arg("-BS").arg(script).args(options.split_whitespace()).arg("--").args(files), b"").ok())
}

/// Asserts that `result` is a minimal presentation or resolution of the homology of `input`.
pub fn check_result(input: &Path, result: &str, options: &str) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, result).unwrap();
    let verdict = python("check-result", &[input, file.path()], options);
    assert!(verdict.is_none_or(|verdict| verdict.starts_with("ok")));
}

/// A file with every cell of the complex of `data`, from the definition. The `options` start with its kind.
pub fn full_complex(data: &Path, options: &str) -> Option<tempfile::NamedTempFile> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, python("full-complex", &[data], options)?).unwrap();
    Some(file)
}
