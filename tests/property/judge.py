"""What a finished tree pays: its domains are collected, and each statement is held against them."""

import itertools
import math
from dataclasses import dataclass
from typing import Iterator, NamedTuple, Optional

from tests.property.grammar import FIRST, REST, Grammar
from tests.property.narrowing import Charge, Cost, Formula, all_of, any_of, least_cost, negation, test
from tests.property.notation import Description, GrammarError, Member
from tests.property.structures import Node


@dataclass(eq=False)
class Phrase:
    """A node of a finished tree."""

    node: Node
    daughters: list["Phrase"]  # from left to right
    head: Optional["Phrase"] = None
    fillers: tuple["Phrase", ...] = ()
    is_ordered: bool = False
    gap_for: Optional[Node] = None

    def walk(self) -> Iterator["Phrase"]:
        yield self
        for daughter in self.daughters:
            yield from daughter.walk()


class Dependent(NamedTuple):
    node: Node
    is_left: bool  # of everything that was attached before it; if not, it is to the right of all


class Domain(NamedTuple):
    head: Optional[Node]
    dependents: list[Dependent]  # in the order of attachment


def dependents_of(phrase: Phrase) -> list[Dependent]:
    """From the head outward, the right side first."""
    daughters = phrase.daughters
    at = daughters.index(phrase.head) if phrase.head else -1
    right = [Dependent(daughter.node, False) for daughter in daughters[at + 1 :]]
    left = [Dependent(daughter.node, True) for daughter in daughters[: max(at, 0)]]
    return right + left[::-1]


def sibling_domains(root: Phrase) -> Iterator[Domain]:
    for phrase in root.walk():
        if phrase.head or not phrase.is_ordered:
            yield Domain(phrase.head.node if phrase.head else None, dependents_of(phrase))


def head_domains(root: Phrase) -> Iterator[Domain]:
    fillers = {filler.node.find(): filler for phrase in root.walk() for filler in phrase.fillers}

    def projection(phrase: Phrase) -> Domain:
        if phrase.gap_for:
            if phrase.gap_for.find() not in fillers:
                raise GrammarError("a gap has no filler")
            return projection(fillers[phrase.gap_for.find()])
        if not phrase.head:
            return Domain(phrase.node, [])
        head, dependents = projection(phrase.head)
        return Domain(head, dependents + dependents_of(phrase))

    yield projection(root)
    for phrase in root.walk():
        if not phrase.head and not phrase.is_ordered:
            yield Domain(None, dependents_of(phrase))
        for daughter in phrase.daughters:
            if daughter is not phrase.head and daughter not in phrase.fillers:
                yield projection(daughter)


DOMAINS = {"head": head_domains, "sibling": sibling_domains, "none": lambda root: ()}


class Judge:
    def __init__(self, grammar: Grammar, root: Phrase) -> None:
        self.grammar, self.signature, self.root = grammar, grammar.signature, root
        self.known: dict[tuple[int, Node], Formula] = {}

    def has_leaf(self, node: Node, leaves: int) -> Formula:
        node = node.find()
        return test(node, node.leaves & leaves, node.leaves & ~leaves)

    def has_feature(self, node: Node, feature: str, value: Description) -> Formula:
        slot = self.signature.slot(node, feature)
        bears = self.has_leaf(node, self.signature.bearers[feature])
        return bears and all_of([bears, self.condition(value, slot)])

    def condition(self, description: Description, node: Node) -> Formula:
        """What it takes for the node, once narrowed, to be what the description says."""
        kind, name, parts = description
        if kind in ("and", "or"):
            return (all_of if kind == "and" else any_of)(self.condition(p, node) for p in parts)
        if kind == "feature":
            return self.has_feature(node, name, parts[0])
        if kind == "set":
            rest = Description("set", parts=parts[1:]) if len(parts) > 2 else parts[1]
            return all_of([self.has_feature(node, FIRST, parts[0]), self.has_feature(node, REST, rest)])
        if template := self.signature.templates.get(name):
            arguments = dict(zip(template.names, parts))
            return self.condition(substituted(template.description, arguments), node)
        return self.has_leaf(node, self.signature.leaves(description))

    def is_a(self, node: Node, description: Description) -> Formula:
        key = id(description), node
        if key not in self.known:
            self.known[key] = self.condition(description, node)
        return self.known[key]

    def breaches(self, first: Member, second: Member, domain: Domain) -> Iterator[Formula]:
        """For each dependent, what it takes to break `first < second` against an earlier member."""
        earlier = [(domain.head, True)] if domain.head else []
        for node, is_left in domain.dependents:
            own, other = (second, first) if is_left else (first, second)
            if not own.is_head and (matches := self.is_a(node, own.description)):
                partners = (member for member, is_head in earlier if is_head or not other.is_head)
                yield all_of([matches, any_of(self.is_a(p, other.description) for p in partners)])
            earlier.append((node, False))

    def order_charges(self, domain: Domain) -> Iterator[Charge]:
        for statement in self.grammar.of_kind("lp") if domain.dependents else []:
            applies: Formula = True
            if statement.second:
                applies = domain.head is not None and self.is_a(domain.head, statement.second)
            cost = math.inf if statement.weight is None else statement.weight
            for first, second in itertools.combinations(statement.members, 2):
                for breach in self.breaches(first, second, domain):
                    yield all_of([applies, breach]), cost

    def fcr_charges(self) -> Iterator[Charge]:
        for fcr in self.grammar.of_kind("fcr"):
            for phrase in self.root.walk():
                condition = self.is_a(phrase.node, fcr.description)
                yield all_of([condition, negation(self.is_a(phrase.node, fcr.second))]), math.inf

    def cost(self, domain_kind: str) -> Cost:
        """Infinite if the tree is not admitted."""
        charges = list(self.fcr_charges())
        for domain in DOMAINS[domain_kind](self.root):
            charges += self.order_charges(domain)
        return least_cost(charges)


def substituted(description: Description, arguments: dict[str, Description]) -> Description:
    if description.kind == "variable":
        return arguments.get(description.name, description)
    return description._replace(parts=tuple(substituted(p, arguments) for p in description.parts))
