"""Which columns of a table hold the edges. The readers of files choose, from its first rows."""

from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from lmra import _native
from lmra._notices import notify
from lmra._tables import CSV_LAYOUT, Table

USUAL_WEIGHT = "weight"
_SAMPLE_ROWS = 1000


class Columns(NamedTuple):
    ends: list[int]
    are_named: bool
    weight: int | None
    has_own_rules: bool
    notices: list[str]


def choose(
    table: Table, weight: Hashable, source: Hashable, target: Hashable, *, knows_kinds: bool
) -> Columns:
    """`knows_kinds` says that it is settled whether the two ends are one kind of node."""
    if (source is None) != (target is None):
        raise TypeError("give both source_column= and target_column=, or neither")
    # pandas numbers the columns that have no names.
    header = table.height == 0 or not all(isinstance(name, int) for name in table.names)
    sample = table.to_csv(_SAMPLE_ROWS, header=header)

    def spelt(name: Hashable) -> str | None:
        index = None if name is None else table.index(name)
        return None if index is None else str(name).strip() if header else str(index + 1)

    options = CSV_LAYOUT | {
        "header": header,
        "bipartite": knows_kinds,
        "unweighted": weight is None,
    }
    options |= {"source_column": spelt(source), "target_column": spelt(target)}
    options |= {"weight": None if weight == USUAL_WEIGHT else spelt(weight)}
    first_two = {}
    if source is None:
        if len(table.names) < 2:
            raise _no_edges(table)
        first_two = {"source_column": spelt(table.names[0]), "target_column": spelt(table.names[1])}
    columns, is_sure = _choose(sample, options, first_two)
    kinds = [table.kind(index) for index in range(len(table.names))]
    are_measured = any(kinds[end] == "f" for end in columns.ends)
    are_measured |= not is_sure and len(kinds) > 3 and all(kind in "biuf" for kind in kinds)
    if source is None and not columns.are_named and are_measured:
        raise _no_edges(table)
    if weight == USUAL_WEIGHT and columns.weight is not None and _is_unfit(table, columns.weight):
        notices = _choose(sample, options | {"unweighted": True}, first_two)[0].notices
        if kinds[columns.weight] in "iuf":
            notices.append(
                f"the edges have no weights, since {table.names[columns.weight]!r} has gaps"
            )
        columns = columns._replace(weight=None, notices=notices)
    if not columns.has_own_rules:
        notify(*columns.notices)
    return columns


def _is_unfit(table: Table, index: int) -> bool:
    """Whether a column that only looks like weights in its first rows is text, or has gaps."""
    if str(table.names[index]).lower() in (USUAL_WEIGHT, "value"):
        return False
    return (
        table.kind(index) not in "iuf"
        or np.isnan(np.asarray(table.column(index), float)).any().item()
    )


def _choose(
    sample: bytes, options: dict[str, Any], first_two: dict[str, Any]
) -> tuple[Columns, bool]:
    """The columns, and whether they are sure. Where a file is refused, a table gets a warning."""
    try:
        return Columns(*_native.choose_columns(sample, options)), True
    except ValueError as error:
        doubt = error
    unweighted = {"unweighted": options["weight"] is None}
    for plainer, outcome in [
        (unweighted, "the edges have no weights"),
        (first_two, "the nodes are in the first two columns"),
        (first_two | unweighted, "the first two columns are edges with no weights"),
    ]:
        try:
            columns = Columns(*_native.choose_columns(sample, options | plainer))
        except ValueError:
            continue
        notice = f"{outcome}, since this is open: {str(doubt).partition(': ')[2]}"
        return columns._replace(notices=[notice, *columns.notices]), False
    raise doubt


def _no_edges(table: Table) -> ValueError:
    return ValueError(
        f"the data frame of shape {table.height, len(table.names)} is no matrix with the same "
        "labels on its rows and columns; for a table of edges, give source_column= and "
        "target_column=; for measurements, see lmra.cluster_points and lmra.cluster_variables"
    )
