"""The Python package against multipers, in one interpreter and on the same objects."""

import json
import math
import multiprocessing
import os
import shutil
import subprocess
import sys
import timeit
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any

from .bench import ROOT, Bench
from .peers import betti_of, load_multipers
from .process import Stopped, best, deadline, forked
from .table import figure, ratio, row, start

POINTS, NEIGHBOURS, LAYERS, STEPS, REACH = 100, 10, 3, 50, 2.0


@cache
def package(bench: Bench) -> Path:
    """A folder from which to import flange. cargo builds it, since pip cannot be started from every interpreter."""
    command = ["cargo", "rustc", "--profile", bench.settings.profile, "-p", "flange-python", "-F", "shared-build"]
    command.append("--message-format=json-render-diagnostics")
    if sys.platform == "darwin":
        command += ["--", "-Clink-args=-undefined dynamic_lookup"]
    environment = os.environ | {"PYO3_BUILD_EXTENSION_MODULE": "1", "PYO3_NO_PYTHON": "1"}
    messages = map(json.loads, subprocess.check_output(command, cwd=ROOT, env=environment, text=True).splitlines())
    (library,) = (m["filenames"][0] for m in messages if m.get("target", {}).get("name") == "_flange")
    folder = Path(bench.settings.cache) / "python"
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(ROOT / "bindings/python/python", folder)
    shutil.copy(library, folder / "flange/_flange.abi3.so")
    return folder


def load_flange(folder: Path) -> Any:
    sys.path.insert(0, str(folder))
    return import_module("flange")


def time_slicers(folder: Path, path: Path, threads: int, runs: int) -> list[tuple[float, list[int]]]:
    multipers, flange = load_multipers(threads), load_flange(folder)
    slicer = multipers.Slicer(str(path))
    own = best(lambda: flange.resolve(slicer, degree=1, threads=threads).to_multipers(), runs)
    peer = best(lambda: multipers.ops.minimal_presentation(slicer, degree=1), runs)
    return [(seconds, betti_of(result, 1)) for seconds, result in (peer, own)]


def slicers(bench: Bench) -> None:
    legend = "Seconds in degree 1, conversions included, against `multipers.ops.minimal_presentation`."
    start("Python: Slicer to Slicer", legend, "workload", "Betti numbers", "multipers", "flange", "faster by")
    for workload in (workload for suite in bench.suites for workload in suite.basic if workload.degree == 1):
        arguments = (package(bench), bench.file(workload), bench.settings.threads, bench.settings.runs)
        result = bench.attempt(time_slicers, *arguments)
        if isinstance(result, Stopped):
            row(workload, result.reason, math.nan, math.nan, math.nan)
            continue
        (peer, expected), (own, betti) = result
        if betti != expected:
            bench.disagreements.append(f"{workload}: the Slicer of flange has {betti}, that of multipers {expected}")
        row(workload, " ".join(map(str, betti)), peer, own, ratio(peer, own))


def noisy_ring(seed: int) -> Any:
    numpy = import_module("numpy")
    rng = numpy.random.default_rng(seed)
    angles = rng.uniform(0, 2 * math.pi, POINTS * 4 // 5)
    ring = numpy.column_stack([numpy.cos(angles), numpy.sin(angles)]) + 0.08 * rng.normal(size=(len(angles), 2))
    return numpy.vstack([ring, rng.uniform(-1.5, 1.5, (POINTS - len(ring), 2))])


def landscape_by_multipers(axes: list[Any], points: Any) -> Any:
    multipers, spatial = import_module("multipers"), import_module("scipy.spatial")
    values = spatial.cKDTree(points).query(points, k=NEIGHBOURS + 1)[0][:, 1:].mean(axis=1)
    tree = multipers.filtrations.RipsLowerstar(points=points, function=values, threshold_radius=math.inf)
    tree.collapse_edges(-1)
    tree.expansion(2)
    module = multipers.ops.minimal_presentation(multipers.Slicer(tree), degree=1)
    return multipers.invariants.persistence_landscape(module, ks=range(LAYERS), grid=axes).ravel()


def time_clouds(folder: Path, count: int, threads: int, runs: int, limit: float) -> tuple[float, float, float]:
    """The seconds of multipers and of flange, and the greatest difference between their features."""
    load_multipers(1, "filtrations", "invariants")
    flange, numpy = load_flange(folder), import_module("numpy")
    samples, axes = [noisy_ring(seed) for seed in range(count)], [numpy.linspace(0, REACH, STEPS)] * 2
    deadline(0)
    with multiprocessing.get_context("fork").Pool(threads) as pool:
        peer, expected = best(lambda: pool.map_async(partial(landscape_by_multipers, axes), samples).get(limit), 1)
    build = partial(flange.function_rips, density=f"knn:{NEIGHBOURS}")
    transformer = flange.sklearn.Landscapes(degree=1, layers=LAYERS, axes=axes, build=build, n_jobs=threads)
    own, features = best(lambda: transformer.fit_transform(samples), runs)
    return peer, own, float(abs(features - expected).max())


def clouds(bench: Bench) -> None:
    settings, count = bench.settings, 10 if bench.settings.quick else 1000
    legend = (
        f"Seconds from clouds of {POINTS} points, by function-Rips in degree 1, to {LAYERS} layers on {STEPS} × {STEPS}. "
        f"multipers collapses edges first, and runs in {settings.threads} processes."
    )
    start("Python: landscapes of many clouds", legend, "clouds", "multipers", "flange", "faster by", "differ by")
    result = bench.attempt(time_clouds, package(bench), count, settings.threads, settings.runs, 3 * settings.timeout)
    if isinstance(result, Stopped):
        row(count, result.reason, math.nan, math.nan, math.nan)
        return
    peer, own, difference = result
    if not difference < 1e-6:
        bench.disagreements.append(f"the landscapes differ from those of multipers by {difference}")
    row(count, peer, own, ratio(peer, own), f"{difference:.0e}")


def time_calls(folder: Path) -> dict[str, float]:
    flange, numpy = load_flange(folder), import_module("numpy")
    cells = flange.read(ROOT / "examples/data/paper-example.scc", field=2)
    resolution, phi, axes = flange.resolve(cells), flange.present(cells), [numpy.arange(4.0)] * 2
    square = numpy.array([[0.0, 0], [1, 0], [1, 1], [0, 1]])
    calls = {
        "resolve(cells)": lambda: flange.resolve(cells),
        "present(cells)": lambda: flange.present(cells),
        "phi.rank(z, w)": lambda: phi.rank([1, 1], [2, 2]),
        "F.barcode()": resolution.barcode,
        "F.landscape(axes)": lambda: resolution.landscape(axes),
        "function_rips(points, values)": lambda: flange.function_rips(square, axes[0]),
    }
    return {name: min(timeit.repeat(call, number=10, repeat=200)) / 10 for name, call in calls.items()}


def calls(bench: Bench) -> None:
    legend = "On the paper's example, a grid of 4 × 4 and four points, with the default options."
    start("Python: small calls", legend, "call", "µs")
    for name, seconds in forked(time_calls, package(bench)).items():
        row(f"`{name}`", figure(1e6 * seconds))


SECTIONS = (slicers, clouds, calls)
