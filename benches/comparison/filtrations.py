"""The tables that start from points, pixels or a multicritical file, and end at the minimal resolution."""

import math
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from time import perf_counter

from .bench import Bench, Timing, best_of, sizes_in
from .growth import turns
from .peers import PeerRun, betti_of, load_multipers
from .process import Stopped, forked, pipe, repeats, run
from .rivals import Entry, Race
from .table import gain, ratio, row, start
from .workloads import Workload


@dataclass(frozen=True)
class Data:
    """Noisy points on a circle with their codensity, a square of random pixels with two channels, or a smooth volume."""

    kind: str
    size: int
    degree: int
    seed: int

    def __str__(self) -> str:
        return f"`{self.kind} {self.size}` H{self.degree}, seed {self.seed}"

    def file(self, cache: Path) -> Path:
        name = {"cubical": "image-{}-{}.npy", "volume": "volume-{}-{}.npy"}.get(self.kind, "points-{}-{}.csv")
        path = cache / name.format(self.size, self.seed)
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
    elif data.kind == "volume":
        np.save(partial, make_complex.channels((data.size,) * 3, 2, 4, rng))
    else:
        points = make_complex.noisy_sphere(data.size, 2, rng)
        np.savetxt(partial, np.column_stack([points, make_complex.codensity(points)]), delimiter=",")
    partial.replace(path)


def multipers_from_data(data: Data, path: Path, threads: int) -> PeerRun:
    """Call this in a fork."""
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


def resolved(bench: Bench, words: list[str | Path], degree: int, threads: int = 0) -> Timing:
    """One run of `flange resolve`, as a whole process."""
    options = ["--degree", str(degree), "--threads", str(threads or bench.settings.threads)]
    done = run([bench.program, "resolve", *words, *options], bench.settings.timeout)
    return Timing(wall=done.seconds, megabytes=done.megabytes, sizes=sizes_in(done.head)) if done else Timing()


def entered(bench: Bench, outcomes: dict[str, PeerRun | Stopped]) -> Race:
    return Race({name: Entry(outcome, bench.settings.timeout) for name, outcome in outcomes.items()})


def filtrations(bench: Bench) -> None:
    start(
        "From points and pixels",
        "Seconds to the minimal resolution: multipers in memory, and `flange build` piped into `flange resolve` as whole "
        "processes, with the sum of their peak MB. multipers collapses the edges of function-Rips first. It runs "
        "degree-Rips uncollapsed, since with `collapse=2` it finds other Betti numbers than the full complex has.",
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


def grids(bench: Bench) -> None:
    start(
        "Degree-Rips on a grid",
        "Seconds from file to file, to the minimal resolution on 100 × 100: of the exact filtration, piped into `flange "
        "resolve --coarsen 100`, and with `--build`, where the grid acts while it is built.",
        *("data", "Betti numbers", "exact, then coarsened", "on the grid", "faster by"),
    )
    settings, grid = bench.settings, ["--coarsen", "100"]
    for seed in settings.seeds:
        genomes = Workload("cloud", (500, 40)[settings.quick], 1, "--shape genomes --dimension 400", seed)
        cells = Workload("cloud", (6000, 300)[settings.quick], 1, seed=seed)
        for cloud, bound in ((genomes, []), (cells, ["--max-distance", "0.2"])):
            path, threads = bench.file(cloud), ["--threads", str(settings.threads)]
            own = resolved(bench, [path, "--build", "degree-rips", *bound, *grid], cloud.degree)
            build: list[str | Path] = [bench.program, "build", "degree-rips", path, *bound, *threads]
            exact = pipe([build, [bench.program, "resolve", "-", "--degree", "1", *grid, *threads]], settings.timeout)
            outcome = PeerRun(exact.seconds, list(sizes_in(exact.head)), math.nan) if exact else Stopped("", late=True)
            race = entered(bench, {"exact": outcome})
            faster = gain(race.best, own.wall, bound=not race.finished)
            row(cloud, race.betti(bench, cloud, own), race.entries["exact"], own.wall, faster)


def volumes(bench: Bench) -> None:
    start(
        "Smooth volumes",
        "Seconds from file to file, to the minimal resolution of noise in two channels that is blurred over 4 voxels.",
        *("data", "seconds", "ten times the voxels", "longer by", "GB"),
    )
    for seed in bench.settings.seeds:
        for sides in [(8, 17)] if bench.settings.quick else [(50, 108), (119, 256)]:
            pair = [Data("volume", side, 1, seed) for side in sides]
            small, large = (resolved(bench, [own.file(bench.settings.cache), "--build", "cubical"], 1) for own in pair)
            row(pair[0], small.wall, large.wall, ratio(large.wall, small.wall), large.megabytes / 1e3)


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


SECTIONS = (filtrations, grids, volumes, multicritical, staircases)
