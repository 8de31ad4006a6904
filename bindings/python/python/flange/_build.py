"""From data to filtrations. Each has the homology of the full complex in the degrees up to `max_degree`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _data, _files, _flange
from ._arrays import grade_list, indices, listed, natural, offsets_of, optional_natural, optional_real, real, reals
from ._complex import Filtration
from ._data import Columns, Data
from ._errors import InvalidArgumentError, InvalidInputError, Notes, warn
from ._object import Coarse, Spacing, coarse_grid
from ._options import Options, call
from ._parameters import Field, Parameters, characteristic, describe
from ._tables import Channels, Choices, Edges, Triangle, read_named

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _building(
    field: Field,
    max_degree: int,
    grid: tuple[Coarse | None, Spacing],
    *,
    reach: float | None = None,
    labels: Sequence[str | None] | None = None,
    names: Sequence[str] = (),
    channels: Channels | None = None,
    origins: bool = False,
) -> dict[str, Any]:
    """The extension's form of the keywords. `names` are the labels that the data brings."""
    chosen = list(names) if labels is None else ["" if one is None else one for one in listed(labels, "labels")]
    if not all(isinstance(one, str) for one in chosen):
        raise InvalidArgumentError("labels must hold a string or None for each column")
    return {
        "field": characteristic(field),
        "max_degree": natural(max_degree, "max_degree"),
        "max_distance": reach,
        "grid": None if grid[0] is None else coarse_grid(grid[0], grid[1]),
        "labels": chosen,
        "channels": None if channels is None else str(channels),
        "origins": bool(origins),
    }


def _reach(max_distance: float | None, max_radius: float | None) -> float | None:
    if max_distance is None:
        return optional_real(max_radius, "max_radius")
    if max_radius is not None:
        raise InvalidArgumentError("max_radius is another name of max_distance: give one")
    return real(max_distance, "max_distance")


def _function(values: Columns | None, density: str | None) -> tuple[str | None, tuple[bytes, int] | None]:
    if values is None and density is None:
        raise InvalidArgumentError("give values or density=, or both")
    return None if density is None else str(density), None if values is None else values.native()


def _built(result: tuple[_flange.Source, Notes]) -> Filtration:
    warn(result[1])
    return Filtration._of(result[0])


def function_rips(
    points: Data | None = None,
    values: Data | None = None,
    *,
    distances: Data | None = None,
    edges: Data | Edges | None = None,
    triangle: Triangle | None = None,
    density: str | None = None,
    labels: Sequence[str | None] | None = None,
    max_distance: float | None = None,
    max_radius: float | None = None,
    max_degree: int = 1,
    coarsen: Coarse | None = None,
    spacing: Spacing = "even",
    field: Field = 2,
    origins: bool = False,
    **options: Unpack[Options],
) -> Filtration:
    """The Rips complex, filtered by the longest edge and then by each function's greatest value on a simplex.

    points, values: a row for each point.
    distances: in place of points, a square matrix, SciPy's sparse one, or the rows of one `triangle` in a flat list,
        by default the upper as `pdist` gives it. What a sparse matrix does not store is never joined.
    edges: in place of points, a row (u, v, distance) for each pair that may be joined.
    density: such as "knn:10", "dtm:10" or "gauss:0.2", by which dense points enter first. It comes before the values.
    labels: of the columns of `values`; by default their names in a file or a data frame.
    max_distance, max_radius: two names for the longest edge.
    origins: whether it remembers its data, for `Module.origins`.
    coarsen, spacing: the arguments of `Filtration.coarsen`, applied while building. Every builder takes them.

    >>> flange.resolve(flange.function_rips([[0], [3]], [7, 8]), degree=0).grades(1)
    array([[3., 8.]])
    """
    how = call(options)
    space, own = _data.metric(points, distances, edges, triangle, values, how)
    reach, names = _reach(max_distance, max_radius), own.names if own else ()
    building = _building(
        field, max_degree, (coarsen, spacing), reach=reach, labels=labels, names=names, origins=origins
    )
    return _built(_flange.function_rips(space, _function(own, density), building, how))


def degree_rips(
    points: Data | None = None,
    *,
    distances: Data | None = None,
    edges: Data | Edges | None = None,
    triangle: Triangle | None = None,
    max_distance: float | None = None,
    max_radius: float | None = None,
    max_degree: int = 1,
    coarsen: Coarse | None = None,
    spacing: Spacing = "even",
    field: Field = 2,
    **options: Unpack[Options],
) -> Filtration:
    """The Rips complex, filtered by the longest edge r and then, downward, by the other points within r of a vertex.

    The arguments are those of `function_rips`. With `coarsen`, it is built much faster.

    >>> flange.module(flange.degree_rips([[0], [1], [5]]), degree=0).dimension([[1, 0], [1, 1], [1, 2]])
    array([2, 1, 0])
    """
    how, building = (
        call(options),
        _building(field, max_degree, (coarsen, spacing), reach=_reach(max_distance, max_radius)),
    )
    return _built(_flange.degree_rips(_data.metric(points, distances, edges, triangle, None, how)[0], building, how))


