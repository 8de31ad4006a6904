"""From any source to its module.

A source is a path or an open file, an object of ours, or multipers' Slicer or SimplexTreeMulti. Its module is its
homology in `degree`, by default in the source's own `degree`. `field` settles the field of a file or a simplex tree.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _files
from ._arrays import listed
from ._distances import Distance, Distances, Metric, Scale, asking, measured
from ._errors import Error, InvalidArgumentError, warn
from ._features import Cycles
from ._module import Decomposition, Module, Presentation, Resolution
from ._page import Page, page
from ._parameters import Field
from ._sources import Degrees, Reading, Source, computing, loaded, module_of, modules_of, of_work

if TYPE_CHECKING:
    from typing_extensions import Unpack


def resolve(
    source: Source, degree: int | None = None, *, field: Field | None = None, **options: Unpack[Reading]
) -> Resolution:
    """The minimal free resolution of a source's homology in `degree`.

    A source is a path or an open file, an object of flange, or multipers' Slicer or SimplexTreeMulti.

    >>> flange.resolve(flange.cubical([[[0, 1], [2, 2], [1, 0]]]), degree=0).betti
    (2, 1, 0)
    """
    return module_of(source, degree, field, options).resolve(**of_work(options))


def present(
    source: Source,
    degree: int | None = None,
    *,
    field: Field | None = None,
    sparse: bool = False,
    **options: Unpack[Reading],
) -> Presentation:
    """The minimal flange presentation of the module that `resolve` resolves.

    With `sparse`, it is in bases that split off whatever quick passes find. Otherwise a `Resolution` keeps its
    bases, and Φ is minimal only if it is.
    """
    return module_of(source, degree, field, options).present(sparse=sparse, **of_work(options))


def decompose(
    source: Source, degree: int | None = None, *, field: Field | None = None, **options: Unpack[Reading]
) -> Decomposition:
    """The indecomposable summands of the module that `resolve` resolves, as a sequence of presentations."""
    return module_of(source, degree, field, options).decompose(**of_work(options))


def cycles(
    source: Source, degree: int | None = None, *, field: Field | None = None, **options: Unpack[Reading]
) -> Cycles:
    """For each generator of the homology in `degree`, a cycle that stands for it.

    >>> square = flange.function_rips([[0, 0], [1, 0], [1, 1], [0, 1]], [0, 0, 0, 0])
    >>> edges = flange.cycles(square, degree=1).matrix.indices
    >>> sorted(square.vertices(1)[edges].tolist())
    [[0, 1], [0, 3], [1, 2], [2, 3]]
    """
    found = module_of(source, degree, field, options)
    if found._cells is None:
        raise InvalidArgumentError(f"cycles are made of a complex's cells, and this {type(found).__name__} has none")
    return found.cycles(**of_work(options))


@dataclass(frozen=True)
class Comparison:
    """The answer of `flange.compare`. It is true if it `passed`, and prints as its `reason`."""

    verdict: Literal["proved", "invariants_agree", "differs_on_generators", "differs"]
    passed: bool
    """Whether the modules are proved isomorphic, or at least nothing speaks against it."""
    reason: str

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self.reason


def compare(
    phi: Presentation,
    source: Source,
    degree: int | None = None,
    *,
    field: Field | None = None,
    **options: Unpack[Reading],
) -> Comparison:
    """Whether `phi` presents the module of `source`.

    >>> flange.compare(rectangle, flange.resolve(rectangle)).verdict
    'proved'
    """
    if not isinstance(phi, Presentation):
        raise InvalidArgumentError(f"a flange.Presentation expected, {type(phi).__name__} found")
    how = computing(options)
    found = loaded(source, degree, field, options, how)
    if isinstance(found, Module):
        return Comparison(*phi._form.compare(found._description(how).to_complex(how), None, how))
    answer = phi._form.compare(found._native, degree, how)
    found._note(degree, how)
    return Comparison(*answer)


def distance(
    first: Source,
    second: Source,
    degree: int | None = None,
    *,
    metric: Metric = "matching",
    scale: Scale = None,
    tolerance: float | None = None,
    directions: int | None = None,
    field: Field | None = None,
    **options: Unpack[Reading],
) -> Distance:
    """`Module.distance` of the modules of two sources."""
    one, other = (module_of(source, degree, field, options) for source in (first, second))
    return one.distance(other, metric, scale=scale, tolerance=tolerance, directions=directions, **of_work(options))


def distances(
    sources: Iterable[Source],
    others: Iterable[Source] | None = None,
    *,
    degree: int | None = None,
    metric: Metric = "matching",
    scale: Scale = None,
    tolerance: float | None = None,
    directions: int | None = None,
    field: Field | None = None,
    **options: Unpack[Reading],
) -> Distances:
    """`Module.distance` of each two `sources`, or of each of them from each of the `others`, in parallel.

    Each module is prepared once. The scale "box" is the window of them all.

    >>> squares = [flange.Presentation([[0, 0]], [[side, side]], [[1]]) for side in (4, 5, 20)]
    >>> flange.distances(squares).matrix().round()
    array([[ 0.,  1., 10.],
           [ 1.,  0., 10.],
           [10., 10.,  0.]])
    """

    def modules(items: Iterable[Source], what: str) -> list[Module]:
        found: list[Module] = []
        for source in listed(items, what):
            try:
                found.append(module_of(source, degree, field, options))
            except Error as error:
                error.args = (f"{what}[{len(found)}]: {error}",)
                raise
        return found

    rows, columns = modules(sources, "sources"), None if others is None else modules(others, "others")
    table, notes = measured(rows, columns, asking(metric, scale, tolerance, directions), computing(options))
    warn(notes)
    return table


def view(
    source: Source,
    degree: Degrees = None,
    *,
    file: _files.File | None = None,
    title: str = "",
    field: Field | None = None,
    **options: Unpack[Reading],
) -> Page:
    """`Module.view` of a source's homology in one `degree`, or in a list of them on one page."""
    return page(modules_of(source, degree, field, options), title, file, computing(options))
