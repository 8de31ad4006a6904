"""The features that matter, against their definitions, and their places in the data."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import flange
from support import DATA, PAPER, image, inf, ring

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


def test_a_bar_has_its_own_cycle():
    simplices = [[0], [1], [2], [3], [0, 1], [1, 2], [0, 2], [2, 3], [0, 3], [0, 2, 3], [0, 1, 2]]
    grades = [[t, t] for t in (0, 0, 0, 0, 0, 0, 1, 0, 2, 3, 9)]
    longest, other = flange.module(flange.from_simplices(simplices, grades, field="Q"), 1).bar_cycles()
    assert (longest[:2], other[:2]) == ((1, 9), (2, 3)) and not len(other.members)
    signs = dict(zip(map(tuple, other.cycle.vertices.tolist()), other.cycle.coefficients, strict=True))
    assert len(signs) == 3 and signs[0, 2] == signs[2, 3] == -signs[0, 3]
    assert other.cycle.coordinates is None and other.cycle.pixels is None


def test_the_highest_summands_lie_on_their_rings():
    points = np.vstack([ring(0, 30, 2), ring(1, 20) + 9])
    M = flange.module(flange.function_delaunay(points, [0] * 50), 1).simplify(0.01)
    for module in M, pickle.loads(pickle.dumps(M)):
        features = module.summand_cycles(2)
        assert [one.summand for one in features] == M.heights(2).summands.tolist()
        for feature, centre, radius in zip(features, (0, 9), (2, 1), strict=True):
            cycle = feature.cycles[0]
            assert_array_equal(cycle.coordinates, points[cycle.vertices])
            assert_allclose(np.linalg.norm(cycle.coordinates - centre, axis=2), radius, atol=0.2)
            assert set(np.unique(cycle.vertices, return_counts=True)[1]) == {2}
            assert (feature.births[0] <= feature.peak).all()
    assert M.summand_cycles(min_height=99) == M.bar_cycles(top=0) == []


def test_cycles_and_components_index_the_image():
    pixels = np.full((4, 6), 9)
    pixels[:3, 2:5], pixels[1, 3], pixels[3, 0] = 1, 7, 0
    cells = flange.cubical(pixels, channels="none")
    ((birth, death, cycle, _),) = flange.module(cells, 1).bar_cycles()
    assert (birth, death) == (1, 7) and pixels[cycle.pixels].tolist() == [[1, 1]] * 8
    M = flange.module(cells, 0)
    assert_array_equal(M.components(1), np.select([pixels == 1, pixels == 0], [0, 1], -1))
    assert_array_equal(M.bar_cycles()[1].members, np.flatnonzero(pixels <= 7)[:-1])


def test_only_a_module_of_cells_has_cycles():
    M = flange.module(PAPER)
    assert M.summand_cycles()[0].cycles[0].vertices is None
    assert_array_equal(flange.cycles(M).births, M.resolve().grades(0))
    with pytest.raises(flange.Error, match="cells"):
        M.present().bar_cycles()
    stored = pickle.loads((DATA / "golden/eac3bce-objects.pickle").read_bytes())["Filtration"]
    (loop,) = flange.module(pickle.loads(pickle.dumps(stored)), 1).summand_cycles()
    assert sorted(loop.cycles[0].vertices.tolist()) == [[0, 1], [0, 3], [1, 2], [2, 3]]
