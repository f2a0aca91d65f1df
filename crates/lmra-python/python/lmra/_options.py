"""The keywords that several functions share. `lmra.scan` says what each means."""

from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import Executor
from typing import Any, Literal, TypeAlias, TypedDict

from lmra._labels import PartitionLike
from lmra._progress import Progress

Model: TypeAlias = Literal["auto", "apm", "cpm", "modularity"]
Algorithm: TypeAlias = Literal["multilevel", "greedy", "heat-bath", "anneal"]
SolverFunction: TypeAlias = (
    Callable[[float, int], PartitionLike] | Callable[[int, int], PartitionLike]
)


class TableLayout(TypedDict, total=False):
    sheet: str
    encoding: str
    skip_lines: int
    header: bool
    comments: bool
    delimiter: str
    decimal_comma: bool


class EdgeColumns(TableLayout, total=False):
    source_column: Hashable
    target_column: Hashable
    unweighted: bool
    bipartite: bool
    convert: Literal["inverse", "neg-log"]


class Reading(EdgeColumns, total=False):
    """The keywords of `lmra.Graph`."""

    weight: Hashable
    directed: bool | None
    duplicates: Literal["auto", "sum", "mean", "min", "max", "first", "last", "refuse"]
    format: str
    ids: bool


class Judging(TypedDict, total=False):
    null_model: Literal["auto", "rewired", "smooth", "correlation"]
    samples: int
    higher_is_finer: bool
    resolution_name: str


class Search(TypedDict, total=False):
    trials: int
    effort: float
    zero_moves: bool


class Threads(TypedDict, total=False):
    threads: int


class AnalyzeOptions(Reading, Judging, Threads, total=False):
    pass


class SolveOptions(Reading, Search, Threads, total=False):
    solver: Algorithm


class Sweep(TypedDict, total=False):
    gamma: float | Iterable[float]
    gamma_min: float
    gamma_max: float
    steps_per_decade: int
    replicas: int
    progress: Progress


class LocalOptions(AnalyzeOptions, Sweep, total=False):
    pass


class ScanOptions(LocalOptions, Search, total=False):
    solver: Algorithm | SolverFunction
    communities: tuple[int, int]
    executor: Executor | None
    shards: int


class TableOptions(Judging, Search, Sweep, Threads, total=False):
    """The keywords of `lmra.cluster` that apply to a table of numbers."""

    track: Iterable[Hashable]
    max_size: int | None
    min_size: int | None
    about: int | None
    known: PartitionLike
    annotate: PartitionLike
    previous: Any
    model: Model
    solver: Algorithm


def take(keywords: dict[str, Any], group: type) -> dict[str, Any]:
    """Removes and returns the keywords that are in one of the groups above."""
    return {name: keywords.pop(name) for name in group.__annotations__ if name in keywords}
