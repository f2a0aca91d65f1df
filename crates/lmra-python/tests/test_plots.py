"""`lmra.pl.tree` and `save_tree`"""

import pickle
from base64 import b64encode
from pathlib import Path
from xml.etree import ElementTree

import anndata as ad
import networkx as nx
import pandas as pd
import pytest

import lmra

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def cells(ring: nx.Graph) -> ad.AnnData:
    obs = pd.DataFrame(index=[f"cell{node}" for node in ring])
    return ad.AnnData(obs=obs, obsp={"connectivities": nx.to_scipy_sparse_array(ring, dtype=float)})


def tooltips(svg: str, level: int) -> list[str]:
    column = ElementTree.fromstring(svg).find(f"{SVG}g[@data-level='{level}']")
    assert column is not None
    return [title.text or "" for title in column.iter(f"{SVG}title")]


def test_a_stored_tree_has_the_labels_and_sizes_of_obs(cells: ad.AnnData, tmp_path: Path) -> None:
    lmra.tl.cluster(cells, key_added="kind")
    # Without its graph, nothing could cluster the cells again.
    del cells.obsp["connectivities"]
    cells.write_h5ad(tmp_path / "cells.h5ad")
    read = ad.read_h5ad(tmp_path / "cells.h5ad")
    figure = lmra.pl.tree(read, "kind", save=tmp_path / "tree.svg")
    assert figure == lmra.pl.tree(cells, "kind")
    assert (tmp_path / "tree.svg").read_text(encoding="utf-8") == figure.svg + "\n"
    assert b64encode(figure.svg.encode()).decode() in figure._repr_html_()
    for level, column in enumerate(read.uns["kind"]["levels"].index, 1):
        drawn = {words[1]: int(words[3]) for words in map(str.split, tooltips(figure.svg, level))}
        assert drawn == read.obs[column].value_counts().to_dict()


def test_a_missing_tree_says_what_to_do(cells: ad.AnnData) -> None:
    with pytest.raises(ValueError, match=r"run lmra\.tl\.cluster first"):
        lmra.pl.tree(cells)
    lmra.tl.cluster(cells, key_added="kind")
    with pytest.raises(ValueError, match=r"one of the keys \['kind'\]"):
        lmra.pl.tree(cells)
    with pytest.raises(TypeError, match="expected an AnnData"):
        lmra.pl.tree(cells.obs)


def test_a_result_saves_the_tree_of_its_report(ring: nx.Graph, tmp_path: Path) -> None:
    result = lmra.cluster(nx.relabel_nodes(ring, lambda node: f"<{node}>é"))
    result.save_tree(tmp_path / "tree.svg")
    result.save_report(tmp_path / "report.html")
    pickle.loads(pickle.dumps(result)).save_tree(tmp_path / "again.svg")
    tree, again, page = (
        (tmp_path / name).read_text(encoding="utf-8")
        for name in ("tree.svg", "again.svg", "report.html")
    )
    assert tree == again
    assert tree.rstrip() in page
    assert ">é, <" in tooltips(tree, 1)[0]


def test_another_format_is_refused(ring: nx.Graph, tmp_path: Path) -> None:
    with pytest.raises(ValueError, match=r"ends in \.svg, found 'tree\.png'"):
        lmra.cluster(ring).save_tree(tmp_path / "tree.png")
    assert not list(tmp_path.iterdir())
