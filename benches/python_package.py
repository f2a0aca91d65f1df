"""Measures the Python package: taking in a SciPy matrix, and `tl.cluster` beside scanpy's Leiden.

It needs a release build of the package, scanpy, igraph and leidenalg. See README.md.
"""

import argparse
import multiprocessing
import time
import warnings
from collections.abc import Callable
from functools import partial
from typing import TypeVar

import anndata
import lmra
import numpy as np
import scanpy as sc
from numpy.typing import NDArray
from scipy import sparse
from sklearn.neighbors import NearestNeighbors

T = TypeVar("T")

NEIGHBOURS, DIMENSIONS, CELL_TYPES = 15, 30, 20
METHODS: dict[str, Callable[..., None]] = {
    "`lmra.tl.cluster`": lmra.tl.cluster,
    "`lmra.tl.cluster`, one thread": partial(lmra.tl.cluster, threads=1),
    "`sc.tl.leiden`, igraph, 2 iterations": partial(sc.tl.leiden, flavor="igraph", n_iterations=2),
    "`sc.tl.leiden`, leidenalg": partial(sc.tl.leiden, flavor="leidenalg"),
}


def timed(work: Callable[[], T]) -> tuple[T, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def planted_matrix(edges: int) -> sparse.csr_array:
    """Shuffled groups of 100 nodes, with about 20 edges at each node and 30% of them leaving."""
    random, nodes = np.random.default_rng(0), edges // 1000 * 100
    sources = random.integers(nodes, size=edges * 21 // 20)
    near = sources // 100 * 100 + random.integers(100, size=len(sources))
    far = random.integers(nodes, size=len(sources))
    targets = np.where(random.random(len(sources)) < 0.3, far, near)
    shuffled = random.permutation(nodes).astype(np.int32)
    weights = random.uniform(0.5, 1.5, len(sources)).astype(np.float32)
    half = sparse.csr_array((weights, (shuffled[sources], shuffled[targets])), (nodes, nodes))
    return half + half.T


def intake(edges: int) -> None:
    print("| Matrix | Edges | `lmra.Graph` | One solve at γ = 0.1, one trial |\n|---|---|---|---|")
    weighted = planted_matrix(edges)
    for name, matrix in [("Weighted", weighted), ("Unweighted", weighted.astype(bool))]:
        graph, taking = timed(partial(lmra.Graph, matrix))
        _, solving = timed(partial(lmra.solve, graph, 0.1, trials=1))
        print(f"| {name} | {graph.edge_count:,} | {taking:.2f} s | {solving:.2f} s |", flush=True)


def connectivities(points: NDArray[np.float32]) -> sparse.csr_matrix:
    """UMAP's weights on exact neighbours, as in `sc.pp.neighbors` but with nothing to compile."""
    distances, neighbours = NearestNeighbors(n_neighbors=NEIGHBOURS - 1).fit(points).kneighbors()
    beyond_nearest = distances - distances[:, :1]
    # Each cell gets the width at which its weights add up to log₂ of the number of neighbours.
    low, high = np.zeros((len(points), 1)), beyond_nearest[:, -1:]
    for _ in range(30):
        width = (low + high) / 2
        weights = np.exp(-beyond_nearest / width)
        too_wide = weights.sum(axis=1, keepdims=True) > np.log2(NEIGHBOURS)
        low, high = np.where(too_wide, low, width), np.where(too_wide, width, high)
    offsets = np.arange(len(points) + 1) * (NEIGHBOURS - 1)
    arcs = sparse.csr_matrix((weights.ravel(), neighbours.ravel(), offsets), (len(points),) * 2)
    return (arcs + arcs.T - arcs.multiply(arcs.T)).astype(np.float32)


def simulated_cells(count: int) -> anndata.AnnData:
    """Gaussian cell types whose sizes differ by up to twenty times."""
    random = np.random.default_rng(0)
    shares = 1 / np.arange(1, CELL_TYPES + 1)
    types = random.choice(CELL_TYPES, count, p=shares / shares.sum())
    points = random.normal(size=(CELL_TYPES, DIMENSIONS))[types]
    points += random.normal(size=points.shape)
    graph = connectivities(points.astype(np.float32))
    return anndata.AnnData(obs={"type": types}, obsp={"connectivities": graph})


def print_row(name: str, cells: anndata.AnnData) -> None:
    _, seconds = timed(lambda: METHODS[name](cells, obsp="connectivities", key_added="found"))
    found = cells.obs["found"]
    accuracy = lmra.ami(found, cells.obs["type"])
    print(f"| {name} | {seconds:.1f} s | {found.nunique()} | {accuracy:.3f} |", flush=True)


def clustering(count: int, limit: float) -> None:
    cells = simulated_cells(count)
    edges = cells.obsp["connectivities"].nnz // 2
    print(f"\n{count:,} cells of {CELL_TYPES} types, with {edges:,} edges:\n")
    print("| Method | Time | Clusters | AMI with the types |\n|---|---|---|---|", flush=True)
    for name in METHODS:
        # Only a process of its own lets a method be stopped.
        process = multiprocessing.get_context("fork").Process(target=print_row, args=(name, cells))
        process.start()
        process.join(limit)
        if process.is_alive():
            process.kill()
            process.join()
            print(f"| {name} | over {limit:.0f} s | | |", flush=True)
        elif process.exitcode:
            raise SystemExit(f"{name} failed")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edges", type=int, default=10**7, help="in the matrix; 0 skips it")
    parser.add_argument("--cells", type=int, default=10**5, help="to cluster; 0 skips them")
    parser.add_argument("--limit", type=float, default=100, help="seconds for each method")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", FutureWarning)
    if arguments.edges:
        intake(arguments.edges)
    if arguments.cells:
        clustering(arguments.cells, arguments.limit)


if __name__ == "__main__":
    main()
