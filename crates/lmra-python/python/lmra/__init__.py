"""Finds the resolutions at which a network has real communities.

`cluster` gives one recommended partition, and `tl.cluster` does so for scanpy. `scan` shows every
resolution, `solve` takes one, `local` looks around a few nodes, `analyze` judges partitions made
elsewhere, and `timeline` follows a network that changes.
"""

from lmra import tl
from lmra._analyze import analyze
from lmra._graph import Graph
from lmra._measures import ami, ari, cnmi, cvi, entropy, mutual_information, nmi, vi
from lmra._native import VERSION as _VERSION
from lmra._notices import LmraWarning
from lmra._parts import Community, Level, Scale, Sighting, Solution, Tracked, Window
from lmra._results import Clustering, LocalScan, Scan, Timeline
from lmra._tasks import cluster, local, scan, solve
from lmra._timeline import timeline
from lmra._tree import Branch

__version__: str = _VERSION

__all__ = [
    "Branch",
    "Clustering",
    "Community",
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
    "cnmi",
    "cvi",
    "entropy",
    "local",
    "mutual_information",
    "nmi",
    "scan",
    "solve",
    "timeline",
    "tl",
    "vi",
]
