"""Points, distances, edges and values, from arrays, data frames, sparse matrices and files."""

from __future__ import annotations

from math import isqrt
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _files, _flange
from ._arrays import EXACT_INTEGERS, Reals, indices, reals
from ._errors import InvalidArgumentError, InvalidInputError
from ._tables import Choices, Edges, Triangle, edges_and_values, read_named

Data: TypeAlias = ArrayLike | _files.File
Space: TypeAlias = dict[str, Any]
"""The extension's form of points or distances."""


class Columns(NamedTuple):
    """A row for each item, and the name of each column, which may be empty."""

    rows: Reals
    names: list[str]

    def native(self) -> tuple[bytes, int]:
        return self.rows.tobytes(), self.rows.shape[1]


def names_of(given: Any, count: int) -> list[str]:
    """What a data frame or a series calls its columns. The numbers that stand in for names are none."""
    names = list(given.columns) if hasattr(given, "columns") else [getattr(given, "name", None)]
    return [name if isinstance(name, str) else "" for name in names] if len(names) == count else [""] * count


def columns(data: Any, what: str, how: _flange.Call, item: str = "point") -> Columns:
    """A flat list is one column."""
    names, table = read_named(data, "table", Choices(), how) if _files.is_file(data) else ([], reals(data, what))
    if table.ndim not in (1, 2):
        raise InvalidInputError(f"{what}: a row for each {item} expected, the shape {table.shape} found")
    table = table[:, None] if table.ndim == 1 else table
    return Columns(table, names or names_of(None if _files.is_file(data) else data, table.shape[1]))


def square_of(distances: Any, triangle: Triangle | None, how: _flange.Call) -> Reals:
    if _files.is_file(distances):
        return read_named(distances, "distances", Choices(triangle=triangle), how)[1]
    if triangle not in (None, "lower", "upper"):
        raise InvalidArgumentError(f'triangle is "lower" or "upper", not {triangle!r:.60}')
    matrix = reals(distances, "distances")
    if matrix.ndim == 2 and matrix.shape[0] == matrix.shape[1]:
        if triangle is None:
            return matrix
        return np.where(np.tri(len(matrix), dtype=bool) == (triangle == "lower"), matrix, matrix.T)
    count = (1 + isqrt(1 + 8 * matrix.size)) // 2
    if matrix.ndim != 1 or count * (count - 1) != 2 * matrix.size:
        raise InvalidInputError(
            f"distances: a square matrix, or pdist's list, expected, the shape {matrix.shape} found"
        )
    square = np.zeros((count, count))
    square[np.tril_indices(count, -1) if triangle == "lower" else np.triu_indices(count, 1)] = matrix
    return square + square.T


def _stored(matrix: Any, what: str) -> Edges:
    """The entries that a sparse matrix stores, zeros too. Repeated ones add up, as SciPy has it."""
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InvalidInputError(f"{what}: a square matrix expected, the shape {matrix.shape} found")
    entries = matrix.tocoo(copy=True)
    entries.data = reals(entries.data, what)
    entries.sum_duplicates()
    return Edges(np.column_stack([entries.row, entries.col]), entries.data[:, None], matrix.shape[0], [], [""])


def _once(edges: Edges) -> Edges:
    """The edges of a sparse matrix, but for the mirror images in a symmetric one."""
    (rows, columns), mirrored = edges.ends.T, np.lexsort(edges.ends.T)
    own = np.lexsort((columns, rows))
    if (
        np.array_equal(edges.ends[own], edges.ends[mirrored, ::-1])
        and (edges.weights[own] == edges.weights[mirrored]).all()
    ):
        return edges._replace(ends=edges.ends[rows <= columns], weights=edges.weights[rows <= columns])
    return edges


def _ends(pairs: Reals) -> NDArray[np.int64]:
    wrong = ~((pairs >= 0) & (pairs < EXACT_INTEGERS) & (pairs == np.floor(pairs)))
    for row, column in np.argwhere(wrong)[:1]:
        raise InvalidInputError(f"edge {row}: a vertex is a whole number from 0, not {pairs[row, column]}")
    return pairs.astype(np.int64)


def listed_edges(edges: Any, values: Data | None, how: _flange.Call) -> tuple[Edges, Columns | None]:
    """The edges of a table, a sparse matrix or a file, and the values of their vertices."""
    if _files.is_file(edges) and _files.is_file(values):
        found, (names, table) = edges_and_values(edges, values, Choices(), how)  # type: ignore[arg-type]
        return found, Columns(table, names or [""] * table.shape[1])
    own = None if values is None else columns(values, "values", how, "vertex")
    if _files.is_file(edges):
        found = edges_and_values(edges, None, Choices(), how)[0]
    elif isinstance(edges, Edges):
        found = edges
    elif hasattr(edges, "tocsc"):
        return _once(_stored(edges, "edges")), own
    else:
        table, names = columns(edges, "edges", how, "edge")
        if table.shape[1] < 2:
            if table.size:
                raise InvalidInputError("edges: each row must start with two vertices")
            table, names = np.empty((0, 2)), ["", ""]
        ends = _ends(table[:, :2])
        found = Edges(ends, table[:, 2:], int(ends.max(initial=-1)) + 1, [], names[2:])
    if own is not None and not found.names:
        found = found._replace(vertices=max(found.vertices, len(own.rows)))
    return found, own


def native_ends(edges: Edges) -> bytes:
    return indices(edges.ends, np.uint32, "edges")


def _space(numbers: Reals, size: int, *, are_points: bool = False, ends: bytes | None = None) -> Space:
    return {"numbers": numbers.tobytes(), "size": size, "are_points": are_points, "ends": ends}


def cloud(points: Data, how: _flange.Call) -> Space:
    table = columns(points, "points", how).rows
    return _space(table, table.shape[1], are_points=True)


def metric(
    points: Data | None, distances: Any, edges: Any, triangle: Triangle | None, values: Data | None, how: _flange.Call
) -> tuple[Space, Columns | None]:
    """The one of `points`, `distances` and `edges` that is given, and the `values` of its points."""
    if sum(given is not None for given in (points, distances, edges)) != 1:
        raise InvalidArgumentError("give either points or distances= or edges=")
    if triangle is not None and (distances is None or hasattr(distances, "tocsc")):
        raise InvalidArgumentError("triangle is for dense distances=")
    if edges is not None:
        pairs, own = listed_edges(edges, values, how)
        if pairs.weights.shape[1] != 1 and len(pairs.ends):
            raise InvalidInputError("edges: each row must be two points and their distance")
        return _space(pairs.weights, pairs.vertices, ends=native_ends(pairs)), own
    own = None if values is None else columns(values, "values", how)
    if points is not None:
        return cloud(points, how), own
    if hasattr(distances, "tocsc"):
        pairs = _stored(distances, "distances")
        return _space(pairs.weights, pairs.vertices, ends=native_ends(pairs)), own
    square = square_of(distances, triangle, how)
    return _space(square, len(square)), own
