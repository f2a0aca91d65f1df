"""The measures, against scikit-learn's, on partitions in every form."""

from typing import Any

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sklearn import metrics

import lmra


@pytest.mark.parametrize("seed", range(3))
def test_against_scikit_learn(seed: int) -> None:
    random = np.random.default_rng(seed)
    a = random.integers(-1, 6, 200)
    b = np.where(random.random(200) < 0.5, a, random.integers(0, 4, 200))

    def bits(x: np.ndarray, y: np.ndarray) -> float:
        return metrics.mutual_info_score(x, y) / np.log(2)

    assert lmra.entropy(a) == pytest.approx(bits(a, a))
    assert lmra.mutual_information(a, b) == pytest.approx(bits(a, b))
    assert lmra.vi(a, b) == pytest.approx(bits(a, a) + bits(b, b) - 2 * bits(a, b))
    assert lmra.nmi(a, b) == pytest.approx(metrics.normalized_mutual_info_score(a, b))
    assert lmra.ami(a, b) == pytest.approx(metrics.adjusted_mutual_info_score(a, b))
    assert lmra.ari(a, b) == pytest.approx(metrics.adjusted_rand_score(a, b))


def test_all_forms_of_one_partition_are_equal() -> None:
    forms = [
        [5, 7, 5, 9, 7, 7],
        np.array(list("abacbb")),
        pd.Series(list("abacbb"), dtype="category"),
        [{1, 4, 5}, {3}, {0, 2}],
        ig.Clustering([0, 1, 0, 2, 1, 1]),
        [(1, 4, 5), (3,), (0, 2)],
        [np.array([1, 4, 5]), np.array([3]), np.array([0, 2])],
        [("x", 0), ("x", 1), ("x", 0), ("y", 0), ("x", 1), ("x", 1)],
    ]
    assert {lmra.ari(a, b) for a in forms for b in forms} == {1}
    named = [
        pd.Series(list("abacbb")),
        pd.Series(list("abacbb")).sort_values(),
        {5: 1, 0: 0, 1: 1, 4: 1, 3: 2, 2: 0},
        [{1, 4, 5}, {3}, {0, 2}],
        lmra.solve(nx.Graph([(3, 3), (2, 0), (1, 4), (4, 5), (1, 5)]), 1),
    ]
    assert {lmra.ari(a, b) for a in named for b in named} == {1}


def test_a_bare_sequence_goes_by_the_others_order() -> None:
    found = lmra.solve(nx.Graph([(0, 2), (1, 3)]), 0.5)
    for other in (found, dict(zip(found.nodes, found.labels, strict=True))):
        assert lmra.ari(other, found.labels) == lmra.ari(list(found.labels), other) == 1
    with pytest.warns(lmra.LmraWarning, match="enumerate"):
        assert lmra.ari(found, [0, 1, 0, 1]) == pytest.approx(-0.5)
    assert lmra.ari(found, dict(enumerate([0, 1, 0, 1]))) == 1


def test_clusterings_of_igraph_are_matched_by_name() -> None:
    a, b = (
        ig.VertexClustering(ig.Graph(4, vertex_attrs={"name": list(names)}), labels)
        for names, labels in [("wxyz", [0, 0, 1, 1]), ("wyxz", [0, 1, 0, 1])]
    )
    assert lmra.ari(a, b) == lmra.ari(b, [{"w", "x"}, {"y", "z"}]) == 1


def test_tuples_are_communities() -> None:
    assert lmra.ari([(0, 1), (2, 3)], [(0, 2), (1, 3)]) == pytest.approx(-0.5)


def test_local_measures_see_only_the_nodes_own_community() -> None:
    a, b = [{"x", "y"}, {"z", "w"}, {"v"}], {"z": 1, "x": 0, "w": 2, "y": 0, "v": 2}
    assert (lmra.cvi(a, b, "x"), lmra.cnmi(a, b, "x")) == (0, 1)
    assert lmra.cvi(a, b, "z") > 0
    assert lmra.cnmi(a, b, "z") < 1


@pytest.mark.parametrize(
    ("a", "b", "error", "cause"),
    [
        ([0, 1], [0, 1, 1], ValueError, "2 nodes, found 3"),
        ([0, np.nan], [0, 1], ValueError, "position 1 is missing"),
        (pd.Series(["a", pd.NA], dtype="string"), [0, 1], ValueError, "missing"),
        ([{0, 1}, {1}], [0, 1], ValueError, "repeated"),
        ({"a": 0}, {"b": 0}, ValueError, "no label for 'a'"),
        ([{"a"}, {"b"}], [0, 1], ValueError, "no label for 0"),
        (np.zeros((2, 2)), [0, 1], ValueError, "shape"),
        (3, [0], TypeError, "int"),
    ],
)
def test_bad_partitions(a: Any, b: Any, error: type[Exception], cause: str) -> None:
    with pytest.raises(error, match=cause):
        lmra.nmi(a, b)
