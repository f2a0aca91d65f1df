"""Graphs from `lmra generate`: featureless ones, and groups that are ever harder to tell apart."""

import random
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import mean

from peers.markdown import Table

from .answers import ROOT, Answer, Lmra
from .known import Truth

# Draws the arguments of `lmra generate` for the graph of a given number.
Recipe = Callable[[random.Random, int], str]

WEIGHTS = ["plain", "umap", "snn"]


def _log_uniform(rng: random.Random, low: float, high: float) -> int:
    return round(float(low * (high / low) ** rng.random()))


def _cloud(shape: str) -> Recipe:
    return lambda rng, number: (
        f"cloud --shape {shape} --weights {WEIGHTS[number % 3]} "
        f"--nodes {_log_uniform(rng, 500, 10_000)} --dimensions {_log_uniform(rng, 2, 50)} "
        f"--neighbours {rng.randint(10, 30)}"
    )


def _lattice(rng: random.Random, number: int) -> str:
    side, dimensions = (rng.randint(20, 60), 2) if number % 3 else (rng.randint(8, 15), 3)
    return f"lattice --side {side} --dimensions {dimensions}" + " --periodic" * (number % 2)


def _small_world(rng: random.Random, _: int) -> str:
    return (
        f"small-world --nodes {_log_uniform(rng, 500, 3000)} --neighbours {2 * rng.randint(2, 10)} "
        f"--rewiring {rng.choice([0.0, 0.01, 0.03, 0.1, 0.3])}"
    )


def _noise(rng: random.Random, _: int) -> str:
    variables, samples = _log_uniform(rng, 20, 200), _log_uniform(rng, 15, 500)
    return f"correlations --nodes {variables} --samples {samples}"


def _random(rng: random.Random, number: int) -> str:
    graph = f"random --nodes {_log_uniform(rng, 500, 3000)} --mean-degree {rng.randint(3, 30)}"
    return graph + " --degree-exponent 2.5" * (number % 2)


FEATURELESS: dict[str, tuple[int, Recipe]] = {
    "Gaussian clouds": (39, _cloud("gaussian")),
    "Stretched clouds": (39, _cloud("stretched")),
    "Uniform clouds": (39, _cloud("uniform")),
    "Lattices": (18, _lattice),
    "Watts-Strogatz rings": (20, _small_world),
    "Correlations of noise": (40, _noise),
    "Random graphs, half with hubs": (20, _random),
}


def _mixture(separation: float) -> Recipe:
    def draw(rng: random.Random, number: int) -> str:
        groups = 2 + number // 3 % 9
        return (
            f"cloud --groups {groups} --separation {separation} --weights {WEIGHTS[number % 3]} "
            f"--nodes {groups * rng.randint(100, 300)} --dimensions {_log_uniform(rng, 2, 50)} "
            f"--neighbours {rng.randint(10, 20)}"
        )

    return draw


def _blocks(correlation: float) -> Recipe:
    def draw(rng: random.Random, number: int) -> str:
        blocks = 2 + number % 9
        return (
            f"correlations --blocks {blocks} --nodes {blocks * rng.randint(5, 20)} --samples 80 "
            f"--correlation {correlation}"
        )

    return draw


PLANTED: dict[str, tuple[int, Recipe]] = {
    **{f"Gaussians {it} σ apart": (54 if it == 6 else 27, _mixture(it)) for it in (6, 5, 4, 3)},
    **{
        f"Blocks of r = {it}": (54 if it == 0.5 else 27, _blocks(it)) for it in (0.5, 0.3, 0.2, 0.1)
    },
}


def _answers(
    lmra: Lmra, count: int, recipe: Recipe, rng: random.Random
) -> Iterator[tuple[Answer, Path]]:
    """Each answer, and the path of the truth if there is one."""
    subprocess.run(["cargo", "build", "--release", "-q", "-p", "lmra-cli"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as folder:
        prefix = Path(folder) / "graph"
        for number in range(count):
            arguments = [*recipe(rng, number).split(), "--seed", str(rng.getrandbits(32))]
            command = [str(ROOT / "target/release/lmra"), "generate", *arguments]
            subprocess.run([*command, "--out", prefix], check=True, capture_output=True)
            answers = lmra.answers([prefix.with_suffix(".edges")])
            yield answers[0], prefix.with_suffix(".truth")


def featureless(lmra: Lmra, seed: int) -> dict[str, list[Answer]]:
    return {
        name: [it for it, _ in _answers(lmra, count, recipe, random.Random(f"{name} {seed}"))]
        for name, (count, recipe) in FEATURELESS.items()
    }


def _is_union_of(groups: list[frozenset[int]], entry: frozenset[int]) -> bool:
    union = frozenset[int]().union(*(it for it in groups if 2 * len(it & entry) > len(it)))
    return len(union & entry) >= 0.8 * len(union | entry)


def separation(lmra: Lmra, _: Path, seed: int) -> None:
    columns = ["Groups", "Graphs", "Recommended", "With ARI ≥ 0.9", "Mean ARI", "Entries planted"]
    table = Table("Planted groups", columns)
    for name, (count, recipe) in PLANTED.items():
        recommended, aris, planted = [], [], []
        for answer, path in _answers(lmra, count, recipe, random.Random(f"{name} {seed}")):
            truth = Truth.read(path)
            recommended.append(answer.recommended is not None)
            aris.append(truth.ari(answer.labels()))
            planted += [_is_union_of(truth.groups(), entry) for entry in answer.catalogue]
        shares = [f"{mean(it):.0%}" for it in (recommended, [ari >= 0.9 for ari in aris])]
        table.add(name, count, *shares, f"{mean(aris):.2f}", f"{mean(planted or [0]):.0%}")
    table.print("An entry is planted if it has a Jaccard index of 0.8 with a union of groups.")
