"""How far apart modules are, and barcodes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _flange
from ._arrays import Integers, Reals, flat, optional_natural, optional_real, points
from ._errors import InvalidArgumentError, Notes, warn
from ._invariants import Invariants
from ._options import Options, call

if TYPE_CHECKING:
    from typing_extensions import Unpack

Metric: TypeAlias = Literal["matching", "sliced-wasserstein"]
Scale: TypeAlias = ArrayLike | Literal["box"] | None
Asked: TypeAlias = tuple[str, bytes | str | None, float | None, int | None]


@dataclass(frozen=True, eq=False)
class Distance:
    """Bounds between which the distance certainly lies. `float()` gives the lower."""

    lower: float
    upper: float
    base: Reals
    """With `direction`, the line on which the barcodes are `lower` apart. Both are empty but for "matching"."""
    direction: Reals

    def __float__(self) -> float:
        return self.lower


@dataclass(frozen=True, eq=False)
class Distances:
    """A row for each pair of modules, with the fields of `Distance`. `distances[i, j]` gives that of a pair."""

    first: Integers
    second: Integers
    lower: Reals
    """Of one list, this is in the order of SciPy's `pdist`."""
    upper: Reals
    bases: Reals
    directions: Reals
    shape: tuple[int, int]
    is_symmetric: bool
    """Whether these are the pairs i < j of one list."""

    def matrix(self) -> Reals:
        """`lower`, with a row for each first module and a column for each second."""
        table = np.zeros(self.shape)
        table[self.first, self.second] = self.lower
        return table + table.T if self.is_symmetric else table

    def __getitem__(self, pair: tuple[int, int]) -> Distance:
        i, j = (range(count)[k] for k, count in zip(pair, self.shape, strict=True))
        i, j = sorted((i, j)) if self.is_symmetric else (i, j)
        for k in np.flatnonzero((self.first == i) & (self.second == j)):
            return Distance(float(self.lower[k]), float(self.upper[k]), self.bases[k], self.directions[k])
        return Distance(0.0, 0.0, np.empty(0), np.empty(0))


def asking(metric: Metric, scale: Scale, tolerance: float | None, directions: int | None) -> Asked:
    by = scale if isinstance(scale, str | None) else flat(scale, "scale").tobytes()
    return str(metric), by, optional_real(tolerance, "tolerance"), optional_natural(directions, "directions")


def a_module(given: object) -> Invariants:
    if not isinstance(given, Invariants):
        raise InvalidArgumentError(f"a flange.Module expected, {type(given).__name__} found (see flange.module())")
    return given


def measured(
    rows: Sequence[Invariants], columns: Sequence[Invariants] | None, asked: Asked, how: _flange.Call
) -> tuple[Distances, Notes]:
    others = None if columns is None else [module._native for module in columns]
    pairs, numbers, notes = _flange.distances([module._native for module in rows], others, asked, how)
    first, second = (np.frombuffer(indices, np.intp) for indices in pairs)
    lower, upper, *lines = (np.frombuffer(column) for column in numbers)
    bases, directions = (line.reshape(len(first), len(line) // max(len(first), 1)) for line in lines)
    shape = len(rows), len(rows if columns is None else columns)
    return Distances(first, second, lower, upper, bases, directions, shape, columns is None), notes


class Measured(Invariants):
    """The method of `Module` that compares."""

    def distance(
        self,
        other: Invariants,
        metric: Metric = "matching",
        *,
        scale: Scale = None,
        tolerance: float | None = None,
        directions: int | None = None,
        **options: Unpack[Options],
    ) -> Distance:
        """The certified matching distance from another module, or the sliced Wasserstein distance.

        scale: divides each parameter first. "box" is the sides of the window of both modules.
        tolerance: the search ends when upper <= (1 + tolerance) * lower, by default at 0.01, or when `effort` is spent.
        directions: those over which the sliced distance is a mean; by default 50.

        >>> found = rectangle.distance(flange.Presentation([[0, 0]], [[4, 2.5]], [[1]]))
        >>> found.lower <= 0.5 <= found.upper <= 1.01 * found.lower
        True
        """
        asked = asking(metric, scale, tolerance, directions)
        found, notes = measured([self, a_module(other)], None, asked, call(options))
        warn(notes)
        return found[0, 1]


@overload
def bottleneck(
    first: ArrayLike, second: ArrayLike, *, matching: Literal[False] = False, **options: Unpack[Options]
) -> float: ...
@overload
def bottleneck(
    first: ArrayLike, second: ArrayLike, *, matching: Literal[True], **options: Unpack[Options]
) -> tuple[float, Integers]: ...
def bottleneck(
    first: ArrayLike, second: ArrayLike, *, matching: bool = False, **options: Unpack[Options]
) -> float | tuple[float, Integers]:
    """The exact bottleneck distance of two barcodes; with `matching`, also a row for each two bars that are matched.

    >>> flange.bottleneck([[0, 4], [1, 2]], [[0, 5]])
    1.0
    """
    bars = points(first, 2, "first"), points(second, 2, "second")
    if max(one.ndim for one in bars) > 2:
        raise InvalidArgumentError("a barcode has a row (birth, death) for each bar")
    distance, pairs = _flange.bottleneck(bars[0].tobytes(), bars[1].tobytes(), call(options))
    return (distance, np.frombuffer(pairs, np.intp).reshape(-1, 2)) if matching else distance
