"""Graphs of points, made and edited as analysts do. None of this shares code with lmra."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import sparse, spatial
from sklearn.neighbors import NearestNeighbors, radius_neighbors_graph

Matrix = Any
Floats = NDArray[np.float64]
Indices = NDArray[np.int64]


def log_uniform(rng: Generator, low: float, high: float) -> int:
    return round(float(low * (high / low) ** rng.random()))


@dataclass(frozen=True)
class Points:
    rows: Floats
    groups: Indices

    def only(self, kept: Indices) -> "Points":
        return Points(self.rows[kept], self.groups[kept])


@dataclass(frozen=True)
class Draw:
    """One cloud without groups, or Gaussian groups whose nearest centres are `separation` apart."""

    rng: Generator
    separation: float | None

    def points(self, count: int | None = None, dimensions: int | None = None) -> Points:
        rng = self.rng
        dimensions = dimensions or log_uniform(rng, 2, 50)
        if self.separation is None:
            count = count or log_uniform(rng, 200, 2500)
            shape, rows = rng.integers(4), rng.normal(size=(count, dimensions))
            if shape == 0:
                rows = rng.random(rows.shape)
            elif shape == 1:
                rows /= np.arange(1, dimensions + 1) ** rng.uniform(0.3, 1.5)
            return Points(rows, np.zeros(count, np.int64))
        group_count = 2 if count else int(rng.integers(2, 7))
        groups = np.arange(count or group_count * rng.integers(100, 300)) % group_count
        centres = np.zeros((group_count, dimensions))
        for at in range(1, group_count):
            while spatial.distance.pdist(centres[: at + 1]).min() < self.separation * 0.999:
                step = rng.normal(size=dimensions)
                step *= self.separation / np.linalg.norm(step)
                centres[at] = centres[rng.integers(at)] + step
        return Points(rng.normal(size=(len(groups), dimensions)) + centres[groups], groups)

    def neighbours(self) -> int:
        return int(self.rng.integers(10, 31))


Made = tuple[Matrix, Indices]
Recipe = Callable[[Draw], Made]


def _nearest(rows: Floats, count: int) -> tuple[Floats, Indices]:
    distances, indices = NearestNeighbors(n_neighbors=count).fit(rows).kneighbors()
    return distances, indices


def _arcs(indices: Indices, weights: Floats | float = 1.0) -> Matrix:
    count, width = indices.shape
    values = np.broadcast_to(weights, indices.shape).ravel().copy()
    offsets = np.arange(count + 1) * width
    return sparse.csr_array((values, indices.ravel().copy(), offsets), (count, count))


def plain(rows: Floats, neighbours: int) -> Matrix:
    arcs = _arcs(_nearest(rows, neighbours)[1])
    return arcs.maximum(arcs.T)


def mutual(rows: Floats, neighbours: int) -> Matrix:
    arcs = _arcs(_nearest(rows, neighbours)[1])
    return arcs.minimum(arcs.T)


def umap(rows: Floats, neighbours: int) -> Matrix:
    """scanpy's default: a fuzzy union of weights that add up to log2(k) at each node."""
    distances, indices = _nearest(rows, neighbours)
    gaps = distances - distances[:, :1]
    low, high = np.full((len(rows), 1), 1e-9), np.full((len(rows), 1), gaps.max() * 100 + 1)
    for _ in range(40):
        width = np.sqrt(low * high)
        is_wide = np.exp(-gaps / width).sum(axis=1, keepdims=True) > np.log2(neighbours + 1)
        low, high = np.where(is_wide, low, width), np.where(is_wide, width, high)
    arcs = _arcs(indices, np.exp(-gaps / np.maximum(high, 1e-3 * distances.mean())))
    return arcs + arcs.T - arcs * arcs.T


def _lists(rows: Floats, neighbours: int) -> Indices:
    """Each point, and then its neighbours."""
    return np.column_stack([np.arange(len(rows)), _nearest(rows, neighbours - 1)[1]])


def seurat(rows: Floats, neighbours: int) -> Matrix:
    lists = _arcs(_lists(rows, neighbours))
    shared = lists @ lists.T
    shared.data /= 2 * neighbours - shared.data
    shared.data[shared.data < 1 / 15] = 0
    return shared


