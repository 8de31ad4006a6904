"""Numbers in every form go in exactly, or not at all."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import flange
from support import inf, rectangle

BIRTHS, DEATHS, MATRIX = [[0, 1], [1, 0], [1, 1]], [[2, 3], [5, 4]], [[1, 0, 2], [0, 3, 1]]
INTEGERS = ["i1", "u1", "i2", ">i4", "u4", "i8", ">u8", object]
FLOATS = ["f2", "f4", ">f8", np.longdouble]


def layouts(values, dtype):
    array = np.array(values, dtype)
    yield from (array, np.asfortranarray(array), array.repeat(2, axis=1)[:, ::2], array[::-1].copy()[::-1])
    yield from (tuple(map(tuple, array)), pd.DataFrame(array), np.ma.array(array))
    if dtype is not object:
        yield np.frombuffer(b"\0" + array.tobytes(), dtype, offset=1).reshape(array.shape)


@pytest.mark.parametrize("dtype", INTEGERS + FLOATS)
def test_grades_of_any_type_and_layout(dtype):
    for births in layouts(BIRTHS, dtype):
        assert flange.Presentation(births, DEATHS, MATRIX, field=5).births.tolist() == BIRTHS


@pytest.mark.parametrize("field", [5, "Q"])
def test_matrices_of_any_type_and_layout(field):
    kinds = [f"{name}_{kind}" for name in ("csc", "csr", "coo", "lil", "dok", "bsr") for kind in ("array", "matrix")]
    dense = [matrix for dtype in INTEGERS for matrix in layouts(MATRIX, dtype)]
    for matrix in *dense, *(getattr(sparse, kind)(np.array(MATRIX)) for kind in kinds):
        assert flange.Presentation(BIRTHS, DEATHS, matrix, field=field).matrix().toarray().tolist() == MATRIX
    assert flange.Presentation(BIRTHS, DEATHS, np.array(MATRIX, bool), field=field).nnz == 4


def test_sparse_matrices_mean_what_scipy_says():
    repeated = sparse.coo_array((np.array([100, 100, 0], np.int8), ([0, 0, 1], [0, 0, 0])), shape=(2, 1))
    phi = flange.Presentation([[0, 0]], DEATHS, repeated, field=32003)
    assert isinstance(phi.matrix(), sparse.csc_array) and (phi.matrix().toarray().tolist(), phi.nnz) == (
        [[200], [0]],
        1,
    )
    unsorted = sparse.csc_array(([2, 1], [1, 0], [0, 2]), shape=(2, 1))
    assert flange.Presentation([[0, 0]], DEATHS, unsorted, field=3).matrix().toarray().tolist() == [[1], [2]]
    assert unsorted.indices.tolist() == [1, 0]


@pytest.mark.parametrize("value", [Fraction(-2, 3), 2**64 - 1, -(2**63), Fraction(7**6000, 2**70)], ids=range(4))
def test_rationals_come_back_as_fractions(value):
    (back,) = flange.Presentation([0], [1], [[value]], field="Q").matrix().data
    assert type(back) is Fraction and back == value
    (residue,) = flange.Presentation([0], [1], [[value]], field=11).matrix().data
    assert (int(residue) * value.denominator - value.numerator) % 11 == 0


@pytest.mark.parametrize(
    "matrix", [[[0.5]], [[1.0]], np.ones((1, 1), "f4"), sparse.eye(1), [[1j]], [[Decimal(1)]], [["1"]], [[None]]]
)
def test_an_inexact_coefficient_is_refused(matrix):
    with pytest.raises(flange.InvalidInputError, match="matrix"):
        flange.Presentation([0], [1], matrix, field="Q")


ODD = 2**53 + 1


@pytest.mark.parametrize(
    "births",
    [
        [[ODD, 0]],
        [[ODD, 0.5]],
        [[-ODD, -inf]],
        [[10**400, 0]],
        [[Fraction(1, 3), 0]],
        [[Decimal("0.1"), 0]],
        [np.array([ODD, 0]), np.array([0.5, 0])],
        np.array([[2**63 - 1, 0]]),
        np.array([[2**64 - 1, 0]], np.uint64),
        pd.DataFrame({"time": [ODD], "value": [0.5]}),
    ],
)
def test_a_grade_that_a_double_cannot_hold_is_refused(births):
    with pytest.raises(flange.InvalidInputError, match="double"):
        flange.Complex([births], [])
    with pytest.raises(flange.InvalidInputError, match="double"):
        rectangle().dimension(births)


def test_large_grades_that_a_double_holds_are_taken():
    assert flange.Complex([[[2**60, Fraction(1, 4)]]], []).grades(0).tolist() == [[2**60, 0.25]]
    assert flange.Complex([np.float32([[0.1, -inf]])], []).grades(0).tolist() == [[float(np.float32(0.1)), -inf]]
