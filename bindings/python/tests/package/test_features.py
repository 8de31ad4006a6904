"""The features that matter, against their definitions, and their places in the data."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import flange
from support import image, inf

PIXELS = flange.cubical(np.round(8 * image(7)), field=3)
POINTS = np.random.default_rng(0).integers(0, 10, (200, 2))


@pytest.mark.parametrize("make", [flange.module, flange.resolve, flange.present])
def test_simplify_and_until_have_the_ranks_of_their_definitions(make):
    M, by, at = make(PIXELS, 0), np.array([1, 0.5]), [6, 5]
    assert type(M.simplify(by)) is type(M.until(at)) is type(M)
    assert_array_equal(M.simplify(by).dimension(POINTS), M.rank(POINTS - by, POINTS + by))
    assert_array_equal(M.simplify(1).dimension(POINTS), M.rank(POINTS - 1, POINTS + 1))
    assert_array_equal(M.until(at).dimension(POINTS), M.dimension(POINTS) * (POINTS < at).all(axis=1))
    assert M.height() == inf and M.until(at).height() == M.until(at).landscape([np.arange(0, 6, 0.5)] * 2).max()


@pytest.mark.parametrize("direction", [None, [1, 3], "box"])
def test_each_summand_has_its_height_at_its_peak(direction):
    M = flange.module(PIXELS, 0).until([9, 9])
    parts, found = M.decompose(), M.heights(direction=direction)
    along = M.window().sides if direction == "box" else direction
    assert sorted(found.summands) == list(range(len(parts))) and (np.diff(found.heights) <= 0).all()
    for k, height, peak, birth, death in zip(*found, strict=True):
        assert_allclose([parts[k].height(along), parts[k].landscape(peak[:, None], 1, along).item()], height)
        assert parts[k].rank(birth, death - 0.5) > 0
        assert_array_equal(parts.supports[k], [parts[k].births.min(axis=0), parts[k].deaths.max(axis=0)])
    assert_array_equal(parts.heights(2, direction=direction).summands, found.summands[:2])
    high = M.heights(min_height=found.heights[2], direction=direction).summands
    assert_array_equal(high, found.summands[found.heights >= found.heights[2]])
    assert_array_equal(parts.sum(high).dimension(POINTS), sum(parts[k].dimension(POINTS) for k in high))


def test_the_basis_of_the_summands_is_born_in_time():
    M = flange.module(PIXELS, 0)
    rows, columns = np.nonzero(M.summand_basis().toarray())
    births = M.decompose().presentation.births
    assert (M.resolve().grades(0)[rows] <= births[columns]).all() and set(columns) == set(range(len(births)))
