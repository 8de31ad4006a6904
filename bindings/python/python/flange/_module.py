"""A module, its two descriptions and its summands. They share a file since each of them gives the others."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Literal, SupportsIndex, TypeAlias, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _files, _flange, _multipers
from ._arrays import Integers, Reals, flat, frozen, grade_list, listed, natural, point, rows_of
from ._complex import Cells, Complex, Filtration, InjectiveComplex
from ._distances import Measured
from ._errors import InvalidArgumentError
from ._features import Features, Heights
from ._matrix import MatrixLike, Sparse, exported, imported
from ._object import Coarse, Format, Immutable, Spacing, coarse_grid, counted
from ._options import Options, call
from ._origins import Origins
from ._parameters import Field, Parameters, characteristic, describe
from ._pictures import Pictures
from ._window import Direction

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Self, Unpack

Form = TypeVar("Form", _flange.Resolution, _flange.Presentation)

Step: TypeAlias = tuple[Literal["coarsen", "until", "simplify"], Any]
"""A method of the extension that changes a module, and its argument."""

_COUNTS = ("generators", "relations", "cogenerators", "entries")
_KINDS = np.array(["rectangle", "interval", "other"])
_RECORD = np.dtype([*((name, np.intp) for name in _COUNTS), ("kind", _KINDS.dtype), ("proved", bool)])


class Module(Features, Measured, Pictures):
    """A persistence module, as `flange.module` makes it. It computes what a query needs, and keeps it.

    A point has a coordinate for each parameter. `axes` lists the coordinates of a grid on each parameter, and a
    result on it has one array axis for each. A `direction` is by default 1 on each parameter, and -1 on a reversed one.
    "box" is the diagonal of the window. So is "diagonal", but where `axes` are given it is theirs.

    `Resolution` and `Presentation` are modules too. The examples use a rectangle:

    >>> rectangle = flange.Presentation(births=[[0, 0]], deaths=[[4, 2]], matrix=[[1]])
    >>> rectangle
    <Presentation over GF(2) in 2 parameters: 1 generator, 1 cogenerator, 1 entry>
    """

    _FORMAT: Format = "scc2020"
    _cells: Cells | None = None
    """What the module is the homology of, before its `_steps`."""
    _steps: tuple[Step, ...] = ()

    def __init__(self, *_: object, **__: object) -> None:
        raise InvalidArgumentError("a Module has no constructor\nhint: call flange.module(source, degree)")

    @classmethod
    def _in_degree(cls, native: Any, degree: int) -> Self:
        made = cls._of(native)
        made._degree = degree
        return made

    @staticmethod
    def _homology(cells: Cells, degree: int | None, how: _flange.Call) -> Module:
        made = Module._in_degree(cells._native.module(degree, how), cells.degree if degree is None else degree)
        made._cells = cells
        return made

    def _like(self, native: _flange.Module, how: _flange.Call) -> Self:
        """Another module, in the form of this one."""
        return self._in_degree(native, self._degree)

    def resolve(self, **options: Unpack[Options]) -> Resolution:
        """The minimal free resolution."""
        return Resolution._in_degree(self._native.resolve(call(options)), self._degree)

    def present(self, *, sparse: bool = False, **options: Unpack[Options]) -> Presentation:
        """The minimal Φ; with `sparse`, in bases that split off whatever quick passes find."""
        step = self._native.present_sparse if sparse else self._native.present
        return Presentation._in_degree(step(call(options)), self._degree)

    def decompose(self, **options: Unpack[Options]) -> Decomposition:
        """The indecomposable summands."""
        return Decomposition(self._native.decompose(call(options)), self._degree)

    def origins(self, **options: Unpack[Options]) -> Origins:
        """The module with the data of each coordinate, and so with gradients. Build it with `origins=True`."""
        return Origins(_flange.Origins(self._native, call(options)))

    def coarsen(self, grid: Coarse, spacing: Spacing = "even", **options: Unpack[Options]) -> Self:
        """The module restricted to a grid: to its axes, or to so many steps on each parameter."""
        return self._after(("coarsen", coarse_grid(grid, spacing)), call(options))

    def until(self, at: ArrayLike, **options: Unpack[Options]) -> Self:
        """The module strictly below `at` in every coordinate, and zero elsewhere. This makes every bar finite.

        >>> rectangle.until([3, 9]).deaths
        array([[3., 2.]])
        """
        return self._after(("until", point(at, self.parameters.count, "at")), call(options))

    def simplify(self, by: ArrayLike, **options: Unpack[Options]) -> Self:
        """The image of the map from z - e to z + e, in which all that is no higher than 1 along e has vanished.

        `by` is e: one amount for all parameters, or one for each.

        >>> smaller = rectangle.simplify(0.5)
        >>> smaller.births, smaller.deaths
        (array([[0.5, 0.5]]), array([[3.5, 1.5]]))
        """
        return self._after(("simplify", flat(by, "by").tobytes()), call(options))

    def _after(self, step: Step, how: _flange.Call) -> Self:
        made = self._like(getattr(self._native, step[0])(step[1], how), how)
        if self._cells is not None:
            made._cells, made._steps = self._cells, (*self._steps, step)
        return made

    def slice(self, kept: Iterable[int], at: ArrayLike | None = None, **options: Unpack[Options]) -> Self:
        """The module along the parameters `kept`, through the point `at`: by default, `median_birth`."""
        how, parameters = call(options), [natural(k, "a kept parameter") for k in listed(kept, "kept")]
        through = point(self.median_birth(**options) if at is None else at, self.parameters.count, "at")
        return self._like(self._native.slice(parameters, through, how), how)

    def _vertices(self, cells: Integers) -> Integers | None:
        if isinstance(self._cells, Filtration) and any(self._cells._unpickled_vertices):
            known = self._cells.vertices(self._degree)
            return None if known is None else known[cells].astype(np.intp)
        return super()._vertices(cells)

    def _resolution(self, how: _flange.Call) -> _flange.Resolution:
        return self._native.resolve(how)

    def _description(self, how: _flange.Call) -> _flange.Resolution | _flange.Presentation:
        return self._native.given_presentation() or self._resolution(how)

    def to_complex(self, **options: Unpack[Options]) -> Complex:
        """A free complex with the module in degree 0, on the same generators."""
        how = call(options)
        return Complex._of(self._description(how).to_complex(how))

    def injective(self, **options: Unpack[Options]) -> InjectiveComplex:
        """The injective resolution."""
        how = call(options)
        return InjectiveComplex._of(self._resolution(how).injective(how))

    def to_multipers(self, degree: int | None = None, **options: Unpack[Options]) -> Any:
        """The minimal resolution as a Slicer, marked as multipers marks its own of the homology in `degree`.

        The field must be GF(2). multipers has no reversed parameters, so their grades are negated.
        """
        how, degree = call(options), self._degree if degree is None else natural(degree, "degree")
        return _multipers.to_slicer(self._native.resolve(how).to_complex(how), degree)

    def write(
        self,
        file: _files.File,
        format: Format | None = None,
        *,
        free_presentation: bool = False,
        **options: Unpack[Options],
    ) -> None:
        """Writes the module, by default in this object's own format, or as scc2020 with only generators and relations.

        A path is replaced whole or not at all, and compressed if it ends in .gz.
        """
        how = call(options)
        if free_presentation:
            _files.write(file, format or "scc2020", lambda to: self._resolution(how).write_free_presentation(to, how))
        else:
            _files.write(file, format or self._FORMAT, lambda to: self._description(how).write(to, how))

    def _source(self) -> Cells | Module:
        """What the module was made from."""
        if self._cells is not None:
            return self._cells
        phi = self._native.given_presentation()
        return self.resolve() if phi is None else Presentation._in_degree(phi, self._degree)

    def _identity(self) -> object:
        return self._source(), self._degree, self._steps

    def __repr__(self) -> str:
        source = self._source()
        if isinstance(source, Cells):
            steps = "".join(f", then {name}" for name, _ in self._steps)
            return self._described(f"degree {self._degree} of cells of sizes {source.sizes}{steps}")
        return self._described(repr(source).partition(": ")[2].removesuffix(">"))

    def __getstate__(self) -> dict[str, Any]:
        return {"source": self._source(), "degree": self._degree, "steps": self._steps}

    def __setstate__(self, state: dict[str, Any]) -> None:
        source, self._degree = state["source"], state["degree"]
        if isinstance(source, Cells):
            made = Module._homology(source, self._degree, call({}))
            for step in state["steps"]:
                made = made._after(step, call({}))
            vars(self).update(vars(made))
        else:
            self._native = source._native


class _Description(Module, Generic[Form]):
    """A module in bases of its own."""

    _LAYERS = 1
    _form: Form

    @classmethod
    def _of(cls, native: Any) -> Self:
        made = cls.__new__(cls)
        made._take(native)
        return made

    def _take(self, form: Form) -> None:
        self._form, self._native = form, form.module()

    def _identity(self) -> object:
        return self._form

    def _text(self, to: _files.Destination, how: _flange.Call) -> bytearray:
        return self._form.write(to, how)

    def _form_of(self, file: _flange.Source) -> Form:
        raise NotImplementedError

    def __getstate__(self) -> dict[str, Any]:
        return {
            "text": bytes(self._text((self._FORMAT, None), call({}))),
            "degree": self._degree,
            "file_format": self._file_format,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._take(self._form_of(_files.unpickled(state["text"])))
        self._degree, self._file_format = state["degree"], state.get("file_format")


class Resolution(_Description[_flange.Resolution]):
    """A free resolution of a module. `flange.resolve` gives the minimal one.

    The constructor takes a complex that is a resolution already, in its own bases and minimal or not.

    >>> flange.resolve(rectangle)
    <Resolution over GF(2) in 2 parameters: Betti numbers (1, 2, 1)>
    """

    def __init__(self, complex: Complex, **options: Unpack[Options]) -> None:
        if not isinstance(complex, Complex):
            raise InvalidArgumentError(f"a flange.Complex expected, {type(complex).__name__} found")
        self._take(complex._native.as_resolution(call(options)))

    def _text(self, to: _files.Destination, how: _flange.Call) -> bytearray:
        """As a complex, which keeps its number of degrees."""
        return self._complex._native.write(to, None, how)

    def _form_of(self, file: _flange.Source) -> _flange.Resolution:
        return file.as_resolution(call({}))

    def _like(self, native: _flange.Module, how: _flange.Call) -> Self:
        return self._in_degree(native.resolve(how), self._degree)

    def _resolution(self, how: _flange.Call) -> _flange.Resolution:
        return self._form

    def present(self, *, sparse: bool = False, **options: Unpack[Options]) -> Presentation:
        """Φ. Unless it is to be `sparse`, it keeps the bases, and is minimal only if the resolution is."""
        if sparse or self.is_minimal():
            return super().present(sparse=sparse, **options)
        return Presentation._in_degree(self._form.present(call(options)), self._degree)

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
        return self.resolve(**options)

    def __repr__(self) -> str:
        return self._described(f"{'Betti numbers' if self.is_minimal() else 'ranks'} {self.betti}")


class Presentation(_Description[_flange.Presentation]):
    """A flange presentation Φ: a matrix with a birth on each column and a death on each row.

    A column is a generator, alive at and above its birth. A row is a cogenerator, alive strictly below its death.

    >>> phi = flange.Presentation(births=[[0, 1], [1, 0]], deaths=[[2, 2]], matrix=[[1, -1]], field=3)
    >>> phi.matrix().toarray()
    array([[1, 2]])
    """

    _FORMAT = "flange"

    def __init__(
        self,
        births: ArrayLike,
        deaths: ArrayLike,
        matrix: MatrixLike,
        *,
        field: Field = 2,
        parameters: Parameters | int | None = None,
        **options: Unpack[Options],
    ) -> None:
        columns, rows, how = grade_list(births, "births"), grade_list(deaths, "deaths"), call(options)
        described = describe(parameters, [columns, rows])
        entries = imported(matrix, characteristic(field), (len(rows), len(columns)), "matrix", how)
        self._take(_flange.presentation(described, columns.tobytes(), rows.tobytes(), entries, how))

    def _form_of(self, file: _flange.Source) -> _flange.Presentation:
        return file.as_presentation()

    def _like(self, native: _flange.Module, how: _flange.Call) -> Self:
        return self._in_degree(native.given_presentation() or native.present(how), self._degree)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of cogenerators and of generators."""
        return self._form.matrix().shape()

    @property
    def nnz(self) -> int:
        """The number of nonzero entries."""
        return self._form.matrix().entries()

    @cached_property
    def births(self) -> Reals:
        """A row for each generator. The array is read-only."""
        return frozen(rows_of(self._form.births(), self.parameters.count))

    @cached_property
    def deaths(self) -> Reals:
        """A row for each cogenerator. The array is read-only."""
        return frozen(rows_of(self._form.deaths(), self.parameters.count))

    def matrix(self) -> Sparse:
        """Φ as SciPy's `csc_array`, or over Q as a `flange.Matrix` of Fractions."""
        return exported(self._form.matrix())

    def paper_row_grades(self) -> Reals:
        """For integer grades, Lenzen's labels of the rows: one step before each death."""
        return rows_of(self._form.paper_row_grades(), self.parameters.count)

    def is_minimal(self, **options: Unpack[Options]) -> bool:
        """Whether no column and no row can be dropped."""
        return self.redundancy(**options) is None

    def minimize(self, **options: Unpack[Options]) -> Presentation:
        """Φ without the columns and rows that can be dropped."""
        return self.present(**options)

    def redundancy(self, **options: Unpack[Options]) -> tuple[str, int] | None:
        """One that can be dropped: "generator" or "cogenerator", and its index."""
        return self._form.redundancy(call(options))

    def dual(self, **options: Unpack[Options]) -> Presentation:
        """The Matlis dual: Φ transposed, with the negated deaths as births and the negated births as deaths."""
        return self._in_degree(self._form.dual(call(options)), self._degree)

    def basis(self, z: ArrayLike, **options: Unpack[Options]) -> Integers:
        """The generators whose images are the basis at `z` that `structure_map` uses."""
        return np.frombuffer(self._form.basis(point(z, self.parameters.count, "z"), call(options)), np.intp)

    def structure_map(self, z: ArrayLike, w: ArrayLike, **options: Unpack[Options]) -> Sparse:
        """The matrix of the map from `z` to `w`."""
        count = self.parameters.count
        return exported(self._form.structure_map(point(z, count, "z"), point(w, count, "w"), call(options)))

    def __repr__(self) -> str:
        rows, columns = self.shape
        counts = counted(columns, "generator"), counted(rows, "cogenerator"), counted(self.nnz, "entry", "entries")
        return self._described(", ".join(counts))


