"""Tables and images, read as the command reads them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from . import _files, _flange
from ._arrays import Reals, listed, natural
from ._errors import InvalidArgumentError, warn
from ._options import Options, call
from ._parameters import Described, Parameters, describe

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _choice(column: int | str) -> str:
    """A column in the library's words, where digits are a number from 1 and never a name."""
    if not isinstance(column, str):
        return str(natural(column, "a column") + 1)
    if re.fullmatch(r"[0-9]+(-[0-9]+)?", column.strip()):
        raise InvalidArgumentError(f"a column cannot be chosen by the name {column!r}\nhint: give its index from 0")
    return column


def _read_named(
    file: _files.File,
    kind: str,
    how: _flange.Call,
    columns: Iterable[int | str],
    decimal_comma: bool,
    described: Described | None = None,
) -> tuple[list[str], Reals]:
    chosen = [_choice(one) for one in listed(columns, "columns")]
    shape, names, notes, values = _flange.read_array(
        *_files.content(file), kind, (chosen, bool(decimal_comma)), described, how
    )
    warn(notes)
    return names, np.frombuffer(values).reshape(shape)


def read_array(
    file: _files.File,
    kind: str,
    how: _flange.Call,
    columns: Iterable[int | str] = (),
    *,
    decimal_comma: bool = False,
    described: Described | None = None,
) -> Reals:
    return _read_named(file, kind, how, columns, decimal_comma, described)[1]


def read_table(
    file: _files.File, columns: Iterable[int | str] = (), *, decimal_comma: bool = False, **options: Unpack[Options]
) -> Reals:
    """The numbers in a CSV, text or .npy file: all its columns, or those with these names or indices from 0.

    >>> import io
    >>> flange.read_table(io.StringIO("name;x;y\\nfirst;0,5;2\\nsecond;1,5;3\\n"), ["y", 1])
    array([[2. , 0.5],
           [3. , 1.5]])
    """
    return read_array(file, "table", call(options), columns, decimal_comma=decimal_comma)


def read_columns(
    file: _files.File, columns: Iterable[int | str] = (), *, decimal_comma: bool = False, **options: Unpack[Options]
) -> tuple[list[str], Reals]:
    """The names that the heading gives to the columns of `read_table`, if there is one, and that table.

    >>> import io
    >>> flange.read_columns(io.StringIO("x,y,age\\n0,1,7\\n"), [2, 0])
    (['age', 'x'], array([[7., 0.]]))
    """
    return _read_named(file, "table", call(options), columns, decimal_comma)


def read_distances(
    file: _files.File, columns: Iterable[int | str] = (), *, decimal_comma: bool = False, **options: Unpack[Options]
) -> Reals:
    """The full distance matrix, from a table that holds it or one of its triangles."""
    return read_array(file, "distances", call(options), columns, decimal_comma=decimal_comma)


def read_image(file: _files.File, columns: Iterable[int | str] = (), **options: Unpack[Options]) -> Reals:
    """The pixels in a PNG or .npy file, with all its channels, or those chosen, on the last axis."""
    return read_array(file, "image", call(options), columns)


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
    described = describe(parameters, [])
    return _halves(
        read_array(file, "queries", call(options), columns, decimal_comma=decimal_comma, described=described)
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
    described = describe(parameters, [])
    return _halves(read_array(file, "lines", call(options), columns, decimal_comma=decimal_comma, described=described))


def _halves(table: Reals) -> tuple[Reals, Reals]:
    left, right = np.hsplit(table, 2)
    return left, right
