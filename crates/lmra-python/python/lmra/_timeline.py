"""A network that changes."""

import os
from collections.abc import Hashable, Iterable
from datetime import UTC, date, datetime, timedelta
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lmra import _edges, _native
from lmra._columns import USUAL_WEIGHT, choose
from lmra._convert import file_options
from lmra._foreign import is_table
from lmra._nodes import Nodes
from lmra._notices import notify
from lmra._options import EdgeColumns, Model, take
from lmra._progress import reporting
from lmra._results import Timeline
from lmra._tables import Table
from lmra._tasks import advised, for_rust

_COLUMNS = ("time_column", "source_column", "target_column")
_Times = tuple[NDArray[np.float64], bool]


def timeline(
    contacts: Any,
    window: float | timedelta | np.timedelta64,
    *,
    origin: float | date | np.datetime64 = 0,
    seed: int = 0,
    track: Iterable[Hashable] = (),
    model: Model = "apm",
    weight: Hashable = USUAL_WEIGHT,
    **options: Any,
) -> Timeline:
    """Cuts timed contacts into windows, scans each, and follows nodes from one to the next.

    Args:
        contacts: `(time, u, v)` or `(time, u, v, weight)` tuples, a data frame or a file's path.
            Times are numbers or dates. A date without a zone is taken as UTC.
        window: The length of a window: a duration, or a number in the unit of the times, which for
            dates is the second.
        origin: Windows start at this time, plus or minus whole windows.
        seed, track, model: As for `lmra.scan`.
        weight: As for `lmra.Graph`.
        **options: `time_column`, `source_column`, `target_column`, `directed` and `duplicates`; for
            a file, `time_unit`, `day_first` and those of `lmra.Graph`; and those of `lmra.scan` on
            resolutions, the built-in solver, null models, threads and progress.
    """
    duration = _seconds(window)
    if isinstance(contacts, str | os.PathLike):
        reading = take(options, EdgeColumns)
        reading |= {it: options.pop(it, None) for it in ("time_column", "time_unit", "day_first")}
        reading = file_options(weight, reading | {"window_seconds": duration})
        times, arrays, has_dates, (names, notices) = _native.read_contacts(contacts, reading)
        notify(*notices)
        pairs = _edges.Pairs(Nodes(names), *arrays)
    elif is_table(contacts):
        columns = (options.pop(name, None) for name in _COLUMNS)
        (times, has_dates), pairs = _from_table(Table(contacts), weight, *columns)
    else:
        (times, has_dates), pairs = _from_rows(contacts, weight)
    start = float(_times([origin])[0][0])
    keywords = {"origin": start, "seed": seed, "track": track, "model": model, **options}
    keywords = for_rust(keywords, pairs.nodes)
    length: Any = window if duration is None else duration
    with reporting(keywords.pop("progress", None), "windows") as report:
        keywords["progress"] = report
        answer = _native.timeline(times, pairs.arrays, has_dates, length, keywords)
    return Timeline(advised(answer), pairs.nodes)


def _seconds(window: object) -> float | None:
    if isinstance(window, str):
        raise TypeError(f"window must be a number or a timedelta, found {window!r}")
    if isinstance(window, np.timedelta64):
        return float(window / np.timedelta64(1, "s"))
    return window.total_seconds() if isinstance(window, timedelta) else None


def _times(values: Any) -> _Times:
    """The times as numbers, and whether they are dates, which count seconds since 1970."""
    times = np.asarray(values)
    if times.dtype.kind == "M":
        return (times - np.datetime64(0, "s")) / np.timedelta64(1, "s"), True
    if times.size and all(isinstance(time, date) for time in times):
        return np.array([_timestamp(time) for time in times]), True
    return _edges.numbers(times, "times, unless they are dates,"), False


def _timestamp(time: date) -> float:
    if not isinstance(time, datetime):
        time = datetime(time.year, time.month, time.day)
    return (time if time.tzinfo else time.replace(tzinfo=UTC)).timestamp()


def _from_table(
    table: Table, weight: Hashable, time: Hashable, source: Hashable, target: Hashable
) -> tuple[_Times, _edges.Pairs]:
    if time is None:
        time = table.named("time", "timestamp", "datetime", "date", "t")
    if time is None:
        dates = (name for index, name in enumerate(table.names) if table.kind(index) == "M")
        time = next(dates, next(iter(table.names), None))
    times = _times(table.column(table.index(time)))
    table.drop(time)
    return times, _edges.from_table(table, choose(table, weight, source, target, knows_kinds=True))


def _from_rows(contacts: Iterable[Any], weight: Hashable) -> tuple[_Times, _edges.Pairs]:
    rows = list(contacts)
    for position, row in enumerate(rows):
        if not isinstance(row, tuple | list | np.ndarray) or len(row) not in (3, 4):
            what = "(time, u, v) or (time, u, v, weight)"
            raise ValueError(f"contact {position}: expected {what}, found {row!r:.60}")
    return _times([row[0] for row in rows]), _edges.from_rows((row[1:] for row in rows), weight)
