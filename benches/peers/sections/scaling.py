"""The time and memory of `lmra solve` as graphs grow."""

import math

import numpy as np

from ..bench import Bench
from ..graphs import APM, MODULARITY, Graph
from ..markdown import ABSENT, Table, duration, megabytes, times
from ..tools import BenchmarkError, CommandRun, run_lmra

GRAPHS = ("lfr-1e6", "lfr-1e7")
GAMMAS = (0.1,)
REPEATS = 5
MOST_EDGES_TO_REPEAT = 20_000_000


def run(bench: Bench) -> None:
    columns = ["graph", "γ", "edges", "energy", "read", "solve", "whole", "peak", "bytes per edge"]
    table = Table("Scaling", [*columns, "growth of solve, whole, peak"])
    previous: dict[float, tuple[float, ...]] = {}
    for graph in bench.each_graph(GRAPHS):
        for gamma in bench.gammas or GAMMAS:
            result = median_solve(graph, gamma)
            seconds = result.document()["seconds"]
            costs = (seconds["solve"], result.seconds, result.peak_bytes)
            growth = zip(costs, previous.get(gamma, ()), strict=False)
            table.add(
                graph.name,
                f"{gamma:g}",
                f"{len(graph.edges):,}",
                f"{checked_energy(graph, APM, gamma, result):,.1f}",
                *map(duration, (seconds["read"], seconds["solve"], result.seconds)),
                megabytes(result.peak_bytes),
                f"{result.peak_bytes / len(graph.edges):.1f}",
                ", ".join(times(now / before) for now, before in growth) or ABSENT,
            )
            previous[gamma] = costs
    table.print(
        f"One trial on one thread; the median of {REPEATS} runs up to {MOST_EDGES_TO_REPEAT:,} edges. "
        "Growth is from the graph before, at the same γ."
    )


def run_weighted(bench: Bench) -> None:
    columns = ["graph", "command", "time", "peak", "bytes per edge"]
    table = Table("Memory with weights", columns)
    for graph in map(Graph.weighted, bench.each_graph(GRAPHS[-1:])):
        file = graph.text_file()
        runs = {"cluster": run_lmra("cluster", file, threads=1)}
        for model, gamma in [(APM, 0.1), (MODULARITY, 1)]:
            result = run_lmra("solve", file, model=model, gamma=gamma, trials=1, threads=1)
            checked_energy(graph, model, gamma, result)
            runs[f"solve, {model}, γ = {gamma}"] = result
        for command, result in runs.items():
            memory = megabytes(result.peak_bytes), f"{result.peak_bytes / len(graph.edges):.1f}"
            table.add(graph.name, command, duration(result.seconds), *memory)
    table.print("The whole process, reading and node names included.")


def median_solve(graph: Graph, gamma: float) -> CommandRun:
    repeats = REPEATS if len(graph.edges) <= MOST_EDGES_TO_REPEAT else 1
    file = graph.text_file()
    runs = [run_lmra("solve", file, gamma=gamma, trials=1, threads=1) for _ in range(repeats)]
    return sorted(runs, key=lambda run: run.document()["seconds"]["solve"])[repeats // 2]


def checked_energy(graph: Graph, model: str, gamma: float, result: CommandRun) -> float:
    solution = result.document()
    membership, claimed = solution["membership"], solution["energy"]
    labels = np.array([membership[str(node)] for node in range(graph.node_count)])
    energy = graph.energy(labels, gamma, model)
    if not math.isclose(energy, claimed, rel_tol=1e-9):
        raise BenchmarkError(f"lmra reports energy {claimed} for a partition of energy {energy}")
    return energy
