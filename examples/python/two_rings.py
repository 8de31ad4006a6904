"""A topological loss pulls a noisy cloud into two dense rings. It draws the cloud before and after.

    pip install "./bindings/python[jax]" matplotlib
    python examples/python/two_rings.py two-rings.png

The first two layers of the landscape in degree 1 are high where two holes last through many radii, and are enclosed by
dense points. The loss rewards those, and counts against every further hole. The gradient reaches the points both
through the radii of balls and through the density.
"""

import sys

import jax
import numpy as np
from flange import differentiable as fd
from matplotlib.figure import Figure

POINTS, STEPS, RATE = 150, 150, 0.04
DENSITY = "dtm:8"
RADII, SPARSITIES = np.linspace(0.02, 0.4, 12), np.linspace(0.05, 0.4, 12)


def loss(points: jax.Array) -> jax.Array:
    module = fd.function_delaunay(points, density=DENSITY, degree=1)
    layers = module.landscape([RADII, SPARSITIES], layers=6, direction=[1, 0.3]).mean(axis=(1, 2))
    return layers[2:].sum() - layers[0] - layers[1]


def step(points: jax.Array, rate: float) -> jax.Array:
    """Each point that the loss feels moves by about `rate`, and stays in the box."""
    gradient = jax.grad(loss)(points)
    way = gradient / (jax.numpy.linalg.norm(gradient, axis=1, keepdims=True) + 1e-4)
    return jax.numpy.clip(points - rate * way, np.array([-1, -0.5]), np.array([1, 0.5]))


def main(picture: str = "two-rings.png") -> tuple[jax.Array, jax.Array]:
    before = after = jax.numpy.asarray(np.random.default_rng(0).uniform([-1, -0.5], [1, 0.5], (POINTS, 2)))
    compiled = jax.jit(step)
    for rate in np.linspace(RATE, 0, STEPS):
        after = compiled(after, rate)

    figure = Figure(figsize=(8, 2.4), layout="constrained")
    for ax, title, points in zip(figure.subplots(1, 2), ["before", "after"], [before, after], strict=True):
        print(f"{title}: loss {loss(points):.4f}")
        ax.scatter(*points.T, s=9)
        ax.set(title=title, aspect="equal", xticks=[], yticks=[])
    figure.savefig(picture)
    return before, after


if __name__ == "__main__":
    main(*sys.argv[1:])
