"""The invariants, each written once for a module and for its descriptions."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _flange
from ._arrays import Integers, Reals, axis_list, natural, optional_natural, packed, point, points, real, rows_of
from ._errors import InvalidArgumentError
from ._object import Object
from ._options import Options, call
from ._window import Bandwidth, Direction, Window, across, deviations, is_named

if TYPE_CHECKING:
    from typing_extensions import Unpack


class SignedBarcode(NamedTuple):
    """A row for each bar. Of the kind "hilbert", `births` are the points and `deaths` has no columns."""

    births: Reals
    deaths: Reals
    multiplicities: NDArray[np.int64]


class Invariants(Object[_flange.Module]):
    """The methods of `Module` that give numbers."""

    _LAYERS = _flange.LAYERS
    _degree = 0

    @property
    def degree(self) -> int:
        """The degree of the homology that this module was computed as, or 0."""
        return self._degree

    def is_zero(self, **options: Unpack[Options]) -> bool:
        """Whether the module is zero everywhere."""
        return self._native.is_zero(call(options))

    def rank(self, z: ArrayLike, w: ArrayLike, **options: Unpack[Options]) -> Any:
        """The rank of the map from `z` to `w`: an int, or for arrays of points, which broadcast, an array.

        >>> rectangle.rank([0, 0], [[1, 1], [3, 2]])
        array([1, 0])
        """
        count = self.parameters.count
        sources, targets = points(z, count, "z"), points(w, count, "w")
        if sources.ndim == targets.ndim == 1:
            return self._native.rank(sources.tobytes(), targets.tobytes(), call(options))
        queries = np.concatenate(_broadcast(sources, targets, "z and w"), axis=-1)
        return np.frombuffer(self._native.ranks(queries.tobytes(), call(options)), np.intp).reshape(queries.shape[:-1])

    def dimension(self, z: ArrayLike, **options: Unpack[Options]) -> Any:
        """The dimension at a point, or at each of an array of them."""
        return self.rank(z, z, **options)

    def window(self, direction: Direction = None, **options: Unpack[Options]) -> Window:
        """The box of the finite grades, widened so that it holds every finite peak of the landscape along `direction`.

        Its `grid` is the default one of `landscape` and `persistence_image`.
        """
        return Window(*self._native.window(self._direction(direction, options), call(options)).corners())

    def _direction(self, direction: Direction, options: Options) -> bytes | None:
        return None if direction is None else self._along(direction, options).tobytes()

    def _vectors(self, directions: Direction, options: Options) -> ArrayLike:
        if directions is None:
            return self._native.diagonal()
        return self.window(**options).sides if is_named(directions) else directions

    def _along(self, direction: Direction, options: Options) -> Reals:
        return np.frombuffer(point(self._vectors(direction, options), self.parameters.count, "direction"))

    def _sampled(
        self, axes: Iterable[ArrayLike] | None, steps: int | None, direction: Direction, options: Options
    ) -> list[Reals]:
        if axes is None:
            return self.window(direction, **options).grid(steps)
        if steps is not None:
            raise InvalidArgumentError("give either axes or steps=")
        return axis_list(axes)

    def grid(self, steps: int | None = None, **options: Unpack[Options]) -> list[Reals]:
        """The axes on which the dimensions change: the finite grades, or `steps` even ones where there are more.

        So the shape depends on the module. A landscape vanishes on these grades: take the grid of the `window`.
        """
        return [np.frombuffer(axis) for axis in self._native.grid(optional_natural(steps, "steps"), call(options))]

    def hilbert_grid(self, steps: int | None = None, **options: Unpack[Options]) -> list[Reals]:
        """`grid`, with each axis led by the infinity that it starts from, if a generator is born there."""
        axes = self._native.hilbert_grid(optional_natural(steps, "steps"), call(options))
        return [np.frombuffer(axis) for axis in axes]

    def median_birth(self, **options: Unpack[Options]) -> Reals:
        """A point in the midst of the module: on each parameter, the median of the births."""
        return np.frombuffer(self._native.median_birth(call(options)))

    def hilbert(
        self, axes: Iterable[ArrayLike] | None = None, *, steps: int | None = None, **options: Unpack[Options]
    ) -> Integers:
        """The dimension at each point of a grid, by default `hilbert_grid(steps)`.

        >>> rectangle.hilbert([[0, 4], [0, 1, 2]])
        array([[1, 1, 0],
               [0, 0, 0]])
        """
        grid = self.hilbert_grid(steps, **options) if axes is None else self._sampled(axes, steps, None, options)
        return np.frombuffer(self._native.hilbert(packed(grid), call(options)), np.intp).reshape(*map(len, grid))

    def barcode(self, base: ArrayLike | None = None, direction: Direction = None, **options: Unpack[Options]) -> Reals:
        """A row (birth, death) for each bar on the line `base + t * direction`, by default through the origin.

        >>> rectangle.barcode([0, 1], [1, 0])
        array([[0., 4.]])
        """
        return rows_of(self._native.barcode(*self._line(base, direction, options), call(options)), 2)

    def _line(self, base: ArrayLike | None, direction: Direction, options: Options) -> tuple[bytes, bytes]:
        count = self.parameters.count
        return point([0.0] * count if base is None else base, count, "base"), self._along(direction, options).tobytes()

    def barcodes(self, bases: ArrayLike, directions: Direction = None, **options: Unpack[Options]) -> list[Reals]:
        """The `barcode` of each line. One base or one direction may serve them all."""
        chosen = lines(bases, self._vectors(directions, options), self.parameters.count)
        offsets, ends = self._native.barcodes(*chosen, call(options))
        bars = rows_of(ends, 2)
        return [bars[start:end] for start, end in pairwise(np.frombuffer(offsets, np.intp).tolist())]

    def signed_barcode(
        self, kind: Literal["rectangles", "hooks", "hilbert"] = "rectangles", **options: Unpack[Options]
    ) -> SignedBarcode:
        """The ranks as a signed sum of rectangles or hooks, or the dimensions as one of quadrants. It is exact.

        >>> rectangle.signed_barcode()
        SignedBarcode(births=array([[0., 0.]]), deaths=array([[4., 2.]]), multiplicities=array([1]))
        """
        births, deaths, multiplicities = self._native.signed_barcode(str(kind), call(options))
        starts = rows_of(births, self.parameters.count)
        ends = np.empty((len(starts), 0)) if kind == "hilbert" else rows_of(deaths, self.parameters.count)
        return SignedBarcode(starts, ends, np.frombuffer(multiplicities, np.int64))

    def landscape(
        self,
        axes: Iterable[ArrayLike] | None = None,
        layers: int | None = None,
        direction: Direction = None,
        *,
        steps: int | None = None,
        **options: Unpack[Options],
    ) -> Reals:
        """The first layers of the landscape on a grid, by default `window(direction).grid(steps)`.

        The layers are on the first axis. By default there are 3, but 1 of a `Resolution` or a `Presentation`.

        >>> rectangle.landscape([[2], [0.5, 1]], layers=2).tolist()
        [[[0.5, 1.0]], [[0.0, 0.0]]]
        """
        grid = self._sampled(axes, steps, direction, options)
        layers = self._LAYERS if layers is None else natural(layers, "layers")
        is_across = axes is not None and is_named(direction) and direction == "diagonal"
        if is_across and len(grid) == self.parameters.count:
            direction = across(grid, self._native.diagonal())
        values = self._native.landscape(packed(grid), layers, self._along(direction, options).tobytes(), call(options))
        return np.frombuffer(values).reshape(layers, *map(len, grid))

    def persistence_image(
        self,
        axes: Iterable[ArrayLike] | None = None,
        bandwidth: Bandwidth = "auto",
        kind: Literal["hilbert", "bars"] = "hilbert",
        power: float = _flange.POWER,
        *,
        steps: int | None = None,
        **options: Unpack[Options],
    ) -> Reals:
        """The Hilbert signed measure, or the bars weighted by a `power` of their length, under a Gaussian.

        The grid is by default `window().grid(steps)`. `bandwidth` is one deviation, one for each parameter, or "auto"
        for two steps of each axis.
        """
        grid = self._sampled(axes, steps, None, options)
        return self._blurred(grid, deviations(bandwidth, grid), kind, power, options)

    def _blurred(self, grid: list[Reals], widths: ArrayLike, kind: str, power: float, options: Options) -> Reals:
        """`persistence_image`, without the note on its bandwidth."""
        blur = np.asarray(widths, np.float64).tobytes(), *weighing(kind, power)
        values = self._native.persistence_image(packed(grid), *blur, call(options))
        return np.frombuffer(values).reshape(*map(len, grid))


def weighing(kind: str, power: float, name: str = "kind") -> tuple[str, float]:
    """What a persistence image blurs."""
    if kind == "hilbert" and real(power, "power") != _flange.POWER:
        raise InvalidArgumentError(f'power weighs bars, and needs {name}="bars"')
    return str(kind), real(power, "power")


def lines(bases: ArrayLike, directions: ArrayLike, count: int) -> tuple[bytes, bytes]:
    """A base and a direction for each line."""
    along = points(directions, count, "directions")
    starts, ways = _broadcast(points(bases, count, "bases"), along, "bases and directions")
    if starts.ndim > 2:
        raise InvalidArgumentError(f"a row for each line expected, the shape {starts.shape} found")
    return starts.tobytes(), ways.tobytes()


def _broadcast(first: Reals, second: Reals, what: str) -> list[Reals]:
    try:
        return list(np.broadcast_arrays(first, second))
    except ValueError:
        raise InvalidArgumentError(f"{what} have the shapes {first.shape} and {second.shape}, which differ") from None
