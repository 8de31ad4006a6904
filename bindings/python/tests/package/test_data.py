"""Points, distances, edges and pixels are read right, or a note or an error says why not."""

import io
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import flange
from support import image, inf, ring

POINTS = ring(0, 9)
SQUARE = np.linalg.norm(POINTS[:, None] - POINTS, axis=2)


def test_distances_that_are_off_by_rounding_are_taken_with_a_note():
    single, diagonal = SQUARE.astype(np.float32), SQUARE + np.diag([2e-16, -2e-16] + [0] * 7)
    single[0, 1] = np.nextafter(single[0, 1], np.float32(9))
    for matrix in single, diagonal:
        with pytest.warns(flange.Note, match="rounding"):
            built = flange.degree_rips(distances=matrix)
        assert_allclose(
            flange.resolve(built, 1).grades(0), flange.resolve(flange.degree_rips(POINTS), 1).grades(0), 1e-6
        )
    single[0, 1] *= 1.01
    with pytest.raises(flange.InvalidInputError, match="symmetric"):
        flange.degree_rips(distances=single)


def test_either_triangle_gives_the_matrix():
    expected = flange.degree_rips(distances=SQUARE)
    for triangle, place, half in ("lower", np.tril_indices(9, -1), np.tril), ("upper", np.triu_indices(9, 1), np.triu):
        line = io.StringIO(",".join(map(repr, SQUARE[place].tolist())))
        for given in SQUARE[place], half(SQUARE), line:
            assert flange.degree_rips(distances=given, triangle=triangle) == expected
    assert flange.read_distances(io.StringIO("1 2 3 4 5 6"), triangle="lower")[3].tolist() == [4, 5, 6, 0]


def test_suspicious_arrays_get_a_note():
    with pytest.warns(flange.Note, match="distances="):
        flange.degree_rips(SQUARE)
    with pytest.warns(flange.Note, match="2 "):
        flange.degree_rips(ring(0, 50).T)
    with pytest.warns(flange.Note, match="7 channels.*channels="):
        flange.cubical(image(3, channels=7))
    with pytest.warns(flange.Note, match="degree 0.*degree=") as notes:
        flange.resolve(flange.degree_rips(POINTS))
    assert [note.filename for note in notes] == [__file__]


def test_channels_are_first_last_or_none(tmp_path):
    pixels = image(4)[:3]
    np.save(tmp_path / "first.npy", np.moveaxis(pixels, 2, 0))
    for given in np.moveaxis(pixels, 2, 0), tmp_path / "first.npy":
        assert flange.cubical(given, channels="first") == flange.cubical(pixels)
    assert_array_equal(flange.read_image(tmp_path / "first.npy", channels="first"), pixels)
    assert flange.cubical(pixels, channels="none") == flange.cubical(pixels[..., None])
    assert flange.cubical(image(2, channels=7), channels="last").parameters.count == 7
    assert flange.cubical(pixels, labels=["red", None]).parameters.labels == ("red", None)


def test_a_density_comes_before_the_values_which_keep_their_names():
    values = "age\n" + "".join(f"{k}\n" for k in range(9))
    both = flange.function_rips(POINTS, io.StringIO(values), density="dtm:2")
    assert both.parameters.labels[::2] == ("distance", "age")
    expected = np.column_stack([np.zeros(9), np.sqrt((np.sort(SQUARE)[:, 1:3] ** 2).mean(axis=1)), range(9)])
    assert_allclose(both.grades(0), expected[both.vertices(0)[:, 0]])


def test_a_pair_that_is_not_listed_is_never_joined():
    rows = [(i, j, SQUARE[i, j]) for i, j in np.argwhere(np.triu(SQUARE < 1.2, 1)).tolist()]
    text = "".join(f"{i},{j},{float(d)!r}\n" for i, j, d in rows)
    for build in flange.degree_rips, lambda **given: flange.function_rips(values=range(9), **given):
        expected = flange.module(build(distances=SQUARE, max_distance=1.2), 1)
        assert expected.rank([1.2, 0], [inf, 0]) or expected.rank([1.2, 9], [inf, 9])
        for edges in rows, io.StringIO(text), flange.read_edges(io.StringIO(text)):
            assert flange.compare(expected.present(), build(edges=edges), 1)


def test_a_graph_has_its_weights_and_then_its_values():
    for built in (
        flange.graph([(0, 1, 1), (1, 2, 2), (0, 2, 5)], [0, 0, 3, 7], labels=["km", "height"]),
        flange.graph([(0, 1), (1, 2), (0, 2)], [0, 0, 3, 7], weights=[1, 2, 5], labels=["km", "height"]),
        flange.graph(io.StringIO("u,v,km\nb,a,1\nb,c,2\na,c,5\n"), io.StringIO("name,height\na,0\nb,0\nc,3\nd,7\n")),
    ):
        assert built.parameters.labels == ("km", "height") and built.sizes[:2] == (4, 3)
        assert built.grades(1).tolist() == [[1, 0], [2, 3], [5, 3]] and built.vertices(1)[1].tolist() == [1, 2]
    assert flange.module(flange.graph([(0, 1, 1)], vertices=5), 0).dimension(1) == 4
    assert flange.graph([], [1, 2]).grades(0).tolist() == [[1], [2]]


def test_balls_close_a_ring_at_half_its_longest_edge_and_fill_it_at_its_radius():
    square = [[0, 0], [2, 0], [2, 2], [0, 2]]
    balls = flange.function_delaunay(square, [0, 0, 0, 5], labels=["age"])
    assert balls.parameters.labels == ("radius", "age")
    assert flange.module(balls, 1).barcode([0, 5], [1, 0]).tolist() == [[1, 2**0.5]]
    between = flange.module(flange.function_delaunay(square, [0, 1, 2, 3], interlevel=True), 0)
    assert between.dimension([[0, 2, -1], [0, 3, 0], [1, 2, -1]]).tolist() == [2, 4, 1]
    both = flange.function_delaunay(POINTS, range(9), density="knn:2", max_degree=0, field=3)
    assert (both.parameters.count, both.max_degree, both.field) == (3, 0, 3)
    with pytest.raises(flange.Error, match="function_rips"):
        flange.function_delaunay(np.eye(5)[:, :4], range(5))


def test_the_core_takes_its_counts_and_beta():
    def components(**keywords):
        return flange.module(flange.core_delaunay([[0], [1], [5]], **keywords), 0).dimension([[1, 1], [1, 2], [4, 3]])

    assert components().tolist() == [2, 1, 1] and components(max_count=2).tolist() == [2, 1, 0]
    assert components(counts=[2]).tolist() == [1, 1, 0] and components(beta=2).tolist() == [2, 0, 0]


@pytest.mark.parametrize("grid", [(4, "even"), (4, "quantiles"), ([[0, 0.7, 1, 2], [0, 1, 2, 9]], "even")])
def test_a_builder_coarsens_as_the_filtration_does(grid):
    for build in flange.degree_rips, flange.core_delaunay, partial(flange.function_delaunay, density="knn:2"):
        coarse = build(POINTS, coarsen=grid[0], spacing=grid[1])
        assert flange.compare(flange.present(build(POINTS).coarsen(*grid), 0), coarse, 0)
        assert not flange.compare(flange.present(build(POINTS), 0), coarse, 0)
