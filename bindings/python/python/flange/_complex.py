"""Complexes of free and of injective modules, and filtrations."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import prod
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _files, _flange
from ._arrays import (
    Integers,
    Reals,
    axis_list,
    grade_list,
    indices,
    listed,
    natural,
    optional_natural,
    packed,
    point,
    rows_of,
)
from ._errors import InvalidInputError, warn
from ._matrix import GradedMatrix, MatrixLike, Sparse, exported, imported
from ._object import Coarse, Format, Object, Spacing, coarse_grid
from ._options import Options, call
from ._parameters import Field, Parameters, characteristic, describe

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class Cells(Object[_flange.Source]):
    """An object with a list of cells in each degree."""

    _FORMAT: Format = "scc2020"

    @property
    def sizes(self) -> tuple[int, ...]:
        """The number of cells in each degree, from 0 up."""
        return tuple(self._native.sizes())

    @property
    def degree(self) -> int:
        """The degree that is meant where a call names none."""
        return self._native.default_degree()

    def coarsen(self, grid: Coarse, spacing: Spacing = "even", **options: Unpack[Options]) -> Self:
        """Rounds each grade up to a grid: to its axes, or to so many steps on each parameter."""
        return self._of(self._native.coarsen(coarse_grid(grid, spacing), call(options)))

    def write(
        self, file: _files.File, format: Format | None = None, *, degree: int | None = None, **options: Unpack[Options]
    ) -> None:
        """Writes this object, or in a format that cannot hold it, its module in `degree`.

        A path is replaced whole or not at all, and compressed if it ends in .gz.
        """
        degree, how = optional_natural(degree, "degree"), call(options)
        _files.write(file, format or self._FORMAT, lambda to: self._native.write(to, degree, how))
        if degree is not None or format not in (None, self._FORMAT):
            self._note(degree, how)

    def _note(self, degree: int | None, how: _flange.Call) -> None:
        """Tells what may surprise about the module in `degree`."""
        if self._file_format is not None or degree is None:
            warn(self._native.degree_notes(degree, how))

    def _grades(self, degree: int) -> Reals:
        return rows_of(self._native.grades(natural(degree, "degree")), self.parameters.count)

    def _map(self, degree: int) -> Sparse:
        return exported(self._native.map(natural(degree, "degree")))

    def __repr__(self) -> str:
        return self._described(f"sizes {self.sizes}")

    def __getstate__(self) -> dict[str, Any]:
        return {"copy": bytes(self._native.to_bytes(call({}))), "file_format": self._file_format}

    def __setstate__(self, state: dict[str, Any]) -> None:
        is_text = "text" in state
        self._native = (
            _files.unpickled(state["text"]) if is_text else _flange.Source.from_bytes(state["copy"], call({}))
        )
        self._file_format = state.get("file_format")


def _maps(
    given: Iterable[MatrixLike], field: int, shapes: Sequence[tuple[int, int]], what: str, how: _flange.Call
) -> list[_flange.Matrix]:
    matrices = listed(given, what)
    if len(matrices) != len(shapes):
        raise InvalidInputError(f"{what}: {len(shapes)} matrices expected, {len(matrices)} found")
    return [imported(matrix, field, shapes[k], f"{what}[{k}]", how) for k, matrix in enumerate(matrices)]


def _by_degree(lists: Iterable[ArrayLike], what: str) -> list[Reals]:
    return [grade_list(grades, f"{what}[{degree}]") for degree, grades in enumerate(listed(lists, what))]


class Complex(Cells):
    """A chain complex of free modules: a filtered complex, a free presentation or a resolution.

    `grades[d]` has a row for each cell of degree d, and `boundaries[d - 1]` a column. A cell with a coordinate
    +inf never enters, and is dropped. Here an edge joins two vertices at (2, 2):

    >>> flange.Complex([[[0, 1], [1, 0]], [[2, 2]]], [[[1], [-1]]], field="Q")
    <Complex over Q in 2 parameters: sizes (2, 1)>
    """

    def __init__(
        self,
        grades: Iterable[ArrayLike],
        boundaries: Iterable[MatrixLike],
        *,
        field: Field = 2,
        parameters: Parameters | int | None = None,
        degree: int = 0,
        **options: Unpack[Options],
    ) -> None:
        lists, prime, how = _by_degree(grades, "grades"), characteristic(field), call(options)
        over = describe(parameters, lists), prime
        maps = _maps(boundaries, prime, list(pairwise(map(len, lists))), "boundaries", how)
        self._native = _flange.complex(over, packed(lists), maps, natural(degree, "degree"), how)

    @classmethod
    def from_grid(
        cls,
        axes: Iterable[ArrayLike],
        dimensions: ArrayLike,
        maps: dict[tuple[tuple[int, ...], int], MatrixLike],
        *,
        field: Field = 2,
        parameters: Parameters | None = None,
        **options: Unpack[Options],
    ) -> Complex:
        """A free presentation of the module with these dimensions on a grid, constant up to each next point.

        `maps[index, k]` is the step from the point of that index along parameter k. One that is left out is zero.

        >>> K = flange.Complex.from_grid([[0, 1, 5]], [1, 1, 0], {((0,), 0): [[1]]})
        >>> flange.resolve(K).barcode()
        array([[0., 5.]])
        """
        grid, prime, how = axis_list(axes), characteristic(field), call(options)
        shape, sizes = tuple(map(len, grid)), indices(dimensions, np.uintp, "dimensions")
        if np.shape(dimensions) != shape:
            raise InvalidInputError(f"dimensions: the shape {shape} expected, {np.shape(dimensions)} found")
        spaces, unused, steps = np.asarray(dimensions), dict(maps), []
        for index in np.ndindex(shape) if prod(shape) else ():
            for k in range(len(shape)):
                neighbour = (*index[:k], index[k] + 1, *index[k + 1 :])
                is_inside = neighbour[k] < shape[k]
                height, width = (int(spaces[neighbour]), int(spaces[index])) if is_inside else (0, 0)
                if is_inside and (index, k) in unused:
                    steps.append(imported(unused.pop((index, k)), prime, (height, width), f"maps[{index}, {k}]", how))
                else:
                    steps.append(_flange.Matrix(prime, height, np.zeros(width + 1, np.uintp).tobytes(), b"", None, how))
        for key in unused:
            raise InvalidInputError(f"maps: {key!r} is no step of the grid")
        over = describe(parameters, [np.empty((0, len(grid)))]), prime
        return cls._of(_flange.from_grid(over, packed(grid), sizes, steps, how))

    def grades(self, degree: int) -> Reals:
        """A row for each cell of `degree`."""
        return self._grades(degree)

    def boundary(self, degree: int) -> Sparse:
        """The map from `degree` to the degree below."""
        return self._map(degree)

    def graded_boundary(self, degree: int) -> GradedMatrix:
        """`boundary`, with the grades of its rows and columns."""
        return self._graded([self._native.graded_boundary(natural(degree, "degree"))])[0]

    def is_minimal(self) -> bool:
        """Whether no entry joins two cells of equal grade."""
        return self.redundant_pair() is None

    def redundant_pair(self) -> tuple[int, int, int] | None:
        """The first cell that has a face of its own grade: its degree, its index, and the face's index."""
        return self._native.redundant_pair()

    def kind(
        self, degree: int | None = None, **options: Unpack[Options]
    ) -> Literal["general", "resolution", "presentation", "inexact"]:
        """What it is to its homology in `degree`. It is "general" if it has cells below that degree."""
        return self._native.complex_kind(self._chosen(degree), call(options))

    def redundant_relation(self, degree: int | None = None, **options: Unpack[Options]) -> Reals | None:
        """The first grade with more cells above `degree` than the homology in `degree` has minimal relations."""
        grade = self._native.redundant_relation(self._chosen(degree), call(options))
        return None if grade is None else np.frombuffer(grade)

    def _chosen(self, degree: int | None) -> int:
        return self.degree if degree is None else natural(degree, "degree")

    def minimize(self, **options: Unpack[Options]) -> Complex:
        """The minimal complex of the same homotopy type."""
        return self._of(self._native.minimize(call(options)))

    def shift(self, by: ArrayLike, **options: Unpack[Options]) -> Complex:
        """The complex with `by` added to every grade."""
        return self._of(self._native.shift(point(by, self.parameters.count, "by"), call(options)))

    def truncate(self, at: ArrayLike, **options: Unpack[Options]) -> Complex:
        """A complex whose homology is the same strictly below `at`, and zero everywhere else."""
        return self._of(self._native.truncate(point(at, self.parameters.count, "at"), call(options)))

    def transpose(self, **options: Unpack[Options]) -> Complex:
        """The dual complex: the grades are negated, and the highest degree becomes degree 0."""
        return self._of(self._native.transpose(call(options)))

    def nakayama(self, **options: Unpack[Options]) -> InjectiveComplex:
        """The same matrices, with each grade read as a death. The highest degree becomes degree 0."""
        return InjectiveComplex._of(self._native.nakayama(call(options)))

    def contraction(self, parameter: int, **options: Unpack[Options]) -> list[GradedMatrix]:
        """A contraction of the complex with `parameter` forgotten. Item q maps degree q to degree q + 1."""
        return self._graded(self._native.contraction(natural(parameter, "parameter"), call(options)))

    def chain_map(self, **options: Unpack[Options]) -> list[GradedMatrix]:
        """The chain map to the shifted Nakayama complex. Item q maps degree q to degree q + n."""
        return self._graded(self._native.chain_map(call(options)))

    def _graded(self, maps: list[tuple[_flange.Matrix, bytearray, bytearray]]) -> list[GradedMatrix]:
        count = self.parameters.count
        return [GradedMatrix(exported(m), rows_of(rows, count), rows_of(columns, count)) for m, rows, columns in maps]


