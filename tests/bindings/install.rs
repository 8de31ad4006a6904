//! What CMake installs, and the ways into another CMake project.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::common::tool;
use crate::header::functions;
use crate::prefix::{prefix, reuse_this_build, run};
use crate::toolchain::{source, symbols};

#[test]
fn the_shared_library_has_a_soname_and_exports_only_the_header() {
    let Some(library) = prefix().map(|prefix| prefix.join("lib/libflange.so")) else { return };
    let versioned = concat!("libflange.so.", env!("CARGO_PKG_VERSION"));
    assert_eq!(library.canonicalize().unwrap().file_name().unwrap(), versioned);
    if tool("readelf") {
        let soname = concat!("[libflange.so.", env!("CARGO_PKG_VERSION_MAJOR"), "]");
        assert!(run(Command::new("readelf").arg("-d").arg(&library)).contains(soname));
    }
    if let Some(exported) = symbols(&library, &["-D", "--defined-only"]) {
        assert_eq!(exported, functions().into_iter().map(|function| function.name).collect::<Vec<_>>());
    }
}

/// Builds `consumer/`, which links the C example with each of the two libraries, and runs both programs.
fn consume(way: &str) {
    let (Some(prefix), build) = (prefix(), tempfile::tempdir().unwrap()) else { return };
    let mut configure = Command::new("cmake");
    configure.arg("-S").arg(source("tests/bindings/consumer")).arg("-B").arg(build.path()).args(reuse_this_build());
    run(configure.arg(format!("-DWAY={way}")).arg(format!("-DCMAKE_PREFIX_PATH={}", prefix.display())));
    run(Command::new("cmake").arg("--build").arg(build.path()));

    let input = build.path().join("input.scc");
    fs::write(&input, "scc2020\n1\n1 1\n2 ; 0\n1 ;\n").unwrap();
    for program in ["with_shared", "with_static"] {
        let printed = run(Command::new(build.path().join(program)).arg(&input).arg("0"));
        assert_eq!(printed, "flange 1\nparameters 1\nfield 2\n1 1\n1 ; 0:1\n2 ;\n");
    }
}

#[test]
fn by_find_package() {
    consume("find_package");
}

#[test]
fn by_add_subdirectory() {
    consume("add_subdirectory");
}

#[test]
fn by_fetch_content() {
    consume("FetchContent");
}

/// Stands in for cargo, and puts a library where cargo does for a named target and the profile `dist`.
const CROSS_CARGO: &str = r#"#!/bin/sh
echo "$CARGO_TARGET_RISCV64GC_UNKNOWN_LINUX_GNU_LINKER $*" >"$BUILD/asked"
mkdir -p "$BUILD/cargo/riscv64gc-unknown-linux-gnu/dist"
ln -sf "$LIBRARY" "$BUILD/cargo/riscv64gc-unknown-linux-gnu/dist/libflange.a"
"#;

#[test]
fn a_cross_build_names_its_target_and_linker_and_finds_the_library() {
    let (Some(prefix), build) = (prefix(), tempfile::tempdir().unwrap()) else { return };
    let cargo = build.path().join("cross-cargo");
    fs::write(&cargo, CROSS_CARGO).unwrap();
    fs::set_permissions(&cargo, fs::Permissions::from_mode(0o755)).unwrap();
    let mut configure = Command::new("cmake");
    configure.env("CARGO_BUILD_TARGET", "riscv64gc-unknown-linux-gnu").env("CC", "cc");
    configure.args(["-DCMAKE_SYSTEM_NAME=Linux", &format!("-DFLANGE_CARGO={}", cargo.display())]);
    run(configure.arg("-S").arg(source("")).arg("-B").arg(build.path()));
    let mut make = Command::new("cmake");
    run(make
        .env("BUILD", build.path())
        .env("LIBRARY", prefix.join("lib/libflange.a"))
        .arg("--build")
        .arg(build.path()));

    let asked = fs::read_to_string(build.path().join("asked")).unwrap();
    assert!(
        asked.contains("/cc build ") && asked.contains(" --target riscv64gc-unknown-linux-gnu --profile dist "),
        "{asked}"
    );
    assert!(build.path().join("libflange.so").exists());
}
