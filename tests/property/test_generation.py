"""`order` and `generate` against `parse`, which test_engines holds to the enumerator.

SEEDS=200 or SEEDS=7-7 chooses the seeds, and MEANINGS=100 how many meanings of each grammar.
"""

import itertools
import os
import random
import re

from tests.property.random_grammar import FORMS
from tests.property.test_engines import chosen_seeds
from tests.property.trial import make_trial
from tests.support.program import SANITIZED, ScratchTestCase, precede

MOST_WORDS = 4
BAGS = 4
USUAL_SEEDS = range(1, 3 if SANITIZED else 8)
MEANINGS = int(os.environ.get("MEANINGS", 4 if SANITIZED else 15))


def seeds():
    return chosen_seeds() if "SEEDS" in os.environ else USUAL_SEEDS


def rows(text):
    return [(line.split("\t")[0], float(line.split("\t")[1])) for line in text.splitlines()]


def strings(words, most):
    for length in range(most + 1):
        yield from map(" ".join, itertools.product(words, repeat=length))


def canonical(description):
    """With each bound variable named by where it is bound."""
    levels, parts = {}, []
    for binder, part in re.findall(r"(all |exists |(?<=\w) (?=[xyz]\d*\b))?(\w+|.)", description):
        if binder:
            levels[part] = f"#{len(parts)}"
        parts.append(binder + levels.get(part, part))
    return "".join(parts)


class Generation(ScratchTestCase):
    def costs(self, grammar, sentences):
        """The least cost of each that parses."""
        sentences = list(sentences)
        result = precede("parse", "--cost", "-q", *grammar, stdin=sentences)
        lines = zip(sentences, result.stdout.splitlines(), strict=True)
        return {sentence: float(cost) for sentence, cost in lines if cost != "-"}

    def check_list(self, grammar):
        """Returns the length that it got to. Some grammars have too many categories for more."""
        for most in range(MOST_WORDS, 0, -1):
            bounds = "--max-words", most, "--max-memory", "3M"
            result = precede("generate", "--cost", *bounds, *grammar, status=(0, 1, 3))
            if result.returncode != 3:
                break
        listed = rows(result.stdout)
        self.assertCountEqual(listed, self.costs(grammar, strings(FORMS, most)).items())
        ranks = [(len(sentence.split()), cost) for sentence, cost in listed]
        self.assertEqual(ranks, sorted(ranks))
        return most if listed else 0

    def check_sample(self, grammar, seed, most):
        options = "--random", 20, "--seed", seed, "--max-words", most
        drawn = rows(precede("generate", "--cost", *options, *grammar).stdout)
        self.assertEqual(len(drawn), 20)
        costs = self.costs(grammar, dict(drawn))
        self.assertEqual(drawn, [(sentence, costs.get(sentence)) for sentence, _ in drawn])

    def check_orders(self, grammar, bag):
        right = self.costs(grammar, {" ".join(each) for each in itertools.permutations(bag)})
        ranks = {each: (cost, [bag.index(word) for word in each.split()]) for each, cost in right.items()}
        listed = rows(precede("order", "--cost", *grammar, " ".join(bag)).stdout)
        self.assertEqual(listed, [(each, right[each]) for each in sorted(right, key=ranks.get)], bag)


class RandomGrammars(Generation):
    def test_lists_samples_and_orders(self):
        for seed in seeds():
            trial, domain = make_trial(seed), "sibling" if seed % 3 == 2 else "head"
            grammar = [self.write("random.lpg", trial.grammar), "--domain", domain]
            with self.subTest(seed=seed, domain=domain, grammar=trial.grammar):
                if most := self.check_list(grammar):
                    self.check_sample(grammar, seed, most)
                for sentence in random.Random(seed).sample(list(trial.verdicts), BAGS):
                    self.check_orders(grammar, sentence.split())


class German(Generation):
    def test_orders_with_gaps_and_clusters(self):
        for bag in ("hat er ihn lesen wollen heute", "steckt er dem Spion ihn zu"):
            self.check_orders(["german"], bag.split())

    def test_a_sample_of_a_chart_too_large_to_fill(self):
        drawn = precede("generate", "german", "--random", 4, "--max-words", 5, status=0).stdout
        self.assertEqual(len(drawn.splitlines()), 4)
        precede("parse", "--count", "german", stdin=drawn, status=0)


class Meanings(ScratchTestCase):
    """A meaning's sentences are just those that are parsed to it."""

    def check(self, name, category, most_words):
        grammar, bound = f"tests/generation/{name}", ("--max-words", most_words)
        sentences = precede("generate", grammar, *bound, status=0).stdout
        trees = precede("parse", "--features", grammar, stdin=sentences, status=0).stdout
        expressing = {}
        for line in trees.splitlines():
            if heading := re.fullmatch(r"(.*)  \(.*reading.*\)", line):
                sentence = heading[1]
            elif root := re.match(rf"{category}\[.*\]", line):
                expressing.setdefault(canonical(root[0]), (root[0], set()))[1].add(sentence)
        self.assertGreater(len(expressing), MEANINGS)
        for description, right in random.Random(1).sample(list(expressing.values()), MEANINGS):
            result = precede("generate", grammar, "--from", description, *bound, status=0)
            self.assertEqual(result.stderr, "")
            self.assertCountEqual(result.stdout.splitlines(), right, description)

    def test_structures(self):
        self.check("valence.lpg", "V", 6)

    def test_formulas(self):
        self.check("logic.fcfg", "S", 6)

    def test_tuples_and_sets(self):
        self.check("sequences.fcfg", "S", 5)
