"""The partition from which `solve` starts, and the labels that it may keep."""

from itertools import count
from typing import Any

import numpy as np

from lmra._labels import Codes, PartitionLike, encode, labelled, partly_labelled
from lmra._nodes import Nodes

_HIGHEST_LABEL = 2**24
"""`communities` has a set for every label up to the highest."""


class Start:
    def __init__(self, start: PartitionLike, nodes: Nodes, *, is_partial: bool) -> None:
        self._start, self._nodes = start, nodes
        self._whole = None if is_partial else labelled(start).in_order_of(nodes)
        self._labels: list[Any] = []

    def codes(self) -> Codes:
        """A number for each node. One that the start leaves out is alone."""
        if self._whole is not None:
            return self._whole
        alone = count(len(self._nodes))
        return np.array([next(alone) if it is None else it for it in self.given()], np.uint32)

    def given(self) -> list[int | None]:
        """The number of each node's label, or None."""
        pairs = partly_labelled(self._start, self._nodes, skip=False)
        codes, self._labels = encode([label for _, label in pairs])
        by_position = dict(zip((position for position, _ in pairs), codes.tolist(), strict=True))
        return [by_position.get(position) for position in range(len(self._nodes))]

    def relabel(self, found: dict[str, Any]) -> None:
        """Turns the numbers of `given` that the communities have `kept` into their labels."""
        numbers = [it for it in self._labels if type(it) is int]
        unused = count(max(numbers, default=-1) + 1)
        kept = [next(unused) if it is None else self._labels[it] for it in found.pop("kept")]
        if all(type(it) is int and 0 <= it < _HIGHEST_LABEL for it in kept):
            found["labels"] = np.array(kept, np.int64)[found["labels"]]
        else:
            found["names"] = kept
