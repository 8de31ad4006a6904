"""The table of the highest summands' cycles and of simplified modules, against the resolution alone."""

import math

from .bench import Bench
from .summands import rows_of
from .table import ratio, row, start
from .workloads import Workload

TOP = 10
AMOUNT = 0.002
CYCLES = f"cycles --top {TOP} --direction 1,1"
SIMPLIFIED = f"resolve --simplify {AMOUNT}"


def check(bench: Bench, workload: Workload) -> None:
    """Each of the highest summands has a cycle for each generator, and simplifying lowers its height by the amount."""
    table = f"decompose --table --top {TOP} --direction 1,1"
    highest, lowered = (rows_of(bench, job, workload) for job in (table, f"{table} --simplify {AMOUNT}"))
    cycles = {(cell["summand"], int(cell["generator"])) for cell in rows_of(bench, CYCLES, workload)}
    if cycles != {(own["summand"], j) for own in highest for j in range(int(own["generators"]))}:
        bench.disagreements.append(f"{workload}: the cycles are not those of the highest summands")
    if not (highest and lowered and math.isclose(float(highest[0]["height"]) - AMOUNT, float(lowered[0]["height"]))):
        bench.disagreements.append(f"{workload}: simplifying does not lower the height by {AMOUNT}")


def features(bench: Bench) -> None:
    jobs = ("decompose --table", CYCLES, SIMPLIFIED)
    start(
        "Features",
        "Seconds in memory from the complex, each also as a multiple of `resolve`.",
        *("workload", "generators", "`resolve`", *(title for job in jobs for title in (f"`{job}`", "longer by"))),
        "generators left",
    )
    for workload in (suite.function_delaunay for suite in bench.suites):
        check(bench, workload)
        resolution, *others = (bench.flange(job, workload) for job in ("resolve", *jobs))
        cells = [cell for own in others for cell in (own.compute, ratio(own.compute, resolution.compute))]
        row(workload, *resolution.sizes[:1] or "–", resolution.compute, *cells, *others[-1].sizes[:1] or "–")


SECTIONS = (features,)
