"""`lmra local` beside NetworKit's seed expansion, by F1 against each node's known group."""

import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from statistics import fmean, geometric_mean
from typing import Any

import networkit

from ..bench import Bench
from ..graphs import LABELLED, PLANTED, Graph, known_groups
from ..markdown import Table, duration
from ..tools import run_lmra, timed

# The seconds that a query takes, and the community that it gives first.
Method = Callable[[int], tuple[float, set[int]]]

PEERS: dict[str, Callable[[Any], Any]] = {
    "GCE": lambda graph: networkit.scd.GCE(graph, "M"),
    "LFM": lambda graph: networkit.scd.LFMLocal(graph),
    "LTE": lambda graph: networkit.scd.LocalTightnessExpansion(graph),
    "TCE": lambda graph: networkit.scd.TCE(graph),
    "PageRank": lambda graph: networkit.scd.PageRankNibble(graph, 0.1, 1e-4),
}
# The F1 of a Jaccard index of 0.9.
RECOVERED = 18 / 19
MORE_ON_PLANTED = 4


@dataclass(frozen=True)
class Score:
    f1: float
    recovered: float
    seconds: float


def run(bench: Bench) -> None:
    networkit.setNumberOfThreads(1)
    rows = {
        graph.name: scores_on(bench, graph) for graph in bench.each_graph([*PLANTED, *LABELLED])
    }
    for title, names in [("LFR", PLANTED), ("labelled graphs", LABELLED)]:
        if chosen := {name: row for name, row in rows.items() if name in names}:
            print_table(f"A node's community on {title}", chosen)


def scores_on(bench: Bench, graph: Graph) -> dict[str, Score]:
    groups = known_groups(graph, bench.data)
    count = bench.local_nodes * (MORE_ON_PLANTED if graph.name in PLANTED else 1)
    nodes = random.Random(0).sample(sorted(groups), min(count, len(groups)))
    methods: dict[str, Method] = {"lmra": partial(ask_lmra, graph, bench.local_model)}
    network = networkit.Graph(graph.node_count)
    for source, target in graph.edges.tolist():
        network.addEdge(source, target)
    for name, build in PEERS.items():
        methods[name] = partial(ask_peer, build(network).expandOneCommunity)
    return {name: score(method, nodes, groups) for name, method in methods.items()}


def ask_lmra(graph: Graph, model: str, node: int) -> tuple[float, set[int]]:
    answer = run_lmra("local", graph.text_file(), track=node, model=model, threads=1).document()
    best = answer["tracked"][str(node)]["best"]
    return answer["seconds"]["solve"], set(map(int, best[0]["nodes"])) if best else set()


def ask_peer(expand: Callable[[int], set[int]], node: int) -> tuple[float, set[int]]:
    networkit.setSeed(node, False)
    return timed(lambda: set(expand(node)))


def score(method: Method, nodes: list[int], groups: dict[int, str]) -> Score:
    """Nodes of unknown group count neither for nor against a community."""
    f1s, seconds = [], []
    for node in nodes:
        took, found = method(node)
        found &= groups.keys()
        truth = {other for other, group in groups.items() if group == groups[node]}
        f1s.append(2 * len(found & truth) / (len(found) + len(truth)))
        seconds.append(took)
    return Score(fmean(f1s), fmean(f1 >= RECOVERED for f1 in f1s), fmean(seconds))


def print_table(title: str, rows: dict[str, dict[str, Score]]) -> None:
    methods = list(next(iter(rows.values())))
    table = Table(title, ["graph", *methods])
    for name, row in rows.items():
        table.add(name, *map(cell, row.values()))
    columns = ([row[method] for row in rows.values()] for method in methods)
    table.add("mean", *(cell(mean_of(column)) for column in columns))
    table.print(
        "Each cell has the mean F1, the share of nodes whose group is recovered with a Jaccard "
        "index of 0.9, and the time of a query on one thread, without reading. lmra's answer is "
        "the community that it ranks first, and no answer scores 0. The mean of times is geometric."
    )


def mean_of(scores: list[Score]) -> Score:
    return Score(
        fmean(score.f1 for score in scores),
        fmean(score.recovered for score in scores),
        geometric_mean(score.seconds for score in scores),
    )


def cell(score: Score) -> str:
    return f"{score.f1:.2f}, {score.recovered:.0%}, {duration(score.seconds)}"
