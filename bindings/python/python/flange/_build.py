"""From data to filtrations. Each has the homology of the full complex in the degrees up to `max_degree`."""

from __future__ import annotations

from collections.abc import Iterable
from math import isqrt
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _files, _flange
from ._arrays import Reals, grade_list, indices, listed, natural, offsets_of, real, reals
from ._complex import Filtration
from ._errors import InvalidArgumentError, InvalidInputError, warn
from ._options import Options, call
from ._parameters import Field, Parameters, characteristic, describe
from ._tables import read_array

if TYPE_CHECKING:
    from typing_extensions import Unpack

Data: TypeAlias = ArrayLike | _files.File

_USUAL_CHANNELS = 4


def _table(data: Any, what: str, how: _flange.Call) -> Reals:
    """A row for each point. A flat list is one column."""
    table = read_array(data, "table", how) if _files.is_file(data) else reals(data, what)
    if table.ndim not in (1, 2):
        raise InvalidInputError(f"{what}: a row for each point expected, the shape {table.shape} found")
    return table[:, None] if table.ndim == 1 else table


def _square(distances: Any, how: _flange.Call) -> Reals:
    if hasattr(distances, "tocsc"):
        raise InvalidInputError("distances: a sparse matrix does not say whether it leaves out 0 or inf")
    matrix = read_array(distances, "distances", how) if _files.is_file(distances) else reals(distances, "distances")
    if matrix.ndim == 2 and matrix.shape[0] == matrix.shape[1]:
        return matrix
    count = (1 + isqrt(1 + 8 * matrix.size)) // 2
    if matrix.ndim != 1 or count * (count - 1) != 2 * matrix.size:
        raise InvalidInputError(
            f"distances: a square matrix, or pdist's list, expected, the shape {matrix.shape} found"
        )
    square = np.zeros((count, count))
    square[np.triu_indices(count, 1)] = matrix
    return square + square.T


def _metric(points: Data | None, distances: Data | None, how: _flange.Call) -> Reals:
    if (points is None) == (distances is None):
        raise InvalidArgumentError("give either points or distances=")
    return _table(points, "points", how) if distances is None else _square(distances, how)


def _extent(field: Field, max_degree: int, max_radius: float | None) -> tuple[int, int, float | None]:
    radius = None if max_radius is None else real(max_radius, "max_radius")
    return characteristic(field), natural(max_degree, "max_degree"), radius


def function_rips(
    points: Data | None = None,
    values: Data | None = None,
    *,
    distances: Data | None = None,
    density: str | None = None,
    max_radius: float | None = None,
    max_degree: int = 1,
    field: Field = 2,
    **options: Unpack[Options],
) -> Filtration:
    """The Rips complex, filtered by the longest edge and then by each function's greatest value on a simplex.

    `points` and `values` have a row for each point. In place of `points` there may be `distances`, and in place of
    `values` a `density` such as "knn:10" or "gauss:0.2", by which dense points enter first.

    >>> flange.resolve(flange.function_rips([[0], [3]], [7, 8])).grades(1)
    array([[3., 8.]])
    """
    how = call(options)
    if (values is None) == (density is None):
        raise InvalidArgumentError("give either values or density=")
    table = _metric(points, distances, how)
    function: tuple[bytes, int] | str = str(density)
    if values is not None:
        columns = _table(values, "values", how)
        function = columns.tobytes(), columns.shape[1]
    extent, is_distances = _extent(field, max_degree, max_radius), distances is not None
    return Filtration._of(_flange.rips(table.tobytes(), table.shape[1], is_distances, function, extent, how))


def degree_rips(
    points: Data | None = None,
    *,
    distances: Data | None = None,
    max_radius: float | None = None,
    max_degree: int = 1,
    field: Field = 2,
    **options: Unpack[Options],
) -> Filtration:
    """The Rips complex, filtered by the longest edge r and then, downward, by the other points within r of a vertex.

    >>> flange.resolve(flange.degree_rips([[0], [1], [5]])).dimension([[1, 0], [1, 1], [1, 2]])
    array([2, 1, 0])
    """
    how = call(options)
    table, extent = _metric(points, distances, how), _extent(field, max_degree, max_radius)
    return Filtration._of(_flange.rips(table.tobytes(), table.shape[1], distances is not None, None, extent, how))


def cubical(array: Data, *, max_degree: int = 1, field: Field = 2, **options: Unpack[Options]) -> Filtration:
    """The cubical complex of an image or a volume. Pixels are vertices, and a cell has their greatest value.

    The parameters are on the last axis, so an image of one channel is `image[..., None]`.

    >>> ring = [[0, 0, 0], [0, 9, 0], [0, 0, 0]]
    >>> flange.resolve(flange.cubical(np.array(ring)[..., None]), degree=1).barcode()
    array([[0., 9.]])
    """
    how = call(options)
    given: Any = array
    pixels = read_array(given, "image", how) if _files.is_file(given) else reals(given, "array")
    built = Filtration._of(_flange.cubical(pixels.tobytes(), pixels.shape, _extent(field, max_degree, None), how))
    if pixels.ndim == 2 and pixels.shape[1] > _USUAL_CHANNELS:
        taken = f"taking the array as a line of {len(pixels)} pixels with {pixels.shape[1]} parameters"
        warn([(f"{taken}; an image of one channel is array[..., None]", ())])
    return built


def from_simplices(
    simplices: Iterable[ArrayLike],
    grades: Iterable[ArrayLike],
    *,
    field: Field = 2,
    parameters: Parameters | int | None = None,
    **options: Unpack[Options],
) -> Filtration:
    """A filtration of these simplices, in any order and with all their faces. Each has a grade, or a list of them.

    >>> flange.from_simplices([[0], [1], [0, 1]], [[0, 0], [[0, 1], [1, 0]], [2, 2]])
    <Filtration over GF(2) in 2 parameters: sizes (2, 1)>
    """
    labels = [indices(simplex, np.uint32, "simplices") for simplex in listed(simplices, "simplices")]
    lists = [grade_list(np.atleast_2d(reals(own, "grades")), "grades") for own in listed(grades, "grades")]
    if len(labels) != len(lists):
        raise InvalidInputError(f"there are {len(labels)} simplices, but grades for {len(lists)}")
    vertices = b"".join(labels), offsets_of([len(one) // np.uint32().nbytes for one in labels]).tobytes()
    entrances = b"".join(one.tobytes() for one in lists), offsets_of([len(one) for one in lists]).tobytes()
    over = describe(parameters, lists), characteristic(field)
    return Filtration._of(_flange.from_simplices(over, vertices, entrances, call(options)))
