"""The whole `lmra cluster` command: in igraph's solves, on two threads, and as graphs grow."""

from statistics import geometric_mean, median

from ..bench import QUICK_EDGE_COUNT, Bench
from ..graphs import EVERYDAY_GRAPHS, MODULARITY, Graph
from ..markdown import ABSENT, Table, duration, megabytes, times, verdict
from ..sample import Sample
from ..solvers import Solvers
from ..tools import CommandRun, run_lmra
from .scaling import MOST_EDGES_TO_REPEAT

SCALING_GRAPHS = ("lfr-1e6", "lfr-1e7")
REPEATS = 3


def run(bench: Bench) -> None:
    columns = ["graph", "one thread", "igraph", "in igraph's solves", "two threads", "same bytes"]
    table = Table("All of cluster", columns)
    costs, speed_ups = [], []
    for graph in bench.each_graph(EVERYDAY_GRAPHS):
        one, two = cluster(graph, threads=1), cluster(graph, threads=2)
        with Solvers(graph) as solvers:
            seeds = bench.everyday_seeds(graph)
            leiden = Sample(solvers.leiden(MODULARITY, 1, seed) for seed in seeds).seconds
        costs.append(one.seconds / leiden)
        speed_ups.append(one.seconds / two.seconds)
        ratios = map(times, (costs[-1], speed_ups[-1]))
        same = verdict(one.output == two.output)
        table.add(graph.name, duration(one.seconds), duration(leiden), *ratios, same)
    means = (times(geometric_mean(ratios)) for ratios in (costs, speed_ups))
    table.add("geometric mean", ABSENT, ABSENT, *means, ABSENT)
    table.print(
        "lmra's time includes reading, the tests against chance and output. igraph's is one "
        "modularity solve at resolution 1, of a graph in memory. "
        f"Up to {QUICK_EDGE_COUNT:,} edges, lmra's is the median of {REPEATS} runs."
    )


def run_scaling(bench: Bench) -> None:
    columns = ["graph", "edges", "time", "growth", "peak", "bytes per edge"]
    table = Table("cluster as graphs grow", columns)
    graphs = list(bench.each_graph(SCALING_GRAPHS))
    repeats = REPEATS if len(graphs[-1].edges) <= MOST_EDGES_TO_REPEAT else 1
    # In turns, so that the machine's drift falls on all alike.
    turns = [
        [run_lmra("cluster", graph.text_file(), threads=bench.threads) for graph in graphs]
        for _ in range(repeats)
    ]
    before = None
    for graph, runs in zip(graphs, zip(*turns, strict=True), strict=True):
        seconds, edges = median(run.seconds for run in runs), len(graph.edges)
        peak = max(run.peak_bytes for run in runs)
        growth = times(seconds / before) if before else ABSENT
        memory = megabytes(peak), f"{peak / edges:.1f}"
        table.add(graph.name, f"{edges:,}", duration(seconds), growth, *memory)
        before = seconds
    table.print(f"The whole command; the median of {repeats}. Threads: {bench.threads}.")


def run_serial_share(bench: Bench) -> None:
    table = Table("The serial share of cluster", ["graph", "processor time", "serial", "share"])
    for graph in bench.each_graph(SCALING_GRAPHS[1:]):
        run = cluster(graph, threads=2)
        busy, serial = run.processor_seconds, 2 * run.seconds - run.processor_seconds
        table.add(graph.name, duration(busy), duration(serial), f"{serial / busy:.0%}")
    table.print(
        "Serial is the time in which one of two threads is idle. It leaves out the serial parts "
        "of the solves, which the two replicas make side by side."
    )


def cluster(graph: Graph, threads: int) -> CommandRun:
    repeats = REPEATS if len(graph.edges) <= QUICK_EDGE_COUNT else 1
    runs = [run_lmra("cluster", graph.text_file(), threads=threads) for _ in range(repeats)]
    return sorted(runs, key=lambda run: run.seconds)[repeats // 2]
