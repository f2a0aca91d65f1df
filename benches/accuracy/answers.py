"""lmra's answers, from the program in `benches/answers`."""

import json
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
CACHE = ROOT / "benches" / "cache" / "accuracy"

Labels = NDArray[np.int64]


@dataclass(frozen=True)
class Level:
    labels: Labels
    confidence: NDArray[np.float64]


@dataclass(frozen=True)
class Answer:
    """For a graph whose nodes are named 0, 1, 2 and so on. Arrays are in that order."""

    levels: list[Level]
    recommended: int | None
    tree: list[Labels]
    # For each null model, the lowest in the tree.
    p_values: dict[str, float]
    catalogue: list[frozenset[int]]
    null_models: list[str]
    node_count: int

    @staticmethod
    def parse(record: dict[str, Any]) -> "Answer":
        nodes = np.array(record["nodes"], dtype=np.int64)
        order = np.argsort(nodes)
        levels = [
            Level(
                np.array(level["labels"])[order],
                np.array(level["confidence"])[order],
            )
            for level in record.get("levels", [])
        ]
        return Answer(
            levels,
            record.get("recommended"),
            [nodes[members] for members in record.get("tree", [])],
            dict(zip(record["null_models"], record.get("p_values", []), strict=False)),
            [frozenset(nodes[entry].tolist()) for entry in record["catalogue"]],
            record["null_models"],
            len(nodes),
        )

    def labels(self) -> Labels:
        """The recommended level, or one community if there is none."""
        if self.recommended is None:
            return np.zeros(self.node_count, dtype=np.int64)
        return self.levels[self.recommended].labels


@dataclass(frozen=True)
class Lmra:
    program: Path

    @staticmethod
    def build() -> "Lmra":
        crate = ROOT / "benches" / "answers"
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=crate, check=True)
        return Lmra(crate / "target" / "release" / "lmra-bench-answers")

    def answers(self, graphs: Sequence[Path], seed: int = 0, task: str = "cluster") -> list[Answer]:
        jobs = "".join(f"{task}\t{seed}\t{path}\n" for path in graphs)
        run = subprocess.run(
            [self.program], input=jobs, stdout=subprocess.PIPE, text=True, check=True
        )
        return [Answer.parse(json.loads(line)) for line in run.stdout.splitlines()]
