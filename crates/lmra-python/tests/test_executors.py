"""An executor changes where the solves are made, and nothing else."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pytest
from distributed import Client, LocalCluster

import lmra

QUICK = {"seed": 3, "trials": 1, "replicas": 3}


@pytest.mark.parametrize("task", [lmra.scan, lmra.cluster])
@pytest.mark.parametrize(
    "options",
    [{}, {"weight": None}, {"directed": True}, {"model": "modularity", "track": [4], "shards": 99}],
)
def test_threads(planted: nx.Graph, task: Any, options: dict[str, Any]) -> None:
    alone = task(planted, **QUICK, **{k: it for k, it in options.items() if k != "shards"})
    with ThreadPoolExecutor(2) as executor:
        assert task(planted, executor=executor, **QUICK, **options).to_json() == alone.to_json()


def test_processes(planted: nx.Graph) -> None:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        found = lmra.cluster(planted, executor=executor, max_size=9, **QUICK)
        with pytest.raises(ValueError, match="replica"):
            lmra.scan(planted, executor=executor, replicas=0)
    assert found.to_json() == lmra.cluster(planted, max_size=9, **QUICK).to_json()


@pytest.mark.parametrize("task", [lmra.scan, lmra.cluster])
def test_the_caller_makes_no_solve_and_submits_one_task_a_shard(ring: nx.Graph, task: Any) -> None:
    class Counting(ThreadPoolExecutor):
        def submit(self, *arguments: Any) -> Any:
            tasks.append(arguments)
            return super().submit(*arguments)

    def solver(gamma: float, seed: int) -> np.ndarray:
        assert threading.current_thread() is not threading.main_thread()
        return np.arange(48) // 6

    tasks: list[Any] = []
    with Counting(2) as executor:
        task(ring, solver=solver, executor=executor, shards=3)
    assert len(tasks) == 3


def test_dask_with_a_worker_killed_midway(planted: nx.Graph, tmp_path: Path) -> None:
    graph, caller, victim = lmra.Graph(planted), os.getpid(), tmp_path / "victim"

    def solver(gamma: float, seed: int) -> lmra.Solution:
        """Kills the first worker that gets below γ = 0.2, in the middle of its shard."""
        if gamma < 0.2 and os.getpid() != caller and not victim.exists():
            victim.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return lmra.solve(graph, gamma, seed=seed, trials=1, threads=1)

    workers = {"n_workers": 2, "threads_per_worker": 1, "processes": True, "host": "127.0.0.1"}
    with LocalCluster(**workers, dashboard_address=None) as cluster, Client(cluster) as client:
        executor, before = client.get_executor(), client.run(os.getpid).values()
        for task in (lmra.scan, lmra.cluster):
            expected = task(graph, **QUICK).to_json()
            assert task(graph, executor=executor, **QUICK).to_json() == expected
        found = lmra.scan(graph, solver=solver, replicas=3, executor=executor)
    assert int(victim.read_text()) in before
    assert found.to_json() == lmra.scan(graph, solver=solver, replicas=3).to_json()


def test_dask_runs_anew_after_an_error(ring: nx.Graph, tmp_path: Path) -> None:
    def solver(gamma: float, seed: int) -> np.ndarray:
        (tmp_path / "mended").read_text()
        return np.arange(48) // 6

    workers = {"n_workers": 1, "processes": False, "host": "127.0.0.1", "protocol": "tcp://"}
    with LocalCluster(**workers, dashboard_address=None) as cluster, Client(cluster) as client:
        run = {"solver": solver, "executor": client.get_executor(), "replicas": 2, "shards": 2}
        with pytest.raises(FileNotFoundError) as kept:
            lmra.scan(ring, **run)
        (tmp_path / "mended").touch()
        assert lmra.scan(ring, **run).scales, kept
