"""The functions that cluster a table's rows or its columns."""

from typing import Any, Literal, Unpack

from lmra import _native
from lmra._graph import Graph
from lmra._nodes import Nodes
from lmra._notices import notify
from lmra._numbers import Numbers
from lmra._options import TableOptions
from lmra._results import Clustering
from lmra._tasks import cluster


def cluster_points(
    X: Any,
    *,
    metric: Literal["euclidean", "cosine"] = "euclidean",
    neighbors: int | None = None,
    standardize: bool = False,
    seed: int = 0,
    **options: Unpack[TableOptions],
) -> Clustering:
    """Clusters the rows of a table, by the graph of their nearest neighbours.

    One smooth cloud has no communities. Repeated rows get one label and count once, also in limits
    on size. To label new rows, use `lmra.sklearn.LMRA`.

    Args:
        X: An array, a SciPy sparse matrix, or a table of pandas, polars or Arrow, without missing
            values. A frame's index, or else a first column of distinct text, names the rows.
            Other columns of text are left out, with a warning.
        metric: The distance between rows. "cosine" suits embeddings of text.
        neighbors: Joins each row to this many others. By default it is chosen from the table.
        standardize: Whether each column first gets mean 0 and variance 1.
        seed: One seed gives one result, on any number of threads.
        **options: Those of `lmra.cluster`, except on reading and on executors.
    """
    numbers = Numbers.of(X)
    search = {"metric": metric, "neighbors": neighbors, "standardize": standardize, "seed": seed}
    rows = _native.connect(*numbers.for_rust(), search | {"threads": options.get("threads")})
    ids = range(len(numbers.cells)) if numbers.rows is None else numbers.rows
    if numbers.rows is not None and len(set(ids)) < len(ids):
        notify("the frame's index has repeats, so the rows are numbered from 0")
        ids = range(len(ids))
    return cluster_table(rows, Nodes(ids), {"seed": seed, **options})


def cluster_variables(
    table: Any,
    *,
    absolute: bool = False,
    independent_rows: bool = False,
    keep_common_factor: bool = False,
    seed: int = 0,
    **options: Unpack[TableOptions],
) -> Clustering:
    """Clusters the columns of a table, by their correlations.

    A factor that nearly all columns follow is removed, with a warning. Series that wander, such as
    prices, get no communities; take their differences first.

    Args:
        table: A row for each sample, in any form that `cluster_points` takes, with NaN where a
            value is missing. A correlation matrix is recognised, and used as it is.
        absolute: Whether columns that move in opposite directions belong together too.
        independent_rows: Says that the rows are no series in time, so that each counts in full.
        keep_common_factor: Whether to leave a common factor in the correlations.
        seed: One seed gives one result, on any number of threads.
        **options: Those of `lmra.cluster`, except on reading and on executors.
    """
    numbers = Numbers.of(table)
    nodes = Nodes(range(numbers.cells.shape[1]))
    if numbers.columns is not None:
        nodes = Nodes.distinct(numbers.columns, "the table's columns")
    how = {
        "absolute": absolute,
        "independent_rows": independent_rows,
        "keep_common_factor": keep_common_factor,
        "samples": options.get("samples"),
        "threads": options.get("threads"),
    }
    variables = _native.correlate(*numbers.for_rust(), how)
    return cluster_table(variables, nodes, {"seed": seed, **options})


def cluster_table(table: _native.Connected, nodes: Nodes, options: dict[str, Any]) -> Clustering:
    if options.get("executor") is not None or callable(options.get("solver")):
        raise TypeError("an executor= or a function as the solver= needs a graph, not a table")
    graph = Graph.__new__(Graph)
    graph._nodes, graph._edges = nodes, table.edges
    keywords: dict[str, Any] = options | {"table": table}
    return cluster(graph, **keywords)
