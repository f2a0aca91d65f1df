"""One solve of each model, with and without weights, against igraph's Leiden."""

from statistics import fmean, geometric_mean

from ..bench import Bench
from ..graphs import APM, CPM, EVERYDAY_GRAPHS, MODULARITY
from ..markdown import Table, duration, percent, times, verdict
from ..sample import Sample
from ..solvers import Solvers

# Each model with its γ, without weights and with them.
CASES = {
    "no": [(MODULARITY, 1.0), (APM, 0.1)],
    "yes": [(MODULARITY, 1.0), (APM, 0.1), (CPM, 0.05)],
}


def run(bench: Bench) -> None:
    columns = ["graph", "weights", "model", "γ", "seeds", "lmra", "igraph", "speed-up", "gap"]
    table = Table("One solve, by model", [*columns, "no worse"])
    matches: dict[tuple[str, str], list[tuple[Sample, Sample]]] = {}
    for graph in bench.each_graph(EVERYDAY_GRAPHS):
        seeds = bench.everyday_seeds(graph)
        for weighted, cases in CASES.items():
            with Solvers(graph.weighted() if weighted == "yes" else graph) as solvers:
                for model, own_gamma in cases:
                    for gamma in bench.gammas or [own_gamma]:
                        ours, theirs = take_turns(solvers, model, gamma, seeds)
                        matches.setdefault((weighted, model), []).append((ours, theirs))
                        title = (graph.name, weighted, model, f"{gamma:g}", len(seeds))
                        table.add(*title, *cells(ours, theirs))
    table.print(
        "One trial on one thread, preparation included. A negative gap is a lower energy, or a "
        "higher modularity, for lmra. No worse allows two standard errors."
    )
    print_summary(matches)


def take_turns(solvers: Solvers, model: str, gamma: float, seeds: range) -> tuple[Sample, Sample]:
    ours, theirs = Sample(), Sample()
    for seed in seeds:
        ours.add(solvers.lmra(gamma, seed, model=model))
        theirs.add(solvers.leiden(model, gamma, seed))
    return ours, theirs


def cells(ours: Sample, theirs: Sample) -> list[str]:
    return [
        *map(duration, (ours.seconds, theirs.seconds)),
        times(theirs.seconds / ours.seconds),
        percent(ours.gap_to(theirs)),
        verdict(ours.is_within(1e-9, theirs)),
    ]


def print_summary(matches: dict[tuple[str, str], list[tuple[Sample, Sample]]]) -> None:
    columns = ["weights", "model", "speed-up", "lowest", "highest", "mean gap", "worst gap"]
    table = Table("One solve, by model: all graphs", columns)
    for title, pairs in matches.items():
        ratios = [theirs.seconds / ours.seconds for ours, theirs in pairs]
        gaps = [ours.gap_to(theirs) for ours, theirs in pairs]
        speed = map(times, (geometric_mean(ratios), min(ratios), max(ratios)))
        table.add(*title, *speed, percent(fmean(gaps)), percent(max(gaps)))
    table.print("The speed-up is a geometric mean.")
