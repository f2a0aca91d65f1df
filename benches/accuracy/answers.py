"""lmra's answers, from the program in `benches/answers`."""

import hashlib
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
    gamma: float
    significant: bool
    labels: Labels
    confidence: NDArray[np.float64]


@dataclass(frozen=True)
class Answer:
    """For a graph whose nodes are named 0, 1, 2 and so on. Arrays are in that order."""

    levels: list[Level]
    recommended: int | None
    scales: list[Labels]
    catalogue: list[frozenset[int]]
    null_models: list[str]
    node_count: int

    @staticmethod
    def parse(record: dict[str, Any]) -> "Answer":
        nodes = np.array(record["nodes"], dtype=np.int64)
        order = np.argsort(nodes)
        levels = [
            Level(
                level["gamma"],
                level["significant"],
                np.array(level["labels"])[order],
                np.array(level["confidence"])[order],
            )
            for level in record.get("levels", [])
        ]
        return Answer(
            levels,
            record.get("recommended"),
            [np.array(labels)[order] for labels in record.get("scales", [])],
            [frozenset(nodes[entry].tolist()) for entry in record["catalogue"]],
            record["null_models"],
            len(nodes),
        )

    def labels(self) -> Labels:
        """The recommended level, or one community if there is none."""
        if self.recommended is None:
            return np.zeros(self.node_count, dtype=np.int64)
        return self.levels[self.recommended].labels

    def coverage(self) -> float:
        """The share of the nodes that are in stable communities."""
        return len(frozenset[int]().union(*self.catalogue)) / self.node_count


@dataclass(frozen=True)
class Lmra:
    program: Path

    @staticmethod
    def build(root: Path = ROOT) -> "Lmra":
        crate = root / "benches" / "answers"
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=crate, check=True)
        return Lmra(crate / "target" / "release" / "lmra-bench-answers")

    def answers(
        self, graphs: Sequence[Path], seed: int = 0, task: str = "cluster", cached: bool = True
    ) -> list[Answer]:
        solves = CACHE / f"solves-{_solver_digest()}"
        solves.mkdir(parents=True, exist_ok=True)
        jobs = "".join(
            f"{task}\t{seed}\t{path}\t{solves / f'{task}-{seed}-{path.name}' if cached else '-'}\n"
            for path in graphs
        )
        run = subprocess.run(
            [self.program], input=jobs, stdout=subprocess.PIPE, text=True, check=True
        )
        return [Answer.parse(json.loads(line)) for line in run.stdout.splitlines()]


def _solver_digest() -> str:
    """Changes with the code that decides the solves, so that none is used when it is stale."""
    crates = ROOT / "crates"
    files = [*sorted((crates / "lmra-potts/src").rglob("*.rs")), crates / "lmra/src/cluster.rs"]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:12]
