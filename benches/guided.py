"""What known labels add, and how well a result lasts through updates, on graphs with known groups.

    python benches/guided.py DATA [--draws N] [--days N] [--seed N]

DATA has the folders `labelled` and `more-labelled`. It measures the installed package, which
should be a release build, and prints a Markdown table.
"""

import argparse
import time
import warnings
from pathlib import Path
from typing import Any

import lmra
import numpy as np
from numpy.typing import NDArray
from scipy import sparse

KNOWN = 50
MAX_SIZE = 50
COLUMNS = [
    "Known: AMI",
    "ARI",
    "Unchanged: kept",
    "One update: kept",
    "in the bounded level",
    "time over fresh",
    "Many updates: AMI",
    "fresh",
]


def read(path: Path) -> sparse.coo_array:
    rows = np.loadtxt(path, ndmin=2)
    ends, size = rows[:, :2].astype(int), int(rows[:, :2].max()) + 1
    weights = rows[:, 2] if rows.shape[1] > 2 else np.ones(len(rows))
    return upper(ends[:, 0], ends[:, 1], weights, size)


def upper(a: NDArray[Any], b: NDArray[Any], weights: NDArray[Any], size: int) -> sparse.coo_array:
    """Each pair once, above the diagonal, with its first weight."""
    low, high = np.minimum(a, b).astype(np.int64), np.maximum(a, b)
    first = np.unique(low * size + high, return_index=True)[1]
    first = first[low[first] < high[first]]
    return sparse.coo_array((weights[first], (low[first], high[first])), (size, size))


def next_day(graph: sparse.coo_array, rng: np.random.Generator) -> sparse.coo_array:
    """Replaces 1% of the edges by random ones, and adds 1% new nodes.

    Each of those is tied to a random node, and to half of that one's neighbours.
    """
    size, stays = graph.shape[0], rng.random(graph.nnz) >= 0.01
    models = rng.integers(size, size=-(-size // 100))
    copied = (graph + graph.T).tocsr()[models].tocoo()
    half = rng.random(copied.nnz) < 0.5
    ends = rng.integers(size, size=(2, -(-graph.nnz // 100)))
    parts = [
        (graph.row[stays], graph.col[stays], graph.data[stays]),
        (*ends, rng.choice(graph.data, ends.shape[1])),
        (size + np.arange(len(models)), models, rng.choice(graph.data, len(models))),
        (size + copied.row[half], copied.col[half], copied.data[half]),
    ]
    a, b, weights = (np.concatenate(it) for it in zip(*parts, strict=True))
    return upper(a, b, weights, size + len(models))


def cluster(graph: sparse.coo_array, **options: Any) -> lmra.Clustering:  # noqa: ANN401
    return lmra.cluster(graph, directed=False, progress=False, **options)


def kept(before: lmra.Level, after: lmra.Level) -> float:
    return float(np.mean(before.labels == after.labels[: len(before.labels)]))


def measure(path: Path, draws: int, days: int, rng: np.random.Generator) -> list[float]:
    graph = read(path)
    text = path.with_name(path.name.replace(".edges.gz", ".truth")).read_text()
    rows = [line.split(maxsplit=1) for line in text.splitlines()]
    nodes, groups = np.array([int(it[0]) for it in rows]), np.array([it[1] for it in rows])

    def with_known() -> list[float]:
        known, others = np.split(rng.permutation(len(nodes)), [min(KNOWN, len(nodes) // 4)])
        labels = dict(zip(nodes[known].tolist(), groups[known], strict=True))
        found = cluster(graph, known=labels).best.labels[nodes[others]]
        return [score(groups[others], found) for score in (lmra.ami, lmra.ari)]

    row: list[float] = np.mean([with_known() for _ in range(draws)], axis=0).tolist()

    first, changed = cluster(graph, max_size=MAX_SIZE), next_day(graph, rng)
    same = cluster(graph, max_size=MAX_SIZE, previous=first)
    start = time.process_time()
    update = cluster(changed, max_size=MAX_SIZE, previous=first)
    middle = time.process_time()
    cluster(changed, max_size=MAX_SIZE)
    row += [
        min(kept(first.best, same.best), kept(first.levels[-1], same.levels[-1])),
        kept(first.best, update.best),
        kept(first.levels[-1], update.levels[-1]),
        (middle - start) / (time.process_time() - middle),
    ]

    found = cluster(graph)
    for _ in range(days):
        graph = next_day(graph, rng)
        found = cluster(graph, previous=found)
    return row + [lmra.ami(groups, it.best.labels[nodes]) for it in (found, cluster(graph))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--draws", type=int, default=5, help="sets of known nodes for each graph")
    parser.add_argument("--days", type=int, default=20, help="updates in a row")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    paths = sorted(given.data.glob("*labelled/*.edges.gz"))
    if not paths:
        parser.error(f"{given.data} has no labelled/*.edges.gz")
    warnings.simplefilter("ignore", lmra.LmraWarning)

    def show(name: str, row: list[float]) -> None:
        print(f"| {name} | {' | '.join(f'{it:.3f}' for it in row)} |", flush=True)

    print(f"| Graph | {' | '.join(COLUMNS)} |\n|---|{'--:|' * len(COLUMNS)}")
    rows = []
    for path in paths:
        rows.append(measure(path, given.draws, given.days, np.random.default_rng(given.seed)))
        show(path.name.removesuffix(".edges.gz"), rows[-1])
    show("Mean", np.mean(rows, axis=0).tolist())


if __name__ == "__main__":
    main()
