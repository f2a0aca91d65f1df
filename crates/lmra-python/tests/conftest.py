"""Graphs whose communities are known, and the command."""

import os
import subprocess
import sys
from collections.abc import Callable

import networkx as nx
import numpy as np
import pytest

# Compiling scanpy's search for neighbours takes far longer than running it on 700 cells.
os.environ.setdefault("NUMBA_DISABLE_JIT", "1")


@pytest.fixture
def ring() -> nx.Graph:
    """Eight cliques of six nodes in a ring. Node `v` is in clique `v // 6`."""
    graph = nx.empty_graph(48)
    graph.add_edges_from(nx.ring_of_cliques(8, 6).edges)
    return graph


@pytest.fixture
def cliques() -> list[set[int]]:
    return [set(range(start, start + 6)) for start in range(0, 48, 6)]


@pytest.fixture
def planted() -> nx.Graph:
    """Four noisy groups with random weights, on which the seed and each weight matter."""
    graph = nx.planted_partition_graph(4, 25, 0.4, 0.05, seed=1)
    weights = np.random.default_rng(1).uniform(0.5, 2, len(graph.edges))
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights.tolist(), strict=True)), "weight")
    return graph


@pytest.fixture
def command() -> Callable[..., subprocess.CompletedProcess[str]]:
    def run(*arguments: object) -> subprocess.CompletedProcess[str]:
        line = [sys.executable, "-m", "lmra", *map(str, arguments)]
        return subprocess.run(line, capture_output=True, encoding="utf-8", check=False)

    return run
