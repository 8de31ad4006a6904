"""A copy or a pickle is the original, and those of the releases open whole."""

import copy
import io
import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import flange
from support import DATA, PAPER, image, inf, rectangle, ring

LABELLED = flange.Parameters(2, reversed=[1], labels=["scale", "densité"])
SQUARE = [[0, 0], [1, 0], [1, 1], [0, 1]]


def objects():
    phi = flange.Presentation([[-inf, 0.1]], [[1 / 3, -inf]], [[Fraction(2, 7)]], field="Q", parameters=LABELLED)
    F, dependent = flange.resolve(flange.cubical(image(5), field=3), 1), [[[0, 0], [1, 1]], [[1, 1]]]
    yield from (phi, flange.resolve(phi), phi.to_complex(), phi.injective(), F, flange.present(F), F.injective())
    yield from (flange.degree_rips(ring(0, 6)), flange.cubical(image(3)), flange.read(DATA / "forms/old.firep"))
    yield from (
        flange.Complex(dependent, [[[1], [1]]], degree=1),
        flange.Resolution(flange.Complex(dependent, [[[1], [1]]])),
    )
    yield from (flange.module(flange.cubical(image(4)), 1), flange.module(phi), flange.module(F).coarsen(3))
    yield flange.module(flange.cubical(image(4)), 0).coarsen(9).until([2, 2]).simplify(0.1)
    yield from (flange.Complex([[], [[0, 0]], []], [[], []]), flange.Presentation([], [], [], parameters=3))
    yield from (flange.resolve(flange.cubical(image(1)), 1), flange.function_rips(ring(0, 5), range(5), max_degree=0))


@pytest.mark.filterwarnings("ignore::flange.Note")
def test_objects_survive_a_pickle():
    for original in objects():
        for twin in pickle.loads(pickle.dumps(original)), copy.deepcopy(original):
            facts = [
                (type(x), repr(x), x.degree, x.parameters, x.field, x.file_format, hash(x)) for x in (twin, original)
            ]
            assert facts[0] == facts[1] and twin == original, original
            if isinstance(original, flange.Filtration):
                assert twin.max_degree == original.max_degree
                assert_array_equal(twin.vertices(1), original.vertices(1))
                assert_array_equal(twin.coarsen(3).vertices(1), original.coarsen(3).vertices(1))
    parts = flange.decompose(flange.cubical(image(5)), 0)
    twin = pickle.loads(pickle.dumps(parts))
    assert list(twin) == list(parts) and (twin.table == parts.table).all() and repr(twin) == repr(parts)
    assert_array_equal(twin.supports, parts.supports)
    assert_array_equal(twin.heights().summands, parts.heights().summands)


@pytest.mark.filterwarnings("ignore::flange.Note")
def test_a_copy_of_a_rivet_cloud_has_its_higher_degrees():
    corners = np.vstack([np.eye(3), -np.eye(3)])
    text = "--datatype points\n--bifil degree\n" + "".join(f"{x} {y} {z}\n" for x, y, z in corners)
    for cloud in flange.read(io.StringIO(text)), flange.read(io.StringIO(text)).coarsen([[5, 4], [0, 1.5, 2]]):
        for twin in pickle.loads(pickle.dumps(cloud)), copy.copy(cloud), copy.deepcopy(cloud):
            assert flange.module(twin, 2).dimension([[4, 1.5], [4, 2]]).tolist() == [1, 0]


def test_a_pickle_holds_a_versioned_file_and_no_private_name():
    stored = pickle.dumps(rectangle(), protocol=0)
    assert b"flange 1" in stored and b"flange._" not in stored
    assert b"numpy" not in pickle.dumps([flange.decompose(rectangle()), flange.cubical(image(2))])
    with pytest.raises(flange.Error, match="newer"):
        pickle.loads(stored.replace(b"flange 1", b"flange 9"))


def test_stored_pickles_open():
    phi, F, filtration, parts = pickle.loads((Path(__file__).with_name("stored.pickle")).read_bytes())
    assert phi == flange.present(PAPER, field="Q") and (F.betti, F.degree) == ((1, 2, 1), 0)
    assert filtration.vertices(1).tolist() == [[0, 1]] and parts[0] == rectangle()


def test_the_pickles_of_eac3bce_open_whole():
    stored = pickle.loads((DATA / "golden/eac3bce-objects.pickle").read_bytes())
    K, pixels = flange.read(PAPER, field="Q"), np.random.default_rng(0).integers(0, 9, (5, 6, 2))
    expected = {
        "Parameters": LABELLED,
        "Complex": K,
        "Presentation": flange.Presentation(
            [[-inf, 0.1]], [[1 / 3, -inf]], [[Fraction(2, 7)]], field="Q", parameters=LABELLED
        ),
        "Resolution, not minimal": flange.Resolution(flange.Complex([[[0, 0], [1, 1]], [[1, 1]]], [[[1], [1]]])),
        "Comparison": flange.Comparison("proved", True, "it presents the input's module: proved exactly"),
    }
    assert {name: stored[name] for name in expected} == expected
    assert stored["InjectiveComplex"].sizes == (2, 4, 2) and flange.compare(
        flange.present(K), stored["InjectiveComplex"]
    )
    F = stored["Resolution"]
    assert (F.degree, F.field, F.grades(0).tolist(), F.grades(1).tolist()) == (1, 3, [[1, 5]], [[2**0.5, 5]])

    square = stored["Filtration"]
    assert square.vertices(1).tolist() == [[2, 3], [0, 3], [0, 2], [1, 2], [0, 1]] and square.max_degree == 1
    assert flange.compare(flange.present(F), square, 1)
    assert flange.module(stored["Filtration, multicritical"], 0).dimension([[1, 0], [1, 1]]).tolist() == [2, 1]
    cubes = stored["Filtration, cubical"]
    assert_array_equal(pixels.reshape(-1, 2)[cubes.vertices(2)].max(axis=1), cubes.grades(2))

    parts = stored["Decomposition"]
    assert parts.table[:2].tolist() == [(1, 0, 1, 1, "rectangle", True), (2, 3, 3, 5, "interval", True)]
    assert [part.nnz for part in parts] == [1, 5, 2, 3, 1, 1] and flange.compare(parts.presentation, cubes, 0)
    assert (len(stored["Decomposition, unproved"]), stored["Decomposition, unproved"].table["proved"].sum()) == (17, 16)

    for matrix in stored["Matrix"], stored["GradedMatrix"].matrix:
        assert_array_equal(matrix.toarray(), K.boundary(1).toarray())
    assert_array_equal(stored["GradedMatrix"].column_grades, K.grades(1))
    assert [array.tolist() for array in stored["SignedBarcode"]] == [[[0, 0]], [[4, 2]], [1]]
    assert (stored["Cycles"].births.tolist(), stored["Cycles"].matrix.indices.tolist()) == ([[1, 5]], [0, 1, 3, 4])
    assert (type(stored["Error"]), stored["Error"].place) == (flange.InvalidInputError, ("cell", 0))
