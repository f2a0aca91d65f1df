"""Graphs from dense, sparse and labelled matrices."""

from typing import Any

import numpy as np

from lmra import _native
from lmra._edges import Pairs, two_sided
from lmra._foreign import is_frame, is_sparse
from lmra._nodes import Nodes, as_list
from lmra._notices import notify
from lmra._tables import Table


def from_matrix(
    matrix: Any, weighted: bool, directed: bool, options: dict[str, Any]
) -> tuple[_native.Edges, bool]:
    """The edges, and whether directions were lost. The matrix is never changed."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(
            f"an adjacency matrix must be square, found the shape {matrix.shape}; give edges as a "
            "list of tuples or a data frame, measurements to lmra.cluster_points or "
            "lmra.cluster_variables, and bipartite=True if rows and columns are different nodes"
        )
    offsets, columns, values = _rows(matrix)
    # Even weights that are ignored must be finite.
    matters = values != 1 if weighted else ~np.isfinite(values)
    is_converted = weighted and options.get("convert") is not None
    if not is_converted and _only_on_diagonal(offsets, columns, matters):
        values = None
    elif values.dtype not in (np.float32, np.float64):
        values = values.astype(np.float64)
    edges, lost, notices = _native.from_rows(offsets, columns, values, directed, options)
    notify(*notices)
    return edges, lost


def from_incidence(matrix: Any, weighted: bool, rows: Nodes, named_columns: Nodes | None) -> Pairs:
    """An edge from a row to a column for each entry."""
    if len(matrix.shape) != 2:
        raise ValueError(f"expected rows and columns, found the shape {matrix.shape}")
    (height, width), (offsets, columns, values) = matrix.shape, _rows(matrix)
    nodes = two_sided(rows, named_columns or Nodes(range(width)))
    sources = np.repeat(np.arange(height, dtype=np.uint32), np.diff(offsets))
    weights = values.astype(np.float64) if weighted and (values != 1).any() else None
    return Pairs(nodes, sources, (columns + height).astype(np.uint32), weights)


def _only_on_diagonal(offsets: Any, columns: Any, is_odd: Any) -> bool:
    if np.count_nonzero(is_odd) >= len(offsets):
        return False
    places = np.flatnonzero(is_odd)
    return bool((np.searchsorted(offsets, places, side="right") - 1 == columns[places]).all())


def _rows(matrix: Any) -> tuple[Any, Any, Any]:
    if matrix.dtype.kind not in "biuf":
        raise TypeError(f"an adjacency matrix must hold real numbers, found {matrix.dtype}")
    return _sparse_rows(matrix) if is_sparse(matrix) else _dense_rows(matrix)


def _sparse_rows(matrix: Any) -> tuple[Any, Any, Any]:
    rows = matrix.tocsr()
    if not (rows.has_canonical_format and rows.data.all()):
        rows = rows.copy()
        rows.sum_duplicates()
        rows.eliminate_zeros()
    return rows.indptr, rows.indices, rows.data


def _dense_rows(matrix: Any) -> tuple[Any, Any, Any]:
    cells = np.asarray(np.ma.filled(matrix, 0))
    is_edge = cells != 0
    offsets = np.concatenate([[0], np.cumsum(is_edge.sum(axis=1))]).astype(np.int64)
    columns = np.broadcast_to(np.arange(cells.shape[1], dtype=np.uint32), cells.shape)
    return offsets, columns[is_edge], cells[is_edge]


def labelled_cells(table: Table) -> tuple[Any, list[Any], Any] | None:
    """The labels of the rows and of the columns, and the cells, if these are all numbers."""
    kinds = [table.kind(index) for index in range(len(table.names))]
    # Without an index, the labels of the rows can only be in a column.
    first = int(not is_frame(table.data) and kinds[:1] == ["O"])
    if len(kinds) == first or any(kind not in "biuf" for kind in kinds[first:]):
        return None
    if is_frame(table.data):
        return table.data.index, table.names, table.data.to_numpy(np.float64, na_value=np.nan)
    cells = np.column_stack([table.column(index) for index in range(first, len(kinds))])
    rows = as_list(table.column(0)) if first else range(table.height)
    return rows, table.names[first:], cells.astype(np.float64)


def labelled_matrix(table: Table) -> tuple[Nodes, Any] | None:
    """The nodes and the cells, if this table is a square matrix and no table of edges."""
    found = labelled_cells(table) if 0 <= len(table.names) - table.height <= 1 else None
    if found is None or len(found[0]) != len(found[1]):
        return None
    rows, columns, cells = found
    # `read_csv` makes numbers of the labels of rows, but not of those of columns.
    places = {str(label): place for place, label in enumerate(columns)}
    if set(places) == set(map(str, rows)):
        nodes = Nodes.distinct(rows, "the matrix's index")
        return nodes, cells[:, [places[str(node)] for node in nodes.ids]]
    is_unlabelled = list(rows) == list(range(len(rows)))
    names_ends = table.named("source", "from", "src") and table.named("target", "to", "dst")
    if is_unlabelled and not names_ends and np.allclose(cells, cells.T, equal_nan=True):
        return Nodes.distinct(columns, "the matrix's columns"), cells
    return None


def is_cross_table(table: Table) -> bool:
    """Whether a frame's index names nodes, and does not merely number its edges."""
    frame = table.data
    return is_frame(frame) and (
        frame.index.dtype.kind not in "iu" or frame.columns.name is not None
    )
