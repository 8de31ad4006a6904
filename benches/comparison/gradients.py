"""Gradients in PyTorch: what they add to the plain call, and a step of training against multipers."""

import math
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from .bench import Bench
from .peers import load_multipers
from .process import BUDGET, Stopped, best, in_turns
from .python import load_flange, package
from .table import ratio, row, start

STEPS, LINES, NEIGHBOURS, BANDWIDTH = 50, 100, 10, 0.1
WORKLOADS = {"function-Rips": 400, "function-Delaunay": 5000, "image": 100, "8-bit image": 100, "graph": 2000}
"""The points, the side or the vertices."""


def cloud(count: int, seed: int) -> Any:
    """Points near a circle, with a fifth of them as noise."""
    numpy = import_module("numpy")
    rng = numpy.random.default_rng(seed)
    angles = rng.uniform(0, 2 * math.pi, count * 4 // 5)
    ring = numpy.column_stack([numpy.cos(angles), numpy.sin(angles)]) + 0.08 * rng.normal(size=(len(angles), 2))
    return numpy.vstack([ring, rng.uniform(-1.5, 1.5, (count - len(ring), 2))])


def data_of(workload: str, size: int, seed: int) -> tuple[str, int, dict[str, Any], dict[str, Any]]:
    """The builder, the degree, the arguments that are differentiated, and the others."""
    numpy = import_module("numpy")
    rng = numpy.random.default_rng(seed)
    if workload == "graph":
        edges = rng.choice(numpy.column_stack(numpy.triu_indices(size, 1)), 3 * size, replace=False)
        return "graph", 0, {"values": rng.random(size), "weights": rng.random(len(edges))}, {"edges": edges}
    if workload.endswith("image"):
        pixels = rng.random((size, size, 2))
        return "cubical", 1, {"array": pixels if workload == "image" else (255 * pixels).round() / 255}, {}
    return workload.lower().replace("-", "_"), 1, {"points": cloud(size, seed)}, {"density": f"knn:{NEIGHBOURS}"}


def questions(threads: int) -> dict[str, Callable[[Any], Any]]:
    """Each gives a list of arrays, of a plain module or a differentiable one."""
    numpy = import_module("numpy")
    axes, bases = [numpy.linspace(0, 1, STEPS)] * 2, numpy.linspace([-0.5, 0.5], [0.5, -0.5], LINES)

    def heights(module: Any) -> Any:
        found = module.heights(threads=threads)
        return [getattr(found, "heights", found)]

    return {
        "landscape": lambda module: [module.landscape(axes, threads=threads)],
        "image": lambda module: [module.persistence_image(axes, BANDWIDTH, threads=threads)],
        "barcodes": lambda module: module.barcodes(bases, threads=threads),
        "rectangles": lambda module: module.signed_barcode(threads=threads)[:2],
        "heights": heights,
    }


def time_both(
    folder: Path, data: tuple[str, int, int], threads: int, runs: int
) -> dict[str, tuple[float, float, bool]]:
    """For each invariant, the seconds of the plain call and of both passes, and whether their values are equal."""
    flange, numpy, torch = load_flange(folder), import_module("numpy"), import_module("torch")
    torch.set_num_threads(1)
    builder, degree, arrays, others = data_of(*data)
    tensors = {name: torch.tensor(array, requires_grad=True) for name, array in arrays.items()}

    def plain(ask: Callable[[Any], Any]) -> Any:
        return ask(flange.module(getattr(flange, builder)(**arrays, **others, threads=threads), degree))

    def both(ask: Callable[[Any], Any]) -> Any:
        results = ask(getattr(flange.differentiable, builder)(**tensors, **others, degree=degree, threads=threads))
        torch.autograd.grad(results, list(tensors.values()), list(map(torch.ones_like, results)))
        return [result.detach() for result in results]

    def seconds(work: Callable[[], Any]) -> float:
        return best(work, 1)[0]

    found = {}
    for name, ask in questions(threads).items():
        step = partial(both, ask)
        agree = all(map(numpy.array_equal, plain(ask), step()))
        if name == "heights" and not agree:
            # How far an unproved summand is split depends on its bases.
            agree = not plain(lambda module: module.decompose()).table["proved"].all()
        alone, together = in_turns([partial(seconds, partial(plain, ask)), partial(seconds, step)], runs, BUDGET)
        found[name] = alone, together, agree
    return found


def has_torch() -> bool:
    if not (found := find_spec("torch")):
        print("\nPyTorch is missing, so the gradients are left out.")
    return bool(found)


def gradients(bench: Bench) -> None:
    if not has_torch():
        return
    settings = bench.settings
    legend = (
        f"Milliseconds from the data to an invariant, and to it and back in PyTorch, on the seed with the worst ratio. "
        f"Grids are {STEPS} × {STEPS}, and there are {LINES} lines. Clouds have the density knn:{NEIGHBOURS}. The "
        "degree is 1, but 0 for the graph."
    )
    start("Gradients", legend, "workload", "invariant", "plain", "forward and backward", "longer by")
    for workload, full in WORKLOADS.items():
        size, timed = full // 10 if settings.quick else full, []
        for seed in settings.seeds:
            found = bench.attempt(time_both, package(bench), (workload, size, seed), settings.threads, settings.runs)
            if isinstance(found, Stopped):
                row(f"{workload} {size}", found.reason, math.nan, math.nan, math.nan)
            else:
                timed.append(found)
        for name in timed[0] if timed else ():
            alone, together, _ = max((found[name] for found in timed), key=lambda own: own[1] / own[0])
            if not all(found[name][2] for found in timed):
                bench.disagreements.append(f"{workload}, {name}: the differentiable values are not the plain ones")
            row(f"{workload} {size}", name, 1e3 * alone, 1e3 * together, ratio(together, alone))


def time_steps(folder: Path, count: int, seed: int, threads: int, runs: int) -> tuple[float, float, float]:
    """The seconds of multipers and of flange, and the greatest difference between their losses and gradients."""
    torch = import_module("torch")
    multipers, flange = load_multipers(threads, "filtrations"), load_flange(folder)
    torch.manual_seed(seed)
    points = torch.tensor(cloud(count, seed), requires_grad=True)
    values = (points.detach().norm(dim=1) - 1).abs().requires_grad_()

    def by_multipers() -> Any:
        tree = multipers.filtrations.RipsLowerstar(points=points, function=values, threshold_radius=math.inf)
        tree.collapse_edges(-1)
        tree.expansion(2)
        module = multipers.ops.minimal_presentation(multipers.Slicer(tree), degree=1)
        return multipers.signed_measure(module, degree=1, n_jobs=threads)[0]

    def by_flange() -> Any:
        module = flange.differentiable.function_rips(points, values, degree=1, threads=threads)
        return module.signed_barcode("hilbert", threads=threads)[::2]

    def step(measure: Callable[[], Any]) -> Any:
        places, weights = measure()
        loss = (torch.as_tensor(weights) * torch.exp(-places.square().sum(dim=1))).sum()
        return torch.cat([one.flatten() for one in (loss.detach(), *torch.autograd.grad(loss, [points, values]))])

    (peer, expected), (own, found) = (best(partial(step, measure), runs) for measure in (by_multipers, by_flange))
    return peer, own, float((found - expected).abs().max())


def steps(bench: Bench) -> None:
    if not has_torch():
        return
    settings, count = bench.settings, 40 if bench.settings.quick else WORKLOADS["function-Rips"]
    legend = (
        f"Seconds from {count} points and a function, by function-Rips in degree 1, to a loss on the Hilbert signed "
        "measure and its gradient by both. multipers collapses edges and minimizes first."
    )
    start("A step of training", legend, "seed", "multipers", "flange", "faster by", "differ by")
    for seed in settings.seeds:
        result = bench.attempt(time_steps, package(bench), count, seed, settings.threads, settings.runs)
        if isinstance(result, Stopped):
            row(seed, result.reason, math.nan, math.nan, math.nan)
            continue
        peer, own, difference = result
        if not difference < 1e-6:
            bench.disagreements.append(f"seed {seed}: the gradient differs from that of multipers by {difference}")
        row(seed, peer, own, ratio(peer, own), f"{difference:.0e}")


SECTIONS = (gradients, steps)