def phenograph(rows: Floats, neighbours: int) -> Matrix:
    return seurat(rows, neighbours) * plain(rows, neighbours)


def bluster(rows: Floats, neighbours: int) -> Matrix:
    """k less half the least sum of a shared neighbour's ranks."""
    lists, count = _lists(rows, neighbours + 1), len(rows)
    ranks = _arcs(lists, np.arange(1, neighbours + 2, dtype=np.float64)).tocsc()
    least = np.full((count, count), np.inf, np.float32)
    for shared in range(count):
        span = slice(*ranks.indptr[shared : shared + 2])
        block = np.ix_(ranks.indices[span], ranks.indices[span])
        least[block] = np.minimum(least[block], np.add.outer(*[ranks.data[span] - 1] * 2))
    weights = np.maximum(neighbours - least / 2, 1e-6)
    return sparse.csr_array(np.where(np.isfinite(least), weights, 0).astype(np.float64))


def _built(build: Callable[[Floats, int], Matrix], low: int = 10, high: int = 30) -> Recipe:
    def make(draw: Draw) -> Made:
        points = draw.points()
        return build(points.rows, log_uniform(draw.rng, low, high)), points.groups

    return make


def _any(draw: Draw, points: Points, neighbours: int | None = None) -> Matrix:
    build = [plain, umap, seurat][draw.rng.integers(3)]
    return build(points.rows, neighbours or draw.neighbours())


def _subset(keep: Callable[[Draw, Points], NDArray[np.bool_]]) -> Recipe:
    def make(draw: Draw) -> Made:
        points = draw.points()
        kept = np.flatnonzero(keep(draw, points))
        return _any(draw, points)[kept][:, kept], points.groups[kept]

    return make


def _right_half(_: Draw, points: Points) -> NDArray[np.bool_]:
    first = points.rows[:, 0]
    middles = np.array([np.median(first[points.groups == it]) for it in np.unique(points.groups)])
    return np.asarray(first > middles[points.groups])


def _one_type(draw: Draw) -> Made:
    points = draw.points(dimensions=30)
    other = draw.rng.normal(size=(500, 30)) + 12 * np.eye(30)[1] + points.rows.max(axis=0) / 4
    count = len(points.rows)
    return umap(np.vstack([points.rows, other]), 14)[:count][:, :count], points.groups


def _lone_nodes(draw: Draw) -> Made:
    points = draw.points()
    lone = len(points.rows) // int(draw.rng.choice([2, 20]))
    graph = sparse.block_diag([_any(draw, points), sparse.csr_array((lone, lone))])
    return graph, np.append(points.groups, np.full(lone, -1))


def _few_points(draw: Draw) -> Made:
    points = draw.points(log_uniform(draw.rng, 60, 150))
    return _any(draw, points, int(draw.rng.integers(8, 16))), points.groups


def _many_neighbours(draw: Draw) -> Made:
    neighbours = log_uniform(draw.rng, 40, 100)
    points = draw.points(neighbours * int(draw.rng.integers(5, 12)))
    return _any(draw, points, neighbours), points.groups


def _few_neighbours(draw: Draw) -> Made:
    points = draw.points()
    build = [plain, umap][draw.rng.integers(2)]
    return build(points.rows, int(draw.rng.integers(4, 8))), points.groups


def _batches(draw: Draw) -> Made:
    points = draw.points()
    batches = draw.rng.integers(4, size=len(points.rows))
    columns = []
    for batch in (np.flatnonzero(batches == it) for it in range(4)):
        search = NearestNeighbors(n_neighbors=3).fit(points.rows[batch])
        columns.append(batch[search.kneighbors(points.rows)[1]])
    arcs = _arcs(np.hstack(columns))
    return arcs.maximum(arcs.T), points.groups


def _repeated(pick: Callable[[Generator, int], Indices]) -> Recipe:
    def make(draw: Draw) -> Made:
        points = draw.points()
        points = points.only(pick(draw.rng, len(points.rows)))
        return _any(draw, points), points.groups

    return make


def _radius(draw: Draw) -> Made:
    points = draw.points()
    radius = np.median(_nearest(points.rows, draw.neighbours())[0][:, -1])
    graph = sparse.csr_array(radius_neighbors_graph(points.rows, radius))
    return graph, np.where(graph.sum(axis=1) > 0, points.groups, -1)


