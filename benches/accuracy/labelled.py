"""The recommended level on real graphs with known groups, graph by graph."""

from itertools import combinations
from pathlib import Path

import numpy as np
from sklearn.metrics import adjusted_rand_score

from peers.markdown import Table

from .answers import Answer, Lmra
from .known import FAMILIES, Known, Truth, groups_of, labelled_graphs, matched
from .rivals import Rivals
from .tables import table_graphs


def _scores(known: Known, answer: Answer) -> list[float]:
    """AMI, ARI, the coverage of the tree and of the levels, and the confidence's AUC."""
    levels = [
        np.flatnonzero(it.labels == label) for it in answer.levels for label in set(it.labels)
    ]
    coverage = [known.coverage(it, answer.node_count) for it in (answer.tree, levels)]
    if answer.recommended is None:
        return [0.0, 0.0, *coverage, float("nan")]
    level = answer.levels[answer.recommended]
    return [known.ami(level.labels), known.ari(level.labels), *coverage, known.auc(level)]


def labelled(lmra: Lmra, data: Path, seed: int) -> None:
    _beside_rivals(lmra, labelled_graphs(data), seed)


def tables(lmra: Lmra, _: Path, seed: int) -> None:
    _beside_rivals(lmra, table_graphs(), seed)


def _beside_rivals(lmra: Lmra, graphs: list[Known], seed: int) -> None:
    answers = lmra.answers([known.path for known in graphs], seed)
    table = Table(
        "Known groups: AMI / ARI",
        ["Graph", "lmra", "Leiden", "Infomap", "Best γ", "Coverage: tree / levels", "AUC"],
    )

    def add(name: str, rows: list[list[float]]) -> None:
        ami, ari, tree, levels, auc, *rivals = np.nanmean(rows, axis=0)
        pairs = [(ami, ari), *zip(rivals[::2], rivals[1::2], strict=True), (tree, levels)]
        table.add(name, *(f"{a:.3f} / {b:.3f}" for a, b in pairs), f"{auc:.3f}")

    rows = []
    for known, answer in zip(graphs, answers, strict=True):
        rivals = Rivals.on(known)
        rows.append([*_scores(known, answer), *rivals.leiden, *rivals.infomap, *rivals.best_gamma])
        add(known.name, rows[-1:])
    for family in dict.fromkeys(known.family for known in graphs):
        add(f"*{family}*", [row for row, g in zip(rows, graphs, strict=True) if g.family == family])
    add("**mean**", rows)
    table.print(f"Largest loss of AMI to Leiden: {max(row[5] - row[0] for row in rows):.3f}.")


def seeds(lmra: Lmra, data: Path, seed: int) -> None:
    table = Table("Five seeds", ["Graph", "Mean ARI between them", "Recommended"])
    means = []
    for known in labelled_graphs(data):
        answers = [lmra.answers([known.path], seed + more)[0] for more in range(5)]
        pairs = combinations([answer.labels() for answer in answers], 2)
        means.append(np.mean([adjusted_rand_score(a, b) for a, b in pairs]))
        table.add(known.name, f"{means[-1]:.2f}", sum(it.recommended is not None for it in answers))
    table.print(f"Mean: {np.mean(means):.3f}. Below 0.9: {sum(it < 0.9 for it in means)}.")


def catalogues(lmra: Lmra, data: Path, seed: int) -> None:
    table = Table("Catalogues", ["Graph", "Of", "Known groups", "Matched", "Entries"])
    for name in FAMILIES["proteins"]:
        lines = (data / "labelled" / f"{name}.groups").read_text().splitlines()
        groups = [frozenset(map(int, line.split())) for line in lines]
        found = lmra.answers([data / "labelled" / f"{name}.edges.gz"], seed, "scan")[0].catalogue
        table.add(name, "scan", len(groups), matched(groups, found, 0.5), len(found))

    truths = sorted((data / "planted").glob("hierarchy.level*.truth"))
    groups = [group for path in truths for group in Truth.read(path).groups()]
    graph = [data / "planted" / "hierarchy.edges.gz"]
    found = lmra.answers(graph, seed, "scan")[0].catalogue
    table.add("hierarchy", "scan", len(groups), matched(groups, found, 0.9), len(found))
    levels = lmra.answers(graph, seed)[0].levels
    found = list({group for level in levels for group in groups_of(level.labels)})
    table.add("hierarchy", "cluster's levels", len(groups), matched(groups, found, 0.9), len(found))
    table.print("A match has a Jaccard index of 0.5 for proteins, and of 0.9 for the hierarchy.")
