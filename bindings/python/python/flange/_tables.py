"""Tables and images, read as the command reads them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _files, _flange
from ._arrays import Reals, listed, natural, optional_natural
from ._errors import InvalidArgumentError, Notes, warn
from ._options import Options, call
from ._parameters import Described, Parameters, describe

if TYPE_CHECKING:
    from typing_extensions import Unpack


Triangle: TypeAlias = Literal["lower", "upper"]
Channels: TypeAlias = Literal["first", "last", "none"]


def _choice(column: int | str) -> str:
    """A column in the library's words, where digits are a number from 1 and never a name."""
    if not isinstance(column, str):
        return str(natural(column, "a column") + 1)
    if re.fullmatch(r"[0-9]+(-[0-9]+)?", column.strip()):
        raise InvalidArgumentError(f"a column cannot be chosen by the name {column!r}\nhint: give its index from 0")
    return column


class Choices(NamedTuple):
    """What a table leaves open."""

    columns: Iterable[int | str] = ()
    decimal_comma: bool = False
    triangle: Triangle | None = None
    channels: Channels | None = None
    index_base: int | None = None

    def native(self) -> tuple[list[str], bool, str | None, str | None, int | None]:
        triangle, channels = (None if word is None else str(word) for word in (self.triangle, self.channels))
        chosen, base = listed(self.columns, "columns"), optional_natural(self.index_base, "index_base")
        return [_choice(one) for one in chosen], bool(self.decimal_comma), triangle, channels, base


def _named(table: tuple[list[int], list[str], Notes, bytearray]) -> tuple[list[str], Reals]:
    shape, names, notes, values = table
    warn(notes)
    return names, np.frombuffer(values).reshape(shape)


def read_named(
    file: _files.File, kind: str, choices: Choices, how: _flange.Call, described: Described | None = None
) -> tuple[list[str], Reals]:
    return _named(_flange.read_array(*_files.content(file), kind, choices.native(), described, how))


class Edges(NamedTuple):
    """A list of edges, as `flange.read_edges` gives it, and as `flange.graph` and `edges=` take it."""

    ends: NDArray[np.integer[Any]]
    """A row of two vertices, counted from 0, for each edge."""
    weights: Reals
    """A row for each edge."""
    vertices: int
    names: list[str]
    """What the file calls each vertex; empty if it calls each by its number."""
    labels: list[str]
    """What the file calls each weight; empty if it has no heading."""


def edges_and_values(
    file: _files.File, values: _files.File | None, choices: Choices, how: _flange.Call
) -> tuple[Edges, tuple[list[str], Reals]]:
    """The vertices are numbered as the rows of `values` are."""
    of_vertices = None if values is None else _files.content(values)
    count, ends, names, notes, weights, table = _flange.read_edges(
        _files.content(file), of_vertices, choices.native(), how
    )
    warn(notes)
    labels, numbers = _named(weights)
    edges = Edges(np.frombuffer(ends, np.uint32).reshape(-1, 2), numbers, count, names, labels)
    return edges, ([], np.empty((0, 0))) if table is None else _named(table)


def read_edges(
    file: _files.File,
    columns: Iterable[int | str] = (),
    *,
    index_base: int | None = None,
    decimal_comma: bool = False,
    **options: Unpack[Options],
) -> Edges:
    """The rows (u, v, weights…) of a table, whose vertices are names, or numbers from `index_base`.

    >>> import io
    >>> edges = flange.read_edges(io.StringIO("from,to,km\\nOslo,Bergen,463\\n"))
    >>> edges.names, edges.ends.tolist(), edges.labels
    (['Oslo', 'Bergen'], [[0, 1]], ['km'])
    """
    return edges_and_values(file, None, Choices(columns, decimal_comma, index_base=index_base), call(options))[0]


def read_table(
    file: _files.File, columns: Iterable[int | str] = (), *, decimal_comma: bool = False, **options: Unpack[Options]
) -> Reals:
    """The numbers in a CSV, text or .npy file: all its columns, or those with these names or indices from 0.

    >>> import io
    >>> flange.read_table(io.StringIO("name;x;y\\nfirst;0,5;2\\nsecond;1,5;3\\n"), ["y", 1])
    array([[2. , 0.5],
           [3. , 1.5]])
    """
    return read_named(file, "table", Choices(columns, decimal_comma), call(options))[1]


def read_columns(
    file: _files.File, columns: Iterable[int | str] = (), *, decimal_comma: bool = False, **options: Unpack[Options]
) -> tuple[list[str], Reals]:
    """The names that the heading gives to the columns of `read_table`, if there is one, and that table.

    >>> import io
    >>> flange.read_columns(io.StringIO("x,y,age\\n0,1,7\\n"), [2, 0])
    (['age', 'x'], array([[7., 0.]]))
    """
    return read_named(file, "table", Choices(columns, decimal_comma), call(options))


def read_distances(
    file: _files.File,
    columns: Iterable[int | str] = (),
    *,
    triangle: Triangle | None = None,
    decimal_comma: bool = False,
    **options: Unpack[Options],
) -> Reals:
    """The full distance matrix, from a table that holds it or one of its triangles, which `triangle` may name."""
    return read_named(file, "distances", Choices(columns, decimal_comma, triangle), call(options))[1]


def read_image(
    file: _files.File,
    columns: Iterable[int | str] = (),
    *,
    channels: Channels | None = None,
    **options: Unpack[Options],
) -> Reals:
    """The pixels in a PNG or .npy file, with all its channels, or those chosen, on the last axis.

    `channels` tells where a .npy file has them.
    """
    return read_named(file, "image", Choices(columns, channels=channels), call(options))[1]


def read_queries(
    file: _files.File,
    parameters: Parameters | int,
    columns: Iterable[int | str] = (),
    *,
    decimal_comma: bool = False,
    **options: Unpack[Options],
) -> tuple[Reals, Reals]:
    """The arguments of `rank`, from a table with two points in each row. A heading may name them from… and to….

    >>> import io
    >>> rectangle.rank(*flange.read_queries(io.StringIO("to1,to2,from1,from2\\n1,1,0,0\\n5,1,0,0\\n"), 2))
    array([1, 0])
    """
    return _halves(
        read_named(file, "queries", Choices(columns, decimal_comma), call(options), describe(parameters, []))[1]
    )


def read_lines(
    file: _files.File,
    parameters: Parameters | int,
    columns: Iterable[int | str] = (),
    *,
    decimal_comma: bool = False,
    **options: Unpack[Options],
) -> tuple[Reals, Reals]:
    """The arguments of `barcodes`, from a table with a base and a direction in each row.

    >>> import io
    >>> rectangle.barcodes(*flange.read_lines(io.StringIO("0 1 1 0\\n"), 2))
    [array([[0., 4.]])]
    """
    return _halves(
        read_named(file, "lines", Choices(columns, decimal_comma), call(options), describe(parameters, []))[1]
    )


def _halves(table: Reals) -> tuple[Reals, Reals]:
    left, right = np.hsplit(table, 2)
    return left, right
