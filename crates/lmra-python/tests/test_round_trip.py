"""What NumPy, SciPy, pandas, networkx and igraph write by default, the command reads back.

The command is LMRA_BIN, or else the `lmra` beside this Python or on the PATH.
"""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

# SciPy stops looking for symmetry at 100 rows, and 300 rows outgrow a reader's first look.
SIZES = [3, 12, 99, 100, 300]


@dataclass(frozen=True)
class Sample:
    """A symmetric matrix of weights, in each library's own type."""

    matrix: np.ndarray

    @property
    def names(self) -> list[str]:
        return [f"g{node}" for node in range(len(self.matrix))]

    @property
    def sparse(self) -> scipy.sparse.csr_array:
        return scipy.sparse.csr_array(self.matrix)

    @property
    def frame(self) -> pd.DataFrame:
        return pd.DataFrame(self.matrix, self.names, self.names)

    @property
    def numbered(self) -> nx.Graph:
        return nx.from_numpy_array(self.matrix)

    @property
    def named(self) -> nx.Graph:
        return nx.from_pandas_adjacency(self.frame)

    @property
    def edges(self) -> pd.DataFrame:
        return nx.to_pandas_edgelist(self.named)

    @property
    def igraph(self) -> igraph.Graph:
        graph = igraph.Graph.Weighted_Adjacency(self.matrix.tolist(), mode="upper")
        graph.vs["name"] = self.names
        return graph


@cache
def network(size: int) -> Sample:
    """A ring, so that every node has an edge, with about two chords for each node."""
    random = np.random.default_rng(size)
    linked = np.roll(np.eye(size, dtype=bool), 1, axis=1) | (random.random((size, size)) < 2 / size)
    upper = np.triu((linked | linked.T) * random.integers(1, 40, (size, size)) / 8, 1)
    return Sample(upper + upper.T)


@cache
def correlations(size: int) -> Sample:
    return Sample(np.corrcoef(np.random.default_rng(size).normal(size=(size, 20))))


@dataclass(frozen=True)
class Writer:
    """How a file is written, and what it keeps of the graph."""

    file: str
    write: Callable[[Sample, str], object]
    # The number of the first node, or None if the file has the nodes' names.
    first: int | None = None
    weighted: bool = True
    sample: Callable[[int], Sample] = network


def dump(data: object, path: str) -> None:
    Path(path).write_text(json.dumps(data))


def with_diagonal(matrix: np.ndarray, value: float) -> np.ndarray:
    return np.where(np.eye(len(matrix), dtype=bool), value, matrix)


WRITERS = [
    Writer("numpy.txt", lambda s, p: np.savetxt(p, s.matrix), first=1),
    Writer("numpy.txt.gz", lambda s, p: np.savetxt(p, s.matrix), first=1),
    Writer("numpy_binary.txt", lambda s, p: np.savetxt(p, s.matrix > 0), first=1, weighted=False),
    Writer("numpy_corr.txt", lambda s, p: np.savetxt(p, s.matrix), first=1, sample=correlations),
    Writer("numpy_nan.txt", lambda s, p: np.savetxt(p, with_diagonal(s.matrix, np.nan)), first=1),
    Writer("scipy_dense.mtx", lambda s, p: scipy.io.mmwrite(p, s.matrix), first=1),
    Writer("scipy.mtx", lambda s, p: scipy.io.mmwrite(p, s.sparse), first=1),
    Writer("pandas.csv", lambda s, p: s.frame.to_csv(p)),
    Writer("pandas.xlsx", lambda s, p: s.frame.to_excel(p)),
    Writer("pandas_corr.csv", lambda s, p: s.frame.to_csv(p), sample=correlations),
    Writer("pandas_array.csv", lambda s, p: pd.DataFrame(s.matrix).to_csv(p), first=0),
    Writer("pandas_edges.csv", lambda s, p: s.edges.to_csv(p)),
    Writer("pandas_edges.xlsx", lambda s, p: s.edges.to_excel(p)),
    Writer("pandas_numbers.csv", lambda s, p: nx.to_pandas_edgelist(s.numbered).to_csv(p), first=0),
    Writer("networkx.edgelist", lambda s, p: nx.write_edgelist(s.named, p)),
    Writer("networkx.edges", lambda s, p: nx.write_weighted_edgelist(s.numbered, p), first=0),
    Writer("networkx_adjacency.txt", lambda s, p: nx.write_adjlist(s.named, p), weighted=False),
    Writer("networkx.gml", lambda s, p: nx.write_gml(s.named, p)),
    Writer("networkx.graphml", lambda s, p: nx.write_graphml(s.named, p)),
    Writer("networkx.gexf", lambda s, p: nx.write_gexf(s.named, p)),
    Writer("networkx.net", lambda s, p: nx.write_pajek(s.named, p)),
    Writer("networkx.json", lambda s, p: dump(nx.node_link_data(s.named), p)),
    Writer("networkx.cyjs", lambda s, p: dump(nx.cytoscape_data(s.named), p)),
    Writer("igraph.edges", lambda s, p: s.igraph.write_edgelist(p), first=0, weighted=False),
    Writer("igraph.txt", lambda s, p: s.igraph.write_adjacency(p), first=1, weighted=False),
    Writer("igraph.ncol", lambda s, p: s.igraph.write_ncol(p)),
    Writer("igraph.gml", lambda s, p: s.igraph.write_gml(p)),
    Writer("igraph.graphml", lambda s, p: s.igraph.write_graphml(p)),
    Writer("igraph.graphmlz", lambda s, p: s.igraph.write_graphmlz(p)),
    Writer("igraph.net", lambda s, p: s.igraph.write_pajek(p)),
]

