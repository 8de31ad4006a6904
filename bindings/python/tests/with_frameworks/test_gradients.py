"""The values against the plain ones, and the gradients against their central differences."""

import numpy as np
import pytest
import torch
from cases import CASES, FRAMEWORKS, INVARIANTS, central_difference, functions, weights
from numpy.testing import assert_allclose, assert_array_equal

import flange
from flange import differentiable as fd
from support import inf, ring


@pytest.mark.parametrize("invariant", INVARIANTS)
@pytest.mark.parametrize("case", CASES)
def test_each_invariant_of_each_builder(case, invariant):
    inputs, is_reached = list(CASES[case][1].values()), False
    ways = [(k, way) for k, one in enumerate(inputs) for way in np.random.default_rng(k).normal(size=(3, *one.shape))]
    for degree in (0, 1):
        plain, differentiable = functions(CASES[case], degree, INVARIANTS[invariant])
        expected = [central_difference(plain, inputs, k, way) for k, way in ways]
        is_reached |= any(expected)
        for framework in FRAMEWORKS:
            results, gradients = framework.pulled(differentiable, inputs, weights)
            for found, own in zip(results, plain(*inputs), strict=True):
                assert_array_equal(found, own, strict=True)
            assert_allclose([(gradients[k] * way).sum() for k, way in ways], expected, atol=1e-5, rtol=1e-5)

        def finite(*tensors, differentiable=differentiable):
            results = torch.cat([one.flatten() for one in differentiable(*tensors)])
            return results[results.isfinite()]

        torch.manual_seed(0)
        tensors = [torch.tensor(one, requires_grad=True) for one in inputs]
        assert torch.autograd.gradcheck(finite, tensors, eps=1e-7, fast_mode=True)
    assert is_reached


@pytest.mark.parametrize("framework", FRAMEWORKS)
def test_a_table_of_edges_and_a_square_of_distances(framework):
    """Their vertices, and single entries, cannot be moved. So they are held against other forms of the same data."""
    table, values = CASES["graph, more weights"][2]["edges"], CASES["rips"][1]["values"]
    ends, square = table[:, :2].astype(int), np.linalg.norm(ring(1, 8)[:, None] - ring(1, 8), axis=2)

    def gradients(build, *inputs):
        return framework.pulled(lambda *given: INVARIANTS["image"](build(*given), 2), inputs, weights)[1]

    (by_table,) = gradients(lambda edges: fd.graph(edges, values, degree=0), table)
    (by_weights,) = gradients(lambda own: fd.graph(framework.array(ends), values, weights=own, degree=0), table[:, 2])
    (by_edges,) = gradients(lambda edges: fd.function_rips(edges=edges, values=values, degree=0), table)
    assert by_weights.any() and not by_table[:, :2].any()
    assert_array_equal(by_table[:, 2], by_weights)
    assert_allclose(by_edges, by_table, atol=1e-12)
    (whole,) = gradients(lambda own: fd.function_rips(distances=own, values=values, degree=0), square)
    (half,) = gradients(lambda own: fd.function_rips(distances=own, values=values, triangle="upper", degree=0), square)
    assert_allclose(whole, (half + half.T) / 2)


ON_LEVELS = [np.arange(0.0, 256, 32)] * 2
TIED = {
    "landscape": lambda M, _: [M.landscape(ON_LEVELS, 2)],
    "image": lambda M, _: [1e4 * M.persistence_image(ON_LEVELS, 40)],
    "image of bars": lambda M, _: [M.persistence_image(ON_LEVELS, 40, "bars")],
}


@pytest.mark.parametrize("degree", [0, 1])
@pytest.mark.parametrize("invariant", TIED)
def test_on_an_8_bit_image_the_gradient_is_the_limit_of_those_along_the_drift(invariant, degree):
    pixels = 32.0 * np.random.default_rng(2).integers(0, 8, (7, 7, 2))
    pixels[1::2, 1::2] = 224
    drift = np.sqrt(2) + np.arange(pixels.size).reshape(pixels.shape)
    plain, differentiable = functions(("cubical", {"array": pixels}, {}), degree, TIED[invariant])
    ways = np.eye(pixels.size).reshape(-1, *pixels.shape)
    near = np.reshape([central_difference(plain, [pixels + 1e-5 * drift], 0, way, 1e-6) for way in ways], pixels.shape)
    assert near.any()
    for framework in FRAMEWORKS:
        (result,), (gradient,) = framework.pulled(differentiable, [pixels], weights)
        assert_array_equal(result, plain(pixels.astype(np.uint8))[0])
        assert_allclose(gradient, near, atol=1e-3 * abs(near).max())


REPEATED = np.vstack([ring(0, 6)] * 3)
AWKWARD = {
    "repeated points": ("function_rips", {"points": REPEATED}, {"density": "dtm:2"}),
    "repeated balls": ("function_delaunay", {"points": REPEATED}, {"density": "knn:2"}),
    "one point": ("function_delaunay", {"points": np.zeros((4, 2))}, {"density": "gauss:1"}),
    "no points": ("function_rips", {"points": np.zeros((0, 2)), "values": np.zeros(0)}, {}),
    "infinite values": ("function_rips", {"points": ring(0, 6), "values": np.array([0, -inf, 1, inf, 0, 1])}, {}),
    "infinite distances": ("function_rips", {"distances": np.array([1, inf, inf]), "values": np.zeros(3)}, {}),
    "infinite pixels": ("cubical", {"array": np.array([[[-inf, -inf], [0, inf]], [[1, 0], [-inf, 1]]])}, {}),
    "a blank image": ("cubical", {"array": np.zeros((3, 3, 2))}, {}),
    "no edges": ("graph", {"values": np.ones(3), "weights": np.zeros(0)}, {"edges": np.zeros((0, 2), int)}),
}


@pytest.mark.parametrize("framework", FRAMEWORKS)
@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_data_gives_no_nan(case, framework):
    inputs = list(AWKWARD[case][1].values())
    for degree in (0, 1):
        for invariant in INVARIANTS.values():
            plain, differentiable = functions(AWKWARD[case], degree, invariant)
            # As the derivative of a square is, the weights are infinite where the results are.
            results, gradients = framework.pulled(differentiable, inputs, lambda all: [2 * one + 1 for one in all])
            assert all(map(np.array_equal, results, plain(*inputs)))
            assert all(np.isfinite(one).all() for one in gradients)


@pytest.mark.parametrize("framework", FRAMEWORKS)
def test_the_multiplicities_and_the_selection_are_the_plain_ones(framework):
    pixels = CASES["cubical"][1]["array"]
    M, plain = fd.cubical(framework.array(pixels), degree=0), flange.module(flange.cubical(pixels), degree=0)
    found = M.signed_barcode().multiplicities
    assert type(found) is type(framework.array(pixels))
    assert_array_equal(found, plain.signed_barcode().multiplicities)
    assert_array_equal(M.heights(top=2), M.heights()[:2])
    assert len(M.heights(min_height=1e3)) == 1 < len(M.heights()) and M.barcodes([]) == []
    grid = [framework.array([0.5, 0.75]), framework.array([0.5, 1.5])]
    assert_array_equal(
        M.landscape(grid, direction="diagonal"), plain.landscape([[0.5, 0.75], [0.5, 1.5]], 3, "diagonal")
    )
