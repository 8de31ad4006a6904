"""From whatever a caller has, to an object of ours."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _files, _flange, _multipers
from ._arrays import listed, natural, optional_natural
from ._complex import Cells, Complex, Filtration, InjectiveComplex
from ._errors import InvalidArgumentError, warn
from ._module import Decomposition, Module, Presentation
from ._options import Options, call
from ._parameters import Field, characteristic, field_name, field_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

Source: TypeAlias = Any
"""A path or an open file, an object of ours, or multipers' Slicer or SimplexTreeMulti."""
Degrees: TypeAlias = int | Sequence[int] | None

_CLASSES: dict[str, type[Cells]] = {"complex": Complex, "filtration": Filtration, "injective": InjectiveComplex}


class Reading(Options, total=False):
    """The options, and what a file may leave open."""

    lowest_degree: int
    """The degree of the lowest block that has cells."""
    index_base: int
    """The number of the first row, 0 or 1."""
    decimal_comma: bool
    """Whether every comma in a number is a decimal mark."""


_OF_FILES = Reading.__optional_keys__ - Options.__optional_keys__


def of_work(options: Mapping[str, Any]) -> Any:
    """The options that are not about reading."""
    return {name: value for name, value in options.items() if name not in _OF_FILES}


def computing(options: Mapping[str, Any]) -> _flange.Call:
    return call(of_work(options))


def _read(
    file: _files.File, field: Field | None, options: Mapping[str, Any], how: _flange.Call
) -> Cells | Presentation:
    native = _flange.read(
        *_files.opened(file),
        None if field is None else characteristic(field),
        optional_natural(options.get("index_base"), "index_base"),
        optional_natural(options.get("lowest_degree"), "lowest_degree"),
        bool(options.get("decimal_comma")),
        how,
    )
    warn(native.reading_notes())
    kind = native.kind()
    found = Presentation._of(native.as_presentation()) if kind == "presentation" else _CLASSES[kind]._of(native)
    found._file_format = native.format()
    return found


def read(
    file: _files.File, *, field: Field | None = None, **options: Unpack[Reading]
) -> Complex | Filtration | InjectiveComplex | Presentation:
    """The object in a file of any format, which its content tells. What had to be assumed is a `flange.Note`.

    >>> import io
    >>> flange.read(io.StringIO("scc2020\\n2\\n1 2\\n1 1 ; 0 1\\n0 1 ;\\n1 0 ;\\n"))
    <Complex over GF(2) in 2 parameters: sizes (2, 1)>
    """
    found = _read(file, field, options, computing(options))
    assert isinstance(found, Complex | Filtration | InjectiveComplex | Presentation)
    return found


def from_multipers(given: Any, *, field: Field = 2, **options: Unpack[Options]) -> Complex | Filtration:
    """The cells of a Slicer or a SimplexTreeMulti: a `Filtration` if it is multicritical.

    Every function that takes a source converts these itself. Convert once to use several degrees.
    """
    if not _multipers.is_multipers(given):
        raise InvalidArgumentError(f"a Slicer or a SimplexTreeMulti expected, {type(given).__name__} found")
    native = _multipers.from_multipers(given, characteristic(field), _multipers.own_degree(given) or 0, call(options))
    return Filtration._of(native) if native.kind() == "filtration" else Complex._of(native)


def loaded(
    source: Source, degree: int | None, field: Field | None, options: Mapping[str, Any], how: _flange.Call
) -> Cells | Module:
    """The object that `source` stands for, once it is clear that `degree`, `field` and `options` fit it."""
    found: Cells | Module
    if degree is not None:
        natural(degree, "degree")
    is_own = isinstance(source, Cells | Module)
    if not is_own and _files.is_file(source):
        found = _read(source, field, options, how)
    else:
        for name in _OF_FILES.intersection(options):
            raise InvalidArgumentError(f"{name} is for reading a file, and the source is none")
        found = source if is_own else _converted(source, degree, field, how)
        if field is not None and characteristic(field) != found._native.field():
            wanted = field_name(field_of(characteristic(field)))
            raise InvalidArgumentError(
                f"the source is over {field_name(found.field)}, not over {wanted}\n"
                "hint: give field= to the function that builds or reads it"
            )
    if isinstance(found, Module) and degree not in (None, found.degree):
        raise InvalidArgumentError(f"the source is one module, and has no degree {degree}\nhint: leave out degree=")
    return found


def module(
    source: Source, degree: int | None = None, *, field: Field | None = None, **options: Unpack[Reading]
) -> Module:
    """The module of a source: its homology in `degree`, by default in the source's own.

    A source is a path or an open file, an object of flange, or multipers' Slicer or SimplexTreeMulti.

    >>> M = flange.module(flange.function_rips([[0, 0], [1, 0], [1, 1], [0, 1]], [0, 0, 0, 5]), degree=1)
    >>> M.rank([1, 5], [1.4, 9])
    1
    """
    found = module_of(source, degree, field, options)
    return found if type(found) is Module else Module._in_degree(found._native, found.degree)


def module_of(source: Source, degree: int | None, field: Field | None, options: Mapping[str, Any]) -> Module:
    """`module`, but a description stays one."""
    how = computing(options)
    found = loaded(source, degree, field, options, how)
    if isinstance(found, Module):
        return found
    made = Module._homology(found, optional_natural(degree, "degree"), how)
    found._note(degree, how)
    return made


def degree_list(degree: Degrees) -> list[int | None]:
    if not isinstance(degree, Iterable):
        return [degree]
    if not (degrees := listed(degree, "degree")):
        raise InvalidArgumentError("degree must list at least one degree")
    return degrees


def modules_of(source: Source, degree: Degrees, field: Field | None, options: Mapping[str, Any]) -> list[Module]:
    """`module_of` in each degree. The source is read once."""
    degrees = degree_list(degree)
    if len(degrees) > 1:
        source, options = loaded(source, degrees[0], field, options, computing(options)), of_work(options)
    return [module_of(source, one, field, options) for one in degrees]


def _converted(source: Source, degree: int | None, field: Field | None, how: _flange.Call) -> Cells | Module:
    if isinstance(source, Decomposition):
        return source.presentation
    if not _multipers.is_multipers(source):
        raise InvalidArgumentError(
            f"a source is a path, an open file, an object of flange, or multipers' Slicer or SimplexTreeMulti, "
            f"not {type(source).__name__}\n"
            "hint: for points or pixels, first build a filtration, as flange.function_rips() and flange.cubical() do"
        )
    own = _multipers.own_degree(source)
    if degree is None and own is None:
        raise InvalidArgumentError("a Slicer or a simplex tree has no default degree (see degree=)")
    if own is not None and degree not in (None, own):
        raise InvalidArgumentError(f"the Slicer presents the homology in degree {own}, and has none of degree {degree}")
    native = _multipers.from_multipers(source, characteristic(2 if field is None else field), own or 0, how)
    return _CLASSES[native.kind()]._of(native)
