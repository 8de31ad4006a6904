"""What the pictures show, read back from matplotlib's artists."""

import io

import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_array_equal

import flange
from support import image, inf, rectangle


@pytest.fixture
def ax():
    axes = Figure(figsize=(3, 3)).subplots()
    yield axes
    axes.figure.savefig(io.BytesIO(), format="png", dpi=30)


def test_dimensions_stand_at_their_grades(ax):
    labelled = flange.Parameters(2, reversed=[1], labels=[r"$\nonsense$", None])
    phi = flange.Presentation([[0, 5], [1, 4]], [[4, 3], [2, 0]], np.eye(2, dtype=int), parameters=labelled)
    assert phi.plot(ax=ax, steps=30) is ax
    corners = ax.collections[0].get_coordinates()
    centres = (corners[:-1, :-1] + corners[1:, 1:]) / 2
    assert_array_equal(ax.collections[0].get_array().filled(0).reshape(30, 30), phi.dimension(np.asarray(centres)))
    assert ax.yaxis_inverted() and (ax.get_xlabel(), ax.get_ylabel()) == (r"$\nonsense$", "parameter 1")


def test_signed_bars_run_from_birth_to_death(ax):
    rectangle().plot("rectangles", ax)
    assert [segment.tolist() for segment in ax.collections[0].get_segments()] == [[[0, 0], [4, 2]]]


def test_a_hook_that_is_long_on_one_parameter_stands_out(ax):
    flange.Presentation([[0, 0], [3, 3]], [[9, inf], [4, 4]], np.eye(2, dtype=int)).plot("hooks", ax)
    assert ax.collections[0].get_segments()[-1].tolist() == [[0, 0], [9, 0]]


def test_one_parameter_gives_a_barcode_whose_infinite_bar_reaches_the_edge(ax):
    flange.Presentation([0, 1], [inf, 3], np.eye(2, dtype=int)).plot(ax=ax)
    assert [segment[:, 0].tolist() for segment in ax.collections[0].get_segments()] == [[0, ax.get_xlim()[1]], [1, 3]]


def test_the_largest_summands_are_named(ax):
    parts = flange.decompose(flange.Presentation([[0, 0]] * 3, [[1, 1], [9, 9], [5, 5]], np.eye(3, dtype=int)))
    parts.plot(ax, largest=2, steps=30)
    named = [parts[int(text.get_text().split()[1])] for text in ax.get_legend().get_texts()]
    assert [part.deaths[0, 0] for part in named] == [9, 5]


@pytest.mark.parametrize("kind", ["hilbert", "barcode", "rectangles", "hooks", "landscape", "image"])
@pytest.mark.parametrize(("side", "channels"), [(1, 2), (5, 1), (5, 2), (5, 3)])
def test_every_kind_draws_in_any_number_of_parameters(kind, side, channels):
    ax = Figure().subplots()
    flange.resolve(flange.cubical(image(side, channels=channels)), 1).plot(kind, ax, steps=10)
    assert ax.has_data() and ax.get_xlabel() and np.isfinite(ax.get_xlim()).all()
