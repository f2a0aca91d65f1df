"""Ctrl-C ends work that would take hours, and leaves the interpreter usable."""

import subprocess
import sys

import pytest

SCRIPT = """
import os, signal, threading, numpy as np, lmra
signal.signal(signal.SIGINT, signal.default_int_handler)
edges = list(map(tuple, np.random.default_rng(0).integers(3000, size=(15000, 2))))
graph = lmra.Graph(edges)
# This thread can only run if the work has released the GIL.
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    lmra.{call}
except KeyboardInterrupt:
    print(lmra.solve([(0, 1), (2, 3)], 1).labels)
"""


@pytest.mark.parametrize(
    "call",
    [
        "cluster(graph, trials=10**6)",
        "solve(graph, 0.1, trials=10**6)",
        "timeline([(0, *edge) for edge in edges], 1, trials=10**6)",
    ],
)
def test_ctrl_c(call: str) -> None:
    line = [sys.executable, "-c", SCRIPT.format(call=call)]
    done = subprocess.run(line, capture_output=True, text=True, timeout=120, check=False)
    assert (done.stdout, done.stderr, done.returncode) == ("[0 0 1 1]\n", "", 0)
