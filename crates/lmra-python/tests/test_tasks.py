"""`cluster`, `scan`, `solve`, `local` and `timeline`, and their results."""

import base64
import datetime as dt
import pickle
import re
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import lmra

Cliques = list[set[int]]


def test_cluster_finds_the_cliques(ring: nx.Graph, cliques: Cliques) -> None:
    found = lmra.cluster(ring)
    assert found.labels.tolist() == [node // 6 for node in ring]
    assert found.communities == cliques
    assert found.membership == {node: node // 6 for node in ring}
    assert found.recommended in found.levels
    # Nodes 0 and 1 have an edge out of their clique.
    assert 1 >= found.confidence[3] > found.confidence[0] > 0
    assert found.to_frame()["community"].tolist() == found.labels.tolist()
    assert "8 communities" in repr(found)
    assert found.null_models


@pytest.mark.parametrize("graph", [nx.gnp_random_graph(150, 0.06, seed=0), nx.empty_graph(3), []])
def test_nothing_significant_is_one_community_and_a_warning(graph: Any) -> None:
    with pytest.warns(lmra.LmraWarning, match="No communities"):
        found = lmra.cluster(graph)
    assert found.recommended is None
    assert found.labels.tolist() == found.confidence.tolist() == [0] * len(graph)
    assert found.communities == ([set(graph)] if graph else [])
    assert "No communities" in found._repr_html_()


def test_max_size_adds_a_level(ring: nx.Graph) -> None:
    assert max(map(len, lmra.cluster(ring, max_size=4).levels[-1].communities)) <= 4


def test_scan_gives_scales_communities_and_curves(ring: nx.Graph, cliques: Cliques) -> None:
    found = lmra.scan(ring, track=[np.int64(7)], gamma=np.geomspace(0.01, 1, 11), replicas=3)
    assert found.scales[0].communities == cliques
    assert found.to_frame()["scale_1"].tolist() == [node // 6 for node in ring]
    assert cliques[2] in [community.nodes for community in found.stable_communities]
    assert found.tracked[7].best[0].nodes == cliques[1]
    assert len(found.tracked[7].profile) == 11
    assert pd.DataFrame(found.resolutions)["replica_count"].tolist() == [3] * 11


def test_solve(ring: nx.Graph, cliques: Cliques) -> None:
    found = lmra.solve(ring, 1)
    # Each clique has 15 edges and lacks none.
    assert (found.communities, found.energy) == (cliques, -8 * 15)
    assert lmra.solve(ring, communities=4).community_count == 4
    apart = [set(range(1, 48)), {0}]
    assert lmra.solve(ring, 1, start=apart).communities == cliques
    pinned = lmra.solve(ring, 1, start=apart, pin=[0, 3]).labels
    assert pinned[0] != pinned[3]


def test_local(ring: nx.Graph, cliques: Cliques) -> None:
    found = lmra.local(ring, [3, 20])
    assert [node.best[0].nodes for node in found.tracked.values()] == [cliques[0], cliques[3]]
    assert found.to_frame().query("rank == 1")["size"].tolist() == [6, 6]


def contacts(ring: nx.Graph) -> list[tuple[int, int, int]]:
    """The ring, an empty window, and the ring turned by three nodes."""
    turned = [(7200, (u + 3) % 48, (v + 3) % 48) for u, v in ring.edges]
    return [(0, u, v) for u, v in ring.edges] + turned


def test_timeline(ring: nx.Graph, cliques: Cliques) -> None:
    options = {"track": [4], "trials": 1, "replicas": 3}
    found = lmra.timeline(contacts(ring), 3600, **options)
    first, empty, last = found.windows
    assert sorted(first.scales[0].communities, key=min) == cliques
    assert (first.tracked[4].nodes, last.tracked[4].nodes) == (cliques[0], set(range(3, 9)))
    assert not empty.tracked[4].present
    assert found.to_frame()["communities"].tolist() == [8, 0, 8]

    frame = pd.DataFrame(contacts(ring), columns=["when", "a", "b"])
    for zone in (None, "Asia/Tokyo"):
        times = pd.to_datetime(frame["when"], unit="s", utc=True).dt.tz_convert(zone)
        table = frame.assign(when=times)[["a", "b", "when"]]
        assert lmra.timeline(table, dt.timedelta(hours=1), **options).to_json() == found.to_json()


@pytest.mark.parametrize("task", ["cluster", "scan", "local", "timeline"])
def test_results_pickle_and_show_names_as_text(ring: nx.Graph, tmp_path: Path, task: str) -> None:
    name = "<script>alert(1)</script>"
    graph = nx.relabel_nodes(ring, {3: name})
    data = [[(0, u, v) for u, v in graph.edges], 1] if task == "timeline" else [graph]
    found = getattr(lmra, task)(*data, track=name, replicas=3)
    copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(found))))
    assert copy.to_json() == found.to_json()
    assert copy.to_frame().equals(found.to_frame())
    view = copy._repr_html_()
    assert view == found._repr_html_()
    assert found.summary in view
    assert b"<svg" in base64.b64decode(re.findall('base64,([^"]+)', view)[0])
    copy.save_report(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<svg" in page
    assert name not in view + page


def test_the_seed_matters_and_the_threads_do_not(planted: nx.Graph) -> None:
    def curves(**options: int) -> list[dict[str, float]]:
        return lmra.scan(planted, trials=1, replicas=3, **options).resolutions

    assert curves(seed=1, threads=1) == curves(seed=1, threads=3) != curves(seed=2)


def test_progress(ring: nx.Graph, capsys: pytest.CaptureFixture[str]) -> None:
    calls = []
    lmra.scan(ring, gamma=[0.5, 1], replicas=2, progress=lambda *call: calls.append(call))
    assert calls == [(1, 5), (2, 5), (3, 5), (4, 5), (5, 5)]  # The last is the choice.
    lmra.cluster(ring)
    assert capsys.readouterr() == ("", "")
    lmra.cluster(ring, progress=True)
    assert "1 of at most" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"sead": 1}, TypeError, "sead"),
        ({"seed": -1}, ValueError, "seed"),
        ({"seed": "one"}, TypeError, "seed"),
        ({"model": "leiden"}, ValueError, "modularity"),
        ({"solver": "leiden"}, ValueError, "solver"),
        ({"track": ["nobody"]}, ValueError, "nobody"),
        ({"track": [48]}, ValueError, "48"),
        ({"gamma": [-1]}, ValueError, "-1"),
        ({"gamma": float("nan")}, ValueError, "NaN"),
        ({"gamma": 1, "gamma_min": 1}, ValueError, "not both"),
        ({"gamma_min": 2, "gamma_max": 1}, ValueError, "2"),
        ({"replicas": 0}, ValueError, "replica"),
        ({"replicas": 2**62}, ValueError, "replica"),
        ({"steps_per_decade": 0}, ValueError, "step"),
        ({"threads": 0}, ValueError, "threads"),
        ({"trials": 0}, ValueError, "trial"),
        ({"samples": 3}, ValueError, "at least 4"),
        ({"samples": 9, "null_model": "smooth"}, ValueError, "correlation"),
        ({"shards": 2}, TypeError, "executor"),
        ({"executor": 4}, TypeError, "get_executor"),
    ],
)
@pytest.mark.parametrize("task", [lmra.cluster, lmra.scan])
def test_bad_keywords(
    ring: nx.Graph, task: Any, options: dict[str, Any], error: type[Exception], cause: str
) -> None:
    with pytest.raises(error, match=cause):
        task(ring, **options)
