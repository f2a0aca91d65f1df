"""Graphs with known groups, and scores against those groups. scikit-learn does the scoring."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from sklearn.metrics import adjusted_mutual_info_score, adjusted_rand_score, roc_auc_score

from .answers import Labels, Level

FAMILIES = {
    "social": [
        "karate", "dolphins", "football", "email-Eu-core", "primaryschool", "polblogs",
        "fb_caltech", "fb_reed", "lastfm_asia", "twitter_congress", "workplace2015",
    ],
    "links": ["cora", "cora_full", "openflights", "pubmed", "coauthor_dblp4", "dep_lucene"],
    "cells": [
        "sc_pbmc68k", "sc_zheng_sorted", "sc_worm_neuron", "sc_pollen", "sc_muraro", "sc_osmfish",
        "cy_flowsom",
    ],
    "images and sound": ["pendigits", "coil20", "segment", "mnist5k", "orl_faces", "timit_phonemes"],
    "texts": ["txt_agnews", "txt_banking77", "txt_stackoverflow"],
    "proteins": ["ppi_collins", "ppi_gavin", "ppi_krogan"],
}  # fmt: skip


@dataclass(frozen=True)
class Truth:
    nodes: Labels
    labels: Labels

    @staticmethod
    def read(path: Path) -> "Truth":
        rows = [line.split(maxsplit=1) for line in path.read_text().splitlines()]
        labels = np.unique([label for _, label in rows], return_inverse=True)[1]
        return Truth(np.array([int(node) for node, _ in rows]), labels)

    def ami(self, labels: Labels) -> float:
        return float(adjusted_mutual_info_score(self.labels, labels[self.nodes]))

    def ari(self, labels: Labels) -> float:
        return float(adjusted_rand_score(self.labels, labels[self.nodes]))

    def auc(self, level: Level) -> float:
        """How well confidence tells that a node has the commonest label of its community.

        It is NaN if no more than 1% of the nodes are misplaced.
        """
        found = level.labels[self.nodes]
        counts: dict[int, Counter[int]] = defaultdict(Counter)
        for community, label in zip(found.tolist(), self.labels.tolist(), strict=True):
            counts[community][label] += 1
        commonest = {community: seen.most_common(1)[0][0] for community, seen in counts.items()}
        scored = np.bincount(found)[found] >= 3
        right = (np.array([commonest[it] for it in found.tolist()]) == self.labels)[scored]
        if right.mean() >= 0.99:
            return float("nan")
        return float(roc_auc_score(right, level.confidence[self.nodes][scored]))

    def coverage(self, communities: list[Labels], node_count: int) -> float:
        """Each group's best F1 with any of `communities`, averaged over the labelled nodes."""
        groups = np.full(node_count, -1)
        groups[self.nodes] = self.labels
        sizes = np.bincount(self.labels)
        best = np.zeros(len(sizes))
        for members in communities:
            held = groups[members]
            shared = np.bincount(held[held >= 0], minlength=len(sizes))
            best = np.maximum(best, 2 * shared / (shared.sum() + sizes))
        return float(best @ sizes / sizes.sum())

    def groups(self) -> list[frozenset[int]]:
        return groups_of(self.labels, self.nodes)


@dataclass(frozen=True)
class Known:
    """A graph with one or more sets of known groups. The best fitting set gives the score."""

    name: str
    family: str
    path: Path
    truths: list[Truth]

    def ami(self, labels: Labels) -> float:
        return max(truth.ami(labels) for truth in self.truths)

    def ari(self, labels: Labels) -> float:
        return max(truth.ari(labels) for truth in self.truths)

    def coverage(self, communities: list[Labels], node_count: int) -> float:
        return float(np.mean([truth.coverage(communities, node_count) for truth in self.truths]))

    def auc(self, level: Level) -> float:
        return max(self.truths, key=lambda truth: truth.ami(level.labels)).auc(level)


def labelled_graphs(data: Path) -> list[Known]:
    def known(name: str, family: str) -> Known:
        folder = next(data.glob(f"*labelled/{name}.truth")).parent
        truths = [folder / f"{name}.truth", *sorted(folder.glob(f"{name}.*.truth"))]
        return Known(name, family, folder / f"{name}.edges.gz", [*map(Truth.read, truths)])

    return [known(name, family) for family, names in FAMILIES.items() for name in names]


def groups_of(labels: Labels, nodes: Labels | None = None) -> list[frozenset[int]]:
    nodes = np.arange(len(labels)) if nodes is None else nodes
    return [frozenset(nodes[labels == label].tolist()) for label in np.unique(labels)]


def matched(groups: Iterable[frozenset[int]], found: list[frozenset[int]], least: float) -> int:
    """How many `groups` have a Jaccard index of at least `least` with one that was `found`."""
    return sum(
        any(len(group & other) >= least * len(group | other) for other in found if group & other)
        for group in groups
    )
