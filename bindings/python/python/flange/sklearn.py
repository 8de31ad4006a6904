"""Transformers for scikit-learn: from a list of sources to a row of features for each.

>>> from functools import partial
>>> clouds = np.random.default_rng(0).random((5, 30, 2))
>>> rips = partial(flange.function_rips, density="knn:3")
>>> flange.sklearn.Landscapes(degree=1, layers=2, steps=10, build=rips).fit_transform(clouds).shape
(5, 200)
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce
from math import isqrt, prod
from numbers import Real
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from sklearn.utils.validation import check_is_fitted

from . import _flange, _jobs
from ._arrays import Reals, axis_list, natural
from ._distances import Asked, Metric, Scale, asking, measured
from ._errors import InvalidArgumentError, InvalidInputError, Notes, warn
from ._module import Module
from ._options import call
from ._parameters import Field
from ._samples import Transformer
from ._sources import Degrees, degree_list
from ._window import Bandwidth, Direction, Window, across, deviations, is_named

if TYPE_CHECKING:
    from typing_extensions import Self

__all__ = ["Distances", "Landscapes", "PersistenceImages"]


class _Extent(NamedTuple):
    """The way that each parameter of a module runs, and its window unless it is zero."""

    directions: list[float]
    window: Window | None


def _extent(modules: Sequence[Module], window: Callable[[Module], Window]) -> _Extent:
    windows = [window(module) for module in modules if not module.is_zero()]
    return _Extent(modules[0]._native.diagonal(), reduce(Window.join, windows) if windows else None)


def _covering(extents: Sequence[_Extent]) -> Window:
    """The window of all samples."""
    directions, windows = extents[0].directions, [extent.window for extent in extents if extent.window]
    for index, extent in enumerate(extents):
        if extent.directions != directions:
            raise InvalidInputError(f"sample {index}: its parameters differ from those of sample 0")
    return reduce(Window.join, windows) if windows else Window(np.zeros(len(directions)), directions)


class _Features(Transformer, ABC):
    """An invariant on a grid."""

    steps: int
    axes: Sequence[ArrayLike] | None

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
        self._learn(_jobs.each(partial(_extent, window=self._window), modules, self.n_jobs))
        return self._rows(self._features, modules)

    def _fit(self, samples: Sequence[Any]) -> None:
        self._learn(_jobs.each(self._extent_of, samples if self.axes is None else samples[:1], self.n_jobs))

    def _learn(self, extents: Sequence[_Extent]) -> None:
        if not extents:
            raise InvalidInputError("X holds no sample to learn from")
        self._directions = extents[0].directions
        window = _covering(extents)
        self.axes_ = self._even(window) if self.axes is None else [axis.copy() for axis in axis_list(self.axes)]
        if len(self.axes_) != len(self._directions) or not all(map(len, self.axes_)):
            raise InvalidArgumentError(f"the grid needs points on each of the {len(self._directions)} parameters")
        self._n_features_out = len(degree_list(self.degree)) * self._learn_from_axes() * prod(map(len, self.axes_))

    def _even(self, window: Window) -> list[Reals]:
        steps = natural(self.steps, "steps")
        return window.grid(steps) if steps > 1 else [axis[:steps] for axis in window.grid(2)]

    def _rows(self, features: Callable[[Any], Reals], samples: Sequence[Any]) -> Reals:
        return np.array(_jobs.each(features, samples, self.n_jobs)).reshape(len(samples), self._n_features_out)

    def _extent_of(self, sample: Any) -> _Extent:
        return _extent(self._modules_of(sample), self._window)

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


class Distances(Transformer):
    """The distance of each sample from each one that `fit` saw, for estimators with `metric="precomputed"`.

    metric, scale, tolerance, directions: those of `Module.distance`. "box" is the window of the samples of `fit`.
    until: cuts each module off first, as `Module.until` does, so that no distance is infinite.
    effort: scales the work that the search may take on a pair.

    The other arguments are those of `Landscapes`. Over several degrees, the matching distance is the greatest, and the
    sliced one the sum. An entry is the `lower` bound. `fit` sets `modules_` and `scale_`.
    """

    def __init__(
        self,
        degree: Degrees = None,
        *,
        metric: Metric = "matching",
        scale: Scale = None,
        tolerance: float | None = None,
        directions: int | None = None,
        until: ArrayLike | None = None,
        effort: int | None = None,
        build: Callable[[Any], Any] | None = None,
        field: Field | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.degree, self.metric, self.scale, self.tolerance, self.directions = (
            degree,
            metric,
            scale,
            tolerance,
            directions,
        )
        self.until, self.effort, self.build, self.field, self.n_jobs = until, effort, build, field, n_jobs

    def fit(self, X: Iterable[Any], y: object = None) -> Self:
        """Keeps each sample's resolution in each degree."""
        self.modules_ = _jobs.each(self._cut_off, self._samples(X, reset=True), self.n_jobs)
        if not self.modules_:
            raise InvalidInputError("X holds no sample to learn from")
        self.scale_ = self.scale
        if isinstance(self.scale, str) and self.scale == "box":
            self.scale_ = _covering([_extent(modules, Module.window) for modules in self.modules_]).sides
        self._n_features_out = len(self.modules_)
        return self

    def transform(self, X: Iterable[Any]) -> Reals:
        """A row for each sample, and a column for each sample of `fit`."""
        check_is_fitted(self)
        return self._matrix(_jobs.each(self._cut_off, self._samples(X, reset=False), self.n_jobs))

    def fit_transform(self, X: Iterable[Any], y: object = None) -> Reals:
        """The symmetric matrix, for which each pair is measured once."""
        return self.fit(X)._matrix(self.modules_)

    def _cut_off(self, sample: Any) -> list[Module]:
        modules = self._modules_of(sample)
        return modules if self.until is None else [module.until(self.until).resolve() for module in modules]

    def _matrix(self, rows: Sequence[Sequence[Module]]) -> Reals:
        columns, asked = self.modules_, asking(self.metric, self.scale_, self.tolerance, self.directions)
        # Threads share one call, which prepares each module once. Other jobs each get the modules of one block.
        jobs, are_threads = _jobs.count(self.n_jobs), _jobs.are_threads()
        parts = 1 if are_threads else isqrt(2 * jobs * _jobs.TASKS_PER_JOB)
        blocks = [(a, b) for a in _cuts(len(rows), parts) for b in _cuts(len(columns), parts)]
        blocks = [(a, b) for a, b in blocks if rows is not columns or a.start <= b.start]
        tasks = [(rows[a], None if rows is columns and a == b else columns[b]) for a, b in blocks]
        work = partial(_block, asked, {"effort": self.effort, "threads": jobs if are_threads else 1})
        results = list(map(work, tasks)) if are_threads else _jobs.each(work, tasks, self.n_jobs, "block")
        matrix = np.zeros((len(rows), len(columns)))
        for place, (block, _) in zip(blocks, results, strict=True):
            matrix[place] = block
        warn({tuple(settings): (text, settings) for _, notes in results for text, settings in notes}.values())
        return np.maximum(matrix, matrix.T) if rows is columns else matrix


def _cuts(count: int, parts: int) -> list[slice]:
    size = max(-(-count // parts), 1)
    return [slice(start, start + size) for start in range(0, count, size)]


def _block(asked: Asked, options: dict[str, Any], samples: tuple[Any, Any]) -> tuple[Reals, Notes]:
    """The distances of some samples from others, or without those from each other. Each is a module for each degree."""
    rows, columns = samples
    found = [
        measured([one[k] for one in rows], columns and [one[k] for one in columns], asked, call(options))
        for k in range(len(rows[0]))
    ]
    combined = np.maximum if asked[0] == "matching" else np.add
    return reduce(combined, [table.matrix() for table, _ in found]), [note for _, notes in found for note in notes]
