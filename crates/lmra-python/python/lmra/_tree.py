"""A clustering's tree of communities."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lmra._nodes import Nodes


@dataclass(eq=False)
class Branch:
    """One community of a clustering's tree. It is connected, and has at least two nodes.

    Attributes:
        position: Its place in `tree`, which is its id in every level.
        parent: The position of the smallest community that holds it, or None for a component.
        children: The positions of those into which it divides, largest first.
        size: The number of its nodes.
        gamma_range: The lowest and the highest resolution at which it is one community.
        cnmi: How well independent solves agree on it, up to 1.
        stable: Whether it persists, and passes every null model.
        p_values: For each null model, an upper estimate of the probability that data without
            communities have any as clear.
        name: Its commonest values of `known` or `annotate`, if it has any.
    """

    position: int
    parent: int | None
    children: list[int]
    size: int
    gamma_range: tuple[float, float]
    cnmi: float
    stable: bool
    p_values: dict[str, float]
    _nodes: Nodes = field(repr=False)
    _indices: NDArray[np.intp] = field(repr=False)
    name: str | None = None

    @property
    def nodes(self) -> set[Hashable]:
        """Its members."""
        return {self._nodes.ids[index] for index in self._indices.tolist()}


def branches(
    records: list[dict[str, Any]], leaves: NDArray[np.int64], nodes: Nodes
) -> list[Branch]:
    # A community comes right before its descendants, so its members lie side by side.
    by_leaf = np.argsort(leaves, kind="stable")
    starts = np.searchsorted(leaves[by_leaf], np.arange(len(records))).tolist()
    tree: list[Branch] = []
    for position, (record, start) in enumerate(zip(records, starts, strict=True)):
        tree.append(
            Branch(
                position=position,
                children=[],
                _nodes=nodes,
                _indices=by_leaf[start : start + record["size"]],
                **record,
            )
        )
        if record["parent"] is not None:
            tree[record["parent"]].children.append(position)
    return tree
