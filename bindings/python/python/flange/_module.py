"""The invariants, which a resolution and Φ answer alike."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _files, _flange, _multipers, _plot
from ._arrays import (
    Integers,
    Reals,
    axis_list,
    listed,
    natural,
    optional_natural,
    packed,
    point,
    points,
    real,
    rows_of,
)
from ._complex import Complex, InjectiveComplex
from ._errors import InvalidArgumentError
from ._object import Format, Object, Spacing, coarse_grid
from ._options import Options, call
from ._parameters import upward

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Self, Unpack


class SignedBarcode(NamedTuple):
    """A row for each bar. Of the kind "hilbert", `births` are the points and `deaths` has no columns."""

    births: Reals
    deaths: Reals
    multiplicities: NDArray[np.int64]


class Module(Object[_flange.Module]):
    """A persistence module: the base of `Resolution` and `Presentation`.

    A point has a coordinate for each parameter. `axes` lists the coordinates of a grid on each parameter, and a
    result on it has one array axis for each. The examples use a rectangle:

    >>> rectangle = flange.Presentation(births=[[0, 0]], deaths=[[4, 2]], matrix=[[1]])
    >>> rectangle
    <Presentation over GF(2) in 2 parameters: 1 generator, 1 cogenerator, 1 entry>
    """

    _FORMAT: Format
    _degree = 0

    @classmethod
    def _in_degree(cls, native: _flange.Module, degree: int) -> Self:
        made = cls._of(native)
        made._degree = degree
        return made

    @property
    def degree(self) -> int:
        """The degree of the homology that this module was computed as, or 0."""
        return self._degree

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

    def grid(self, steps: int | None = None, **options: Unpack[Options]) -> list[Reals]:
        """Axes that cover the module's finite grades: those grades, or `steps` even ones where there are more.

        So the shape depends on the module. To compare several modules, give all the same axes.
        """
        return [np.frombuffer(axis) for axis in self._native.grid(optional_natural(steps, "steps"), call(options))]

    def hilbert_grid(self, steps: int | None = None, **options: Unpack[Options]) -> list[Reals]:
        """`grid`, with each axis led by the infinity that it starts from, if a generator is born there."""
        axes = self._native.hilbert_grid(optional_natural(steps, "steps"), call(options))
        return [np.frombuffer(axis) for axis in axes]

    def median_birth(self, **options: Unpack[Options]) -> Reals:
        """A point in the midst of the module: on each parameter, the median of the births."""
        return np.frombuffer(self._native.median_birth(call(options)))

    def hilbert(self, axes: Iterable[ArrayLike], **options: Unpack[Options]) -> Integers:
        """The dimension at each point of a grid.

        >>> rectangle.hilbert([[0, 4], [0, 1, 2]])
        array([[1, 1, 0],
               [0, 0, 0]])
        """
        grid = axis_list(axes)
        return np.frombuffer(self._native.hilbert(packed(grid), call(options)), np.intp).reshape(*map(len, grid))

    def barcode(
        self, base: ArrayLike | None = None, direction: ArrayLike | None = None, **options: Unpack[Options]
    ) -> Reals:
        """A row (birth, death) for each bar on the line `base + t * direction`, by default the diagonal.

        >>> rectangle.barcode([0, 1], [1, 0])
        array([[0., 4.]])
        """
        count = self.parameters.count
        through = point([0.0] * count if base is None else base, count, "base")
        along = point(upward(self.parameters) if direction is None else direction, count, "direction")
        return rows_of(self._native.barcode(through, along, call(options)), 2)

    def barcodes(
        self, bases: ArrayLike, directions: ArrayLike | None = None, **options: Unpack[Options]
    ) -> list[Reals]:
        """The `barcode` of each line. One base or one direction may serve them all."""
        count = self.parameters.count
        along = points(upward(self.parameters) if directions is None else directions, count, "directions")
        lines = _broadcast(points(bases, count, "bases"), along, "bases and directions")
        if lines[0].ndim > 2:
            raise InvalidArgumentError(f"a row for each line expected, the shape {lines[0].shape} found")
        offsets, ends = self._native.barcodes(lines[0].tobytes(), lines[1].tobytes(), call(options))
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
        self, axes: Iterable[ArrayLike], layers: int = 1, direction: ArrayLike | None = None, **options: Unpack[Options]
    ) -> Reals:
        """The first layers of the landscape on a grid, with the layers on the first axis.

        >>> rectangle.landscape([[2], [0.5, 1]], layers=2).tolist()
        [[[0.5, 1.0]], [[0.0, 0.0]]]
        """
        grid, layers = axis_list(axes), natural(layers, "layers")
        along = None if direction is None else point(direction, self.parameters.count, "direction")
        values = self._native.landscape(packed(grid), layers, along, call(options))
        return np.frombuffer(values).reshape(layers, *map(len, grid))

    def persistence_image(
        self,
        axes: Iterable[ArrayLike],
        bandwidth: float,
        kind: Literal["hilbert", "bars"] = "hilbert",
        power: float = 1.0,
        **options: Unpack[Options],
    ) -> Reals:
        """The Hilbert signed measure, or the bars weighted by a `power` of their length, under a Gaussian."""
        grid, bandwidth, power = axis_list(axes), real(bandwidth, "bandwidth"), real(power, "power")
        if kind == "hilbert" and power != 1:
            raise InvalidArgumentError('power weighs bars, and needs kind="bars"')
        values = self._native.persistence_image(packed(grid), bandwidth, str(kind), power, call(options))
        return np.frombuffer(values).reshape(*map(len, grid))

    def coarsen(self, grid: int | Iterable[ArrayLike], spacing: Spacing = "even", **options: Unpack[Options]) -> Self:
        """The module restricted to a grid: to its axes, or to so many steps on each parameter."""
        return self._in_degree(self._native.coarsen(coarse_grid(grid, spacing), call(options)), self._degree)

    def slice(self, kept: Iterable[int], at: ArrayLike | None = None, **options: Unpack[Options]) -> Self:
        """The module along the parameters `kept`, through the point `at`: by default, `median_birth`."""
        parameters = [natural(k, "a kept parameter") for k in listed(kept, "kept")]
        through = point(self.median_birth(**options) if at is None else at, self.parameters.count, "at")
        return self._in_degree(self._native.slice(parameters, through, call(options)), self._degree)

    def to_complex(self, **options: Unpack[Options]) -> Complex:
        """A free complex with the module in degree 0, on the same generators."""
        return Complex._of(self._native.to_complex(call(options)))

    def injective(self, **options: Unpack[Options]) -> InjectiveComplex:
        """The injective resolution."""
        return InjectiveComplex._of(self._native.injective(call(options)))

    def to_multipers(self, degree: int | None = None, **options: Unpack[Options]) -> Any:
        """The minimal resolution as a Slicer, marked as multipers marks its own of the homology in `degree`.

        The field must be GF(2). multipers has no reversed parameters, so their grades are negated.
        """
        how, degree = call(options), self._degree if degree is None else natural(degree, "degree")
        return _multipers.to_slicer(self._native.resolve(how).to_complex(how), degree)

    def plot(self, kind: _plot.Kind = "hilbert", ax: Axes | None = None, *, steps: int = 100, **settings: Any) -> Axes:
        """Draws an invariant on matplotlib's axes `ax`, or on new ones, and returns them.

        `settings` go to the invariant's method. With one parameter, the default picture is the barcode. With more
        than two, it shows the `slice` along the first two.
        """
        return _plot.module(self, kind, ax, steps, settings)

    def write(
        self,
        file: _files.File,
        format: Format | None = None,
        *,
        free_presentation: bool = False,
        **options: Unpack[Options],
    ) -> None:
        """Writes the module, by default in this object's own format, or as scc2020 with only generators and relations.

        A path is replaced whole or not at all, and compressed if it ends in .gz.
        """
        how, native = call(options), self._native
        writer, usual = (
            (native.write_free_presentation, "scc2020") if free_presentation else (native.write, self._FORMAT)
        )
        _files.write(file, format or usual, lambda to: writer(to, how))


def _broadcast(first: Reals, second: Reals, what: str) -> list[Reals]:
    try:
        return list(np.broadcast_arrays(first, second))
    except ValueError:
        raise InvalidArgumentError(f"{what} have the shapes {first.shape} and {second.shape}, which differ") from None
