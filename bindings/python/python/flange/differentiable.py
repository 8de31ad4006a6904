"""Invariants with gradients. Arrays of PyTorch or JAX go in, and the same come out.

>>> import torch
>>> from flange import differentiable as fd
>>> pixels = torch.tensor([[1.0, 2, 3], [4, 9, 5], [7, 0, 6]], requires_grad=True)
>>> fd.cubical(pixels, degree=1, channels="none").heights().sum().backward()
>>> pixels.grad.tolist()
[[0.0, 0.0, 0.0], [0.0, 0.5, 0.0], [-0.5, 0.0, 0.0]]

The builders take the keywords of those in `flange`, with `degree` in place of `max_degree`.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _flange
from ._arrays import Reals, axis_list, listed, natural
from ._errors import InvalidArgumentError
from ._frameworks import Array, Numbers, common_framework, fixed
from ._options import Options
from ._origins import Origins, Traced
from ._recipes import Question, Recipe, question, split_options, stacked
from ._window import Bandwidth, Direction

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Module", "SignedBarcode", "cubical", "function_delaunay", "function_rips", "graph"]


class SignedBarcode(NamedTuple):
    """`flange.SignedBarcode`, in a framework's arrays."""

    births: Array
    deaths: Array
    multiplicities: Array


class Module:
    """The homology of some data, whose invariants have the values of `flange.Module`'s, and gradients.

    A grid, a line or a bandwidth is a constant.
    """

    def __init__(self, builder: str, degree: int, keywords: Mapping[str, Any]) -> None:
        self._options, arguments = split_options(keywords)
        self._recipe = Recipe(builder, degree, arguments)
        self._inputs = self._recipe.arrays(arguments)
        self._framework = common_framework(self._inputs)
        known = [one for one in map(self._framework.numbers, self._inputs) if one is not None]
        self._origins = self._recipe.origins(known, **self._options) if len(known) == len(self._inputs) else None

    def _ask(self, name: str, ask: Question, options: Options) -> Traced:
        if self._origins is None:
            raise InvalidArgumentError(
                f"the shape of {name}() depends on the data, which jax.jit, jax.vmap and their kin hide\n"
                "hint: call it under jax.grad alone, or take landscape() or persistence_image()"
            )
        return ask(self._origins, **options)

    def _attached(self, traced: Traced, parts: Sequence[Reals], options: Options) -> Sequence[Array]:
        """`parts` hold the values of `traced`, in their order."""
        recipe = self._recipe

        def pull(weights: Numbers) -> list[Reals]:
            return recipe.shares(traced.gradient(np.concatenate(weights, axis=None), **options))

        return self._framework.attach(parts, pull, self._inputs) if parts else []

    def _on_grid(self, ask: Question, shape: Sequence[int], options: Options) -> Array:
        if self._origins is None:
            from ._with_jax import later

            return later(partial(stacked, self._recipe, ask, shape, {**self._options, **options}), shape, self._inputs)
        traced = ask(self._origins, **options)
        return self._attached(traced, [traced.values], options)[0]

    def landscape(
        self,
        axes: Iterable[ArrayLike],
        layers: int = _flange.LAYERS,
        direction: Direction = None,
        **options: Unpack[Options],
    ) -> Array:
        """The first layers of the landscape on a grid, on the first axis. It works under `jax.jit`."""
        grid, layers = axis_list(fixed(listed(axes, "axes"), "axes")), natural(layers, "layers")
        ask = question(Origins.landscape, axes=grid, layers=layers, direction=direction)
        return self._on_grid(ask, (layers, *map(len, grid)), options)

    def persistence_image(
        self,
        axes: Iterable[ArrayLike],
        bandwidth: Bandwidth = "auto",
        kind: Literal["hilbert", "bars"] = "hilbert",
        power: float = _flange.POWER,
        **options: Unpack[Options],
    ) -> Array:
        """The Hilbert signed measure, or the weighted bars, under a Gaussian. It works under `jax.jit`."""
        grid = axis_list(fixed(listed(axes, "axes"), "axes"))
        ask = question(Origins.persistence_image, axes=grid, bandwidth=bandwidth, kind=kind, power=power)
        return self._on_grid(ask, tuple(map(len, grid)), options)

    def barcodes(self, bases: ArrayLike, directions: Direction = None, **options: Unpack[Options]) -> list[Array]:
        """For each line, a row (birth, death) for each bar."""
        traced = self._ask("barcodes", question(Origins.barcodes, bases=bases, directions=directions), options)
        parts = [traced.values[start:end] for start, end in pairwise(traced.offsets.tolist())]
        return list(self._attached(traced, parts, options))

    def signed_barcode(
        self, kind: Literal["rectangles", "hooks", "hilbert"] = "rectangles", **options: Unpack[Options]
    ) -> SignedBarcode:
        """The ranks as a signed sum of rectangles or hooks, or the dimensions as one of quadrants."""
        traced = self._ask("signed_barcode", question(Origins.signed_barcode, kind=kind), options)
        parts = [*traced.values, np.empty((len(traced.multiplicities), 0))][:2]
        births, deaths = self._attached(traced, parts, options)
        return SignedBarcode(births, deaths, self._framework.constant(traced.multiplicities, self._inputs))

    def heights(
        self,
        top: int | None = None,
        *,
        min_height: float | None = None,
        direction: Direction = None,
        **options: Unpack[Options],
    ) -> Array:
        """The heights of the summands, highest first: of the `top` so many, and of those of `min_height` at least."""
        ask = question(Origins.heights, direction=direction, top=top, min_height=min_height)
        traced = self._ask("heights", ask, options)
        return self._attached(traced, [traced.values], options)[0]

    def __repr__(self) -> str:
        return f"<differentiable Module: degree {self._recipe.degree} of {self._recipe.builder}>"


def function_rips(points: Array = None, values: Array = None, *, degree: int, **keywords: Any) -> Module:
    """`flange.function_rips`. Gradients reach `points`, `distances=`, `edges=` and `values`, also through a density."""
    return Module("function_rips", degree, {"points": points, "values": values, **keywords})


def function_delaunay(points: Array, values: Array = None, *, degree: int, **keywords: Any) -> Module:
    """`flange.function_delaunay`. Gradients reach `points` and `values`, also through a density."""
    return Module("function_delaunay", degree, {"points": points, "values": values, **keywords})


def cubical(array: Array, *, degree: int, **keywords: Any) -> Module:
    """`flange.cubical`. Gradients reach the pixels."""
    return Module("cubical", degree, {"array": array, **keywords})


def graph(edges: Array, values: Array = None, *, degree: int, **keywords: Any) -> Module:
    """`flange.graph`. Gradients reach `values`, `weights=`, and the weights in `edges`."""
    return Module("graph", degree, {"edges": edges, "values": values, **keywords})
