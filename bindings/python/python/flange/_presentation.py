"""Flange presentations."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _files, _flange
from ._arrays import Integers, Reals, frozen, grade_list, point, rows_of
from ._matrix import MatrixLike, Sparse, exported, imported
from ._module import Module
from ._object import counted
from ._options import Options, call
from ._parameters import Field, Parameters, characteristic, describe

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Presentation(Module):
    """A flange presentation Φ: a matrix with a birth on each column and a death on each row.

    A column is a generator, alive at and above its birth. A row is a cogenerator, alive strictly below its death.

    >>> phi = flange.Presentation(births=[[0, 1], [1, 0]], deaths=[[2, 2]], matrix=[[1, -1]], field=3)
    >>> phi.matrix().toarray()
    array([[1, 2]])
    """

    _FORMAT = "flange"

    def __init__(
        self,
        births: ArrayLike,
        deaths: ArrayLike,
        matrix: MatrixLike,
        *,
        field: Field = 2,
        parameters: Parameters | int | None = None,
        **options: Unpack[Options],
    ) -> None:
        columns, rows, how = grade_list(births, "births"), grade_list(deaths, "deaths"), call(options)
        described = describe(parameters, [columns, rows])
        entries = imported(matrix, characteristic(field), (len(rows), len(columns)), "matrix", how)
        self._native = _flange.presentation(described, columns.tobytes(), rows.tobytes(), entries, how)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of cogenerators and of generators."""
        return self._native.matrix().shape()

    @property
    def nnz(self) -> int:
        """The number of nonzero entries."""
        return self._native.matrix().entries()

    @cached_property
    def births(self) -> Reals:
        """A row for each generator. The array is read-only."""
        return frozen(rows_of(self._native.births(), self.parameters.count))

    @cached_property
    def deaths(self) -> Reals:
        """A row for each cogenerator. The array is read-only."""
        return frozen(rows_of(self._native.deaths(), self.parameters.count))

    def matrix(self) -> Sparse:
        """Φ as SciPy's `csc_array`, or over Q as a `flange.Matrix` of Fractions."""
        return exported(self._native.matrix())

    def paper_row_grades(self) -> Reals:
        """For integer grades, Lenzen's labels of the rows: one step before each death."""
        return rows_of(self._native.paper_row_grades(), self.parameters.count)

    def is_minimal(self, **options: Unpack[Options]) -> bool:
        """Whether no column and no row can be dropped."""
        return self.redundancy(**options) is None

    def minimize(self, **options: Unpack[Options]) -> Presentation:
        """Φ without the columns and rows that can be dropped."""
        return self._in_degree(self._native.present(call(options)), self._degree)

    def redundancy(self, **options: Unpack[Options]) -> tuple[str, int] | None:
        """One that can be dropped: "generator" or "cogenerator", and its index."""
        return self._native.redundancy(call(options))

    def dual(self, **options: Unpack[Options]) -> Presentation:
        """The Matlis dual: Φ transposed, with the negated deaths as births and the negated births as deaths."""
        return self._in_degree(self._native.dual(call(options)), self._degree)

    def basis(self, z: ArrayLike, **options: Unpack[Options]) -> Integers:
        """The generators whose images are the basis at `z` that `structure_map` uses."""
        return np.frombuffer(self._native.basis(point(z, self.parameters.count, "z"), call(options)), np.intp)

    def structure_map(self, z: ArrayLike, w: ArrayLike, **options: Unpack[Options]) -> Sparse:
        """The matrix of the map from `z` to `w`."""
        count = self.parameters.count
        return exported(self._native.structure_map(point(z, count, "z"), point(w, count, "w"), call(options)))

    def __repr__(self) -> str:
        rows, columns = self.shape
        counts = counted(columns, "generator"), counted(rows, "cogenerator"), counted(self.nnz, "entry", "entries")
        return self._described(", ".join(counts))

    def __getstate__(self) -> dict[str, Any]:
        return {"text": bytes(self._native.write((self._FORMAT, None), call({}))), "degree": self._degree}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._native, self._degree = _files.unpickled(state["text"]).as_presentation(), state["degree"]
