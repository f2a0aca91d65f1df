"""`lmra.sklearn.LMRA`."""

import pickle
from collections.abc import Callable

import numpy as np
import pytest
from sklearn.datasets import make_blobs
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks

import lmra
from lmra.sklearn import LMRA

X, GROUPS = make_blobs(300, centers=12 * np.eye(3, 6), random_state=0)


@pytest.mark.filterwarnings("ignore::lmra.LmraWarning")
@parametrize_with_checks([LMRA()])
def test_estimator_checks(estimator: LMRA, check: Callable[[LMRA], None]) -> None:
    check(estimator)


def test_a_pipeline_labels_new_rows_also_after_pickling() -> None:
    pipeline = make_pipeline(StandardScaler(), LMRA())
    labels = pipeline.fit_predict(X[:240])
    for fitted in (pipeline, pickle.loads(pickle.dumps(pipeline))):
        assert lmra.ari(np.concatenate([labels, fitted.predict(X[240:])]), GROUPS) == 1


def test_it_gives_what_the_function_gives() -> None:
    model = LMRA(neighbors=5, min_size=5, random_state=3, n_jobs=1).fit(X, y=None)
    found = lmra.cluster_points(X, neighbors=5, min_size=5, seed=3)
    assert model.clustering_.to_json() == found.to_json()
    assert (model.labels_ == found.labels).all() and (model.confidence_ == found.confidence).all()
    assert (model.predict(X) == model.labels_).all()


def test_labels_keep_to_the_largest_size() -> None:
    assert np.bincount(LMRA(max_size=40).fit_predict(X)).max() <= 40
