"""The brute-force enumerator: the meaning of the notation, with no encoding in between.

It finds every tree that the rules allow in any order, builds each one in full, and only then asks
the judge about order and FCRs. It shares nothing with the C code, not even the reader.

    python3 -m tests.property.enumerator GRAMMAR.lpg SENTENCE...
"""

import itertools
import math
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Hashable, Iterator, NamedTuple, Optional

from tests.property.grammar import Grammar, Variant
from tests.property.judge import DOMAINS, Judge, Phrase
from tests.property.narrowing import Cost
from tests.property.notation import Statement
from tests.property.structures import Clash, Frozen, freeze, thaw, unify

Words = tuple[str, ...]
Daughters = tuple[tuple[int, Words, Frozen], ...]  # the slot, words and category of each, in order
Cell = dict[Frozen, dict[tuple[Variant, Daughters], None]]  # the ways to build each category


class TooMany(Exception):
    """More trees or categories than brute force can take; perhaps infinitely many."""


class Tree(NamedTuple):
    variant: Variant
    daughters: tuple[tuple[int, "Tree"], ...]  # each with its slot
    words: Words

    def reading(self) -> Hashable:
        """Equal for trees that differ only in the alternatives that they take."""
        daughters = tuple((slot, tree.reading()) for slot, tree in self.daughters)
        return self.variant.statement, self.variant.picks, daughters, self.words

    def outline(self) -> str:
        """The line of the statement at each node, in brackets."""
        daughters = "".join(" " + tree.outline() for _, tree in self.daughters)
        return f"({self.variant.statement.line}{daughters})"

    def build(self) -> Phrase:
        statement, nodes = self.variant.statement, thaw(self.variant.graph)
        phrase = Phrase(nodes[0], [], is_ordered=statement.is_ordered)
        phrase.gap_for = nodes[1] if statement.kind == "gap" else None
        for slot, tree in self.daughters:
            daughter = tree.build()
            unify(nodes[1 + slot], daughter.node)
            phrase.daughters.append(daughter)
            phrase.head = daughter if statement.members[slot].is_head else phrase.head
            phrase.fillers += (daughter,) if statement.members[slot].is_filler else ()
        return phrase


@dataclass
class Verdict:
    readings: list[tuple[Cost, str]]  # the cost and the outline of each, cheapest first

    @property
    def count(self) -> int:
        return len(self.readings)

    @property
    def cost(self) -> Optional[Cost]:
        return self.readings[0][0] if self.readings else None

    def cost_text(self) -> str:
        return "-" if self.cost is None else f"{float(self.cost):g}"


def next_slots(rule: Statement, open_slots: tuple[int, ...]) -> tuple[int, ...]:
    """Slots that are written alike, with no variables, are filled in written order only."""
    if rule.is_ordered:
        return open_slots[:1]
    return tuple(
        slot
        for at, slot in enumerate(open_slots)
        if rule.members[slot].description.has_variables()
        or all(rule.members[slot] != rule.members[earlier] for earlier in open_slots[:at])
    )


class Budget(NamedTuple):
    trees: int = 100_000  # of one sentence
    categories: int = 500  # of one string of words
    unifications: float = math.inf  # for all sentences together


