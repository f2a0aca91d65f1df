"""Data in memory is read as the same data in a file is."""

import warnings
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import lmra

LINE = np.abs(np.subtract.outer(np.arange(5.0), np.arange(5.0)))
RATINGS = {"userId": [1, 1, 2, 3], "movieId": [1, 2, 3, 1]}
ROADS = {"to": list("bcd"), "year": [1990, 1991, 1992], "from": list("abc"), "km": [2.0, 4.0, 8.0]}


def outcome(data: Any, **options: Any) -> tuple[Any, ...]:
    """The nodes' names, the rows of the graph, and the warnings without the name of a file."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        graph = lmra.Graph(data, **options)
    notices = [
        str(it.message).removeprefix(f"{data}: ").removeprefix("the data frame: ") for it in caught
    ]
    rows = [None if part is None else part.tolist() for part in graph._edges.rows()]
    return list(map(str, graph.nodes)), rows, notices


@pytest.mark.parametrize("form", [pd.DataFrame, pl.DataFrame, pa.table])
@pytest.mark.parametrize(
    ("columns", "options", "words"),
    [
        (RATINGS, {}, "bipartite=True"),
        (RATINGS, {"bipartite": True}, "userId:1"),
        (ROADS, {}, 'convert="inverse"'),
        (ROADS, {"convert": "inverse"}, '"km" for the weights'),
        ({"a": list("xy"), "b": list("yx"), "weight": [2.5, 2.5]}, {}, "doubled"),
        ({"protein1": list("xy"), "protein2": list("yx"), "combined_score": [9, 9]}, {}, "STRING"),
        ({"Source": [1, 2], "Target": [2, 3], "Type": ["Directed"] * 2}, {}, "directed=True"),
    ],
)
def test_tables(
    tmp_path: Path, form: Any, columns: dict[str, Any], options: dict[str, Any], words: str
) -> None:
    pd.DataFrame(columns).to_csv(tmp_path / "edges.csv", index=False)
    found = outcome(form(columns), **options)
    assert found == outcome(tmp_path / "edges.csv", header=True, **options)
    assert words in " ".join(found[2])


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_array, pd.DataFrame, pl.DataFrame])
def test_a_matrix_of_distances(form: Any) -> None:
    with pytest.warns(lmra.LmraWarning, match='may be distances; convert="inverse"'):
        lmra.Graph(form(LINE))
    assert outcome(form(LINE), convert="inverse")[1][2][:4] == [1, 1 / 2, 1 / 3, 1 / 4]
    lmra.Graph(form(LINE + np.eye(5)))


def test_an_attribute_of_distances() -> None:
    roads = nx.Graph([(0, 1, {"distance": 4})])
    with pytest.warns(lmra.LmraWarning, match="seems to hold distances"):
        lmra.Graph(roads, weight="distance")
    assert outcome(roads, weight="distance", convert="inverse")[1][2] == [0.25, 0.25]


def test_rows_and_columns_as_two_kinds_of_nodes() -> None:
    visits = pd.DataFrame([[1, 0, 2], [0, 3, 0]], index=["bee", "fly"], columns=list("xyz"))
    names, rows, _ = outcome(visits, bipartite=True)
    assert (names, rows[1:]) == (["bee", "fly", *"xyz"], [[2, 4, 3, 0, 1, 0], [1, 2, 3, 1, 3, 2]])
    bare = outcome(sparse.coo_array(visits), bipartite=True)
    assert (bare[0][1:3], bare[1]) == (["row:1", "column:0"], rows)
    assert outcome([(1, 1), (1, 2)], bipartite=True)[0] == ["row:1", "column:1", "column:2"]


@pytest.mark.parametrize("compression", ["snappy", "zstd", "gzip", "lz4"])
def test_parquet_from_pandas_and_polars(tmp_path: Path, compression: Any) -> None:
    ends = {"source": ["Zoë", "a,b"], "target": ["a,b", "#7"], "weight": np.float32([0.1, 3])}
    frame = pd.DataFrame({"units": [["u"], []], "when": pd.Timestamp(2024, 5, 17), **ends})
    frame.astype({"source": "category"}).to_parquet(tmp_path / "a", compression=compression)
    pl.from_pandas(frame).write_parquet(tmp_path / "b", compression=compression)
    assert outcome(tmp_path / "a") == outcome(tmp_path / "b") == outcome(frame)


def test_formulas_that_openpyxl_leaves_without_values(tmp_path: Path) -> None:
    frame = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "weight": ["=1+1", "=2*2"]})
    frame.to_excel(tmp_path / "edges.xlsx", index=False)
    with pytest.raises(ValueError, match="cell C2"):
        lmra.Graph(tmp_path / "edges.xlsx")


@pytest.mark.parametrize("form", [pl.DataFrame, pa.table])
def test_contacts_and_runs_in_other_tables(ring: nx.Graph, form: Any) -> None:
    sources, targets = map(list, zip(*ring.edges, strict=True))
    log = {"u": sources, "v": targets, "time": [0] * len(sources)}
    quick: dict[str, Any] = {"replicas": 2, "trials": 1}
    expected = lmra.timeline(pd.DataFrame(log), 1, **quick).to_json()
    assert lmra.timeline(form(log), 1, **quick).to_json() == expected
    runs = {f"leiden_{at}": np.arange(48) // 6 for at in (0.5, 1.0)}
    assert (
        lmra.analyze(form(runs), ring).to_json() == lmra.analyze(pd.DataFrame(runs), ring).to_json()
    )


def test_what_a_table_states_counts_before_a_guess() -> None:
    ends = {"source": [0, 1], "target": [1, 0]}
    assert lmra.Graph(pd.DataFrame(ends)).nodes == [0, 1]
    assert outcome(pd.DataFrame({**ends, "zip": ["123", "456"]}))[1:] == outcome([(0, 1)])[1:]
    with pytest.warns(lmra.LmraWarning, match="no weights, since 'note' has gaps"):
        lmra.Graph(pd.DataFrame({**ends, "note": np.nan}))
    assert lmra.Graph(pd.DataFrame(RATINGS), bipartite=False).nodes == [1, 2, 3]
