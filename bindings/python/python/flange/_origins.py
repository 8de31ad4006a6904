"""The values of the data that a result comes from, and its gradient, as NumPy's arrays."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _flange
from ._arrays import Integers, Reals, axis_list, natural, optional_natural, optional_real, packed, point, reals
from ._errors import InvalidArgumentError
from ._invariants import lines, weighing
from ._object import Immutable, counted
from ._options import Options, call
from ._parameters import Parameters, parameters_from
from ._window import Bandwidth, Direction, across, deviations, is_named

if TYPE_CHECKING:
    from typing_extensions import Unpack


class OriginTable(NamedTuple):
    """An item for each origin. Its pixel, or its points, are `vertices[offsets[k] : offsets[k + 1]]`."""

    parameters: Integers
    values: Reals
    offsets: Integers
    vertices: Integers


class Terms(NamedTuple):
    """The entries of a sparse matrix: the derivative of a value, by its flat index, by an origin, by its row."""

    values: Integers
    origins: Integers
    slopes: Reals


class Gradient(NamedTuple):
    """Flat arrays: by the points, the square of distances or the weights, and by the values or the pixels."""

    geometry: Reals
    values: Reals


class _Transient(Immutable):
    def __reduce__(self) -> NoReturn:
        raise InvalidArgumentError("origins cannot be pickled\nhint: store the data or the results, as arrays")


class Traced(_Transient):
    """An invariant of `Origins`, which can give its gradient."""

    values: Reals
    """The numbers of the plain result."""
    offsets: Integers
    """Of barcodes, how many bars come before those of each line, and at last the number of all."""
    multiplicities: NDArray[np.int64]
    """Of a signed barcode, that of each bar."""

    def __init__(self, native: _flange.Traced, *shape: int) -> None:
        values, offsets, multiplicities = native.arrays()
        self._native, self.values = native, np.frombuffer(values).reshape(shape)
        self.offsets, self.multiplicities = np.frombuffer(offsets, np.intp), np.frombuffer(multiplicities, np.int64)

    def terms(self, **options: Unpack[Options]) -> Terms:
        """The origins of each value. An infinite one has none, and a persistence image is refused."""
        values, origins, slopes = self._native.terms(call(options))
        return Terms(np.frombuffer(values, np.intp), np.frombuffer(origins, np.intp), np.frombuffer(slopes))

    def gradient(self, weights: ArrayLike, **options: Unpack[Options]) -> Gradient:
        """The gradient of `(weights * values).sum()`, to which an infinite value adds nothing."""
        given = reals(weights, "weights")
        if given.shape not in (self.values.shape, (self.values.size,)):
            raise InvalidArgumentError(f"weights: the shape {self.values.shape} expected, {given.shape} found")
        geometry, values = self._native.gradient(given.tobytes(), call(options))
        return Gradient(np.frombuffer(geometry), np.frombuffer(values))

    def __repr__(self) -> str:
        return f"<Traced: values of the shape {self.values.shape}>"


class Origins(_Transient):
    """A module that knows the data of each coordinate, as `Module.origins` makes it.

    The invariants are those of `Module`, but nothing has a default that would move with the data.

    >>> ring = flange.cubical([[1, 2, 3], [4, 9, 5], [7, 0, 6]], channels="none", origins=True)
    >>> bars = flange.module(ring, degree=1).origins().barcodes([0])
    >>> bars.values
    array([[7., 9.]])
    >>> bars.gradient([[-1, 1]]).values
    array([ 0.,  0.,  0.,  0.,  1.,  0., -1.,  0.,  0.])
    """

    def __init__(self, native: _flange.Origins) -> None:
        self._native = native

    @cached_property
    def parameters(self) -> Parameters:
        """The number, directions and labels of the parameters."""
        return parameters_from(self._native.parameters())

    def table(self, **options: Unpack[Options]) -> OriginTable:
        """The values of the data that the grades are made of, by parameter and then ascending."""
        values, lists = self._native.table(call(options))
        parameters, offsets, vertices = (np.frombuffer(one, np.intp) for one in lists)
        return OriginTable(parameters, np.frombuffer(values), offsets, vertices)

    def _vectors(self, directions: Direction) -> ArrayLike:
        if is_named(directions):
            raise InvalidArgumentError(
                f'the direction "{directions!s}" would move with the data\nhint: give a vector, such as window().sides'
            )
        return self._native.diagonal() if directions is None else directions

    def _along(self, direction: Direction) -> bytes | None:
        return None if direction is None else point(self._vectors(direction), self.parameters.count, "direction")

    def landscape(
        self,
        axes: Iterable[ArrayLike],
        layers: int = _flange.LAYERS,
        direction: Direction = None,
        **options: Unpack[Options],
    ) -> Traced:
        """`Module.landscape`."""
        grid, layers = axis_list(axes), natural(layers, "layers")
        if is_named(direction) and direction == "diagonal":
            direction = across(grid, self._native.diagonal()) if len(grid) == self.parameters.count else None
        traced = self._native.landscape(packed(grid), layers, self._along(direction), call(options))
        return Traced(traced, layers, *map(len, grid))

    def persistence_image(
        self,
        axes: Iterable[ArrayLike],
        bandwidth: Bandwidth = "auto",
        kind: Literal["hilbert", "bars"] = "hilbert",
        power: float = _flange.POWER,
        **options: Unpack[Options],
    ) -> Traced:
        """`Module.persistence_image`."""
        grid = axis_list(axes)
        blur = deviations(bandwidth, grid).tobytes(), *weighing(kind, power)
        return Traced(self._native.persistence_image(packed(grid), *blur, call(options)), *map(len, grid))

    def barcodes(self, bases: ArrayLike, directions: Direction = None, **options: Unpack[Options]) -> Traced:
        """`Module.barcodes`, with a row for each bar of one line after another."""
        chosen = lines(bases, self._vectors(directions), self.parameters.count)
        return Traced(self._native.barcodes(*chosen, call(options)), -1, 2)

    def signed_barcode(
        self, kind: Literal["rectangles", "hooks", "hilbert"] = "rectangles", **options: Unpack[Options]
    ) -> Traced:
        """`Module.signed_barcode`. The first axis has the births, and then the deaths unless the kind is "hilbert"."""
        traced = self._native.signed_barcode(str(kind), call(options))
        return Traced(traced, 1 if kind == "hilbert" else 2, -1, self.parameters.count)

    def heights(
        self,
        top: int | None = None,
        *,
        min_height: float | None = None,
        direction: Direction = None,
        **options: Unpack[Options],
    ) -> Traced:
        """The heights of the summands, highest first: of the `top` so many, and of those of `min_height` at least."""
        chosen = self._along(direction), optional_natural(top, "top"), optional_real(min_height, "min_height")
        return Traced(self._native.heights(chosen, call(options)), -1)

    def __repr__(self) -> str:
        return f"<Origins in {counted(self.parameters.count, 'parameter')}>"
