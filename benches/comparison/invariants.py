"""The invariants. Both sides start from their own minimal resolution, in one interpreter.

Each row is that of the seed on which flange does worst.
"""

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
from .process import Stopped, T, best, deadline
from .python import load_flange, package
from .table import gain, ratio, row, start
from .workloads import Suite, Workload

LINES, LAYERS, LANDSCAPE_STEPS, SIGNED_STEPS = 1000, 5, 100, 50
# multipers is stopped after this many seconds, or after --timeout if that is less.
PATIENCE = 15.0
# Where it is, the answers are compared on this share of the lines and of the steps.
REDUCED = 0.2
# The ranks, and the points of a landscape, that are found again in another way.
SAMPLE = 200

Row = tuple[float, list[object]]
"""How well flange does, and the cells of a row."""


def workloads(suite: Suite) -> list[Workload]:
    image = replace(suite.images[0], size=suite.images[0].size // 3)
    return [workload.in_degree(degree) for workload in (suite.delaunay, image) for degree in (0, 1)]


def worst(bench: Bench, chosen: Callable[[Suite], list[Workload]], measure: Callable[[Workload], list[Row]]) -> None:
    """Prints each row for the seed on which flange does worst."""
    for alike in zip(*map(chosen, bench.suites), strict=True):
        for rows in zip(*map(measure, alike), strict=True):
            row(*min(rows, key=lambda own: -math.inf if math.isnan(own[0]) else own[0])[1])


def asked(bench: Bench, function: Callable[..., T], workload: Workload, *more: object) -> T | Stopped:
    """Calls one of flange's measurements in a fork. One that fails, as it does on a wrong answer, is a disagreement."""
    given = (package(bench), bench.file(workload), workload.degree, bench.settings.threads, bench.settings.runs)
    found = bench.attempt(function, *given, *more)
    if isinstance(found, Stopped) and not found.late:
        bench.disagreements.append(f"{workload}: {found.reason}")
    return found


def cells_of(resolution: Any) -> Any:
    """The grades of the generators and the relations."""
    return import_module("numpy").vstack([resolution.grades(0), resolution.grades(1)])


def places(invariant: str, low: Any, high: Any, share: float) -> Any:
    """The bases of the lines, or the axes of the grid. Landscapes get the square cells that multipers needs."""
    numpy = import_module("numpy")
    if invariant == "lines":
        return numpy.linspace([low[0], high[1]], [high[0], low[1]], int(share**2 * LINES))
    if invariant == "landscape":
        return [first + numpy.linspace(0, max(high - low), int(share * LANDSCAPE_STEPS)) for first in low]
    return [numpy.linspace(first, last, int(share * SIGNED_STEPS)) for first, last in zip(low, high, strict=True)]


def digest(invariant: str, result: Any, axes: Any) -> float:
    """A figure that both sides must agree on. Signed bars are the rows of their ends, and their multiplicities."""
    if invariant == "lines":
        return float(sum((bars[:, 1] - bars[:, 0]).clip(0, 1).sum() for bars in result))
    if invariant == "landscape":
        return float(result.sum())
    numpy, (ends, multiplicities) = import_module("numpy"), result
    steps = [numpy.searchsorted(axes[k % 2], end) for k, end in enumerate(ends.T)]
    return float(multiplicities @ numpy.cos(numpy.sqrt([2, 3, 5, 7]) @ steps))


def upper_edges(axes: list[Any]) -> list[Any]:
    """multipers takes a grade to the nearest point of a grid. Rounding up on these axes gives it the same index."""
    return [import_module("numpy").append((axis[:-1] + axis[1:]) / 2, 2 * axis[-1] - axis[-2]) for axis in axes]


def by_flange(
    folder: Path, path: Path, degree: int, threads: int, runs: int, invariant: str, share: float
) -> tuple[float, float, list[list[float]]]:
    """The seconds, the digest, and the box of the module's grades."""
    module, numpy = load_flange(folder).resolve(path, degree, threads=threads), import_module("numpy")
    low, high = cells_of(module).min(axis=0), cells_of(module).max(axis=0)
    where = places(invariant, low, high, share)
    if invariant == "rectangles":
        where = upper_edges(where)
        seconds, bars = best(lambda: module.coarsen(where, threads=threads).signed_barcode(threads=threads), runs)
        result = (numpy.hstack([bars.births, bars.deaths]), bars.multiplicities)
    else:
        call = module.barcodes if invariant == "lines" else partial(module.landscape, layers=LAYERS)
        seconds, result = best(partial(call, where, threads=threads), runs)
    return seconds, digest(invariant, result, where), [low.tolist(), high.tolist()]


def by_multipers(
    bench: Bench, path: Path, degree: int, invariant: str, box: list[list[float]], share: float
) -> tuple[float, float]:
    """The seconds and the digest."""
    threads, (low, high) = bench.settings.threads, import_module("numpy").array(box)
    multipers, where = load_multipers(threads, "invariants"), places(invariant, low, high, share)
    module = multipers.ops.minimal_presentation(multipers.Slicer(str(path)), degree, backend="mpfree", force=True)
    on_grid = {"grid": where, "degree": degree, "n_jobs": threads}
    call = {
        "lines": partial(multipers.invariants.fibered_barcodes, module, where, degree=degree),
        "landscape": partial(multipers.invariants.persistence_landscape, module, ks=range(LAYERS), **on_grid),
        "rectangles": partial(multipers.signed_measure, module, invariant="rank", **on_grid),
    }[invariant]
    deadline(patience(bench))
    seconds, result = best(call, bench.settings.runs)
    deadline(0)
    if invariant == "rectangles":
        return seconds, digest(invariant, result[0], upper_edges(where))
    return seconds, digest(invariant, result, where)


def patience(bench: Bench) -> float:
    return float(min(PATIENCE, bench.settings.timeout))


def race(bench: Bench, workload: Workload, invariant: str, share: float = 1) -> tuple[float, float]:
    """The seconds of multipers, which are infinite if it was stopped, and of flange. It compares their answers."""
    own = asked(bench, by_flange, workload, invariant, share)
    if isinstance(own, Stopped):
        return math.nan, math.nan
    peer = bench.attempt(by_multipers, bench, bench.file(workload), workload.degree, invariant, own[2], share)
    if not isinstance(peer, Stopped):
        if not math.isclose(own[1], peer[1], rel_tol=1e-6, abs_tol=1e-9):
            bench.disagreements.append(f"{workload}, {invariant}: flange sums to {own[1]}, multipers to {peer[1]}")
        return peer[0], own[0]
    if share == REDUCED:
        bench.disagreements.append(f"{workload}, {invariant}: multipers gives no answer to compare, {peer.reason}")
    else:
        race(bench, workload, invariant, REDUCED)
    return math.inf if peer.late else math.nan, own[0]


def time_default(folder: Path, path: Path, degree: int, threads: int, runs: int) -> tuple[float, float]:
    """The seconds of the resolution, and of the landscape on its own window. Single barcodes check that."""
    flange, numpy = load_flange(folder), import_module("numpy")
    cells = flange.read(path, threads=threads)
    resolving, module = best(lambda: flange.resolve(cells, degree, threads=threads), runs)
    seconds, values = best(lambda: module.landscape(layers=LAYERS, steps=LANDSCAPE_STEPS, threads=threads), runs)
    xs, ys = module.window().grid(LANDSCAPE_STEPS)
    highest = numpy.unravel_index(values[-1].argmax(), values[-1].shape)
    for i, j in [highest, *numpy.random.default_rng(0).integers(LANDSCAPE_STEPS, size=(SAMPLE // 20, 2))]:
        heights = numpy.append((module.barcode([xs[i], ys[j]]) * [-1, 1]).min(axis=1), numpy.zeros(LAYERS))
        numpy.testing.assert_allclose(values[:, i, j], numpy.sort(heights)[::-1][:LAYERS], atol=1e-9)
    return resolving, seconds


def invariants(bench: Bench) -> None:
    def compared(workload: Workload, name: str, peer: float, own: float) -> Row:
        bound = patience(bench) if math.isinf(peer) else peer
        return bound / own, [workload, name, peer, own, gain(bound, own, bound=math.isinf(peer))]

    def measure(workload: Workload) -> list[Row]:
        times = {name: race(bench, workload, name) for name in ("lines", "rectangles", "landscape")}
        default = asked(bench, time_default, workload)
        times["landscape, own window"] = times["landscape"][0], math.nan if isinstance(default, Stopped) else default[1]
        return [compared(workload, name, *both) for name, both in times.items()]

    legend = (
        f"Seconds for the barcodes of {LINES:,} diagonal lines, the signed rectangles on {SIGNED_STEPS} × {SIGNED_STEPS}, "
        f"coarsening included, and a landscape of {LAYERS} layers on {LANDSCAPE_STEPS} × {LANDSCAPE_STEPS}. multipers needs "
        "square cells, on which many points share a line; on flange's own window few do. multipers is stopped after "
        f"{patience(bench):g} s, and the answers are then compared on fewer lines or steps."
    )
    start("Invariants", legend, "workload", "invariant", "multipers", "flange", "faster by")
    worst(bench, workloads, measure)


def landscapes(bench: Bench) -> None:
    def measure(workload: Workload) -> list[Row]:
        found = asked(bench, time_default, workload)
        resolving, own = (math.nan, math.nan) if isinstance(found, Stopped) else found
        return [(resolving / own, [workload, resolving, own, ratio(own, resolving)])]

    legend = f"Seconds for {LAYERS} layers on the default grid."
    start("Landscapes beside their resolution", legend, "workload", "`resolve`", "landscape", "longer by")
    worst(bench, lambda suite: [suite.function_delaunay], measure)


def random_queries(module: Any, count: int) -> Any:
    """Rows of two points in order, with the coordinates of random generators and relations."""
    numpy = import_module("numpy")
    random = numpy.random.default_rng(0)
    ends = numpy.stack([random.choice(axis, (count, 2)) for axis in cells_of(module).T], axis=2)
    return numpy.sort(ends, axis=1).reshape(count, -1)


def time_exact(folder: Path, path: Path, degree: int, threads: int, runs: int) -> tuple[float, int]:
    """The seconds of the signed barcode, and the number of bars. A few ranks, found by elimination, check it."""
    module, numpy = load_flange(folder).resolve(path, degree, threads=threads), import_module("numpy")
    seconds, (births, deaths, multiplicities) = best(lambda: module.signed_barcode(threads=threads), runs)
    starts, ends = numpy.hsplit(random_queries(module, SAMPLE), 2)
    sums = [multiplicities @ ((births <= z) & (w < deaths)).all(axis=1) for z, w in zip(starts, ends, strict=True)]
    numpy.testing.assert_array_equal(sums, module.rank(starts, ends))
    return seconds, len(births)


def signed(bench: Bench) -> None:
    def chosen(suite: Suite) -> list[Workload]:
        three = replace(suite.delaunay, size=suite.delaunay.size // 10, flags="--parameters 3")
        return [*workloads(suite), three.in_degree(0), three]

    def measure(workload: Workload) -> list[Row]:
        found = asked(bench, time_exact, workload)
        seconds, bars = (math.nan, found.reason) if isinstance(found, Stopped) else (found[0], f"{found[1]:,}")
        return [(-seconds, [workload, bars, seconds])]

    start("Exact signed barcodes", "Seconds for the signed rectangles without a grid.", "workload", "bars", "seconds")
    worst(bench, chosen, measure)


def time_ranks(folder: Path, path: Path, degree: int, threads: int, runs: int, count: int) -> tuple[float, float]:
    """The seconds to read the queries from CSV, and to answer them. A small batch, which is eliminated, checks them."""
    flange, numpy = load_flange(folder), import_module("numpy")
    module = flange.resolve(path, degree, threads=threads)
    starts, ends = numpy.hsplit(queries := random_queries(module, count), 2)
    expected = module.rank(starts[:SAMPLE], ends[:SAMPLE])
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
        file.writelines(",".join(map(repr, query)) + "\n" for query in queries.tolist())
        file.flush()
        reading, table = best(lambda: flange.read_table(file.name, threads=threads), runs)
    seconds, found = best(lambda: module.rank(starts, ends, threads=threads), runs)
    numpy.testing.assert_array_equal(table, queries)
    numpy.testing.assert_array_equal(found[:SAMPLE], expected)
    return reading, seconds


def ranks(bench: Bench) -> None:
    def measure(workload: Workload) -> list[Row]:
        found = asked(bench, time_ranks, workload, count)
        reading, own = (math.nan, math.nan) if isinstance(found, Stopped) else found
        return [(reading / own, [workload, reading, own, ratio(own, reading)])]

    count = 10**4 if bench.settings.quick else 10**6
    legend = (
        f"Seconds for {count:,} random ranks from the resolution, whose coordinates are drawn from those of the generators "
        "and relations, beside the time to read them from CSV."
    )
    start("Many ranks", legend, "workload", "reading", "ranks", "longer by")
    worst(bench, lambda suite: [each.in_degree(d) for each in (suite.large, suite.images[0]) for d in (0, 1)], measure)


SECTIONS = (invariants, landscapes, signed, ranks)
