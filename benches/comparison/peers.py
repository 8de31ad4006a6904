"""Times the peers' minimal free resolutions over GF(2): mpfree and 2pac through multipers, and Macaulay2."""

import os
import resource
import tempfile
import warnings
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from time import perf_counter

from .process import megabytes, repeats, run


@dataclass
class PeerRun:
    seconds: float
    betti: list[int]
    megabytes: float
    read: float = float("nan")


def multipers(path: Path, degree: int, backends: list[str], threads: int, runs: int) -> dict[str, PeerRun]:
    """Call this in a fork. The times are in memory, and include the conversion to and from each backend's matrices."""
    os.environ["OMP_NUM_THREADS"] = str(threads)
    warnings.simplefilter("ignore")
    package, operations, numpy = map(import_module, ["multipers", "multipers.ops", "numpy"])
    start = perf_counter()
    slicer = package.Slicer(str(path))
    read, results = perf_counter() - start, {}
    for backend in backends:
        seconds, peak = [], 0.0
        for _ in repeats(runs):
            start = perf_counter()
            resolution = operations.minimal_presentation(slicer, degree=degree, backend=backend, force=True)
            seconds.append(perf_counter() - start)
            peak = peak or megabytes(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
        betti = numpy.bincount(resolution.get_dimensions(), minlength=degree + 3)[degree:].tolist()
        results[backend] = PeerRun(min(seconds), betti, peak, read)
    return results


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


def macaulay2(path: Path, degree: int, timeout: float) -> PeerRun | None:
    """Call this in a fork. The time is CPU time, without start-up and reading."""
    n, blocks = read_blocks(path)
    below = f"A={matrix(blocks[degree], blocks[degree - 1])};" if degree else ""
    with tempfile.NamedTemporaryFile("w") as script:
        script.write(f"""
            R=ZZ/2[{",".join(f"x{k}" for k in range(n))}]; {below} B={matrix(blocks[degree + 1], blocks[degree])};
            t=cpuTime(); F=res prune {"homology(A,B)" if degree else "coker B"}; t=cpuTime()-t;
            print(toString t|" "|demark(" ",apply({n + 1},i->toString rank F_i)))""")
        script.flush()
        finished = run(["M2", "--script", script.name], timeout)
    if not finished:
        return None
    seconds, *betti = finished.head.split()
    return PeerRun(float(seconds), list(map(int, betti)), finished.megabytes)
