"""Partitions in the forms that people hold them."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from collections.abc import Set as AbstractSet
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from lmra._foreign import is_a
from lmra._nodes import Nodes, as_list, is_missing
from lmra._notices import notify

Codes: TypeAlias = NDArray[np.uint32]

PartitionLike: TypeAlias = Any
"""A label for each node, as a list, array, series or dict; a list of sets or tuples; a partition
of igraph or leidenalg; or one of lmra's own."""


def encode(values: Any, what: str = "label") -> tuple[Codes, list[Any]]:
    """Numbers the values as they first appear. Returns the numbers and the distinct values."""
    if is_a(values, "pandas", "Series", "Categorical"):
        values = np.asarray(values, dtype=None if values.dtype.kind in "iub" else object)
    if isinstance(values, np.ndarray) and values.ndim != 1:
        raise ValueError(f"expected one {what} each, found an array of shape {values.shape}")
    if isinstance(values, np.ndarray) and values.dtype.kind in "iub":
        distinct, first, codes = np.unique(values, return_index=True, return_inverse=True)
        order = np.argsort(first)
        return np.argsort(order).astype(np.uint32)[codes], distinct[order].tolist()
    numbers: dict[Any, int] = {}
    try:
        numbered = [numbers.setdefault(value, len(numbers)) for value in as_list(values)]
    except TypeError as error:
        raise TypeError(f"expected a hashable {what} for each item: {error}") from None
    for value, number in numbers.items():
        if is_missing(value):
            raise ValueError(f"the {what} at position {numbered.index(number)} is missing")
    return np.array(numbered, dtype=np.uint32), list(numbers)


class Labelled(NamedTuple):
    """A partition, with the nodes that it was given for."""

    nodes: Nodes
    codes: Codes
    is_ordered: bool = True
    """False for sets of nodes, which can never be matched by position."""
    is_bare: bool = False
    """True for a mere sequence of labels, which goes by the order of another's nodes."""

    def in_order_of(self, nodes: Nodes) -> Codes:
        """Matches nodes by id. If that fails and one side has no ids, it goes by position."""
        if len(self.codes) != len(nodes):
            raise ValueError(f"expected labels for {len(nodes)} nodes, found {len(self.codes)}")
        if self.nodes.are_anonymous or self.nodes.ids == nodes.ids:
            return self.codes
        places = [self.nodes.find(node) for node in nodes.ids]
        if None not in places:
            return self.codes[np.array(places, dtype=np.intp)]
        if nodes.are_anonymous and self.is_ordered:
            return self.codes
        raise ValueError(f"the partition has no label for {nodes.ids[places.index(None)]!r}")


def labelled(partition: PartitionLike) -> Labelled:
    if is_a(partition, "lmra._parts", "Division"):
        return Labelled(partition._nodes, partition.labels.astype(np.uint32))
    if is_a(partition, "pandas", "Series"):
        return Labelled(Nodes.distinct(partition.index, "the index"), encode(partition)[0])
    if isinstance(partition, Mapping):
        return Labelled(Nodes(list(partition)), encode(partition.values())[0])
    if is_a(partition, "igraph", "Clustering"):
        return _from_igraph(partition)
    if is_a(partition, "pyarrow", "Array", "ChunkedArray"):
        partition = partition.to_pylist()
    if isinstance(partition, str | bytes) or not isinstance(partition, Iterable):
        raise TypeError(f"expected a partition, found {type(partition).__name__}")
    if not isinstance(partition, Collection):
        partition = list(partition)
    if _are_groups(partition):
        members = (it for group in partition for it in as_list(group))
        sizes = [len(group) for group in partition]
        codes = np.repeat(np.arange(len(sizes), dtype=np.uint32), sizes)
        return Labelled(Nodes.distinct(members, "the communities"), codes, is_ordered=False)
    codes = encode(partition)[0]
    return Labelled(Nodes(range(len(codes))), codes, is_bare=True)


def partly_labelled(labels: PartitionLike, nodes: Nodes, *, skip: bool) -> list[tuple[int, Any]]:
    """The position and the label of each node that has one. `skip` ignores unknown nodes."""
    is_series = is_a(labels, "pandas", "Series")
    is_sequence = isinstance(labels, list | tuple | np.ndarray) and not _are_groups(labels)
    if is_series or isinstance(labels, Mapping):
        ids = as_list(labels.index if is_series else labels)
        values = as_list(labels if is_series else labels.values())
    elif is_sequence or is_a(labels, "pandas", "Categorical"):
        ids, values = None, as_list(labels)
    else:
        whole = labelled(labels)
        ids, values = None if whole.is_bare else list(whole.nodes.ids), whole.codes.tolist()
    # Nodes without ids of their own go by position, as for a whole partition.
    is_foreign = nodes.are_anonymous and ids and all(nodes.find(it) is None for it in ids)
    if ids is None or (is_series and is_foreign and len(values) == len(nodes)):
        if len(values) != len(nodes):
            raise ValueError(
                f"expected labels for {len(nodes)} nodes, found {len(values)}; "
                "a dict may leave nodes out"
            )
        return [(at, label) for at, label in enumerate(values) if not is_missing(label)]
    given = (
        (node, label) for node, label in zip(ids, values, strict=True) if not is_missing(label)
    )
    found = ((nodes.find(node) if skip else nodes.position(node), label) for node, label in given)
    return [(position, label) for position, label in found if position is not None]


def _from_igraph(clustering: Any) -> Labelled:
    codes = encode(clustering.membership)[0]
    graph = getattr(clustering, "graph", None)
    if graph is not None and "name" in graph.vs.attributes():
        nodes = Nodes(graph.vs["name"])
        if len(nodes.positions) == len(nodes):
            return Labelled(nodes, codes)
    return Labelled(Nodes(range(len(codes))), codes, is_bare=True)


def _are_groups(items: Collection[Any]) -> bool:
    """Whether these are communities of nodes, and not labels."""
    if len(items) == 0 or isinstance(items, np.ndarray) and items.dtype != object:
        return False
    first = next(iter(items))
    if isinstance(first, tuple):
        # A label such as `(batch, cluster)` comes again, and a community never does.
        return all(isinstance(it, tuple) for it in items) and len(set(items)) == len(items)
    return isinstance(first, AbstractSet | list | range | np.ndarray)


def common_nodes(partitions: Sequence[Labelled]) -> Nodes:
    """The order of nodes in which to compare partitions: that of the first that has its own."""
    bare = [it for it in partitions if it.is_bare]
    named = [it for it in partitions if not it.is_bare and it.is_ordered]
    if not named:
        nodes = (bare or partitions)[0].nodes
        return Nodes(range(len(nodes))) if set(nodes.ids) == set(range(len(nodes))) else nodes
    # Rows that are merely numbered take the other's ids, unless those are the same numbers.
    first = next((it for it in named if not it.nodes.are_anonymous), named[0])
    if first.nodes.are_anonymous:
        return first.nodes
    ids, positions = list(first.nodes.ids), range(len(first.nodes))
    are_shuffled = ids != list(positions) and set(ids) == set(positions)
    if are_shuffled and not bare:
        return Nodes(positions)
    if are_shuffled:
        codes = encode(first.codes)[0]
        if not all(np.array_equal(it.codes, codes) for it in bare):
            notify(
                f"labels without nodes were matched in the other partition's order, {ids[:3]}…; "
                "if their positions are the nodes, pass dict(enumerate(labels))"
            )
    return first.nodes
