"""Layers for PyTorch: from a batch of data to an invariant of each sample, in parallel.

>>> import torch
>>> layer = flange.torch.Landscapes([np.linspace(0, 1, 10)] * 2, degree=1, build="cubical", channels="first")
>>> layer(torch.rand(8, 2, 16, 16)).shape
torch.Size([8, 3, 10, 10])
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Literal

import torch
from numpy.typing import ArrayLike

from . import _flange, _with_torch
from ._arrays import axis_list, listed, natural
from ._errors import InvalidArgumentError
from ._frameworks import Array, common_framework, fixed
from ._origins import Origins
from ._recipes import BUILDERS, Question, Recipe, batch, question, split_options
from ._window import Bandwidth, Direction

__all__ = ["Landscapes", "PersistenceImages"]


class _Layer(torch.nn.Module):  # type: ignore[misc]
    def __init__(self, axes: Iterable[ArrayLike], degree: int, build: str, keywords: Mapping[str, Any]) -> None:
        super().__init__()
        if not isinstance(build, str) or build not in BUILDERS:
            raise InvalidArgumentError(f"build is one of {', '.join(map(repr, BUILDERS))}, not {build!r:.60}")
        self.axes = [axis.copy() for axis in axis_list(fixed(listed(axes, "axes"), "axes"))]
        self.degree, self.build = natural(degree, "degree"), build
        self.keywords = {name: fixed(value, name) for name, value in keywords.items()}

    def _invariant(self) -> tuple[Question, tuple[int, ...]]:
        """What is asked of a sample, and the shape of the answer."""
        raise NotImplementedError

    def _samples(self, data: tuple[Any, ...], named: Mapping[str, Any]) -> list[dict[str, Any]]:
        """The builder's arguments for each sample."""
        names = [name for name in BUILDERS[self.build] if name not in self.keywords]
        if len(data) > len(names) or not named.keys() <= set(names[len(data) :]):
            raise InvalidArgumentError(f"the layer takes batches of {', '.join(names)}, each at most once")
        given = dict(zip(names, data, strict=False)) | dict(named)
        batches = {name: listed(items, name) for name, items in given.items() if items is not None}
        if len({len(items) for items in batches.values()}) != 1:
            sizes = ", ".join(f"{len(items)} of {name}" for name, items in batches.items())
            raise InvalidArgumentError(f"batches of one size expected, {sizes or 'none'} found")
        return [dict(zip(batches, items, strict=True)) for items in zip(*batches.values(), strict=True)]

    def forward(self, *data: Any, **named: Any) -> Array:
        """Takes the builder's data. Each is a tensor with the samples on its first axis, or a list of any sizes."""
        (options, shared), (ask, shape) = split_options(self.keywords), self._invariant()
        samples = self._samples(data, named)
        recipes = [Recipe(self.build, self.degree, shared | sample) for sample in samples]
        arrays = [recipe.arrays(sample) for recipe, sample in zip(recipes, samples, strict=True)]
        inputs = [one for own in arrays for one in own]
        if not samples:
            empty = [one for one in (*data, *named.values()) if torch.is_tensor(one) and one.is_floating_point()]
            return (empty[0] if empty else torch.empty(0)).reshape(0, *shape)
        if common_framework(inputs) is not _with_torch:
            raise InvalidArgumentError("a layer of PyTorch takes no arrays of JAX\nhint: use jax.vmap")
        numbers = [[_with_torch.numbers(one) for one in own] for own in arrays]
        result, pull = batch(list(zip(recipes, numbers, strict=True)), ask, shape, options)
        return _with_torch.attach([result], pull, inputs)[0]

    def extra_repr(self) -> str:
        return f"{self.build} in degree {self.degree} to {self._invariant()[1]}"


class Landscapes(_Layer):
    """The first `layers` of each sample's landscape on the grid `axes`.

    build: "function_rips", "function_delaunay", "cubical" or "graph".
    keywords: for that builder, the same for all samples, such as `density=`, `channels=` or one graph's `edges=`.
        `threads=` are shared among the samples.
    """

    def __init__(
        self,
        axes: Iterable[ArrayLike],
        degree: int,
        *,
        build: str,
        layers: int = _flange.LAYERS,
        direction: Direction = None,
        **keywords: Any,
    ) -> None:
        super().__init__(axes, degree, build, keywords)
        self.layers, self.direction = natural(layers, "layers"), fixed(direction, "direction")

    def _invariant(self) -> tuple[Question, tuple[int, ...]]:
        ask = question(Origins.landscape, axes=self.axes, layers=self.layers, direction=self.direction)
        return ask, (self.layers, *map(len, self.axes))


class PersistenceImages(_Layer):
    """Each sample's persistence image on the grid `axes`. `build` and `keywords` are as for `Landscapes`."""

    def __init__(
        self,
        axes: Iterable[ArrayLike],
        degree: int,
        *,
        build: str,
        bandwidth: Bandwidth = "auto",
        kind: Literal["hilbert", "bars"] = "hilbert",
        power: float = _flange.POWER,
        **keywords: Any,
    ) -> None:
        super().__init__(axes, degree, build, keywords)
        self.bandwidth, self.kind, self.power = fixed(bandwidth, "bandwidth"), kind, fixed(power, "power")

    def _invariant(self) -> tuple[Question, tuple[int, ...]]:
        blur = {"bandwidth": self.bandwidth, "kind": self.kind, "power": self.power}
        return question(Origins.persistence_image, axes=self.axes, **blur), tuple(map(len, self.axes))
