"""Python and the command give the same bytes."""

import json
from collections.abc import Callable
from pathlib import Path
from subprocess import CompletedProcess

import networkx as nx
import pytest
from scipy import io

import lmra

Command = Callable[..., CompletedProcess[str]]


@pytest.mark.parametrize("task", ["cluster", "scan"])
@pytest.mark.parametrize("weighted", [False, True])
def test_edges(
    planted: nx.Graph, tmp_path: Path, command: Command, task: str, weighted: bool
) -> None:
    table = nx.to_pandas_edgelist(planted).sample(frac=1, random_state=0)
    table = table if weighted else table.drop(columns="weight")
    table.to_csv(tmp_path / "g.csv", index=False)
    flags, options = (["--trials", 1], {"trials": 1}) if task == "scan" else ([], {})
    printed = command(task, tmp_path / "g.csv", "--seed", 5, "--track", 9, "--json", *flags).stdout
    rows = list(table.itertuples(index=False))
    as_networkx = nx.from_pandas_edgelist(table, edge_attr=weighted or None)
    for graph in (tmp_path / "g.csv", table, rows, as_networkx):
        assert getattr(lmra, task)(graph, seed=5, track=[9], **options).to_json() == printed


def test_a_sparse_matrix(planted: nx.Graph, tmp_path: Path, command: Command) -> None:
    matrix = nx.to_scipy_sparse_array(planted)
    io.mmwrite(tmp_path / "g.mtx", matrix, symmetry="symmetric")
    printed = json.loads(command("cluster", tmp_path / "g.mtx", "--seed", 5, "--json").stdout)
    found, level = lmra.cluster(matrix, seed=5), printed["levels"][printed["recommended"]]
    assert found.labels.tolist() == list(level["membership"].values())
    assert found.confidence.tolist() == pytest.approx(list(level["confidence"].values()))


def test_local_and_timeline(ring: nx.Graph, tmp_path: Path, command: Command) -> None:
    edges, contacts = tmp_path / "g.edges", tmp_path / "contacts.txt"
    nx.write_edgelist(ring, edges, data=False)
    printed = json.loads(command("local", edges, "--track", 3, "--json").stdout)
    del printed["seconds"]
    assert json.loads(lmra.local(list(ring.edges), [3]).to_json()) == printed

    rows = [(time, u, v) for time in (0, 10) for u, v in ring.edges]
    contacts.write_text("".join(f"{time} {u} {v}\n" for time, u, v in rows))
    printed = command("timeline", contacts, "--window", 10, "--trials", 1, "--json").stdout
    for data in (contacts, rows):
        assert lmra.timeline(data, 10, trials=1).to_json() == printed


def test_exit_statuses(command: Command) -> None:
    assert command("--version").stdout == f"lmra {lmra.__version__}\n"
    assert command("cluster", "no such file").returncode == 1
    assert command("cluster", "--no-such-flag").returncode == 2
