"""The command line."""

import argparse
import math
import os
import platform
import sys
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path

from .bench import Bench
from .graphs import GRAPH_NAMES
from .sections import (
    cluster,
    equal_time,
    local,
    local_peers,
    measures,
    models,
    reading,
    scaling,
    scan,
    small,
    solve,
    threads,
)
from .tools import BenchmarkError

SECTIONS = {
    "solve": solve.run,
    "equal-time": equal_time.run,
    "scan": scan.run,
    "scaling": scaling.run,
    "local": local.run,
    "full-scan": local.run_full_scan,
    "measures": measures.run,
    "reading": reading.run,
}
EVERYDAY: dict[str, Callable[[Bench], None]] = {
    "models": models.run,
    "threads": threads.run,
    "weighted-memory": scaling.run_weighted,
    "cluster": cluster.run,
    "cluster-scaling": cluster.run_scaling,
    "serial-share": cluster.run_serial_share,
    "small-cluster": partial(small.run, "cluster"),
    "small-scan": partial(small.run, "scan"),
    "local-scan": local.run_against_scan,
    "local-peers": local_peers.run,
}
SECTIONS |= EVERYDAY


def count(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def gamma(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="benches/run", description="Measures lmra beside its peers and prints Markdown."
    )
    add = parser.add_argument
    add("data", type=Path, help="the folder that holds labelled/, large/ and planted/")
    add(
        "sections",
        nargs="*",
        help=f"any of {', '.join(SECTIONS)} (default: all); everyday stands for the last {len(EVERYDAY)}",
    )
    add("--graphs", nargs="+", choices=GRAPH_NAMES, help="in place of each section's own")
    add("--gammas", nargs="+", type=gamma, help="in place of each section's own")
    add("--seeds", type=count, default=10, help="solves for each case (default: 10)")
    add("--large-seeds", type=count, default=3, help="the most on large graphs (default: 3)")
    add("--replicas", type=count, default=10, help="of a scan (default: 10)")
    add("--steps-per-decade", type=count, default=10, help="of a scan (default: 10)")
    add("--reuse-peers", action="store_true", help="take peers' solves from earlier runs")
    add("--threads", type=count, default=1, help="in cluster-scaling (default: 1)")
    add("--released", type=Path, help="an earlier lmra command, to compare with")
    add("--local-model", default="auto", help="in local-peers (default: auto)")
    add(
        "--local-nodes",
        type=count,
        default=10,
        help="in local-peers; four times as many on LFR (default: 10)",
    )
    arguments = parser.parse_args()
    groups = (EVERYDAY if name == "everyday" else [name] for name in arguments.sections)
    arguments.sections = [name for group in groups for name in group]
    if unknown := [name for name in arguments.sections if name not in SECTIONS]:
        parser.error(f"unknown section {unknown[0]!r}; choose from {', '.join(SECTIONS)}")
    return arguments


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def main() -> None:
    options = vars(parse_arguments())
    sections = options.pop("sections") or SECTIONS
    bench = Bench(**options)
    packages = ("igraph", "leidenalg", "networkit", "scikit-learn")
    peers = ", ".join(f"{name} {version(name)}" for name in packages)
    print(f"{processor()}, {os.cpu_count()} cores, {platform.system()}; {peers}.\n")
    if bench.reuse_peers:
        print("**Peers' solves may come from earlier runs.**\n")
    try:
        for name in sections:
            SECTIONS[name](bench)
    except BenchmarkError as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
