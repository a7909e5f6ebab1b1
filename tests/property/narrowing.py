"""The best way to narrow open values, by trying them all.

A formula is True, False, a test of one node, or a conjunction or disjunction of formulas.
"""

import math
from fractions import Fraction
from typing import Iterable, Iterator, NamedTuple, Union

from tests.property.structures import Node

Cost = Union[int, Fraction, float]  # the one float is infinity, the price of an absolute statement


class Test(NamedTuple):
    node: Node
    yes: int  # of the leaves that the node may still be, those that pass
    no: int


class Junction(NamedTuple):
    is_any: bool
    parts: tuple["Formula", ...]


Formula = Union[bool, Test, Junction]
Charge = tuple[Formula, Cost]  # the cost is paid if the formula holds


def test(node: Node, yes: int, no: int) -> Formula:
    return Test(node, yes, no) if yes and no else bool(yes)


def junction(is_any: bool, parts: Iterable[Formula]) -> Formula:
    undecided = []
    for part in parts:
        if part is is_any:
            return is_any
        if not isinstance(part, bool):
            undecided.append(part)
    if len(undecided) > 1:
        return Junction(is_any, tuple(undecided))
    return undecided[0] if undecided else not is_any


def all_of(parts: Iterable[Formula]) -> Formula:
    return junction(False, parts)


def any_of(parts: Iterable[Formula]) -> Formula:
    return junction(True, parts)


def negation(formula: Formula) -> Formula:
    if isinstance(formula, Test):
        return Test(formula.node, formula.no, formula.yes)
    if isinstance(formula, Junction):
        return Junction(not formula.is_any, tuple(map(negation, formula.parts)))
    return not formula


def narrowed(formula: Formula, node: Node, leaves: int) -> Formula:
    if isinstance(formula, Junction):
        return junction(formula.is_any, (narrowed(part, node, leaves) for part in formula.parts))
    if isinstance(formula, Test) and formula.node is node:
        return test(node, formula.yes & leaves, formula.no & leaves)
    return formula


def tests_in(formula: Formula) -> Iterator[Test]:
    if isinstance(formula, Junction):
        for part in formula.parts:
            yield from tests_in(part)
    elif isinstance(formula, Test):
        yield formula


def independent_groups(charges: list[Charge]) -> list[list[Charge]]:
    groups: list[tuple[set[Node], list[Charge]]] = []
    for charge in charges:
        nodes, members = {found.node for found in tests_in(charge[0])}, [charge]
        apart = []
        for group in groups:
            if group[0] & nodes:
                nodes, members = nodes | group[0], group[1] + members
            else:
                apart.append(group)
        groups = [*apart, (nodes, members)]
    return [members for _, members in groups]


def least_cost(charges: list[Charge]) -> Cost:
    total: Cost = sum(cost for formula, cost in charges if formula is True)
    undecided = [charge for charge in charges if not isinstance(charge[0], bool)]
    for group in independent_groups(undecided) if total < math.inf else []:
        node, yes, no = next(tests_in(max(group, key=lambda charge: charge[1])[0]))
        best: Cost = math.inf
        for leaves in (no, yes):
            if best > 0:
                best = min(best, least_cost([(narrowed(f, node, leaves), c) for f, c in group]))
        total += best
    return total
