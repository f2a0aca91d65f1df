"""A line of progress for long work."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeAlias

Report: TypeAlias = Callable[[int, int], object]
Progress: TypeAlias = bool | Report | None

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN = 0.2
_WIDTH = 24


@contextmanager
def reporting(progress: Progress, unit: str) -> Iterator[Report | None]:
    """What to call with the work done and planned, if anything."""
    if callable(progress):
        yield progress
        return
    if not (_is_watched() if progress is None else progress):
        yield None
        return
    due, line = time.monotonic() + (0 if progress else _QUIET_SECONDS), ""

    def show(done: int, planned: int) -> None:
        nonlocal due, line
        if time.monotonic() >= due:
            due = time.monotonic() + _SECONDS_BETWEEN
            bar = "#" * (_WIDTH * done // max(planned, 1))
            line = f"lmra [{bar:{_WIDTH}}] {done:,} of at most {planned:,} {unit}"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)


def _is_watched() -> bool:
    return sys.stderr is not None and ("ipykernel" in sys.modules or sys.stderr.isatty())
