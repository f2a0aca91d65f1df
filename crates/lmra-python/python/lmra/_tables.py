"""Data frames of pandas and polars, and tables of Arrow, behind one interface."""

import csv
import io
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np

from lmra._foreign import is_a, is_frame
from lmra._nodes import as_list


class Table:
    """Named columns. Those of pandas are series, and the others NumPy arrays."""

    def __init__(self, data: Any) -> None:
        self.data = data.collect() if is_a(data, "polars", "LazyFrame") else data
        is_arrow = is_a(data, "pyarrow", "Table", "RecordBatch")
        self.names: list[Hashable] = list(data.schema.names if is_arrow else self.data.columns)
        self.height = len(self.data)
        self.places = list(range(len(self.names)))

    def drop(self, name: Hashable) -> None:
        """Leaves a column out of this view, and the caller's table as it is."""
        index = self.index(name)
        del self.names[index], self.places[index]

    def index(self, name: Hashable) -> int:
        if (count := self.names.count(name)) != 1:
            raise ValueError(
                f"expected one column {name!r}, found {count} among {self.names!r:.200}"
            )
        return self.names.index(name)

    def named(self, *names: str) -> Hashable:
        """The first column that has one of these names in any case, or None."""
        columns = {str(it).lower(): it for it in reversed(self.names)}
        return next((columns[name] for name in names if name in columns), None)

    def column(self, index: int, rows: int | None = None) -> Any:
        """All of a column, or its first `rows`."""
        place = self.places[index]
        if is_frame(self.data):
            return self.data.iloc[:rows, place]
        if is_a(self.data, "polars", "DataFrame"):
            return self.data.to_series(place)[:rows].to_numpy()
        column = self.data.column(place)[:rows]
        # NumPy would fill the gaps among categories with one of them.
        if column.null_count and hasattr(column.type, "index_type"):
            column = column.cast(column.type.value_type)
        return np.asarray(column)

    def kind(self, index: int) -> str:
        """NumPy's letter for a column's type."""
        return str(self.column(index, 0).dtype.kind)

    def to_csv(self, rows: int | None = None, *, header: bool = True) -> bytes:
        columns = [as_list(self.column(index, rows)) for index in range(len(self.names))]
        return to_csv(self.names if header else None, columns)


def to_csv(names: Sequence[Hashable] | None, columns: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    if names is not None:
        writer.writerow(names)
    writer.writerows(zip(*columns, strict=True))
    # The mark keeps the first bytes from passing for those of another format.
    return text.getvalue().replace("\0", " ").encode("utf-8-sig", "replace")


CSV_LAYOUT = {"header": True, "delimiter": ",", "comments": False, "decimal_comma": False}
"""The options under which the readers of files take what `to_csv` writes."""
