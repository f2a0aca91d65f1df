"""`lmra.cluster_points` as an estimator of scikit-learn, which only this module needs."""

from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray

from lmra import _native
from lmra._nodes import Nodes
from lmra._numbers import Numbers
from lmra._points import cluster_table

try:
    from joblib import effective_n_jobs
    from sklearn.base import BaseEstimator, ClusterMixin
    from sklearn.utils.validation import check_is_fitted, validate_data
except ImportError as error:
    raise ImportError(
        "lmra.sklearn needs scikit-learn 1.6 or later: pip install scikit-learn"
    ) from error

__all__ = ["LMRA"]


class LMRA(ClusterMixin, BaseEstimator):  # type: ignore[misc]
    """Clusters rows with no number of clusters or resolution to choose, and labels new rows.

    If nothing is beyond chance, it warns, and every label is 0.

    Args:
        metric, standardize: As for `lmra.cluster_points`.
        neighbors: Joins each row to this many others. By default it is chosen from the table.
        min_size, max_size, about: As for `lmra.cluster`. With `max_size`, the labels are those of
            the level that keeps to it.
        random_state: A seed or a NumPy `RandomState`. None is the seed 0.
        n_jobs: The number of threads, as joblib counts them, but None is one for each core.

    Attributes:
        labels_: Each row's cluster, from 0, largest first.
        confidence_: How sure each label is, from 0 to 1.
        clustering_: The whole `lmra.Clustering`, with its levels, its tree and its report.
    """

    def __init__(
        self,
        *,
        metric: Literal["euclidean", "cosine"] = "euclidean",
        neighbors: int | None = None,
        standardize: bool = False,
        min_size: int | None = None,
        max_size: int | None = None,
        about: int | None = None,
        random_state: int | np.random.RandomState | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.metric = metric
        self.neighbors = neighbors
        self.standardize = standardize
        self.min_size = min_size
        self.max_size = max_size
        self.about = about
        self.random_state = random_state
        self.n_jobs = n_jobs

    def fit(self, X: Any, y: Any = None) -> Self:
        """Clusters the rows of `X`, and keeps a copy of them for `predict`. `y` is ignored."""
        cells = self._cells(X, reset=True).copy()
        seed = self.random_state
        if isinstance(seed, np.random.RandomState):
            seed = int(seed.randint(2**31 - 1))
        search = {"metric": self.metric, "neighbors": self.neighbors, "seed": seed}
        names = list(getattr(self, "feature_names_in_", ()))
        index = _Index(Numbers(cells, None, names), search | {"standardize": self.standardize})
        sizes = {"min_size": self.min_size, "max_size": self.max_size, "about": self.about}
        options = sizes | {"seed": seed, "threads": self._threads()}
        found = cluster_table(index.rows(self._threads()), Nodes(range(len(cells))), options)
        level = found if self.max_size is None else found.levels[-1]
        self._index, self.clustering_ = index, found
        self.labels_, self.confidence_ = level.labels, level.confidence
        return self

    def predict(self, X: Any) -> NDArray[np.int64]:
        """The cluster of each row of `X`, by a vote of the nearest rows that were fitted."""
        check_is_fitted(self, "labels_")
        cells, threads = self._cells(X, reset=False), self._threads()
        labels = self.labels_.astype(np.uint32)
        found = self._index.rows(threads).predict(labels, cells.ravel(), {"threads": threads})
        return found.astype(np.int64)

    def _cells(self, X: Any, reset: bool) -> NDArray[np.floating[Any]]:
        kinds = [np.float64, np.float32]
        checked = validate_data(self, X, reset=reset, accept_sparse="csr", dtype=kinds)
        return Numbers.of(checked).cells

    def _threads(self) -> int | None:
        return None if self.n_jobs is None else int(effective_n_jobs(self.n_jobs))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        return tags


class _Index:
    """The fitted rows. Rust's half cannot be pickled, so it is searched anew when it is missed."""

    def __init__(self, numbers: Numbers, search: dict[str, Any]) -> None:
        self._numbers, self._search = numbers, search
        self._rows: _native.Connected | None = None

    def rows(self, threads: int | None) -> _native.Connected:
        if self._rows is None:
            options = self._search | {"threads": threads}
            self._rows = _native.connect(*self._numbers.for_rust(), options)
        return self._rows

    def __reduce__(self) -> tuple[Any, ...]:
        return _Index, (self._numbers, self._search)