class Filtration(Cells):
    """A complex whose cells may each enter at several grades. `function_rips` and its kin make one from data.

    The arguments are those of `Complex`, but cell j of degree d has the rows `grade_offsets[d][j]` up to
    `grade_offsets[d][j + 1]` of `grades[d]`. Here one vertex enters at two grades:

    >>> flange.resolve(flange.Filtration([[[0, 1], [1, 0]]], [[0, 2]], [])).betti
    (2, 1, 0)
    """

    _unpickled_vertices: Sequence[bytes | None] = ()
    """By degree. A pickle of release eac3bce keeps them beside a file, which holds none."""

    def __init__(
        self,
        grades: Iterable[ArrayLike],
        grade_offsets: Iterable[ArrayLike],
        boundaries: Iterable[MatrixLike],
        *,
        field: Field = 2,
        parameters: Parameters | int | None = None,
        degree: int = 0,
        **options: Unpack[Options],
    ) -> None:
        lists, prime, how = _by_degree(grades, "grades"), characteristic(field), call(options)
        over = describe(parameters, lists), prime
        starts = [indices(one, np.uintp, "grade_offsets") for one in listed(grade_offsets, "grade_offsets")]
        sizes = [max(len(one) // np.uintp().nbytes - 1, 0) for one in starts]
        maps = _maps(boundaries, prime, list(pairwise(sizes)), "boundaries", how)
        self._native = _flange.filtration(over, packed(lists), starts, maps, natural(degree, "degree"), how)

    @property
    def max_degree(self) -> int | None:
        """The highest degree whose homology it has, if it was built only so far."""
        return self._native.max_degree()

    def grades(self, degree: int) -> Reals:
        """A row for each grade of the cells of `degree`. `grade_offsets` tells whose each is."""
        return self._grades(degree)

    def grade_offsets(self, degree: int) -> Integers:
        """Where the grades of each cell of `degree` start, and those of the last end."""
        return np.frombuffer(self._native.grade_offsets(natural(degree, "degree")), np.intp)

    def boundary(self, degree: int) -> Sparse:
        """The map from `degree` to the degree below."""
        return self._map(degree)

    def vertices(self, degree: int) -> NDArray[np.uint32] | None:
        """A row of points, pixels or labels for each cell of `degree`; None if it has no cells or none are known."""
        if natural(degree, "degree") < len(self._unpickled_vertices) and (stored := self._unpickled_vertices[degree]):
            return np.frombuffer(stored, "<u4").astype(np.uint32).reshape(self.sizes[degree], -1)
        data = self._native.vertices(degree)
        return None if data is None else np.frombuffer(data, np.uint32).reshape(self.sizes[degree], -1)

    def coarsen(self, grid: Coarse, spacing: Spacing = "even", **options: Unpack[Options]) -> Self:
        """Rounds each grade up to a grid: to its axes, or to so many steps on each parameter."""
        coarse = super().coarsen(grid, spacing, **options)
        if coarse.sizes == self.sizes:
            coarse._unpickled_vertices = self._unpickled_vertices
        return coarse

    def complex(self, degree: int | None = None, **options: Unpack[Options]) -> Complex:
        """A free complex with the same homology in `degree`."""
        return Complex._of(self._native.complex(optional_natural(degree, "degree"), call(options)))

    def __getstate__(self) -> dict[str, Any]:
        return {**super().__getstate__(), "vertices": self._unpickled_vertices}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self._unpickled_vertices = state["vertices"]
        if self._native.kind() == "complex":
            self._native = self._native.to_filtration()


class InjectiveComplex(Cells):
    """A cochain complex of injective modules, each named by its death. `coboundaries[d]` leaves degree d.

    >>> I = flange.InjectiveComplex([[[3]], [[1]]], [[[1]]])
    >>> flange.present(I).barcode()
    array([[1., 3.]])
    """

    _FORMAT = "injective"

    def __init__(
        self,
        deaths: Iterable[ArrayLike],
        coboundaries: Iterable[MatrixLike],
        *,
        field: Field = 2,
        parameters: Parameters | int | None = None,
        **options: Unpack[Options],
    ) -> None:
        lists, prime, how = _by_degree(deaths, "deaths"), characteristic(field), call(options)
        over = describe(parameters, lists), prime
        shapes = [(height, width) for width, height in pairwise(map(len, lists))]
        maps = _maps(coboundaries, prime, shapes, "coboundaries", how)
        self._native = _flange.injective(over, packed(lists), maps, how)

    def deaths(self, degree: int) -> Reals:
        """A row for each injective of `degree`."""
        return self._grades(degree)

    def coboundary(self, degree: int) -> Sparse:
        """The map from `degree` to the degree above."""
        return self._map(degree)

    def is_minimal(self) -> bool:
        """Whether no entry joins two injectives of equal death."""
        return self.redundant_pair() is None

    def redundant_pair(self) -> tuple[int, int, int] | None:
        """The first such entry: the degree and the index of its column, and the index of its row."""
        return self._native.redundant_pair()

    def higher_cohomology(self, **options: Unpack[Options]) -> int | None:
        """The first positive degree that has cohomology. There is none exactly if this is a resolution."""
        return self._native.higher_cohomology(call(options))
