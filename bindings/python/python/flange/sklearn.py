"""Transformers for scikit-learn: from a list of sources to a row of features for each.

>>> from functools import partial
>>> clouds = np.random.default_rng(0).random((5, 30, 2))
>>> rips = partial(flange.function_rips, density="knn:3")
>>> flange.sklearn.Landscapes(degree=1, layers=2, steps=10, build=rips).fit_transform(clouds).shape
(5, 200)
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from math import prod
from numbers import Real
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils.validation import check_is_fitted, validate_data

from . import _flange, _jobs
from ._arrays import Reals, axis_list, listed, natural
from ._errors import InvalidArgumentError, InvalidInputError
from ._module import Module
from ._options import call
from ._parameters import Field
from ._sources import loaded, module_of
from ._window import Bandwidth, Direction, Window, across, deviations, is_named

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = ["Landscapes", "PersistenceImages"]


Degrees: TypeAlias = int | Sequence[int] | None


class _Extent(NamedTuple):
    """The way that each parameter of a module runs, and its window unless it is zero."""

    directions: list[float]
    window: Window | None


class _Features(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator, ABC):  # type: ignore[misc]
    """What the transformers share."""

    degree: Degrees
    steps: int
    axes: Sequence[ArrayLike] | None
    build: Callable[[Any], Any] | None
    field: Field | None
    n_jobs: int | None

    @abstractmethod
    def _learn_from_axes(self) -> int:
        """Settles what depends on `axes_`, and gives the number of features at each point of that grid."""

    @abstractmethod
    def _invariant(self, module: Module) -> Reals: ...

    def _window(self, module: Module) -> Window:
        return module.window()

    def fit(self, X: Iterable[Any], y: object = None) -> Self:
        """Learns `axes_`: even steps over the windows of all samples' modules, unless `axes` is given."""
        self._fit(self._samples(X, reset=True))
        return self

    def transform(self, X: Iterable[Any]) -> Reals:
        """A row for each sample: its invariant on `axes_`, flattened, in one degree after another."""
        check_is_fitted(self)
        return self._rows(self._features_of, self._samples(X, reset=False))

    def fit_transform(self, X: Iterable[Any], y: object = None) -> Reals:
        """`fit` and `transform`. Where the jobs are threads, each module is computed once."""
        samples = self._samples(X, reset=True)
        if self.axes is not None or not _jobs.are_threads():
            self._fit(samples)
            return self._rows(self._features_of, samples)
        modules = _jobs.each(self._modules_of, samples, self.n_jobs)
        self._learn(_jobs.each(self._extent, modules, self.n_jobs))
        return self._rows(self._features, modules)

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_n_features_out")

    def _samples(self, X: Any, *, reset: bool) -> Sequence[Any]:
        """The items of a list, or the rows of a table. scikit-learn refuses a sparse or a flat one."""
        if hasattr(X, "__array__") and not isinstance(X, Iterable):
            X = np.asarray(X)
        is_flat = isinstance(X, np.ndarray) and X.ndim == 1 and X.dtype.kind == "f"
        if self.build is not None and (getattr(X, "ndim", None) == 2 or hasattr(X, "tocsc") or is_flat):
            return list(validate_data(self, X, reset=reset))
        if isinstance(X, Mapping) or hasattr(X, "columns"):
            # To iterate over either would give its labels.
            raise InvalidArgumentError(f"X must be a list of samples, not a {type(X).__name__}\nhint: give one column")
        return listed(X, "X")

    def _fit(self, samples: Sequence[Any]) -> None:
        self._learn(_jobs.each(self._extent_of, samples if self.axes is None else samples[:1], self.n_jobs))

    def _learn(self, extents: Sequence[_Extent]) -> None:
        if not extents:
            raise InvalidInputError("X holds no sample to learn from")
        self._directions = extents[0].directions
        for index, extent in enumerate(extents):
            if extent.directions != self._directions:
                raise InvalidInputError(f"sample {index}: its parameters differ from those of sample 0")
        self.axes_ = self._covering(extents) if self.axes is None else [axis.copy() for axis in axis_list(self.axes)]
        if len(self.axes_) != len(self._directions) or not all(map(len, self.axes_)):
            raise InvalidArgumentError(f"the grid needs points on each of the {len(self._directions)} parameters")
        self._n_features_out = len(self._degrees()) * self._learn_from_axes() * prod(map(len, self.axes_))

    def _covering(self, extents: Sequence[_Extent]) -> list[Reals]:
        windows = [extent.window for extent in extents if extent.window]
        unit = Window(np.zeros(len(self._directions)), self._directions)
        common, steps = reduce(Window.join, windows) if windows else unit, natural(self.steps, "steps")
        return common.grid(steps) if steps > 1 else [axis[:steps] for axis in common.grid(2)]

    def _rows(self, features: Callable[[Any], Reals], samples: Sequence[Any]) -> Reals:
        return np.array(_jobs.each(features, samples, self.n_jobs)).reshape(len(samples), self._n_features_out)

    def _degrees(self) -> list[int | None]:
        if not isinstance(self.degree, Iterable):
            return [self.degree]
        if not (degrees := listed(self.degree, "degree")):
            raise InvalidArgumentError("degree must list at least one degree")
        return degrees

    def _modules_of(self, sample: Any) -> list[Module]:
        """Their resolutions, which are far smaller than the cells that a module keeps."""
        source, degrees = sample if self.build is None else self.build(sample), self._degrees()
        if len(degrees) > 1:
            source = loaded(source, degrees[0], self.field, {}, call({}))
        return [module_of(source, degree, self.field, {}).resolve() for degree in degrees]

    def _extent(self, modules: Sequence[Module]) -> _Extent:
        windows = [self._window(module) for module in modules if not module.is_zero()]
        return _Extent(modules[0]._native.diagonal(), reduce(Window.join, windows) if windows else None)

    def _extent_of(self, sample: Any) -> _Extent:
        return self._extent(self._modules_of(sample))

    def _features_of(self, sample: Any) -> Reals:
        return self._features(self._modules_of(sample))

    def _features(self, modules: Sequence[Module]) -> Reals:
        if modules[0]._native.diagonal() != self._directions:
            raise InvalidInputError("its parameters differ from those that fit saw")
        return np.stack([self._invariant(module) for module in modules])


