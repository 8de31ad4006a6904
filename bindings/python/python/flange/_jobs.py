"""Spreads samples over joblib's jobs: threads, unless the caller has chosen another backend, such as Dask."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import joblib
from joblib.parallel import LokyBackend, MultiprocessingBackend, get_active_backend

from ._errors import Error
from ._options import CancelToken, by_default

Result = TypeVar("Result")

TASKS_PER_JOB = 8
"""Enough to even out samples of unequal cost, and few enough that joblib's own cost does not show."""


def are_threads() -> bool:
    return bool(getattr(get_active_backend(prefer="threads")[0], "supports_sharedmem", False))


def count(n_jobs: int | None) -> int:
    """The jobs that run at once."""
    jobs = int(joblib.effective_n_jobs(n_jobs))
    if are_threads() or isinstance(get_active_backend()[0], LokyBackend | MultiprocessingBackend):
        return min(jobs, _cores())
    return jobs


def each(
    work: Callable[[Any], Result], samples: Sequence[Any], n_jobs: int | None, noun: str = "sample"
) -> list[Result]:
    """The result of `work` on each sample."""
    jobs = count(n_jobs)
    size = 1 + len(samples) // (jobs * TASKS_PER_JOB)
    # After an error or Ctrl-C, joblib ends its processes, but leaves its threads at work.
    token = CancelToken() if are_threads() else None
    tasks = (joblib.delayed(_task)(work, noun, k, samples[k : k + size], token) for k in range(0, len(samples), size))
    try:
        return [result for results in joblib.Parallel(jobs, prefer="threads")(tasks) for result in results]
    finally:
        if token:
            token.cancel()


def _cores() -> int:
    """The cores that this call may use. Inside another job, that is the share that joblib tells its processes."""
    if not get_active_backend()[0].nesting_level:
        return int(joblib.cpu_count())
    share, is_process = os.environ.get("OMP_NUM_THREADS", ""), threading.current_thread() is threading.main_thread()
    return max(int(share), 1) if is_process and share.isdecimal() else 1


def _task(
    work: Callable[[Any], Result], noun: str, first: int, samples: Sequence[Any], token: CancelToken | None
) -> list[Result]:
    results: list[Result] = []
    try:
        with by_default(threads=1, token=token):
            for sample in samples:
                results.append(work(sample))
    except Error as error:
        error.args = (f"{noun} {first + len(results)}: {error}",)
        raise
    return results
