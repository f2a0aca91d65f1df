"""`lmra.tl.cluster`"""

import warnings
from pathlib import Path
from typing import Any

import anndata as ad
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scanpy as sc
from scipy import sparse

import lmra

CLIQUES = [str(node // 6) for node in range(48)]


@pytest.fixture
def adata(ring: nx.Graph) -> ad.AnnData:
    obs = pd.DataFrame({"half": ["a"] * 24 + ["b"] * 24}, index=[f"c{node}" for node in ring])
    matrix = sparse.csr_matrix(nx.to_scipy_sparse_array(ring, dtype=np.float32))
    return ad.AnnData(obs=obs, obsp={"connectivities": matrix})


def assert_survives(adata: ad.AnnData, key: str, folder: Path) -> None:
    adata.write_h5ad(folder / "cells.h5ad")
    read = ad.read_h5ad(folder / "cells.h5ad")
    pd.testing.assert_frame_equal(read.obs, adata.obs)
    before, after = adata.uns[key], read.uns[key]
    pd.testing.assert_frame_equal(after["levels"], before["levels"])
    assert list(after["null_models"]) == before["null_models"]
    assert (after["summary"], after["params"]) == (before["summary"], before["params"])


def test_blood_cells(tmp_path: Path) -> None:
    cells = sc.datasets.pbmc68k_reduced()
    assert lmra.tl.cluster(cells) is None
    assert lmra.ami(cells.obs["lmra"], cells.obs["bulk_labels"]) > 0.5
    assert cells.obs["lmra"].value_counts(sort=False).is_monotonic_decreasing
    assert cells.obs["lmra_confidence"].between(0, 1).all()
    (recommended,) = cells.uns["lmra"]["levels"].query("recommended").index
    assert cells.obs[recommended].equals(cells.obs["lmra"])
    assert lmra.ari(lmra.cluster(cells), cells.obs["lmra"]) == 1
    assert_survives(cells, "lmra", tmp_path)


def test_copy_and_the_choice_of_matrix(adata: ad.AnnData) -> None:
    matrix = adata.obsp["other"] = adata.obsp.pop("connectivities")
    adata.uns["mine"] = {"connectivities_key": "other"}
    for choice in [{"obsp": "other"}, {"neighbors_key": "mine"}, {"adjacency": matrix}]:
        copy = lmra.tl.cluster(adata, key_added="k", random_state=None, copy=True, **choice)
        assert copy.obs["k"].tolist() == CLIQUES
    assert (list(adata.obs), list(adata.uns)) == (["half"], ["mine"])


def test_restrict_to(adata: ad.AnnData, tmp_path: Path) -> None:
    lmra.tl.cluster(adata, restrict_to=("half", ["b"]))
    assert adata.obs["lmra_R"].tolist() == ["a"] * 24 + [f"b,{it}" for it in CLIQUES[:24]]
    assert list(adata.obs["lmra_R"].cat.categories) == ["a", "b,0", "b,1", "b,2", "b,3"]
    assert adata.obs["lmra_R_confidence"].isna().tolist() == [True] * 24 + [False] * 24
    assert_survives(adata, "lmra_R", tmp_path)


def test_a_second_run_leaves_nothing_of_the_first(adata: ad.AnnData, tmp_path: Path) -> None:
    lmra.tl.cluster(adata, max_size=3)
    adata.uns["lmra_colors"] = ["red"] * 8
    adata.write_h5ad(tmp_path / "first.h5ad")
    adata = ad.read_h5ad(tmp_path / "first.h5ad")
    with pytest.warns(lmra.LmraWarning, match="No communities"):
        lmra.tl.cluster(adata, adjacency=sparse.csr_array((48, 48)))
    columns = ["confidence", "stable", "runner_up", "runner_up_share", "level_1"]
    assert list(adata.obs) == ["half", "lmra", *(f"lmra_{name}" for name in columns)]
    assert list(adata.uns) == ["lmra"]
    assert adata.obs["lmra"].tolist() == ["0"] * 48
    assert_survives(adata, "lmra", tmp_path)


def test_analyze_picks_the_leiden_columns(adata: ad.AnnData) -> None:
    lmra.tl.cluster(adata)
    for it in (0.25, 0.5, 1.0, 2.0):
        sc.tl.leiden(adata, it, key_added=f"leiden_{it}", obsp="connectivities", flavor="igraph")
    with pytest.warns(lmra.LmraWarning, match="skipped"):
        found = lmra.analyze(adata.obs, adata)
    assert sorted(row["gamma"] for row in found.resolutions) == [0.25, 0.5, 1, 2]
    assert lmra.ari(found.scales[0], adata.obs["lmra"]) == 1


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"obsp": "none"}, ValueError, "scanpy.pp.neighbors"),
        ({"neighbors_key": "none"}, ValueError, "none"),
        ({"obsp": "a", "neighbors_key": "b"}, ValueError, "not both"),
        ({"adjacency": np.ones((2, 2))}, ValueError, "48 cells"),
        ({"restrict_to": ("half", ["c"])}, ValueError, "'c'"),
        ({"restrict_to": ("none", ["a"])}, ValueError, "none"),
        ({"resolution": 1}, TypeError, "max_size"),
    ],
)
def test_bad_keywords(
    adata: ad.AnnData, options: dict[str, Any], error: type[Exception], cause: str
) -> None:
    with pytest.raises(error, match=cause):
        lmra.tl.cluster(adata, **options)
    assert list(adata.obs) == ["half"]


@pytest.mark.parametrize("gap", [0, 7])
def test_subclustering_divides_a_type_only_if_it_has_subtypes(gap: float) -> None:
    points = np.random.default_rng(0).normal(size=(1200, 15))
    is_chosen, subtype = np.arange(1200) < 800, np.arange(1200) % 2
    points[:, 0] += 12 * is_chosen
    points[:, 1] += gap * subtype * is_chosen
    cells = ad.AnnData(points)
    cells.obs["type"] = pd.Categorical(np.where(is_chosen, "T", "B"))
    sc.pp.neighbors(cells, use_rep="X")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", lmra.LmraWarning)
        lmra.tl.cluster(cells, restrict_to=("type", ["T"]), key_added="sub")
    found = cells.obs["sub"][is_chosen]
    assert found.nunique() == (2 if gap else 1)
    assert not gap or lmra.ari(found.cat.codes.to_numpy(), subtype[is_chosen]) > 0.95