class Landscapes(_Features):
    """The first `layers` of each sample's landscape, on a grid of `steps` points on each parameter.

    degree: of the homology, or a list of degrees, which share the grid; by default each source's own.
    direction: that of `Module.landscape`, where "box" and "diagonal" are that of the grid. Then parameters of unlike
        scales count alike, and far fewer barcodes are needed.
    axes: a grid to use in place of the learned one.
    build: a function from a sample to its source, such as `flange.degree_rips`. It runs in the jobs.
    field: as for `flange.resolve`.
    n_jobs: the samples that are worked on at once, through joblib, each by one thread.

    `fit` sets `axes_` and `direction_`.
    """

    def __init__(
        self,
        degree: Degrees = None,
        *,
        layers: int = _flange.LAYERS,
        steps: int = 20,
        direction: Direction = None,
        axes: Sequence[ArrayLike] | None = None,
        build: Callable[[Any], Any] | None = None,
        field: Field | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.degree, self.layers, self.steps, self.direction = degree, layers, steps, direction
        self.axes, self.build, self.field, self.n_jobs = axes, build, field, n_jobs

    def _learn_from_axes(self) -> int:
        if is_named(self.direction):
            self.direction_ = across(self.axes_, self._directions)
        else:
            self.direction_ = np.array(self._directions if self.direction is None else self.direction)
        return natural(self.layers, "layers")

    def _window(self, module: Module) -> Window:
        return module.window(self.direction)

    def _invariant(self, module: Module) -> Reals:
        return module.landscape(self.axes_, self.layers, self.direction_)


class PersistenceImages(_Features):
    """Each sample's persistence image, on a grid of `steps` points on each parameter.

    bandwidth: that of `Module.persistence_image`; by default the grid's largest mean step. Where the parameters have
        unlike scales, that erases one: take "auto".
    kind, power: those of `Module.persistence_image`.

    The other arguments are those of `Landscapes`. `fit` sets `axes_` and `bandwidth_`.
    """

    def __init__(
        self,
        degree: Degrees = None,
        *,
        bandwidth: Bandwidth | None = None,
        kind: Literal["hilbert", "bars"] = "hilbert",
        power: float = _flange.POWER,
        steps: int = 20,
        axes: Sequence[ArrayLike] | None = None,
        build: Callable[[Any], Any] | None = None,
        field: Field | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.degree, self.bandwidth, self.kind, self.power, self.steps = degree, bandwidth, kind, power, steps
        self.axes, self.build, self.field, self.n_jobs = axes, build, field, n_jobs

    def _learn_from_axes(self) -> int:
        each = deviations(self.bandwidth, self.axes_)
        is_one = self.bandwidth is None or isinstance(self.bandwidth, Real)
        self.bandwidth_: float | Reals = float(each[0]) if is_one else each
        return 1

    def _invariant(self, module: Module) -> Reals:
        return module._blurred(self.axes_, self.bandwidth_, self.kind, self.power, {})
