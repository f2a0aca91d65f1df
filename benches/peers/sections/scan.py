"""The whole `lmra scan` command: against a loop over igraph, on two threads, and its memory."""

from ..bench import Bench
from ..graphs import Graph
from ..markdown import Table, duration, megabytes, times, verdict
from ..solvers import IGRAPH, Solvers
from ..tools import CommandRun, run_lmra

GRAPHS = ("lfr-mu05", "email-Enron")

GROWTH = 3


def run(bench: Bench) -> None:
    speed = Table("A scan on one thread", ["graph", "solves", "lmra", "igraph", "speed-up"])
    threads = Table("A scan on two threads", ["graph", "time", "speed-up", "same bytes"])
    memory = Table("A scan's peak memory", ["graph", "replicas", "resolutions", "peak", "ratio"])
    replicas, steps = bench.replicas, bench.steps_per_decade
    for graph in bench.each_graph(GRAPHS):
        one, two = (scan(graph, replicas, steps, threads=count) for count in (1, 2))
        loop = igraph_loop_seconds(bench, graph, gammas(one))
        solves = f"{len(gammas(one))} × {replicas}"
        speed.add(
            graph.name, solves, *map(duration, (one.seconds, loop)), times(loop / one.seconds)
        )
        same = verdict(one.output == two.output)
        threads.add(graph.name, duration(two.seconds), times(one.seconds / two.seconds), same)
        for replica_count, result in [
            (replicas, one),
            (GROWTH * replicas, scan(graph, GROWTH * replicas, steps)),
            (replicas, scan(graph, replicas, GROWTH * steps)),
        ]:
            peak, ratio = megabytes(result.peak_bytes), times(result.peak_bytes / one.peak_bytes)
            memory.add(graph.name, replica_count, len(gammas(result)), peak, ratio)
    speed.print("lmra's time includes reading, analysis and output; igraph's is its solves alone.")
    threads.print()
    memory.print()


def scan(graph: Graph, replicas: int, steps: int, threads: int = 1) -> CommandRun:
    file = graph.text_file()
    return run_lmra("scan", file, replicas=replicas, steps_per_decade=steps, threads=threads)


def gammas(result: CommandRun) -> list[float]:
    return [resolution["gamma"] for resolution in result.document()["resolutions"]]


def igraph_loop_seconds(bench: Bench, graph: Graph, resolutions: list[float]) -> float:
    with Solvers(graph) as solvers:
        return sum(
            bench.peer_outcome(solvers, IGRAPH, gamma, seed).seconds
            for gamma in resolutions
            for seed in range(bench.replicas)
        )
