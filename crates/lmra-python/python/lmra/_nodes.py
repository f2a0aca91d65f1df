"""The caller's ids for the nodes, which Rust knows only by position."""

from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

from lmra._foreign import is_a


def is_missing(value: object) -> bool:
    """Whether this is None, NaN, NaT or pandas' NA."""
    return value is None or is_a(value, "pandas.api.typing", "NAType") or bool(value != value)  # noqa: PLR0124


def as_list(values: Any) -> list[Any]:
    """The items, with Python's own numbers and strings in place of NumPy's."""
    return values.tolist() if hasattr(values, "tolist") else list(values)


class Nodes:
    """Distinct ids in order. A `range` stands for nodes that have no ids of their own."""

    def __init__(self, ids: Sequence[Hashable]) -> None:
        self.ids = ids

    @classmethod
    def distinct(cls, ids: Any, what: str) -> "Nodes":
        """Checks that no id is repeated. `what` says where they are from."""
        if is_a(ids, "pandas", "RangeIndex") and ids.start == 0 and ids.step == 1:
            return cls(range(len(ids)))
        nodes = cls(as_list(ids))
        if len(nodes.positions) < len(nodes):
            repeated = next(it for at, it in enumerate(nodes.ids) if nodes.positions[it] != at)
            raise ValueError(f"{repeated!r} is repeated in {what}, but each node needs its own id")
        return nodes

    def __len__(self) -> int:
        return len(self.ids)

    def __reduce__(self) -> tuple[Any, ...]:
        return Nodes, (self.ids,)

    @property
    def are_anonymous(self) -> bool:
        return isinstance(self.ids, range)

    @cached_property
    def positions(self) -> dict[Hashable, int]:
        return {node: position for position, node in enumerate(self.ids)}

    @cached_property
    def names(self) -> list[str]:
        """A distinct string for each node, for JSON and reports."""
        for spell in (str, repr):
            names = [spell(node) for node in self.ids]
            if len(set(names)) == len(names):
                return names
        return [f"{node} #{position}" for position, node in enumerate(self.ids)]

    @cached_property
    def by_name(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.names)}

    def find(self, node: Hashable) -> int | None:
        """The node's position. A file's nodes are strings, so 7 also finds "7"."""
        if isinstance(self.ids, range) and type(node) is int:
            return node if node in self.ids else None
        position = self.positions.get(node)
        return self.positions.get(str(node)) if position is None else position

    def position(self, node: Hashable) -> int:
        position = self.find(node)
        if position is None:
            examples = ", ".join(map(repr, self.ids[:3]))
            raise ValueError(f"there is no node {node!r}; the first nodes are [{examples}]")
        return position

    def select(self, nodes: Any) -> list[int]:
        """The positions of several nodes, or of one that is given alone."""
        if nodes is None:
            return []
        is_node = isinstance(nodes, tuple | frozenset) and nodes in self.positions
        if is_node or isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable):
            nodes = [nodes]
        positions = [self.position(node) for node in nodes]
        # The order of a set of strings changes from one process to the next.
        return sorted(positions) if isinstance(nodes, set | frozenset) else positions
