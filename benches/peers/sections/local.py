"""`lmra local` as graphs grow, and against a full `lmra scan --track`."""

from statistics import fmean

from ..bench import Bench
from ..graphs import Graph
from ..markdown import ABSENT, Table, duration, megabytes, times
from ..tools import run_lmra

GRAPHS = ("lfr-1e6", "lfr-1e7")
SCANNED_GRAPHS = ("lfr-mu05", "lfr-20-80-mu0.45", "random-k10", "random-k30")
NODES = range(5)


def run(bench: Bench) -> None:
    table = Table("A local query, γ from 1 to 0.01", ["graph", "nodes", "time", "growth"])
    before = None
    for graph in bench.each_graph(GRAPHS):
        now = fmean(
            query_seconds(graph, node, threads=1, gamma_min=0.01, gamma_max=1) for node in NODES
        )
        growth = times(now / before) if before else ABSENT
        table.add(graph.name, f"{graph.node_count:,}", duration(now), growth)
        before = now
    table.print(f"Means over {len(NODES)} nodes, on one thread, without reading the graph.")


def run_full_scan(bench: Bench) -> None:
    columns = ["graph", "solves", "scan", "peak", "communities at the top scale", "local", "ratio"]
    table = Table("A full scan with default flags, and a local one", columns)
    for graph in bench.each_graph(GRAPHS[-1:]):
        whole = run_lmra("scan", graph.text_file(), track=0)
        scan, local = whole.document(), query_seconds(graph, 0)
        table.add(
            graph.name,
            f"{len(scan['resolutions'])} × 10",
            duration(whole.seconds),
            megabytes(whole.peak_bytes),
            next((f"{scale['community_count']:,}" for scale in scan["scales"]), ABSENT),
            duration(local),
            times(whole.seconds / local),
        )
    table.print("Both track one node on all cores. Only the scan's time includes reading.")


def run_against_scan(bench: Bench) -> None:
    table = Table("local against scan --track", ["graph", "nodes", "local", "scan", "share"])
    for graph in bench.each_graph(SCANNED_GRAPHS):
        file = graph.text_file()
        local = fmean(run_lmra("local", file, track=node, threads=1).seconds for node in NODES)
        scan = run_lmra("scan", file, track=0, threads=1).seconds
        share = f"{local / scan:.3f}"
        table.add(graph.name, f"{graph.node_count:,}", duration(local), duration(scan), share)
    table.print(f"Whole commands, on one thread. local's time is a mean over {len(NODES)} nodes.")


def query_seconds(graph: Graph, node: int, **flags: float) -> float:
    result = run_lmra("local", graph.text_file(), track=node, program=None, **flags)
    return float(result.document()["seconds"]["solve"])
