"""multipers' objects in, and Slicers out. multipers' own computations are the reference."""

from collections import Counter
from itertools import combinations

import multipers as mp
import multipers.ops
import numpy as np
import pytest
from numpy.testing import assert_allclose

import flange
from support import example, inf, manual, ring, run_section

SECTIONS = manual(needs="multipers")
LINES = [([0, 0], [1, 1]), ([0, 3], [2, 1]), ([5, 0], [1, 3]), ([0, 9], [1, 0.5])]


def simplices(seed, count=9, copies=1, parameters=2):
    """A full 2-skeleton with whole, often tied grades. Each vertex has `copies` of them."""
    rng, points = np.random.default_rng(seed), ring(seed, count)
    values = rng.integers(0, 6, (count, copies, parameters))
    for size in 1, 2, 3:
        for simplex in map(list, combinations(range(count), size)):
            length = np.ceil(8 * np.linalg.norm(points[simplex][:, None] - points[simplex], axis=2).max())
            yield simplex, np.maximum(values[simplex].max(axis=0), [length] + [0] * (parameters - 1))


def tree(seed, dtype=np.float64, copies=1, parameters=2):
    made = mp.SimplexTreeMulti(num_parameters=parameters, dtype=dtype, kcritical=copies > 1)
    for simplex, grades in simplices(seed, copies=copies, parameters=parameters):
        for grade in grades:
            made.insert(simplex, grade.astype(dtype))
    return made


def expected(seed, degree, field=2, **shape):
    return flange.resolve(flange.from_simplices(*zip(*simplices(seed, **shape), strict=True), field=field), degree)


def same(found, wanted):
    return wanted.betti[0] > 0 and flange.compare(flange.present(found), wanted).verdict == "proved"


def bars(slicer, degree, line):
    codes = slicer.persistence_on_line(*(np.array(vector, float) for vector in line))
    found = np.reshape(codes[degree] if degree < len(codes) else [], (-1, 2))
    return np.reshape(sorted(bar for bar in found.tolist() if bar[0] < bar[1]), (-1, 2))


def measure(slicer, degree, invariant):
    grid = [np.arange(18.0), np.arange(7.0)]
    ((points, weights),) = mp.signed_measure(slicer, degree=degree, invariant=invariant, grid=grid, n_jobs=1)
    total = Counter()
    for point, weight in zip(points.tolist(), weights.tolist(), strict=True):
        total[tuple(point)] += weight
    return {point: weight for point, weight in total.items() if weight}


@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.int32, np.int64])
@pytest.mark.parametrize("copies", [1, 3])
@pytest.mark.parametrize("degree", [0, 1])
def test_every_kind_of_tree_and_slicer_goes_in(dtype, copies, degree):
    given, wanted = tree(1, dtype, copies), expected(1, degree, copies=copies)
    slicer = mp.Slicer(given)
    assert (slicer.dtype, slicer.is_kcritical) == (dtype, copies > 1)
    for source in given, slicer, given.grid_squeeze(), slicer.grid_squeeze(), flange.from_multipers(slicer):
        assert same(flange.resolve(source, degree), wanted), source
    for line in LINES:
        assert_allclose(wanted.barcode(*line), bars(mp.Slicer(tree(1, copies=copies)), degree, line), atol=1e-12)


def test_other_shapes_go_in():
    slicer = mp.Slicer(tree(2))
    assert same(flange.resolve(mp.Slicer(tree(2), vineyard=True), 1), expected(2, 1))
    assert same(flange.resolve(tree(2, parameters=3), 1), expected(2, 1, parameters=3))
    shuffled = slicer.permute_generators(np.random.default_rng(0).permutation(len(slicer)).astype(np.uint32))
    assert (np.diff(shuffled.get_dimensions()) < 0).any() and same(flange.resolve(shuffled, 1), expected(2, 1))
    grid = [np.array([0.0, 7, 9, 20]), np.array([2.0, 5])]
    assert same(flange.resolve(slicer.grid_squeeze(grid), 1), flange.resolve(slicer.grid_squeeze(grid).unsqueeze(), 1))


