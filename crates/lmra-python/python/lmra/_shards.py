"""Solves spread over an executor, and brought back as the bytes of saved work."""

import uuid
from concurrent.futures import Executor, as_completed
from typing import Any

from lmra import _native
from lmra._graph import Graph
from lmra._progress import Progress, reporting

DEFAULT_SHARDS = 8


class _Job:
    """One opaque object, since Dask searches dicts and tuples for its own keys."""

    def __init__(self, task: str, graph: Graph, options: dict[str, Any]) -> None:
        self.task, self.options = task, options
        self.rows, self.directed = graph._edges.rows(), graph.directed
        # Dask takes equal tasks for one, and would hand back an earlier run's error.
        self.run = uuid.uuid4()

    def solve(self, index: int, count: int) -> bytes:
        edges = _native.from_rows(*self.rows, self.directed)[0]
        return _native.shard(self.task, edges, self.options, index, count)


def solve_shards(
    executor: Executor,
    count: int | None,
    task: str,
    graph: Graph,
    options: dict[str, Any],
    progress: Progress,
) -> list[bytes]:
    if not isinstance(executor, Executor):
        raise TypeError(
            f"executor= takes a concurrent.futures.Executor, found {type(executor).__name__}; "
            "for Dask, pass client.get_executor()"
        )
    count = DEFAULT_SHARDS if count is None else count
    if count < 1:
        raise ValueError(f"shards= must be at least 1, found {count}")
    job, futures = _Job(task, graph, options), []
    try:
        for index in range(count):
            futures.append(executor.submit(job.solve, index, count))
        with reporting(progress, "shards") as report:
            for done, future in enumerate(as_completed(futures), 1):
                future.result()
                if report:
                    report(done, count)
    except BaseException:
        for future in futures:
            future.cancel()
        raise
    return [future.result() for future in futures]
