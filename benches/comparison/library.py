"""The tables that time calls of the library: small work, queries, minimality, bindings and stages."""

import math
from functools import partial

from .bench import Bench
from .process import in_turns
from .table import ratio, row, start

ROUNDS = 8


def small(bench: Bench) -> None:
    legend = "From arrays to Φ through the C API, with the default options and every handle freed."
    start("Small work", legend, "input", "µs")
    time = bench.in_process("paper-c-api", None).get("paper-c-api", math.nan) * 1e6
    row("the paper's example", time)


def queries(bench: Bench) -> None:
    start(
        "Queries",
        "Seconds for 10,000 random ranks, whose coordinates are drawn from those of the generators and relations. The "
        "eliminations are one for each query, on the minimal free presentation and on one thread.",
        *("workload", "eliminations", "batch, 1 thread", "faster by", "batch", "faster by", "256 × 256 dimensions"),
    )
    for suite in bench.suites:
        shared = bench.in_process("rank-batch hilbert", suite.delaunay)
        alone = bench.in_process("rank-batch rank-eliminations", suite.delaunay, threads=1)
        plain, one = (alone.get(name, math.nan) for name in ("rank-eliminations", "rank-batch"))
        batch, grid = (shared.get(name, math.nan) for name in ("rank-batch", "hilbert"))
        row(suite.delaunay, plain, one, ratio(plain, one), batch, ratio(plain, batch), grid)


def minimality(bench: Bench) -> None:
    legend = "Seconds in memory."
    columns = ("workload", "`present`", "`check`", "longer by", "`minimize`", "longer by", "`check --against`")
    start("Minimality", legend, *columns)
    for suite in bench.suites:
        names = "present check minimize compare"
        times = bench.in_process(names, suite.delaunay)
        present, check, minimize, compare = (times.get(name, math.nan) for name in names.split())
        row(suite.delaunay, present, check, ratio(check, present), minimize, ratio(minimize, present), compare)


def bindings(bench: Bench) -> None:
    legend = "Seconds from arrays to arrays."
    start("Bindings", legend, "workload", "language", "seconds", "Rust", "longer by")
    commands, runs = bench.bindings(), 15
    for suite in bench.suites:
        others = [partial(bench.through, command, suite.delaunay, runs) for command in commands.values()]
        rust, *best = in_turns([partial(bench.in_rust, suite.delaunay, runs), *others], ROUNDS)
        times = dict(zip(commands, best, strict=True))
        for language in ("C++", "Julia"):
            if language in times:
                row(suite.delaunay, language, times[language], rust, ratio(times[language], rust))
            else:
                row(suite.delaunay, language, "not installed", rust, "–")


def stages(bench: Bench) -> None:
    suite = bench.suites[0]
    workloads = [*suite.basic, suite.three_parameters[2]]
    profiles = [bench.in_process("profile", workload) for workload in workloads]
    start(
        "Stages", "The percentage of the time from text to text that each stage takes.", "stage", *map(str, workloads)
    )
    for name in dict.fromkeys(name for profile in profiles for name in profile):
        row(name, *(round(100 * times[name] / sum(times.values())) if name in times else "" for times in profiles))
    row("seconds in all", *(sum(times.values()) if times else math.nan for times in profiles))


SECTIONS = (small, queries, minimality, bindings, stages)
