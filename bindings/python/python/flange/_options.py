"""The keywords that every call takes which computes."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic
from typing import Any, Literal, NamedTuple, TypedDict

import numpy as np

from . import _flange
from ._arrays import natural
from ._errors import InvalidArgumentError


class CancelToken(_flange.Token):
    """Cancels, from any thread, the calls that were given it as `token`. Once set, it stays set."""

    def __repr__(self) -> str:
        return f"<CancelToken: {'cancelled' if self.is_cancelled() else 'not cancelled'}>"


class Options(TypedDict, total=False):
    threads: int
    """At most so many, the calling one included. By default FLANGE_THREADS, or one for each core."""
    memory_limit: int
    """In bytes, for the library's arrays in this call."""
    progress: bool | Callable[[str, int, int], object]
    """True draws a bar. A function gets the stage, the steps done and their total; returning False cancels."""
    token: CancelToken
    method: Literal["preimage", "contraction", "homology"]
    effort: int
    """Scales the work that splitting a summand may take before it is left unproved."""


class _Bar:
    """One line on standard error, redrawn after a carriage return, which terminals and notebooks both understand."""

    WIDTH = 24
    SECONDS_BETWEEN_DRAWINGS = 0.1

    def __init__(self) -> None:
        self.length, self.due = 0, 0.0

    def __call__(self, stage: str, done: int, total: int) -> None:
        if monotonic() >= self.due:
            share = min(done / total, 1) if total else 0
            bar = ("#" * int(self.WIDTH * share)).ljust(self.WIDTH, "-")
            self._draw(f"[{bar}] {share:4.0%} {stage}")
            self.due = monotonic() + self.SECONDS_BETWEEN_DRAWINGS

    def finish(self) -> None:
        if self.length:
            self._draw("", end="\r")

    def _draw(self, line: str, end: str = "") -> None:
        if sys.stderr:
            print("\r" + line.ljust(self.length), end=end, file=sys.stderr, flush=True)
        self.length = len(line)


class _Defaults(NamedTuple):
    options: Mapping[str, Any]
    call: _flange.Call


_USUAL = _Defaults({}, _flange.Call(0, 0, "preimage", None, None, None, None))
_defaults = ContextVar("defaults", default=_USUAL)


@contextmanager
def by_default(**options: Any) -> Iterator[None]:
    """Makes these options the defaults in this thread, also for the calls that a user's function makes."""
    earlier = _defaults.set(_Defaults(options, call(options)))
    try:
        yield
    finally:
        _defaults.reset(earlier)


def call(options: Mapping[str, Any]) -> _flange.Call:
    """The extension's form of `options`. A value of None stands for the default."""
    defaults = _defaults.get()
    if not options:
        return defaults.call
    for name in options.keys() - Options.__optional_keys__:
        raise InvalidArgumentError(f"unexpected keyword argument {name!r}")
    given = {name: value for name, value in (*defaults.options.items(), *options.items()) if value is not None}
    limit, effort, token = given.get("memory_limit", 0), given.get("effort"), given.get("token")
    if isinstance(limit, float) and limit.is_integer():
        limit = int(limit)
    if not isinstance(token, CancelToken | None):
        raise InvalidArgumentError(f"token must be a flange.CancelToken, not {type(token).__name__}")
    progress, finish = given.get("progress") or None, None
    if progress is True or progress is np.True_:
        progress = _Bar()
        finish = progress.finish
    elif progress is not None and not callable(progress):
        raise InvalidArgumentError(f"progress must be True, False or a function, not {progress!r:.60}")
    return _flange.Call(
        natural(given.get("threads", 0), "threads"),
        natural(limit, "memory_limit"),
        str(given.get("method", "preimage")),
        None if effort is None else natural(effort, "effort", most=2**32 - 1),
        token,
        progress,
        finish,
    )
