"""The tables that start from points, pixels or a multicritical file, and end at the minimal resolution."""

import math
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from time import perf_counter

from .bench import Bench, Timing, best_of, sizes_in
from .growth import turns
from .peers import PeerRun, betti_of, load_multipers
from .process import Stopped, forked, pipe, repeats
from .rivals import Entry, Race
from .table import gain, ratio, row, start


@dataclass(frozen=True)
class Data:
    """Noisy points on a circle with their codensity, or a square of random pixels with two channels."""

    kind: str
    size: int
    degree: int
    seed: int

    def __str__(self) -> str:
        return f"`{self.kind} {self.size}` H{self.degree}, seed {self.seed}"

    def file(self, cache: Path) -> Path:
        path = cache / (
            ("image-{}-{}.npy" if self.kind == "cubical" else "points-{}-{}.csv").format(self.size, self.seed)
        )
        if not path.exists():
            cache.mkdir(parents=True, exist_ok=True)
            forked(generate, self, path)
        return path


def generate(data: Data, path: Path) -> None:
    import make_complex
    import numpy as np

    rng, partial = np.random.default_rng(data.seed), path.with_stem("partial")
    if data.kind == "cubical":
        np.save(partial, make_complex.channels((data.size, data.size), 2, 0, rng))
    else:
        points = make_complex.noisy_sphere(data.size, 2, rng)
        np.savetxt(partial, np.column_stack([points, make_complex.codensity(points)]), delimiter=",")
    partial.replace(path)


def multipers_from_data(data: Data, path: Path, threads: int) -> PeerRun:
    """Call this in a fork. Degree-Rips is not collapsed, since multipers' collapse changes its Betti numbers."""
    package, numpy, degree = load_multipers(threads, "filtrations"), import_module("numpy"), data.degree
    array = numpy.load(path) if data.kind == "cubical" else numpy.loadtxt(path, delimiter=",")
    points, values, make = array[:, :2].copy(), array[:, 2].copy(), package.filtrations
    begun = perf_counter()
    if data.kind == "cubical":
        built = make.Cubical(array)
    elif data.kind == "function-rips":
        built = make.RipsLowerstar(points=points, function=values, threshold_radius=math.inf)
        built.collapse_edges(-1)
        built.expansion(degree + 1)
    else:
        built = make.DegreeRips(points=points, backend="deg_rips", threshold_radius=math.inf, collapse=0, squeeze=False)
        built.expansion(degree + 1)
    slicer = package.Slicer(built)
    if slicer.is_kcritical:
        resolution = package.ops.one_criticalify(slicer, reduce=True, degree=degree)
    else:
        resolution = package.ops.minimal_presentation(slicer, degree, force=True)
    return PeerRun(perf_counter() - begun, betti_of(resolution, degree), math.nan)


def multipers_from_file(path: Path, degree: int, threads: int, algorithm: str) -> PeerRun:
    """Call this in a fork. The time is in memory."""
    package = load_multipers(threads)
    slicer = package.Slicer(str(path), kcritical=True)
    begun = perf_counter()
    resolution = package.ops.one_criticalify(slicer, reduce=True, degree=degree, algo=algorithm)
    return PeerRun(perf_counter() - begun, betti_of(resolution, degree), math.nan)


def piped(bench: Bench, data: Data) -> Timing:
    """One run of `flange build` into `flange resolve`."""
    path, threads = data.file(bench.settings.cache), ("--threads", str(bench.settings.threads))
    build: list[str | Path] = [bench.program, "build", data.kind, path, "--max-degree", str(data.degree), *threads]
    if data.kind != "cubical":
        build += ["--columns", "1,2"]
    if data.kind == "function-rips":
        build += ["--values", path, "--value-columns", "3"]
    done = pipe(
        [build, [bench.program, "resolve", "-", "--degree", str(data.degree), *threads]], bench.settings.timeout
    )
    return Timing(wall=done.seconds, megabytes=done.megabytes, sizes=sizes_in(done.head)) if done else Timing()


def entered(bench: Bench, outcomes: dict[str, PeerRun | Stopped]) -> Race:
    return Race({name: Entry(outcome, bench.settings.timeout) for name, outcome in outcomes.items()})


def filtrations(bench: Bench) -> None:
    start(
        "From points and pixels",
        "Seconds to the minimal resolution: multipers in memory, and `flange build` piped into `flange resolve` as whole "
        "processes, with the sum of their peak MB.",
        *("data", "Betti numbers", "multipers", "flange", "faster by", "MB"),
    )
    cases = [
        ("function-rips", (400, 40), 1, True),
        ("degree-rips", (100, 20), 1, True),
        ("degree-rips", (200, 30), 0, True),
        ("cubical", (512, 30), 1, True),
        ("cubical", (512, 30), 0, True),
        ("function-rips", (3000, 300), 1, False),
    ]
    for seed in bench.settings.seeds:
        for kind, sizes, degree, with_peer in cases:
            data = Data(kind, sizes[bench.settings.quick], degree, seed)
            own = best_of([piped(bench, data) for _ in repeats(bench.settings.runs)])
            arguments = (data, data.file(bench.settings.cache), bench.settings.threads)
            peer = entered(bench, {"multipers": bench.attempt(multipers_from_data, *arguments)} if with_peer else {})
            faster = gain(peer.best, own.wall, bound=not peer.finished)
            row(data, peer.betti(bench, data, own), peer.entries.get("multipers", "–"), own.wall, faster, own.megabytes)


def multicritical(bench: Bench) -> None:
    algorithms, threads = ("path", "tree"), bench.settings.threads
    start(
        "Multicritical files",
        "Seconds in memory to the minimal resolution. The peer is multipers' `one_criticalify` with reduction, by its two "
        "algorithms.",
        *("workload", "Betti numbers", *algorithms, "`resolve`", "faster by"),
    )
    for workload in (workload for suite in bench.suites for workload in suite.multicritical):
        own, arguments = bench.flange("resolve", workload), (bench.file(workload), workload.degree, threads)
        peer = entered(bench, {name: bench.attempt(multipers_from_file, *arguments, name) for name in algorithms})
        faster = gain(peer.best, own.compute, bound=not peer.finished)
        row(workload, peer.betti(bench, workload, own), *peer.entries.values(), own.compute, faster)


def staircases(bench: Bench) -> None:
    legend = "Seconds from file to file for `resolve`, with ten times the steps k."
    start("Long staircases", legend, "workload", "seconds", "ten times the steps", "longer by")
    for suite in bench.suites:
        for degree in (0, 1):
            pair = [each.in_degree(degree) for each in suite.stairs]
            few, many = turns(bench, "resolve", [(each, bench.settings.threads, "2") for each in pair])
            row(pair[0], few.wall, many.wall, ratio(many.wall, few.wall))


SECTIONS = (filtrations, multicritical, staircases)
