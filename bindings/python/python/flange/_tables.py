"""Tables and images, read as the command reads them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from . import _files, _flange
from ._arrays import Reals, listed, natural
from ._errors import warn
from ._options import Options, call

if TYPE_CHECKING:
    from typing_extensions import Unpack


def read_array(
    file: _files.File, kind: str, how: _flange.Call, columns: Iterable[int | str] = (), *, decimal_comma: bool = False
) -> Reals:
    chosen = [one if isinstance(one, str) else str(natural(one, "a column") + 1) for one in listed(columns, "columns")]
    shape, notes, values = _flange.read_array(*_files.content(file), kind, chosen, bool(decimal_comma), how)
    warn(notes)
    return np.frombuffer(values).reshape(shape)


def read_table(
    file: _files.File,
    columns: Iterable[int | str] = (),
    *,
    distances: bool = False,
    decimal_comma: bool = False,
    **options: Unpack[Options],
) -> Reals:
    """The numbers in a CSV, text or .npy file: all its columns, or those with these names or indices from 0.

    With `distances`, the file is a full or a triangular distance matrix, and the result is the full one.

    >>> import io
    >>> flange.read_table(io.StringIO("name;x;y\\nfirst;0,5;2\\nsecond;1,5;3\\n"), ["y", 1])
    array([[2. , 0.5],
           [3. , 1.5]])
    """
    return read_array(file, "distances" if distances else "table", call(options), columns, decimal_comma=decimal_comma)


def read_image(file: _files.File, columns: Iterable[int | str] = (), **options: Unpack[Options]) -> Reals:
    """The pixels in a PNG or .npy file, with all its channels, or those chosen, on the last axis."""
    return read_array(file, "image", call(options), columns)
