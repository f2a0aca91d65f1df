"""Judging partitions that another tool made."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Unpack

import numpy as np

from lmra import _native
from lmra._foreign import is_frame, is_table
from lmra._graph import Graph, GraphLike, as_graph
from lmra._labels import Codes, common_nodes, labelled
from lmra._nodes import Nodes, as_list
from lmra._notices import notify
from lmra._options import AnalyzeOptions, TableLayout, take
from lmra._results import Scan
from lmra._tables import CSV_LAYOUT, Table, to_csv
from lmra._tasks import advised


class _Runs(NamedTuple):
    rows: Nodes
    """The nodes that were given."""
    kept: Sequence[int]
    """The rows that have labels."""
    runs: list[tuple[float, Codes]]


def analyze(
    runs: Any,
    graph: GraphLike = None,
    *,
    seed: int = 0,
    track: Iterable[Hashable] = (),
    series: str | None = None,
    run_columns: Mapping[str, float] | None = None,
    resolutions: Sequence[float] | None = None,
    node_column: str | None = None,
    **options: Unpack[AnalyzeOptions],
) -> Scan:
    """Says which of the partitions that another tool made persist, and are beyond chance.

    Args:
        runs: A data frame such as `adata.obs`, or a table's path, whose columns have resolutions
            in their names, as in `leiden_0.5`; other columns are skipped. Or a dict or pairs of
            `(resolution, partition)`. Runs at the same resolution are replicas.
        graph: The graph that was clustered. Without it nothing is tested against chance.
            Nodes are matched by id, and a matrix's rows by position.
        seed, track: As for `lmra.scan`.
        series: Reads only the columns whose names start so.
        run_columns: Reads only these columns, at these resolutions.
        resolutions: The resolution of each column, from left to right.
        node_column: The column of nodes. By default a data frame's nodes are its index.
        **options: Those of `lmra.Graph`, of which `sheet`, `delimiter` and the like go to a table's
            path; and `higher_is_finer`, `resolution_name`, `null_model`, `samples` and `threads`.
    """
    keywords: dict[str, Any] = {"seed": seed, **options}
    layout = take(keywords, TableLayout) if isinstance(runs, str | os.PathLike) else {}
    held = None if graph is None else as_graph(graph, keywords)
    columns = None if run_columns is None else [(str(k), v) for k, v in run_columns.items()]
    choice = {"series": series, "run_columns": columns, "resolutions": resolutions}
    if is_table(runs):
        given = _from_table(Table(runs), node_column, choice)
    elif isinstance(runs, str | os.PathLike):
        reading = choice | layout | {"node_column": node_column}
        found, (names, notices) = _native.read_runs(runs, reading)
        notify(*notices)
        given = _Runs(Nodes(names), range(len(names)), [run[1:] for run in found])
    elif any(value is not None for value in (*choice.values(), node_column)):
        raise TypeError("series=, run_columns=, resolutions= and node_column= are for tables")
    else:
        given = _from_pairs(runs, held)
    rows = held._nodes if held and _goes_by_position(given.rows, held) else given.rows
    rows = given.rows if rows.are_anonymous else rows
    nodes = rows if len(given.kept) == len(rows) else Nodes([rows.ids[it] for it in given.kept])
    edges = None if held is None else _aligned(held, given)
    answer = _native.analyze(given.runs, edges, keywords | {"track": nodes.select(track)})
    if held is None:
        notify("even a random graph has clusters that persist; graph= tests them against chance")
    return Scan(advised(answer), nodes)


def _from_table(table: Table, node_column: str | None, choice: dict[str, Any]) -> _Runs:
    """Goes through the reader of files, which knows how people name such columns."""
    if node_column is not None:
        rows = Nodes.distinct(table.column(table.index(node_column)), f"the column {node_column!r}")
        table.drop(node_column)
    elif is_frame(table.data):
        rows = Nodes.distinct(table.data.index, "the index")
    else:
        rows = Nodes(range(table.height))
    columns = [as_list(table.column(index)) for index in range(len(table.names))]
    text = to_csv(["row", *table.names], [range(table.height), *columns])
    found, (kept, notices) = _native.read_runs(text, choice | CSV_LAYOUT | {"node_column": "1"})
    notify(*notices)
    return _Runs(rows, list(map(int, kept)), [run[1:] for run in found])


def _from_pairs(runs: Any, graph: Graph | None) -> _Runs:
    try:
        listed = runs.items() if isinstance(runs, Mapping) else runs
        pairs = [(float(resolution), partition) for resolution, partition in listed]
    except (TypeError, ValueError) as error:
        what = "a data frame, a path, or a dict or pairs of (resolution, partition)"
        raise TypeError(f"runs must be {what}: {error}") from None
    if not pairs:
        raise ValueError("there are no runs to analyse")
    found = [(resolution, labelled(partition)) for resolution, partition in pairs]
    rows = common_nodes([run for _, run in found])
    is_ordered = any(run.is_ordered for _, run in found)
    if graph and len(rows) == len(graph.nodes) and not (graph._nodes.are_anonymous and is_ordered):
        rows = graph._nodes
    return _Runs(rows, range(len(rows)), [(at, run.in_order_of(rows)) for at, run in found])


def _goes_by_position(rows: Nodes, graph: Graph) -> bool:
    """Whether one side has no ids, and the other's are not those positions in another order."""
    if len(rows) != len(graph.nodes) or not (rows.are_anonymous or graph._nodes.are_anonymous):
        return False
    return set(rows.ids) != set(graph.nodes)


def _aligned(graph: Graph, given: _Runs) -> _native.Edges:
    """The graph on the rows that were kept, in their order."""
    if _goes_by_position(given.rows, graph):
        rows: Sequence[int] = range(len(given.rows))
    elif graph._nodes.are_anonymous and len(graph.nodes) != len(given.rows):
        raise ValueError(f"the graph has {len(graph.nodes)} nodes, and the runs {len(given.rows)}")
    else:
        rows = [_row(given.rows, node) for node in graph.nodes]
    if list(rows) == list(given.kept):
        return graph._edges
    places = np.full(len(given.rows), -1)
    places[given.kept] = np.arange(len(given.kept))
    places = places[np.array(rows, dtype=np.intp)]
    offsets, columns, weights = graph._edges.rows()
    sources, targets = np.repeat(places, np.diff(offsets)), places[columns]
    keep = (sources >= 0) & (targets >= 0) & (graph.directed | (sources < targets))
    ends = sources[keep].astype(np.uint32), targets[keep].astype(np.uint32)
    pairs = (*ends, None if weights is None else weights[keep])
    return _native.from_pairs(len(given.kept), pairs, None, {"directed": graph.directed})[0]


def _row(rows: Nodes, node: Hashable) -> int:
    row = rows.find(node)
    # The nodes of a graph from a file are strings, whatever the table's are.
    if row is None and isinstance(node, str):
        row = rows.by_name.get(node)
    if row is None:
        raise ValueError(f"the runs have no label for the graph's node {node!r}")
    return row
