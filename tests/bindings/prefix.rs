//! Installs flange with CMake into a temporary prefix outside the checkout, once for each test binary.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// Far more than any command takes. It only ends one that hangs.
const DEADLINE: Duration = Duration::from_secs(900);

/// The prefix, with `bin/`, `include/` and `lib/`. `None`, and the test is skipped, if a tool is missing.
pub fn prefix() -> Option<&'static Path> {
    static INSTALLED: OnceLock<(PathBuf, Child)> = OnceLock::new();
    ["cmake", "make", "cc"].into_iter().all(crate::common::tool).then(|| INSTALLED.get_or_init(install).0.as_path())
}

/// The arguments that make CMake ask cargo for just what `cargo test` has built, so that it compiles nothing.
pub fn reuse_this_build() -> [String; 5] {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap();
    [
        format!("-DFLANGE_CARGO={}", env!("CARGO")),
        format!("-DFLANGE_CARGO_PROFILE={}", if cfg!(debug_assertions) { "dev" } else { "release" }),
        format!("-DFLANGE_CARGO_TARGET_DIR={}", target.display()),
        // With a test among the targets, the dependencies get the features that they have under `cargo test`.
        format!("-DFLANGE_CARGO_FLAGS=--test;{}", env!("CARGO_CRATE_NAME")),
        "-DFLANGE_COMMAND=ON".into(),
    ]
}

/// Runs `command` to its end, or to the deadline. It writes to files, since a child that it leaves could hold a pipe open.
pub fn finish(command: &mut Command) -> Output {
    let [out, err] = [(); 2].map(|()| tempfile::NamedTempFile::new().unwrap());
    command.stdin(Stdio::null()).stdout(out.reopen().unwrap()).stderr(err.reopen().unwrap());
    let (mut child, start) = (command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}")), Instant::now());
    while child.try_wait().unwrap().is_none() && start.elapsed() < DEADLINE {
        std::thread::sleep(Duration::from_millis(10));
    }
    child.kill().unwrap();
    let status = child.wait().unwrap();
    assert!(start.elapsed() < DEADLINE, "{command:?} did not end within {DEADLINE:?}");
    Output { status, stdout: fs::read(out).unwrap(), stderr: fs::read(err).unwrap() }
}

/// Runs `command`, which must succeed, and returns what it printed on its standard output.
pub fn run(command: &mut Command) -> String {
    let output = finish(command);
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "{command:?}: {}\n{stdout}\n{stderr}", output.status);
    stdout.into_owned()
}

fn install() -> (PathBuf, Child) {
    let (build, prefix) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap().keep());
    // A static is never dropped. This shell removes the prefix when its input ends, with this process.
    let mut sweeper = Command::new("sh");
    sweeper.args(["-c", r#"read -r _; rm -rf "$0""#]).arg(&prefix);
    let sweeper = sweeper.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();

    let configure = ["-S", env!("CARGO_MANIFEST_DIR"), "-DCMAKE_INSTALL_LIBDIR=lib", "-B"];
    run(Command::new("cmake").args(reuse_this_build()).args(configure).arg(build.path()));
    run(Command::new("cmake").arg("--build").arg(build.path()));
    run(Command::new("cmake").arg("--install").arg(build.path()).arg("--prefix").arg(&prefix));
    (prefix, sweeper)
}
