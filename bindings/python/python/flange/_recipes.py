"""From a framework's arrays to origins, and from a gradient back to those arrays; for one sample, or for a batch."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, islice
from math import prod
from typing import Any, TypeAlias, TypeVar

import numpy as np

from . import _build, _data
from ._arrays import Reals, natural
from ._errors import Error, InvalidArgumentError
from ._frameworks import Array, Numbers, Pull, fixed, framework_of
from ._options import CancelToken, Options, by_default, call
from ._origins import Gradient, Origins, Traced
from ._sources import module

Result = TypeVar("Result")
Question: TypeAlias = Callable[..., Traced]
"""A method of `Origins` with its arguments. It takes the origins, and options."""

BUILDERS = {
    "function_rips": ("points", "values", "distances", "edges"),
    "function_delaunay": ("points", "values"),
    "cubical": ("array",),
    "graph": ("edges", "values", "weights"),
}
"""The arguments of each that are data, in their order."""


def split_options(keywords: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The `Options` among some keywords, and the rest."""
    options = {name: value for name, value in keywords.items() if name in Options.__optional_keys__}
    return options, {name: value for name, value in keywords.items() if name not in options}


def question(method: Question, **arguments: Any) -> Question:
    constants = {name: fixed(value, name) for name, value in arguments.items()}
    return lambda origins, **options: method(origins, **constants, **options)


class Recipe:
    """A call of a builder, without the arrays that a gradient reaches. It holds nothing of a framework."""

    def __init__(self, builder: str, degree: int, arguments: Mapping[str, Any]) -> None:
        for name in arguments.keys() & {"max_degree", "origins"}:
            raise InvalidArgumentError(f"unexpected keyword argument {name!r}")
        self.builder, self.degree = builder, natural(degree, "degree")
        self.shapes = {
            name: tuple(arguments[name].shape) for name in BUILDERS[builder] if framework_of(arguments.get(name))
        }
        self.constants = {name: fixed(value, name) for name, value in arguments.items() if name not in self.shapes}
        if builder != "graph":
            self.constants["max_degree"] = self.degree

    def arrays(self, arguments: Mapping[str, Any]) -> list[Array]:
        return [arguments[name] for name in self.shapes]

    def origins(self, numbers: Numbers, **options: Any) -> Origins:
        data = dict(zip(self.shapes, numbers, strict=True))
        built = getattr(_build, self.builder)(**data, **self.constants, origins=True, **options)
        return module(built, self.degree, **options).origins(**options)

    def shares(self, gradient: Gradient) -> list[Reals]:
        """The gradient by each array."""
        return [self._share(gradient, name, shape).reshape(shape) for name, shape in self.shapes.items()]

    def _share(self, gradient: Gradient, name: str, shape: tuple[int, ...]) -> Reals:
        if not prod(shape):
            return np.zeros(shape)
        if name in ("values", "array", "points"):
            return gradient.geometry if name == "points" else gradient.values
        if name == "distances":
            # Where each number goes in the square tells which entries add up to its gradient.
            places = np.arange(1.0, prod(shape) + 1).reshape(shape)
            square = _data.square_of(places, self.constants.get("triangle"), call({})).astype(np.intp)
            return np.bincount(square.ravel(), gradient.geometry, prod(shape) + 1)[1:].astype(np.float64)
        by_edge = gradient.geometry.reshape(shape[0], -1)
        if name == "weights":
            return by_edge[:, -prod(shape[1:]) :]
        return np.hstack([np.zeros((shape[0], 2)), by_edge[:, : shape[1] - 2]])


def batch(
    samples: Sequence[tuple[Recipe, Numbers]], ask: Question, shape: Sequence[int], options: Mapping[str, Any]
) -> tuple[Reals, Pull]:
    """The result of each sample, which has this `shape`, and the way back to the arrays of one sample after another."""
    traced = _each(lambda k, **own: ask(samples[k][0].origins(samples[k][1], **own), **own), len(samples), options)

    def pull(weights: Numbers) -> list[Reals]:
        rows = weights[0].reshape(len(samples), *shape)
        shares = _each(lambda k, **own: samples[k][0].shares(traced[k].gradient(rows[k], **own)), len(rows), options)
        return list(chain.from_iterable(shares))

    return np.array([one.values for one in traced]).reshape(len(samples), *shape), pull


def stacked(
    recipe: Recipe, ask: Question, shape: Sequence[int], options: Mapping[str, Any], numbers: Numbers
) -> tuple[Reals, Pull]:
    """`batch`, for the arrays of one recipe that have any number of further axes in front."""
    shapes = list(recipe.shapes.values())
    front = numbers[0].shape[: numbers[0].ndim - len(shapes[0])]
    rows = zip(*(one.reshape(prod(front), *own) for one, own in zip(numbers, shapes, strict=True)), strict=True)
    result, pull = batch([(recipe, row) for row in rows], ask, shape, options)

    def pull_stacked(weights: Numbers) -> list[Reals]:
        shares = pull(weights)
        return [
            np.array(list(islice(shares, k, None, len(shapes)))).reshape(one.shape) for k, one in enumerate(numbers)
        ]

    return result.reshape(*front, *shape), pull_stacked


def _each(work: Callable[..., Result], count: int, options: Mapping[str, Any]) -> list[Result]:
    """`work` on each index, with options. The samples share the threads."""
    if count <= 1:
        return [work(index, **options) for index in range(count)]
    threads, token = call(options).threads(), CancelToken()
    own = {**options, "threads": max(threads // count, 1)}

    def task(index: int) -> Result:
        try:
            with by_default(token=token):
                return work(index, **own)
        except Error as error:
            error.args = (f"sample {index}: {error}",)
            raise

    with ThreadPoolExecutor(min(threads, count)) as pool:
        try:
            return list(pool.map(task, range(count)))
        finally:
            token.cancel()