def function_delaunay(
    points: Data,
    values: Data | None = None,
    *,
    density: str | None = None,
    interlevel: bool = False,
    labels: Sequence[str | None] | None = None,
    max_degree: int = 1,
    coarsen: Coarse | None = None,
    spacing: Spacing = "even",
    field: Field = 2,
    origins: bool = False,
    **options: Unpack[Options],
) -> Filtration:
    """The union of the balls about the points whose values are low enough, for points in one to three dimensions.

    The parameters are the radius, and then one or two functions, which are given as to `function_rips`.
    interlevel: takes one function f as the two f and -f.

    >>> flange.resolve(flange.function_delaunay([[0], [3]], [7, 8]), degree=0).grades(1)
    array([[1.5, 8. ]])
    """
    how = call(options)
    own = None if values is None else _data.columns(values, "values", how)
    building = _building(
        field, max_degree, (coarsen, spacing), labels=labels, names=own.names if own else (), origins=origins
    )
    return _built(
        _flange.function_delaunay(_data.cloud(points, how), _function(own, density), bool(interlevel), building, how)
    )


def core_delaunay(
    points: Data,
    *,
    max_count: int | None = None,
    counts: Iterable[int] | None = None,
    beta: float | None = None,
    max_degree: int = 1,
    coarsen: Coarse | None = None,
    spacing: Spacing = "even",
    field: Field = 2,
    **options: Unpack[Options],
) -> Filtration:
    """The alpha complex at the radius r, on the points that have k points, themselves included, within r / `beta`.

    The points have one to three dimensions. The count k runs downward, over the `counts` or from `max_count` to 1.
    By default that is 50, and `beta` is 1.

    >>> flange.module(flange.core_delaunay([[0], [1], [5]]), degree=0).dimension([[1, 1], [1, 2], [1, 3]])
    array([2, 1, 0])
    """
    if max_count is not None and counts is not None:
        raise InvalidArgumentError("give either max_count= or counts=")
    chosen = None if counts is None else [natural(count, "a count") for count in listed(counts, "counts")]
    how, core = call(options), (optional_natural(max_count, "max_count"), chosen, optional_real(beta, "beta"))
    return _built(
        _flange.core_delaunay(_data.cloud(points, how), core, _building(field, max_degree, (coarsen, spacing)), how)
    )


def graph(
    edges: Data | Edges,
    values: Data | None = None,
    *,
    weights: Data | None = None,
    vertices: int | None = None,
    labels: Sequence[str | None] | None = None,
    coarsen: Coarse | None = None,
    spacing: Spacing = "even",
    field: Field = 2,
    origins: bool = False,
    **options: Unpack[Options],
) -> Filtration:
    """A graph, with a parameter for each weight of the edges, and then one for each function on the vertices.

    edges: a row (u, v) for each edge, whose further columns are weights; or SciPy's sparse matrix of weights.
    values: a row for each vertex.
    weights: a row for each edge, after those in `edges`.
    vertices: their number, where the last have neither an edge nor values.
    labels: of the weights and then the values; by default their names in a file or a data frame.

    >>> triangle = flange.graph([(0, 1, 1.0), (1, 2, 2.0), (0, 2, 5.0)], values=[0, 0, 3])
    >>> flange.resolve(triangle, degree=1).grades(0)
    array([[5., 3.]])
    """
    how = call(options)
    found, own = _data.listed_edges(edges, values, how)
    on_edges = Columns(found.weights, found.labels or [""] * found.weights.shape[1])
    if weights is not None:
        more = _data.columns(weights, "weights", how, "edge")
        if len(more.rows) != len(found.ends):
            raise InvalidInputError(f"there are {len(found.ends)} edges, but weights for {len(more.rows)}")
        on_edges = Columns(np.hstack([on_edges.rows, more.rows]), on_edges.names + more.names)
    own = own or Columns(np.empty((0, 0)), [])
    count = optional_natural(vertices, "vertices")
    shape = found.vertices if count is None else count, _data.native_ends(found)
    building = _building(field, 1, (coarsen, spacing), labels=labels, names=on_edges.names + own.names, origins=origins)
    return _built(_flange.graph(shape, on_edges.native(), own.native(), building, how))


def cubical(
    array: Data,
    *,
    channels: Channels | None = None,
    labels: Sequence[str | None] | None = None,
    max_degree: int = 1,
    coarsen: Coarse | None = None,
    spacing: Spacing = "even",
    field: Field = 2,
    origins: bool = False,
    **options: Unpack[Options],
) -> Filtration:
    """The cubical complex of an image or a volume. Pixels are vertices, and a cell has their greatest value.

    Each channel is a parameter, and may have one of the `labels`. `channels` tells their axis: "last", which is the
    default, "first", or "none" for a grey image.

    >>> ring = [[0, 0, 0], [0, 9, 0], [0, 0, 0]]
    >>> flange.module(flange.cubical(ring, channels="none"), degree=1).barcode()
    array([[0., 9.]])
    """
    how = call(options)
    given: Any = array
    if _files.is_file(given):
        pixels, channels = read_named(given, "image", Choices(channels=channels), how)[1], channels and "last"
    else:
        pixels = reals(given, "array")
    names = _data.names_of(given, pixels.shape[-1]) if hasattr(given, "columns") and channels in (None, "last") else ()
    building = _building(
        field, max_degree, (coarsen, spacing), labels=labels, names=names, channels=channels, origins=origins
    )
    return _built(_flange.cubical(pixels.tobytes(), pixels.shape, building, how))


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
