"""A command with its defaults on graphs of 1,000 to 5,000 nodes, beside an earlier build."""

from statistics import geometric_mean

from ..bench import Bench
from ..markdown import ABSENT, Table, duration, times
from ..tools import run_lmra

SMALL_GRAPHS = ("hierarchy", "email-Eu-core", "cora", "openflights", "mnist5k")


def run(command: str, bench: Bench) -> None:
    table = Table(f"{command} of a small graph", ["graph", "nodes", "now", "released", "share"])
    shares = []
    for graph in bench.each_graph(SMALL_GRAPHS):
        now = run_lmra(command, graph.text_file(), threads=1).seconds
        against = [ABSENT, ABSENT]
        if bench.released:
            before = run_lmra(command, graph.text_file(), program=bench.released, threads=1).seconds
            shares.append(now / before)
            against = [duration(before), times(shares[-1])]
        table.add(graph.name, f"{graph.node_count:,}", duration(now), *against)
    if shares:
        table.add("geometric mean", ABSENT, ABSENT, ABSENT, times(geometric_mean(shares)))
    table.print("The whole command, on one thread. --released names the command to compare with.")
