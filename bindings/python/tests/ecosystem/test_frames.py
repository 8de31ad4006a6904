"""Data as pandas, SciPy and scikit-learn hand it over."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import sparse
from sklearn.metrics import pairwise_distances
from sklearn.neighbors import radius_neighbors_graph

import flange
from support import inf, ring


def test_the_names_of_columns_become_labels():
    frame = pd.DataFrame(np.random.default_rng(0).random((6, 4)), columns=["x", "y", "age", "CD8\n#2"])
    for values, labels in (frame.iloc[:, 2:], ("age", "CD8 #2")), (frame["age"], ("age",)):
        assert flange.function_rips(frame[["x", "y"]], values).parameters.labels[1:] == labels
    assert flange.function_rips(frame, pd.DataFrame(frame.to_numpy()[:, :1])).parameters.labels[1:] == (None,)
    assert flange.cubical(frame[["x", "age"]]).parameters.labels == ("x", "age")
    roads = pd.DataFrame({"from": [0, 1], "to": [1, 2], "km": [0.5, 2]})
    assert flange.graph(roads, frame["age"]).parameters.labels == ("km", "age")


@pytest.mark.filterwarnings("ignore:.*rounding:flange.Note")
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_scikit_learns_distances_are_taken(dtype):
    points = ring(0, 40).astype(dtype)
    found, expected = (
        flange.module(flange.function_rips(values=range(40), **given), 1).barcode([0, 40], [1, 0])
        for given in ({"distances": pairwise_distances(points)}, {"points": points})
    )
    assert_allclose(found, expected, rtol=1e-5)


@pytest.mark.parametrize("form", ["csr", "coo", "lil"])
def test_what_a_sparse_matrix_does_not_store_is_never_joined(form):
    near = radius_neighbors_graph(ring(0), 0.6, mode="distance").asformat(form)
    for matrix in near, sparse.triu(near):
        found = flange.module(flange.function_rips(distances=matrix, values=[0] * 20), 1).barcode([0, 0], [1, 0])
        assert found[:, 1].tolist() == [inf]
        assert flange.graph(matrix).sizes[:2] == (20, near.nnz // 2)


def test_a_stored_zero_joins():
    zero = sparse.coo_array(([0.0], ([0], [1])), shape=(3, 3)).tocsr()
    assert flange.module(flange.degree_rips(distances=zero), 0).dimension([0, 0]) == 2
