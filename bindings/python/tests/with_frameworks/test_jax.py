"""Types, devices and transformations in JAX."""

import jax
import jax.numpy as jnp
import numpy as np
import pytest
from cases import CASES, INVARIANTS, Jax, axes, functions, weights
from numpy.testing import assert_allclose, assert_array_equal

import flange
from flange import differentiable as fd
from support import image


@pytest.mark.parametrize("dtype", [jnp.float64, jnp.float32, jnp.bfloat16])
@pytest.mark.parametrize("transform", [lambda function: function, jax.jit], ids=["at once", "jit"])
def test_a_result_keeps_the_precision_and_the_device(transform, dtype):
    device = jax.devices()[1]
    pixels = jax.device_put(image(6).astype(dtype), device)
    result, pull = jax.vjp(transform(lambda own: fd.cubical(own, degree=0).landscape(axes(2))), pixels)
    (gradient,) = pull(result)
    assert result.dtype == gradient.dtype == dtype and result.devices() == gradient.devices() == {device}
    assert_array_equal(
        result,
        flange.module(flange.cubical(np.asarray(pixels).astype(float)), degree=0).landscape(axes(2)).astype(dtype),
    )
    assert np.asarray(gradient).any()


@pytest.mark.parametrize("invariant", ["landscape", "image"])
@pytest.mark.parametrize("case", ["rips", "delaunay, space", "cubical", "graph"])
def test_what_has_a_fixed_shape_works_under_jit_and_vmap(case, invariant):
    function, inputs = functions(CASES[case], 0, INVARIANTS[invariant])[1], list(CASES[case][1].values())
    samples = [[factor * one for one in inputs] for factor in (1, 0.9, 0.7)]
    expected = [Jax.pulled(function, sample, weights) for sample in samples]
    compiled = jax.jit(function)
    for sample, own in zip(samples, expected, strict=True):
        jax.tree.map(assert_array_equal, Jax.pulled(compiled, sample, weights), own)
    stack, factors = lambda *arrays: np.stack(arrays), weights(expected[0][0])
    found = Jax.pulled(jax.jit(jax.vmap(function)), jax.tree.map(stack, *samples), lambda _: [stack(*factors * 3)])
    jax.tree.map(assert_array_equal, found, jax.tree.map(stack, *expected))


def test_a_backward_pass_long_after_its_forward_pass():
    function = jax.jit(lambda pixels: fd.cubical(pixels, degree=0).persistence_image(axes(2), 0.3).sum())
    first, second = (jax.vjp(function, Jax.array(image(5, seed)))[1] for seed in (0, 1))
    assert_array_equal(first(1.0)[0], jax.grad(function)(image(5, 0)))
    assert not np.array_equal(first(1.0)[0], second(1.0)[0])


def test_traced_edges_and_a_large_image():
    _, data, others = CASES["graph"]

    def loss(values, edges):
        return fd.graph(edges, values, weights=data["weights"], degree=0).persistence_image(axes(2), 0.3).sum()

    given = Jax.array(data["values"]), Jax.array(others["edges"])
    assert_array_equal(jax.jit(jax.grad(loss))(*given), jax.grad(loss)(*given))
    step = jax.jit(jax.grad(lambda pixels: fd.cubical(pixels, degree=0).landscape(axes(2)).sum()))
    assert step(image(150)).any()


def test_a_jacobian():
    plain, function = functions(CASES["cubical"], 0, INVARIANTS["barcodes"])
    pixels, way = CASES["cubical"][1]["array"], image(4, 9)
    jacobian = jax.jacrev(lambda own: function(own)[0])(Jax.array(pixels))
    ahead, behind = (np.nan_to_num(plain(pixels + step * way)[0]) for step in (1e-7, -1e-7))
    assert_allclose(np.tensordot(jacobian, way, 3), (ahead - behind) / 2e-7, atol=1e-6)


@pytest.mark.parametrize("invariant", ["barcodes", "rectangles", "heights"])
@pytest.mark.parametrize("transform", [jax.jit, jax.vmap])
def test_the_rest_is_refused_there(transform, invariant):
    with pytest.raises(flange.InvalidArgumentError, match=r"the shape of \w+\(\) depends on the data"):
        transform(lambda pixels: INVARIANTS[invariant](fd.cubical(pixels, degree=0), 2))(np.zeros((3, 3, 3, 2)))


def test_other_refusals():
    def loss(pixels, bandwidth=0.3):
        return fd.cubical(pixels, degree=0).persistence_image(axes(2), bandwidth).sum()

    pixels = Jax.array(image(4))
    for function in loss, jax.jit(loss):
        with pytest.raises(flange.InvalidArgumentError, match="first derivatives only"):
            jax.grad(lambda own, function=function: jax.grad(function)(own).sum())(pixels)
    with pytest.raises(flange.InvalidArgumentError, match="bandwidth must be constant"):
        jax.grad(loss, 1)(pixels, 0.3)
    with pytest.raises(Exception, match="InvalidInputError.*not a number"):
        jax.jit(loss)(pixels * np.nan).block_until_ready()