@pytest.mark.parametrize("field", [3, "Q"])
def test_a_tree_has_signs_and_a_slicer_has_none(field):
    assert same(flange.resolve(tree(3), 1, field=field), expected(3, 1, field))
    with pytest.raises(flange.InvalidArgumentError, match="simplex tree"):
        flange.resolve(mp.Slicer(tree(3)), 1, field=field)


@pytest.mark.parametrize("dtype", [np.float64, np.int32])
def test_a_simplex_that_never_enters(dtype):
    given = mp.SimplexTreeMulti(num_parameters=2, dtype=dtype)
    never = inf if dtype is np.float64 else np.iinfo(dtype).max
    for simplex, grade in ([0], [0, 1]), ([1], [1, 0]), ([0, 1], [never, never]):
        given.insert(simplex, np.array(grade, dtype))
    assert flange.resolve(given, 0).betti == (2, 0, 0)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("degree", [0, 1])
def test_multipers_cannot_tell_our_resolution_from_its_own(seed, degree):
    slicer = mp.Slicer(tree(seed))
    ours, own = flange.resolve(slicer, degree).to_multipers(), mp.ops.minimal_presentation(slicer, degree=degree)
    assert type(ours) is type(own) and ours.is_minpres and ours.minpres_degree == degree
    assert getattr(ours, "is_minres", True) and np.array_equal(ours.get_dimensions(), own.get_dimensions())
    for line in LINES:
        assert_allclose(bars(ours, degree, line), bars(own, degree, line))
    for invariant in "hilbert", "rank":
        assert measure(ours, degree, invariant) == measure(own, degree, invariant) != {}
    assert same(flange.resolve(own), flange.resolve(ours)) and flange.resolve(own).degree == degree
    assert len(mp.module_approximation(ours)) == len(mp.module_approximation(own))


def test_the_public_constructor_gives_the_same_slicer(monkeypatch):
    F = expected(0, 1)
    quick = F.to_multipers()
    monkeypatch.setattr(flange._multipers, "_FROM_PACKED", "gone")
    assert F.to_multipers() == quick


def test_reversed_parameters_are_negated_and_other_fields_refused():
    phi = flange.Presentation([[0, 5]], [[4, 3]], [[1]], parameters=flange.Parameters(2, reversed=[1]))
    assert bars(phi.to_multipers(), 0, ([0, -5], [1, 1])).tolist() == [[0, 2]]
    with pytest.raises(flange.InvalidArgumentError, match=r"GF\(3\)"):
        expected(0, 1, 3).to_multipers()


def test_the_zero_module_goes_both_ways():
    zero = flange.resolve(tree(0), 3).to_multipers()
    assert len(zero) == 0 and zero.minpres_degree == 3
    with pytest.warns(flange.Note, match="parameters"):
        assert flange.resolve(zero).betti == (0, 0, 0)


def test_the_degree_is_never_guessed():
    with pytest.raises(flange.InvalidArgumentError, match="degree="):
        flange.resolve(tree(0))
    with pytest.raises(flange.InvalidArgumentError, match="degree 1"):
        flange.resolve(expected(0, 1).to_multipers(), degree=0)


def test_a_transformer_takes_them():
    features = flange.sklearn.Landscapes(1, steps=6).fit_transform([tree(0), mp.Slicer(tree(0)), expected(0, 1)])
    assert features.any() and (features == features[0]).all()


@pytest.mark.parametrize("title", SECTIONS)
def test_the_docs(title, tmp_path, monkeypatch):
    run_section(SECTIONS[title], tmp_path, monkeypatch)


@pytest.mark.parametrize("folder", ["examples/python", "tests/release/eac3bce"])
def test_the_example(folder, capsys):
    example("for_multipers_users.py", folder)
    assert "same barcode: True" in capsys.readouterr().out
