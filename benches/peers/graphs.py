"""The benchmark's graphs, and the one function that scores every partition."""

import hashlib
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .tools import BenchmarkError, cached_file, output_of, runner

Labels = NDArray[np.int64]

FILES = {
    "lfr-mu05": "planted/lfr-mu05.edges.gz",
    "email-Enron": "large/email-Enron.edges.gz",
    "musae-github": "large/musae-github.edges.gz",
    "com-dblp": "large/com-dblp.edges.gz",
    "hierarchy": "planted/hierarchy.edges.gz",
    "random-k10": "planted/random-k10.edges.gz",
    "random-k30": "planted/random-k30.edges.gz",
}
LABELLED = [
    "coil20",
    "cora",
    "cora_full",
    "email-Eu-core",
    "fb_caltech",
    "football",
    "lastfm_asia",
    "mnist5k",
    "openflights",
    "pendigits",
    "polblogs",
    "ppi_krogan",
    "sc_worm_neuron",
]
FILES |= {name: f"labelled/{name}.edges.gz" for name in LABELLED}
GENERATED_EDGE_COUNTS = {f"lfr-1e{power}": 10**power for power in (5, 6, 7, 8)} | {
    "lfr-4e6": 4 * 10**6
}
# The smallest and largest community, and the mixing.
PLANTED = {
    f"lfr-{smallest}-{largest}-mu{mixing}": (smallest, largest, mixing)
    for smallest, largest, mixing in [(10, 50, 0.3), (20, 80, 0.45), (10, 150, 0.6), (80, 150, 0.6)]
}
GRAPH_NAMES = [*FILES, *GENERATED_EDGE_COUNTS, *PLANTED]
STANDARD_GRAPHS = ["lfr-mu05", "email-Enron", "musae-github", "com-dblp", "lfr-1e6", "lfr-1e7"]
# From 10^5 edges up, with a neighbour graph of images.
EVERYDAY_GRAPHS = ["pendigits", *STANDARD_GRAPHS[:-1]]
APM, CPM, MODULARITY = "apm", "cpm", "modularity"


@dataclass(frozen=True, eq=False)
class Graph:
    """A graph on the nodes 0 to `node_count - 1`, with each edge listed once."""

    name: str
    edges: NDArray[np.uint32]
    node_count: int
    # The edges, and then any weights, as the runner reads them.
    files: list[Path]
    # Changes with the edges, so that nothing saved for one graph is taken for another's.
    key: str
    weights: NDArray[np.float64] | None = None

    def weighted(self) -> "Graph":
        """The same edges with log-normal weights of mean 1."""
        weights = np.random.default_rng(0).lognormal(-0.125, 0.5, len(self.edges)).round(6)
        file = cached_file(f"{self.name}.weights")
        weights.astype("<f8").tofile(file)
        return replace(self, files=[self.files[0], file], key=f"{self.key}-w", weights=weights)

    def text_file(self) -> Path:
        path = cached_file(f"{self.key}.edges")
        if not path.exists():
            output_of(runner(), "text", path, *self.files)
        return path

    def energy(self, labels: Labels, gamma: float, model: str = APM) -> float:
        """A model's energy as docs/solvers.md defines it, for positive weights."""
        if len(labels) != self.node_count:
            raise BenchmarkError(f"{len(labels)} labels for {self.node_count} nodes")
        ends = labels[self.edges]
        inside = ends[:, 0] == ends[:, 1]
        weights = np.ones(len(ends)) if self.weights is None else self.weights
        attraction, total = float(weights[inside].sum()), float(weights.sum())
        if model == MODULARITY:
            shares = np.bincount(ends.ravel(), weights.repeat(2)) / (2 * total)
            return gamma * float(shares @ shares) - attraction / total
        sizes = np.bincount(labels)
        pairs = int((sizes * (sizes - 1) // 2).sum())
        return gamma * (pairs - (int(inside.sum()) if model == APM else 0)) - attraction


def load(name: str, data: Path) -> Graph:
    pairs_file = cached_file(f"{name}.pairs")
    if name in FILES:
        read_simple_edges(data / FILES[name]).tofile(pairs_file)
    elif name in PLANTED:
        output_of(runner(), "plant", *PLANTED[name], pairs_file, cached_file(f"{name}.groups"))
    elif not pairs_file.exists():
        output_of(runner(), "generate", GENERATED_EDGE_COUNTS[name], pairs_file)
    edges = np.fromfile(pairs_file, dtype="<u4").reshape(-1, 2)
    key = f"{name}-{hashlib.sha256(edges.data).hexdigest()[:12]}"
    return Graph(name, edges, int(edges.max()) + 1, [pairs_file], key)


def known_groups(graph: Graph, data: Path) -> dict[int, str]:
    """The group of each node that has one, for a graph that `load` has given."""
    if graph.name in PLANTED:
        rows = np.fromfile(cached_file(f"{graph.name}.groups"), dtype="<u4").reshape(-1, 2)
    elif graph.name in LABELLED:
        rows = np.loadtxt(data / f"labelled/{graph.name}.truth", dtype=str)
    else:
        raise BenchmarkError(f"{graph.name} has no known groups")
    return {int(node): str(group) for node, group in rows}


def read_simple_edges(path: Path) -> NDArray[np.uint32]:
    """Closes the gaps between node numbers, which only some solvers would pay for."""
    if not path.is_file():
        raise BenchmarkError(f"{path} is missing; README.md lists what the data folder holds")
    listed = np.loadtxt(path, dtype=np.int64, ndmin=2, usecols=(0, 1))
    edges = np.unique(listed, return_inverse=True)[1].reshape(-1, 2)
    low, high = edges.min(axis=1), edges.max(axis=1)
    if (low == high).any() or len(np.unique(low << 32 | high)) != len(edges):
        raise BenchmarkError(f"{path} has loops or repeated edges, which solvers read differently")
    return edges.astype("<u4")
