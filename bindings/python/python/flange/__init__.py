"""Minimal resolutions, flange presentations and exact invariants of multiparameter persistence modules.

>>> square = [[0, 0], [1, 0], [1, 1], [0, 1]]
>>> M = flange.module(flange.function_rips(square, [0, 0, 0, 5]), degree=1)
>>> M.rank([1, 5], [1.4, 9])
1
>>> M.present().births
array([[1., 5.]])

The transformers for scikit-learn are in `flange.sklearn`. `flange.differentiable` has gradients for PyTorch and JAX, and
`flange.torch` has layers.
"""

from importlib import import_module as _import_module
from types import MappingProxyType as _MappingProxyType
from typing import TYPE_CHECKING as _TYPE_CHECKING

from . import _flange
from ._build import core_delaunay, cubical, degree_rips, from_simplices, function_delaunay, function_rips, graph
from ._complex import Complex, Filtration, InjectiveComplex
from ._compute import Comparison, compare, cycles, decompose, distance, distances, present, resolve, view
from ._distances import Distance, Distances, bottleneck
from ._errors import (
    CancelledError,
    Error,
    FileError,
    InternalError,
    InvalidArgumentError,
    InvalidInputError,
    LimitError,
    Note,
    NotEventuallyAcyclicError,
    NotExactError,
    OutOfMemoryError,
)
from ._features import BarCycle, Cycle, Cycles, Heights, SummandCycles
from ._invariants import SignedBarcode
from ._matrix import GradedMatrix, Matrix
from ._module import Decomposition, Module, Presentation, Resolution
from ._options import CancelToken
from ._origins import Origins, Traced
from ._page import Page
from ._parameters import Parameters
from ._sources import from_multipers, module, read
from ._tables import Edges, read_columns, read_distances, read_edges, read_image, read_lines, read_queries, read_table
from ._window import Window

__version__ = _flange.VERSION

LIMITS = _MappingProxyType(dict(_flange.limits()))
"""The largest inputs that are accepted, under the names of the Rust constants, such as "GRID_POINTS"."""

__all__ = [
    "BarCycle",
    "CancelToken",
    "CancelledError",
    "Comparison",
    "Complex",
    "Cycle",
    "Cycles",
    "Decomposition",
    "Distance",
    "Distances",
    "Edges",
    "Error",
    "FileError",
    "Filtration",
    "GradedMatrix",
    "Heights",
    "InjectiveComplex",
    "InternalError",
    "InvalidArgumentError",
    "InvalidInputError",
    "LimitError",
    "Matrix",
    "Module",
    "NotEventuallyAcyclicError",
    "NotExactError",
    "Note",
    "Origins",
    "OutOfMemoryError",
    "Page",
    "Parameters",
    "Presentation",
    "Resolution",
    "SignedBarcode",
    "SummandCycles",
    "Traced",
    "Window",
    "bottleneck",
    "compare",
    "core_delaunay",
    "cubical",
    "cycles",
    "decompose",
    "degree_rips",
    "distance",
    "distances",
    "from_multipers",
    "from_simplices",
    "function_delaunay",
    "function_rips",
    "graph",
    "module",
    "present",
    "read",
    "read_columns",
    "read_distances",
    "read_edges",
    "read_image",
    "read_lines",
    "read_queries",
    "read_table",
    "resolve",
    "view",
]

# Pickles then hold the public names, and outlive a change of the private files.
for _name in __all__:
    globals()[_name].__module__ = __name__

if _TYPE_CHECKING:
    from . import differentiable as differentiable
    from . import sklearn as sklearn
    from . import torch as torch
else:

    def __getattr__(name: str) -> object:
        """Imports a layer for another package, and with it that package, on first use."""
        if name in ("differentiable", "sklearn", "torch"):
            return _import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
