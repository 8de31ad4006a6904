"""What the transformers share: from scikit-learn's X to the modules of each sample."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils.validation import validate_data

from ._arrays import listed
from ._errors import InvalidArgumentError
from ._module import Module
from ._options import call
from ._parameters import Field
from ._sources import loaded, module_of

Degrees: TypeAlias = int | Sequence[int] | None


class Transformer(ClassNamePrefixFeaturesOutMixin, TransformerMixin, BaseEstimator):  # type: ignore[misc]
    degree: Degrees
    build: Callable[[Any], Any] | None
    field: Field | None
    n_jobs: int | None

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
