"""Ctrl-C ends work that would take hours, and leaves the interpreter usable."""

import subprocess
import sys
from pathlib import Path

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


READING = """
import os, signal, sys, threading, lmra
signal.signal(signal.SIGINT, signal.default_int_handler)
os.mkfifo(sys.argv[1])
def write():
    with open(sys.argv[1], "wb", buffering=0) as pipe:
        try:
            for chunk in range(2000):
                pipe.write(b"a b\\n" * 20000)
                if chunk == 20:
                    os.kill(os.getpid(), signal.SIGINT)
        except BrokenPipeError:
            print("closed")
writer = threading.Thread(target=write)
writer.start()
try:
    lmra.Graph(sys.argv[1])
except KeyboardInterrupt:
    writer.join()
"""


def test_ctrl_c_stops_the_reading_of_a_file(tmp_path: Path) -> None:
    line = [sys.executable, "-c", READING, str(tmp_path / "pipe")]
    done = subprocess.run(line, capture_output=True, text=True, timeout=120, check=False)
    assert (done.stdout, done.stderr) == ("closed\n", "")
