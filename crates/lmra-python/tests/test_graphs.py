"""Every form of a graph gives the same edges, under the caller's own ids."""

import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import lmra


def cells(graph: lmra.Graph) -> np.ndarray:
    offsets, targets, weights = graph._edges.rows()
    values = np.ones(len(targets)) if weights is None else weights
    return sparse.csr_array((values, targets, offsets), shape=(len(graph.nodes),) * 2).toarray()


FORMS = {
    "networkx": lambda graph: graph,
    "igraph": ig.Graph.from_networkx,
    "dense": nx.to_numpy_array,
    "fortran": lambda graph: np.asfortranarray(nx.to_numpy_array(graph)),
    "big-endian": lambda graph: nx.to_numpy_array(graph).astype(">f8"),
    "np.matrix": lambda graph: sparse.csr_matrix(nx.to_numpy_array(graph)).todense(),
    "upper": lambda graph: np.triu(nx.to_numpy_array(graph)),
    "lower": lambda graph: sparse.tril(nx.to_scipy_sparse_array(graph)),
    "csr_matrix": lambda graph: sparse.csr_matrix(nx.to_numpy_array(graph)),
    **{
        name: lambda graph, name=name: nx.to_scipy_sparse_array(graph, format=name)
        for name in ("csr", "csc", "coo", "lil", "dok")
    },
    "labelled": nx.to_pandas_adjacency,
    "shuffled columns": lambda graph: nx.to_pandas_adjacency(graph).iloc[:, ::-1],
    "table": nx.to_pandas_edgelist,
    "polars": lambda graph: pl.from_pandas(nx.to_pandas_edgelist(graph)),
    "lazy": lambda graph: pl.from_pandas(nx.to_pandas_edgelist(graph)).lazy(),
    "arrow": lambda graph: pa.table(nx.to_pandas_edgelist(graph)),
    "unnamed": lambda graph: pd.DataFrame(graph.edges(data="weight")),
    "tuples": lambda graph: list(graph.edges(data="weight")),
    "attributes": lambda graph: graph.edges(data=True),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_each_edge_once(planted: nx.Graph, form: str) -> None:
    graph = lmra.Graph(FORMS[form](planted))
    assert graph.edge_count == len(planted.edges)
    assert np.array_equal(cells(graph), nx.to_numpy_array(planted, nodelist=list(graph.nodes)))


@pytest.mark.parametrize("form", FORMS)
def test_weights_can_be_ignored(planted: nx.Graph, form: str) -> None:
    graph = lmra.Graph(FORMS[form](planted), weight=None)
    assert np.array_equal(cells(graph), nx.to_numpy_array(planted, list(graph.nodes), weight=None))


@pytest.mark.parametrize("seed", range(40))
def test_random_matrices_agree_with_plain_numpy(seed: int) -> None:
    random = np.random.default_rng(seed)
    matrix = random.integers(-1, 3, (5, 5)) * (random.random((5, 5)) < 0.5)
    if seed % 2:
        matrix = matrix + matrix.T
        matrix[tuple(random.integers(5, size=2))] += seed % 4 == 1
    plain = matrix - np.diag(np.diag(matrix))
    assert np.array_equal(cells(lmra.Graph(sparse.coo_array(matrix), directed=True)), plain)
    both = plain if np.array_equal(plain, plain.T) else plain + plain.T
    if set(np.unique(plain)) <= {0, 1}:
        both = np.minimum(both, 1)
    for form in (np.asarray, sparse.csr_array):
        assert np.array_equal(cells(lmra.Graph(form(matrix), directed=False)), both)


def test_a_matrix_with_repeats_and_zeros_is_left_as_it_was() -> None:
    arrays = [1.0, 0.0, 2.0, 3.0], [1, 2, 1, 0], [0, 3, 4, 4]
    matrix = sparse.csr_array(arrays, shape=(3, 3))
    assert cells(lmra.Graph(matrix)).tolist() == [[0, 3, 0], [3, 0, 0], [0, 0, 0]]
    assert (matrix.data.tolist(), matrix.indices.tolist(), matrix.indptr.tolist()) == arrays


def test_values_that_are_not_aligned() -> None:
    matrix = sparse.csr_array([[0, 2.5], [2.5, 0]])
    matrix.data = np.frombuffer(b"\0" + matrix.data.tobytes(), offset=1)
    assert cells(lmra.Graph(matrix)).tolist() == [[0, 2.5], [2.5, 0]]


def test_rounding_and_the_diagonal_do_not_spoil_symmetry() -> None:
    matrix = np.array([[np.nan, 0.5], [0.5 + 1e-8, np.inf]])
    for form in (np.asarray, sparse.csr_array):
        assert cells(lmra.Graph(form(matrix))).tolist() == [[0, 0.5], [0.5, 0]]


def test_any_hashable_nodes_come_back_as_they_were(ring: nx.Graph, cliques: list[set[int]]) -> None:
    ids = [1, "1", (0, 1), frozenset([2]), 2.5, b"x", *(object() for _ in range(42))]
    found = lmra.cluster(nx.relabel_nodes(ring, dict(enumerate(ids))), track=(0, 1))
    assert list(found.nodes) == ids == list(found.to_frame().index)
    assert found.communities == [{ids[node] for node in clique} for clique in cliques]
    assert found.tracked[0, 1].best[0].nodes == set(ids[:6])


def test_ids_of_igraph_and_of_files(tmp_path: Path) -> None:
    graph = ig.Graph([(0, 1), (1, 2)], vertex_attrs={"name": ["c", "a", "b"]})
    assert lmra.Graph(graph).nodes == ["c", "a", "b"]
    graph.vs["name"] = ["a", "a", "b"]
    with pytest.warns(lmra.LmraWarning, match="'a' is repeated"):
        assert list(lmra.Graph(graph).nodes) == [0, 1, 2]
    (tmp_path / "g.csv").write_text("x;p;q\n1;7;b\n2;b;c\n")
    with pytest.warns(lmra.LmraWarning, match="g.csv.*header=False"):
        read = lmra.Graph(tmp_path / "g.csv", source_column="p", target_column="q", weight="x")
    assert read.nodes == ["7", "b", "c"]
    assert cells(read).tolist() == [[0, 1, 0], [1, 0, 2], [0, 2, 0]]


def test_directions_are_dropped_with_a_warning_at_the_callers_line() -> None:
    arcs = nx.DiGraph([(0, 1, {"weight": 2}), (1, 0, {"weight": 3}), (1, 2)])
    for form in (arcs, nx.to_numpy_array(arcs)):
        with pytest.warns(lmra.LmraWarning, match="directed=True") as caught:
            assert cells(lmra.Graph(form))[1].tolist() == [5, 0, 1]
        assert caught[0].filename == __file__
        assert cells(lmra.Graph(form, directed=True))[1].tolist() == [3, 0, 1]


@pytest.mark.parametrize(
    ("edges", "options", "words"),
    [
        ([(0, 1), (1, 2)], {}, "dropped;"),
        ([(0, 1), (1, 0)], {}, "count as one"),
        ([(0, 1, {"weight": 2}), (1, 0)], {}, "added"),
        ([(0, 1, {"weight": 2}), (1, 0)], {"duplicates": "max"}, "merged by duplicates='max'"),
    ],
)
def test_the_warning_says_what_became_of_opposite_edges(
    edges: Any, options: dict[str, Any], words: str
) -> None:
    with pytest.warns(lmra.LmraWarning, match=words):
        lmra.Graph(nx.DiGraph(edges), **options)


def test_undirected_edges_run_both_ways() -> None:
    path = nx.path_graph(3)
    for form in (path, path.edges, path.edges(data=True), ig.Graph.from_networkx(path)):
        assert np.array_equal(cells(lmra.Graph(form, directed=True)), nx.to_numpy_array(path))
    assert lmra.Graph(list(path.edges), directed=True).edge_count == 2


def test_a_multigraphs_keys_are_no_weights_and_its_repeats_get_a_warning() -> None:
    multi = nx.MultiGraph([(0, 1), (1, 2), (2, 0), (2, 0)])
    views = [multi.edges, multi.edges(keys=True), multi.edges(keys=True, data=True)]
    for form in (multi, *views, ig.Graph(list(multi.edges()))):
        with pytest.warns(lmra.LmraWarning, match='count once; duplicates="sum"'):
            assert cells(lmra.Graph(form))[0].tolist() == [0, 1, 1]
        assert cells(lmra.Graph(form, duplicates="sum"))[0].tolist() == [0, 1, 2]
    with pytest.warns(lmra.LmraWarning, match="keys of a MultiGraph"):
        lmra.Graph(list(multi.edges))
    assert lmra.Graph(nx.MultiGraph([(0, 1), (1, 2)])).edge_count == 2


def test_columns_of_a_table() -> None:
    table = pd.DataFrame({"n": [4, 5, 6], "To": list("bcb"), "From": list("aba")})
    with pytest.warns(lmra.LmraWarning, match='took "n" for the weights'):
        assert cells(lmra.Graph(table))[1].tolist() == [10, 0, 5]
    assert cells(lmra.Graph(table, weight="n", duplicates="max"))[1].tolist() == [6, 0, 5]
    with pytest.warns(lmra.LmraWarning, match="no weights"):
        assert cells(lmra.Graph(table.assign(cost=2000)))[1].tolist() == [1, 0, 1]
    headed = pd.DataFrame([[0, 2], [2, 0]], columns=["a", "b"])
    assert lmra.Graph(headed).nodes == ["a", "b"]


@pytest.mark.parametrize("directed", [False, True])
def test_a_graph_pickles(planted: nx.Graph, directed: bool) -> None:
    graph = lmra.Graph(planted, directed=directed)
    copy = pickle.loads(pickle.dumps(graph))
    assert (copy.nodes, copy.directed) == (graph.nodes, directed)
    assert np.array_equal(cells(copy), cells(graph))


@pytest.mark.parametrize(
    ("data", "options", "error", "cause"),
    [
        (np.ones((3, 2)), {}, ValueError, "square"),
        (np.array(3), {}, ValueError, "square"),
        (np.ones((2, 2), complex), {}, TypeError, "real numbers"),
        (np.array([[0, np.nan], [np.nan, 0]]), {}, ValueError, r"\[0, 1\].*NaN"),
        (np.array([[0, np.nan], [np.nan, 0]]), {"weight": None}, ValueError, "NaN"),
        (np.ones((2, 2)), {"duplicates": "sum"}, TypeError, "duplicates"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], {}, ValueError, "ambiguous"),
        ([(0, 1), (2,)], {}, ValueError, "edge 1"),
        ([(0, 1), (2, None)], {}, ValueError, "target at position 1"),
        ([(0, 1, "heavy")], {}, ValueError, "heavy"),
        ([(0, 1, 1), (1, 2, np.inf)], {}, ValueError, "edge 1"),
        ([([0], 1)], {}, TypeError, "hashable"),
        ([(0, 1), (1, 0)], {"duplicates": "refuse"}, ValueError, "edge 1"),
        (nx.path_graph(3), {"weight": "cost"}, ValueError, "cost"),
        (pd.DataFrame({"from": [0, 1, 2], "to": [1, None, 0]}), {}, ValueError, "position 1"),
        (pd.DataFrame(np.ones((9, 4))), {}, ValueError, "source_column"),
        (pd.DataFrame(np.ones((2, 2)), ["a", "a"], ["a", "a"]), {}, ValueError, "repeated"),
        (None, {}, TypeError, "NoneType"),
        ("no such file", {}, FileNotFoundError, "no such file"),
    ],
)
def test_bad_graphs(data: Any, options: dict[str, Any], error: type[Exception], cause: str) -> None:
    with pytest.raises(error, match=cause):
        lmra.Graph(data, **options)


def test_only_numpy_is_imported() -> None:
    script = """
import sys, lmra
lmra.scan([(0, 1), (1, 2)])._repr_html_()
assert not {"pandas", "scipy", "networkx", "igraph", "anndata"} & set(sys.modules)"""
    subprocess.run([sys.executable, "-c", script], check=True)
