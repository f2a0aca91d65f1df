"""Accuracy when each family of graphs gets the constants that suit the other families best."""

import re
import shutil
from itertools import product
from pathlib import Path

import numpy as np

from peers.markdown import Table

from .answers import CACHE, ROOT, Lmra
from .known import FAMILIES, labelled_graphs
from .rivals import Rivals

CONSTANTS = "crates/lmra-multires/src/choose/constants.rs"

# The constants that decide which partition is recommended. The others decide what is significant.
CANDIDATES = {"MERIT_POWER": [0.1, 0.25, 0.5, 1.0], "OCTAVE": [0.2, 0.3, 0.5]}


def _build_with(values: dict[str, float]) -> Lmra:
    """Builds a copy of the sources in which the rule has these constants."""
    copy, generated = CACHE / "variant", shutil.ignore_patterns("target", "tests", "*.so")
    for folder in ["crates", "benches/answers"]:
        shutil.copytree(ROOT / folder, copy / folder, ignore=generated, dirs_exist_ok=True)
    shutil.copy2(ROOT / "Cargo.toml", copy)
    source = (ROOT / CONSTANTS).read_text()
    for name, value in values.items():
        source, count = re.subn(rf"(const {name}: f64 = ).*;", rf"\g<1>{value};", source)
        if count != 1:
            raise SystemExit(f"{CONSTANTS} has no constant {name}")
    (copy / CONSTANTS).write_text(source)
    return Lmra.build(copy)


def cross_validation(lmra: Lmra, data: Path, seed: int) -> None:
    graphs = labelled_graphs(data)
    paths = [known.path for known in graphs]
    # Fills the cache, so that every variant judges the same solves.
    lmra.answers(paths, seed)
    variants = [dict(zip(CANDIDATES, it, strict=True)) for it in product(*CANDIDATES.values())]

    def scores_of(values: dict[str, float]) -> list[list[float]]:
        found = zip(graphs, _build_with(values).answers(paths, seed), strict=True)
        return [[known.ami(it.labels()), known.ari(it.labels())] for known, it in found]

    scores = np.array([scores_of(values) for values in variants])
    leiden = np.array([Rivals.on(known).leiden for known in graphs])
    held_out = np.zeros_like(leiden)

    table = Table("One family left out: AMI / ARI", ["Family", "Constants", "lmra", "Leiden"])

    def add(name: str, constants: str, among: list[bool]) -> None:
        means = [it[among].mean(axis=0) for it in (held_out, leiden)]
        table.add(name, constants, *(f"{ami:.3f} / {ari:.3f}" for ami, ari in means))

    for family in FAMILIES:
        is_left_out = [known.family == family for known in graphs]
        best = scores[:, np.logical_not(is_left_out)].sum(axis=(1, 2)).argmax()
        held_out[is_left_out] = scores[best, is_left_out]
        add(family, ", ".join(f"{k} {v}" for k, v in variants[best].items()), is_left_out)
    add("**mean**", "", [True] * len(graphs))
    gains = zip(graphs, (held_out - leiden)[:, 0], strict=True)
    means = scores.mean(axis=1)
    table.print(
        "Losses of AMI: " + ", ".join(f"{g.name} {gain:.3f}" for g, gain in gains if gain < 0),
        f"Over all {len(variants)} variants, the means run from "
        f"{means.min(axis=0).round(3)} to {means.max(axis=0).round(3)}.",
    )
