"""Runs each solver on one graph, timing the solve alone."""

import os
import random
import struct
import subprocess
from contextlib import ExitStack
from dataclasses import dataclass
from functools import cached_property

import igraph
import leidenalg
import numpy as np

from .graphs import APM, MODULARITY, Graph, Labels
from .tools import BenchmarkError, runner, timed

IGRAPH, SINGLE_CLUSTERING, LEIDENALG = PEERS = ("igraph", "single-clustering", "leidenalg")
LEIDENALG_EDGE_LIMIT = 500_000
LEIDENALG_SEEDS = 3


@dataclass(frozen=True)
class Outcome:
    seconds: float
    energy: float


class Solvers(ExitStack):
    """Builds each solver's own form of the graph when it is first needed."""

    def __init__(self, graph: Graph) -> None:
        super().__init__()
        self.graph = graph
        small = len(graph.edges) <= LEIDENALG_EDGE_LIMIT
        self.peers = [peer for peer in PEERS if small or peer != LEIDENALG]

    def lmra(self, gamma: float, seed: int, trials: int = 1, model: str = APM) -> Outcome:
        seconds, labels = self._ask_worker(f"lmra {model} {gamma} {seed} {trials}")
        return Outcome(seconds, self.graph.energy(labels, gamma, model))

    def leiden(self, model: str, gamma: float, seed: int) -> Outcome:
        """Two iterations of igraph's Leiden on any model, with or without weights."""
        graph, weights, resolution = self._igraph, self.graph.weights, gamma
        if model == APM and weights is None:
            resolution = gamma / (1 + gamma)
        elif model == APM and weights is not None:
            weights = weights + gamma
        objective = "modularity" if model == MODULARITY else "CPM"
        listed = None if weights is None else weights.tolist()
        random.seed(seed)
        seconds, found = timed(
            lambda: graph.community_leiden(objective, listed, resolution, n_iterations=2)
        )
        return Outcome(seconds, self.graph.energy(np.array(found.membership), gamma, model))

    def peer(self, name: str, gamma: float, seed: int) -> Outcome:
        """The absolute Potts model on an unweighted graph."""
        if name == IGRAPH:
            return self.leiden(APM, gamma, seed)
        # The energy at γ is 1 + γ times that of the peers' constant Potts model at this density.
        density = gamma / (1 + gamma)
        if name == SINGLE_CLUSTERING:
            seconds, labels = self._ask_worker(f"{name} {density} {seed}")
        else:
            seconds, labels = self._solve_with_leidenalg(density, seed)
        return Outcome(seconds, self.graph.energy(labels, gamma))

    def pass_seconds(self) -> float:
        """The time for one pass over all arcs that reads each neighbour's label."""
        return self._ask_worker("pass")[0]

    def _solve_with_leidenalg(self, density: float, seed: int) -> tuple[float, Labels]:
        graph = self._igraph
        seconds, found = timed(
            lambda: leidenalg.find_partition(
                graph, leidenalg.CPMVertexPartition, resolution_parameter=density, seed=seed
            )
        )
        return seconds, np.array(found.membership, dtype=np.int64)

    def _ask_worker(self, request: str) -> tuple[float, Labels]:
        worker = self._worker
        assert worker.stdin and worker.stdout
        worker.stdin.write(f"{request}\n".encode())
        worker.stdin.flush()
        size = 8 + 4 * self.graph.node_count
        answer = worker.stdout.read(size)
        if len(answer) != size:
            raise BenchmarkError(f"the runner failed on `{request}` for {self.graph.name}")
        labels = np.frombuffer(answer, dtype="<u4", offset=8).astype(np.int64)
        return struct.unpack_from("<d", answer)[0], labels

    @cached_property
    def _igraph(self) -> igraph.Graph:
        return igraph.Graph(n=self.graph.node_count, edges=self.graph.edges.astype(np.int64))

    @cached_property
    def _worker(self) -> subprocess.Popen[bytes]:
        worker = subprocess.Popen(
            [runner(), "worker", *self.graph.files],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "RAYON_NUM_THREADS": "1"},
        )
        return self.enter_context(worker)
