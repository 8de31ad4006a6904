"""Distances, against answers known by hand and the barcodes of their witnesses."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import flange
from support import image, inf, rectangle

TWO = flange.Presentation([[0, 1], [1, 0]], [[3, 4], [4, 4]], np.eye(2, dtype=int))
ONE = flange.Presentation([[1, 1]], [[3, 3]], [[1]])


def test_the_bounds_hold_and_the_witness_gives_the_lower():
    for found in TWO.distance(ONE), flange.distance(flange.resolve(TWO), ONE.to_complex(), tolerance=0.001):
        assert float(found) == found.lower <= 5 / 4 <= found.upper <= 1.01 * found.lower
        bars = [module.barcode(found.base, found.direction) for module in (TWO, ONE)]
        assert flange.bottleneck(*bars) == pytest.approx(found.lower, abs=1e-12)
    assert found.upper <= 1.001 * found.lower
    for scale in 4, [4, 4], "box":
        assert TWO.distance(ONE, scale=scale).lower == pytest.approx(5 / 16, rel=0.01)


def test_the_bottleneck_distance_names_its_pairs():
    distance, pairs = flange.bottleneck([[1, 2], [0, 9], [3, inf]], [[3.5, inf], [0, 8]], matching=True)
    assert (distance, sorted(pairs.tolist())) == (1, [[1, 1], [2, 0]])
    assert flange.bottleneck([], [[0, 3]]) == 1.5 and flange.bottleneck([], [[0, inf]]) == inf


def test_the_sliced_distance_is_the_mean_over_its_directions():
    moved = flange.Presentation([[0, 0]], [[5, 2]], [[1]])
    assert rectangle().distance(moved, "sliced-wasserstein", directions=2).upper < 1e-15
    signed = [module.signed_barcode("hilbert") for module in (rectangle(), moved)]
    points, signs = np.vstack([one.births for one in signed]), np.hstack([signed[0][2], -signed[1][2]])
    angles = np.pi * np.arange(50) / 50
    along = points @ [np.cos(angles), np.sin(angles)]
    expected = abs(np.sort(along[signs > 0], axis=0) - np.sort(along[signs < 0], axis=0)).sum(axis=0).mean()
    assert rectangle().distance(moved, "sliced-wasserstein").lower == pytest.approx(expected) and expected > 0


def test_all_pairs_are_the_single_ones():
    sources = [flange.cubical(image(5, seed)) for seed in range(4)]
    modules = [flange.module(source, 1).coarsen([np.linspace(0, 1, 21)] * 2) for source in sources]
    table, between = flange.distances(modules), flange.distances(modules[:1], modules)
    expected = [[one.distance(other).lower for other in modules] for one in modules]
    assert_allclose(table.matrix(), expected, rtol=0.01)
    assert_array_equal(table.lower, table.matrix()[np.triu_indices(4, 1)])
    assert_array_equal(between.matrix(), table.matrix()[:1])
    assert table[3, 1].lower == table[1, -1].lower == table.matrix()[1, 3] > 0 == table[2, 2].upper
    assert flange.distances(sources[:1], degree=1).matrix().tolist() == [[0]]
    with pytest.raises(flange.FileError, match=r"sources\[1\]: absent"):
        flange.distances([ONE, "absent"])


def test_an_infinite_distance_says_what_helps():
    with pytest.warns(flange.Note, match=r"\.until\(\)"):
        assert ONE.distance(flange.Presentation([[0, 0]], [[inf, inf]], [[1]])).lower == inf
