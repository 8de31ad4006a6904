"""The invariants. Both sides start from their own minimal resolution, in one interpreter."""

import math
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from .bench import Bench
from .peers import load_multipers
from .process import Stopped, best, deadline
from .python import load_flange, package
from .table import gain, ratio, row, start
from .workloads import Workload

LINES, LAYERS, LANDSCAPE_STEPS, SIGNED_STEPS = 1000, 5, 100, 50
# multipers is stopped after this many seconds, or after --timeout if that is less.
PATIENCE = 15.0


def workloads(bench: Bench) -> list[Workload]:
    pairs = [(suite.delaunay, replace(suite.images[0], size=suite.images[0].size // 3)) for suite in bench.suites]
    return [workload.in_degree(degree) for pair in pairs for workload in pair for degree in (0, 1)]


def cells_of(resolution: Any) -> Any:
    """The grades of the generators and the relations."""
    return import_module("numpy").vstack([resolution.grades(0), resolution.grades(1)])


def places(invariant: str, low: Any, high: Any) -> Any:
    """The bases of the lines, or the axes of the grid. Landscapes get the square cells that multipers needs."""
    numpy = import_module("numpy")
    if invariant == "lines":
        return numpy.linspace([low[0], high[1]], [high[0], low[1]], LINES)
    if invariant == "landscape":
        return [first + numpy.linspace(0, max(high - low), LANDSCAPE_STEPS) for first in low]
    return [numpy.linspace(first, last, SIGNED_STEPS) for first, last in zip(low, high, strict=True)]


def digest(invariant: str, result: Any) -> float:
    """A figure that both sides must agree on. Their grids round differently, so signed barcodes have none."""
    if invariant == "lines":
        return float(sum((bars[:, 1] - bars[:, 0]).clip(0, 1).sum() for bars in result))
    return float(result.sum()) if invariant == "landscape" else 0.0


def by_flange(
    folder: Path, path: Path, degree: int, threads: int, runs: int
) -> tuple[list[list[float]], dict[str, tuple[float, float]]]:
    """The box of the module's grades, and the seconds and the digest of each invariant."""
    module = load_flange(folder).resolve(path, degree, threads=threads)
    box = [cells_of(module).min(axis=0), cells_of(module).max(axis=0)]
    calls: dict[str, Callable[[Any], Any]] = {
        "lines": partial(module.barcodes, threads=threads),
        "landscape": partial(module.landscape, layers=LAYERS, threads=threads),
        "rectangles": lambda axes: module.coarsen(axes, threads=threads).signed_barcode(threads=threads),
    }
    timed = {name: best(partial(call, places(name, *box)), runs) for name, call in calls.items()}
    return [end.tolist() for end in box], {name: (time, digest(name, got)) for name, (time, got) in timed.items()}


def by_multipers(
    invariant: str, path: Path, degree: int, box: list[list[float]], threads: int, limit: float
) -> tuple[float, float]:
    """The seconds of one run, which may take `limit`, and the digest."""
    multipers, where = load_multipers(threads, "invariants"), places(invariant, *import_module("numpy").array(box))
    module = multipers.ops.minimal_presentation(multipers.Slicer(str(path)), degree, backend="mpfree", force=True)
    on_grid = {"grid": where, "degree": degree, "n_jobs": threads}
    call = {
        "lines": partial(multipers.invariants.fibered_barcodes, module, where, degree=degree),
        "landscape": partial(multipers.invariants.persistence_landscape, module, ks=range(LAYERS), **on_grid),
        "rectangles": partial(multipers.signed_measure, module, invariant="rank", **on_grid),
    }[invariant]
    deadline(limit)
    seconds, result = best(call, 1)
    deadline(0)
    return seconds, digest(invariant, result)


def invariants(bench: Bench) -> None:
    settings, limit = bench.settings, min(PATIENCE, bench.settings.timeout)
    legend = (
        f"Seconds for the barcodes of {LINES:,} diagonal lines, a landscape of {LAYERS} layers on {LANDSCAPE_STEPS} × "
        f"{LANDSCAPE_STEPS}, and the signed rectangles on {SIGNED_STEPS} × {SIGNED_STEPS}, coarsening included. multipers "
        f"is stopped after {limit:g} s."
    )
    start("Invariants", legend, "workload", "invariant", "multipers", "flange", "faster by")
    for workload in workloads(bench):
        given = (bench.file(workload), workload.degree)
        found = bench.attempt(by_flange, package(bench), *given, settings.threads, settings.runs)
        if isinstance(found, Stopped):
            row(workload, found.reason, math.nan, math.nan, math.nan)
            continue
        for name, (own, figure) in found[1].items():
            peer = bench.attempt(by_multipers, name, *given, found[0], settings.threads, limit)
            if isinstance(peer, Stopped):
                row(workload, name, math.nan, own, gain(limit, own, bound=True) if peer.late else peer.reason)
                continue
            if not math.isclose(figure, peer[1], rel_tol=1e-6):
                bench.disagreements.append(f"{workload}, {name}: flange sums to {figure}, multipers to {peer[1]}")
            row(workload, name, peer[0], own, ratio(peer[0], own))


def time_exact(folder: Path, path: Path, degree: int, threads: int, runs: int) -> tuple[float, float, int]:
    """The seconds of the decomposition and of the signed barcode, and the number of bars."""
    flange = load_flange(folder)
    module = flange.resolve(path, degree, threads=threads)
    seconds, barcode = best(lambda: module.signed_barcode(threads=threads), runs)
    return best(lambda: flange.decompose(module, threads=threads), runs)[0], seconds, len(barcode.births)


def signed(bench: Bench) -> None:
    legend = "Seconds for the signed rectangles without a grid."
    start("Exact signed barcodes", legend, "workload", "bars", "`decompose`", "signed barcode", "longer by")
    for workload in workloads(bench):
        arguments = (package(bench), bench.file(workload), workload.degree, bench.settings.threads, bench.settings.runs)
        found = bench.attempt(time_exact, *arguments)
        if isinstance(found, Stopped):
            row(workload, found.reason, math.nan, math.nan, math.nan)
            continue
        decompose, own, bars = found
        row(workload, f"{bars:,}", decompose, own, ratio(own, decompose))


def time_ranks(folder: Path, path: Path, degree: int, count: int, threads: int, runs: int) -> tuple[float, float]:
    """The seconds to read the queries from CSV, and to answer them."""
    flange, numpy = load_flange(folder), import_module("numpy")
    module, random = flange.resolve(path, degree, threads=threads), numpy.random.default_rng(0)
    ends = numpy.stack([random.choice(axis, (count, 2)) for axis in cells_of(module).T], axis=2)
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
        rows = numpy.sort(ends, axis=1).reshape(count, -1).tolist()
        file.writelines(",".join(map(repr, query)) + "\n" for query in rows)
        file.flush()
        read, queries = best(lambda: flange.read_table(file.name, threads=threads), runs)
    return read, best(lambda: module.rank(*numpy.hsplit(queries, 2), threads=threads), runs)[0]


def ranks(bench: Bench) -> None:
    settings, most = bench.settings, 10**4 if bench.settings.quick else 10**6
    legend = (
        "Seconds for random ranks from the resolution, whose coordinates are drawn from those of the generators and "
        "relations. They are read from CSV. If they take too long, a hundredth of them is timed too."
    )
    start("Many ranks", legend, "workload", "queries", "reading", "ranks", "longer by")
    for suite in bench.suites:
        for workload in (each.in_degree(degree) for each in (suite.large, suite.images[0]) for degree in (0, 1)):
            given = (package(bench), bench.file(workload), workload.degree)
            for count in (most, most // 100):
                found = bench.attempt(time_ranks, *given, count, settings.threads, settings.runs)
                read, own = (math.nan, math.nan) if isinstance(found, Stopped) else found
                row(workload, f"{count:,}", read, own, ratio(own, read))
                if math.isfinite(own):
                    break


SECTIONS = (invariants, signed, ranks)
