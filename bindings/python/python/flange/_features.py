"""The features that matter, and where they are in the data."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ._arrays import Integers, Reals, optional_natural, optional_real, rows_of
from ._invariants import Invariants
from ._matrix import Sparse, exported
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
