"""The little that is asked of PyTorch and of JAX. Neither is loaded before a user has done so."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import Any, Protocol, TypeAlias

from numpy.typing import NDArray

from ._arrays import Reals
from ._errors import InvalidArgumentError

Array: TypeAlias = Any
"""A tensor of PyTorch, or an array of JAX."""
Numbers: TypeAlias = Sequence[NDArray[Any]]
Pull: TypeAlias = Callable[[Numbers], list[Reals]]
"""From the weights of each result to the gradient by each input."""

NO_SECOND_DERIVATIVES = "flange gives first derivatives only, and so a gradient of its own cannot be differentiated"


class Framework(Protocol):
    def numbers(self, array: Array) -> NDArray[Any] | None:
        """Its exact values, or None while they are not known, as under `jax.jit`."""

    def is_differentiated(self, array: Array) -> bool:
        """Whether a gradient is wanted of it, or may be."""

    def constant(self, integers: NDArray[Any], inputs: Sequence[Array]) -> Array:
        """On the device of the `inputs`."""

    def attach(self, results: Sequence[Reals], pull: Pull, inputs: Sequence[Array]) -> Sequence[Array]:
        """The `results` as functions of the `inputs`, on their device and in their precision."""


_KINDS = {"torch": "Tensor", "jax": "Array"}


def framework_of(value: object) -> Framework | None:
    for name, kind in _KINDS.items():
        if isinstance(value, getattr(sys.modules.get(name), kind, ())):
            found: Framework = import_module(f"{__package__}._with_{name}")
            return found
    return None


def common_framework(arrays: Sequence[Array]) -> Framework:
    found = {framework for framework in map(framework_of, arrays) if framework}
    if len(found) > 1:
        raise InvalidArgumentError("the data mixes arrays of PyTorch and of JAX")
    if not found:
        raise InvalidArgumentError(
            "none of the data is an array of PyTorch or JAX\n"
            "hint: for NumPy's, build with origins=True, and call Module.origins()"
        )
    return found.pop()


def fixed(value: Any, what: str) -> Any:
    """An argument that has no gradient, with NumPy's arrays in place of a framework's."""
    if type(value) in (list, tuple):
        return [fixed(item, what) for item in value]
    if not (framework := framework_of(value)):
        return value
    numbers = None if framework.is_differentiated(value) else framework.numbers(value)
    if numbers is None:
        raise InvalidArgumentError(
            f"{what} must be constant, since no gradient reaches it\n"
            "hint: give NumPy's numbers; of the data, give each argument as one array"
        )
    return numbers.copy() if numbers.ndim else numbers.item()
