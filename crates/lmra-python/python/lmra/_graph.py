"""Any graph, as Rust holds it."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from lmra import _edges, _native
from lmra._foreign import is_a, is_frame, is_sparse
from lmra._matrices import from_matrix, labelled_matrix
from lmra._nodes import Nodes
from lmra._notices import notify
from lmra._options import Reading, take

GraphLike: TypeAlias = Any
"""Whatever `Graph` takes, or a `Graph`."""


class Graph:
    """A graph that is converted once, for several calls or to say how it is to be read.

    Every function that takes a graph also takes `data` itself, and these keywords.

    Args:
        data: A SciPy sparse matrix or array; a square NumPy array; a graph of networkx or igraph;
            a data frame of edges, or one with the same labels on its rows and columns; an AnnData
            with `obsp["connectivities"]`; `(u, v)` or `(u, v, weight)` tuples; or a file's path.
            A symmetric or triangular matrix gives each edge once, and its diagonal is ignored.
        weight: The attribute or column with the weights. The default is used if it is there.
            None ignores all weights, a matrix's too.
        directed: Whether to keep directions. By default they are dropped, with a warning.
        **options: `duplicates`, for repeated edges: "auto", "sum", "mean", "min", "max", "first",
            "last" or "refuse". For a table, `source_column` and `target_column`. For a file, also
            `format`, `sheet`, `encoding`, `skip_lines`, `header`, `comments`, `delimiter`,
            `decimal_comma`, `bipartite`, `convert` and `ids`, like the command's flags.
    """

    def __init__(
        self,
        data: GraphLike,
        *,
        weight: Hashable = _edges.USUAL_WEIGHT,
        directed: bool | None = None,
        **options: Any,
    ) -> None:
        self._nodes, self._edges, lost = _convert(data, weight, bool(directed), options)
        if lost and directed is None:
            notify(
                "the graph has directions, which were dropped, and the weights of opposite edges "
                "added; directed=True keeps them, and directed=False silences this"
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


def file_options(weight: Hashable, options: dict[str, Any]) -> dict[str, Any]:
    """The options of Rust's readers, which find the usual weights by themselves."""
    named = None if weight == _edges.USUAL_WEIGHT else weight
    return {"weight": named, "unweighted": weight is None, **options}


def _convert(
    data: GraphLike, weight: Hashable, directed: bool, options: dict[str, Any]
) -> tuple[Nodes, _native.Edges, bool]:
    """The nodes, the edges, and whether directions were lost without a notice."""
    if isinstance(data, str | os.PathLike):
        edges, (names, notices) = _native.read_graph(
            data, file_options(weight, {"directed": directed, **options})
        )
        notify(*notices)
        return Nodes(names), edges, False
    if "source_column" not in options and (found := _as_matrix(data)):
        if options:
            raise TypeError(f"a matrix takes no {next(iter(options))}=")
        if weight not in (None, _edges.USUAL_WEIGHT):
            raise ValueError(
                f"a matrix has no attribute {weight!r}; weight=None ignores its values"
            )
        edges, lost = from_matrix(found[1], weight is not None, directed)
        return found[0], edges, lost
    pairs, has_directions = _as_pairs(data, weight, options)
    edges = _native.from_pairs(len(pairs.nodes), pairs.arrays, {"directed": directed, **options})
    return pairs.nodes, edges, has_directions and not directed


def _as_matrix(data: GraphLike) -> tuple[Nodes, Any] | None:
    if is_sparse(data) or isinstance(data, np.ndarray):
        return Nodes(range(data.shape[0] if data.shape else 0)), data
    if is_a(data, "anndata", "AnnData"):
        return Nodes.distinct(data.obs_names, "obs_names"), neighbour_graph(data)
    return labelled_matrix(data) if is_frame(data) else None


def _as_pairs(
    data: GraphLike, weight: Hashable, options: dict[str, Any]
) -> tuple[_edges.Pairs, bool]:
    if is_a(data, "networkx", "Graph"):
        return _edges.from_networkx(data, weight), data.is_directed()
    if is_a(data, "igraph", "Graph"):
        return _edges.from_igraph(data, weight), data.is_directed()
    if is_frame(data):
        ends = options.pop("source_column", None), options.pop("target_column", None)
        return _edges.from_table(data, weight, *ends), False
    if isinstance(data, bytes | dict) or not isinstance(data, Iterable):
        raise TypeError(
            "expected a matrix, a graph of networkx or igraph, a data frame, a list of edges or "
            f"a path, found {type(data).__name__}"
        )
    rows = list(data)
    if rows and all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        raise ValueError(
            "a square list of lists is ambiguous: give a matrix as a NumPy array, edges as tuples"
        )
    return _edges.from_rows(rows, weight), False


def neighbour_graph(adata: Any, obsp: str | None = None, neighbors_key: str | None = None) -> Any:
    """The matrix that `scanpy.tl.leiden` would cluster."""
    if obsp is not None and neighbors_key is not None:
        raise ValueError("give obsp= or neighbors_key=, not both")
    if obsp is None:
        if neighbors_key is not None and neighbors_key not in adata.uns:
            raise ValueError(f"there is no adata.uns[{neighbors_key!r}]")
        neighbours: Mapping[str, Any] = adata.uns.get(neighbors_key or "neighbors", {})
        obsp = neighbours.get("connectivities_key", "connectivities")
    if obsp not in adata.obsp:
        raise ValueError(f"there is no adata.obsp[{obsp!r}]; run scanpy.pp.neighbors first")
    return adata.obsp[obsp]