def _kernel(draw: Draw) -> Made:
    points = draw.points(log_uniform(draw.rng, 80, 400))
    squares = spatial.distance.squareform(spatial.distance.pdist(points.rows, "sqeuclidean"))
    width = np.median(squares) * draw.rng.choice([0.1, 0.3, 1.0])
    return sparse.csr_array(np.exp(-squares / width)), points.groups


def _reweighted(draw: Draw) -> Made:
    graph, groups = _built([umap, seurat][draw.rng.integers(2)])(draw)
    changes: list[Callable[[Floats], Floats]] = [
        lambda w: 2 * w,
        lambda w: w.round(2),
        lambda w: w.round(1),
        np.sqrt,
        np.square,
    ]
    graph.data = changes[draw.rng.integers(len(changes))](graph.data)
    return graph, groups


def _inverse_distances(rows: Floats, neighbours: int) -> Matrix:
    distances, indices = _nearest(rows, neighbours)
    arcs = _arcs(indices, 1 / distances)
    return arcs.maximum(arcs.T)


def _edges_dropped(draw: Draw) -> Made:
    points = draw.points()
    graph = sparse.triu(_any(draw, points), 1).tocsr()
    graph.data[draw.rng.random(graph.nnz) < draw.rng.uniform(0.2, 0.5)] = 0
    return graph + graph.T, points.groups


def _edges_added(draw: Draw) -> Made:
    graph, groups = _built(plain)(draw)
    count = int(graph.nnz * draw.rng.uniform(0.005, 0.05))
    ends = draw.rng.integers(len(groups), size=(2, count))
    stray = sparse.csr_array((np.ones(count), tuple(ends)), graph.shape)
    return (graph + stray + stray.T).sign(), groups


def _shaped(reshape: Callable[[Generator, Floats], Floats]) -> Recipe:
    """Only a cloud without groups is reshaped."""

    def make(draw: Draw) -> Made:
        points = draw.points()
        if draw.separation is None:
            points = replace(
                points, rows=reshape(draw.rng, draw.rng.normal(size=points.rows.shape))
            )
        return _any(draw, points), points.groups

    return make


def _heavy_tails(rng: Generator, rows: Floats) -> Floats:
    return rows / np.sqrt(rng.chisquare(5, size=(len(rows), 1)))


def _trajectory(rng: Generator, rows: Floats) -> Floats:
    along = rng.uniform(-1.7, 1.7, len(rows)) if rng.random() < 0.5 else rows[:, 0]
    return np.column_stack([along * rng.uniform(2, 8), rows[:, 1:]])


def _directions(_: Generator, rows: Floats) -> Floats:
    rows = np.column_stack([rows, np.roll(rows[:, 0], 1) + 1])
    return np.asarray(rows / np.linalg.norm(rows, axis=1, keepdims=True))


KINDS: dict[str, Recipe] = {
    "Plain neighbours": _built(plain),
    "UMAP's weights": _built(umap),
    "Seurat's weights": _built(seurat),
    "bluster's weights": _built(bluster, 10, 20),
    "PhenoGraph's weights": _built(phenograph),
    "Inverse distances": _built(_inverse_distances),
    "Weights scaled, rounded or bent": _reweighted,
    "One type of two": _one_type,
    "70% of the nodes": _subset(lambda draw, points: draw.rng.random(len(points.rows)) < 0.7),
    "One side of the cloud": _subset(_right_half),
    "With lone nodes": _lone_nodes,
    "Mutual neighbours": _built(mutual, 15, 30),
    "60 to 150 points": _few_points,
    "40 to 100 neighbours": _many_neighbours,
    "4 to 7 neighbours": _few_neighbours,
    "3 neighbours in each of 4 batches": _batches,
    "Each row twice": _repeated(lambda _, count: np.tile(np.arange(count), 2)),
    "Bootstrap resamples": _repeated(lambda rng, count: rng.integers(count, size=count)),
    "Radius graphs": _radius,
    "Kernel matrices": _kernel,
    "Edges dropped": _edges_dropped,
    "Random edges added": _edges_added,
    "Heavy tails": _shaped(_heavy_tails),
    "One long axis": _shaped(_trajectory),
    "Skewed columns": _shaped(lambda rng, rows: rng.gamma(2, size=rows.shape)),
    "Cosine distances": _shaped(_directions),
}
