"""What the pictures show, read back from matplotlib's artists."""

import io

import numpy as np
import pytest
from matplotlib.collections import LineCollection, QuadMesh
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import flange
from support import image, inf, rectangle, ring


@pytest.fixture
def ax():
    axes = Figure(figsize=(3, 3)).subplots()
    yield axes
    axes.figure.savefig(io.BytesIO(), format="png", dpi=30)


def paths(ax):
    return [path for one in ax.collections if isinstance(one, LineCollection) for path in one.get_segments()]


def has_path(ax, expected):
    return any(path.shape == np.shape(expected) and np.allclose(path, expected) for path in paths(ax))


def mesh(ax):
    """The centre and the colour of each cell."""
    cells = next(one for one in ax.collections if isinstance(one, QuadMesh))
    corners = np.asarray(cells.get_coordinates())
    return ((corners[:-1, :-1] + corners[1:, 1:]) / 2).reshape(-1, 2), cells.to_rgba(cells.get_array().ravel())


def legend(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_dimensions_stand_at_their_grades(ax):
    labelled = flange.Parameters(2, reversed=[1], labels=[r"$\nonsense$", None])
    phi = flange.Presentation([[0, 5], [1, 4]], [[4, 3], [2, 0]], np.eye(2, dtype=int), parameters=labelled)
    assert phi.plot(ax=ax, title=r"$\wrong$") is ax
    centres, colours = mesh(ax)
    pairs = set(zip(phi.dimension(centres).tolist(), map(tuple, colours), strict=True))
    assert sorted(dimension for dimension, _ in pairs) == [0, 1, 2] and len({colour for _, colour in pairs}) == 3
    assert (ax.get_xlabel(), ax.get_ylabel()) == (r"$\nonsense$", "parameter 2")
    assert ax.get_title("left").startswith(r"$\wrong$")


def test_signed_bars_run_from_birth_to_death(ax):
    assert has_path(rectangle().plot("rectangles", ax), [[0, 0], [4, 2]])


def test_one_parameter_gives_a_barcode_whose_infinite_bar_is_marked(ax):
    flange.Presentation([0, 1], [inf, 3], np.eye(2, dtype=int)).plot(ax=ax)
    (start, end), finite = sorted(path[:, 0].tolist() for path in paths(ax) if path[0, 1] == path[1, 1])
    assert_allclose([start, *finite], [0, 1, 3], atol=1e-9)
    assert end > 3 and len(ax.lines) == 1 and "∞" in [label.get_text() for label in ax.get_xticklabels()]


def test_the_largest_summands_are_named(ax):
    parts = flange.decompose(flange.Presentation([[0, 0]] * 3, [[1, 1], [9, 9], [5, 5]], np.eye(3, dtype=int)))
    parts.plot(ax, largest=2, steps=30)
    named = [parts[int(text.split()[1])] for text in legend(ax) if text.startswith("summand ")]
    assert [part.deaths[0, 0] for part in named] == [9, 5]


@pytest.mark.parametrize("controls", [{"axes": [[1, 2, 3], [0, 1]]}, {"x_range": (1, 3), "y_range": (0, 1)}])
@pytest.mark.parametrize("kind", ["hilbert", "landscape"])
def test_a_picture_shows_the_part_that_is_asked_for(kind, controls, ax):
    rectangle().plot(kind, ax, **controls)
    assert_allclose([ax.get_xlim(), ax.get_ylim()], [(1, 3), (0, 1)], atol=0.3)


def test_a_direction_of_two_numbers_lies_in_the_plane_of_a_landscape():
    box = flange.Presentation([[0, 0, 0]], [[1, 2, 3]], [[1]])
    short, whole, other = (
        mesh(box.plot("landscape", Figure().subplots(), direction=direction, steps=10))[1]
        for direction in ([1, 2], [1, 2, 0], [2, 1, 0])
    )
    assert np.array_equal(short, whole) and not np.array_equal(short, other)


def test_a_slice_says_where_it_lies(ax):
    box = flange.Presentation([[0, 10, 20]], [[1, 12, 23]], [[1]])
    box.plot("rectangles", ax, slice=["y", 11.5, "x"])
    assert has_path(ax, [[20, 0], [23, 1]]) and "11.5" in ax.get_title("left")


@pytest.mark.parametrize(
    "kind", ["hilbert", "barcode", "summands", "rectangles", "hooks", "measure", "landscape", "image", "cycles"]
)
@pytest.mark.parametrize(("side", "channels"), [(1, 2), (5, 1), (5, 2), (5, 3)])
def test_every_kind_draws_in_any_number_of_parameters(kind, side, channels):
    ax = Figure().subplots()
    flange.module(flange.cubical(image(side, channels=channels)), 1).plot(kind, ax, steps=10, direction="diagonal")
    assert ax.has_data() and ax.get_xlabel() and np.isfinite(ax.get_xlim()).all()


def test_the_witness_shows_both_modules_and_their_distance(ax):
    assert rectangle().plot_distance(flange.Presentation([[0, 0]], [[4, 3]], [[1]]), ax, names=["low", "$high"]) is ax
    titles = [inset.get_title("left") for inset in ax.child_axes]
    assert {"low", "$high"} < set(titles) and "distance" in ax.get_title("left")


@pytest.mark.parametrize("controls", [{}, {"base": [0, 0], "direction": [1, 0]}])
def test_a_cycle_is_drawn_on_its_points(controls, ax):
    M = flange.module(flange.function_delaunay(ring(0), [0] * 20), 1)
    M.plot("cycles", ax, largest=1, **controls)
    drawn, corners = np.vstack(paths(ax)), M.summand_cycles(1)[0].cycles[0].coordinates.reshape(-1, 2)
    gaps = np.linalg.norm(drawn[:, None] - corners, axis=2)
    assert max(gaps.min(axis=0).max(), gaps.min(axis=1).max()) < 1e-6


def test_an_image_lies_under_its_cycles(ax):
    flange.module(flange.cubical(image(5)[:4]), 1).plot("cycles", ax)
    assert sorted(map(tuple, mesh(ax)[0].round(6).tolist())) == list(np.ndindex(5, 4))
