from collections.abc import Sequence
from os import PathLike
from typing import Any, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

__all__ = [
    "VERSION",
    "Answer",
    "Connected",
    "Edges",
    "analyze",
    "choose_columns",
    "compare",
    "compare_around",
    "connect",
    "correlate",
    "entropy",
    "from_pairs",
    "from_rows",
    "local",
    "partition",
    "read_contacts",
    "read_graph",
    "read_runs",
    "run_command",
    "shard",
    "solve",
    "timeline",
]

_Indices: TypeAlias = NDArray[np.uint32]
_Numbers: TypeAlias = NDArray[np.float64]
_Cells: TypeAlias = NDArray[np.floating[Any]]
_Options: TypeAlias = dict[str, Any]
_Path: TypeAlias = str | PathLike[str]
_Pairs: TypeAlias = tuple[_Indices, _Indices, _Numbers | None]
_NamesAndNotices: TypeAlias = tuple[list[str], list[str]]

VERSION: str

@final
class Edges:
    @property
    def edge_count(self) -> int: ...
    @property
    def directed(self) -> bool: ...
    @property
    def weighted(self) -> bool: ...
    @property
    def repeats(self) -> int: ...
    def rows(self) -> tuple[NDArray[np.int64], _Indices, _Numbers | None]: ...

@final
class Answer:
    def json(self, names: list[str]) -> bytes: ...
    def report(self, names: list[str]) -> tuple[str, list[tuple[str, str]]]: ...
    def tree(self, names: list[str]) -> str | None: ...
    def advice(self) -> set[str]: ...
    def clustering(self) -> dict[str, Any]: ...

@final
class Connected:
    @property
    def edges(self) -> Edges: ...
    def predict(self, labels: _Indices, values: _Cells, options: _Options) -> _Indices: ...

def connect(values: _Cells, columns: int, names: list[str], options: _Options) -> Connected: ...
def correlate(values: _Cells, columns: int, names: list[str], options: _Options) -> Connected: ...
def from_pairs(
    node_count: int, pairs: _Pairs, is_directed: bool | None, options: _Options
) -> tuple[Edges, list[str]]: ...
def from_rows(
    offsets: NDArray[Any],
    columns: NDArray[Any],
    values: NDArray[Any] | None,
    directed: bool,
    options: _Options | None = None,
) -> tuple[Edges, bool, list[str]]: ...
def choose_columns(
    sample: bytes, options: _Options
) -> tuple[list[int], bool, int | None, bool, list[str]]: ...
def read_graph(source: bytes | _Path, options: _Options) -> tuple[Edges, _NamesAndNotices]: ...
def read_contacts(
    path: _Path, options: _Options
) -> tuple[_Numbers, _Pairs, bool, _NamesAndNotices]: ...
def read_runs(
    table: bytes | _Path, options: _Options
) -> tuple[list[tuple[str, float, _Indices]], _NamesAndNotices]: ...
def entropy(labels: _Indices) -> float: ...
def compare(name: str, a: _Indices, b: _Indices) -> float: ...
def compare_around(a: _Indices, b: _Indices, node: int) -> tuple[float, float]: ...
def solve(edges: Edges, options: _Options) -> dict[str, Any]: ...
def partition(task: str, edges: Edges, options: _Options, shards: Sequence[bytes]) -> Answer: ...
def shard(task: str, edges: Edges, options: _Options, index: int, count: int) -> bytes: ...
def local(edges: Edges, options: _Options) -> Answer: ...
def analyze(
    runs: Sequence[tuple[float, _Indices]], edges: Edges | None, options: _Options
) -> Answer: ...
def timeline(
    times: _Numbers, pairs: _Pairs, has_dates: bool, window: float, options: _Options
) -> Answer: ...
def run_command(arguments: list[str]) -> int: ...
