"""The tables of `decompose` and `present --sparse`."""

import csv
import math
from pathlib import Path

from .bench import Bench
from .peers import load_multipers
from .process import Stopped, best, run
from .table import ratio, row, start
from .workloads import Workload


def aida(path: Path, degree: int, threads: int, runs: int) -> tuple[float, int]:
    """AIDA's seconds from the minimal presentation, and its number of summands. Call it in a fork."""
    package = load_multipers(threads)
    presentation = package.ops.minimal_presentation(package.Slicer(str(path)), degree, backend="mpfree", force=True)
    seconds, pieces = best(lambda: package.ops.aida(presentation), runs)
    return seconds, len(pieces)


def rows_of(bench: Bench, job: str, workload: Workload) -> list[dict[str, str]]:
    """The table that `job` prints. It is empty if that did not finish in time."""
    output = bench.settings.cache / "table.csv"
    if not run(bench.command(f"{job} -o {output}", workload, bench.settings.threads), bench.settings.timeout):
        return []
    with output.open() as lines:
        return list(csv.DictReader(lines))


def summands(bench: Bench) -> None:
    legend = "Seconds in memory, from the minimal presentation: to its summands for AIDA, and on to Φ for flange."
    start("Summands", legend, "workload", "summands", "AIDA's", "AIDA", "`decompose`", "faster by")
    for suite in bench.suites:
        for workload in (each.in_degree(degree) for each in (suite.delaunay, suite.small_image) for degree in (0, 1)):
            settings, count = bench.settings, len(rows_of(bench, "decompose --table", workload))
            outcome = bench.attempt(aida, bench.file(workload), workload.degree, settings.threads, settings.runs)
            peer, fewest = (math.nan, 0) if isinstance(outcome, Stopped) else outcome
            own = bench.in_process("decompose-resolution", workload).get("decompose-resolution", math.nan)
            if count < fewest:
                bench.disagreements.append(f"{workload}: AIDA finds {fewest} summands, and flange {count}")
            row(workload, count, fewest or "–", peer, own, ratio(peer, own))


def sparsity(bench: Bench) -> None:
    jobs = ("present", "present --sparse", "decompose")
    start(
        "Sparsity",
        "Seconds in memory from the complex, and the entries of Φ.",
        *("workload", "generators", "`resolve`", *(title for job in jobs for title in (f"`{job}`", "entries"))),
        *("summands", "not proved", "entries of the largest"),
    )
    for suite in bench.suites:
        for workload in [suite.delaunay.in_degree(0), suite.large.in_degree(0), *suite.basic]:
            resolution, table = bench.flange("resolve", workload), rows_of(bench, "decompose --table", workload)
            plain, *others = (bench.flange(job, workload) for job in jobs)
            if any(other.entries > plain.entries > 0 for other in others):
                bench.disagreements.append(f"{workload}: the plain Φ has the fewest entries")
            cells = [cell for own in (plain, *others) for cell in (own.compute, own.entries or "–")]
            unproved = sum(summand["proved"] != "true" for summand in table)
            largest = max((int(summand["entries"]) for summand in table), default=0)
            row(workload, *resolution.sizes[:1] or "–", resolution.compute, *cells, len(table), unproved, largest)


SECTIONS = (summands, sparsity)
