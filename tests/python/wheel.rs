//! The tools, and the wheel. Both are made once for all tests.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use crate::{attempt, checkout, common, kept, run};

/// With these arguments maturin asks cargo for the library just as `cargo test` has built it.
pub const REUSE_THIS_BUILD: [&str; 4] =
    ["--profile", if cfg!(debug_assertions) { "dev" } else { "release" }, "--features", "shared-build"];

/// Whether the tests run that need more than maturin, NumPy and pytest.
pub fn is_full() -> bool {
    ["CI", "FLANGE_ALL_TESTS"].iter().any(|name| std::env::var_os(name).is_some())
}

/// [`is_full`], for a test that is otherwise skipped.
pub fn in_full() -> bool {
    if !is_full() {
        common::missing("FLANGE_ALL_TESTS=1, which downloads the packages that flange works with,");
    }
    is_full()
}

/// A program of the environment that prepare.py makes.
pub fn tool(name: &str) -> Command {
    let mut command = Command::new(kept("tools/bin").join(name));
    command.env_remove("PYTHONPATH").env("PIP_DISABLE_PIP_VERSION_CHECK", "1");
    // Only the modules that are imported get compiled, and each only once.
    command.env_remove("PYTHONDONTWRITEBYTECODE").env("PYTHONPYCACHEPREFIX", kept("bytecode"));
    command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap());
    // PyO3 would be compiled again for each interpreter that it is shown.
    command.env("PYO3_CONFIG_FILE", checkout("tests/python/pyo3-config.txt"));
    command
}

/// Runs maturin on the package, and returns the one file that it writes into `folder`.
pub fn maturin(arguments: &[&str], folder: &Path) -> PathBuf {
    let _ = fs::remove_dir_all(folder);
    run(tool("maturin").args(arguments).arg("--out").arg(folder).current_dir(checkout("bindings/python")));
    fs::read_dir(folder).unwrap().next().unwrap().unwrap().path()
}

/// The wheel, installed beside the tools and in `package`. `None`, and the test is skipped, without the tools.
pub fn wheel() -> Option<&'static Path> {
    static BUILT: OnceLock<Result<PathBuf, String>> = OnceLock::new();
    let built = common::tool("python3").then(|| BUILT.get_or_init(|| prepare().map(|()| build())))?;
    built.as_deref().inspect_err(|what| common::missing(what)).ok()
}

fn prepare() -> Result<(), String> {
    let mut python = Command::new("python3");
    python.arg(checkout("tests/python/prepare.py")).arg(kept("")).args((!is_full()).then_some("--light"));
    attempt(&mut python).map(drop).map_err(|failure| format!("Python 3.10 or later with a package index ({failure})"))
}

fn build() -> PathBuf {
    let wheel = maturin(&[&["build", "--locked"], &REUSE_THIS_BUILD[..]].concat(), &kept("wheel"));
    let install = ["install", "-q", "--no-index", "--no-deps"];
    run(tool("pip").args(install).arg("--force-reinstall").arg(&wheel));
    run(tool("pip").args(install).arg("--upgrade").arg("--target").arg(kept("package")).arg(&wheel));
    wheel
}
