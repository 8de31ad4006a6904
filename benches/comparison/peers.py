"""Times the peers' minimal free resolutions over GF(2). Call each of these functions in a fork."""

import math
import os
import resource
import tempfile
import warnings
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from time import perf_counter
from typing import Any

from .process import Stopped, deadline, megabytes, repeats, run


@dataclass
class PeerRun:
    seconds: float
    betti: list[int]
    megabytes: float
    read: float = math.nan


def load_multipers(threads: int, *modules: str) -> Any:
    """Imports multipers and these of its modules, quietly and with so many threads."""
    os.environ["OMP_NUM_THREADS"] = str(threads)
    warnings.simplefilter("ignore")
    for name in ("ops", *modules):
        import_module(f"multipers.{name}")
    return import_module("multipers")


def betti_of(resolution: Any, degree: int, length: int = 3) -> list[int]:
    """The first Betti numbers of one of multipers' resolutions."""
    return [int((resolution.get_dimensions() == degree + k).sum()) for k in range(length)]


def shifted(slicer: Any) -> Any:
    """The same complex one degree higher, over one cell that bounds nothing."""
    numpy, grades = import_module("numpy"), slicer.get_filtrations()
    boundaries = [[], *([row + 1 for row in rows] for rows in slicer.get_boundaries())]
    degrees = numpy.append(0, slicer.get_dimensions() + 1).astype("int32")
    return type(slicer)(boundaries, degrees, numpy.vstack([numpy.min(grades, axis=0), grades]))


def multipers(path: Path, degree: int, backend: str, threads: int, runs: int, limit: float) -> PeerRun:
    """The time is in memory, with the conversion to and from the backend's matrices. One run may take `limit`."""
    package, start = load_multipers(threads), perf_counter()
    slicer = package.Slicer(str(path))
    read, peak, whole = perf_counter() - start, 0.0, backend != "muphasa"
    if backend == "muphasa" and degree == 0 and slicer.num_parameters > 2:
        # As it stands, multipers would give muphasa the identity for the lowest boundary, and get the zero module.
        slicer, degree = shifted(slicer), 1
    seconds: list[float] = []
    for _ in repeats(runs):
        deadline(0 if seconds else limit)
        start = perf_counter()
        result = package.ops.minimal_presentation(slicer, degree, backend=backend, force=True, full_resolution=whole)
        seconds.append(perf_counter() - start)
        deadline(0)
        peak = peak or megabytes(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
    return PeerRun(min(seconds), betti_of(result, degree, 3 if whole else 2), peak, read)


def reported(command: list[str | Path], timeout: float, runs: int = 1, **environment: str) -> PeerRun | Stopped:
    """The best run of a program that prints its seconds and the Betti numbers."""
    done = []
    for _ in repeats(runs):
        if finished := run(command, timeout, **environment):
            seconds, *betti = finished.head.split()
            done.append(PeerRun(float(seconds), list(map(int, betti)), finished.megabytes))
    return min(done, key=lambda one: one.seconds) if done else Stopped("timeout", late=True)


def native_mpfree(driver: Path, path: Path, degree: int, threads: int, runs: int, timeout: float) -> PeerRun | Stopped:
    """The time is on mpfree's own matrices, already read and sorted."""
    return reported([driver, path, str(degree)], timeout, runs, OMP_NUM_THREADS=str(threads))


Cell = tuple[list[int], list[str]]


def read_blocks(path: Path) -> tuple[int, list[list[Cell]]]:
    """The number of parameters and the cells by degree, of a file from make_complex.py with --grid."""
    with path.open() as lines:
        _, parameters, sizes = next(lines), int(next(lines)), next(lines).split()
        blocks = [[next(lines).split(";") for _ in range(int(size))] for size in sizes]
    return parameters, [
        [(list(map(int, grade.split())), rows.split()) for grade, rows in block] for block in blocks[::-1]
    ]


def matrix(source: list[Cell], target: list[Cell]) -> str:
    def module(cells: list[Cell]) -> str:
        return "R^(-{" + ",".join(str(sum(grade)) for grade, _ in cells) + "})"

    def monomial(high: list[int], low: list[int]) -> str:
        return "*".join(f"x{k}^{a - b}" for k, (a, b) in enumerate(zip(high, low, strict=True)))

    entries = (
        f"({i},{j})=>{monomial(grade, target[int(i)][0])}" for j, (grade, rows) in enumerate(source) for i in rows
    )
    return f"map({module(target)},{module(source)},{{" + ",\n".join(entries) + "})"


def macaulay2(path: Path, degree: int, timeout: float) -> PeerRun | Stopped:
    """The time is CPU time, without start-up and reading."""
    n, blocks = read_blocks(path)
    below = f"A={matrix(blocks[degree], blocks[degree - 1])};" if degree else ""
    with tempfile.NamedTemporaryFile("w") as script:
        script.write(f"""
            R=ZZ/2[{",".join(f"x{k}" for k in range(n))}]; {below} B={matrix(blocks[degree + 1], blocks[degree])};
            t=cpuTime(); F=res prune {"homology(A,B)" if degree else "coker B"}; t=cpuTime()-t;
            print(toString t|" "|demark(" ",apply({n + 1},i->toString rank F_i)))""")
        script.flush()
        return reported(["M2", "--script", script.name], timeout)
