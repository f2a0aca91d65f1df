"""The functions that solve one graph."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, Unpack

import numpy as np

from lmra import _native
from lmra._edges import numbers
from lmra._graph import Graph, GraphLike, as_graph
from lmra._guidance import Previous, take_guidance
from lmra._labels import Codes, PartitionLike, labelled
from lmra._nodes import Nodes, as_list
from lmra._notices import notify
from lmra._options import LocalOptions, Model, ScanOptions, SolveOptions
from lmra._parts import Solution
from lmra._progress import reporting
from lmra._results import Clustering, LocalScan, Scan
from lmra._shards import solve_shards
from lmra._start import Start


def cluster(
    graph: GraphLike,
    *,
    seed: int = 0,
    track: Iterable[Hashable] = (),
    max_size: int | None = None,
    min_size: int | None = None,
    about: int | None = None,
    known: PartitionLike = None,
    annotate: PartitionLike = None,
    previous: Previous | None = None,
    model: Model = "auto",
    **options: Unpack[ScanOptions],
) -> Clustering:
    """Finds one recommended partition, among a few nested levels, with no resolution to choose.

    If nothing is beyond chance, it warns, and `labels` is one community.

    Args:
        graph: Anything that `lmra.Graph` takes.
        seed: One seed gives one result, on any number of threads or workers.
        track: Nodes whose own communities are to be ranked, in `tracked`.
        max_size: Makes the last level one in which no community has more nodes.
        min_size: Gives each smaller piece to its closest neighbour.
        about: Makes the best level one of about this many communities.
        known: Labels for some nodes, as a dict, a series, or a sequence with None for the others.
            The best level is fitted to them, and its communities take them as `names`.
        annotate: An attribute of the nodes, in the same forms. It only gives the `names`.
        previous: An earlier result, or its file or folder. The best level and that of `max_size`
            keep its communities and labels, unless the graph has really changed.
        model: The energy. "auto" chooses it from the graph.
        **options: Those of `lmra.scan`. The effort is chosen from the graph unless they set it.
    """
    sizes = {"max_size": max_size, "min_size": min_size, "about": about}
    keywords = {"seed": seed, "track": track, "model": model, **sizes, **options}
    keywords |= {"known": known, "annotate": annotate, "previous": previous}
    found = Clustering(*_partition("cluster", graph, keywords))
    if found.recommended is None:
        notify(f"{found.summary} All nodes have the label 0.")
    return found


def scan(
    graph: GraphLike,
    *,
    seed: int = 0,
    track: Iterable[Hashable] = (),
    model: Model = "apm",
    **options: Unpack[ScanOptions],
) -> Scan:
    """Solves at every resolution, and finds the partitions and communities that persist.

    Args:
        graph: Anything that `lmra.Graph` takes.
        seed: One seed gives one result, on any number of threads or workers.
        track: Nodes whose own communities are to be profiled and ranked, in `tracked`.
        model: The energy. With a function as the solver, the model whose γ its resolution is like.

    Keyword Args:
        weight, directed, …: Those of `lmra.Graph`.
        gamma: Just these resolutions.
        gamma_min, gamma_max: The ends of the range. By default they come from the graph.
        steps_per_decade: Resolutions for each factor of ten; 10 by default.
        communities: `(fewest, most)`, to scan numbers of communities in place of γ.
        replicas: Independent solves at each resolution; 10 by default.
        solver: "multilevel", "greedy", "heat-bath" or "anneal"; or a function of
            `(resolution, seed)` that returns a partition. It is called on the calling thread, with
            a whole number if `communities` is given, and its exceptions reach the caller.
        trials, effort, zero_moves: How hard the built-in solver searches.
        higher_is_finer: False if a function's higher resolutions give larger communities.
        resolution_name: What reports call the resolution.
        null_model: "rewired", "smooth" or "correlation". By default, each that the graph does
            not rule out.
        samples: The number of observations behind a correlation matrix.
        threads: One for each core by default. With an executor, this is for each shard.
        progress: True, False, or a function of `(done, planned)`. By default, work that takes
            over a second shows a bar in a terminal or a notebook.
        executor: A `concurrent.futures.Executor` to make the solves, such as Dask's
            `client.get_executor()`. The result is the same.
        shards: The number of tasks for the executor, each with a copy of the graph; 8 by default.
    """
    keywords = {"seed": seed, "track": track, "model": model, **options}
    return Scan(*_partition("scan", graph, keywords))


def local(
    graph: GraphLike,
    track: Iterable[Hashable],
    *,
    seed: int = 0,
    model: Model = "apm",
    budget: int | None = None,
    **options: Unpack[LocalOptions],
) -> LocalScan:
    """Finds the communities of a few nodes, by solving only their surroundings.

    Args:
        graph: Anything that `lmra.Graph` takes. Pass a `Graph` to convert it only once.
        track: The nodes.
        seed, model: As for `lmra.scan`.
        budget: The most nodes that one solve may explore.
        **options: Those of `lmra.scan` on reading, resolutions, null models, threads and progress.
    """
    keywords: dict[str, Any] = {"seed": seed, "model": model, "budget": budget, **options}
    held = as_graph(graph, keywords)
    keywords = for_rust(keywords | {"track": track}, held._nodes)
    with reporting(keywords.pop("progress", None), "solves") as report:
        answer = _native.local(held._edges, keywords | {"progress": report})
    return LocalScan(advised(answer), held._nodes)


def solve(
    graph: GraphLike,
    gamma: float | None = None,
    *,
    communities: int | None = None,
    seed: int = 0,
    model: Model = "apm",
    start: PartitionLike = None,
    partial_start: bool = False,
    keep_labels: bool = False,
    pin: Iterable[Hashable] = (),
    **options: Unpack[SolveOptions],
) -> Solution:
    """Finds the partition of lowest energy at one resolution. Nothing is tested against chance.

    Args:
        graph: Anything that `lmra.Graph` takes.
        gamma: The resolution. Higher values give smaller communities.
        communities: A number of communities to find, with or in place of `gamma`.
        seed, model: As for `lmra.scan`.
        start: A partition to start from.
        partial_start: Lets `start` leave nodes out, or give them None. Those start alone.
        keep_labels: Gives each community the label of the one in `start` that it continues, and a
            new one a higher number. Labels that are not whole numbers from 0 go into `names`.
        pin: Nodes that stay in their communities of `start`.
        **options: `weight`, `directed`, `solver`, `trials`, `effort`, `zero_moves` and `threads`.
    """
    keywords: dict[str, Any] = {"seed": seed, "model": model, **options}
    held = as_graph(graph, keywords)
    keywords |= {"gamma": gamma, "communities": communities, "pin": held._nodes.select(pin) or None}
    if start is None and (partial_start or keep_labels):
        raise TypeError("partial_start= and keep_labels= need a start=")
    begin = None if start is None else Start(start, held._nodes, is_partial=partial_start)
    if begin:
        keywords |= {"start": begin.codes(), "kept": begin.given() if keep_labels else None}
    found = _native.solve(held._edges, keywords)
    if begin and keep_labels:
        begin.relabel(found)
    notify(found.pop("advice"))
    return Solution(held._nodes, found.pop("labels").astype(np.int64), **found)


def for_rust(keywords: dict[str, Any], nodes: Nodes) -> dict[str, Any]:
    """The keywords with positions for tracked nodes, and a list of resolutions."""
    converted = keywords | {"track": nodes.select(keywords["track"])}
    if (gamma := keywords.get("gamma")) is not None:
        listed = as_list(gamma) if isinstance(gamma, Iterable) else [gamma]
        converted["gamma"] = numbers(listed, "values of gamma").tolist()
    if isinstance(keywords.get("communities"), list):
        converted["communities"] = tuple(keywords["communities"])
    return converted


def advised(answer: _native.Answer) -> _native.Answer:
    notify(*sorted(answer.advice()))
    return answer


class _Function:
    """The user's solver, as Rust calls it. It pickles if the function does."""

    def __init__(self, function: Callable[..., Any], nodes: Nodes, takes_counts: bool) -> None:
        self.function, self.nodes, self.takes_counts = function, nodes, takes_counts

    def __call__(self, resolution: float, seed: int) -> Codes:
        at = int(resolution) if self.takes_counts else resolution
        partition = self.function(at, seed)
        try:
            return labelled(partition).in_order_of(self.nodes)
        except (TypeError, ValueError) as error:
            raise type(error)(f"the solver's result at {at:g}: {error}") from None


def _partition(
    task: str, data: GraphLike, keywords: dict[str, Any]
) -> tuple[_native.Answer, Nodes]:
    graph: Graph = as_graph(data, keywords)
    keywords = for_rust(keywords, graph._nodes)
    # No solve depends on these, so the shards do without them.
    guidance = take_guidance(keywords, graph._nodes) if task == "cluster" else {}
    executor, count, progress = (
        keywords.pop(it, None) for it in ("executor", "shards", "progress")
    )
    if callable(keywords.get("solver")):
        takes_counts = keywords.get("communities") is not None
        keywords["function"] = _Function(keywords.pop("solver"), graph._nodes, takes_counts)
    shards = []
    if executor is not None:
        shards, progress = solve_shards(executor, count, task, graph, keywords, progress), False
    elif count is not None:
        raise TypeError("shards= needs an executor=")
    with reporting(progress, "solves") as report:
        keywords |= guidance | {"progress": report}
        answer = _native.partition(task, graph._edges, keywords, shards)
    return advised(answer), graph._nodes
