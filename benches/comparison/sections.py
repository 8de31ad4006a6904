"""One function for each table."""

import math
import shutil
from collections.abc import Callable, Sequence
from functools import partial
from statistics import geometric_mean

from .bench import Bench
from .table import figure, ratio, row, start

ROUNDS = 8


def in_turns(measurements: Sequence[Callable[[], float]], rounds: int) -> list[float]:
    """The best time of each. They take turns, since a machine's speed can drift by more than a small ratio."""
    return [min(times) for times in zip(*([measure() for measure in measurements] for _ in range(rounds)), strict=True)]


def peers(bench: Bench) -> None:
    start(
        "Two parameters",
        "Seconds in memory. The peers compute the resolution alone, and their times include multipers' conversion of "
        "the matrices. Targets, against the faster peer: `resolve` 3×, and 5× in the geometric mean; `present` 2×.",
        *("workload", "Betti numbers", "mpfree", "2pac", "`resolve`", "faster by", "`present`", "faster by"),
    )
    gains = []
    for workload in (workload for suite in bench.suites for workload in suite.two_parameters):
        others = bench.multipers(workload)
        best = min(other.seconds for other in others.values())
        resolve, present = (bench.flange(job, workload).compute for job in ("resolve", "present"))
        times = [others[name].seconds if name in others else math.nan for name in ("mpfree", "2pac")]
        own = (resolve, ratio(best, resolve, least=3), present, ratio(best, present, least=2))
        row(workload, bench.betti(workload, others), *times, *own)
        gains.append((best / resolve, best / present))
    resolve, present = map(geometric_mean, zip(*gains, strict=True))
    row("geometric mean", "", "", "", "", ratio(resolve, 1, least=5), "", ratio(present, 1))


def files(bench: Bench) -> None:
    start(
        "From a file",
        "Seconds and peak MB of the whole command, from the file to Φ. The peer's memory includes Python's. "
        "Targets: reading 3× as fast as multipers; on the largest workload, a third of mpfree's memory.",
        *("workload", "file MB", "read", "multipers", "faster by", "file to Φ", "MB", "mpfree MB", "smaller by"),
    )
    for suite in bench.suites:
        for workload in suite.two_parameters:
            own, peer = bench.flange("present", workload), bench.multipers(workload)["mpfree"]
            reading = (own.read, peer.read, ratio(peer.read, own.read, least=3))
            smaller = ratio(peer.megabytes, own.megabytes, least=3 if workload == suite.large else 0)
            size = bench.file(workload).stat().st_size / 1e6
            row(workload, size, *reading, own.wall, own.megabytes, peer.megabytes, smaller)


def scaling(bench: Bench) -> None:
    legend = "Seconds from the file to Φ, with ten times the points. Target: at most 15× as long."
    start("Scaling", legend, "workload", "seconds", "ten times the points", "longer by")
    for suite in bench.suites:
        small, large = (bench.flange("present", workload).wall for workload in (suite.delaunay, suite.large))
        row(suite.delaunay, small, large, ratio(large, small, most=15))


def extra(bench: Bench) -> None:
    if bench.extras:
        legend = "Seconds from the file to Φ, against mpfree's resolution in memory. Target: faster."
        start("Other files", legend, "file", "Betti numbers", "mpfree", "file to Φ", "faster by")
    for workload in bench.extras:
        others, wall = bench.multipers(workload), bench.flange("present", workload).wall
        peer = others["mpfree"].seconds
        row(workload, bench.betti(workload, others), peer, wall, ratio(peer, wall, least=1))


def macaulay2(bench: Bench) -> None:
    installed = shutil.which("M2")
    legend = "Seconds in memory. Target: `resolve` 20× as fast as Macaulay2" + (
        "." if installed else ", not installed."
    )
    columns = ("workload", "Betti numbers", "Macaulay2", "`resolve`", "faster by", "`present`", "MB")
    start("Three parameters", legend, *columns)
    for suite in bench.suites:
        for workload in [*suite.macaulay2, suite.three_parameters]:
            peer = bench.macaulay2(workload) if installed and workload in suite.macaulay2 else None
            resolve, present = bench.flange("resolve", workload).compute, bench.flange("present", workload)
            betti, seconds = (
                bench.betti(workload, {"Macaulay2": peer} if peer else {}),
                peer.seconds if peer else math.nan,
            )
            row(
                workload, betti, seconds, resolve, ratio(seconds, resolve, least=20), present.compute, present.megabytes
            )


