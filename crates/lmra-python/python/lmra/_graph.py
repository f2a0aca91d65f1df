"""Any graph, as Rust holds it."""

from collections.abc import Hashable, Sequence
from typing import Any, TypeAlias

from lmra import _native
from lmra._columns import USUAL_WEIGHT
from lmra._convert import convert, neighbour_graph
from lmra._notices import notify
from lmra._options import Reading, take

__all__ = ["Graph", "GraphLike", "as_graph", "neighbour_graph"]

GraphLike: TypeAlias = Any
"""Whatever `Graph` takes, or a `Graph`."""


class Graph:
    """A graph that is converted once, for several calls or to say how it is to be read.

    Every function that takes a graph also takes `data` itself, and these keywords.

    Args:
        data: A SciPy sparse matrix or array; a square NumPy array; a graph of networkx or igraph;
            a table of pandas, polars or Arrow, of edges or with the same labels on its rows and
            columns; an AnnData with `obsp["connectivities"]`; `(u, v)` or `(u, v, weight)` tuples;
            or a file's path. A symmetric or triangular matrix gives each edge once, and its
            diagonal is ignored.
        weight: The attribute or column with the weights. The default is used if it is there.
            None ignores all weights, a matrix's too.
        directed: Whether to keep directions. By default they are dropped, with a warning.
        **options: `duplicates`, for repeated edges: "auto", "sum", "mean", "min", "max", "first",
            "last" or "refuse". `convert`: "inverse" for distances, or "neg-log" for p-values.
            `bipartite`: whether the two ends of a table's or a list's edges, or a matrix's rows and
            columns, are different kinds of nodes; False silences the warning that they may be.
            For a table, `source_column` and `target_column`.
            For a file, also `format`, `sheet`, `encoding`, `skip_lines`, `header`, `comments`,
            `delimiter`, `decimal_comma` and `ids`, like the command's flags.
    """

    def __init__(
        self,
        data: GraphLike,
        *,
        weight: Hashable = USUAL_WEIGHT,
        directed: bool | None = None,
        **options: Any,
    ) -> None:
        weight = None if options.pop("unweighted", False) else weight
        rule = options.get("duplicates") or "auto"
        self._nodes, self._edges, lost = convert(data, weight, bool(directed), options)
        if lost and directed is None:
            notify(
                f"the graph has directions, which were dropped{_merging(self._edges, rule)}; "
                "directed=True keeps them, and directed=False silences this"
            )

    @property
    def nodes(self) -> Sequence[Hashable]:
        """The nodes' ids, in the order of every array in a result."""
        return self._nodes.ids

    @property
    def edge_count(self) -> int:
        """The number of edges, without loops, repeats and those of weight 0."""
        return self._edges.edge_count

    @property
    def directed(self) -> bool:
        """Whether the edges have directions."""
        return self._edges.directed

    def __repr__(self) -> str:
        kind = "directed edges" if self.directed else "edges"
        return f"<lmra.Graph: {len(self.nodes):,} nodes, {self.edge_count:,} {kind}>"

    def __getstate__(self) -> tuple[Any, ...]:
        return self._nodes, self._edges.rows(), self.directed

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._nodes, (offsets, targets, weights), directed = state
        self._edges = _native.from_rows(offsets, targets, weights, directed)[0]


def as_graph(data: GraphLike, options: dict[str, Any]) -> Graph:
    """Takes the keywords on reading out of `options`."""
    reading = take(options, Reading)
    if not isinstance(data, Graph):
        return Graph(data, **reading)
    if reading:
        raise TypeError(f"the graph is already read; give {next(iter(reading))}= to lmra.Graph")
    return data


def _merging(edges: _native.Edges, rule: str) -> str:
    """What became of opposite edges."""
    if not edges.repeats:
        return ""
    if not edges.weighted:
        return ", so opposite edges count as one"
    if rule in ("auto", "sum"):
        return ", and the weights of opposite edges added"
    return f", and opposite edges merged by duplicates={rule!r}"
