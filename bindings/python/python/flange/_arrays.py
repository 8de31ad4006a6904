"""Turns whatever users pass for numbers into the arrays of the extension, and never rounds."""

from __future__ import annotations

import numbers
import operator
from collections.abc import Iterable
from decimal import Decimal
from math import isnan
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InvalidArgumentError, InvalidInputError

Reals: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.intp]

EXACT_INTEGERS = 2**53
"""Up to here, a double holds every integer."""
LARGEST_SIZE = int(np.iinfo(np.intp).max)


def natural(value: Any, what: str, most: int = LARGEST_SIZE) -> int:
    """The argument `what`, which must be an integer from 0 to `most`."""
    try:
        number = operator.index(value)
    except TypeError:
        raise InvalidArgumentError(f"{what} must be an integer, not {value!r:.60}") from None
    if not 0 <= number <= most:
        raise InvalidArgumentError(f"{what} must be from 0 to {most}, not {number}")
    return number


def optional_natural(value: Any, what: str) -> int | None:
    return None if value is None else natural(value, what)


def real(value: Any, what: str) -> float:
    if not isinstance(value, numbers.Real):
        raise InvalidArgumentError(f"{what} must be a number, not {value!r:.60}")
    return float(value)


def optional_real(value: Any, what: str) -> float | None:
    return None if value is None else real(value, what)


def listed(items: Any, what: str) -> list[Any]:
    if isinstance(items, str | bytes) or not isinstance(items, Iterable):
        raise InvalidArgumentError(f"{what} must be a list, not {type(items).__name__}")
    return list(items)


def array(values: Any, what: str) -> NDArray[Any]:
    """`values` as they are: an array of objects, where NumPy's common type would round some."""
    if type(values) is np.ndarray:
        return values
    if isinstance(values, np.ndarray) and np.ma.is_masked(values):
        raise InvalidInputError(f"{what}: some values are masked")
    try:
        common = np.asarray(values.toarray() if hasattr(values, "tocsc") else values)
    except ValueError:
        raise InvalidInputError(f"{what}: the rows differ in length") from None
    may_be_rounded = common.dtype.kind == "f" and common.size and not float(abs(common).max()) < EXACT_INTEGERS
    if may_be_rounded and not hasattr(values, "dtype"):
        return np.asarray(values.astype(object) if hasattr(values, "astype") else values, dtype=object)
    return common


def reals(values: ArrayLike, what: str) -> Reals:
    """`values` as doubles, in any layout; an error if a double cannot hold one."""
    given = array(values, what)
    kind, size = given.dtype.kind, given.dtype.itemsize
    if kind in "biuf" and (size < 8 or (kind, size) == ("f", 8)):
        return given.astype(np.float64, copy=False)
    if kind in "iu":
        for value in given[(given > EXACT_INTEGERS) | (given < -EXACT_INTEGERS)].tolist():
            _double(value, what)
        return given.astype(np.float64)
    if kind in "fO":
        return np.array([_double(value, what) for value in given.flat], np.float64).reshape(given.shape)
    raise InvalidInputError(f"{what}: real numbers expected, {given.dtype} found")


def _double(value: Any, what: str) -> float:
    if isinstance(value, np.integer | np.bool_):
        value = int(value)
    if not isinstance(value, numbers.Real | Decimal):
        raise InvalidInputError(f"{what}: real numbers expected, {value!r:.60} found")
    try:
        double = float(value)
    except OverflowError:
        raise InvalidInputError(f"{what}: a value is too large for a double") from None
    if double != value and not isnan(double):
        remedy = "subtract an offset" if isinstance(value, int) else "round it to a float first"
        raise InvalidInputError(f"{what}: a double cannot hold {value!s:.60} exactly\nhint: {remedy}")
    return double


def indices(values: ArrayLike, dtype: type[np.unsignedinteger[Any]], what: str) -> bytes:
    """The bytes of `values` as `dtype`; an error unless all are integers that fit."""
    given = array(values, what)
    if given.size and given.dtype != dtype:
        if given.dtype.kind not in "iu":
            raise InvalidInputError(f"{what}: integers expected, {given.dtype} found")
        for extreme in (int(given.min()), int(given.max())):
            if not 0 <= extreme <= np.iinfo(dtype).max:
                raise InvalidInputError(f"{what}: {extreme} is out of range")
    return given.astype(dtype, copy=False).tobytes()


def offsets_of(lengths: ArrayLike) -> Integers:
    """Where each of some lists with these lengths starts, and the last ends."""
    return np.concatenate([[0], np.cumsum(np.asarray(lengths, np.intp))]).astype(np.intp, copy=False)


def grade_list(values: ArrayLike, what: str) -> Reals:
    """A row for each grade. A flat list has one parameter; an empty one has no columns, and fits any number."""
    grades = reals(values, what)
    if grades.ndim == 1:
        return grades.reshape(len(grades), min(len(grades), 1))
    if grades.ndim != 2 or (len(grades) and not grades.size):
        raise InvalidInputError(f"{what}: a row for each grade expected, the shape {grades.shape} found")
    return grades


def points(values: ArrayLike, count: int, what: str) -> Reals:
    """Points with `count` coordinates on the last axis. With one parameter, that axis may be left out."""
    given = reals(values, what)
    if given.shape[-1:] == (count,):
        return given
    if count == 1:
        return given[..., None]
    if given.shape == (0,):
        return given.reshape(0, count)
    raise InvalidArgumentError(f"{what}: {count} coordinates expected on the last axis, the shape {given.shape} found")


def point(values: ArrayLike, count: int, what: str) -> bytes:
    given = points(values, count, what)
    if given.ndim != 1:
        raise InvalidArgumentError(f"{what}: one point expected, the shape {given.shape} found")
    return given.tobytes()


def flat(values: ArrayLike, what: str) -> Reals:
    """One number, or a list of them."""
    given = reals(values, what)
    if given.ndim > 1:
        raise InvalidArgumentError(f"{what}: a number or a flat list expected, the shape {given.shape} found")
    return given.reshape(-1)


def axis_list(axes: Iterable[ArrayLike]) -> list[Reals]:
    """The coordinates of a grid on each parameter."""
    converted = [reals(axis, "axes") for axis in listed(axes, "axes")]
    if any(axis.ndim != 1 for axis in converted):
        raise InvalidArgumentError("axes: a flat list of coordinates expected for each parameter, as in [xs, ys]")
    return converted


def packed(arrays: Iterable[NDArray[Any]]) -> list[bytes]:
    return [one.tobytes() for one in arrays]


def rows_of(data: bytearray, count: int) -> Reals:
    """A result of the extension, as a row of `count` doubles for each item."""
    return np.frombuffer(data, np.float64).reshape(-1, count)


def frozen(values: NDArray[Any]) -> NDArray[Any]:
    """Makes an array that an immutable object keeps read-only."""
    values.flags.writeable = False
    return values
