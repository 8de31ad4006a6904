"""What the transformers share: from scikit-learn's X to the modules of each sample."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from sklearn.base import BaseEstimator, ClassNamePrefixFeaturesOutMixin, TransformerMixin
from sklearn.utils.validation import validate_data

from ._arrays import listed
from ._errors import InvalidArgumentError
from ._module import Module
from ._parameters import Field
from ._sources import Degrees, modules_of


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

    def _modules_of(self, sample: Any) -> list[Module]:
        """Their resolutions, which are far smaller than the cells that a module keeps."""
        source = sample if self.build is None else self.build(sample)
        return [module.resolve() for module in modules_of(source, self.degree, self.field, {})]
