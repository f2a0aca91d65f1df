"""Graphs from dense, sparse and labelled matrices."""

from typing import Any

import numpy as np

from lmra import _native
from lmra._foreign import is_sparse
from lmra._nodes import Nodes


def from_matrix(matrix: Any, weighted: bool, directed: bool) -> tuple[_native.Edges, bool]:
    """The edges, and whether directions were lost. The matrix is never changed."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(
            f"an adjacency matrix must be square, found the shape {matrix.shape}; give edges as "
            "a list of tuples or a data frame, and points as their graph of nearest neighbours"
        )
    if matrix.dtype.kind not in "biuf":
        raise TypeError(f"an adjacency matrix must hold real numbers, found {matrix.dtype}")
    offsets, columns, values = _sparse_rows(matrix) if is_sparse(matrix) else _dense_rows(matrix)
    if not weighted and np.isfinite(values).all() or (values == 1).all():
        values = None
    elif values.dtype not in (np.float32, np.float64):
        values = values.astype(np.float64)
    return _native.from_rows(offsets, columns, values, directed)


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
    np.fill_diagonal(is_edge, False)
    offsets = np.concatenate([[0], np.cumsum(is_edge.sum(axis=1))]).astype(np.int64)
    columns = np.broadcast_to(np.arange(len(cells), dtype=np.uint32), cells.shape)
    return offsets, columns[is_edge], cells[is_edge]


def labelled_matrix(frame: Any) -> tuple[Nodes, Any] | None:
    """The nodes and the cells, if this data frame is a matrix and no table of edges."""
    if frame.shape[0] != frame.shape[1] or any(it.kind not in "biuf" for it in frame.dtypes):
        return None
    cells = frame.to_numpy(dtype=np.float64, na_value=np.nan)
    # `read_csv` makes numbers of the labels of rows, but not of those of columns.
    places = {str(label): place for place, label in enumerate(frame.columns)}
    if set(places) == set(map(str, frame.index)):
        nodes = Nodes.distinct(frame.index, "the matrix's index")
        return nodes, cells[:, [places[str(node)] for node in nodes.ids]]
    if list(frame.index) == list(range(len(frame))) and np.allclose(cells, cells.T, equal_nan=True):
        return Nodes.distinct(frame.columns, "the matrix's columns"), cells
    return None
