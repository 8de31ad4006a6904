"""Matrices in and out."""

from __future__ import annotations

import numbers
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _flange
from ._arrays import Integers, Reals, array, indices, offsets_of, point
from ._errors import InvalidArgumentError, InvalidInputError

if TYPE_CHECKING:
    from scipy.sparse import csc_array

MatrixLike: TypeAlias = Any
"""A SciPy sparse matrix, a `Matrix`, an array or a list of rows."""
Sparse: TypeAlias = "csc_array | Matrix"


@dataclass(frozen=True, eq=False)
class Matrix:
    """Compressed columns, under SciPy's names. It stands in for `csc_array` over Q, and where SciPy is missing.

    >>> from fractions import Fraction
    >>> half = flange.Matrix(data=[Fraction(1, 2)], indices=[0], indptr=[0, 1], shape=(1, 1))
    >>> flange.Presentation([[0, 0]], [[1, 1]], half, field="Q").matrix().toarray()
    array([[Fraction(1, 2)]], dtype=object)
    """

    data: NDArray[Any]
    """The value of each entry."""
    indices: Integers
    """The row of each entry."""
    indptr: Integers
    """Where each column starts, and the last ends."""
    shape: tuple[int, int]

    @property
    def nnz(self) -> int:
        """The number of entries."""
        return len(self.data)

    def toarray(self) -> NDArray[Any]:
        """The dense matrix."""
        data = np.asarray(self.data)
        dense = np.full(self.shape, Fraction(0) if data.dtype == object else 0, data.dtype)
        dense[np.asarray(self.indices, np.intp), np.repeat(np.arange(self.shape[1]), np.diff(self.indptr))] = data
        return dense

    def transpose(self) -> Matrix:
        """The matrix with rows and columns exchanged."""
        (height, width), rows = self.shape, np.asarray(self.indices, np.intp)
        order, columns = np.argsort(rows, kind="stable"), np.repeat(np.arange(width), np.diff(self.indptr))
        starts = offsets_of(np.bincount(rows, minlength=height))
        return Matrix(np.asarray(self.data)[order], columns[order], starts, (width, height))


class GradedMatrix(NamedTuple):
    """A matrix with a grade for each row and each column."""

    matrix: Sparse
    row_grades: Reals
    column_grades: Reals

    def transpose(self) -> GradedMatrix:
        """The graded transpose: rows and columns change places, and every grade is negated."""
        flipped = self.matrix.transpose()
        return GradedMatrix(
            flipped if isinstance(flipped, Matrix) else flipped.tocsc(), -self.column_grades, -self.row_grades
        )

    def shift(self, by: ArrayLike) -> GradedMatrix:
        """The same entries, with `by` added to every grade."""
        step, grades = np.frombuffer(point(by, self.row_grades.shape[1], "by")), np.concatenate(self[1:])
        with np.errstate(over="ignore", invalid="ignore"):
            moved = grades + step
        if not np.isfinite(step).all() or (np.isfinite(moved) != np.isfinite(grades)).any():
            raise InvalidArgumentError("the shift must be finite, and must leave finite grades finite")
        return GradedMatrix(self.matrix, *np.split(moved, [len(self.row_grades)]))


def columns_of(native: _flange.Matrix) -> Matrix:
    data: NDArray[Any]
    if native.field():
        data = np.frombuffer(native.residues(), np.int64)
    else:
        data = np.array([_fraction(text) for text in native.texts()], object)
    rows = np.frombuffer(native.rows(), np.uint32).astype(np.intp)
    return Matrix(data, rows, np.frombuffer(native.offsets(), np.intp), native.shape())


def exported(native: _flange.Matrix) -> Sparse:
    columns = columns_of(native)
    if not native.field() or not find_spec("scipy"):
        return columns
    from scipy.sparse import csc_array

    return csc_array((columns.data, columns.indices, columns.indptr), shape=columns.shape)


def imported(given: MatrixLike, field: int, shape: tuple[int, int], what: str, call: _flange.Call) -> _flange.Matrix:
    """The image of a matrix in the field of that characteristic. It must have `shape`, or be `[]` if that is empty."""
    columns = given if isinstance(given, Matrix) else _compressed(given, shape, what)
    if tuple(columns.shape) != shape:
        raise InvalidInputError(f"{what}: the shape {shape} expected, {tuple(columns.shape)} found")
    height, offsets = shape[0], indices(columns.indptr, np.uintp, what)
    if len(columns.indptr) != columns.shape[1] + 1:
        raise InvalidInputError(f"{what}: {len(columns.indptr)} offsets do not fit {columns.shape[1]} columns")
    rows, values = indices(columns.indices, np.uint32, what), _coefficients(columns.data, what)
    return _flange.Matrix(field, height, offsets, rows, values, call)


def _compressed(given: MatrixLike, shape: tuple[int, int], what: str) -> Matrix:
    is_sparse = hasattr(given, "tocsc")
    if not is_sparse:
        given = _exact_array(given, what)
        if given.shape == (0,) and 0 in shape:
            given = given.reshape(shape)
    if given.ndim != 2:
        raise InvalidInputError(f"{what}: a matrix expected, the shape {given.shape} found")
    if is_sparse:
        if given.dtype.kind in "iu" and given.dtype.itemsize < 8:
            # Repeated entries add up, and must not wrap around. The matrix's own `astype` may add them first.
            given = given.tocoo(copy=True)
            given.data = given.data.astype(np.int64)
        sparse = given.tocsc(copy=True)
        sparse.sum_duplicates()
        return Matrix(sparse.data, sparse.indices, sparse.indptr, sparse.shape)
    if given.dtype.kind not in "biufcO":
        raise InvalidInputError(f"{what}: numbers expected, {given.dtype} found")
    columns, rows = np.nonzero(given.T != 0)
    return Matrix(given[rows, columns], rows, offsets_of(np.bincount(columns, minlength=given.shape[1])), given.shape)


def _exact_array(values: Any, what: str) -> NDArray[Any]:
    """An array in which the integers of a list stay integers, whatever stands beside them."""
    common = array(values, what)
    return np.asarray(values, object) if common.dtype.kind == "f" and isinstance(values, list | tuple) else common


def _coefficients(values: Any, what: str) -> bytes | list[str]:
    given = _exact_array(values, what)
    if not given.size or np.can_cast(given.dtype, np.int64):
        return given.real.astype(np.int64, copy=False).tobytes()
    return [_text(value, what) for value in given.flat]


# Both go through Decimal, because Python refuses to convert an int of more than 4,300 digits to or from text.


def _text(value: Any, what: str) -> str:
    if not isinstance(value, numbers.Rational):
        raise InvalidInputError(
            f"{what}: the coefficient {value!s:.60} is a {type(value).__name__}\n"
            "hint: coefficients are exact: give integers, as .astype(int) does, or Fractions"
        )
    return f"{Decimal(int(value.numerator)):f}/{Decimal(int(value.denominator)):f}"


def _fraction(text: str) -> Fraction:
    above, _, below = text.partition("/")
    return Fraction(int(Decimal(above)), int(Decimal(below or 1)))
