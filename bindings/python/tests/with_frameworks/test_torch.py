"""Types, layers and refusals in PyTorch."""

import copy
import io
import threading

import numpy as np
import pytest
import torch
from cases import CASES, Jax, axes
from numpy.testing import assert_array_equal

import flange
from flange import differentiable as fd
from flange.torch import Landscapes, PersistenceImages
from support import image, python, ring


@pytest.mark.parametrize("dtype", [torch.float64, torch.float32, torch.float16, torch.bfloat16])
def test_a_result_keeps_the_precision(dtype):
    pixels = torch.tensor(image(6), dtype=dtype, requires_grad=True)
    result = fd.cubical(pixels, degree=0).landscape(axes(2))
    result.sum().backward()
    plain = flange.module(flange.cubical(pixels.detach().double().numpy()), degree=0).landscape(axes(2))
    assert result.dtype == pixels.grad.dtype == dtype and pixels.grad.any()
    assert torch.equal(result, torch.tensor(plain).to(dtype))


def test_integers_and_mixed_precisions():
    assert fd.cubical(torch.tensor(255 * image(4)).byte(), degree=0).heights().dtype == torch.float32
    points, values = torch.tensor(ring(0)).float().requires_grad_(), torch.tensor(ring(1)[:, 0], requires_grad=True)
    result = fd.function_rips(points, values, degree=0).persistence_image(axes(2), 0.3)
    result.sum().backward()
    assert (result.dtype, points.grad.dtype, values.grad.dtype) == (torch.float64, torch.float32, torch.float64)


def test_a_change_in_place_leaves_the_gradient_of_the_forward_pass():
    pixels, gradients = torch.tensor(image(6), requires_grad=True), []
    for factor in (1, -1):
        result = fd.cubical(pixels, degree=0).persistence_image(axes(2), 0.3)
        with torch.no_grad():
            pixels *= factor
        gradients += torch.autograd.grad(result.mul_(2).sum(), pixels)
    assert torch.equal(*gradients) and gradients[0].any()


LAYERS = {
    Landscapes: ({"layers": 2, "direction": [1, 2]}, fd.Module.landscape),
    PersistenceImages: ({"bandwidth": 0.3, "kind": "bars", "power": 2}, fd.Module.persistence_image),
}


@pytest.mark.parametrize("kind", LAYERS)
@pytest.mark.parametrize("case", ["rips", "rips, pdist", "delaunay", "cubical, channels first", "graph"])
def test_a_layer_gives_what_each_sample_does(case, kind):
    (builder, data, others), (keywords, method) = CASES[case], LAYERS[kind]
    batches = {
        name: torch.tensor(np.array([one, 0.9 * one, 0.7 * one]), requires_grad=True) for name, one in data.items()
    }
    samples = [{name: batch[k] for name, batch in batches.items()} for k in range(3)]
    expected = torch.stack(
        [method(getattr(fd, builder)(**one, **others, degree=0), axes(2), **keywords) for one in samples]
    )
    for threads in (1, 2, 7):
        found = kind(axes(2), degree=0, build=builder, threads=threads, **keywords, **others)(**batches)
        assert torch.equal(found, expected)
        gradients = [
            torch.autograd.grad(own.square().sum(), [*batches.values()], retain_graph=True) for own in (found, expected)
        ]
        assert all(map(torch.equal, *gradients)) and gradients[0][0].any()


def test_samples_of_any_size_and_none():
    layer = Landscapes(axes(2), degree=1, build="function_rips", density="knn:2")
    clouds = [torch.tensor(ring(count, count), requires_grad=True) for count in (8, 13)]
    layer(clouds).sum().backward()
    assert all(cloud.grad.any() for cloud in clouds)
    assert layer(torch.zeros(0, 9, 2)).shape == layer([]).shape == (0, 3, 4, 4)
    shared = Landscapes(axes(1), build="graph", edges=torch.tensor([[0, 1], [1, 2]]), degree=0)
    assert shared(torch.rand(5, 3)).shape == (5, 3, 4)


def test_the_samples_run_at_once():
    meeting, seen = threading.Barrier(2, timeout=60), set()

    def progress(*_):
        if threading.get_ident() not in seen:
            seen.add(threading.get_ident())
            meeting.wait()

    Landscapes(axes(2), build="cubical", threads=2, progress=progress, degree=0)(torch.rand(2, 5, 5, 2))
    assert len(seen) == 2


def test_a_layer_is_copied_and_saved_with_its_network():
    network = torch.nn.Sequential(
        torch.nn.Conv2d(1, 2, 1), PersistenceImages(axes(2), build="cubical", channels="first", degree=0)
    )
    file, pictures = io.BytesIO(), torch.rand(2, 1, 5, 5)
    torch.save(network, file)
    for twin in copy.deepcopy(network), torch.load(io.BytesIO(file.getvalue()), weights_only=False):
        assert_array_equal(twin(pictures).detach(), network(pictures).detach())
    assert "cubical in degree 0 to (4, 4)" in repr(network)


def test_what_cannot_be_done_is_refused():
    pixels, layer = torch.tensor(image(4), requires_grad=True), Landscapes(axes(2), build="function_rips", degree=0)
    M, token = fd.cubical(pixels, degree=0), flange.CancelToken()
    token.cancel()

    def twice():
        (gradient,) = torch.autograd.grad(M.persistence_image(axes(2), 0.3).sum(), pixels, create_graph=True)
        (gradient.square().sum() + pixels.sum()).backward()

    refusals = {
        "first derivatives only": twice,
        "bandwidth must be constant": lambda: M.persistence_image(axes(2), pixels[0, 0, 0]),
        "axes must be constant": lambda: M.landscape(pixels[0].T),
        "points must be constant": lambda: fd.function_rips(list(pixels[0]), pixels[1], degree=0),
        "mixes arrays": lambda: fd.function_rips(pixels[0], Jax.array(np.zeros(4)), degree=0),
        "sparse tensor": lambda: fd.graph(torch.eye(3).to_sparse(), degree=0),
        "real numbers expected": lambda: fd.cubical(pixels * 1j, degree=0),
        "unexpected keyword argument 'max_degree'": lambda: fd.cubical(pixels, max_degree=2, degree=0),
        "build is one of": lambda: Landscapes(axes(2), build="degree_rips", degree=0),
        "4 of points, 3 of values": lambda: layer(pixels, pixels[:3]),
        "takes batches of points": lambda: layer(pixels, points=pixels),
        "no arrays of JAX": lambda: layer([Jax.array(ring(0))], [np.zeros(20)]),
        "sample 1: .*not a number": lambda: layer(pixels[:2], torch.tensor([[0.0] * 4, [np.nan] * 4])),
        "cancelled": lambda: Landscapes(axes(2), build="cubical", token=token, degree=0)([pixels] * 3),
        "memory": lambda: Landscapes(axes(2), build="cubical", memory_limit=4096, degree=0)(torch.rand(2, 50, 50, 2)),
    }
    for words, call in refusals.items():
        with pytest.raises(flange.Error, match=words):
            call()


def test_only_the_framework_in_use_is_loaded():
    code = """
        import sys
        from flange import differentiable as fd
        assert not {"torch", "jax"} & sys.modules.keys()
        import jax
        fd.cubical(jax.device_put(np.zeros((2, 2, 2))), degree=0).heights()
        print("torch" in sys.modules)
    """
    assert python(code) == "False\n"
