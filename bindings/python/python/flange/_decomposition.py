"""A module as the sequence of its summands."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

import numpy as np
from numpy.typing import NDArray

from . import _files, _flange, _plot
from ._arrays import Integers, frozen, offsets_of
from ._complex import Complex
from ._matrix import Matrix, columns_of
from ._object import Format, counted
from ._options import Options
from ._presentation import Presentation

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

_COUNTS = ("generators", "relations", "cogenerators", "entries")
_KINDS = np.array(["rectangle", "interval", "other"])
_RECORD = np.dtype([*((name, np.intp) for name in _COUNTS), ("kind", _KINDS.dtype), ("proved", bool)])


class Decomposition(Sequence[Presentation]):
    """The indecomposable summands of a module, as `flange.decompose` finds them.

    >>> parts = flange.decompose(flange.Presentation([[0, 0], [0, 0]], [[1, 2], [2, 1]], [[1, 1], [0, 1]]))
    >>> parts
    <Decomposition into 2 summands: 2 rectangles, 0 other intervals, 0 others>
    >>> sorted(part.deaths.tolist() for part in parts)
    [[[1.0, 2.0]], [[2.0, 1.0]]]
    """

    presentation: Presentation
    """The block diagonal Φ. Ask it for the invariants of the whole."""
    table: NDArray[np.void]
    """A record for each summand: generators, relations, cogenerators, entries, kind, and whether it is proved
    indecomposable. `pandas.DataFrame` takes it as it is."""

    def __init__(self, native: _flange.Decomposition, degree: int) -> None:
        self.presentation = Presentation._in_degree(native.presentation(), degree)
        self._complex = Complex._of(native.to_complex())
        *counts, kinds, proved = np.frombuffer(native.table(), np.intp).reshape(-1, len(_COUNTS) + 2).T
        table = np.empty(len(kinds), _RECORD)
        for name, column in zip((*_COUNTS, "kind", "proved"), (*counts, _KINDS[kinds], proved), strict=True):
            table[name] = column
        self.table = frozen(table)

    @cached_property
    def _blocks(self) -> tuple[Matrix, Integers, Integers]:
        """Φ, and the first column and the first row of each summand."""
        phi = columns_of(self.presentation._native.matrix())
        return phi, offsets_of(self.table["generators"]), offsets_of(self.table["cogenerators"])

    def __len__(self) -> int:
        return len(self.table)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Presentation: ...
    @overload
    def __getitem__(self, index: slice) -> list[Presentation]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Presentation | list[Presentation]:
        if isinstance(index, slice):
            return [self[k] for k in range(len(self))[index]]
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"there is no summand {index}: there are {len(self)}")
        k, whole, (phi, columns, rows) = operator.index(index) % len(self), self.presentation, self._blocks
        births, deaths = whole.births[columns[k] : columns[k + 1]], whole.deaths[rows[k] : rows[k + 1]]
        offsets = phi.indptr[columns[k] : columns[k + 1] + 1]
        entries = slice(offsets[0], offsets[-1])
        block = Matrix(
            phi.data[entries], phi.indices[entries] - rows[k], offsets - offsets[0], (len(deaths), len(births))
        )
        summand = Presentation(births, deaths, block, field=whole.field, parameters=whole.parameters)
        summand._degree = whole.degree
        return summand

    def to_complex(self) -> Complex:
        """The block diagonal free presentation, with the summands in the same order."""
        return self._complex

    def plot(self, ax: Axes | None = None, *, largest: int = 8, steps: int = 200) -> Axes:
        """Draws the `largest` summands, each in its own colour, and the others faint."""
        return _plot.summands(self, ax, largest, steps)

    def write(self, file: _files.File, format: Format = "flange", **options: Unpack[Options]) -> None:
        """Writes the block diagonal Φ, or in AIDA's format "scc2020sum" a free presentation of each summand."""
        if format == "scc2020sum":
            # The blocks are the summands already.
            options["effort"] = 0
        (self._complex if format in ("scc2020", "scc2020sum") else self.presentation).write(file, format, **options)

    def __repr__(self) -> str:
        rectangles, intervals, others = (int(np.count_nonzero(self.table["kind"] == kind)) for kind in _KINDS)
        counts = [counted(rectangles, "rectangle"), counted(intervals, "other interval"), counted(others, "other")]
        if unproved := np.count_nonzero(~self.table["proved"]):
            counts.append(f"{unproved} not proved indecomposable")
        return f"<Decomposition into {counted(len(self), 'summand')}: {', '.join(counts)}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"presentation": self.presentation, "complex": self._complex, "table": self.table.tolist()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.presentation, self._complex = state["presentation"], state["complex"]
        self.table = frozen(np.array(state["table"], _RECORD))