# The format's name as the refusal gives it, and its writer.
UNSUPPORTED = [
    ("NumPy", Writer("numpy.npy", lambda s, p: np.save(p, s.matrix))),
    ("SciPy", Writer("a.npz", lambda s, p: scipy.sparse.save_npz(p, s.sparse))),
    ("MATLAB", Writer("a.mat", lambda s, p: scipy.io.savemat(p, {"a": s.matrix}))),
    ("pickle", Writer("pandas.pkl", lambda s, p: s.frame.to_pickle(p))),
    ("JSON", Writer("pandas.json", lambda s, p: s.frame.to_json(p))),
    ("multiline", Writer("a.txt", lambda s, p: nx.write_multiline_adjlist(s.named, p))),
    ("graph6", Writer("a.txt", lambda s, p: nx.write_graph6(s.numbered, p))),
    ("LGL", Writer("a.txt", lambda s, p: s.igraph.write_lgl(p))),
    ("DOT", Writer("a.txt", lambda s, p: s.igraph.write_dot(p))),
    ("LEDA", Writer("a.txt", lambda s, p: s.igraph.write_leda(p))),
]


def lmra(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    beside_python = shutil.which("lmra", path=Path(sys.executable).parent)
    command = os.environ.get("LMRA_BIN") or beside_python or "lmra"
    return subprocess.run([command, *arguments], capture_output=True, text=True, check=False)


def as_read(path: Path) -> nx.Graph:
    """The graph that the command reads from `path`, by way of the GraphML that it writes."""
    copy = path.with_name("copy.graphml")
    run = lmra("solve", path, "--gamma", "100", "--out", copy)
    assert run.returncode == 0, run.stderr
    return nx.read_graphml(copy)


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("writer", WRITERS, ids=lambda writer: writer.file)
def test_every_node_edge_and_weight_comes_back(writer: Writer, size: int, tmp_path: Path) -> None:
    sample, path = writer.sample(size), tmp_path / writer.file
    writer.write(sample, str(path))
    graph = as_read(path)

    first = writer.first
    names = sample.names if first is None else [str(first + node) for node in range(size)]
    assert sorted(graph) == sorted(names)
    expected = with_diagonal(sample.matrix if writer.weighted else sample.matrix > 0, 0)
    np.testing.assert_allclose(nx.to_numpy_array(graph, names), expected, rtol=1e-12)


@pytest.mark.parametrize("size", [3, 100])
@pytest.mark.parametrize(("name", "writer"), UNSUPPORTED, ids=[name for name, _ in UNSUPPORTED])
def test_other_formats_are_refused_by_name(
    name: str, writer: Writer, size: int, tmp_path: Path
) -> None:
    path = tmp_path / writer.file
    writer.write(network(size), str(path))
    run = lmra("info", path)
    assert run.returncode == 1
    assert name in run.stderr.replace(str(path), "")
