"""Origins and gradients as NumPy's arrays, and a package without PyTorch and JAX."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import flange
from flange import differentiable as fd
from support import image, python, ring


def test_the_terms_and_the_table_give_the_bars_and_their_gradient():
    pixels, (base, direction) = image(12), np.array([[0.1, 0], [1, 2]])
    M = flange.module(flange.cubical(pixels, origins=True), 1)
    table, bars = M.origins().table(), M.origins().barcodes([base], direction)
    assert_array_equal(bars.values, M.barcode(base, direction))
    assert bars.offsets.tolist() == [0, len(bars.values)] and len(bars.values) > 1
    assert_array_equal(table.values, pixels.reshape(-1, 2)[table.vertices, table.parameters])

    values, origins, slopes = bars.terms()
    assert_allclose(bars.values.flat[values], slopes * (table.values - base[table.parameters])[origins])
    weights, expected = np.random.default_rng(0).random(bars.values.shape), np.zeros((144, 2))
    np.add.at(expected, (table.vertices[origins], table.parameters[origins]), slopes * weights.flat[values])
    assert_allclose(bars.gradient(weights).values, expected.ravel())
    assert not bars.gradient(weights).geometry.size


def test_what_cannot_be_done_is_refused():
    origins = flange.module(flange.function_rips(ring(0), density="knn:2", origins=True), 1).origins()
    refusals = {
        "does not know the data": flange.module(flange.cubical(image(3)), degree=0).origins,
        "would move with the data": lambda: origins.heights(direction="box"),
        r"the shape \(3, 1, 2\) expected": lambda: origins.landscape([[0], [1, 2]]).gradient(np.ones((3, 2, 1))),
        "cannot be pickled": lambda: pickle.dumps(origins),
        "none of the data is an array of PyTorch or JAX": lambda: fd.cubical(image(3), degree=0),
    }
    for words, call in refusals.items():
        with pytest.raises(flange.InvalidArgumentError, match=words):
            call()


def test_importing_loads_no_framework():
    assert python("import sys; flange.differentiable; print({'torch', 'jax'} & sys.modules.keys())") == "set()\n"
