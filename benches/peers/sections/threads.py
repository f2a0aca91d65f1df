"""One modularity solve on one thread and on two, beside NetworKit's parallel Louvain (PLM)."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import networkit
import numpy as np

from ..bench import Bench
from ..graphs import MODULARITY, Graph
from ..markdown import Table, duration, times
from ..sample import Sample
from ..solvers import Outcome
from ..tools import run_lmra, timed

GRAPHS = ("com-dblp", "lfr-4e6", "lfr-1e7")

# From the number of threads and the seed.
Solver = Callable[[int, int], Outcome]


def run(bench: Bench) -> None:
    columns = ["graph", "solver", "one thread", "two threads", "speed-up", "modularity"]
    table = Table("One solve on two threads", columns)
    for graph in bench.each_graph(GRAPHS):
        solvers: dict[str, Solver] = {"lmra": partial(lmra, graph, None)}
        if bench.released:
            solvers["released"] = partial(lmra, graph, bench.released)
        solvers["PLM"] = plm(graph)
        samples = {(name, threads): Sample() for name in solvers for threads in (1, 2)}
        for seed in bench.everyday_seeds(graph):
            for (name, threads), sample in samples.items():
                sample.add(solvers[name](threads, seed))
        for name in solvers:
            one, two = samples[name, 1], samples[name, 2]
            seconds = map(duration, (one.seconds, two.seconds))
            speed_up = times(one.seconds / two.seconds)
            table.add(graph.name, name, *seconds, speed_up, f"{-one.energy:.5f}")
    table.print("One trial at γ = 1, without reading. The modularity is that on one thread.")


def lmra(graph: Graph, program: Path | None, threads: int, seed: int) -> Outcome:
    flags = {"model": MODULARITY, "gamma": 1, "trials": 1, "threads": threads, "seed": seed}
    answer = run_lmra("solve", graph.text_file(), program=program, **flags).document()
    labels = np.array([answer["membership"][str(node)] for node in range(graph.node_count)])
    return Outcome(answer["seconds"]["solve"], graph.energy(labels, 1, MODULARITY))


def plm(graph: Graph) -> Solver:
    network = networkit.Graph(graph.node_count)
    network.addEdges(tuple(np.ascontiguousarray(graph.edges.T, dtype=np.uint64)))

    def solve(threads: int, seed: int) -> Outcome:
        networkit.setNumberOfThreads(threads)
        networkit.setSeed(seed, False)
        seconds, found = timed(lambda: networkit.community.PLM(network).run().getPartition())
        return Outcome(seconds, graph.energy(np.array(found.getVector()), 1, MODULARITY))

    return solve
