"""Parameters and fields."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

from . import _flange
from ._arrays import Reals, listed, natural
from ._errors import InvalidArgumentError, InvalidInputError

Field: TypeAlias = int | Literal["Q"]
Described: TypeAlias = list[tuple[bool, str | None]]

_ABSURD_COUNT = 1 << 16
"""Far past the library's limit, which it reports itself, and small enough to list."""


@dataclass(frozen=True, init=False)
class Parameters:
    """The number of parameters, those that run downward (counted from 0), and their names for plots and files.

    >>> flange.Parameters(2, reversed=[1], labels=["radius", "density"])
    Parameters(count=2, reversed=(1,), labels=('radius', 'density'))
    """

    count: int
    reversed: tuple[int, ...]
    labels: tuple[str | None, ...]

    def __init__(self, count: int, reversed: Iterable[int] = (), labels: Sequence[str | None] | None = None) -> None:
        count = natural(count, "the number of parameters", most=_ABSURD_COUNT)
        indices = listed(reversed, "reversed")
        if any(isinstance(k, bool) for k in indices):
            raise InvalidArgumentError("reversed lists the indices of parameters, not a truth value for each")
        downward = {natural(k, "a reversed parameter", most=count - 1) for k in indices}
        names = [None] * count if labels is None else listed(labels, "labels")
        if len(names) != count or not all(isinstance(name, str | None) for name in names):
            raise InvalidArgumentError(f"labels must hold a string or None for each of the {count} parameters")
        self._fill(_flange.check_parameters([(k in downward, name) for k, name in enumerate(names)]))

    def _fill(self, described: Described) -> None:
        downward = tuple(k for k, (is_reversed, _) in enumerate(described) if is_reversed)
        vars(self).update(count=len(described), reversed=downward, labels=tuple(name for _, name in described))


def parameters_from(described: Described) -> Parameters:
    parameters = Parameters.__new__(Parameters)
    parameters._fill(described)
    return parameters


def plain(count: int) -> Described:
    """So many parameters, upward and without labels."""
    return [(False, None)] * count


def describe(parameters: Parameters | int | None, lists: Iterable[Reals]) -> Described:
    """The extension's form of `parameters`, or of as many as the grades in `lists` have. Both must agree."""
    counts = {grades.shape[1] for grades in lists if grades.shape[1]}
    if parameters is not None:
        parameters = parameters if isinstance(parameters, Parameters) else Parameters(parameters)
        counts.add(parameters.count)
    if len(counts) > 1:
        raise InvalidInputError(f"the numbers of parameters differ: {' and '.join(map(str, sorted(counts)))}")
    if not counts:
        raise InvalidInputError("there is no grade to tell the number of parameters (see parameters=)")
    if parameters is None:
        return plain(counts.pop())
    return [(k in parameters.reversed, label) for k, label in enumerate(parameters.labels)]


_characteristic = lru_cache(maxsize=64)(_flange.characteristic)


def characteristic(field: Field) -> int:
    return _characteristic(str(field))


def field_of(characteristic: int) -> Field:
    return characteristic or "Q"


def field_name(field: Field) -> str:
    return "Q" if field == "Q" else f"GF({field})"
