"""From each kind of object that holds a graph, to its nodes and edges."""

import os
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from lmra import _columns, _edges, _matrices, _native
from lmra._columns import USUAL_WEIGHT
from lmra._foreign import is_a, is_sparse, is_table
from lmra._nodes import Nodes, as_list
from lmra._notices import notify
from lmra._tables import CSV_LAYOUT, Table


def file_options(weight: Hashable, options: dict[str, Any]) -> dict[str, Any]:
    """The options of Rust's readers, which find the usual weights by themselves."""
    named = None if weight == USUAL_WEIGHT else weight
    return {"weight": named, "unweighted": weight is None, **options}


_Converted: TypeAlias = tuple[Nodes, _native.Edges, bool]
"""The nodes, the edges, and whether directions were lost without a notice."""


def convert(data: Any, weight: Hashable, directed: bool, options: dict[str, Any]) -> _Converted:
    if isinstance(data, str | os.PathLike):
        return _read(data, file_options(weight, {"directed": directed, **options}))
    if is_table(data):
        return _from_table(Table(data), weight, directed, options)
    if is_sparse(data) or isinstance(data, np.ndarray):
        nodes = Nodes(range(data.shape[0] if data.shape else 0))
        return _from_matrix(data, (nodes, None), weight, directed, options)
    if is_a(data, "anndata", "AnnData"):
        nodes = Nodes.distinct(data.obs_names, "obs_names")
        return _from_matrix(neighbour_graph(data), (nodes, nodes), weight, directed, options)
    return _from_edges(data, weight, directed, options)


def _read(source: Any, options: dict[str, Any]) -> _Converted:
    edges, (names, notices) = _native.read_graph(source, options)
    notify(*notices)
    return Nodes(names), edges, False


def _build(
    pairs: _edges.Pairs,
    is_directed: bool | None,
    weight: Hashable,
    directed: bool,
    options: dict[str, Any],
) -> _Converted:
    reading = file_options(weight, {"directed": directed, **options})
    edges, notices = _native.from_pairs(len(pairs.nodes), pairs.arrays, is_directed, reading)
    notify(*notices)
    return pairs.nodes, edges, bool(is_directed) and not directed


def _from_matrix(
    matrix: Any,
    labels: tuple[Nodes, Nodes | None],
    weight: Hashable,
    directed: bool,
    options: dict[str, Any],
) -> _Converted:
    if weight not in (None, USUAL_WEIGHT):
        raise ValueError(f"a matrix has no attribute {weight!r}; weight=None ignores its values")
    if options.pop("bipartite", False):
        pairs = _matrices.from_incidence(matrix, weight is not None, *labels)
        return _build(pairs, None, weight, directed, options)
    return labels[0], *_matrices.from_matrix(matrix, weight is not None, directed, options)


def _from_table(
    table: Table, weight: Hashable, directed: bool, options: dict[str, Any]
) -> _Converted:
    source, target = options.pop("source_column", None), options.pop("target_column", None)
    if source is None and (square := _matrices.labelled_matrix(table)):
        return _from_matrix(square[1], (square[0], square[0]), weight, directed, options)
    is_crossed = source is None and options.get("bipartite") and _matrices.is_cross_table(table)
    if is_crossed and (found := _matrices.labelled_cells(table)):
        labels = Nodes.distinct(found[0], "the index"), Nodes.distinct(found[1], "the columns")
        return _from_matrix(found[2], labels, weight, directed, options)
    bipartite = options.pop("bipartite", None)
    columns = _columns.choose(table, weight, source, target, knows_kinds=bipartite is not None)
    weight = None if columns.weight is None else table.names[columns.weight]
    if columns.has_own_rules:
        chosen = {"source_column": source, "target_column": target, "bipartite": bipartite}
        reading = file_options(weight, {"directed": directed, **chosen, **options})
        names, edges, _ = _read(table.to_csv(), reading | CSV_LAYOUT)
        ids = {str(node): node for end in columns.ends for node in as_list(table.column(end))}
        return Nodes([ids.get(str(name), name) for name in names.ids]), edges, False
    pairs = _edges.from_table(table, columns)
    if bipartite:
        titles = [table.names[end] for end in columns.ends]
        pairs = _edges.apart(pairs, titles) if isinstance(titles[0], str) else _edges.apart(pairs)
    return _build(pairs, None, weight, directed, options)


def _from_edges(data: Any, weight: Hashable, directed: bool, options: dict[str, Any]) -> _Converted:
    owner = _networkx_graph(data)
    is_directed = None if owner is None else owner.is_directed()
    has_parallels = owner is not None and owner.is_multigraph()
    if is_a(data, "networkx", "Graph"):
        pairs = _edges.from_networkx(data, weight)
    elif is_a(data, "igraph", "Graph"):
        pairs = _edges.from_igraph(data, weight)
        is_directed, has_parallels = data.is_directed(), data.has_multiple()
    else:
        pairs = _edges.from_rows(_listed(data), weight)
        pairs = _edges.apart(pairs) if options.pop("bipartite", False) else pairs
    converted = _build(pairs, is_directed, weight, directed, options)
    if has_parallels and options.get("duplicates") is None:
        _edges.note_parallels(pairs, bool(is_directed))
    return converted


def _networkx_graph(data: Any) -> Any:
    """The graph of networkx that `data` is, or whose edges it shows."""
    if is_a(data, "networkx.classes.reportviews", "OutEdgeView", "OutEdgeDataView"):
        data = getattr(getattr(data, "_viewer", data), "_graph", None)
    return data if is_a(data, "networkx", "Graph") else None


def _listed(data: Any) -> list[Any]:
    if isinstance(data, bytes | dict) or not isinstance(data, Iterable):
        raise TypeError(
            "expected a matrix, a graph of networkx or igraph, a data frame, a list of edges or "
            f"a path, found {type(data).__name__}"
        )
    rows = _edges.rows_of(data)
    if rows and all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        raise ValueError(
            "a square list of lists is ambiguous: give a matrix as a NumPy array, edges as tuples"
        )
    return rows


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
