"""Each builder and each invariant, and both frameworks behind one face."""

import jax
import numpy as np
import torch

import flange
from flange import differentiable as fd
from support import image, ring

jax.config.update("jax_num_cpu_devices", 2)
jax.config.update("jax_enable_x64", True)


class Torch:
    array = staticmethod(torch.tensor)

    @staticmethod
    def pulled(function, inputs, weigh):
        """The results, and the gradient of their sum with the weights that `weigh` gives each."""
        tensors = [torch.tensor(one, requires_grad=True) for one in inputs]
        results = function(*tensors)
        assert all(isinstance(one, torch.Tensor) for one in results)
        found = [one.detach().numpy() for one in results]
        gradients = torch.autograd.grad(results, tensors, [torch.tensor(one) for one in weigh(found)])
        return found, [one.numpy() for one in gradients]


class Jax:
    array = staticmethod(lambda numbers: jax.device_put(np.asarray(numbers)))

    @staticmethod
    def pulled(function, inputs, weigh):
        results, pull = jax.vjp(function, *map(Jax.array, inputs))
        assert all(isinstance(one, jax.Array) for one in results)
        found = [np.asarray(one) for one in results]
        return found, [np.asarray(one) for one in pull([Jax.array(one) for one in weigh(found)])]


FRAMEWORKS = [Torch, Jax]


def weights(results):
    return [np.cos(1.0 + k + np.arange(one.size)).reshape(one.shape).astype(one.dtype) for k, one in enumerate(results)]


PAIRS = np.array([(k, (k + step) % 8) for step in (1, 2, 4) for k in range(8 if step < 4 else 3)])


def _cases():
    rng = np.random.default_rng(1)
    points, values = ring(1, 8) + 0.1 * rng.normal(size=(8, 2)), rng.random(8)
    square = np.linalg.norm(points[:, None] - points, axis=2)
    table, raised = np.column_stack([PAIRS, square[tuple(PAIRS.T)]]), np.column_stack([points, 0.3 * rng.random(8)])
    pixels, lower = image(4, 3), square[np.tril_indices(8, -1)]
    pixels[1, 1:3] += 1
    return {
        "rips": ("function_rips", {"points": points, "values": values}, {}),
        "rips, two functions": ("function_rips", {"points": points, "values": rng.random((8, 2))}, {"field": 3}),
        "rips, knn": ("function_rips", {"points": points}, {"density": "knn:2"}),
        "rips, dtm": ("function_rips", {"points": points}, {"density": "dtm:3"}),
        "rips, gauss": ("function_rips", {"points": points}, {"density": "gauss:0.7"}),
        "rips, pdist": ("function_rips", {"distances": square[np.triu_indices(8, 1)]}, {"density": "dtm:2"}),
        "rips, triangle": ("function_rips", {"distances": lower, "values": values}, {"triangle": "lower"}),
        "rips, edges": ("function_rips", {"edges": table[:, 2], "values": values}, {}),
        "delaunay": ("function_delaunay", {"points": points, "values": values}, {}),
        "delaunay, space": ("function_delaunay", {"points": raised}, {"density": "knn:2"}),
        "delaunay, gauss": ("function_delaunay", {"points": points, "values": values}, {"density": "gauss:0.7"}),
        "delaunay, interlevel": ("function_delaunay", {"points": points, "values": values - 0.5}, {"interlevel": True}),
        "cubical": ("cubical", {"array": pixels}, {}),
        "cubical, channels first": ("cubical", {"array": np.moveaxis(pixels, 2, 0)}, {"channels": "first"}),
        "graph": ("graph", {"values": values, "weights": rng.random(len(PAIRS))}, {"edges": PAIRS}),
        "graph, more weights": ("graph", {"weights": rng.random((len(PAIRS), 2))}, {"edges": table}),
    }


CASES = _cases()
"""The builder, the arguments that are differentiated, and the others."""


def axes(n):
    return [np.array([0.11, 0.29, 0.74, 1.37]) + 0.013 * k for k in range(n)]


def _heights(M, n):
    found = M.heights(direction=1 + 0.1 * np.arange(n))
    return [found if isinstance(M, fd.Module) else found.heights]


INVARIANTS = {
    "landscape": lambda M, n: [M.landscape(axes(n), 2, 1 + 0.1 * np.arange(n))],
    "image": lambda M, n: [M.persistence_image(axes(n), 0.4)],
    "image of bars": lambda M, n: [M.persistence_image(axes(n), 0.4, "bars", 1.5)],
    "barcodes": lambda M, n: M.barcodes([[0] * n, [-0.3] + [0.7] * (n - 1)], 1 + 0.1 * np.arange(n)),
    "rectangles": lambda M, _: list(M.signed_barcode("rectangles")[:2]),
    "hooks": lambda M, _: list(M.signed_barcode("hooks")[:2]),
    "hilbert": lambda M, _: list(M.signed_barcode("hilbert")[:2]),
    "heights": _heights,
}


def _with_ends(distances):
    library = torch if torch.is_tensor(distances) else distances.__array_namespace__()
    return library.column_stack([library.asarray(PAIRS.astype(float)), distances])


def functions(case, degree, invariant):
    """From the differentiated arguments to a list of arrays: the plain function, and the differentiable one."""
    builder, data, others = case

    def named(arrays):
        """Of `edges`, only the distances can move."""
        return {name: _with_ends(one) if name == "edges" else one for name, one in zip(data, arrays, strict=True)}

    n = getattr(flange, builder)(**named(data.values()), **others).parameters.count

    def plain(*arrays):
        built = getattr(flange, builder)(**named(arrays), **others)
        return invariant(flange.module(built, degree), n)

    def differentiable(*arrays):
        return invariant(getattr(fd, builder)(**named(arrays), **others, degree=degree), n)

    return plain, differentiable


def central_difference(plain, inputs, k, way, step=1e-7):
    """The slope of the weighted sum of the finite results, as input `k` moves along `way`."""
    sums = []
    for by in (step, -step):
        results = plain(*inputs[:k], inputs[k] + by * way, *inputs[k + 1 :])
        sums.append(
            sum((factor * own)[np.isfinite(own)].sum() for factor, own in zip(weights(results), results, strict=True))
        )
    return (sums[0] - sums[1]) / (2 * step)
