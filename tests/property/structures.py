"""Feature structures as plain graphs, with destructive unification.

A node's type is a set of leaves, held in the bits of an integer. A structure is kept frozen, as
nested tuples that are equal when the graphs are, and thawed into fresh nodes for each use.
"""

from typing import Sequence

Frozen = tuple[tuple[int, ...], tuple[tuple[int, tuple[tuple[str, int], ...]], ...]]


class Clash(Exception):
    pass


class Node:
    __slots__ = ("leaves", "features", "forward")

    def __init__(self, leaves: int) -> None:
        self.leaves = leaves
        self.features: dict[str, Node] = {}
        self.forward = self

    def find(self) -> "Node":
        node = self
        while node.forward is not node:
            node = node.forward
        return node

    def narrow(self, leaves: int) -> "Node":
        node = self.find()
        node.leaves &= leaves
        if not node.leaves:
            raise Clash
        return node


def unify(first: Node, second: Node) -> None:
    first, second = first.find(), second.find()
    if first is second:
        return
    second.forward = first.narrow(second.leaves)
    for feature, value in second.features.items():
        unify(first.find().features.setdefault(feature, value), value)


def freeze(roots: Sequence[Node]) -> Frozen:
    """Fails on a cycle."""
    numbers: dict[Node, int] = {}
    nodes = []

    def visit(node: Node) -> int:
        node = node.find()
        if node not in numbers:
            numbers[node] = -1
            arcs = tuple([(name, visit(node.features[name])) for name in sorted(node.features)])
            numbers[node] = len(nodes)
            nodes.append((node.leaves, arcs))
        if numbers[node] < 0:
            raise Clash
        return numbers[node]

    return tuple([visit(root) for root in roots]), tuple(nodes)


def thaw(frozen: Frozen) -> list[Node]:
    nodes: list[Node] = []
    for leaves, arcs in frozen[1]:
        node = Node(leaves)
        for name, number in arcs:
            node.features[name] = nodes[number]
        nodes.append(node)
    return [nodes[root] for root in frozen[0]]
