"""What an AnnData keeps of a clustering, so that a later one can continue it."""

import json
from typing import Any

import numpy as np

from lmra import _native
from lmra._nodes import Nodes
from lmra._results import Clustering


def remembered(found: Clustering) -> dict[str, Any]:
    """What the columns of `obs` lack, in forms that `write_h5ad` takes."""
    return {
        "settings": found._settings,
        "best": found.levels.index(found.best),
        "next_labels": np.array([len(level.tree_positions) for level in found.levels]),
        "gammas": np.array(found.best.gammas, float),
    }


def recalled(adata: Any, key: str) -> Clustering:
    """The levels that `tl.cluster` left in `adata`, for the cells that are still there."""
    kept = adata.uns.get(key, {})
    if "continuation" not in kept:
        raise ValueError(f"previous: the AnnData has no result of tl.cluster in uns[{key!r}]")
    more, obs = kept["continuation"], adata.obs[adata.obs[f"{key}_confidence"].notna()]
    cells = obs.index.tolist()

    def by_cell(values: Any) -> dict[str, Any]:
        return dict(zip(cells, values, strict=True))

    def labels(column: str) -> list[int]:
        # After restrict_to, a label follows the name of what was divided.
        return [int(str(it).rpartition(",")[2]) for it in obs[column]]

    levels = [
        {
            "gamma": row.gamma,
            "gamma_range": [row.gamma] * 2,
            "score": row.score,
            "significant": bool(row.significant),
            "tree_positions": [None] * int(next_label),
            "membership": by_cell(labels(row.Index)),
            "confidence": dict.fromkeys(cells, 1),
        }
        for row, next_label in zip(kept["levels"].itertuples(), more["next_labels"], strict=True)
    ]
    levels[more["best"]]["gammas"] = [None if np.isnan(it) else it for it in more["gammas"]]
    runners_up = zip(obs[f"{key}_runner_up"], obs[f"{key}_runner_up_share"].tolist(), strict=True)
    dissenters = kept.get("disagreements", {"known": {}})
    document = {
        "format_version": 1,
        "settings": more["settings"],
        "null_models": [],
        "best": int(more["best"]),
        "levels": levels,
        "communities": [],
        "tracked": {},
        "runners_up": by_cell(
            {"community": int(str(label).rpartition(",")[2]), "share": share} if share else None
            for label, share in runners_up
        ),
        "disagreements": [
            {"node": cell, "known": known}
            for cell, known in dissenters["known"].items()
            if cell in obs.index
        ],
    }
    answer, names = _native.load(json.dumps(document).encode())
    return Clustering(answer, Nodes(names))
