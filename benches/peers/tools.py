"""Builds and runs the two Rust programs: the runner, and the `lmra` command."""

import json
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

BENCHES = Path(__file__).resolve().parent.parent

T = TypeVar("T")


class BenchmarkError(Exception):
    """Something went wrong that makes the figures worthless."""


def cached_file(name: str) -> Path:
    folder = BENCHES / "cache"
    folder.mkdir(exist_ok=True)
    return folder / name


def timed(work: Callable[[], T]) -> tuple[float, T]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def output_of(*command: object) -> str:
    words = [str(word) for word in command]
    finished = subprocess.run(words, stdout=subprocess.PIPE, text=True, check=False)
    if finished.returncode != 0:
        raise BenchmarkError(f"`{' '.join(words)}` ended with status {finished.returncode}")
    return finished.stdout


def build(package: Path) -> str:
    """Returns the path of the package's program, wherever Cargo has put it."""
    flags = ["--release", "--message-format=json-render-diagnostics"]
    output = output_of("cargo", "build", *flags, "--manifest-path", package / "Cargo.toml")
    programs = (json.loads(line).get("executable") for line in output.splitlines())
    return str(next(program for program in programs if program))


@cache
def runner() -> str:
    return build(BENCHES / "runner")


@cache
def lmra_command() -> str:
    return build(BENCHES.parent / "crates" / "lmra-cli")


@dataclass(frozen=True)
class CommandRun:
    """One whole process, from start to exit."""

    seconds: float
    processor_seconds: float
    peak_bytes: int
    output: bytes

    def document(self) -> dict[str, Any]:
        return dict(json.loads(self.output))


def run_lmra(
    command: str, graph: Path, *, program: Path | None = None, **flags: object
) -> CommandRun:
    """Runs `lmra COMMAND GRAPH --json`, with `steps_per_decade=5` as `--steps-per-decade=5`.

    `program` is another build of the command, in place of this tree's.
    """
    options = [f"--{name.replace('_', '-')}={value}" for name, value in flags.items()]
    with tempfile.NamedTemporaryFile() as output:
        call = [program or lmra_command(), command, graph, "--json", *options]
        seconds, busy, peak_bytes = output_of(runner(), "watch", output.name, *call).split()
        return CommandRun(float(seconds), float(busy), int(peak_bytes), output.read())
