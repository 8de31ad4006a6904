"""Exceptions and warnings. The extension calls `from_library` and `from_panic`."""

from __future__ import annotations

import errno as codes
import sys
import warnings
from collections.abc import Iterable, Sequence
from types import FrameType
from typing import TypeAlias

Notes: TypeAlias = list[tuple[str, list[str]]]
"""The text and the settings of each."""

_SPELLINGS = {
    "until": ".until()",
    "simplify": ".simplify()",
    "coarsen": ".coarsen()",
    "columns": "columns= of flange.read_table() and its kin, where indices count from 0",
    "reverse": "flange.Parameters(reversed=)",
    "function_rips": "flange.function_rips()",
    "degree_rips": "flange.degree_rips()",
    "cubical": "flange.cubical()",
}


class Error(Exception):
    """The base of flange's exceptions. An attribute that does not apply is None.

    >>> try:
    ...     flange.Complex([[[1, 1]], [[0, 0]]], [[[1]]])
    ... except flange.Error as error:
    ...     print(type(error).__name__, error.place, error.degree)
    InvalidInputError ('cell', 0) 1
    """

    cause: str
    """What is wrong, without the place and the hint."""
    hint: str | None = None
    """The usual remedy."""
    settings: tuple[str, ...] = ()
    """The keywords or functions that the hint speaks of."""
    file: str | None = None
    line: int | None = None
    """Counted from 1."""
    place: tuple[str, int] | None = None
    """The kind and the index of the cell, column, generator, cogenerator, simplex, edge or point at fault."""
    degree: int | None = None
    """The degree of the cell at fault."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.cause = message


class InvalidInputError(Error, ValueError):
    """A file or an array does not describe a valid object."""


class InvalidArgumentError(Error, ValueError, TypeError):
    """Another argument is of the wrong kind, out of range, or does not fit the data."""


class FileError(Error, OSError):
    """The operating system refused to read or write. A missing file is a FileNotFoundError too."""

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), self.args, {**vars(self), "errno": self.errno}


class MissingFileError(FileError, FileNotFoundError):
    pass


class LimitError(Error):
    """The input is past one of flange's limits."""


class OutOfMemoryError(Error, MemoryError):
    """`memory_limit` was reached, or the system refused an allocation."""


class CancelledError(Error):
    """`progress` or `token` cancelled the call. Ctrl-C raises KeyboardInterrupt instead."""


class NotExactError(Error, ValueError):
    """A complex that was given as a resolution is none."""


class NotEventuallyAcyclicError(Error, ValueError):
    """The homology never dies, and must: truncate the complex."""


class InternalError(Error):
    """A bug in flange. The objects of the call are still valid."""


class Note(UserWarning):
    """Something that flange had to assume about an input."""


_CLASSES: dict[str, type[Error]] = {
    "InvalidInput": InvalidInputError,
    "InvalidArgument": InvalidArgumentError,
    "Io": FileError,
    "Limit": LimitError,
    "OutOfMemory": OutOfMemoryError,
    "Cancelled": CancelledError,
    "NotExact": NotExactError,
    "NotEventuallyAcyclic": NotEventuallyAcyclicError,
}


def _with_settings(text: str, settings: Sequence[str]) -> str:
    spelled = ", ".join(_SPELLINGS.get(name, f"{name}=") for name in settings)
    return f"{text} (see {spelled})" if settings else text


def from_library(
    kind: str,
    text: str,
    cause: str,
    hint: str | None,
    settings: list[str],
    file: str | None,
    line: int | None,
    place: tuple[str, int, int | None] | None,
    errno: int | None,
) -> Error:
    chosen = MissingFileError if errno == codes.ENOENT else _CLASSES.get(kind, Error)
    error = chosen(_with_settings(text, settings))
    error.cause, error.hint, error.settings, error.file, error.line = cause, hint, tuple(settings), file, line
    if place:
        error.place, error.degree = place[:2], place[2]
    if isinstance(error, OSError):
        error.errno = errno
    return error


def from_panic(text: str | None) -> Error:
    return InternalError(f"a bug in flange, please report it: {text or 'a panic'}")


def warn(notes: Iterable[tuple[str, Sequence[str]]]) -> None:
    """Issues each text, with its settings, as a warning about the line that called flange."""
    for text, settings in notes:
        frame: FrameType | None = sys._getframe()
        level = 1
        while frame and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(_with_settings(text, settings), Note, stacklevel=level)
