"""Paths and open files."""

from __future__ import annotations

import io
import os
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, TypeAlias

from . import _flange
from ._errors import InvalidArgumentError, from_library
from ._options import call

File: TypeAlias = str | os.PathLike[str] | IO[Any]
Destination: TypeAlias = tuple[str, str | None]
"""The name of a format, and a path, or None for memory."""


def is_file(given: object) -> bool:
    return isinstance(given, str | os.PathLike) or hasattr(given, "read")


def opened(file: File) -> tuple[str, bytes | None]:
    """The path and None, or the name and the content of an open file."""
    if isinstance(file, str | os.PathLike):
        return os.fsdecode(file), None
    if not hasattr(file, "read"):
        raise InvalidArgumentError(f"a path or an open file expected, {type(file).__name__} found")
    text = file.read()
    return str(getattr(file, "name", "the input")), text.encode() if isinstance(text, str) else text


def content(file: File) -> tuple[str, bytes]:
    """The name and the content."""
    name, given = opened(file)
    try:
        return name, Path(name).read_bytes() if given is None else given
    except OSError as error:
        cause = str(error.strerror)
        raise from_library("Io", f"{name}: {cause}", cause, None, [], name, None, None, error.errno) from None


def write(file: File, format: str, writer: Callable[[Destination], bytearray]) -> None:
    if isinstance(file, str | os.PathLike):
        writer((str(format), os.fsdecode(file)))
    elif hasattr(file, "write"):
        text = writer((str(format), None))
        is_text = isinstance(file, io.TextIOBase) or hasattr(file, "encoding")
        file.write(text.decode() if is_text else text)
    else:
        raise InvalidArgumentError(f"a path or an open file expected, {type(file).__name__} found")


def unpickled(text: bytes) -> _flange.Source:
    """What a pickle holds in one of the file formats."""
    return _flange.read("a pickle", text, None, None, None, False, call({}))
