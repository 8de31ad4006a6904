"""The tables that compare `resolve` and `present` with the peers' minimal free resolutions."""

import math
from collections.abc import Sequence

from .bench import Bench
from .peers import PeerRun
from .rivals import JOBS, THREE_PARAMETERS, TWO_PARAMETERS, backend, race
from .table import gain, ratio, row, start
from .workloads import Workload


def against(bench: Bench, title: str, legend: str, names: Sequence[str], workloads: Sequence[Workload]) -> None:
    columns = ("`resolve`", "faster by", "`present --sparse`", "faster by")
    legend += " A peer is stopped once it has clearly lost. The ratios are to the fastest."
    start(title, legend, "workload", "Betti numbers", *names, *columns)
    for workload in workloads:
        others = race(bench, workload)
        cells: list[object] = [others.entries.get(name, "–") for name in names]
        for job in JOBS:
            own = bench.flange(job, workload).compute
            cells += [own, gain(others.best, own, bound=not others.finished)]
        # In degree 0, 2pac finds fewer generators than all others do. That is shown, and is no failure.
        excused = ("2pac", "2pac-homology") if workload.degree == 0 else ()
        row(workload, others.betti(bench, workload, bench.flange("resolve", workload), excused), *cells)


def peers(bench: Bench) -> None:
    legend = (
        "Seconds in memory. The peers compute the resolution alone, and muphasa only a presentation. Native mpfree "
        "starts from its own sorted matrices; the others include multipers' conversion. Plain 2pac is its cohomology "
        "route."
    )
    workloads = [workload for suite in bench.suites for workload in suite.two_parameters]
    against(bench, "Two parameters", legend, TWO_PARAMETERS, [*workloads, *bench.extras])


def three(bench: Bench) -> None:
    legend = "Seconds in memory. muphasa computes only a presentation, and Macaulay2 needs grades on a coarse grid."
    workloads = [workload for suite in bench.suites for workload in suite.three_parameters]
    against(bench, "Three parameters", legend, THREE_PARAMETERS, workloads)


def files(bench: Bench) -> None:
    start(
        "From a file",
        "Seconds and peak MB of the whole command, from the file to the plain Φ. The peer is mpfree in multipers, and its "
        "memory includes Python's.",
        *("workload", "file MB", "read", "multipers", "faster by", "file to Φ", "MB", "mpfree MB", "smaller by"),
    )
    for suite in bench.suites:
        for workload in suite.basic:
            own, outcome = (
                bench.flange("present", workload),
                backend(bench, workload, "mpfree", bench.settings.timeout).outcome,
            )
            peer = outcome if isinstance(outcome, PeerRun) else PeerRun(math.nan, [], math.nan)
            reading = (own.read, peer.read, ratio(peer.read, own.read))
            smaller = ratio(peer.megabytes, own.megabytes)
            size = bench.file(workload).stat().st_size / 1e6
            row(workload, size, *reading, own.wall, own.megabytes, peer.megabytes, smaller)


SECTIONS = (peers, three, files)
