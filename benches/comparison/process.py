"""Runs things in processes of their own, so that each has its own peak memory.

A child's peak starts at its parent's size. So this process stays small: it never imports numpy or multipers.
"""

import math
import multiprocessing
import os
import resource
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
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


@dataclass
class Stopped:
    """A call that gave no result."""

    reason: str
    late: bool = False
    """Whether it ran out of time. Otherwise it refused, crashed or ran out of memory."""


def megabytes(maxrss: int) -> float:
    return maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def repeats(runs: int, budget: float = BUDGET) -> Iterator[int]:
    """Counts up to `runs`, and stops early when the budget is spent."""
    start = perf_counter()
    for count in range(runs):
        yield count
        if perf_counter() - start > budget:
            return


def in_turns(measurements: Sequence[Callable[[], float]], rounds: int, budget: float = math.inf) -> list[float]:
    """The best time of each. They take turns, since a machine's speed can drift by more than a small ratio."""
    times = [[measure() for measure in measurements] for _ in repeats(rounds, budget)]
    return [min(own) for own in zip(*times, strict=True)]


def best(work: Callable[[], T], runs: int) -> tuple[float, T]:
    """The least seconds, and the last result."""
    seconds = math.inf
    for _ in repeats(runs):
        begun = perf_counter()
        result = work()
        seconds = min(seconds, perf_counter() - begun)
    return seconds, result


def deadline(seconds: float) -> None:
    """Ends this fork after so many seconds from now, even inside a peer's C++. It replaces any earlier deadline."""
    signal.setitimer(signal.ITIMER_REAL, seconds)


def attempt(function: Callable[..., T], *arguments: object, seconds: float = 0, gigabytes: float = 0) -> T | Stopped:
    """Calls `function` in a fork, which works even where sys.executable cannot be started. A limit of 0 is none."""

    def call() -> None:
        if gigabytes and sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_AS, (int(gigabytes * 1e9),) * 2)
        deadline(seconds)
        try:
            sender.send(function(*arguments))
        except (Exception, SystemExit) as error:  # noqa: BLE001 (a peer may fail in any way)
            sender.send(Stopped(f"{type(error).__name__}: {error}"))

    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=call)
    child.start()
    sender.close()
    try:
        result: T = receiver.recv()
    except EOFError:
        child.join()
        return Stopped(f"status {child.exitcode}", late=child.exitcode == -signal.SIGALRM)
    child.join()
    return result


def forked(function: Callable[..., T], *arguments: object) -> T:
    """Like `attempt`, for what must succeed."""
    result = attempt(function, *arguments)
    if isinstance(result, Stopped):
        raise SystemExit(f"{function.__name__}{arguments}: {result.reason}")
    return result


def run(command: Sequence[str | Path], timeout: float, **environment: str) -> Finished | None:
    """Runs a command with its output going to a file. Gives None if it is not done in time, and exits if it fails."""
    return pipe([command], timeout, **environment)


def pipe(commands: Sequence[Sequence[str | Path]], timeout: float, **environment: str) -> Finished | None:
    """Like `run`, with each command reading the output of the one before. The memory is the sum of their peaks."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
        start, peak = perf_counter(), 0.0
        children: list[subprocess.Popen[bytes]] = []
        for position, command in enumerate(commands, 1):
            source = children[-1].stdout if children else None
            target = out if position == len(commands) else subprocess.PIPE
            variables = os.environ | environment
            children.append(
                subprocess.Popen(
                    command, stdin=source or subprocess.DEVNULL, stdout=target, stderr=errors, env=variables
                )
            )
            if source:
                source.close()
        for child in children:
            # Not child.kill, which would reap a child that has just ended before its usage is read.
            timer = threading.Timer(start + timeout - perf_counter(), os.kill, [child.pid, signal.SIGKILL])
            timer.start()
            try:
                _, status, usage = os.wait4(child.pid, 0)
            finally:
                timer.cancel()
            child.returncode, peak = os.waitstatus_to_exitcode(status), peak + megabytes(usage.ru_maxrss)
        seconds = perf_counter() - start
        out.seek(0)
        errors.seek(0)
        head, message = out.read(1 << 16).decode(errors="replace"), errors.read().decode(errors="replace")
    for command, child in zip(commands, children, strict=True):
        if child.returncode and seconds >= timeout:
            return None
        if child.returncode:
            raise SystemExit(f"{' '.join(map(str, command))} ended with status {child.returncode}\n{message}")
    return Finished(seconds, peak, head, message)
