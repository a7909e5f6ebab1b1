"""What `check` says can never happen does not happen in any of the enumerator's trees.

CHECK_SEEDS=300 tries more random grammars.
"""

import json
import math
import os

from tests.property.enumerator import Enumerator
from tests.property.grammar import Grammar
from tests.property.judge import Judge
from tests.property.structures import thaw, unify
from tests.property.trial import make_trial
from tests.support.program import ROOT, ScratchTestCase, precede

CLAIMS = ("unreachable", "never-applies", "redundant")
SEEDS = range(int(os.environ.get("CHECK_SEEDS", 2)))


def findings(*arguments):
    return [json.loads(line) for line in precede("check", "-f", "json", *arguments).stdout.splitlines()]


def statements_in(tree):
    yield tree.variant.statement
    for _, daughter in tree.daughters:
        yield from statements_in(daughter)


class Soundness(ScratchTestCase):
    def test_on_random_grammars(self):
        checked = 0
        for seed in SEEDS:
            trial = make_trial(seed)
            path, grammar = self.write("grammar.lpg", trial.grammar), Grammar(trial.grammar)
            enumerator = Enumerator(grammar)
            trees = [tree for s in trial.verdicts for tree in enumerator.sentence_trees(tuple(s.split()))]
            for domain in ("head", "sibling"):
                for finding in findings(path, "--domain", domain):
                    if finding["kind"] in CLAIMS and "link" not in finding["message"]:
                        checked += 1
                        with self.subTest(seed=seed, domain=domain, finding=finding):
                            self.check(grammar, domain, trees, finding)
        self.assertTrue(checked)

    def check(self, grammar, domain, trees, finding):
        if finding["kind"] == "unreachable":
            self.assertNotIn(finding["line"], {s.line for _, t in trees for s in statements_in(t)})
            return
        weights = {statement: statement.weight for statement in grammar.of_kind("lp")}
        reasons = {note["line"] for note in finding["notes"]}
        for statement in weights:
            statement.weight = None if statement.line in reasons else int(statement.line == finding["line"])
        for start, tree in trees:
            root = tree.build()
            unify(root.node, thaw(start.graph)[0])
            self.assertIn(Judge(grammar, root).cost(domain), (0, math.inf))
        for statement, weight in weights.items():
            statement.weight = weight


class Shipped(ScratchTestCase):
    def test_nothing_is_found_but_what_they_document(self):
        suites = sorted(ROOT.glob("grammars/**/*.suite.txt"))
        grammars = {path.with_name(path.name.replace(".suite.txt", ".lpg")) for path in suites}
        grammars |= {*ROOT.glob("grammars/*.lpg"), *ROOT.glob("grammars/gpsg/*.lpg")}
        self.assertIn(ROOT / "grammars/german/german.lpg", grammars)
        for grammar in sorted(grammars):
            with self.subTest(grammar=grammar.name):
                result = precede("check", grammar)
                self.assertEqual(result.stdout + result.stderr, "")
