"""Runs things in processes of their own, so that each has its own peak memory.

A child's peak starts at its parent's size. So this process stays small: it never imports numpy or multipers.
"""

import multiprocessing
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter
from typing import TypeVar

T = TypeVar("T")

# A measurement is not repeated once its runs have taken this many seconds.
BUDGET = 2.0


@dataclass
class Finished:
    seconds: float
    megabytes: float
    head: str
    """The start of the standard output."""
    errors: str


def megabytes(maxrss: int) -> float:
    return maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def repeats(runs: int) -> Iterator[int]:
    """Counts up to `runs`, and stops early when the budget is spent."""
    start = perf_counter()
    for count in range(runs):
        yield count
        if perf_counter() - start > BUDGET:
            return


def forked(function: Callable[..., T], *arguments: object) -> T:
    """Calls `function` in a fork, which works even where sys.executable cannot be started directly."""
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("fork")) as pool:
        return pool.submit(function, *arguments).result()


def run(command: Sequence[str | Path], timeout: float, **environment: str) -> Finished | None:
    """Runs a command with its output going to a file. Gives None if it is not done in time, and exits if it fails."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
        start = perf_counter()
        child = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=out, stderr=errors, env=os.environ | environment
        )
        timer = threading.Timer(timeout, child.kill)
        timer.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
        finally:
            timer.cancel()
        seconds = perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        errors.seek(0)
        head, message = out.read(1 << 16).decode(errors="replace"), errors.read().decode(errors="replace")
    if child.returncode and seconds >= timeout:
        return None
    if child.returncode:
        raise SystemExit(f"{' '.join(map(str, command))} ended with status {child.returncode}\n{message}")
    return Finished(seconds, megabytes(usage.ru_maxrss), head, message)
