"""The options of one run, and the solves that its sections share."""

import json
import sys
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

from .graphs import STANDARD_GRAPHS, Graph, load
from .sample import Sample
from .solvers import LEIDENALG, LEIDENALG_SEEDS, Outcome, Solvers
from .tools import cached_file

STANDARD_GAMMAS = (1.0, 0.1, 0.01, 0.001)
LARGE_EDGE_COUNT = 5_000_000
# Below this, a solve is quick enough for every seed in the everyday sections.
QUICK_EDGE_COUNT = 500_000
PEER_LOG = "peer-solves.jsonl"


@dataclass(frozen=True)
class Case:
    """One graph at one γ, solved with each seed by lmra, in one trial, and by its peers."""

    solvers: Solvers
    gamma: float
    seeds: range
    ours: Sample
    peers: dict[str, Sample]

    def title(self) -> list[str]:
        return [self.solvers.graph.name, f"{self.gamma:g}"]


@dataclass
class Bench:
    data: Path
    graphs: Sequence[str] | None
    gammas: Sequence[float] | None
    seeds: int
    large_seeds: int
    replicas: int
    steps_per_decade: int
    reuse_peers: bool
    threads: int
    released: Path | None
    local_model: str
    local_nodes: int
    _peer_outcomes: dict[str, Outcome] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        if self.reuse_peers and cached_file(PEER_LOG).exists():
            for line in cached_file(PEER_LOG).read_text().splitlines():
                key, outcome = json.loads(line)
                self._peer_outcomes[key] = Outcome(**outcome)

    def each_graph(self, default: Sequence[str] = STANDARD_GRAPHS) -> Iterator[Graph]:
        for name in self.graphs or default:
            print(f"measuring on {name}", file=sys.stderr)
            yield load(name, self.data)

    def everyday_seeds(self, graph: Graph) -> range:
        quick = len(graph.edges) <= QUICK_EDGE_COUNT
        return range(self.seeds if quick else min(self.seeds, self.large_seeds))

    def each_case(self) -> Iterator[Case]:
        for graph in self.each_graph():
            large = len(graph.edges) > LARGE_EDGE_COUNT
            seeds = range(min(self.seeds, self.large_seeds) if large else self.seeds)
            with Solvers(graph) as solvers:
                for gamma in self.gammas or STANDARD_GAMMAS:
                    yield self._case(solvers, gamma, seeds)

    def peer_outcome(self, solvers: Solvers, peer: str, gamma: float, seed: int) -> Outcome:
        """Solves once in a run, and logs the outcome for `--reuse-peers`."""
        key = f"{solvers.graph.key} {peer} {gamma} {seed}"
        if key not in self._peer_outcomes:
            self._peer_outcomes[key] = outcome = solvers.peer(peer, gamma, seed)
            with cached_file(PEER_LOG).open("a") as log:
                log.write(json.dumps([key, asdict(outcome)]) + "\n")
        return self._peer_outcomes[key]

    def _case(self, solvers: Solvers, gamma: float, seeds: range) -> Case:
        case = Case(solvers, gamma, seeds, Sample(), {peer: Sample() for peer in solvers.peers})
        # Taking turns spreads any drift in the machine's speed over all solvers.
        for seed in seeds:
            case.ours.add(solvers.lmra(gamma, seed))
            for peer, sample in case.peers.items():
                if peer != LEIDENALG or seed < LEIDENALG_SEEDS:
                    sample.add(self.peer_outcome(solvers, peer, gamma, seed))
        return case
