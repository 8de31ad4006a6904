"""JAX as a `Framework`, and results whose data is not known yet."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NoReturn

import jax
import numpy as np
from numpy.typing import NDArray

from ._arrays import Reals
from ._errors import InvalidArgumentError
from ._frameworks import NO_SECOND_DERIVATIVES, Array, Numbers, Pull


def is_differentiated(array: Array) -> bool:
    return isinstance(array, jax.core.Tracer)


def _known(array: Array) -> Array | None:
    """`jax.grad` alone leaves the values known."""
    bare = jax.lax.stop_gradient(array) if is_differentiated(array) else array
    return None if is_differentiated(bare) else bare


def _is_float(array: Array) -> bool:
    return bool(jax.dtypes.issubdtype(array.dtype, np.floating))


def _exact(array: Array) -> NDArray[Any]:
    """NumPy does not take the short floats for numbers."""
    return np.asarray(array).astype(np.float64) if _is_float(array) else np.asarray(array)


def numbers(array: Array) -> NDArray[Any] | None:
    known = _known(array)
    return None if known is None else _exact(known)


def _type(inputs: Sequence[Array]) -> Any:
    return jax.dtypes.result_type(*[one.dtype for one in inputs if _is_float(one)] or [float])


def _device(inputs: Sequence[Array]) -> Any:
    """None leaves the choice to JAX, as the `inputs` do, or where they span several."""
    known = [one for one in map(_known, inputs) if one is not None and one.committed]
    return next(iter(known[0].devices())) if known and len(known[0].devices()) == 1 else None


def constant(integers: NDArray[Any], inputs: Sequence[Array]) -> Array:
    return jax.device_put(integers, _device(inputs))


def _on_host(function: Callable[..., Any], like: Any, arguments: Any, batches: str) -> Any:
    """Calls `function` when the `arguments` are known. It gives arrays `like` those."""

    def call(given: Any) -> Any:
        found = function(*jax.tree.map(_exact, given))
        return jax.tree.map(lambda own, one: own.astype(one.dtype), found, like)

    def refuse(*_: object) -> NoReturn:
        raise InvalidArgumentError(NO_SECOND_DERIVATIVES)

    if not any(map(is_differentiated, jax.tree.leaves(arguments))):
        return jax.device_put(call(arguments), _device(arguments[0]))
    deferred = jax.custom_jvp(lambda given: jax.pure_callback(call, like, given, vmap_method=batches))
    deferred.defjvp(refuse)
    return deferred(arguments)


def _function(
    forward: Callable[[Sequence[Array]], Any],
    backward: Callable[[Numbers, Any], list[Reals]],
    inputs: Sequence[Array],
    batches: str,
) -> Any:
    """The result of `forward`. `backward` takes the numbers of the inputs, and the weights of that result."""
    like = [jax.ShapeDtypeStruct(one.shape, one.dtype) if _is_float(one) else None for one in inputs]

    def gradients(data: Numbers, weights: Any) -> list[Reals | None]:
        return [None if one is None else own for own, one in zip(backward(data, weights), like, strict=True)]

    function = jax.custom_vjp(forward)
    function.defvjp(
        lambda given: (function(given), given),
        lambda given, weights: (_on_host(gradients, like, (given, weights), batches),),
    )
    return function(list(inputs))


def attach(results: Sequence[Reals], pull: Pull, inputs: Sequence[Array]) -> Sequence[Array]:
    arrays = jax.device_put([result.astype(_type(inputs)) for result in results], _device(inputs))
    attached: Sequence[Array] = _function(lambda _: arrays, lambda _, weights: pull(weights), inputs, "sequential")
    return attached


def later(compute: Callable[[Numbers], tuple[Reals, Pull]], shape: Sequence[int], inputs: Sequence[Array]) -> Array:
    """A result of this `shape`, through a callback. Under `jax.vmap`, `compute` gets whole batches."""
    like, batches = jax.ShapeDtypeStruct(tuple(shape), _type(inputs)), "broadcast_all"
    kept: list[tuple[Numbers, Pull]] = []

    def forward(data: Numbers) -> Reals:
        result, pull = compute(data)
        kept[:] = [([one.copy() for one in data], pull)]
        return result

    def backward(data: Numbers, weights: NDArray[Any]) -> list[Reals]:
        # JAX may call back in any order. Mostly, the forward pass has just run on the same data.
        last = [pull for own, pull in kept[:] if all(map(np.array_equal, own, data))]
        return (last[0] if last else compute(data)[1])([weights])

    return _function(lambda given: _on_host(forward, like, (given,), batches), backward, inputs, batches)
