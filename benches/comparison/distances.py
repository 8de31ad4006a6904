"""The matching distance, against Hera and multipers' sample of lines. Each side starts from the minimal resolutions."""

import io
import math
import runpy
import sys
from contextlib import redirect_stdout
from dataclasses import dataclass
from pathlib import Path

from .bench import ROOT, Bench, seconds_of
from .peers import load_multipers
from .process import Stopped, forked, pipe, repeats, run
from .table import gain, row, start

PEER = ROOT.parent / "shared/tools/time-distance"
# The second cloud of a nearly equal pair is the first, with this much normal noise on each coordinate.
JITTER = 1e-3
# The peers' own rounding.
ALLOWANCE = 1e-6


@dataclass(frozen=True)
class Cloud:
    """Noisy points on a circle, filtered by their codensity."""

    size: int
    seed: int
    jitter: float = 0.0

    def resolution(self, bench: Bench, degree: int) -> Path:
        """The file of the function-Rips module in this degree. It has the module in degree 1."""
        points = Path(bench.settings.cache) / f"cloud-{self.size}-{self.seed}-{self.jitter}.csv"
        path = points.with_name(f"{points.stem}-H{degree}.scc")
        if not path.exists():
            points.parent.mkdir(parents=True, exist_ok=True)
            forked(generate, self, points)
            build = f"--columns 1,2 --value-columns 3 --max-degree {degree}".split()
            commands: list[list[str | Path]] = [
                [bench.program, "build", "function-rips", points, "--values", points, *build],
                [bench.program, "resolve", "-", "--degree", str(degree), "-o", path],
            ]
            pipe(commands, bench.settings.timeout)
        return path


def generate(cloud: Cloud, path: Path) -> None:
    import make_complex
    import numpy as np

    rng = np.random.default_rng(cloud.seed)
    points = make_complex.noisy_sphere(cloud.size, 2, rng)
    points += cloud.jitter * rng.normal(size=points.shape)
    np.savetxt(path, np.column_stack([points, make_complex.codensity(points)]), delimiter=",")


@dataclass(frozen=True, order=True)
class Bounds:
    seconds: float = math.nan
    lower: float = math.nan
    upper: float = math.nan


def by_flange(bench: Bench, files: list[Path], tolerance: float) -> Bounds:
    options = f"--degree 1 --tolerance {tolerance} --threads {bench.settings.threads} --timings".split()
    runs = []
    for _ in repeats(bench.settings.runs):
        if finished := run([bench.program, "distance", *files, *options], bench.settings.timeout):
            lower, upper = finished.head.splitlines()[1].split(",")[2:4]
            runs.append(Bounds(seconds_of("compute", finished.errors), float(lower), float(upper)))
    return min(runs, default=Bounds())


def by_peer(method: str, files: list[Path], tolerance: float, threads: int, runs: int) -> Bounds:
    """Call this in a fork. A sample has no upper bound."""
    load_multipers(threads)
    sys.argv = [str(PEER), method, *map(str, files), "--degree", "1", "--tolerance", str(tolerance)]
    found = []
    for _ in repeats(runs):
        with redirect_stdout(io.StringIO()) as out:
            runpy.run_path(str(PEER), run_name="__main__")
        _, seconds, _, value, _, error = out.getvalue().split()[-6:]
        found.append(Bounds(float(seconds), float(value), float(value) * (1 + float(error.replace("none", "inf")))))
    return min(found)


def compare(bench: Bench, method: str, size: int, degree: int, jitter: float) -> None:
    """One row, for the seed on which flange has the least lead."""
    settings, tolerance = bench.settings, 0.1 if method == "hera" else 0.01
    name, rows = f"{size:,} points, H{degree}" + (", nearly equal" if jitter else ""), []
    for seed in settings.seeds:
        clouds = (Cloud(size, 2 * seed), Cloud(size, 2 * seed + (not jitter), jitter))
        files = [cloud.resolution(bench, degree) for cloud in clouds]
        own = by_flange(bench, files, tolerance)
        outcome = bench.attempt(by_peer, method, files, tolerance, settings.threads, settings.runs)
        is_late = isinstance(outcome, Stopped) and outcome.late
        peer = Bounds(settings.timeout if is_late else math.nan) if isinstance(outcome, Stopped) else outcome
        if peer.lower > own.upper + ALLOWANCE or own.lower > peer.upper + ALLOWANCE:
            bench.disagreements.append(f"{name}, seed {seed}: flange has {own}, but {method} has {peer}")
        gaps = (100 * (own.upper / own.lower - 1), 100 * peer.lower / own.lower)
        times = (math.nan if is_late else peer.seconds, own.seconds, gain(peer.seconds, own.seconds, is_late))
        lead = peer.seconds / own.seconds
        rows.append((-math.inf if math.isnan(lead) else lead, seed, own.lower, *gaps, *times))
    row(name, *min(rows)[1:])


def table(bench: Bench, title: str, legend: str, method: str, sizes: list[int]) -> None:
    legend += (
        " Function-Rips of two noisy circles, on the seed with the least lead. A nearly equal cloud has its points moved "
        f"by about {JITTER:g}. The gap is from `lower` to `upper`, and the peer's value is a share of `lower`."
    )
    start(title, legend, "modules", "seed", "`lower`", "gap, %", "peer's value, %", "peer", "flange", "faster by")
    for size in sizes:
        for degree, jitter in ((1, 0.0), (0, 0.0), (1, JITTER), (0, JITTER)):
            compare(bench, method, size, degree, jitter)


def hera(bench: Bench) -> None:
    legend = "Seconds for bounds within 10%."
    table(bench, "Matching distance: Hera", legend, "hera", [15 if bench.settings.quick else 100])


def sampled(bench: Bench) -> None:
    legend = (
        "Seconds for bounds within 1%, against multipers' greatest value on 128 random lines, which proves nothing."
    )
    table(bench, "Matching distance: a sample", legend, "sampled", [30] if bench.settings.quick else [400, 2000])


SECTIONS = (hera, sampled)
