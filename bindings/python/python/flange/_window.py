"""Where an invariant is sampled, and how far it is blurred."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _flange
from ._arrays import Reals, flat, optional_natural, packed
from ._errors import InvalidArgumentError, warn

Direction: TypeAlias = ArrayLike | Literal["box", "diagonal"] | None
Bandwidth: TypeAlias = ArrayLike | Literal["auto"]


@dataclass(frozen=True, init=False)
class Window:
    """A box with finite ends. On a reversed parameter its start is greater than its end.

    >>> rectangle.window()
    Window(start=(0.0, 0.0), end=(4.0, 2.0))
    >>> rectangle.window().grid(3)
    [array([0., 2., 4.]), array([0., 1., 2.])]
    """

    start: tuple[float, ...]
    end: tuple[float, ...]

    def __init__(self, start: ArrayLike, end: ArrayLike) -> None:
        first, last = _flange.Window(flat(start, "start").tolist(), flat(end, "end").tolist()).corners()
        vars(self).update(start=tuple(first), end=tuple(last))

    @property
    def _native(self) -> _flange.Window:
        return _flange.Window(self.start, self.end)

    @property
    def sides(self) -> Reals:
        """From the start to the end: what "box" stands for, as a direction or a scale."""
        return np.array(self._native.sides())

    def grid(self, steps: int | None = None) -> list[Reals]:
        """Even steps from the start to the end: by default 100, and fewer from three parameters on."""
        return [np.frombuffer(axis) for axis in self._native.grid(optional_natural(steps, "steps"))]

    def join(self, other: Window) -> Window:
        """The least window that holds both."""
        if not isinstance(other, Window):
            raise InvalidArgumentError(f"a flange.Window expected, {type(other).__name__} found")
        return Window(*self._native.join(other._native).corners())


def is_named(direction: Direction) -> bool:
    """Whether `direction` is one of the words that stand for a vector."""
    if isinstance(direction, str) and direction not in ("box", "diagonal"):
        raise InvalidArgumentError(f'direction is a vector, "box", "diagonal" or None, not {direction!r}')
    return isinstance(direction, str)


def across(axes: Sequence[Reals], signs: ArrayLike) -> Reals:
    """The diagonal of a grid, in the way that each parameter runs."""
    return np.multiply(signs, [np.ptp(axis) if len(axis) and np.ptp(axis) else 1.0 for axis in axes])


def native_bandwidth(bandwidth: Bandwidth | None) -> bytes | str | None:
    return bandwidth if isinstance(bandwidth, str | None) else flat(bandwidth, "bandwidth").tobytes()


def deviations(bandwidth: Bandwidth | None, axes: Sequence[Reals]) -> Reals:
    """The bandwidth on each parameter, with a note if it blurs one away. None is the grid's largest step."""
    each, notes = _flange.deviations(native_bandwidth(bandwidth), packed(axes))
    warn(notes)
    return np.array(each)
