"""Other tools' partitions: as a scan's solver, and in `analyze`."""

import threading
from pathlib import Path

import igraph as ig
import leidenalg
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sklearn.cluster import KMeans
from sklearn.datasets import make_blobs
from sklearn.neighbors import kneighbors_graph

import lmra

Cliques = list[set[int]]
GAMMAS = [0.02, 0.05, 0.1, 0.2, 0.4, 0.8]


def test_leidenalg_and_networkx_as_solvers(ring: nx.Graph, cliques: Cliques) -> None:
    graph, kind = ig.Graph.from_networkx(ring), leidenalg.CPMVertexPartition

    def leiden(gamma: float, seed: int) -> ig.Clustering:
        assert threading.current_thread() is threading.main_thread()
        return leidenalg.find_partition(graph, kind, resolution_parameter=gamma, seed=seed)

    def louvain(gamma: float, seed: int) -> Cliques:
        return nx.community.louvain_communities(ring, resolution=gamma, seed=seed)

    assert lmra.scan(graph, solver=leiden, model="cpm", replicas=2).scales[0].communities == cliques
    assert lmra.cluster(ring, solver=louvain, model="modularity").communities == cliques


def test_k_means_finds_its_number_of_clusters() -> None:
    points, truth = make_blobs(200, centers=[[0, 0], [9, 0], [0, 9], [9, 9]], random_state=0)

    def k_means(count: int, seed: int) -> np.ndarray:
        return KMeans(count, random_state=seed).fit_predict(points)

    graph = kneighbors_graph(points, 10)
    found = lmra.scan(graph, solver=k_means, communities=(2, 9), replicas=4, directed=False)
    assert lmra.ari(found.scales[0], truth) == 1


def test_the_solvers_faults_reach_the_caller(ring: nx.Graph) -> None:
    fault, calls = KeyError("mine"), []

    def failing(gamma: float, seed: int) -> None:
        calls.append(gamma)
        raise fault

    with pytest.raises(KeyError) as caught:
        lmra.scan(ring, solver=failing)
    assert (caught.value, len(calls)) == (fault, 1)
    with pytest.raises(ValueError, match="solver's result.*48 nodes, found 2"):
        lmra.scan(ring, solver=lambda gamma, seed: [0, 1])
    with pytest.raises(TypeError, match="solver's result.*NoneType"):
        lmra.scan(ring, solver=lambda gamma, seed: None)


@pytest.fixture
def obs(ring: nx.Graph) -> pd.DataFrame:
    runs = {f"leiden_{it}": lmra.solve(ring, it).labels.astype(str) for it in GAMMAS}
    return pd.DataFrame(runs, index=[f"cell {node}" for node in ring], dtype="category")


def test_a_table_and_its_graph_in_any_order(
    ring: nx.Graph, obs: pd.DataFrame, tmp_path: Path
) -> None:
    named = nx.relabel_nodes(ring, lambda node: f"cell {node}")
    found = lmra.analyze(obs, nx.to_scipy_sparse_array(ring), track="cell 7")
    assert found.to_frame()["scale_1"].to_dict() == {f"cell {it}": it // 6 for it in ring}
    assert found.null_models

    obs.to_csv(tmp_path / "obs.csv")
    pairs = [(gamma, obs[name]) for gamma, name in zip(GAMMAS, obs, strict=True)]
    backwards = list(named.edges)[::-1]
    for runs, graph in [(obs, backwards), (tmp_path / "obs.csv", backwards), (pairs, named)]:
        assert lmra.analyze(runs, graph, track="cell 7").to_json() == found.to_json()
    with pytest.raises(ValueError, match="stranger"):
        lmra.analyze(obs, [*backwards, ("cell 1", "stranger")])


def test_numbered_rows_meet_a_files_nodes(
    ring: nx.Graph, obs: pd.DataFrame, tmp_path: Path
) -> None:
    nx.write_edgelist(ring, tmp_path / "g.edges", data=False)
    table = obs.assign(cell=range(48))[::-1]
    found = lmra.analyze(table, tmp_path / "g.edges", node_column="cell")
    assert list(found.nodes) == list(range(48))[::-1]
    assert found.to_json() == lmra.analyze(table, ring, node_column="cell").to_json()
    with pytest.raises(ValueError, match="'nobody'"):
        lmra.analyze(table, node_column="nobody")
    with pytest.raises(ValueError, match="4 nodes, and the runs 48"):
        lmra.analyze(obs.reset_index(drop=True), np.ones((4, 4)))


def test_rows_without_labels_are_left_out(ring: nx.Graph, obs: pd.DataFrame) -> None:
    matrix, gaps = nx.to_numpy_array(ring), obs.copy()
    gaps.iloc[:6] = np.nan
    with pytest.warns(lmra.LmraWarning, match="missing labels"):
        found = lmra.analyze(gaps, matrix)
    assert found.to_json() == lmra.analyze(obs[6:], matrix[6:, 6:]).to_json()


def test_without_a_graph_nothing_is_tested(ring: nx.Graph, cliques: Cliques) -> None:
    with pytest.warns(lmra.LmraWarning, match="graph="):
        found = lmra.analyze({gamma: lmra.solve(ring, gamma).communities for gamma in GAMMAS})
    assert (found.scales[0].communities, found.null_models) == (cliques, [])
    with pytest.raises(ValueError, match="leiden_0.5"):
        lmra.analyze(pd.DataFrame({"kind": ["a", "b"]}))
