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
from math import prod
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils.validation import check_is_fitted, validate_data

from . import _jobs
from ._arrays import Reals, axis_list, listed, natural
from ._compute import resolve
from ._errors import InvalidArgumentError, InvalidInputError
from ._parameters import Field, upward
from ._resolution import Resolution

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = ["Landscapes", "PersistenceImages"]


class _Extent(NamedTuple):
    """The direction of each parameter of a module, and its least and greatest finite grades: none if it is zero."""

    directions: list[float]
    ends: list[Reals]


def _extent(module: Resolution) -> _Extent:
    grades = np.concatenate([module.grades(0), module.grades(1)])
    finite = [column[np.isfinite(column)] for column in grades.T]
    return _Extent(upward(module.parameters), [np.array([v.min(), v.max()]) if len(v) else v for v in finite])


class _Features(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator, ABC):  # type: ignore[misc]
    """What the transformers share."""

    degree: int | None
    steps: int
    axes: Sequence[ArrayLike] | None
    build: Callable[[Any], Any] | None
    field: Field | None
    n_jobs: int | None

    @abstractmethod
    def _learn_from_axes(self) -> int:
        """Settles what depends on `axes_`, and gives the number of features at each point of that grid."""

    @abstractmethod
    def _invariant(self, module: Resolution) -> Reals: ...

    def fit(self, X: Iterable[Any], y: object = None) -> Self:
        """Learns `axes_`: even steps that cover the finite grades of every sample's module, unless `axes` is given."""
        self._fit(self._samples(X, reset=True))
        return self

    def transform(self, X: Iterable[Any]) -> Reals:
        """A row for each sample: its invariant on `axes_`, flattened."""
        check_is_fitted(self)
        return self._rows(self._features_of, self._samples(X, reset=False))

    def fit_transform(self, X: Iterable[Any], y: object = None) -> Reals:
        """`fit` and `transform`. Where the jobs are threads, each module is computed once."""
        samples = self._samples(X, reset=True)
        if self.axes is not None or not _jobs.are_threads():
            self._fit(samples)
            return self._rows(self._features_of, samples)
        modules = _jobs.each(self._module_of, samples, self.n_jobs)
        self._learn([_extent(module) for module in modules])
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
        self._n_features_out = self._learn_from_axes() * prod(map(len, self.axes_))

    def _covering(self, extents: Sequence[_Extent]) -> list[Reals]:
        axes = []
        for k, direction in enumerate(self._directions):
            ends = np.concatenate([extent.ends[k] for extent in extents])
            low, high = (ends.min(), ends.max()) if len(ends) else (0.0, 0.0)
            axes.append(np.linspace(low, high, natural(self.steps, "steps"))[:: int(direction)])
        return axes

    def _rows(self, features: Callable[[Any], Reals], samples: Sequence[Any]) -> Reals:
        return np.array(_jobs.each(features, samples, self.n_jobs)).reshape(len(samples), self._n_features_out)

    def _module_of(self, sample: Any) -> Resolution:
        return resolve(sample if self.build is None else self.build(sample), self.degree, field=self.field)

    def _extent_of(self, sample: Any) -> _Extent:
        return _extent(self._module_of(sample))

    def _features_of(self, sample: Any) -> Reals:
        return self._features(self._module_of(sample))

    def _features(self, module: Resolution) -> Reals:
        if upward(module.parameters) != self._directions:
            raise InvalidInputError("its parameters differ from those that fit saw")
        return self._invariant(module)


class Landscapes(_Features):
    """The first `layers` of each sample's landscape, on a grid of `steps` points on each parameter.

    degree: of the homology; by default each source's own.
    direction: that of `Module.landscape`, or "diagonal" for that of the grid. Then parameters of unlike scales
        count alike, and far fewer barcodes are needed.
    axes: a grid to use in place of the learned one.
    build: a function from a sample to its source, such as `flange.degree_rips`. It runs in the jobs.
    field: as for `flange.resolve`.
    n_jobs: the samples that are worked on at once, through joblib, each by one thread.

    `fit` sets `axes_` and `direction_`.
    """

    def __init__(
        self,
        degree: int | None = None,
        *,
        layers: int = 3,
        steps: int = 20,
        direction: ArrayLike | Literal["diagonal"] | None = None,
        axes: Sequence[ArrayLike] | None = None,
        build: Callable[[Any], Any] | None = None,
        field: Field | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.degree, self.layers, self.steps, self.direction = degree, layers, steps, direction
        self.axes, self.build, self.field, self.n_jobs = axes, build, field, n_jobs

    def _learn_from_axes(self) -> int:
        self.direction_ = np.array(self._directions)
        if isinstance(self.direction, str):
            if self.direction != "diagonal":
                raise InvalidArgumentError(f'direction is a vector, "diagonal" or None, not {self.direction!r}')
            self.direction_ *= [np.ptp(axis) or 1.0 for axis in self.axes_]
        elif self.direction is not None:
            self.direction_ = np.array(self.direction)
        return natural(self.layers, "layers")

    def _invariant(self, module: Resolution) -> Reals:
        return module.landscape(self.axes_, self.layers, self.direction_)


class PersistenceImages(_Features):
    """Each sample's persistence image, on a grid of `steps` points on each parameter.

    bandwidth: the deviation of the Gaussian; by default the grid's largest mean step.
    kind, power: those of `Module.persistence_image`.

    The other arguments are those of `Landscapes`. `fit` sets `axes_` and `bandwidth_`.
    """

    def __init__(
        self,
        degree: int | None = None,
        *,
        bandwidth: float | None = None,
        kind: Literal["hilbert", "bars"] = "hilbert",
        power: float = 1.0,
        steps: int = 20,
        axes: Sequence[ArrayLike] | None = None,
        build: Callable[[Any], Any] | None = None,
        field: Field | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.degree, self.bandwidth, self.kind, self.power, self.steps = degree, bandwidth, kind, power, steps
        self.axes, self.build, self.field, self.n_jobs = axes, build, field, n_jobs

    def _learn_from_axes(self) -> int:
        step = max(float(np.ptp(axis)) / max(len(axis) - 1, 1) for axis in self.axes_)
        self.bandwidth_ = (step or 1.0) if self.bandwidth is None else self.bandwidth
        return 1

    def _invariant(self, module: Resolution) -> Reals:
        return module.persistence_image(self.axes_, self.bandwidth_, self.kind, self.power)
