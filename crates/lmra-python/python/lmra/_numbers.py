"""Tables of numbers, from arrays, sparse matrices and data frames."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lmra._foreign import is_frame, is_sparse, is_table
from lmra._nodes import as_list, is_missing
from lmra._notices import notify
from lmra._tables import Table

_MOST_CELLS = 10**9
"""As for files. A sparse matrix of that shape takes gigabytes once its zeros are filled in."""


@dataclass(frozen=True)
class Numbers:
    """Floats in C order, with NaN for what is missing, and the labels that came with them."""

    cells: NDArray[np.floating[Any]]
    rows: Sequence[Hashable] | None = None
    columns: Sequence[Hashable] | None = None

    @classmethod
    def of(cls, data: Any) -> "Numbers":
        if is_table(data):
            return cls._of_table(Table(data))
        if is_sparse(data):
            if np.prod(data.shape, dtype=float) > _MOST_CELLS:
                raise ValueError(
                    f"a sparse matrix of the shape {data.shape} is too large to make dense; "
                    "reduce its columns first, such as with scikit-learn's TruncatedSVD"
                )
            data = data.toarray()
        return cls(_floats(data))

    @classmethod
    def _of_table(cls, table: Table) -> "Numbers":
        columns = [_numeric(table.column(at)) for at in range(len(table.names))]
        kept = [at for at, column in enumerate(columns) if column is not None]
        others = [at for at, column in enumerate(columns) if column is None]
        if not kept:
            raise ValueError(f"the table has no column of numbers among {table.names!r:.200}")
        rows = None
        if is_frame(table.data) and not table.data.index.equals(_default_index(table)):
            rows = as_list(table.data.index)
        elif others[:1] == [0] and _are_names(first := as_list(table.column(0))):
            rows, others = first, others[1:]
        if others:
            names = [table.names[at] for at in others]
            notify(f"left out the columns {names!r:.200}, which do not hold numbers")
        cells = np.column_stack([column for column in columns if column is not None])
        return cls(_floats(cells), rows, [table.names[at] for at in kept])

    def for_rust(self) -> tuple[NDArray[np.floating[Any]], int, list[str]]:
        return self.cells.ravel(), self.cells.shape[1], list(map(str, self.columns or ()))


def _default_index(table: Table) -> Any:
    return table.data.iloc[:, :0].reset_index(drop=True).index


def _are_names(values: list[Any]) -> bool:
    is_hashable = all(isinstance(it, Hashable) and not is_missing(it) for it in values)
    return is_hashable and len(set(values)) == len(values)


def _numeric(column: Any) -> NDArray[Any] | None:
    """A column's numbers, if it holds nothing else but gaps."""
    if column.dtype.kind in "biuf":
        is_nullable = not isinstance(column.dtype, np.dtype)
        return np.asarray(column.to_numpy(float, na_value=np.nan) if is_nullable else column)
    if column.dtype != object or any(isinstance(it, str | bytes) for it in column):
        return None
    try:
        return np.array([np.nan if is_missing(it) else float(it) for it in column])
    except (TypeError, ValueError):
        return None


def _floats(data: Any) -> NDArray[np.floating[Any]]:
    cells = np.asarray(data)
    if cells.ndim != 2:
        raise ValueError(
            f"expected a table of rows and columns, found a {type(data).__name__} "
            f"of the shape {cells.shape}"
        )
    if cells.dtype.kind not in "biufO":
        raise TypeError(f"a table must hold real numbers, found {cells.dtype}")
    kind = np.float32 if cells.dtype in (np.float16, np.float32) else np.float64
    floats: NDArray[Any] = np.ascontiguousarray(cells, kind)
    return np.where(data.mask, np.nan, floats) if np.ma.is_masked(data) else floats
