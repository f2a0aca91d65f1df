"""Finds the resolutions at which a network has real communities.

`cluster` gives one recommended partition, and `tl.cluster` does so for scanpy. `scan` shows every
resolution, `solve` takes one, `local` looks around a few nodes, `analyze` judges partitions made
elsewhere, and `timeline` follows a network that changes. `cluster_points`, `cluster_variables`
and `sklearn.LMRA` start from a table of numbers in place of a graph.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from lmra import pl, tl
from lmra._analyze import analyze
from lmra._graph import Graph
from lmra._guidance import load
from lmra._measures import ami, ari, cnmi, cvi, entropy, mutual_information, nmi, vi
from lmra._native import VERSION as _VERSION
from lmra._notices import LmraWarning
from lmra._parts import (
    Change,
    Community,
    Disagreement,
    Level,
    Scale,
    Sighting,
    Solution,
    Tracked,
    Window,
)
from lmra._points import cluster_points, cluster_variables
from lmra._results import Clustering, LocalScan, Scan, Timeline
from lmra._tasks import cluster, local, scan, solve
from lmra._timeline import timeline
from lmra._tree import Branch

if TYPE_CHECKING:
    from lmra import sklearn as sklearn
else:

    def __getattr__(name: str) -> object:
        # It imports scikit-learn, so it is loaded only when it is asked for.
        if name == "sklearn":
            return _import_module("lmra.sklearn")
        raise AttributeError(f"module 'lmra' has no attribute {name!r}")


__version__: str = _VERSION

__all__ = [
    "Branch",
    "Change",
    "Clustering",
    "Community",
    "Disagreement",
    "Graph",
    "Level",
    "LmraWarning",
    "LocalScan",
    "Scale",
    "Scan",
    "Sighting",
    "Solution",
    "Timeline",
    "Tracked",
    "Window",
    "ami",
    "analyze",
    "ari",
    "cluster",
    "cluster_points",
    "cluster_variables",
    "cnmi",
    "cvi",
    "entropy",
    "load",
    "local",
    "mutual_information",
    "nmi",
    "pl",
    "scan",
    "solve",
    "timeline",
    "tl",
    "vi",
]
