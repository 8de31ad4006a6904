#!/usr/bin/env python3
"""Times flange against its peers, and prints the tables of docs/performance.md as it goes.

It needs cargo and `pip install multipers==2.7.0b7`, on Linux or macOS. Macaulay2, a C++ compiler and Julia are used
where they are installed. The exit status is 1 if a peer finds another answer, except for 2pac in degree 0.
"""

import argparse
import os
import platform
import sys
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from comparison import (
    balls,
    distances,
    features,
    filtrations,
    gradients,
    growth,
    invariants,
    library,
    python,
    resolutions,
    summands,
    viewer,
)
from comparison.bench import ROOT, Bench
from comparison.process import BUDGET
from comparison.rivals import mpfree_driver

MODULES = (
    resolutions,
    growth,
    summands,
    filtrations,
    balls,
    library,
    invariants,
    features,
    distances,
    gradients,
    viewer,
    python,
)
SECTIONS = {section.__name__: section for module in MODULES for section in module.SECTIONS}

EXTRA = "a further 2-parameter scc2020 file; its last block is degree 0, even if it is empty"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--sections", nargs="+", choices=SECTIONS, default=list(SECTIONS), help="the tables, in order (default: all)")
    add("--seeds", nargs="+", type=int, default=[0, 1, 2], help="of the generated inputs (default: 0 1 2)")
    add("--cache", type=Path, default=ROOT / "target/workloads", help="the scratch folder: 600 MB for each seed")
    add("--extra", nargs=2, action="append", default=[], metavar=("FILE", "DEGREE"), help=EXTRA)
    add("--threads", type=int, default=2, help="(default: 2)")
    add("--runs", type=int, default=5, help=f"take the best of so many runs, or of those in {BUDGET:g} s (default: 5)")
    add("--timeout", type=float, default=60, help="seconds for one run (default: 60)")
    add("--memory", type=float, default=12, help="gigabytes of address space for a peer (default: 12)")
    add("--profile", default="release", help="cargo's profile (default: release)")
    add("--program", type=Path, help="time this command, and not the one that cargo builds")
    add("--quick", action="store_true", help="tiny inputs, to try the script; their figures mean little")
    add("--prepare", action="store_true", help="only build flange and mpfree, and generate the inputs")
    settings = parser.parse_args()
    for path, degree in settings.extra:
        if not (Path(path).is_file() and degree.isdigit()):
            parser.error(f"--extra takes a file and a degree, not {path} {degree}")
    if min(settings.runs, settings.threads) < 1:
        parser.error("--runs and --threads must be at least 1")
    return settings


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    return next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())


def main() -> None:
    settings = parse_arguments()
    try:
        multipers = version("multipers")
    except PackageNotFoundError:
        sys.exit("multipers is missing: pip install multipers==2.7.0b7")
    bench = Bench(settings)
    if settings.prepare:
        print(bench.program, mpfree_driver(settings.cache) or "mpfree is not built", sep="\n", flush=True)
        for workload in (workload for suite in bench.suites for workload in suite.all):
            print(bench.file(workload), flush=True)
        return
    print(f"{processor()}, {os.cpu_count()} cores, {settings.threads} threads; multipers {multipers}.")
    print(f"A dash stands for a run that was left out, or not done in {settings.timeout:g} s.", flush=True)
    for name in settings.sections:
        SECTIONS[name](bench)
    if bench.disagreements:
        sys.exit("\n".join(bench.disagreements))


if __name__ == "__main__":
    main()
