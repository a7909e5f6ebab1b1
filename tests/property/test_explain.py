"""`explain` against the enumerator, on every sentence of the cases, in both domains."""

import collections
import itertools
import json
import math
import unittest

from tests.property.enumerator import Enumerator
from tests.property.grammar import Grammar
from tests.property.judge import Judge
from tests.property.structures import thaw, unify
from tests.support.program import precede, thinned
from tests.support.suites import LP_CASES, read_expected


class Oracle:
    """Counts broken statements by weighing them anew."""

    def __init__(self, text):
        self.grammar = Grammar(text)
        self.enumerator = Enumerator(self.grammar)
        self.weights = {s: s.weight for s in self.grammar.of_kind("lp")}
        self.known = {}

    def judges(self, sentence):
        if sentence not in self.known:
            self.known[sentence] = []
            for start, tree in self.enumerator.sentence_trees(tuple(sentence.split())):
                root = tree.build()
                unify(root.node, thaw(start.graph)[0])
                self.known[sentence].append(Judge(self.grammar, root))
        return self.known[sentence]

    def least(self, sentence, domain, weigh):
        """The least cost, if preferences are free and `weigh` prices the absolute statements."""
        for statement, weight in self.weights.items():
            statement.weight = weigh(statement) if weight is None else 0
        return min((judge.cost(domain) for judge in self.judges(sentence)), default=math.inf)

    def admits(self, sentence, domain):
        return self.least(sentence, domain, lambda statement: None) == 0


def places_in(words, order):
    places = collections.defaultdict(list)
    for place, word in enumerate(words):
        places[word].append(place)
    return [places[word].pop(0) for word in order]


def reversed_pairs(places):
    return sum(a > b for a, b in itertools.combinations(places, 2))


def keeps_together(places, phrase):
    now = [at for at, place in enumerate(places) if phrase["start"] <= place < phrase["end"]]
    return not now or now[-1] - now[0] + 1 == len(now)


class AgainstTheEnumerator(unittest.TestCase):
    """One test for each folder is added below."""

    def check(self, case):
        oracle = Oracle((case / "grammar.lpg").read_text(encoding="utf-8"))
        for domain in ("head", "sibling"):
            counts = dict(read_expected(case / f"{domain}.txt"))
            output = precede("explain", case / "grammar.lpg", "--domain", domain, "-f", "json", stdin=counts)
            answers = [json.loads(line) for line in output.stdout.splitlines()]
            self.assertEqual([answer["sentence"] for answer in answers], list(counts))
            admitted = [sentence.split() for sentence, count in counts.items() if count != "0"]
            for answer in answers:
                with self.subTest(domain=domain, sentence=answer["sentence"]):
                    self.assertEqual(answer["count"], counts[answer["sentence"]])
                    if answer["count"] == "0":
                        self.check_failure(oracle, domain, answer)
                        self.check_order(oracle, domain, answer, admitted)
                    else:
                        paid = sum(b["weight"] for b in answer["broken"] if b["charged"])
                        self.assertAlmostEqual(paid, answer["cost"])

    def check_failure(self, oracle, domain, answer):
        sentence = answer["sentence"]
        fewest = oracle.least(sentence, domain, lambda statement: 1)
        self.assertEqual(answer["cause"] == "order", fewest < math.inf)
        if answer["cause"] != "order":
            self.assertTrue(answer["fcrs"] or answer["phrases"] or answer["unknown"])
            return
        # Some tree breaks the named statements, just so often, and no other; none breaks fewer.
        lines = [b["statement"]["line"] for b in answer["broken"] if b["charged"]]
        self.assertEqual(len(lines), fewest)
        self.assertEqual(oracle.least(sentence, domain, lambda s: 1 if s.line in lines else None), fewest)
        for broken in answer["broken"]:
            self.assertLessEqual(broken["early"]["end"], broken["late"]["start"])

    def check_order(self, oracle, domain, answer, admitted):
        words, order = answer["tokens"], (answer["nearest_order"] or "").split()
        listed = [places_in(words, other) for other in admitted if sorted(other) == sorted(words)]
        blamed = [broken[side] for broken in answer["broken"] for side in ("early", "late")]
        rivals = [reversed_pairs(p) for p in listed if all(keeps_together(p, b) for b in blamed)]
        if order:
            self.assertEqual(sorted(order), sorted(words))
            self.assertTrue(order in admitted or oracle.admits(" ".join(order), domain))
            self.assertLessEqual(reversed_pairs(places_in(words, order)), min(rivals, default=math.inf))
        elif answer["cause"] == "order":
            self.assertEqual((listed, answer["no_order"]), ([], True))


for folder in thinned(LP_CASES):
    setattr(AgainstTheEnumerator, f"test_{folder.name}", lambda self, case=folder: self.check(case))
