"""What guides a clustering: labels for some of the nodes, and an earlier result."""

import os
from collections.abc import Hashable
from typing import Any, NamedTuple, TypeAlias

from lmra import _native
from lmra._labels import PartitionLike, partly_labelled
from lmra._nodes import Nodes
from lmra._results import Clustering


class Placed(NamedTuple):
    """An earlier result, with the present position of each of its nodes."""

    answer: _native.Answer
    places: list[int | None]


Previous: TypeAlias = Clustering | str | os.PathLike[str]


def load(path: str | os.PathLike[str]) -> Clustering:
    """Loads a clustering from the file of `Clustering.save`, or the command's `--out` folder.

    Its nodes are strings. A result from before there was a `tree` has an empty one.
    """
    answer, names = _native.load(path)
    return Clustering(answer, Nodes(names))


def placed(previous: Previous | Placed, nodes: Nodes) -> Placed:
    if isinstance(previous, Placed):
        return previous
    if isinstance(previous, str | os.PathLike):
        previous = load(previous)
    if not isinstance(previous, Clustering):
        raise TypeError(f"previous= takes a Clustering or a path, found {type(previous).__name__}")

    def place(node: Hashable) -> int | None:
        position = nodes.find(node)
        # A file has only the nodes' names.
        return nodes.by_name.get(node) if position is None and isinstance(node, str) else position

    return Placed(previous._held, [place(node) for node in previous.nodes])


def marks(labels: PartitionLike, nodes: Nodes, *, skip: bool) -> list[tuple[int, str]]:
    # pandas makes floats of whole numbers once one is missing.
    return [
        (position, str(int(label) if isinstance(label, float) and label.is_integer() else label))
        for position, label in partly_labelled(labels, nodes, skip=skip)
    ]


def take_guidance(keywords: dict[str, Any], nodes: Nodes) -> dict[str, Any]:
    """Removes the guiding keywords, and returns those that are given as Rust takes them."""
    given: dict[str, Any] = {}
    for name in ("known", "annotate", "previous"):
        if (value := keywords.pop(name, None)) is None:
            continue
        if name == "previous":
            given[name] = tuple(placed(value, nodes))
            continue
        try:
            given[name] = marks(value, nodes, skip=name == "annotate")
        except (TypeError, ValueError) as error:
            raise type(error)(f"{name}: {error}") from None
    return given
