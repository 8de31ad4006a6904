"""PyTorch as a `Framework`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Any, NoReturn

import torch
from numpy.typing import NDArray

from ._arrays import Reals
from ._errors import InvalidArgumentError
from ._frameworks import NO_SECOND_DERIVATIVES, Array, Pull


def numbers(array: Array) -> NDArray[Any]:
    if array.layout != torch.strided:
        raise InvalidArgumentError("a sparse tensor is not taken\nhint: give its indices and values, as edges")
    found: NDArray[Any] = (array.detach().float() if array.dtype == torch.bfloat16 else array).numpy(force=True)
    return found


def is_differentiated(array: Array) -> bool:
    return bool(array.requires_grad and torch.is_grad_enabled())


def _place(inputs: Sequence[Array]) -> tuple[Any, Any]:
    """The device and the type of a result."""
    floats = [one for one in inputs if one.is_floating_point()]
    if not floats:
        return inputs[0].device, torch.get_default_dtype()
    return floats[0].device, reduce(torch.promote_types, {one.dtype for one in floats})


def constant(integers: NDArray[Any], inputs: Sequence[Array]) -> Array:
    return torch.from_numpy(integers).to(_place(inputs)[0])


def attach(results: Sequence[Reals], pull: Pull, inputs: Sequence[Array]) -> Sequence[Array]:
    attached: Sequence[Array] = _Results.apply(results, pull, *inputs)
    return attached


class _Results(torch.autograd.Function):  # type: ignore[misc]
    @staticmethod
    def forward(context: Any, results: Sequence[Reals], pull: Pull, *inputs: Array) -> tuple[Array, ...]:
        # The core has its own copy of the data, so the inputs may be changed in place.
        context.pull, context.inputs, place = pull, inputs, _place(inputs)
        return tuple(torch.from_numpy(result).to(*place) for result in results)

    @staticmethod
    def backward(context: Any, *weights: Array) -> tuple[Array, ...]:
        by_input = zip(context.pull([numbers(one) for one in weights]), context.inputs, strict=True)
        gradients = [torch.from_numpy(own).to(one) if one.requires_grad else None for own, one in by_input]
        if torch.is_grad_enabled():
            gradients = [one if one is None else _Final.apply(one, *weights, *context.inputs) for one in gradients]
        return None, None, *gradients


class _Final(torch.autograd.Function):  # type: ignore[misc]
    """Keeps a gradient from passing for a constant. `once_differentiable` does not, where the weights are constant."""

    @staticmethod
    def forward(context: Any, gradient: Array, *_: Array) -> Array:
        return gradient.clone()

    @staticmethod
    def backward(context: Any, *_: Array) -> NoReturn:
        raise InvalidArgumentError(NO_SECOND_DERIVATIVES)
