"""Finds the fastest peer on a workload. Each peer runs in a fork, and is stopped once it has clearly lost."""

import math
import os
import shutil
import subprocess
import sys
from collections.abc import Container
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from . import peers
from .bench import ROOT, Bench, Timing
from .peers import PeerRun
from .process import Stopped, attempt
from .table import figure
from .workloads import Workload

NATIVE, MACAULAY2 = "mpfree, native", "Macaulay2"

# The likely winners come first, since the best time so far limits the others.
TWO_PARAMETERS = ("graph", NATIVE, "mpfree", "2pac-homology", "2pac", "muphasa")
THREE_PARAMETERS = (MACAULAY2, "muphasa")

JOBS = ("resolve", "present --sparse")

# A backend of multipers is stopped after PATIENCE times the best peer's time. If no peer has finished, it is stopped
# after MARGIN times flange's slower job. It is never stopped before LEAST seconds.
PATIENCE, MARGIN, LEAST = 1.5, 50, 1.0


@dataclass
class Entry:
    """How one peer did, and the seconds that it was allowed."""

    outcome: PeerRun | Stopped
    limit: float

    def __str__(self) -> str:
        if isinstance(self.outcome, PeerRun):
            return figure(self.outcome.seconds)
        return f"> {figure(self.limit)}" if self.outcome.late else "fails"


@dataclass
class Race:
    entries: dict[str, Entry]

    @property
    def finished(self) -> dict[str, PeerRun]:
        return {name: entry.outcome for name, entry in self.entries.items() if isinstance(entry.outcome, PeerRun)}

    @property
    def best(self) -> float:
        """The best time; or if no peer finished, the time that was not enough."""
        late = [
            entry.limit for entry in self.entries.values() if isinstance(entry.outcome, Stopped) and entry.outcome.late
        ]
        return min([run.seconds for run in self.finished.values()] or late or [math.nan])

    def betti(self, bench: Bench, workload: object, own: Timing, excused: Container[str] = ()) -> str:
        """flange's Betti numbers, after comparing them with as many as each peer gives. Failures are told too."""
        text = " ".join(map(str, own.sizes))
        for name, entry in self.entries.items():
            other = entry.outcome
            if isinstance(other, Stopped):
                if not other.late:
                    print(f"{name} on {workload}: {other.reason}", file=sys.stderr)
            elif own.sizes and tuple(other.betti) != own.sizes[: len(other.betti)]:
                text += f" ({name}: {' '.join(map(str, other.betti))})"
                if name not in excused:
                    bench.disagreements.append(f"{workload}: flange has {own.sizes}, but {name} has {other.betti}")
        return text


@cache
def mpfree_driver(folder: Path) -> Path | None:
    """Builds benches/mpfree.cpp against the source distribution of multipers, unless the folder has it."""
    source, driver = ROOT / "benches/mpfree.cpp", folder.absolute() / "mpfree"
    if driver.exists() and driver.with_suffix(".cpp").read_text() == source.read_text():
        return driver
    folder.mkdir(parents=True, exist_ok=True)
    parts = (".", "mpp_utils_mod", "phat_mod", "scc_mod")
    headers = [f"-isystem{ROOT / 'target/multipers/ext/mpfree' / part / 'include'}" for part in parts]
    flags = ["-std=c++17", "-O3", "-DNDEBUG", "-fopenmp", *headers]
    try:
        subprocess.run([ROOT / ".ci/fetch-multipers"], check=True, stdout=sys.stderr)
        subprocess.run([os.environ.get("CXX", "c++"), *flags, source, "-o", driver], check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"native mpfree is left out: {error}", file=sys.stderr)
        return None
    shutil.copy(source, driver.with_suffix(".cpp"))
    return driver


def backend(bench: Bench, workload: Workload, name: str, limit: float) -> Entry:
    """Times one backend of multipers."""
    arguments = (bench.file(workload), workload.degree, name, bench.settings.threads, bench.settings.runs, limit)
    return Entry(bench.attempt(peers.multipers, *arguments), limit)


def enter(bench: Bench, workload: Workload, name: str, limit: float) -> Entry | None:
    """Times one peer, unless it is not installed or not made for this workload."""
    settings, path, degree = bench.settings, bench.file(workload), workload.degree
    if name == NATIVE:
        if not (driver := mpfree_driver(settings.cache)):
            return None
        arguments = (driver, path, degree, settings.threads, settings.runs, settings.timeout)
        return Entry(attempt(peers.native_mpfree, *arguments, gigabytes=settings.memory), settings.timeout)
    if name == MACAULAY2:
        # Grades become exponents, so they must be small integers.
        if not shutil.which("M2") or "--grid" not in workload.flags:
            return None
        return Entry(
            attempt(peers.macaulay2, path, degree, settings.timeout, gigabytes=settings.memory), settings.timeout
        )
    if name == "graph" and degree and not workload.given:
        return None
    return backend(bench, workload, name, limit)


def race(bench: Bench, workload: Workload) -> Race:
    result = Race({})
    times = [bench.flange(job, workload).compute for job in JOBS]
    par = max(filter(math.isfinite, times), default=math.inf)
    for name in TWO_PARAMETERS if workload.parameters == 2 else THREE_PARAMETERS:
        enough = PATIENCE * result.best if result.finished else MARGIN * par
        limit = min(bench.settings.timeout, max(LEAST, enough))
        if entry := enter(bench, workload, name, limit):
            result.entries[name] = entry
    return result
