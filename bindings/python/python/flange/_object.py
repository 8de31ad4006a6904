"""What all objects with grades have in common."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _flange
from ._arrays import axis_list, natural, packed
from ._parameters import Field, Parameters, field_name, field_of, parameters_from

if TYPE_CHECKING:
    from typing_extensions import Self

Native = TypeVar("Native", _flange.Source, _flange.Module)

Format: TypeAlias = Literal["scc2020", "scc2020sum", "firep", "flange", "injective", "tamerop", "macaulay2"]
Coarse: TypeAlias = int | Iterable[ArrayLike]
"""A number of steps on each parameter, or the axes of a grid."""
Spacing: TypeAlias = Literal["even", "quantiles"]


class Immutable:
    """A copy shares all with the original, and so keeps what that has computed."""

    def __copy__(self) -> Self:
        twin = type(self).__new__(type(self))
        vars(twin).update(vars(self))
        return twin

    def __deepcopy__(self, memo: object) -> Self:
        return self.__copy__()


class Object(Immutable, Generic[Native]):
    """A handle. Threads may share it."""

    _native: Native
    _file_format: str | None = None

    @classmethod
    def _of(cls, native: Any) -> Self:
        made = cls.__new__(cls)
        made._native = native
        return made

    @cached_property
    def parameters(self) -> Parameters:
        """The number, directions and labels of the parameters."""
        return parameters_from(self._native.parameters())

    @property
    def field(self) -> Field:
        """The prime, or "Q"."""
        return field_of(self._native.field())

    @property
    def file_format(self) -> str | None:
        """The format of the file from which `flange.read` made this object, and None for any other object."""
        return self._file_format

    def _identity(self) -> object:
        return self._native

    def __eq__(self, other: object) -> bool:
        """Whether both have the same parameters, grades and matrices."""
        return self._identity() == other._identity() if isinstance(other, type(self)) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.parameters, self.field))

    def _described(self, content: str) -> str:
        over = f"over {field_name(self.field)} in {counted(self.parameters.count, 'parameter')}"
        return f"<{type(self).__name__} {over}: {content}>"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def coarse_grid(grid: Coarse, spacing: Spacing) -> tuple[int, str] | list[bytes]:
    return (natural(grid, "grid"), str(spacing)) if isinstance(grid, int | np.integer) else packed(axis_list(grid))
