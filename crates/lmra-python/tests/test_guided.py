"""Known labels, annotations, earlier results and stored ones."""

import pickle
import subprocess
import sys
from pathlib import Path

import anndata as ad
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import lmra


def without_first_clique(ring: nx.Graph) -> nx.Graph:
    return ring.subgraph(range(6, 48)).copy()


def test_known_labels_in_any_form(ring: nx.Graph) -> None:
    known = {0: 1, 1: 1, 2: 2, 6: 2}
    listed = [known.get(node) for node in ring]
    for form in (known, listed, pd.Series(listed)):
        found = lmra.cluster(ring, known=form)
        assert list(found.names[:3]) == ["1", "2", None]
        assert found.disagreements == [lmra.Disagreement(2, "2", 0)]
    assert found.to_frame()["name"][5] == found.tree[found.best.tree_positions[0] or 0].name == "1"
    with pytest.raises(ValueError, match="known: there is no node 99"):
        lmra.cluster(ring, known={99: "a"})
    assert lmra.cluster(ring, annotate={99: "a", 0: "b"}).names[0] == "b"


def test_labels_continue_from_a_result_a_pickle_or_a_file(ring: nx.Graph, tmp_path: Path) -> None:
    first = lmra.cluster(ring)
    first.save(tmp_path / "cluster.json")
    for previous in (first, pickle.loads(pickle.dumps(first)), tmp_path):
        found = lmra.cluster(without_first_clique(ring), previous=previous)
        assert found.membership == {node: node // 6 for node in range(6, 48)}
        assert [(it.change, it.label) for it in found.changes] == [("lost", 0)]
    assert (found.community_count, found.communities[:2]) == (7, [set(), set(range(6, 12))])


def test_the_command_and_python_load_each_others_files(ring: nx.Graph, tmp_path: Path) -> None:
    first = lmra.cluster(ring)
    first.save(tmp_path / "first.json")
    assert lmra.load(tmp_path / "first.json").to_json() == first.to_json()
    nx.write_edgelist(without_first_clique(ring), tmp_path / "graph.edges", data=False)
    line = ["cluster", "graph.edges", "--previous", "first.json", "--out", "out"]
    subprocess.run([sys.executable, "-m", "lmra", *line], cwd=tmp_path, check=True)
    loaded = lmra.load(tmp_path / "out")
    assert loaded.membership == {str(node): node // 6 for node in range(6, 48)}
    assert loaded.tree[loaded.leaves[0]].nodes <= loaded.communities[1]
    with pytest.raises(FileNotFoundError):
        lmra.load(tmp_path)


def test_runner_up(ring: nx.Graph) -> None:
    found = lmra.cluster(ring)
    for node, other, share in zip(ring, found.runner_up, found.runner_up_share, strict=True):
        outside = [it // 6 for it in ring[node] if it // 6 != node // 6]
        assert (other, share) == pytest.approx((outside[0], 1 / 6) if outside else (-1, 0))


def test_repeated_rows_are_guided_too() -> None:
    points = np.random.default_rng(0).normal(size=(150, 2)) + np.repeat([0, 20, 40], 50)[:, None]
    repeated = np.vstack([points, points[100:]])
    first = lmra.cluster_points(points, about=3)
    with pytest.warns(lmra.LmraWarning, match="repeated"):
        found = lmra.cluster_points(repeated, previous=first, known={199: "far"})
    assert found.labels.tolist() == [*first.labels, *first.labels[100:]]
    assert found.names[found.labels[149]] == "far"


def test_solve_keeps_the_labels_of_a_partial_start(ring: nx.Graph) -> None:
    found = lmra.solve(ring, 0.5, start={0: 7, 6: 3}, partial_start=True, keep_labels=True)
    assert (found.labels[[5, 11, 17]].tolist(), found.community_count) == ([7, 3, 8], 8)
    words = {node: "abcdefgh"[7 - node // 6] for node in ring}
    found = lmra.solve(ring, 0.5, start=words, keep_labels=True)
    assert found.to_frame()["name"].to_dict() == words
    with pytest.raises(ValueError, match="expected labels for 48 nodes"):
        lmra.solve(ring, 0.5, start={0: 7})


def test_cells_keep_their_labels_through_a_file(ring: nx.Graph, tmp_path: Path) -> None:
    types = pd.Categorical(["T", "T", "B", *[None] * 45])
    obs = pd.DataFrame({"type": types}, index=[f"c{node}" for node in ring])
    matrix = sparse.csr_matrix(nx.to_scipy_sparse_array(ring, dtype=np.float32))
    cells = ad.AnnData(obs=obs, obsp={"connectivities": matrix})
    lmra.tl.cluster(cells, known="type", null_model="rewired")
    assert cells.obs["lmra_name"].dropna().tolist() == ["T"] * 6
    assert cells.uns["lmra"]["disagreements"].index.tolist() == ["c2"]
    cells.write_h5ad(tmp_path / "cells.h5ad")

    fewer = cells[6:].copy()
    lmra.tl.cluster(fewer, previous=ad.read_h5ad(tmp_path / "cells.h5ad"), null_model="rewired")
    assert fewer.obs["lmra"].cat.categories.tolist() == list("1234567")
    assert fewer.uns["lmra"]["changes"][["change", "label"]].to_numpy().tolist() == [["lost", 0]]
    assert "lmra_name" not in fewer.obs
    lmra.tl.cluster(fewer, previous=fewer, annotate={"c6": "B"}, null_model="rewired")
    assert (fewer.obs["lmra_name"]["c7"], len(fewer.uns["lmra"]["changes"])) == ("B", 0)
    fewer.write_h5ad(tmp_path / "fewer.h5ad")
