"""Pairs of nodes from tables, lists, networkx and igraph."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lmra._columns import USUAL_WEIGHT, Columns
from lmra._foreign import is_a
from lmra._labels import Codes, encode
from lmra._nodes import Nodes, as_list
from lmra._notices import notify
from lmra._tables import Table


class Pairs(NamedTuple):
    nodes: Nodes
    sources: Codes
    targets: Codes
    weights: NDArray[np.float64] | None

    @property
    def arrays(self) -> tuple[Codes, Codes, NDArray[np.float64] | None]:
        return self.sources, self.targets, self.weights


def numbers(values: Any, what: str) -> NDArray[np.float64]:
    try:
        if np.iscomplexobj(values):
            raise TypeError("they are complex")
        converted = np.array(values, dtype=np.float64)
        if converted.ndim != 1:
            raise TypeError("each is a sequence")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"the {what} must be real numbers: {error}") from None
    return converted


def _from_columns(sources: Any, targets: Any, weights: Any) -> Pairs:
    """Numbers the nodes as they first appear, row by row, as the readers of files do."""
    kinds = {getattr(getattr(it, "dtype", None), "kind", None) for it in (sources, targets)}
    if kinds == {"i"} and not any(getattr(it, "hasnans", False) for it in (sources, targets)):
        ends: Any = np.column_stack([np.asarray(it, np.int64) for it in (sources, targets)]).ravel()
    else:
        ends = [end for row in zip(as_list(sources), as_list(targets), strict=True) for end in row]
    try:
        codes, ids = encode(ends, "node")
    except ValueError:
        # Once more, column by column, for the error to name the row.
        encode(sources, "source")
        encode(targets, "target")
        raise
    weights = None if weights is None else numbers(weights, "weights")
    return Pairs(Nodes(ids), codes[0::2], codes[1::2], weights)


def rows_of(edges: Iterable[Any]) -> list[Any]:
    """The edges in a list, without the keys by which networkx tells parallel ones apart."""
    if is_a(edges, "networkx.classes.reportviews", "OutMultiEdgeView") or (
        is_a(edges, "networkx.classes.reportviews", "OutMultiEdgeDataView")
        and getattr(edges, "keys", False)
    ):
        return [(*row[:2], *row[3:]) for row in edges]
    rows = list(edges)
    if _end_in_keys(rows):
        notify(
            "the third values were taken as weights, but look like the keys of a MultiGraph; "
            "if they are, pass the graph itself"
        )
    return rows


def _end_in_keys(rows: list[Any]) -> bool:
    """Whether each row ends in the number of times that its pair came before, and some pair did."""
    seen: Counter[tuple[Any, Any]] = Counter()
    for row in rows:
        is_keyed = isinstance(row, tuple) and len(row) == 3 and type(row[2]) is int
        if not (
            is_keyed
            and all(isinstance(end, Hashable) for end in row[:2])
            and row[2] == seen[row[:2]]
        ):
            return False
        seen[row[:2]] += 1
    return len(seen) < len(rows)


def from_rows(rows: Iterable[Any], weight: Hashable) -> Pairs:
    """Rows are `(u, v)`, `(u, v, weight)` or, as networkx gives them, `(u, v, attributes)`."""
    sources, targets, weights = [], [], []
    for position, row in enumerate(rows):
        if not isinstance(row, tuple | list | np.ndarray) or len(row) not in (2, 3):
            raise ValueError(
                f"edge {position}: expected (u, v) or (u, v, weight), found {row!r:.60}; "
                "give a matrix as a NumPy array"
            )
        sources.append(row[0])
        targets.append(row[1])
        value = row[2] if len(row) == 3 and weight is not None else None
        weights.append(value.get(weight) if isinstance(value, dict) else value)
    return _from_columns(sources, targets, _attribute(weights, weight))


def _attribute(values: Sequence[Any], name: Hashable) -> NDArray[np.float64] | None:
    """The weights, of which a missing one counts 1, as in networkx."""
    if any(value is not None for value in values):
        return numbers([1 if value is None else value for value in values], "weights")
    if values and name not in (None, USUAL_WEIGHT):
        raise ValueError(f"no edge has the attribute {name!r}")
    return None


def from_networkx(graph: Any, weight: Hashable) -> Pairs:
    nodes = Nodes(list(graph))
    edges = [(u, v, data.get(weight)) for u, v, data in graph.edges(data=True)]
    sources, targets = (
        np.fromiter((nodes.positions[edge[end]] for edge in edges), np.uint32, len(edges))
        for end in (0, 1)
    )
    return Pairs(nodes, sources, targets, _attribute([edge[2] for edge in edges], weight))


def from_igraph(graph: Any, weight: Hashable) -> Pairs:
    nodes = Nodes(range(graph.vcount()))
    if "name" in graph.vs.attributes():
        try:
            nodes = Nodes.distinct(graph.vs["name"], "the vertices' names")
        except ValueError as error:
            notify(f"{error}; the nodes are the vertices' indices")
    ends = np.array(graph.get_edgelist(), dtype=np.uint32).reshape(-1, 2)
    values = graph.es[weight] if weight in graph.es.attributes() else [None] * len(ends)
    return Pairs(nodes, ends[:, 0], ends[:, 1], _attribute(values, weight))


def from_table(table: Table, columns: Columns) -> Pairs:
    sources, targets = map(table.column, columns.ends)
    weights = None if columns.weight is None else table.column(columns.weight)
    return _from_columns(sources, targets, weights)


def note_parallels(pairs: Pairs, is_directed: bool) -> None:
    """Says what became of a multigraph's parallel edges, if it has any."""
    ends = np.stack([pairs.sources, pairs.targets]).astype(np.uint64)
    ends = ends[:, ends[0] != ends[1]]
    first, second = ends if is_directed else np.sort(ends, axis=0)
    if count := len(first) - len(np.unique(first << np.uint64(32) | second)):
        fate = (
            'count once; duplicates="sum" makes their number the weight'
            if pairs.weights is None
            else "had their weights added; duplicates= chooses another rule"
        )
        notify(f"parallel edges ({count:,} beyond the first of each pair) {fate}")


def two_sided(left: Nodes, right: Nodes, titles: Sequence[Hashable] = ("row", "column")) -> Nodes:
    """Two kinds of nodes. If an id is on both sides, all get a prefix, as they do in a file."""
    if left.positions.keys().isdisjoint(right.ids):
        return Nodes([*left.ids, *right.ids])
    notify(
        "the two sides of a bipartite graph name their nodes apart, so these are called "
        f"{titles[0]}:1 and {titles[1]}:1"
    )
    sides = zip(titles, (left, right), strict=True)
    return Nodes([f"{title}:{name}" for title, side in sides for name in side.names])


def apart(pairs: Pairs, titles: Sequence[Hashable] = ("row", "column")) -> Pairs:
    """The pairs, with sources and targets as two kinds of nodes, in the order of a file's."""
    (sources, left), (targets, right) = encode(pairs.sources), encode(pairs.targets)
    sides = (Nodes([pairs.nodes.ids[node] for node in side]) for side in (left, right))
    ids = two_sided(next(sides), next(sides), titles).ids
    codes, order = encode(np.column_stack([sources, targets + len(left)]).ravel())
    return Pairs(Nodes([ids[it] for it in order]), codes[0::2], codes[1::2], pairs.weights)
