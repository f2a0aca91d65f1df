"""Other libraries' objects, recognised without importing those libraries."""

import sys
from typing import Any


def is_a(value: object, module: str, *classes: str) -> bool:
    """Whether `value` is of one of these classes. If so, their module is already loaded."""
    loaded = sys.modules.get(module)
    found = (getattr(loaded, name, None) for name in classes)
    return any(kind is not None and isinstance(value, kind) for kind in found)


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame")


def is_table(value: object) -> bool:
    """Whether this is a data frame of pandas or polars, or a table of Arrow."""
    is_polars = is_a(value, "polars", "DataFrame", "LazyFrame")
    return is_frame(value) or is_polars or is_a(value, "pyarrow", "Table", "RecordBatch")


def is_sparse(value: object) -> bool:
    return is_a(value, "scipy.sparse", "sparray", "spmatrix")


def pandas() -> Any:
    try:
        import pandas
    except ImportError as error:
        raise ImportError("data frames need pandas: pip install pandas") from error
    return pandas
