"""The tables of the filtrations by balls: from a table of points to the minimal resolution, by one command."""

import math
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path
from time import perf_counter

from .bench import Bench, Timing, best_of
from .filtrations import entered, resolved
from .peers import PeerRun, betti_of, load_multipers
from .process import repeats
from .table import gain, ratio, row, start
from .workloads import Workload

MAX_COUNT = 50


@dataclass(frozen=True)
class Job:
    """A filtration of a cloud. Its functions are none, the codensity, or that and the first coordinate."""

    cloud: Workload
    functions: int = 1

    def __str__(self) -> str:
        return f"{self.cloud}, {('core', 'one function', 'two functions')[self.functions]}"

    def words(self, bench: Bench) -> list[str | Path]:
        path = bench.file(self.cloud)
        if not self.functions:
            return [path, "--build", "core-delaunay", "--max-count", str(MAX_COUNT)]
        second: list[str | Path] = ["--values", path, "--value-columns", "1"] if self.functions == 2 else []
        return [path, "--build", "function-delaunay", "--density", "knn:10", *second]


def multipers_from_points(job: Job, path: Path, cells: Path, threads: int) -> PeerRun:
    """Call this in a fork. With two functions multipers only builds the complex, which is then written to `cells`."""
    package, numpy, degree = load_multipers(threads, "filtrations"), import_module("numpy"), job.cloud.degree
    points, make = numpy.loadtxt(path, delimiter=","), package.filtrations
    values = import_module("make_complex").codensity(points)
    begun = perf_counter()
    if job.functions == 2:
        built = make.DelaunayLowerstar(points, numpy.column_stack([values, points[:, 0]]))
        seconds = perf_counter() - begun
        write_cells(package.Slicer(built), cells)
        return PeerRun(seconds, [], math.nan)
    if job.functions:
        resolution = make.DelaunayLowerstar(points, values, reduce_degree=degree, recover_ids=False)
    else:
        built = make.CoreDelaunay(points, ks=range(1, MAX_COUNT + 1))
        resolution = package.ops.one_criticalify(package.Slicer(built), reduce=True, degree=degree)
    return PeerRun(perf_counter() - begun, betti_of(resolution, degree), math.nan)


def write_cells(slicer: object, path: Path) -> None:
    """Writes the degrees 0 to 2 of a slicer in scc2020, with every digit of its grades."""
    degrees, grades, boundaries = (
        getattr(slicer, f"get_{name}")() for name in ("dimensions", "filtrations", "boundaries")
    )
    blocks = [(degrees == degree).nonzero()[0].tolist() for degree in (2, 1, 0)]
    numbers = {cell: number for block in blocks for number, cell in enumerate(block)}
    with path.open("w") as out:
        print("scc2020", len(grades[0]), " ".join(str(len(block)) for block in blocks), sep="\n", file=out)
        for cell in (cell for block in blocks for cell in block):
            print(*map(float, grades[cell]), ";", *(numbers[face] for face in boundaries[cell]), file=out)


def best(bench: Bench, job: Job, threads: int = 0) -> Timing:
    words = job.words(bench)
    return best_of([resolved(bench, words, job.cloud.degree, threads) for _ in repeats(bench.settings.runs)])


def balls(bench: Bench) -> None:
    start(
        "Filtrations by balls",
        "Seconds to the minimal resolution, one run of each: multipers in memory and with the codensity given, and "
        "`flange resolve --build` as a whole process, from file to file. With two functions multipers only builds its "
        "complex, whose Betti numbers flange then finds for the comparison.",
        *("data", "Betti numbers", "multipers", "flange", "faster by", "MB"),
    )
    cells, quick = bench.settings.cache / "multipers-delaunay.scc", bench.settings.quick
    for suite in bench.suites:
        few = replace(suite.cloud, size=(5000, 200)[quick])
        two = replace(few, size=(2000, 100)[quick])
        for job in (Job(suite.cloud), Job(replace(few, flags="--dimension 3")), Job(few, 0), Job(two, 2)):
            own = resolved(bench, job.words(bench), job.cloud.degree)
            outcome = bench.attempt(multipers_from_points, job, bench.file(job.cloud), cells, bench.settings.threads)
            if job.functions == 2 and isinstance(outcome, PeerRun):
                outcome.betti = list(resolved(bench, [cells], job.cloud.degree).sizes)
            peer = entered(bench, {"multipers": outcome})
            faster = gain(peer.best, own.wall, bound=not peer.finished)
            row(job, peer.betti(bench, job, own), peer.entries["multipers"], own.wall, faster, own.megabytes)


def million(bench: Bench) -> None:
    start(
        "A million points",
        "Seconds from file to file for function-Delaunay with `knn:10`, to the minimal resolution. The Euler "
        "characteristic of each resolution is checked: it is 0, since every loop is filled in the end.",
        *("data", "seconds", "ten times the points", "longer by", "GB", "with 1 thread, of the fewer", "faster by"),
    )
    for suite in bench.suites:
        for shape in ("", "--shape sorted", "--shape clustered", "--shape grid"):
            size = (100_000, 300)[bench.settings.quick]
            jobs = [Job(replace(suite.cloud, size=own, flags=shape)) for own in (size, 10 * size)]
            small, large, alone = best(bench, jobs[0]), best(bench, jobs[1]), best(bench, jobs[0], threads=1)
            for job, own in zip(jobs, (small, large), strict=True):
                if sum(own.sizes[::2]) != sum(own.sizes[1::2]):
                    bench.disagreements.append(f"{job}: the Betti numbers {own.sizes} leave a class alive")
            growth = (small.wall, large.wall, ratio(large.wall, small.wall), large.megabytes / 1e3)
            row(jobs[0].cloud, *growth, alone.wall, ratio(alone.wall, small.wall))


SECTIONS = (balls, million)
