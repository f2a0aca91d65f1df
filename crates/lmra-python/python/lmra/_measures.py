"""Comparing partitions.

A partition is a label for each node, as a list, array, series or dict; a list of sets; a partition
of igraph or leidenalg; or one of lmra's own. Two that both name their nodes are matched by name.
A bare list or array goes by the order of the other's nodes.
"""

from collections.abc import Hashable

from lmra import _native
from lmra._labels import Codes, PartitionLike, common_nodes, labelled
from lmra._nodes import Nodes


def _matched(a: PartitionLike, b: PartitionLike) -> tuple[Nodes, Codes, Codes]:
    first, second = labelled(a), labelled(b)
    nodes = common_nodes([first, second])
    return nodes, first.in_order_of(nodes), second.in_order_of(nodes)


def _compare(measure: str, a: PartitionLike, b: PartitionLike) -> float:
    return _native.compare(measure, *_matched(a, b)[1:])


def _around(a: PartitionLike, b: PartitionLike, node: Hashable) -> tuple[float, float]:
    nodes, first, second = _matched(a, b)
    return _native.compare_around(first, second, nodes.position(node))


def entropy(partition: PartitionLike) -> float:
    """H = -Σ p log₂ p, in bits, where p is a community's share of the nodes."""
    return _native.entropy(labelled(partition).codes)


def mutual_information(a: PartitionLike, b: PartitionLike) -> float:
    """I = H(a) + H(b) - H(a, b), in bits."""
    return _compare("mutual_information", a, b)


def vi(a: PartitionLike, b: PartitionLike) -> float:
    """The variation of information, H(a) + H(b) - 2 I, in bits. It is 0 for equal partitions."""
    return _compare("vi", a, b)


def nmi(a: PartitionLike, b: PartitionLike) -> float:
    """The normalised mutual information, 2 I / (H(a) + H(b)). It is 1 for equal partitions."""
    return _compare("nmi", a, b)


def ami(a: PartitionLike, b: PartitionLike) -> float:
    """The adjusted mutual information: 1 for equal partitions, and about 0 for unrelated ones."""
    return _compare("ami", a, b)


def ari(a: PartitionLike, b: PartitionLike) -> float:
    """The adjusted Rand index: 1 for equal partitions, and about 0 for unrelated ones."""
    return _compare("ari", a, b)


def cvi(a: PartitionLike, b: PartitionLike, node: Hashable) -> float:
    """The cluster VI of the two communities that hold `node`, in bits. It is 0 for equal ones."""
    return _around(a, b, node)[0]


def cnmi(a: PartitionLike, b: PartitionLike, node: Hashable) -> float:
    """The cluster NMI of the two communities that hold `node`. It is 1 for equal ones."""
    return _around(a, b, node)[1]
