"""`Module`, what it keeps, and what it takes where the caller does not choose."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import flange
from support import PAPER, image, inf, rectangle


def test_any_source_gives_a_module_with_the_same_answers():
    cells = flange.cubical(image(6))
    F = flange.resolve(cells, 1)
    for source in cells, cells.complex(1), F, flange.present(F), flange.decompose(F), flange.module(F):
        M = flange.module(source, 1)
        assert type(M) is flange.Module and M.degree == 1 and M.resolve().betti == F.betti and not M.is_zero()
        assert_array_equal(M.landscape(steps=9), F.landscape(F.window().grid(9), 3))
        assert_array_equal(M.hilbert(), F.hilbert(F.hilbert_grid()))
        assert flange.compare(M.present(), F) and len(M.decompose()) == len(flange.decompose(F))
    assert flange.module(PAPER, field=3).present() == flange.present(PAPER, field=3)


@pytest.mark.parametrize("make", [flange.module, flange.present])
def test_what_was_computed_is_kept(make):
    M, stages = make(flange.cubical(image(12)), 0), [[], []]
    for seen in stages:
        flange.decompose(M, progress=lambda stage, *_, seen=seen: seen.append(stage))
    assert len(set(stages[0])) > 1 and not set(stages[1]) & set(stages[0][1:])


def test_the_default_landscape_holds_the_peak():
    strip = flange.module(flange.Presentation([[8, 1]], [[10, inf]], [[1]]))
    assert strip.landscape().shape == (3, 100, 100) and strip.landscape().max() == pytest.approx(1, abs=0.02)
    assert strip.landscape(direction=[1, 9]).max() == pytest.approx(1, abs=0.02)
    assert rectangle().landscape([[1], [1]]).shape == (1, 1, 1)


def test_box_and_diagonal_stand_for_vectors_in_every_call():
    phi, axes = rectangle(), [[0, 1, 2], [0, 1, 6]]
    for word in "box", "diagonal":
        assert_array_equal(phi.barcode(direction=word), [[0, 1]])
        assert_array_equal(phi.barcodes([[0, 0]], word), [[[0, 1]]])
        assert_array_equal(phi.landscape(direction=word, steps=3), phi.landscape([[0, 2, 4], [0, 1, 2]], 1, [4, 2]))
    assert_array_equal(phi.landscape(axes, 1, "box"), phi.landscape(axes, 1, [4, 2]))
    assert_array_equal(phi.landscape(axes, 1, "diagonal"), phi.landscape(axes, 1, [2, 6]))
    downward = flange.Presentation([[0, 5]], [[4, 3]], [[1]], parameters=flange.Parameters(2, reversed=[1]))
    assert downward.window().sides.tolist() == [4, -2] and downward.barcode([0, 5], "box").tolist() == [[0, 1]]


def test_a_bandwidth_for_each_parameter():
    x, y = np.meshgrid(*rectangle().window().grid(5), indexing="ij")
    corners = {(0, 0): 1, (4, 0): -1, (0, 2): -1, (4, 2): 1}
    expected = sum(m * np.exp(-((x - a) ** 2) / 8 - (y - b) ** 2 / 2) for (a, b), m in corners.items()) / (4 * np.pi)
    for bandwidth in [2, 1], "auto":
        assert_allclose(rectangle().persistence_image(bandwidth=bandwidth, steps=5), expected, atol=1e-14)
    with pytest.warns(flange.Note, match="spans the whole axis.*bandwidth="):
        rectangle().persistence_image(bandwidth=3)
