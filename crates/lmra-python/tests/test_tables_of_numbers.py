"""`cluster_points` and `cluster_variables`."""

import json
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse
from sklearn.datasets import make_blobs, make_circles, make_moons

import lmra

X, GROUPS = make_blobs(240, centers=12 * np.eye(3, 6), random_state=0)
FRAME = pd.DataFrame(X, columns=list("abcdef"))
NAMES = [f"cell {row}" for row in range(len(X))]
BLOCKS = np.arange(40) // 10


def samples(market: float = 0) -> pd.DataFrame:
    """Forty columns in four blocks, which all follow the market so strongly."""
    draw = np.random.default_rng(0).normal
    values = draw(size=(400, 4))[:, BLOCKS] + draw(size=(400, 40)) + market * draw(size=(400, 1))
    return pd.DataFrame(values).add_prefix("v")


@pytest.mark.parametrize(
    "table",
    [
        X.tolist(),
        X.astype(np.float32),
        np.asfortranarray(X),
        sparse.csc_array(X),
        FRAME,
        FRAME.astype("Float64"),
        FRAME.astype(object),
        pl.from_pandas(FRAME).lazy(),
        pa.Table.from_pandas(FRAME),
    ],
    ids=lambda table: type(table).__name__,
)
def test_every_kind_of_table_gives_the_groups(table: Any) -> None:
    found = lmra.cluster_points(table)
    assert lmra.ari(found.labels, GROUPS) == 1
    assert (found.nodes, found.null_models) == (range(len(X)), ["rewired", "smooth"])


@pytest.mark.parametrize("make", [make_moons, partial(make_circles, factor=0.5)])
def test_moons_and_circles_are_nearly_always_two_clusters(make: Any) -> None:
    # About one curve in forty has a gap by chance; the moons of seed 0 do.
    shapes = (make(1000, noise=0.05, random_state=seed) for seed in range(10))
    scores = [lmra.ari(lmra.cluster_points(points).labels, groups) for points, groups in shapes]
    assert sum(score > 0.99 for score in scores) >= 9, scores


def test_distant_groups_in_three_dimensions_are_found() -> None:
    points, groups = make_blobs(240, centers=[[0, 0, 0], [12, 0, 0], [0, 12, 12]], random_state=0)
    assert lmra.ari(lmra.cluster_points(points).labels, groups) == 1


def test_rows_are_named_by_the_index_or_a_first_column() -> None:
    assert lmra.cluster_points(FRAME.set_axis(NAMES)).nodes == NAMES
    named = pl.DataFrame({"cell": NAMES, **FRAME.to_dict("list")})
    found = lmra.cluster_points(named, track=["cell 7"])
    assert (found.nodes, list(found.tracked)) == (NAMES, ["cell 7"])
    with pytest.warns(lmra.LmraWarning, match="index has repeats"):
        assert lmra.cluster_points(FRAME.set_axis(GROUPS)).nodes == range(len(X))


@pytest.mark.parametrize(
    ("table", "notice"),
    [
        (FRAME.assign(kind="x"), r"left out the columns \['kind'\]"),
        (FRAME.assign(one=1), r'no variation in 1 column \("one"\)'),
        (FRAME.assign(grams=FRAME.a * 1000), r'come from 1 column \("grams"\); standardise'),
        (np.vstack([X, X[:5]]), "5 repeated rows"),
    ],
)
def test_findings_are_warnings(table: Any, notice: str) -> None:
    with pytest.warns(lmra.LmraWarning, match=notice):
        lmra.cluster_points(table)


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (FRAME.assign(gap=[1.0] * 239 + [None]), {}, 'in "gap": row 239, column 6 is missing'),
        (np.ma.masked_equal([[1.0, 2.0], [3.0, 4.0]], 3), {}, "row 1, column 0 is missing"),
        (X[:, 0], {}, r"rows and columns, .* shape \(240,\)"),
        (X[:0], {}, "empty"),
        (X * 1j, {}, "real numbers"),
        (pd.DataFrame({"name": NAMES}), {}, "no column of numbers"),
        (sparse.coo_array((10**5, 10**5)), {}, "TruncatedSVD"),
        (X, {"metric": "manhattan"}, "euclidean and cosine"),
        (X, {"neighbors": 0}, "at least 1"),
        (X, {"samples": 50}, "null model correlation"),
        (X, {"solver": print}, "needs a graph"),
    ],
)
def test_bad_input_names_its_cause(table: Any, options: dict[str, Any], message: str) -> None:
    with pytest.raises((TypeError, ValueError), match=message):
        lmra.cluster_points(table, **options)


def test_variables_are_named_by_their_columns_and_may_have_gaps() -> None:
    table = samples().mask(np.random.default_rng(1).random((400, 40)) < 0.05)
    found = lmra.cluster_variables(table)
    assert (found.nodes, lmra.ari(found.labels, BLOCKS)) == (list(table.columns), 1)


def test_a_common_factor_goes_from_samples_and_from_a_matrix() -> None:
    table = samples(market=2)
    for call, data in [
        (lmra.cluster_variables, table),
        (lmra.cluster_variables, table.corr()),
        (lambda matrix: lmra.cluster(matrix, null_model="correlation"), table.corr()),
    ]:
        with pytest.warns(lmra.LmraWarning, match="Removed one factor"):
            assert lmra.ari(call(data).labels, BLOCKS) == 1


def test_opposite_columns_need_absolute_values() -> None:
    table = samples() * np.resize([1, -1], 40)
    with pytest.warns(lmra.LmraWarning, match="use absolute values"):
        lmra.cluster_variables(table)
    for data in (table, table.corr()):
        assert lmra.ari(lmra.cluster_variables(data, absolute=True).labels, BLOCKS) == 1


def test_the_command_gives_the_same_json(tmp_path: Path, command: Callable[..., Any]) -> None:
    np.save(tmp_path / "points.npy", X)
    FRAME.to_parquet(tmp_path / "points.parquet")
    FRAME.to_excel(tmp_path / "points.xlsx", index=False)
    found = lmra.cluster_points(X, neighbors=6, standardize=True, about=5)
    for name in ("points.npy", "points.parquet", "points.xlsx"):
        flags = ["--points", "--neighbors", 6, "--standardize", "--about", 5, "--json"]
        printed = command("cluster", tmp_path / name, *flags).stdout
        assert json.loads(printed) == json.loads(found.to_json())


def test_scikit_learn_is_imported_only_when_it_is_asked_for() -> None:
    script = (
        "import sys, lmra; lmra.cluster_points([[0.0], [1.0]]);"
        "assert not {'sklearn', 'scipy', 'pandas'} & set(sys.modules); lmra.sklearn.LMRA"
    )
    subprocess.run([sys.executable, "-W", "ignore", "-c", script], check=True)
