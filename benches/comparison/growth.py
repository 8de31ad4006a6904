"""The tables that compare flange with itself: by size, threads, field and number of parameters."""

import math
from collections.abc import Sequence

from .bench import Bench, Timing, best_of
from .process import repeats
from .table import ratio, row, start
from .workloads import Workload

JOBS = ("resolve", "present --sparse", "present")

# The settings of one row take turns for up to so many rounds, or seconds.
ROUNDS, SECONDS = 5, 3.0

# Work that takes one thread fewer seconds than this is not timed with two.
LONG = 0.5


def turns(bench: Bench, job: str, settings: Sequence[tuple[Workload, int, str]]) -> list[Timing]:
    """The best times on each workload, number of threads and field. A machine's speed drifts, so they take turns."""
    rounds = [[bench.once(job, *each) for each in settings] for _ in repeats(ROUNDS, SECONDS)]
    return [best_of(list(runs)) for runs in zip(*rounds, strict=True)]


def scaling(bench: Bench) -> None:
    legend = "Seconds from file to file, with ten times the points."
    start("Scaling", legend, "workload", "job", "seconds", "ten times the points", "longer by")
    for suite in bench.suites:
        # In degree 0 the plain Φ itself grows faster than the input.
        for degree, jobs in ((0, JOBS[:2]), (1, JOBS)):
            pair = [each.in_degree(degree) for each in (suite.delaunay, suite.large)]
            for job in jobs:
                small, large = turns(bench, job, [(each, bench.settings.threads, "2") for each in pair])
                row(pair[0], f"`{job}`", small.wall, large.wall, ratio(large.wall, small.wall))


def speedup(one: float, two: float) -> tuple[float, float, str, str]:
    serial = f"{min(1, max(0, 2 * two / one - 1)):.0%}" if one and math.isfinite(one + two) else "–"
    return one, two, ratio(one, two), serial


def threads(bench: Bench) -> None:
    columns = ("1 thread", "2 threads", "faster by", "serial")
    start(
        "Threads",
        f"Seconds in memory, and from file to file, wherever one thread takes over {LONG:g} s for the latter. The serial "
        "share s is what Amdahl's law makes of the ratio: no number of cores gains more than 1/s.",
        *("workload", "job", *columns, *(f"{column}, with files" for column in columns)),
    )
    for suite in bench.suites:
        for workload in [*suite.two_parameters, *suite.three_parameters]:
            for job in JOBS if workload in suite.images else JOBS[:2]:
                if bench.settings.quick or not bench.once(job, workload, 1).wall <= LONG:
                    one, two = turns(bench, job, [(workload, count, "2") for count in (1, 2)])
                    row(workload, f"`{job}`", *speedup(one.compute, two.compute), *speedup(one.wall, two.wall))


def fields(bench: Bench) -> None:
    start(
        "Fields",
        "Seconds in memory over GF(2), and how much longer the others take.",
        *("workload", "job", "GF(2)", "GF(3)", "GF(2³¹ − 1)", "ℚ"),
    )
    for suite in bench.suites:
        for workload in suite.moderate:
            for job in JOBS if workload in suite.images else JOBS[:2]:
                settings = [
                    (workload.signed(), bench.settings.threads, field) for field in ("2", "3", "2147483647", "Q")
                ]
                binary, *others = (timing.compute for timing in turns(bench, job, settings))
                ratios = (ratio(own, binary) for own in others)
                row(workload.signed(), f"`{job}`", binary, *ratios)


def parameters(bench: Bench) -> None:
    legend = "Seconds in memory for `present`, with classes that never die."
    start("Many parameters", legend, "workload", "8 parameters", "16 parameters", "longer by")
    for pair in (pair for suite in bench.suites for pair in suite.immortal):
        few, many = turns(bench, "present", [(each, bench.settings.threads, "2") for each in pair])
        row(pair[0], few.compute, many.compute, ratio(many.compute, few.compute))


SECTIONS = (scaling, threads, fields, parameters)
