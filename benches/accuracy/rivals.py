"""What users would run instead. The scores are cached, since they never change."""

import json
import random
from dataclasses import asdict, dataclass
from statistics import mean

import igraph
import infomap
import numpy as np

from .answers import CACHE, Labels
from .known import Known

SEEDS = 5
GAMMAS = np.logspace(-2, 2, 41)


@dataclass(frozen=True)
class Rivals:
    """Each has its AMI and its ARI."""

    leiden: list[float]
    infomap: list[float]
    best_gamma: list[float]

    @staticmethod
    def on(known: Known) -> "Rivals":
        path = CACHE / "rivals" / f"{known.name}.json"
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(asdict(_run(known))))
        return Rivals(**json.loads(path.read_text()))


def _run(known: Known) -> Rivals:
    rows = np.loadtxt(known.path)
    graph = igraph.Graph(edges=rows[:, :2].astype(np.int64).tolist())
    weights = rows[:, 2].tolist() if rows.shape[1] > 2 else [1.0] * len(rows)

    def leiden(gamma: float, seed: int) -> Labels:
        random.seed(seed)
        found = graph.community_leiden("modularity", weights, resolution=gamma)
        return np.array(found.membership)

    flow = infomap.Infomap(silent=True, seed=1)
    flow.add_links((*edge, w) for edge, w in zip(graph.get_edgelist(), weights, strict=True))
    flow.run()
    modules = flow.get_modules(depth_level=1)
    top_level = np.array([modules[node] for node in range(graph.vcount())])

    default = [leiden(1.0, seed) for seed in range(SEEDS)]
    sweep = [leiden(gamma, 0) for gamma in GAMMAS]
    scores = [known.ami, known.ari]
    return Rivals(
        [mean(map(score, default)) for score in scores],
        [score(top_level) for score in scores],
        [max(map(score, sweep)) for score in scores],
    )
