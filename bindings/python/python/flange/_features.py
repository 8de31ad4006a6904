"""The features that matter, and where they are in the data."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _flange
from ._arrays import Integers, Reals, optional_natural, optional_real, point, rows_of
from ._invariants import Invariants
from ._matrix import Sparse, columns_of, exported
from ._options import Options, call
from ._window import Direction

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Heights(NamedTuple):
    """A row for each of some summands, the highest first."""

    summands: Integers
    """Their numbers in the module's `Decomposition`."""
    heights: Reals
    peaks: Reals
    """A point at which the first layer of the summand's landscape has that height."""
    births: Reals
    """With `deaths`, the corners of a rectangle about the peak that one class of the summand lives through."""
    deaths: Reals


class Cycles(NamedTuple):
    """For each generator, a row of `births` and a column of `matrix`, whose rows are the source's cells."""

    births: Reals
    matrix: Sparse


@dataclass(frozen=True, eq=False)
class Cycle:
    """A cycle, with a row for each of its cells. What the source does not tell is None."""

    cells: Integers
    coefficients: NDArray[Any] = field(repr=False)
    vertices: Integers | None = field(repr=False)
    """The points, or the flat indices of the pixels, of each cell."""
    coordinates: Reals | None = field(repr=False)
    """`points[vertices]`. Of a loop in the plane, these are segments, as matplotlib's `LineCollection` takes them."""
    pixels: tuple[Integers, ...] | None = field(repr=False)
    """`vertices` as an index on each side of the image, so that `image[pixels]` are the values."""


class SummandCycles(NamedTuple):
    """A summand, with a row of `births` and one of the `cycles` for each generator.

    The first is born below the peak, and lasts the whole height.
    """

    summand: int
    height: float
    peak: Reals
    births: Reals
    cycles: list[Cycle]


class BarCycle(NamedTuple):
    """A bar, and a cycle that is there at its birth, and is a boundary first at its death."""

    birth: float
    death: float
    cycle: Cycle
    members: Integers
    """In degree 0, the vertices of its component just before it dies."""


class Features(Invariants):
    """The methods of `Module` that rank its summands, and find them in the data."""

    def height(self, direction: Direction = None, **options: Unpack[Options]) -> float:
        """The greatest value of the first layer of the landscape along `direction`. It may be infinite.

        >>> rectangle.height()
        1.0
        """
        return self._native.height(self._direction(direction, options), call(options))

    def heights(
        self,
        top: int | None = None,
        *,
        min_height: float | None = None,
        direction: Direction = None,
        **options: Unpack[Options],
    ) -> Heights:
        """The `height` of each summand, or of the `top` ones, or of those of at least `min_height`.

        >>> found = flange.Presentation([[0, 0], [1, 1]], [[2, 2], [9, 9]], [[1, 0], [0, 1]]).heights()
        >>> found.summands, found.heights, found.peaks[0]
        (array([1, 0]), array([4., 1.]), array([5., 5.]))
        """
        return self._heights(self._native.heights(self._chosen(top, min_height, direction, options), call(options)))

    def _chosen(
        self, top: int | None, min_height: float | None, direction: Direction, options: Options
    ) -> tuple[bytes | None, int | None, float | None]:
        return (
            self._direction(direction, options),
            optional_natural(top, "top"),
            optional_real(min_height, "min_height"),
        )

    def _heights(self, native: tuple[bytearray, bytearray, list[bytearray]]) -> Heights:
        summands, heights, points = native
        peaks, births, deaths = (rows_of(one, self.parameters.count) for one in points)
        return Heights(np.frombuffer(summands, np.intp), np.frombuffer(heights), peaks, births, deaths)

    def summand_basis(self, **options: Unpack[Options]) -> Sparse:
        """The change of basis that splits the module.

        Column j is generator j of `decompose().presentation`, as a combination of the generators of `resolve()`.
        """
        return exported(self._native.summand_basis(call(options)))

    def cycles(self, **options: Unpack[Options]) -> Cycles:
        """A cycle for each generator of `resolve()`. They are not shortened."""
        births, matrix = self._native.cycles(call(options))
        return Cycles(rows_of(births, self.parameters.count), exported(matrix))

    def summand_cycles(
        self,
        top: int | None = None,
        *,
        min_height: float | None = None,
        direction: Direction = None,
        **options: Unpack[Options],
    ) -> list[SummandCycles]:
        """The summands that `heights` gives, each with a short cycle for each of its generators.

        >>> square = flange.function_rips([[0, 0], [1, 0], [1, 1], [0, 1]], [0, 0, 0, 0])
        >>> (loop,) = flange.module(square, degree=1).summand_cycles(top=1)
        >>> sorted(loop.cycles[0].vertices.tolist())
        [[0, 1], [0, 3], [1, 2], [2, 3]]
        """
        chosen = self._chosen(top, min_height, direction, options)
        native, offsets, (grades, matrix) = self._native.summand_cycles(chosen, call(options))
        found, births, cycles = self._heights(native), rows_of(grades, self.parameters.count), self._placed(matrix)
        return [
            SummandCycles(int(found.summands[k]), float(found.heights[k]), found.peaks[k], births[a:b], cycles[a:b])
            for k, (a, b) in enumerate(pairwise(offsets))
        ]

    def bar_cycles(
        self,
        base: ArrayLike | None = None,
        direction: Direction = None,
        top: int | None = None,
        **options: Unpack[Options],
    ) -> list[BarCycle]:
        """The bars of `barcode`, or the `top` longest, longest first, each with a short cycle.

        At each point of the line, the cycles of the bars that are alive are a basis of the module.
        """
        line, most = self._line(base, direction, options), optional_natural(top, "top")
        bars, matrix, vertices, offsets = self._native.bar_cycles(*line, most, call(options))
        members = np.frombuffer(vertices, np.intp)
        return [
            BarCycle(*bar, cycle, members[a:b])
            for bar, cycle, (a, b) in zip(bars, self._placed(matrix), pairwise(offsets), strict=True)
        ]

    def components(self, at: ArrayLike, **options: Unpack[Options]) -> NDArray[np.int64]:
        """The component of each vertex `at` a grade, numbered by falling size, and -1 for one that is not there.

        For an image, the array has its shape.

        >>> flange.module(flange.cubical([[0, 9, 0], [9, 9, 0]], channels="none"), degree=0).components(5)
        array([[ 1, -1,  0],
               [-1, -1,  0]])
        """
        labels = self._native.components(point(at, self.parameters.count, "at"), call(options))
        return np.frombuffer(labels, np.int64).reshape(self._native.image_shape() or -1)

    def _vertices(self, cells: Integers) -> Integers | None:
        found = self._native.vertices(cells.tobytes())
        return None if found is None else np.frombuffer(found, np.intp).reshape(len(cells), -1)

    def _placed(self, matrix: _flange.Matrix) -> list[Cycle]:
        """The cycle of each column."""
        columns, points, shape = columns_of(matrix), self._native.points(), self._native.image_shape()
        vertices = self._vertices(columns.indices)
        coordinates = None if vertices is None or points is None else rows_of(*points)[vertices]
        pixels = None if vertices is None or shape is None else np.unravel_index(vertices, shape)
        return [
            Cycle(
                columns.indices[a:b],
                columns.data[a:b],
                None if vertices is None else vertices[a:b],
                None if coordinates is None else coordinates[a:b],
                pixels and tuple(side[a:b] for side in pixels),
            )
            for a, b in pairwise(columns.indptr.tolist())
        ]
