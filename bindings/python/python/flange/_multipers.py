"""multipers' Slicers and simplex trees. multipers is imported only when the caller has one, or asks for one.

A Slicer numbers the cells of all degrees in one list, and has no coefficients: it is over GF(2).
"""

from __future__ import annotations

from importlib import import_module
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _flange
from ._arrays import Integers, Reals, offsets_of, reals, rows_of
from ._errors import InvalidArgumentError, InvalidInputError, warn
from ._parameters import field_name, field_of, plain

_USUAL_PARAMETERS = 2
_FROM_PACKED = "build_contiguous_f64_slicer_from_packed_f64"


def is_multipers(given: object) -> bool:
    return hasattr(given, "is_kcritical") and hasattr(given, "filtration_grid")


def own_degree(given: Any) -> int | None:
    """The degree of the homology that a Slicer is marked as presenting."""
    degree = max(getattr(given, "minpres_degree", -1), getattr(given, "pres_degree", -1))
    return degree if degree >= 0 else None


def from_multipers(given: Any, field: int, degree: int, call: _flange.Call) -> _flange.Source:
    is_tree = hasattr(given, "get_skeleton")
    if field != 2 and not is_tree:
        raise InvalidArgumentError(
            f"a Slicer has no signs, so it is over GF(2), not over {field_name(field_of(field))}\n"
            "hint: pass the simplex tree"
        )
    slicer = import_module("multipers").Slicer(given) if is_tree else given
    degrees = np.asarray(slicer.get_dimensions())
    if not len(degrees):
        if not given.num_parameters:
            warn([(f"an empty Slicer does not say its number of parameters; taking {_USUAL_PARAMETERS}", ())])
        over = plain(given.num_parameters or _USUAL_PARAMETERS), field
        return _flange.complex(over, [b""], [], degree, call)
    if degrees.min() < 0:
        raise InvalidInputError(f"the Slicer has a cell of degree {degrees.min()}")

    face_offsets, faces = slicer.get_boundaries(packed=True)
    face_offsets = face_offsets.astype(np.intp)
    grade_offsets, grades = (
        slicer.get_filtrations(packed=True) if slicer.is_kcritical else (None, slicer.get_filtrations())
    )
    if (degrees[1:] < degrees[:-1]).any():
        order = np.argsort(degrees, kind="stable")
        degrees, (face_offsets, faces) = degrees[order], _reordered(face_offsets, faces, order)
        faces = np.argsort(order).astype(np.uint32)[faces]
        grade_offsets, grades = (
            (None, grades[order]) if grade_offsets is None else _reordered(grade_offsets, grades, order)
        )
    grades = _unsqueezed(grades, slicer.filtration_grid) if slicer.is_squeezed else _with_infinities(grades)

    starts = np.searchsorted(degrees, np.arange(degrees[-1] + 2, dtype=degrees.dtype)).tolist()
    if face_offsets[starts[1]]:
        raise InvalidInputError("a cell of degree 0 of the Slicer has a boundary")
    boundaries: list[_flange.Matrix] = []
    for below, first, end in zip(starts, starts[1:], starts[2:], strict=False):
        offsets = face_offsets[first : end + 1]
        rows = faces[offsets[0] : offsets[-1]].astype(np.uint32, copy=False) - np.uint32(below)
        signs = None if field == 2 else _signs(end - first, len(boundaries) + 1)
        boundaries.append(
            _flange.Matrix(field, first - below, (offsets - offsets[0]).tobytes(), rows.tobytes(), signs, call)
        )

    over = plain(grades.shape[1]), field
    if grade_offsets is None:
        return _flange.complex(over, [grades[a:b].tobytes() for a, b in pairwise(starts)], boundaries, degree, call)
    blocks = [grade_offsets[a : b + 1].astype(np.intp) for a, b in pairwise(starts)]
    lists = [grades[block[0] : block[-1]].tobytes() for block in blocks]
    return _flange.filtration(over, lists, [(block - block[0]).tobytes() for block in blocks], boundaries, degree, call)


def _signs(simplices: int, degree: int) -> bytes:
    """A tree lists its simplices in lexicographic order, in which the faces of each alternate in sign."""
    return np.tile((-1) ** np.arange(degree, -1, -1, dtype=np.int64), simplices).tobytes()


def _reordered(offsets: Integers, items: NDArray[Any], order: Integers) -> tuple[Integers, NDArray[Any]]:
    lengths = np.diff(offsets)[order]
    moved = offsets_of(lengths)
    return moved, items[np.arange(moved[-1]) + np.repeat(offsets[:-1][order] - moved[:-1], lengths)]


def _with_infinities(grades: NDArray[Any]) -> Reals:
    """In an integer Slicer, the ends of the type stand for the infinities."""
    if grades.dtype.kind != "i":
        return reals(grades, "the Slicer's grades")
    ends = np.iinfo(grades.dtype)
    lowest, highest = grades == ends.min, grades == ends.max
    values = reals(np.where(lowest | highest, 0, grades), "the Slicer's grades")
    values[lowest], values[highest] = -np.inf, np.inf
    return values


def _unsqueezed(positions: NDArray[Any], grid: Any) -> Reals:
    """The grades at these positions of the grid. Past the end of an axis, a cell never enters."""
    values = np.empty(positions.shape)
    for k, axis in enumerate(import_module("multipers.grids").sanitize_grid(grid, numpyfy=True)):
        extended = np.concatenate([[-np.inf], reals(axis, "the Slicer's grid"), [np.inf]])
        values[:, k] = extended[positions[:, k].clip(-1, len(axis)).astype(np.intp) + 1]
    return values


def to_slicer(resolution: _flange.Source, degree: int) -> Any:
    """The Slicer of a minimal resolution, with its generators in `degree`."""
    if resolution.field() != 2:
        raise InvalidArgumentError(f"multipers works over GF(2), not over {field_name(field_of(resolution.field()))}")
    sizes, directions = resolution.sizes(), [-1.0 if is_reversed else 1.0 for is_reversed, _ in resolution.parameters()]
    starts, maps = offsets_of(sizes), [resolution.map(k) for k in range(len(sizes))]
    offsets = offsets_of(np.concatenate([np.diff(np.frombuffer(one.offsets(), np.intp)) for one in maps]))
    faces = np.concatenate(
        [np.frombuffer(one.rows(), np.int32) + np.int32(starts[k - 1]) for k, one in enumerate(maps)]
    )
    degrees = np.repeat(np.arange(degree, degree + len(sizes), dtype=np.int32), sizes)
    grades = np.concatenate([rows_of(resolution.grades(k), len(directions)) for k in range(len(sizes))]) * directions

    multipers = import_module("multipers")
    # The public constructor walks through a Python list for each cell, which takes longer than resolving.
    from_packed = getattr(getattr(multipers, "_slicer_nanobind", None), _FROM_PACKED, None)
    usual = multipers.Slicer(return_type_only=True)
    if from_packed:
        slicer = from_packed(offsets.astype(np.int64, copy=False), faces, degrees, grades)
        slicer = slicer if isinstance(slicer, usual) else usual(slicer)
    else:
        slicer = usual([faces[a:b] for a, b in pairwise(offsets)], degrees, grades)
    if hasattr(slicer, "_mark_minpres"):
        slicer._mark_minpres(degree, is_minres=True)
    else:
        slicer.minpres_degree = degree
    return slicer
