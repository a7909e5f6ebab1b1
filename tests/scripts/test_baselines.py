"""The direct and the two-pass engine against the compiled one, on the grammars that ship."""

import json
import random
import re
import unittest

from tests.support.program import ENGINES, ROOT, precede

SUITES = sorted((ROOT / "grammars").rglob("*.suite.txt"))


def moved_word(sentence, chance):
    words = sentence.rstrip(".?!").split()
    word = words.pop(chance.randrange(len(words)))
    words.insert(chance.randint(0, len(words)), word)
    return " ".join(words)


class ShippedGrammars(unittest.TestCase):
    def test_counts_and_costs_agree_in_both_domains(self):
        self.assertGreater(len(SUITES), 5)
        for suite in SUITES:
            grammar = suite.with_name(suite.name.replace(".suite.txt", ".lpg"))
            with self.subTest(grammar=grammar.name):
                options = "--format", "json", "--show", "coverage", "--show", "engines"
                report = json.loads(precede("compare", grammar, suite, *options).stdout)
                self.assertEqual(report["disagreements"], [])
                self.assertEqual([run["limited"] for run in report["engines"]], [0] * 6)
                self.assertGreater(report["coverage"][0]["parsed"], 0)

    def test_trees_agree_when_a_word_is_moved(self):
        lines = (ROOT / "grammars/german/german.suite.txt").read_text(encoding="utf-8").splitlines()
        good = [re.sub(r"^\d+:|#.*", "", line) for line in lines if re.match(r"\d+:|[A-Z]", line)]
        chance = random.Random(1)
        sentences = good + [moved_word(sentence, chance) for sentence in good]
        runs = [
            precede("parse", "german", "-q", "-f", "brackets", "--engine", engine, stdin=sentences)
            for engine in ENGINES
        ]
        trees = [sorted(run.stdout.splitlines()) for run in runs]
        self.assertGreater(len(trees[0]), len(good))
        self.assertEqual(trees[1], trees[0])
        self.assertEqual(trees[2], trees[0])
