#!/usr/bin/env python3
"""Builds what a release hands on, for this system, and tests each file outside the checkout.

python: the source distribution, and the wheel that pip builds from it for this interpreter.
c:      an archive of the libraries and headers for C and C++; on Unix with the command and the files for CMake and
        pkg-config.

It needs Rust, a C compiler, CMake and a package index. Cargo builds in CARGO_TARGET_DIR, or in target/package.
"""

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
PACKAGE = CHECKOUT / "bindings/python"
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", CHECKOUT / "target/package")).resolve()
EXAMPLE = CHECKOUT / "examples/data/paper-example.scc"
BIRTHS_AND_DEATHS = ["0 1", "1 0", "2 2", "3 3"]
IS_LINUX, IS_WINDOWS = sys.platform == "linux", sys.platform == "win32"
SECONDS = 3600

CONSUMER = """
cmake_minimum_required(VERSION 3.16)
project(consumer LANGUAGES C)
add_executable(present present.c)
if(WIN32)
  target_include_directories(present PRIVATE "${CMAKE_PREFIX_PATH}/include")
  target_link_libraries(present PRIVATE "${CMAKE_PREFIX_PATH}/lib/flange.dll.lib")
else()
  find_package(flange REQUIRED)
  target_link_libraries(present PRIVATE flange::flange)
endif()
# An expression keeps a generator from adding a folder for the configuration.
set_target_properties(present PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${CMAKE_PREFIX_PATH}/bin>")
"""


def run(*words: str | Path, folder: Path, programs: Path | None = None) -> str:
    """What a command prints, which must succeed. It finds the `programs` first."""
    print(*words, file=sys.stderr, flush=True)
    variables = {**os.environ, "CARGO_TARGET_DIR": str(TARGET)}
    variables.pop("PYTHONPATH", None)
    if programs:
        variables["PATH"] = f"{programs}{os.pathsep}{variables['PATH']}"
    done = subprocess.run(words, cwd=folder, env=variables, stdout=subprocess.PIPE, timeout=SECONDS, check=False)
    printed = done.stdout.decode(errors="replace")
    if done.returncode:
        sys.exit(f"{printed}\n{words[0]} failed with status {done.returncode}")
    return printed


def environment(home: Path, *requirements: str | Path) -> Path:
    """The folder of programs of a new environment that has the `requirements`."""
    venv.create(home, symlinks=not IS_WINDOWS, with_pip=True)
    programs = home / ("Scripts" if IS_WINDOWS else "bin")
    run(programs / "python", "-m", "pip", "install", "-q", "--no-compile", *requirements, folder=home)
    return programs


def python(away: Path) -> list[Path]:
    tools = environment(away / "tools", "maturin[zig]" if IS_LINUX else "maturin")
    run(tools / "maturin", "sdist", "--out", away, folder=PACKAGE)
    (source,) = away.glob("*.tar.gz")
    # Zig links against the symbols of glibc 2.17, whichever this system has. maturin then audits the wheel.
    arguments = "--profile dist" + (" --zig --compatibility manylinux2014" if IS_LINUX else "")
    build = [
        "wheel",
        "--no-deps",
        "--no-build-isolation",
        "--no-cache-dir",
        f"--config-settings=maturin.build-args={arguments}",
    ]
    run(tools / "python", "-m", "pip", *build, source, folder=away, programs=tools)
    (wheel,) = away.glob("*.whl")
    if IS_LINUX and "manylinux" not in wheel.name:
        sys.exit(f"an index would refuse {wheel.name}")

    user = environment(away / "user", wheel, "pytest>=9")
    # These tests read /proc, or send signals.
    skipped = [] if IS_LINUX else ["-k", "not test_control and not ctrl_c"]
    tests = ["-m", "pytest", "-q", "-p", "no:cacheprovider", *skipped]
    print(run(user / "python", *tests, PACKAGE / "tests/package", folder=away).splitlines()[-1])
    return [source, wheel]


def install(prefix: Path, away: Path) -> None:
    if IS_WINDOWS:
        run("cargo", "build", "--locked", "--profile", "dist", "--lib", "--no-default-features", folder=CHECKOUT)
        for part in "include", "bindings/cpp":
            shutil.copytree(CHECKOUT / part, prefix / "include", dirs_exist_ok=True)
        for folder, name in ("bin", "flange.dll"), ("lib", "flange.dll.lib"), ("lib", "flange.lib"):
            (prefix / folder).mkdir(exist_ok=True)
            shutil.copy(TARGET / "dist" / name, prefix / folder)
    else:
        settings = f"-DFLANGE_CARGO_TARGET_DIR={TARGET}", "-DCMAKE_INSTALL_LIBDIR=lib"
        run("cmake", "-S", CHECKOUT, "-B", "library", *settings, folder=away)
        run("cmake", "--build", "library", folder=away)
        run("cmake", "--install", "library", "--prefix", prefix, folder=away)
    for licence in CHECKOUT.glob("LICENSE-*"):
        shutil.copy(licence, prefix)


def c(away: Path) -> list[Path]:
    version = re.findall(r'^version = "(.*)"', (CHECKOUT / "Cargo.toml").read_text(encoding="utf-8"), re.MULTILINE)[0]
    name = f"flange-{version}-{platform.system()}-{platform.machine()}".lower()
    install(away / name, away)
    archive = Path(shutil.make_archive(str(away / name), "zip" if IS_WINDOWS else "gztar", away, name))
    shutil.rmtree(away / name)

    user = away / "user"
    shutil.unpack_archive(archive, user)
    shutil.copy(CHECKOUT / "examples/c/present.c", user)
    (user / "CMakeLists.txt").write_text(CONSUMER)
    run("cmake", "-S", ".", "-B", "build", f"-DCMAKE_PREFIX_PATH={(user / name).as_posix()}", folder=user)
    run("cmake", "--build", "build", folder=user)
    phi = run(user / name / "bin/present", EXAMPLE, "0", folder=user)
    if sorted(re.findall(r"^(.*) ;", phi, re.MULTILINE)) != BIRTHS_AND_DEATHS:
        sys.exit(f"the example gives a wrong result:\n{phi}")
    if not IS_WINDOWS and version not in run(user / name / "bin/flange", "--version", folder=user):
        sys.exit("the command has another version")
    return [archive]


def main() -> None:
    parts = {"python": python, "c": c}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--only", choices=parts)
    parser.add_argument("--out", type=Path, default=CHECKOUT / "target/packages", help="where the tested files go")
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    for part in [arguments.only] if arguments.only else parts:
        with tempfile.TemporaryDirectory() as away:
            for file in parts[part](Path(away).resolve()):
                print(shutil.copy(file, arguments.out))


if __name__ == "__main__":
    main()
