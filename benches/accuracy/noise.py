"""Graphs as analysts make and edit them: without groups, and with groups far apart."""

import tempfile
import zlib
from functools import cache
from pathlib import Path
from statistics import mean

import numpy as np
from scipy import sparse
from sklearn.metrics import adjusted_rand_score

from peers.markdown import Table

from . import clouds, generated, matrices
from .answers import Answer, Labels, Lmra

KINDS = clouds.KINDS | matrices.KINDS
FEATURELESS, PLANTED, SEPARATION = 20, 10, 6
LEVELS = (0.01, 0.05, 0.2)


def _write(path: Path, graph: clouds.Matrix) -> Path:
    """A loop names each node, and is dropped."""
    edges = sparse.triu(graph, 1).tocoo()
    loops = np.arange(graph.shape[0])
    rows = np.column_stack([edges.row, edges.col, edges.data])
    rows = np.vstack([np.column_stack([loops, loops, np.ones(len(loops))]), rows[edges.data != 0]])
    np.savetxt(path, rows, fmt="%d %d %.8g", header="source target weight", comments="")
    return path


def _answers(
    lmra: Lmra, kind: str, separation: float | None, seed: int
) -> list[tuple[Answer, Labels]]:
    rng = np.random.default_rng([zlib.crc32(kind.encode()), seed])
    count = FEATURELESS if separation is None else PLANTED
    made = [KINDS[kind](clouds.Draw(rng, separation)) for _ in range(count)]
    with tempfile.TemporaryDirectory() as folder:
        paths = [_write(Path(folder, f"{at}.edges"), it) for at, (it, _) in enumerate(made)]
        return list(zip(lmra.answers(paths), (groups for _, groups in made), strict=True))


@cache
def _featureless(lmra: Lmra, seed: int) -> dict[str, list[Answer]]:
    edited = {kind: [it for it, _ in _answers(lmra, kind, None, seed)] for kind in KINDS}
    return generated.featureless(lmra, seed) | edited


def featureless(lmra: Lmra, _: Path, seed: int) -> None:
    table = Table(
        "Featureless graphs", ["Kind", "Graphs", "Recommended", "Of those, with a waiver"]
    )
    kinds = _featureless(lmra, seed)
    for kind, answers in (
        kinds | {"**all**": [it for some in kinds.values() for it in some]}
    ).items():
        false = [answer for answer in answers if answer.recommended is not None]
        table.add(kind, len(answers), len(false), sum(len(it.null_models) == 1 for it in false))
    table.print()


def calibration(lmra: Lmra, _: Path, seed: int) -> None:
    kinds = _featureless(lmra, seed)
    is_noise = {kind: kind in matrices.KINDS or "orrelations" in kind for kind in kinds}
    subjects = {
        "rewired": [kind for kind in kinds if kind.startswith("Random graphs")],
        "smooth": [kind for kind in kinds if not is_noise[kind]],
        "correlation": [kind for kind in kinds if is_noise[kind]],
    }
    table = Table("Calibration", ["Null model", "Graphs", *(f"p ≤ {it}" for it in LEVELS)])
    for model, names in subjects.items():
        lowest = [
            it.p_values[model] for name in names for it in kinds[name] if model in it.p_values
        ]
        table.add(model, len(lowest), *(f"{mean(p <= it for p in lowest):.1%}" for it in LEVELS))
    table.print("The share of featureless graphs in whose tree any community has so low a p-value.")


def recovery(lmra: Lmra, _: Path, seed: int) -> None:
    table = Table(f"Groups {SEPARATION} σ apart", ["Kind", "Graphs", "With ARI ≥ 0.8"])
    everything = []
    for kind in KINDS:
        found = [
            adjusted_rand_score(groups[groups >= 0], answer.labels()[groups >= 0]) >= 0.8
            for answer, groups in _answers(lmra, kind, SEPARATION, seed)
        ]
        table.add(kind, len(found), sum(found))
        everything += found
    table.add("**all**", len(everything), sum(everything))
    table.print()
