"""Pairs of nodes from tables, lists, networkx and igraph."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from lmra._labels import Codes, encode
from lmra._nodes import Nodes, as_list
from lmra._notices import notify

USUAL_WEIGHT = "weight"

_ENDS = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("node1", "node2")]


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
    if kinds == {"i"} and not (sources.hasnans or targets.hasnans):
        ends: Any = np.column_stack([it.to_numpy(np.int64) for it in (sources, targets)]).ravel()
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


def column_named(frame: Any, *names: str) -> Hashable:
    """The first column that has one of these names in any case, or None."""
    columns: dict[str, Hashable] = {str(it).lower(): it for it in reversed(frame.columns)}
    return next((columns[name] for name in names if name in columns), None)


def column(frame: Any, name: Hashable) -> Any:
    count = list(frame.columns).count(name)
    if count != 1:
        columns = f"{list(frame.columns)!r:.200}"
        raise ValueError(f"expected one column {name!r}, found {count} among {columns}")
    return frame[name]


def from_table(frame: Any, weight: Hashable, source: Hashable, target: Hashable) -> Pairs:
    if (source is None) != (target is None):
        raise TypeError("give both source_column= and target_column=, or neither")
    if source is None:
        source, target = _ends(frame)
    if weight == USUAL_WEIGHT:
        weight = _weight_column(frame, [it for it in frame.columns if it not in (source, target)])
    weights = None if weight is None else column(frame, weight)
    return _from_columns(column(frame, source), column(frame, target), weights)


def _ends(frame: Any) -> tuple[Hashable, Hashable]:
    for names in _ENDS:
        source, target = (column_named(frame, name) for name in names)
        if source is not None and target is not None:
            return source, target
    first = list(frame.dtypes[:2])
    is_wide_and_numeric = frame.shape[1] > 3 and all(it.kind in "biuf" for it in frame.dtypes)
    if len(first) < 2 or is_wide_and_numeric or any(it.kind == "f" for it in first):
        raise ValueError(
            f"the data frame of shape {frame.shape} is no matrix with the same labels on its rows "
            "and columns; for a table of edges, give source_column= and target_column="
        )
    return frame.columns[0], frame.columns[1]


def _weight_column(frame: Any, others: list[Hashable]) -> Hashable:
    named = column_named(frame[others], USUAL_WEIGHT, "value")
    numeric = [name for name in others if column(frame, name).dtype.kind in "iuf"]
    if named is not None or not numeric:
        return named
    if len(others) == 1:
        notify(f"took the column {others[0]!r} as the weights; weight=None ignores it")
        return others[0]
    notify(f"the edges have no weights; weight= picks one of {numeric!r:.200}")
    return None
