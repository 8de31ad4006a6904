"""Bad arguments are refused with their cause."""

import numpy as np
import pytest

import flange
from support import PAPER, rectangle


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: flange.Complex([[[0, 0], [1]]], []), "differ in length"),
        (lambda: flange.Complex([[[0, np.nan]]], []), "not a number"),
        (lambda: flange.Complex([[["0", "1"]]], []), "real numbers expected"),
        (lambda: flange.Complex([np.ma.masked_equal([[0, 1]], 1)], []), "masked"),
        (lambda: flange.Complex([[[0, 0]], [[1]]], [[[1]]]), "numbers of parameters differ"),
        (lambda: flange.Complex([[[0, 0]], [[1, 1]]], []), "1 matrices expected"),
        (lambda: flange.Complex([[[0, 0]], [[1, 1]]], [[[1, 1]]]), r"boundaries\[0\]: the shape \(1, 1\) expected"),
        (lambda: flange.Complex([[]], []), "parameters="),
        (lambda: flange.Filtration([[[0, 0]]], [[]], []), "offsets"),
        (lambda: flange.Filtration([[[0, 0]]], [[0, -1]], []), "-1 is out of range"),
        (lambda: flange.from_simplices([[0], [0, 1]], [[0, 0], [1, 1]]), "face"),
        (lambda: rectangle(field=6), "prime"),
        (lambda: rectangle(parameters=3), "numbers of parameters differ"),
        (lambda: rectangle().rank([0], [1, 1]), "2 coordinates expected"),
        (lambda: rectangle().rank([[0, 0]] * 2, [[1, 1]] * 3), "shapes"),
        (lambda: rectangle().hilbert([0, 1]), r"\[xs, ys\]"),
        (lambda: rectangle().landscape([[0], [0]], layers=1.5), "layers must be an integer"),
        (lambda: rectangle().landscape([range(10**5)] * 2), "limit"),
        (lambda: rectangle().persistence_image([[0], [0]], -1), "bandwidth"),
        (lambda: rectangle().barcode([0, 0], [1, -1]), "direction"),
        (lambda: rectangle().signed_barcode("squares"), '"rectangles", "hooks", "hilbert"'),
        (lambda: flange.present(rectangle(), degree=1), "no degree 1"),
        (lambda: flange.present(rectangle(), field=3), r"over GF\(2\)"),
        (lambda: flange.present(PAPER, degree=-1), "degree must be from 0"),
        (lambda: flange.present(PAPER, thread=2), "unexpected keyword argument 'thread'"),
        (lambda: flange.present(np.zeros((3, 2))), "function_rips"),
        (lambda: flange.present(flange.degree_rips([[0], [1]]), degree=2), "max_degree"),
        (lambda: flange.function_rips([[0], [1]]), "values or density"),
        (lambda: flange.function_rips([[0], [1]], [1, 2, 3]), "2 points"),
        (lambda: flange.function_rips([[0], [1]], density="dense"), "knn"),
        (lambda: flange.degree_rips(distances=[[0, 1], [2, 0]]), "symmetric"),
        (lambda: flange.degree_rips([[0]], max_radius=1, max_distance=1), "another name"),
        (lambda: flange.degree_rips(distances=[1], triangle="left"), '"lower" or "upper"'),
        (lambda: flange.degree_rips(edges=[[0, 1]]), "their distance"),
        (lambda: flange.graph([[0, 1.5, 1]]), "edge 0: a vertex is a whole number"),
        (lambda: flange.graph([[0, 1]], weights=[1, 2]), "weights for 2"),
        (lambda: flange.cubical([[0]], channels="middle"), "first"),
        (lambda: flange.cubical([[0]], labels=["a", "b"]), "labels expected"),
        (lambda: rectangle().distance(flange.Presentation([0], [1], [[1]])), "parameter"),
        (lambda: rectangle().distance(rectangle(), "euclid"), '"matching"'),
        (lambda: flange.core_delaunay([[0]], max_count=3, counts=[1]), "either max_count"),
        (lambda: flange.function_delaunay([[0]]), "values or density"),
        (lambda: rectangle().simplify([1, 2, 3]), "3"),
        (lambda: rectangle().heights(-1), "top"),
        (lambda: rectangle().decompose().sum([1]), "no summand 1"),
        (lambda: rectangle().distance("a.scc"), r"flange\.module"),
        (lambda: rectangle().plot("pie"), '"hilbert"'),
        (lambda: rectangle().plot(slice=["x", "x"]), "slice marks"),
        (lambda: flange.Module(rectangle()), r"flange\.module"),
        (lambda: rectangle().landscape([[0], [0]], steps=3), "either axes or steps"),
        (lambda: rectangle().landscape(direction="up"), '"box"'),
        (lambda: rectangle().persistence_image(bandwidth="wide"), '"auto"'),
        (lambda: rectangle().persistence_image(bandwidth=[1, 2, 3]), "3 numbers"),
        (lambda: flange.Window([0, 0], [1, 0]), "differ on every parameter"),
        (lambda: flange.cubical(np.zeros((28, 28))), "parameters"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(flange.Error, match=message):
        call()