class Enumerator:
    def __init__(self, grammar: Grammar, budget: Budget = Budget()) -> None:
        self.grammar, self.budget = grammar, budget
        self.rules, self.starts = self.variants("rule"), self.variants("start")
        self.entries: dict[Words, list[Variant]] = {(): self.variants("empty", "gap")}
        for variant in self.variants("word"):
            for form in variant.statement.names:
                self.entries.setdefault(tuple(form.split()), []).append(variant)
        self.cells: dict[Words, Cell] = {}
        self.filled: dict[tuple[Frozen, int, Frozen], Optional[Frozen]] = {}

    def variants(self, *kinds: str) -> list[Variant]:
        return [v for s in self.grammar.of_kind(*kinds) for v in self.grammar.variants(s)]

    def fill(self, graph: Frozen, root: int, category: Frozen) -> Optional[Frozen]:
        """The graph with the category unified into one of its roots."""
        key = graph, root, category
        if key not in self.filled:
            nodes = thaw(graph)
            try:
                unify(nodes[root], thaw(category)[0])
                self.filled[key] = freeze(nodes)
            except Clash:
                self.filled[key] = None
        return self.filled[key]

    def fillings(
        self, rule: Statement, graph: Frozen, open_slots: tuple[int, ...], words: Words
    ) -> Iterator[tuple[Frozen, Daughters]]:
        """Every way to share the words out among the open slots."""
        if not open_slots:
            yield graph, ()
            return
        slots = next_slots(rule, open_slots)
        for cut in range(len(words) + 1) if len(open_slots) > 1 else [len(words)]:
            if len(open_slots) > 1 and cut == len(words) and not self.cell(()):
                break
            for slot, category in itertools.product(slots, self.cell(words[:cut])):
                if filled := self.fill(graph, 1 + slot, category):
                    others = tuple(other for other in open_slots if other != slot)
                    for whole, rest in self.fillings(rule, filled, others, words[cut:]):
                        yield whole, ((slot, words[:cut], category), *rest)

    def cell(self, words: Words) -> Cell:
        if words not in self.cells:
            self.cells[words] = {}
            try:
                self.close(self.cells[words], words)
            except TooMany:
                del self.cells[words]
                raise
        return self.cells[words]

    def close(self, cell: Cell, words: Words) -> None:
        def add(variant: Variant, graph: Frozen, daughters: Daughters) -> None:
            cell.setdefault(freeze(thaw(graph)[:1]), {})[variant, daughters] = None
            if len(cell) > self.budget.categories or len(self.filled) > self.budget.unifications:
                raise TooMany

        for entry in self.entries.get(words, []):
            add(entry, entry.graph, ())
        rules = self.rules
        for _ in range(12):  # a daughter may have all of the words, so go on until nothing is new
            size = len(cell)
            for rule in rules:
                slots = tuple(range(len(rule.statement.members)))
                for graph, daughters in self.fillings(rule.statement, rule.graph, slots, words):
                    add(rule, graph, daughters)
            if len(cell) == size:
                return
            rules = [rule for rule in rules if self.cell(()) or len(rule.statement.members) == 1]
        raise TooMany

    def trees(self, words: Words, category: Frozen, above: tuple = ()) -> list[Tree]:
        if (words, category) in above:
            raise TooMany
        above += ((words, category),)
        found = []
        for variant, daughters in self.cell(words)[category]:
            options = [[(s, tree) for tree in self.trees(w, c, above)] for s, w, c in daughters]
            if len(found) + math.prod(map(len, options)) > self.budget.trees:
                raise TooMany
            found += [Tree(variant, chosen, words) for chosen in itertools.product(*options)]
        return found

    def sentence_trees(self, words: Words) -> list[tuple[Variant, Tree]]:
        """Each tree that meets a start description, whatever the statements say of it."""
        found = []
        for start, category in itertools.product(self.starts, self.cell(words)):
            if self.fill(start.graph, 0, category):
                found += [(start, tree) for tree in self.trees(words, category)]
                if len(found) > self.budget.trees:
                    raise TooMany
        return found

    def verdicts(self, sentence: str) -> dict[str, Verdict]:
        """The readings in each kind of domain."""
        readings: dict[str, dict[tuple[str, Hashable], Cost]] = {kind: {} for kind in DOMAINS}
        for start, tree in self.sentence_trees(tuple(sentence.split())):
            root, reading = tree.build(), (tree.outline(), tree.reading())
            unify(root.node, thaw(start.graph)[0])
            judge = Judge(self.grammar, root)
            for kind, costs in readings.items():
                if costs.get(reading) != 0:
                    if (cost := judge.cost(kind)) < costs.get(reading, math.inf):
                        costs[reading] = cost
        return {
            kind: Verdict(sorted((cost, outline) for (outline, _), cost in costs.items()))
            for kind, costs in readings.items()
        }


def main(path: str, *sentences: str) -> None:
    enumerator = Enumerator(Grammar(Path(path).read_text(encoding="utf-8")))
    for sentence in sentences:
        for kind, verdict in enumerator.verdicts(sentence).items():
            print(f"{sentence}\t{kind}\t{verdict.count} readings\tcost {verdict.cost_text()}")


if __name__ == "__main__":
    main(*sys.argv[1:])