class Decomposition(Immutable, Sequence[Presentation]):
    """The indecomposable summands of a module, as `flange.decompose` finds them.

    >>> parts = flange.decompose(flange.Presentation([[0, 0], [0, 0]], [[1, 2], [2, 1]], [[1, 1], [0, 1]]))
    >>> parts
    <Decomposition into 2 summands: 2 rectangles, 0 other intervals, 0 others>
    >>> sorted(part.deaths.tolist() for part in parts)
    [[[1.0, 2.0]], [[2.0, 1.0]]]
    """

    presentation: Presentation
    """The block diagonal Φ. Ask it for the invariants of the whole."""
    table: NDArray[np.void]
    """A record for each summand: generators, relations, cogenerators, entries, kind, and whether it is proved
    indecomposable. `pandas.DataFrame` takes it as it is."""

    def __init__(self, native: _flange.Decomposition, degree: int) -> None:
        self._native, self._complex = native, Complex._of(native.to_complex())
        self._module = Module._in_degree(native.module(), degree)
        self.presentation = Presentation._in_degree(native.presentation(), degree)
        *counts, kinds, proved = np.frombuffer(native.table(), np.intp).reshape(-1, len(_COUNTS) + 2).T
        table = np.empty(len(kinds), _RECORD)
        for name, column in zip((*_COUNTS, "kind", "proved"), (*counts, _KINDS[kinds], proved), strict=True):
            table[name] = column
        self.table = frozen(table)

    @cached_property
    def supports(self) -> Reals:
        """For each summand, the least box that holds its support: a row where that starts, and one where it has ended."""
        return frozen(np.frombuffer(self._native.supports()).reshape(len(self), 2, self._module.parameters.count))

    def __len__(self) -> int:
        return len(self.table)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Presentation: ...
    @overload
    def __getitem__(self, index: slice) -> list[Presentation]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Presentation | list[Presentation]:
        if isinstance(index, slice):
            return [self[k] for k in range(len(self))[index]]
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"there is no summand {index}: there are {len(self)}")
        return self.sum([operator.index(index) % len(self)])

    def sum(self, summands: Iterable[SupportsIndex], **options: Unpack[Options]) -> Presentation:
        """Φ of the direct sum of the summands with these numbers, such as those that `heights` gives."""
        chosen = [natural(k, "a summand") for k in listed(summands, "summands")]
        return Presentation._in_degree(self._native.sum(chosen, call(options)), self._module.degree)

    def heights(
        self,
        top: int | None = None,
        *,
        min_height: float | None = None,
        direction: Direction = None,
        **options: Unpack[Options],
    ) -> Heights:
        """`Module.heights` of these summands."""
        return self._module.heights(top, min_height=min_height, direction=direction, **options)

    def to_complex(self) -> Complex:
        """The block diagonal free presentation, with the summands in the same order."""
        return self._complex

    def plot(self, ax: Axes | None = None, *, largest: int | None = None, **controls: Any) -> Axes:
        """Draws the `largest` summands, ten at most, each in its own colour. `controls` are those of `Module.plot`."""
        return self._module.plot("summands", ax, largest=largest and min(natural(largest, "largest"), 10), **controls)

    def write(self, file: _files.File, format: Format = "flange", **options: Unpack[Options]) -> None:
        """Writes the block diagonal Φ, or in AIDA's format "scc2020sum" a free presentation of each summand."""
        if format == "scc2020sum":
            # The blocks are the summands already.
            options["effort"] = 0
        (self._complex if format in ("scc2020", "scc2020sum") else self.presentation).write(file, format, **options)

    def __repr__(self) -> str:
        rectangles, intervals, others = (int(np.count_nonzero(self.table["kind"] == kind)) for kind in _KINDS)
        counts = [counted(rectangles, "rectangle"), counted(intervals, "other interval"), counted(others, "other")]
        if unproved := np.count_nonzero(~self.table["proved"]):
            counts.append(f"{unproved} not proved indecomposable")
        return f"<Decomposition into {counted(len(self), 'summand')}: {', '.join(counts)}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"presentation": self.presentation, "complex": self._complex, "table": self.table.tolist()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        phi, table = state["presentation"], np.array(state["table"], _RECORD)
        blocks = table["generators"].tolist(), table["proved"].tolist()
        native = _flange.Decomposition(phi._form, state["complex"]._native, *blocks, call({}))
        Decomposition.__init__(self, native, phi.degree)
