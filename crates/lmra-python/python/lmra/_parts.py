"""What results are made of."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lmra._foreign import pandas
from lmra._nodes import Nodes


def node_frame(nodes: Sequence[Hashable], columns: dict[str, Any]) -> Any:
    """A data frame with a row for each node. Tuples stay single ids."""
    pd = pandas()
    return pd.DataFrame(columns, index=pd.Index(nodes, name="node", tupleize_cols=False))


class Division:
    """A label for each node."""

    _nodes: Nodes
    labels: NDArray[np.int64]

    @property
    def nodes(self) -> Sequence[Hashable]:
        """The nodes' ids, in the order of `labels`."""
        return self._nodes.ids

    @property
    def community_count(self) -> int:
        """The number of communities, lone nodes included."""
        return int(np.count_nonzero(np.bincount(self.labels)))

    @property
    def communities(self) -> list[set[Hashable]]:
        """The nodes of each community, by label. A label that is no longer in use has none."""
        sets: list[set[Hashable]] = [set() for _ in range(self.labels.max(initial=-1) + 1)]
        for node, label in zip(self.nodes, self.labels.tolist(), strict=True):
            sets[label].add(node)
        return sets

    @property
    def membership(self) -> dict[Hashable, int]:
        """Each node's label, as `networkx.set_node_attributes` takes it."""
        return dict(zip(self.nodes, self.labels.tolist(), strict=True))

    def to_frame(self) -> Any:
        """A pandas data frame with a row for each node."""
        return node_frame(self.nodes, {"community": self.labels})


@dataclass(eq=False)
class Level(Division):
    """One of a clustering's nested partitions. Labels count from 0, largest community first.

    Labels that continue those of a `previous` result are in any order, and may have gaps.

    Attributes:
        confidence: How sure each label is, from 0 to 1. It ranks nodes, and is no probability.
        gamma: The typical resolution at which the communities were found.
        gamma_range: The lowest and the highest resolution at which most of them hold.
        score: How good an answer this is, from 0 to 1.
        significant: Whether it is beyond chance.
        modularity: Newman's modularity at resolution 1.
        stable: For each node, whether its community is stable. If not, the node has a label but is
            in no community that can be trusted.
        tree_positions: For each label, the community's position in `tree`; None for a lone node.
        gammas: For each label, the resolution at which the community was found.
        names: For each label, the community's name from `known` or `annotate`, or None.
    """

    _nodes: Nodes = field(repr=False)
    labels: NDArray[np.int64] = field(repr=False)
    confidence: NDArray[np.float32] = field(repr=False)
    gamma: float
    gamma_range: tuple[float, float]
    score: float
    significant: bool
    # A result from a version without a tree has none of these.
    modularity: float | None = None
    stable: NDArray[np.bool_] | None = field(default=None, repr=False)
    tree_positions: Sequence[int | None] = field(default=(), repr=False)
    gammas: Sequence[float | None] = field(default=(), repr=False)
    names: Sequence[str | None] = field(default=(), repr=False)

    def to_frame(self) -> Any:
        """A pandas data frame with each node's `community`, `confidence` and `stable`."""
        columns = {"community": self.labels, "confidence": self.confidence, "stable": self.stable}
        return node_frame(self.nodes, columns)


@dataclass(eq=False)
class Scale(Division):
    """A partition that a scan found to persist.

    Attributes:
        gamma: The resolution at which it was found.
        gamma_range: The lowest and the highest resolution at which it holds.
        score: How good an answer this is, from 0 to 1.
        cut_off: Whether it reaches an end of the scan, and so may hold further.
    """

    _nodes: Nodes = field(repr=False)
    labels: NDArray[np.int64] = field(repr=False)
    gamma: float
    gamma_range: tuple[float, float]
    score: float
    cut_off: bool


@dataclass(eq=False)
class Solution(Division):
    """The partition of lowest energy that `solve` found.

    Attributes:
        gamma: The resolution.
        energy: The model's energy; lower is better.
        model: The model's name.
        stop: Why the search ended.
        names: For each label, the one that `keep_labels` kept, if those are not whole numbers.
    """

    _nodes: Nodes = field(repr=False)
    labels: NDArray[np.int64] = field(repr=False)
    gamma: float
    energy: float
    model: str
    stop: str
    names: Sequence[Hashable] = field(default=(), repr=False)

    def to_frame(self) -> Any:
        """A pandas data frame with each node's `community`, and its `name` if there are `names`."""
        names = {"name": [self.names[it] for it in self.labels.tolist()]} if self.names else {}
        return node_frame(self.nodes, {"community": self.labels, **names})


@dataclass
class Change:
    """A community that is new since the `previous` result, or gone.

    Attributes:
        level: The position of its level in `levels`.
        change: "born", "split", "merged" or "lost".
        label: Its new label, or the one that it had.
        other: The label of the community that it split from, or merged into.
        size: The number of nodes that it has, or had.
    """

    level: int
    change: str
    label: int
    other: int | None
    size: int


@dataclass
class Disagreement:
    """A `known` node whose label is not the one commonest in its community.

    Attributes:
        node: Its id.
        known: The label that it was known by, as text.
        community: Its label in the best level.
    """

    node: Hashable
    known: str
    community: int


@dataclass
class Community:
    """A community that holds over a range of resolutions.

    Attributes:
        nodes: Its members.
        gamma: The resolution at which it is clearest.
        gamma_range: The lowest and the highest resolution at which it holds.
        persistence: How wide that range is.
        agreement: How well independent solves agree on it, from 0 to 1.
        cut_off: Whether it reaches an end of the scan, and so may hold further.
        parent: The position in `stable_communities` of the one that contains it, if any.
    """

    nodes: set[Hashable] = field(repr=False)
    gamma: float
    gamma_range: tuple[float, float]
    persistence: float
    agreement: float
    cut_off: bool
    parent: int | None


@dataclass
class Tracked:
    """What was found around one node.

    Attributes:
        best: Its stable communities, best first.
        profile: The local measures at each resolution, as rows for `pandas.DataFrame`.
            A clustering has none.
    """

    best: list[Community]
    profile: list[dict[str, float]] = field(repr=False)


@dataclass
class Sighting:
    """A tracked node in one window of a timeline.

    Attributes:
        present: Whether it has a contact in the window.
        nodes: The members of its community, which is empty if it has no stable one.
        gamma, gamma_range: Where that community holds.
        cvi, cnmi: How that compares with its community in the window before.
    """

    present: bool
    nodes: set[Hashable] = field(repr=False)
    gamma: float | None
    gamma_range: tuple[float, float] | None
    cvi: float | None
    cnmi: float | None


@dataclass
class Window:
    """One window of a timeline, from `start` up to `end`. Dates count seconds since 1970.

    Attributes:
        scales: Its partitions that persist, best first, over the nodes that are present.
        tracked: What became of each tracked node.
    """

    start: float
    end: float
    contact_count: int
    node_count: int
    edge_count: int
    scales: list[Scale]
    tracked: dict[Hashable, Sighting]
