"""A grammar as the enumerator sees it: each statement spelt out in all of its variants.

A variant takes one branch of each `|` and one member for each pick from a set. Sets are lists of
FIRST and REST. Each string of the grammar is a leaf, and one more leaf stands for all others.
"""

import functools
import operator
from dataclasses import dataclass
from typing import Iterator, Optional

from tests.property.notation import Description, GrammarError, Statement, read_statements
from tests.property.structures import Clash, Frozen, Node, freeze, unify

FIRST, REST = "<first>", "<rest>"


def walk(description: Optional[Description]) -> Iterator[Description]:
    if description:
        yield description
        for part in description.parts:
            yield from walk(part)


class Signature:
    def __init__(self, statements: list[Statement]) -> None:
        self.templates = {s.name: s for s in statements if s.kind == "template"}
        self.definitions = {s.name: s.second for s in statements if s.kind == "type" and s.second}
        names = ["+", "-", "{}", "{...}", "<other string>"]
        for statement in statements:
            declares = statement.kind in ("type", "feature")
            names += [statement.name] if statement.kind == "type" else []
            members = [member.description for member in statement.members]
            for whole in (statement.description, statement.second, *members):
                kinds = ("string", "name") if declares else ("string",)
                names += [part.name for part in walk(whole) if part.kind in kinds]
        defined = {"bool", "set", "string", "any", *self.definitions}
        leaves = [name for name in dict.fromkeys(names) if name not in defined]
        self.types = {name: 1 << bit for bit, name in enumerate(leaves)}
        self.any = self.types["any"] = (1 << len(leaves)) - 1
        self.types["bool"] = self.types["+"] | self.types["-"]
        self.types["set"] = self.types["{}"] | self.types["{...}"]
        self.types["string"] = sum(self.types[name] for name in leaves if name[0] in '"<')
        self.bearers = dict.fromkeys((FIRST, REST), self.types["{...}"])
        self.values = {FIRST: self.any, REST: self.types["set"]}
        for s in statements:
            if s.kind == "feature":
                self.values[s.name] = self.leaves(s.description)
                self.bearers[s.name] = self.leaves(s.second) if s.second else self.any

    def is_type(self, description: Description) -> bool:
        """Whether it says nothing but which leaves a node may be."""
        return all(
            part.kind not in ("variable", "feature", "set") and part.name not in self.templates
            for part in walk(description)
        )

    def leaves(self, description: Description) -> int:
        kind, name, parts = description
        if kind == "not":
            return self.any & ~self.leaves(parts[0])
        if kind == "and":
            return functools.reduce(operator.and_, map(self.leaves, parts), self.any)
        if kind == "or":
            return functools.reduce(operator.or_, map(self.leaves, parts))
        if name in self.definitions:
            return self.leaves(self.definitions[name])
        if kind not in ("name", "string") or name not in self.types:
            raise GrammarError(f"{name or kind} is not a type")
        return self.types[name]

    def slot(self, node: Node, feature: str) -> Node:
        """The value that the node has if it bears the feature."""
        if feature not in self.values:
            raise GrammarError(f"{feature} is not a feature")
        features = node.find().features
        if feature not in features:
            features[feature] = Node(self.values[feature])
        return features[feature]

    def value(self, node: Node, feature: str) -> Node:
        """The value, after narrowing the node to the feature's bearers."""
        value = self.slot(node, feature)
        node.narrow(self.bearers[feature])
        return value


@dataclass(eq=False)
class Variant:
    statement: Statement
    picks: tuple[int, ...]
    graph: Frozen  # the mother or entry, then the daughters or a gap's filler


class Builder:
    """Builds one variant. It takes the branches in `choices`, and the first one past their end."""

    def __init__(self, grammar: "Grammar", choices: list[int]) -> None:
        self.grammar, self.signature = grammar, grammar.signature
        self.choices = choices
        self.widths: list[int] = []
        self.picks: list[int] = []
        self.in_daughter = False

    def choose(self, width: int) -> int:
        if len(self.widths) == len(self.choices):
            self.choices.append(0)
        self.widths.append(width)
        return self.choices[len(self.widths) - 1]

    def new(self, description: Description, scope: dict[str, Node]) -> Node:
        node = Node(self.signature.any)
        self.impose(description, node, scope)
        return node

    def impose(self, description: Description, node: Node, scope: dict[str, Node]) -> None:
        kind, name, parts = description
        if self.signature.is_type(description) or kind == "not":
            node.narrow(self.signature.leaves(description))
        elif kind == "variable":
            unify(scope.setdefault(name, node), node)
        elif kind == "feature":
            self.impose(parts[0], self.signature.value(node, name), scope)
        elif kind == "and":
            for part in parts:
                self.impose(part, node, scope)
        elif kind == "or":
            self.impose(parts[self.choose(len(parts))], node, scope)
        elif kind == "set":
            for member in parts[:-1]:
                taken, node = self.take_member(node)
                self.impose(member, taken, scope)
            self.impose(parts[-1], node, scope)
        else:
            template = self.signature.templates[name]
            arguments = [self.new(part, scope) for part in parts]
            self.impose(template.description, node, dict(zip(template.names, arguments)))

    def take_member(self, members: Node) -> tuple[Node, Node]:
        """One member (in a daughter any, elsewhere the first) and the set of the others."""
        value = self.signature.value
        position = self.choose(self.grammar.set_limit) if self.in_daughter else 0
        self.picks += [position] if self.in_daughter else []
        others = tail = Node(self.signature.types["set"])
        for _ in range(position):
            unify(value(tail, FIRST), value(members, FIRST))
            tail, members = value(tail, REST), value(members, REST)
        unify(tail, value(members, REST))
        return value(members, FIRST), others

    def share_head_features(self, mother: Node, head: Node) -> None:
        if mother.find() is head.find():
            return
        for feature in self.grammar.head_features:
            leaves, bearers = mother.find().leaves | head.find().leaves, self.signature.bearers[feature]
            if leaves & bearers and leaves & ~bearers:
                raise GrammarError(f"a mother and its head could differ in bearing {feature}")
            if leaves & bearers:
                unify(self.signature.value(mother, feature), self.signature.value(head, feature))

    def build(self, statement: Statement) -> Variant:
        scope: dict[str, Node] = {}
        roots = [self.new(statement.description, scope)]
        if statement.second:
            roots.append(self.new(statement.second, scope))
        self.in_daughter = True
        roots += [self.new(member.description, scope) for member in statement.members]
        for member, daughter in zip(statement.members, roots[1:]):
            if member.is_head:
                self.share_head_features(roots[0], daughter)
        return Variant(statement, tuple(self.picks), freeze(roots))


class Grammar:
    def __init__(self, text: str, set_limit: int = 8) -> None:
        self.set_limit = set_limit
        self.statements = read_statements(text)
        self.signature = Signature(self.statements)
        self.head_features = [name for head in self.of_kind("head") for name in head.names]

    def of_kind(self, *kinds: str) -> list[Statement]:
        return [statement for statement in self.statements if statement.kind in kinds]

    def variants(self, statement: Statement) -> list[Variant]:
        found: dict[tuple[tuple[int, ...], Frozen], Variant] = {}
        choices: list[int] = []
        while True:
            builder = Builder(self, choices)
            try:
                variant = builder.build(statement)
                found[variant.picks, variant.graph] = variant
            except Clash:
                pass
            # Count on, as an odometer does.
            while choices and choices[-1] + 1 == builder.widths[len(choices) - 1]:
                choices.pop()
            if not choices:
                return list(found.values())
            choices[-1] += 1
