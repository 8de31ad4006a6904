"""Our signed barcodes, landscapes and images against those that multipers computes from the same complex."""

from collections import Counter
from itertools import combinations

import multipers as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose

import flange
from support import ring

COUNT = 16
GRID = [np.linspace(0, 4, 33), np.linspace(0, 1, 9)]
KINDS = {"hilbert": "hilbert", "rectangles": "rank", "hooks": "hook"}
pytestmark = [pytest.mark.parametrize("seed", range(3)), pytest.mark.parametrize("degree", [0, 1])]


def simplices(seed):
    """Function-Rips up to triangles. No grade is on the grid, save the length 0, and none is past it."""
    points, values = ring(seed, COUNT), np.random.default_rng(seed).uniform(0, 1, COUNT)
    cells = [list(cell) for size in (1, 2, 3) for cell in combinations(range(COUNT), size)]
    lengths = np.linalg.norm(points[:, None] - points, axis=2)
    return cells, np.array([[lengths[np.ix_(cell, cell)].max(), values[cell].max()] for cell in cells])


def ours(cells, grades, degree):
    return flange.resolve(flange.from_simplices(cells, grades[:, None]), degree)


def theirs(cells, grades):
    tree = mp.SimplexTreeMulti(num_parameters=2, dtype=np.float64)
    for cell, grade in zip(cells, grades, strict=True):
        tree.insert(cell, grade)
    return mp.Slicer(tree)


def merged(points, weights):
    total = Counter()
    for point, weight in zip(points.tolist(), weights.tolist(), strict=True):
        total[tuple(point)] += weight
    return {point: weight for point, weight in total.items() if weight}


def measure(module, kind):
    births, deaths, multiplicities = module.signed_barcode(kind)
    return merged(np.hstack([births, deaths]), multiplicities)


def their_measure(slicer, degree, kind):
    return merged(*mp.signed_measure(slicer, degree=degree, invariant=KINDS[kind], grid=GRID, n_jobs=1)[0])


def test_signed_barcodes_agree_once_grades_are_rounded_alike(seed, degree):
    cells, grades = simplices(seed)
    up = np.column_stack([axis[np.searchsorted(axis, own)] for axis, own in zip(GRID, grades.T, strict=True)])
    nearest = np.round(8 * grades) / 8
    for kind in KINDS:
        coarse = measure(ours(cells, grades, degree).coarsen(GRID), kind)
        assert coarse == their_measure(theirs(cells, up), degree, kind) != {}
        assert measure(ours(cells, nearest, degree), kind) == their_measure(theirs(cells, grades), degree, kind)


def test_landscapes_agree(seed, degree):
    cells, grades = simplices(seed)
    module, slicer = ours(cells, grades, degree), theirs(cells, grades)
    for direction in [1.0, 1.0], [2.0, 1.0]:
        found = module.landscape(GRID, 3, direction)
        assert found.any()
        if hasattr(mp, "invariants"):
            wanted = mp.invariants.persistence_landscape(slicer, degree, ks=range(3), grid=GRID, direction=direction)
            assert_allclose(found, wanted, atol=1e-9)
        for i, j in (6, 6), (10, 8), (12, 7):
            bars = slicer.persistence_on_line(np.array([GRID[0][i], GRID[1][j]]), np.array(direction))[degree]
            heights = [max(0, min(-birth, death)) for birth, death in bars]
            assert_allclose(found[:, i, j], sorted([*heights, 0, 0, 0])[:-4:-1], atol=1e-9)