def fields(bench: Bench) -> None:
    start(
        "Fields",
        "Seconds in memory. Targets: GF(32003) at most 3× and ℚ at most 6× as long as GF(2), except where Φ fills in, "
        "which is `present` on images.",
        *("workload", "job", "GF(2)", "GF(32003)", "longer by", "ℚ", "longer by"),
    )
    for workload in (workload.signed() for suite in bench.suites for workload in suite.moderate):
        for job in ("resolve", "present"):
            runs = [partial(bench.once, job, workload, bench.settings.threads, field) for field in ("2", "32003", "Q")]
            binary, prime, rational = in_turns(runs, 3)
            slack = math.inf if job == "present" and workload.kind == "image" else 1
            others = (prime, ratio(prime, binary, most=3 * slack), rational, ratio(rational, binary, most=6 * slack))
            row(workload, f"`{job}`", binary, *others)


def threads(bench: Bench) -> None:
    start("Threads", "Seconds in memory. Target: 1.4×.", "workload", "job", "1 thread", "2 threads", "faster by")
    for suite in bench.suites:
        for job, workload in [("resolve", suite.rips), *(("present", each) for each in [suite.rips, *suite.images])]:
            one, two = in_turns([partial(bench.once, job, workload, count) for count in (1, 2)], ROUNDS)
            row(workload, f"`{job}`", one, two, ratio(one, two, least=1.4))


def small(bench: Bench) -> None:
    legend = "From arrays to Φ through the C API, with the default options and every handle freed. Target: under 50 µs."
    start("Small work", legend, "input", "µs")
    time = bench.in_process("paper-c-api", None).get("paper-c-api", math.nan) * 1e6
    row("the paper's example", figure(time) + ("" if time < 50 else " (missed)"))


def queries(bench: Bench) -> None:
    start(
        "Queries",
        "Seconds for 10,000 random ranks, whose coordinates are drawn from those of the generators and relations. The "
        "eliminations are one for each query, on the minimal free presentation and on one thread. Target: 10×.",
        *("workload", "eliminations", "batch, 1 thread", "faster by", "batch", "faster by", "256 × 256 dimensions"),
    )
    for suite in bench.suites:
        shared = bench.in_process("rank-batch hilbert", suite.delaunay)
        alone = bench.in_process("rank-batch rank-eliminations", suite.delaunay, threads=1)
        plain, one = (alone.get(name, math.nan) for name in ("rank-eliminations", "rank-batch"))
        batch, grid = (shared.get(name, math.nan) for name in ("rank-batch", "hilbert"))
        row(suite.delaunay, plain, one, ratio(plain, one), batch, ratio(plain, batch, least=10), grid)


def minimality(bench: Bench) -> None:
    legend = "Seconds in memory. Target: `check` and `minimize` each take at most 5× what `present` does."
    columns = ("workload", "`present`", "`check`", "longer by", "`minimize`", "longer by", "`check --against`")
    start("Minimality", legend, *columns)
    for suite in bench.suites:
        names = "present check minimize compare"
        times = bench.in_process(names, suite.delaunay)
        present, check, minimize, compare = (times.get(name, math.nan) for name in names.split())
        row(
            suite.delaunay,
            present,
            check,
            ratio(check, present, most=5),
            minimize,
            ratio(minimize, present, most=5),
            compare,
        )


def bindings(bench: Bench) -> None:
    legend = "Seconds from arrays to arrays. Target: at most 1.1× the time of the same calls in Rust."
    start("Bindings", legend, "workload", "language", "seconds", "Rust", "longer by")
    commands, runs = bench.bindings(), 15
    for suite in bench.suites:
        others = [partial(bench.through, command, suite.delaunay, runs) for command in commands.values()]
        rust, *best = in_turns([partial(bench.in_rust, suite.delaunay, runs), *others], ROUNDS)
        times = dict(zip(commands, best, strict=True))
        for language in ("C++", "Julia"):
            if language in times:
                row(suite.delaunay, language, times[language], rust, ratio(times[language], rust, most=1.1))
            else:
                row(suite.delaunay, language, "not installed", rust, "–")


def stages(bench: Bench) -> None:
    suite = bench.suites[0]
    workloads = [*suite.two_parameters, suite.three_parameters]
    profiles = [bench.in_process("profile", workload) for workload in workloads]
    start(
        "Stages", "The percentage of the time from text to text that each stage takes.", "stage", *map(str, workloads)
    )
    for name in dict.fromkeys(name for profile in profiles for name in profile):
        row(name, *(round(100 * times[name] / sum(times.values())) if name in times else "" for times in profiles))
    row("seconds in all", *(sum(times.values()) if times else math.nan for times in profiles))


SECTIONS: dict[str, Callable[[Bench], None]] = {
    section.__name__: section
    for section in (
        peers,
        files,
        scaling,
        extra,
        macaulay2,
        threads,
        small,
        queries,
        minimality,
        bindings,
        stages,
        fields,
    )
}
