"""Free resolutions."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _files
from ._arrays import Reals
from ._complex import Complex
from ._errors import InvalidArgumentError
from ._matrix import Sparse
from ._module import Module
from ._options import Options, call

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Resolution(Module):
    """A free resolution of a module. `flange.resolve` gives the minimal one.

    The constructor takes a complex that is a resolution already, in its own bases and minimal or not.

    >>> flange.resolve(rectangle)
    <Resolution over GF(2) in 2 parameters: Betti numbers (1, 2, 1)>
    """

    _FORMAT = "scc2020"

    def __init__(self, complex: Complex, **options: Unpack[Options]) -> None:
        if not isinstance(complex, Complex):
            raise InvalidArgumentError(f"a flange.Complex expected, {type(complex).__name__} found")
        self._native = complex._native.as_resolution(call(options))

    @cached_property
    def _complex(self) -> Complex:
        return self.to_complex()

    @property
    def betti(self) -> tuple[int, ...]:
        """The rank in each degree, from 0 up: the total Betti numbers, if the resolution is minimal."""
        return self._complex.sizes

    def grades(self, degree: int) -> Reals:
        """A row for each generator (degree 0), relation (degree 1) or higher syzygy."""
        return self._complex.grades(degree)

    def boundary(self, degree: int) -> Sparse:
        """The map from `degree` to the degree below."""
        return self._complex.boundary(degree)

    def is_minimal(self) -> bool:
        """Whether no entry joins two equal grades."""
        return self._complex.is_minimal()

    def minimize(self, **options: Unpack[Options]) -> Resolution:
        """The minimal resolution of the same module."""
        return self._in_degree(self._native.resolve(call(options)), self._degree)

    def __repr__(self) -> str:
        return self._described(f"{'Betti numbers' if self.is_minimal() else 'ranks'} {self.betti}")

    def __getstate__(self) -> dict[str, Any]:
        return {**self._complex.__getstate__(), "degree": self._degree}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._native, self._degree = _files.unpickled(state["text"]).as_resolution(call({})), state["degree"]
